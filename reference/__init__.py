"""The objects and constructions of the paper, in its order."""

"""The case analyses of the long proofs, as trees that a tuple of an instance can be led through."""

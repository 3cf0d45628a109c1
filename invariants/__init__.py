"""Checks: the layout verifier and the statements of the paper. None calls the code that it judges."""

"""Testing other implementations."""

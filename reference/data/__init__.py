"""Data types only. The checks may import these and nothing else of the construction."""

"""Claims proved for all sizes, by Z3."""

"""Exact book thickness, by SAT."""

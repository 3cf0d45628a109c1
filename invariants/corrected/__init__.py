"""Corrected statements, and those that carry over unchanged. All are claimed for the repaired construction."""

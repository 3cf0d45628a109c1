"""Counterexamples to printed statements. The audit evaluates them afresh on every run."""

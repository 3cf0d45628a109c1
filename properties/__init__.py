"""Looking for counterexamples: instance families, enumeration, Hypothesis and the audit."""

"""The paper's terms, recomputed from their definitions. Literal rather than fast."""

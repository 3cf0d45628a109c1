"""Maps and their frames (Section 4)."""

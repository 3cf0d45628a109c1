"""The statements of Section 4, on maps."""

"""Example instances, shipped with the package."""

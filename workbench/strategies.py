"""Hypothesis strategies for your own tests. `import kframed` does not load them: Hypothesis is slow to import."""

from kframed.properties.strategies import (
    k_framed,
    multi_level,
    partial,
    three_connected,
    two_level,
    with_hanging_block,
    with_small_face,
)

__all__ = [
    "k_framed",
    "multi_level",
    "partial",
    "three_connected",
    "two_level",
    "with_hanging_block",
    "with_small_face",
]

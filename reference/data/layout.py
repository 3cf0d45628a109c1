"""A book embedding under the user's names (Section 2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from kframed.reference.data.instance import Name, NamedEdge
from kframed.reference.data.pictured import Pictured


@dataclass(frozen=True)
class Layout(Pictured):
    """A spine order and the edges of each page. It may be invalid: `verify` decides."""

    order: Sequence[Name]
    pages: Mapping[str, Sequence[NamedEdge]]

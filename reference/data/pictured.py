"""Jupyter's display protocol. Drawing is no job of this package, so the front door supplies the painter."""

from collections.abc import Callable
from typing import Any, ClassVar


class Pictured:
    painter: ClassVar[Callable[[Any], str | None] | None] = None

    def _repr_svg_(self) -> str | None:
        return Pictured.painter(self) if Pictured.painter else None

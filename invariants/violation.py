"""The error that a stage check raises."""

from collections.abc import Mapping

from kframed.reference.data.layout import Layout


class Violation(Exception):
    """A checked statement is false at a stage. `layout` is the finished layout, if the run got that far."""

    def __init__(
        self,
        stage: str,
        statement: str,
        message: str,
        witness: Mapping[str, object] | None = None,
        layout: Layout | None = None,
    ) -> None:
        super().__init__(stage, statement, message, witness, layout)
        self.stage = stage
        self.statement = statement
        self.message = message
        self.witness = dict(witness or {})
        self.layout = layout

    def __str__(self) -> str:
        return f"stage {self.stage}, {self.statement}: {self.message}"

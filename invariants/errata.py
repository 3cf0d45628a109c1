"""What lies behind each refuted statement, as told in errata.md and maps.md. Verdicts never come from here."""

from typing import NamedTuple


class Erratum(NamedTuple):
    number: int
    cause: str
    ids: tuple[str, ...]


ERRATA = [
    Erratum(
        1,
        "a gap: R.1 puts the blocks of small faces between prime vertices",
        (
            "lemma-17",
            "lemma-18",
            "lemma-27",
            "theorem-28-construction",
            "theorem-1-construction",
            "corollary-2-construction",
        ),
    ),
    Erratum(
        2, "a gap: the reuse of five pages fails at a hanging block", ("claim-page-reuse", "lemma-30-construction")
    ),
    Erratum(3, "a missing hypothesis", ("lemma-25",)),
    Erratum(4, "an omission: edges inside blocks get no page in Section 3.1", ("claim-all-edges",)),
    Erratum(5, "a slip of wording in P.4", ("P.4", "lemma-29", "lemma-29-construction", "lemma-30")),
    Erratum(6, "a harmless slip: blocks with one leader have the same parity", ("claim-parity",)),
    Erratum(7, "a slip of wording after R.3", ("claim-side-by-side",)),
    Erratum(
        8,
        "an omission: a face with at most three edges is never stellated, though it may be no cycle",
        ("theorem-32-construction", "corollary-3-construction"),
    ),
    Erratum(9, "a harmless slip: one hole can reach a point in several wedges", ("claim-dummies",)),
    Erratum(10, "a harmless slip: a stellation need not make a face smaller", ("claim-stellation",)),
]


def erratum_for(id: str) -> Erratum | None:
    return next((erratum for erratum in ERRATA if id in erratum.ids), None)

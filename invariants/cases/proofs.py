"""All proof trees, and the paths that an instance's tuples take through them."""

from collections.abc import Iterator
from typing import NamedTuple

from kframed.invariants.cases import non_primes, primes
from kframed.invariants.cases.tree import ProofTree, Step
from kframed.invariants.results import Witness
from kframed.reference.data.instance import Instance

TREES = {x.id: x for module in (primes, non_primes) for x in vars(module).values() if isinstance(x, ProofTree)}
_PROVED_WITH = {
    "claim-lambda-one-page": "lemma-19",
    "theorem-28-construction": "theorem-28",
    "lemma-30-construction": "lemma-30",
    "claim-page-reuse": "lemma-30",
    "claim-colour-reuse": "lemma-30",
}


def tree_for(id: str) -> ProofTree | None:
    """The printed proof that argues for this statement, if it is one of the long ones."""
    return TREES.get(_PROVED_WITH.get(id, id))


class Walk(NamedTuple):
    """One tuple under the user's names (its clause is empty), and its path."""

    who: Witness
    path: list[Step]


def walks(tree: ProofTree, instance: Instance, scope: object) -> Iterator[Walk]:
    """`scope` is what an Evaluation's listener gets at `tree.stage`."""
    for named, terms in tree.tuples(scope):
        yield Walk(Witness.of(instance, "", named, scope), tree.path(terms))

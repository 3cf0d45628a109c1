"""A stage's false clauses, each with its path through the printed proof."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from kframed.invariants.cases.proofs import Walk, tree_for, walks
from kframed.invariants.cases.tree import ProofTree, first_false
from kframed.invariants.results import Result, Witness
from kframed.reference.data.instance import Instance, Name
from kframed.viewer.events import Failure

MAX_SCANNED = 20_000


def failures(instance: Instance, scope: object, results: Iterable[Result]) -> Iterator[Failure]:
    for result in results:
        tree = tree_for(result.statement.id)
        for witness in result.witnesses:
            if tree and tree.stage == result.statement.stage:
                yield Failure(result.statement, witness, tree.id, _walk_of(witness, tree, instance, scope))
            else:
                yield Failure(result.statement, witness)


def _members(witness: Witness) -> tuple[set[Name], set[tuple[Name, ...]]]:
    """Without their letters, since a proof may rename them."""
    return {*witness.vertices.values(), *chain(*witness.edges.values())}, set(witness.faces.values())


def _walk_of(witness: Witness, tree: ProofTree, instance: Instance, scope: object) -> Walk | None:
    """The proof's tuple that extends the witness; of several, one that meets a false step."""
    vertices, faces = _members(witness)
    found = None
    for walk in islice(walks(tree, instance, scope), MAX_SCANNED):
        its_vertices, its_faces = _members(walk.who)
        if vertices and vertices <= its_vertices and faces <= its_faces:
            if first_false(walk.path):
                return walk
            found = found or walk
    return found

"""The audit's tasks: each evaluates the statements on one batch of instances, and returns tallies."""

import json
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib import resources
from random import Random
from typing import Any

from kframed.invariants.cases.proofs import TREES, tree_for
from kframed.invariants.results import Result
from kframed.invariants.statements import STATEMENTS
from kframed.properties.checking import evaluate_as_claimed
from kframed.properties.classes import belongs
from kframed.properties.enumeration import distinct_rootings, plane_graphs
from kframed.properties.families import FAMILIES, generate
from kframed.properties.map_audit import MapBatch, sampled_map, stored_maps
from kframed.properties.map_checking import MAP_IDS
from kframed.properties.map_growth import connected_maps
from kframed.properties.proofs.all import PROOFS
from kframed.properties.runner import Task
from kframed.properties.shrinking import shrink, size, tidy
from kframed.reference.data.errors import InputError
from kframed.reference.data.instance import Instance
from kframed.reference.maps.describe import description

BATCH = 50
MAX_EXHAUSTED_N = 10
# Plane graphs on n vertices; only used to cut the enumeration into tasks of a few seconds.
_GRAPHS = {6: 82, 7: 942, 8: 14_162, 9: 242_110, 10: 4_500_000}


@dataclass(frozen=True)
class Plan:
    """What an audit covers. Results depend on nothing else, save that Hypothesis's draws vary with its version."""

    ids: tuple[str, ...] = tuple(STATEMENTS | PROOFS)
    max_n: int = 6  # exhausted
    samples: int = 300  # from the seeded families
    examples: int = 300  # from Hypothesis
    seed: int = 0
    k: int | None = None  # no larger face
    classes: tuple[str, ...] = ()
    stored: bool = True

    @property
    def max_incidences(self) -> int:
        """Connected maps are exhausted up to this many pairs of a point and a nation at it."""
        return self.max_n + 3

    @property
    def instance_ids(self) -> list[str]:
        return [id for id in self.ids if id in STATEMENTS and id not in MAP_IDS]

    @property
    def map_ids(self) -> list[str]:
        """The classes are classes of instances, so they leave no map."""
        return [id for id in self.ids if id in MAP_IDS and not self.classes]

    @property
    def proof_ids(self) -> list[str]:
        """The long printed proofs behind the chosen statements."""
        return [id for id, tree in TREES.items() if any(tree_for(chosen) is tree for chosen in self.ids)]

    def tasks(self) -> list[Task]:
        if not 2 <= self.max_n <= MAX_EXHAUSTED_N:
            raise InputError(f"the audit can exhaust up to {MAX_EXHAUSTED_N} vertices, not {self.max_n}")

        def exhaust(n: int) -> list[Task]:
            parts = 1 + _GRAPHS.get(n, 0) // 20
            return [("exhaust", n, part, parts) for part in range(parts)]

        def batches(kind: str, count: int) -> list[Task]:
            return [(kind, start, min(BATCH, count - start)) for start in range(0, count, BATCH)]

        # Cheap and telling work first, in case the budget runs out.
        small = [task for n in range(3, min(self.max_n, 6) + 1) for task in exhaust(n)]
        large = [task for n in range(7, self.max_n + 1) for task in exhaust(n)]
        random = batches("families", self.samples) + batches("hypothesis", self.examples)
        proofs: list[Task] = [("prove", id) for id in self.ids if id in PROOFS]
        stored: list[Task] = [("stored",)] * self.stored
        maps: list[Task] = [("map-stored",)] * self.stored
        maps += [("map-exhaust", size) for size in range(self.max_incidences + 1)]
        maps += batches("map-families", self.samples // 2) + batches("map-hypothesis", self.examples // 3)
        maps *= bool(self.map_ids)
        walked = stored + small + batches("families", self.samples) + [t for t in large if t[1] == 7]
        cases: list[Task] = [("cases", *task) for task in walked if self.proof_ids]
        return stored + small + proofs + random + maps + cases + large if self.instance_ids else proofs + maps


def packed(instance: Instance) -> dict[str, Any]:
    edges = None if instance.subgraph is None else instance.edges
    return {"outer": instance.outer, "faces": instance.faces, "edges": edges, "k": instance.k}


def stored_witnesses() -> list[Instance]:
    files = sorted(resources.files("kframed.witnesses").iterdir(), key=lambda file: file.name)
    documents = [json.loads(file.read_text()) for file in files if file.name.endswith(".json")]
    return [Instance.from_faces(d["outer"], d["faces"], d.get("edges"), d.get("k")) for d in documents]


@dataclass
class Batch:
    """Per statement: instances that met the hypotheses, tuples that did, and instances left undecided."""

    plan: Plan
    instances: int = 0
    largest: int = 0
    tallies: dict[str, list[int]] = field(default_factory=dict)
    witnesses: dict[str, Instance] = field(default_factory=dict)

    def examine(self, instance: Instance) -> dict[str, Result]:
        if not belongs(instance, self.plan.k, self.plan.classes):
            return {}
        # A refuted statement is only worth trying on what could be a smaller witness.
        ids = self.plan.instance_ids
        ids = [id for id in ids if id not in self.witnesses or size(instance) < size(self.witnesses[id])]
        results = evaluate_as_claimed(instance, [STATEMENTS[id] for id in ids])
        self.instances += 1
        self.largest = max(self.largest, instance.n)
        for id, result in results.items():
            if result.cases:
                tally = self.tallies.setdefault(id, [0, 0, 0])
                tally[0] += 1
                tally[1] += result.cases
                tally[2] += result.verdict == "undecided"
            if result.failures:
                self.witnesses[id] = instance
        return results


@cache
def _known_witnesses(plan: Plan) -> dict[str, Instance]:
    batch = Batch(plan)
    for instance in stored_witnesses() if plan.stored else ():
        batch.examine(instance)
    return batch.witnesses


@cache
def _graphs(n: int, k: int | None) -> list[Instance]:
    return list(plane_graphs(n, k))


def _from_families(plan: Plan, start: int, count: int) -> Iterator[Instance]:
    others = [name for name, family in FAMILIES.items() if (family.k or 3) <= (plan.k or 5)]
    for number in range(start, start + count):
        rng = Random(f"{plan.seed} {number}")
        name = others[number // 5 % len(others)] if number % 5 == 0 else "random"
        n = FAMILIES[name].smallest + rng.randint(5, 60 if number % 5 == 0 else 30)
        yield generate(name, n, FAMILIES[name].k or rng.randint(3, plan.k or 10), rng.getrandbits(32))


def _from_hypothesis(plan: Plan, start: int, count: int, examine: Callable[[Instance], dict[str, Result]]) -> None:
    from kframed.properties import strategies as ours

    kinds = [ours.k_framed, ours.two_level, ours.multi_level, ours.partial, ours.with_small_face]
    if "3-connected" in plan.classes:
        kinds = [ours.three_connected]
    elif plan.k != 3 and "no-hanging-block" not in plan.classes:
        kinds.append(ours.with_hanging_block)
    _explore([kind(max_n=24, k=plan.k) for kind in kinds], f"{plan.seed} {start}", count, examine)


def _explore(strategies: list[Any], seed: str, count: int, examine: Callable[[Any], dict[str, Result]]) -> None:
    import hypothesis
    from hypothesis.configuration import set_hypothesis_home_dir

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.target],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(hypothesis.strategies.one_of(strategies))
    def explore(example: object) -> None:
        results = examine(example)
        # Steer towards instances that meet many statements' hypotheses, hence the rare ones.
        hypothesis.target(sum(result.cases > 0 for result in results.values()))

    with tempfile.TemporaryDirectory() as folder:  # keeps Hypothesis's caches out of the user's folder
        set_hypothesis_home_dir(folder)
        try:
            explore()
        finally:
            set_hypothesis_home_dir(None)


def _run_map_task(plan: Plan, kind: str, numbers: list[int]) -> dict[str, Any]:
    batch = MapBatch(plan.map_ids, plan.k)
    if kind == "map-hypothesis":
        from kframed.properties import map_strategies as ours

        kinds = [kind(max_n=14, k=plan.k) for kind in (ours.maps, ours.hole_free_maps, ours.well_formed_maps)]
        _explore(kinds, f"{plan.seed} {numbers[0]}", numbers[1], batch.examine)
    elif kind == "map-families":
        for number in range(numbers[0], sum(numbers)):
            batch.examine(sampled_map(str(plan.seed), number, plan.k))
    else:
        for m in stored_maps() if kind == "map-stored" else connected_maps(numbers[0]):
            batch.examine(m)
    found = {id: description(witness) for id, witness in batch.witnesses.items()}
    return {"instances": batch.instances, "largest": batch.largest, "tallies": batch.tallies, "witnesses": found}


def instances_of(plan: Plan, task: Task) -> Iterable[Instance]:
    numbers = [int(x) for x in task[1:]]
    if task[0] == "exhaust":
        n, part, parts = numbers
        return (rooted for graph in _graphs(n, plan.k)[part::parts] for rooted in distinct_rootings(graph))
    return _from_families(plan, *numbers) if task[0] == "families" else stored_witnesses()


def run_task(plan: Plan, task: Task) -> dict[str, Any]:
    if task[0] == "prove":
        return {"verdict": PROOFS[str(task[1])].attempt()}
    kind, numbers = task[0], [int(x) for x in task[1:]]
    if str(kind).startswith("map-"):
        return _run_map_task(plan, str(kind), numbers)
    known = {} if kind == "stored" else _known_witnesses(plan)
    batch = Batch(plan, witnesses=dict(known))
    if kind == "hypothesis":
        _from_hypothesis(plan, numbers[0], numbers[1], batch.examine)
    else:
        for instance in instances_of(plan, task):
            batch.examine(instance)
    found = {id: packed(witness) for id, witness in batch.witnesses.items() if witness is not known.get(id)}
    return {"instances": batch.instances, "largest": batch.largest, "tallies": batch.tallies, "witnesses": found}


def shrunk(plan: Plan, id: str, witness: Instance) -> Instance:
    def fails(instance: Instance) -> bool:
        return (
            belongs(instance, plan.k, plan.classes) and evaluate_as_claimed(instance, [STATEMENTS[id]])[id].failures > 0
        )

    return tidy(shrink(witness, fails))

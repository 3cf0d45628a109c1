"""`kframed thickness --pages` beside bob. Run: python benchmarks/thickness.py BOB SAT_SOLVER [--gml FILE PAGES]

bob (github.com/spupyrev/bob) writes a formula and reads the model back, so it needs a SAT solver's binary as well:
one that takes a DIMACS file and prints "s" and "v" lines, such as cadical. Times are CPU seconds of whole processes.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any

import networkx as nx

import kframed


def planar_3_tree(n: int) -> "nx.Graph[Any]":
    graph: nx.Graph[Any] = nx.complete_graph(3)
    rng, faces = Random(0), [(0, 1, 2)]
    for v in range(3, n):
        a, b, c = faces.pop(rng.randrange(len(faces)))
        faces += [(a, b, v), (a, c, v), (b, c, v)]
        graph.add_edges_from([(v, a), (v, b), (v, c)])
    return graph


def cases(files: list[list[str]]) -> Iterator[tuple[str, "nx.Graph[Any]", int]]:
    for n, pages in (50, 3), (50, 2), (103, 3), (200, 3):
        yield "planar 3-tree", planar_3_tree(n), pages
    for n, pages in (50, 3), (50, 2), (100, 3), (100, 2), (150, 3):
        yield "triangulation", kframed.generate("triangulation", n).graph(), pages
    yield "nested triangles", kframed.generate("rings", 99, 3).graph(), 2
    yield "grid", nx.grid_2d_graph(12, 12), 2
    for path, text in files:
        yield Path(path).stem, nx.Graph(nx.read_gml(path, label="id")), int(text)


class Meter:
    """Runs commands on one budget of CPU seconds."""

    def __init__(self, budget: int) -> None:
        self.budget, self.seconds, self.expired = budget, 0.0, False

    def run(self, *command: object, codes: tuple[int, ...] = (0,)) -> str:
        if self.expired:
            return ""
        limit = int(self.budget - self.seconds) + 1
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        done = subprocess.run(
            list(map(str, command)),
            capture_output=True,
            text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)),
        )
        self.seconds += sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
        self.expired = self.seconds >= self.budget - 0.1
        if done.returncode not in codes and not self.expired:
            raise SystemExit(f"{command[0]} failed with status {done.returncode}: {done.stderr}")
        return done.stdout

    def __str__(self) -> str:
        return f">{self.budget}" if self.expired else f"{self.seconds:.2f}"


def ours(graph: "nx.Graph[Any]", pages: int, folder: Path, meter: Meter) -> tuple[bool | None, str]:
    path = folder / "graph.json"
    path.write_text(json.dumps({"vertices": list(graph), "edges": list(graph.edges)}))
    out = meter.run(sys.executable, "-m", "kframed", "thickness", path, "--pages", pages, "--json", codes=(0, 1, 3))
    if meter.expired:
        return None, "undecided"
    result = json.loads(out)
    return result["fits"], result["stopped"] or result["method" if result["fits"] else "reason"].partition(":")[0]


def theirs(graph: "nx.Graph[Any]", pages: int, folder: Path, meter: Meter, bob: str, solver: str) -> bool | None:
    source, formula, model = folder / "graph.gml", folder / "bob.cnf", folder / "bob.model"
    nx.write_gml(graph, source)
    formula.unlink(missing_ok=True)
    meter.run(bob, f"-i={source}", f"-stacks={pages}", f"-o={formula}")
    if not meter.expired and not formula.exists():  # its own lower bound settled it
        return False
    answer = meter.run(solver, formula, codes=(0, 10, 20))
    model.write_text("".join(line for line in answer.splitlines(True) if line[:2] in ("s ", "v ")))
    if "s UNSATISFIABLE" in answer:  # nothing to read back
        return False
    meter.run(bob, f"-i={source}", f"-stacks={pages}", f"-result={model}")
    return None if meter.expired else True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bob")
    parser.add_argument("solver")
    parser.add_argument("--gml", nargs=2, action="append", default=[], metavar=("FILE", "PAGES"))
    parser.add_argument("--limit", type=int, default=40, help="CPU seconds for each side on each graph")
    options = parser.parse_args()
    # An installed package has its bytecode, so one untimed run compiles it.
    cache = tempfile.TemporaryDirectory()
    os.environ.update(PYTHONPYCACHEPREFIX=cache.name, PYTHONDONTWRITEBYTECODE="")
    ours(nx.complete_bipartite_graph(5, 5), 3, Path(cache.name), Meter(options.limit))
    print(
        "| graph | n | pages | fits | settled by | kframed | bob | bob / kframed |\n|---|--:|--:|---|---|--:|--:|--:|"
    )
    for name, named, pages in cases(options.gml):
        graph, we, they = nx.convert_node_labels_to_integers(named), Meter(options.limit), Meter(options.limit)
        with tempfile.TemporaryDirectory() as folder:
            fits, method = ours(graph, pages, Path(folder), we)
            other = theirs(graph, pages, Path(folder), they, options.bob, options.solver)
        if {fits, other} == {True, False}:
            raise SystemExit(f"{name} on {pages} pages: kframed says {fits}, bob says {other}")
        ratio = (
            ""
            if we.expired and they.expired
            else f"{'>' * they.expired}{'<' * we.expired}{they.seconds / we.seconds:.1f}"
        )
        verdict = {True: "yes", False: "no", None: "?"}[fits]
        print(f"| {name} | {len(graph)} | {pages} | {verdict} | {method} | {we} | {they} | {ratio} |", flush=True)


if __name__ == "__main__":
    main()

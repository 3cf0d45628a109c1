"""Speed and memory of `embed`. Run: python benchmarks/embed.py [planarity] [scaling] [extremes] [memory]"""

import gc
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import networkx as nx

import kframed
from kframed.properties.families import FAMILIES

REPEATS = 5


def apart(function: Callable[..., Any], *arguments: object) -> Any:
    """Each measurement gets a process of its own, so that none inherits a heap."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def save(path: Path, family: str, n: int, k: int | None) -> None:
    kframed.write(kframed.generate(family, n, k), path)


def load_and_embed(path: Path) -> tuple[float, float]:
    """Seconds, and the process's peak memory in GB."""
    start = time.perf_counter()
    kframed.embed(kframed.read(path))
    return time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9


def check_planarity(path: Path, collector: bool) -> float:
    skeleton = kframed.read(path).skeleton()
    if not collector:
        gc.disable()
    start = time.perf_counter()
    nx.check_planarity(skeleton)
    return time.perf_counter() - start


def seconds(path: Path, family: str, n: int, k: int | None = None) -> float:
    apart(save, path, family, n, k)
    return float(min(apart(load_and_embed, path)[0] for _ in range(REPEATS)))


def planarity(path: Path) -> None:
    ours = seconds(path, "random", 100_000, 6)
    print(f"random, n = 100,000, k = 6: load and embed {ours:.2f} s")
    for collector in True, False:
        theirs = min(apart(check_planarity, path, collector) for _ in range(REPEATS))
        print(f"  check_planarity, collector {'on' if collector else 'off'}: {theirs:.2f} s, ratio {ours / theirs:.2f}")


def tenfold(path: Path, title: str, family: str, n: int, k: int | None = None) -> None:
    paths = {path.with_stem("tenth"): n // 10, path: n}
    for each, size in paths.items():
        apart(save, each, family, size, k)
    # Alternate the two sizes, so that a slow spell of the machine hits both.
    small, large = map(min, zip(*([apart(load_and_embed, each)[0] for each in paths] for _ in range(REPEATS))))
    print(f"{title}: n = {n // 10:,} {small:.2f} s, n = {n:,} {large:.2f} s, ratio {large / small:.1f}", flush=True)


def scaling(path: Path) -> None:
    for family in FAMILIES:
        tenfold(path, family, family, 100_000)


def extremes(path: Path) -> None:
    tenfold(path, "10,000 levels", "rings", 30_000, 3)
    tenfold(path, "degree 100,000", "hubs", 100_002, 3)
    tenfold(path, "50,000 blocks", "chain", 100_004, 3)


def memory(path: Path) -> None:
    apart(save, path, "random", 1_000_000, 6)
    print("random, n = 1,000,000, k = 6: {:.0f} s, peak {:.2f} GB".format(*apart(load_and_embed, path)))


if __name__ == "__main__":
    parts = {part.__name__: part for part in (planarity, scaling, extremes, memory)}
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or parts:
            parts[name](Path(folder) / "instance.json")

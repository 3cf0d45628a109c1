"""The SAT solvers, behind one function on DIMACS text."""

import math
import re
from importlib.util import find_spec

from kframed.properties.sat.problem import Clock
from kframed.reference.data.errors import InputError, show

SOLVERS = {"z3": "Z3", "cadical": "CaDiCaL"}


class Undecided(Exception):
    """There is no answer; the message says why."""


def require_solver(solver: str) -> None:
    if solver not in SOLVERS:
        raise InputError(f"unknown solver {show(solver)}; choose from {', '.join(SOLVERS)}")
    if solver == "cadical" and not find_spec("pysat"):
        raise InputError("CaDiCaL needs the package python-sat: pip install 'kframed[sat]'")


def solve(dimacs: str, solver: str, clock: Clock) -> set[int] | None:
    """The true variables of a model, or None if there is none. Raises Undecided."""
    import z3

    engine = z3.SolverFor("QF_FD")
    if clock.left < math.inf:
        engine.set(timeout=max(1, min(int(clock.left * 1000), 2**31)))
    engine.from_string(dimacs)
    verdict = engine.check()
    if verdict == z3.unknown:
        raise Undecided("the time ran out")
    if verdict == z3.unsat:
        return None
    return set(map(int, re.findall(r"k!(\d+) \(\) Bool\s+true", engine.model().sexpr())))

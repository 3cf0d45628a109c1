"""Pages under anyone's names: is there a role for each page, and a way to make the open choices, that fits?"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

T = TypeVar("T")
TIMEOUT = 60


def all_of(terms: Iterable[str]) -> str:
    return f"(and true {' '.join(terms)})"


def any_of(terms: Iterable[str]) -> str:
    return f"(or false {' '.join(terms)})"


def role_of(page: str) -> str:
    """Our pages r1.1, r1.2, ... are interchangeable, so they share the role r1."""
    return page.partition(".")[0]


class Roles(Generic[T]):
    """Demands in SMT-LIB, which Z3 reads far faster than it builds terms. Each has a label to report it by."""

    def __init__(self, our_pages: Iterable[str]) -> None:
        self.room = Counter(map(role_of, sorted(our_pages)))
        self.demands: dict[str, T] = {}
        self._variables: dict[Hashable, str] = {}
        self._choices: dict[Hashable, dict[Hashable, str]] = {}
        self._pages: dict[str, dict[Hashable, str]] = {}
        self._rules: list[str] = []

    def variable(self, *key: Hashable) -> str:
        return self._variables.setdefault(key, f"v{len(self._variables)}")

    def one_of(self, key: Hashable, values: Iterable[Hashable]) -> dict[Hashable, str]:
        if key not in self._choices:
            names = self._choices[key] = {value: self.variable(key, value) for value in values}
            self.rule(any_of(names.values()))
            self.rule(f"((_ at-most 1) false {' '.join(names.values())})")
        return self._choices[key]

    def page(self, name: str) -> dict[Hashable, str]:
        """For each role, the variable that says that this page has it."""
        if name not in self._pages:
            self._pages[name] = {role: self.variable("page", name, role) for role in self.room}
            self.rule(f"((_ at-most 1) {' '.join(self._pages[name].values())})")
        return self._pages[name]

    def rule(self, term: str) -> None:
        self._rules.append(term)

    def demand(self, term: str, label: T) -> None:
        self.demands.setdefault(term, label)

    def first_clash(self) -> list[T]:
        """The first demand that cannot be met with those before it, then some of these that rule it out."""
        if not self.demands:
            return []
        import z3

        limits = [
            f"((_ at-most {room}) false {' '.join(page[role] for page in self._pages.values())})"
            for role, room in self.room.items()
        ]
        names = [f"d{i}" for i in range(len(self.demands))]
        terms = [*self._rules, *limits, *(f"(=> {name} {term})" for name, term in zip(names, self.demands))]
        solver = z3.SolverFor("QF_FD")
        solver.set(timeout=1000 * TIMEOUT, ctrl_c=False)  # if Z3 took Ctrl-C, it would pass for a timeout
        declared = "".join(f"(declare-const {name} Bool)" for name in (*self._variables.values(), *names))
        solver.from_string(declared + "".join(f"(assert {term})" for term in terms))
        switches = list(map(z3.Bool, names))

        def clashes(chosen: Iterable[int]) -> bool:
            answer = solver.check(*(switches[i] for i in chosen))
            if answer == z3.unknown:
                raise TimeoutError(f"the roles of the pages are undecided: {solver.reason_unknown()}")
            return bool(answer == z3.unsat)

        if not clashes(range(len(names))):
            return []
        last = bisect_left(range(len(names)), True, key=lambda i: clashes(range(i + 1)))
        clashes(range(last + 1))
        core = sorted({int(str(switch)[1:]) for switch in solver.unsat_core()} - {last})
        for i in list(core):
            if clashes([*(j for j in core if j != i), last]):
                core.remove(i)
        labels = list(self.demands.values())
        return [labels[i] for i in (last, *core)]

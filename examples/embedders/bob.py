"""bob (github.com/spupyrev/bob) as one command: python bob.py BOB SAT_SOLVER PAGES GRAPH.dot

bob writes a formula and reads a model back. The solver in between takes a DIMACS file and prints "s" and "v" lines.
"""

import argparse
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory


def run(*command: str, fine: tuple[int, ...] = (0,)) -> str:
    try:
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    except OSError as error:
        sys.exit(f"cannot run {command[0]}: {error.strerror}")
    if done.returncode not in fine:
        sys.exit(f"{command[0]} exited with status {done.returncode}")
    return done.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "bob", "solver", "pages", "graph":
        parser.add_argument(name)
    given = parser.parse_args()
    bob = given.bob, f"-i={given.graph}", f"-stacks={given.pages}"
    with TemporaryDirectory() as folder:
        formula, model = Path(folder, "formula.cnf"), Path(folder, "model")
        run(*bob, f"-o={formula}")
        # bob writes no formula when its own lower bound rules the pages out.
        answer = run(given.solver, str(formula), fine=(0, 10, 20)) if formula.exists() else "s UNSATISFIABLE"
        if "s UNSATISFIABLE" in answer:
            sys.exit(f"bob finds no layout with -stacks={given.pages}")
        model.write_text("".join(line for line in answer.splitlines(True) if line[:2] in ("s ", "v ")))
        print(run(*bob, f"-result={model}"), end="")


if __name__ == "__main__":
    main()

import ast
import doctest
import pkgutil
from importlib import import_module

import pytest

import kframed
from support import ROOT

MAY_IMPORT = {
    "reference/data": ("kframed.reference.data",),
    "reference": ("kframed.reference",),
    "invariants": ("kframed.reference.data", "kframed.invariants"),
    "properties": ("kframed.reference", "kframed.invariants", "kframed.properties"),
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import, which hides its target"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_import_rules(folder):
    found = [(path, name) for path in (ROOT / folder).rglob("*.py") for name in imports(path)]
    ours = [(path, name) for path, name in found if name.split(".")[0] == "kframed"]
    assert ours
    assert [(path, name) for path, name in ours if not name.startswith(MAY_IMPORT[folder])] == []
    if folder != "properties":
        assert not {name.split(".")[0] for _, name in found} & {"z3", "hypothesis", "click", "tqdm"}


def test_docstring_examples():
    packages = ["kframed", "kframed.reference", "kframed.invariants", "kframed.properties"]
    names = {m.name for p in packages for m in pkgutil.walk_packages(import_module(p).__path__, p + ".")}
    results = [doctest.testmod(module) for module in [kframed, *map(import_module, sorted(names))]]
    assert sum(result.attempted for result in results) > 5
    assert sum(result.failed for result in results) == 0

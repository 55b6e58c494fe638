"""Imports run one way, as docs/contributing.md says."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from conftest import ROOT

MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "mpa_core").rglob("*.py")
}
# Each part, by the start of its modules' names, with the other parts that it may import.
MAY_IMPORT = {
    "mpa_core.numerics": (),
    "mpa_core._files": (),
    "mpa_core.companion.plots": ("mpa_core.numerics", "mpa_core._files"),
    "mpa_core.companion": ("mpa_core.numerics", "mpa_core._files", "models", "mpa_core.companion.plots"),
    "mpa_core.planner": ("mpa_core.numerics", "mpa_core._files", "models", "mpa_core.companion.plots"),
    "models": ("mpa_core.numerics",),
}
ON_TOP = ("mpa_core.cli", "mpa_core.__main__")


def imported_by(module):
    """The package's own modules that this one imports, anywhere in its code."""
    path, found = MODULES[module], set()
    package = module if path.stem == "__init__" else module.rpartition(".")[0]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            found |= {name if (name := f"{base}.{alias.name}") in MODULES else base for alias in node.names}
    return found & MODULES.keys()


def part(module):
    return (
        "top"
        if module.startswith(ON_TOP)
        else next((name for name in MAY_IMPORT if module.startswith(name)), "models")
    )


def test_each_part_imports_only_what_lies_below_it():
    edges = {(module, other) for module in MODULES if part(module) != "top" for other in imported_by(module)}
    assert ("mpa_core.planner.output", "mpa_core.companion.plots.drawing") in edges
    assert [(a, b) for a, b in edges if part(b) not in (part(a), *MAY_IMPORT[part(a)])] == []


def test_no_modules_import_each_other():
    order = TopologicalSorter({module: imported_by(module) for module in MODULES}).static_order()
    assert set(order) == set(MODULES)

"""Import paths of release 0.1.0 whose modules now live elsewhere. They lead to the same module objects."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MOVED = {
    "errors": "_files.errors",
    "staging": "_files.staging",
    "text": "_files.text",
    "drawing": "companion.plots.drawing",
    "live": "companion.plots.live",
    "panels": "companion.plots.panels",
    "sliders": "companion.plots.sliders",
    "claims": "companion.verdicts.inline",
    "execution": "companion.build.execution",
    "report": "companion.build.book",
    "request": "companion.build.request",
    "runner": "companion.build.runner",
}


class MovedModules:
    """A finder and loader for `sys.meta_path`."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        package, _, module = name.rpartition(".")
        return ModuleSpec(name, self) if package == __package__ and module in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None  # the usual empty one, which `exec_module` replaces

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(f"mpa_core.{MOVED[module.__name__.rpartition('.')[2]]}")

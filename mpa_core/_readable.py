"""Models and results as a reader wants to see them: rounded, and with long arrays summed up."""

import dataclasses
from typing import Any

import numpy as np

LISTED = 6  # a longer array is given by its shape and range
WIDTH = 90  # characters; a longer description takes a line for each field


def _shown(value: Any) -> str:
    if isinstance(value, str | Readable | None):
        return repr(value) if isinstance(value, str) else str(value)
    if isinstance(value, tuple | list) or (np.ndim(value) == 1 and np.size(value) <= LISTED):
        listed = ", ".join(map(_shown, value[:LISTED]))
        return f"[{listed}]" if len(value) <= LISTED else f"[{listed}, and {len(value) - LISTED} more]"
    array = np.asarray(value)
    if array.dtype == bool:
        return str(array) if array.ndim == 0 else f"<True in {array.sum()} of {array.size}>"
    if array.dtype.kind not in "iuf":
        return repr(value)
    if array.ndim == 0:
        return f"{array:.4g}"
    finite = array[np.isfinite(array)]
    extent = f" from {finite.min():.4g} to {finite.max():.4g}" if finite.size else ""
    return f"<{' × '.join(map(str, array.shape))} values{extent}>"


class Readable:
    """Gives a dataclass a short `str`, which notebooks show too. Its `repr` keeps every digit."""

    def __str__(self) -> str:
        shown = (field.name for field in dataclasses.fields(self) if field.repr)  # type: ignore[arg-type]
        parts = [f"{name}={_shown(value)}" for name in shown if (value := getattr(self, name)) is not None]
        line = f"{type(self).__name__}({', '.join(parts)})"
        if len(line) <= WIDTH:
            return line
        return (
            "\n    ".join(
                [f"{type(self).__name__}(", *(part.replace("\n", "\n    ") + "," for part in parts)]
            )
            + "\n)"
        )

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def __init_subclass__(cls) -> None:
        # IPython prefers the `repr` that each dataclass is given to a `_repr_pretty_` that it only inherits.
        cls._repr_pretty_ = Readable._repr_pretty_  # type: ignore[method-assign]

"""The entries of a larval matrix, from the cells of its file."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from mpa_core.numerics import Array

from ....files.errors import InputError
from ..cells import read_numbers
from ..columns import cell_text
from ..inputs import Input
from .columns import AMOUNT

ENTRY = Input("share of the larvae", "ratio", AMOUNT, AMOUNT)

Lines = Iterator[tuple[int, list[Any]]]


class BadEntry(InputError):
    def __init__(self, why: str, place: int) -> None:
        super().__init__(why)
        self.place = place


def read_entries(cells: list[Any], mark: str | None) -> Array:
    """Plain numbers are read at once, since there may be millions; anything else goes cell by cell."""
    with suppress(ValueError, TypeError):
        if mark == "," and all(isinstance(cell, str) and "." not in cell for cell in cells):
            values = np.array([cell.replace(",", ".") for cell in cells], dtype=float)
        else:
            values = np.array(cells, dtype=float)
        if AMOUNT.holds(values).all():
            return values
    read = read_numbers(cells, ENTRY, "", mark)
    if (bad := np.flatnonzero(np.isnan(read.values))).size:
        why = (read.gaps | read.invalid).get(bad[0], "the entry is missing; write 0 where no larvae go")
        raise BadEntry(
            why.replace(f"outside its range {AMOUNT}", "negative") if why[0] == "-" else why, bad[0]
        )
    return read.values


def filled(row: Sequence[Any]) -> tuple[int, int]:
    """The first cell that holds something, and the one after the last."""
    start = next(at for at, cell in enumerate(row) if cell_text(cell))
    return start, next(at for at in range(len(row), 0, -1) if cell_text(row[at - 1]))

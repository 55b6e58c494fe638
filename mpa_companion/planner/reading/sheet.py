"""What the readers of CSV files and of workbooks both give."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

Rows = Iterator[list[Any]]
Numbered = list[tuple[int, list[Any]]]


class _Formula:
    """A cell with a formula that was never calculated, as a program other than a spreadsheet writes it."""

    def __str__(self) -> str:
        return ""


FORMULA = _Formula()


class Sheet:
    """One way to read a file. Each loop over it takes up the rows where the last one left off."""

    is_hidden = False

    def _read(self) -> Rows:
        raise NotImplementedError

    @cached_property
    def _rows(self) -> Rows:
        return self._read()

    def __iter__(self) -> Rows:
        return self._rows

    def unmerged(self, body: Numbered, width: int) -> Numbered:
        """The rows under a header `width` cells wide, with a merged value in each row that it covers."""
        return body

    def origin(self, body: Numbered) -> str:
        """Where these rows came from, if the name of the file does not say it all."""
        return ""

    def doubts(self, body: Numbered, rivals: Sequence[str], option: str) -> list[str]:
        """Warnings about reading these rows. `rivals` are the sheets that `option` could choose instead."""
        return []

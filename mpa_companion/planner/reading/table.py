"""Find the table in a file: its header, and the rows under it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from ...files.errors import InputError
from ...files.text import readings
from . import sheets
from .columns import candidates, cell_text
from .inputs import FISHING, LIFE_HISTORY, NUMBERS
from .sheet import Numbered, Sheet

MAX_STOCKS = 50_000
HEADER_WITHIN = 50  # rows

Tops = dict[str, list[list[Any]]]


@dataclass(frozen=True)
class Table:
    """`rows` are numbered as in the file. `delimiter` is empty for a workbook."""

    headers: list[str]
    rows: Numbered
    delimiter: str
    origin: str = ""  # the sheet, if that needs saying
    doubts: tuple[str, ...] = ()

    def cells(self, index: int) -> list[Any]:
        return [row[index] if index < len(row) else None for _, row in self.rows]

    def cells_under(self, header: str) -> list[Any]:
        return self.cells(self.headers.index(header))

    @property
    def lines(self) -> list[int]:
        """The number of each row in the file."""
        return [line for line, _ in self.rows]


def _is_word(cell: Any) -> bool:
    return bool(text := cell_text(cell)) and not readings(text)


def _like_stocks(fields: Collection[str]) -> tuple[int, ...]:
    """How much a sheet with these fields looks like the stocks, and not like life histories beside them."""
    inputs = [NUMBERS.get(field) for field in fields]
    return any(name in FISHING for name in inputs), sum(name not in LIFE_HISTORY for name in inputs)


class Kind(NamedTuple):
    """What a table lists, and how to know it."""

    things: str = "stocks"
    fields: Callable[[list[str], Mapping[str, str]], Collection[str]] = candidates  # that a header names
    likeness: Callable[[Collection[str]], tuple[int, ...]] = _like_stocks  # ranks the sheets of a workbook
    fewest_fields: int = 3  # in a header that is split at its spaces, as any sentence can be
    most_rows: int = MAX_STOCKS
    sheet_option: str = "--sheet"
    spare_rows: int = 0  # for units, totals and remarks
    cure: str = ""  # for too many rows
    most_bytes: int = sheets.MAX_BYTES


STOCKS = Kind()


def _header_score(row: list[Any], inputs: int, way: str, is_workbook: bool, kind: Kind) -> tuple[int, int]:
    """A header names the most inputs. Failing that it has the most words, and comes first."""
    if way == " " and not is_workbook:
        return (inputs if inputs >= kind.fewest_fields else 0), 0
    return inputs, 0 if is_workbook and inputs else sum(map(_is_word, row))


def _without_row_names(headers: list[str], rows: Numbered, delimiter: str) -> Numbered:
    """R's write.table puts a row's number first, and no header above it."""
    numbers = [cell_text(row[0]) for _, row in rows]
    numbered = all(map(str.isdigit, numbers)) and len(set(numbers)) == len(numbers)
    # A row of numbers alone may have been split at a decimal comma.
    may_be_split = delimiter == "," and not all(any(map(_is_word, row)) for _, row in rows)
    if numbered and not may_be_split and all(len(row) == len(headers) + 1 for _, row in rows):
        return [(line, row[1:]) for line, row in rows] if any(cell_text(row[-1]) for _, row in rows) else rows
    return rows


def first_rows(ways: Mapping[str, Sheet], is_workbook: bool) -> tuple[Tops, dict[str, InputError]]:
    """For each way to read a file, the rows in which its header may be, and any error among them."""
    tops: Tops = {way: [] for way in ways}
    unreadable = {}
    for way, rows in ways.items():
        try:
            tops[way].extend(islice(rows, HEADER_WITHIN))
        except InputError as error:  # it matters only if this turns out to be the delimiter
            if is_workbook:
                raise
            unreadable[way] = error
    if not any(cell_text(cell) for top in tops.values() for row in top for cell in row):
        empty = InputError(f"the file is empty, at least in its first {HEADER_WITHIN} rows")
        raise next(iter(unreadable.values()), empty)
    return tops, unreadable


def find_table(
    raw: bytes, renamed: Mapping[str, str], sheet: str | None, encoding: str | None, kind: Kind = STOCKS
) -> Table:
    """The table under the best header, on whichever sheet or with whichever delimiter."""
    is_workbook, ways = sheets.candidates(raw, sheet, encoding, kind.most_bytes)
    tops, unreadable = first_rows(ways, is_workbook)

    def fields(row: list[Any]) -> Collection[str]:
        return kind.fields(list(map(cell_text, row)), renamed)

    scores = {
        (way, place): _header_score(row, len(fields(row)), way, is_workbook, kind)
        for way, top in tops.items()
        for place, row in enumerate(top)
        if any(map(cell_text, row))
    }
    starts = dict(sorted(reversed(scores), key=lambda key: scores[key]))  # of each way, its first best row

    def merit(way: str) -> tuple[int, ...]:
        likeness = kind.likeness(fields(tops[way][starts[way]])) if is_workbook else ()
        return *likeness, *scores[way, starts[way]]

    likely = [way for way in starts if merit(way)[0] and scores[way, starts[way]][0] > 1]
    if visible := [way for way in likely if not ways[way].is_hidden]:
        starts = {way: start for way, start in starts.items() if not ways[way].is_hidden}
    way = max((way for way in ways if way in starts), key=merit)
    start = starts[way]
    inputs_named, _ = scores[way, start]
    rivals = sorted(other for other in starts if merit(other) == merit(way))
    if is_workbook and len(rivals) > 1 and inputs_named:
        raise InputError(
            f"several sheets hold {kind.things} ({', '.join(rivals)}); use {kind.sheet_option} NAME"
        )
    if way in unreadable:
        raise unreadable[way]

    headers = list(map(cell_text, tops[way][start]))
    most_lines = max(sheets.MAX_ROWS, kind.most_rows)
    below = enumerate([*tops[way][start + 1 :], *islice(ways[way], most_lines)], start + 2)
    body = [
        (line, row) for line, row in below if any(texts := list(map(cell_text, row))) and texts != headers
    ]
    if (
        len(body) > kind.most_rows + kind.spare_rows
        or any(line > most_lines for line, _ in body[-1:])
        or any(map(any, ways[way]))
    ):
        raise InputError(
            f"the limit is {kind.most_rows:,} {kind.things}, within the first {most_lines:,} rows{kind.cure}"
        )
    body = ways[way].unmerged(body, len(headers)) if is_workbook else _without_row_names(headers, body, way)
    alike = sorted(other for other in visible if other != way and merit(other)[0] == merit(way)[0])
    doubts = tuple(ways[way].doubts(body, alike, kind.sheet_option))
    return Table(headers, body, "" if is_workbook else way, ways[way].origin(body), doubts)


def refuse_split_cells(table: Table) -> None:
    """A delimiter inside a value, such as a decimal comma, would shift every cell after it."""
    width = max(index for index, header in enumerate(table.headers) if header) + 1
    for line, row in table.rows:
        if table.delimiter and len(row) > len(table.headers) and any(map(cell_text, row[width:])):
            raise InputError(
                f"row {line} has more cells than the header; "
                f"put quotes around values with {table.delimiter!r}"
            )

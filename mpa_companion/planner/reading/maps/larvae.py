"""Read a larval matrix: a square with ids on both edges, or a list of its links."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

from mpa_core.numerics.batch import Progress

from ....files.errors import InputError
from .. import sheets
from ..cells import decimal_mark
from ..columns import cell_text
from ..table import first_rows
from .entries import filled
from .files import MAX_BYTES, Reading, named
from .ids import Ids, id_text
from .links import link_columns, read_links
from .square import read_square

CELLS_IN_A_STEP = 300_000  # of the progress that is shown
CELLS_SAMPLED = 2000  # for the decimal mark


@dataclass(frozen=True)
class LarvalFile:
    """A sparse or dense matrix for each `type` of the file, or one under "". Sites are in the map's order."""

    matrices: Mapping[str, Any]
    origin: str
    warnings: Sequence[str]
    corner: str  # the first words of the header, which may say which way a square runs


def _header_merit(row: Sequence[Any], ids: Ids) -> tuple[bool, int, int]:
    """A header names the columns of links, or most of the sites. Failing that it is among the widest rows."""
    texts = [text for text in map(id_text, row) if text]
    sites = len(set(map(ids.find, texts)) - {None})
    is_of_sites = sites > 1 and 2 * sites >= len(texts)
    return bool(link_columns(row)), sites * is_of_sites, 0 if is_of_sites else len(texts)


def _header_place(top: Sequence[list[Any]], ids: Ids) -> tuple[tuple[bool, int, int], int]:
    """The merit of the best row, and its place. A header with an empty corner is a cell short of its rows."""
    merits = [_header_merit(row, ids) for row in top]
    links, sites, cells = best = max(merits)
    return best, next(
        at for at, merit in enumerate(merits) if merit >= (links, sites, max(cells - 1, min(cells, 1)))
    )


def _counted(rows: Iterable[list[Any]], progress: Progress) -> Iterator[list[Any]]:
    cells = 0
    for line, row in enumerate(rows, 1):
        if (cells := cells + len(row)) > CELLS_IN_A_STEP:
            progress.show(f"{line:,} rows")
            cells = 0
        yield row


def read_larvae(file: Path, ids: Ids, sheet: str | None, reading: Reading) -> LarvalFile:
    with named(file), Progress(f"reading {file.name}") as progress:
        is_workbook, ways = sheets.candidates(reading.bytes_of(file), sheet, reading.encoding, MAX_BYTES)
        tops, unreadable = first_rows(ways, is_workbook)
        headers = {way: _header_place(top, ids) for way, top in tops.items() if any(map(any, top))}
        way = max(headers, key=lambda way: headers[way][0])
        merit, start = headers[way]
        rivals = sorted(other for other in headers if headers[other][0] == merit)
        if is_workbook and len(rivals) > 1:
            raise InputError(f"several sheets hold a matrix ({', '.join(rivals)}); use --larvae-sheet NAME")
        if way in unreadable:
            raise unreadable[way]
        header, below = tops[way][start], tops[way][start + 1 :]
        numbered = enumerate(_counted(chain(below, ways[way]), progress), start + 2)
        lines = ((line, row) for line, row in numbered if any(map(cell_text, row)) and row != header)
        sample = {
            cell for row in below for cell in row[1 : CELLS_SAMPLED // len(below)] if isinstance(cell, str)
        }
        mark = reading.decimal or decimal_mark(sample, "" if is_workbook else way)
        origin = ", ".join(filter(None, [file.name, ways[way].origin([])]))
        if link_columns(header):
            matrices, times = read_links(header, lines, ids, mark)
            origin += f", as a mean over {times:,} times" if times > 1 else ""
        else:
            matrices = {"": read_square(header, lines, ids, mark)}
        return LarvalFile(
            matrices,
            origin,
            [f"in {file.name}, {doubt}" for doubt in ways[way].doubts([], [], "--larvae-sheet")],
            "" if link_columns(header) else cell_text(header[filled(header)[0]]),
        )

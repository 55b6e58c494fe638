"""Read a larval matrix: a square with ids on both edges, or a list of its links."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
import scipy

from mpa_core.numerics import Array
from mpa_core.numerics.batch import Progress

from ....files.errors import InputError
from .. import sheets
from ..cells import decimal_mark, read_numbers
from ..columns import cell_text, listed, plain
from ..inputs import Input
from ..table import first_rows
from .columns import AMOUNT, FIELDS
from .files import MAX_BYTES, MOST_SITES, Reading, named
from .ids import Ids, id_text, is_a_remark, is_a_total

ENTRY = Input("share of the larvae", "ratio", AMOUNT, AMOUNT)
LINK_HEADERS = {
    "id1": ("id1", "from", "source", "origin", "donor"),
    "id2": ("id2", "to", "destination", "sink", "target", "recipient"),
    "value": ("value", "boundary", "probability", "prob", "weight", "connectivity"),
    "time": ("time", "year"),
    "type": ("type", "habitat", "species", "stock"),
}
LINKS_AT_ONCE = 50_000
CELLS_IN_A_STEP = 300_000  # of the progress that is shown
CELLS_SAMPLED = 2000  # for the decimal mark
FRACTION = r"0[.,]\d+|[\d.,]+[eE][-+]\d+"  # an entry, and no id
FORMATS = (
    "a matrix needs the sites' ids along its top and down its side, or else the columns id1, id2 and value"
)

Lines = Iterator[tuple[int, list[Any]]]


@dataclass(frozen=True)
class LarvalFile:
    """A sparse or dense matrix for each `type` of the file, or one under "". Sites are in the map's order."""

    matrices: Mapping[str, Any]
    origin: str
    warnings: Sequence[str]


class _BadEntry(InputError):
    def __init__(self, why: str, place: int) -> None:
        super().__init__(why)
        self.place = place


def _entries(cells: list[Any], mark: str | None) -> Array:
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
        raise _BadEntry(
            why.replace(f"outside its range {AMOUNT}", "negative") if why[0] == "-" else why, bad[0]
        )
    return read.values


def _link_columns(row: Sequence[Any]) -> dict[str, int]:
    """Where each column of a list of links stands, if this row is the header of one."""
    headers = list(map(plain, row[: 4 * len(LINK_HEADERS)]))
    found = {
        field: headers.index(name)
        for field, names in LINK_HEADERS.items()
        for name in reversed(names)
        if name in headers
    }
    return found if found.keys() >= {"id1", "id2", "value"} else {}


def _header_merit(row: Sequence[Any], ids: Ids) -> tuple[bool, int, int]:
    """A header names the columns of links, or most of the sites. Failing that it is among the widest rows."""
    texts = [text for text in map(id_text, row) if text]
    sites = len(set(map(ids.find, texts)) - {None})
    is_of_sites = sites > 1 and 2 * sites >= len(texts)
    return bool(_link_columns(row)), sites * is_of_sites, 0 if is_of_sites else len(texts)


def _filled(row: Sequence[Any]) -> tuple[int, int]:
    """The first cell that holds something, and the one after the last."""
    start = next(at for at, cell in enumerate(row) if cell_text(cell))
    return start, next(at for at in range(len(row), 0, -1) if cell_text(row[at - 1]))


def _square(header: list[Any], lines: Lines, ids: Ids, mark: str | None) -> Array:
    first = next(lines, None)
    if first is None:
        raise InputError(f"there are no rows under the header; {FORMATS}")
    (side, width), labels = _filled(first[1]), list(map(id_text, header[: _filled(header)[1]]))
    if labels[0] and width == len(labels) + 1 and ids.find(labels[0]) is not None:
        labels.insert(0, "")  # R's write.table leaves out the corner
    after = labels[side + 1] if side + 1 < len(labels) else ""
    if ids.find(after) is None and plain(after) in ("site", "from", "source", *FIELDS["site"].spellings):
        side += 1  # the first column only counts the rows
    width = len(labels)
    top = labels[side + 1 : width - (is_a_total(labels[-1]) and ids.find(labels[-1]) is None)]
    if len(top) > MOST_SITES:
        raise InputError(f"the limit is {MOST_SITES:,} sites, and this matrix has {len(top):,} columns")
    if len(top) < 2 or any(ids.find(text) is None and re.fullmatch(FRACTION, text) for text in top):
        raise InputError(f"{FORMATS}; the header has: {listed(labels)}")
    columns, sources, rows = ids.order_of(top, "along the top"), list[str](), list[Array]()
    for line, row in chain([first], lines):
        source, cells = id_text(row[side]) if side < len(row) else "", row[side + 1 : side + 1 + len(top)]
        if ids.find(source) is None and (is_a_total(source) or is_a_remark(row)):
            continue
        if any(map(cell_text, row[width:])):
            raise InputError(f"row {line} has more cells than the header")
        try:
            rows.append(_entries(cells + [None] * (len(top) - len(cells)), mark))
        except _BadEntry as error:
            raise InputError(
                f"row {line}, from {source[:40]!r} to {top[error.place][:40]!r}: {error}"
            ) from None
        sources.append(source)
        if len(rows) > 2 * MOST_SITES:
            break  # the ids will say what is wrong
    matrix = np.empty((len(ids), len(ids)))
    matrix[np.ix_(ids.order_of(sources, "down the side"), columns)] = rows
    return matrix


def _coded(cells: Iterable[Any], codes: dict[Any, int]) -> Array:
    """Number the different cells in the order in which they come."""
    return np.array([codes.setdefault(cell, len(codes)) for cell in cells], dtype=np.int32)


def _links(header: list[Any], lines: Lines, ids: Ids, mark: str | None) -> tuple[dict[str, Any], int]:
    """The matrix of each type, as a mean over the times; and the most times that any has."""
    where, width = _link_columns(header), _filled(header)[1]
    named_sites: dict[Any, int] = {}
    codes: dict[str, dict[Any, int]] = {
        "id1": named_sites,
        "id2": named_sites,
        "time": {},
        "type": {},
    }
    parts: dict[str, list[Array]] = {name: [] for name in (*codes, "value", "line")}
    links = (
        each for each in lines if len(each[1]) >= width and each[1][width - 1] or not is_a_remark(each[1])
    )
    while chunk := list(islice(links, LINKS_AT_ONCE)):
        for line, row in chunk:
            if len(row) > width and any(map(cell_text, row[width:])):
                raise InputError(f"row {line} has more cells than the header")
        cells = {name: [row[at] if at < len(row) else None for _, row in chunk] for name, at in where.items()}
        try:
            parts["value"].append(_entries(cells["value"], mark))
        except _BadEntry as error:
            ends = (id_text(cells[name][error.place])[:40] for name in ("id1", "id2"))
            raise InputError(
                "row {}, from {!r} to {!r}: {}".format(chunk[error.place][0], *ends, error)
            ) from None
        for name, known in codes.items():
            parts[name].append(_coded(cells.get(name) or [""] * len(chunk), known))
        parts["line"].append(np.array([line for line, _ in chunk], dtype=np.int32))
    if not parts["line"]:
        raise InputError("there are no links under the header")
    found = {name: np.concatenate(parts.pop(name)) for name in list(parts)}
    texts = list(map(id_text, named_sites))
    cure = "; give a site that sends and receives no larvae a link to itself with the value 0"
    ids.require(dict.fromkeys(texts), "among the links", cure=cure)
    places = np.array(list(map(ids.find, texts)), dtype=np.int32)
    source, target = places[found["id1"]], places[found["id2"]]
    shape = len(codes["type"]), len(codes["time"]), len(ids), len(ids)
    keys = np.ravel_multi_index((found["type"], found["time"], source, target), shape)
    order = np.argsort(keys, kind="stable")
    if (repeats := np.flatnonzero(np.diff(keys[order]) == 0)).size:
        one, other = order[repeats[0]], order[repeats[0] + 1]
        raise InputError(
            f"the link from {ids.ids[source[one]][:40]!r} to {ids.ids[target[one]][:40]!r} is repeated, in "
            f"rows {found['line'][one]} and {found['line'][other]}; to average several, add a column time"
        )
    matrices, most_times = {}, 1
    for kind, code in codes["type"].items():
        its = found["type"] == code
        times = np.unique(found["time"][its]).size
        entries = found["value"][its] / times, (source[its], target[its])
        matrices[id_text(kind)], most_times = (
            scipy.sparse.csr_array(entries, shape[2:]),
            max(most_times, times),
        )
    return matrices, most_times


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
        if _link_columns(header):
            matrices, times = _links(header, lines, ids, mark)
            origin += f", as a mean over {times:,} times" if times > 1 else ""
        else:
            matrices = {"": _square(header, lines, ids, mark)}
        return LarvalFile(
            matrices, origin, [f"in {file.name}, {doubt}" for doubt in ways[way].doubts([], [])]
        )

"""A larval matrix as a list of its links, which Marxan Connect calls an edge list."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import scipy

from mpa_core.numerics import Array

from ....files.errors import InputError
from ....files.text import readings
from ..cells import is_missing
from ..columns import cell_text, plain
from .entries import BadEntry, Lines, filled, read_entries
from .ids import Ids, id_text, is_a_remark, is_a_total

LINK_HEADERS = {
    "id1": ("id1", "from", "source", "origin", "donor"),
    "id2": ("id2", "to", "destination", "sink", "target", "recipient"),
    "value": ("value", "boundary", "probability", "prob", "weight", "connectivity"),
    "time": ("time", "year"),
    "type": ("type", "habitat", "species", "stock"),
}
LINKS_AT_ONCE = 50_000


def link_columns(row: Sequence[Any]) -> dict[str, int]:
    """Where each column of a list of links stands, if this row is the header of one."""
    headers = list(map(plain, row[: 4 * len(LINK_HEADERS)]))
    found = {
        field: headers.index(name)
        for field, names in LINK_HEADERS.items()
        for name in reversed(names)
        if name in headers
    }
    return found if found.keys() >= {"id1", "id2", "value"} else {}


def _coded(cells: Iterable[Any], codes: dict[str, int]) -> Array:
    """Number the different cells in the order in which they come."""
    return np.array([codes.setdefault(id_text(cell), len(codes)) for cell in cells], dtype=np.int32)


class _Listed(NamedTuple):
    """`columns` has each link's `value` and `line`, and its other cells as places among the `labels`."""

    columns: dict[str, Array]
    labels: dict[str, list[str]]


def _only_links(lines: Lines, where: dict[str, int], width: int, ids: Ids) -> Lines:
    """Without a row of units, a total or a remark. A row that names a site is never one of those."""
    for line, row in lines:
        if len(row) > width and any(map(cell_text, row[width:])) and not is_a_remark(row):
            raise InputError(f"row {line} has more cells than the header")
        cells = row + [None] * (width - len(row))
        ends = cells[where["id1"]], cells[where["id2"]]
        if ids.find(id_text(ends[0])) is None and ids.find(id_text(ends[1])) is None:
            is_units = all(map(is_missing, ends)) and not readings(cell_text(cells[where["value"]]))
            if is_units or is_a_total(cell_text(row[0])) or is_a_remark(row):
                continue
        yield line, cells


def _listed(header: list[Any], lines: Lines, ids: Ids, mark: str | None) -> _Listed:
    """Read a few links at a time, since there may be millions."""
    where, sites = link_columns(header), dict[str, int]()
    codes = {"id1": sites, "id2": sites, "time": {}, "type": {}}
    parts: dict[str, list[Array]] = {name: [] for name in (*codes, "value", "line")}
    links = _only_links(lines, where, filled(header)[1], ids)
    while chunk := list(islice(links, LINKS_AT_ONCE)):
        cells = {name: [row[at] for _, row in chunk] for name, at in where.items()}
        try:
            parts["value"].append(read_entries(cells["value"], mark))
        except BadEntry as error:
            source, target = (id_text(cells[name][error.place])[:40] for name in ("id1", "id2"))
            raise InputError(f"row {chunk[error.place][0]}, from {source!r} to {target!r}: {error}") from None
        for name, known in codes.items():
            parts[name].append(_coded(cells.get(name) or [""] * len(chunk), known))
        parts["line"].append(np.array([line for line, _ in chunk], dtype=np.int32))
    if not parts["line"]:
        raise InputError("there are no links under the header")
    columns = {name: np.concatenate(parts.pop(name)) for name in list(parts)}
    return _Listed(columns, {name: list(known) for name, known in codes.items()})


def read_links(header: list[Any], lines: Lines, ids: Ids, mark: str | None) -> tuple[dict[str, Any], int]:
    """The matrix of each type, as a mean over its times; and how many times there are."""
    columns, labels = _listed(header, lines, ids, mark)
    cure = "; give a site that sends and receives no larvae a link to itself with the value 0"
    ids.require(dict.fromkeys(labels["id1"]), "among the links", cure=cure)
    places = np.array(list(map(ids.find, labels["id1"])), dtype=np.int32)
    source, target = places[columns["id1"]], places[columns["id2"]]

    shape = len(labels["type"]), len(labels["time"]), len(ids), len(ids)
    keys = np.ravel_multi_index((columns["type"], columns["time"], source, target), shape)
    order = np.argsort(keys, kind="stable")
    if (repeats := np.flatnonzero(np.diff(keys[order]) == 0)).size:
        one, other = order[repeats[0]], order[repeats[0] + 1]
        raise InputError(
            f"the link from {ids.ids[source[one]][:40]!r} to {ids.ids[target[one]][:40]!r} is repeated, in "
            f"rows {columns['line'][one]} and {columns['line'][other]}; to average several, add a column time"
        )
    matrices: dict[str, Any] = {}
    for code, kind in enumerate(labels["type"]):
        is_its = columns["type"] == code
        means = columns["value"][is_its] / np.unique(columns["time"][is_its]).size
        matrices[kind] = scipy.sparse.csr_array((means, (source[is_its], target[is_its])), shape[2:])
    return matrices, len(labels["time"])

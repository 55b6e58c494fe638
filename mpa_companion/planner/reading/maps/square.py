"""A larval matrix as a square, with ids along its top and down its side."""

import re
from itertools import chain
from typing import Any

import numpy as np

from mpa_core.numerics import Array

from ....files.errors import InputError
from ..columns import cell_text, listed, plain
from .columns import FIELDS
from .entries import BadEntry, Lines, filled, read_entries
from .files import MOST_SITES
from .ids import Ids, id_text, is_a_remark, is_a_total

FRACTION = r"0[.,]\d+|[\d.,]+[eE][-+]\d+"  # an entry, and no id
FORMATS = (
    "a matrix needs the sites' ids along its top and down its side, or else the columns id1, id2 and value"
)


def read_square(header: list[Any], lines: Lines, ids: Ids, mark: str | None) -> Array:
    first = next(lines, None)
    if first is None:
        raise InputError(f"there are no rows under the header; {FORMATS}")
    (side, width), labels = filled(first[1]), list(map(id_text, header[: filled(header)[1]]))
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
    if all(re.fullmatch(r"V\d+", text) and ids.find(text) is None for text in top):
        raise InputError(f"the header has R's default names V1, V2 and so on; {FORMATS}")
    if len(top) == len(ids) - 1 and ids.find(labels[side]) not in (None, *map(ids.find, top)):
        raise InputError(f"there are no ids down the side; {FORMATS}")
    columns, sources, rows = ids.order_of(top, "along the top"), list[str](), list[Array]()
    for line, row in chain([first], lines):
        source, cells = id_text(row[side]) if side < len(row) else "", row[side + 1 : side + 1 + len(top)]
        if ids.find(source) is None and (is_a_total(source) or is_a_remark(row)):
            continue
        if any(map(cell_text, row[width:])):
            raise InputError(f"row {line} has more cells than the header")
        try:
            rows.append(read_entries(cells + [None] * (len(top) - len(cells)), mark))
        except BadEntry as error:
            raise InputError(
                f"row {line}, from {source[:40]!r} to {top[error.place][:40]!r}: {error}"
            ) from None
        sources.append(source)
        if len(rows) > 2 * MOST_SITES:
            break  # the ids will say what is wrong
    matrix = np.empty((len(ids), len(ids)))
    matrix[np.ix_(ids.order_of(sources, "down the side"), columns)] = rows
    return matrix

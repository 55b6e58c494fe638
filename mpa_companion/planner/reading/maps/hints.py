"""What may have been misread in a table of sites. Each warning names a cure, and none changes a result."""

import re
from collections.abc import Iterator, Sequence

from ....files.text import likeness
from ..cells import is_missing
from ..columns import Column, plain
from .columns import FIELDS, MERE_COUNTERS, SiteTable
from .ids import id_text, is_a_total

ALIKE = 0.85  # a header that is so like a stock's name is probably meant for it


def totals(rows: SiteTable) -> Iterator[str]:
    for line, text in zip(rows.table.lines, rows.ids, strict=True):
        if is_a_total(text):
            yield f"{rows.row} {line} ({text!r}) is taken for a summary; rename it if it is a site"


def other_ids(rows: SiteTable) -> Iterator[str]:
    """A second column of ids could match the matrix just as well, in another order."""
    read = rows.where["site"]
    for column in [] if read.chosen else rows.unread([]):
        is_an_id = plain(column.header) in set(FIELDS["site"].spellings).difference(MERE_COUNTERS)
        if is_an_id and list(map(id_text, rows.table.cells(column.index))) != rows.ids:
            yield (
                f"the ids are read from {read.header!r}, and {column.header!r} has others; if the matrix "
                f'uses those, use --column site="{column.header}"'
            )


def idle_locks(rows: SiteTable) -> Iterator[str]:
    """Under "status", a 1 is Marxan's. Under "lock", it more likely means yes."""
    if (column := rows.where.get("status")) and "status" not in plain(column.header):
        values = {id_text(cell) for cell in rows.table.cells(column.index) if not is_missing(cell)}
        if "1" in values and values <= {"0", "1"}:
            yield (
                f"{column.header!r} locks nothing, since a status of 1 is free, as in Marxan; if it means "
                f'yes, use --column locked_in="{column.header}" or --column locked_out="{column.header}"'
            )


def unread_fields(rows: SiteTable, unread: Sequence[Column], has_places: bool) -> Iterator[str]:
    """Columns that are not read, but could be something that the table lacks."""
    for field, spec in FIELDS.items():
        is_lacking = field not in rows.where and not (has_places and field in ("lon", "lat"))
        for column in unread if spec.hint and (is_lacking or field == "habitat") else ():
            if re.search(spec.hint, plain(column.header)):
                cure = f'use --column {field}="{column.header}"'
                cure += ", or call it after its stock" if field == "habitat" else ""
                yield f"{column.header!r} is not read; if it is the {spec.meaning}, {cure}"
                break


def misspelt_stocks(stocks: Sequence[str], unread: Sequence[Column]) -> Iterator[str]:
    for stock in stocks:
        for column in (each for each in unread if likeness(plain(stock), plain(each.header)) >= ALIKE):
            yield f"{column.header!r} is not read; if it is the habitat of {stock[:40]!r}, spell both alike"

"""Each stock's habitat, from the columns of a table of sites."""

import re
from collections.abc import Sequence
from dataclasses import replace

from mpa_core.numerics import Array

from ....files.errors import InputError
from ..columns import Column, listed, plain
from .columns import FIELDS, SiteTable, stated_unit, unit_if_called
from .ids import quoted


def own_habitat(stock: str, unread: Sequence[Column]) -> Column | None:
    """The column that is called after this stock, perhaps with the word habitat and a unit."""
    name = plain(stock)
    for spelling in (f"habitat{name}", f"{name}habitat", name) if name else ():
        for column in unread:
            if (
                plain(column.header) == spelling
                or unit_if_called(column.header, spelling, "habitat") is not None
            ):
                return replace(column, unit=stated_unit(column.header, "habitat"))
    return None


def read_habitats(
    rows: SiteTable, columns: Sequence[Column | None], stocks: Sequence[str], unread: Sequence[Column]
) -> list[tuple[Array, str]]:
    """For each stock, with its source; or nothing, if the table has no habitat at all."""
    hinted = [column.header for column in unread if re.search(FIELDS["habitat"].hint, plain(column.header))]
    lacking = [stock for stock, column in zip(stocks, columns, strict=True) if not column]
    if lacking and (any(columns) or hinted):
        raise InputError(
            f"no column gives the habitat of {quoted(lacking)}; call one after the stock, or use "
            f"--column habitat=HEADER. The header has: {listed(rows.table.headers)}"
        )
    return [(rows.numbers(column, "habitat"), f"column {column.header!r}") for column in columns if column]

"""Each stock's habitat, from the columns of a table of sites."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mpa_core.numerics import Array

from ....files.errors import InputError
from ..columns import Column, listed, plain
from .columns import FIELDS, SiteTable, stated_unit, unit_if_called
from .ids import quoted

Habitat = tuple[Array, str]  # by site, with its source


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
    rows: SiteTable,
    own: Sequence[Column | None],
    stocks: Sequence[str],
    unread: Sequence[Column],
    has_another_source: bool,
) -> list[Habitat | None]:
    """For each stock, from its `own` column or else the common one. None is left to the other source."""
    columns = [column or (None if has_another_source else rows.where.get("habitat")) for column in own]
    is_hinted = any(re.search(FIELDS["habitat"].hint, plain(column.header)) for column in unread)
    lacking = [stock for stock, column in zip(stocks, columns, strict=True) if not column]
    if lacking and not has_another_source and (any(columns) or is_hinted):
        raise InputError(
            f"no column gives the habitat of {quoted(lacking)}; call one after the stock, or use "
            f"--column habitat=HEADER. The header has: {listed(rows.table.headers)}"
        )
    return [(rows.numbers(each, "habitat"), f"column {each.header!r}") if each else None for each in columns]


def equal_habitats(stocks: int, sites: int) -> tuple[list[Habitat], list[str]]:
    """The last resort, with its warning."""
    doubt = (
        "no habitat is given, so it is taken to be equal at every site; add a column habitat, use "
        "--column habitat=HEADER, or give Marxan's puvspr.dat with --habitat"
    )
    return [(np.ones(sites), "nothing, so it is taken to be equal at every site")] * stocks, [doubt]

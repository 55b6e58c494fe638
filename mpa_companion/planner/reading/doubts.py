"""What may have been misread. Each warning names a column and a cure, and none changes a result."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

import pandas as pd

from .columns import Column, is_own_name, plain
from .guesses import likely_columns, likely_ends, numbers_under
from .inputs import INPUTS, NUMBERS, OTHER_WAY
from .short_headers import foreign_life_headers
from .table import Table

SMALL_CAPACITY = 5  # a column of K that stays below this is seldom a biomass
BIOMASS = r"^(t|s|ss)?b(max|0|mean|cur.*)?$|biomass|scale"


def _ways_out(field: str, header: str) -> str:
    return f'if it is that, use --ignore "{header}"; if not, use --column {field}="{header}"'


def _short_names(rows: pd.DataFrame, where: Mapping[str, Column], table: Table) -> Iterator[str]:
    """Short headers that often mean something else. Our own names raise no doubt among their own kind."""
    found = {field: column.header for field, column in where.items() if not column.chosen}
    for name in INPUTS.keys() - where.keys():  # a range with no centre
        found |= {name: found[f"{name}_low"]} if f"{name}_low" in found else {}
    among_life_history = bool(foreign_life_headers(table.headers))

    def doubt(field: str, otherwise: str) -> str:
        header, meaning = found[field], INPUTS[field].meaning
        return f"{header!r} is read as the {meaning}, but often means {otherwise}; {_ways_out(field, header)}"

    if "m" in found:
        is_usual = INPUTS["natural_mortality"].usual.holds(rows["m"].dropna()).mean() > 0.5
        is_ours = found["m"] in ("m", "m_low") and not among_life_history
        if found["m"].startswith("M") or (is_usual and not is_ours and "natural_mortality" not in where):
            yield doubt("m", "natural mortality")
    if found.get("r", "").startswith("R") and (
        rows["r"].max() > 2 or not all(header == header.upper() for header in table.headers)
    ):
        yield doubt("r", "recruitment")
    if "weight" in plain(found.get("price")) and (among_life_history or not found["price"].islower()):
        yield doubt("price", "a body weight")


def _small_capacity(
    rows: pd.DataFrame, where: Mapping[str, Column], table: Table, unread: Sequence[str]
) -> Iterator[str]:
    """A K that is too small for a biomass is relative to something, or is the k of growth."""
    field = "K" if "K" in where else "K_low"
    column = where.get(field)
    if not column or column.chosen or column.unit or not rows["K"].max() < SMALL_CAPACITY:
        return
    scales = [
        header
        for header in unread
        if re.search(BIOMASS, plain(header)) and (numbers_under(table, header, "K") > SMALL_CAPACITY).any()
    ]
    may_be_growth = "growth_k" not in where
    is_beside_m = plain(where.get("natural_mortality", column).header) == "m"
    is_suspect = may_be_growth and (is_beside_m or foreign_life_headers(table.headers))
    if scales or is_suspect or not is_own_name(column.header, field):
        scale = repr(scales[0]) if scales else "another column"
        growth = f'if it is von Bertalanffy\'s growth constant, use --column growth_k="{column.header}"; '
        yield (
            f"{column.header!r} is read as the unfished biomass, which weights the totals, but it stays "
            f"below {SMALL_CAPACITY} and looks relative; if it is a multiple of {scale}, multiply it out; "
            f'{growth if may_be_growth else ""}if it is right, use --column K="{column.header}"'
        )


def _sizes(table: pd.DataFrame, where: Mapping[str, Column]) -> Iterator[str]:
    for name in (*INPUTS, *(field for field in where if field in NUMBERS.keys() - INPUTS.keys())):
        spec, values = INPUTS[NUMBERS[name]], table[name].to_numpy()
        odd = table[name][pd.notna(values) & ~spec.usual.holds(values)]
        if odd.size:
            source = repr(where[name].header) if name in where else name
            example = f"{odd.iloc[0]:g} in row {odd.index[0]}"
            yield (
                f"{odd.size:,} value(s) of {source}, such as {example}, are implausible for the "
                f"{spec.meaning}, which is usually in {spec.usual}; check its unit and meaning"
            )


def unread_inputs(
    fields: Collection[str], present: Collection[str], table: Table, unread: Sequence[str]
) -> Iterator[str]:
    """Columns that could be one of these inputs, which nothing else gives."""
    for field in fields:
        if field not in present and OTHER_WAY.get(field) not in present:
            for header in likely_columns(table, unread, field)[:3]:
                cure = f'if it is the {INPUTS[field].meaning}, use --column {field}="{header}"'
                yield f"{header!r} is not read, as its name or unit does not say for sure what it is; {cure}"


def _unread_ends(where: Mapping[str, Column], table: Table, unread: Sequence[str]) -> Iterator[str]:
    for field in INPUTS:
        for end in ("low", "high") if field in where else ():
            for header in likely_ends(table, unread, field, where[field], end):
                if f"{field}_{end}" not in where:
                    yield (
                        f"{header!r} is not read; if it is the {end} end of a range, "
                        f'use --column {field}_{end}="{header}"'
                    )


def _units(where: Mapping[str, Column], unread: Sequence[str]) -> Iterator[str]:
    """Units that are stated, but not applied."""
    for field, column in where.items():
        stated = re.search(r"[(\[](.+)[)\]]$", column.header)
        if (
            column.chosen
            and field in NUMBERS
            and stated
            and not column.unit
            and plain(stated[1]) != plain(field)
        ):
            yield (
                f"{stated[1]!r} in {column.header!r} is not a unit that we know for {field}, so its numbers "
                "are taken as they stand, in km and years; if that is wrong, convert them"
            )
    for header in unread if where.keys() & {"K", "msy", "price"} else ():
        if re.fullmatch("(k|msy|price|b|biomass)?units?", plain(header)):
            yield (
                f"{header!r} is not read, so K and price are taken to be in one unit each; if they are not, "
                f'write the unit in each cell, as in "12 t"; if they are, use --ignore "{header}"'
            )


def doubts(
    rows: pd.DataFrame,
    where: Mapping[str, Column],
    table: Table,
    unread: Sequence[str],
    supplied: Collection[str],
    needless: Collection[str],
) -> list[str]:
    """Warnings about these usable rows. `supplied` are the inputs that come from outside the table."""
    found = [
        *_short_names(rows, where, table),
        *_small_capacity(rows, where, table, unread),
        *_sizes(rows, where),
        *unread_inputs([name for name in INPUTS if name not in needless], {*where, *supplied}, table, unread),
        *_unread_ends(where, table, unread),
        *_units(where, unread),
    ]
    if unplaced := ((rows["larval_km"] > 0) & rows["spacing_km"].isna()).sum():
        found.append(
            f"{unplaced:,} stock(s) are planned without their larval_km, which needs the distance between "
            "reserves; use --spacing KM"
        )
    has_size = rows["K"].notna() | rows["msy"].notna()
    for name, total, has_it in (("K", "totals", has_size), ("price", "revenue", rows["price"].notna())):
        if lacking := (~has_it).sum():
            found.append(
                f"{lacking:,} of {len(rows):,} stocks have no {name}, "
                f"and are left out of the {total}; to count them, use --fill {name}=VALUE"
            )
    return found

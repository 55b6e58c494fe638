"""What may have been misread. Each warning names a column and a cure, and none changes a result."""

import re
from collections.abc import Iterator, Mapping, Sequence

import pandas as pd

from .columns import Column, near_misses, plain
from .inputs import INPUTS, OTHER_WAY

# Headers of a life-history table, where k is a growth constant and a weight is a body's.
LIFE_HISTORY = r"l(inf|oo|max|mat|50)|w(inf|oo|max)|t0$|tzero|tmax|maxage|length|longevity"
DATED = r"year|date|^yr"
MORTALITY = (0.01, 3)  # the natural mortalities of fish, per year
GROWTH_CONSTANT = 5  # von Bertalanffy's k stays below this


def _short_names(table: pd.DataFrame, where: Mapping[str, Column], headers: Sequence[str]) -> Iterator[str]:
    """Short headers that often mean something else."""
    found = {field: column.header for field, column in where.items() if not column.chosen}
    life_history = any(re.match(LIFE_HISTORY, plain(header)) for header in headers)

    def doubt(field: str, otherwise: str) -> str:
        header = found[field]
        cures = f'if it is that, use --ignore "{header}"; if not, use --column {field}="{header}"'
        return f"{header!r} is read as the {INPUTS[field].meaning}, but often means {otherwise}; {cures}"

    if "m" in found and (found["m"].startswith("M") or table["m"].dropna().between(*MORTALITY).mean() > 0.5):
        yield doubt("m", "natural mortality")
    if found.get("r", "").startswith("R") and (
        table["r"].max() > 2 or not all(h == h.upper() for h in headers)
    ):
        yield doubt("r", "recruitment")
    if "K" in found and not where["K"].unit and (life_history or table["K"].max() < GROWTH_CONSTANT):
        yield doubt("K", "von Bertalanffy's growth constant")
    if "weight" in plain(found.get("price")):
        yield doubt("price", "a body weight")


def _sizes(table: pd.DataFrame, where: Mapping[str, Column]) -> Iterator[str]:
    for name, spec in INPUTS.items():
        odd = table[name][table[name].notna() & ~spec.usual.holds(table[name])]
        if odd.size:
            source = repr(where[name].header) if name in where else f"--fill {name}"
            example = f"{odd.iloc[0]:g} in row {odd.index[0]}"
            yield (
                f"{odd.size:,} value(s) of {source}, such as {example}, are implausible for the "
                f"{spec.meaning}, which is usually in {spec.usual}; check its unit and meaning"
            )


def _unread(present: set[str], unread: Sequence[str]) -> Iterator[str]:
    """Headers that nearly name an input which nothing else gives."""
    for field in INPUTS:
        if not present & {field, OTHER_WAY.get(field)}:
            for header in near_misses(unread, field)[:3]:
                cure = f'if it is the {INPUTS[field].meaning}, use --column {field}="{header}"'
                yield f"{header!r} is not read, as its name or unit is not one that we know; {cure}"
        for end, words in (("low", "min"), ("high", "max")):
            for header in unread:
                if (
                    plain(header) in (plain(field) + words, words + plain(field))
                    and f"{field}_{end}" not in present
                ):
                    yield (
                        f"{header!r} is not read; if it is the {end} end of a range, "
                        f'use --column {field}_{end}="{header}"'
                    )


def _repeats(table: pd.DataFrame, unread: Sequence[str]) -> Iterator[str]:
    names = table["name"].str.casefold()
    if names.duplicated().any():
        dated = next((f'"{header}"' for header in unread if re.search(DATED, plain(header))), "HEADER")
        example = table["name"][names.duplicated()].iloc[0][:40]
        yield (
            f"{len(names):,} rows share {names.nunique():,} names, such as {example!r}, "
            "and each row counts as a stock; "
            f"to plan only the last assessment of each, use --latest {dated}"
        )


def doubts(
    table: pd.DataFrame,
    where: Mapping[str, Column],
    headers: Sequence[str],
    unread: Sequence[str],
    filled: set[str],
) -> list[str]:
    """Warnings about the usable rows of `table`. `unread` are the headers neither used nor ignored."""
    rows = table[table["usable"]]
    found = [
        *_short_names(rows, where, headers),
        *_sizes(rows, where),
        *_unread(where.keys() | filled, unread),
        *_repeats(rows, unread),
    ]
    for name, total in (("K", "totals"), ("price", "revenue")):
        if lacking := rows[name].isna().sum():
            found.append(
                f"{lacking:,} of {len(rows):,} stocks have no {name}, "
                f"and are left out of the {total}; to count them, use --fill {name}=VALUE"
            )
    return found

"""Read a table of stocks, as people save it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd

from .._files.errors import InputError
from .._files.text import number, readings
from . import sheets
from .columns import INPUTS, RANGES, field_named, locate, matches

MAX_STOCKS = 50_000
HEADER_WITHIN = 50  # rows
SUMMARY = r"((grand |sub-?)?totals?|sum|mean|average):?"
MISSING = {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "unknown", "?", "-", "--", "–", "—"}


@dataclass(frozen=True)
class Stocks:
    """`table` has a row per stock: its name, each input with its low and high, and a note.

    `usable` marks the rows that have what the model needs. The others say why not in their note.
    """

    table: pd.DataFrame

    @property
    def usable(self) -> pd.DataFrame:
        return self.table[self.table["usable"]]

    def scaled(self, fishing: float = 1.0, movement: float = 1.0) -> "Stocks":
        """The same stocks with every fishing mortality and migration rate multiplied."""
        factors = {"f": fishing, "f_over_fmsy": fishing, "m": movement, "movement_km": movement**0.5}
        names = {name + end: factor for name, factor in factors.items() for end in ("", "_low", "_high")}
        return Stocks(
            self.table.assign(**{name: self.table[name] * factor for name, factor in names.items()})
        )


def _text(cell: Any) -> str:
    return "" if cell is None else str(cell).strip()


def _find_table(
    raw: bytes, renamed: Mapping[str, str], sheet: str | None, encoding: str | None
) -> tuple[str, list[Any], list[tuple[int, list[Any]]]]:
    """The sheet or delimiter that names most inputs, its header, and the numbered rows under it."""
    is_workbook, ways = sheets.candidates(raw, sheet, encoding)
    tops: dict[str, list[list[Any]]] = {way: [] for way in ways}
    unreadable = {}
    for way, rows in ways.items():
        try:
            tops[way].extend(islice(rows, HEADER_WITHIN))
        except InputError as error:  # it matters only if this turns out to be the delimiter
            unreadable[way] = error
    scores = {
        (way, i): (len(matches(row, renamed)), 0 if is_workbook else sum(bool(_text(cell)) for cell in row))
        for way, top in tops.items()
        for i, row in enumerate(top)
        if any(map(_text, row))
    }
    if not scores:
        raise next(iter(unreadable.values()), InputError("the file is empty"))
    way, start = max(scores, key=lambda key: scores[key])
    rivals = sorted({other for (other, _), score in scores.items() if score == scores[way, start]})
    if is_workbook and len(rivals) > 1 and scores[way, start][0]:
        raise InputError(f"several sheets hold stocks ({', '.join(rivals)}); choose one with --sheet")
    if way in unreadable:
        raise unreadable[way]
    numbered = enumerate([*tops[way][start + 1 :], *islice(ways[way], sheets.MAX_ROWS)], start + 2)
    body = [(line, row) for line, row in numbered if any(map(_text, row))]
    if len(body) > MAX_STOCKS or (body and body[-1][0] > sheets.MAX_ROWS) or any(map(any, ways[way])):
        raise InputError(f"the limit is {MAX_STOCKS:,} stocks, within the first {sheets.MAX_ROWS:,} rows")
    return "" if is_workbook else way, tops[way][start], body


def _decimal_mark(cells: list[str], delimiter: str) -> str | None:
    """The decimal mark that the unambiguous cells agree on; None if they do not say."""
    marks = {next(iter(found)) for cell in cells if len(found := readings(cell.rstrip("% "))) == 1}
    return (
        marks.pop()
        if len(marks) == 1
        else "."
        if delimiter == "," and not any("," in c for c in cells)
        else None
    )


def _value(cell: Any, field: str, decimal: str | None) -> float:
    text = _text(cell)
    if text.casefold() in MISSING:
        return math.nan
    if type(cell) in (int, float):
        value = float(cell)
    elif "/" in text:  # in a spreadsheet, more often a date than a fraction
        raise InputError(f"{text[:40]!r} is not a number")
    else:
        found = readings(text)
        value = found[decimal] if decimal in found else number(text, decimal)
    if not RANGES[field].holds(value):
        raise InputError(f"{value:g} is outside its range {RANGES[field]}")
    return value


def _complete(table: pd.DataFrame, given: set[str], columns: Mapping[str, str]) -> pd.DataFrame:
    """Give every input a low and a high, and note what each row lacks."""
    notes: list[list[str]] = [[] for _ in range(len(table))]

    def note(rows: Any, text: str) -> None:
        for i in np.flatnonzero(rows):
            notes[i].append(text)

    def refuse(rows: Any, field: str, text: str) -> None:
        if rows.any():
            raise InputError(f"row {table.index[rows][0]}, column {columns.get(field, field)!r}: {text}")

    for name in INPUTS:
        if name in ("K", "price") and name not in given:
            table[name] = 1.0
        low, high = f"{name}_low", f"{name}_high"
        refuse(table[low] > table[name], low, f"the low value is above {name}")
        refuse(table[high] < table[name], high, f"the high value is below {name}")
        note(
            table[name].isna() & table[[low, high]].notna().any(axis=1),
            f"range of {name} unused without {name}",
        )
        table[low], table[high] = table[low].fillna(table[name]), table[high].fillna(table[name])
    has = table.notna()
    implied = table["f_over_fmsy"] * table["r"] / 2
    refuse(
        (implied - table["f"]).abs() > 0.05 * implied + 0.005,
        "f",
        "it disagrees with f_over_fmsy, as Fmsy is r/2",
    )
    by_distance = ~has["m"] & has["movement_km"]
    lacks = {
        "name": table["name"] == "",
        "r": ~has["r"],
        "f or f_over_fmsy": ~has["f"] & ~has["f_over_fmsy"],
        "m or movement_km": ~has["m"] & ~has["movement_km"],
        "spacing_km": by_distance & ~has["spacing_km"],
    }
    summary = table["name"].str.fullmatch(SUMMARY, case=False)
    note(summary, "taken for a summary row; rename it if it is a stock")
    table["usable"] = ~np.any([summary, *lacks.values()], axis=0)
    for what, rows in lacks.items():
        note(rows, f"missing {what}")
    for name in ("K", "price"):
        note(table["usable"] & ~has[name], f"missing {name}, so left out of the totals")
    note(has["m"] & has["movement_km"], "m used, not movement_km")
    note(table["name"].duplicated(keep=False) & ~lacks["name"], "name appears more than once")
    table["note"] = ["; ".join(each) for each in notes]
    table["name"] = table["name"].mask(lacks["name"], [f"(row {line})" for line in table.index])
    return table


def read_stocks(
    source: str | PathLike[str] | bytes,
    *,
    columns: Mapping[str, str] | None = None,
    fill: Mapping[str, float] | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Stocks:
    """Read a CSV or xlsx file, given its path or its bytes. Raises ValueError for an invalid value.

    `columns` maps an input to the file's own header for it. `fill` gives an input one value wherever the
    file has none. The decimal mark, sheet and encoding are detected unless given.
    """
    renamed = {field_named(field): header for field, header in (columns or {}).items()}
    filled = {field_named(field): value for field, value in (fill or {}).items()}
    for field, value in filled.items():
        if field == "name" or not RANGES[field].holds(value):
            raise InputError(f"cannot fill {field} with {value:g}; its range is {RANGES.get(field, 'text')}")
    if not isinstance(source, bytes):
        with open(source, "rb") as file:
            source = file.read(sheets.MAX_BYTES + 1)
    delimiter, header, body = _find_table(source, renamed, sheet, encoding)
    where = locate(header, renamed, filled)
    if not body:
        raise InputError("there are no stocks under the header")
    width = max(i for i, cell in enumerate(header) if _text(cell)) + 1
    for line, row in body:
        if delimiter and len(row) > len(header) and any(map(_text, row[width:])):
            raise InputError(
                f"row {line} has more cells than the header; put quotes around values with {delimiter!r}"
            )
    cells = {field: [row[i] if i < len(row) else None for _, row in body] for field, i in where.items()}
    table = pd.DataFrame(math.nan, index=[line for line, _ in body], columns=list(RANGES))
    table.insert(0, "name", [_text(cell) for cell in cells.pop("name")])
    typed = [cell for column in cells.values() for cell in column if isinstance(cell, str)]
    decimal = decimal or _decimal_mark(list(set(typed)), delimiter)
    headers, problems = {field: _text(header[i]) for field, i in where.items()}, []
    for field, column in cells.items():
        values = np.full(len(column), math.nan)
        for i, cell in enumerate(column):
            try:
                values[i] = _value(cell, field, decimal)
            except InputError as error:
                advice = "; choose with --decimal" if "could be" in str(error) else ""
                problems.append((body[i][0], f"row {body[i][0]}, column {headers[field]!r}: {error}{advice}"))
        table[field] = values
    if problems:
        raise InputError(
            min(problems, key=lambda problem: problem[0])[1]
            + (f" (and {len(problems) - 1} more)" if problems[1:] else "")
        )
    others = {"f": "f_over_fmsy", "f_over_fmsy": "f", "m": "movement_km", "movement_km": "m"}
    for field, value in filled.items():  # never over a row that gives the same input the other way
        table.loc[table[field].isna() & table[others.get(field, field)].isna(), field] = value
    return Stocks(_complete(table, where.keys() | filled.keys(), headers))

"""Read a table of stocks, as people save it, and say what was read."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from ...files.errors import InputError
from . import life_history as life
from . import repeats, sheets
from .agreement import disagreements, infer_f_msy
from .columns import columns_called, field_named, listed
from .doubts import doubts
from .inputs import ENDS, INPUTS, NUMBERS, OF_A_COAST, STAND_INS
from .life_file import LifeFile
from .locating import locate, unread_headers
from .rows import Rows
from .table import Table, find_table, refuse_split_cells
from .values import empty_rows, read_columns, take_units_row


@dataclass(frozen=True)
class Stocks:
    """`table` has a row per stock: its name, each input with its low and high, and a note.

    `usable` marks the rows that have what the model needs. The others say why not in their note. `sources`
    says where each input came from, `units` gives those of K and price, and `options` what else was asked.
    """

    table: pd.DataFrame
    file: str = ""
    sources: Mapping[str, str] = dataclasses.field(default_factory=dict)
    units: Mapping[str, str] = dataclasses.field(default_factory=dict)
    options: Mapping[str, Any] = dataclasses.field(default_factory=dict)
    warnings: Sequence[str] = ()

    @property
    def usable(self) -> pd.DataFrame:
        return self.table[self.table["usable"]]

    def require_usable(self) -> None:
        if self.usable.empty:
            first = self.table.loc[self.table["note"].str.startswith("superseded").idxmin()]
            raise InputError(f"no stock can be planned; row {first.name} is {first['note']}")

    def scaled(self, fishing: float = 1.0, movement: float = 1.0) -> "Stocks":
        """The same stocks with every fishing mortality and migration rate multiplied."""
        factors = {"f": fishing, "f_over_fmsy": fishing, "m": movement, "movement_km": movement**0.5}
        columns = {
            name + end: self.table[name + end].to_numpy() * by
            for name, by in factors.items()
            for end in ENDS
            if by != 1
        }
        asked = {
            name: self.options.get(name, 1) * by
            for name, by in (("fishing", fishing), ("movement", movement))
        }
        return replace(self, table=self.table.assign(**columns), options={**self.options, **asked})


def _fill(rows: Rows, filled: Mapping[str, float], sources: dict[str, str]) -> None:
    """Apply --fill and --spacing, and add them to the `sources`."""
    for field, value in filled.items():
        option = f"--spacing {value:g}" if field == "spacing_km" else f"--fill {field}={value:g}"
        if rows.fill(field, value):
            rows.outside.setdefault(field, option)
            sources[field] = f"{sources[field]}, or else {option}" if field in sources else option
        elif givers := [
            rows.where[name].header for name in (field, STAND_INS.get(field, "")) if name in rows.where
        ]:
            rows.doubts.append(
                f"{option} changed nothing, since {givers[0]!r} gives that in every row; "
                f'to override it, use --ignore "{givers[0]}"'
            )
        else:
            rows.doubts.append(f"{option} changed nothing, since another option gives that in every row")


def _default_to_one(rows: Rows, sources: Mapping[str, str]) -> None:
    """Stocks weigh the same if the table says nothing of their sizes, and so do their catches."""
    has_msy = rows.table[["msy", "msy_low"]].notna().any(axis=None)
    for name in ("price",) if has_msy else ("K", "price"):
        if name not in sources and not {f"{name}_low", f"{name}_high"} <= sources.keys():
            rows.table[name] = 1.0


def _check_fills(filled: Mapping[str, float]) -> None:
    for field, value in filled.items():
        allowed = INPUTS[NUMBERS[field]].allowed if field in NUMBERS else None
        if not (allowed and allowed.holds(value)):
            raise InputError(f"cannot fill {field} with {value:g}; its range is {allowed or 'text'}")


def _idle_options(stocks: Stocks, table: Table, second: LifeFile | None, any_invalid: bool) -> list[str]:
    """Warnings about options that had nothing to act on."""
    asked, is_workbook = stocks.options, not table.delimiter
    idle = [
        f'--ignore "{name}" changed nothing, since the header has: {listed(table.headers)}'
        for name in asked["ignore"]
        if not columns_called(name, table.headers + (second.table.headers if second else []))
    ]
    idle += [
        f'--ignore "{name}" changed nothing, since --column reads it'
        for name in asked["ignore"]
        if name in asked["columns"].values()
    ]
    if asked["skip_invalid"] and not any_invalid:
        idle.append("--skip-invalid changed nothing, since no row has to be skipped")
    if asked["complete_rows"] and not asked["latest"]:
        idle.append("--complete-rows changed nothing, since it acts only with --latest")
    if asked["sheet"] and not is_workbook:
        idle.append("--sheet changed nothing, since this is not a workbook")
    if asked["encoding"] and is_workbook and not second:
        idle.append("--encoding changed nothing, since this is a workbook")
    has_m = stocks.usable["m"].notna()
    has_larvae = (stocks.usable["larval_km"] > 0).any()
    if "--spacing" in stocks.sources.get("spacing_km", "") and has_m.size and has_m.all() and not has_larvae:
        source = stocks.sources.get("m", "the file")
        idle.append(
            f"--spacing changed nothing, since every stock has a migration rate from {source}; "
            "spacing acts only on movement_km and larval_km"
        )
    return idle


def read_stocks(
    source: str | PathLike[str] | bytes,
    *,
    columns: Mapping[str, str] | None = None,
    fill: Mapping[str, float] | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    ignore: Sequence[str] = (),
    skip_invalid: bool = False,
    latest: str | None = None,
    complete_rows: bool = False,
    life_history: str | PathLike[str] | bytes | None = None,
    on_a_map: bool = False,
) -> Stocks:
    """Read a CSV or xlsx file, given its path or its bytes. Raises ValueError for an invalid value.

    `columns` maps an input to the file's own header for it, and `ignore` lists headers to pass over. `fill`
    gives an input one value wherever the file has none. `skip_invalid` lists invalid rows and goes on.
    `latest` is the header by which to keep one row of each name, and `complete_rows` makes that the latest
    row that lacks nothing. `life_history` is a second file, which is joined by name. The decimal mark, sheet
    and encoding are detected unless given. Stocks that are `on_a_map` need no movement, and no spacing.
    """
    renamed = {field_named(field): header for field, header in (columns or {}).items()}
    filled = {field_named(field): value for field, value in (fill or {}).items()}
    ignored = [ignore] if isinstance(ignore, str) else list(ignore)
    _check_fills(filled)
    second = None if life_history is None else LifeFile.read(life_history, renamed, ignored, encoding)
    renamed_here = {
        field: header for field, header in renamed.items() if not (second and second.takes(field))
    }
    supplied = {*filled, *(second.where if second else ())}

    table = find_table(sheets.read_bytes(source), renamed_here, sheet, encoding)
    needless = set(OF_A_COAST) if on_a_map else set()
    where, passed_over = locate(table, renamed_here, ignored, supplied | needless)
    # A table may serve a coast too, so only what could mislead gets a warning.
    for field in sorted(needless & {*filled, *(where.keys() & {"m"})}):
        passed_over.append(f"{field} is not used on a map, where {OF_A_COAST[field]}")
    unused = [column.header for field, column in where.items() if NUMBERS.get(field) in needless]
    where = {field: column for field, column in where.items() if NUMBERS.get(field) not in needless}
    if table.rows:
        refuse_split_cells(table)
        table, where = take_units_row(table, where)
    if not table.rows:
        raise InputError("there are no stocks under the header")
    unread = unread_headers(table, where, [*ignored, *unused])

    rows = empty_rows(table, where)
    if latest:
        repeats.keep_latest(rows, table, latest, complete_rows, supplied | needless)
    own_units = read_columns(rows, table, decimal)
    sources = {"stocks": table.origin} if table.origin else {}
    sources |= {field: f"column {column.header!r}" for field, column in where.items()}
    skipped_there = second.join(rows, table, sources, decimal, skip_invalid) if second else 0
    _fill(rows, {field: value for field, value in filled.items() if field not in needless}, sources)
    _default_to_one(rows, sources)
    rows.complete_ranges()
    life.fault_impossible(rows)
    life.note_unused_lengths(rows)
    infer_f_msy(rows, sources)
    rows.note_pairs()
    rows.settle_invalid(skip_invalid)

    options = {
        "columns": renamed,
        "fill": filled,
        "ignore": ignored,
        "latest": latest,
        "complete_rows": complete_rows,
        "skip_invalid": skip_invalid,
        "life_history": second.name if second else None,
        "decimal": decimal,
        "sheet": sheet,
        "encoding": encoding,
    }
    stocks = Stocks(
        rows.finished(on_a_map),
        "" if isinstance(source, bytes) else Path(source).name,
        sources,
        own_units,
        options,
    )
    warnings = (
        *table.doubts,
        *([f"in {second.name}, {doubt}" for doubt in second.table.doubts] if second else []),
        *disagreements(stocks.usable, rows, table, unread),
        *doubts(stocks.usable, where, table, unread, supplied, needless),
        *repeats.doubts(stocks.usable, table, unread),
        *life.doubts(stocks.usable, rows),
        *passed_over,
        *rows.doubts,
        *_idle_options(stocks, table, second, bool(rows.invalid or skipped_there)),
    )
    return replace(stocks, warnings=warnings)

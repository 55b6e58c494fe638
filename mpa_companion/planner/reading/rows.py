"""Row by row: what is invalid, what is missing, what is filled in, and what can be planned."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...files.errors import InputError
from ...files.text import readings
from .cells import MISSING
from .columns import Column, cell_text
from .inputs import INPUTS, NUMBERS, OTHER_WAY, PAIRS, STAND_INS, TIME_SCALE

SUMMARY = r"((grand |sub-?)?totals?|sum|mean|average):?"


def _recency(cell: Any) -> tuple[float, ...]:
    """A year, a season such as 2019/20, or a date with its year first, in a form that sorts."""
    text = cell_text(cell)
    if text.casefold() in MISSING:
        return ()
    if re.match(r"\d{4}[-/]\d", text):
        return tuple(map(float, re.findall(r"\d+", text)))
    if month_first := re.fullmatch(r"(0?[1-9]|1[0-2])[./-]((?:19|20)\d\d)", text):
        return float(month_first[2]), float(month_first[1])
    if not (found := readings(text)):
        raise InputError(f"{text[:40]!r} is not a number, or a date with its year first")
    return (found.get(".", found.get(",", 0)),)


class Rows:
    """The table as it is completed. It is indexed by the file's row numbers."""

    def __init__(self, table: pd.DataFrame, where: Mapping[str, Column]) -> None:
        self.table, self.where = table, where
        self.notes: dict[int, list[str]] = {line: [] for line in table.index}
        self.invalid: dict[int, list[str]] = {}
        self.left_out = pd.Series(False, table.index)
        self.doubts: list[str] = []
        self.outside: dict[str, str] = {}  # the source of each input that is not from this table
        self.superseded: dict[int, int] = {}  # by which row
        self._blamed: dict[int, str] = {}  # the header of each invalid row's first fault

    def label(self, field: str) -> str:
        """An input as a message names it: by its header, if it has a column."""
        if field in self.where:
            return repr(self.where[field].header)
        return f"{field} from {self.outside[field]}" if field in self.outside else field

    def note(self, rows: pd.Series, text: str) -> None:
        for line in self.table.index[rows & ~self.left_out]:
            self.notes[line].append(text)

    def leave_out(self, rows: pd.Series, why: str) -> None:
        self.note(rows, why)
        self.left_out |= rows

    def fault(self, faults: Mapping[int, str], field: str) -> None:
        """Invalid values, by row. In an `optional` column they are dropped, with a warning."""
        column = self.where.get(field, Column(-1, field))
        faults = {line: why for line, why in faults.items() if not self.left_out[line]}
        for line, why in faults.items():
            kept = self.notes[line] if column.optional else self.invalid.setdefault(line, [])
            kept.append(f"{'column ' if field in self.where else ''}{self.label(field)}: {why}")
            if not column.optional:
                self._blamed.setdefault(line, column.header if field in self.where else "")
        if column.optional and faults:
            self.table.loc[list(faults), field] = np.nan
            line, why = next(iter(faults.items()))
            cure = f'correct them, or use --ignore "{column.header}"'
            self.doubts.append(
                f"{len(faults):,} value(s) of {column.header!r} are left out (row {line}: {why}); {cure}"
            )

    def keep_latest(self, header: str, cells: list[Any], eligible: Sequence[bool]) -> None:
        """Of the rows that share a name, plan only the latest by this column, an `eligible` one if any is."""
        names, recency = self.table["name"].str.casefold(), {}
        for line, cell, is_eligible in zip(self.table.index, cells, eligible, strict=True):
            try:
                recency[line] = is_eligible, _recency(cell)
            except InputError as error:
                raise InputError(f"row {line}, column {header!r}: {error}") from None
        latest = {names[line]: line for line in sorted(recency, key=lambda line: recency[line])}
        earlier = (names.map(latest) != self.table.index) & (names != "")
        for line in self.table.index[earlier]:
            self.notes[line].append(f"superseded by row {latest[names[line]]}")
        self.left_out |= earlier
        self.superseded = {line: latest[name] for line, name in names[earlier].items()}
        for kept in {kept for line, kept in self.superseded.items() if recency[line][1] > recency[kept][1]}:
            self.notes[kept].append("a later row is incomplete")
        if not earlier.any():
            self.doubts.append(f"--latest {header} changed nothing, since no name is repeated")
        if ties := {
            names[line] for line in self.table.index[earlier] if recency[line] == recency[latest[names[line]]]
        }:
            cure = "if they are different stocks, give them different names"
            self.doubts.append(
                f"{len(ties):,} name(s) have several rows for their latest {header!r}, "
                f"and the last is used; {cure}"
            )

    def fill(self, field: str, value: float) -> bool:
        """Never over a row that gives the same input the other way. Says whether any cell took the value."""
        empty = self.table[field].isna() & self.table[STAND_INS.get(field, field)].isna() & ~self.left_out
        empty &= ~self.table.index.isin(list(self.invalid))
        self.table.loc[empty, field] = value
        return bool(empty.any())

    def complete_ranges(self) -> None:
        """Give every input a centre where it has only a range, and a range where it has only a centre."""
        table = self.table
        for name in INPUTS:
            low, high = f"{name}_low", f"{name}_high"
            if not table[low].count() + table[high].count():
                table[low] = table[high] = table[name]
                continue
            has_ends = table[[low, high]].notna()
            centred = table[name].isna() & table[OTHER_WAY.get(name, name)].isna() & has_ends.all(axis=1)
            for rows, mean, centre in (
                (centred & (table[low] > 0), "geometric", np.sqrt(table[low] * table[high])),
                (centred & (table[low] == 0), "arithmetic", table[high] / 2),
            ):
                table.loc[rows, name] = centre
                self.note(rows, f"{name} is the {mean} mean of its range")
            self.note(table[name].isna() & has_ends.any(axis=1), f"range of {name} unused without {name}")
            self.fault(
                dict.fromkeys(table.index[table[low] > table[name]], f"the low value is above {name}"), low
            )
            self.fault(
                dict.fromkeys(table.index[table[high] < table[name]], f"the high value is below {name}"), high
            )
            for end in (low, high):
                table[end] = table[end].fillna(table[name]).where(table[name].notna())

    def note_pairs(self) -> None:
        """Say which is used, where a row gives one thing in two ways."""
        for first, second in PAIRS[1:]:
            self.note(self.table[first].notna() & self.table[second].notna(), f"{first} used, not {second}")

    def settle_invalid(self, skip: bool) -> None:
        """Stop at the first invalid row, or with `skip`, list them all and go on."""
        if self.invalid and not skip:
            line, count = min(self.invalid), sum(map(len, self.invalid.values()))
            more = f" (and {count - 1:,} more)" if count > 1 else ""
            header = self._blamed[line]
            doubt = "that is recruitment" if header == "R" else "that column should not be read"
            ignoring = f'; if {doubt}, use --ignore "{header}"' if header else ""
            raise InputError(
                f"row {line}, {self.invalid[line][0]}{more}; "
                f"to plan the other rows, use --skip-invalid{ignoring}"
            )
        for line, reasons in self.invalid.items():
            self.notes[line] = [f"invalid {reason}" for reason in reasons]
        self.left_out |= self.table.index.isin(list(self.invalid))
        if self.invalid:
            lines = sorted(self.invalid)
            shown = ", ".join(map(str, lines[:10])) + (", ..." if lines[10:] else "")
            self.doubts.append(f"{len(lines):,} invalid row(s) are skipped ({shown}); their notes say why")

    def finished(self, on_a_map: bool) -> pd.DataFrame:
        """The table, with whether each row is `usable`, and its `note`."""
        table, has = self.table, self.table.notna()
        self.leave_out(
            table["name"].str.fullmatch(SUMMARY, case=False),
            "taken for a summary row; rename it if it is a stock",
        )
        time_scale = "r, f_msy or a life history" if has[list(TIME_SCALE[1:])].any(axis=None) else "r"
        lacks = {
            "name": table["name"] == "",
            time_scale: ~(table[list(TIME_SCALE)] > 0).any(axis=1),
            "f or f_over_fmsy": ~has["f"] & ~has["f_over_fmsy"],
        }
        if not on_a_map:
            lacks["m or movement_km"] = ~has["m"] & ~has["movement_km"]
            lacks["spacing_km"] = ~has["m"] & has["movement_km"] & ~has["spacing_km"]
        for what, rows in lacks.items():
            self.note(rows, f"missing {what}")
        usable = ~self.left_out & ~np.any(list(lacks.values()), axis=0)
        if lost := sorted({line for line in self.superseded.values() if not usable[line]}):
            self.doubts.append(
                f"{len(lost):,} stock(s) are not planned, since --latest chose an incomplete row, such as "
                f"row {lost[0]}; to take the last complete row of each, use --complete-rows"
            )
        larvae = usable & (table["larval_km"] > 0)
        self.note(larvae & ~has["spacing_km"], "larval_km unused without spacing_km")
        self.note(
            larvae & has["spacing_km"] & has["r"] & ~has["natural_mortality"],
            "natural_mortality assumed to be r/2",
        )
        self.note(usable & ~has["K"] & ~has["msy"], "missing K, so left out of the totals")
        self.note(usable & ~has["price"], "missing price, so left out of the revenue")
        names = table["name"].str.casefold().where(usable)
        self.note(usable & names.duplicated(keep=False), "name appears more than once")
        unnamed = [f"(row {line})" for line in table.index]
        notes = ["; ".join(each) for each in self.notes.values()]
        return table.assign(name=table["name"].mask(lacks["name"], unnamed), usable=usable, note=notes)[
            ["name", *NUMBERS, "usable", "note"]
        ]

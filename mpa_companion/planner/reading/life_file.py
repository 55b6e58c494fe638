"""Life histories in a second file, joined to the stocks by name."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

import pandas as pd

from ...files.errors import InputError
from . import life_history, sheets
from .agreement import RATES, compared
from .columns import Column, candidates, cell_text, columns_called, listed, plain, some_of
from .doubts import unread_inputs
from .guesses import holds_words
from .inputs import ENDS, LIFE_HISTORY, NAME_HINT, NUMBERS, OTHER_NAMES
from .locating import first_choices, refuse_sideways, unread_headers
from .rows import SUMMARY, Rows
from .short_headers import settle_among_life_histories
from .table import Kind, Table, find_table, refuse_split_cells
from .values import empty_rows, read_columns, take_units_row

UNNAMED = "the life-history file"  # for one that is given as bytes
SHOWN = 10  # names in a warning
FIELDS = [field for field, name in NUMBERS.items() if name in LIFE_HISTORY]
MIXED_UNITS = 5  # the ratio between one species' final lengths that suggests mm beside cm


@contextmanager
def _errors_in(file: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        # --sheet chooses among the sheets of the stocks' workbook only.
        message = str(error).replace("use --sheet NAME", "save the life histories by themselves")
        raise InputError(f"in {file}, {message}") from None


def _like_life_histories(fields: Collection[str]) -> tuple[int, ...]:
    return (sum(NUMBERS.get(field) in (*LIFE_HISTORY, "m", "K") for field in fields),)


def _keys(table: Table, index: int) -> pd.Series:
    """A column's names without their case, spacing and punctuation, by row."""
    return pd.Series([plain(cell) for cell in table.cells(index)], table.lines, dtype=str)


def _names(names: pd.Series) -> str:
    return some_of([repr(name[:40]) for name in names.unique()], SHOWN)


@dataclass(frozen=True)
class LifeFile:
    """`where` has the columns of its life-history inputs. That of its names depends on the stocks."""

    name: str
    table: Table
    where: Mapping[str, Column]
    doubts: Sequence[str]

    @classmethod
    def read(
        cls,
        source: str | PathLike[str] | bytes,
        renamed: Mapping[str, str],
        ignored: Sequence[str],
        encoding: str | None,
    ) -> "LifeFile":
        name = UNNAMED if isinstance(source, bytes) else Path(source).name
        renamed = {field: header for field, header in renamed.items() if field in FIELDS}
        with _errors_in(name):
            kind = Kind(likeness=_like_life_histories)
            table = find_table(sheets.read_bytes(source), renamed, None, encoding, kind)
            here = {
                field: header for field, header in renamed.items() if columns_called(header, table.headers)
            }
            found = candidates(table.headers, here, ignored)
            refuse_sideways(table, found)
            refuse_split_cells(table)
            doubts = settle_among_life_histories(found)
            chosen, passed_over = first_choices({field: found[field] for field in FIELDS if field in found})
            where = {field: replace(column, optional=False) for field, column in chosen.items()}
            if not (where and table.rows):
                raise InputError(
                    f"there is no life history, such as a column {', '.join(LIFE_HISTORY[:3])} or l_inf with "
                    f"rows under it; name a column with --column. The header has: {listed(table.headers)}"
                )
            if sign := life_history.logarithms(table, where):
                raise InputError(sign)
        hints = unread_inputs(LIFE_HISTORY, where, table, unread_headers(table, where, ignored))
        return cls(name, table, where, [*doubts, *passed_over, *hints])

    def takes(self, field: str) -> bool:
        """Whether the user's --column for this field names a column of this file."""
        return field in self.where and self.where[field].chosen

    def _name_columns(self, stocks: Table, name: Column) -> tuple[int, int]:
        """The stocks' column of names and this file's that match in the most rows, `name` if it ties."""
        ours = [name.index] + [
            index
            for index, header in enumerate(stocks.headers)
            if re.fullmatch(f"name|{OTHER_NAMES}", plain(header))
        ]
        theirs = {
            index: set(_keys(self.table, index)) - {""}
            for index, header in enumerate(self.table.headers)
            if re.search(NAME_HINT, plain(header)) or holds_words(self.table, header)
        }
        keys = {index: _keys(stocks, index) for index in ours}
        matches = {
            (one, other): keys[one].isin(names).sum() for one in keys for other, names in theirs.items()
        }
        if not any(matches.values()):
            examples = [cell_text(self.table.cells(index)[0])[:40] for index in theirs]
            raise InputError(
                f"no row has the name of a stock, such as {cell_text(stocks.cells(name.index)[0])[:40]!r}; "
                f"its first row has {some_of(list(map(repr, examples)), 4) or 'no name'}; "
                "spell the names alike in both files"
            )
        return max(matches, key=lambda pair: matches[pair])

    def _rows(self, index: int, wanted: pd.Series, decimal: str | None, skip_invalid: bool) -> Rows:
        """This file's rows, named by that column. Those that no stock wants are left out unjudged."""
        table, where = take_units_row(
            self.table, {"name": Column(index, self.table.headers[index]), **self.where}
        )
        rows = empty_rows(table, where)
        rows.table["key"] = _keys(table, index)
        rows.left_out = ~rows.table["key"].isin(set(wanted) - {""})
        read_columns(rows, table, decimal)
        rows.complete_ranges()
        life_history.fault_impossible(rows)
        rows.settle_invalid(skip_invalid)
        return rows

    def _listing(self, rows: Rows, keys: pd.Series, lives: Rows) -> Iterator[str]:
        """What did not match on either side, and what matched more than once."""
        theirs, valid = lives.table, lives.table[~lives.left_out]
        lacking = rows.table["name"][~keys.isin(valid["key"]) & ~rows.left_out & (keys != "")]
        lacking = lacking[~lacking.str.fullmatch(SUMMARY, case=False)]
        if lacking.size:
            yield f"{lacking.nunique():,} stock(s) get no life history from {self.name}: {_names(lacking)}"
        spare = theirs["name"][~theirs["key"].isin(keys) & (theirs["key"] != "")]
        if spare.size:
            yield f"{spare.nunique():,} name(s) in {self.name} match no stock: {_names(spare)}"
        repeated = valid["name"][valid["key"].duplicated()]
        if repeated.size:
            yield (
                f"{repeated.nunique():,} name(s) have several rows in {self.name}, "
                f"and the median of each input is used: {_names(repeated)}"
            )
        lengths = valid.groupby("key")["l_inf"]
        mixed = valid["name"][lengths.transform("max") > MIXED_UNITS * lengths.transform("min")]
        if mixed.size:
            yield (
                f"the final lengths of {_names(mixed)} in {self.name} differ more than {MIXED_UNITS}-fold; "
                'if mm and cm are mixed, write the unit in each cell, as in "450 mm"'
            )

    def _copy(self, rows: Rows, joined: pd.DataFrame, sources: dict[str, str]) -> None:
        """Give the stocks each input, with its range, where their own table has none."""
        for name in LIFE_HISTORY:
            column = self.where.get(name) or self.where.get(f"{name}_low")
            if column is None:
                continue
            source, fields = f"column {column.header!r} of {self.name}", [name + end for end in ENDS]
            own = rows.label(name), rows.table[name].mask(rows.left_out)
            if found := compared(rows.table["name"], own, (source, joined[name]), RATES):
                rows.doubts.append(f"{found}; the table of stocks is used")
            empty = rows.table[fields].isna().all(axis=1) & joined[name].notna()
            rows.table.loc[empty, fields] = joined.loc[empty, fields]
            if empty.any():
                rows.outside[name] = source
                sources[name] = f"{sources[name]}, or else {source}" if name in sources else source

    def join(
        self, rows: Rows, stocks: Table, sources: dict[str, str], decimal: str | None, skip_invalid: bool
    ) -> int:
        """Add the life histories to `rows` and to `sources`, and return how many rows were skipped."""
        with _errors_in(self.name):
            ours, theirs = self._name_columns(stocks, rows.where["name"])
            keys = _keys(stocks, ours)
            lives = self._rows(theirs, keys, decimal, skip_invalid)
        medians = lives.table[~lives.left_out].groupby("key")[FIELDS].median()
        self._copy(rows, medians.reindex(keys).set_axis(keys.index), sources)
        sources["life_history"] = (
            f"{self.name}, joining its {self.table.headers[theirs]!r} to {stocks.headers[ours]!r}"
        )
        rows.note(~keys.isin(lives.table["key"]), f"not in {self.name}")
        for line, reasons in lives.invalid.items():
            rows.note(keys == lives.table["key"][line], f"skipped row {line} of {self.name}, {reasons[0]}")
        rows.doubts += [f"in {self.name}, {doubt}" for doubt in (*self.doubts, *lives.doubts)]
        rows.doubts += self._listing(rows, keys, lives)
        return len(lives.invalid)

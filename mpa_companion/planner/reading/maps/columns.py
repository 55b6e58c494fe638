"""Which column of a table of sites holds what, and its values."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from mpa_core._model import SHARE, Range
from mpa_core.numerics import Array

from ....files.errors import InputError
from .. import units
from ..cells import decimal_mark, is_missing, read_numbers
from ..columns import Column, cell_text, columns_called, listed, plain, splits
from ..inputs import Input
from ..table import Table
from .ids import id_text

AMOUNT, DISTANCE, LONGITUDE, LATITUDE = Range(0, 1e18), Range(-1e9, 1e9), Range(-180, 360), Range(-90, 90)
TEXT = Range()


def _field(meaning: str, kind: str, allowed: Range, spellings: str = "", hint: str = "") -> Input:
    return Input(meaning, kind, allowed, allowed, tuple(spellings.split()), hint)


# The spellings are plain, and the likeliest comes first.
FIELDS = {
    "site": _field(
        "site's id",
        "",
        TEXT,
        "siteid puid pu planningunit planningunitid unitid cellid reefid id "
        "featureid sitename name fid objectid",
    ),
    "site_name": _field("site's name", "", TEXT, "name label"),
    "habitat": _field("habitat", "area", AMOUNT, "habitatarea habitatamount", "habitat"),
    "closed": _field(
        "share that is closed today",
        "ratio",
        SHARE,
        "closedtoday closedshare shareclosed existing protected",
        "closed|protect|exist|notake|^(is|in)?(mpa|reserve)s?$",
    ),
    "cost": _field("cost", "price", AMOUNT, hint="cost"),
    "status": _field("status", "", TEXT, "lock locked lockstatus", "status"),
    "locked_in": _field("lock", "ratio", SHARE, "lockin"),
    "locked_out": _field("lock", "ratio", SHARE, "lockout"),
    "x_km": _field("place", "length", DISTANCE, "x xloc xcoord easting"),
    "y_km": _field("place", "length", DISTANCE, "y yloc ycoord northing"),
    "lon": _field("longitude", "ratio", LONGITUDE, "longitude long lng decimallongitude", "longitude|lon$"),
    "lat": _field("latitude", "ratio", LATITUDE, "latitude decimallatitude", "latitude|lat$"),
}
MERE_COUNTERS = ("featureid", "fid", "objectid", "sitename", "name")  # seldom rivals to another id
DEGREES = r"(?i)°?[\s_]*((decimal[\s_]*)?deg(rees?)?|dd)?[\s_]*[nesw]?"
TRUTHS = {"yes": 1, "y": 1, "true": 1, "closed": 1, "no": 0, "n": 0, "false": 0, "open": 0}


def _is_a_unit(field: str, text: str) -> bool:
    if field in ("lon", "lat") or field in ("x_km", "y_km") and "deg" in text.casefold():
        return bool(re.fullmatch(DEGREES, text))
    kinds = (FIELDS[field].kind, "length", "ratio") if field == "habitat" else (FIELDS[field].kind,)
    return any(units.factor(kind, text) for kind in kinds)


def unit_if_called(header: str, spelling: str, field: str) -> str | None:
    """The unit that a header adds to this plain spelling, which may be none; None for any other header."""
    if plain(header) == spelling and "%" not in header:
        return "km" if spelling.endswith("km") else ""
    for name, unit in splits(header):
        is_a_remark = header.endswith((")", "]")) and field in ("habitat", "cost") and name != "habitat"
        if plain(name) == spelling and (_is_a_unit(field, unit) or is_a_remark):
            return unit
    return None


def stated_unit(header: str, field: str) -> str:
    return next((unit for _, unit in splits(header) if _is_a_unit(field, unit)), "")


def site_fields(headers: Sequence[str], renamed: Mapping[str, str]) -> dict[str, list[Column]]:
    """For each field that this row names, the columns with its likeliest spelling."""
    found = {
        field: [Column(i, headers[i], stated_unit(headers[i], field), chosen=True) for i in places]
        for field, name in renamed.items()
        if (places := columns_called(name, headers))
    }
    taken = {column.index for columns in found.values() for column in columns}
    for field in (field for field in FIELDS if field not in renamed):
        for spelling in (plain(field), *FIELDS[field].spellings):
            columns = [
                Column(index, header, unit)
                for index, header in enumerate(headers)
                if index not in taken and plain(header).startswith(spelling)
                if (unit := unit_if_called(header, spelling, field)) is not None
            ]
            if columns:
                found[field] = columns
                taken |= {column.index for column in columns}
                break
    return found


@dataclass(frozen=True)
class SiteTable:
    """A table with a row for each site. `row` is what the file calls one."""

    table: Table
    where: Mapping[str, Column]
    decimal: str | None
    row: str = "row"

    @cached_property
    def ids(self) -> list[str]:
        return list(map(id_text, self.table.cells(self.where["site"].index)))

    @cached_property
    def _mark(self) -> str | None:
        others = [column for field, column in self.where.items() if not field.startswith("site")]
        cells = {cell for each in others for cell in self.table.cells(each.index) if isinstance(cell, str)}
        return self.decimal or decimal_mark(cells, self.table.delimiter)

    def refusal(self, column: Column, faults: Mapping[int, str]) -> InputError:
        """`faults` says what is wrong, by the place among the sites."""
        first, more = min(faults), f" (and {len(faults) - 1:,} more)" if len(faults) > 1 else ""
        site = f"{self.row} {self.table.lines[first]} (site {self.ids[first][:40]!r})"
        return InputError(f"{site}, column {column.header!r}: {faults[first]}{more}")

    def numbers(self, column: Column, field: str) -> Array:
        """Every site must have one. A share may also be yes or no."""
        spec, cells = FIELDS[field], [_as_a_number(cell, field) for cell in self.table.cells(column.index)]
        unit = column.unit if units.factor(spec.kind, column.unit) else ""
        texts = {cell for cell in cells if isinstance(cell, str)}
        read = read_numbers(cells, spec, unit, self._mark or decimal_mark(texts, self.table.delimiter))
        cure = "; write 0 where there is none" if spec.allowed.low == 0 else ""
        missing = {
            int(place): f"the value is missing{cure}" for place in np.flatnonzero(np.isnan(read.values))
        }
        if faults := missing | read.gaps | read.invalid:
            error = self.refusal(column, faults)
            is_no_share = spec.allowed == SHARE and min(faults) in read.invalid
            raise (
                InputError(f"{error}; write a share as 0.3 or 30%, or as yes or no") if is_no_share else error
            )
        is_west_or_south = field in ("lon", "lat") and column.unit[-1:] in ("W", "w", "S")
        return -abs(read.values) if is_west_or_south else read.values

    def called(self, name: str, field: str, purpose: str) -> Column:
        """The column that the user typed."""
        headers = self.table.headers
        if len(places := columns_called(name, headers)) != 1:
            fault = "are several columns" if places else "is no column"
            raise InputError(f"there {fault} {name!r} {purpose}; the header has: {listed(headers)}")
        return Column(places[0], headers[places[0]], stated_unit(headers[places[0]], field), chosen=True)

    def unread(self, others: Collection[Column]) -> list[Column]:
        used = {column.index for column in (*self.where.values(), *others)}
        headers = enumerate(self.table.headers)
        return [Column(index, header) for index, header in headers if header and index not in used]

    def without_a_row_of_units(self) -> "SiteTable":
        """A first row with no id and no number gives the columns' units."""
        line_one = [cell_text(cell).strip("()[]") for cell in self.table.rows[0][1]]
        has_no_id = is_missing(self.ids[0]) or plain(self.ids[0]) in ("unit", "units", "text")
        if not has_no_id or any(re.fullmatch(r"[-+.,\d]*\d", text) for text in line_one):
            return self
        stated = dict(enumerate(line_one))
        where = {
            field: replace(column, unit=unit)
            if _is_a_unit(field, unit := stated.get(column.index, "?")) and unit
            else column
            for field, column in self.where.items()
        }
        return replace(self, table=replace(self.table, rows=self.table.rows[1:]), where=where)


def _as_a_number(cell: Any, field: str) -> Any:
    """Yes and no become 1 and 0, and 119.5°W becomes -119.5."""
    text = cell_text(cell)
    if FIELDS[field].allowed == SHARE and text.casefold() in TRUTHS:
        return f"{100 * TRUTHS[text.casefold()]}%"  # whatever the column's unit
    if field in ("lon", "lat") and (found := re.fullmatch(r"([-−]?[\d.,]+)\s*(?:°|°?\s*([NESW]))", text)):
        return "-" * (found[2] in ("S", "W")) + found[1]
    return cell

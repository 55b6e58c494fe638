"""From a column's cells to numbers in the planner's units."""

import math
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from mpa_core.numerics import Array

from ...files.errors import InputError
from ...files.text import number, readings
from . import units
from .columns import FULL_WIDTH, cell_text
from .inputs import Input
from .number_formats import Percentage
from .sheet import FORMULA

MISSING = {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "unknown", "?", "-", "--", "–", "—"}
SPREADSHEET_ERRORS = {"#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!"}


@dataclass
class Numbers:
    """A column's values, NaN where there is none. `invalid` and `gaps` say why, by position."""

    values: Array
    unit: str
    invalid: dict[int, str] = field(default_factory=dict)
    gaps: dict[int, str] = field(default_factory=dict)
    bare: int = 0  # how many cells state no unit


def is_missing(cell: Any) -> bool:
    return cell_text(cell).casefold() in MISSING | SPREADSHEET_ERRORS


def decimal_mark(cells: set[str], delimiter: str) -> str | None:
    """The decimal mark that the unambiguous cells agree on; None if they do not say."""
    numbers = [units.split_cell(cell.strip())[0] for cell in cells]
    marks = {next(iter(found)) for text in numbers if len(found := readings(text)) == 1}
    if len(marks) == 1:
        return marks.pop()
    return "." if delimiter == "," and not any("," in cell for cell in cells) else None


def _number_and_unit(cell: Any, decimal: str | None) -> tuple[float, str]:
    if isinstance(cell, Percentage):
        return float(cell), "-"  # already a plain ratio, whatever its column's unit
    if type(cell) in (int, float):
        return float(cell), ""
    text, unit = units.split_cell(cell_text(cell).translate(FULL_WIDTH))
    if "/" in text or re.match(r"[-–:]\s*\d", unit):  # a date, a time or a range; seldom a fraction
        raise InputError(f"{cell_text(cell)[:40]!r} is not a number")
    found = readings(text)
    try:
        return (found[decimal] if decimal in found else number(text, decimal)), unit
    except InputError as error:
        raise InputError(
            f"{error}; choose with --decimal . or --decimal ," if len(found) == 2 else str(error)
        ) from None


def _scale(spec: Input, unit: str, column_unit: str) -> float:
    """What turns a cell in its own `unit`, or else its column's, into the value that is planned with."""
    scale = units.factor(spec.kind, unit or column_unit)
    if unit == "-" and spec.kind == "rate" and (per_time := units.factor("rate", column_unit)):
        is_in_percent = "%" in column_unit or "percent" in column_unit.casefold()
        return per_time * (100 if is_in_percent else 1)  # a plain ratio, for the column's unit of time
    if unit == "-" or (unit == "%" and scale is None):
        return 0.01 if unit == "%" else 1.0  # a share of anything
    if scale and unit and spec.kind in units.KEPT_AS_GIVEN:
        scale = units.conversion(spec.kind, unit, column_unit)
        if scale is None:
            raise InputError(f"the unit {unit!r} cannot be converted to the column's {column_unit!r}")
    if scale is None:
        raise InputError(f"{(unit or column_unit)[:40]!r} is not a unit that we know for the {spec.meaning}")
    return scale


def read_numbers(cells: list[Any], spec: Input, unit: str, decimal: str | None) -> Numbers:
    """`unit` is the column's. With none, an amount, price, size or area takes that of its first cell."""
    read = Numbers(np.full(len(cells), math.nan), unit)
    for place, cell in enumerate(cells):
        text = cell_text(cell)
        if cell is FORMULA:
            read.gaps[place] = "a formula with no stored value; open the workbook and save it"
        elif text.casefold() in SPREADSHEET_ERRORS:
            read.gaps[place] = text
        elif text.casefold() not in MISSING:
            try:
                value, own_unit = _number_and_unit(cell, decimal)
                if (
                    not read.unit
                    and spec.kind in (*units.KEPT_AS_GIVEN, "size", "area")
                    and own_unit != "-"
                    and units.factor(spec.kind, own_unit)
                ):
                    read.unit = own_unit
                read.bare += not own_unit
                value *= _scale(spec, own_unit, read.unit)
                if not spec.allowed.holds(value):
                    raise InputError(f"{value:g} is outside its range {spec.allowed}")
                read.values[place] = value
            except InputError as error:
                read.invalid[place] = str(error)
    return read

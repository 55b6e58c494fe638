"""The planner's inputs, and how to find them in a header row."""

import re
from collections.abc import Mapping
from typing import Any

from .._files.errors import InputError
from .._files.text import nearest
from .._model import Range

INPUTS = {
    "r": Range(1e-4, 100),
    "f": Range(0, 100),
    "f_over_fmsy": Range(0, 100),
    "m": Range(0, 1e8),
    "movement_km": Range(0, 1e5),
    "spacing_km": Range(1e-3, 1e5),
    "K": Range(0, 1e18, "(]"),
    "price": Range(0, 1e18),
}
RANGES = {f"{name}{end}": allowed for name, allowed in INPUTS.items() for end in ("", "_low", "_high")}
FIELDS = ("name", *RANGES)
REQUIRED = (("name",), ("r",), ("f", "f_over_fmsy"), ("m", "movement_km"))  # one of each group
_SYNONYMS = {"price": "weight", "f_over_fmsy": "f/fmsy", "spacing_km": "spacing"}


def _plain(header: Any) -> str:
    """A header without its case, spacing and punctuation."""
    return re.sub(r"[\W_]", "", str("" if header is None else header).casefold())


def _spellings(field: str) -> list[str]:
    base = re.sub("_(low|high)$", "", field)
    return [field, *([field.replace(base, _SYNONYMS[base], 1)] if base in _SYNONYMS else [])]


def field_named(typed: str) -> str:
    """The input that the user means in an option."""
    for field in FIELDS:
        if _plain(typed) in map(_plain, _spellings(field)):
            return field
    raise InputError(f"there is no input {typed!r}; did you mean {nearest(typed, FIELDS)}?")


def matches(row: list[Any], renamed: Mapping[str, str]) -> dict[str, list[int]]:
    """For each input that this row names, the columns that could be it."""
    plain, taken = [_plain(cell) for cell in row], {_plain(header) for header in renamed.values()}
    found = {}
    for field in FIELDS:
        for spelling in [renamed[field]] if field in renamed else _spellings(field):
            wanted = _plain(spelling)
            columns = [
                i
                for i, cell in enumerate(plain)
                if cell == wanted and (field in renamed or cell not in taken)
            ]
            if columns:  # between M and m, say, the exact spelling wins
                found[field] = [i for i in columns if str(row[i]).strip() == spelling] or columns
                break
    return found


def locate(header: list[Any], renamed: Mapping[str, str], filled: Mapping[str, float]) -> dict[str, int]:
    """Each input's column, or an error that says what is missing and how to supply it."""
    found = matches(header, renamed)
    seen = ", ".join(" ".join(str(cell).split()) for cell in header[:20] if _plain(cell))
    for field in renamed.keys() - found.keys():
        raise InputError(
            f"there is no column {renamed[field]!r} to read {field} from; the header has: {seen}"
        )
    for field, columns in found.items():
        if len(columns) > 1:
            raise InputError(
                f"columns {columns[0] + 1} and {columns[1] + 1} both look like {field}; rename one"
            )
    # In fisheries M is natural mortality. Beside a lower-case r, it yields to any other source of movement.
    spelt = {
        field: str(header[columns[0]]).strip() for field, columns in found.items() if field not in renamed
    }
    if (spelt.get("m"), spelt.get("r")) == ("M", "r") and (
        "movement_km" in found or {"m", "movement_km"} & filled.keys()
    ):
        del found["m"]
    present = found.keys() | filled.keys()
    for group in REQUIRED:
        if not present & set(group):
            fill = f", or --fill {group[0]}=VALUE" if group[0] != "name" else ""
            advice = f"use --column {group[0]}=HEADER{fill}"
            raise InputError(f"no column for {' or '.join(group)}; {advice}. The header has: {seen}")
    if not present & {"m", "spacing_km"}:
        raise InputError(
            "movement_km needs the distance between reserves: add --spacing KM, or a spacing_km column"
        )
    return {field: columns[0] for field, columns in found.items()}

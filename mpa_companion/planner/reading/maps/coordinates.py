"""The places of the sites, from two columns of their table."""

import numpy as np

from ....files.errors import InputError
from ..columns import cell_text
from .columns import SiteTable
from .places import KM_IN_A_METRE, Places, could_be_degrees

WIDEST_IN_KM = 20_000  # larger coordinates must be metres


def read_places(rows: SiteTable, warnings: list[str]) -> tuple[Places | None, str]:
    """With their source. A pair of columns that the user chose comes first."""
    pairs = [pair for pair in (("x_km", "y_km"), ("lon", "lat")) if rows.where.keys() & pair]
    whole = [pair for pair in pairs if rows.where.keys() >= set(pair)]
    if not whole:
        for (given,), (lacking,) in ((rows.where.keys() & pair, pair - rows.where.keys()) for pair in pairs):
            cure = f"use --column {lacking}=HEADER"
            warnings.append(f"{rows.where[given].header!r} is not used without its {lacking}; {cure}")
        return None, ""
    pair = max(reversed(whole), key=lambda pair: rows.where[pair[0]].chosen)
    east, north = (rows.where[field] for field in pair)
    x, y = (rows.numbers(rows.where[field], field) for field in pair)
    source = f"columns {east.header!r} and {north.header!r}"
    in_degrees = pair[0] == "lon" or "deg" in east.unit.casefold()
    if in_degrees and not could_be_degrees(x, y):
        raise InputError(f"{source} are beyond the range of longitudes and latitudes")
    has_unit = east.unit or any(cell_text(cell)[-1].isalpha() for cell in rows.table.cells(east.index))
    if not (in_degrees or has_unit or east.chosen):
        # A map in km starts near its origin, and one in degrees seldom does.
        in_degrees = could_be_degrees(x, y) and np.hypot(x, y).min() > np.hypot(np.ptp(x), np.ptp(y))
        in_metres = max(abs(x).max(), abs(y).max()) > WIDEST_IN_KM
        x, y = (KM_IN_A_METRE * x, KM_IN_A_METRE * y) if in_metres else (x, y)
        warnings.append(
            f"{source} state no unit, and are taken to be "
            f"{'degrees' if in_degrees else 'metres' if in_metres else 'km'}; to say which, call them "
            "lon and lat, x_km and y_km, or x_m and y_m"
        )
    return Places(x, y, bool(in_degrees)), source

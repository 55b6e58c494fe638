"""Where the sites are."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from mpa_core.numerics import Array

EARTH_RADIUS = 6371.0  # km
KM_IN_A_DEGREE = np.radians(EARTH_RADIUS)  # of latitude
KM_IN_A_METRE = 1e-3


def could_be_degrees(x: Array, y: Array) -> bool:
    return bool(((x >= -180) & (x <= 360) & (abs(y) <= 90)).all())


def beside(longitudes: Any, reference: Any) -> Array:
    """The same longitudes, each within half a turn of the reference, for maps across the date line."""
    return longitudes - 360 * np.round((longitudes - reference) / 360)


@dataclass(frozen=True)
class Places:
    """`x` and `y` are in km, or else longitude and latitude.

    A GeoJSON file also gives each site's `area` in km^2, its `outlines` as rings of (x, y), and the
    `collection` itself.
    """

    x: Array
    y: Array
    in_degrees: bool
    area: Any = np.nan
    outlines: Sequence[Sequence[Array]] = ()
    collection: Mapping[str, Any] = field(default_factory=dict)

    @property
    def in_km(self) -> Array:
        """A row for each site. Degrees become points on a globe, which needs no projection."""
        if not self.in_degrees:
            return np.column_stack([self.x, self.y])
        east, north = np.radians(self.x), np.radians(self.y)
        on_a_globe = np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)
        return EARTH_RADIUS * np.column_stack(on_a_globe)

    @property
    def as_drawn(self) -> tuple[Array, list[list[Array]]]:
        """`x` and the `outlines`, in one piece where they cross the date line."""
        x = beside(self.x, self.x[0]) if self.in_degrees else self.x
        shifts = zip(self.outlines, x - self.x, strict=False)  # there may be no outlines
        return x, [[ring + (shift, 0) for ring in rings] for rings, shift in shifts]

"""How evidence names the cases that were judged, and locates the stretches where a statement fails."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import scipy

from ...numerics import Array

LISTED = 6  # an axis with more values than this is given by its ends and its size
PRECISION = 1e-4  # of a boundary, relative to its value


def digits(value: Any) -> str:
    """Three significant digits, with an exponent only for the very large or small."""
    return f"{float(f'{value:.3g}') + 0.0:g}"


def describe(axes: Mapping[str, Any]) -> str:
    """For example "f = 0.75, 1; alpha from 0 to 0.9, 21 values"."""

    def one(name: str, given: Any) -> str:
        values = np.unique(given)
        if values.size <= LISTED:
            return f"{name} = {', '.join(map(digits, values))}"
        return f"{name} from {digits(values[0])} to {digits(values[-1])}, {values.size:,} values"

    return "; ".join(one(name, given) for name, given in axes.items())


def runs(marked: Array) -> list[tuple[int, int]]:
    """The first and last index of each unbroken run of True."""
    changes = np.flatnonzero(np.diff(np.concatenate([[False], marked, [False]])))
    return [(int(first), int(beyond) - 1) for first, beyond in changes.reshape(-1, 2)]


def _boundary(fails: Callable[[float], Any], passing: float, failing: float) -> float:
    """Where `fails` changes between two neighbouring values, by bisection."""

    def side(x: float) -> float:
        # The two ends are known. Solved alone, one that lies on the boundary could round the other way.
        return -1.0 if x == passing else 1.0 if x == failing or np.all(fails(x)) else -1.0

    step = abs(failing - passing)
    return float(scipy.optimize.bisect(side, passing, failing, xtol=1e-7 * step, rtol=PRECISION))


def stretch(values: Array, first: int, last: int, fails: Callable[[float], Any]) -> str:
    """The run of failing values[first..last], with each inner end located by a solver."""
    low = _boundary(fails, values[first - 1], values[first]) if first > 0 else values[0]
    high = _boundary(fails, values[last + 1], values[last]) if last < values.size - 1 else values[-1]
    return f"from {digits(low)} to {digits(high)}"

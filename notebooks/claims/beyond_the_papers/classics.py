"""Three classic results, for still adults and total harvest outside. θ is mu / (r + mu)."""

import numpy as np
from scipy.optimize.elementwise import find_root

from mpa_core import Coast, Zone, maximize_catch
from mpa_core.companion.verdicts import Finding, Grid, Parameters, claim, close, cross, every, holds
from mpa_core.numerics import Array, Real

from . import MIXED, STILL, TOTAL, repeating


def mortality(theta: Array) -> Array:
    return theta / (1 - theta)


def least_width(theta: Array, adults: Real) -> Array:
    """Of a lone reserve, in larval distances."""

    def growth(width: Array, theta: Array, adults: Array) -> Array:
        zones = [Zone(width / 2), Zone(50, TOTAL)]
        life: dict[str, Real] = {"D": adults**2, "mu_v": mortality(theta), "larval_distance": 1}
        return Coast(zones, growth="larval", boundary="no-flux", **life).dominant_eigenvalue()

    return find_root(growth, (1e-2, 1e2), args=(theta, adults), tolerances={"xrtol": 1e-5}).x


@claim(where="part 1", weight="number")
def lone_reserve(p: Parameters, grid: Grid) -> Finding:
    """A lone reserve persists when it is wider than 2 a arctan(1/q) / q, with q = sqrt(1/θ − 1)."""
    theta = grid.linear(0.05, 0.95, 10)
    q = np.sqrt(1 / theta - 1)
    return holds(close(least_width(theta, STILL), 2 * np.arctan(1 / q) / q, 1e-4), theta=theta)


@claim(where="part 1", weight="conclusion")
def adults_widen(p: Parameters, grid: Grid) -> Finding:
    """The further adults move, the wider a lone reserve must be, and always wider than π sqrt(D/r)."""
    adults, theta = cross(grid.log(0.01, 10, 7), grid.linear(0.1, 0.9, 3))
    width = least_width(theta, adults)
    widens = np.diff(width, axis=0, prepend=0) > 0
    return holds(widens & (width > np.pi * adults), adult_over_larval_distance=adults, theta=theta)


@claim(where="part 1", weight="conclusion")
def rule_35(p: Parameters, grid: Grid) -> Finding:
    """With well-mixed larvae the stock persists exactly where the closed share exceeds θ. Where larvae go
    less far than the spacing, less will do.

    θ = 0.35 gives the 35% rule of Botsford, Hastings & Gaines (2001). The figure is an assumption about the
    stock, and no constant of nature.
    """
    theta, larvae = cross(grid.linear(0.05, 0.95, 10), grid.log(0.01, 1, 5))

    def persists(share: Array, larvae: Real) -> Array:
        return repeating(TOTAL, share, STILL, larvae, mortality(theta)).equilibrium().biomass > 0

    mixed = holds(persists(1.0001 * theta, MIXED) & ~persists(0.9999 * theta, MIXED), theta=theta)
    near = holds(persists(0.9999 * theta, larvae), theta=theta, larval_distance_over_spacing=larvae)
    return every({"well mixed": mixed, "less far": near})


@claim(where="part 1", weight="conclusion")
def equivalence(p: Parameters, grid: Grid) -> Finding:
    """With well-mixed larvae the best share is (1 + θ)/2, and it yields exactly the MSY of effort control.

    This is the equivalence of Hastings & Botsford (1999).
    """
    theta = grid.linear(0.05, 0.95, 7)
    best = maximize_catch(
        lambda share: repeating(TOTAL, share, STILL, MIXED, mortality(theta)), share=(0, 0.999)
    )
    as_stated = close(best.model.zones[0].length, (1 + theta) / 2, 1e-4) & close(4 * best.catch, 1, 1e-4)
    return holds(as_stated, theta=theta)

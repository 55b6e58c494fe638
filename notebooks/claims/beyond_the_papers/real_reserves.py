"""The models against summaries of real reserves, by Hopf et al. (2024) and Ohayon et al. (2021).

Fishing is always fitted to the mean response of harvested species, so that mean is no test. Lengths are km.
"""

import numpy as np
from scipy.optimize.elementwise import find_root

from mpa_core import Coast, Zone, spread_effort
from mpa_core.companion.verdicts import (
    Finding,
    Grid,
    Parameters,
    claim,
    close,
    cross,
    holds,
    published_table,
    spans,
)
from mpa_core.numerics import Array, Real

SUMMARY = published_table("hopf_2024_summary")
AGES, AREAS = (SUMMARY[SUMMARY.by == name] for name in ("age", "area"))
SPECIES = SUMMARY.set_index("group")
HARVESTED, UNHARVESTED = SPECIES.loc["harvested"], SPECIES.loc["not harvested"]
EFFECTS = published_table("reserve_effects").set_index("effect")
BORDER = f"{EFFECTS.value['border_over_core']:.2f}"
EDGE_ADULTS = EFFECTS.value["reach_km"] / 3  # a deficit is 95% gone three adult distances from the border
STRIPS = np.diff([0, 0.003, 0.03, 0.3, 1.5, 10])  # of the open ground, from the border outwards


def lone(f: Real, width: Real, adults: Real, larvae: Real = 0) -> Coast:
    """Half a reserve, beside a fishing ground so long that its far end is the control."""
    zones = [Zone(width / 2), Zone(20 * np.maximum(adults, larvae), f)]
    return Coast(zones, growth="larval", boundary="no-flux", D=adults**2, mu_v=0.5, larval_distance=larvae)


def measured(coast: Coast) -> tuple[Array, Array]:
    """The log ratio of the reserve's mean density to the control's, and the border's over the core's."""
    core, border, *_, control = np.moveaxis(coast.profile(2).density, -1, 0)
    inside = coast.equilibrium().zone_biomass[..., 0] / coast.zones[0].length
    return np.log(inside / control), border / core


def by_area(p: Parameters, adults: Real, larvae: Real, areas: Array) -> Array:
    """The response of square reserves, whose areas are on the last axis, at the fitted fishing."""
    adults, larvae = np.broadcast_arrays(adults, larvae)

    def responses(f: Array, adults: Array, larvae: Array, areas: Array) -> Array:
        response, _ = measured(lone(f[..., None], np.sqrt(areas), adults[..., None], larvae[..., None]))
        return response

    def excess(*case: Array) -> Array:
        predicted = responses(*case, areas=AREAS.area_km2.to_numpy())  # type: ignore[misc]
        return np.average(predicted, axis=-1, weights=AREAS.rows) - HARVESTED["mean"]

    f = find_root(excess, (0.1, 0.99), args=(adults, larvae), tolerances={"xatol": 1e-5}).x
    return responses(np.asarray(f), adults, larvae, areas)


def by_age(p: Parameters, r: Real, ages: Array) -> Array:
    """The response of a wide reserve, with ages on the last axis, at the fitted fishing."""

    def responses(left: Array, r: Array, ages: Array) -> Array:  # the logistic curve, from `left` of K
        return -np.log(left[..., None] + (1 - left[..., None]) * np.exp(-r[..., None] * ages))

    def excess(left: Array, r: Array) -> Array:
        predicted = responses(left, r, AGES.age_years.to_numpy())
        return np.average(predicted, axis=-1, weights=AGES.rows) - HARVESTED["mean"]

    return responses(np.asarray(find_root(excess, (1e-6, 1), args=(r,)).x), np.asarray(r), ages)


def fitted_slope(x: Array, y: Array, weights: Array) -> Array:
    """By weighted least squares, along the last axis of y."""
    deviation = x - np.average(x, weights=weights)
    return y @ (weights * deviation) / (weights @ deviation**2)


def within(effect: str, value: Array) -> Array:
    return (EFFECTS.low[effect] <= value) & (value <= EFFECTS.high[effect])


def fleet_beside(f: float, width: float) -> Coast:
    zones = [Zone(width / 2), *(Zone(strip, f) for strip in STRIPS)]
    return Coast(zones, D=EDGE_ADULTS**2, boundary="no-flux")


def borders(grid: Grid, moves: bool) -> Finding:
    """The published border against ours, at any response within two errors of the mean."""
    widths, responses = grid.log(2, 20, 3), HARVESTED["mean"] + 2 * HARVESTED.error * np.array([-1, 0, 1])
    ours = []
    for width in widths:
        coasts = (fleet_beside(f, width) for f in np.linspace(0.2, 0.8, 5))
        response, border = np.transpose([measured(spread_effort(each) if moves else each) for each in coasts])
        ours.append(np.exp(np.interp(responses, response, np.log(border), left=np.nan, right=np.nan)))
    at_mean = np.array(ours)[:, 1]
    finding = spans(BORDER, ours, width_km=widths, response=responses)
    return finding.adding(f"at the mean response, {at_mean.min():.2f} to {at_mean.max():.2f}")


@claim(where="part 2", weight="number")
def unharvested(p: Parameters, grid: Grid) -> Finding:
    """Species that nobody catches do not respond, to within two standard errors."""
    predicted, _ = measured(lone(f=0, width=np.sqrt(UNHARVESTED.area_km2), adults=EDGE_ADULTS))
    errors = abs(UNHARVESTED["mean"] - predicted) / UNHARVESTED.error
    return holds(errors < 2).adding(f"the observed mean is {errors:.1f} errors from the model's")


@claim(where="part 2", weight="number")
def age_shape(p: Parameters, grid: Grid) -> Finding:
    """Logistic recovery passes within two standard errors of all four age groups, for r from 0.1 to 1.

    This is a weak test, since a response that ignores age passes it too. `age_slope` is the sharper one.
    """

    def errors(predicted: Real) -> Array:
        return np.max(abs(predicted - AGES["mean"].to_numpy()) / AGES.error.to_numpy(), axis=-1)

    finding = holds(lambda r: errors(by_age(p, r, AGES.age_years.to_numpy())) < 2, r=grid.log(0.1, 1, 7))
    return finding.adding(f"a constant misses by {errors(HARVESTED['mean']):.1f} errors at the most")


@claim(where="part 2", weight="conclusion", cause="a fast stock recovers before the first surveys")
def age_slope(p: Parameters, grid: Grid) -> Finding:
    """The models' rise with a reserve's age lies within the 95% interval seen in real reserves.

    That interval leaves out zero, though only just. Our slope is fitted through the four groups by age.
    """
    ages = AGES.age_years.to_numpy()

    def slope(r: Real) -> Array:
        return fitted_slope(ages, by_age(p, r, ages), AGES.rows.to_numpy())

    finding = holds(lambda r: within("age_slope", slope(r)), r=grid.log(0.1, 1, 7))
    return finding.adding(f"it is {slope(0.1):.3f} a year at r = 0.1, and {slope(1):.3f} at r = 1")


@claim(where="part 2", weight="conclusion", cause="the models expect more of larger reserves")
def size_slope(p: Parameters, grid: Grid) -> Finding:
    """The models' effect of a reserve's size lies within the 95% interval seen in real reserves.

    That effect is the slope on log area. Ours is a weighted fit through the four groups by area.
    """
    areas = AREAS.area_km2.to_numpy()

    def slope(adult_km: Real, larval_km: Real) -> Array:
        return fitted_slope(np.log(areas), by_area(p, adult_km, larval_km, areas), AREAS.rows.to_numpy())

    low, high = EFFECTS.loc["area_slope", ["low", "high"]]
    finding = holds(
        lambda adult_km, larval_km: within("area_slope", slope(adult_km, larval_km)),
        adult_km=grid.log(0.05, 3, 5),
        larval_km=[0, 10],
    )
    least, most = slope(np.array([0.05, 3]), 0)
    return finding.adding(f"with no larvae it runs from {least:.2f} to {most:.2f}, against {low} to {high}")


@claim(where="part 2", weight="number")
def border_formula(p: Parameters, grid: Grid) -> Finding:
    """Between wide zones with even effort, border / core is sqrt((1 − b³) / (3 f/r)), with
    b = max(1 − f/r, 0), however far the adults move.
    """
    f, adults = cross(grid.log(0.05, 5, 8), [0.1, 3])
    coast = Coast([Zone(50 * adults), Zone(1e4 * adults, f)], D=adults**2, boundary="no-flux")
    core, border, *_ = np.moveaxis(coast.profile(2).density, -1, 0)
    expected = np.sqrt((1 - np.maximum(1 - f, 0) ** 3) / (3 * f))
    return holds(close(border / core, expected, 1e-5), f=f, adult_distance=adults)


@claim(where="part 2", weight="conclusion", cause="effort spread evenly")
def edge_even(p: Parameters, grid: Grid) -> Finding:
    """With even effort, the response seen in real reserves gives the depth seen at their edges, 60%."""
    return borders(grid, moves=False)


@claim(where="part 2", weight="conclusion")
def line_appears(p: Parameters, grid: Grid) -> Finding:
    """A fleet that evens out its catch per effort fishes the line: its first 3 m are fished over ten times as
    hard as the far ground, and the border holds under 2% more fish than that ground.
    """
    outcomes, (f, width) = [], cross(grid.linear(0.2, 0.8, 3), [2, 20])
    for case in np.broadcast(f, width):
        coast = spread_effort(fleet_beside(*case))
        _, border, *_, control = coast.profile(2).density
        outcomes.append(coast.zones[1].harvest > 10 * coast.zones[-1].harvest and border < 1.02 * control)
    return holds(np.array(outcomes).reshape(f.size, width.size), f=f, width_km=width)


@claim(where="part 2", weight="conclusion", cause="the error of the observed response")
def edge_fleet(p: Parameters, grid: Grid) -> Finding:
    """If boats follow the fish, the response seen in real reserves gives the depth seen at their edges.

    It does only for a response near the top of its interval. The two figures come from different reserves.
    """
    return borders(grid, moves=True)

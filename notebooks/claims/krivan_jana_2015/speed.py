"""Dispersal at a finite speed, and the comparisons with none (sections 2.4 and 4)."""

from dataclasses import replace

import numpy as np
from numpy.polynomial import Polynomial
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from mpa_core.companion.verdicts import (
    Finding,
    Grid,
    Parameters,
    Plot,
    claim,
    close,
    every,
    holds,
    matches,
    require,
)
from mpa_core.numerics import Array

from . import PUBLISHED, fishery, msy, msy_by_size, sizes

ROWS = {"B": "fast", "C": "balanced", "D": "finite speed"}  # of Figure 1; row A is sedentary
LARGEST_SEARCHED = "at slow speeds a peak lies on the search limit, with 99.5% protected"


def flagged(finding: Finding, p: Parameters, grid: Grid) -> Finding:
    """At a finite speed, the best policy can be to catch every fish that leaves the reserve."""
    limited = np.sum(msy_by_size(p, grid, "finite speed").at_limit)
    return finding.adding(f"in row D, H is on its search limit at {limited} size(s)") if limited else finding


def peak_in_row_d(p: Parameters, grid: Grid, measure: str) -> float:
    """The K2 at which Figure 1D's "catch" or "biomass" peaks.

    The top is so flat that rounding would move it, so we fit a polynomial across it.
    """
    coarse = sizes(p, grid)
    rough = coarse[getattr(msy_by_size(p, grid, "finite speed"), measure).argmax()]
    near = grid.linear(max(rough - 0.05 * p.K, coarse[0]), min(rough + 0.05 * p.K, coarse[-1]))
    curve = Polynomial.fit(near, getattr(msy(fishery(p, "finite speed", near)), measure), deg=6)
    fine = np.linspace(near[0], near[-1], 20_001)
    return fine[curve(fine).argmax()]


@claim(where="section 2.4", weight="number")
def msy_peak(p: Parameters, grid: Grid) -> Finding:
    """At δ = 1, the MSY peaks at this protected capacity."""
    return matches(PUBLISHED["msy_peak"], peak_in_row_d(p, grid, "catch"))


@claim(where="section 2.4", weight="number")
def stock_peak(p: Parameters, grid: Grid) -> Finding:
    """At δ = 1, the stock at MSY peaks at this protected capacity."""
    return matches(PUBLISHED["stock_peak"], peak_in_row_d(p, grid, "biomass"))


def between_the_peaks(p: Parameters, grid: Grid, delta: Array) -> Array:
    """How far apart the reserve sizes are that maximise MSY and stock, at each dispersal speed."""
    K2 = sizes(p, grid)
    fine = np.linspace(K2[0], K2[-1], 2001)
    best = msy(fishery(p, "finite speed", K2[:, None], delta=delta))
    for_catch, for_stock = (
        fine[CubicSpline(K2, values)(fine).argmax(axis=0)] for values in (best.catch, best.biomass)
    )
    return abs(for_catch - for_stock)


@claim(where="section 4", weight="conclusion")
def dilemma_weaker(p: Parameters, grid: Grid) -> Finding:
    """With dispersal, the reserve sizes that maximise MSY and stock are closer together than with none.

    With none they are at opposite ends. Very slow dispersal may leave them there.
    """
    speeds = grid.log(0.01 * p.r, 100 * p.r, 13)
    with_none, *with_some = between_the_peaks(p, grid, np.append(0, speeds))
    never_wider = holds(np.array(with_some) <= with_none, delta=speeds)
    narrower = holds(with_some[-1] < with_none, delta=speeds[-1])
    return every({"never further apart": never_wider, "closer in the end": narrower}).adding(LARGEST_SEARCHED)


@claim(where="section 2.4", weight="number", cause="slow dispersal")
def dilemma_fades(p: Parameters, grid: Grid) -> Finding:
    """The faster the dispersal, the closer together the reserve sizes that maximise MSY and stock.

    The paper shows δ = 0, 1 and ∞, which are in order.
    """
    plot = Plot(
        lambda delta: {"distance between the peaks": between_the_peaks(p, grid, delta)},
        delta=grid.log(0.01 * p.r, 100 * p.r, 61),
    )
    return plot.falls().adding(LARGEST_SEARCHED)


@claim(where="section 4", weight="conclusion", cause="balanced dispersal")
def larger_msy(p: Parameters, grid: Grid) -> Finding:
    """Dispersal raises the MSY only if the reserve is large enough.

    The paper compares rows B to D of Fig. 1 with row A.
    """
    K2, sedentary = sizes(p, grid), msy_by_size(p, grid, "sedentary").catch
    findings = {}
    for row, mode in ROWS.items():
        raised = msy_by_size(p, grid, mode).catch > sedentary * (1 + 1e-6)
        require(raised.any(), f"no reserve lets dispersal raise the MSY in row {row}")

        def gain(size: float, mode: str = mode) -> float:
            return float(msy(fishery(p, mode, size)).catch - msy(fishery(p, "sedentary", size)).catch)

        first = raised.argmax()
        needed = (
            f"above K2 = {brentq(gain, K2[first - 1], K2[first], xtol=1e-6 * p.K):.3g}"
            if first
            else "with any reserve"
        )
        findings[f"row {row}"] = holds(first > 0, K2=K2).adding(f"it is higher {needed}")
    return flagged(every(findings), p, grid)


@claim(where="abstract, section 4", weight="conclusion")
def less_stock(p: Parameters, grid: Grid) -> Finding:
    """Every kind of dispersal in Fig. 1 leaves a smaller stock at MSY than no dispersal does.

    Section 4 compares each fishery at its own best harvest rate, and so do we.
    """

    def smaller(mode: str) -> Finding:
        return holds(
            lambda K2: msy(fishery(p, mode, K2)).biomass < msy(fishery(p, "sedentary", K2)).biomass,
            K2=sizes(p, grid),
        )

    require(p.delta > 0, "row D has no dispersal")
    return flagged(every({f"row {row}": smaller(mode) for row, mode in ROWS.items()}), p, grid)


@claim(where="Fig. 2", weight="number")
def speed_limits(p: Parameters, grid: Grid) -> Finding:
    """As dispersal slows, MSY and stock approach those of Fig. 1A; as it quickens, those of Fig. 1B or 1C."""
    K2, slow, fast = p.share_fig2 * p.K, 1e-12 * p.r * min(p.K, 1), 1e10 * p.r * max(p.K, 1)
    unbalanced = fishery(p, "finite speed", K2)
    findings = {}
    for kind, model, fast_mode in (
        ("unbalanced", unbalanced, "fast"),
        ("balanced", unbalanced.balanced(), "balanced"),
    ):
        for delta, mode in ((slow, "sedentary"), (fast, fast_mode)):
            found, limit = msy(replace(model, delta=delta)), msy(fishery(p, mode, K2))
            agree = close(found.catch, limit.catch, 1e-4) & close(found.biomass, limit.biomass, 1e-4)
            findings[f"{kind}, delta = {delta:.0e}"] = holds(agree, K2=K2)
    return every(findings)

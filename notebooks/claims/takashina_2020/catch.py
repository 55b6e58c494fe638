"""Catch at any migration rate (Figures 3, 5 and 6)."""

import numpy as np

from mpa_core.companion.verdicts import (
    Finding,
    Grid,
    Parameters,
    claim,
    cross,
    every,
    holds,
    mostly,
    require,
)
from mpa_core.numerics import Array

from . import best_size, migration_rates, overfished, panels, stock

NONE_OVERFISHED = "no panel has f above r/2"
ROUNDING = 1e-6  # the solvers' accuracy, in catch / MSY and in the best share


@claim(where="abstract, Fig. 3", weight="conclusion")
def upper_bound(p: Parameters, grid: Grid) -> Finding:
    """No reserve size or migration rate gives more than MSY."""

    def within_msy(m: Array, f: Array) -> Array:
        return best_size(p, f=f, m=m).catch <= p.r * p.K / 4 * (1 + ROUNDING)

    return holds(within_msy, m=migration_rates(p, grid), f=panels(p))


@claim(where="abstract, Fig. 3", weight="conclusion")
def overfishing_needed(p: Parameters, grid: Grid) -> Finding:
    """At any migration rate, a reserve raises the catch only if f exceeds r/2."""
    light = grid.linear(0.05 * p.r, 0.5 * p.r, 10)
    return holds(lambda f, m: best_size(p, f=f, m=m).model.alpha == 0, f=light, m=migration_rates(p, grid))


@claim(where="abstract, Fig. 3B", weight="conclusion")
def migration_needed(p: Parameters, grid: Grid) -> Finding:
    """At f = 0.75 r a reserve raises the catch only if migration is fast enough.

    The paper shows the threshold on a plot. We take it from our closed form, and test both sides of it.
    """
    f = 0.75 * p.r
    threshold = float(stock(p, f=f).break_even_migration())

    def pays(m: Array) -> Array:
        return best_size(p, f=f, m=m).model.alpha > 0

    slower = holds(lambda m: ~pays(m), m=grid.log(0.01 * threshold, 0.99 * threshold))
    faster = holds(pays, m=grid.log(1.01 * threshold, 1000 * threshold))
    return every({f"no gain below m = {threshold:.4g}": slower, "a gain above it": faster})


@claim(where="Fig. 3C", weight="number")
def high_f_always(p: Parameters, grid: Grid) -> Finding:
    """At f = r a reserve raises the catch at every migration rate above 0.01 r."""
    return holds(lambda m: best_size(p, f=p.r, m=m).model.alpha > 0, m=migration_rates(p, grid))


@claim(where="abstract", weight="conclusion")
def f_eases(p: Parameters, grid: Grid) -> Finding:
    """Heavier fishing lowers the migration rate that a reserve needs in order to pay.

    We take a rate just too slow for a reserve to pay, and fish a twentieth harder.
    """

    def eases(f: Array) -> Array:
        too_slow = 0.99 * stock(p, f=f).break_even_migration()
        before, after = (best_size(p, f=each, m=too_slow).model.alpha for each in (f, 1.05 * f))
        return (before == 0) & (after > 0)

    return holds(eases, f=grid.linear(0.55 * p.r, 0.9 * p.r))


@claim(where="introduction", weight="conclusion")
def largest_when_mixed(p: Parameters, grid: Grid) -> Finding:
    """The best reserve is largest in the aggregated model."""

    def no_larger(m: Array, f: Array) -> Array:
        return best_size(p, f=f, m=m).model.alpha <= np.maximum(1 - p.r / (2 * f), 0) + ROUNDING

    return holds(no_larger, m=migration_rates(p, grid), f=panels(p))


@claim(where="introduction", weight="conclusion")
def reserve_grows(p: Parameters, grid: Grid) -> Finding:
    """The best reserve tends to grow with the migration rate.

    A rate too slow for any reserve to pay is no exception.
    """
    require(bool(overfished(p)), NONE_OVERFISHED)

    def grows(m: Array, f: Array) -> Array:
        slower, faster = (best_size(p, f=f, m=rate).model.alpha for rate in (m / 1.02, m * 1.02))
        return (faster > slower) | (faster + slower == 0)

    return mostly(grows, m=migration_rates(p, grid), f=overfished(p))


@claim(where="abstract", weight="conclusion")
def best_catch_grows(p: Parameters, grid: Grid) -> Finding:
    """The catch at the best reserve size is greatest when migration is fastest."""
    require(bool(overfished(p)), NONE_OVERFISHED)

    def beaten(m: Array, f: Array) -> Array:
        return best_size(p, f=f, m=m).catch < best_size(p, f=f, m=1e8 * p.r).catch

    return holds(beaten, m=migration_rates(p, grid), f=overfished(p))


@claim(where="Fig. 3D-F", weight="number")
def catch_grows(p: Parameters, grid: Grid) -> Finding:
    """The catch tends to be higher when migration is faster.

    Each case is one reserve size in one panel, and compares that panel's slices.
    """
    require(len(p.m_slices) > 1, "there is only one slice")

    def least_gain(alpha: Array, f: Array) -> Array:
        """From one slice to the next faster one, as a share of MSY."""
        catches = [stock(p, f=f, alpha=alpha, m=m).equilibrium().catch for m in sorted(p.m_slices)]
        return np.diff(catches, axis=0).min(axis=0) / (p.r * p.K / 4)

    alpha = grid.linear(0.01, 0.99, 50)
    finding = mostly(lambda alpha, f: least_gain(alpha, f) > 0, alpha=alpha, f=panels(p))
    loss = -least_gain(*cross(alpha, panels(p))).min()
    slices = f"the slices are m = {', '.join(f'{m:g}' for m in p.m_slices)}"
    return finding.adding(f"{slices}, and a faster one loses up to {loss:.0%} of MSY" if loss > 0 else slices)


@claim(where="Fig. 3D-F", weight="number")
def peaks(p: Parameters, grid: Grid) -> Finding:
    """When f exceeds r/2, each slice has a peak in catch at a reserve between none and all."""
    require(bool(overfished(p)), NONE_OVERFISHED)
    return holds(
        lambda m, f: ~best_size(p, f=f, m=m).on_bound["alpha"], m=np.array(p.m_slices), f=overfished(p)
    )


@claim(where="Figs. 5-6", weight="conclusion")
def modes_alike(p: Parameters, grid: Grid) -> Finding:
    """With density-dependent migration too, a reserve needs f above r/2 to pay, and never beats MSY."""
    modes, m = [p.s_positive, p.s_negative], migration_rates(p, grid)
    light, heavy = grid.linear(0.05 * p.r, 0.5 * p.r, 7), grid.linear(0.55 * p.r, p.r, 7)
    ceiling = p.r * p.K / 4 * (1 + ROUNDING)
    useless = holds(lambda **case: best_size(p, **case).model.alpha == 0, f=light, m=m, s=modes)
    bounded = holds(lambda **case: best_size(p, **case).catch <= ceiling, f=heavy, m=m, s=modes)
    return every({"no gain under light fishing": useless, "at most MSY": bounded})


@claim(where="Figs. 5-6", weight="number")
def modes_differ(p: Parameters, grid: Grid) -> Finding:
    """The migration modes differ in their numbers when m is around r, and less as migration quickens."""
    require(p.s not in (p.s_positive, p.s_negative), "two of the figures have the same migration mode")
    alpha, f = cross(grid.linear(0, 1), panels(p))

    def largest_gap(s: float, m: float) -> float:
        """Between this mode's catch and that of Figure 3, as a share of MSY."""
        other, usual = (stock(p, s=mode, m=m, f=f, alpha=alpha).equilibrium().catch for mode in (s, p.s))
        return abs(other - usual).max() / (p.r * p.K / 4)

    findings = {}
    for s in (p.s_positive, p.s_negative):
        moderate, fast = largest_gap(s, p.r), largest_gap(s, 100 * p.r)
        finding = holds(fast + ROUNDING < moderate, alpha=alpha, f=f)
        findings[f"s = {s:g}"] = finding.adding(f"up to {moderate:.1%} of MSY at m = r, {fast:.1%} at 100 r")
    return every(findings)


@claim(where="Figs. 5-6", weight="conclusion")
def modes_converge(p: Parameters, grid: Grid) -> Finding:
    """With density-dependent migration too, the best reserve approaches that of the aggregated model."""
    s, f = cross([p.s_positive, p.s_negative], panels(p))
    found, eq10 = best_size(p, s=s, f=f, m=1e8 * p.r).model.alpha, np.maximum(1 - p.r / (2 * f), 0)
    return holds(abs(found - eq10) < 1e-3, s=s, f=f)

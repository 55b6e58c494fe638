"""Biomass at any migration rate (Figure 4)."""

import numpy as np

from mpa_core.companion.verdicts import Finding, Grid, Parameters, claim, holds, mostly, require
from mpa_core.numerics import Array

from . import best_size, migration_rates, overfished, panels, stock


@claim(where="Fig. 4", weight="conclusion")
def lean_optimum(p: Parameters, grid: Grid) -> Finding:
    """The reserve that is best for the catch tends to leave less biomass than MSY does.

    We judge the panels with f above r/2, since the others have no best reserve.
    """
    require(bool(overfished(p)), "no panel has f above r/2")
    return mostly(
        lambda m, f: best_size(p, f=f, m=m).biomass < p.K / 2, m=migration_rates(p, grid), f=overfished(p)
    )


@claim(where="Fig. 4", weight="number")
def biomass_grows(p: Parameters, grid: Grid) -> Finding:
    """Biomass grows with the reserve."""

    def grows(alpha: Array, m: Array, f: Array) -> Array:
        smaller, larger = (stock(p, f=f, m=m, alpha=a).equilibrium().biomass for a in (alpha, alpha + 0.01))
        return (larger > smaller) | (larger + smaller == 0)  # or neither saves the stock

    return holds(grows, alpha=grid.linear(0, 0.99), m=migration_rates(p, grid), f=panels(p))


@claim(where="Fig. 4D-F", weight="number")
def moderate_beats_fast(p: Parameters, grid: Grid) -> Finding:
    """Biomass is higher at m = r than at m = 10 r."""

    def higher(alpha: Array, f: Array) -> Array:
        moderate, fast = (stock(p, f=f, alpha=alpha, m=m).equilibrium().biomass for m in (p.r, 10 * p.r))
        return moderate > fast

    return holds(higher, alpha=grid.linear(0.01, 0.99), f=panels(p))


@claim(where="abstract, Fig. 4", weight="conclusion")
def intermediate_peak(p: Parameters, grid: Grid) -> Finding:
    """At a given reserve size, biomass is greatest at an intermediate migration rate.

    We judge the fishing mortalities of the figures, and seek a rate from 0.001 r to 100 r that beats both
    no migration and instant mixing.
    """

    def peaks_between(alpha: Array, f: Array) -> Array:
        def biomass(m: float) -> Array:
            return stock(p, f=f, alpha=alpha, m=m).equilibrium().biomass

        between = np.max([biomass(m) for m in grid.log(0.001 * p.r, 100 * p.r, 11)], axis=0)
        return between > np.maximum(biomass(0), biomass(1e8 * p.r))

    return holds(peaks_between, alpha=grid.linear(0.01, 0.99), f=panels(p))

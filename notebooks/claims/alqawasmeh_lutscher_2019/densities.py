"""Densities along the coast, and the effects of harvest and diffusion (Figures 1 to 3)."""

from typing import Any

from scipy.interpolate import CubicSpline

from mpa_core import StageStructured
from mpa_core.companion.verdicts import Finding, Grid, Parameters, Plot, claim, every, guesses, holds, require
from mpa_core.numerics import Array

from . import coast, diffusions, harvests, panels, spill_in_order, spills_more

LIGHT, HEAVY = (0.1, 0.3), (10, 30)  # our guesses at Figure 1's harvest rates, which its caption omits
RATIOS = (1.5, 2, 4)  # our guesses at Figure 3's largest β; its smallest is taken as the inverse


def areas(p: Parameters, grid: Grid, h: float, stage: str) -> dict[str, Plot]:
    """Figure 1's curve of "density" (the adults) or "juveniles", in each area."""
    points = grid.count(41)
    profile: Any = coast(p, m=p.m_fig1, h=h).profile(points)
    axis = {"lowest": profile.juveniles.min(), "highest": profile.density.max()}  # the two stages share it

    def plot(area: str, part: slice) -> Plot:
        x = profile.x[part]
        density = CubicSpline(x, getattr(profile, stage)[part])
        return Plot(lambda x: {area: density(x)} | axis, x=grid.linear(x[0], x[-1]))

    return {"reserve": plot("reserve", slice(points)), "outside": plot("outside", slice(points, None))}


def figure_2(p: Parameters, grid: Grid) -> dict[str, Plot]:
    (Du1, Du2), paces = p.Du, {"faster": 2, "equal": 1, "slower": 0.5}
    return panels(
        lambda h: {label: coast(p, h=h, Dv1=pace * Du1, Dv2=pace * Du2) for label, pace in paces.items()},
        h=harvests(p, grid),
    )


def figure_3(p: Parameters, grid: Grid, ratio: float) -> dict[str, Plot]:
    def curves(D: Array) -> dict[str, StageStructured]:
        return {f"β = {beta:.3g}": coast(p, Dv1=D, Dv2=D / beta) for beta in (ratio, 1, 1 / ratio)}

    return panels(curves, D=diffusions(grid))


@claim(where="Fig. 1", weight="number", cause="harvest rates of Fig. 1 not given")
def adults_decline(p: Parameters, grid: Grid) -> Finding:
    """Adult density falls with distance from the centre within each area, at each harvest rate shown."""

    def judge(h: float) -> Finding:
        return every({area: plot.falls(area) for area, plot in areas(p, grid, h, "density").items()})

    return guesses({f"h = {h:g}": judge(h) for h in sorted({*LIGHT, *p.harvests, *HEAVY})})


@claim(where="Fig. 1", weight="number")
def juveniles_turn(p: Parameters, grid: Grid) -> Finding:
    """Juvenile density rises with distance within each area under light harvest, and falls under heavy."""

    def judge(h: float) -> Finding:
        plots = areas(p, grid, h, "juveniles")
        return every(
            {area: plot.rises(area) if h in LIGHT else plot.falls(area) for area, plot in plots.items()}
        )

    return every(
        {
            "light": guesses({f"h = {h:g}": judge(h) for h in LIGHT}),
            "heavy": guesses({f"h = {h:g}": judge(h) for h in HEAVY}),
        }
    )


@claim(where="Fig. 1", weight="number")
def density_falls(p: Parameters, grid: Grid) -> Finding:
    """Heavier harvest lowers the total density, at every place on the coast."""

    def thinner(h: Array) -> Array:
        lighter, heavier = (coast(p, m=p.m_fig1, h=rate).profile(grid.count(11)) for rate in (h, 1.2 * h))
        before, after = (each.density + each.juveniles for each in (lighter, heavier))
        return (after <= before * (1 + 1e-6)).all(axis=-1) & (after.sum(axis=-1) < before.sum(axis=-1))

    require(coast(p, m=p.m_fig1, h=max(HEAVY)).equilibrium().biomass > 0, "heavy harvest kills off the stock")
    return holds(thinner, h=grid.log(min(LIGHT), max(HEAVY), 11))


@claim(where="Fig. 2a", weight="number")
def yield_unimodal(p: Parameters, grid: Grid) -> Finding:
    """Yield has a single peak in the harvest rate."""
    return figure_2(p, grid)["Y"].humped()


@claim(where="Fig. 2b-d", weight="number")
def harvest_trends(p: Parameters, grid: Grid) -> Finding:
    """Harvest lowers both abundances and raises the log ratio."""
    figure = figure_2(p, grid)
    return every({"A0": figure["A0"].falls(), "A": figure["A"].falls(), "R": figure["R"].rises()})


@claim(where="Fig. 2", weight="number")
def faster_adults(p: Parameters, grid: Grid) -> Finding:
    """Faster adults give a higher yield and abundance outside, and a lower total abundance."""
    figure = figure_2(p, grid)
    return spill_in_order({name: figure[name] for name in ("Y", "A0", "A")}, "faster", "equal", "slower")


@claim(where="Fig. 3", weight="number", cause="β and axis of Fig. 3 not given")
def diffusion_trends(p: Parameters, grid: Grid) -> Finding:
    """Without preference, adult diffusion raises Y and A0 and lowers A and R."""
    return guesses({f"β up to {ratio:g}": spills_more(figure_3(p, grid, ratio)) for ratio in RATIOS})


@claim(where="Fig. 3", weight="number", cause="β and axis of Fig. 3 not given")
def beta_order(p: Parameters, grid: Grid) -> Finding:
    """A larger β raises Y and A0 and lowers A and R."""
    figures = {f"β up to {ratio:g}": figure_3(p, grid, ratio) for ratio in RATIOS}
    return guesses({guess: spill_in_order(figure, *figure["Y"].y) for guess, figure in figures.items()})


@claim(where="section 3.1", weight="number")
def continuous_reverses(p: Parameters, grid: Grid) -> Finding:
    """If the adult density is made continuous at the edge, a larger β lowers the yield instead.

    The paper reports this of an earlier model, and explains it by the preference that continuity implies.
    """

    def lowers(D: Array, beta: Array) -> Array:
        smaller, larger = (coast(p, Dv1=D, Dv2=D / b, alpha_v=b / (1 + b)) for b in (beta, 1.1 * beta))
        return larger.equilibrium().catch < smaller.equilibrium().catch

    require(coast(p, h=0).equilibrium().biomass > 0, "the stock dies out")
    return holds(lowers, D=diffusions(grid), beta=grid.log(0.25, 4, 5))

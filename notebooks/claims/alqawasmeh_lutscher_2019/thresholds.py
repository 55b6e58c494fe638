"""Two ways for mobile fish to stay inside: a preference, and haste outside (section 3.2, Figures 4 and 5)."""

from dataclasses import replace

import numpy as np

from mpa_core import StageStructured
from mpa_core.companion.verdicts import (
    Finding,
    Grid,
    Parameters,
    Plot,
    claim,
    close,
    corrected,
    every,
    guesses,
    holds,
    matches,
    require,
    shared,
)
from mpa_core.numerics import Array, Real
from mpa_core.numerics.roots import find_root

from . import PUBLISHED, coast, diffusions, panels, spills_less, spills_more


def biased(p: Parameters, D: Real, **fields: Real) -> StageStructured:
    """The coast of Figure 4, where β = 1/2."""
    return coast(p, r=p.r_fig4, Dv1=D, Dv2=2 * D, **fields)


def hurried(p: Parameters, D: Real, beta: Real = 1) -> StageStructured:
    """The coast of Figure 5."""
    Du1, Du2 = p.Du_fig5
    return coast(p, r=p.r_fig5, Du1=Du1, Du2=Du2, Dv1=D, Dv2=D / beta)


@shared
def figure_4(p: Parameters, grid: Grid) -> dict[str, Plot]:
    strong, weak = p.preferences
    preferences = {"strong": strong, "threshold": biased(p, 1).threshold_preference(), "weak": weak}
    return panels(
        lambda D: {label: biased(p, D, alpha_v=a) for label, a in preferences.items()}, D=diffusions(grid)
    )


@shared
def figure_5(p: Parameters, grid: Grid) -> dict[str, Plot]:
    large, small = p.speedups
    ratios = {"small": 1 / large, "threshold": hurried(p, 1).threshold_diffusion_ratio(), "large": 1 / small}
    return panels(
        lambda D: {label: hurried(p, D, beta) for label, beta in ratios.items()}, D=diffusions(grid)
    )


@claim(where="eq. 14", weight="number")
def preference_threshold(p: Parameters, grid: Grid) -> Finding:
    """The threshold preference of Fig. 4 is 5/6."""
    return matches(PUBLISHED["preference_threshold"], biased(p, 1).threshold_preference())


@claim(where="section 5, Fig. 4", weight="conclusion")
def preference_reverses(p: Parameters, grid: Grid) -> Finding:
    """With a weak preference, diffusion raises Y and A0 and lowers A and R. A strong one reverses these."""
    figure = figure_4(p, grid)
    return every({"weak": spills_more(figure, "weak"), "strong": spills_less(figure, "strong")})


@claim(where="Fig. 4", weight="number")
def flat_fig4(p: Parameters, grid: Grid) -> Finding:
    """At the threshold preference, the indicators do not depend on diffusion."""
    return every({name: plot.level("threshold") for name, plot in figure_4(p, grid).items()})


@claim(where="eq. 14", weight="number", cause="eq. 14 is necessary but not sufficient")
def if_and_only_if(p: Parameters, grid: Grid) -> Finding:
    """Equation 14 is enough to make the densities constant in each area.

    The paper's r is close to the value that completes the condition, so its figures are as described.
    """
    D, at_one = diffusions(grid), biased(p, 1)
    model = biased(p, D, alpha_v=at_one.threshold_preference())
    flat_r = float(at_one.flat_growth_rate())
    require(model.equilibrium().biomass > 0, "the stock dies out")

    def constant(model: StageStructured) -> Finding:
        centre, inner_edge, outer_edge, end = model.profile(2).density.T
        return holds(close(inner_edge, centre, 1e-5) & close(outer_edge, end, 1e-5), D=D)

    if np.isnan(flat_r):
        return constant(model).adding("no r makes them constant")
    change = f"adding that eq. 11's adult densities be in the ratio k_v, which sets r = {flat_r:.5g}"
    return corrected(constant(model), change, constant(replace(model, r=flat_r)))


@claim(where="eq. 14", weight="number")
def ratio_threshold(p: Parameters, grid: Grid) -> Finding:
    """The threshold ratio of Fig. 5 is 1/7.5."""
    return matches(PUBLISHED["ratio_threshold"], hurried(p, 1).threshold_diffusion_ratio())


@claim(where="abstract, Fig. 5", weight="conclusion")
def ratio_reverses(p: Parameters, grid: Grid) -> Finding:
    """With a large β, diffusion raises Y and A0 and lowers A and R. A small one reverses all four."""
    figure = figure_5(p, grid)
    return every({"large": spills_more(figure, "large"), "small": spills_less(figure, "small")})


@claim(where="Fig. 5", weight="number")
def flat_fig5(p: Parameters, grid: Grid) -> Finding:
    """At the threshold ratio, the indicators do not depend on diffusion."""
    return every({name: plot.level("threshold") for name, plot in figure_5(p, grid).items()})


@claim(where="section 3.2", weight="number")
def synergy(p: Parameters, grid: Grid) -> Finding:
    """A smaller β lowers the threshold preference.

    We do not take the threshold from eq. 14, but find the preference at which R is the same at both ends of
    Fig. 4's axis.
    """

    def trend(alpha_v: Array, beta: Array) -> Array:
        slow, fast = (
            coast(p, r=p.r_fig4, Dv1=D, Dv2=D / beta, alpha_v=alpha_v).equilibrium().R for D in (0.1, 10)
        )
        require(np.isfinite(fast - slow), "the stock dies out")
        return fast - slow

    def lowers(beta: Array) -> Array:
        smaller, larger = (find_root(trend, 1e-4, 1 - 1e-4, ratio) for ratio in (beta / 1.1, beta))
        return smaller < larger

    return holds(lowers, beta=grid.log(0.1, 4, 7))


@claim(where="section 2", weight="number", cause="simulations with mobile juveniles not described")
def juveniles_alike(p: Parameters, grid: Grid) -> Finding:
    """If juveniles move much as adults do, the results seem to stay qualitatively the same.

    The paper does not say which simulations it ran. We give the juveniles the adults' diffusion and
    preference, and test the trends of Figs. 3 to 5.
    """
    (strong, weak), (large, small) = p.preferences, p.speedups

    def alike(model: StageStructured) -> StageStructured:
        return replace(model, Du1=model.Dv1, Du2=model.Dv2, alpha_u=model.alpha_v)

    D = diffusions(grid)
    no_bias = panels(lambda D: {"β = 1": alike(coast(p, Dv1=D, Dv2=D))}, D=D)
    bias = panels(
        lambda D: {"weak": alike(biased(p, D, alpha_v=weak)), "strong": alike(biased(p, D, alpha_v=strong))},
        D=D,
    )
    haste = panels(
        lambda D: {"large": alike(hurried(p, D, 1 / small)), "small": alike(hurried(p, D, 1 / large))}, D=D
    )
    return guesses(
        {
            "Fig. 3": spills_more(no_bias),
            "Fig. 4": every({"weak": spills_more(bias, "weak"), "strong": spills_less(bias, "strong")}),
            "Fig. 5": every({"large": spills_more(haste, "large"), "small": spills_less(haste, "small")}),
        }
    )

"""Movement that responds to the harvest (section 3.3, Figure 6)."""

from mpa_core import StageStructured
from mpa_core.companion.verdicts import (
    Finding,
    Grid,
    Parameters,
    Plot,
    claim,
    every,
    guesses,
    holds,
    require,
    shared,
)
from mpa_core.numerics import Real

from . import coast, harvests, panels, spill_in_order


def scenarios(p: Parameters, h: Real) -> dict[str, StageStructured]:
    require(p.D_max_fig6 >= p.Dv1, "eq. 16 needs a D_max above the unfished diffusion")
    alike = {"h": h, "Du1": p.Dv1, "Du2": p.Dv1, "Dv2": p.Dv1, "D_max": p.D_max_fig6}
    return {
        "null": coast(p, **alike),
        "(i)": coast(p, **alike, s=p.s_fig6),
        "(ii)": coast(p, **alike, s_tilde=p.s_tilde_fig6),
        "(iii)": coast(p, **alike, s=p.s_fig6, s_tilde=p.s_tilde_fig6),
    }


@shared
def figure_6(p: Parameters, grid: Grid, reach: float) -> dict[str, Plot]:
    """With an axis `reach` times as long as that of our Figure 6."""
    return panels(lambda h: scenarios(p, h), h=reach * harvests(p, grid))


@claim(where="abstract, Fig. 6", weight="conclusion")
def conservation_value(p: Parameters, grid: Grid) -> Finding:
    """When harvest raises the preference, Y and A0 are lower and A and R higher than in the null model."""
    return every({each: spill_in_order(figure_6(p, grid, 1), "null", each) for each in ("(i)", "(iii)")})


@claim(where="Fig. 6", weight="number")
def stronger_together(p: Parameters, grid: Grid) -> Finding:
    """That effect is stronger when harvest also speeds up movement."""
    return spill_in_order(figure_6(p, grid, 1), "(i)", "(iii)")


@claim(where="Fig. 6c", weight="number")
def abundance_rebounds(p: Parameters, grid: Grid) -> Finding:
    """With both responses, total abundance may rise again at very high harvest rates."""
    h = 2 * harvests(p, grid)
    total = scenarios(p, h)["(iii)"].equilibrium().biomass
    require(total[0] > 0, "the stock dies out")
    rebound = total[-1] / max(total.min(), 1e-300) - 1
    return holds(rebound > 1e-5, h=h).adding(f"it ends {rebound:.1%} above its lowest")


@claim(where="section 3.3", weight="number", cause="axis of Fig. 6 not given")
def null_model(p: Parameters, grid: Grid) -> Finding:
    """On Fig. 6, the null model cannot be told from scenario (ii).

    The figure's range of harvest rates is not given, so we try three that reach the rebound in its panel (c).
    """

    def judge(reach: float) -> Finding:
        return every({name: plot.alike("null", "(ii)") for name, plot in figure_6(p, grid, reach).items()})

    return guesses({f"h up to {reach * harvests(p, grid)[-1]:g}": judge(reach) for reach in (1, 2, 4)})

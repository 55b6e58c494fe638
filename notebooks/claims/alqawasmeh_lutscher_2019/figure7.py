"""The best harvest for each size of reserve (Figure 7)."""

from collections.abc import Callable

import numpy as np

from mpa_core import maximize_catch
from mpa_core.companion.verdicts import Finding, Grid, Parameters, Plot, claim, every, holds, require, shared
from mpa_core.numerics import Array
from mpa_core.optimum import Optimum

from ._section4 import SETTINGS, design, harvest_limit, on_both


def shares(grid: Grid) -> Array:
    return grid.linear(0, 0.95, 20)


@shared
def ridge(p: Parameters, printed: bool, s: float, sizes: tuple[float, ...]) -> Optimum:
    model = design(p, printed, np.array(sizes), 0, s=s, s_tilde=p.s_tilde, s_hat=p.s_hat)
    return maximize_catch(model, h=(0, harvest_limit(p)))


def in_both_columns(
    p: Parameters, grid: Grid, printed: bool, judge: Callable[[Plot, Plot], Finding]
) -> Finding:
    """`judge(yields, harvests)` for each sensitivity of preference, saying where the search limit was met."""

    def column(s: float) -> Finding:
        yields = Plot(lambda share: {"Y": ridge(p, printed, s, tuple(share)).catch}, share=shares(grid))
        harvests = Plot(lambda share: {"h": ridge(p, printed, s, tuple(share)).model.h}, share=shares(grid))
        finding, limited = judge(yields, harvests), np.sum(ridge(p, printed, s, tuple(shares(grid))).at_limit)
        return finding.adding(f"h is on its search limit at {limited} share(s)") if limited else finding

    return every({f"s = {s:g}": column(s) for s in (p.s, p.s_strong)})


@claim(where="section 5, Fig. 7", weight="conclusion")
def inner_optimum(p: Parameters, grid: Grid) -> Finding:
    """The best yield peaks at an intermediate reserve size."""
    return on_both(p, lambda printed: in_both_columns(p, grid, printed, lambda yields, _: yields.humped()))


@claim(where="Fig. 7", weight="number", cause=SETTINGS)
def harder_when_larger(p: Parameters, grid: Grid) -> Finding:
    """The best harvest rate grows with the reserve."""
    return on_both(p, lambda printed: in_both_columns(p, grid, printed, lambda _, harvests: harvests.rises()))


@claim(where="Fig. 7", weight="number")
def sensitive_lower(p: Parameters, grid: Grid) -> Finding:
    """A more sensitive preference lowers the maximum yield and its harvest rate."""
    require(p.s != p.s_strong, "both columns have the same sensitivity")

    def judge(printed: bool) -> Finding:
        mild, strong = (ridge(p, printed, s, tuple(shares(grid))) for s in sorted((p.s, p.s_strong)))
        require(strong.catch.any(), "the stock dies out")
        mild_h, strong_h = (best.model.h[best.catch.argmax()] for best in (mild, strong))
        lower = strong.catch.max() < mild.catch.max() and strong_h < mild_h
        return holds(lower, s=[p.s, p.s_strong], share=shares(grid))

    return on_both(p, judge)

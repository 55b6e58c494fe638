"""The way to the optimum (Figures 21 and 23, Table 1).

We read the paper's suboptimal path as constant effort. It gives no switching times for its optimal one, so we
take the single opening closure that earns the most.
"""

from dataclasses import replace

import numpy as np

from mpa_core import HarvestProblem, Policy
from mpa_core.companion.verdicts import (
    Finding,
    Grid,
    Parameters,
    claim,
    close,
    depends,
    every,
    holds,
    matches,
    require,
    shared,
    spans,
)
from mpa_core.numerics import Array

from . import PUBLISHED, fishery

FIGURES = (21, 23)
TOLERANCES = np.array(
    [1e-4, 2e-4, 3e-4, 5e-4, 1e-3, 2e-3, 3e-3, 5e-3, 1e-2]
)  # round values a modeller might use
UNSTATED = "tolerance and switching times not given"


@shared
def problem(p: Parameters, figure: int) -> HarvestProblem:
    """The control problem of Figure 21 or 23."""
    small_cap, large_cap = p.E_max
    alpha, start, cap = (
        (p.alpha_small, p.start_small, small_cap)
        if figure == 21
        else (p.alpha_large, p.start_large, large_cap)
    )
    return HarvestProblem(fishery(p, q=p.q_optimal, alpha=alpha), start, p.p, p.c, p.delta, cap)


@shared
def policies(p: Parameters, figure: int) -> dict[str, Policy]:
    """The two policies that we judge, and that the notebook shows."""
    return {"constant E*": Policy(), "best closure": problem(p, figure).best_closure()}


@shared
def arrivals(p: Parameters, figure: int, policy: str) -> Array:
    """When every stock has come to stay within each of the TOLERANCES of the optimum."""
    return np.array(
        [problem(p, figure).arrival_time(policies(p, figure)[policy], near) for near in TOLERANCES]
    )


@claim(where="section 4", weight="number")
def singular_is_best(p: Parameters, grid: Grid) -> Finding:
    """At the optimal equilibrium, the singular effort is the best policy within 0 ≤ E ≤ E_max.

    We test the maximum principle's answer by direct integration: no opening spell at either bound earns more.
    """
    findings, spells = {}, grid.log(0.001 / p.r, 1 / p.r, 3)
    for figure in FIGURES:
        given = problem(p, figure)
        require(not given.at_limit, "the singular effort exceeds E_max")
        rest = given.target
        require(rest.biomass > 1e-6, "the optimal effort kills off the stock")
        there = replace(given, start=(float(rest.x), float(rest.y), float(rest.z)))
        staying = there.present_value(Policy())
        leaving = [[there.present_value(Policy([spell], [E])) for spell in spells] for E in (0, given.E_max)]
        as_eq5 = close(staying, (p.p * rest.catch - p.c * given.steady_effort) / p.delta)
        findings[f"Fig. {figure}"] = holds(
            (np.array(leaving) <= staying * (1 + 1e-8)) & as_eq5, E=[[0], [given.E_max]], spell=spells
        )
    return every(findings)


@claim(where="Table 1", weight="number", cause=UNSTATED)
def time_fig21_optimal(p: Parameters, grid: Grid) -> Finding:
    """Arrival time of the optimal path of Fig. 21, which we take to be the best closure."""
    return spans(PUBLISHED["time_fig21_optimal"], arrivals(p, 21, "best closure"), tolerance=TOLERANCES)


@claim(where="Table 1", weight="number", cause=UNSTATED)
def time_fig21_constant(p: Parameters, grid: Grid) -> Finding:
    """Arrival time of the suboptimal path of Fig. 21, which we take to be constant effort."""
    return spans(PUBLISHED["time_fig21_constant"], arrivals(p, 21, "constant E*"), tolerance=TOLERANCES)


@claim(where="Table 1", weight="number", cause=UNSTATED)
def time_fig23_optimal(p: Parameters, grid: Grid) -> Finding:
    """Arrival time of the optimal path of Fig. 23, which we take to be the best closure."""
    return spans(PUBLISHED["time_fig23_optimal"], arrivals(p, 23, "best closure"), tolerance=TOLERANCES)


@claim(where="Table 1", weight="number")
def end_point(p: Parameters, grid: Grid) -> Finding:
    """Where the suboptimal path of Fig. 23 stands at t = 60.

    The match shows that suboptimal means constant effort, and that 60 is where that run ended.
    """
    state = problem(p, 23).follow(Policy(), [60])
    return matches(PUBLISHED["end_point"], [state.x, state.y, state.z])


@claim(where="section 4.1", weight="number", cause=UNSTATED)
def sooner(p: Parameters, grid: Grid) -> Finding:
    """The optimal path always arrives before the suboptimal one.

    We judge the most valuable opening closure, since the fastest opening would win by construction.
    """

    def judge(figure: int) -> Finding:
        constant, closure = policies(p, figure).values()
        require(any(closure.durations), "no opening closure pays from this start")
        arrival = np.vectorize(problem(p, figure).arrival_time, excluded={0})
        return depends(
            lambda tolerance: arrival(closure, tolerance) < arrival(constant, tolerance),
            tolerance=grid.log(TOLERANCES[0], TOLERANCES[-1], 61),
        )

    return every({f"Fig. {figure}": judge(figure) for figure in FIGURES})

"""The most valuable steady effort (section 4)."""

from dataclasses import replace
from itertools import product

import numpy as np
from scipy.optimize import brentq

from mpa_core import PredatorPrey
from mpa_core.companion.verdicts import (
    RESOLUTION,
    Finding,
    Grid,
    Parameters,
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

from . import PUBLISHED, fishery

SIGN = "sign of the λ3 terms"


@shared
def optimal(p: Parameters, alpha: float) -> PredatorPrey:
    """The fishery of section 4 with this reserve, at its singular effort."""
    model = fishery(p, q=p.q_optimal, alpha=alpha)
    return replace(model, E=model.optimal_effort(p.p, p.c, p.delta))


def both_efforts(p: Parameters, adjoints: str) -> Array:
    examples = fishery(p, q=p.q_optimal, alpha=np.array([p.alpha_small, p.alpha_large]))
    return examples.optimal_effort(p.p, p.c, p.delta, adjoints)


@claim(where="section 4.1", weight="number")
def effort_small(p: Parameters, grid: Grid) -> Finding:
    """The optimal effort with 40% closed."""
    return matches(PUBLISHED["effort_small"], optimal(p, p.alpha_small).E)


@claim(where="section 4.1", weight="number")
def state_small(p: Parameters, grid: Grid) -> Finding:
    """The optimal (x, y, z) with 40% closed."""
    state = optimal(p, p.alpha_small).equilibrium()
    return matches(PUBLISHED["state_small"], [state.x, state.y, state.z])


@claim(where="section 4.1", weight="number")
def effort_large(p: Parameters, grid: Grid) -> Finding:
    """The optimal effort with 70% closed."""
    return matches(PUBLISHED["effort_large"], optimal(p, p.alpha_large).E)


@claim(where="section 4.1", weight="number")
def state_large(p: Parameters, grid: Grid) -> Finding:
    """The optimal (x, y, z) with 70% closed."""
    state = optimal(p, p.alpha_large).equilibrium()
    return matches(PUBLISHED["state_large"], [state.x, state.y, state.z])


@claim(where="eq. 7-8", weight="slip", cause=SIGN)
def adjoints(p: Parameters, grid: Grid) -> Finding:
    """The printed adjoint equations give the published optimal efforts.

    Both readings take the discount factor of eq. 8 as exp(−δt).
    """
    as_printed, after = (
        matches(PUBLISHED["adjoints"], both_efforts(p, way)) for way in ("printed", "derived")
    )
    return corrected(as_printed, "with the sign of the λ3 terms reversed", after)


@claim(where="section 4", weight="number", cause=SIGN)
def formula(p: Parameters, grid: Grid) -> Finding:
    """The printed formula in A1 to A6 gives the published optimal efforts.

    It follows correctly from the printed adjoint equations, and inherits their sign.
    """
    as_printed, after = (
        matches(PUBLISHED["formula"], both_efforts(p, way)) for way in ("formula", "derived")
    )
    return corrected(as_printed, "solving eq. 7-9 with the sign of the λ3 terms reversed", after)


@claim(where="eq. 8", weight="slip", cause="discount factor in eq. 8")
def discount_sign(p: Parameters, grid: Grid) -> Finding:
    """In eq. 8 the revenue adds exp(δt) p q E to the Hamiltonian's slope in y."""
    model, t = fishery(p, q=p.q_optimal, E=p.r / p.q_optimal), grid.linear(0.1 / p.delta, 1 / p.delta, 7)

    def discounted_rent(y: float) -> Array:
        return np.exp(-p.delta * t) * (p.p * model.q * y - p.c) * model.E  # the Hamiltonian's first term

    slope, revenue = discounted_rent(1) - discounted_rent(0), p.p * model.q * model.E
    as_printed, after = (holds(close(slope, np.exp(sign * p.delta * t) * revenue), t=t) for sign in (1, -1))
    return corrected(as_printed, "with exp(−δt)", after)


@claim(where="Figs. 13-16", weight="number")
def attracts(p: Parameters, grid: Grid) -> Finding:
    """Under the optimal effort, paths from different starts approach the optimal equilibrium."""
    corners = np.array(list(product((0.4, 1.8), repeat=3))).T
    multiples = np.hstack([corners, grid.random().uniform(0.4, 1.8, (3, grid.count(8)))])
    findings = {}
    for alpha in (p.alpha_small, p.alpha_large):
        rest = optimal(p, alpha).equilibrium()
        require(rest.biomass > 1e-6, "the optimal effort kills off the stock")
        target = np.array([[rest.x], [rest.y], [rest.z]])
        end = optimal(p, alpha).simulate([1e4 / min(p.r, p.s)], start=list(multiples * target))
        arrived = close(np.vstack([end.x, end.y, end.z]), target, 1e-4)
        findings[f"alpha = {alpha:g}"] = holds(arrived, start_over_optimum=multiples)
    return every(findings)


@claim(where="Fig. 20", weight="number")
def extinction_small(p: Parameters, grid: Grid) -> Finding:
    """The effort that kills off the stock with 40% closed.

    The paper reads it from the figure, whose axis reaches at least that far, so we allow a plot's resolution.
    """
    published, fatal = PUBLISHED["extinction_small"], optimal(p, p.alpha_small).extinction_effort()
    return matches(published, fatal, tolerance=RESOLUTION * float(published))


@claim(where="Fig. 22", weight="number", cause="extinction with 70% closed")
def extinction_large(p: Parameters, grid: Grid) -> Finding:
    """The effort that kills off the predator with 70% closed.

    It too is read from a figure, and is allowed the same. The paper takes it as a fact about the model, and
    uses it as the greatest effort. So we judge the number, and say how the curve would look there.
    """
    model, published = optimal(p, p.alpha_large), PUBLISHED["extinction_large"]
    finding = matches(published, model.extinction_effort(), tolerance=RESOLUTION * float(published))
    there, unfished = (replace(model, E=E).equilibrium() for E in (float(published), 0))
    require(unfished.z > 0, "there are no predators even with no fishing")
    axis = max(unfished.x, unfished.y, unfished.z)
    return finding.adding(
        f"at that effort the predator stands at {there.z:.3g}, which is {there.z / unfished.z:.0%} of its "
        f"unfished level, and {there.z / axis:.1%} of an axis that it shares with the prey"
    )


@claim(where="abstract, section 5", weight="conclusion", cause="no measure of effectiveness given")
def effort_controls(p: Parameters, grid: Grid) -> Finding:
    """Reserves are most effective when coupled with effort controls outside them.

    The paper gives no measure, so we try two on its examples. Control is the optimal effort of section 4,
    and no control is open access, where effort grows until the rent is gone.
    """

    def open_access(alpha: float) -> PredatorPrey:
        def profit(E: Real) -> float:  # per unit of effort
            return float(p.p * p.q_optimal * replace(optimal(p, alpha), E=E).equilibrium().y - p.c)

        require(profit(0) > 0, "fishing never pays")
        return replace(optimal(p, alpha), E=brentq(profit, 0, p.r * p.p / p.c))

    shares = np.array([p.alpha_small, p.alpha_large])
    controlled, free = (
        np.array([regime(alpha).equilibrium().biomass for alpha in (0, *shares)])
        for regime in (lambda alpha: optimal(p, alpha), open_access)
    )
    earns = np.array([optimal(p, alpha).fishery_rent(p.p, p.c) > 0 for alpha in shares])
    together = holds((controlled[1:] > free[1:]) & earns, alpha=shares)
    adds_more = holds(controlled[1:] - controlled[0] > free[1:] - free[0], alpha=shares)
    return guesses(
        {
            "a reserve with control gives more prey and rent than a reserve alone": together,
            "a reserve adds more prey under control than under open access": adds_more,
        }
    )

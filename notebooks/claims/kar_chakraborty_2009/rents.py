"""Rents against the reserve's size (section 3.3, Figure 12, which the text calls Figure 9)."""

from collections.abc import Callable

from mpa_core.companion.verdicts import Finding, Grid, Parameters, Plot, claim, close, guesses, holds
from mpa_core.numerics import Array

from . import fishery, with_predators

E1 = 0.01  # as printed, where it may be the fishing effort, the effort that is paid for, or a slip for E2
E1_UNCLEAR = "meaning of E1 = 0.01"


def on_any_reading(p: Parameters, grid: Grid, judge: Callable[[Plot], Finding]) -> Finding:
    """Judge the fishery rents of Figure 12 under each reading of E1."""

    def plot(fishing: float, paid_for: float) -> Plot:
        def rents(alpha: Array) -> dict[str, Array]:
            cost = p.c1 * paid_for / fishing  # per unit of fishing effort
            return {
                label: fishery(p, alpha=alpha, E=fishing, predators=present).fishery_rent(p.p1, cost)
                for label, present in (("rent", True), ("rent with no predators", False))
            }

        return Plot(rents, alpha=grid.linear(0, 1))

    readings = {
        "E1 is the fishing effort": plot(fishing=E1, paid_for=E1),
        f"the catch is that of Fig. 8, at E = {p.E:g}, and E1 sets the cost": plot(fishing=p.E, paid_for=E1),
        f"E1 stands for E2, and E = {p.E:g}": plot(fishing=p.E, paid_for=p.E),
    }
    return guesses({reading: judge(each) for reading, each in readings.items()})


def ecotourism_efforts(p: Parameters) -> list[float]:
    """The paper gives no E2."""
    return sorted({0.001, 0.003, 0.01, 0.03, p.E2})


@claim(where="section 3.3", weight="number")
def rent_formulas(p: Parameters, grid: Grid) -> Finding:
    """The rents in Fig. 12 are T1 = p1 h1 − c1 E1 and T2 = p2 a z^b E2^c − c2 E2.

    This tests our code against the formulas as printed, at drawn values of a, b and c.
    """
    alpha, (a, b, c) = grid.linear(0, 1), grid.random().uniform(0.1, 0.9, 3)
    model, state = fishery(p, alpha=alpha), with_predators(p, alpha=alpha)
    T1, T2 = p.p1 * state.catch - p.c1 * p.E, p.p2 * a * state.z**b * p.E2**c - p.c2 * p.E2
    agree = close(model.fishery_rent(p.p1, p.c1), T1) & close(
        model.ecotourism_rent(p.p2, p.c2, p.E2, a, b, c), T2
    )
    return holds(agree, alpha=alpha, a=a, b=b, c=c)


@claim(where="Fig. 12", weight="number", cause=E1_UNCLEAR)
def rent_hump(p: Parameters, grid: Grid) -> Finding:
    """For a certain effort, fishery rent rises with the reserve and then falls."""
    return on_any_reading(p, grid, lambda plot: plot.humped("rent"))


@claim(where="Fig. 12", weight="number", cause=E1_UNCLEAR)
def rent_ends_at_zero(p: Parameters, grid: Grid) -> Finding:
    """Fishery rent ends at zero as the reserve covers everything."""
    return on_any_reading(p, grid, lambda plot: plot.ends_at_zero("rent"))


@claim(where="Fig. 12", weight="number")
def predators_lower_rent(p: Parameters, grid: Grid) -> Finding:
    """Predators lower the fishery rent."""
    return on_any_reading(p, grid, lambda plot: plot.ordered("rent with no predators", "rent"))


@claim(where="section 5, Fig. 12", weight="conclusion")
def tourism_rises(p: Parameters, grid: Grid) -> Finding:
    """Ecotourism rent grows with the reserve."""

    def judge(E2: float) -> Finding:
        def rent(alpha: Array) -> dict[str, Array]:
            return {"ecotourism": fishery(p, alpha=alpha).ecotourism_rent(p.p2, p.c2, E2, *p.visits)}

        return Plot(rent, alpha=grid.linear(0, 1)).rises()

    return guesses({f"E2 = {E2:g}": judge(E2) for E2 in ecotourism_efforts(p)})


@claim(where="Fig. 12", weight="number", cause="E2 not given")
def total_higher(p: Parameters, grid: Grid) -> Finding:
    """Total rent is always above fishery rent."""

    def judge(E2: float) -> Finding:
        def rents(alpha: Array) -> dict[str, Array]:
            model = fishery(p, alpha=alpha)
            fishing = model.fishery_rent(p.p1, p.c1)
            return {"total": fishing + model.ecotourism_rent(p.p2, p.c2, E2, *p.visits), "fishery": fishing}

        return Plot(rents, alpha=grid.linear(0, 1)).ordered("total", "fishery")

    return guesses({f"E2 = {E2:g}": judge(E2) for E2 in ecotourism_efforts(p)})

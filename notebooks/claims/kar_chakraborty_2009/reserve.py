"""The equilibrium against the reserve's size and the prey's mobility (Figures 7 to 11)."""

from collections.abc import Callable

from mpa_core.companion.verdicts import Finding, Grid, Parameters, Plot, claim, close, every, guesses, holds
from mpa_core.numerics import Array

from . import no_predators, with_predators


def figure_8(p: Parameters, grid: Grid) -> Plot:
    def curves(alpha: Array) -> dict[str, Array]:
        state = with_predators(p, alpha=alpha)
        removals = {"catch": state.catch, "predation": state.predation, "both": state.catch + state.predation}
        return removals | {"catch with no predators": no_predators(p, alpha=alpha).catch}

    return Plot(curves, alpha=grid.linear(0, 1))


def figure_9(p: Parameters, E: float, mobilities: Array) -> Plot:
    def curves(sigma: Array) -> dict[str, Array]:
        reserve, none = with_predators(p, E=E, sigma=sigma), with_predators(p, E=E, sigma=sigma, alpha=0)
        prey = {"prey": reserve.biomass, "prey with no reserve": none.biomass}
        return prey | {"predators": reserve.z, "predators with no reserve": none.z}

    return Plot(curves, sigma=mobilities)


def at_any_effort(p: Parameters, judge: Callable[[float], Finding]) -> Finding:
    """Figures 9 to 11 give no effort. They show a living stock with no reserve, so it is below r/q."""
    fatal = p.r / p.q
    efforts = sorted({E for E in (0.25 * fatal, 0.5 * fatal, p.E, 0.9 * fatal) if fatal > E})
    return guesses({f"E = {E:.3g}": judge(E) for E in efforts})


@claim(where="Fig. 7", weight="number")
def both_gain(p: Parameters, grid: Grid) -> Finding:
    """Prey and predators both grow with the reserve."""

    def stocks(alpha: Array) -> dict[str, Array]:
        state = with_predators(p, alpha=alpha)
        return {"prey": state.biomass, "predators": state.z}

    return Plot(stocks, alpha=grid.linear(0, 1)).rises()


@claim(where="Fig. 7", weight="number")
def full_closure(p: Parameters, grid: Grid) -> Finding:
    """With no predators and everything closed, the prey reaches its carrying capacity."""
    return holds(close(no_predators(p, alpha=1).biomass, 1), E=p.E)


@claim(where="abstract, Fig. 7", weight="conclusion")
def predators_matter(p: Parameters, grid: Grid) -> Finding:
    """Predators matter to what a reserve achieves.

    We ask whether they visibly change the prey that a reserve adds, at the effort of Fig. 7.
    """

    def added(alpha: Array) -> dict[str, Array]:
        return {
            label: state(p, alpha=alpha).biomass - state(p, alpha=0).biomass
            for label, state in (("with", with_predators), ("without", no_predators))
        }

    plot = Plot(added, alpha=grid.linear(0, 1))
    gap = abs(plot.y["with"] - plot.y["without"]).max()
    return holds(gap >= plot.resolution, alpha=plot.x).adding(f"they change it by up to {plot.share(gap)}")


@claim(where="Fig. 8", weight="number", cause="catch under a small reserve")
def catch_falls(p: Parameters, grid: Grid) -> Finding:
    """Catch falls as the reserve grows, with predators and without.

    The paper's own account of Fig. 12 has the catch rising first.
    """
    return figure_8(p, grid).falls("catch", "catch with no predators")


@claim(where="Fig. 8", weight="number")
def predation_rises(p: Parameters, grid: Grid) -> Finding:
    """Predation grows with the reserve."""
    return figure_8(p, grid).rises("predation")


@claim(where="Fig. 8", weight="number")
def removal_rises(p: Parameters, grid: Grid) -> Finding:
    """Catch and predation together grow with the reserve."""
    return figure_8(p, grid).rises("both")


@claim(where="Fig. 9", weight="number")
def stocks_higher(p: Parameters, grid: Grid) -> Finding:
    """At any mobility, both stocks are higher with the reserve than without."""

    def judge(E: float) -> Finding:
        plot = figure_9(p, E, grid.linear(0, 5 * p.sigma))
        return every(
            {stock: plot.ordered(stock, f"{stock} with no reserve") for stock in ("prey", "predators")}
        )

    return at_any_effort(p, judge)


@claim(where="Fig. 9", weight="number")
def levels_off(p: Parameters, grid: Grid) -> Finding:
    """The stocks stop depending on mobility once it is high, which we take as ten times r."""
    return at_any_effort(p, lambda E: figure_9(p, E, grid.log(10 * p.r, 1000 * p.r)).level())


@claim(where="Fig. 10", weight="number", cause="catch of slow fish")
def catch_higher(p: Parameters, grid: Grid) -> Finding:
    """Against the migration rate, the catch is always higher with the reserve than without.

    The figure gives neither its effort nor its axis, which we start at zero. If it starts above the
    boundary, the figure is as described.
    """

    def judge(E: float) -> Finding:
        def catches(sigma: Array) -> dict[str, Array]:
            shares = {"reserve": p.alpha, "none": 0}
            return {label: with_predators(p, E=E, sigma=sigma, alpha=a).catch for label, a in shares.items()}

        return Plot(catches, sigma=grid.linear(0, 5 * p.sigma)).ordered("reserve", "none")

    return at_any_effort(p, judge)


@claim(where="Fig. 11", weight="number")
def exploitation_lower(p: Parameters, grid: Grid) -> Finding:
    """At any mobility, the reserve lowers the catch per unit of prey."""

    def judge(E: float) -> Finding:
        def lower(sigma: Array) -> Array:
            reserve, none = with_predators(p, E=E, sigma=sigma), with_predators(p, E=E, sigma=sigma, alpha=0)
            return reserve.catch / reserve.biomass < none.catch / none.biomass

        return holds(lower, sigma=grid.linear(0.01 * p.sigma, 5 * p.sigma))

    return at_any_effort(p, judge)

"""Which whole sites of a `Seascape` to close."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._model import NON_NEGATIVE, SHARE, Range
from ._readable import Readable
from ._scoring import Scoring, Stock
from ._sites import checked
from .numerics import Array, selection
from .numerics.batch import ratio
from .numerics.selection import AIM, SLACK, Choice
from .seascape import Seascape

MOST_WITH_MOVES = 500  # sites; a search solves hundreds of equilibria
NEARLY = 1e-4  # a fractional design may miss its floors by so much


class NoDesign(ValueError):
    """No set of whole sites was found within the limits."""


@dataclass(frozen=True)
class Closures(Readable):
    """The best design that was found. With a list of stocks, `model` and `spawning` have an entry for each.

    Attributes
    ----------
    model : the `Seascape` under this design.
    closed, share, cost : the closed share of each site and of the habitat, and what that costs.
    catch : the equilibrium catch, summed over the stocks with their weights.
    spawning : the equilibrium spawning biomass.
    meets_floor : False if no design was found that does. This one then comes nearest.
    fractional_catch : the catch of the best design found that may close parts of sites.
    is_proved : whether every allowed design was tried.
    worth : for each site, the catch with it closed, less that with it open, if all the others stay as they
        are. With over 250 sites, this is estimated from the gradient.
    spawning_worth : likewise, the share of the unfished spawning that it adds, as a mean over the stocks.
    """

    model: Any = field(repr=False)
    closed: Array
    share: float
    cost: float
    catch: float
    spawning: Any
    meets_floor: bool
    fractional_catch: float
    is_proved: bool
    worth: Array
    spawning_worth: Array

    @property
    def warning(self) -> str:
        """Words to show beside the result if it misses a floor, and otherwise none."""
        return "" if self.meets_floor else "no design found meets the floor on spawning; this is the nearest"


def _each(name: str, value: Any, count: int, things: str, allowed: Range = NON_NEGATIVE) -> Array:
    values = checked(name, value, allowed)
    if np.shape(values) not in ((), (count,)):
        raise ValueError(
            f"{name} has the shape {np.shape(values)}, but needs one number, or one for each of the "
            f"{count:,} {things}"
        )
    return np.broadcast_to(values, count)


def _number(name: str, value: Any, allowed: Range) -> float:
    if not isinstance(number := allowed.check(name, value), float):
        raise ValueError(f"{name} must be one number")
    return number


def _checked_stocks(sea: Any) -> list[Seascape]:
    seas = list(sea) if isinstance(sea, Sequence) else [sea]
    if not seas or not all(isinstance(each, Seascape) for each in seas):
        raise ValueError(f"sea = {sea!r:.60} is not a Seascape, or a list of them")
    for each in seas:
        each._require_single("best_closures")
        if each.habitat.size != seas[0].habitat.size:
            raise ValueError(
                f"the stocks must share their sites, but have {seas[0].habitat.size:,} and "
                f"{each.habitat.size:,}"
            )
        if each.moves is not None and each.habitat.size > MOST_WITH_MOVES:
            raise ValueError(
                f"best_closures takes at most {MOST_WITH_MOVES} sites where adults move, not "
                f"{each.habitat.size:,}; merge sites, or leave moves out if adults hardly leave theirs"
            )
    return seas


def best_closures(
    sea: Seascape | Sequence[Seascape],
    share: float = 0.3,
    *,
    weights: ArrayLike = 1,
    min_spawning: ArrayLike = 0,
    min_share: float = 0,
    cost: ArrayLike = 0,
    budget: float | None = None,
    locked_in: ArrayLike = 0,
    locked_out: ArrayLike = False,
    displaced: bool = False,
    seed: int = 0,
    quick: bool = False,
) -> Closures:
    """Find the sites to close for the most equilibrium catch, within this `share` of the habitat.

    Parameters
    ----------
    sea : a `Seascape`, or a list with one for each stock on the same sites. A site's share of the habitat is
        then its mean share over the stocks.
    weights : for each stock, what a unit of its catch counts for.
    min_spawning : for each stock, a floor on its spawning, as a share of its unfished spawning.
    min_share : the least share of the habitat to close.
    cost, budget : what it costs to close the whole of each site, and the most that a design may cost.
    locked_in : the share of each site that is closed whatever happens. A site stays so, or closes wholly.
        Today's reserves are kept only with ``locked_in=sea.closed``.
    locked_out : True for each site at which nothing more may be closed.
    displaced : whether the fleet of `sea` moves into the water that is left open, as in `sea.displacing`.
        Otherwise the rate there stays as it is.
    seed : for the random starts. The same seed gives the same design.
    quick : whether to settle for a short search, and for a `worth` that is estimated from the gradient.
    """
    seas = _checked_stocks(sea)
    sites = seas[0].habitat.size
    weights = _each("weights", weights, len(seas), "stocks")
    floors = _each("min_spawning", min_spawning, len(seas), "stocks", SHARE)
    cost, locked = _each("cost", cost, sites, "sites"), _each("locked_in", locked_in, sites, "sites", SHARE)
    barred = _each("locked_out", locked_out, sites, "sites", SHARE)
    if not weights.any():
        raise ValueError("weights are all zero, so no catch counts")
    if not np.isin(barred, (0, 1)).all():
        raise ValueError("locked_out must be True or False for each site")
    if (both := np.flatnonzero((barred == 1) & (locked == 1))).size:
        raise ValueError(f"site {both[0]} is both locked_in and locked_out")
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise ValueError(f"seed = {seed!r} is not a whole number from 0 up")
    adults_move = any(each.moves is not None for each in seas)
    if adults_move and not np.isin(locked, (0, 1)).all():
        raise ValueError("locked_in must be 0 or 1 where there are moves; split a partly closed site in two")

    size = np.mean([each.habitat / each.habitat.sum() for each in seas], axis=0)
    free = np.flatnonzero((locked < 1) & (barred == 0) & ((size > 0) | adults_move))
    uses, limits = _limits(size, cost, locked, free, share, min_share, budget)
    scoring = Scoring([Stock(each, displaced) for each in seas], weights, floors > 0, locked, free)
    choice = Choice(uses[0], uses, limits, floors[floors > 0], scoring.scores, scoring.slopes)
    with scoring.progress:
        best, fractional = selection.search(choice, seed, quick)
    if choice.excess(best.design):
        within = "" if budget is None else f" within the budget of {budget:g}"
        raise NoDesign(
            f"no set of whole sites was found that closes from {min_share:g} to {share:g} of the "
            f"habitat{within}; widen that range"
        )

    closed, is_list = scoring.closed(best.design), isinstance(sea, Sequence)
    models = tuple(each.displacing(closed) if displaced else replace(each, closed=closed) for each in seas)
    states = [model.equilibrium() for model in models]
    catch, spawning = float(weights @ [each.catch for each in states]), [each.spawning for each in states]
    by_catch, by_spawning = np.swapaxes([stock.worth(closed, quick) for stock in scoring.stocks], 0, 1)
    meets_floor = not choice.shortfall(best.scores)
    also_meets_it = choice.shortfall(fractional.scores) < NEARLY
    fractional_catch = scoring.unit * fractional.scores[AIM] if also_meets_it else np.nan
    return Closures(
        model=models if is_list else models[0],
        closed=closed,
        share=float(size @ closed),
        cost=float(cost @ closed),
        catch=catch,
        spawning=np.array(spawning) if is_list else spawning[0],
        meets_floor=meets_floor,
        fractional_catch=np.fmax(fractional_catch, catch) if meets_floor else fractional_catch,
        is_proved=not quick and selection.all_allowed(choice) is not None,
        worth=weights @ by_catch,
        spawning_worth=ratio(by_spawning, scoring.unfished[:, None]).mean(axis=0),
    )


def _limits(
    size: Array, cost: Array, locked: Array, free: Array, share: float, min_share: float, budget: float | None
) -> tuple[Array, Array]:
    """What closing each free site uses, in a row for each limit from the habitat on, and what is left."""
    most, least = _number("share", share, SHARE), _number("min_share", min_share, SHARE)
    added, taken = (size * (1 - locked))[free], size @ locked
    if least > most:
        raise ValueError(f"min_share = {least:g} is above share = {most:g}")
    if taken > most + SLACK:
        raise ValueError(f"locked_in closes {taken:.4g} of the habitat, which is more than share = {most:g}")
    if taken + added.sum() < least - SLACK:
        raise ValueError(
            f"locked_out leaves only {taken + added.sum():.4g} of the habitat to close, which is less than "
            f"min_share = {least:g}"
        )
    rows = [(added, most - taken), *[(-added, taken - least)] * (least > 0)]
    if budget is not None:
        if not cost.any():
            raise ValueError("there is a budget, but no site has a cost")
        unit = _number("budget", budget, NON_NEGATIVE) or cost[cost > 0].min()
        if cost @ locked > budget + SLACK * unit:
            raise ValueError(f"locked_in costs {cost @ locked:g}, which is more than budget = {budget:g}")
        rows.append(((cost * (1 - locked))[free] / unit, (budget - cost @ locked) / unit))
    uses, limits = zip(*rows, strict=True)
    return np.array(uses), np.array(limits)

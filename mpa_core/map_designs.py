"""Designs for the stocks of a map: the best that the rules allow, and random ones."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .closures import NoDesign, best_closures
from .mapped_stocks import MappedStock, Parts
from .numerics import Array
from .numerics.batch import ratio
from .numerics.selection import SLACK

LEAST_OVERSHOOT = 0.005  # of the habitat; whole sites may always pass a target by so much


@dataclass(frozen=True)
class Rules:
    """Each site stays as `kept`, or closes wholly unless it is `barred`.

    `size` is each site's share of the habitat. `share` is the most to close, or else a target to reach.
    """

    size: Array
    kept: Array
    barred: Array
    cost: Array
    share: float
    is_target: bool = False
    budget: float | None = None
    floor: float = 0.0
    displaced: bool = False

    @property
    def room(self) -> Array:
        """The share of the habitat that closing each site would add."""
        return self.size * (1 - self.kept) * ~self.barred

    def allow(self, design: Array) -> bool:
        """Whether a design keeps to the locks, the share and the budget. The floor is another matter."""
        least, most = _ranges_to_try(self)[0]
        is_whole = (design == self.kept) | (design == 1) & ~self.barred
        is_paid_for = self.budget is None or self.cost @ design <= self.budget
        return bool(is_whole.all() and is_paid_for and least - SLACK <= self.size @ design <= most + SLACK)


class Found(NamedTuple):
    """`fractional_gain` is the catch that closing parts of sites would add, in the unit of the weights.

    `most` is the largest share that the search allowed.
    """

    design: Array
    meets_floor: bool
    is_proved: bool
    fractional_gain: float
    most: float


def _ranges_to_try(rules: Rules) -> list[tuple[float, float]]:
    """The least and the most share. Whole sites seldom hit a target, so they may pass it.

    They may do so by a site of the mean size, or failing that by the largest.
    """
    if not rules.is_target:
        return [(0, rules.share)]
    room = rules.room[rules.room > 0]
    overshoots = np.unique(np.maximum([room.mean(), room.max()] if room.size else 0, LEAST_OVERSHOOT))
    return [(rules.share, min(rules.share + overshoot, 1)) for overshoot in overshoots]


def best_design(
    stocks: Sequence[MappedStock], weights: Array, rules: Rules, seed: int, quick: bool = False
) -> Found:
    """The most catch, where each stock's catch over its MSY counts with its weight. May raise `NoDesign`."""
    must_split = any(stock.mixing is not None for stock in stocks)
    parts = Parts.cut_by(rules.kept if must_split else 0 * rules.kept)
    kept = parts.closed(rules.kept) if must_split else rules.kept
    seas = [
        replace(stock.in_parts(parts), f=stock.rate(rules.kept, rules.displaced), closed=kept)
        for stock in stocks
    ]

    def search(least: float, most: float) -> Found:
        best = best_closures(
            seas,
            most,
            weights=ratio(weights, np.array([stock.msy for stock in stocks])),
            min_spawning=rules.floor,
            min_share=least,
            cost=rules.cost[parts.site] * parts.share,
            budget=rules.budget,
            locked_in=kept,
            locked_out=rules.barred[parts.site] & (kept < 1),
            displaced=rules.displaced,
            seed=seed,
            quick=quick,
        )
        gain = best.fractional_catch - best.catch
        return Found(parts.design(best.closed), best.meets_floor, best.is_proved, gain, most)

    *narrower, widest = _ranges_to_try(rules)
    for limits in narrower:
        with suppress(NoDesign):
            if (found := search(*limits)).meets_floor:
                return found
    return search(*widest)


def random_designs(rules: Rules, share: float, count: int, random: np.random.Generator) -> Array:
    """In rows. Each closes sites in a random order, if they fit within this share.

    They obey the locks, unless those leave no choice at this share. Cost is no object.
    """
    least = float(rules.size @ rules.kept)
    if not least + SLACK < share <= least + rules.room.sum() + SLACK:
        rules, least = replace(rules, kept=0 * rules.kept, barred=np.zeros_like(rules.barred)), 0
    designs, room = np.tile(rules.kept, (count, 1)), rules.room
    for design in designs:
        lacking, passed_over = share - least, []
        for site in random.permutation(np.flatnonzero(room)):
            if room[site] <= lacking + SLACK:
                design[site], lacking = 1, lacking - float(room[site])
            else:
                passed_over.append(site)
        if passed_over and room[passed_over].min() < 2 * lacking:  # it comes nearer by going past the share
            design[min(passed_over, key=room.item)] = 1
    return designs

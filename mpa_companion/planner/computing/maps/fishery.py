"""The stocks of a map as models, and what each counts for in the totals."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from mpa_core.aged_stocks import Outcome
from mpa_core.closures import MOST_WITH_MOVES
from mpa_core.fish import Fish
from mpa_core.map_designs import Found, Rules, best_design
from mpa_core.mapped_stocks import MappedStock, Parts, Wandering
from mpa_core.numerics import Array

from ....files.errors import InputError
from ...reading.maps.chart import Chart
from ..modelled import lives, modelled
from ..totals import Weights


class Inputs(NamedTuple):
    """Rows of a table of stocks, with the fish of each."""

    rows: pd.DataFrame
    fish: Sequence[Fish]

    @classmethod
    def of(cls, rows: pd.DataFrame) -> "Inputs":
        traits = np.broadcast_arrays(*lives(rows).fish._numbers().values())
        return cls(rows, [Fish(*map(float, one)) for one in zip(*traits, strict=True)])

    def part(self, start: int, stop: int) -> "Inputs":
        return Inputs(self.rows.iloc[start:stop], self.fish[start:stop])


def wanderings(chart: Chart, rules: Rules) -> list[Wandering | None]:
    """For each stock, how its adults move between the sites; None if they stay put."""
    places, moves = chart.sites.places, chart.stocks.usable["movement_km"] > 0
    if places is None or not moves.any():
        return [None] * len(moves)
    if (parts := Parts.cut_by(rules.kept).site.size) > MOST_WITH_MOVES:
        raise InputError(
            f"where adults move, the limit is {MOST_WITH_MOVES} sites, with a partly closed one counted "
            f"twice, and this map has {parts:,}; merge sites, or keep the adults in place with --ignore on "
            "the column of movement_km"
        )
    return [
        Wandering.among(places.in_km, habitat, places.area) if it_moves else None
        for habitat, it_moves in zip(chart.sites.habitat, moves, strict=True)
    ]


def _shares(weights: Array) -> Array:
    return weights / weights.sum() if weights.any() else np.full(weights.size, 1 / weights.size)


@dataclass(frozen=True)
class Fishery:
    """The weights sum to 1. Those of the catch go with MSY and price, and those of spawning with K."""

    stocks: Sequence[MappedStock]
    catch_weights: Array
    spawning_weights: Array

    @classmethod
    def of(
        cls,
        chart: Chart,
        inputs: Inputs,
        larvae: Sequence[Any],
        moves: Sequence[Wandering | None],
        like: "Fishery | None" = None,
    ) -> "Fishery":
        stocks, sites = [], chart.sites
        for place, row in enumerate(inputs.rows.to_dict("records")):
            D = row["movement_km"] ** 2 / 2  # the mean square distance along a line is 2 D t
            setting = sites.habitat[place], larvae[place], sites.today, moves[place]
            try:
                stock = MappedStock.of(inputs.fish[place], *setting, D, like.stocks[place] if like else None)
            except ValueError as error:
                # A planner's files have no argument called larvae, and no slope.
                why = str(error).removeprefix("larvae: ").partition(", and no slope")[0]
                raise InputError(f"{row['name'][:40]!r} cannot be planned on this map; {why}") from None
            stocks.append(stock.fished(row["f_over_fmsy"] * stock.f_msy if np.isnan(row["f"]) else row["f"]))
        weights = Weights.of(modelled(inputs.rows))
        return cls(stocks, _shares(weights.of_catch), _shares(weights.K))

    def settled(self, designs: Any, displaced: bool) -> Outcome:
        """Each as (designs, stocks)."""
        by_stock = [stock.settled(np.asarray(designs), displaced) for stock in self.stocks]
        return Outcome(*np.moveaxis(np.array(by_stock), 0, -1))

    def total(self, outcome: Outcome) -> Outcome:
        return Outcome(outcome.catch @ self.catch_weights, outcome.spawning @ self.spawning_weights)

    def best(self, rules: Rules, seed: int, quick: bool = False) -> Found:
        return best_design(self.stocks, self.catch_weights, rules, seed, quick)

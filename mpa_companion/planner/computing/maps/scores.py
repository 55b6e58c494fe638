"""The tables of a plan on a map: how each design fares, in the long run and year by year."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from mpa_core.aged_stocks import Outcome
from mpa_core.closures import NoDesign
from mpa_core.map_designs import Rules, random_designs
from mpa_core.numerics import Array
from mpa_core.numerics.batch import Steps

from ...reading.maps.chart import Chart
from .. import measures
from ..plan_tables import EFFORTS
from .fishery import Fishery
from .terms import MapTerms

NONE, TODAY, BEST = "none", "today", "best"
CATCH, SPAWNING = MEASURES = "catch_over_msy", "spawning_over_unfished"
PREFIXES = {effort == "displaced": prefix for effort, prefix in EFFORTS.items()}

Designs = Mapping[str, Array]
Columns = dict[str, Any]


def curve_designs(fishery: Fishery, rules: Rules, shares: Array, seed: int, steps: Steps) -> Array:
    """In rows: the least that the locks allow, and then a good design that reaches each of these shares."""
    designs, least = [rules.kept], rules.size @ rules.kept
    for share in shares:
        steps.begin("trying other shares")
        if rules.size @ designs[-1] < share <= least + rules.room.sum():
            free_hand = replace(rules, share=share, is_target=True, budget=None, floor=0)
            try:
                designs.append(fishery.best(free_hand, seed, quick=True).design)
            except NoDesign:
                continue
    return np.array(designs)


@dataclass(frozen=True)
class Scores:
    """Makes the tables. Columns by stock have the stocks on their last axis."""

    chart: Chart
    fishery: Fishery
    rules: Rules
    terms: MapTerms

    def _under_both_efforts(self, outcomes: Mapping[bool, Outcome]) -> tuple[Columns, Columns]:
        """By stock, and in total."""
        by_stock, in_total = Columns(), Columns()
        for displaced, prefix in PREFIXES.items():
            names, outcome = [prefix + name for name in MEASURES], outcomes[displaced]
            by_stock |= zip(names, outcome, strict=True)
            in_total |= zip(names, self.fishery.total(outcome), strict=True)
        return by_stock, in_total

    def _by_stock(self, keys: Columns, columns: Columns) -> pd.DataFrame:
        """A row for each entry of the `keys`, and each stock."""
        names, count = list(self.chart.stocks.usable["name"]), len(next(iter(keys.values())))
        table = pd.DataFrame({name: np.repeat(values, len(names)) for name, values in keys.items()})
        shaped = {name: np.broadcast_to(values, (count, len(names))) for name, values in columns.items()}
        return table.assign(name=names * count, **{name: values.ravel() for name, values in shaped.items()})

    def settled(self, keys: Columns, designs: Array) -> tuple[pd.DataFrame, pd.DataFrame]:
        """By stock, and in total, for the design in each row. The `keys` tell the rows apart."""
        sites, stocks = self.chart.sites, self.fishery.stocks
        by_stock, in_total = self._under_both_efforts(
            {each: self.fishery.settled(designs, each) for each in PREFIXES}
        )
        share = designs @ self.rules.size
        cost = np.full(share.size, np.nan) if sites.cost is None else designs @ sites.cost
        for prefix in PREFIXES.values():
            in_total[f"{prefix}least_{SPAWNING}"] = by_stock[prefix + SPAWNING].min(axis=-1)
        by_stock = {"share": share[:, None], **by_stock, "cost": cost[:, None]}
        by_stock["own_share"] = designs @ np.transpose([stock.sea.habitat for stock in stocks])
        for displaced, prefix in PREFIXES.items():
            by_stock[f"{prefix}f"] = np.transpose([stock.rate(designs, displaced) for stock in stocks])
        by_stock["f_msy"] = [stock.f_msy for stock in stocks]
        return self._by_stock(keys, by_stock), pd.DataFrame(
            {**keys, "share": share, **in_total, "cost": cost}
        )

    def at_random(self, name: str, design: Array, count: int) -> tuple[pd.DataFrame, pd.DataFrame]:
        """As `settled`, for random designs with the share of this one. They do not hang on its rivals."""
        random = np.random.default_rng(self.terms.seed)
        designs = random_designs(self.rules, float(self.rules.size @ design), count, random)
        return self.settled({"share_of": [name] * count, "draw": np.arange(1, count + 1)}, designs)

    @cached_property
    def spawning_given(self) -> Array:
        """Each stock's spawning today, over its unfished level; NaN where the table does not give it."""
        rows, given = self.chart.stocks.usable, []
        for stock, over_bmsy, over_k in zip(
            self.fishery.stocks, rows["b_over_bmsy"], rows["b_over_k"], strict=True
        ):
            given.append(over_k if np.isnan(over_bmsy) else over_bmsy * stock.spawning_at_msy)
        return np.array(given)

    @cached_property
    def _past_rates(self) -> list[float]:
        """The fishing whose equilibrium is today's biomass; today's own, where that is not given."""
        starts = zip(self.fishery.stocks, self.spawning_given, strict=True)
        return [stock.sea.f if np.isnan(left) else stock.f_leaving(left) for stock, left in starts]

    def _followed(self, design: Array, displaced: bool) -> Outcome:
        """Each as (times, stocks)."""
        starts = zip(self.fishery.stocks, self._past_rates, strict=True)
        paths = [stock.follow(design, self.terms.times, displaced, past_f) for stock, past_f in starts]
        return Outcome(*np.moveaxis(np.array(paths), 0, -1))

    def path(self, name: str, design: Array) -> tuple[pd.DataFrame, pd.DataFrame]:
        """By stock, and in total, at each of the terms' times."""
        by_stock, in_total = self._under_both_efforts(
            {each: self._followed(design, each) for each in PREFIXES}
        )
        keys = {"design": [name] * self.terms.times.size, "year": self.terms.times}
        return self._by_stock(keys, by_stock), pd.DataFrame(keys | in_total)


def with_the_wait(totals: pd.DataFrame, paths: pd.DataFrame, terms: MapTerms) -> pd.DataFrame:
    """Add how each design's catch fares on its way, beside the catch under today's reserves."""
    names, columns = list(dict.fromkeys(paths["design"])), Columns()
    for prefix in PREFIXES.values():
        catch = paths[prefix + CATCH].to_numpy().reshape(len(names), -1).T
        today = catch[:, [names.index(TODAY)] * len(names)]
        columns |= {
            f"{prefix}dip_below_today": measures.deepest_dip(catch, today).round(4),
            f"{prefix}year_overtakes": measures.caught_up(terms.times, catch, today).round(2),
            f"{prefix}discounted_gain_over_msy": measures.discounted(
                terms.times, catch - today, terms.discount
            ),
        }
    return totals.join(pd.DataFrame(columns, names), on="design")


def with_the_random(totals: pd.DataFrame, random: pd.DataFrame) -> pd.DataFrame:
    """Add the means of the random designs that have each design's share, and how many of them it beats."""
    names = [prefix + name for prefix in PREFIXES.values() for name in MEASURES]
    columns = random.groupby("share_of")[["share", *names]].mean().add_prefix("random_")
    for prefix in PREFIXES.values():
        ours = random["share_of"].map(totals.set_index("design")[prefix + CATCH])
        is_beaten = ours > random[prefix + CATCH] + measures.NO_CATCH
        columns[f"{prefix}random_beaten"] = is_beaten.groupby(random["share_of"]).mean()
    return totals.join(columns, on="design")

"""The plan on a map: the best design, its rivals, and how firm it is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from mpa_core.closures import NoDesign
from mpa_core.map_designs import Found, Rules
from mpa_core.numerics import Array
from mpa_core.numerics.batch import Steps
from mpa_core.numerics.selection import SLACK

from ....files.errors import InputError
from ...reading.maps.chart import Chart
from ...reading.maps.sites import LOCKED_IN, LOCKED_OUT
from ..aged import life_columns, traits_assumed
from ..measures import NO_CATCH
from ..modelled import lives, with_own_rates
from . import scores
from .doubts import doubts
from .firmness import FIRM, Doubter, Transposed, Trials
from .fishery import Fishery, Inputs, wanderings
from .scores import BEST, NONE, TODAY, Designs, Scores
from .terms import MapTerms, rules_of

FIRMLY_CLOSED, DOUBTFULLY_CLOSED = "close, firm", "close, not firm"
FIRMLY_OPEN, DOUBTFULLY_OPEN = "leave, firm", "leave, not firm"


class _Effort(NamedTuple):
    trials: int
    random_designs: int
    shares: Array  # on the curve
    is_hurried: bool  # in the search on the transposed matrix


LARGE = 1000  # sites; a larger map gets the lighter effort
USUAL = _Effort(20, 20, np.arange(1, 10) / 10, False)
LIGHT = _Effort(10, 10, np.array([0.1, 0.2, 0.3, 0.5, 0.7]), True)


@dataclass(frozen=True)
class MapPlan:
    """docs/maps.md describes the tables. The paths are at each of the terms' times."""

    chart: Chart
    terms: MapTerms
    rules: Rules
    best: Found
    stocks: pd.DataFrame
    sites: pd.DataFrame
    designs: pd.DataFrame
    totals: pd.DataFrame
    random: pd.DataFrame
    random_totals: pd.DataFrame
    curve: pd.DataFrame
    paths: pd.DataFrame
    stock_paths: pd.DataFrame
    trials: Trials
    transposed: Transposed | None
    warnings: Sequence[str]


def _searched(fishery: Fishery, rules: Rules, seed: int) -> Found:
    try:
        return fishery.best(rules, seed)
    except NoDesign:
        raise InputError(
            f"no set of whole sites was found that reaches the target --reserve {rules.share:g} within "
            f"--budget {rules.budget:.10g}; lower the target, or raise the budget"
        ) from None


def _or_a_better(found: Found, others: Iterable[Array], fishery: Fishery, rules: Rules) -> Found:
    """The search can miss a design that a proposal, or the search at another share, has hit upon."""
    designs = [found.design, *filter(rules.allow, others)]
    outcome = fishery.settled(designs, rules.displaced)
    shortfall = np.maximum(rules.floor - outcome.spawning - SLACK, 0).sum(axis=-1)
    catch = fishery.total(outcome).catch
    gain = np.where(abs(catch - catch[0]) > NO_CATCH, catch - catch[0], 0)
    if not (winner := np.lexsort([-gain, shortfall.round(6)])[0]):
        return found
    left_to_gain = max(found.fractional_gain - gain[winner], 0)
    return Found(designs[winner], not shortfall[winner], False, left_to_gain, found.most)


def _site_table(doubter: Doubter, trials: Trials, transposed: Transposed | None) -> pd.DataFrame:
    sites, rules, best = doubter.chart.sites, doubter.rules, doubter.best
    columns: scores.Columns = {"site": sites.ids.ids, **({"name": sites.names} if sites.names else {})}
    if places := sites.places:
        columns |= zip(
            ("lon", "lat") if places.in_degrees else ("x_km", "y_km"), (places.x, places.y), strict=True
        )
    agreeing = np.where(best == 1, trials.chosen, 1 - trials.chosen)
    is_firm = agreeing >= FIRM - SLACK
    choices = {
        "locked in": sites.status == LOCKED_IN,
        "closed today": rules.kept == 1,
        "locked out": sites.status == LOCKED_OUT,
        FIRMLY_CLOSED: (best == 1) & is_firm,
        DOUBTFULLY_CLOSED: best == 1,
        "reopen, firm": (best < sites.today) & is_firm,
        "reopen, not firm": best < sites.today,
        FIRMLY_OPEN: is_firm,
    }
    return pd.DataFrame(columns).assign(
        today=sites.today,
        best=best,
        chosen=trials.chosen,
        choice=np.select(list(choices.values()), list(choices), DOUBTFULLY_OPEN),
        exports=np.mean([stock.exports() for stock in doubter.fishery.stocks], axis=0),
        transposed=transposed.design if transposed else np.nan,
        size=rules.size,
        **({} if sites.cost is None else {"cost": sites.cost}),
    )


def _stock_table(rows: pd.DataFrame, fishery: Fishery) -> pd.DataFrame:
    """The inputs as they are used."""
    stocks, life = fishery.stocks, lives(rows)
    return rows.join(life_columns(rows)).assign(
        assumed=["; ".join(traits_assumed(life, stock)) for stock in range(len(rows))],
        network_f=[stock.sea.f for stock in stocks],
        network_f_msy=[stock.f_msy for stock in stocks],
        has_a_peak=[stock.has_a_peak for stock in stocks],
        moves=[stock.mixing is not None for stock in stocks],
        catch_weight=fishery.catch_weights,
        spawning_weight=fishery.spawning_weights,
    )


def _joined(pairs: Iterable[tuple[pd.DataFrame, pd.DataFrame]]) -> list[pd.DataFrame]:
    return [pd.concat(tables, ignore_index=True) for tables in zip(*pairs, strict=True)]


def make_map_plan(chart: Chart, terms: MapTerms) -> MapPlan:
    sites, rules = chart.sites, rules_of(chart.sites, terms)
    moves, inputs = wanderings(chart, rules), Inputs.of(with_own_rates(chart.stocks.usable))
    effort, rivals = LIGHT if len(sites.ids) > LARGE else USUAL, {TODAY: sites.today, **sites.proposals}
    single_steps = 4  # the stocks, the search, the transposed matrix, and the best design's scores
    with Steps("planning", single_steps + effort.shares.size + effort.trials + len(rivals)) as steps:
        steps.begin("finding each stock's Fmsy")
        fishery = Fishery.of(chart, inputs, chart.larvae, moves)
        steps.begin("choosing sites")
        found = _searched(fishery, rules, terms.seed)
        on_the_curve = scores.curve_designs(fishery, rules, effort.shares, terms.seed, steps)
        best = _or_a_better(found, [*rivals.values(), *on_the_curve], fishery, rules)

        doubter = Doubter(chart, inputs, moves, fishery, rules, best.design, terms.seed)
        steps.begin("turning the matrix round")
        transposed = doubter.transposed(quick=effort.is_hurried)
        trials = doubter.trials(effort.trials, np.random.default_rng(terms.seed), steps)

        scorer, by_year, at_random = Scores(chart, fishery, rules, terms), [], []
        designs: Designs = {NONE: 0 * sites.today, **rivals, BEST: best.design}
        for name, design in list(designs.items())[1:]:
            steps.begin("following the designs")
            by_year.append(scorer.path(name, design))
            at_random.append(scorer.at_random(name, design, effort.random_designs))
        by_stock, totals = scorer.settled({"design": list(designs)}, np.array(list(designs.values())))
        _, curve = scorer.settled({"point": np.arange(1, len(on_the_curve) + 1)}, on_the_curve)
        site_table = _site_table(doubter, trials, transposed)
    (stock_paths, paths), (random, random_totals) = _joined(by_year), _joined(at_random)
    at_first = stock_paths[scores.SPAWNING][: len(moves)].to_numpy()
    stocks = _stock_table(inputs.rows, fishery).assign(
        spawning_given=scorer.spawning_given, spawning_at_first=at_first
    )
    return MapPlan(
        chart,
        terms,
        rules,
        best,
        stocks,
        site_table,
        by_stock,
        scores.with_the_random(scores.with_the_wait(totals, paths, terms), random_totals),
        random,
        random_totals,
        curve.drop(columns="point"),
        paths,
        stock_paths,
        trials,
        transposed,
        (*chart.warnings, *chart.stocks.warnings, *doubts(chart, stocks, terms)),
    )

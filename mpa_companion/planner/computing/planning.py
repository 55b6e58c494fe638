"""The plan: what the reserve does to each stock, and to all of them."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from tqdm import tqdm

from mpa_core._model import SHARE, Range
from mpa_core.numerics import Array
from mpa_core.stock_models import LARGEST_SHARE
from mpa_core.trajectories import Trajectory, follow

from ...files.errors import InputError
from ..reading.stocks import Stocks
from . import plan_tables, sureness
from .aged import GIVEN, AgedScenario, AgedWork, aged_overall, life_columns, scanned
from .measures import CATCH_RISES
from .modelled import modelled, tables_f_msy, with_own_rates
from .plan_tables import EFFORTS, UNCHANGED
from .scenario import Terms, overall, per_stock
from .totals import Weights, at_shares, sums
from .totals import totals as totals
from .uncertainty import UNKNOWNS, has_range, swings
from .what_if import by_spacing

RESERVE = Range(0, LARGEST_SHARE, "(]")
EXISTING = Range(0, LARGEST_SHARE, "[)")
YEARS = Range(1, 500)
DISCOUNT = Range(0, 1)
CHUNK = 1000  # stocks whose paths are held at once
AGED_CHUNK = 500
AT_ODDS = 1.5  # the factor between two values of Fmsy from which their difference gets a warning


@dataclass(frozen=True)
class Plan:
    """`stocks` is plan.csv. `frontier` and `path` hold the totals against reserve share and against years.

    `overall` has a row for each assumption about effort, "removed" and "displaced". `amounts` has the totals
    in the table's own units, and `yearly` every path. `unknowns` says how far each unknown moves the answer.
    `spacings` has the "totals" and the "stocks" with the same share in fewer or more reserves.

    Those are of the logistic model. Those that begin with `aged_` are their twins with ages.
    """

    stocks: pd.DataFrame
    frontier: pd.DataFrame
    path: pd.DataFrame
    overall: pd.DataFrame
    reserve: float
    min_biomass: float
    seed: int
    existing: float = 0.0
    years: float = 20
    discount: float = 0.05
    source: Any = None  # the `Stocks` that were planned
    amounts: pd.DataFrame = dataclasses.field(default_factory=pd.DataFrame)
    yearly: Mapping[str, pd.DataFrame] = dataclasses.field(default_factory=dict)
    unknowns: pd.DataFrame = dataclasses.field(default_factory=pd.DataFrame)
    warnings: Sequence[str] = ()
    spacings: Mapping[str, pd.DataFrame] = dataclasses.field(default_factory=dict)
    aged_overall: pd.DataFrame = dataclasses.field(default_factory=pd.DataFrame)
    aged_frontier: pd.DataFrame = dataclasses.field(default_factory=pd.DataFrame)
    aged_path: pd.DataFrame = dataclasses.field(default_factory=pd.DataFrame)

    @cached_property
    def _trials(self) -> pd.DataFrame:
        """See `sureness.trials`. Only the plan's words need them."""
        central = [
            [table[name] - table[f"no_reserve_{name}"] for name in ("catch_over_msy", fish)]
            for table, fish in (
                (self.aged_overall, "spawning_over_unfished"),
                (self.overall, "biomass_over_k"),
            )
        ]
        rows = with_own_rates(self.source.usable)
        return sureness.trials(rows, self.reserve, self.existing, np.swapaxes(central, 1, 2))


def _checked(terms: Terms) -> Terms:
    allowed = {
        "reserve": RESERVE,
        "existing": EXISTING,
        "min_biomass": SHARE,
        "years": YEARS,
        "discount": DISCOUNT,
    }
    for name, values in allowed.items():
        values.check(name, getattr(terms, name))
    if terms.reserve < terms.existing:
        raise InputError(
            f"the reserve of {terms.reserve:g} is below the existing {terms.existing:g}; "
            "give the whole share to be closed, the existing one included"
        )
    return terms


def _work_through(
    rows: pd.DataFrame, terms: Terms, advance: Callable[[int], Any]
) -> tuple[dict[str, pd.DataFrame], dict[str, tuple[Array, Array]], dict[str, Trajectory]]:
    """By assumption about effort: each stock's columns, its scan over shares, and its path in years."""
    columns: dict[str, list[pd.DataFrame]] = {effort: [] for effort in EFFORTS}
    scans: dict[str, list[Any]] = {effort: [] for effort in EFFORTS}
    paths: dict[str, list[Trajectory]] = {name: [] for name in (UNCHANGED, *EFFORTS)}
    for start in range(0, len(rows), CHUNK):
        chunk = rows.iloc[start : start + CHUNK]
        growth = modelled(chunk).r
        unchanged = follow(modelled(chunk, existing=terms.existing), terms.existing)
        paths[UNCHANGED].append(unchanged.in_years(terms.times, growth))
        for effort in EFFORTS:
            models = modelled(chunk, effort == "displaced", terms.existing)
            (catch, biomass), path = at_shares(models, terms.shares), follow(models, terms.reserve)
            columns[effort].append(
                pd.DataFrame(per_stock(chunk, models, terms, catch, path, unchanged), chunk.index)
            )
            scans[effort].append((catch, biomass))
            paths[effort].append(path.in_years(terms.times, growth))
        advance(len(chunk))
    return (
        {effort: pd.concat(parts) for effort, parts in columns.items()},
        {
            effort: (np.hstack([catch for catch, _ in parts]), np.hstack([biomass for _, biomass in parts]))
            for effort, parts in scans.items()
        },
        {name: Trajectory.joined(parts) for name, parts in paths.items()},
    )


def _with_ages(rows: pd.DataFrame, terms: Terms, advance: Callable[[int], Any]) -> dict[str, AgedScenario]:
    parts: dict[str, list[AgedScenario]] = {effort: [] for effort in EFFORTS}
    for start in range(0, len(rows), AGED_CHUNK):
        work = AgedWork(rows.iloc[start : start + AGED_CHUNK], terms)
        for effort in EFFORTS:
            parts[effort].append(work.scenario(displaced=effort == "displaced"))
            advance(len(work.rows))
    return {effort: AgedScenario.joined(each) for effort, each in parts.items()}


def _aged_columns(
    rows: pd.DataFrame, aged: Mapping[str, AgedScenario], logistic: Mapping[str, pd.DataFrame]
) -> pd.DataFrame:
    agree = np.ones(len(rows), dtype=bool)
    for effort, each in aged.items():
        rises = logistic[effort]["outcome"].isin(CATCH_RISES), each.columns["aged_outcome"].isin(CATCH_RISES)
        agree &= np.equal(*rises)
    results = [aged[effort].columns.add_prefix(prefix) for effort, prefix in EFFORTS.items()]
    return pd.concat([*results, life_columns(rows)], axis=1).assign(models_agree=np.where(agree, "yes", "no"))


def _doubts(rows: pd.DataFrame, results: pd.DataFrame, terms: Terms) -> list[str]:
    """`results` are the planned rows of plan.csv."""
    found, has_no_start = [], rows[["b_over_bmsy", "b_over_k"]].isna().all(axis=1)
    ageless, aged = (
        results[name] == 0 for name in ("no_reserve_biomass_over_k", "aged_no_reserve_spawning_over_unfished")
    )
    is_part_known = results["life_history"] != GIVEN  # or else the model without ages does not lead
    dies = {
        "in both models": ageless & aged,
        "in the model with ages": aged & ~ageless,
        "in the model without ages": ageless & ~aged & is_part_known,
    }
    for where, stocks in dies.items():
        if lost := (stocks & has_no_start).sum():
            found.append(
                f"{where}, {lost:,} stock(s) would die out at equilibrium, and have no biomass for today, so "
                "their paths there start and stay at zero; give them a b_over_bmsy or a b_over_k"
            )
    factor = np.exp(abs(np.log(results["aged_f_msy"] / tables_f_msy(rows)))).where(rows["f"].notna())
    if (at_odds := factor > AT_ODDS).any():
        found.append(
            f"for {at_odds.sum():,} stock(s), the life history's Fmsy and the table's differ by a "
            f"factor of up to {factor.max():.1f} (row {factor.idxmax()}); f is divided by the table's, so if "
            "you trust the life history more, --ignore the table's r and f_msy"
        )
    if terms.seed and not has_range(rows, sum(UNKNOWNS.values(), ())).any():
        found.append("--seed changed nothing, since no input that moves an equilibrium has a range")
    if terms.reserve == terms.existing:
        found.append("--reserve equals --existing, so nothing more is closed; --reserve is the whole share")
    return found


def make_plan(
    stocks: Stocks,
    reserve: float = 0.3,
    *,
    min_biomass: float = 0.2,
    seed: int = 0,
    progress: bool = False,
    existing: float = 0.0,
    years: float = 20,
    discount: float = 0.05,
) -> Plan:
    """Close the share `reserve` of the coast, of which `existing` is closed already.

    `min_biomass` is the share of K to keep every stock above. Paths run for `years`, and their gains are
    discounted at the yearly rate `discount`.
    """
    terms, rows = _checked(Terms(reserve, existing, min_biomass, years, discount, seed)), stocks.usable
    stocks.require_usable()
    rows = with_own_rates(rows)
    looks = {"bar_format": "planning {l_bar}{bar}| {elapsed}", "delay": 2, "leave": False}
    with tqdm(total=len(rows) * (1 + len(EFFORTS)), disable=None if progress else True, **looks) as bar:
        columns, scans, paths = _work_through(rows, terms, bar.update)
        aged = _with_ages(rows, terms, bar.update)
    by_effort = {effort: modelled(rows, effort == "displaced", existing) for effort in EFFORTS}
    models, weights = by_effort["removed"], Weights.of(by_effort["removed"])
    frontier = {"share": terms.shares}
    for effort, prefix in EFFORTS.items():
        frontier |= {prefix + name: values for name, values in sums(weights, *scans[effort]).items()}
    summed = {
        effort: overall(
            columns[effort], by_effort[effort], terms, scans[effort], paths[effort], paths[UNCHANGED]
        )
        for effort in EFFORTS
    }
    table = plan_tables.stock_table(stocks, models, terms, columns, _aged_columns(rows, aged, columns))
    aged_paths = {effort: each.path for effort, each in aged.items()} | {UNCHANGED: aged["removed"].unchanged}
    aged_frontier = {"share": scanned(terms)}
    for effort, prefix in EFFORTS.items():
        aged_frontier |= {prefix + name: values for name, values in sums(weights, *aged[effort].scan).items()}
    aged_path = {"years": terms.times} | {
        name: weights.catch(path.catch) for name, path in aged_paths.items()
    }
    return Plan(
        table,
        pd.DataFrame(frontier),
        pd.DataFrame(
            {"years": terms.times}
            | {name: weights.catch(paths[name].catch) for name in (*EFFORTS, UNCHANGED)}
        ),
        pd.DataFrame(summed).T,
        **dataclasses.asdict(terms),
        source=stocks,
        amounts=plan_tables.amounts(stocks, table),
        yearly=plan_tables.yearly(stocks, weights, terms, paths, aged_paths),
        unknowns=swings(rows, reserve, existing),
        warnings=(*stocks.warnings, *_doubts(rows, table.loc[rows.index], terms)),
        spacings=by_spacing(rows, {prefix: by_effort[effort] for effort, prefix in EFFORTS.items()}, reserve),
        aged_overall=pd.DataFrame(
            {
                effort: aged_overall(each, weights, terms, effort == "displaced")
                for effort, each in aged.items()
            }
        ).T,
        aged_frontier=pd.DataFrame(aged_frontier),
        aged_path=pd.DataFrame(aged_path),
    )

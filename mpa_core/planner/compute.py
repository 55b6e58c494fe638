"""The plan: what the reserve does to each stock, and to all of them."""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from tqdm import tqdm

from .._files.errors import InputError
from .._model import SHARE, Range
from ..numerics import Array
from ..numerics.batch import ratio
from ..numerics.maximize import maximize
from ..optimum import maximize_catch
from .columns import INPUTS
from .fleet import LARGEST_SHARE, Fleet
from .stocks import Stocks

RESERVE = Range(0, LARGEST_SHARE, "(]")
SHARES = np.append(np.linspace(0, 0.99, 100), LARGEST_SHARE)
LIFETIMES = np.append(0, np.geomspace(1e-4, 1e4, 600))  # r t, for following the dip
DRAWS = 64
CHUNK = 500
SAME = 1e-7  # changes smaller than this, relative to MSY or K, count as none
SLIGHT = 0.005  # and these are too small to call an outcome
EFFORTS = {"removed": "", "displaced": "displaced_"}  # and each one's prefix in plan.csv


@dataclass(frozen=True)
class Plan:
    """`stocks` is plan.csv. `frontier` and `path` hold the totals against reserve share and against years.

    `overall` has a row for each assumption about effort, "removed" and "displaced".
    """

    stocks: pd.DataFrame
    frontier: pd.DataFrame
    path: pd.DataFrame
    overall: pd.DataFrame
    reserve: float
    min_biomass: float
    seed: int


def _outcome(catch: Array, biomass: Array, catch_before: Array, biomass_before: Array) -> Array:
    more, less = catch > catch_before + SAME, catch < catch_before - SAME
    fuller, emptier = biomass > biomass_before + SAME, biomass < biomass_before - SAME
    cases = {
        "collapses either way": (biomass <= 0) & (biomass_before <= 0),
        "little change": (abs(catch - catch_before) < SLIGHT) & (abs(biomass - biomass_before) < SLIGHT),
        "helps both": more & fuller,
        "trades catch for biomass": less & fuller,
        "trades biomass for catch": more & emptier,
        "harms both": less & emptier,
        "helps biomass": fuller,
        "harms biomass": emptier,
        "helps catch": more,
    }
    return np.select(list(cases.values()), list(cases), "harms catch")


def _dip(fleet: Fleet, share: float, before: Array, after: Array) -> dict[str, Array]:
    """The deepest fall below the old catch, as a share of it, and when the catch is back for good."""
    path = ratio(fleet.catch_after(share, LIFETIMES, in_lifetimes=True), before)
    fished, recovers = before > 0, after >= before * (1 - SAME)
    short = path < 1 - SAME
    last = np.where(short.any(axis=0), LIFETIMES.size - 1 - short[::-1].argmax(axis=0), 0)
    following, stock = np.minimum(last + 1, LIFETIMES.size - 1), np.arange(before.size)
    between = ratio(1 - SAME - path[last, stock], path[following, stock] - path[last, stock]).clip(0, 1)
    time = (LIFETIMES[last] + between * (LIFETIMES[following] - LIFETIMES[last])) * short.any(axis=0)
    lowest = np.minimum(path.min(axis=0), ratio(after, before))
    return {
        "dip_depth": np.where(fished, np.maximum(1 - lowest, 0), np.nan).round(4),
        "recovers": np.select([~fished, recovers], ["no catch to lose", "yes"], "no"),
        "years_to_recover": np.where(fished & recovers & ~short[-1], time / fleet.r, np.nan).round(2),
    }


def _input_cases(rows: pd.DataFrame, seed: int) -> dict[str, Array]:
    """Inputs as (cases, stocks): the central values, the corners of the ranges, and seeded draws inside.

    Every stock gets the same draws, so its result does not depend on the other rows.
    """
    corners = np.array(list(product((0, 1), repeat=5)))
    shares = np.vstack([corners, np.random.default_rng(seed).random((DRAWS, 5))])
    # Alternatives share a dimension, and so do K and price, which only multiply.
    dimension = {
        "r": 0,
        "f": 1,
        "f_over_fmsy": 1,
        "m": 2,
        "movement_km": 2,
        "spacing_km": 3,
        "K": 4,
        "price": 4,
    }
    cases = {}
    for name in INPUTS:
        value, low, high = (rows[name + end].to_numpy() for end in ("", "_low", "_high"))
        drawn = np.vstack([value, low + shares[:, dimension[name], None] * (high - low)])
        cases[name] = np.where(np.isnan(value), np.nan, drawn)
    return cases


def _per_stock(rows: pd.DataFrame, share: float, displaced: bool, seed: int) -> dict[str, Any]:
    fleet = Fleet.of(rows, displaced)
    msy, states, before = fleet.r / 4, fleet.states(share), fleet.model(0).equilibrium()
    now, best = states["random"], maximize_catch(fleet.model, share=(0, LARGEST_SHARE))
    columns = {
        "catch_over_msy": now.catch / msy,
        "biomass_over_k": now.biomass,
        "outcome": _outcome(now.catch / msy, now.biomass, before.catch / msy, before.biomass),
        "best_share": best.model.alpha.round(4),
        "best_catch_over_msy": best.catch / msy,
        **_dip(fleet, share, before.catch, now.catch),
        "catch_value": now.catch * fleet.worth,
    }
    varied = Fleet.of(_input_cases(rows, seed), displaced)
    drawn = varied.model(share).equilibrium()
    spreads: dict[str, Any] = {
        "catch_over_msy_movement": [state.catch / msy for state in states.values()],
        "biomass_over_k_movement": [state.biomass for state in states.values()],
        "catch_over_msy_inputs": drawn.catch / (varied.r / 4),
        "biomass_over_k_inputs": drawn.biomass,
        "catch_value_inputs": drawn.catch * varied.worth,
    }
    for name, values in spreads.items():
        columns |= {f"{name}_low": np.min(values, axis=0), f"{name}_high": np.max(values, axis=0)}
    return columns


def totals(rows: pd.DataFrame, shares: Array, displaced: bool) -> dict[str, Array]:
    """At each share: total catch over total MSY (by value), total biomass over K, and the leanest stock."""
    fleet = Fleet.of(rows, displaced)
    worth, K = np.nan_to_num(fleet.worth), np.where(np.isnan(fleet.worth), 0, rows["K"])
    sums = []
    for some in np.array_split(np.ravel(shares), -(-np.size(shares) * len(rows) // 200_000)):
        state = fleet.model(some[:, None]).equilibrium()
        sums.append(
            [(state.catch * worth).sum(axis=1), (state.biomass * K).sum(axis=1), state.biomass.min(axis=1)]
        )
    catch, biomass, leanest = np.concatenate(sums, axis=1).reshape(3, *np.shape(shares))
    return {
        "catch": ratio(catch, (worth * fleet.r / 4).sum()),
        "biomass": ratio(biomass, K.sum()),
        "leanest": leanest,
    }


def _overall(
    rows: pd.DataFrame, frontier: dict[str, Array], share: float, floor: float, displaced: bool
) -> dict[str, float]:
    bounds = [(np.array(0.0), np.array(LARGEST_SHARE))]
    (best,), best_catch = maximize(lambda shares: totals(rows, shares, displaced)["catch"], bounds, ())
    safe = np.flatnonzero(frontier["leanest"] >= floor)
    low, high = (SHARES[max(safe[0] - 1, 0)], SHARES[safe[0]]) if safe.size else (np.nan, np.nan)
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (
            (low, middle) if totals(rows, np.array(middle), displaced)["leanest"] >= floor else (middle, high)
        )
    now = totals(rows, np.array(share), displaced)
    return {
        "catch_over_msy": float(now["catch"]),
        "biomass_over_k": float(now["biomass"]),
        "no_reserve_catch_over_msy": frontier["catch"][0],
        "no_reserve_biomass_over_k": frontier["biomass"][0],
        "best_share": float(best),
        "best_catch_over_msy": float(best_catch),
        "smallest_safe_share": np.ceil(high * 1e4 - 0.01) / 1e4 + 0.0,  # rounded up, so that it is safe
        "best_share_at_limit": float(round(float(best), 4) >= LARGEST_SHARE),
    }


def make_plan(
    stocks: Stocks, reserve: float = 0.3, *, min_biomass: float = 0.2, seed: int = 0, progress: bool = False
) -> Plan:
    """Close the share `reserve` of the coast. `min_biomass` is the share of K to keep every stock above."""
    RESERVE.check("reserve", reserve)
    SHARE.check("min_biomass", min_biomass)
    rows = stocks.usable
    if rows.empty:
        first = stocks.table.iloc[0]
        raise InputError(f"no stock can be planned; row {first.name} is {first['note']}")
    worth = np.nan_to_num(Fleet.of(rows).worth)
    years = np.linspace(0, 1, 81) ** 2 * float(f"{12 / rows['r'].median():.1g}")
    table, overall = stocks.table[["name"]].assign(reserve=reserve, effort="removed"), {}
    frontier, path = {"share": SHARES}, {"years": years}
    with tqdm(
        total=4 * len(rows),
        bar_format="planning {l_bar}{bar}| {elapsed}",
        delay=2,
        leave=False,
        disable=not progress,
    ) as bar:
        for effort, prefix in EFFORTS.items():
            parts, landed = [], np.zeros(years.size)
            for start in range(0, len(rows), CHUNK):
                chunk = rows.iloc[start : start + CHUNK]
                parts.append(pd.DataFrame(_per_stock(chunk, reserve, bool(prefix), seed), index=chunk.index))
                landed += (
                    Fleet.of(chunk, bool(prefix)).catch_after(reserve, years) @ worth[start : start + CHUNK]
                )
                bar.update(len(chunk))
            table = table.join(pd.concat(parts).add_prefix(prefix))
            curves = totals(rows, SHARES, bool(prefix))
            frontier |= {f"{prefix}{name}": values for name, values in curves.items()}
            path[effort] = ratio(landed, (worth * rows["r"] / 4).sum())
            overall[effort] = _overall(rows, curves, reserve, min_biomass, bool(prefix))
            bar.update(len(rows))
    before = Fleet.of(rows).model(0).equilibrium()
    table.insert(5, "no_reserve_catch_over_msy", pd.Series(before.catch / (rows["r"] / 4), rows.index))
    table.insert(6, "no_reserve_biomass_over_k", pd.Series(before.biomass, rows.index))
    table = table.fillna({f"{prefix}outcome": "not planned" for prefix in EFFORTS.values()})
    table.insert(8, "note", stocks.table["note"])
    for prefix in EFFORTS.values():
        at_limit = table[f"{prefix}best_share"] >= LARGEST_SHARE
        table[f"{prefix}best_share_at_limit"] = at_limit.map({True: "yes", False: "no"}).where(
            table.index.isin(rows.index)
        )
    return Plan(
        table, pd.DataFrame(frontier), pd.DataFrame(path), pd.DataFrame(overall).T, reserve, min_biomass, seed
    )

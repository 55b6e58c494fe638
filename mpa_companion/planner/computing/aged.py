"""The plan's second model, in which fish have ages: each stock's columns, and then the totals."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import scipy

from mpa_core.aged_stocks import AgedStocks, Outcome
from mpa_core.life_histories import LATEST_PROXY, MATCHED, PROXY, STEEPEST, TRAITS, Completed, reference_rate
from mpa_core.numerics import Array
from mpa_core.stock_models import LARGEST_SHARE
from mpa_core.trajectories import Trajectory

from . import measures
from .modelled import lives, modelled, tables_f_msy
from .scenario import Terms
from .totals import Weights, sums

# Fewer than the logistic scan, as each costs more.
SHARES = np.append(np.linspace(0, 0.95, 20), LARGEST_SHARE)
EARLY, EARLY_STEPS, LATE_STEPS = 0.1, 16, 36  # a path is kept at more times in this first share of its years
GIVEN, PART_GIVEN, TYPICAL = "given", "part given", "typical"


def aged(rows: pd.DataFrame, existing: float) -> AgedStocks:
    return AgedStocks.of(modelled(rows, existing=existing), lives(rows).fish)


def traits_assumed(life: Completed, stock: int) -> list[str]:
    words = []
    for is_fitted, how in ((False, "typical"), (True, "set to match Fmsy")):
        missing = (name for name in TRAITS if not life.is_given[name][stock])
        if names := ", ".join(name for name in missing if life.is_fitted[name][stock] == is_fitted):
            words.append(f"{names} {how}")
    return words


def _what_was_assumed(life: Completed, rows: pd.DataFrame, f_msy: Array) -> list[str]:
    """For each stock, whose fish has this Fmsy."""
    said = [traits_assumed(life, stock) for stock in range(len(rows))]
    theirs, has_no_peak = tables_f_msy(rows), np.isinf(life.fish.f_msy)
    is_last_resort = f_msy == LATEST_PROXY * life.fish.natural_mortality
    for stock, (words, steepness) in enumerate(zip(said, rows["steepness"], strict=True)):
        if steepness > STEEPEST:
            words.append(f"steepness read as {STEEPEST}")
        if has_no_peak[stock]:
            proxy = f"the rate that leaves {PROXY:.0%} of spawning per recruit"
            instead = (
                f"{LATEST_PROXY} times natural mortality, since no rate leaves only {PROXY:.0%} of spawning"
            )
            words.append(f"catch has no peak, so Fmsy is {instead if is_last_resort[stock] else proxy}")
        if abs(f_msy[stock] / theirs[stock] - 1) > 10 * MATCHED:
            words.append(f"this fish's Fmsy is {f_msy[stock]:.3g}, not {theirs[stock]:.3g}; F/Fmsy is kept")
    return ["; ".join(words) for words in said]


def life_columns(rows: pd.DataFrame) -> pd.DataFrame:
    """Each stock's fish, and how much of it the table gave."""
    life = lives(rows)
    f_msy = reference_rate(life.fish)
    given = np.sum([life.is_given[name] for name in TRAITS], axis=0)
    columns: dict[str, Any] = {
        "life_history": np.select([given == len(TRAITS), given > 0], [GIVEN, PART_GIVEN], TYPICAL),
        "life_history_assumed": _what_was_assumed(life, rows, f_msy),
    }
    columns |= {f"aged_{name}": getattr(life.fish, name) for name in (*TRAITS, "t0")}
    return pd.DataFrame(columns | {"aged_f_msy": f_msy}, rows.index)


def _top(shares: Array, catch: Array) -> Array:
    """The share at the top of a smooth curve through each column of the scan."""
    fine = np.linspace(shares[0], shares[-1], 1000)
    smooth = scipy.interpolate.make_interp_spline(shares, catch, k=min(2, shares.size - 1))(fine)
    # A spline can overshoot at a kink, so it may only refine the scan's own best share.
    best = catch.argmax(axis=0)
    is_near = (fine[:, None] >= shares[np.maximum(best - 1, 0)]) & (
        fine[:, None] <= shares[np.minimum(best + 1, shares.size - 1)]
    )
    is_level = np.ptp(catch, axis=0) < measures.NO_CATCH
    return np.where(is_level, shares[0], fine[np.where(is_near, smooth, -np.inf).argmax(axis=0)])


def _measured(terms: Terms, now: Outcome, before: Outcome, path: Array, unchanged: Array) -> dict[str, Array]:
    """What is asked alike of each stock and of the totals."""
    return {
        "catch_over_msy": now.catch,
        "no_reserve_catch_over_msy": before.catch,
        "spawning_over_unfished": now.spawning,
        "no_reserve_spawning_over_unfished": before.spawning,
        "dip_below_no_reserve": measures.deepest_dip(path, unchanged).round(4),
        "year_overtakes": measures.caught_up(terms.times, path, unchanged).round(2),
        "discounted_gain_over_msy": measures.discounted(terms.times, path - unchanged, terms.discount),
    }


def _advice(best: Array, catch: Array, before: Outcome, displaced: bool) -> dict[str, Array]:
    advised = measures.advised(best.round(3), catch - before.catch, displaced)
    return {"best_share": best.round(3), "best_catch_over_msy": catch, "advised_share": advised}


@dataclass(frozen=True)
class AgedScenario:
    """Some stocks under one assumption about the boats. Paths are at `terms.times`."""

    now: Outcome
    before: Outcome
    scan: Outcome
    path: Trajectory
    unchanged: Trajectory
    columns: pd.DataFrame

    @classmethod
    def joined(cls, parts: list["AgedScenario"]) -> "AgedScenario":
        def outcome(name: str) -> Outcome:
            return Outcome(*np.concatenate([getattr(part, name) for part in parts], axis=-1))

        paths = (Trajectory.joined([getattr(part, name) for part in parts]) for name in ("path", "unchanged"))
        columns = pd.concat([part.columns for part in parts])
        return cls(outcome("now"), outcome("before"), outcome("scan"), next(paths), next(paths), columns)


class AgedWork:
    """Works out the scenarios of some stocks, which share their start."""

    def __init__(self, rows: pd.DataFrame, terms: Terms) -> None:
        self.rows, self.terms, self.stocks = rows, terms, aged(rows, terms.existing)
        by_msy, by_unfished = (rows[name].to_numpy() for name in ("b_over_bmsy", "b_over_k"))
        self.today = np.where(np.isnan(by_msy), by_unfished, by_msy * self.stocks.at_msy)
        self.past_f, self.before = self.stocks.f_leaving(self.today), self.stocks.settled(terms.existing)

    def _path(self, stocks: AgedStocks, share: float, past_f: Array) -> Trajectory:
        early, late = np.linspace(0, EARLY, EARLY_STEPS + 1), np.linspace(EARLY, 1, LATE_STEPS + 1)[1:]
        years = np.append(early, late) * self.terms.years
        path = stocks.follow(share, years, past_f)
        between = scipy.interpolate.PchipInterpolator
        return Trajectory(*(between(years, each)(self.terms.times) for each in (path.catch, path.biomass)))

    @cached_property
    def unchanged(self) -> Trajectory:
        catch, spawning = (np.tile(each, (self.terms.times.size, 1)) for each in self.before)
        if (known := ~np.isnan(self.today)).any():  # the others are at their equilibrium already
            path = self._path(self.stocks.select(known), self.terms.existing, self.past_f[known])
            catch[:, known], spawning[:, known] = path.catch, path.biomass
        return Trajectory(catch, spawning)

    def scenario(self, displaced: bool) -> AgedScenario:
        terms, stocks, shares = self.terms, self.stocks.in_places(displaced=displaced), scanned(self.terms)
        now, scan = stocks.settled(terms.reserve), stocks.settled(shares[:, None], roughly=True)
        is_new = terms.reserve > terms.existing
        path = self._path(stocks, terms.reserve, self.past_f) if is_new else self.unchanged
        best = _top(shares, scan.catch)
        columns = _measured(terms, now, self.before, path.catch, self.unchanged.catch)
        columns |= _advice(best, stocks.settled(best).catch, self.before, displaced)
        columns |= {
            "outcome": measures.outcome(*now, *self.before),
            "catch": now.catch * stocks.places.msy * stocks.places.K,
        }
        table = pd.DataFrame(columns, self.rows.index).add_prefix("aged_")
        return AgedScenario(now, self.before, scan, path, self.unchanged, table)


def scanned(terms: Terms) -> Array:
    return np.append(terms.existing, SHARES[(terms.existing + 0.01 < SHARES) | (SHARES == LARGEST_SHARE)])


def _safe_share(shares: Array, leanest: Array, floor: float) -> float:
    """The least share that leaves every stock above the floor, between two of the scan's."""
    safe = np.flatnonzero(leanest >= floor)
    if not safe.size or safe[0] == 0:
        return shares[0] if safe.size else np.nan
    around = slice(safe[0] - 1, safe[0] + 1)
    return np.ceil(100 * np.interp(floor, leanest[around], shares[around])) / 100


def aged_overall(scenario: AgedScenario, weights: Weights, terms: Terms, displaced: bool) -> dict[str, float]:
    def total(catch: Array, spawning: Array) -> Outcome:
        return Outcome(weights.catch(catch)[..., None], weights.biomass(spawning)[..., None])

    now, before, shares = total(*scenario.now), total(*scenario.before), scanned(terms)
    path, unchanged = (total(each.catch, each.biomass) for each in (scenario.path, scenario.unchanged))
    curve = sums(weights, *scenario.scan)
    best = _top(shares, curve["catch"][:, None])
    found = _measured(terms, now, before, path.catch, unchanged.catch)
    smooth = scipy.interpolate.make_interp_spline(shares, curve["catch"], k=min(2, shares.size - 1))
    found |= _advice(best, smooth(best), before, displaced)
    found |= {
        "today_catch_over_msy": unchanged.catch[0],
        "today_spawning_over_unfished": unchanged.spawning[0],
    }
    safe_share = _safe_share(shares, curve["leanest"], terms.min_biomass)
    return {name: float(value.item()) for name, value in found.items()} | {"smallest_safe_share": safe_share}

"""A whole `Fish` for each of many stocks, from whatever is known of it. What is unknown is NaN."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .fish import LENGTH_AT_MATURITY, MORTALITY_OVER_GROWTH, OLDEST, STEEPNESS, Fish, _catch_and_slope
from .numerics import Array
from .numerics.roots import bisect

TRAITS = ("natural_mortality", "growth_k", "age_mature", "age_caught", "steepness")
LIFE = (*TRAITS, "t0", "l_inf", "length_mature", "length_caught")
STEEPEST = 0.999  # stands in for a steepness of 1
PROXY = 0.4  # of the spawning per recruit, which is left at the rate that stands in for Fmsy
LATEST_PROXY = 10  # times the natural mortality, if even endless fishing leaves more
MATCHED = 0.005  # the relative difference at which two values of Fmsy count as one


class Completed(NamedTuple):
    """`is_given` and `is_fitted` say, for each of the TRAITS, where it came from. The rest are typical."""

    fish: Fish
    is_given: Mapping[str, Array]
    is_fitted: Mapping[str, Array]


def _first_known(*choices: Array | float) -> Array:
    return np.select([~np.isnan(each) for each in choices], choices, np.nan)


def _filled(known: Mapping[str, Array], f_msy: Array) -> Fish:
    """With the typical fish's proportions for all that is missing."""
    t0, typical_age = np.nan_to_num(known["t0"]), -np.log(1 - LENGTH_AT_MATURITY)  # times growth_k
    by_age = MORTALITY_OVER_GROWTH * typical_age / np.maximum(known["age_mature"] - t0, 0.05)
    by_growth, by_f_msy = MORTALITY_OVER_GROWTH * known["growth_k"], f_msy / Fish._usual_f_msy()
    mortality = _first_known(known["natural_mortality"], by_growth, by_age, by_f_msy)
    growth_k = _first_known(known["growth_k"], mortality / MORTALITY_OVER_GROWTH)

    def age(stage: str, otherwise: Array) -> Array:
        by_length = t0 - np.log(1 - known[f"length_{stage}"] / known["l_inf"]) / growth_k
        return _first_known(known[f"age_{stage}"], by_length, otherwise).clip(0, OLDEST / 2 / mortality)

    mature = age("mature", t0 + typical_age / growth_k)
    steepness = np.minimum(_first_known(known["steepness"], STEEPNESS), STEEPEST)
    return Fish(
        mortality, growth_k, mature, age("caught", mature), steepness, np.minimum(t0, OLDEST / 2 / mortality)
    )


def _peaks_beyond(fish: Fish, f: Array) -> Array:
    return _catch_and_slope(f, fish._slope, *map(np.asarray, fish._life))[1] > 0


def _fitted(known: dict[str, Array], f_msy: Array, name: str, stocks: Array) -> Array:
    """The trait of this name, moved for these stocks until Fmsy is met, or a plausible bound."""
    fish = _filled(known, f_msy)
    bounds = {
        "natural_mortality": (fish.natural_mortality / 4, 4 * fish.natural_mortality),
        "steepness": (0.25, 0.99),
        "age_caught": (0.05 / fish.growth_k, 3 / fish.growth_k),
    }

    def trait(log_value: Array) -> Array:
        return np.where(stocks, np.exp(log_value), known[name])

    def is_too_high(log_value: Array) -> Array:
        return _peaks_beyond(_filled(known | {name: trait(log_value)}, f_msy), np.nan_to_num(f_msy, nan=1))

    low, high = (np.log(bound) + np.zeros(f_msy.shape) for bound in bounds[name])
    return trait(bisect(is_too_high, low, high))


def completed(given: Mapping[str, Array], f_msy: Array) -> Completed:
    """Where `f_msy` is known, missing traits are moved in turn until it is matched."""
    known = {name: np.asarray(given[name], dtype=float) for name in LIFE}
    is_given = {name: ~np.isnan(known[name]) for name in TRAITS}
    for stage in ("mature", "caught"):
        is_given[f"age_{stage}"] = is_given[f"age_{stage}"] | ~np.isnan(
            known[f"length_{stage}"] / known["l_inf"]
        )
    is_fitted = {name: np.zeros(f_msy.shape, dtype=bool) for name in TRAITS}
    target = np.nan_to_num(f_msy, nan=1)
    for name in ("natural_mortality", "steepness", "age_caught"):
        fish = _filled(known, f_msy)
        is_matched = _peaks_beyond(fish, (1 - MATCHED) * target) & ~_peaks_beyond(
            fish, (1 + MATCHED) * target
        )
        is_fitted[name] = ~is_given[name] & ~is_matched & ~np.isnan(f_msy)
        if is_fitted[name].any():
            known[name] = _fitted(known, f_msy, name, is_fitted[name])
    return Completed(_filled(known, f_msy), is_given, is_fitted)


def proxy_rate(fish: Fish) -> Array:
    """The rate that leaves the PROXY."""
    proxy = fish._f_leaving(PROXY)
    return np.where(np.isfinite(proxy), proxy, LATEST_PROXY * fish.natural_mortality)


def reference_rate(fish: Fish) -> Array:
    """Fmsy; or where the catch has no peak, its proxy."""
    if np.isfinite(fish.f_msy).all():
        return fish.f_msy
    return np.where(np.isfinite(fish.f_msy), fish.f_msy, proxy_rate(fish))

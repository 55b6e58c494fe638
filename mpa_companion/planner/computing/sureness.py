"""How far the reserve's effect moves with each thing that is not known, in both models."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from mpa_core.life_histories import LIFE
from mpa_core.numerics import Array

from .aged import aged
from .modelled import modelled, with_own_rates
from .plan_tables import EFFORTS
from .totals import Weights
from .uncertainty import MOVEMENT_FACTOR, UNKNOWNS, has_range
from .what_if import lacks_larvae

AGED, LOGISTIC = "with ages", "without ages"
CATCH = 0  # on the last axis of the gains, where the fish come second
BEST_GUESS, ALL_AT_ONCE = "the best guess", "all your ranges at once"
STEEPNESS, MOVEMENT, LARVAE = (
    "how depleted stocks breed",
    "how far the fish move",
    "how far the larvae travel",
)
GUESSED_STEEPNESS = (0.5, 0.9)
GUESSED_REACHES = (0.1, 100)  # of the larvae, as multiples of the spacing
RANGED = UNKNOWNS | {"how the fish grow": ("growth_k", "t0", "l_inf"), STEEPNESS: ("steepness",)}
RANGED |= {
    "when the fish mature": ("age_mature", "length_mature"),
    "when fish are first caught": ("age_caught", "length_caught"),
}


class _Case(NamedTuple):
    unknown: str
    guess: str  # what we assumed, if the table has no range
    rows: pd.DataFrame


def within_ranges(rows: pd.DataFrame, values: Mapping[str, pd.Series]) -> pd.DataFrame:
    """The rows with these values from their ranges, and with no length beyond the final one."""
    moved = rows.assign(**values)
    for stage in ("mature", "caught"):  # two ranges can overlap where their centres do not
        moved[f"length_{stage}"] = moved[f"length_{stage}"].clip(upper=0.99 * moved["l_inf"])
    return moved


def _at_an_end(rows: pd.DataFrame, unknown: str, end: str) -> pd.DataFrame:
    return within_ranges(rows, {name: rows[name + end] for name in RANGED[unknown]})


def _guesses(rows: pd.DataFrame, share: float, existing: float) -> Iterator[_Case]:
    """Our own ranges, for the stocks whose table gives none."""
    if (is_bare := ~has_range(rows, RANGED[MOVEMENT])).any():
        for by in (np.where(is_bare, factor, 1) for factor in (1 / MOVEMENT_FACTOR, MOVEMENT_FACTOR)):
            moved = rows.assign(m=rows["m"] * by**2, movement_km=rows["movement_km"] * by)
            yield _Case(MOVEMENT, f"from 1/{MOVEMENT_FACTOR} to {MOVEMENT_FACTOR} times as far", moved)
    if (is_bare := lacks_larvae(modelled(rows, existing=existing), share)).any():
        spacing = rows["spacing_km"].mask(is_bare, rows["spacing_km"].fillna(1))
        for reach in GUESSED_REACHES:
            moved = rows.assign(
                spacing_km=spacing, larval_km=rows["larval_km"].mask(is_bare, reach * spacing)
            )
            yield _Case(LARVAE, "from staying put to mixing along the coast", moved)
    if rows["steepness"].isna().any():
        for steepness in GUESSED_STEEPNESS:
            words = "a steepness from {} to {}".format(*GUESSED_STEEPNESS)
            yield _Case(STEEPNESS, words, rows.assign(steepness=rows["steepness"].fillna(steepness)))


class _Trials:
    """The totals' gains from the reserve, as (models, efforts, catch and fish)."""

    def __init__(self, rows: pd.DataFrame, share: float, existing: float) -> None:
        self.rows, self.shares, self.existing = rows, np.array([[existing], [share]]), existing
        self.stocks = aged(rows, existing)

    def gains(self, rows: pd.DataFrame) -> Array:
        lasting = [*LIFE, "r", "f_msy"]
        if rows[lasting].equals(self.rows[lasting]):
            stocks = replace(self.stocks, places=modelled(rows, existing=self.existing))
        else:
            stocks = aged(with_own_rates(rows), self.existing)
        weights, found = Weights.of(stocks.places), np.empty((2, len(EFFORTS), 2))
        for column, effort in enumerate(EFFORTS):
            each = stocks.in_places(displaced=effort == "displaced")
            state = each.places.settled(self.shares, roughly=True)
            outcomes = each.settled(self.shares, roughly=True), (state.catch / each.places.msy, state.biomass)
            for row, (catch, fish) in enumerate(outcomes):
                found[row, column] = np.diff([weights.catch(catch), weights.biomass(fish)]).ravel()
        return found


def trials(rows: pd.DataFrame, share: float, existing: float, central: Array) -> pd.DataFrame:
    """A row for each case, model and effort: what the reserve adds to the total catch / MSY and to the fish.

    All the stocks move together. `central` holds the plan's own gains, which the others are shifted to match.
    """
    work = _Trials(rows, share, existing)
    shift = central - work.gains(rows)
    found, ends = [(BEST_GUESS, "", central)], {}
    for unknown in (unknown for unknown, names in RANGED.items() if has_range(rows, names).any()):
        ends[unknown] = [work.gains(_at_an_end(rows, unknown, end)) + shift for end in ("_low", "_high")]
        found += [(unknown, "", gains) for gains in ends[unknown]]
    found += [
        (case.unknown, case.guess, work.gains(case.rows) + shift) for case in _guesses(rows, share, existing)
    ]
    if len(ends) > 1:
        # For each model and effort, the corners at which every range lowers the catch, or raises it.
        rises = np.array([(high > low)[..., CATCH].ravel() for low, high in ends.values()]).T
        for corner in np.unique([*rises, *~rises], axis=0):
            moved = rows
            for unknown, is_high in zip(ends, corner, strict=True):
                moved = _at_an_end(moved, unknown, "_high" if is_high else "_low")
            found.append((ALL_AT_ONCE, "", work.gains(moved) + shift))
    return pd.DataFrame(
        [
            (unknown, guess, model, effort, *gains[row, column])
            for unknown, guess, gains in found
            for row, model in enumerate((AGED, LOGISTIC))
            for column, effort in enumerate(EFFORTS)
        ],
        columns=["unknown", "guess", "model", "effort", "catch", "fish"],
    )

"""The same reserve share at other spacings, and with larvae that nobody has measured."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..numerics import Array
from .fleet import Fleet
from .totals import Weights, sums

SPACING_FACTORS = np.array([1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 8])
LARVAL_REACHES = (0.01, 0.03, 0.1, 0.3, 1, 100)  # as multiples of the spacing; the last is well mixed


def lacks_larvae(fleet: Fleet, share: float) -> Array:
    """The sedentary stocks with no larval distance."""
    return replace(fleet, displaced=False).is_sedentary(share) & np.isnan(fleet.larval)


def _guessing(fleet: Fleet, share: float, reach: float) -> Fleet:
    spacing = np.nan_to_num(fleet.spacing, nan=1)  # beside a migration rate, only the ratio matters
    return replace(
        fleet, spacing=spacing, larval=np.where(lacks_larvae(fleet, share), reach * spacing, fleet.larval)
    )


def with_guessed_larvae(fleet: Fleet, share: float) -> list[Fleet]:
    """The fleet, with the larvae of those stocks going each of the LARVAL_REACHES in turn."""
    return [_guessing(fleet, share, reach) for reach in LARVAL_REACHES if lacks_larvae(fleet, share).any()]


def larval_ranges(fleet: Fleet, share: float) -> dict[str, Array]:
    """The `_larvae_low` and `_larvae_high` columns of plan.csv."""
    states = [each.settled(share) for each in (fleet, *with_guessed_larvae(fleet, share))]
    return fleet.extremes(states, over="larvae")


def by_spacing(rows: pd.DataFrame, fleets: dict[str, Fleet], share: float) -> dict[str, pd.DataFrame]:
    """Where the "totals" and the "stocks" settle at each of the SPACING_FACTORS.

    `fleets` are named by their columns' prefixes. A migration rate goes with 1 / spacing^2, like diffusion.
    Wide spacings make more stocks sedentary, so unknown larvae are guessed afresh for each.
    """
    spacing, count = rows["spacing_km"].to_numpy(), SPACING_FACTORS.size
    common = SPACING_FACTORS * (spacing[0] if (spacing == spacing[0]).all() else np.nan)
    totals = {"spacing_factor": SPACING_FACTORS, "spacing_km": common, "reserve_km": share * common}
    stocks = {"name": rows["name"].to_numpy().repeat(count), "row": rows.index.to_numpy().repeat(count)}
    stocks["spacing_factor"] = np.tile(SPACING_FACTORS, len(rows))
    stocks["spacing_km"] = np.outer(spacing, SPACING_FACTORS).ravel()
    for prefix, fleet in fleets.items():
        factor = SPACING_FACTORS[:, None]
        spaced = replace(fleet, spacing=fleet.spacing * factor, m=fleet.m / factor**2)
        state, mixed = spaced.settled(share), _guessing(spaced, share, LARVAL_REACHES[-1]).settled(share)
        catch, biomass = state.catch / fleet.msy, state.biomass  # as (spacings, stocks)
        totals |= {prefix + name: values for name, values in sums(Weights.of(fleet), catch, biomass).items()}
        totals[f"{prefix}catch_if_larvae_mix"] = Weights.of(fleet).catch(mixed.catch / fleet.msy)
        stocks |= {f"{prefix}catch_over_msy": catch.T.ravel(), f"{prefix}biomass_over_k": biomass.T.ravel()}
    return {"totals": pd.DataFrame(totals), "stocks": pd.DataFrame(stocks)}

"""All stocks together."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from mpa_core.numerics import Array, Real
from mpa_core.numerics.batch import ratio
from mpa_core.stock_models import StockModels

from .modelled import modelled

CASES_AT_ONCE = 200_000


@dataclass(frozen=True)
class Weights:
    """What each stock counts for. One with no K counts for nothing, and one with no price earns nothing."""

    K: Array
    msy: Array  # in the units of K
    revenue: Array  # at MSY

    @classmethod
    def of(cls, models: StockModels) -> "Weights":
        K = np.nan_to_num(models.K)
        return cls(K, K * models.msy, K * models.msy * np.nan_to_num(models.price))

    @property
    def of_catch(self) -> Array:
        """The revenue, if there is any."""
        return self.revenue if self.revenue.any() else self.msy

    def catch(self, over_msy: Array) -> Array:
        """The total over its value at MSY. Stocks are on the last axis."""
        return ratio(over_msy @ self.of_catch, self.of_catch.sum())

    def biomass(self, over_k: Array) -> Array:
        return ratio(over_k @ self.K, self.K.sum())


def sums(weights: Weights, catch_over_msy: Array, biomass_over_k: Array) -> dict[str, Array]:
    return {
        "catch": weights.catch(catch_over_msy),
        "biomass": weights.biomass(biomass_over_k),
        "leanest": biomass_over_k.min(axis=-1),
    }


def at_shares(models: StockModels, shares: Real, roughly: bool = True) -> tuple[Array, Array]:
    """Catch / MSY and biomass / K, with the shares' axes first and then the stocks'."""
    pieces = np.array_split(
        np.ravel(shares), min(-(-np.size(shares) * models.r.size // CASES_AT_ONCE), np.size(shares))
    )
    states, shape = [models.settled(some[:, None], roughly) for some in pieces], (*np.shape(shares), -1)
    catch, biomass = (np.vstack([getattr(state, name) for state in states]) for name in ("catch", "biomass"))
    return catch.reshape(shape) / models.msy, biomass.reshape(shape)


def totals(rows: pd.DataFrame, shares: Real, displaced: bool, existing: float = 0.0) -> dict[str, Array]:
    """At each share: total catch over total MSY (by value), total biomass over K, and the leanest stock."""
    models = modelled(rows, displaced, existing)
    return sums(Weights.of(models), *at_shares(models, shares))

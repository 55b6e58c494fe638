"""The stocks as arrays, and the models that a reserve turns them into."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..habitat_choice import HabitatChoice
from ..movement import convert_movement
from ..numerics import Array, Real
from ..spillover import Spillover
from .columns import INPUTS

LARGEST_SHARE = 0.999
MOVEMENT = {"random": 0.0, "crowding": 1.0, "aggregating": -0.5}  # Takashina's s in his Figures 3, 5 and 6


@dataclass(frozen=True)
class Fleet:
    """Stocks on the last axis. Each has either m or a diffusion and spacing; the other is NaN."""

    r: Array
    f: Array
    m: Array
    D: Array
    spacing: Array
    worth: Array  # price times K
    displaced: bool = False

    @classmethod
    def of(cls, inputs: Mapping[str, Array] | pd.DataFrame, displaced: bool = False) -> "Fleet":
        r, f, over_fmsy, m, distance, spacing, K, price = (np.asarray(inputs[name]) for name in INPUTS)
        f = np.where(np.isnan(f), over_fmsy * r / 2, f)
        return cls(r, f, m, distance**2 / 2, spacing, K * price, displaced)  # mean square distance = 2 D t

    def model(self, share: Real, s: float = 0.0) -> Spillover:
        """Takashina's model with K = 1."""
        by_distance = np.isnan(self.m)
        D, spacing = np.where(by_distance, self.D, 0), np.where(by_distance, self.spacing, 1)
        crossing = convert_movement(D=D, spacing=spacing, alpha=np.maximum(share, 1e-12)).m
        f = self.f / (1 - share) if self.displaced else self.f
        return Spillover(r=self.r, K=1, f=f, alpha=share, m=np.where(by_distance, crossing, self.m), s=s)

    def states(self, share: float) -> dict[str, Any]:
        """The equilibrium under each of the papers' assumptions about movement."""
        states = {name: self.model(share, s).equilibrium() for name, s in MOVEMENT.items()}
        aware = HabitatChoice(r=self.r, K1=1 - share, K2=share, H=self.model(share).f, mode="ideal-free-risk")
        return states | {"risk_aware": aware.equilibrium()}

    def catch_after(self, share: float, years: Array, in_lifetimes: bool = False) -> Array:
        """The catch from the day of closure on, as (times, stocks); time is r t if `in_lifetimes`."""
        model, density = self.model(share), np.maximum(1 - self.f / self.r, 0)
        pace = self.r if in_lifetimes else 1.0
        scaled = Spillover(
            r=self.r / pace, K=1, f=model.f / pace, alpha=share, m=np.minimum(model.m, 1e7 * self.r) / pace
        )
        return scaled.simulate(years, start=(density, density)).catch * pace

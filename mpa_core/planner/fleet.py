"""The stocks as arrays, and where a reserve leaves them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from .._model import State
from ..coast import Coast, Zone
from ..habitat_choice import HabitatChoice
from ..movement import convert_movement
from ..numerics import Array, Real
from ..numerics.batch import in_chunks
from ..spillover import Spillover
from .finite_volumes import half_a_period

LARGEST_SHARE = 0.999
CROWDING = {"crowding": 1.0, "aggregating": -0.5}  # Takashina's s in his Figures 5 and 6
WELL_MIXED = 2  # patches stand in for a coast where fish cross this much faster than they breed or are caught
SHORTEST_REACH = 1e-6  # of the spacing; the solver needs some diffusion, and so little changes nothing
AT_ONCE = 2000  # coasts
ARRAYS = ("r", "f", "m", "D", "spacing", "K", "price", "today")


@dataclass(frozen=True)
class Fleet:
    """Stocks on the last axis. Each has either m, or a diffusion and a spacing.

    `f` acts on the ground that is open today, and `existing` is the share that is not. `today` is
    biomass / K, or NaN where it is not known. Results are per unit of K.
    """

    r: Array
    f: Array
    m: Array
    D: Array
    spacing: Array
    K: Array
    price: Array
    today: Array
    displaced: bool = False
    existing: float = 0.0

    @classmethod
    def of(
        cls, inputs: Mapping[str, Array] | pd.DataFrame, displaced: bool = False, existing: float = 0.0
    ) -> "Fleet":
        def column(name: str) -> Array:
            return np.asarray(inputs[name], dtype=float)

        def either(first: Array, second: Array) -> Array:
            return np.where(np.isnan(first), second, first)

        return cls(
            r=column("r"),
            f=either(column("f"), column("f_over_fmsy") * column("r") / 2),
            m=column("m"),
            D=column("movement_km") ** 2 / 2,  # the mean square distance is 2 D t
            spacing=column("spacing_km"),
            K=column("K"),
            price=column("price"),
            today=either(column("b_over_bmsy") / 2, column("b_over_k")),
            displaced=displaced,
            existing=existing,
        )

    @property
    def msy(self) -> Array:
        return self.r / 4

    def select(self, stocks: Any) -> "Fleet":
        chosen: dict[str, Any] = {name: getattr(self, name)[stocks] for name in ARRAYS}
        return replace(self, **chosen)

    def outside(self, share: Real) -> Array:
        """The fishing mortality on the open ground."""
        return self.f * (1 - self.existing) / (1 - share) if self.displaced else self.f + 0 * share

    def patches(self, share: Real, s: float = 0.0) -> Spillover:
        """Takashina's model."""
        by_distance = np.isnan(self.m)
        D, spacing = np.where(by_distance, self.D, 0), np.where(by_distance, self.spacing, 1)
        crossing = convert_movement(D=D, spacing=spacing, alpha=np.maximum(share, 1e-12)).m
        m = np.where(by_distance, crossing, self.m)
        return Spillover(r=self.r, K=1, f=self.outside(share), alpha=share, m=m, s=s)

    def needs_coast(self, share: Real) -> Array:
        """Where two patches would stray from the diffusion model."""
        crossing = 12 * self.D / self.spacing**2
        slow = crossing < WELL_MIXED * np.maximum(self.r, self.outside(share))
        return np.isnan(self.m) & slow & (np.asarray(share) > 0)

    @property
    def diffusion(self) -> Array:
        """D on a coast whose unit of length is half the spacing."""
        return np.maximum(4 * self.D / self.spacing**2, self.r * SHORTEST_REACH**2)

    def settled(self, share: Real, roughly: bool = False) -> State:
        """The equilibrium with this share closed. `roughly` takes a tenth of the time on a coast."""
        patches, on_coast = self.patches(share).equilibrium(), self.needs_coast(share)
        catch, biomass = np.array(patches.catch), np.array(patches.biomass)
        if on_coast.any():
            values = (share, self.r, self.outside(share), self.diffusion)
            closed, r, f, D = (np.broadcast_to(each, on_coast.shape)[on_coast] for each in values)
            # By symmetry, a repeating coast is half a reserve and half a fishing ground between closed ends.
            if roughly:
                per_lifetime, biomass[on_coast] = in_chunks(half_a_period, (closed, f / r, D / r), AT_ONCE)
                catch[on_coast] = r * per_lifetime
            else:
                zones = [Zone(closed), Zone(1 - closed, harvest=f)]
                state = Coast(zones, r=r, D=D, boundary="no-flux").equilibrium()
                catch[on_coast], biomass[on_coast] = state.catch, state.biomass
        return State(catch, biomass)

    def by_movement(self, share: float) -> dict[str, State]:
        """The equilibrium under each of the papers' assumptions about movement.

        Density dependence is defined only for patches, so it shifts the random result as it shifts theirs.
        """
        random, patches = self.settled(share), self.patches(share).equilibrium()
        states = {"random": random}
        for name, s in CROWDING.items():
            other = self.patches(share, s).equilibrium()
            catch, biomass = (
                random.catch + other.catch - patches.catch,
                random.biomass + other.biomass - patches.biomass,
            )
            states[name] = State(np.clip(catch, 0, self.msy), np.clip(biomass, 0, 1))
        protected = max(share, 1e-12)
        aware = HabitatChoice(
            r=self.r, K1=1 - protected, K2=protected, H=self.outside(share), mode="ideal-free-risk"
        )
        return states | {"risk_aware": aware.equilibrium() if share else random}

    def caught_today(self) -> State:
        """Today's catch and biomass. Where today's biomass is not known, they are those of equilibrium."""
        rest = self.settled(self.existing)
        biomass = np.where(np.isnan(self.today), rest.biomass, self.today)
        alive = rest.biomass > 0
        per_fish = np.where(
            alive, rest.catch / np.where(alive, rest.biomass, 1), self.f * (1 - self.existing)
        )
        return State(per_fish * biomass, biomass)

    def with_effort(self, factor: Real) -> State:
        """The equilibrium with no new reserve, and all fishing multiplied."""
        return replace(self, f=self.f * factor, displaced=False).settled(self.existing)

"""Takashina (2020): a fishing ground and a reserve, joined by migration."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._model import NON_NEGATIVE, POSITIVE, SHARE, Model, Range, TwoPatchState, parameter, starting_state
from .numerics import Array, Real
from .numerics.batch import in_chunks, ratio
from .numerics.ode import integrate
from .numerics.two_patch import largest_equilibrium


@dataclass(frozen=True)
class Spillover(Model):
    """Two logistic patches (eq. 3-5), here in the densities n1 = x1 / ((1 - alpha) K), n2 = x2 / (alpha K):

        dn1/dt = r n1 (1 - n1) - f n1 + m alpha (n2^(s+1) - n1^(s+1))
        dn2/dt = r n2 (1 - n2) - m (1 - alpha) (n2^(s+1) - n1^(s+1))

    Parameters
    ----------
    r, K : growth rate, and carrying capacity of both patches together.
    f : fishing mortality outside the reserve.
    alpha : the reserve's share of the area.
    m : migration rate.
    s : how migration depends on density: 0 is random, above 0 rises with crowding, below 0 falls.
    """

    r: Real = parameter(1.0, POSITIVE)
    K: Real = parameter(10.0, POSITIVE)
    f: Real = parameter(0.75, NON_NEGATIVE)
    alpha: Real = parameter(0.3, SHARE)
    m: Real = parameter(1.0, NON_NEGATIVE)
    s: Real = parameter(0.0, Range(-1, ends="()"))

    @property
    def msy(self) -> Real:
        """Maximum sustainable yield with no reserve (eq. 2)."""
        return self.r * self.K / 4

    def rates(self, n1: Real, n2: Real) -> tuple[Real, Real]:
        """dn1/dt and dn2/dt at these densities."""
        flow = self.m * (n2 ** (self.s + 1) - n1 ** (self.s + 1))
        return (
            self.r * n1 * (1 - n1) - self.f * n1 + self.alpha * flow,
            self.r * n2 * (1 - n2) - (1 - self.alpha) * flow,
        )

    def _state(self, n1: Array, n2: Array) -> TwoPatchState:
        return TwoPatchState._of(self.f, (1 - self.alpha) * self.K * n1, self.alpha * self.K * n2)

    def equilibrium(self) -> TwoPatchState:
        """Where the unfished stock settles. For s < 0 a depleted stock may settle lower, or die out."""
        scaled = (self.f / self.r, self.alpha, self.m / self.r, self.s)
        return self._state(*in_chunks(largest_equilibrium, scaled, size=8192))

    def simulate(self, times: ArrayLike, start: tuple[Real, Real] = (1.0, 1.0)) -> TwoPatchState:
        """The path from the densities `start` = (n1, n2); (1, 1) is the unfished stock."""
        return self._state(*integrate(self.rates, starting_state(start, 2), self._shape, times))

    def aggregated(self) -> TwoPatchState:
        """The equilibrium when migration is infinitely fast (eq. 6-8)."""
        density = np.maximum(1 - self.f * (1 - self.alpha) / self.r, np.zeros(self._shape))
        return self._state(density, density)

    def aggregated_optimal_effort(self) -> Array:
        """The best f for this reserve under fast migration (eq. 9); infinite if everything is closed."""
        return ratio(self.r, 2 * (1 - self.alpha), np.inf)

    def aggregated_optimal_reserve(self) -> Array:
        """The best alpha for this f under fast migration (eq. 10); zero unless f > r / 2."""
        return np.maximum(1 - ratio(self.r, 2 * self.f, np.inf), 0)

    def break_even_migration(self) -> Array:
        """The m above which a small reserve raises the catch. Derived in the notebook, not in the paper.

        Infinite for f <= r / 2. Zero for f >= r, where there is no catch to lose, though for s <= 0 a
        small reserve may then hold no stock either.
        """
        n1 = np.clip(1 - self.f / self.r, 0, 0.5)
        n2 = (1 + np.sqrt(1 - 4 * n1**2)) / 2
        return ratio(self.r * n1**2, n2 ** (self.s + 1) - n1 ** (self.s + 1), np.inf)

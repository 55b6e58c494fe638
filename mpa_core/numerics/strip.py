"""A batch of reaction-diffusion problems on zones laid end to end.

Each life stage's density U obeys U_t = D U_xx + f(U) in a zone. Across an edge the flux D U_x and the
level w = D U / weight are continuous, which is the density jump in eq. 4 of Alqawasmeh & Lutscher.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from . import Array

HOSTILE = 1e120  # a conductance that leaves nothing at the end it drains


class Growth:
    """A cooperative, saturating reaction f. `rates` has one row per coefficient, reproduction first."""

    def births(self, rates: Array, U: Array) -> tuple[list[Array], Array]:
        """The first stage's reaction, as its slope in each stage at U and the tangent's intercept."""
        raise NotImplementedError

    def adult_rates(self, rates: Array) -> tuple[Array, Array]:
        """a and b in the second stage's reaction, a u - b v."""
        raise NotImplementedError

    def ceiling(self, rates: Array) -> Array:
        """Densities at which growth is saturated: a safe start for Newton's method."""
        raise NotImplementedError

    def crowding(self, rates: Array, U: Array) -> Array:
        """Density relative to that at which competition matters."""
        raise NotImplementedError

    def tangent(self, rates: Array, U: Array) -> tuple[Array, Array]:
        """J (stages, stages, ...) and s (stages, ...) such that f = J U + s, with J the Jacobian at U."""
        slopes, source = self.births(rates, U)
        if len(U) == 1:
            return np.array([slopes]), source[None]
        supply, death = self.adult_rates(rates)
        return np.array([slopes, [supply, -death]]), np.array([source, 0 * source])


class Logistic(Growth):
    """f = r u (1 - u / K) - h u, with rates (r, K, h)."""

    def births(self, rates: Array, U: Array) -> tuple[list[Array], Array]:
        loss = rates[0] / rates[1] * U[0]
        return [rates[0] - rates[2] - 2 * loss], loss * U[0]

    def ceiling(self, rates: Array) -> Array:
        return rates[1:2]

    def crowding(self, rates: Array, U: Array) -> Array:
        return U[0] / rates[1]


class TwoStage(Growth):
    """f = (r v / (1 + c (u + v)) - (m + mu_u) u,  m u - mu_v v), with rates (r, c, m, m + mu_u, mu_v)."""

    def births(self, rates: Array, U: Array) -> tuple[list[Array], Array]:
        crowding = self.crowding(rates, U)
        pressure = crowding + 1
        fertility = rates[0] / pressure
        lost = fertility * U[1] / pressure
        competition = -rates[1] * lost
        return [competition - rates[3], fertility + competition], lost * crowding

    def adult_rates(self, rates: Array) -> tuple[Array, Array]:
        return rates[2], rates[4]

    def ceiling(self, rates: Array) -> Array:
        juveniles = rates[0] / (rates[1] * rates[3])
        return np.array([juveniles, juveniles * np.maximum(rates[2] / rates[4], 1)])

    def crowding(self, rates: Array, U: Array) -> Array:
        return rates[1] * (U[0] + U[1])


@dataclass(frozen=True)
class Strip:
    """The coefficients, with cases and zones on the last two axes."""

    growth: Growth
    length: Array  # (cases, zones)
    D: Array  # (stages, cases, zones)
    weight: Array  # (stages, cases, zones): the odds with which a fish at an edge picks this zone
    rates: Array  # (coefficients, cases, zones)
    leak: Array  # (cases, 2): outward flux per unit density at each end; infinite where hostile
    periodic: bool = False

    def select(self, cases: Array) -> "Strip":
        return replace(
            self,
            length=self.length[cases],
            D=self.D[:, cases],
            weight=self.weight[:, cases],
            rates=self.rates[:, cases],
            leak=self.leak[cases],
        )

    @cached_property
    def when_rare(self) -> Array:
        """The reaction's Jacobian at zero density."""
        return self.growth.tangent(self.rates, np.zeros(self.D.shape))[0]

    @cached_property
    def saturated(self) -> Array:
        return self.growth.ceiling(self.rates)

    def end_conductance(self) -> Array:
        """(stages, cases, 2): outward flux per unit level w, in the outermost zones that have any length."""
        present, kappa = self.length > 0, self.weight / self.D
        outermost = np.array([present.argmax(axis=1), -1 - present[:, ::-1].argmax(axis=1)]).T
        return np.minimum(self.leak * kappa[:, np.arange(len(present))[:, None], outermost], HOSTILE)

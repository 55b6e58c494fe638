"""Kar & Chakraborty (2009): a fished prey, its predator, and a reserve."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ._model import NON_NEGATIVE, POSITIVE, SHARE, Model, State, parameter, starting_state
from ._singular import singular_effort
from .numerics import Array, Real, SolverError
from .numerics.batch import ratio
from .numerics.ode import RELATIVE_TOLERANCE, integrate


@dataclass(frozen=True)
class FisheryState(State):
    """Prey in the reserve (x) and outside (y), predators (z), and the flows of prey. `biomass` is x + y."""

    x: Array
    y: Array
    z: Array
    predation: Array
    transfer: Array


@dataclass(frozen=True)
class PredatorPrey(Model):
    """Equation 4, with stocks as shares of the prey's carrying capacity:

        dx/dt = r x (1 - x - y) - M - m x z,            M = sigma (x / alpha - y / (1 - alpha))
        dy/dt = r y (1 - x - y) + M - n y z - q E y
        dz/dt = s z (1 - gamma z / (x + y))

    Parameters
    ----------
    r, s : growth rates of prey and predator.
    sigma : mobility of the prey.
    m, n : predation rates inside and outside the reserve.
    q, E : catchability and fishing effort.
    gamma : prey per predator at equilibrium.
    alpha : the reserve's share of the area. At 0 or 1 there is one patch, and M = 0.
    predators : False removes them, as in section 3.1.
    """

    r: Real = parameter(0.3, POSITIVE)
    sigma: Real = parameter(0.2, NON_NEGATIVE)
    m: Real = parameter(1.0, NON_NEGATIVE)
    n: Real = parameter(1.0, NON_NEGATIVE)
    q: Real = parameter(0.8, POSITIVE)
    s: Real = parameter(0.1, POSITIVE)
    gamma: Real = parameter(3.0, POSITIVE)
    alpha: Real = parameter(0.4, SHARE)
    E: Real = parameter(0.36, NON_NEGATIVE)
    predators: bool = parameter(True, (True, False))

    def _exchange(self) -> tuple[Real, Real]:
        """The rates per head of leaving and of entering the reserve."""
        speed = ratio(self.sigma, self.alpha * (1 - self.alpha))
        return speed * (1 - self.alpha), speed * self.alpha

    def _rates(self, x: Real, y: Real, z: Real, E: Real, out: Real, back: Real) -> tuple[Real, Real, Real]:
        growth, M = self.r * (1 - x - y), out * x - back * y
        return (
            x * (growth - self.m * z) - M,
            y * (growth - self.n * z - self.q * E) + M,
            self.s * z * (1 - self.gamma * z / (x + y + 1e-300)),  # z vanishes with its prey
        )

    def rates(self, x: Real, y: Real, z: Real) -> tuple[Real, Real, Real]:
        """dx/dt, dy/dt and dz/dt."""
        return self._rates(x, y, z, self.E, *self._exchange())

    def jacobian(self, state: FisheryState | None = None) -> Array:
        """The Jacobian of `rates` at `state` (by default the equilibrium), shaped (..., 3, 3)."""
        state = state or self._rest()
        x, y, z, (out, back) = state.x, state.y, state.z, self._exchange()
        r, growth, crowding = self.r, self.r * (1 - x - y), ratio(self.gamma * z, x + y)
        fed = self.s * crowding**2 / self.gamma
        rows = [
            [growth - r * x - out - self.m * z, back - r * x, -self.m * x],
            [out - r * y, growth - r * y - back - self.n * z - self.q * self.E, -self.n * y],
            [fed, fed, self.s * (1 - 2 * crowding)],
        ]
        entries = np.broadcast_arrays(*(entry for row in rows for entry in row))
        return np.stack(entries, axis=-1).reshape(*entries[0].shape, 3, 3)

    def _state(self, x: Array, y: Array, z: Array, E: Real) -> FisheryState:
        out, back = self._exchange()
        predation = (self.m * x + self.n * y) * z
        return FisheryState(self.q * E * y, x + y, x, y, z, predation, out * x - back * y)

    def _rest(self) -> FisheryState:
        """The equilibrium in closed form, whether or not it is stable.

        With z = N / gamma the prey equations are linear in (x, y) for a given total N, so (x, y) is their
        leading eigenvector and N is the smaller root of their determinant, a quadratic.
        """
        r, qE, (out, back) = self.r, self.q * self.E + np.zeros(self._shape), self._exchange()
        a, b = r + self.predators * self.m / self.gamma, r + self.predators * self.n / self.gamma
        inside, outside = (r - out) / a, (r - qE - back) / b  # what each patch would hold alone
        total, coupling = inside + outside, out * back / (a * b)
        spread = np.hypot(inside - outside, 2 * np.sqrt(coupling))
        product = (r * (r - qE - back) - out * (r - qE)) / (a * b)
        N = np.where(total > 0, (total + spread) / 2, ratio(2 * product, total - spread))
        N = np.select([np.equal(self.alpha, 0), np.equal(self.alpha, 1)], [outside, inside], N).clip(0)
        lead = qE + (b - a) * N + back - out  # how much faster the reserve's prey would grow alone
        big = (np.abs(lead) + np.hypot(lead, 2 * np.sqrt(out * back))) / 2
        x, y = np.where(lead > 0, big, back), np.where(lead > 0, out, big)
        by_area = (x + y == 0) | np.equal(self.alpha, 0) | np.equal(self.alpha, 1)
        x, y = np.where(by_area, self.alpha, x), np.where(by_area, 1 - self.alpha, y)
        return self._state(N * x / (x + y), N * y / (x + y), self.predators * N / self.gamma, self.E)

    def stable(self) -> Array:
        """Whether the equilibrium is locally stable, by the Routh-Hurwitz test on the Jacobian.

        It can fail only when predators are present, m differs from n, and there are two patches.
        """
        state = self._rest()
        (out, back), N = self._exchange(), state.biomass
        u, v = ratio(state.x, N), ratio(state.y, N)
        # The Jacobian in (N, u, z), where u = x / N, has no large entries that cancel.
        mixing, crowding = ratio(back * v, u) + ratio(out * u, v), self.r * N
        direct = self.s * state.z * (self.m * u + self.n * v)
        shift = (self.n - self.m) * state.z
        indirect = self.s * shift * u * v * (shift + self.q * self.E)
        c2, c1 = crowding + mixing + self.s, mixing * (crowding + self.s) + crowding * self.s + direct
        return c2 * c1 >= mixing * (crowding * self.s + direct) - indirect

    def equilibrium(self) -> FisheryState:
        """The stable equilibrium. Raises `SolverError` where the stocks cycle instead."""
        if not np.all(self.stable()):
            raise SolverError("the equilibrium is unstable, so the stocks cycle; see stable() and simulate()")
        return self._rest()

    def simulate(self, times: ArrayLike, start: Sequence[Real] | None = None) -> FisheryState:
        """The path from `start` = (x, y, z); by default from the unfished equilibrium."""
        if start is None:
            unfished = replace(self, E=0)._rest()
            start = (unfished.x, unfished.y, unfished.z)
        x, y, z = self._path(self._placed(start), times)
        return self._state(x, y, z, self.E)

    def _path(
        self, start: Sequence[Real] | Array, times: ArrayLike, accuracy: float = RELATIVE_TOLERANCE
    ) -> Array:
        out, back = (rate if self._shape else float(rate) for rate in self._exchange())
        return integrate(
            lambda x, y, z: self._rates(x, y, z, self.E, out, back), list(start), self._shape, times, accuracy
        )

    def _placed(self, start: Sequence[Real]) -> tuple[Real, Real, Real]:
        """A checked starting state, with no prey in a patch that has no area."""
        x, y, z = starting_state(start, 3)
        POSITIVE.check("the prey in start, x + y", x + y)
        moved = y * np.equal(self.alpha, 1) - x * np.equal(self.alpha, 0)
        return x + moved, y - moved, z * self.predators

    def extinction_effort(self) -> Array:
        """The least effort that kills off the stock; infinite if the reserve alone can sustain it."""
        out, back = self._exchange()
        limit = self.r * (1 + ratio(back, np.maximum(out - self.r, 0), np.inf)) / self.q
        return np.where(np.equal(self.alpha, 0), self.r / self.q, limit)[()]

    def fishery_rent(self, p: Real, c: Real) -> Array:
        """Revenue less cost at equilibrium, at price p and cost c per unit effort (section 3.3)."""
        return NON_NEGATIVE.check("p", p) * self.equilibrium().catch - NON_NEGATIVE.check("c", c) * self.E

    def ecotourism_rent(
        self, p2: Real, c2: Real, E2: Real, a: Real = 1.0, b: Real = 0.8, c: Real = 0.2
    ) -> Array:
        """p2 a z^b E2^c - c2 E2: the rent from visits to see the predator (section 3.3)."""
        given = {"p2": p2, "c2": c2, "E2": E2, "a": a, "b": b, "c": c}
        p2, c2, E2, a, b, c = (NON_NEGATIVE.check(name, value) for name, value in given.items())
        return p2 * a * self.equilibrium().z ** b * E2**c - c2 * E2

    def optimal_effort(self, p: Real, c: Real, delta: Real, adjoints: str = "derived") -> Array:
        """The singular effort E* of section 4, for price p, cost c and discount rate delta.

        `adjoints` is "derived" (from the Jacobian), "printed" (eq. 7-9 with their printed signs) or
        "formula" (the printed A1..A6). The model's own E is not used. Zero where fishing never pays;
        the extinction effort where more always pays; NaN where a printed reading has no root.
        """
        return singular_effort(self, p, c, delta, adjoints)

"""Krivan & Jana (2015), sections 2.2, 2.3 and 3: fish that spread themselves over the two patches."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._model import POSITIVE, SHARE, TwoPatchState, parameter
from .dispersal import _Patches
from .numerics import Array, Real, SolverError
from .numerics.batch import ratio
from .numerics.ode import integrate
from .numerics.roots import falling_root

MODES = ("fast", "balanced", "ideal-free", "ideal-free-risk", "adaptive", "adaptive-risk", "fitness")


def _stock(u1: Real, r: Real, K1: Real, K2: Real, H: Real) -> Array:
    """The total stock at rest when a fixed share u1 of it is in patch 1 (eq. 9 and 13)."""
    return np.maximum(r - H * u1, 0) / (r * (u1**2 / K1 + (1 - u1) ** 2 / K2))


def _advantage(u1: Real, x: Real, r: Real, K1: Real, K2: Real, risk: Real) -> Array:
    """V1 - V2, the payoff of patch 1 over patch 2, as the fish perceive it (eq. 25 and 29)."""
    return np.asarray(r * x * ((1 - u1) / K2 - u1 / K1) - risk)


def _ideal_free(x: Real, r: Real, K1: Real, K2: Real, risk: Real) -> Array:
    """The share in patch 1 that no fish can gain by leaving (eq. 26 and 30)."""
    return np.maximum(K1 * (1 - ratio(risk * K2, r * x)) / (K1 + K2), 0)


def _growth_of_total(x: Real, u1: Real, r: Real, K1: Real, K2: Real, H: Real) -> Array:
    """(dx/dt) / x in eq. 9."""
    return np.asarray(r - H * u1 - r * x * (u1**2 / K1 + (1 - u1) ** 2 / K2))


def _selection(u1: Real, r: Real, K1: Real, K2: Real, H: Real, risk: Real) -> Array:
    """The fitness gradient when the stock tracks the distribution (eq. 34 and 35)."""
    return _advantage(u1, _stock(u1, r, K1, K2, H), r, K1, K2, risk)


@dataclass(frozen=True)
class HabitatChoice(_Patches):
    """The dispersal modes beyond eq. 1, each solved from its own equations.

    Parameters
    ----------
    r, K1, K2, H : as in `Dispersal`; K1 and K2 must be positive.
    mode :
        "fast" (section 2.2): instant mixing in the ratio d21 : d12.
        "balanced" (2.3): instant mixing with d12 = 1 / K1 and d21 = 1 / K2.
        "ideal-free" (3.1) and "ideal-free-risk" (3.2): fish instantly equalise their payoffs, which leave
        out or include the risk of capture.
        "adaptive" (3.3) and "adaptive-risk" (3.4): the same payoffs, climbed by slow evolution.
        "fitness" (3.5, model 38): movement up the fitness gradient at speed delta.
    d12, d21 : used by "fast" alone.
    delta : speed of "fitness" movement and of adaptation. It changes paths, never the equilibrium.
    """

    K1: Real = parameter(150.0, POSITIVE)
    K2: Real = parameter(50.0, POSITIVE)
    d12: Real = parameter(1.0, POSITIVE)
    d21: Real = parameter(1.0, POSITIVE)
    mode: str = parameter("ideal-free-risk", MODES)

    @property
    def _risk(self) -> Real:
        return self.H * self.mode.endswith("risk")

    def _mixed_share(self) -> Real:
        """The root of eq. 10."""
        d12, d21 = (1 / self.K1, 1 / self.K2) if self.mode == "balanced" else (self.d12, self.d21)
        return d21 / (d12 + d21)

    def _state(self, x: Array, u1: Real) -> TwoPatchState:
        x = x + np.zeros(self._shape)
        return TwoPatchState._of(self.H, u1 * x, (1 - u1) * x)

    def _fitness_growth(self, x1: Real, x2: Real) -> tuple[Real, Real]:
        """Model 38, per head."""
        g1, g2 = self._growth(x1, x2)
        pull = self.delta * ratio(g1 - g2, x1 + x2)
        return g1 + pull * x2, g2 - pull * x1

    def _require_fitness(self, what: str) -> None:
        if self.mode != "fitness":
            raise ValueError(f"{what} is for mode 'fitness', not {self.mode!r}")

    def rates(self, x1: Real, x2: Real) -> tuple[Real, Real]:
        """dx1/dt and dx2/dt in model 38. For mode "fitness" only."""
        self._require_fitness("rates()")
        g1, g2 = self._fitness_growth(x1, x2)
        return x1 * g1, x2 * g2

    def _fitness_equilibrium(self) -> TwoPatchState:
        """Newton's method on model 38 per head, with x1 held at zero where it cannot invade."""
        x1, x2 = self.K1 + np.zeros(self._shape), self.K2 + np.zeros(self._shape)
        invades = self._fitness_growth(0 * x1, x2)[0] > 0
        for _ in range(50):
            G1, G2 = self._fitness_growth(x1, x2)
            # Movement cancels from the mean growth, and scales the difference by 1 + delta.
            u1, difference = x1 / (x1 + x2), (G1 - G2) / (1 + self.delta)
            g1, g2 = G1 - self.delta * (1 - u1) * difference, G2 + self.delta * u1 * difference
            step1, step2 = g1 * self.K1 / self.r, g2 * self.K2 / self.r
            x1, x2 = np.where(invades, np.maximum(x1 + step1, 0), 0), x2 + step2
            noise = 1e-12 * (1 + self.delta) * (1 + self.H / self.r)
            if np.all((abs(step1) * invades <= noise * self.K1) & (abs(step2) <= noise * self.K2)):
                return TwoPatchState._of(self.H, x1[()], x2)
        raise SolverError("the equilibrium of model 38 did not converge")

    def equilibrium(self) -> TwoPatchState:
        """The stable equilibrium of this mode."""
        r, K1, K2, H, risk = self.r, self.K1, self.K2, self.H, self._risk
        if self.mode == "fitness":
            return self._fitness_equilibrium()
        if self.mode in ("fast", "balanced"):
            u1 = self._mixed_share()
            return self._state(_stock(u1, r, K1, K2, H), u1)
        if self.mode.startswith("adaptive"):
            # Beyond u1 = r / H the stock is gone and selection stops; stay just short of that.
            viable = np.minimum(ratio(r, H, np.inf) * (1 - 1e-13), 1)
            u1 = falling_root(_selection, 0, viable, r, K1, K2, H, risk)
            collapsed = (u1 >= viable) & (r < H)
            return self._state(np.where(collapsed, 0, _stock(u1, r, K1, K2, H)), u1)

        def growth(x: Array, r: Array, K1: Array, K2: Array, H: Array, risk: Array) -> Array:
            return _growth_of_total(x, _ideal_free(x, r, K1, K2, risk), r, K1, K2, H)

        rare = 1e-100 * K2
        x = falling_root(growth, rare, K1 + K2, r, K1, K2, H, risk)
        u1 = _ideal_free(x, r, K1, K2, risk) * (risk < r)  # exactly empty once the risk outweighs growth
        return self._state(np.where(x > rare, x, 0), u1)

    def simulate(self, times: ArrayLike, start: tuple[Real, Real] | None = None) -> TwoPatchState:
        """The path from `start` = (x1, x2); by default from (K1, K2).

        A fast mode keeps only the total of `start`, and an adaptive mode only its distribution, which then
        follows eq. 34 or 35 with k(u1) = delta u1 (1 - u1).
        """
        r, K1, K2, H, risk = self.r, self.K1, self.K2, self.H, self._risk
        x1, x2 = self._start(start)
        if self.mode == "fitness":
            return TwoPatchState._of(H, *integrate(self.rates, (x1, x2), self._shape, times))
        if self.mode.startswith("adaptive"):

            def adaptation(u1: Array) -> list[Real]:
                return [self.delta * u1 * (1 - u1) * _selection(u1, r, K1, K2, H, risk)]

            (u1,) = integrate(adaptation, [ratio(x1, x1 + x2)], self._shape, times)
            return self._state(_stock(u1, r, K1, K2, H), u1)

        def share(x: Array) -> Real:
            return _ideal_free(x, r, K1, K2, risk) if self.mode.startswith("ideal") else self._mixed_share()

        def total(x: Array) -> list[Real]:
            return [x * _growth_of_total(x, share(x), r, K1, K2, H)]

        (x,) = integrate(total, [x1 + x2], self._shape, times)
        return self._state(x, share(x))

    def selection_gradient(self, u1: Real) -> Array:
        """The gain in fitness from more time in patch 1, when a share u1 of a stock at rest is there."""
        return _selection(SHARE.check("u1", u1), self.r, self.K1, self.K2, self.H, self._risk)

    def jacobian(self) -> Array:
        """The Jacobian of model 38 at its equilibrium, shaped (..., 2, 2). For mode "fitness" only."""
        self._require_fitness("jacobian()")
        state = self.equilibrium()
        x1, x2 = state.x1, state.x2
        slope1, slope2, mix = -self.r / self.K1, -self.r / self.K2, self.delta * x1 * x2 / (x1 + x2)
        g1 = np.minimum(self.r - self.H, 0)  # not zero only where patch 1 is empty
        entries = [
            (x1 + mix) * slope1 + (1 + self.delta) * g1,
            -mix * slope2,
            -mix * slope1 - self.delta * g1,
            (x2 + mix) * slope2,
        ]
        return np.stack(entries, axis=-1).reshape(*self._shape, 2, 2)

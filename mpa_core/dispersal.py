"""Krivan & Jana (2015): how the mode of dispersal changes what a reserve does."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ._model import NON_NEGATIVE, POSITIVE, Model, TwoPatchState, parameter, starting_state
from .numerics import Array, Real, SolverError
from .numerics.batch import in_chunks, ratio
from .numerics.ode import integrate


@dataclass(frozen=True)
class _Patches(Model):
    """A harvested patch 1 and a protected patch 2, each logistic."""

    r: Real = parameter(1.0, POSITIVE)
    K1: Real = parameter(150.0, NON_NEGATIVE)
    K2: Real = parameter(50.0, NON_NEGATIVE)
    H: Real = parameter(0.5, NON_NEGATIVE)
    delta: Real = parameter(1.0, NON_NEGATIVE)

    def _require_two_patches(self, what: str) -> None:
        for name in ("K1", "K2"):
            POSITIVE.check(f"for {what}, {name}", getattr(self, name))

    def _start(self, start: tuple[Real, Real] | None) -> list[Real]:
        return starting_state((self.K1, self.K2) if start is None else start, 2)

    def _growth(self, x1: Real, x2: Real) -> tuple[Real, Real]:
        """Growth per head in each patch, harvest included."""
        return self.r * (1 - x1 / self.K1) - self.H, self.r * (1 - x2 / self.K2)


@dataclass(frozen=True)
class Dispersal(_Patches):
    """Density-independent dispersal at any speed (eq. 1; sections 2.1 and 2.4):

        dx1/dt = r x1 (1 - x1 / K1) - H x1 - delta (d12 x1 - d21 x2)
        dx2/dt = r x2 (1 - x2 / K2) + delta (d12 x1 - d21 x2)

    Parameters
    ----------
    r : growth rate.
    K1, K2 : carrying capacities of the harvested and the protected patch. One of zero capacity holds no
        fish, and those that disperse into it are lost.
    H : harvest rate.
    delta : dispersal speed.
    d12, d21 : propensity to move from patch 1 to 2, and back.
    """

    d12: Real = parameter(1.0, NON_NEGATIVE)
    d21: Real = parameter(1.0, NON_NEGATIVE)

    def balanced(self) -> "Dispersal":
        """This model with d12 = 1 / K1 and d21 = 1 / K2 (eq. 19)."""
        self._require_two_patches("balanced dispersal")
        return replace(self, d12=1 / self.K1, d21=1 / self.K2)

    def rates(self, x1: Real, x2: Real) -> tuple[Real, Real]:
        """dx1/dt and dx2/dt."""
        g1, g2 = self._growth(x1, x2)
        flow = self.delta * (self.d12 * x1 - self.d21 * x2)
        return x1 * g1 - flow, x2 * g2 + flow

    def equilibrium(self) -> TwoPatchState:
        """The globally stable equilibrium."""
        out, back = self.delta * self.d12 / self.r, self.delta * self.d21 / self.r
        values = (self.K1, self.K2, self.H / self.r, out, back)
        return TwoPatchState._of(self.H, *in_chunks(_equilibrium, values, size=8192))

    def simulate(self, times: ArrayLike, start: tuple[Real, Real] | None = None) -> TwoPatchState:
        """The path from `start` = (x1, x2); by default from (K1, K2)."""
        self._require_two_patches("simulate")
        return TwoPatchState._of(self.H, *integrate(self.rates, self._start(start), self._shape, times))


def _equilibrium(K1: Array, K2: Array, H: Array, out: Array, back: Array) -> tuple[Array, Array]:
    """Equation 1 at rest, with r = 1."""

    def logistic(K: Array, gain: Array, inflow: Array) -> Array:
        root = np.sqrt((K * gain) ** 2 + 4 * K * inflow)
        return np.where(gain > 0, (K * gain + root) / 2, ratio(2 * K * inflow, root - K * gain))

    # With an empty patch or one-way movement, each patch is a logistic stock fed by the other.
    gain1, gain2 = 1 - H - out, 1 - back
    x1 = logistic(K1, gain1, back * K2 * np.maximum(gain2, 0))
    x2 = logistic(K2, gain2, out * K1 * np.maximum(gain1, 0))
    coupled = (K1 > 0) & (K2 > 0) & (out > 0) & (back > 0)
    persists = (gain1 > 0) | (gain2 > 0) | ((1 - H) * gain2 < out)
    x1[coupled] = x2[coupled] = 0
    i = np.flatnonzero(coupled & persists)
    x1[i], x2[i] = K1[i], K2[i]
    # The system is cooperative and concave, so after its first step Newton's method falls to the root.
    for iteration in range(300):
        n1, n2 = x1[i] / K1[i], x2[i] / K2[i]
        loss1, loss2 = H[i] - 1 + 2 * n1, 2 * n2 - 1
        source1, source2 = x1[i] * n1, x2[i] * n2
        determinant = loss1 * loss2 + out[i] * loss2 + back[i] * loss1
        new1 = ratio((back[i] + loss2) * source1 + back[i] * source2, determinant)
        new2 = ratio(out[i] * source1 + (out[i] + loss1) * source2, determinant)
        falling = (new1 < x1[i] * (1 - 1e-9)) | (new2 < x2[i] * (1 - 1e-9)) | (iteration == 0)
        sound = (new1 > 0) & (new2 > 0)  # fails only within rounding of the extinction threshold
        x1[i[sound]], x2[i[sound]] = new1[sound], new2[sound]
        i = i[falling & sound]
        if i.size == 0:
            return x1, x2
    raise SolverError(f"the dispersal equilibrium did not converge in {i.size} case(s)")

"""Kar & Chakraborty (2009), section 4: how to fish on the way to the optimal equilibrium."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ._model import NON_NEGATIVE, POSITIVE, Model, parameter
from ._readable import Readable
from .numerics import Array, Real, SolverError
from .numerics.ode import checked_times, integrate
from .predator_prey import FisheryState, PredatorPrey

FORGOTTEN = 25.0  # present values run until the discount factor is exp(-25)


@dataclass(frozen=True)
class Policy(Readable):
    """An opening of constant `efforts` that last `durations`. The singular effort follows for ever."""

    durations: Sequence[float] | Array = ()
    efforts: Sequence[float] | Array = ()

    def __post_init__(self) -> None:
        for name in ("durations", "efforts"):
            values = np.atleast_1d(NON_NEGATIVE.check(name, getattr(self, name)))
            object.__setattr__(self, name, tuple(values.tolist()))
        if len(self.durations) != len(self.efforts):
            raise ValueError("durations and efforts must be equally long")


@dataclass(frozen=True)
class HarvestProblem(Model):
    """Maximise the integral of exp(-delta t) (p q y - c) E over efforts 0 <= E <= E_max (eq. 5).

    `start` is the initial (x, y, z). The fishery's own E is not used. It takes one case, not a batch.
    """

    fishery: PredatorPrey
    start: Sequence[float]
    p: float = parameter(15.0, POSITIVE)
    c: float = parameter(0.05, POSITIVE)
    delta: float = parameter(0.01, POSITIVE)
    E_max: float = parameter(0.995, POSITIVE)

    def __post_init__(self) -> None:
        super().__post_init__()
        for model in (self, self.fishery):
            model._require_single("HarvestProblem")
        object.__setattr__(self, "start", tuple(map(float, self.fishery._placed(self.start))))

    @cached_property
    def steady_effort(self) -> float:
        """The singular effort E*, or E_max if that is less."""
        return min(float(self.fishery.optimal_effort(self.p, self.c, self.delta)), self.E_max)

    @property
    def at_limit(self) -> bool:
        """Whether the steady effort is only the cap E_max, and more effort would pay."""
        return self.steady_effort == self.E_max

    @cached_property
    def target(self) -> FisheryState:
        """The equilibrium under the steady effort."""
        return replace(self.fishery, E=self.steady_effort).equilibrium()

    @cached_property
    def _settling(self) -> float:
        """The time in which the slowest disturbance of the target shrinks by a factor e."""
        present = np.array([self.fishery.alpha > 0, self.fishery.alpha < 1, self.fishery.predators])
        jacobian = replace(self.fishery, E=self.steady_effort).jacobian()[np.ix_(present, present)]
        return 1 / max(-np.linalg.eigvals(jacobian).real.max(), 1e-3 * float(self.fishery.r))

    def _advance(self, state: Array, E: Real, span: Real) -> Array:
        """(x, y, z, rent discounted to now) after `span` under constant effort."""
        fishery, (out, back) = self.fishery, self._exchange

        def rates(x: Real, y: Real, z: Real, _: Real, discount: Real) -> list[Real]:
            dx, dy, dz = fishery._rates(x, y, z, E, out, back)
            return [span * dx, span * dy, span * dz, span * discount * y, -span * self.delta * discount]

        path = integrate(rates, [*state[:3], 0.0, 1.0], (), [1])[:4, 0]
        path[3] = E * (self.p * fishery.q * path[3] + self.c * np.expm1(-self.delta * span) / self.delta)
        return path

    @cached_property
    def _exchange(self) -> tuple[float, float]:
        out, back = self.fishery._exchange()
        return float(out), float(back)

    def _opening(self, policy: Policy) -> tuple[Array, Array]:
        """The times at which the effort changes, from 0, and (x, y, z, discounted rent so far) at each."""
        switches = np.append(0, np.cumsum(policy.durations))
        states = [np.append(self.start, 0)]
        for began, span, E in zip(switches, policy.durations, policy.efforts, strict=False):
            state = self._advance(states[-1], E, span)
            state[3] = states[-1][3] + np.exp(-self.delta * began) * state[3]
            states.append(state)
        return switches, np.array(states)

    def effort(self, policy: Policy, times: ArrayLike) -> Array:
        """The effort at each time."""
        phase = np.searchsorted(np.cumsum(policy.durations), checked_times(times), side="right")
        return np.append(policy.efforts, self.steady_effort)[phase]

    def follow(self, policy: Policy, times: ArrayLike) -> FisheryState:
        """The stocks and catch at each time."""
        t, (switches, states) = checked_times(times), self._opening(policy)
        phase, path = np.searchsorted(switches, t, side="right") - 1, np.empty((3, t.size))
        for i in np.unique(phase):
            fishery = replace(self.fishery, E=[*policy.efforts, self.steady_effort][i])
            path[:, phase == i] = fishery._path(states[i, :3], t[phase == i] - switches[i])
        return self.fishery._state(path[0], path[1], path[2], self.effort(policy, t))

    def present_value(self, policy: Policy) -> float:
        """Equation 5 under this policy."""
        switches, states = self._opening(policy)
        later = self._advance(states[-1], self.steady_effort, FORGOTTEN / self.delta)[3]
        return float(states[-1, 3] + np.exp(-self.delta * switches[-1]) * later)

    def arrival_time(self, policy: Policy, tolerance: float) -> float:
        """When the opening is over and every stock stays within `tolerance` of the target; inf if never."""
        POSITIVE.check("tolerance", tolerance)
        switches, states = self._opening(policy)
        t = np.linspace(0, (6 + max(-np.log(tolerance), 0)) * self._settling, 600)
        path = replace(self.fishery, E=self.steady_effort)._path(states[-1, :3], t)
        distance = np.abs(path.T - [self.target.x, self.target.y, self.target.z]).max(axis=1)
        away = np.flatnonzero(distance > tolerance)
        if away.size == 0 or away[-1] == t.size - 1:
            return np.inf if away.size else float(switches[-1])
        pair = [away[-1] + 1, away[-1]]
        return float(switches[-1] + np.interp(tolerance, distance[pair], t[pair]))

    def best_closure(self) -> Policy:
        """The single opening closure with the highest present value."""

        def loss(span: float) -> float:
            return -self.present_value(Policy([span], [0]))

        scan = 4 * self._settling * np.linspace(0, 1, 9) ** 2
        best = int(np.argmin([loss(span) for span in scan]))
        around = scan[max(best - 1, 0)], scan[min(best + 1, scan.size - 1)]
        span = min(scan[best], scipy.optimize.minimize_scalar(loss, bounds=around).x, key=loss)
        if span > 0:  # the peak is so flat that rounding moves it; a wide parabola does not feel that
            offsets = np.linspace(-0.03, 0.03, 5) * span
            curvature, slope, _ = np.polyfit(offsets, [loss(span + offset) for offset in offsets], 2)
            span -= np.clip(slope / (2 * curvature), offsets[0], offsets[-1]) if curvature > 0 else 0
        return Policy([span], [0])

    def fastest_approach(self, tolerance: float) -> Policy:
        """The quickest bang-bang opening found: a closure and a spell at E_max, in either order."""
        lasts = {0.0: 2 * self._settling, self.E_max: min(8 / (self.fishery.q * self.E_max), self._settling)}
        candidates = [Policy()]
        for efforts in ((0.0, self.E_max), (self.E_max, 0.0)):

            def opening(roots: Array, efforts: tuple[float, float] = efforts) -> Policy:
                return Policy(np.square(roots) * [lasts[E] for E in efforts], efforts)

            def late(roots: Array) -> float:
                return min(self.arrival_time(opening(roots), tolerance), 1e30)

            first = min(map(np.array, product(np.linspace(0.1, 0.9, 5), repeat=2)), key=late)
            options = {"initial_simplex": first + 0.1 * np.eye(3, 2), "xatol": 1e-4, "fatol": 1e-2}
            found = scipy.optimize.minimize(late, first, method="Nelder-Mead", options=options)
            candidates.append(opening(found.x))
        return min(candidates, key=lambda policy: self.arrival_time(policy, tolerance))

    def optimal_policy(self, pieces: int = 30) -> Policy:
        """The best piecewise-constant effort, by direct shooting from the best closure.

        It is a local optimum within that family, so its present value is a lower bound on the true one.
        """
        POSITIVE.check("pieces", pieces)
        closure = self.best_closure().durations[0]
        grid = 6 * self._settling * np.linspace(0, 1, pieces + 1) ** 1.7
        grid = np.unique(np.append(grid, closure))
        spans, discount = np.diff(grid), np.exp(-self.delta * grid)
        unit = 1 / np.sqrt(spans * discount[:-1])  # evens out the curvature between pieces
        step = 1e-6
        nudges = step * np.eye(4, 5, 1)

        def loss(scaled: Array) -> tuple[float, Array]:
            efforts = scaled * unit
            _, states = self._opening(Policy(spans, efforts))
            # Each piece's response to its starting state and effort, all in one batch; then the chain rule.
            inputs = np.vstack([states[:-1, :3].T, efforts])[:, None] + nudges[..., None]
            ends = self._advance(inputs, inputs[3], spans)
            response = (ends[:, 1:] - ends[:, :1]) / step
            later = self._advance(
                states[-1, :3, None] + nudges[:3, :4], self.steady_effort, FORGOTTEN / self.delta
            )
            worth = discount[-1] * (later[3, 1:] - later[3, 0]) / step
            gradient = np.empty_like(efforts)
            for i in reversed(range(spans.size)):
                gain = np.append(worth, discount[i]) @ response[..., i]
                worth, gradient[i] = gain[:3], gain[3]
            return -(states[-1, 3] + discount[-1] * later[3, 0]), -gradient * unit

        first = np.where(grid[:-1] < closure, 0, self.steady_effort) / unit
        limits = scipy.optimize.Bounds(0, self.E_max / unit)
        options = {"ftol": 1e-8, "maxiter": 500, "maxcor": 30}
        found = scipy.optimize.minimize(loss, first, jac=True, bounds=limits, options=options)
        if found.status == 1:
            raise SolverError(f"the optimal effort path did not converge: {found.message}")
        return Policy(spans, np.minimum(found.x * unit, self.E_max))

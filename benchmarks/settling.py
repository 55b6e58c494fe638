"""ODE equilibria the slow way: integrate from the unfished state, then polish in 60-digit arithmetic.

The equations are written out again here, in the papers' own variables.
"""

from collections.abc import Callable, Sequence
from typing import Any

import mpmath
import numpy as np
from scipy.integrate import BDF

from mpa_core import Dispersal, PredatorPrey, Spillover
from mpa_core.numerics import Array

GONE = 1e-10  # a stock that falls to this share of its start counts as extinct
Rates = Callable[..., list[Any]]


def equations(model: Any, number: Callable[[float], Any] = float) -> tuple[Rates, list[float]]:
    """The model's right-hand side in this kind of number, and its unfished state."""
    p: Any = type("Values", (), {name: number(value) for name, value in model._numbers().items()})

    def takashina(x1: Any, x2: Any) -> list[Any]:
        n1, n2 = x1 / ((1 - p.alpha) * p.K), x2 / (p.alpha * p.K)
        M = p.m * (n2**p.s * (1 - p.alpha) * x2 - n1**p.s * p.alpha * x1)
        return [p.r * x1 * (1 - n1) - p.f * x1 + M, p.r * x2 * (1 - n2) - M]

    def krivan(x1: Any, x2: Any) -> list[Any]:
        flow = p.delta * (p.d12 * x1 - p.d21 * x2)
        return [p.r * x1 * (1 - x1 / p.K1) - p.H * x1 - flow, p.r * x2 * (1 - x2 / p.K2) + flow]

    def kar(x: Any, y: Any, z: Any) -> list[Any]:
        M, growth = p.sigma * (x / p.alpha - y / (1 - p.alpha)), p.r * (1 - x - y)
        prey = [x * growth - M - p.m * x * z, y * growth + M - p.n * y * z - p.q * p.E * y]
        return [*prey, p.s * z * (1 - p.gamma * z / (x + y))]

    if isinstance(model, Spillover):
        return takashina, [(1 - p.alpha) * p.K, p.alpha * p.K]
    if isinstance(model, Dispersal):
        return krivan, [p.K1, p.K2]
    assert isinstance(model, PredatorPrey)
    return kar, [p.alpha / 2, (1 - p.alpha) / 2, 1 / (2 * p.gamma)]


def _polished(model: Any, guess: Sequence[float]) -> Array:
    with mpmath.workdps(60):
        rates, _ = equations(model, mpmath.mpf)

        def per_head(*logs: Any) -> list[Any]:
            state = [mpmath.exp(value) for value in logs]
            return [rate / value for rate, value in zip(rates(*state), state, strict=True)]

        root = mpmath.findroot(per_head, [mpmath.log(value) for value in guess], tol=1e-50, maxsteps=60)
        return np.array([float(mpmath.exp(value)) for value in root])


def settled(model: Any) -> Array:
    """The state that the model settles to; zeros if it dies out; NaN if this method fails."""
    rates, start = equations(model)
    solver = BDF(lambda _, y: rates(*np.maximum(y, 1e-200)), 0, start, 1e7 / model.r, rtol=1e-6, atol=1e-30)
    for _ in range(3000):  # rounding can keep a very stiff system stepping for ever
        if solver.status != "running":
            break
        solver.step()
        if solver.y[:2].sum() < GONE * (start[0] + start[1]):
            return np.zeros(len(start))
    try:
        root = _polished(model, np.maximum(solver.y, 1e-200))
    except (ValueError, ZeroDivisionError, OverflowError):
        return np.full(len(start), np.nan)
    return root if np.allclose(root, solver.y, rtol=0.05, atol=0) else np.full(len(start), np.nan)

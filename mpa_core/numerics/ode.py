"""Integrate a batch of small ODE systems as one banded system."""

import warnings
from collections.abc import Callable, Sequence

import numpy as np
import scipy
from numpy.typing import ArrayLike

from . import Array, Real, SolverError

RELATIVE_TOLERANCE = 1e-10
ABSOLUTE_TOLERANCE = 1e-13  # as a share of each case's greatest starting value
LEAST_TOLERANCE = 1e-100  # for a case that starts from nothing
MAX_STEPS = 200_000  # between two output times


def checked_times(times: ArrayLike) -> Array:
    t = np.asarray(times, dtype=float)
    if t.ndim != 1 or t.size == 0 or not np.isfinite(t).all() or t[0] < 0 or (np.diff(t) < 0).any():
        raise ValueError("times must be a list of finite times that start at 0 or later and never go back")
    return t


def integrate(
    rates: Callable[..., Sequence[Real]], start: Sequence[Real], shape: tuple[int, ...], times: ArrayLike
) -> Array:
    """Non-negative paths of d(state)/dt = rates(*state) from t = 0, shaped (variables, times, *batch)."""
    t, count = checked_times(times), len(start)
    shape = np.broadcast_shapes(shape, *map(np.shape, start))
    first = np.stack([np.broadcast_to(value, shape) for value in start], axis=-1).astype(float)
    change = np.empty_like(first)

    def flat_rates(y: Array, _: float) -> Array:
        if not shape:  # plain floats are several times quicker than arrays of one
            return np.array(rates(*(max(value, 0.0) for value in y.tolist())))
        state = np.maximum(y, 0).reshape(first.shape)
        for i, rate in enumerate(rates(*(state[..., i] for i in range(count)))):
            change[..., i] = rate
        return change.ravel()

    # Each case's absolute tolerance follows its own size, so the choice of units does not matter.
    floor = np.repeat(ABSOLUTE_TOLERANCE * first.max(axis=-1).ravel() + LEAST_TOLERANCE, count)
    # Cases do not interact, so a batch's Jacobian has only these diagonals below and above the main one.
    band = {"ml": count - 1, "mu": count - 1} if first.size > count else {}
    with warnings.catch_warnings():
        warnings.simplefilter("error", scipy.integrate.ODEintWarning)
        try:
            path = scipy.integrate.odeint(
                flat_rates,
                first.ravel(),
                np.append(0, t),
                rtol=RELATIVE_TOLERANCE,
                atol=floor,
                mxstep=MAX_STEPS,
                **band,
            )
        except scipy.integrate.ODEintWarning as failure:
            raise SolverError(f"the time integration failed: {failure}") from None
    return np.moveaxis(np.maximum(path[1:], 0).reshape(t.size, *first.shape), -1, 0)

"""The largest equilibrium of two logistic patches with power-law migration.

With time in units of 1 / r, the densities y (closed patch, share alpha) and t y (fished patch) solve

    y t^2 + (f - 1) t = beta (1 - y),     beta = alpha / (1 - alpha)     (the total is steady)
    M y^s (1 - t^(s+1)) = 1 - y,          M = m (1 - alpha)              (the closed patch is steady)

The first gives t, which leaves one equation. Its unknown is z = logit(y), so that y and 1 - y both keep
their digits.
"""

from typing import NamedTuple

import numpy as np

from . import Array, SolverError
from .roots import newton

LIMIT = 600.0  # on |z|; exp(-600) is still a normal float
SLACK = 1e-3  # in z, below the least possible root, so that rounding leaves the root inside its bracket
AT_ROOT = 1e-14  # on log(growth / emigration)
LEAST_GUESS = 0.1  # of the odds y / (1 - y)
MAX_STEPS = 200


class _Patches(NamedTuple):
    """Both patches at some z, given that the total is steady."""

    y: Array
    room: Array  # 1 - y
    t: Array
    thinning: Array  # 1 - t^(s+1): the share of emigration that immigration does not make up
    slope: Array  # of the thinning, in y


def _patches(z: Array, f: Array, beta: Array, s: Array) -> _Patches:
    """Solve the first equation, y t^2 + excess t = supply, for t."""
    odds = np.exp(z)
    room = 1 / (1 + odds)
    y, supply, excess = odds * room, beta * room, f - 1
    root = np.sqrt(excess**2 + 4 * y * supply)
    both = root + np.abs(excess)
    t = np.where(excess > 0, 2 * supply / both, both / (2 * y))  # the form that does not cancel
    gap = (y * (1 + beta) + (excess - beta)) / (y + supply / t)  # 1 - t, without cancellation
    log_t = np.where(np.abs(gap) < 0.5, np.log1p(-gap), np.log(t))
    thinning = -np.expm1((s + 1) * log_t)
    slope = (s + 1) * np.exp(s * log_t) * (t * t + beta) / root
    return _Patches(y, room, t, thinning, slope)


def _net_loss(z: Array, f: Array, beta: Array, s: Array, M: Array) -> tuple[Array, Array]:
    """Emigration minus growth, per head in the closed patch, and its slope in z."""
    y, room, _, thinning, slope = _patches(z, f, beta, s)
    mobility = M * np.exp(s * np.log(y))
    return mobility * thinning - room, room * (mobility * (s * thinning + y * slope) + y)


def _bracket_largest(low: Array, f: Array, beta: Array, s: Array, M: Array) -> tuple[Array, Array]:
    """For s < 0, narrow the search to a bracket that holds the largest root alone; NaN if there is none.

    log(growth / emigration) falls wherever y > -s / (1 - s). Below that it is concave in log(y), then
    convex, so Newton steps from above cannot jump over a pair of roots.
    """
    low, high = low.copy(), np.full_like(low, LIMIT)
    index, z = np.arange(low.size), np.maximum(np.log(-s), low)  # of the cases still being searched
    mixed_persists = f - 1 <= beta  # a well-mixed stock would, so there is a root
    for _ in range(MAX_STEPS):
        y, room, _, thinning, slope = _patches(z, f[index], beta[index], s[index])
        value = np.log(room / (M[index] * thinning)) - s[index] * np.log(y)  # log(growth / emigration)
        derivative = -s[index] - y / room - y * slope / thinning  # in log(y)

        crossed = ~(value < -AT_ROOT)  # z is at or below the largest root
        low[index[crossed]] = z[crossed]
        high[index[~crossed]] = z[~crossed]
        at_root = index[np.abs(value) <= AT_ROOT]
        high[at_root] = low[at_root]

        y = y * np.exp(-value / derivative)  # a Newton step in log(y)
        z = np.log(y / (1 - y))
        past_hump = ~crossed & ~((derivative < 0) & (z > low[index]))
        low[index[past_hump & ~mixed_persists[index]]] = np.nan
        searching = ~crossed & ~past_hump
        index, z = index[searching], z[searching]
        if index.size == 0:
            return low, high
    raise SolverError(f"could not isolate the largest equilibrium in {index.size} case(s)")


def _bracket(f: Array, beta: Array, s: Array, M: Array, removed: Array) -> tuple[Array, Array]:
    """Bounds on z that hold the largest root alone. The lower is NaN where the stock dies out."""
    low = np.where(removed < 1, np.log((1 - removed) / removed) - SLACK, -LIMIT).clip(-LIMIT, LIMIT)
    high = np.full_like(low, LIMIT)
    zero_is_stable = (s == 0) & (M * (f - 1 - beta) >= f - 1) & (f > 1)
    low[zero_is_stable] = np.nan
    bistable = np.flatnonzero(s < 0)  # or at least, they may be
    if bistable.size:
        low[bistable], high[bistable] = _bracket_largest(*(each[bistable] for each in (low, f, beta, s, M)))
    return low, high


def _first_guess(f: Array, s: Array, M: Array, removed: Array) -> Array:
    """A z that joins the limits of slow and fast mixing."""
    odds = 1 / (M * np.minimum((s + 1) * f, 1)) + 1 / removed - 1
    return np.log(np.maximum(odds, LEAST_GUESS))


def _coupled_equilibrium(f: Array, alpha: Array, m: Array, s: Array) -> tuple[Array, Array]:
    """`largest_equilibrium` where there are two patches, fishing and migration."""
    beta, M = alpha / (1 - alpha), m * (1 - alpha)
    removed = f * (1 - alpha)  # fast mixing leaves y = 1 - removed, the least that y can be
    low, high = _bracket(f, beta, s, M, removed)
    fished, closed = np.zeros(f.size), np.zeros(f.size)
    alive = np.flatnonzero(~np.isnan(low))
    if alive.size:
        f, beta, s, M, low, high, removed = (each[alive] for each in (f, beta, s, M, low, high, removed))
        guess = _first_guess(f, s, M, removed).clip(low, high)
        z = newton(_net_loss, guess, low, high, f, beta, s, M)
        steady = _patches(z, f, beta, s)
        fished[alive], closed[alive] = steady.t * steady.y, steady.y
    return fished, closed


def largest_equilibrium(f: Array, alpha: Array, m: Array, s: Array) -> tuple[Array, Array]:
    """Densities on the fishing ground and in the reserve, for flat arrays and r = 1."""
    fished, closed = np.maximum(1 - f, 0), np.ones_like(f)  # exact where the patches are not coupled
    coupled = np.flatnonzero((m > 0) & (f > 0) & (alpha > 0) & (alpha < 1))
    with np.errstate(all="ignore"):  # np.where evaluates the branch it drops as well
        fished[coupled], closed[coupled] = _coupled_equilibrium(
            f[coupled], alpha[coupled], m[coupled], s[coupled]
        )
    return fished, closed

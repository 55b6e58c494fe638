"""The largest equilibrium of two logistic patches with power-law migration.

With time in units of 1 / r, the densities y (closed patch, share alpha) and t y (fished patch) solve

    y t^2 + (f - 1) t = beta (1 - y),     beta = alpha / (1 - alpha)     (the total is steady)
    M y^s (1 - t^(s+1)) = 1 - y,          M = m (1 - alpha)              (the closed patch is steady)

The first gives t, which leaves one equation. Its unknown is z = logit(y), so that y and 1 - y both keep
their digits.
"""

import numpy as np

from . import Array, SolverError
from .roots import newton

LIMIT = 600.0  # on |z|; exp(-600) is still a normal float


def _thinning(z: Array, f: Array, beta: Array, s: Array) -> tuple[Array, Array, Array, Array, Array]:
    """y, 1 - y, t, and 1 - t^(s+1) with its derivative in y."""
    odds = np.exp(z)
    room = 1 / (1 + odds)
    y, supply, excess = odds * room, beta * room, f - 1
    root = np.sqrt(excess**2 + 4 * y * supply)
    both = root + np.abs(excess)
    t = np.where(excess > 0, 2 * supply / both, both / (2 * y))
    gap = (y * (1 + beta) + (excess - beta)) / (y + supply / t)  # 1 - t, without cancellation
    log_t = np.where(np.abs(gap) < 0.5, np.log1p(-gap), np.log(t))
    thinning = -np.expm1((s + 1) * log_t)
    return y, room, t, thinning, (s + 1) * np.exp(s * log_t) * (t * t + beta) / root


def _net_loss(z: Array, f: Array, beta: Array, s: Array, M: Array) -> tuple[Array, Array]:
    """Emigration minus growth, per head in the closed patch, and its slope in z."""
    y, room, _, thinning, slope = _thinning(z, f, beta, s)
    mobility = M * np.exp(s * np.log(y))
    return mobility * thinning - room, room * (mobility * (s * thinning + y * slope) + y)


def _bracket_largest(low: Array, f: Array, beta: Array, s: Array, M: Array) -> tuple[Array, Array]:
    """For s < 0, narrow the search to a bracket that holds the largest root alone; NaN if there is none.

    log(growth / emigration) falls wherever y > -s / (1 - s). Below that it is concave in log(y), then
    convex, so Newton steps from above cannot jump over a pair of roots.
    """
    low, high = low.copy(), np.full_like(low, LIMIT)
    index, z = np.arange(low.size), np.maximum(np.log(-s), low)
    mixed_persists = f - 1 <= beta
    for _ in range(200):
        y, room, _, thinning, slope = _thinning(z, f[index], beta[index], s[index])
        value = np.log(room / (M[index] * thinning)) - s[index] * np.log(y)
        derivative = -s[index] - y / room - y * slope / thinning
        crossed = ~(value < -1e-14)
        low[index[crossed]] = z[crossed]
        high[index[~crossed]] = z[~crossed]
        at_root = index[np.abs(value) <= 1e-14]
        high[at_root] = low[at_root]
        y = y * np.exp(-value / derivative)
        z = np.log(y / (1 - y))
        past_hump = ~crossed & ~((derivative < 0) & (z > low[index]))
        low[index[past_hump & ~mixed_persists[index]]] = np.nan
        index, z = index[~crossed & ~past_hump], z[~crossed & ~past_hump]
        if index.size == 0:
            return low, high
    raise SolverError(f"could not isolate the largest equilibrium in {index.size} case(s)")


def largest_equilibrium(f: Array, alpha: Array, m: Array, s: Array) -> tuple[Array, Array]:
    """Densities on the fishing ground and in the reserve, for flat arrays and r = 1."""
    n1, n2 = np.maximum(1 - f, 0), np.ones_like(f)  # exact where the patches are not coupled
    coupled = np.flatnonzero((m > 0) & (f > 0) & (alpha > 0) & (alpha < 1))
    f, alpha, m, s = f[coupled], alpha[coupled], m[coupled], s[coupled]
    beta, M = alpha / (1 - alpha), m * (1 - alpha)
    with np.errstate(all="ignore"):  # np.where evaluates the branch it drops as well
        removed = f * (1 - alpha)  # fast mixing leaves y = 1 - removed, the least that y can be
        low = np.where(removed < 1, np.log((1 - removed) / removed) - 1e-3, -LIMIT).clip(-LIMIT, LIMIT)
        high = np.full_like(low, LIMIT)
        low[(s == 0) & (M * (f - 1 - beta) >= f - 1) & (f > 1)] = np.nan  # zero is stable
        if (bistable := np.flatnonzero(s < 0)).size:
            low[bistable], high[bistable] = _bracket_largest(*(a[bistable] for a in (low, f, beta, s, M)))
        n1[coupled] = n2[coupled] = 0
        alive = np.flatnonzero(~np.isnan(low))
        if alive.size:
            f, beta, s, M, low, high, removed = (a[alive] for a in (f, beta, s, M, low, high, removed))
            odds = 1 / (M * np.minimum((s + 1) * f, 1)) + 1 / removed - 1  # joins slow and fast mixing
            guess = np.log(np.maximum(odds, 0.1)).clip(low, high)
            y, _, t, _, _ = _thinning(newton(_net_loss, guess, low, high, f, beta, s, M), f, beta, s)
            n1[coupled[alive]], n2[coupled[alive]] = t * y, y
    return n1, n2

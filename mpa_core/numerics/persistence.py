"""Whether a rare stock grows, decided exactly and without a grid.

Near zero the equations are linear with constant coefficients, so each zone's edge fluxes are known
functions of its edge levels. The stock dies out if and only if no zone could hold it behind hostile
edges, and Gaussian elimination over the edges meets only M-matrices.
"""

from collections.abc import Callable

import numpy as np

from . import Array
from .strip import Strip

NO_LENGTH = 1e-60


def _eigenvalues(B: Array) -> tuple[Array, Array]:
    """The least and greatest eigenvalue of 1x1 or 2x2 matrices whose off-diagonal entries share a sign."""
    if len(B) == 1:
        return B[0, 0], B[0, 0]
    mean, coupling = (B[0, 0] + B[1, 1]) / 2, B[0, 1] * B[1, 0]
    far = mean + np.copysign(np.sqrt((B[0, 0] - mean) ** 2 + coupling), mean)
    near = (B[0, 0] * B[1, 1] - coupling) / far
    return np.minimum(near, far), np.maximum(near, far)


def _apply(function: Callable[[Array], Array], B: Array, least: Array, greatest: Array) -> Array:
    """function(B) for real, distinct eigenvalues, written so that no entry is a small difference."""
    if len(B) == 1:
        return function(least)[None, None]
    first, second, gap = function(least), function(greatest), greatest - least
    major = np.abs(B[0, 0] - B[1, 1]) / (2 * gap) + 0.5
    minor = B[0, 1] * B[1, 0] / (gap * gap * major)
    result = B * (second - first) / gap
    low, high = major * first + minor * second, minor * first + major * second
    swap = B[0, 0] > B[1, 1]
    result[0, 0], result[1, 1] = np.where(swap, high, low), np.where(swap, low, high)
    return result


def _times(A: Array, B: Array) -> Array:
    return (A[:, :, None] * B).sum(axis=1)


def _inverse(P: Array) -> tuple[Array, Array]:
    """The inverse of Z-matrices, and which of them are M-matrices."""
    if len(P) == 1:
        return 1 / P, P[0, 0] > 0
    determinant = P[0, 0] * P[1, 1] - P[0, 1] * P[1, 0]
    inverse = np.array([[P[1, 1], -P[0, 1]], [-P[1, 0], P[0, 0]]]) / determinant
    return inverse, (P[0, 0] > 0) & (determinant > 0)


def _chain_decays(loss: Array, link: Array, ends: Array) -> Array:
    """Sweep from left to right, carrying the flux that everything behind an edge draws from it."""
    behind, decays = ends[..., 0], np.ones(loss.shape[2], dtype=bool)
    for zone in range(loss.shape[-1]):
        drawn, across = behind + loss[..., zone], link[..., zone]
        inverse, sound = _inverse(drawn + across)
        # Two forms of the same two conductances in series; each column uses the one that does not cancel.
        weaker = np.abs(drawn).sum(axis=0) < np.abs(across).sum(axis=0)
        forms = _times(_times(across, inverse), drawn), _times(_times(drawn, inverse), across)
        behind, decays = loss[..., zone] + np.where(weaker, *forms), decays & sound
    return decays & _inverse(behind + ends[..., 1])[1]


def _ring_decays(loss: Array, link: Array) -> Array:
    """Merge the zones into one block with two edges, then join those."""
    loss_left = loss_right = loss[..., 0]
    link_left = link_right = link[..., 0]
    decays = np.ones(loss.shape[2], dtype=bool)
    for zone in range(1, loss.shape[-1]):
        shared = loss_right + loss[..., zone]
        inverse, sound = _inverse(shared + link_right + link[..., zone])
        to_left, to_right = _times(link_left, inverse), _times(link[..., zone], inverse)
        loss_left, loss_right = (
            loss_left + _times(to_left, shared),
            loss[..., zone] + _times(to_right, shared),
        )
        link_left, link_right = _times(to_left, link[..., zone]), _times(to_right, link_right)
        decays = decays & sound
    return decays & _inverse(loss_left + loss_right)[1]


def outgrows(strip: Strip, rate: Array | float = 0.0, handicap: float = 0.0) -> Array:
    """For each case, whether a rare stock grows faster than `rate` (a scalar, or shaped (cases, 1)).

    `handicap` is a share of its reproduction that it must do without.
    """
    identity = np.eye(len(strip.D))[:, :, None, None]
    B = rate * identity - strip.when_rare
    B[0, -1] += handicap * strip.rates[0]
    B /= strip.D[:, None]  # U'' = B U
    least, greatest = _eigenvalues(B)
    reach = strip.length.copy()  # a reflecting end doubles its zone
    if not strip.periodic:
        reach[:, 0] *= 1 + (strip.leak[:, 0] == 0)
        reach[:, -1] *= 1 + (strip.leak[:, 1] == 0)
    grows = (least * reach**2 < -(np.pi**2)).any(axis=1)
    if grows.all():
        return grows

    # The flux into a zone at one edge is loss @ w_here + link @ (w_here - w_there).
    length = np.maximum(strip.length, NO_LENGTH)

    def loss_of(b: Array) -> Array:
        k = np.sqrt(np.abs(b))
        return k * np.where(b > 0, np.tanh(k * length / 2), -np.tan(k * length / 2))

    def link_of(b: Array) -> Array:
        angle = np.maximum(np.sqrt(np.abs(b)) * length, 1e-200)
        return angle / np.where(b > 0, np.sinh(angle), np.sin(angle)) / length

    with np.errstate(all="ignore"):  # cases already known to grow may divide by zero
        units = strip.D[:, None] * (strip.weight / strip.D)[None]
        loss, link = (units * _apply(function, B, least, greatest) for function in (loss_of, link_of))
        if strip.periodic:
            return grows | ~_ring_decays(loss, link)
        return grows | ~_chain_decays(loss, link, identity * strip.end_conductance())


def dominant_eigenvalue(strip: Strip) -> Array:
    """The long-run growth rate of a rare stock, by bisection on `outgrows`."""
    size = np.abs(strip.when_rare).sum(axis=(0, 1)).max(axis=1) + strip.rates[0].max(axis=1)
    unit = 1e-6 * size  # bisect in asinh(rate / unit), which finds both sign and magnitude quickly
    low, high = np.full_like(size, -60.0), np.full_like(size, 15.0)
    for _ in range(52):
        middle = (low + high) / 2
        above = outgrows(strip, (unit * np.sinh(middle))[:, None])
        low, high = np.where(above, middle, low), np.where(above, high, middle)
    return unit * np.sinh((low + high) / 2)

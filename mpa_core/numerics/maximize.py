"""Global maxima of many functions at once: scan, then refine the best peaks."""

from collections.abc import Callable, Sequence

import numpy as np

from . import Array, SolverError

# Even steps, and geometric ones towards each end, where a fishery's narrow peaks lie.
_EDGE = 0.05 / 3.0 ** np.arange(1, 12)
SCAN = np.unique(np.concatenate([np.linspace(0, 1, 21), _EDGE, 1 - _EDGE]))
PEAKS = 3
ROUNDING = 1e-11


def _maximize_line(function: Callable[[Array], Array], low: Array, high: Array) -> tuple[Array, Array]:
    """Maximise along one variable; `function` takes the bounds' shape with one more axis in front."""
    from scipy.optimize import elementwise  # slow to import

    def at(share: Array) -> Array:
        return np.clip(low * (1 - share) + high * share, low, high)

    values = function(at(SCAN.reshape(-1, *[1] * low.ndim)))
    if np.isnan(values).any():
        raise SolverError("the quantity to maximise is undefined somewhere between the bounds")
    noise = ROUNDING * np.abs(values).max(axis=0)
    left, middle, right = values[:-2], values[1:-1], values[2:]
    is_peak = (middle >= np.maximum(left, right)) & (middle > np.minimum(left, right) + noise)
    count = min(PEAKS, int(is_peak.sum(axis=0).max()))
    ranked = np.argsort(np.where(is_peak, -middle, np.inf), axis=0, kind="stable")[: max(count, 1)]
    shares, heights = SCAN[ranked + 1], np.take_along_axis(middle, ranked, axis=0)
    active = np.flatnonzero(np.take_along_axis(is_peak, ranked, axis=0))
    if active.size:
        bracket = [SCAN[ranked.flat[active] + i] for i in range(3)]

        def depth(share: Array, index: Array) -> Array:
            for i, scanned in enumerate(bracket):  # solved again, rounding could spoil the bracket
                if np.array_equal(share, scanned):
                    return -np.take_along_axis(values, ranked + i, axis=0).flat[active]
            trial = shares.copy()
            trial.flat[index] = share
            return -function(at(trial)).flat[index]

        found = elementwise.find_minimum(
            depth,
            bracket,
            args=(active,),
            tolerances={"xrtol": 0, "xatol": 1e-13, "frtol": 1e-12},
            maxiter=300,
        )
        if not np.all(found.success):
            raise SolverError("the search for a maximum did not converge")
        shares.flat[active], heights.flat[active] = found.x, -found.f_x
    # The ends come first, so that a maximum on a bound is not lost to rounding next to it.
    shares = np.concatenate([np.zeros_like(shares[:1]), np.ones_like(shares[:1]), shares])
    heights = np.concatenate([values[:1], values[-1:], heights])
    best = np.argmax(heights >= heights.max(axis=0) - noise, axis=0)[None]
    return at(np.take_along_axis(shares, best, axis=0)[0]), np.take_along_axis(heights, best, axis=0)[0]


def maximize(
    function: Callable[..., Array], bounds: Sequence[tuple[Array, Array]], shape: tuple[int, ...]
) -> tuple[list[Array], Array]:
    """Maximise function(*variables) over a box, for each case of a batch of this shape.

    Variables are nested: each trial of the first is scored by the maximum over the others.
    """
    low, high = (np.broadcast_to(bound, shape) for bound in bounds[0])
    if len(bounds) == 1:
        best, height = _maximize_line(lambda x: np.broadcast_to(function(x), x.shape), low, high)
        return [best], height

    def over_the_rest(first: Array) -> tuple[list[Array], Array]:
        return maximize(lambda *rest: function(first, *rest), bounds[1:], first.shape)

    best, _ = _maximize_line(lambda first: over_the_rest(first)[1], low, high)
    rest, height = over_the_rest(np.asarray(best))
    return [best, *rest], height

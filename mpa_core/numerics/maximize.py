"""Global maxima of many functions at once: scan, then refine the best peaks."""

from collections.abc import Callable, Sequence

import numpy as np

from . import Array, SolverError
from .batch import ratio

# Even steps, and geometric ones towards each end, where a fishery's narrow peaks lie.
_EDGE = 0.05 / 3.0 ** np.arange(1, 12)
SCAN = np.unique(np.concatenate([np.linspace(0, 1, 21), _EDGE, 1 - _EDGE]))
PEAKS = 3
ROUNDING = 1e-11
BRACKET_HEIGHT = 1e-6  # relative; a parabola through so low a bracket finds the top to rounding
HEADROOM = 10  # a peak is refined if this many times its plausible gain would make it the highest


def _peaks_worth_refining(values: Array, noise: Array) -> tuple[Array, Array]:
    """The scan's best peaks in each case, by index and with the highest first, and which of them are real."""
    left, middle, right = values[:-2], values[1:-1], values[2:]
    is_peak = (middle >= np.maximum(left, right)) & (middle > np.minimum(left, right) + noise)
    # A concave peak stays below the lines that its neighbours draw through it.
    steps = np.diff(SCAN).reshape(-1, *[1] * (values.ndim - 1))
    stretch = steps[1:] / steps[:-1]
    plausible_gain = np.maximum((middle - left) * stretch, (middle - right) / stretch)
    is_peak &= middle + HEADROOM * plausible_gain >= values.max(axis=0)
    count = np.clip(is_peak.sum(axis=0).max(), 1, PEAKS)
    ranked = np.argsort(np.where(is_peak, -middle, np.inf), axis=0, kind="stable")[:count]
    return ranked + 1, np.take_along_axis(is_peak, ranked, axis=0)


def _vertex(xs: Sequence[Array], ys: Sequence[Array]) -> Array:
    """Where the parabola through three points turns, kept between the outer two."""
    (left, middle, right), (y_left, y_middle, y_right) = xs, ys
    pull_left, pull_right = (middle - left) * (y_middle - y_right), (middle - right) * (y_middle - y_left)
    shift = ratio((middle - left) * pull_left - (middle - right) * pull_right, 2 * (pull_left - pull_right))
    return np.clip(middle - shift, np.minimum(left, right), np.maximum(left, right))


def _refine(
    height: Callable[[Array], Array], values: Array, peaks: Array, real: Array
) -> tuple[Array, Array]:
    """Each peak's place and height. `height` takes a place for every peak of every case at once."""
    from scipy.optimize import elementwise  # slow to import

    places, heights = SCAN[peaks], np.take_along_axis(values, peaks, axis=0)
    active = np.flatnonzero(real)
    if not active.size:
        return places, heights
    bracket = {offset: SCAN[peaks.flat[active] + offset] for offset in (-1, 0, 1)}

    def depth(place: Array, index: Array) -> Array:
        for offset, scanned in bracket.items():  # solved again, rounding could spoil the bracket
            if np.array_equal(place, scanned):
                return -np.take_along_axis(values, peaks + offset, axis=0).flat[active]
        trial = places.copy()
        trial.flat[index] = place
        return -height(trial).flat[index]

    tolerances = {"xrtol": 0, "xatol": 1e-13, "frtol": BRACKET_HEIGHT}
    found = elementwise.find_minimum(
        depth, list(bracket.values()), args=(active,), tolerances=tolerances, maxiter=300
    )
    if not np.all(found.success):
        raise SolverError("the search for a maximum did not converge")
    vertex = _vertex(found.bracket, found.f_bracket)
    vertex_depth = depth(vertex, active)
    places.flat[active] = np.where(vertex_depth < found.f_x, vertex, found.x)
    heights.flat[active] = -np.minimum(vertex_depth, found.f_x)
    return places, heights


def _maximize_line(function: Callable[[Array], Array], low: Array, high: Array) -> tuple[Array, Array]:
    """Maximise along one variable; `function` takes the bounds' shape with one more axis in front."""

    def at(share: Array) -> Array:
        return np.clip(low * (1 - share) + high * share, low, high)

    values = function(at(SCAN.reshape(-1, *[1] * low.ndim)))
    if np.isnan(values).any():
        raise SolverError("the quantity to maximise is undefined somewhere between the bounds")
    noise = ROUNDING * np.abs(values).max(axis=0)
    shares, heights = _refine(
        lambda share: function(at(share)), values, *_peaks_worth_refining(values, noise)
    )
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

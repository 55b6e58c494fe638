"""Global maxima of many functions at once: scan, then refine the best peaks."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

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
NARROWEST = 1e-13  # a bracket this narrow, as a share of the range, holds a kink or a jump
SHRINK = 0.03  # the parabola's top is expected within this share of its bracket from the true one
MAX_ROUNDS = 200

LEFT, MIDDLE, RIGHT = 0, 1, 2  # on the first axis of a bracket, whose middle point is its highest
Height: TypeAlias = Callable[[Array, Array], Array]  # from places, and which of them are wanted, to heights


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


def _parabola(places: Array, heights: Array) -> tuple[Array, Array]:
    """The top of the parabola through a bracket, and its bend: it drops by bend * distance**2 from there."""
    left, middle, right = places
    rise, fall = ratio(np.diff(heights, axis=0), np.diff(places, axis=0))
    bend = ratio(rise - fall, right - left)
    top = np.where(bend > 0, (left + middle) / 2 + ratio(rise, 2 * bend), middle)
    return np.clip(top, left, right), bend


def _trials(places: Array, heights: Array, explore: Array) -> Array:
    """Three places inside each bracket: the parabola's top, and one on each side.

    Those two lie close to the top, or halve each side of a bracket that is to be explored.
    """
    left, middle, right = places
    top, bend = _parabola(places, heights)
    close_enough = np.sqrt(ratio(BRACKET_HEIGHT / 2 * np.abs(heights[MIDDLE]), np.abs(bend)))
    reach = np.maximum(SHRINK * (right - left), close_enough)
    around_top = [np.maximum(top - reach, (left + top) / 2), top, np.minimum(top + reach, (top + right) / 2)]
    return np.where(explore, [(left + middle) / 2, top, (middle + right) / 2], around_top)


def _narrowed(places: Array, heights: Array, trials: Array, trial_heights: Array) -> tuple[Array, Array]:
    """The bracket of the highest point known, between its nearest neighbours."""
    places, heights = np.concatenate([places, trials]), np.concatenate([heights, trial_heights])
    inside = (places > places[LEFT]) & (places < places[RIGHT])
    best = np.where(inside, heights, -np.inf).argmax(axis=0)
    offset = places - np.take_along_axis(places, best[None], axis=0)
    apart = ~inside | (np.abs(offset) > NARROWEST / 10)  # rounding decides between points nearer than that
    before = np.where(apart & (offset < 0), offset, -np.inf).argmax(axis=0)
    after = np.where(apart & (offset > 0), offset, np.inf).argmin(axis=0)
    bracket = np.array([before, best, after])
    return np.take_along_axis(places, bracket, axis=0), np.take_along_axis(heights, bracket, axis=0)


def _refine(height: Height, values: Array, peaks: Array, real: Array) -> tuple[Array, Array]:
    """Each peak's place and height. A call of `height` is costly, so each tries three places per peak."""
    bracket = np.array([peaks - 1, peaks, peaks + 1])
    places, heights = SCAN[bracket], np.take_along_axis(values[None], bracket, axis=1)
    last_width = np.zeros(peaks.shape)  # so the first round explores: a bracket may hide a second peak
    for _ in range(MAX_ROUNDS):
        width, drop = places[RIGHT] - places[LEFT], heights[MIDDLE] - (heights[LEFT] + heights[RIGHT]) / 2
        unsettled = real & (width > NARROWEST) & (drop > BRACKET_HEIGHT * np.abs(heights[MIDDLE]))
        if not unsettled.any():
            break
        trials = _trials(places, heights, explore=width > last_width / 2)
        narrowed = _narrowed(places, heights, trials, height(trials, unsettled))
        places, heights = np.where(unsettled, narrowed, (places, heights))
        last_width = width
    else:
        raise SolverError("the search for a maximum did not converge")
    top, _ = _parabola(places, heights)
    top_height = height(top, real)
    return np.where(top_height > heights[MIDDLE], top, places[MIDDLE]), np.maximum(
        top_height, heights[MIDDLE]
    )


def _where_wanted(
    function: Callable[..., Array], variables: Sequence[Array], wanted: Array, shape: tuple[int, ...]
) -> Array:
    """function(*variables) where it is wanted, and -inf elsewhere.

    The function needs every case of the batch, whose `shape` is on the last axes. Along the others, the
    wanted points are packed together, so that few unwanted ones are solved.
    """
    wanted, *variables = np.broadcast_arrays(wanted, *variables)
    by_case = wanted.reshape(-1, *shape)
    values = np.full(by_case.shape, -np.inf)
    if depth := by_case.sum(axis=0).max():
        chosen = np.argsort(~by_case, axis=0, kind="stable")[:depth]
        packed = (np.take_along_axis(each.reshape(by_case.shape), chosen, axis=0) for each in variables)
        np.put_along_axis(values, chosen, function(*packed), axis=0)
    return np.where(wanted, values.reshape(wanted.shape), -np.inf)


def _maximize_line(
    function: Callable[..., Array], held: Sequence[Array], low: Array, high: Array
) -> tuple[Array, Array]:
    """Maximise function(*held, x) over x. The bounds have the batch's shape; `held` may add axes in front."""
    lines = np.broadcast_shapes(low.shape, *(each.shape for each in held))

    def at(share: Array) -> Array:
        return np.clip(low * (1 - share) + high * share, low, high)

    def defined(*variables: Array) -> Array:
        values = np.broadcast_to(function(*variables), variables[-1].shape)
        if np.isnan(values).any():
            raise SolverError("the quantity to maximise is undefined somewhere between the bounds")
        return values

    def height(share: Array, wanted: Array) -> Array:
        return _where_wanted(defined, [*held, at(share)], wanted, low.shape)

    values = defined(*held, at(np.multiply.outer(SCAN, np.ones(lines))))
    noise = ROUNDING * np.abs(values).max(axis=0)
    shares, heights = _refine(height, values, *_peaks_worth_refining(values, noise))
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
    box = [(np.broadcast_to(low, shape), np.broadcast_to(high, shape)) for low, high in bounds]

    def score(*held: Array) -> Array:
        """The most that the remaining variables can make of these."""
        if len(held) == len(box):
            return function(*held)
        _, height = _maximize_line(score, held, *box[len(held)])
        return height

    best: list[Array] = []
    for low, high in box:
        place, height = _maximize_line(score, [np.asarray(each) for each in best], low, high)
        best.append(place)
    return best, height

"""Which of many things to take, when their joint worth is smooth and has a gradient.

A *design* has a number from 0 to 1 for each thing, and is *whole* if each is 0 or 1. Its *scores* are the
aim, of about size 1, and then the quantities that have floors. docs/methods.md describes the search, under
"Closures".
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np
import scipy

from . import Array, SolverError

AIM, FLOORED = 0, slice(1, None)  # among the scores
SLACK = 1e-9  # by so little a limit may be passed, for rounding
# What a unit costs the aim: of a limit that is passed, of a floor that is missed, and of needless taking.
PAST_LIMIT, UNDER_FLOOR, NEEDLESS = 1e9, 1e6, 1e-10
ANY_SHORTFALL = 1e3  # more than any aim, so that meeting the floors always comes first
SOFT_LIMIT, SOFT_FLOOR = 1e4, 1e2  # a limit and a floor in a linear programme

MAX_STEPS, QUICK_STEPS = 80, 12
FIRST_REACH, WIDENING = 0.3, 1.3  # how far a step may move each number, and how that grows while it goes on
PACE = 0.12  # a start that is past a limit gives up this share of the excess in each step
LINEAR_TOLERANCE = 1e-7  # by which a linear programme may pass a limit
LEAST_GAIN = 1e-5

# More things than these get a lighter search, since each score costs more and each thing matters less.
FEW, SOME = 40, 300
MOST_CHANGES = 4  # to a whole design, in one move
MOST_LISTED, ALL_TRIED = 20, 4096  # things, and allowed designs among theirs, up to which every one is scored
QUICKLY_TRIED = 200  # designs, likewise, in a quick search


class Effort(NamedTuple):
    width: int  # things that each exchange tries
    rounds: int  # of exchanges, at most
    guesses: int  # random fractional starts
    roundings: int  # random roundings of the best fractional design


THOROUGH, USUAL, LIGHT = Effort(28, 20, 2, 6), Effort(24, 10, 0, 1), Effort(8, 3, 0, 3)
QUICK = Effort(8, 2, 0, 3)


@dataclass(frozen=True)
class Choice:
    """`uses @ design` may not exceed `limits`. `scores` takes designs in rows, and `slopes` takes one."""

    size: Array
    uses: Array
    limits: Array
    floors: Array
    scores: Callable[[Array], Array]
    slopes: Callable[[Array], tuple[Array, Array]]  # the scores, and their slopes as (scores, things)

    def excess(self, designs: Array) -> Array:
        return np.maximum(designs @ self.uses.T - self.limits - SLACK, 0).sum(axis=-1)

    def shortfall(self, scores: Array) -> Array:
        return np.maximum(self.floors - scores[..., FLOORED] - SLACK, 0).sum(axis=-1)

    def merit(self, designs: Array, scores: Array) -> Array:
        """The limits come first, then the floors, and then the aim."""
        excess, shortfall = self.excess(designs), self.shortfall(scores)
        faults = (
            PAST_LIMIT * (excess + (excess > 0)) + UNDER_FLOOR * shortfall + ANY_SHORTFALL * (shortfall > 0)
        )
        return scores[..., AIM] - faults - NEEDLESS * designs.sum(axis=-1)


class Scored(NamedTuple):
    merit: float
    design: Array
    scores: Array


def _better(first: Scored, second: Scored) -> Scored:
    return second if second.merit > first.merit else first


def _best_of(choice: Choice, designs: Array) -> Scored:
    scores = choice.scores(designs)
    merit = choice.merit(designs, scores)
    return Scored(merit.max(), designs[merit.argmax()], scores[merit.argmax()])


def _linear_step(
    choice: Choice, design: Array, scores: Array, slopes: Array, reach: Array, room: Array
) -> tuple[Array, Array]:
    """The best step within `reach` if all were linear, and each thing's worth, net of what it uses."""
    rows, things = np.vstack([choice.uses, -slopes[FLOORED]]), design.size
    fines = np.repeat([SOFT_LIMIT, SOFT_FLOOR], [choice.limits.size, choice.floors.size])
    bounds = np.column_stack([np.maximum(-design, -reach), np.minimum(1 - design, reach)])
    # Times the number of things, so that each entry stays well above the solver's tolerance.
    found = scipy.optimize.linprog(
        np.append(-things * slopes[AIM], fines),
        np.hstack([things * rows, -np.eye(len(rows))]),
        things * np.append(room, scores[FLOORED] - choice.floors),
        bounds=np.vstack([bounds, np.tile([0, np.inf], (len(rows), 1))]),
        options={"presolve": False},
    )
    if not found.success:
        raise SolverError(f"a step of the search failed: {found.message}")
    return found.x[:things], slopes[AIM] + found.ineqlin.marginals @ rows


def climb(choice: Choice, design: Array, steps: int = MAX_STEPS) -> Scored:
    """The best fractional design uphill, by linear programmes. A number that turns back halves its reach."""
    reach, last = np.full(design.size, FIRST_REACH), np.zeros(design.size)
    fastest_return = np.minimum(PACE * (choice.limits - choice.uses @ design), -PACE / 100)
    best, (scores, slopes) = Scored(-np.inf, design, np.zeros(0)), choice.slopes(design)
    for _ in range(steps):
        is_allowed = choice.excess(design) < LINEAR_TOLERANCE
        merit = scores[AIM] - SOFT_FLOOR * choice.shortfall(scores) - PAST_LIMIT * (not is_allowed)
        if merit > best.merit or not is_allowed and best.merit < -PAST_LIMIT / 2:
            best = Scored(merit, design, scores)
        room = np.maximum(choice.limits - choice.uses @ design, fastest_return)
        step, _ = _linear_step(choice, design, scores, slopes, reach, room)
        forecast = scores + slopes @ step
        mending = SOFT_FLOOR * (choice.shortfall(scores) - choice.shortfall(forecast))
        if is_allowed and abs(slopes[AIM] @ step) + mending < LEAST_GAIN:
            break
        new_scores, new_slopes = choice.slopes(moved := np.clip(design + step, 0, 1))
        if is_allowed and new_scores[AIM] < forecast[AIM] / 2:  # over a cliff, where the slopes tell nothing
            reach = reach / 3
            continue
        reach = np.where(
            step * last < 0, reach / 2, np.minimum(np.where(step * last > 0, WIDENING, 1) * reach, 1)
        )
        design, scores, slopes, last = moved, new_scores, new_slopes, np.where(step != 0, step, last)
    return best


def _rounded(choice: Choice, wish: Array) -> Array:
    """Take things that fit, in the order of `wish`, while it is positive or a least amount is unmet."""
    design, room = np.zeros(wish.size), choice.limits + SLACK
    for thing in np.argsort(-wish, kind="stable"):
        if wish[thing] <= 0 and (room >= 0).all():
            break
        use = choice.uses[:, thing]
        if (use <= np.maximum(room, 0)).all():
            design[thing], room = 1, room - use
    return design


def _any_allowed(choice: Choice, wish: Array) -> Array | None:
    """A whole design within the limits, by integer programming; None if there is none."""
    sharpening = 1e4  # the solver's own tolerance would pass a limit by more than the SLACK
    limits = scipy.optimize.LinearConstraint(
        sharpening * choice.uses, ub=sharpening * (choice.limits + SLACK / 2)
    )
    options = {"mip_rel_gap": 1, "node_limit": 20_000}
    found = scipy.optimize.milp(
        -wish * choice.size, integrality=1, bounds=(0, 1), constraints=limits, options=options
    )
    return None if found.x is None else found.x.round()


@cache
def _small_sets(count: int) -> Array:
    """Every set of a few of so many things, in rows. Short ones are padded with `count`, for no thing."""
    sizes = range(1, MOST_CHANGES + 1)
    return np.array(
        [
            [*each, *[count] * (MOST_CHANGES - size)]
            for size in sizes
            for each in combinations(range(count), size)
        ]
    )


def _exchanged(choice: Choice, now: Scored, width: int, random: np.random.Generator) -> Scored:
    """The best design found within a few changes. The gradient says which `width` things to try changing."""
    design, way = now.design, 1 - 2 * now.design
    scores, slopes = choice.slopes(design)
    _, net_worth = _linear_step(
        choice, design, scores, slopes, np.ones(1), choice.limits - choice.uses @ design
    )
    promise = way * net_worth / np.maximum(choice.size, choice.size.mean() / 100)
    order = np.lexsort([random.random(design.size), -promise])
    rank = np.where(design[order], np.cumsum(design[order]), np.cumsum(1 - design[order]))
    tried = order[np.argsort(rank, kind="stable")[:width]]  # in turn, from those taken and those left

    changes = np.zeros((tried.size, design.size))
    changes[range(tried.size), tried] = way[tried]
    effects = choice.scores(design + changes) - scores
    sets = _small_sets(tried.size)
    forecast = scores + np.vstack([effects, 0 * scores])[sets].sum(axis=1)
    used = choice.uses @ design + np.vstack([changes @ choice.uses.T, 0 * choice.limits])[sets].sum(axis=1)
    excess = np.maximum(used - choice.limits - SLACK, 0).sum(axis=1)
    hope = forecast[:, AIM] - SOFT_FLOOR * choice.shortfall(forecast) - PAST_LIMIT * excess
    likeliest = sets[np.argsort(-hope, kind="stable")[:width]]
    designs = design + np.vstack([changes, 0 * design])[likeliest].sum(axis=1)
    without_the_idle = design * slopes.any(axis=0)
    return _best_of(choice, np.vstack([designs, without_the_idle]))


def all_allowed(choice: Choice) -> Array | None:
    """Every whole design within the limits, if they are few."""
    if (things := choice.size.size) > MOST_LISTED:
        return None
    used = np.zeros((choice.limits.size, 1))
    for use in choice.uses.T:  # a design's place in the list has its things as binary digits
        used = np.hstack([used, used + use[:, None]])
    places = np.flatnonzero((used <= choice.limits[:, None] + SLACK).all(axis=0))
    return (places[:, None] >> np.arange(things) & 1).astype(float) if places.size <= ALL_TRIED else None


def _even(choice: Choice) -> Array:
    """The same share of every thing, as large as the limits allow."""
    everything = choice.uses.sum(axis=1)
    share = np.min(choice.limits[everything > 0] / everything[everything > 0], initial=1)
    return np.full(choice.size.size, share)


def search(choice: Choice, seed: int, quick: bool = False) -> tuple[Scored, Scored]:
    """The best whole design that was found, and the best fractional one."""
    things, random = choice.size.size, np.random.default_rng(seed)
    best = _best_of(choice, np.zeros((1, things)))
    every = all_allowed(choice) if things else np.zeros((0, 0))
    if every is not None and (not every.size or quick and len(every) <= QUICKLY_TRIED):
        best = _best_of(choice, every) if every.size else best
        return best, best
    width, rounds, guesses, roundings = THOROUGH if things <= FEW else USUAL if things <= SOME else LIGHT
    if quick:
        width, rounds, guesses, roundings = QUICK if things <= SOME else QUICK._replace(rounds=0)
    elif every is not None:
        rounds = roundings = 0  # each whole design is scored below
    peaks = [climb(choice, _even(choice), QUICK_STEPS if quick else MAX_STEPS)]
    # From everything taken, the search can see what an even start leaves with no gradient.
    if not (quick and peaks[0].scores.all()):
        peaks += [climb(choice, start) for start in (np.ones(things), *random.random((guesses, things)))]
    peaks.sort(key=lambda peak: -peak.merit)
    wishes = [peak.design - 0.5 for peak in peaks] + list(
        peaks[0].design - random.random((roundings, things))
    )
    wholes = [_rounded(choice, wish) for wish in wishes]
    if choice.excess(np.array(wholes)).all() and (allowed := _any_allowed(choice, wishes[0])) is not None:
        wholes = [allowed]

    seen = set()
    for whole in wholes if things <= SOME and not quick else [_best_of(choice, np.array(wholes)).design]:
        now = _best_of(choice, whole[None])
        for _ in range(rounds):
            if (key := now.design.tobytes()) in seen:
                break
            seen.add(key)
            now = _better(now, _exchanged(choice, now, width, random))
        best = _better(best, now)
    if quick:
        return best, peaks[0]
    if every is not None:
        best = _better(best, _best_of(choice, every))
    fractional = peaks[0]
    if things <= SOME or best.merit > fractional.merit:
        fractional = _better(fractional, climb(choice, best.design))
    return best, fractional

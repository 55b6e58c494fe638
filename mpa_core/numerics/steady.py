"""The positive steady state of a `Strip`, refined until an error estimate meets the tolerance."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from . import Array, SolverError
from .collocation import Collocation
from .edges import Edges
from .mesh import Mesh, graded, rule
from .persistence import outgrows
from .strip import Strip

TOLERANCE = 1e-6
NEWTON_STEP = 1e-3  # convergence is quadratic, so such a step leaves an error near the tolerance
WORKING, CHECKING = 7, 9  # Gauss points per element
MARGIN = 1e-12  # a stock that needs its reproduction to this last share counts as extinct
MAX_ELEMENTS = 2048  # per zone


@cache
def _resampler(order: int, new_order: int, start: float = 0.0, stop: float = 1.0) -> Array:
    return rule(order).sampler(start + (stop - start) * rule(new_order).nodes)


def _peaks(mesh: Mesh, U: Array) -> Array:
    """Each zone's largest density, as (stages, cases, zones)."""
    return np.maximum.reduceat(np.abs(U).max(axis=1), mesh.zone_starts, axis=1).reshape(mesh.strip.D.shape)


def _scales(strip: Strip, peaks: Array) -> tuple[Array, Array]:
    """What errors in each zone are measured against, and each case's greatest crowding.

    That is the zone's own peak, with two allowances for rounding: for a zone almost empty beside the
    fullest one, and for a stock so near its threshold that the inputs' last digits decide its size.
    """
    kappa = strip.weight / strip.D
    floor = 1e-8 * kappa * (peaks.max(axis=2) / kappa.max(axis=2))[..., None] + 1e-300
    crowding = strip.growth.crowding(strip.rates, peaks * (strip.length > 0)).max(axis=1)
    return (peaks + floor) * (1 + 1e-7 / (crowding + MARGIN))[:, None], crowding


def _newton(edges: Edges, U: Array, budget: int = 60) -> Array:
    """Iterate until each case's step is small. Any that fails is caught by the check that follows."""
    mesh, system = edges.mesh, Collocation(edges, WORKING)
    U = system.step(U)
    for used in range(budget):
        old, U = U, system.step(U)
        change, peak = np.maximum.reduceat(np.abs([U - old, U]).max(axis=2), mesh.case_starts, axis=2)
        moving = (change > NEWTON_STEP * peak).any(axis=0)
        if not moving.any():
            break
        if moving.size > 32 and moving.mean() < 0.3:
            keep = moving[mesh.case]
            U[..., keep] = _newton(Edges(mesh.select(moving), edges.careful), U[..., keep], budget - used - 1)
            break
    return U


def _ceiling(mesh: Mesh) -> Array:
    return mesh.per_element(mesh.strip.saturated)[:, None].repeat(WORKING + 2, axis=1)


def _integrals(mesh: Mesh, U: Array) -> Array:
    pieces = rule(U.shape[1] - 2).weights @ U[:, 1:-1] * mesh.width
    return np.add.reduceat(pieces, mesh.zone_starts, axis=1).reshape(mesh.strip.D.shape)


def _refined(mesh: Mesh, U: Array, halve: Array) -> tuple[Mesh, Array]:
    """Halve the marked elements, and carry U over at the working order."""
    first = np.cumsum(1 + halve) - 1 - halve
    carried = (_resampler(CHECKING, WORKING) @ U).repeat(1 + halve, axis=2)
    carried[..., first[halve]] = _resampler(CHECKING, WORKING, 0.0, 0.5) @ U[..., halve]
    carried[..., first[halve] + 1] = _resampler(CHECKING, WORKING, 0.5, 1.0) @ U[..., halve]
    return mesh.split(1 + halve), carried


def _solutions(strip: Strip) -> Iterator[tuple[Array, Array, Mesh, Array, Array]]:
    """Yield (cases, accepted, mesh, U, integrals) round by round, until every living case is accepted."""
    alive = outgrows(strip, handicap=MARGIN)
    cases = alive.nonzero()[0]
    if cases.size == 0:
        return
    mesh = graded(strip if cases.size == alive.size else strip.select(alive))
    U = _ceiling(mesh)
    for attempt in range(60):
        edges = Edges(mesh, careful=attempt > 0)
        rough = _newton(edges, U)
        # One more step at a higher order measures what is left of both Newton's and the mesh's error.
        U = Collocation(edges, CHECKING).step(_resampler(WORKING, CHECKING) @ rough)
        integrals, peaks = _integrals(mesh, U), _peaks(mesh, U)
        scales, crowding = _scales(mesh.strip, peaks)
        allowed = TOLERANCE * (np.abs(integrals) + (scales - peaks) * mesh.strip.length)
        agree = (np.abs(integrals - _integrals(mesh, rough)) <= allowed).all(axis=(0, 2))
        scale = mesh.per_element(scales)
        tail = (np.abs(rule(CHECKING).to_legendre[-2:] @ U) * [[0.1], [1]]).sum(axis=1) / scale
        tail = tail.max(axis=0)
        worst = np.maximum.reduceat(tail, mesh.case_starts)
        lowest = np.minimum.reduceat((U.min(axis=1) / scale).min(axis=0), mesh.case_starts)
        collapsed = ~(crowding > MARGIN / 2)  # too coarse a mesh can lose a stock near its threshold
        accepted = agree & (worst < TOLERANCE) & (lowest > -TOLERANCE) & ~collapsed
        yield cases, accepted, mesh, U, integrals
        if accepted.all():
            return
        restart = collapsed | ~(lowest > -0.1)
        rough_enough = np.where(worst < TOLERANCE, worst / 100, np.maximum(TOLERANCE, worst / 1e4))
        halve = ((tail >= rough_enough[mesh.case]) | collapsed[mesh.case]) & (mesh.width > 0)
        keep = ~accepted[mesh.case]
        mesh, U = _refined(mesh.select(~accepted), U[..., keep], halve[keep])
        U = np.where(restart[~accepted][mesh.case], _ceiling(mesh), U)
        cases = cases[~accepted]
        if np.bincount(mesh.zone).max() > MAX_ELEMENTS:
            break
    raise SolverError(f"the steady state missed its tolerance of {TOLERANCE:g} in {cases.size} case(s)")


def zone_totals(strip: Strip) -> Array:
    """The integral of each stage over each zone, as (stages, cases, zones); zero where the stock dies out."""
    totals = np.zeros(strip.D.shape)
    for cases, _, _, _, integrals in _solutions(strip):
        totals[:, cases] = integrals
    return np.maximum(totals, 0)


def zone_profiles(strip: Strip, shares: Array) -> Array:
    """Densities at these shares of each zone's length, as (stages, cases, zones, shares)."""
    profiles = np.zeros((*strip.D.shape, shares.size))
    for cases, accepted, mesh, U, _ in _solutions(strip):
        profiles[:, cases[accepted]] = mesh.sample(U, shares)[:, accepted]
    return np.maximum(profiles, 0)

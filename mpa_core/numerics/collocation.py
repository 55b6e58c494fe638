"""Newton steps for D U'' + f(U) = 0, by Gauss collocation on every element of a batch.

Only the first stage's reaction is nonlinear. On an element, every density is therefore a fixed linear
function of that reaction at the Gauss points and of the levels at the two edges. Eliminating the former
leaves the level w and flux q at the edges, with two equations per stage:

    q_right - q_left + h * mean(f) = 0
    weight * (w_right - w_left) - h * ((q_left + q_right) / 2 + h * mean((xi - 1/2) f)) = 0

No term divides by the width h, so a zone may be very thin, or have no length at all.
"""

from functools import cache

import numpy as np
import scipy

from . import Array, SolverError
from .mesh import Mesh, rule
from .strip import HOSTILE

FEW = 48  # below this many elements LAPACK beats elimination across the batch


def _solve_small(system: Array) -> Array:
    """Solve [A | B], shaped (n, n + columns, elements), in place. A is near a positive definite matrix."""
    n = len(system)
    if system.shape[-1] < FEW:
        stacked = system.transpose(2, 0, 1)
        return np.linalg.solve(stacked[..., :n], stacked[..., n:]).transpose(1, 2, 0)
    for k in range(n):
        row = system[k, k + 1 :]
        row /= system[k, k]
        system[k + 1 :, k + 1 :] -= system[k + 1 :, k, None] * row
    for k in range(n - 1, 0, -1):
        system[:k, n:] -= system[:k, k, None] * system[k, n:]
    return system[:, n:]


def _solve_banded(matrix: Array, columns: Array, careful: bool) -> Array:
    """Solve from LAPACK's band storage. Care means iterative refinement, for unknowns of very unlike size."""
    half, n = len(matrix) // 3, len(columns)
    factors, pivots, x, info = scipy.linalg.lapack.dgbsv(
        half, half, matrix, columns, overwrite_ab=not careful
    )
    if info:
        raise SolverError("the spatial problem is singular to working precision")
    if careful:
        operator = scipy.sparse.dia_array((matrix[half:], np.arange(half, -half - 1, -1)), shape=(n, n))
        x += scipy.linalg.lapack.dgbtrs(factors, half, half, columns - operator @ x, pivots)[0]
    return x


@cache
def _shapes(order: int, stages: int) -> tuple[Array, Array]:
    """The patterns whose weighted sum maps an element's unknowns to its densities; and Green's eigenvalues.

    The unknowns are the reaction at the Gauss points, w by (side, stage), and a constant. The second
    stage's linear equation is diagonal in the eigenvectors of the Green's matrix, so it needs no solve.
    """
    n, S, green, line = order, stages, rule(order).green, rule(order).line
    eigenvalues, modes = (part.real for part in np.linalg.eig(green))
    shapes = np.zeros((S, n + 2, n + 2 * S + 1, 2 + (S - 1) * (1 + 3 * n)))
    shapes[0, 1:-1, :n, 0], shapes[0, :, n:-1:S, 1] = green, line
    if S == 2:
        shapes[1, [0, -1], [n + 1, n + 3], 2] = 1
        fed = modes[:, None] * (eigenvalues[:, None] * np.linalg.solve(modes, np.c_[green, line[1:-1]])).T
        shapes[1, 1:-1, :n, 3 : 3 + n], shapes[1, 1:-1, n:-1:2, 3 + n : 3 + 2 * n] = fed[:, :n], fed[:, n:]
        shapes[1, 1:-1, n + 1 : -1 : 2, 3 + 2 * n :] = modes[:, None] * np.linalg.solve(modes, line[1:-1]).T
    return shapes.reshape(-1, shapes.shape[-1]), eigenvalues[:, None]


class Edges:
    """The banded system for the edges of every element, with each case's end conditions."""

    def __init__(self, mesh: Mesh, careful: bool = False) -> None:
        strip, h = mesh.strip, mesh.width
        self.mesh, self.careful, self.rates = mesh, careful, mesh.per_element(strip.rates)
        D, weight = mesh.per_element(strip.D), mesh.per_element(strip.weight)
        self.kappa, self.reach = weight / D, h * h / D  # U = kappa w
        S, cases = len(D), np.arange(len(strip.length))
        # The second equation is divided by a length, so that pivoting compares flux with flux.
        span = np.maximum.reduceat(h, mesh.case_starts)[mesh.case]
        share = h / span
        self.lever, self.stiffness = np.array([h, h * share])[:, None, None], weight / span
        # One block of 2 S equations joins each edge to the next; between cases it holds the end conditions.
        left = np.arange(h.size) + mesh.case
        self.sides, self.block = np.array([left, left + 1]), left + 1
        self.first = mesh.case_starts + cases
        self.beyond = np.concatenate([self.first[1:], [h.size + cases.size]])
        self.half_band = 3 * S - 1
        self.band = np.zeros((h.size + cases.size + 2, 2 * S, 3 * self.half_band + 1))
        blocks = self._blocks(self.band)
        conductance = np.full((S, cases.size, 2), HOSTILE) if strip.periodic else strip.end_conductance()
        for s in range(S):
            blocks[:, 0, s, 0, 1, s] = blocks[:, 1, s, 1, 1, s] = -1
            blocks[self.block, 0, s, 1, 1, s] = 1
            blocks[self.block, 1, s, :, 1, s] = share[:, None] / -2
            blocks[self.first, 1, s, 1, 0, s] = conductance[s, :, 0]
            blocks[self.beyond, 0, s, 0, 0, s] = -conductance[s, :, 1]

    def _blocks(self, band: Array) -> Array:
        """A view of LAPACK's band storage, indexed (block, equation, stage, side, w or q, stage)."""
        edges, unknowns, rows = band.shape
        S, across = unknowns // 2, 8 * (rows - 1)
        strides = (8 * unknowns * rows, 8 * S, 8, unknowns * across, S * across, across)
        return np.ndarray((edges - 1, 2, S, 2, 2, S), float, band, 8 * (2 * self.half_band + S), strides)

    def levels(self, equations: Array) -> Array:
        """w as (side, stage, element), given each element's equations: (element, 2 S, w's and constant)."""
        S, periodic = len(self.kappa), self.mesh.strip.periodic
        band = self.band.copy()
        self._blocks(band)[self.block, :, :, :, 0] = equations[..., :-1].reshape(-1, 2, S, 2, S)
        right = np.zeros((1 + S * periodic, len(band) - 1, 2 * S))
        right[0, self.block] = -equations[..., -1]
        for s in range(S * periodic):  # cut the ring, and also solve for a unit level at the cut
            right[1 + s, self.first, S + s], right[1 + s, self.beyond, s] = HOSTILE, -HOSTILE
        matrix, columns = band[1:-1].reshape(-1, band.shape[-1]).T, right.reshape(len(right), -1)[:, S:-S].T
        solution = _solve_banded(matrix, columns, self.careful).T.reshape(len(right), -1, 2 * S)
        w = solution[0, :, :S]
        if periodic:
            jump = (solution[:, self.beyond - 1, S:] - solution[:, self.first, S:]).transpose(1, 2, 0)
            at_cut = np.linalg.solve(jump[..., 1:], -jump[..., :1]).repeat(self.beyond - self.first, axis=0)
            w = w + (at_cut.swapaxes(0, 1) * solution[1:, :, :S]).sum(axis=0)
        return w.take(self.sides, axis=0).swapaxes(1, 2)


class Collocation:
    """Newton steps at one order. Whatever does not depend on the iterate is worked out once."""

    def __init__(self, edges: Edges, order: int) -> None:
        self.edges, self.growth = edges, edges.mesh.strip.growth
        (S, E), n, moments = edges.kappa.shape, order, rule(order).moments
        shapes, eigenvalues = _shapes(n, S)
        weights = np.concatenate([edges.reach[:1], edges.kappa])
        if S == 2:
            supply, death = self.growth.adult_rates(edges.rates)
            damping = 1 / (1 + eigenvalues * (death * edges.reach[1]))
            fed = weights.copy()
            fed[:2] *= supply * edges.reach[1]
            weights = np.concatenate([weights, (fed[:, None] * damping).reshape(-1, E)])
        self.densities = (shapes @ weights).reshape(S, n + 2, -1, E)
        self.inner = self.densities[:, 1:-1]
        equations = np.zeros((2, S, n + 2 * S + 1, E))
        equations[:, 0, :n] = moments[..., None]
        if S == 2:
            juveniles, adults = (moments @ self.inner.reshape(2, n, -1)).reshape(2, 2, -1, E)
            equations[:, 1] = supply * juveniles - death * adults
        equations *= edges.lever
        for s in range(S):
            equations[1, s, n + s] -= edges.stiffness[s]
            equations[1, s, n + S + s] += edges.stiffness[s]
        equations = equations.reshape(2 * S, -1, E).transpose(2, 0, 1)
        self.from_reaction, self.from_edges = equations[..., :n].copy(), equations[..., n:]

    def step(self, U: Array) -> Array:
        """The Newton iterate after U, both shaped (stages, nodes, elements)."""
        S, n, columns, E = self.inner.shape
        slopes, source = self.growth.births(self.edges.rates, np.maximum(U[:, 1:-1], 0))
        system = slopes[0][:, None] * self.inner[0]  # f = slopes @ U + source, as [A | B] with A f + B = 0
        if S == 2:
            system += slopes[1][:, None] * self.inner[1]
        system[:, -1] = source
        system.reshape(-1, E)[:: columns + 1] -= 1
        minus_f = _solve_small(system)
        levels = self.edges.levels(self.from_edges - self.from_reaction @ minus_f.transpose(2, 0, 1))
        unknowns = np.empty((columns, E))
        unknowns[n:-1], unknowns[-1] = levels.reshape(-1, E), 1
        unknowns[:n] = -np.einsum("nce,ce->ne", minus_f, unknowns[n:])
        return np.einsum("snce,ce->sne", self.densities, unknowns)

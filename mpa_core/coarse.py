"""A first-order scheme that returns Table 1 of Alqawasmeh & Lutscher. It is our reconstruction.

It exists to explain the published numbers. For accurate ones, use `StageStructured.equilibrium`.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import scipy

from ._model import Range
from .numerics import Array, SolverError
from .numerics.strip import ADULT, RIGHT, Strip
from .stage_structured import StageStructured

CELLS = Range(4, 10_000)
CELLS_PER_CHUNK = 2560
MAX_NEWTON_STEPS = 100
SMALL_STEP, NO_DENSITY = 1e-4, 1e-12  # Newton's method stops at this relative or absolute change

STAGES = 2
RESERVE, FISHED = 0, 1  # the zones
OFFSETS = (-2, -1, 0, 1)  # the nodes that a node's equation may use, relative to it
TWO_BACK, PREVIOUS, HERE, NEXT = range(len(OFFSETS))  # their places in a stencil
BELOW, ABOVE = 4, 2  # diagonals that those offsets fill, with the two stages interleaved


class _Grid(NamedTuple):
    """Equal cells for each case. The reserve's edge has two nodes, one in each area."""

    dx: Array  # (cases, 1)
    edge: Array  # (cases,): the reserve's last node
    zone: Array  # (cases, nodes)
    inner: Array  # (cases, nodes): False at the ends of each area, whose equations are conditions

    def per_node(self, coefficient: Array) -> Array:
        """From (rows, cases, zones) to (rows, cases, nodes)."""
        return coefficient[:, np.arange(len(self.zone))[:, None], self.zone]


def _grid(strip: Strip, cells: int) -> _Grid:
    dx = strip.length.sum(axis=1, keepdims=True) / cells
    reserve_length = strip.length[:, RESERVE, None]
    edge = np.rint(reserve_length / dx).astype(int)
    if not (np.allclose(edge * dx, reserve_length) and (edge >= 1).all() and (edge < cells).all()):
        raise ValueError(f"the reserve's edge must lie on an inner node of the {cells} cells")
    node = np.arange(cells + 2)
    inner = (node > 0) & (node != edge) & (node != edge + 1) & (node <= cells)
    return _Grid(dx, edge.ravel(), np.where(node > edge, FISHED, RESERVE), inner)


def _stencil(strip: Strip, grid: _Grid) -> Array:
    """Each equation's terms without the reaction, as (offset, stage, case, node)."""
    three_point = np.array([0, 1, -2, 1])[:, None, None, None]
    stencil = three_point * (grid.inner * grid.per_node(strip.D) / grid.dx**2)

    # Nothing crosses the reserve's middle. The outer end equals its neighbour, or zero if it is hostile.
    stencil[HERE, ..., 0], stencil[NEXT, ..., 0] = 1, -1
    reflecting = strip.leak[:, RIGHT] == 0
    stencil[HERE, ..., -1], stencil[PREVIOUS, ..., -1] = 1, -1.0 * reflecting

    # The edge's first node holds the jump in density, and its second matches the one-sided fluxes.
    case, kappa = np.arange(strip.cases), strip.kappa
    stencil[HERE][:, case, grid.edge] = 1
    stencil[NEXT][:, case, grid.edge] = -kappa[..., RESERVE] / kappa[..., FISHED]
    D1, D2 = strip.D[..., RESERVE], strip.D[..., FISHED]
    for place, term in ((TWO_BACK, -D1), (PREVIOUS, D1), (HERE, D2), (NEXT, -D2)):
        stencil[place][:, case, grid.edge + 1] = term
    return stencil


def _interleaved(values: Array) -> Array:
    """From (stages, cases, nodes) to the order of the unknowns: by case, then node, then stage."""
    return values.transpose(1, 2, 0).ravel()


def _banded(stencil: Array) -> Array:
    """The stencil in SciPy's band storage, which holds entry (i, j) at [ABOVE + i - j, j]."""
    band = np.zeros((BELOW + ABOVE + 1, stencil[HERE].size))
    for terms, offset in zip(stencil, OFFSETS, strict=True):
        shift = STAGES * offset  # j - i
        band[ABOVE - shift] = np.roll(_interleaved(terms), shift)
    return band


def _steady_state(strip: Strip, grid: _Grid) -> Array:
    """The densities as (stages, cases, nodes), by Newton's method from saturation."""
    movement = _banded(_stencil(strip, grid))
    rates, U = grid.per_node(strip.rates), grid.per_node(strip.saturated)
    for _ in range(MAX_NEWTON_STEPS):
        J, source = strip.growth.tangent(rates, np.maximum(U, 0))
        J, band = (J * grid.inner).reshape(STAGES, STAGES, -1), movement.copy()
        for row, column in np.ndindex(STAGES, STAGES):
            band[ABOVE + row - column, column::STAGES] += J[row, column]
        right_side = -_interleaved(source * grid.inner)
        new = scipy.linalg.solve_banded((BELOW, ABOVE), band, right_side, check_finite=False)
        old, U = U, new.reshape(strip.cases, -1, STAGES).transpose(2, 0, 1)
        change, peak = np.abs(U - old).max(axis=(0, 2)), U.max(axis=(0, 2))  # by case
        if (change <= SMALL_STEP * peak + NO_DENSITY).all():
            return U
    raise SolverError("the coarse scheme did not converge")


def _fished_sum(strip: Strip, cells: int) -> Array:
    """dx times the sum of the adults over every fished node, both ends included."""
    grid = _grid(strip, cells)
    fished_adults = _steady_state(strip, grid)[ADULT] * (grid.zone == FISHED)
    return np.maximum(grid.dx.ravel() * fished_adults.sum(axis=-1), 0)


def coarse_yield(model: StageStructured, cells: int = 40) -> Array:
    """The yield on a uniform grid of `cells` cells over the half domain.

    The node at the reserve's edge is doubled. Inner nodes use three-point diffusion. No-flux ends and flux
    matching use one-sided, two-point differences. The integral is a plain sum over the fished nodes.
    """
    CELLS.check("cells", cells)
    size = max(CELLS_PER_CHUNK // cells, 1)
    (adults,) = model._layout().solve(lambda strip: [_fished_sum(strip, cells)], model._shape, size)
    return model.h * adults


def coarse_optimum(
    model: StageStructured, shares: Array, harvests: Array, cells: int = 40
) -> tuple[Array, Array, Array]:
    """The best (yield, reserve share, harvest) on the lattice `shares` x `harvests`, keeping L1 + L2."""
    length, batch = model.L1 + model.L2, [1] * len(model._shape)
    L1 = np.reshape(shares, (-1, 1, *batch)) * length
    yields = coarse_yield(replace(model, L1=L1, L2=length - L1, h=np.reshape(harvests, (-1, *batch))), cells)
    yields = yields.reshape(-1, *yields.shape[2:])  # the lattice on one axis, then the batch
    best_share, best_harvest = np.divmod(yields.argmax(axis=0), len(harvests))
    return yields.max(axis=0), shares[best_share], harvests[best_harvest]

"""A first-order scheme that returns Table 1 of Alqawasmeh & Lutscher. It is our reconstruction.

It exists to explain the published numbers. For accurate ones, use `StageStructured.equilibrium`.
"""

from dataclasses import replace

import numpy as np
import scipy

from ._model import Range
from .numerics import Array, SolverError
from .numerics.strip import Strip
from .stage_structured import StageStructured

CELLS = Range(4, 10_000)
BELOW, ABOVE = 4, 2  # diagonals, with the two stages interleaved


def _fished_sum(strip: Strip, cells: int) -> Array:
    """dx times the sum of the adults over every fished node, both ends included."""
    dx = strip.length.sum(axis=1, keepdims=True) / cells
    edge = np.rint(strip.length[:, :1] / dx).astype(int)
    if not (np.allclose(edge * dx, strip.length[:, :1]) and (edge >= 1).all() and (edge < cells).all()):
        raise ValueError(f"the reserve's edge must lie on an inner node of the {cells} cells")
    node, case = np.arange(cells + 2), np.arange(len(dx))[:, None]
    zone = (node > edge).astype(int)  # the edge has two nodes, one in each area
    D, rates, U = (values[:, case, zone] for values in (strip.D, strip.rates, strip.saturated))
    inner = (node > 0) & (node != edge) & (node != edge + 1) & (node <= cells)

    # stencil[k] multiplies the node k - 2 places along: three-point diffusion, then the special rows.
    stencil = np.array([0, 1, -2, 1])[:, None, None, None] * (inner * D / dx**2)
    stencil[2:, :, :, 0] = np.array([1, -1])[:, None, None]
    stencil[2, :, :, -1], stencil[1, :, :, -1] = 1, -1.0 * (strip.leak[:, 1] == 0)
    (D1, D2), (kappa1, kappa2) = strip.D.transpose(2, 0, 1), (strip.weight / strip.D).transpose(2, 0, 1)
    stencil[2:, :, case[:, 0], edge[:, 0]] = np.ones_like(D1), -kappa1 / kappa2
    stencil[:, :, case[:, 0], edge[:, 0] + 1] = -D1, D1, D2, -D2

    def interleaved(values: Array) -> Array:
        return values.transpose(1, 2, 0).ravel()

    movement = np.zeros((BELOW + ABOVE + 1, U.size))
    for k, offset in enumerate((-4, -2, 0, 2)):
        movement[ABOVE - offset] = np.roll(interleaved(stencil[k]), offset)
    for _ in range(100):
        J, source = strip.growth.tangent(rates, np.maximum(U, 0))
        J, band = (J * inner).reshape(2, 2, -1), movement.copy()
        for row, column in np.ndindex(2, 2):
            band[ABOVE + row - column, column::2] += J[row, column]
        new = scipy.linalg.solve_banded(
            (BELOW, ABOVE), band, -interleaved(source * inner), check_finite=False
        )
        old, U = U, new.reshape(len(dx), -1, 2).transpose(2, 0, 1)
        if (np.abs(U - old).max(axis=(0, 2)) <= 1e-4 * U.max(axis=(0, 2)) + 1e-12).all():
            return np.maximum(dx[:, 0] * (U[1] * zone).sum(axis=1), 0)
    raise SolverError("the coarse scheme did not converge")


def coarse_yield(model: StageStructured, cells: int = 40) -> Array:
    """The yield on a uniform grid of `cells` cells over the half domain.

    The node at the reserve's edge is doubled. Inner nodes use three-point diffusion. No-flux ends and flux
    matching use one-sided, two-point differences. The integral is a plain sum over the fished nodes.
    """
    CELLS.check("cells", cells)
    size = max(2560 // cells, 1)
    return model.h * model._layout().solve(lambda strip: [_fished_sum(strip, cells)], model._shape, size)[0]


def coarse_optimum(
    model: StageStructured, shares: Array, harvests: Array, cells: int = 40
) -> tuple[Array, Array, Array]:
    """The best (yield, reserve share, harvest) on the lattice `shares` x `harvests`, keeping L1 + L2."""
    length, batch = model.L1 + model.L2, [1] * len(model._shape)
    L1 = np.reshape(shares, (-1, 1, *batch)) * length
    yields = coarse_yield(replace(model, L1=L1, L2=length - L1, h=np.reshape(harvests, (-1, *batch))), cells)
    yields = yields.reshape(-1, *yields.shape[2:])
    row, column = np.divmod(yields.argmax(axis=0), len(harvests))
    return yields.max(axis=0), shares[row], harvests[column]

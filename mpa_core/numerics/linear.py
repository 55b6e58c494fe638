"""The two linear solves of a Newton step: many small dense systems, and one long banded one."""

import numpy as np
import scipy

from . import Array, SolverError

FEW = 48  # below this many elements LAPACK beats elimination across the batch


def solve_small(system: Array) -> Array:
    """X with A X = B, from [A | B] shaped (n, n + columns, elements). It may overwrite `system`.

    A is near a definite matrix, so elimination needs no pivoting.
    """
    n, _, elements = system.shape
    if elements < FEW:
        stacked = system.transpose(2, 0, 1)  # NumPy wants the elements first
        return np.linalg.solve(stacked[..., :n], stacked[..., n:]).transpose(1, 2, 0)
    for k in range(n):  # eliminate below the diagonal
        row = system[k, k + 1 :]
        row /= system[k, k]
        system[k + 1 :, k + 1 :] -= system[k + 1 :, k, None] * row
    for k in range(n - 1, 0, -1):  # substitute back
        system[:k, n:] -= system[:k, k, None] * system[k, n:]
    return system[:, n:]


def solve_banded(matrix: Array, half_band: int, right_sides: Array, careful: bool) -> Array:
    """Solve from LAPACK's band storage. Care means iterative refinement, for unknowns of very unlike size.

    The storage holds entry (i, j) at [2 * half_band + i - j, j]. Its first `half_band` rows are workspace.
    """
    lapack = scipy.linalg.lapack
    factors, pivots, x, singular = lapack.dgbsv(
        half_band, half_band, matrix, right_sides, overwrite_ab=not careful
    )
    if singular:
        raise SolverError("the spatial problem is singular to working precision")
    if careful:
        diagonals, offsets = matrix[half_band:], np.arange(half_band, -half_band - 1, -1)
        operator = scipy.sparse.dia_array((diagonals, offsets), shape=(len(x), len(x)))
        correction, _ = lapack.dgbtrs(factors, half_band, half_band, right_sides - operator @ x, pivots)
        x += correction
    return x

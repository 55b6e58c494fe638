"""Paths in time for one case of a `Strip`, by the method of lines."""

from collections.abc import Callable

import numpy as np
import scipy
from numpy.polynomial import legendre

from . import Array, SolverError
from .mesh import Mesh, graded
from .steady import zone_profiles
from .strip import HOSTILE, Strip

DEGREE = 8
MAX_STEPS = 20_000_000


def _lobatto(degree: int) -> tuple[Array, Array, Array]:
    """Nodes, weights and stiffness matrix of a spectral element on [0, 1]."""
    top = legendre.Legendre.basis(degree)
    x = np.concatenate([[-1], top.deriv().roots().real, [1]])
    weights = 1 / (degree * (degree + 1) * top(x) ** 2)
    slope = legendre.legvander(x, degree - 1) @ legendre.legder(np.linalg.inv(legendre.legvander(x, degree)))
    return (x + 1) / 2, weights, 4 * slope.T @ (weights[:, None] * slope)


class _Lines:
    """mass * dw/dt = -stiffness @ w + reaction, for the level w at the nodes.

    With degree 1 this is the usual three-point scheme, with a half cell on each side of an edge.
    """

    def __init__(self, mesh: Mesh, degree: int) -> None:
        strip, sparse = mesh.strip, scipy.sparse
        zone, h = mesh.zone[mesh.width > 0], mesh.width[mesh.width > 0]
        nodes, weights, stiffness = _lobatto(degree)
        self.strip, self.stages, self.zone = strip, len(strip.D), zone.repeat(degree + 1)
        self.rates, self.dx = strip.rates[:, 0, self.zone], np.outer(h, weights).ravel()
        before = np.cumsum(h) - h - (np.cumsum(strip.length[0]) - strip.length[0])[zone]
        self.share = ((before[:, None] + np.outer(h, nodes)) / strip.length[0, zone, None]).ravel().clip(0, 1)
        count = h.size * degree + (not strip.periodic)
        node = (np.arange(h.size)[:, None] * degree + np.arange(degree + 1)).ravel() % count
        leak = np.zeros((self.stages, count))
        if not strip.periodic:
            leak[:, [0, -1]] = strip.end_conductance()[:, 0]
        free = (leak < HOSTILE).ravel()  # a hostile end is held at zero
        spread = sparse.csr_array((np.ones(node.size), (np.arange(node.size), node)))
        spread = sparse.block_diag([spread] * self.stages, format="csr")[:, free]
        self.density = sparse.diags_array((strip.weight / strip.D)[:, 0, self.zone].ravel()) @ spread
        gather = spread.T @ sparse.diags_array(np.tile(self.dx, self.stages))
        per_mass = sparse.diags_array(1 / (gather @ self.density).diagonal())
        self.level = (per_mass @ gather).tocsr()  # from densities, conserving their total
        elements = sparse.kron(sparse.diags_array((strip.weight[:, 0, zone] / h).ravel()), stiffness)
        loss = spread.T @ elements @ spread + sparse.diags_array(leak.ravel()[free])
        self.movement = (-per_mass @ loss).tocsr()

    def _tangent(self, w: Array) -> tuple[Array, Array, Array]:
        U = (self.density @ w).reshape(self.stages, -1)
        return U, *self.strip.growth.tangent(self.rates, np.maximum(U, 0))

    def rate(self, _: float, w: Array) -> Array:
        U, J, source = self._tangent(w)
        return self.movement @ w + self.level @ ((J * U).sum(axis=1) + source).ravel()

    def jacobian(self, _: float, w: Array) -> Array:
        blocks = [[scipy.sparse.diags_array(entry) for entry in row] for row in self._tangent(w)[1]]
        return (self.movement + self.level @ scipy.sparse.block_array(blocks) @ self.density).tocsc()

    def start(self, before: Strip) -> Array:
        """The steady state of `before`, which has the same zones, on these nodes."""
        shares, where = np.unique(self.share.round(14), return_inverse=True)
        return self.level @ zone_profiles(before, shares)[:, 0, self.zone, where].ravel()

    def totals(self, path: Array) -> Array:
        """From levels (unknowns, times) to integrals (stages, times, zones)."""
        amounts = (self.density @ path).reshape(self.stages, self.zone.size, -1) * self.dx[:, None]
        members = self.zone[:, None] == np.arange(self.strip.length.shape[1])
        return np.maximum(amounts.swapaxes(1, 2) @ members, 0)


def _euler(rate: Callable[[float, Array], Array], w: Array, times: Array, longest: float) -> Array:
    if times[-1] / longest > MAX_STEPS:
        raise ValueError(f"explicit stepping would need {times[-1] / longest:.1e} steps; use fewer cells")
    path = np.empty((w.size, times.size))
    for i, span in enumerate(np.diff(times, prepend=0)):
        steps = int(np.ceil(span / longest))
        for _ in range(steps):
            w = w + span / steps * rate(0, w)
        path[:, i] = w
    return path


def explicit_totals(strip: Strip, before: Strip, times: Array, cells: int) -> Array:
    """Forward Euler on about `cells` equal cells: first order in time, second order in space."""
    length = strip.length[0]
    pieces = np.maximum(np.round(cells * length / length.sum()), 1).astype(int)
    lines = _Lines(Mesh(strip, np.arange(length.size), length).split(pieces), degree=1)
    crowded, _ = strip.growth.tangent(strip.rates, strip.saturated)
    fastest = np.abs(lines.movement.diagonal()).max() + np.abs(crowded).sum(axis=1).max()
    return lines.totals(_euler(lines.rate, lines.start(before), times, 0.9 / fastest))


def implicit_totals(strip: Strip, before: Strip, times: Array) -> Array:
    """BDF in time, on spectral elements fine enough for the steady states at both ends of the path."""
    mesh = max(graded(strip), graded(before), key=lambda mesh: mesh.zone.size)
    # A front may cross a zone, so no element is left much longer than a front is wide.
    front = np.sqrt(strip.D.min(axis=0) / strip.rates[0])[0, mesh.zone]
    mesh = Mesh(strip, mesh.zone, mesh.width).split(np.ceil(mesh.width / (3 * front)).clip(2, 32).astype(int))
    lines = _Lines(mesh, DEGREE)
    w = lines.start(before)
    if times[-1] == 0 or not w.any():
        return lines.totals(np.repeat(w[:, None], times.size, axis=1))
    distinct, where = np.unique(times, return_inverse=True)
    floor = 1e-11 * lines.level @ np.full(lines.density.shape[0], (lines.density @ w).max())
    found = scipy.integrate.solve_ivp(
        lines.rate, (0, times[-1]), w, "BDF", distinct, jac=lines.jacobian, rtol=1e-8, atol=floor
    )
    if not found.success:
        raise SolverError(f"the time integration failed: {found.message}")
    return lines.totals(found.y[:, where])

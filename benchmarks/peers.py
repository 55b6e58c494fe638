"""Steady states as one would write them for SciPy's solve_bvp. Shares no solver code."""

from typing import Any

import numpy as np
from scipy.integrate import solve_bvp

from mpa_core import Coast, StageStructured
from mpa_core.numerics import Array, Real


class Problem:
    """Two areas, each mapped to [0, 1], with two densities and their fluxes in each."""

    left: Array
    right: Array

    def slopes(self, _: Array, y: Array) -> Array:
        raise NotImplementedError

    def jacobian(self, x: Array, y: Array) -> Array:
        raise NotImplementedError

    def unfished(self) -> list[Real]:
        raise NotImplementedError

    def catch_and_biomass(self, found: Any) -> tuple[float, float]:
        raise NotImplementedError

    def solve(self, tol: float, analytic: bool = False, start: Any = None) -> Any:
        """By default: 11 nodes at the unfished equilibrium, and finite-difference Jacobians."""
        x, y = start or (np.linspace(0, 1, 11), np.outer([*self.unfished(), 0, 0] * 2, np.ones(11)))
        extras = (
            {"fun_jac": self.jacobian, "bc_jac": lambda a, b: (self.left, self.right)} if analytic else {}
        )
        return solve_bvp(
            self.slopes,
            lambda a, b: self.left @ a + self.right @ b,
            x,
            y,
            tol=tol,
            max_nodes=50_000,
            **extras,
        )


class StageProblem(Problem):
    """The unknowns are (u, v, D u', D v') for each area."""

    def __init__(self, model: StageStructured) -> None:
        p = self.p = model
        preference = 1 - (1 - p.alpha_v) * np.exp(-p.s * p.h)
        Dv2 = p.D_max - (p.D_max - p.Dv2) * np.exp(-p.s_tilde * p.h)
        self.areas = [
            (p.L1 / 2, p.Du1, p.Dv1, 1, p.mu_v),
            (p.L2 / 2, p.Du2, Dv2, 1 + p.s_hat * p.h, p.mu_v + p.h),
        ]
        self.left, self.right = np.zeros((8, 8)), np.zeros((8, 8))
        self.left[[0, 1], [2, 3]] = 1  # no flux at the centre
        self.right[[2, 3, 4, 5], [0, 1, 2, 3]] = 1  # the edge
        k_u, k_v = p.alpha_u / (1 - p.alpha_u) * p.Du2 / p.Du1, preference / (1 - preference) * Dv2 / p.Dv1
        self.left[[2, 3, 4, 5], [4, 5, 6, 7]] = [-k_u, -k_v, -1, -1]
        self.right[[6, 7], [4, 5] if p.boundary == "hostile" else [6, 7]] = 1

    def slopes(self, _: Array, y: Array) -> Array:
        p, rows = self.p, []
        for (length, Du, Dv, crowding, death), (u, v, qu, qv) in zip(self.areas, (y[:4], y[4:]), strict=True):
            births = p.r * v / (1 + crowding * (u + v))
            rows += [qu * (length / Du), qv * (length / Dv)]
            rows += [length * ((p.m + p.mu_u) * u - births), length * (death * v - p.m * u)]
        return np.array(rows)

    def jacobian(self, x: Array, y: Array) -> Array:
        p, J = self.p, np.zeros((8, 8, x.size))
        for i, (length, Du, Dv, crowding, death) in zip((0, 4), self.areas, strict=True):
            room = 1 / (1 + crowding * (y[i] + y[i + 1]))
            competition = p.r * y[i + 1] * crowding * room**2
            J[i, i + 2], J[i + 1, i + 3] = length / Du, length / Dv
            J[i + 2, i] = length * (p.m + p.mu_u + competition)
            J[i + 2, i + 1] = length * (competition - p.r * room)
            J[i + 3, i], J[i + 3, i + 1] = -length * p.m, length * death
        return J

    def unfished(self) -> list[Real]:
        p = self.p
        v = (p.r * p.m / (p.mu_v * (p.m + p.mu_u)) - 1) * p.m / (p.m + p.mu_v)
        return [v * p.mu_v / p.m, v]

    def catch_and_biomass(self, found: Any) -> tuple[float, float]:
        inside, outside = found.sol.integrate(0, 1)[[1, 5]] * [self.p.L1 / 2, self.p.L2 / 2]
        return self.p.h * outside, inside + outside


class LarvalProblem(Problem):
    """Half a reserve and half a fishing ground between closed ends. The unknowns are (u, w, D u', a^2 w')."""

    def __init__(self, coast: Coast) -> None:
        self.p, self.left, self.right = coast, np.zeros((8, 8)), np.zeros((8, 8))
        self.left[[0, 1], [2, 3]] = self.right[[6, 7], [6, 7]] = 1  # no flux at either end
        self.right[[2, 3, 4, 5], [0, 1, 2, 3]] = 1  # all four are continuous at the edge
        self.left[[2, 3, 4, 5], [4, 5, 6, 7]] = -1

    def slopes(self, _: Array, y: Array) -> Array:
        p, rows = self.p, []
        for zone, (u, w, qu, qw) in zip(p.zones, (y[:4], y[4:]), strict=True):
            change = w * (p.r + p.mu_v - p.r * u / p.K) - (p.mu_v + zone.harvest) * u
            rows += [zone.length * each for each in (qu / p.D, qw / p.larval_distance**2, -change, w - u)]
        return np.array(rows)

    def jacobian(self, x: Array, y: Array) -> Array:
        p, J = self.p, np.zeros((8, 8, x.size))
        for i, zone in zip((0, 4), p.zones, strict=True):
            J[i, i + 2], J[i + 1, i + 3] = zone.length / p.D, zone.length / p.larval_distance**2
            J[i + 2, i] = zone.length * (p.r * y[i + 1] / p.K + p.mu_v + zone.harvest)
            J[i + 2, i + 1] = zone.length * (p.r * y[i] / p.K - p.r - p.mu_v)
            J[i + 3, i], J[i + 3, i + 1] = -zone.length, zone.length
        return J

    def unfished(self) -> list[Real]:
        return [self.p.K] * 2

    def catch_and_biomass(self, found: Any) -> tuple[float, float]:
        reserve, fished = self.p.zones
        inside, outside = found.sol.integrate(0, 1)[[0, 4]] * [reserve.length, fished.length]
        return fished.harvest * outside, inside + outside

"""The stage-structured steady state as one would write it for SciPy's solve_bvp. Shares no solver code."""

from typing import Any

import numpy as np
from scipy.integrate import solve_bvp

from mpa_core import StageStructured
from mpa_core.numerics import Array


class StageProblem:
    """Both areas mapped to [0, 1], with unknowns (u, v, D u', D v') for each."""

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

    def solve(self, tol: float, analytic: bool = False, start: Any = None) -> Any:
        """By default: 11 nodes at the unfished equilibrium, and finite-difference Jacobians."""
        p = self.p
        if start is None:
            v = (p.r * p.m / (p.mu_v * (p.m + p.mu_u)) - 1) * p.m / (p.m + p.mu_v)
            x = np.linspace(0, 1, 11)
            y = np.outer([v * p.mu_v / p.m, v, 0, 0] * 2, np.ones(11))
        else:
            x, y = start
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

    def catch_and_biomass(self, found: Any) -> tuple[float, float]:
        inside, outside = found.sol.integrate(0, 1)[[1, 5]] * [self.p.L1 / 2, self.p.L2 / 2]
        return self.p.h * outside, inside + outside

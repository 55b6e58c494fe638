"""Alqawasmeh & Lutscher (manuscript of 14 January 2019): juveniles and adults diffusing along a coast."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ._model import NON_NEGATIVE, POSITIVE, PROBABILITY, State, parameter
from ._spatial import Layout, Spatial, ZoneLayout
from .numerics import Array, Real
from .numerics.batch import ratio
from .numerics.strip import TwoStage, TwoStageRates


@dataclass(frozen=True)
class Indicators(State):
    """Equations 6-9, over the half domain: `catch` is Y and `biomass` is A.

    A0 and A1 are the adults outside and inside the reserve. R, the log ratio of their mean densities, is
    NaN where it is undefined: when the stock is extinct, or either area has no length.
    """

    A0: Array
    A1: Array
    R: Array


@dataclass(frozen=True)
class StageStructured(Spatial):
    """A reserve (1) of length L1 in the middle of a fishing ground (2) of length L2 (eq. 2-5):

        u_t = Du u_xx + r v / (1 + u + v) - (m + mu_u) u
        v_t = Dv v_xx + m u - mu_v v - h v            (h only outside the reserve)

    At the reserve's edge the flux is continuous and u1 = alpha_u / (1 - alpha_u) * Du2 / Du1 * u2;
    likewise for v.

    Parameters
    ----------
    L1, L2 : whole lengths; the solution covers half of each.
    h : harvest rate of adults.
    r, m, mu_u, mu_v : rates of reproduction, maturation, and death of juveniles and adults.
    Du1, Du2, Dv1, Dv2 : diffusion by stage and area.
    alpha_u, alpha_v : the chance that a fish at the edge turns into the reserve.
    s_hat : habitat damage; it multiplies crowding outside by 1 + s_hat h (section 4).
    boundary : "no-flux" (one period of a repeating coast) or "hostile" outer ends.
    s : harvest raises the adults' preference to 1 - (1 - alpha_v) exp(-s h); eq. 15 has alpha_v = 1/2.
    s_tilde, D_max : harvest moves their diffusion outside from Dv2 towards D_max; eq. 16 has Dv2 = Dv1.
    """

    L1: Real = parameter(4.0, NON_NEGATIVE)
    L2: Real = parameter(12.0, NON_NEGATIVE)
    h: Real = parameter(1.5, NON_NEGATIVE)
    r: Real = parameter(6.0, POSITIVE)
    m: Real = parameter(6.0, POSITIVE)
    mu_u: Real = parameter(0.25, NON_NEGATIVE)
    mu_v: Real = parameter(0.25, POSITIVE)
    Du1: Real = parameter(1.0, POSITIVE)
    Du2: Real = parameter(2.0, POSITIVE)
    Dv1: Real = parameter(1.0, POSITIVE)
    Dv2: Real = parameter(2.0, POSITIVE)
    alpha_u: Real = parameter(0.5, PROBABILITY)
    alpha_v: Real = parameter(0.5, PROBABILITY)
    s_hat: Real = parameter(0.0, NON_NEGATIVE)
    boundary: str = parameter("no-flux", ("no-flux", "hostile"))
    s: Real = parameter(0.0, NON_NEGATIVE)
    s_tilde: Real = parameter(0.0, NON_NEGATIVE)
    D_max: Real = parameter(2.0, POSITIVE)

    def __post_init__(self) -> None:
        super().__post_init__()
        POSITIVE.check("L1 + L2", self.L1 + self.L2)

    def _adult_response(self) -> tuple[Real, Real]:
        """The adults' odds of choosing the reserve, and their diffusion outside, at this harvest."""
        leaves = (1 - self.alpha_v) * np.exp(-np.minimum(self.s * self.h, 100))
        unmoved = np.exp(-self.s_tilde * self.h)
        return (1 - leaves) / leaves, self.Dv2 * unmoved + self.D_max * (1 - unmoved)

    def _layout(self) -> Layout:
        """Half the domain: from the reserve's middle, which nothing crosses, to the outer end."""
        odds_u = self.alpha_u / (1 - self.alpha_u)
        odds_v, Dv2 = self._adult_response()
        inside = TwoStageRates(
            reproduction=self.r,
            competition=1,
            maturation=self.m,
            juvenile_loss=self.m + self.mu_u,
            adult_loss=self.mu_v,
        )
        outside = TwoStageRates(
            reproduction=self.r,
            competition=1 + self.s_hat * self.h,
            maturation=self.m,
            juvenile_loss=self.m + self.mu_u,
            adult_loss=self.mu_v + self.h,
        )
        reserve = ZoneLayout(self.L1 / 2, D=(self.Du1, self.Dv1), weight=(odds_u, odds_v), rates=inside)
        fished = ZoneLayout(self.L2 / 2, D=(self.Du2, Dv2), weight=(1, 1), rates=outside)
        outer_leak = np.inf if self.boundary == "hostile" else 0
        return Layout(TwoStage(), [reserve, fished], leak=(0, outer_leak))

    def _indicators(self, adults: Array) -> Indicators:
        A1, A0 = adults[..., 0][()], adults[..., 1][()]
        inside, outside = A1 * self.L2, A0 * self.L1
        R = np.log(np.where(inside > 0, ratio(inside, outside, np.nan), np.nan))
        return Indicators(self.h * A0, A0 + A1, A0, A1, R)

    def equilibrium(self) -> Indicators:
        """The four indicators at the stable steady state."""
        return self._indicators(self._fished_totals())

    def simulate(
        self, times: ArrayLike, start: "StageStructured | None" = None, cells: int | None = None
    ) -> Indicators:
        """The path from the steady state of `start`; by default from the unfished state.

        Give `cells` to use the paper's method, explicit steps on a uniform grid of that many cells.
        """
        return self._indicators(self._fished_path(times, start or replace(self, h=0), cells))

    def _flat_jump(self) -> Real:
        """The adults' density jump k_v that eq. 14 asks for."""
        k_u = self.alpha_u / (1 - self.alpha_u) * self.Du2 / self.Du1
        return k_u * (self.mu_v + self.h) / self.mu_v

    def threshold_preference(self) -> Real:
        """Equation 14 solved for the adults' preference: necessary for flat profiles, not sufficient."""
        odds = self._flat_jump() * self.Dv1 / self._adult_response()[1]
        return odds / (1 + odds)

    def threshold_diffusion_ratio(self) -> Real:
        """Equation 14 solved for beta = Dv1 / Dv2."""
        return self._adult_response()[0] / self._flat_jump()

    def flat_growth_rate(self) -> Array:
        """The r at which the local equilibria (eq. 11) also have the ratio that eq. 14 asks for.

        Profiles are flat in each area exactly when eq. 14 holds and r has this value. NaN if no r does.
        """
        inside = self.m + self.mu_v
        outside = (inside + self.h) * (1 + self.s_hat * self.h) / self._flat_jump()
        recruits = ratio(outside - inside, outside / self.mu_v - inside / (self.mu_v + self.h), np.nan)
        return np.where(recruits > self.mu_v + self.h, recruits * (self.m + self.mu_u) / self.m, np.nan)[()]

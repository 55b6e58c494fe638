"""The coast of section 4.

Table 1 does not follow from the printed parameters, but does from the reconstructed ones, which are the
notebook's L and D_max. So each statement is judged on both, and one that needs the second says so.
"""

from collections.abc import Callable

from mpa_core import StageStructured
from mpa_core.companion.verdicts import Finding, Parameters, corrected, guesses, require
from mpa_core.numerics import Real

from . import coast

PRINTED_L, PRINTED_D_MAX = 1, 2
SETTINGS = "settings of Table 1 and Fig. 7"


def design(p: Parameters, printed: bool, share: Real, h: Real, **sensitivities: Real) -> StageStructured:
    """A reserve of this share, on the printed or the reconstructed parameters."""
    L, D_max = (PRINTED_L, PRINTED_D_MAX) if printed else (p.L, p.D_max)
    diffusion = dict.fromkeys(("Du1", "Du2", "Dv1", "Dv2"), p.D)
    lengths = {"L1": share * L, "L2": (1 - share) * L}
    return coast(p, h=h, D_max=D_max, boundary="hostile", **lengths, **diffusion, **sensitivities)


def harvest_limit(p: Parameters) -> float:
    """The paper states none. At its parameters this is ten times the largest rate in Table 1."""
    return 4 * (p.r + p.m + p.mu_v)


def on_both(p: Parameters, judge: Callable[[bool], Finding]) -> Finding:
    """`judge(printed)` on the printed parameters, and on the reconstructed ones."""
    require(p.D_max >= p.D, "eq. 16 needs a D_max above the unfished diffusion D")
    as_printed, rebuilt = judge(True), judge(False)
    change = f"with the reconstructed L = {p.L:g} and D_max = {p.D_max:g}"
    if as_printed.verdict == "reproduced":
        finding = guesses({"as printed": as_printed, "reconstructed": rebuilt})
    else:
        finding = corrected(as_printed, change, rebuilt)
    return finding.adding(f"h is searched up to {harvest_limit(p):g}")

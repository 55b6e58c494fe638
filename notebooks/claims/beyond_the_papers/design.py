"""Two remarks in Takashina's discussion, tried on our larval model; and the best size and spacing."""

import numpy as np

from mpa_core import Coast, Zone, maximize_catch
from mpa_core.companion.verdicts import Finding, Grid, Parameters, claim, close, cross, every, holds
from mpa_core.numerics import Array, Real

from . import MIXED, STILL, over_msy, repeating

NEARLY = 0.95  # of the best catch
SPACINGS = (0.03, 300)  # those searched, as multiples of the longer of the two distances


def widest_spacing(p: Parameters, f: Real, mu: Real, adults: Real, larvae: Real) -> dict[str, Array]:
    """The widest "spacing" at which some share still gives NEARLY the best catch, and if it is "at_limit".

    Only 13 shares up to 0.9 are tried, so the true spacing may be somewhat wider.
    """
    longer = np.maximum(adults, larvae) * np.ones(np.broadcast(f, mu).shape)
    shares = np.linspace(0, 0.9, 13).reshape(-1, *[1] * longer.ndim)
    best_possible = np.where(f > 0.5, 1, 4 * f * (1 - f))
    low, high = (np.full(longer.shape, end) for end in SPACINGS)
    for _ in range(9):  # bisection on a log scale, to 2%
        middle = np.sqrt(low * high)
        catch = over_msy(repeating(f, shares, adults, larvae, mu, middle * longer)).max(axis=0)
        enough = catch >= NEARLY * best_possible
        low, high = np.where(enough, middle, low), np.where(enough, high, middle)
    return {"spacing": np.sqrt(low * high) * longer, "at_limit": (low == SPACINGS[0]) | (high == SPACINGS[1])}


@claim(where="part 1", weight="conclusion")
def sedentary_fuller(p: Parameters, grid: Grid) -> Finding:
    """With well-mixed larvae, a reserve keeps more biomass of still adults than of mobile ones."""

    def fuller(share: Array, f: Array, mu: Array) -> Array:
        still, mobile = (
            repeating(f, share, each, MIXED, mu).equilibrium().biomass for each in (STILL, MIXED)
        )
        return (still > mobile) | (still + mobile == 0)

    return holds(fuller, share=grid.linear(0.05, 0.95, 7), f=grid.log(0.2, 5, 5), mu=grid.log(0.1, 2, 3))


@claim(where="part 1", weight="conclusion", cause="a stock that is not overfished with its reserve")
def sedentary_yield(p: Parameters, grid: Grid) -> Finding:
    """With well-mixed larvae, still adults yield more than mobile ones.

    Takashina calls this likely, citing other models, and does not claim it for every reserve. Here the catch
    is r B (1 − B/K) for both, so the fuller stock yields more only while their mean biomass is below K/2.
    That is never so unless f exceeds r/2.
    """

    def yields_more(share: Array, f: Array) -> Array:
        return over_msy(repeating(f, share, STILL, MIXED)) > over_msy(repeating(f, share, MIXED, MIXED))

    return holds(yields_more, share=grid.linear(0.05, 0.95, 10), f=[0.4, 0.7, 1])


@claim(where="part 1", weight="conclusion")
def never_beats_msy(p: Parameters, grid: Grid) -> Finding:
    """With crowding that is linear in the adults, no design on a repeating coast beats MSY.

    The notebook proves it. Here we draw coasts of four zones, and give each its best overall effort.
    """
    random, count = grid.random(), grid.count(20)

    def drawn(low: float, high: float) -> Array:
        return np.exp(random.uniform(np.log(low), np.log(high), count))

    lengths, harvests = [drawn(0.1, 10) for _ in range(4)], [0, *(drawn(0.1, 10) for _ in range(3))]
    life = {"D": drawn(1e-4, 10), "mu_v": drawn(0.1, 10), "larval_distance": drawn(0.1, 100)}

    def coasts(effort: Array) -> Coast:
        zones = [Zone(length, effort * harvest) for length, harvest in zip(lengths, harvests, strict=True)]
        return Coast(zones, growth="larval", boundary="periodic", **life)

    best = 4 * maximize_catch(coasts, effort=(0, 20)).catch / sum(lengths)
    return holds(np.all(best <= 1 + 1e-6), coasts=count).adding(f"the best reaches {best.max():.4f} of MSY")


@claim(where="part 1", weight="conclusion")
def curved_beats_msy(p: Parameters, grid: Grid) -> Finding:
    """With Ricker or Beverton-Holt crowding after settlement, a reserve does beat MSY, as Takashina suspects.

    We take still adults, well-mixed larvae and total harvest, which need no grid in space. G(u) is the rate
    of settlement for each unit of supply. The linear G must give MSY again.
    """
    theta, u = grid.linear(0.1, 0.9, 9)[:, None], np.linspace(0, 1, 20_001)[1:]
    shapes = {  # G / (r + mu), which falls from 1 to theta at K
        "linear": 1 - (1 - theta) * u,
        "Ricker": theta**u,
        "Beverton-Holt": 1 / (1 + (1 / theta - 1) * u),
    }
    findings = {}
    for name, G in shapes.items():
        share = theta / G  # the one at which the reserve's adults stand at u
        gain = ((1 - share) * share * u).max(axis=1) / (u * (G - theta)).max(axis=1)
        as_stated = close(gain, 1) if name == "linear" else gain > 1 + 1e-4
        finding = holds(as_stated, theta=theta.ravel())
        findings[name] = finding.adding(f"{gain.min():.3f} to {gain.max():.3f} of MSY")
    return every(findings)


@claim(where="part 1", weight="conclusion")
def finer_is_better(p: Parameters, grid: Grid) -> Finding:
    """For an overfished stock at its best share, a closer spacing yields more, and the closest gives MSY."""
    spacing, f, adults = cross([0.01, *grid.log(1, 100, 4)], [0.75, 2], [0.03, 1])
    best = (
        4 * maximize_catch(lambda share: repeating(f, share, adults, 1, spacing=spacing), share=(0, 1)).catch
    )
    as_stated = (np.diff(best, axis=0) < 0).all(axis=0) & close(best[0], 1, 1e-4)
    return holds(as_stated.all(), spacing=spacing, f=f, adult_distance=adults, larval_distance=1)


@claim(where="part 1", weight="conclusion")
def spacing_scale(p: Parameters, grid: Grid) -> Finding:
    """For f from 0.75 r to 2 r, some share comes within 5% of MSY up to a spacing of 2 to 15 times the longer
    of the adults' and the larvae's distances.

    The two bounds round outwards what we found, for mu from r/4 to r. They are no prediction.
    """
    adults, f, mu = cross(grid.log(0.01, 100, 5), grid.log(0.75, 2, 3), [0.25, 1])
    multiple = widest_spacing(p, f, mu, adults, 1)["spacing"] / np.maximum(adults, 1)
    finding = holds((multiple > 2) & (multiple < 15), adult_over_larval_distance=adults, f=f, mu=mu)
    return finding.adding(f"the multiple runs from {multiple.min():.1f} to {multiple.max():.1f}")

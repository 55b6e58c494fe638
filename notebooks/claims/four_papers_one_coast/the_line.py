"""Question 4: does fishing the line pay when fish avoid it?

`--refine` adds zones, and `--seed` moves one of the optimiser's starts.
"""

from collections.abc import Sequence

import numpy as np

from mpa_core import Coast, Zone, maximize_catch, optimize_harvest
from mpa_core.companion.verdicts import (
    Finding,
    Grid,
    Parameters,
    claim,
    every,
    holds,
    matches,
    published_numbers,
    published_table,
    require,
    shared,
)
from mpa_core.numerics import Array, Real

# The widths of half a reserve and of the fishing ground beside it, in units of sqrt(D / r).
COASTS = {"10% of 10": (0.5, 4.5), "30% of 10": (1.5, 3.5), "60% of 10": (3.0, 2.0), "30% of 20": (3.0, 7.0)}


def neubert(lengths: Sequence[Real] | Array, harvests: Sequence[Real] | Array) -> Coast:
    """Half of Neubert's symmetric coast."""
    return Coast(
        [Zone(*zone) for zone in zip(lengths, harvests, strict=True)], boundary=("hostile", "no-flux")
    )


def reference_yield() -> Array:
    design = published_table("neubert_design")
    return 2 * neubert(np.diff(design.end, prepend=0), design.harvest).equilibrium().catch


def beside_reserve(
    coast: str, avoidance: Real, parts: Sequence[Real], harvests: Sequence[Real] | Array
) -> Coast:
    """The fishing ground in these parts. A zone fished at h has the preference exp(-avoidance h) / 2."""
    reserve, ground = COASTS[coast]
    fished = [
        Zone(part * ground, h, preference=np.exp(-avoidance * h) / 2)
        for part, h in zip(parts, harvests, strict=True)
    ]
    return Coast([Zone(reserve), *fished], boundary="no-flux")


@shared
def zoned(p: Parameters, grid: Grid, coast: str, avoidance: float) -> dict[str, float]:
    """The best zoning from two starts: its gain over the best uniform harvest, and its effort at the edge."""
    count, middling = grid.count(10), min(0.5, p.limit / 2)
    starts = [
        np.append(p.limit, np.full(count - 1, middling)),
        grid.random().uniform(0.5, 1.5, count) * middling,
    ]
    found = [
        optimize_harvest(lambda h: beside_reserve(coast, avoidance, [1 / count] * count, h), start, p.limit)
        for start in starts
    ]
    best = max(found, key=lambda optimum: float(optimum.catch))
    uniform = maximize_catch(lambda h: beside_reserve(coast, avoidance, [1], [h]), h=(0, p.limit))
    edge, even = best.model.zones[1].harvest, uniform.model.zones[1].harvest
    return {"gain": float(best.catch / uniform.catch - 1), "edge": edge, "uniform": even, "zones": count}


@claim(where="question 4", weight="number")
def neubert_design(p: Parameters, grid: Grid) -> Finding:
    """The yield of the design that the repository srnatkins/SPA_Applied_to_Harvesting_Problem gives for
    Neubert's problem.
    """
    return matches(published_numbers("four_papers_one_coast")["neubert_design"], reference_yield())


@claim(where="question 4", weight="number")
def finds_reserves(p: Parameters, grid: Grid) -> Finding:
    """From a uniform start or a random one, the optimiser closes part of Neubert's coast, and comes within
    0.1% of that design's yield or beats it.
    """
    count, findings = grid.count(20), {}
    for name, start in {
        "uniform": np.full(count, 0.5),
        "random": grid.random().uniform(0.2, 0.8, count),
    }.items():
        best = optimize_harvest(lambda h: neubert([5 / count] * count, h), start, limit=1)
        closes = min(zone.harvest for zone in best.model.zones) == 0
        findings[name] = holds(closes and 2 * best.catch > 0.999 * reference_yield(), zones=count)
    return every(findings)


@claim(where="question 4", weight="conclusion")
def line_pays(p: Parameters, grid: Grid) -> Finding:
    """When fish ignore the harvest, the best effort next to the reserve is at its limit, or at least twice
    the best uniform effort.
    """

    def judge(coast: str) -> Finding:
        best = zoned(p, grid, coast, 0.0)
        at_limit = best["edge"] >= p.limit * (1 - 1e-6)
        finding = holds(at_limit or best["edge"] >= 2 * best["uniform"], zones=best["zones"])
        return finding.adding(f"zoning gains {best['gain']:.0%}" + (", at the limit" if at_limit else ""))

    return every({coast: judge(coast) for coast in COASTS})


@claim(where="question 4", weight="conclusion")
def line_fades(p: Parameters, grid: Grid) -> Finding:
    """From an avoidance of 0.2 to one of 0.8, more avoidance lowers the effort at the edge and the gain from
    zoning, to under 1%.
    """
    avoidance = grid.linear(0.2, 0.8, 3)

    def judge(coast: str) -> Finding:
        gains, edges = (
            [zoned(p, grid, coast, a)[measure] for a in avoidance] for measure in ("gain", "edge")
        )
        fades = (np.diff(gains) < 0) & (np.diff(edges) < 0) & (gains[-1] < 0.01)
        return holds(fades.all(), avoidance=avoidance, zones=grid.count(10))

    return every({coast: judge(coast) for coast in COASTS})


@claim(where="question 4", weight="conclusion")
def fence_wins(p: Parameters, grid: Grid) -> Finding:
    """At an avoidance of 1.5 to 3, a thin strip fished at the limit gains over 1%, though it lands under a
    tenth of the catch. It works as a fence.

    The strip's width is optimised, so no choice of zones enters. It needs a limit of 2 r or more.
    """
    require(p.limit >= 2, "the limit is too low for a fence")
    avoidance = grid.linear(1.5, 3, 3)

    def judge(coast: str) -> Finding:
        uniform = maximize_catch(lambda h: beside_reserve(coast, avoidance, [1], [h]), h=(0, p.limit))
        fenced = maximize_catch(
            lambda part, h: beside_reserve(coast, avoidance, [part, 1 - part], [p.limit, h]),
            part=(0, 0.5),
            h=(0, 1),
        )
        _, in_strip, _ = fenced.model.equilibrium().zone_biomass.T
        pays = (fenced.catch > 1.01 * uniform.catch) & (p.limit * in_strip < 0.1 * fenced.catch)
        return holds(pays, avoidance=avoidance)

    return every({coast: judge(coast) for coast in COASTS})

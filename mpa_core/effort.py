"""Where a fleet of fixed size fishes, if each boat goes where it catches most."""

from dataclasses import replace

import numpy as np

from .coast import Coast
from .numerics import Array, SolverError

EQUAL = 1e-6  # catches per effort that differ by less than this share count as equal
NUDGE = 1e-5  # of the fleet; the step for finite differences
LIGHT = 0.1  # the search starts from a harvest of at most this share of the stock's growth rate
KEPT = 0.4  # no step may be expected to leave a zone less than this share of its density
MAX_STEPS = 100


def _balanced(density: Array, response: Array, effort: Array) -> Array:
    """The shares of the fleet that give equal densities, if these respond linearly to a change in `effort`.

    Zones are opened and closed one at a time, until none that is unfished has more fish than the rest.
    """
    unfished_density, is_fished = density - response @ effort, effort > 0
    for _ in range(MAX_STEPS * effort.size):
        count = is_fished.sum()
        # The unknowns are the fished zones' efforts and their common density. The last row sums the efforts.
        system = np.block(
            [[response[np.ix_(is_fished, is_fished)], -np.ones((count, 1))], [np.ones(count), 0]]
        )
        *shares, common = np.linalg.solve(system, np.append(-unfished_density[is_fished], 1))
        effort = np.zeros_like(effort)
        effort[is_fished] = shares
        is_wrong = np.where(is_fished, effort < 0, unfished_density + response @ effort > common)
        if not is_wrong.any():
            return effort
        is_fished[is_wrong.argmax()] ^= True
    raise SolverError("the fleet found no place to settle")


def spread_effort(coast: Coast) -> Coast:
    """The same fleet, moved until its catch per effort is equal wherever it fishes, and no higher elsewhere.

    The fleet is the sum of harvest times length. It may use every zone that has a harvest now, and the others
    stay closed. Catch per effort is a zone's mean density, so thin zones show more of the pattern.
    """
    coast._require_single("spread_effort")
    grounds = [index for index, zone in enumerate(coast.zones) if zone.harvest > 0 and zone.length > 0]
    lengths = np.array([coast.zones[index].length for index in grounds])
    fleet = lengths @ [coast.zones[index].harvest for index in grounds]
    if len(grounds) < 2 or (growth := coast.with_harvest(0).dominant_eigenvalue()) <= 0:
        return coast

    def fished_with(effort: Array) -> Coast:
        """`effort` is each ground's share of the fleet, on the first axis."""
        zones = list(coast.zones)
        for index, share, length in zip(grounds, effort, lengths, strict=True):
            zones[index] = replace(zones[index], harvest=share * fleet / length)
        return replace(coast, zones=zones)

    effort = lengths * min(1 / lengths.sum(), LIGHT * growth / fleet)
    nudges = NUDGE * np.eye(len(grounds), len(grounds) + 1, 1)  # the first column is the effort as it is
    for _ in range(MAX_STEPS):  # of Newton's method
        densities = (fished_with(effort[:, None] + nudges).equilibrium().zone_biomass[:, grounds] / lengths).T
        density = densities[:, 0]
        if (
            np.isclose(effort.sum(), 1, rtol=1e-12)
            and density[effort > 0].min() >= (1 - EQUAL) * density.max()
        ):
            return fished_with(effort)
        if not density.all():
            break
        response = (densities[:, 1:] - density[:, None]) / NUDGE
        try:
            step = _balanced(density, response, effort) - effort
        except np.linalg.LinAlgError:  # the densities no longer respond
            break
        deepest_fall = np.max(-response @ step / density)
        effort = effort + step / max(deepest_fall / (1 - KEPT), 1)
    raise SolverError("the fleet did not settle; it may be large enough to wipe out the stock")

"""`spread_effort`: a fixed fleet that goes where the fish are."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from mpa_core import Coast, SolverError, Zone, spread_effort

WIDTHS = np.diff([0, *np.geomspace(1e-4, 10, 8)])


def beside_reserve(f, width=2, **life):
    return Coast([Zone(width), *(Zone(each, f) for each in WIDTHS)], boundary="no-flux", **life)


def efforts(coast):
    return np.array([zone.harvest * zone.length for zone in coast.zones[1:]])


@pytest.mark.parametrize("f", [0.2, 0.5, 3])
def test_the_line_takes_all_the_spillover_as_in_the_closed_form(f):
    """The open ground is level at c, and fished at 1 - c. A wide reserve's outflow is caught at its edge."""

    def on_the_line(c):
        return np.sqrt(2 * quad(lambda u: u * (1 - u), c, 1)[0]) / c

    level = brentq(lambda c: 10 * (1 - c) + on_the_line(c) - 10 * f, 1e-6, 1)
    spread = spread_effort(beside_reserve(f, width=30))
    assert spread.equilibrium().zone_biomass[1:] / WIDTHS == pytest.approx(level, rel=3e-3)
    assert efforts(spread)[:4].sum() == pytest.approx(
        on_the_line(level) + (1 - level) * WIDTHS[:4].sum(), 2e-3
    )


@pytest.mark.parametrize("growth", ["logistic", "larval", "two-stage"])
def test_the_fleet_keeps_its_size_and_no_boat_could_do_better(growth):
    coast = Coast([Zone(2), *(Zone(width, 0.4) for width in (0.2, 1, 3, 3, 1, 0.2))], growth=growth, D=0.3)
    spread = spread_effort(coast)
    density = spread.equilibrium().zone_biomass[1:] / [zone.length for zone in coast.zones[1:]]
    fished = efforts(spread) > 0
    assert efforts(spread).sum() == pytest.approx(efforts(coast).sum()) and spread.zones[0].harvest == 0
    assert density[fished] == pytest.approx(density.max(), rel=2e-6) and not fished[-1]  # the hostile end


def test_a_fleet_that_wipes_out_the_stock_is_named_and_a_batch_is_refused():
    with pytest.raises(SolverError, match="wipe out"):
        spread_effort(Coast([Zone(1, 2), Zone(1, 3)], boundary="no-flux"))
    with pytest.raises(ValueError, match="one model at a time"):
        spread_effort(beside_reserve([0.1, 0.2]))

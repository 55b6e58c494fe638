"""The claims of Kar & Chakraborty (2009), and the fisheries that they are about."""

from typing import Any

from mpa_core import PredatorPrey
from mpa_core.companion.verdicts import Parameters, published_numbers
from mpa_core.predator_prey import FisheryState

PUBLISHED = published_numbers("kar_chakraborty_2009")


def fishery(p: Parameters, **fields: Any) -> PredatorPrey:
    """The fishery of section 3, with these fields changed."""
    values = {name: getattr(p, name) for name in ("r", "sigma", "m", "n", "q", "s", "gamma", "alpha", "E")}
    return PredatorPrey(**values | fields)


def with_predators(p: Parameters, **fields: Any) -> FisheryState:
    return fishery(p, **fields).equilibrium()


def no_predators(p: Parameters, **fields: Any) -> FisheryState:
    return fishery(p, predators=False, **fields).equilibrium()

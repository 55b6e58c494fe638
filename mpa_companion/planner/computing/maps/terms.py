"""What is asked of a plan on a map, and the rules that follow for its best design."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mpa_core.map_designs import Rules
from mpa_core.numerics import Array
from mpa_core.numerics.selection import SLACK

from ....files.errors import InputError
from ...reading.maps.sites import LOCKED_IN, LOCKED_OUT, Sites

TIMES_IN_A_YEAR = 4


@dataclass(frozen=True)
class MapTerms:
    """Each is the option of `mpa plan` with its name."""

    reserve: float = 0.3
    target: bool = False
    free_today: bool = False
    budget: float | None = None
    min_biomass: float = 0.2
    displaced: bool = False
    years: float = 20
    discount: float = 0.05
    seed: int = 0

    @cached_property
    def times(self) -> Array:
        """Evenly spaced, since adults that move need new matrices for each length of step."""
        return np.union1d(np.arange(0, self.years, 1 / TIMES_IN_A_YEAR), self.years)


def _percent(share: float, beside: float) -> str:
    """With enough decimals to tell it from the other share."""
    decimals = next((count for count in range(1, 9) if round(100 * (share - beside), count)), 9)
    return f"{share:.{decimals}%}"


def rules_of(sites: Sites, terms: MapTerms) -> Rules:
    """Refuses terms that no design could meet."""
    size = (sites.habitat / sites.habitat.sum(axis=1, keepdims=True)).mean(axis=0)
    is_in, cost = sites.status == LOCKED_IN, np.zeros(size.size) if sites.cost is None else sites.cost
    kept = np.where(is_in, 1.0, 0.0 if terms.free_today else sites.today)
    limits = terms.reserve, terms.target, terms.budget, terms.min_biomass, terms.displaced
    rules = Rules(size, kept, sites.status == LOCKED_OUT, cost, *limits)

    holders = {"the sites that are locked in": is_in.any(), "today's reserves": kept[~is_in].any()}
    held = " and ".join(name for name, holds in holders.items() if holds)
    cures = {
        "unlock some sites": is_in.any(),
        "let the design reopen today's with --free-today": kept[~is_in].any(),
    }
    otherwise = "".join(f", or {cure}" for cure, helps in cures.items() if helps)
    asked, least, most = f"--reserve {terms.reserve:g}", size @ kept, size @ kept + rules.room.sum()
    if least > terms.reserve + SLACK:
        raise InputError(
            f"{held} close {_percent(least, terms.reserve)} of the habitat, which is more than {asked}; "
            f"raise it{otherwise}"
        )
    if terms.target and most < terms.reserve - SLACK:
        raise InputError(
            f"the sites that are locked out leave only {_percent(most, terms.reserve)} of the habitat to "
            f"close, which is short of the target {asked}; lower it, or unlock some sites"
        )
    if terms.budget is not None and not cost.any():
        raise InputError(f"--budget needs a cost for the sites, and {sites.ids.file} gives none")
    if terms.budget is not None and cost @ kept > terms.budget * (1 + SLACK):
        raise InputError(
            f"{held} cost {cost @ kept:,.10g}, which is more than --budget {terms.budget:.10g}; "
            f"raise it{otherwise}"
        )
    return rules

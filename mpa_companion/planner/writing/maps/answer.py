"""The answer for a map in a minute's reading: which sites to close, what that does, and how firm it is."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from mpa_core.numerics.selection import SLACK

from ...computing.maps.firmness import FIRM, SMALL_LOSS
from ...computing.maps.planning import FIRMLY_CLOSED, MapPlan
from ...computing.maps.scores import BEST, CATCH, PREFIXES, SPAWNING, TODAY
from ...computing.measures import SLIGHT
from ...computing.plan_tables import has_revenue
from ..answer import BOATS, NO_DIP
from ..wording import percent, short

NAMED = 3  # stocks in a sentence
VERBS = dict(zip(PREFIXES, BOATS.values(), strict=True))  # by whether effort is displaced


def counted(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"


def _change(before: float, after: float) -> str:
    if percent(before) == percent(after):
        return f"stays at {percent(after)}"
    return f"{'rises' if after > before else 'falls'} from {percent(before)} to {percent(after)}"


def _points(change: float) -> str:
    return f"{round(100 * change):+d}".replace("-", "−").replace("+0", "0")


@dataclass(frozen=True)
class MapAnswer:
    plan: MapPlan

    @cached_property
    def totals(self) -> pd.DataFrame:
        return self.plan.totals.set_index("design")

    @property
    def measure(self) -> str:
        """With prices the total catch is weighted by them, and so it is revenue."""
        return "revenue" if has_revenue(self.plan.chart.stocks) and len(self.plan.stocks) > 1 else "catch"

    @property
    def prefix(self) -> str:
        """Of the columns for the boats that the design was chosen for."""
        return PREFIXES[self.plan.terms.displaced]

    @property
    def baseline(self) -> str:
        return "today's reserves" if self.plan.sites["today"].any() else "no reserve"

    @cached_property
    def picked(self) -> pd.DataFrame:
        """The sites that the search chose to close."""
        return self.plan.sites[self.plan.sites["best"] > self.plan.rules.kept]

    @cached_property
    def is_as_today(self) -> bool:
        return self.plan.sites["best"].equals(self.plan.sites["today"])

    @property
    def scope(self) -> str:
        plan, terms = self.plan, self.plan.terms
        limits = [
            f"{'at least' if terms.target else 'at most'} {100 * terms.reserve:g}% of the habitat closed"
        ]
        limits += [f"a cost of at most {terms.budget:,.10g}"] if terms.budget is not None else []
        limits += [f"every stock above {100 * terms.min_biomass:g}% of its unfished spawning"] * (
            terms.min_biomass > 0
        )
        limits += [f"today's reserves {'free to reopen' if terms.free_today else 'kept'}"] * bool(
            plan.sites["today"].any()
        )
        in_a_list = " and ".join(filter(None, [", ".join(limits[:-1]), limits[-1]]))
        return (
            f"For {counted(len(plan.stocks), 'stock')} on {len(plan.sites):,} sites, we sought the most "
            f"{self.measure} in the long run if the boats that are shut out {VERBS[terms.displaced]}, "
            f"with {in_a_list}."
        )

    def _missed_floor(self) -> list[str]:
        plan = self.plan
        if plan.best.meets_floor:
            return []
        spawning = plan.designs[plan.designs["design"] == BEST].set_index("name")[self.prefix + SPAWNING]
        short_of_it = spawning[spawning < plan.terms.min_biomass].sort_values()
        # Rounded down, so that none seems to reach the floor.
        named = [
            f"{short(name)} at {np.floor(100 * left):.0f}%" for name, left in short_of_it.head(NAMED).items()
        ]
        more = f" and {len(short_of_it) - NAMED} more below it" if len(short_of_it) > NAMED else ""
        return [
            f"No design {'can meet' if plan.best.is_proved else 'was found that meets'} the floor of "
            f"{100 * plan.terms.min_biomass:g}% of unfished spawning. "
            f"The nearest leaves {', '.join(named)}{more}."
        ]

    def _design(self) -> str:
        sites, share = self.plan.sites, self.totals["share"]
        subject = "The best design found" if self.plan.best.meets_floor else "That design"
        if self.is_as_today:
            return f"{subject} closes {'nothing more than is closed today' if share[TODAY] else 'no site'}."
        change = sites["best"] - sites["today"]
        closes, reopens = int((change > 0).sum()), int((change < 0).sum())
        deeds = [f"closes {counted(closes, 'more site' if share[TODAY] else 'site')}"] * bool(closes)
        deeds += [f"reopens {counted(reopens, 'site')}"] * bool(reopens)
        return f"{subject} {' and '.join(deeds)}, for {percent(share[BEST])} of the habitat in all."

    def _effects(self) -> list[str]:
        today, best = self.totals.loc[TODAY], self.totals.loc[BEST]
        if self.is_as_today:
            return [
                f"The {self.measure} settles at {percent(best[CATCH])} of MSY, and the spawning stock at "
                f"{percent(best[SPAWNING])} of unfished."
            ]
        ours, other = self.prefix, PREFIXES[not self.plan.terms.displaced]
        sentences = [
            f"If the boats {VERBS[self.plan.terms.displaced]}, the long-run {self.measure} "
            f"{_change(today[CATCH], best[ours + CATCH])} of MSY, and spawning "
            f"{_change(today[SPAWNING], best[ours + SPAWNING])} of unfished. If they "
            f"{VERBS[not self.plan.terms.displaced]}, these reach {percent(best[other + CATCH])} and "
            f"{percent(best[other + SPAWNING])}."
        ]
        dip, year = best[f"{ours}dip_below_today"], best[f"{ours}year_overtakes"]
        if dip >= NO_DIP and best[ours + CATCH] > today[CATCH] + SLIGHT:
            wait = (
                f"more than {self.plan.terms.years:g} years"
                if np.isnan(year)
                else counted(max(round(year), 1), "year")
            )
            sentences.append(f"First the {self.measure} is up to {percent(dip)} lower, for {wait}.")
        return sentences

    def _why_less(self) -> list[str]:
        """Why a design that catches less than today's is still the best."""
        today, best, rules = self.totals.loc[TODAY], self.totals.loc[BEST], self.plan.rules
        if (
            percent(best[self.prefix + CATCH]) == percent(today[CATCH])
            or best[self.prefix + CATCH] > today[CATCH]
        ):
            return []
        causes = {
            "the floor": today[f"least_{SPAWNING}"] < rules.floor,
            "the target": rules.is_target and today["share"] < rules.share,
            "the locks": (rules.kept > self.plan.sites["today"]).any(),
        }
        named = " and ".join(cause for cause, holds in causes.items() if holds)
        return [f"That loss is the price of {named}."] if named else []

    @property
    def sentences(self) -> list[str]:
        return [*self._missed_floor(), self._design(), *self._effects(), *self._why_less()]

    @property
    def rivals(self) -> str:
        """The proposal with the most catch, if there are any."""
        proposed = self.totals.loc[list(self.plan.chart.sites.proposals)]
        if proposed.empty:
            return ""
        name = proposed[self.prefix + CATCH].idxmax()
        subject, row = f"The proposal {short(name)} gives", proposed.loc[name]
        if len(proposed) > 1:
            subject = f"Of the {len(proposed)} proposals, {short(name)} gives the most {self.measure}:"
        return (
            f"{subject} {percent(row[self.prefix + CATCH])} of MSY, with {percent(row['share'])} closed and "
            f"{percent(row[self.prefix + SPAWNING])} of the unfished spawning."
        )

    @property
    def firmness(self) -> str:
        gains, firm = self.plan.trials.catch_gains, (self.picked["choice"] == FIRMLY_CLOSED).sum()
        trials = f"{counted(gains.size, 'trial')} with other inputs"
        if self.picked.empty:
            wanted = int((self.plan.trials.chosen > 0)[self.plan.rules.kept < 1].sum())
            others = counted(wanted, "other site") if wanted else "no other site"
            return f"In {trials}, {others} came up for closing."
        verdict = (
            f"Of the {len(self.picked):,} chosen sites, {firm or 'none'} {'is' if firm < 2 else 'are'} firm"
        )
        if len(self.picked) == 1:
            verdict = f"The chosen site is {'firm' if firm else 'not firm'}"
        low, high = _points(gains.min()), _points(gains.max())
        return (
            f"{verdict}. Firm means closed in at least {FIRM:.0%} of {trials}. In those, the design changes "
            f"the {self.measure} by {low if low == high else f'{low} to {high}'} points of MSY."
        )

    @property
    def direction(self) -> str:
        """Which way the matrix was read, and what hangs on that."""
        turned = self.plan.transposed
        read = (
            "Columns are sources of larvae, by --transpose"
            if self.plan.chart.transposed
            else "Rows are sources of larvae"
        )
        if not (turned.changes_much or turned.costs_much):
            return f"{read}. If the matrix were the other way round, the best design would not change much."
        if not turned.costs_much:
            return (
                f"{read}. If the matrix were the other way round, other sites would be chosen, but they "
                f"would add less than {100 * SMALL_LOSS:g} points of MSY."
            )
        return (
            f"{read}. If the matrix were the other way round, the best design would change much. This one "
            f"would then give {percent(turned.ours)} of MSY, where {percent(turned.its_own)} can be had, so "
            "check the direction."
        )

    @property
    def search(self) -> str:
        """How far the design may be from the very best."""
        best = self.plan.best
        if best.is_proved:
            return "Every allowed design was tried, so none does better."
        if not best.meets_floor:
            return "The search is not a proof, so a design that comes nearer to the floor may exist."
        gain = (
            "nothing that shows"
            if best.fractional_gain < SLIGHT / 10
            else f"{100 * best.fractional_gain:.1f} points of MSY"
        )
        return (
            "The search is not a proof. As a guide to what it may have missed, the best design found that "
            f"may close parts of sites adds {gain}."
        )

    @cached_property
    def breaches(self) -> dict[str, list[str]]:
        """The proposals that do each thing which the search was not allowed to."""
        rules, found = self.plan.rules, dict[str, list[str]]()
        for name, design in self.plan.chart.sites.proposals.items():
            row, is_added = self.totals.loc[name], design > rules.kept
            deeds = {
                "close less than the target": rules.is_target and row["share"] < rules.share - SLACK,
                "close more than the limit": not rules.is_target and row["share"] > rules.share + SLACK,
                "cost more than the budget": rules.budget is not None and row["cost"] > rules.budget,
                "leave open some water that is locked in or closed today": (design < rules.kept).any(),
                "close a site that is locked out": is_added[rules.barred].any(),
                "close parts of sites": (design[is_added] < 1).any(),
                "miss the floor": row[f"{self.prefix}least_{SPAWNING}"] < rules.floor,
            }
            for words in (words for words, is_done in deeds.items() if is_done):
                found.setdefault(words, []).append(name)
        return found

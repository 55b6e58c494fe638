"""The answer for a map in a minute's reading: which sites to close, what that does, and how firm it is."""

from collections.abc import Sequence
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
from ..wording import NAMED, percent, short

SITES_NAMED = 10  # in a sentence
STILL_TO_COME = 0.02  # of MSY; if a path ends further from its equilibrium, the answer says so
VERBS = dict(zip(PREFIXES, BOATS.values(), strict=True))  # by whether effort is displaced


def counted(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"


def _in_a_list(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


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
    def label(self) -> str:
        return "best found" if self.plan.best.meets_floor else "nearest found"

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
        share, floor = f"{100 * terms.reserve:g}%", f"{100 * terms.min_biomass:g}%"
        within = f"from {share} to {100 * plan.best.most:.1f}%" if terms.target else f"at most {share}"
        limits = [f"{within} of the habitat closed"]
        if terms.budget is not None:
            limits.append(f"a cost of at most {terms.budget:,.10g}")
        if terms.min_biomass:
            limits.append(f"every stock above {floor} of its unfished spawning")
        if plan.sites["today"].any():
            limits.append(f"today's reserves {'free to reopen' if terms.free_today else 'kept'}")
        return (
            f"For {counted(len(plan.stocks), 'stock')} on {len(plan.sites):,} sites, we sought the most "
            f"{self.measure} in the long run if the boats that are shut out {VERBS[terms.displaced]}, "
            f"with {_in_a_list(limits)}."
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
        return f"{subject} {' and '.join(deeds)}, so that {percent(share[BEST])} of the habitat is closed."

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
        last = self.plan.paths[self.plan.paths["design"] == BEST][ours + CATCH].iloc[-1]
        if best[ours + CATCH] - last > STILL_TO_COME:
            sentences.append(
                f"In year {self.plan.terms.years:g} the {self.measure} is still only {percent(last)} of MSY."
            )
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
        named = _in_a_list([cause for cause, holds in causes.items() if holds])
        return [f"That loss is the price of {named}."] if named else []

    def _why_no_more(self) -> list[str]:
        """If the design closes nothing because it could not."""
        rules = self.plan.rules
        fits = (rules.room > 0) & (rules.size @ rules.kept + rules.room <= self.plan.best.most + SLACK)
        cost = rules.cost @ rules.kept + rules.cost * (1 - rules.kept)
        if not fits.any():
            return ["No further site fits within the share and the locks."]
        is_affordable = rules.budget is None or (cost[fits] <= rules.budget).any()
        return [] if is_affordable else ["No further site fits within the budget."]

    @property
    def sentences(self) -> list[str]:
        return [
            *self._missed_floor(),
            self._design(),
            *self._effects(),
            *self._why_less(),
            *self._why_no_more(),
        ]

    @property
    def to_close(self) -> str:
        """The first of the sites that the design closes, by name."""
        sites = self.plan.sites[self.plan.sites["best"] > self.plan.sites["today"]]
        sites = sites.sort_values("chosen", ascending=False, kind="stable")
        labels = [short(row.get("name") or row["site"]) for row in sites.head(SITES_NAMED).to_dict("records")]
        more = [f"{len(sites) - SITES_NAMED:,} more"] if len(sites) > SITES_NAMED else []
        subject = "The site to close is" if len(sites) == 1 else "The sites to close are"
        return f"{subject} {_in_a_list(labels + more)}." if labels else ""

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
        deeds = [words for words, names in self.breaches.items() if name in names]
        is_ahead = deeds and row[self.prefix + CATCH] > self.totals.loc[BEST, self.prefix + CATCH]
        return (
            f"{subject} {percent(row[self.prefix + CATCH])} of MSY, with {percent(row['share'])} closed and "
            f"{percent(row[self.prefix + SPAWNING])} of the unfished spawning."
        ) + (f" That beats the search, which was not allowed to {' or '.join(deeds)}." if is_ahead else "")

    @property
    def firmness(self) -> str:
        gains, firm = self.plan.trials.catch_gains, (self.picked["choice"] == FIRMLY_CLOSED).sum()
        varied = "errors in the matrix" + (" and values from your ranges" if self.plan.trials.ranged else "")
        trials = f"{counted(gains.size, 'trial')} with {varied}"
        if self.picked.empty:
            wanted = int((self.plan.trials.chosen > 0)[self.plan.rules.kept < 1].sum())
            others = counted(wanted, "further site") if wanted else "no further site"
            return f"In {trials}, {others} came up for closing."
        verdict = (
            f"Of the {len(self.picked):,} chosen sites, {firm or 'none'} {'is' if firm < 2 else 'are'} firm"
        )
        if len(self.picked) == 1:
            verdict = f"The chosen site is {'firm' if firm else 'not firm'}"
        no_ranges = (
            "" if self.plan.trials.ranged else " Your stocks have no ranges, so that leaves out much doubt."
        )
        low, high = _points(gains.min()), _points(gains.max())
        change = low if low == high else f"{low} to {high}"
        return (
            f"{verdict}. Firm means closed in at least {FIRM:.0%} of {trials}. In the trials, the "
            f"design changes the {self.measure} by {change} points of MSY.{no_ranges}"
        )

    @property
    def direction(self) -> str:
        """Which way the matrix was read, and what hangs on that."""
        turned, is_by_columns = self.plan.transposed, self.plan.chart.transposed
        read = (
            "Columns are sources of larvae, by --transpose" if is_by_columns else "Rows are sources of larvae"
        )
        if turned is None:
            then = "a stock could not live on it"
        elif turned.costs_much:
            then = (
                f"the best design would change much. This one would then give {percent(turned.ours)} of MSY, "
                f"where {percent(turned.its_own)} can be had, so check the direction"
            )
        elif turned.loses_the_floor:
            then = "this design would miss the floor, which another would meet, so check the direction"
        elif turned.changes_much:
            then = f"other sites would be chosen, but would add under {100 * SMALL_LOSS:g} points of MSY"
        else:
            then = "the best design would not change much"
        return f"{read}. If the matrix were the other way round, {then}."

    @property
    def search(self) -> str:
        """How far the design may be from the very best."""
        best = self.plan.best
        if best.is_proved:
            aim = f"gives more {self.measure}" if best.meets_floor else "comes nearer to the floor"
            return f"Every design that keeps the rules was tried, and none {aim}."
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

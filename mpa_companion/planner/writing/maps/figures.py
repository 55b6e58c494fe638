"""The figures of a plan on a map."""

from typing import Any

import numpy as np

from ....plots.panels import Lines, SiteMap
from ...computing.maps.planning import FIRMLY_CLOSED, MapPlan
from ...computing.maps.scores import BEST, CATCH, NONE, PREFIXES, SPAWNING, TODAY
from ..wording import short
from .answer import VERBS, MapAnswer

MOST_RINGED = 300  # sites; on a larger map the rings would hide the colours
MOST_PATHS = 5  # proposals in the figure; the files have them all
POLEWARD = 85  # degrees, beyond which a map is stretched no further
FISH = "spawning, % of unfished"


def _map(plan: MapPlan, z: Any, zlabel: str, title: str, top: float = 100, **marked: Any) -> SiteMap:
    """`z` is a share. Each of the `marked` is a label, with whether each site gets that ring."""
    places: Any = plan.chart.sites.places
    (x, outlines), y, looks = places.as_drawn, places.y, dict[str, Any]()
    if places.in_degrees:
        latitude = min(abs(y.mean()), POLEWARD)
        looks = {
            "xlabel": "degrees east",
            "ylabel": "degrees north",
            "aspect": 1 / np.cos(np.radians(latitude)),
        }
    marks = {
        label: (x[has_it], y[has_it])
        for label, has_it in marked.items()
        if has_it.any() and x.size <= MOST_RINGED
    }
    return SiteMap(
        x, y, plan.rules.size, 100 * z, zlabel, title, marks, outlines=outlines, zlim=(0, top), **looks
    )


def maps(plan: MapPlan) -> dict[str, list[SiteMap]]:
    """None, if the sites have no coordinates."""
    if plan.chart.sites.places is None:
        return {}
    sites, share = plan.sites, plan.totals.set_index("design")["share"]
    best = "The best design found" if plan.best.meets_floor else "The nearest design"
    is_firm = (sites["choice"] == FIRMLY_CLOSED).to_numpy()
    is_picked = sites["best"].to_numpy() > plan.rules.kept
    closed, top_export = "% of the site closed", max(100 * sites["exports"].max(), 1e-9)
    return {
        "designs": [
            _map(plan, sites["today"], closed, f"Today: {share[TODAY]:.0%} closed"),
            _map(plan, sites["best"], closed, f"{best}: {share[BEST]:.0%} closed"),
        ],
        "reasons": [
            _map(plan, sites["exports"], "% of all exported larvae", "Where larvae come from", top_export),
            _map(
                plan,
                sites["chosen"],
                "% of the trials",
                "How often each site is closed",
                **{"chosen, firm": is_firm, "chosen, not firm": is_picked & ~is_firm},
            ),
        ],
    }


def map_size(plan: MapPlan) -> tuple[float, float]:
    """In inches, for two maps side by side."""
    panel = _map(plan, 0, "", "")
    tallness = panel.aspect * np.ptp(panel.y) / (np.ptp(panel.x) or 1e-9)
    return 10.0, float(np.clip(4 * tallness + 0.6, 2.2, 5.0))


def _label(name: str) -> str:
    """A label that starts with an underscore would stay out of the legend."""
    return "best found" if name == BEST else f" {short(name)}" if name.startswith("_") else short(name)


def _points(designs: Any, prefix: str) -> tuple[Any, Any]:
    return 100 * designs[prefix + SPAWNING], 100 * designs[prefix + CATCH]


def frontier(plan: MapPlan) -> list[Lines]:
    """First the part of the curve that lies near the designs, and then all of it."""
    answer, proposals = MapAnswer(plan), list(plan.chart.sites.proposals)
    totals, curve = answer.totals, plan.curve
    marked = {"today": totals.loc[TODAY], "best found": totals.loc[BEST]}
    rivals = {
        "proposals": totals.loc[proposals],
        "random, with the best's share": plan.random_totals[plan.random_totals["share_of"] == BEST],
        "no reserve": totals.loc[[NONE] if plan.sites["today"].any() else []],
    }
    near = curve.head(max((curve["share"] <= totals["share"].max()).sum() + 1, 2))
    rows = (near, marked | {label: rows for label, rows in rivals.items() if len(rows)}), (curve, marked)
    return [
        Lines(
            None,
            {"the most catch found at each share": _points(part, prefix)},
            FISH,
            f"{answer.measure}, % of MSY",
            f"If the boats {VERBS[displaced]}",
            {label: _points(designs, prefix) for label, designs in marks.items()},
            labels=[(f"{row['share']:.0%}", *_points(row, prefix)) for _, row in part[1:-1].iterrows()],
        )
        for part, marks in rows
        for displaced, prefix in PREFIXES.items()
    ]


def shown_proposals(plan: MapPlan) -> list[str]:
    """Those with the most catch, if there are too many to draw."""
    answer = MapAnswer(plan)
    catch = answer.totals.loc[list(plan.chart.sites.proposals), answer.prefix + CATCH]
    return [name for name in catch.index if name in catch.nlargest(MOST_PATHS).index]


def paths(plan: MapPlan) -> list[Lines]:
    by_design, panels = dict(list(plan.paths.groupby("design", sort=False))), []
    for measure, label in ((CATCH, f"{MapAnswer(plan).measure}, % of MSY"), (SPAWNING, FISH)):
        names, curves = [BEST, TODAY, *shown_proposals(plan)], []
        labels = list(map(_label, names))
        labels = (
            labels
            if len(set(labels)) == len(labels)
            else [f"{at}. {text}" for at, text in enumerate(labels, 1)]
        )
        for prefix in PREFIXES.values():
            curves.append(
                {
                    text: 100 * by_design[name][prefix + measure]
                    for name, text in zip(names, labels, strict=True)
                }
            )
        values = [list(each.values()) for each in curves]
        low, high = np.min(values), np.max(values)
        ylim = (low, high) if high - low > 1 else (low - 1, high + 1)
        panels += [
            Lines(plan.terms.times, each, "years from now", label, f"If the boats {verb}", ylim=ylim)
            for each, verb in zip(curves, VERBS.values(), strict=True)
        ]
    return panels

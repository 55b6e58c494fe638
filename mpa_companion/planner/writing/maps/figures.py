"""The figures of a plan on a map."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ....plots.panels import Lines, SiteMap
from ...computing.maps.planning import FIRMLY_CLOSED, MapPlan
from ...computing.maps.scores import BEST, CATCH, NONE, PREFIXES, SPAWNING, TODAY
from ..page import picture
from ..wording import short
from .answer import VERBS, MapAnswer

MOST_RINGED = 300  # sites; on a larger map the rings would hide the colours
MOST_PATHS = 5  # proposals in the figure; the files have them all
MOST_LABELLED, LONGEST_ID = 12, 14  # sites, and characters
WIDTH, LOWEST = 5.2, 2.4  # inches, for half of the page
POLEWARD = 85  # degrees, beyond which a map is stretched no further
FISH = "spawning, % of unfished"


def _map(plan: MapPlan, z: Any, zlabel: str, title: str, top: float = 100) -> SiteMap:
    """`z` is a share."""
    places: Any = plan.chart.sites.places
    x, outlines = places.as_drawn
    panel = SiteMap(x, places.y, plan.rules.size, 100 * z, zlabel, title, outlines=outlines, zlim=(0, top))
    if not places.in_degrees:
        return panel
    latitude = np.radians(min(abs(places.y.mean()), POLEWARD))
    return replace(panel, xlabel="degrees east", ylabel="degrees north", aspect=1 / np.cos(latitude))


def _ringed(panel: SiteMap, sites: pd.DataFrame, is_ringed: pd.Series, which: str) -> SiteMap:
    """With a ring round these sites, and their ids, unless they would hide the map."""
    if not is_ringed.any() or len(sites) > MOST_RINGED:
        return panel
    labels = sites["site"].str[:LONGEST_ID].where(is_ringed, "") if is_ringed.sum() <= MOST_LABELLED else []
    rings = {"_": (panel.x[is_ringed], panel.y[is_ringed])}
    return replace(panel, title=f"{panel.title}; {which} are ringed", marks=rings, names=list(labels))


def maps(plan: MapPlan) -> dict[str, list[SiteMap]]:
    """There are none if the sites have no coordinates."""
    if plan.chart.sites.places is None:
        return {}
    sites, share = plan.sites, plan.totals.set_index("design")["share"]
    closed, top_export = "% of the site closed", max(100 * sites["exports"].max(), 1e-9)
    best = _map(plan, sites["best"], closed, f"The {MapAnswer(plan).label}: {share[BEST]:.0%} closed")
    by_trials = _map(plan, sites["chosen"], "% of the trials", "How often each site is closed")
    return {
        "today": [_map(plan, sites["today"], closed, f"Today: {share[TODAY]:.0%} closed")],
        "best": [_ringed(best, sites, sites["best"] > sites["today"], "new sites")],
        "exports": [_map(plan, sites["exports"], "% of all exports", "Where larvae come from", top_export)],
        "chosen": [_ringed(by_trials, sites, sites["choice"] == FIRMLY_CLOSED, "firm ones")],
    }


def map_size(plan: MapPlan) -> tuple[float, float]:
    """In inches. The height follows the shape of the map, with room for its labels."""
    panel = _map(plan, 0, "", "")
    tallness = panel.aspect * np.ptp(panel.y) / (np.ptp(panel.x) or 1e-9)
    return WIDTH, float(np.clip(0.7 * WIDTH * tallness + 0.5, LOWEST, WIDTH))


def _points(designs: Any, prefix: str) -> tuple[Any, Any]:
    return 100 * designs[prefix + SPAWNING], 100 * designs[prefix + CATCH]


def frontier(plan: MapPlan, displaced: bool) -> list[Lines]:
    """First the part of the curve that lies near the designs, and then all of it."""
    answer, prefix = MapAnswer(plan), PREFIXES[displaced]
    totals, curve = answer.totals, plan.curve
    marked = {"today": totals.loc[TODAY], answer.label: totals.loc[BEST]}
    rivals = {
        "proposals": totals.loc[list(plan.chart.sites.proposals)],
        "random designs": plan.random_totals[
            (plan.random_totals["share_of"] == BEST) & (plan.random_totals["share"] > 0)
        ],
        "no reserve": totals.loc[[NONE] if plan.sites["today"].any() else []],
    }
    near = curve.head(max((curve["share"] <= totals["share"].max()).sum() + 1, 2))
    parts = {
        f"If the boats {VERBS[displaced]}": (
            near,
            marked | {name: rows for name, rows in rivals.items() if len(rows)},
        ),
        "The whole curve": (curve, marked),
    }
    return [
        Lines(
            None,
            {"at each share": _points(part, prefix)},
            FISH,
            f"{answer.measure}, % of MSY",
            title,
            {label: _points(designs, prefix) for label, designs in marks.items()},
            labels=[(f"{row['share']:.0%}", *_points(row, prefix)) for _, row in part[1:-1].iterrows()],
        )
        for title, (part, marks) in parts.items()
    ]


def shown_proposals(plan: MapPlan) -> list[str]:
    """Those with the most catch, if there are too many to draw."""
    answer = MapAnswer(plan)
    catch = answer.totals.loc[list(plan.chart.sites.proposals), answer.prefix + CATCH]
    return [name for name in catch.index if name in catch.nlargest(MOST_PATHS).index]


def _labels(plan: MapPlan) -> dict[str, str]:
    """Of the paths that are drawn. One that starts with an underscore would stay out of the legend."""
    labels = {BEST: MapAnswer(plan).label, TODAY: TODAY}
    for name in shown_proposals(plan):
        text = short(name).lstrip("_")
        labels[name] = f"{text} ({len(labels) - 1})" if text in ("", *labels.values()) else text
    return labels


def paths(plan: MapPlan, displaced: bool) -> list[Lines]:
    """Each measure has the same scale for both kinds of effort."""
    labels, panels = _labels(plan), []
    drawn, title = plan.paths[plan.paths["design"].isin(list(labels))], f"If the boats {VERBS[displaced]}"
    for measure, axis in ((CATCH, f"{MapAnswer(plan).measure}, % of MSY"), (SPAWNING, FISH)):
        values = 100 * drawn[[prefix + measure for prefix in PREFIXES.values()]].to_numpy()
        ylim = values.min(), max(values.max(), values.min() + 1)
        column = 100 * drawn[PREFIXES[displaced] + measure]
        curves = {label: column[drawn["design"] == name] for name, label in labels.items()}
        panels.append(Lines(plan.terms.times, curves, "years from now", axis, title, ylim=ylim))
    return panels


def pictures(plan: MapPlan) -> dict[str, str]:
    """Each is half as wide as the page, so that a phone can stack them."""
    drawn = {name: picture(panels, row_size=map_size(plan)) for name, panels in maps(plan).items()}
    for displaced, verb in VERBS.items():
        for make in (frontier, paths):
            drawn[f"{make.__name__}_{verb}"] = picture(
                make(plan, displaced), columns=1, row_size=(WIDTH, 2.8)
            )
    return drawn

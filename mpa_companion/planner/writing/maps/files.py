"""The files of a plan on a map: its tables, its sites for a GIS, and a page to read them by."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from mpa_core.life_histories import TRAITS

from ....files import checksums
from ....files.pages import template
from ....files.staging import require_replaceable, staged
from ....files.text import write_csv
from ...computing.maps import firmness
from ...computing.maps.planning import DOUBTFULLY_OPEN, Chart, MapPlan
from ...computing.maps.scores import BEST, NONE
from ...computing.plan_tables import EFFORTS, is_given
from ...computing.sureness import GUESSED_STEEPNESS
from ...computing.uncertainty import MOVEMENT_FACTOR
from ..answer import BOATS
from ..page import LISTED
from ..plan_files import is_from_the_first_release
from ..workbook import write_workbook
from . import figures
from .answer import MapAnswer

TABLES = (
    "designs",
    "sites",
    "design_totals",
    "design_paths",
    "design_stock_paths",
    "curve",
    "random_designs",
)
GEOJSON = "sites.geojson"
FILES = (*(f"{name}.csv" for name in TABLES), GEOJSON, "plan.html", "plan.xlsx")
DIGITS, SITE_DIGITS = 6, 10  # a place needs more
EXPORTERS = 10  # sites on the page


def _tables(plan: MapPlan) -> dict[str, pd.DataFrame]:
    def yearly(paths: pd.DataFrame) -> pd.DataFrame:
        return paths[(paths["year"] % 1 == 0) | (paths["year"] == plan.terms.years)]

    tables = (
        plan.designs,
        plan.sites,
        plan.totals,
        yearly(plan.paths),
        yearly(plan.stock_paths),
        plan.curve,
        plan.random,
    )
    return dict(zip(TABLES, tables, strict=True))


def names_for(chart: Chart) -> list[str]:
    """The FILES that this map gets. Coordinates in km say nothing of where on Earth it lies."""
    places = chart.sites.places
    return [name for name in FILES if name != GEOJSON or places and (places.collection or places.in_degrees)]


def require_room(chart: Chart, out: Path) -> None:
    """Refuse now what would be refused after minutes of planning."""
    require_replaceable((out / name for name in names_for(chart)), is_from_the_first_release)


def _geojson(plan: MapPlan) -> dict[str, Any]:
    """The user's own features with our columns added, or else points."""
    places: Any = plan.chart.sites.places
    east = (places.x + 180) % 360 - 180
    points = [
        {"geometry": {"type": "Point", "coordinates": [round(x, 8), y]}}
        for x, y in zip(east, places.y, strict=True)
    ]
    ours = (
        plan.sites.drop(columns=["lon", "lat", "x_km", "y_km"], errors="ignore")
        .dropna(axis=1)
        .round(SITE_DIGITS)
    )
    features = []
    for feature, columns in zip(
        places.collection.get("features", points), ours.to_dict("records"), strict=True
    ):
        theirs = feature.get("properties") or {}
        # A GIS takes names that differ only in case for one, and no value of the user's may be lost.
        kept = {
            f"input_{name}" if name.casefold() in columns else name: value
            for name, value in theirs.items()
            if name not in columns or value != columns[name] and str(value) != columns[name]
        }
        features.append({**feature, "type": "Feature", "properties": columns | kept})
    return {**places.collection, "type": "FeatureCollection", "features": features}


def _page(plan: MapPlan, command: str) -> str:
    answer, sites = MapAnswer(plan), plan.sites
    in_question = sites[(sites["best"] != sites["today"]) | (sites["choice"] == DOUBTFULLY_OPEN)]
    in_question = in_question.sort_values(["best", "chosen", "exports"], ascending=False, kind="stable")
    return template("map_plan.html").render(
        plan=plan,
        answer=answer,
        years=plan.terms.years,
        cautions=plan.warnings,
        command=command,
        pictures=figures.pictures(plan),
        efforts=EFFORTS,
        boats=BOATS,
        labels={NONE: "no reserve", BEST: answer.label},
        totals=answer.totals.drop([] if sites["today"].any() else NONE).to_dict("index"),
        by_stock={name: rows.to_dict("records") for name, rows in plan.designs.groupby("design", sort=False)},
        stocks=plan.stocks.to_dict("records"),
        has_sizes=is_given(plan.chart.stocks, "K"),
        noted=plan.chart.stocks.table.query("note != ''").head(LISTED).to_dict("index"),
        in_question=in_question.head(LISTED).to_dict("records"),
        questioned=len(in_question),
        exporters=sites[sites["exports"] > 0].nlargest(EXPORTERS, "exports").to_dict("records"),
        drawn=figures.shown_proposals(plan),
        traits=TRAITS,
        firmness=firmness,
        guessed_steepness=GUESSED_STEEPNESS,
        movement_factor=MOVEMENT_FACTOR,
        tables=TABLES,
        has_geojson=GEOJSON in names_for(plan.chart),
    )


def write_map_plan(plan: MapPlan, out: Path, command: str) -> None:
    """Write the FILES into the folder `out`, all or none. `command` made the plan."""
    tables = _tables(plan)
    with staged(out, is_from_the_first_release) as scratch:
        for name, table in tables.items():
            write_csv(table, scratch / f"{name}.csv", SITE_DIGITS if name == "sites" else DIGITS)
        if GEOJSON in names_for(plan.chart):
            (scratch / GEOJSON).write_text(
                json.dumps(_geojson(plan), allow_nan=False) + "\n", encoding="utf-8"
            )
        write_workbook(tables, scratch / "plan.xlsx")
        (scratch / "plan.html").write_text(_page(plan, command), encoding="utf-8")
    # An earlier plan's would show the wrong design. One that has been edited is the user's own.
    earlier = out / GEOJSON
    is_ours = earlier.is_file() and checksums.digest(earlier) == checksums.entries(out).get(GEOJSON)
    if is_ours and GEOJSON not in names_for(plan.chart):
        earlier.unlink()

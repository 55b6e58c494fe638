"""A small map, as files."""

from pathlib import Path

import numpy as np
import pandas as pd

from mpa_companion.planner import read_stocks
from mpa_companion.planner.reading.maps.chart import read_chart
from mpa_companion.planner.reading.maps.files import Reading
from mpa_companion.planner.reading.maps.sites import SiteFile

STOCKS = """name,natural_mortality,growth_k,age_mature,age_caught,steepness,f_over_fmsy,msy
Cod,0.2,0.2,4,4,0.5,2,30
Ling,0.3,0.2,3,3,0.6,1.5,10
"""
IDS = [1, 2, 3, 4, 5, 6]
SITES = pd.DataFrame(
    {
        "site": IDS,
        "habitat": [2.5, 1, 3, 1.5, 2, 4],
        "closed": [0, 0, 0, 0.5, 0, 0],
        "cost": [5, 1, 2, 4, 3, 6],
        "x_km": [0, 6, 11, 18, 25, 30],
        "y_km": [0, 2.5, 1, 3, 0, 2],
        "east": [0, 0, 0, 0.25, 1, 0.5],
    }
)
_X = SITES["x_km"].to_numpy()
LARVAE = pd.DataFrame(
    (np.exp(-abs(_X - _X[:, None] - 7) / 9) / 10).round(4), IDS, IDS
)  # a current to the east
LINKS = LARVAE.rename_axis(index="id1", columns="id2").stack().reset_index(name="value")


def written(sites=SITES, larvae=LARVAE, stocks=STOCKS, name="sites.csv"):
    """Write the three files, from tables or text, and return the words of the command that plans them."""
    for file, content in {"stocks.csv": stocks, name: sites, "larvae.csv": larvae}.items():
        if isinstance(content, pd.DataFrame):
            content = content.to_csv(index=file == "larvae.csv" and "id1" not in content)
        Path(file).write_bytes(content if isinstance(content, bytes) else content.encode())
    return ["plan", "stocks.csv", "--sites", name, "--larvae", "larvae.csv", "--out", "out"]


def charted(*contents, name="sites.csv", renamed=None, **options):
    written(*contents, name=name)
    file, stocks = (
        SiteFile.open(Path(name), renamed or {}, None, Reading()),
        read_stocks("stocks.csv", on_a_map=True),
    )
    return read_chart(
        stocks, file, options.pop("larvae", ["larvae.csv"]), Reading(), renamed=renamed, **options
    )


def squares(sites=SITES, corner=(-5.0, 50.0), side=0.1):
    """The sites as GeoJSON polygons in a row."""
    features = []
    for place, properties in enumerate(sites.drop(columns=["x_km", "y_km"]).to_dict("records")):
        x, y = corner[0] + place * side, corner[1]
        ring = [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]
        features.append(
            {
                "type": "Feature",
                "properties": properties,
                "geometry": {"type": "Polygon", "coordinates": [ring]},
            }
        )
    return {"type": "FeatureCollection", "features": features}

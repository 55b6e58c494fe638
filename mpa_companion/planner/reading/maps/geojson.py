"""A GeoJSON file, as a table of its features' properties and the place of each."""

import json
import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from mpa_core.numerics import Array

from ....files.errors import InputError
from ....files.text import decode
from ..table import Table
from .places import KM_IN_A_DEGREE, KM_IN_A_METRE, Places, beside, could_be_degrees

LONGEST_WHOLE_NUMBER = 300  # digits; a float holds no more
# How deep in lists each kind of geometry keeps its runs of points.
DEPTHS = {
    "Point": -1,
    "MultiPoint": 0,
    "LineString": 0,
    "MultiLineString": 1,
    "Polygon": 1,
    "MultiPolygon": 2,
}


class _Shape(NamedTuple):
    runs: list[Array]  # of points, each in a row
    signs: list[int]  # for each run: 1 for a polygon's outline, -1 for a hole, and 0 for anything else


def is_json(raw: bytes) -> bool:
    return bool(re.match(rb'[\xef\xbb\xbf\xff\xfe\0\s]*\{[\0\s]*"', raw))


def _finite(text: str) -> float | None:
    return value if math.isfinite(value := float(text)) else None


def _whole(text: str) -> int | None:
    return int(text) if len(text) < LONGEST_WHOLE_NUMBER else None


def read_collection(raw: bytes, encoding: str | None) -> dict[str, Any]:
    try:
        collection = json.loads(
            decode(raw, encoding), parse_float=_finite, parse_constant=_finite, parse_int=_whole, strict=False
        )
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno} is not valid GeoJSON ({error.msg})") from None
    except RecursionError:
        raise InputError("this is nested too deeply to be GeoJSON") from None
    features = collection.get("features")
    if collection.get("type") != "FeatureCollection" or not isinstance(features, list):
        raise InputError("this is not a GeoJSON FeatureCollection; export the sites from your GIS as GeoJSON")
    for number, feature in enumerate(features, 1):
        if not isinstance(feature, dict) or not isinstance(feature.get("properties") or {}, dict):
            raise InputError(f"feature {number} is not a GeoJSON Feature")
    return collection


def _cell(value: Any) -> Any:
    """JSON can spell half of a character, which no file could be written with."""
    return value.encode(errors="replace").decode() if isinstance(value, str) else value


def as_table(collection: Mapping[str, Any]) -> Table:
    """A feature's own id is the column "feature id"."""
    records = [
        {"feature id": feature.get("id"), **(feature.get("properties") or {})}
        for feature in collection["features"]
    ]
    headers = list(dict.fromkeys(name for record in records for name in record if record[name] is not None))
    rows = [
        (number, [_cell(record.get(name)) for name in headers]) for number, record in enumerate(records, 1)
    ]
    return Table([_cell(name).strip() for name in headers], rows, ",")


def _shape(geometry: Any) -> _Shape:
    kind, pieces = geometry["type"], geometry["coordinates"]
    for _ in range(max(DEPTHS.values()) - DEPTHS[kind]):
        pieces = [pieces]
    runs = [np.array([point[:2] for point in run], dtype=float) for piece in pieces for run in piece]
    if not runs or not all(run.shape[1:] == (2,) and np.isfinite(run).all() for run in runs):
        raise ValueError
    signs = [(-1 if place else 1) * ("Polygon" in kind) for piece in pieces for place in range(len(piece))]
    return _Shape(runs, signs)


def _centre_and_area(shape: _Shape) -> tuple[float, float, float]:
    """In the file's units, by the shoelace formula. With no area, the centre is the points' mean."""
    origin, area, moment = shape.runs[0][0], 0.0, np.zeros(2)
    for run, sign in zip(*shape, strict=True):
        here = run - origin
        after = np.roll(here, -1, axis=0)
        triangles = (here[:, 0] * after[:, 1] - after[:, 0] * here[:, 1]) / 2
        triangles = triangles * sign * np.sign(triangles.sum())  # whichever way the ring winds
        area, moment = area + triangles.sum(), moment + triangles @ (here + after) / 3
    x, y = origin + moment / area if area > 0 else np.vstack(shape.runs).mean(axis=0)
    return x, y, area if area > 0 else np.nan


def _in_one_piece(shape: _Shape) -> _Shape:
    first = shape.runs[0][0, 0]
    return shape._replace(runs=[np.column_stack([beside(run[:, 0], first), run[:, 1]]) for run in shape.runs])


def places_of(collection: Mapping[str, Any]) -> tuple[Places | None, list[str]]:
    """The features' places, if any has a geometry, and warnings about them."""
    shapes, geometries = [], [feature.get("geometry") for feature in collection["features"]]
    if not any(geometries):
        return None, []
    for number, geometry in enumerate(geometries, 1):
        try:
            shapes.append(_shape(geometry))
        except (KeyError, TypeError, ValueError):
            raise InputError(f"feature {number} has no polygon, line or point that can be read") from None
    in_degrees = could_be_degrees(*np.vstack([run for shape in shapes for run in shape.runs]).T)
    if in_degrees:
        shapes = list(map(_in_one_piece, shapes))
    else:
        shapes = [shape._replace(runs=[KM_IN_A_METRE * run for run in shape.runs]) for shape in shapes]
    x, y, area = np.transpose(list(map(_centre_and_area, shapes)))
    if in_degrees:
        area = area * KM_IN_A_DEGREE**2 * np.cos(np.radians(y))
    outlines = [[run for run, sign in zip(*shape, strict=True) if sign > 0] for shape in shapes]
    in_metres = (
        "the coordinates are not degrees, so they are taken to be metres on the ground; "
        "if they are not, export the file in WGS 84 (EPSG:4326)"
    )
    places = Places(x, y, in_degrees, area, outlines if all(outlines) else (), collection)
    return places, [] if in_degrees else [in_metres]

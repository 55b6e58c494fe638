"""A `SiteMap` panel on matplotlib's axes."""

from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection

from mpa_core.numerics import Array

from .panels import SiteMap

ALL_DISCS, LARGEST_MEAN_DISC, SMALLEST_DISC = 2400, 60, 3  # areas, in square points
MANY = 300  # sites, beyond which their edges would hide their colours
NAME_GAP, HALF_A_LETTER = 9, 2  # in points; the gap clears a ring
RINGS = (("o", "black"), ("s", "#E6219B"), ("D", "#009E73"))


def _polygons(ax: Any, outlines: Any, z: Array, colours: dict[str, Any], edges: dict[str, Any]) -> Any:
    """The largest go underneath, so that a site within another's hole stays in view."""
    rings = [(ring, value) for rings, value in zip(outlines, z, strict=True) for ring in rings]
    rings.sort(key=lambda each: -np.ptp(each[0], axis=0).prod())
    shapes = PolyCollection([ring for ring, _ in rings], cmap=colours["cmap"], **edges)
    shapes.set_array([value for _, value in rings])
    shapes.set_clim(colours.get("vmin"), colours.get("vmax"))
    return ax.add_collection(shapes)


def _write_names(ax: Any, panel: SiteMap, x: Array, y: Array) -> None:
    """Each goes on the side of its site that faces away from the nearest others."""
    places = x + 1j * panel.aspect * y
    for site, name in enumerate(panel.names):
        from_others = places[site] - places[places != places[site]]
        away = np.angle((from_others / abs(from_others) ** 3).sum())  # the nearest push hardest
        look = {"textcoords": "offset points", "ha": "center", "va": "center", "fontsize": 6.5}
        offset = (
            (NAME_GAP + HALF_A_LETTER * len(name)) * np.cos(away),
            (NAME_GAP + HALF_A_LETTER) * np.sin(away),
        )
        ax.annotate(name, (x[site], y[site]), offset, parse_math=False, **look)


def draw_sites(ax: Any, panel: SiteMap) -> dict[str, Any]:
    """The artists by label. Values of both signs get a colour scale that is white at zero."""
    x, y, size, z = (
        np.ravel(each).astype(float) for each in np.broadcast_arrays(panel.x, panel.y, panel.size, panel.z)
    )
    mean_disc = min(ALL_DISCS / x.size, LARGEST_MEAN_DISC)
    areas = np.maximum(mean_disc * size / (size.mean() or 1), SMALLEST_DISC)
    reach = np.nanmax(abs(z))
    colours: dict[str, Any] = (
        {"cmap": "RdBu", "vmin": -reach, "vmax": reach} if np.nanmin(z) < 0 else {"cmap": "viridis"}
    )
    if panel.zlim:
        colours = {"cmap": "YlGnBu", "vmin": panel.zlim[0], "vmax": panel.zlim[1]}
    edges = {"edgecolors": "#555555", "linewidths": 0.4 if x.size <= MANY else 0.1}
    if panel.outlines:
        artists = {"_map": _polygons(ax, panel.outlines, z, colours, edges)}
    else:
        artists = {"_map": ax.scatter(x, y, areas, z, **edges, **colours)}
    _write_names(ax, panel, x, y)
    for (label, places), (marker, colour) in zip(panel.marks.items(), RINGS, strict=False):
        look = {"marker": marker, "facecolors": "none", "edgecolors": colour, "linewidths": 1.1}
        artists[label] = ax.scatter(*places, 3.6 * mean_disc, **look)
    for label, (from_x, from_y, east, north) in panel.arrows.items():
        tail, head = (from_x, from_y), (from_x + east, from_y + north)
        ax.annotate(
            "", head, tail, arrowprops={"arrowstyle": "-|>", "color": "#555555", "shrinkA": 0, "shrinkB": 0}
        )
        ax.annotate(label, tail, (0, 4), textcoords="offset points", color="#555555", parse_math=False)
        ax.update_datalim([tail, head])
    ax.set(xlabel=panel.xlabel, ylabel=panel.ylabel)
    ax.margins(0.12 if panel.zlim else 0.06)  # the maps of designs need room for names
    ax.set_aspect(panel.aspect, adjustable="datalim")
    if panel.zlim:
        ax.locator_params(nbins=5)  # degrees are long numbers
    return artists

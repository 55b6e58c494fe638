"""What a figure shows, as data. The picture and its CSV are both made from these."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from mpa_core.numerics import Array

Series = Iterator[tuple[str, tuple[Array, ...]]]


def _flat(*coordinates: Any) -> tuple[Array, ...]:
    return tuple(np.ravel(values).astype(float) for values in np.broadcast_arrays(*coordinates))


def label_text(label: Any) -> str:
    return f"{label:.12g}" if isinstance(label, float) else str(label)


def _label_with_text(panel: Any, *fields: str) -> None:
    """Let a label be a number, or anything else that prints."""
    for name in fields:
        given = getattr(panel, name)
        if not hasattr(given, "items"):
            raise TypeError(f'{name} must map each label to its values, as in {{"catch": values}}')
        labelled = {label_text(label): values for label, values in given.items()}
        if len(labelled) < len(given.keys()):
            raise ValueError(f"two labels in {name} read the same")
        object.__setattr__(panel, name, labelled)


@dataclass(frozen=True)
class Lines:
    """Curves against x.

    `curves` and `right` (on a second axis) map a label to y, or to its own (x, y). `marks` maps a label to
    points (x, y). `note` is written above the panel, as for an extinct stock. `guides` maps a label to an x
    at which a vertical line is drawn. `ylim` fixes the vertical axis, so that panels can share it.
    `labels` are (text, x, y), written beside those points wherever there is room. `baseline` is a y at
    which a thin level line is drawn.
    """

    x: Any
    curves: Mapping[str, Any]
    xlabel: str
    ylabel: str
    title: str = ""
    marks: Mapping[str, Any] = field(default_factory=dict)
    right: Mapping[str, Any] = field(default_factory=dict)
    logx: bool = False
    logy: bool = False
    note: str = ""
    guides: Mapping[str, float] = field(default_factory=dict)
    ylim: tuple[float, float] | None = None
    labels: Sequence[tuple[str, float, float]] = ()
    baseline: float | None = None

    def __post_init__(self) -> None:
        _label_with_text(self, "curves", "marks", "right", "guides")

    def series(self) -> Series:
        for label, y in {**self.curves, **self.right}.items():
            has_own_x = isinstance(y, tuple) and len(y) == 2
            yield label, _flat(*y) if has_own_x else _flat(self.x, y)
        for label, points in self.marks.items():
            yield label, _flat(*points)


@dataclass(frozen=True)
class HeatMap:
    """z, shaped (y, x), as colour. Maps with the same `zlabel` in a row share a scale.

    `levels` maps a label to a value of z whose contour is drawn.
    """

    x: Any
    y: Any
    z: Any
    xlabel: str
    ylabel: str
    zlabel: str
    title: str = ""
    marks: Mapping[str, Any] = field(default_factory=dict)
    levels: Mapping[str, float] = field(default_factory=dict)
    logx: bool = False
    logy: bool = False

    def __post_init__(self) -> None:
        _label_with_text(self, "marks", "levels")

    def series(self) -> Series:
        yield self.zlabel, _flat(np.ravel(self.x), np.ravel(self.y)[:, None], self.z)
        for label, points in self.marks.items():
            yield label, _flat(*points)


@dataclass(frozen=True)
class SiteMap:
    """Sites as discs, with an area that goes with `size`, and `z` as colour. x and y have the same scale.

    `marks` maps a label to the places (x, y) that get a ring. `arrows` maps a label to (x, y, dx, dy).
    `outlines` has each site's rings of points, to draw in place of its disc. `zlim` fixes the ends of the
    colours, which then run from pale to dark. `aspect` stretches y, as for degrees. `names` label the sites.
    """

    x: Any
    y: Any
    size: Any
    z: Any
    zlabel: str
    title: str = ""
    marks: Mapping[str, Any] = field(default_factory=dict)
    arrows: Mapping[str, Any] = field(default_factory=dict)
    xlabel: str = "km east"
    ylabel: str = "km north"
    outlines: Sequence[Sequence[Any]] = ()
    zlim: tuple[float, float] | None = None
    aspect: float = 1.0
    names: Sequence[str] = ()

    def __post_init__(self) -> None:
        _label_with_text(self, "marks", "arrows")

    def series(self) -> Series:
        yield self.zlabel, _flat(self.x, self.y, self.z)
        yield "size", _flat(self.x, self.y, self.size)
        for label, points in self.marks.items():
            yield label, _flat(*points)


@dataclass(frozen=True)
class Paths3D:
    """Trajectories and marked points, each as label: (x, y, z)."""

    paths: Mapping[str, Any]
    labels: tuple[str, str, str]
    title: str = ""
    marks: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        _label_with_text(self, "paths", "marks")

    def series(self) -> Series:
        for label, points in {**self.paths, **self.marks}.items():
            yield label, _flat(*points)


Panel = Lines | HeatMap | SiteMap | Paths3D


def as_list(panels: Any) -> list[Any]:
    listed = list(panels) if np.iterable(panels) else [panels]
    if not listed or not all(isinstance(panel, Panel) for panel in listed):
        raise TypeError(f"expected one or more Lines, HeatMap, SiteMap or Paths3D panels, not {panels!r:.60}")
    return listed


def panel_letter(index: int) -> str:
    return chr(ord("a") + index)


def plotted_data(panels: Sequence[Panel]) -> pd.DataFrame:
    """One row per plotted point: panel, series, x, y, and z where there is one."""
    frames = [
        pd.DataFrame({"panel": panel_letter(i), "series": label, **dict(zip("xyz", points, strict=False))})
        for i, panel in enumerate(panels)
        for label, points in panel.series()
    ]
    return pd.concat(frames, ignore_index=True)

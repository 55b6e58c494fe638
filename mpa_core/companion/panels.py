"""What a figure shows, as data. The picture and its CSV are both made from these."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..numerics import Array

Series = Iterator[tuple[str, tuple[Array, ...]]]


def _flat(*coordinates: Any) -> tuple[Array, ...]:
    return tuple(np.ravel(values).astype(float) for values in np.broadcast_arrays(*coordinates))


@dataclass(frozen=True)
class Lines:
    """Curves against x.

    `curves` and `right` (on a second axis) map a label to y, or to its own (x, y). `marks` maps a label to
    points (x, y). `note` is written above the panel, as for an extinct stock.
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

    def series(self) -> Series:
        for label, y in {**self.curves, **self.right}.items():
            yield label, _flat(*y) if isinstance(y, tuple) else _flat(self.x, y)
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

    def series(self) -> Series:
        yield self.zlabel, _flat(np.ravel(self.x), np.ravel(self.y)[:, None], self.z)
        for label, points in self.marks.items():
            yield label, _flat(*points)


@dataclass(frozen=True)
class Paths3D:
    """Trajectories and marked points, each as label: (x, y, z)."""

    paths: Mapping[str, Any]
    labels: tuple[str, str, str]
    title: str = ""
    marks: Mapping[str, Any] = field(default_factory=dict)

    def series(self) -> Series:
        for label, points in {**self.paths, **self.marks}.items():
            yield label, _flat(*points)


Panel = Lines | HeatMap | Paths3D


def as_list(panels: Any) -> list[Any]:
    return [panels] if isinstance(panels, Panel) else list(panels)


def plotted_data(panels: Sequence[Panel]) -> pd.DataFrame:
    """One row per plotted point: panel, series, x, y, and z where there is one."""
    frames = [
        pd.DataFrame({"panel": chr(97 + i), "series": label, **dict(zip("xyz", points, strict=False))})
        for i, panel in enumerate(panels)
        for label, points in panel.series()
    ]
    return pd.concat(frames, ignore_index=True)

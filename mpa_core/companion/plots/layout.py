"""Lay out a figure that will not change again, measuring each text once.

matplotlib's layout engines must allow for anything, so they find and measure every tick eight times over,
which takes longer than painting them. Lengths here are in inches.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FixedFormatter, FixedLocator
from matplotlib.transforms import ScaledTranslation

LINE = 0.14  # the height of a line of text
TICK = 7 / 72  # from an axis to its numbers
LABEL_GAP = 4 / 72  # from the numbers to the axis label
TITLE = 6 / 72 + LINE
MARGIN = 0.06  # around each panel
BAR_GAP, BAR_WIDTH = 0.12, 0.11  # of a colour bar
# Each side's outward direction, and the middle of that edge as a share of the axes.
SIDES = {"left": ((-1, 0), (0, 0.5)), "right": ((1, 0), (1, 0.5)), "bottom": ((0, -1), (0.5, 0))}


@dataclass
class Cell:
    """One panel's axes, with any second vertical axis or colour bar on its right."""

    ax: Any
    twin: Any = None
    bar: Any = None


def _width(figure: Figure, text: str, font: Any) -> float:
    canvas: Any = figure.canvas
    width, _, _ = canvas.get_renderer().get_text_width_height_descent(text, font, ismath=False)
    return width / figure.dpi


def _fix_ticks(axis: Any) -> list[str]:
    """Keep the ticks that are in view now, and return their texts."""
    places, formatter = np.asarray(axis.get_majorticklocs()), axis.get_major_formatter()
    texts = np.array(formatter.format_ticks(places))
    scale = axis.get_transform()
    low, high = np.sort(scale.transform(axis.get_view_interval()))
    in_view = abs(scale.transform(places) - (low + high) / 2) <= (high - low) * (0.5 + 1e-9)
    fixed = FixedFormatter(texts[in_view].tolist())
    fixed.set_offset_string(formatter.get_offset())
    axis.set_major_locator(FixedLocator(places[in_view]))
    axis.set_major_formatter(fixed)
    return texts[in_view].tolist()


def _fix_axis(axis: Any, side: str) -> tuple[float, float]:
    """Fix the ticks and the label. Return how far they reach from the axes, and the widest number."""
    figure, font = axis.figure, axis.label.get_fontproperties()
    longest = max(_fix_ticks(axis), key=len, default="")
    widest = _width(figure, longest, font) if longest else 0
    to_label = TICK + (LINE if side == "bottom" else widest) + LABEL_GAP
    outwards, middle = SIDES[side]
    shift = ScaledTranslation(*np.multiply(outwards, to_label), figure.dpi_scale_trans)
    axis.set_label_coords(*middle, transform=axis.axes.transAxes + shift)
    return to_label + LINE * len(axis.label.get_text().splitlines()), widest


def _room_around(cell: Cell) -> tuple[float, float, float]:
    """What the panel needs on its left, on its right, and below."""
    left, _ = _fix_axis(cell.ax.yaxis, "left")
    below, widest = _fix_axis(cell.ax.xaxis, "bottom")
    right = widest / 2  # the last number may stand at the very end
    if cell.twin:
        right, _ = _fix_axis(cell.twin.yaxis, "right")
    if cell.bar:
        right = BAR_GAP + BAR_WIDTH + _fix_axis(cell.bar.yaxis, "right")[0]
    return left, right, below


def lay_out(figure: Figure, cells: list[Cell], columns: int) -> None:
    """Give the panels one size, in rows of so many columns, under the figure's legend."""
    figure.set_layout_engine(None)
    rows = -(-len(cells) // columns)
    room = np.zeros((rows * columns, 3))
    room[: len(cells)] = [_room_around(cell) for cell in cells]
    left, right, below = (MARGIN + side.reshape(rows, columns) for side in room.T)
    left, right, below = left.max(axis=0), right.max(axis=0), below.max(axis=1)  # by column, and by row
    above = MARGIN + TITLE + LINE * max(cell.ax.get_title("left").count("\n") for cell in cells)

    width, height = figure.get_size_inches()
    top = min((legend.get_window_extent().y0 / figure.dpi for legend in figure.legends), default=height)
    panel_width = (width - left.sum() - right.sum()) / columns
    panel_height = (top - below.sum()) / rows - above
    lefts = np.cumsum(left + panel_width + right) - panel_width - right
    bottoms = top - np.cumsum(above + panel_height + below) + below

    def place(ax: Any, x: float, y: float, span: float) -> None:
        ax.set_position((x / width, y / height, span / width, panel_height / height))

    for index, cell in enumerate(cells):
        row, column = divmod(index, columns)
        place(cell.ax, lefts[column], bottoms[row], panel_width)  # a twin follows it
        if cell.bar:
            cell.bar.set_box_aspect(None)
            place(cell.bar, lefts[column] + panel_width + BAR_GAP, bottoms[row], BAR_WIDTH)

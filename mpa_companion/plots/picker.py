"""Close sites by hand: a button for each, and a picture that follows them."""

from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets as widgets
import numpy as np

from mpa_core.numerics import Array

from .drawing import Drawing, as_png
from .panels import as_list
from .showing import Showing

PICKER_SIZE, DPI = (7.5, 3.6), 100  # inches for a panel, and dots in one


class SitePicker(Showing):
    """`view` takes a 0 or a 1 for each site, and returns panels. The first of the `designs` is the start."""

    def __init__(self, view: Callable[[Array], Any], designs: Mapping[str, Any]) -> None:
        shapes = {np.shape(design) for design in designs.values()}
        if len(shapes) != 1 or len(shapes.pop()) != 1 or not np.isin(list(designs.values()), (0, 1)).all():
            raise ValueError("each design needs a 0 or a 1 for every site, and there must be at least one")
        self.view, self._setting = view, False
        self.sites = [
            widgets.ToggleButton(
                value=bool(is_closed),
                description=str(number),
                tooltip=f"Close or reopen site {number}",
                layout={"width": "46px"},
            )
            for number, is_closed in enumerate(next(iter(designs.values())), 1)
        ]
        self.metadata, self.in_words = {}, f"<buttons to close {len(self.sites)} sites>"
        self.image, self.message = widgets.Image(), widgets.HTML()
        self._draw()  # an error here is not caught, so it fails a batch run
        self.buttons = {name: widgets.Button(description=name, layout={"width": "auto"}) for name in designs}
        for button in self.buttons.values():
            button.on_click(lambda button: self.set(designs[button.description]))
        for site in self.sites:
            site.observe(self._redraw, "value")
        self._lay_out(self.sites, self.buttons.values())

    @property
    def closed(self) -> Array:
        return np.array([site.value for site in self.sites], dtype=float)

    def _draw(self) -> None:
        for site in self.sites:
            site.button_style = "primary" if site.value else ""
        self.panels = as_list(self.view(self.closed))
        self.image.value = as_png(Drawing(self.panels, columns=1, row_size=PICKER_SIZE).finished(), DPI)

    def _redraw(self, _: Any = None) -> None:
        if self._setting:
            return
        try:
            self._draw()
            self.image.layout.visibility, self.message.value = "visible", ""
        except Exception as error:  # a reader's own view may raise anything
            self._fail(error)

    def set(self, design: Any) -> None:
        """Press the buttons of a whole design, and draw once."""
        self._setting = True
        try:
            for site, is_closed in zip(self.sites, design, strict=True):
                site.value = bool(is_closed)
        finally:
            self._setting = False
        self._redraw()

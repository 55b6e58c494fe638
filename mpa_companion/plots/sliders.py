"""Explorers: sliders that redraw a picture.

The picture is an Image widget fed by observers. An Output widget, as `interact` uses, can hang papermill
and hides exceptions from it.
"""

import html
import inspect
from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets as widgets

from ..files.staging import unused_path
from .controls import Control
from .controls import Slider as Slider
from .live import LiveFigure
from .panels import as_list
from .showing import Showing, error_html

PIXELS_PER_LETTER = 7


class Explorer(Showing):
    """Displays as live controls in Jupyter, and as its first picture anywhere else."""

    def __init__(
        self,
        view: Callable[..., Any],
        sliders: Mapping[str, Slider],
        start: Mapping[str, float],
        presets: Mapping[str, Mapping[str, float]],
        reference: Mapping[str, float],
        command: Callable[[dict[str, float]], str] | None = None,
    ) -> None:
        for preset, values in presets.items():
            for name in values.keys() - sliders.keys():
                raise ValueError(f"the preset {preset!r} sets {name}, which has no slider")
        self.view, self.sliders, self.presets, self._command = view, sliders, presets, command
        self._start, self.reference, self._setting = dict(start), dict(reference), False
        self.metadata, self.in_words = {}, f"<explorer of {', '.join(sliders)}>"
        self.restarted: Callable[[], None] = lambda: None  # called once new data have been drawn, or failed
        label = PIXELS_PER_LETTER * max((len(f"{s.name} ({name})") for name, s in sliders.items()), default=0)
        self._controls = {
            name: Control(
                slider,
                name,
                start[name],
                [p[name] for p in (reference, *presets.values()) if name in p],
                label,
            )
            for name, slider in sliders.items()
        }
        self.controls = {name: control.exact for name, control in self._controls.items()}
        # An error here is not caught, so it fails a batch run.
        self.panels = as_list(view(**start))
        self._live = LiveFigure(self.panels if start == reference else as_list(view(**reference)))
        self.image = widgets.Image(value=self._live.png(self.panels))
        self.message = widgets.HTML(self._status())
        actions: dict[str, Callable[..., Any]] = {
            **{
                name: lambda values=values: self.set(**{**reference, **values})
                for name, values in presets.items()
            },
            "Reset": lambda: self.set(**self._start),
            "Save picture": self.save,
        }
        self.buttons = {name: widgets.Button(description=name, layout={"width": "auto"}) for name in actions}
        for button in self.buttons.values():
            button.on_click(lambda button: actions[button.description]())
        for control in self.controls.values():
            # Drawing inside the observer lets the browser hold back all but the newest value of a drag.
            control.observe(self._redraw, "value")
        self._lay_out([control.row for control in self._controls.values()], self.buttons.values())

    @property
    def values(self) -> dict[str, float]:
        return {name: control.value for name, control in self.controls.items()}

    @property
    def has_failed(self) -> bool:
        return self.image.layout.visibility == "hidden"

    def _status(self) -> str:
        command = self._command(self.values) if self._command else ""
        return f"<code>{html.escape(command)}</code>" if command else ""

    def _redraw(self, _: Any = None) -> None:
        if self._setting:
            return
        try:
            self.panels = as_list(self.view(**self.values))
            self.image.value = self._live.png(self.panels)
            self.image.layout.visibility, self.message.value = "visible", self._status()
        except Exception as error:  # a reader's own view may raise anything
            self._fail(error)

    def set(self, **values: float) -> None:
        """Move several sliders, and draw once."""
        self._setting = True
        try:
            for name, value in values.items():
                self.controls[name].value = value
        finally:
            self._setting = False
        self._redraw()

    def restart(self) -> None:
        """Draw afresh, the reference too, after the data behind the view has changed."""
        self._command = None  # no command line stands for that data
        try:
            self._live = LiveFigure(as_list(self.view(**self.reference)))
            self._redraw()
        except Exception as error:  # a reader's own view may raise anything
            self._fail(error)
        self.restarted()

    def save(self) -> None:
        """Write the picture to the working folder, under a name that is not taken."""
        if self.has_failed:
            return
        path = unused_path("explorer-{}.png")
        try:
            path.write_bytes(self.image.value)
            self.message.value = f"Saved {path}. {self._status()}"
        except OSError as error:
            self.message.value = error_html(error)


def explore(
    view: Callable[..., Any], presets: Mapping[str, Mapping[str, float]] | None = None, /, **sliders: Slider
) -> Explorer:
    """Put sliders on the arguments of `view`, a function that returns `Lines` panels.

    Its default arguments are the starting values and the faint reference. `presets` maps a button's name
    to values.
    """
    arguments = inspect.signature(view).parameters
    for name in sliders:
        if name not in arguments or arguments[name].default is inspect.Parameter.empty:
            raise ValueError(f"{name} must be an argument of the view, with a default value")
    start = {name: arguments[name].default for name in sliders}
    return Explorer(view, sliders, start, presets or {}, start)

"""Upload a file of stocks in a notebook, and plan from it."""

import html
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

import ipywidgets as widgets

from ...files.errors import InputError
from ...files.staging import unused_path
from ...plots.showing import error_html
from ...plots.sliders import Explorer
from ..computing.planning import Plan
from ..reading.sheets import MAX_BYTES, require_within_limit
from ..reading.stocks import Stocks, read_stocks
from ..writing.plan_files import write_plan
from .button import UploadButton
from .choices import Choices, in_terms_of_controls

FAILURES = (ValueError, RuntimeError, OSError)
Result = TypeVar("Result")


class Desk:
    """Holds the current `stocks`. `options` go to `read_stocks` for each upload, unless overridden."""

    def __init__(self, stocks: Stocks, **options: Any) -> None:
        self._stocks: Stocks | None = stocks
        self._options, self._followers = options, list[Callable[[], Any]]()
        self._name, self._raw, self._size = stocks.file, b"", 0
        self.upload = UploadButton(
            accept=".csv,.tsv,.txt,.xlsx", description="Upload stocks", limit=MAX_BYTES
        )
        self.write = widgets.Button(description="Write the plan", layout={"width": "auto"})
        self.message, self.choices = widgets.HTML(), Choices(self._read)
        self.upload.observe(lambda change: self._take(change["new"][0]) if change["new"] else None, "value")

    @property
    def stocks(self) -> Stocks:
        """Those of the latest file. A failed upload leaves none, so no earlier plan can pass for it."""
        if self._stocks is None:
            raise InputError(f"{self._name} cannot be planned yet; see the message under the upload button")
        return self._stocks

    def follow(self, *refreshers: Callable[[], Any]) -> None:
        """Call each of these whenever the stocks change."""
        self._followers += refreshers

    def remember(self, compute: Callable[[], Result]) -> Callable[[], Result]:
        """`compute`, run only once for each version of the stocks."""
        remembered = cache(compute)
        self._followers.insert(0, remembered.cache_clear)
        return remembered

    def _take(self, file: Any) -> None:
        self._name, self._raw, self._size = file["name"], bytes(file["content"]), file["size"]
        self.choices.reset()
        self._read()

    def _read(self) -> None:
        self._stocks, self.write.disabled = None, True
        try:
            require_within_limit(self._size)  # the browser sends none of a larger file
            self.choices.offer(self._raw)
            stocks = replace(read_stocks(self._raw, **self.choices.over(self._options)), file=self._name)
            if stocks.usable.empty:
                raise InputError(f"no stock can be planned; the first is {stocks.table['note'].iloc[0]}")
            self._stocks, self.write.disabled = (
                replace(stocks, warnings=[*map(in_terms_of_controls, stocks.warnings)]),
                False,
            )
            lines = [f"{self._name}: {len(stocks.usable)} of {len(stocks.table)} rows can be planned."]
            lines += [f"Warning: {text}." for text in self._stocks.warnings]
            self.message.value = "<br>".join(map(html.escape, lines))
        except FAILURES as error:
            self.message.value = error_html(InputError(f"{self._name}: {in_terms_of_controls(str(error))}"))
        self.choices.show_read(self._stocks.sources if self._stocks else {})
        for refresh in self._followers:
            refresh()

    def attach(self, explorer: Explorer, make_plan: Callable[..., Plan]) -> Explorer:
        """Put the upload, its choices and a button that writes the plan above the explorer.

        `make_plan` takes the sliders' values.
        """

        def save(_: Any) -> None:
            try:
                name, folder = self.stocks.file, unused_path("plan-{}")
                write_plan(make_plan(**explorer.values), folder)
                self.message.value = html.escape(f"Wrote {folder / 'plan.html'} and its tables, for {name}.")
            except FAILURES as error:
                self.message.value = error_html(error)

        self.write.on_click(save)
        self._followers.insert(0, explorer.restart)
        buttons = widgets.HBox([self.upload, self.write])
        explorer.box.children = [buttons, self.message, self.choices.box, *explorer.box.children]
        return explorer

"""Upload a file of stocks in a notebook, and plan from it."""

import html
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from .._files.staging import unused_path
from ..companion.plots.sliders import Explorer, error_html
from .compute import Plan
from .output import write_plan
from .stocks import Stocks, read_stocks


class Desk:
    """Holds the current `stocks`. `options` go to `read_stocks` for each upload."""

    def __init__(self, stocks: Stocks, **options: Any) -> None:
        self.stocks, self._options = stocks, options

    def attach(self, explorer: Explorer, make_plan: Callable[..., Plan]) -> Explorer:
        """Add an upload button and one that writes the plan. `make_plan` takes the sliders' values."""
        self.upload = widgets.FileUpload(
            accept=".csv,.tsv,.txt,.xlsx", description="Upload stocks", layout={"width": "auto"}
        )
        self.write = widgets.Button(description="Write the plan", layout={"width": "auto"})
        self.message = widgets.HTML()

        def load() -> str:
            file = self.upload.value[0]
            stocks = read_stocks(bytes(file["content"]), **self._options)
            if stocks.usable.empty:
                raise ValueError(f"no stock can be planned; the first is {stocks.table['note'].iloc[0]}")
            self.stocks = stocks
            explorer.restart()
            return f"{file['name']}: {len(stocks.usable)} of {len(stocks.table)} rows can be planned."

        def save() -> str:
            folder = unused_path("plan-{}")
            write_plan(make_plan(**explorer.values), folder)
            return f"Wrote {folder / 'plan.html'} and plan.csv."

        def report(action: Callable[[], str]) -> None:
            try:
                self.message.value = html.escape(action())
            except (ValueError, RuntimeError, OSError) as error:
                self.message.value = error_html(error)

        self.upload.observe(lambda change: report(load) if change["new"] else None, "value")
        self.write.on_click(lambda _: report(save))
        explorer.box.children = [
            widgets.HBox([self.upload, self.write, self.message]),
            *explorer.box.children,
        ]
        return explorer

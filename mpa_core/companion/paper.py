"""A notebook's link to its parameters, claims and output folder."""

import ast
import base64
import html
import inspect
import io
import json
import os
import shlex
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from IPython.display import display
from matplotlib.figure import Figure

from .._files.errors import InputError
from .._files.text import nearest
from . import catalog
from .catalog import heading
from .plots.drawing import draw, house_style
from .plots.panels import as_list, plotted_data
from .plots.sliders import Explorer, Slider
from .verdicts import Finding, inline, library, overview, published_table
from .verdicts.card import card, source
from .verdicts.claim import Claim
from .verdicts.finding import NOT_APPLICABLE, REPRODUCED, VERDICTS
from .verdicts.judge import Judge

PRINT_DPI = 150


def _injected(namespace: Mapping[str, Any]) -> set[str]:
    """The names that papermill assigned. It only warns about one that the notebook does not have."""
    cells = [cell for cell in namespace.get("In", []) if cell.startswith("# Parameters\n")]
    nodes = ast.walk(ast.parse(cells[-1] if cells else ""))
    return {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}


def _say(lead: str, text: str) -> None:
    """Show a paragraph that opens in bold."""
    page = f"<p><b>{html.escape(lead)}</b> {html.escape(text)}</p>"
    display({"text/html": page, "text/plain": f"{lead} {text}"}, raw=True)


class Paper:
    """Checks the notebook's parameters, then saves and shows its figures, tables and verdicts.

    `namespace` is the notebook's `globals()`. Parameters that arrived as text are replaced there by numbers.
    """

    def __init__(self, key: str, namespace: dict[str, Any]) -> None:
        self._entry = catalog.entry(key)
        injected = _injected(namespace) - {"out"}
        names = [*self._entry.parameters, *sorted(injected)]
        self._values = self._entry.read({name: namespace[name] for name in names})
        namespace.update(self._values)
        self._changed = {
            name: value
            for name, value in self._entry.changed(self._values).items()
            if name in injected or value != self._entry.parameters[name].former
        }
        self._judge = Judge(self._entry, self._values)
        default = Path("build", "custom") if self._changed else Path("build")
        self.folder = Path(str(namespace.get("out") or os.environ.get("MPA_OUT") or default), key)
        self.folder.mkdir(parents=True, exist_ok=True)
        self._artifacts: dict[str, str] = {}
        self._verdicts: dict[str, dict[str, str]] = {}
        self._latest = ""
        self._explorers: dict[str, Explorer] = {}
        if self._changed:
            listed = ", ".join(f"{name} = {catalog.shown(value)}" for name, value in self._changed.items())
            _say(
                "Your parameters:", f"{listed}. The prose describes the defaults; the verdicts are for these."
            )
        for doubt in self._entry.doubts(self._values):
            _say("Warning:", f"{doubt}.")

    def _record(self, name: str, kind: str, data: pd.DataFrame | None) -> None:
        self._artifacts[name], self._latest = kind, name
        if data is not None:
            data.to_csv(self.folder / f"{name}.csv", index=False, float_format="%.8g", lineterminator="\n")
        _say(f"{heading(name)}.", self._entry.captions.get(name, ""))

    def _render(self, name: str, make: Callable[[], Figure]) -> None:
        figure, png = make(), io.BytesIO()
        with house_style():
            figure.savefig(png, format="png", dpi=PRINT_DPI, metadata={"Software": None})
            figure.set_layout_engine(None)  # the layout is done; "none" would still draw the PDF twice
            figure.savefig(self.folder / f"{name}.pdf", dpi=PRINT_DPI, metadata={"CreationDate": None})
        (self.folder / f"{name}.png").write_bytes(png.getvalue())
        bundle = {"image/png": base64.b64encode(png.getvalue()).decode(), "text/plain": f"<{heading(name)}>"}
        display(bundle, raw=True, metadata={"image/png": {"width": round(100 * figure.get_figwidth())}})

    def figure(
        self,
        name: str,
        panels: Any,
        columns: int | None = None,
        styles: Mapping[Any, Any] | None = None,
        letters: bool = True,
    ) -> None:
        """Draw panels, or take a finished matplotlib figure; save it as PNG, PDF and CSV; and show it."""
        if isinstance(panels, Figure):
            self._record(name, "schematic", None)
            self._render(name, lambda: panels)
        else:
            listed = as_list(panels)
            self._record(name, "figure", plotted_data(listed))
            self._render(name, lambda: draw(listed, columns, styles, letters))

    def table(self, name: str, rows: pd.DataFrame, digits: int = 5) -> None:
        """Save a table as CSV, and show it to so many significant digits."""
        self._record(name, "table", rows)
        options: Any = {"index": False, "na_rep": "–", "float_format": lambda value: f"{value:.{digits}g}"}
        display(
            {"text/html": rows.to_html(border=0, **options), "text/plain": rows.to_string(**options)},
            raw=True,
        )

    def explore(
        self, name: str, view: Callable[..., Any], presets: Mapping[str, Any] | None = None
    ) -> Explorer:
        """Put sliders on `view`, whose arguments are parameters of this notebook, and save its picture."""
        specs = [self._entry.parameters[argument] for argument in inspect.signature(view).parameters]
        sliders = {p.name: Slider(p.meaning.split(",")[0], *p.slider or []) for p in specs}
        start: dict[str, Any] = {p.name: self._values[p.name] for p in specs}

        def command(values: dict[str, float]) -> str:
            typed = {name: catalog.shown(value) for name, value in (self._values | values).items()}
            words = ["mpa", "reproduce", self._entry.key]
            for name, text in typed.items():
                words += ["-p", name, text] * (text != catalog.shown(self._entry.parameters[name].default))
            return shlex.join(words)

        explorer = Explorer(view, sliders, start, presets or {}, {p.name: p.default for p in specs}, command)
        self._record(name, "explorer", plotted_data(explorer.panels))
        (self.folder / f"{name}.png").write_bytes(explorer.image.value)
        self._explorers[name] = explorer
        return explorer

    def published(self, name: str) -> pd.DataFrame:
        """A table of published values from data/published, to set beside computed ones."""
        return published_table(name)

    def recorded_verdicts(self) -> pd.DataFrame:
        """The verdict on each of the papers' claims at their own parameters, from data/baselines."""
        rows = pd.read_csv(catalog.BASELINES / "verdicts.csv", keep_default_na=False)
        entries = rows["paper"].map(catalog.entry)
        return rows.assign(paper=[entry.title for entry in entries])[[entry.paper for entry in entries]]

    def recorded_overview(self) -> pd.DataFrame:
        """For each paper, how its conclusions fared and how many causes lie behind the disagreements."""
        papers = self.recorded_verdicts().groupby("paper", sort=False)
        return pd.DataFrame(
            {"paper": title} | overview.in_brief(rows.to_dict("records")) for title, rows in papers
        )

    def _show(self, row: dict[str, str], code: str = "") -> None:
        self._verdicts[row["id"]] = row | {"beside": self._latest}
        display(card(row, code), raw=True)

    def check(self, *claims: str | Claim) -> None:
        """Judge claims at this notebook's parameters: ours by their ids, or your own, made with `@claim`."""
        known = library.claims(self._entry.key)
        for each in claims:
            if isinstance(each, Claim):
                self._show(self._judge.row(each, listed=False), source(each))
            elif each in known:
                self._show(self._judge.row(known[each]), source(known[each]))
            else:
                hint = f"did you mean {nearest(str(each), known)}? " if known else ""
                raise InputError(
                    f"there is no claim {each!r}; {hint}make your own with @claim, and pass that"
                )

    def shared(self, name: str, *arguments: Any) -> Any:
        """A result that the claims use too: their function of this name, at these parameters."""
        for topic in library.topics(self._entry.key):
            if hasattr(topic, name):
                return getattr(topic, name)(self._judge.parameters, *arguments)
        raise InputError(f"the claims of {self._entry.key} share no result called {name!r}")

    def _words(self, id: str) -> Mapping[str, Any]:
        if not self._verdicts:
            _say(
                "Checks in cells.", "This notebook judges claims on its own grids. Ours use paper.check(id)."
            )
        return self._entry.claims.get(id, {"claim": id, "where": ""})

    def _inline(self, id: str, words: Mapping[str, Any], as_printed: Finding, after: Finding | None) -> None:
        self._show(self._judge.row(inline.as_claim(id, words, as_printed, after)) | {"cause": ""})

    def matches(self, id: str, computed: Any, corrected: Any = None) -> None:
        """Compare computed numbers with a claim's published ones, as printed and after its correction."""
        words = self._words(id)
        after = None if corrected is None else inline.compare(words, corrected)
        self._inline(id, words, inline.compare(words, computed), after)

    def spans(self, id: str, candidates: Any, **choices: Any) -> None:
        """Compare a published number with the values that plausible `choices` of an omitted input give."""
        words = self._words(id)
        self._inline(id, words, inline.bracket(words, candidates, choices), None)

    def holds(
        self, id: str, condition: Any, corrected: Any = None, unknown: str | None = None, **axes: Any
    ) -> None:
        """Judge a statement from booleans over the named `axes`. `unknown` names one that the paper omits."""
        after = None if corrected is None else inline.survey(corrected, axes)
        self._inline(id, self._words(id), inline.survey(condition, axes, unknown), after)

    def summary(self) -> None:
        """Sum up the verdicts, list what was left out, and record the run for the report."""
        order = {id: place for place, id in enumerate(library.claims(self._entry.key))}
        rows = sorted(self._verdicts.values(), key=lambda row: order.get(row["id"], len(order)))
        record = {
            "parameters": self._values,
            "changed": self._changed,
            "artifacts": self._artifacts,
            "claims": rows,
        }
        (self.folder / "run.json").write_text(json.dumps(record, indent=1), encoding="utf-8")
        if any(row["weight"] == "conclusion" for row in rows):
            for heading_, text in overview.in_brief(rows).items():
                _say(f"{heading_.capitalize()}:", f"{text}.")
        if rows:
            _say(f"All {len(rows)} claims:", f"{overview.tally(rows)}.")
        doubted = [row for row in rows if row["verdict"] not in (REPRODUCED, NOT_APPLICABLE)]
        for row in sorted(doubted, key=lambda row: VERDICTS.index(row["verdict"])):
            display(card(row), raw=True)
        done = self._verdicts.keys() | self._artifacts.keys()
        if left_out := [name for name in [*self._entry.captions, *order] if name not in done]:
            _say("Left out of this run:", f"{', '.join(left_out)}.")

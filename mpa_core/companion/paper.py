"""A notebook's link to its parameters, claims and output folder."""

import ast
import base64
import html
import inspect
import io
import json
import os
import shlex
from collections import Counter
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from IPython.display import display
from matplotlib.figure import Figure

from . import catalog, claims
from .catalog import heading
from .drawing import draw, house_style
from .panels import as_list, plotted_data
from .sliders import Explorer, Slider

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
        names = [*self._entry.parameters, *sorted(_injected(namespace) - {"out"})]
        self._values = self._entry.read({name: namespace[name] for name in names})
        namespace.update(self._values)
        self._changed = self._entry.changed(self._values)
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
        self, name: str, panels: Any, columns: int | None = None, styles: Mapping[str, Any] | None = None
    ) -> None:
        """Draw panels, or take a finished matplotlib figure; save it as PNG, PDF and CSV; and show it."""
        if isinstance(panels, Figure):
            self._record(name, "schematic", None)
            self._render(name, lambda: panels)
        else:
            listed = as_list(panels)
            self._record(name, "figure", plotted_data(listed))
            self._render(name, lambda: draw(listed, columns, styles))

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
        return pd.read_csv(catalog.DATA / "published" / f"{name}.csv", comment="#")

    def recorded_verdicts(self) -> pd.DataFrame:
        """The verdict on each of the papers' claims at their own parameters, from data/baselines."""
        rows = pd.read_csv(catalog.BASELINES / "verdicts.csv")
        entries = rows["paper"].map(catalog.entry)
        return rows.assign(paper=[entry.title for entry in entries])[[entry.paper for entry in entries]]

    def _judge(self, id: str, as_printed: tuple[str, str], corrected: tuple[str, str] | None) -> None:
        claim, (verdict, computed) = self._entry.claims[id], as_printed
        if corrected and verdict != claims.REPRODUCED:
            computed = f"as printed: {computed}; {claim['correction']}: {corrected[1]}"
            verdict = claims.CORRECTED if corrected[0] == claims.REPRODUCED else verdict
        if "published" in claim and self._changed.keys() - {"points"}:
            verdict = claims.NOT_APPLICABLE
        row = {"paper": self._entry.key, "id": id, "where": claim["where"], "claim": claim["claim"]}
        row |= {"published": claim.get("published", ""), "computed": computed, "verdict": verdict}
        self._verdicts[id] = row | {"note": claim.get("note", ""), "beside": self._latest}
        published = f" Published: {row['published']}." if row["published"] else ""
        evidence = f"{published} Computed: {computed}. {claim.get('note', '')}".rstrip()
        _say(f"{verdict}:", f"{row['claim']} ({row['where']}){evidence}")

    def matches(self, id: str, computed: Any, corrected: Any = None) -> None:
        """Compare computed numbers with a claim's published ones, as printed and after its correction."""
        claim = self._entry.claims[id]
        self._judge(
            id,
            claims.compare(claim, computed),
            None if corrected is None else claims.compare(claim, corrected),
        )

    def spans(self, id: str, candidates: Any, **choices: Any) -> None:
        """Compare a published number with the values that plausible `choices` of an omitted input give."""
        self._judge(id, claims.bracket(self._entry.claims[id], candidates, choices), None)

    def holds(
        self, id: str, condition: Any, corrected: Any = None, unknown: str | None = None, **axes: Any
    ) -> None:
        """Judge a statement from booleans over the named `axes`. `unknown` names one that the paper omits."""
        after = None if corrected is None else claims.survey(corrected, axes)
        self._judge(id, claims.survey(condition, axes, unknown), after)

    def summary(self) -> None:
        """Show the verdicts' counts and those that need a second look, and record the run for the report."""
        if missing := (self._entry.claims.keys() - self._verdicts.keys()) | (
            self._entry.captions.keys() - self._artifacts.keys()
        ):
            raise ValueError(f"these were never checked or drawn: {', '.join(sorted(missing))}")
        rows = list(self._verdicts.values())
        record = {
            "parameters": self._values,
            "changed": self._changed,
            "artifacts": self._artifacts,
            "claims": rows,
        }
        (self.folder / "run.json").write_text(json.dumps(record, indent=1), encoding="utf-8")
        counts = Counter(row["verdict"] for row in rows)
        if rows:
            _say(
                f"{len(rows)} claims:",
                ", ".join(f"{counts[v]} {v}" for v in claims.VERDICTS if counts[v]) + ".",
            )
        for verdict in (claims.FAILED, claims.CORRECTED, claims.OPEN):
            for row in (row for row in rows if row["verdict"] == verdict):
                _say(f"{verdict}:", f"{row['claim']} ({row['where']})")

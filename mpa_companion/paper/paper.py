"""A notebook's link to its parameters, claims and output folder."""

import html
import os
import re
import shlex
import sys
import uuid
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from IPython.display import display
from matplotlib.figure import Figure

from .. import catalog
from ..files.errors import InputError
from ..files.text import nearest
from ..plots.frontend import MARK
from ..plots.picker import PICKER_SIZE, SitePicker
from ..plots.showing import error_html
from ..plots.sliders import Explorer, Slider
from ..verdicts import Finding, inline, library, overview, published_table
from ..verdicts.card import card, source
from ..verdicts.claim import Claim
from ..verdicts.finding import NOT_APPLICABLE, REPRODUCED, VERDICTS
from ..verdicts.judge import Judge
from .explorers import explorer_of
from .frames import as_script
from .outputs import Output
from .record import Record
from .saving import save_explorer, save_figure, save_panels, save_table
from .settings import Settings


def _say(lead: str, text: str, is_caption: bool = False) -> None:
    """Show a paragraph that opens in bold."""
    mark = {"caption": True} if is_caption else {"lead": lead, "text": text}
    page = f"<p><b>{html.escape(lead)}</b> {html.escape(text)}</p>"
    display({"text/html": page, "text/plain": f"{lead} {text}"}, raw=True, metadata={MARK: mark})


class Paper:
    """Checks the notebook's parameters, then saves and shows its figures, tables and verdicts.

    `namespace` is the notebook's `globals()`. Parameters that arrived as text are replaced there by numbers.
    """

    def __init__(self, key: str, namespace: dict[str, Any]) -> None:
        self._settings = Settings(catalog.entry(key), namespace)
        self._entry, self._values = self._settings.entry, self._settings.values
        changed = self._settings.changed
        self._judge = Judge(self._entry, self._values)
        default = Path("build", "custom") if changed else Path("build")
        # `mpa reproduce` must find the files, whatever a reader's copy has as its `out`.
        choices = os.environ.get("MPA_RUN_FOLDER"), namespace.get("out"), os.environ.get("MPA_OUT"), default
        self.folder = Path(str(next(filter(None, choices))), key)
        self.folder.mkdir(parents=True, exist_ok=True)
        self._run = Record(self.folder, self._values, changed)
        self._own: set[str] = set()  # the ids of the reader's claims
        self._places: dict[str, str] = {}  # where each live output is shown
        self._latest = ""
        self._explorers: dict[str, Explorer] = {}
        if changed:
            listed = ", ".join(f"{name} = {catalog.shown(value)}" for name, value in changed.items())
            _say(
                "Your parameters:", f"{listed}. The prose describes the defaults; the verdicts are for these."
            )
        for doubt in self._entry.doubts(self._values):
            _say("Warning:", f"{doubt}.")
        if strangers := self._settings.strangers:
            _say(
                "Note:",
                f"{', '.join(strangers)}: not in the parameters cell, so taken as your own, unchecked.",
            )
        self._write_record()

    def _write_record(self) -> None:
        self._run.write()
        if self._run.withdraw_from_book():
            book, key = self.folder.parent, self._entry.key
            advice = f"To bring it back, run: mpa reproduce {key} --out {shlex.quote(str(book))}"
            _say(
                "Note:",
                f"This run differs from the book in {book}, which now leaves this chapter out. {advice}",
            )

    def _is_stale(self) -> bool:
        """Whether a parameter has moved since the set-up cell ran. If so, say it."""
        if moved := list(self._settings.stale()):
            then = ", ".join(f"{name} = {catalog.shown(self._values[name])}" for name in moved)
            advice = (
                "which earlier cells and the verdicts still use. Run again from the cell with Paper(...)."
            )
            _say(
                "The set-up cell is stale.",
                f"You have since changed {', '.join(moved)}. It ran with {then}, {advice}",
            )
        return bool(moved)

    def _introduce(self, name: str, caption: str) -> None:
        """Check a figure's or a table's name, and show its caption."""
        if not re.fullmatch(r"\w[\w .,()+=-]*", str(name)):
            raise InputError(f'{name!r} cannot be a file\'s name; use one like "my_figure"')
        self._is_stale()
        self._run.captions[name], self._latest = caption or self._entry.captions.get(name, ""), name
        heading, rest = catalog.titled(name, self._run.captions[name])
        _say(f"{heading}.", rest, is_caption=True)

    def figure(
        self,
        name: str,
        panels: Any,
        columns: int | None = None,
        styles: Mapping[Any, Any] | None = None,
        letters: bool = True,
        caption: str = "",
    ) -> None:
        """Draw panels, or take a finished matplotlib figure; save it as PNG, PDF and CSV; and show it."""
        self._introduce(name, caption)
        finished = getattr(panels, "figure", None)  # of a Figure, or of its Axes
        if isinstance(finished, Figure):
            self._display(name, save_figure(self._run, name, finished))
            if pyplot := sys.modules.get("matplotlib.pyplot"):
                pyplot.close(finished)  # or pyplot would show it again at the end of the cell
        else:
            self._display(name, save_panels(self._run, name, panels, columns, styles, letters))

    def table(self, name: str, rows: Any, digits: int = 5, caption: str = "") -> None:
        """Save a DataFrame, or what makes one, as CSV. Show it to so many significant digits."""
        self._introduce(name, caption)
        self._display(name, save_table(self._run, name, rows, digits))

    def _display(self, name: str, output: Output, update: bool = False) -> None:
        place = {"display_id": self._places[name], "update": update} if name in self._places else {}
        display(output.bundle, raw=True, metadata=output.metadata | {MARK: {"artifact": name}}, **place)
        self._write_record()

    def live(self, name: str, make: Callable[[], Any]) -> Callable[[], None]:
        """Save and show the table or the panels that `make` returns.

        The function that is returned saves and shows them afresh, or else removes them and says why.
        """
        self._places[name] = uuid.uuid4().hex

        def refresh() -> None:
            try:
                made = make()
                save = save_table if isinstance(made, pd.DataFrame) else save_panels
                output = save(self._run, name, made)
            except Exception as error:  # whatever it is, the old result must not stay up
                self._run.discard(name)
                output = Output({"text/html": error_html(error), "text/plain": str(error)}, {})
            self._display(name, output, update=True)

        first = make()
        (self.table if isinstance(first, pd.DataFrame) else self.figure)(name, first)
        return refresh

    def explore(
        self,
        name: str,
        view: Callable[..., Any],
        presets: Mapping[str, Any] | None = None,
        caption: str = "",
        **sliders: Slider,
    ) -> Explorer:
        """Put sliders on the arguments of `view`, and save its picture. `sliders` sets their ranges."""
        explorer = self._explorers[name] = explorer_of(self._settings, view, presets or {}, sliders)

        def save() -> None:
            save_explorer(self._run, name, explorer)
            self._write_record()

        explorer.metadata, explorer.restarted = {MARK: {"artifact": name}}, save
        self._introduce(name, caption)
        save()
        if os.environ.get("MPA_SLIDERS"):
            script = as_script(name, explorer, self._entry.telling.get(name, ()))
            (self.folder / f"{name}.js").write_text(script, encoding="utf-8")
            self._run.saved(f"{name}.js")
            self._run.write()
        return explorer

    def pick_sites(
        self, name: str, view: Callable[[Any], Any], designs: Mapping[str, Any], caption: str = ""
    ) -> SitePicker:
        """Give each site a button that closes it, and save the picture of the first of the `designs`."""
        picker = SitePicker(view, designs)
        picker.metadata = {MARK: {"artifact": name}}
        self._introduce(name, caption)
        save_panels(self._run, name, picker.panels, 1, None, True, PICKER_SIZE)
        self._write_record()
        return picker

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
        self._run.verdicts[row["id"]] = row | {"beside": self._latest}
        display(card(row, code), raw=True, metadata={MARK: {"claim": row["id"], "code": code}})
        self._run.write()

    def _show_own(self, claim: Claim, is_stale: bool) -> None:
        row = self._judge.row(claim, listed=False)
        if library.claims(self._entry.key).get(claim.id, claim) is not claim:
            row["id"] = f"own_{claim.id}"  # it must not take the place of ours
        if is_stale and row["verdict"] != REPRODUCED:  # it may have mixed old and new values
            row |= {"verdict": NOT_APPLICABLE, "cause": ""}
        self._own.add(row["id"])
        self._show(row, source(claim))

    def check(self, *claims: str | Claim) -> None:
        """Judge claims at this notebook's parameters: ours by their ids, or your own, made with `@claim`."""
        known = library.claims(self._entry.key)
        is_stale = self._is_stale()
        for each in claims:
            if isinstance(each, list | tuple):
                self.check(*each)
            elif isinstance(each, Claim):
                self._show_own(each, is_stale)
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
        if not self._run.verdicts:
            _say(
                "Checks in cells.", "This notebook judges claims on its own grids. Ours use paper.check(id)."
            )
        return self._entry.claims.get(id, {"claim": id, "where": ""})

    def _inline(self, id: str, words: Mapping[str, Any], as_printed: Finding, after: Finding | None) -> None:
        row = self._judge.row(inline.as_claim(id, words, as_printed, after)) | {"cause": ""}
        if row["verdict"] != REPRODUCED and self._is_stale():  # the cell may have mixed old and new values
            row["verdict"] = NOT_APPLICABLE
        self._show(row)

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
        """Sum up the verdicts, and list any figure or claim of ours that this run left out."""
        rows = self._run.rows()
        ours = [row for row in rows if row["id"] not in self._own]
        if any(row["weight"] == "conclusion" for row in ours):
            for heading, text in overview.in_brief(ours).items():
                _say(f"{heading.capitalize()}:", f"{text}.")
        if rows:
            _say(f"All {len(rows)} claims:", f"{overview.tally(rows)}.")
        doubted = [row for row in rows if row["verdict"] not in (REPRODUCED, NOT_APPLICABLE)]
        for row in sorted(doubted, key=lambda row: VERDICTS.index(row["verdict"])):
            display(card(row), raw=True, metadata={MARK: {"claim": row["id"], "code": ""}})
        done = self._run.verdicts.keys() | self._run.artifacts.keys()
        if left_out := [
            name for name in [*self._entry.captions, *library.claims(self._entry.key)] if name not in done
        ]:
            _say("Left out of this run:", f"{', '.join(left_out)}.")

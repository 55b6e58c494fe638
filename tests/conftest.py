import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import startup
from browsing import DESKTOP

from benchmarks.lab import browser
from mpa_companion import catalog
from mpa_companion.book import report
from mpa_companion.cli import main
from mpa_companion.planner.computing.maps import planning

os.environ["PYTHONSTARTUP"] = startup.__file__
ROOT = Path(__file__).parent.parent
MPA = [sys.executable, "-m", "mpa_companion"]
CLAIM_COLUMNS = [
    "paper",
    "id",
    "where",
    "claim",
    "published",
    "computed",
    "verdict",
    "note",
    "weight",
    "cause",
]


ACTIVATED = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
SLOW = ("alqawasmeh_lutscher_2019", "four_papers_one_coast", "beyond_the_papers", "ages_and_currents")


def marks_for(key, slow=SLOW):
    """For a test that reruns a notebook's solvers. The slowest notebooks wait for `make thorough`."""
    return [pytest.mark.xdist_group(key), *([pytest.mark.thorough] if key in slow else [])]


def papermill(*words, notebook=None):
    notebook = notebook or catalog.entry("start_here").path
    command = [sys.executable, "-m", "papermill", notebook, "done.ipynb", *words]
    return subprocess.run(
        command, capture_output=True, text=True, timeout=300, env=os.environ | {"PATH": ACTIVATED}
    )


def pytest_collection_modifyitems(items):
    """The long tests start first, so that none is left to run alone at the end."""
    items.sort(key=lambda item: not item.get_closest_marker("long"))


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MPA_OUT", raising=False)


@pytest.fixture
def refused(capsys):
    """Run `mpa`, expect it to refuse its input in one line, and return that line."""

    def run(*words):
        assert main([str(word) for word in words]) == 2
        message = capsys.readouterr().err
        assert message.count("\n") == 1
        return message

    return run


@pytest.fixture
def few_trials(monkeypatch):
    """Plan a map with three trials and two shares on its curve, to save seconds."""
    monkeypatch.setattr(planning, "USUAL", planning._Effort(3, 4, np.array([0.3, 0.6]), False))


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The book that `make book` writes."""
    folder = tmp_path_factory.mktemp("reproduce")
    subprocess.run([*MPA, "reproduce", "--sliders"], cwd=folder, check=True)
    return folder / "build"


@pytest.fixture(scope="module")
def chromium():
    with browser() as running:
        yield running


@pytest.fixture
def offline(chromium):
    """Open a file at a width. A script's error, or a request that fails, fails the test."""
    context, faults = chromium.new_context(offline=True), []

    def opened(path, width=DESKTOP):
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("requestfailed", lambda request: faults.append(request))
        page.set_viewport_size({"width": width, "height": 740})
        page.goto(path.resolve().as_uri())
        page.evaluate("window.MathJax?.startup?.promise")
        return page

    yield opened
    context.close()
    assert not faults


@pytest.fixture
def no_pages(monkeypatch):
    """Leave Sphinx out of a run, to save its seconds in a test that reads no page."""
    monkeypatch.setattr(report, "write_pages", lambda *_: [])

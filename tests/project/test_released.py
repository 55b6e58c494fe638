"""Promises to users of the releases. tests/released holds the code that 5c08e25 and 14002db shipped."""

import csv
import json
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from conftest import ROOT
from inprocess import run

from mpa_companion import catalog
from mpa_companion.book import request
from mpa_companion.cli import main
from mpa_companion.planner import in_words, make_plan, read_stocks
from mpa_companion.verdicts import library

RELEASED = ROOT / "tests" / "released"
VERDICTS = pd.read_csv(RELEASED / "verdicts.csv")
LATEST = RELEASED / "14002db"
LATEST_KEYS = [path.stem.partition("_")[2] for path in sorted(LATEST.glob("*.ipynb"))]
COPIES = {path.stem.split("_", 1)[1]: path for path in sorted(RELEASED.glob("*.ipynb"))}


@pytest.mark.parametrize("key", [pytest.param(key, marks=pytest.mark.xdist_group(key)) for key in COPIES])
def test_a_readers_copy_runs_and_judges_as_it_did(key):
    namespace = run(key, cells=nbformat.read(COPIES[key], 4).cells)
    paper, then = namespace["paper"], VERDICTS[VERDICTS.paper == key]
    assert {id: row["verdict"] for id, row in paper._run.verdicts.items()} == dict(
        zip(then.id, then.verdict, strict=True)
    )
    assert paper._run.changed == {}  # so it still writes to build/, though one default has moved


@pytest.mark.parametrize(
    "key", [pytest.param(key, marks=pytest.mark.xdist_group(key)) for key in LATEST_KEYS]
)
def test_a_readers_copy_of_the_latest_release_runs_and_saves_every_figure(key):
    (path,) = LATEST.glob(f"*_{key}.ipynb")
    paper = run(key, cells=nbformat.read(path, 4).cells)["paper"]
    added_since = {"extra_answer", "extra_summary"}
    assert paper._run.artifacts.keys() == catalog.entry(key).captions.keys() - added_since
    assert paper._run.changed == {}


def test_every_claim_keeps_its_id():
    released = pd.concat([VERDICTS, pd.read_csv(LATEST / "claims.csv")])
    assert [row.id for row in released.itertuples() if row.id not in library.claims(row.paper)] == []


@pytest.mark.parametrize("release", [RELEASED, LATEST], ids=["5c08e25", "14002db"])
def test_every_csv_keeps_its_columns_and_adds_others_only_after_them(release):
    for name, columns in json.loads((release / "columns.json").read_text()).items():
        then, now = next(csv.reader([columns])), list(pd.read_csv(catalog.BASELINES / f"{name}.csv.gz"))
        assert now[: len(then)] == then, name


@pytest.mark.xdist_group("built")
def test_the_book_keeps_its_pages_and_their_anchors(built):
    for name, anchors in json.loads((LATEST / "anchors.json").read_text(encoding="utf-8")).items():
        page = (built / name).read_text(encoding="utf-8")
        assert [anchor for anchor in anchors.split() if f'id="{anchor}"' not in page] == [], name


def test_a_stored_parameter_file_opens_whole():
    read = request.resolve([], [RELEASED / "parameters.yaml"], [])
    assert read["takashina_2020"] == {"r": 0.1, "f": 1 / 7.5, "m_slices": [0.01, 0.1, 1], "points": 21}
    assert read["kar_chakraborty_2009"] == {"sigma": 0.5, "tolerance": 0.0005, "points": 21}
    assert read["alqawasmeh_lutscher_2019"] == {"D": 0.3, "alpha_v": 0.6, "points": 21}


def test_a_stock_table_of_format_1_gives_the_released_plan_in_the_same_columns():
    assert main(["plan", str(RELEASED / "stocks.csv"), "--out", "."]) == 0
    released = pd.read_csv(RELEASED / "plan.csv")
    now = pd.read_csv("plan.csv").iloc[:, : released.shape[1]]
    assert list(now) == list(released)
    worded = ["note", "displaced_outcome"]  # an outcome now names only a change that two decimals show
    pd.testing.assert_frame_equal(now.drop(columns=worded), released.drop(columns=worded), rtol=2e-3)


def test_sites_and_matrices_of_format_1_give_the_same_designs_in_the_same_columns(few_trials):
    stored = RELEASED / "map"
    files = [
        f"--sites={stored}/sites.csv",
        f"--larvae={stored}/larvae.csv",
        f"--larvae=Ling={stored}/links.csv",
    ]
    assert main(["plan", str(stored / "stocks.csv"), *files, "--closed", "east", "--out", "."]) == 0
    released = pd.read_csv(stored / "designs.csv")
    pd.testing.assert_frame_equal(
        pd.read_csv("designs.csv").iloc[:, : released.shape[1]], released, rtol=1e-4
    )
    for name, columns in json.loads((stored / "columns.json").read_text()).items():
        assert list(pd.read_csv(name))[: len(columns.split())] == columns.split()


def test_the_plan_in_words_keeps_its_released_items():
    items = set(in_words(make_plan(read_stocks(RELEASED / "stocks.csv")))["item"])
    assert items >= {"file", "options", "read", "start", "result"}


def test_the_released_way_to_run_the_command_works():
    subprocess.run([sys.executable, "-m", "mpa_core", "example"], check=True)
    assert Path("example_stocks.csv").exists()


@pytest.mark.parametrize(
    ("released", "names"),
    [
        (
            "companion",
            "HeatMap Lines Paths3D draw Slider explore Paper close falls rises unimodal claim holds matches",
        ),
        ("planner", "EXAMPLE Desk explained_totals in_words make_plan plots read_stocks totals write_plan"),
        ("cli", "main"),
        (
            "companion.verdicts",
            "RESOLUTION Finding Grid Parameters Plot claim close corrected cross depends every guesses holds "
            "matches mostly published_numbers published_table require shared spans",
        ),
    ],
)
def test_the_released_import_paths_lead_to_the_same_objects(released, names):
    home = import_module(f"mpa_companion.{released}".replace(".companion", ""))
    starred = {}
    exec(f"from mpa_core.{released} import *", starred)
    assert all(starred[name] is getattr(home, name) for name in names.split())

"""A plan on a map, from its files to its page."""

import json
from dataclasses import replace
from itertools import product
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest
from browsing import in_chromium
from conftest import ROOT
from mapping import IDS, LARVAE, SITES, STOCKS, charted, squares, written
from numpy.testing import assert_allclose

from mpa_companion.cli import main
from mpa_companion.cli.folder import note_leftovers
from mpa_companion.planner.computing.maps import firmness, planning
from mpa_companion.planner.computing.maps.terms import MapTerms
from mpa_companion.planner.writing.maps.answer import MapAnswer
from mpa_core import Fish, Seascape

pytestmark = pytest.mark.usefixtures("few_trials")
FISH = {"Cod": (Fish(0.2, 0.2, 4, 4, 0.5), 2), "Ling": (Fish(0.3, 0.2, 3, 3, 0.6), 1.5)}
MSY_SHARES = np.array([0.75, 0.25])
SIZE = (SITES["habitat"] / SITES["habitat"].sum()).to_numpy()
TODAY = SITES["closed"].to_numpy()
COD = STOCKS.partition("Ling")[0]


def by_hand(name, designs, displaced=False, larvae=LARVAE):
    """Catch over MSY and spawning over unfished, straight from a `Seascape`."""
    fish, pressure = FISH[name]
    sea = Seascape(fish, SITES["habitat"].to_numpy(), larvae.to_numpy(), closed=TODAY)
    sea = replace(sea, f=pressure * sea.f_msy)
    state = (sea.displacing(designs) if displaced else replace(sea, closed=designs)).equilibrium()
    return state.catch / sea.msy, state.spawning / sea.unfished_spawning


def planned(*contents, proposed=(), trials=1, **terms):
    with patch.object(planning, "USUAL", planning._Effort(trials, 1, np.zeros(0), False)):
        return planning.make_map_plan(charted(*contents, proposed=proposed), MapTerms(years=1, **terms))


def test_the_files_hold_each_design_as_a_seascape_scores_it(capsys):
    assert main([*written(SITES[::-1]), "--closed", "east"]) == 0
    assert "Rows are sources" in capsys.readouterr().out
    table, sites = pd.read_csv("out/designs.csv"), pd.read_csv("out/sites.csv", index_col="site").loc[IDS]
    designs = {
        "none": 0 * TODAY,
        "today": TODAY,
        "east": SITES["east"].to_numpy(),
        "best": sites["best"].to_numpy(),
    }
    assert list(table)[:5] == ["design", "name", "share", "catch_over_msy", "spawning_over_unfished"]
    assert list(zip(table["design"], table["name"], strict=True)) == list(product(designs, FISH))
    for row in table.itertuples():
        design = designs[row.design]
        assert_allclose([row.share, row.cost], [SIZE @ design, SITES["cost"] @ design], rtol=1e-5)
        assert_allclose(
            [row.catch_over_msy, row.spawning_over_unfished], by_hand(row.name, design), rtol=1e-5
        )
        displaced = row.displaced_catch_over_msy, row.displaced_spawning_over_unfished
        assert_allclose(displaced, by_hand(row.name, design, displaced=True), rtol=1e-5)
    totals = pd.read_csv("out/design_totals.csv", index_col="design")
    assert_allclose(
        totals["catch_over_msy"], table["catch_over_msy"].to_numpy().reshape(-1, 2) @ MSY_SHARES, rtol=1e-5
    )

    paths = pd.read_csv("out/design_paths.csv", index_col=["design", "year"])
    assert list(paths.loc["best"].index) == list(range(21))
    assert_allclose(paths.loc["today", "catch_over_msy"], totals.loc["today", "catch_over_msy"], rtol=1e-4)
    first_day = paths.loc[("best", 0), "catch_over_msy"] / totals.loc["today", "catch_over_msy"]
    assert totals.loc["best", "dip_below_today"] == pytest.approx(1 - first_day, abs=1e-3)
    assert (pd.read_csv("out/curve.csv")["share"] >= [0, 0.3, 0.6]).all()
    assert set(pd.read_csv("out/random_designs.csv")["share_of"]) == {"today", "east", "best"}
    assert not Path("out/sites.geojson").exists()  # km do not say where on Earth


@pytest.mark.parametrize(
    "terms",
    [
        {},
        {"free_today": True, "displaced": True},
        {"budget": 4.0, "min_biomass": 0},
        {"reserve": 0.6, "min_biomass": 0.4},
    ],
)
def test_the_best_design_beats_every_other_that_is_allowed(terms):
    plan, asked = planned(**terms), MapTerms(**terms)
    designs = np.maximum(list(product((0, 1), repeat=6)), 0 if asked.free_today else TODAY)
    catch, spawning = np.swapaxes([by_hand(name, designs, asked.displaced) for name in FISH], 0, 1)
    is_allowed = (designs @ SIZE <= asked.reserve) & (designs @ SITES["cost"] <= (asked.budget or np.inf))
    merit = np.where(is_allowed & (spawning >= asked.min_biomass).all(axis=0), MSY_SHARES @ catch, -1)
    assert merit.max() > 0 and list(plan.sites["best"]) == list(designs[merit.argmax()])


def test_locks_hold_and_a_target_is_met():
    plan = planned(SITES.assign(status=[3, 0, 0, 0, 2, 0]), LARVAE, COD, reserve=0.5, target=True)
    assert list(plan.sites["best"][[0, 4]]) == [0, 1] and SIZE @ plan.sites["best"] >= 0.5
    assert list(plan.sites["choice"][[0, 4]]) == ["locked out", "locked in"]


def test_a_floor_that_no_design_meets_gives_the_nearest():
    plan = planned(SITES, LARVAE, COD, min_biomass=0.9)
    designs = np.maximum(list(product((0, 1), repeat=6)), TODAY)
    most = by_hand("Cod", designs[designs @ SIZE <= 0.3])[1].max()
    assert by_hand("Cod", plan.best.design)[1] == pytest.approx(most)
    first = MapAnswer(plan).sentences[0]
    assert first.startswith("No design can meet the floor of 90%")
    assert first.endswith(f"The nearest leaves Cod at {int(100 * most)}%.")


def test_f_is_used_as_it_stands_and_todays_biomass_starts_the_paths():
    plan = planned(SITES, LARVAE, "name,natural_mortality,f,b_over_k\nCod,0.2,0.123,0.55\n")
    assert (plan.designs["f"] == 0.123).all()
    assert_allclose(plan.paths.query("year == 0")["spawning_over_unfished"], 0.55, rtol=1e-4)


def test_adults_move_only_if_the_sites_have_places():
    stocks = COD.replace("msy\n", "msy,movement_km\n").replace("30\n", "30,20\n")
    moving, held = (planned(sites, LARVAE, stocks) for sites in (SITES, SITES.drop(columns=["x_km", "y_km"])))
    today = [plan.designs.set_index("design")["spawning_over_unfished"]["today"] for plan in (moving, held)]
    assert today[1] == pytest.approx(by_hand("Cod", TODAY)[1]) != pytest.approx(today[0], rel=0.02)
    assert "stay put in spite" in held.warnings[0] and not moving.warnings


def test_the_direction_of_a_current_matters_and_that_of_still_water_does_not():
    plan = planned(SITES, LARVAE, COD, min_biomass=0)
    assert plan.transposed.ours == pytest.approx(by_hand("Cod", plan.best.design, larvae=LARVAE.T)[0])
    assert "would change much" in MapAnswer(plan).direction
    assert "would not change much" in MapAnswer(planned(SITES, LARVAE + LARVAE.T, COD)).direction


def test_a_lone_source_is_firm_and_sites_that_are_alike_are_not(monkeypatch):
    monkeypatch.setattr(firmness, "ENTRY_ERROR", 0.1)
    sites, mixed = SITES.assign(habitat=1, closed=0), pd.DataFrame(0.01, IDS, IDS)
    one_source = planned(
        sites, mixed.mul([1, 1, 15, 1, 1, 1], axis=0), COD, trials=5, reserve=0.2, min_biomass=0
    )
    assert one_source.sites["choice"][2] == "close, firm" and one_source.sites["exports"].idxmax() == 2
    assert "close, firm" not in set(
        planned(sites, mixed, COD, trials=5, reserve=0.2, min_biomass=0).sites["choice"]
    )


def test_trials_cover_the_ranges_and_no_more():
    rows = charted(SITES, LARVAE, "name,r,f,f_low,f_high,steepness\nCod,0.4,0.3,0.1,0.5,0.6\n").stocks.usable
    drawn = firmness._drawn(rows, 300, np.random.default_rng(0))
    assert_allclose([drawn["f"].min(), drawn["f"].max()], [0.1, 0.5], rtol=0.03)
    assert set(drawn["r"]) == {0.4} and set(drawn["steepness"]) == {0.6}


@in_chromium
def test_names_stay_text_on_a_page_that_answers_first_offline(offline):
    names, hostile = (
        ["=1+1", "<script>x()</script>", "007", "Île $a$", "@b", "NA"],
        "<img src=x onerror=x()> $\\x$",
    )
    collection = squares(SITES.assign(site=names, best="mine").rename(columns={"east": hostile}))
    larvae = pd.DataFrame(LARVAE.to_numpy(), names, names)
    assert main([*written(json.dumps(collection), larvae, COD, "map.geojson"), "--closed", hostile]) == 0
    sites = pd.read_csv("out/sites.csv", keep_default_na=False)
    assert list(sites["site"]) == ["'=1+1", *names[1:4], "'@b", "NA"]
    features = json.loads(Path("out/sites.geojson").read_text())["features"]
    for feature, given, best in zip(features, collection["features"], sites["best"], strict=True):
        assert feature["geometry"] == given["geometry"]
        wanted = {"site": given["properties"]["site"], "best": best, "input_best": "mine"}
        assert feature["properties"].items() >= wanted.items()
    for width in (1200, 360):
        page = offline(Path("out/plan.html"), width)
        assert page.locator("#answer").bounding_box()["y"] < 150
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.locator("script").count() == 0 and page.locator("img").count() == 8
    assert hostile in page.locator("#designs").inner_text() and names[1] in page.inner_text("body")


def test_the_example_map_comes_with_the_readmes_command_and_replaces_nothing(capsys):
    assert main(["example"]) == 0
    assert capsys.readouterr().out.rpartition("try: ")[2] in (ROOT / "README.md").read_text()
    Path("example_sites.csv").write_text("mine")
    assert main(["example"]) == 0 and Path("example_sites.csv").read_text() == "mine"


def test_degrees_give_points_and_a_later_plan_leaves_none_that_would_mislead(capsys):
    assert main(written(SITES.rename(columns={"x_km": "lon", "y_km": "lat"}), stocks=COD)) == 0
    point = json.loads(Path("out/sites.geojson").read_text())["features"][1]["geometry"]
    assert point["coordinates"] == [6, 2.5]
    assert main(written(SITES.drop(columns=["x_km", "y_km"]), stocks=COD)) == 0
    assert not Path("out/sites.geojson").exists()
    note_leftovers(Path("out"), ["plan.html"])
    assert "files of an earlier plan: curve.csv" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ("f,steepness\nCod,0.2,2.9,0.3", "today's fishing wipes out 'Cod'"),
        ("f,b_over_k\nCod,0.2,0.1,1.4", "at 100.0% of unfished"),
    ],
)
def test_a_start_that_would_mislead_gets_a_warning(inputs, words):
    assert words in planned(SITES, LARVAE, f"name,natural_mortality,{inputs}\n").warnings[-1]


def test_a_loss_of_catch_is_put_down_to_its_cause():
    answer = MapAnswer(planned(SITES, LARVAE, COD, reserve=0.8, target=True, min_biomass=0))
    assert answer.sentences[-1] == "That loss is the price of the target." and "from 80% to 9" in answer.scope


def test_the_answer_says_what_held_the_search_back():
    answer = MapAnswer(
        planned(SITES.assign(east=[1, 0, 0, 0, 0, 0]), LARVAE, COD, proposed=["east"], budget=2.5)
    )
    assert answer.sentences[-1] == "No further site fits within the budget."
    assert "That beats the search, which was not allowed to cost more than the budget" in answer.rivals

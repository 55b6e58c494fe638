"""Verdicts, figures and explorers, away from any notebook."""

from pathlib import Path

import numpy as np
import pytest

from mpa_core.companion import HeatMap, Lines, Slider, close, draw, explore, falls, rises, unimodal
from mpa_core.companion.claims import bracket, compare, survey
from mpa_core.companion.panels import plotted_data


def test_tolerance_is_half_the_last_published_digit():
    claim = {"published": "0.40, 12"}
    assert compare(claim, [0.4049, 12.4]) == ("reproduced", "0.405, 12.4")
    for computed in ([0.4051, 12], [0.4, 12.6], [np.nan, 12], [np.inf, 12]):
        assert compare(claim, computed)[0] == "not reproduced"


@pytest.mark.parametrize(
    ("candidates", "verdict"),
    [([4.99, 5.01], "reproduced"), ([3, 7], "underdetermined"), ([6, 7], "not reproduced")],
)
def test_a_number_that_depends_on_an_omitted_input(candidates, verdict):
    assert bracket({"published": "5.0"}, candidates, {"k": [1, 2]})[0] == verdict


def test_a_failing_statement_shows_a_counterexample():
    x, k = np.arange(5), np.array([[3], [9]])
    assert survey(x < 9, {"x": x})[0] == "reproduced"
    assert survey(x < 4, {"x": x}) == ("not reproduced", "fails at x = 4, and in 1 of 5 cases (x 0 to 4)")
    assert survey(x < k, {"x": x, "k": k}, unknown="k")[0] == "underdetermined"
    assert survey(x > k, {"x": x, "k": k}, unknown="k")[0] == "not reproduced"
    for empty_or_numeric in (x[x > 9] > 0, x):
        with pytest.raises(ValueError, match="True or False"):
            survey(empty_or_numeric, {})


def test_shape_checks_can_fail():
    assert rises([1, 1, 2]).all() and falls([2, 1, 0, 0]).all() and unimodal([0, 2, 2, 1]).all()
    assert rises([1, 3, 2, 4]).tolist() == [True, False, True, True]
    assert not rises([1, 1, 1 + 1e-12]).any() and not rises([1, np.nan, 2]).any()
    assert not unimodal([[1, 2, 3, 4], [1, 3, 2, 4], [4, 3, 2, 1], [1, 3, np.nan, 1]]).any()
    assert close([1, 1e-13, 1.1, np.nan], [1, 0, 1, np.nan]).tolist() == [True, True, False, False]


def test_the_csv_holds_what_is_drawn():
    panels = [
        Lines([1, 2], {"a": [3, 4], "b": [5, 6]}, "x", "y"),
        HeatMap([1, 2], [7, 8], [[1, 2], [3, 4]], "x", "y", "z"),
    ]
    data, figure = plotted_data(panels), draw(panels, styles={"b": "dotted"})
    line = figure.axes[0].lines[1]
    assert data[data.series == "b"][["x", "y"]].to_numpy().tolist() == line.get_xydata().tolist()
    assert line.get_linestyle() == ":"
    assert data.query("panel == 'b' and x == 2 and y == 7").z.item() == 2


@pytest.fixture
def explorer():
    def view(a=1.0):
        if a > 50:
            raise ValueError("<b>too big</b>")
        return Lines([0, 1], {"line": [0, a]}, "x", "y")

    return explore(view, {"Two": {"a": 2}}, a=Slider("slope", 0.01, 100, log=True))


def test_sliders_presets_and_reset_redraw(explorer):
    first = explorer.image.value
    explorer.controls["a"].value = 0.9
    assert explorer.image.value != first
    explorer.buttons["Reset"].click()
    assert explorer.image.value == first
    explorer.buttons["Two"].click()
    assert explorer.values == {"a": 2} and explorer._live.figure.axes[0].get_ylim()[1] >= 2


def test_an_error_is_shown_as_text_in_place_of_the_picture(explorer):
    explorer.set(a=60)
    assert "&lt;b&gt;too big" in explorer.message.value and explorer.image.layout.visibility == "hidden"
    explorer.set(a=3)
    assert explorer.message.value == "" and explorer.image.layout.visibility == "visible"


def test_saving_never_overwrites(explorer):
    Path("explorer-1.png").write_text("mine")
    explorer.buttons["Save picture"].click()
    assert Path("explorer-1.png").read_text() == "mine"
    assert Path("explorer-2.png").read_bytes() == explorer.image.value

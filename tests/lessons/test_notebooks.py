"""The notebooks under a reader's hands: other parameters, and every corner of the sliders."""

import ast
import json
import re
import shlex
from functools import cache
from itertools import product
from unittest.mock import patch

import numpy as np
import pytest
from conftest import SLOW, marks_for
from inprocess import changed, nudged, run, run_roughly
from slicing import cells_for, cells_of

from mpa_companion import catalog
from mpa_companion.book import request
from mpa_companion.paper import frames, paper
from mpa_companion.plots.live import LiveFigure
from mpa_companion.plots.panels import as_list

KEYS = [pytest.param(key, marks=pytest.mark.xdist_group(key)) for key in catalog.paths()]
PARAMETERS = [
    pytest.param(key, name, marks=marks_for(key, (*SLOW, "plan_a_reserve")))
    for key in catalog.paths()
    for name in catalog.entry(key).parameters
]
MANY_SLIDERS = ("krivan_jana_2015", "kar_chakraborty_2009")
roughly_at_defaults = cache(run_roughly)


def explorers_of(key, **values):
    return run(key, cells=cells_for(key), **values)["paper"]._explorers


@pytest.mark.parametrize("key", KEYS)
def test_parameters_cell_matches_the_catalog(key):
    cells = cells_of(key)
    (cell,) = (cell for cell in cells if "parameters" in cell.metadata.get("tags", []))
    typed = {line.targets[0].id: ast.literal_eval(line.value) for line in ast.parse(cell.source).body}
    assert typed == {name: p.default for name, p in catalog.entry(key).parameters.items()} | {"out": ""}


@pytest.mark.parametrize(("key", "name"), PARAMETERS)
def test_a_parameter_changes_exactly_the_outputs_it_lists(key, name):
    parameter, before = catalog.entry(key).parameters[name], roughly_at_defaults(key)
    after = run_roughly(key, **{name: nudged(parameter)})
    assert changed(before, after) == set(parameter.changes) != set()


@pytest.mark.parametrize(
    "key", [pytest.param(key, marks=marks_for(key, (*MANY_SLIDERS, *SLOW))) for key in catalog.paths()]
)
def test_every_corner_of_every_explorer_works(key):
    explorers = explorers_of(key).values()
    assert explorers
    for explorer in explorers:
        figure = LiveFigure(explorer.panels)
        for corner in product(*((slider.low, slider.high) for slider in explorer.sliders.values())):
            explorer._live = figure
            explorer.set(**dict(zip(explorer.sliders, corner, strict=True)))
            assert "Error" not in explorer.message.value, corner
            assert all(np.isfinite(points).all() for panel in explorer.panels for _, points in panel.series())
            curves = [points[1] for panel in explorer.panels for _, points in panel.series()]
            assert np.concatenate(curves).any() or any("extinct" in panel.note for panel in explorer.panels)
        for name in [*explorer.presets, "Reset"]:
            explorer.buttons[name].click()
            assert "Error" not in explorer.message.value, name


@pytest.mark.parametrize("key", KEYS)
def test_each_explorer_can_be_solved_in_advance_on_the_sliders_that_the_catalog_names(key, monkeypatch):
    monkeypatch.setattr(frames, "NOTCHES", 2)
    for name, explorer in explorers_of(key).items():
        telling = catalog.entry(key).telling[name]
        solved = json.loads(frames.as_script(name, explorer, telling).partition(", ")[2].removesuffix(");\n"))
        assert [slider["name"] for slider in solved["sliders"]] == telling
        for frame in (solved["frames"][1], solved["presets"][0]):
            (panel, *_), stored = as_list(explorer.view(**frame["values"])), frame["panels"][0]["series"][0]
            assert np.allclose(solved["numbers"][stored["y"]], next(panel.series())[1][1], rtol=1e-4)


@pytest.mark.xdist_group("takashina_2020")
def test_an_explorers_command_line_rebuilds_its_picture():
    (explorer,) = explorers_of("takashina_2020", K=7).values()
    explorer.set(f=2.5, s=-0.5)
    words = shlex.split(explorer._command(explorer.values))
    assert " ".join(words) == "mpa reproduce takashina_2020 -p K 7 -p f 2.5 -p s -0.5"
    (values,) = request.resolve(words[2:3], [], [words[i : i + 2] for i in range(4, len(words), 3)]).values()
    (rebuilt,) = explorers_of("takashina_2020", **values).values()
    assert np.array_equal(*(each.panels[0].curves["catch / MSY"] for each in (explorer, rebuilt)))
    assert "extinct" in rebuilt.panels[0].note


@pytest.mark.parametrize(
    "key", [pytest.param(key, marks=marks_for(key, SLOW[:2])) for key in catalog.paths()]
)
def test_each_exercise_has_a_solution_that_prints_what_it_shows(key, capsys):
    last = cells_of(key)[-1].source
    solutions = re.findall(r"<details>.*?```python\n(.*?)```\n```text\n(.*?)```", last, re.DOTALL)
    assert last.startswith("## Exercises") and len(solutions) == last.count("<details>") in (2, 3)
    namespace = run(key, cells=cells_for(key, "".join(code for code, _ in solutions)))
    for code, expected in solutions:
        capsys.readouterr()
        with patch.object(paper, "display", lambda data, **_: print(data["text/plain"])):
            exec(code, dict(namespace))
        assert capsys.readouterr().out == expected


@pytest.mark.parametrize("key", KEYS)
def test_a_lesson_has_short_cells_and_says_how_to_install(key):
    cells = cells_of(key)
    code = [cell for cell in cells if cell.cell_type == "code" and not cell.metadata.get("tags")]
    lengths = [len(cell.source.splitlines()) for cell in code]
    assert np.median(lengths) <= 7 and max(lengths) <= 20
    assert any("pip install" in cell.source for cell in cells)

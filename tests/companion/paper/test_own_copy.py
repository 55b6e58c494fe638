"""What a reader does to their own copy of a notebook."""

import json
import subprocess
import sys
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from conftest import papermill
from inprocess import run, without_drawing
from nbformat.v4 import new_code_cell

from mpa_companion import Lines, Paper, Slider, catalog, claim, draw, holds
from mpa_companion.cli import main
from mpa_companion.plots.panels import plotted_data
from mpa_core import Coast, Spillover, Zone, maximize_catch

OWN_CELL = '''
import matplotlib.pyplot as plt
from mpa_companion import claim, draw, holds

def revenue(price, mixing):
    return Lines([0, 1], {0.5: [0, price], 2: [0, mixing]}, "x", "y")

@claim(weight="conclusion")
def dear(p, grid):
    """The <i>price</i> exceeds 2."""
    return holds(p.price > 2)

paper.explore("my_revenue", revenue)
paper.check(dear)
paper.table("my_table", __import__("pandas").DataFrame({"name": [label], "years": [len(range(years))]}))
'''


def own_copy(name="my_copy.ipynb", *more):
    """Start here with three more parameters, cut off after its first picture, and so with no summary."""
    notebook = nbformat.read(catalog.entry("start_here").path, 4)
    title, parameters, setup = notebook.cells[:3]
    parameters.source += '\nprice = 1.0\ntax = price / 10\nyears = 2\nlabel = "=1+1"'
    notebook.cells = [title, parameters, setup, *map(new_code_cell, (OWN_CELL, *more))]
    nbformat.write(notebook, name)
    return notebook


def test_a_copy_runs_with_its_own_parameters_claim_and_pictures():
    Path("beside it.txt").write_text("found")
    drawn, by_pyplot = (
        "draw(revenue(1, 1))",
        'plt.plot([1, 2]); paper.figure("my_plot", plt.gcf(), caption="Mine")',
    )
    own_copy("my {copy} $$.ipynb", "open('beside it.txt').read()", drawn, by_pyplot)
    assert main(["reproduce", "my {copy} $$.ipynb", "-p", "price", "3", "-p", "years", "5"]) == 0
    out = Path("build/copies/my {copy} $$")
    assert pd.read_csv(out / "claims.csv")[["id", "verdict"]].values.tolist() == [["dear", "reproduced"]]
    assert pd.read_csv(out / "start_here/my_revenue.csv").query("series == 0.5").y.tolist() == [0, 3]
    assert pd.read_csv(out / "start_here/my_table.csv").values.tolist() == [["'=1+1", 5]]
    page = (out / "start_here.html").read_text()
    assert "price = 3" in page and "&lt;i&gt;price" in page and "My plot" in page and "Mine" in page
    for cell in nbformat.read(out / "start_here/notebook.ipynb", 4).cells[-2:]:
        assert sum("image/png" in output.get("data", {}) for output in cell.outputs) == 1


def test_a_value_is_passed_even_where_it_is_our_default(no_pages):
    notebook = own_copy()
    notebook.cells[1].source = notebook.cells[1].source.replace("mixing = 0.3", "mixing = 5")
    notebook.cells[1].source = notebook.cells[1].source.replace('out = ""', 'out = "elsewhere"')
    nbformat.write(notebook, "my_copy.ipynb")
    assert main(["reproduce", "my_copy.ipynb", "-p", "mixing", "0.3", "--out", "out"]) == 0
    assert json.loads(Path("out/manifest.json").read_text())["parameters"]["start_here"]["mixing"] == 0.3


@pytest.mark.thorough
def test_papermill_passes_an_own_parameter_and_an_own_cell_may_be_headed_parameters():
    notebook = own_copy()
    notebook.cells.insert(2, new_code_cell("# Parameters\ncost = 4"))
    nbformat.write(notebook, "my_copy.ipynb")
    for words, price in ((["-p", "price", "2,5"], 2.5), ([], 1)):
        assert papermill(*words, "-p", "out", "out", notebook="my_copy.ipynb").returncode == 0
        assert json.loads(Path("out/start_here/run.json").read_text())["parameters"]["price"] == price
    assert papermill(notebook="my_copy.ipynb").returncode == 0


def test_an_own_cell_headed_parameters_is_not_taken_for_what_was_passed(capsys, no_pages):
    notebook = own_copy("my_copy.ipynb", "assert costs == (3, 4)")
    notebook.cells[1].source += "\ncosts = (1, 2)\n%config Completer.greedy = True"
    notebook.cells.insert(2, new_code_cell("# Parameters\nmixing2 = 2\nprice = 7"))
    nbformat.write(notebook, "my_copy.ipynb")
    assert main(["reproduce", "my_copy.ipynb", "-p", "price", "3", "-p", "costs", "[3, 4]"]) == 0
    assert "warning: my_copy.ipynb ran with price = 7, not 3" in capsys.readouterr().err
    notebook.cells[2].source, notebook.cells[-1].source = "# Parameters\nmixing2 = 2", ""
    nbformat.write(notebook, "my_copy.ipynb")
    assert main(["reproduce", "my_copy.ipynb"]) == 0


def test_an_own_claim_stays_apart_from_the_papers():
    @claim(weight="conclusion")
    def best_effort(p, grid):
        """Mine."""
        return holds(False)

    with without_drawing(judging=True) as shown:
        paper = Paper("takashina_2020", {})
        paper.check(["best_effort", best_effort])
        paper.summary()
    assert (
        list(paper._run.verdicts) == ["best_effort", "own_best_effort"]
        and "Conclusions: 1 of 1 hold." in shown
    )


def test_a_count_on_a_slider_stays_whole_and_labels_and_tuples_are_kept():
    with without_drawing(judging=True):
        paper = Paper("takashina_2020", {"years": 10})
        explorer = paper.explore(
            "mine", lambda years: Lines(range(years), {"a": 1}, "x", "y"), caption="Mine"
        )
        paper.table("mine", pd.DataFrame({"catch": [1, 2]}, index=["cod", "hake"]))
    assert len(explorer.view(years=4.2).x) == 4
    assert pd.read_csv(paper.folder / "mine.csv").values.tolist() == [["cod", 1], ["hake", 2]]
    assert plotted_data([Lines([0, 1, 2], {"a": (10, 20, 30)}, "x", "y")]).y.tolist() == [10, 20, 30]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("my_copy.ipynb -p prize 3", "did you mean price?"),
        ("my_copy.ipynb -p price dear", "price: 'dear' is not a number"),
        ("my_copy.ipynb -p tax 3", "tax is in the parameters cell, but is no plain number"),
        ("my_copy.ipynb start_here", "would share its folder"),
        ("absent.ipynb", "absent.ipynb: No such file"),
        ("text.ipynb", "not a readable notebook"),
        ("blank.ipynb", "has no line like paper = Paper("),
        ("untagged.ipynb -p mixing 1", "no cell tagged 'parameters'"),
    ],
)
def test_a_copy_that_cannot_run_is_refused_by_name(refused, words, message):
    notebook = own_copy()
    notebook.cells[1].metadata.tags = []
    nbformat.write(notebook, "untagged.ipynb")
    nbformat.write(nbformat.v4.new_notebook(), "blank.ipynb")
    Path("text.ipynb").write_text("hello")
    assert message in refused("reproduce", *words.split())


def test_the_summary_lists_what_was_skipped():
    cells = nbformat.read(catalog.entry("takashina_2020").path, 4).cells
    kept = [cell for cell in cells if '"fig02"' not in cell.source and '"modes_alike"' not in cell.source]
    shown = run("takashina_2020", judging=True, cells=kept)["shown"]
    assert shown[-1] == "Left out of this run: fig02, modes_alike, modes_differ, modes_converge."
    assert not any("stale" in text for text in shown)


def test_a_parameter_changed_after_the_set_up_gives_no_false_verdict():
    namespace = {}
    with without_drawing(judging=True) as shown:
        paper = Paper("takashina_2020", namespace)
        namespace["r"] = 2
        paper.check("best_effort")
        paper.holds("msy", False)
    assert "stale. You have since changed r. It ran with r = 1" in shown[0]
    assert [row["verdict"] for row in paper._run.verdicts.values()] == ["reproduced", "does not apply"]


def test_any_number_can_have_a_slider_and_mistakes_are_named():
    def view(K, price, cost=2, colour="red"):
        return Lines([0, 1], {"line": [K, price + cost]}, "x", "y")

    with without_drawing(judging=True):
        paper = Paper("takashina_2020", {"price": 3})
        explorer = paper.explore("mine", view, price=Slider("price", 0, 5))
        assert explorer.values == {"K": 10, "price": 3, "cost": 2} and explorer.sliders["price"].high == 5
        for mistake, message in [
            (lambda: paper.explore("mine", lambda unset: None), "unset is None"),
            (lambda: paper.explore("mine", lambda m_slices: None), "needs one number"),
            (lambda: paper.explore("mine", view, {"Dear": {"prize": 9}}), "prize, which has no slider"),
            (lambda: paper.explore("mine", view, price=(0, 5)), "is no slider"),
            (lambda: paper.check("best_efort"), "did you mean best_effort"),
            (lambda: paper.figure("../mine", view(1, 1)), "cannot be a file's name"),
        ]:
            with pytest.raises(ValueError, match=message):
                mistake()


def test_numbers_label_curves():
    panel = Lines([0, 1], {0.1: [0, 1], 10: [1, 0]}, "x", "y", marks={3: (0, 0)})
    assert plotted_data([panel]).series.unique().tolist() == ["0.1", "10", "3"]
    assert draw(panel, styles={10: "dotted"}).axes[0].lines[1].get_linestyle() == ":"


def test_a_drawing_shows_as_a_picture_without_pyplot():
    code = (
        "from IPython.core.formatters import DisplayFormatter; from mpa_companion import Lines, draw;"
        "print(*DisplayFormatter().format(draw(Lines([0, 1], {'a': [0, 1]}, 'x', 'y')))[0])"
    )
    assert "image/png" in subprocess.check_output([sys.executable, "-c", code], text=True)


def test_results_print_readably():
    assert str(Spillover(f=0.5, alpha=0).equilibrium()) == "TwoPatchState(catch=2.5, biomass=5, x1=5, x2=0)"
    assert "alpha=<50 values from 0 to 1>" in str(Spillover(alpha=[i / 49 for i in range(50)]))
    assert "at_limit=True" in str(maximize_catch(Spillover(), alpha=(0, 0.1)))
    assert "and 3 more]" in str(Coast([Zone(1)] * 9))

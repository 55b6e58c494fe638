"""Runs with parameters, runs that fail, and runs without `mpa`."""

import json
import re
import shutil
import signal
import subprocess
import time
from dataclasses import replace
from pathlib import Path

import nbformat
import pytest
from conftest import ACTIVATED, MPA, papermill
from papermill import execute_notebook
from slicing import cells_for

from mpa_companion import catalog, cli
from mpa_companion.cli import lab, main, notebooks
from mpa_companion.files import checksums


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


def test_a_customised_run_leaves_the_papers_artifacts_and_the_users_files(monkeypatch, tmp_path, no_pages):
    Path("kernels/python3").mkdir(parents=True)  # another kernel of that name must not be used
    Path("kernels/python3/kernel.json").write_text(
        '{"argv": ["false"], "display_name": "", "language": "python"}'
    )
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    Path("profile_default/startup").mkdir(parents=True)  # nor must the user's IPython profile
    Path("profile_default/ipython_config.py").write_text("c.InteractiveShell.ast_node_interactivity = 'all'")
    Path("profile_default/startup/mine.py").write_text(f"open({str(tmp_path / 'reached')!r}, 'w')")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    assert main(["reproduce", "start_here"]) == 0
    assert not Path("reached").exists()
    assert "execute_result" not in Path("build/start_here/notebook.ipynb").read_text()
    Path("build/start_here/mine.txt").write_text("keep")
    before = contents("build/start_here")
    assert main(["reproduce", "start_here", "-p", "mixing", "1/8"]) == 0
    assert contents("build/start_here") == before
    assert (
        json.loads(Path("build/custom/manifest.json").read_text())["parameters"]["start_here"]["mixing"]
        == 0.125
    )

    assert main(["reproduce", "plan_a_reserve"]) == 0
    assert contents("build/start_here") == before
    assert list(json.loads(Path("build/manifest.json").read_text())["parameters"]) == [
        "start_here",
        "plan_a_reserve",
    ]


@pytest.mark.xdist_group("built")
@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("import os; os._exit(1)", "DeadKernelError"),
        ("import sys; sys.exit(0)", "sys.exit() stopped the notebook"),
        (
            "from mpa_companion import *; explore(lambda a=0: 1 / a, a=Slider('a', 0, 1))",
            "ZeroDivisionError",
        ),
    ],
)
def test_a_failure_names_its_cell_and_keeps_earlier_artifacts(built, monkeypatch, capsys, code, cause):
    shutil.copytree(built / "start_here", "build/start_here")
    before, entry = contents("build"), catalog.entry("start_here")
    notebook = nbformat.read(entry.path, 4)
    notebook.cells[3:] = [nbformat.v4.new_code_cell(code)]  # after its first picture
    nbformat.write(notebook, "broken.ipynb")
    monkeypatch.setattr(catalog, "entry", lambda _: replace(entry, path=Path("broken.ipynb")))
    assert main(["reproduce", "start_here", "-p", "mixing", "2", "--out", "build"]) == 1
    assert f"broken.ipynb, cell {len(notebook.cells)}: {cause}" in capsys.readouterr().err
    assert contents("build") == before


@pytest.mark.parametrize("kind", [signal.SIGINT, pytest.param(signal.SIGTERM, marks=pytest.mark.thorough)])
def test_an_interrupt_names_its_cell_and_keeps_earlier_artifacts(kind):
    Path("build/takashina_2020").mkdir(parents=True)
    Path("build/takashina_2020/fig01.png").write_text("earlier")
    checksums.note(Path("build/takashina_2020/fig01.png"))
    before = contents("build")
    with subprocess.Popen(
        [*MPA, "reproduce", "takashina_2020"],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as process:
        while not list(Path("build").glob(".unfinished-*/*/fig01.png")):
            assert process.poll() is None
            time.sleep(0.05)
        process.send_signal(kind)
        message = process.communicate(timeout=120)[1]
    assert process.returncode == 130
    assert "interrupted at 01_takashina_2020.ipynb, cell" in message and "Traceback" not in message
    assert contents("build") == before


def test_plain_papermill_reads_typed_values_and_refuses_a_misspelt_name():
    assert papermill("-p", "mixing", "0,5", "-p", "overfishing", "3/2").returncode == 0
    assert json.loads(Path("build/custom/start_here/run.json").read_text())["changed"] == {
        "overfishing": 1.5,
        "mixing": 0.5,
    }
    failed = papermill("-p", "mixng", "2")
    assert failed.returncode != 0 and "did you mean mixing?" in failed.stderr


@pytest.mark.long
@pytest.mark.parametrize("runs", [3, pytest.param(20, marks=pytest.mark.thorough)])
def test_papermill_runs_in_a_row_finish(monkeypatch, runs):
    """Widgets can hang papermill now and then."""
    monkeypatch.setenv("PATH", ACTIVATED)
    notebook = nbformat.v4.new_notebook(cells=cells_for("takashina_2020"))
    options = {"kernel_name": "python3", "language": "python", "progress_bar": False}
    for _ in range(runs):
        done = execute_notebook(notebook, None, execution_timeout=120, shutdown_kernel="immediate", **options)
        assert "image/png" in done.cells[-1].outputs[-2].data


def test_notebooks_are_copied_out_but_never_over_an_edit(refused):
    assert main(["notebooks", "mine"]) == main(["notebooks", "mine"]) == 0
    edited = Path("mine/02_krivan_jana_2015.ipynb")
    edited.write_text("my work")
    assert str(edited) in refused("notebooks", "mine")
    assert edited.read_text() == "my work" and len(list(Path("mine").iterdir())) == len(catalog.paths())


def test_an_edit_that_the_installed_package_will_not_run_gets_a_warning(capsys):
    assert main(["notebooks", "notebooks"]) == 0
    notebooks._announce("running", {"start_here": {}})
    assert "warning" not in capsys.readouterr().err
    Path("notebooks/00_start_here.ipynb").write_text("my work")
    notebooks._announce("running", {"start_here": {}})
    assert "use: mpa reproduce notebooks/00_start_here.ipynb" in capsys.readouterr().err


def test_a_negative_fraction_is_a_value_and_no_flag():
    """It pins the one private name of argparse's that we use."""
    args = cli._parser().parse_args(["reproduce", "-p", "s", "-1/2", "-p", "s", "-1e-3"])
    assert args.parameter == [["s", "-1/2"], ["s", "-1e-3"]]


def test_lab_opens_on_start_here_and_outside_a_clone_keeps_a_readers_edits(monkeypatch, capfd):
    monkeypatch.setattr(lab, "IN_A_CLONE", False)
    Path("notebooks").mkdir()
    Path("notebooks/01_takashina_2020.ipynb").write_text("my work")
    assert main(["lab", "--show-config-json"]) == 0
    assert Path(re.search(r'/lab/tree/(.*?)"', capfd.readouterr().out)[1]).samefile(
        "notebooks/00_start_here.ipynb"
    )
    assert Path("notebooks/01_takashina_2020.ipynb").read_text() == "my work"

"""Real JupyterLab and the report, in Chromium."""

import os
import shutil

import nbformat
import pytest

from benchmarks.lab import CHROMIUM, browser, jupyterlab, press, run_all
from mpa_core.companion import catalog
from mpa_core.planner import EXAMPLE, make_plan, read_stocks, write_plan

pytestmark = pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="chromium is not on PATH")
in_lab = pytest.mark.xdist_group("lab")
EXPLORERS = ".jp-CodeCell:has(.noUi-handle)"
SLOW_VIEW = """
import time
from mpa_core.companion import Lines, Slider, explore
def view(a=0.0):
    print(a, file=open("frames.txt", "a"), flush=True)
    time.sleep(0.5)
    return Lines([0, 1], {"line": [0, a]}, "x", "y")
explore(view, a=Slider("slope", 0, 1))
"""


@pytest.fixture(scope="module")
def chromium():
    with browser() as running:
        yield running


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    shutil.copytree(catalog.NOTEBOOKS, folder, dirs_exist_ok=True)
    with jupyterlab(folder) as address:
        yield folder, address


@in_lab
@pytest.mark.parametrize("key", catalog.paths())
def test_a_slider_changes_the_picture_of_every_explorer(chromium, lab, key):
    entry = catalog.entry(key)
    with run_all(chromium, lab[1].format(name=entry.path.name)) as page:
        assert page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').count() == 0
        for i in range(sum(name.startswith("explorer") for name in entry.captions)):
            cell = page.locator(EXPLORERS).nth(i)
            before = cell.locator("img").screenshot()
            press(page, cell)
            assert cell.locator("img").screenshot() != before
            cell.get_by_text(f"mpa reproduce {key} -p").wait_for()
        if key == "plan_a_reserve":
            with page.expect_file_chooser() as chooser:
                page.get_by_text("Upload stocks").click()
            chooser.value.set_files(
                {"name": "a.csv", "mimeType": "text/csv", "buffer": b"name;r;f;m\na;1;0,7;1"}
            )
            page.get_by_text("a.csv: 1 of 1 rows can be planned.").wait_for()


@in_lab
def test_a_drag_skips_stale_frames_and_ends_on_the_last_value(chromium, lab):
    folder, address = lab
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(SLOW_VIEW)], metadata=kernel),
        folder / "drag.ipynb",
    )
    with run_all(chromium, address.format(name="drag.ipynb")) as page:
        track = page.locator(".noUi-base").bounding_box()
        page.locator(".noUi-handle").hover()
        page.mouse.down()
        page.mouse.move(track["x"] + track["width"] + 30, track["y"], steps=60)
        page.mouse.up()
        for _ in range(600):
            frames = (folder / "frames.txt").read_text().split()
            if frames[-1] == "1.0":
                break
            page.wait_for_timeout(100)
    assert frames[-1] == "1.0" and len(frames) < 30


@pytest.mark.xdist_group("built")
def test_the_report_and_the_plan_fit_a_phone_offline(chromium, built, tmp_path):
    write_plan(make_plan(read_stocks(EXAMPLE)), tmp_path)
    page = chromium.new_context(viewport={"width": 360, "height": 740}, offline=True).new_page()
    for path in (built / "index.html", tmp_path / "plan.html"):
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert page.evaluate("document.images.length > 2 && [...document.images].every(i => i.naturalWidth)")

"""Real JupyterLab, in Chromium."""

import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from browsing import in_chromium
from playwright.sync_api import expect
from slicing import cells_for

from benchmarks.lab import EXPLORERS, jupyterlab, lab_page, opened, press, run_all
from mpa_companion import catalog

pytestmark = in_chromium
in_lab = pytest.mark.xdist_group("lab")
FIGURES = '.jp-RenderedImage img:not([width="1"])'
SLOW_VIEW = """
import time
from mpa_companion import Lines, Slider, explore
def view(a=0.0):
    print(a, file=open("frames.txt", "a"), flush=True)
    time.sleep(0.5)
    return Lines([0, 1], {"line": [0, a]}, "x", "y")
explore(view, a=Slider("slope", 0, 1))
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return shutil.copytree(catalog.NOTEBOOKS, tmp_path_factory.mktemp("lab"), dirs_exist_ok=True)


@pytest.fixture(scope="module")
def address(folder):
    with jupyterlab(folder) as served:
        yield served


@pytest.fixture(scope="module")
def page(chromium, address):
    with lab_page(chromium, address) as loaded:
        yield loaded


def write_notebook(path, *sources):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)


@in_lab
@pytest.mark.thorough
def test_a_slider_changes_the_picture_of_every_explorer(page, folder):
    """One page holds them all, each notebook's in a namespace of its own."""
    sources, keys = (
        ["from mpa_companion import Paper\nPaper.figure = Paper.check = lambda *_, **__: 0"],
        [],
    )
    for key in catalog.paths():
        code = "\n".join(cell.source for cell in cells_for(key))
        sources.append(f"{key} = {{}}\nexec({code!r}, {key})")
        for name in catalog.entry(key).telling:
            sources.append(f"{key}['paper']._explorers[{name!r}]")
            keys.append(key)
    write_notebook(folder / "explorers.ipynb", *sources)
    with run_all(page, "explorers.ipynb"):
        expect(page.locator(EXPLORERS)).to_have_count(len(keys), timeout=120_000)
        assert page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').count() == 0
        page.wait_for_timeout(1000)  # for the browser to write back any value that it snapped
        for cell, key in zip(page.locator(EXPLORERS).all(), keys, strict=True):
            before, command = cell.locator(".mpa-live img").screenshot(), cell.locator(".mpa-live code")
            assert command.inner_text() == f"mpa reproduce {key}"
            press(page, cell)
            assert cell.locator(".mpa-live img").screenshot() != before
            cell.get_by_text(f"mpa reproduce {key} -p").wait_for()
            assert command.inner_text().count(" -p ") == 1


@pytest.mark.thorough
@in_lab
def test_the_whole_planner_follows_an_upload_and_a_failed_one_writes_nothing(page, folder):
    with run_all(page, catalog.entry("plan_a_reserve").path.name):
        outputs, write = page.locator(".jp-OutputArea"), page.get_by_role("button", name="Write the plan")

        def upload(name, content):
            with page.expect_file_chooser() as chooser:
                page.get_by_role("button", name="Upload stocks").click()
            chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})

        def tables_name(stock, count):
            expect(outputs.get_by_role("cell", name=stock, exact=True)).to_have_count(count, timeout=60_000)

        def pictures():
            return {image.get_attribute("src") for image in page.locator(FIGURES).all()}

        tables_name("Scallop", 4)
        before = pictures()
        upload("mine.csv", b"name;Zuwachs;f;movement_km\nHecht;1;0,7;3")
        tables_name("Scallop", 0)
        expect(write).to_be_disabled()
        assert "--" not in page.locator(".mpa-live").inner_text()
        page.get_by_label("r", exact=True).select_option("Zuwachs")
        spacing = page.locator(".widget-hbox", has=page.get_by_label("spacing_km", exact=True)).last
        spacing.locator("input").fill("25")
        spacing.locator("input").press("Enter")
        tables_name("Hecht", 4)
        expect(page.locator(FIGURES)).to_have_count(len(before), timeout=60_000)
        assert before and not pictures() & before
        write.click()
        page.get_by_text("and its tables, for mine.csv").wait_for()
        saved = folder / "build/plan_a_reserve/extra_by_stock.csv"
        assert "Hecht" in (folder / "plan-1/plan.html").read_text() and "Hecht" in saved.read_text()

        upload("huge.csv", b"name,r,f,m\n" + 21_000_000 * b" ")
        page.get_by_text("huge.csv: the file is larger than the limit of 20 MB").wait_for()
        tables_name("Hecht", 0)
        expect(write).to_be_disabled()
        assert not saved.exists()

        long_rows = b"".join(b"a%d,1,,1,%s\n" % (row, 100_000 * b"x") for row in range(120))
        upload("12 MB.csv", b"name,r,f,m,remark\n" + long_rows + b"Zander,-1,1,1,")
        page.get_by_text("12 MB.csv: row 122").wait_for()  # so all of it arrived


@pytest.mark.thorough
@in_lab
def test_values_stay_exact_and_a_saved_notebook_reopens_with_its_picture(chromium, address, page, folder):
    shutil.copyfile(catalog.entry("start_here").path, folder / "saved.ipynb")
    with run_all(page, "saved.ipynb"):
        cell = page.locator(EXPLORERS)
        overfishing, mixing = cell.locator("input").all()

        def settles_on(flags):
            expect(cell.locator(".mpa-live code")).to_have_text(
                f"mpa reproduce start_here{flags}", timeout=60_000
            )
            page.wait_for_timeout(1000)
            assert cell.locator(".mpa-live code").inner_text() == f"mpa reproduce start_here{flags}"

        settles_on("")
        assert mixing.input_value() == "0.3" and not cell.locator(".mpa-still").is_visible()
        assert cell.locator('img[width="1"]').bounding_box()["width"] == 1
        mixing.fill("0.4321")
        mixing.press("Enter")
        settles_on(" -p mixing 0.4321")
        press(page, cell)
        settles_on(" -p overfishing 1.61 -p mixing 0.4321")
        cell.get_by_role("button", name="Sedentary").click()
        settles_on(" -p mixing 0.001")
        cell.get_by_role("button", name="Reset").click()
        settles_on("")
        assert overfishing.input_value() == "1.6"
        page.evaluate("window.notebook.context.save()")
    with chromium.new_page() as fresh:
        fresh.goto(address.format(path="/workspaces/other/tree/saved.ipynb"))
        lost_widget = fresh.get_by_text("model not found")
        lost_widget.wait_for(state="attached", timeout=120_000)
        assert not lost_widget.is_visible() and fresh.locator(".mpa-still").is_visible()
        assert fresh.locator('img[width="1"]').bounding_box()["width"] > 500
    nbval = ["-m", "pytest", "-q", "--override-ini=addopts=", "--nbval", "--nbval-current-env"]
    subprocess.run([sys.executable, *nbval, shutil.copy(folder / "saved.ipynb", ".")], check=True)


@in_lab
def test_start_here_shows_a_picture_in_its_first_screen(page):
    usual_size = page.viewport_size
    page.set_viewport_size({"width": 1366, "height": 768})
    with opened(page, catalog.entry("start_here").path.name):
        picture = page.locator(".jp-OutputArea img").first
        picture.wait_for(timeout=120_000)
        top = picture.bounding_box()["y"]
    page.set_viewport_size(usual_size)
    assert 0 < top < 768 - 200


@in_lab
def test_a_drag_skips_stale_frames_and_ends_on_the_last_value(page, folder):
    write_notebook(folder / "drag.ipynb", SLOW_VIEW)
    with run_all(page, "drag.ipynb"):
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


@pytest.mark.thorough
@in_lab
def test_a_button_closes_a_site_by_hand(page, folder):
    picker = """
from mpa_companion import SiteMap
from mpa_companion.plots.picker import SitePicker
SitePicker(lambda closed: SiteMap([0, 1, 2], 0, 1, closed, "closed", zlim=(0, 1)), {"Nothing": [0, 0, 0]})
"""
    write_notebook(folder / "picker.ipynb", picker)
    with run_all(page, "picker.ipynb"):
        picture = page.locator(".mpa-live img")
        expect(picture).to_be_visible(timeout=60_000)
        before, button = picture.get_attribute("src"), page.get_by_title("Close or reopen site 2")
        button.click()
        expect(picture).not_to_have_attribute("src", before, timeout=20_000)
        expect(button).to_have_class(re.compile("mod-primary"))

"""Key press to new picture in JupyterLab: our explorer beside a plain `interact` of the same figure."""

import statistics
import sys
import tempfile
from pathlib import Path

import nbformat

from .lab import CHROMIUM, browser, jupyterlab, press, run_all

VIEW = """
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import interact
from mpa_core import StageStructured
from mpa_core.companion import Lines, Slider, explore

def view(alpha_v=0.5):
    h = np.linspace(0, 5, 41)
    state = StageStructured(h=h, alpha_v=alpha_v).equilibrium()
    curves = {"yield": state.catch, "outside": state.A0, "all adults": state.biomass, "log ratio": state.R}
    return [Lines(h, {"model": y}, "harvest rate", name) for name, y in curves.items()][:PANELS]
"""
OURS = 'explore(view, alpha_v=Slider("preference", 0.1, 0.9))'
PLAIN = """
@interact(alpha_v=(0.1, 0.9, 0.01))
def plain(alpha_v=0.5):
    figure, axes = plt.subplots(PANELS // 2, 2, figsize=(8, 1.45 * PANELS + 0.4), layout="constrained")
    for ax, panel in zip(axes.flat, view(alpha_v)):
        ax.plot(panel.x, panel.curves["model"])
        ax.set(xlabel=panel.xlabel, ylabel=panel.ylabel, title="panel")
    plt.show()
"""


def main() -> None:
    print("\n| Figure | Explorer | `interact` | Ratio | Explorer's slowest |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, jupyterlab(Path(folder)) as address, browser() as chromium:
        for panels in (2, 4):
            cells = [nbformat.v4.new_code_cell(code) for code in (f"PANELS = {panels}{VIEW}", OURS, PLAIN)]
            kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
            nbformat.write(
                nbformat.v4.new_notebook(cells=cells, metadata=kernel), Path(folder, f"{panels}.ipynb")
            )
            with run_all(chromium, address.format(name=f"{panels}.ipynb")) as page:
                times: list[list[float]] = [[], []]
                for _ in range(25):
                    for i, each in enumerate(times, 1):
                        each.append(press(page, page.locator(".jp-CodeCell").nth(i)))
                        page.wait_for_timeout(250)
            ours, plain = map(statistics.median, times)
            medians = f"{ours:.0f} ms | {plain:.0f} ms | {plain / ours:.1f}x"
            print(f"| {panels} panels | {medians} | {max(times[0]):.0f} ms |")


if __name__ == "__main__":
    main() if CHROMIUM else sys.exit("This benchmark needs chromium on PATH, or its path in CHROMIUM.")

"""`mpa plan` on maps, from the files to the page. Give the folder of Southern California to add that case."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from .networks import scattered

SITES, STOCKS = 2000, 5
HEADER = "name,natural_mortality,growth_k,age_mature,age_caught,steepness,t0,f_over_fmsy\n"
KELP_FISH = "rockfish,0.2,0.2307,4,4,0.5,-0.7,2\nbass,0.288,0.06,3,6,0.5,-3.5,2\n"


def planned(case: str, aim: float, folder: Path, *words: str | Path) -> None:
    """Print a row of the table. `aim` is the most seconds that the case should take."""
    command = [sys.executable, "-m", "mpa_companion", "plan", *words, "--out", folder / "plan"]
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as running:
        _, status, usage = os.wait4(running.pid, 0)
    if status:
        raise RuntimeError(f"the plan failed for {case}")
    seconds = time.perf_counter() - began
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"| {case} | {seconds:.0f} s | {aim:g} s | {seconds / aim:.2f} | {megabytes:.0f} MB |", flush=True)


def large(folder: Path) -> None:
    """Each stock has a full matrix of its own, and a tenth of the sites are partly closed today."""
    random, ids, options = np.random.default_rng(0), np.arange(1, SITES + 1), []
    sites = pd.DataFrame({"site": ids, "closed": (random.random(SITES) < 0.1) * random.random(SITES)})
    sites[["x_km", "y_km"]] = 300 * random.random((SITES, 2))
    sites["proposal"] = np.maximum(sites["closed"], random.random(SITES) < 0.2)
    for stock in range(STOCKS):
        sea, file = scattered(SITES, seed=stock), folder / f"larvae_{stock}.csv"
        sites[f"fish {stock}"] = sea.habitat
        pd.DataFrame(sea.larvae, ids, ids).to_csv(file, float_format="%.6g")
        options += ["--larvae", f"fish {stock}={file}"]
    sites.to_csv(folder / "sites.csv", index=False)
    rows = [f"fish {stock},{0.15 + 0.05 * stock},0.2,4,4,0.6,0,2\n" for stock in range(STOCKS)]
    (folder / "stocks.csv").write_text(HEADER + "".join(rows))
    options += ["--sites", str(folder / "sites.csv"), "--closed", "proposal"]
    planned(f"{SITES:,} sites and {STOCKS} stocks", 600, folder, folder / "stocks.csv", *options)


def southern_california(folder: Path, source: Path) -> None:
    (folder / "stocks.csv").write_text(HEADER + KELP_FISH)
    proposals = [header for header in pd.read_csv(source / "sites.csv") if header.startswith("plan_")]
    options = [f"--larvae={name}={source}/larvae_kelp_{name}.csv" for name in ("rockfish", "bass")]
    options += ["--sites", str(source / "sites.csv"), *(f"--closed={header}" for header in proposals)]
    case = f"Southern California: 2 stocks and {len(proposals)} proposals"
    planned(case, 30, folder, folder / "stocks.csv", *options)


if __name__ == "__main__":
    print("\n| Map | Time | Aim | Ratio | Peak memory |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1:]:
            southern_california(Path(scratch), Path(sys.argv[1]))
        large(Path(scratch))

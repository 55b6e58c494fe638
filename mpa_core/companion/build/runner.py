"""`mpa reproduce`, and the refresh of the repository's stored outputs and baselines."""

import gzip
import json
import shutil
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ..._files.staging import staged
from .. import catalog
from ..catalog import BASELINES
from .execution import execute
from .report import write_report
from .request import notebook


def _warn_of_overrides(entry: catalog.Entry, asked: Mapping[str, Any], record: Path) -> None:
    """A reader's copy may set a parameter again, after the value that was passed."""
    used = json.loads(record.read_text(encoding="utf-8"))["parameters"] if record.exists() else {}
    for name in asked.keys() & used.keys():
        if used[name] != asked[name]:
            passed, ran = catalog.shown(asked[name]), catalog.shown(used[name])
            advice = "a cell after the parameters cell sets it again"
            print(
                f"warning: {entry.path.name} ran with {name} = {ran}, not {passed}; {advice}", file=sys.stderr
            )


def reproduce(request: Mapping[str, Mapping[str, Any]], out: Path) -> list[dict[str, Any]]:
    """Run each notebook with its parameters, write the report, and return the claims."""
    with staged(out) as scratch:
        jobs = sorted(
            ((notebook(name), values) for name, values in request.items()), key=lambda job: -job[0].cost
        )
        execute({entry.key: (entry.path, values) for entry, values in jobs}, scratch)
        for entry, values in jobs:
            _warn_of_overrides(entry, values, scratch / entry.key / "run.json")
        return write_report(scratch, out)


def refresh(baselines: bool) -> None:
    """Store each notebook's outputs in it; or, with `baselines`, the plotted data and verdicts."""
    with tempfile.TemporaryDirectory() as folder:
        claims = reproduce({key: {} for key in catalog.paths()}, Path(folder))
        if not baselines:
            for key, path in catalog.paths().items():
                shutil.copyfile(Path(folder, key, "notebook.ipynb"), path)
            return
        shutil.rmtree(BASELINES)
        BASELINES.mkdir()
        recorded = pd.DataFrame(claims)[["paper", "id", "verdict", "weight", "cause"]]
        recorded.to_csv(BASELINES / "verdicts.csv", index=False)
        reproduce({"start_here": {}}, Path(folder))  # again, since it counts the recorded verdicts
        for path in Path(folder).glob("*/*.csv"):
            target = BASELINES / path.parent.name / f"{path.name}.gz"
            target.parent.mkdir(exist_ok=True)
            target.write_bytes(gzip.compress(path.read_bytes(), mtime=0))


if __name__ == "__main__":
    refresh(baselines=sys.argv[1:] == ["baselines"])

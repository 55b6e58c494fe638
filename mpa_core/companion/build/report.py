"""The report, the list of claims and the manifest, from what the notebooks recorded."""

import contextlib
import csv
import hashlib
import json
import platform
from importlib.metadata import version
from pathlib import Path
from typing import Any

from ..._files.pages import template
from ..._files.text import readings
from .. import catalog
from ..verdicts import overview
from ..verdicts.judge import write_claims

PACKAGES = ("mpa-core", "numpy", "scipy", "matplotlib", "pandas", "papermill", "ipykernel", "ipywidgets")
SUFFIXES = {
    "figure": ("png", "pdf", "csv"),
    "schematic": ("png", "pdf"),
    "explorer": ("png", "csv"),
    "table": ("csv",),
}


def _table(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return [
            [f"{float(cell):.6g}" if "." in readings(cell) and "," not in cell else cell for cell in row]
            for row in csv.reader(file)
        ]


def _section(key: str, folder: Path) -> dict[str, Any]:
    entry, run = catalog.entry(key), json.loads((folder / "run.json").read_text(encoding="utf-8"))
    artifacts = [
        {
            "name": name,
            "heading": catalog.heading(name),
            "caption": run.get("captions", {}).get(name, entry.captions.get(name, "")),
            "suffixes": SUFFIXES[kind],
            "rows": _table(folder / f"{name}.csv") if kind == "table" else None,
        }
        for name, kind in run["artifacts"].items()
    ]
    files = [f"{each['name']}.{suffix}" for each in artifacts for suffix in each["suffixes"]]
    return run | {
        "entry": entry,
        "artifacts": artifacts,
        "tally": overview.tally(run["claims"]),
        "brief": overview.in_brief(run["claims"]) if any(row.get("weight") for row in run["claims"]) else {},
        "changed": {name: catalog.shown(value) for name, value in run["changed"].items()},
        "hashes": {f"{key}/{name}": _hash(folder / name) for name in sorted(files)},
    }


def _hash(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def write_report(fresh: Path, earlier: Path) -> list[dict[str, Any]]:
    """Write index.html, claims.csv and manifest.json into `fresh`, and return the claims.

    They also cover the complete notebook folders in `earlier` that this run did not replace.
    """
    sections = []
    for key in catalog.papers_first():
        if (fresh / key).is_dir():
            sections.append(_section(key, fresh / key))
        else:
            with contextlib.suppress(OSError, ValueError, KeyError):
                sections.append(_section(key, earlier / key))
    claims = [claim for section in sections for claim in section["claims"]]
    write_claims(claims, fresh / "claims.csv")
    page = template("report.html").render(sections=sections)
    (fresh / "index.html").write_text(page, encoding="utf-8")
    hashes = {name: digest for section in sections for name, digest in section["hashes"].items()}
    manifest = {
        "versions": {"python": platform.python_version()} | {name: version(name) for name in PACKAGES},
        "parameters": {section["entry"].key: section["parameters"] for section in sections},
        "sha256": hashes | {name: _hash(fresh / name) for name in ("claims.csv", "index.html")},
    }
    (fresh / "manifest.json").write_text(json.dumps(manifest, indent=1) + "\n", encoding="utf-8")
    return claims

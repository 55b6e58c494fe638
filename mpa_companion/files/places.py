"""Where the notebooks and their data are: beside the package in a clone, and inside it in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
IN_A_CLONE = not (_PACKAGE / "_bundled").is_dir()
ROOT = _PACKAGE.parent if IN_A_CLONE else _PACKAGE / "_bundled"
DATA, DOCS, NOTEBOOKS = ROOT / "data", ROOT / "docs", ROOT / "notebooks"
EXAMPLE = DATA / "example_stocks.csv"
EXAMPLE_MAP = {kind: DATA / f"example_{kind}.csv" for kind in ("map_stocks", "sites", "larvae")}

"""Where the notebooks and their data are: beside the package in a clone, and inside it in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent
DATA, NOTEBOOKS = ROOT / "data", ROOT / "notebooks"
EXAMPLE = DATA / "example_stocks.csv"

"""What a reserve would do to a table of stocks. docs/planner.md is the manual."""

from .._files.places import DATA as _DATA
from .compute import make_plan, totals
from .desk import Desk
from .output import plots, write_plan
from .stocks import read_stocks

EXAMPLE = _DATA / "example_stocks.csv"

__all__ = ["EXAMPLE", "Desk", "make_plan", "plots", "read_stocks", "totals", "write_plan"]

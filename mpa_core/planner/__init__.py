"""What a reserve would do to a table of stocks. docs/planner.md is the manual."""

from .._files.places import EXAMPLE
from .compute import make_plan, totals
from .desk import Desk
from .glossary import explained_totals
from .output import plots, write_plan
from .stocks import read_stocks
from .summary import in_words

__all__ = [
    "EXAMPLE",
    "Desk",
    "explained_totals",
    "in_words",
    "make_plan",
    "plots",
    "read_stocks",
    "totals",
    "write_plan",
]

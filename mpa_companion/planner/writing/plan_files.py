"""The plan's files: its tables as CSV and as a workbook, and a page to read them by."""

from os import PathLike
from pathlib import Path

from ...files.staging import staged
from ...files.text import write_csv
from ..computing.planning import Plan
from .page import page
from .summary import in_words, summary
from .workbook import write_workbook

FILES = (
    "summary.csv",
    "plan.csv",
    "frontier.csv",
    "plan.html",
    "plan.xlsx",
    "paths.csv",
    "stock_paths.csv",
    "spacings.csv",
    "stock_spacings.csv",
)


def is_from_the_first_release(path: Path) -> bool:
    """Release 0.1.0 kept no ledger, so its three files are known by their words."""
    signs = {
        "plan.csv": "name,reserve,effort,catch_over_msy,biomass_over_k,no_reserve_catch_over_msy,",
        "frontier.csv": "share,catch,biomass,leanest,displaced_catch,",
        "plan.html": "not a stock assessment",
    }
    return path.name in signs and signs[path.name] in path.read_text(encoding="utf-8", errors="replace")


def write_plan(plan: Plan, out: str | PathLike[str]) -> None:
    """Write the FILES into the folder `out`; all of them, or none."""
    tables = {
        "summary": summary(plan),
        "plan": plan.stocks,
        "frontier": plan.frontier,
        "paths": plan.yearly["totals"],
    }
    tables["spacings"] = plan.spacings["totals"]
    by_stock = {"stock_paths": plan.yearly["stocks"], "stock_spacings": plan.spacings["stocks"]}
    extras = {"totals": plan.amounts.reset_index(names="total"), "about": in_words(plan)}
    with staged(Path(out), is_from_the_first_release) as scratch:
        for name, table in (tables | by_stock).items():
            write_csv(table, scratch / f"{name}.csv", digits=6)
        write_workbook(tables | extras, scratch / "plan.xlsx")
        (scratch / "plan.html").write_text(page(plan), encoding="utf-8")

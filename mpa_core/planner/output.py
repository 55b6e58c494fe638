"""plan.csv, and a page to read it by."""

import base64
import io
from os import PathLike
from pathlib import Path

import numpy as np
import pandas as pd

from .._files.pages import template
from .._files.staging import staged
from .._files.text import as_text
from ..companion.plots.drawing import draw, house_style
from ..companion.plots.panels import Lines
from .compute import EFFORTS, Plan

FILES = ("plan.csv", "frontier.csv", "plan.html")
LISTED = 100  # stocks on the page; plan.csv has them all
CATCH, BIOMASS = "total catch / MSY", "total biomass / K"


def plots(plan: Plan) -> dict[str, list[Lines]]:
    """The page's figures, by name."""
    curve, now, stocks = plan.frontier, plan.overall, plan.stocks

    def by_effort(x: str, y: str) -> dict[str, tuple[pd.Series, pd.Series]]:
        return {f"effort {e}": (curve.get(p + x, curve[x]), curve[p + y]) for e, p in EFFORTS.items()}

    proposal = f"{100 * plan.reserve:g}% closed"
    leanest = by_effort("share", "leanest") | {"chosen minimum": plan.min_biomass}
    path = {f"effort {effort}": plan.path[effort] for effort in EFFORTS} | {"no reserve": curve["catch"][0]}
    changes = {
        effort: tuple(
            stocks[prefix + name] - stocks[f"no_reserve_{name}"]
            for name in ("biomass_over_k", "catch_over_msy")
        )
        for effort, prefix in EFFORTS.items()
    }
    return {
        "frontier": [
            Lines(
                None,
                by_effort("share", "catch"),
                "reserve share",
                CATCH,
                marks={proposal: (plan.reserve, now["catch_over_msy"])},
            ),
            Lines(
                None,
                by_effort("biomass", "catch"),
                BIOMASS,
                CATCH,
                marks={proposal: (now["biomass_over_k"], now["catch_over_msy"])},
            ),
            Lines(curve["share"], leanest, "reserve share", "leanest stock's biomass / K"),
        ],
        "path": [Lines(plan.path["years"], path, "years after closure", CATCH)],
        "stocks": [
            Lines(
                [0, np.nanmax(x)],
                {"same catch": 0},
                "change in biomass / K",
                "change in catch / MSY",
                f"effort {effort}",
                {"a stock": (x, y)},
            )
            for effort, (x, y) in changes.items()
        ],
    }


def _picture(panels: list[Lines]) -> str:
    file = io.BytesIO()
    with house_style():
        draw(panels).savefig(file, format="png", dpi=130, metadata={"Software": None})
    return base64.b64encode(file.getvalue()).decode()


def _page(plan: Plan) -> str:
    stocks = plan.stocks
    planned = stocks[stocks["outcome"] != "not planned"]
    change = (planned["catch_over_msy"] - planned["no_reserve_catch_over_msy"]).sort_values(kind="stable")
    listed = (
        planned
        if len(planned) <= LISTED
        else planned.loc[change.index[np.r_[: LISTED // 2, -LISTED // 2 : 0]]]
    )
    noted = stocks[stocks["note"] != ""].sort_values(
        "outcome", key=lambda o: o != "not planned", kind="stable"
    )
    return template("plan.html").render(
        plan=plan,
        efforts=EFFORTS,
        planned=len(planned),
        weighted=bool((planned["catch_value"].notna()).any()),
        overall=plan.overall.to_dict("index"),
        outcomes={
            effort: planned[f"{prefix}outcome"].value_counts().to_dict() for effort, prefix in EFFORTS.items()
        },
        pictures={name: _picture(panels) for name, panels in plots(plan).items()},
        listed=listed.to_dict("records"),
        noted=noted.head(LISTED).to_dict("index"),
        notes=len(noted),
    )


def write_plan(plan: Plan, out: str | PathLike[str]) -> None:
    """Write plan.csv, frontier.csv and plan.html into the folder `out`; all of them, or none."""
    with staged(Path(out)) as scratch:
        table, frontier, page = (scratch / name for name in FILES)
        safe = plan.stocks.assign(name=plan.stocks["name"].map(as_text))
        for path, data in ((table, safe), (frontier, plan.frontier)):
            data.to_csv(path, index=False, float_format="%.6g", lineterminator="\n")
        page.write_text(_page(plan), encoding="utf-8")

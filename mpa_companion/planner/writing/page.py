"""plan.html: the answer first, and then the details."""

import base64
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np

from mpa_core.life_histories import TRAITS

from ...files.pages import template
from ...plots.drawing import Drawing, as_png
from ...plots.panels import Panel
from ..computing.measures import CATCH_FALLS
from ..computing.plan_tables import EFFORTS, NOT_PLANNED, UNCHANGED, is_given, option_words, revenue_unit
from ..computing.planning import Plan
from ..computing.sureness import AGED, LOGISTIC
from . import wording
from .answer import BOATS, Answer
from .figures import plots
from .summary import catch_in_a_word

PAGE_DPI = 130
BESIDE_THE_ANSWER = (5.2, 1.9)  # inches, for each of its two panels
MOST_MOVED = 20  # stocks in the table of unknown larvae
LISTED = 100  # stocks on the page; plan.csv has them all
INPUTS = (
    "r",
    "f_over_fmsy",
    "f_msy",
    "m",
    "movement_km",
    "spacing_km",
    "larval_km",
    "b_over_bmsy",
    "b_over_k",
    "msy",
)


def picture(panels: Sequence[Panel], **layout: Any) -> str:
    """A PNG file, in base 64."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the tables show such names whole
        return base64.b64encode(
            as_png(Drawing(panels, letters=False, **layout).finished(), PAGE_DPI)
        ).decode()


def _pictures(plan: Plan) -> dict[str, str]:
    figures = plots(plan)
    pictures = {name: picture(figures[name]) for name in ("paths", "shares", "by_stock", "by_spacing")}
    return pictures | {"answer": picture(figures["answer"], columns=1, row_size=BESIDE_THE_ANSWER)}


def amount(value: float) -> str:
    """Three significant digits, with no exponent."""
    rounded = float(f"{value:.3g}") + 0.0
    return f"{rounded:,.0f}" if abs(rounded) >= 100 else np.format_float_positional(rounded, trim="-")


def _aged_amounts(plan: Plan) -> dict[str, list[float]]:
    """The total catch and revenue in the table's units: with no reserve, and under each rule of effort."""
    stocks = wording.planned(plan)
    msy = stocks["r"] * stocks["K"] / 4
    wholes = {"catch": msy, "revenue": msy * stocks["price"] * revenue_unit(plan.source)[0]}
    prefixes = "aged_no_reserve_", *(f"{prefix}aged_" for prefix in EFFORTS.values())
    return {
        name: [(stocks[f"{prefix}catch_over_msy"] * whole).sum() for prefix in prefixes]
        for name, whole in wholes.items()
    }


def page(plan: Plan) -> str:
    planned, answer = wording.planned(plan), Answer(plan)
    gains = [
        planned[f"{prefix}aged_catch_over_msy"] - planned["aged_no_reserve_catch_over_msy"]
        for prefix in EFFORTS.values()
    ]
    by_gain = np.add(*gains).sort_values(kind="stable").index
    listed = (
        planned
        if len(planned) <= LISTED
        else planned.loc[[*by_gain[: LISTED // 2], *by_gain[-LISTED // 2 :]]]
    )
    listed = listed.assign(f_over_fmsy=2 * listed["f"] / listed["r"])  # as both models see it
    listed = listed.assign(
        **{f"{prefix}word": catch_in_a_word(listed, prefix) for prefix in EFFORTS.values()}
    )
    noted = plan.stocks[plan.stocks["note"] != ""]
    noted = noted.sort_values("outcome", key=lambda outcomes: outcomes != NOT_PLANNED, kind="stable")
    return template("plan.html").render(
        plan=plan,
        years=plan.years,
        answer=answer,
        cautions=answer.cautions,
        central=answer.central.to_dict("index"),
        wording=wording,
        amount=amount,
        models=(AGED, LOGISTIC),
        efforts=EFFORTS,
        boats=BOATS,
        unchanged=UNCHANGED,
        falls=CATCH_FALLS,
        options=option_words(plan.source, plan),
        planned=len(planned),
        amounts=plan.amounts.to_dict("index"),
        aged_amounts=_aged_amounts(plan),
        pictures=_pictures(plan),
        inputs=[*INPUTS, *(name for name in ("K", "price") if is_given(plan.source, name))],
        traits=TRAITS,
        listed=listed.to_dict("records"),
        lacking_larvae=wording.lacking_larvae(plan).head(MOST_MOVED).to_dict("records"),
        spacings=plan.spacings["totals"].to_dict("records"),
        noted=noted.head(LISTED).to_dict("index"),
        notes=len(noted),
    )

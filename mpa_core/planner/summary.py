"""The plan in a few plain sentences, for whoever decides."""

import numpy as np
import pandas as pd

from .compute import Plan
from .ledger import NOT_PLANNED, has_revenue, option_words, sources_text
from .measures import CROWDED, SLIGHT, WORTHWHILE

NAMED = 3  # stocks in a sentence


def percent(share: float) -> str:
    return f"{100 * share:.0f}%"


def short(name: str, length: int = 40) -> str:
    return name if len(name) <= length else f"{name[: length - 1]}…"


def planned(plan: Plan) -> pd.DataFrame:
    return plan.stocks[plan.stocks["outcome"] != NOT_PLANNED]


def measure(plan: Plan) -> str:
    """What the total "catch" is. With prices it is weighted by them, and so it is revenue."""
    return "revenue" if has_revenue(plan.source) else "catch"


def baseline(plan: Plan) -> str:
    return "no new reserve" if plan.existing else "no reserve"


def has_totals(plan: Plan) -> bool:
    return bool(planned(plan)["K"].notna().any())


def _change(before: float, after: float) -> str:
    if percent(before) == percent(after) or abs(after - before) < SLIGHT:
        return f"stays near {percent(before)}"
    return f"{'rises' if after > before else 'falls'} from {percent(before)} to {percent(after)}"


def _what(plan: Plan) -> str:
    removed, displaced = (plan.overall.loc[effort] for effort in ("removed", "displaced"))
    catch = _change(removed["no_reserve_catch_over_msy"], removed["catch_over_msy"])
    biomass = _change(removed["no_reserve_biomass_over_k"], removed["biomass_over_k"])
    return (
        f"In the long run, against {baseline(plan)}, "
        f"total {measure(plan)} {catch} of its sustainable maximum, "
        f"and biomass {biomass} of its unfished level. That is if the boats of the closed area stop fishing. "
        f"If they move to the open area, the two end at {percent(displaced['catch_over_msy'])} and "
        f"{percent(displaced['biomass_over_k'])}."
    )


def _when(plan: Plan) -> str:
    removed = plan.overall.loc["removed"]
    dip, year, gain = removed[["dip_below_no_reserve", "year_overtakes", "discounted_gain_over_msy"]]
    if np.isnan(dip):
        return "No stock has a catch today, so there is no path to compare."
    if dip < SLIGHT:
        course = f"never falls noticeably below what {baseline(plan)} would give"
    else:
        later = (
            f"is still behind after {plan.years:g} years"
            if np.isnan(year)
            else f"overtakes it after {year:.1f} years"
        )
        course = f"falls up to {percent(dip)} below what {baseline(plan)} would give, and {later}"
    balance = (
        "gains and losses break even"
        if abs(gain) < SLIGHT
        else f"the net {'gain' if gain > 0 else 'loss'} is {percent(abs(gain))} of one year at that maximum"
    )
    return (
        f"If the boats stop, {measure(plan)} {course}. "
        f"Over {plan.years:g} years at a {100 * plan.discount:g}% discount, {balance}."
    )


def _who(plan: Plan) -> str:
    stocks = planned(plan)
    losers = stocks[stocks["outcome"].isin(["trades catch for biomass", "harms both", "harms catch"])]
    if losers.empty:
        return "No stock's catch ends noticeably lower if the boats stop."
    loss = (1 - losers["catch_over_msy"] / losers["no_reserve_catch_over_msy"]).nlargest(NAMED)
    named = ", ".join(f"{short(stocks['name'][row])} (by {percent(share)})" for row, share in loss.items())
    lead = ", most of all" if len(losers) > NAMED else ":"
    return f"The catch of {len(losers):,} of the {len(stocks):,} stocks ends lower{lead} {named}."


def _instead(plan: Plan) -> str:
    removed = plan.overall.loc["removed"]
    cut, catch = removed[["same_biomass_effort_cut", "same_biomass_catch_over_msy"]]
    if not cut >= SLIGHT:
        return ""
    return (
        f"Cutting all fishing by {percent(cut)}, with {baseline(plan)}, would give the same total biomass, "
        f"and a {measure(plan)} of {percent(catch)} against the reserve's "
        f"{percent(removed['catch_over_msy'])}."
    )


def _unknown(plan: Plan) -> str:
    unknown, (low, high) = next(plan.unknowns.iterrows())
    if high - low < SLIGHT:
        return "None of the unknowns that we tried moves the answer noticeably."
    low_points, high_points = (f"{round(100 * each):+d}" for each in (low, high))
    return (
        f"The unknown that matters most is {unknown}: it puts the change in {measure(plan)} anywhere from "
        f"{low_points} to {high_points} points."
    )


def sentences(plan: Plan) -> list[str]:
    """What the closure does, when, who loses, what a cut in effort would do, and which unknown matters."""
    if not has_totals(plan):
        return ["No stock has a K, so there are no totals.", _who(plan)]
    return [text for part in (_what, _when, _who, _instead, _unknown) if (text := part(plan))]


def advice(plan: Plan, effort: str) -> str:
    """The share that is best for the total catch, or why none is worth advising."""
    total = plan.overall.loc[effort]
    if not np.isnan(total["advised_share"]):
        return f"{percent(total['advised_share'])}, for {total['best_catch_over_msy']:.2f}"
    if total["best_catch_over_msy"] - total["no_reserve_catch_over_msy"] < WORTHWHILE:
        return "none: no share gains enough to show"
    return "none: " + (
        "it gains only by crowding the boats into a sliver"
        if effort == "displaced"
        else "the best lies on the search limit"
    )


def safe_share(plan: Plan, effort: str) -> str:
    """The smallest share that keeps every stock above the minimum, with the stock that sets it."""
    share, row = plan.overall.loc[effort, ["smallest_safe_share", "safe_share_set_by_row"]]
    if np.isnan(row):
        return "none is needed: every stock settles above it"
    stock = short(plan.stocks["name"][int(row)])
    if np.isnan(share):
        return f"none, because of {stock}"
    if effort == "displaced" and share > CROWDED:
        return f"none short of crowding the boats into a sliver, because of {stock}"
    return f"{np.ceil(1000 * share - 1e-9) / 10:g}%, set by {stock}"


def starts(plan: Plan) -> str:
    """Where the paths start."""
    assumed, count = (planned(plan)["start"] != "today's biomass").sum(), len(planned(plan))
    if not assumed:
        return "Every path starts from today's biomass."
    return (
        f"{assumed:,} of {count:,} stocks have no b_over_bmsy or b_over_k, "
        "so they are assumed to be at equilibrium today."
    )


def in_words(plan: Plan) -> pd.DataFrame:
    """What was planned and what came of it, a sentence to a row."""
    rows = [("file", plan.source.file), ("options", option_words(plan.source, plan))]
    rows += [("read", sources_text(plan.source)), *(("warning", text) for text in plan.warnings)]
    rows += [("start", starts(plan)), *(("result", text) for text in sentences(plan))]
    return pd.DataFrame(rows, columns=["item", "text"])

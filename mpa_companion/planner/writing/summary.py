"""The tables that a person reads: summary.csv, and the plan in words."""

import numpy as np
import pandas as pd

from ..computing.aged import TYPICAL
from ..computing.measures import CATCH_FALLS, CATCH_RISES
from ..computing.plan_tables import EFFORTS, NOT_PLANNED, option_words, sources_text
from ..computing.planning import Plan
from . import wording
from .answer import BOATS, Answer


def catch_in_a_word(stocks: pd.DataFrame, prefix: str) -> pd.Series:
    """What becomes of each stock's catch. If the models differ, it says so; one with a life history leads."""

    def word(outcome: pd.Series) -> pd.Series:
        cases = [outcome.isin(CATCH_RISES), outcome.isin(CATCH_FALLS), outcome == NOT_PLANNED]
        return pd.Series(np.select(cases, ["rises", "falls", NOT_PLANNED], "stays level"), outcome.index)

    aged, logistic = word(stocks[f"{prefix}aged_outcome"]), word(stocks[f"{prefix}outcome"])
    both = aged + " with ages, but " + logistic + " without"
    is_open = (stocks["life_history"] == TYPICAL) & ((aged == "rises") != (logistic == "rises"))
    return aged.where(aged == logistic, both.mask(is_open, "unsure: " + both))


def summary(plan: Plan) -> pd.DataFrame:
    """A row for each stock. Its numbers are those of the model with ages, in percent."""
    stocks, words, numbers = plan.stocks, {}, {}
    for measure, name in (
        ("catch_pct_of_msy", "catch_over_msy"),
        ("spawners_pct_of_unfished", "spawning_over_unfished"),
    ):
        numbers[f"{measure}_no_reserve"] = stocks[f"aged_no_reserve_{name}"]
        numbers |= {
            f"{measure}_boats_{BOATS[effort]}": stocks[f"{prefix}aged_{name}"]
            for effort, prefix in EFFORTS.items()
        }
    for effort, prefix in EFFORTS.items():
        words[f"catch_if_boats_{BOATS[effort]}"] = catch_in_a_word(stocks, prefix)
    percent = {f"aged_{name}": (100 * values).round() for name, values in numbers.items()}
    return pd.DataFrame({"name": stocks["name"], **words, **percent}).join(
        stocks[["life_history", "models_agree", "note"]]
    )


def in_words(plan: Plan) -> pd.DataFrame:
    """The answer, then what was planned and what came of it, a sentence to a row."""
    answer = Answer(plan)
    rows = [("answer", " ".join(answer.sentences)), ("about", answer.scope)]
    rows += [
        ("how sure", " ".join([*answer.how_sure, answer.basis]).strip()),
        *(("warning", text) for text in answer.cautions),
    ]
    rows += [
        ("file", plan.source.file),
        ("options", option_words(plan.source, plan)),
        ("read", sources_text(plan.source)),
    ]
    rows += [
        ("start", wording.starts(plan)),
        *(("assumed", text) for text in [wording.mortalities(plan)] if text),
    ]
    rows += [("note", "The results below are those of the model without ages.")]
    rows += [("result", text) for text in wording.sentences(plan)]
    return pd.DataFrame(rows, columns=["item", "text"])

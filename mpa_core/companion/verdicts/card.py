"""How a notebook shows a verdict: one line, with the evidence and the check folded under it."""

import inspect
from collections.abc import Mapping
from html import escape

from .claim import Claim
from .finding import CORRECTED, FAILED, IN_PART, NOT_APPLICABLE, OPEN, REPRODUCED

# GitHub removes styles, so each verdict also has a sign that brings its own colour.
LOOKS = {
    REPRODUCED: ("🟢", "#009E73"),
    CORRECTED: ("🟡", "#E69F00"),
    IN_PART: ("🟠", "#D55E00"),
    FAILED: ("🔴", "#B00020"),
    OPEN: ("🔵", "#0072B2"),
    NOT_APPLICABLE: ("⚪", "#888888"),
}


def source(claim: Claim) -> str:
    """The check's code, or nothing where Python has not kept it."""
    try:
        return inspect.getsource(claim.check)
    except OSError:
        return ""


def card(row: Mapping[str, str], code: str = "") -> dict[str, str]:
    """A row of claims.csv as a display bundle."""
    sign, colour = LOOKS[row["verdict"]]
    where = f" ({row['where']})" if row["where"] else ""
    labels = {"published": "Published", "computed": "We get", "cause": "Cause", "note": "Note"}
    facts = {label: row[column] for column, label in labels.items() if row[column]}
    folded = "".join(f"<p><b>{label}:</b> {escape(text)}</p>" for label, text in facts.items())
    folded += f'<pre style="overflow-x:auto"><code>{escape(code)}</code></pre>' if code else ""
    line = f"{sign} <b>{row['verdict']}:</b> {escape(row['claim'] + where)}"
    style = f"border-left:4px solid {colour};padding-left:.6em;margin:.15em 0"
    return {
        "text/html": f'<details style="{style}"><summary>{line}</summary>{folded}</details>',
        "text/plain": f"{row['verdict']}: {row['claim']}{where} We get: {row['computed']}",
    }

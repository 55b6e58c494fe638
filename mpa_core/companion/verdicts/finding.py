"""What a check found, and the rules by which several findings make one verdict."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

REPRODUCED, CORRECTED, IN_PART = "reproduced", "corrected", "holds in part"
FAILED, OPEN, NOT_APPLICABLE = "not reproduced", "underdetermined", "does not apply"
VERDICTS = (REPRODUCED, CORRECTED, IN_PART, FAILED, OPEN, NOT_APPLICABLE)
DISAGREEMENTS = (CORRECTED, IN_PART, FAILED)


class DoesNotApply(Exception):
    """The reader's parameters leave a claim nothing to speak of. The message says why."""


def require(premise: Any, otherwise: str) -> None:
    """End the check with "does not apply", for this reason, unless the claim's premise is true throughout."""
    if not np.all(premise):
        raise DoesNotApply(otherwise)


@dataclass(frozen=True)
class Finding:
    """A verdict, what was seen, the cases that were judged, and any published numbers compared with.

    `unseen` is the largest exception that was let pass as too small for a plot, as a share of its axis.
    """

    verdict: str
    evidence: str
    cases: str = ""
    published: str = ""
    unseen: float = 0.0

    def __str__(self) -> str:
        slack = f"; exceptions too small for a plot reach {self.unseen:.1%} of its axis"
        return self._with_cases(self.evidence + (slack if round(self.unseen, 3) else ""))

    def _with_cases(self, text: str) -> str:
        return f"{text} (judged at {self.cases})" if self.cases else text

    def adding(self, measured: str) -> "Finding":
        """This finding with one more piece of evidence."""
        return replace(self, evidence=f"{self.evidence}; {measured}")


def _listed(labels: list[str]) -> str:
    """Labels joined, with "E = 30" and "E = 60" as "E = 30, 60"."""
    name, equals, _ = labels[0].partition(" = ")
    if equals and "," not in "".join(labels) and all(label.startswith(name + equals) for label in labels):
        return name + equals + ", ".join(label.removeprefix(name + equals) for label in labels)
    return (" / " if "," in "".join(labels) else ", ").join(labels)


def _combined(verdict: str, parts: Mapping[str, Finding]) -> Finding:
    """Parts with the same evidence are listed together, and cases that all of them share are stated once."""
    if not parts:
        raise ValueError("there are no findings to combine")
    first = next(iter(parts.values()))
    same_cases = all(part.cases == first.cases for part in parts.values())
    labels_by_evidence: dict[str, list[str]] = {}
    for label, part in parts.items():
        nested = ": " in part.evidence or "; " in part.evidence
        text = f"[{part.evidence}]" if nested else part.evidence
        labels_by_evidence.setdefault(text if same_cases else part._with_cases(text), []).append(label)
    evidence = "; ".join(f"{_listed(labels)}: {text}" for text, labels in labels_by_evidence.items())
    unseen = max(part.unseen for part in parts.values())
    return Finding(verdict, evidence, first.cases if same_cases else "", first.published, unseen)


def every(parts: Mapping[str, Finding]) -> Finding:
    """A statement that the paper makes of all these labelled parts."""
    verdicts = {part.verdict for part in parts.values()}
    if verdicts == {FAILED}:
        return _combined(FAILED, parts)
    if verdicts & {FAILED, IN_PART}:
        return _combined(IN_PART, parts)
    return _combined(next((v for v in (OPEN, CORRECTED) if v in verdicts), REPRODUCED), parts)


def guesses(tried: Mapping[str, Finding]) -> Finding:
    """A statement that needs something the paper leaves out, judged under each labelled guess.

    The paper is faulted only if every guess faults it, and then by the kindest of them.
    """
    verdicts = {each.verdict for each in tried.values()}
    if verdicts == {REPRODUCED}:
        return _combined(REPRODUCED, tried)
    if verdicts & {REPRODUCED, OPEN}:
        return _combined(OPEN, tried)
    return _combined(min(verdicts, key=VERDICTS.index, default=FAILED), tried)


def corrected(as_printed: Finding, change: str, after: Finding) -> Finding:
    """A statement judged as printed and, if that fails, after a named change to the paper."""
    if as_printed.verdict == REPRODUCED:
        return as_printed
    verdict = CORRECTED if after.verdict == REPRODUCED else as_printed.verdict
    return _combined(verdict, {"as printed": as_printed, change: after})

"""Verdicts on claims. Each one follows from computed values; none is typed in."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from ..numerics import Array

REPRODUCED, CORRECTED, FAILED, OPEN = "reproduced", "corrected", "not reproduced", "underdetermined"
NOT_APPLICABLE = "does not apply"
VERDICTS = (REPRODUCED, CORRECTED, FAILED, OPEN, NOT_APPLICABLE)
NOISE = 1e-7  # relative changes smaller than this count as none


def close(a: Any, b: Any, tolerance: float = 1e-6) -> Array:
    """Whether a and b agree to this relative tolerance. Rounding noise around zero is allowed for."""
    size = np.max(np.abs(b), initial=0, where=np.isfinite(b))
    return np.isclose(a, b, rtol=tolerance, atol=1e-9 * size + 1e-12)


def _steps(values: Any, axis: int) -> Array:
    """-1, 0 or 1 for each step along the axis, which is moved to the end. NaN stays NaN."""
    values = np.moveaxis(np.asarray(values, dtype=float), axis, -1)
    change = np.diff(values)
    return np.sign(change) * (np.abs(change) > NOISE * np.abs(values[..., 1:]))


def rises(values: Any, axis: int = -1) -> Array:
    """At each point, whether the curve does not fall on to the next one. False all along a flat curve."""
    steps = _steps(values, axis)
    holds = (steps >= 0) & np.any(steps != 0, axis=-1, keepdims=True)
    return np.moveaxis(np.concatenate([holds, holds[..., -1:]], axis=-1), -1, axis)


def falls(values: Any, axis: int = -1) -> Array:
    """The mirror image of `rises`."""
    return rises(-np.asarray(values), axis)


def unimodal(values: Any, axis: int = -1) -> Array:
    """For each curve, whether it rises to one inner peak and then falls. The axis is kept, with length 1."""
    steps = _steps(values, axis)
    has_fallen = np.cumsum(steps < 0, axis=-1) > 0
    holds = (steps > 0).any(axis=-1) & has_fallen[..., -1] & ~((steps > 0) & has_fallen).any(axis=-1)
    return np.moveaxis(holds[..., None], -1, axis)


def _published(claim: Mapping[str, Any]) -> tuple[Array, Array, list[int]]:
    """The published numbers, their tolerances (half of the last printed digit), and their decimals."""
    digits = [Decimal(text) for text in claim["published"].split(", ")]
    decimals = [-int(value.as_tuple().exponent) for value in digits]
    tolerance = np.array(claim.get("tolerance", [0.5 * 10.0**-places for places in decimals]))
    return np.array(digits, dtype=float), tolerance * (1 + 1e-9), decimals


def _listed(values: Any, decimals: list[int]) -> str:
    """Computed values, to one more decimal than the published ones."""
    return ", ".join(
        f"{value + 0.0:.{places + 1}f}" if np.isfinite(value) else "no finite value"
        for value, places in zip(np.ravel(values), decimals, strict=True)
    )


def compare(claim: Mapping[str, Any], computed: Any) -> tuple[str, str]:
    """A verdict on published numbers, and the evidence."""
    published, tolerance, decimals = _published(claim)
    text = _listed(computed, decimals)
    return REPRODUCED if np.all(np.abs(np.ravel(computed) - published) <= tolerance) else FAILED, text


def bracket(claim: Mapping[str, Any], candidates: Any, choices: Mapping[str, Any]) -> tuple[str, str]:
    """A verdict on one published number that depends on something the paper leaves out."""
    (published,), tolerance, _ = _published(claim)
    low, high = np.min(candidates), np.max(candidates)
    text = f"{low:.3g} to {high:.3g} for {_scope(choices)}"
    if np.all(np.abs(np.array([low, high]) - published) <= tolerance):
        return REPRODUCED, text
    return OPEN if np.all((low - tolerance <= published) & (published <= high + tolerance)) else FAILED, text


def _scope(axes: Mapping[str, Any]) -> str:
    def span(values: Array) -> str:
        return (
            f"= {values.flat[0]:.3g}" if np.ptp(values) == 0 else f"{values.min():.3g} to {values.max():.3g}"
        )

    return ", ".join(f"{name} {span(np.asarray(values))}" for name, values in axes.items())


def survey(condition: Any, axes: Mapping[str, Any], unknown: str | None = None) -> tuple[str, str]:
    """A verdict on a statement tested at every point of `axes`, with a counterexample if it fails.

    `unknown` names an axis whose value the paper omits. A statement that holds for only some of its
    values is underdetermined.
    """
    holds = np.asarray(condition)
    if holds.dtype != bool or holds.size == 0:
        raise ValueError("a claim needs at least one case, each True or False")
    scope = f" ({_scope(axes)})" if axes else ""
    if holds.all():
        return REPRODUCED, f"holds in every case tried{scope}" if axes else "holds"
    if not axes:
        return FAILED, "does not hold"
    holds, *grids = np.broadcast_arrays(holds, *axes.values())
    failures = np.flatnonzero(~holds)
    example = {name: grid.flat[failures[failures.size // 2]] for name, grid in zip(axes, grids, strict=True)}
    text = f"fails at {_scope(example)}, and in {failures.size:,} of {holds.size:,} cases{scope}"
    if unknown:
        choice = grids[list(axes).index(unknown)]
        if sound := np.setdiff1d(choice, choice[~holds]).tolist():
            return OPEN, f"holds for {unknown} = {', '.join(f'{value:.3g}' for value in sound)}; {text}"
    return FAILED, text

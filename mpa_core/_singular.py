"""Kar & Chakraborty (2009), section 4: the steady effort at which the switching function vanishes."""

from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from ._model import NON_NEGATIVE, POSITIVE
from .numerics import Array, Real
from .numerics.batch import in_chunks, ratio
from .numerics.roots import find_root

Fishery: TypeAlias = Any  # a `PredatorPrey`, whose module imports this one
READINGS = ("derived", "printed", "formula")


def _from_adjoints(model: Fishery, p: Real, delta: Real, printed: bool) -> tuple[Array, Array]:
    """The steady lambda_2 in current value, as a numerator and a denominator (Cramer's rule)."""
    jacobian = model.jacobian()
    if printed:
        jacobian[..., 2, :2] *= -1
    # A stock that is absent cannot be valued through growth of its own.
    absent = np.stack(np.broadcast_arrays(np.equal(model.alpha, 0), False, not model.predators), axis=-1)
    jacobian = np.where(absent[..., None, :], -np.eye(3), jacobian)
    matrix = np.multiply.outer(delta, np.eye(3)) - jacobian.swapaxes(-1, -2)
    return p * model.q * model.E * np.linalg.det(matrix[..., ::2, ::2]), np.linalg.det(matrix)


def _from_formula(model: Fishery, p: Real, c: Real, delta: Real) -> tuple[Array, Array]:
    """lambda_2 = -A6 / (A5 + delta), with A1..A6 as printed; both parts are scaled to have no pole."""
    r, sigma, m, n, q, s, alpha = model.r, model.sigma, model.m, model.n, model.q, model.s, model.alpha
    state = model._rest()
    x, y, z, revenue = state.x, state.y, state.z, p * q * model.E
    margin, link = p - c / (q * y), m * x * (1 - alpha) / (sigma - r * x + r * x * alpha)
    A1 = s * (1 + z * link / (x + y))
    A3 = r * x + sigma * y / (x * (1 - alpha))
    A5 = sigma * x / (alpha * y) + r * y
    A2 = link * (delta * margin - revenue + margin * A5) + n * y * margin
    predator = A2 * s * z / ((A1 + delta) * (x + y))
    A4 = margin * (r * y - sigma / alpha) - predator
    A6 = A4 / (A3 + delta) * (sigma / (1 - alpha) - r * x) - predator - revenue
    scale = (A1 + delta) * (sigma - r * x + r * x * alpha)
    return -A6 * scale, (A5 + delta) * scale


def singular_effort(model: Fishery, p: Real, c: Real, delta: Real, adjoints: str) -> Array:
    """The least effort at which more of it stops paying: eq. 6 at a steady state."""
    if adjoints not in READINGS:
        raise ValueError(f"adjoints = {adjoints!r} is not one of {', '.join(map(repr, READINGS))}")
    prices = POSITIVE.check("p", p), NON_NEGATIVE.check("c", c), NON_NEGATIVE.check("delta", delta)
    fields = {name: value for name, value in model._numbers().items() if name != "E"}

    def at(E: Real, values: tuple[Array, ...] | list[Array]) -> Fishery:
        return replace(model, E=E, **dict(zip(fields, values, strict=True)))

    def switching(E: Array, p: Array, c: Array, delta: Array, *values: Array) -> Array:
        fishery = at(E, values)
        if adjoints == "formula":
            top, bottom = _from_formula(fishery, p, c, delta)
        else:
            top, bottom = _from_adjoints(fishery, p, delta, printed=adjoints == "printed")
        return (p * bottom - top) * fishery.q * fishery._rest().y - c * bottom  # a pole is no root

    def solve(*table: Array) -> list[Array]:
        unfished = at(0, table[3:])
        effort = np.zeros_like(table[0])
        # With no mixing, any steady fishing leaves the whole stock to the reserve.
        mixes = (unfished.sigma > 0) | np.equal(unfished.alpha, 0)
        pays = (table[0] * unfished.q * unfished._rest().y > table[1]) & mixes
        if pays.any():
            args = [column[pays] for column in table]
            unfished = at(0, args[3:])
            fatal = unfished.extinction_effort()
            # The catch cannot exceed r / 4, so any cost limits the effort too.
            affordable = unfished.r * np.minimum(ratio(args[0], args[1], np.inf), 1e6 / unfished.q)
            top = np.minimum(fatal * (1 - 1e-9), affordable)
            scan = np.append(0, np.geomspace(1e-9, 1, 200))[:, None] * top
            signs = np.sign(switching(scan, *args))
            first = np.argmax(signs != signs[0], axis=0)
            i = np.flatnonzero(first)
            roots = fatal + (0 if adjoints == "derived" else np.nan)  # where more effort always pays
            roots[i] = find_root(
                switching, scan[first[i] - 1, i], scan[first[i], i], *(arg[i] for arg in args)
            )
            effort[pays] = roots
        return [effort]

    return in_chunks(solve, [*prices, *fields.values()], size=512)[0]

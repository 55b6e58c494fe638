"""The four papers' movement parameters, in terms of one another."""

from dataclasses import dataclass

from ._model import NON_NEGATIVE, POSITIVE, PROBABILITY
from ._readable import Readable
from .numerics import Real


@dataclass(frozen=True)
class Movement(Readable):
    """Diffusion `D`, Kar's `sigma`, Takashina's `m` and Krivan's balanced `delta`, for the same fish."""

    D: Real
    sigma: Real
    m: Real
    delta: Real


def convert_movement(
    *,
    alpha: Real,
    spacing: Real = 1.0,
    K: Real = 1.0,
    D: Real | None = None,
    sigma: Real | None = None,
    m: Real | None = None,
    delta: Real | None = None,
) -> Movement:
    """Give one of D, sigma, m and delta, and get all four.

        sigma = 12 D / spacing^2 = m alpha (1 - alpha) = delta / K

    The coast has one reserve every `spacing`, covering a share `alpha`; K is the total carrying capacity.
    The link to D is exact in the limit of fast mixing; the coast notebook derives it and maps its error.
    """
    alpha = PROBABILITY.check("alpha", alpha)
    per_sigma = {
        "D": POSITIVE.check("spacing", spacing) ** 2 / 12,
        "sigma": 1.0,
        "m": 1 / (alpha * (1 - alpha)),
        "delta": POSITIVE.check("K", K),
    }
    given = {
        name: value for name, value in zip(per_sigma, (D, sigma, m, delta), strict=True) if value is not None
    }
    if len(given) != 1:
        raise ValueError(f"give exactly one of D, sigma, m and delta, not {len(given)}")
    ((name, value),) = given.items()
    crossing = NON_NEGATIVE.check(name, value) / per_sigma[name]
    return Movement(*(crossing * factor for factor in per_sigma.values()))

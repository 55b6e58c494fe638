"""Each stock's years from today, with the reserve and without.

Time is in lifetimes, r t, so that one integration serves stocks of every growth rate.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from ..numerics import Array, SolverError
from ..numerics.batch import ratio
from ..spillover import Spillover
from .fleet import Fleet

LIFETIMES = np.append(0, np.geomspace(1e-4, 1e4, 400))
FASTEST_MIXING = 1e7  # in units of r; anything faster only slows the integrator
CELLS = 16  # on each side of a reserve's edge
GONE = 1e-7  # of K


@dataclass(frozen=True)
class Path:
    """Catch / MSY and biomass / K, each shaped (times, stocks)."""

    catch: Array
    biomass: Array

    def in_years(self, years: Array, r: Array) -> "Path":
        """From LIFETIMES to these years, by interpolation."""
        place = np.interp(np.outer(years, r), LIFETIMES, np.arange(LIFETIMES.size))
        before, stock = np.minimum(place.astype(int), LIFETIMES.size - 2), np.arange(r.size)
        late = place - before
        return Path(
            *(
                (1 - late) * each[before, stock] + late * each[before + 1, stock]
                for each in (self.catch, self.biomass)
            )
        )


def _scaled_to_today(fleet: Fleet, densities: Array, biomass: Array) -> Array:
    """Equilibrium densities, shaped (places, stocks), scaled to today's biomass where it is known."""
    shape = np.where(biomass > GONE, ratio(densities, biomass), 1)  # a collapsed one tells us no shape
    return np.where(np.isnan(fleet.today), densities, shape * fleet.today)


def _in_patches(fleet: Fleet, share: float) -> Path:
    old, rest = fleet.existing, fleet.patches(fleet.existing).equilibrium()
    densities = np.array([rest.x1 / (1 - old), rest.x2 / old if old else rest.x1])
    outside, in_old_reserve = _scaled_to_today(fleet, densities, rest.biomass)
    inside = outside + (in_old_reserve - outside) * ratio(old, share)
    model = fleet.patches(share)
    mixing = np.minimum(model.m / fleet.r, FASTEST_MIXING) if share else 0.0
    state = Spillover(r=1, K=1, f=model.f / fleet.r, alpha=share, m=mixing).simulate(
        LIFETIMES, (outside, inside)
    )
    return Path(4 * state.catch, state.biomass)


def _cells_from_an_edge(length: float, layer: Array, count: int = CELLS) -> Array:
    """Widths, shaped (cells, stocks), that grow away from an edge where density changes within `layer`."""
    stretch = np.log1p(length / layer)
    return np.diff(layer * np.expm1(np.outer(np.linspace(0, 1, count + 1), stretch)), axis=0)


def _diffuse(width: Array, D: Array, harvest: Array, start: Array, times: Array) -> Array:
    """u_t = D u_xx + u (1 - u) - harvest u between closed ends, by finite volumes, as (times, cells, stocks).

    `Coast.simulate` is far more exact, but takes one stock at a time. Here the stocks lie end to end in one
    tridiagonal system, with no flow from each to the next.
    """
    conductance = np.vstack([2 * D / (width[:-1] + width[1:]), np.zeros_like(D)]).T.ravel()[:-1]
    volume, growth = width.T.ravel(), 1 - harvest.T.ravel()

    def rates(u: Array, _: float) -> Array:
        flow = np.concatenate([[0], conductance * np.diff(u), [0]])
        return np.diff(flow) / volume + u * (growth - np.maximum(u, 0))

    options = {"ml": 1, "mu": 1, "rtol": 1e-5, "atol": 1e-10, "mxstep": 100_000, "full_output": True}
    path, report = scipy.integrate.odeint(rates, start.T.ravel(), times, **options)
    if not np.isfinite(path).all() or "successful" not in report["message"]:
        raise SolverError(f"the path on a coast failed: {report['message']}")
    return np.maximum(path, 0).reshape(times.size, *width.T.shape).swapaxes(1, 2)


def _on_a_coast(fleet: Fleet, share: float) -> Path:
    """From a reserve's centre to the fishing ground's: old reserve, new strip, open ground."""
    old, D = fleet.existing, fleet.diffusion / fleet.r
    f_before, f_after = fleet.f / fleet.r, fleet.outside(share) / fleet.r
    layer = 0.5 * np.sqrt(D / np.maximum(f_after, 1))
    zones = {"old": _cells_from_an_edge(old, layer)[::-1]} if old else {}
    if share > old:  # fish may spread into the strip from the old reserve, so then it needs cells throughout
        half = _cells_from_an_edge((share - old) / 2, layer, 3 * CELLS)
        zones["strip"] = np.vstack([half, half[::-1]]) if old else _cells_from_an_edge(share, layer)[::-1]
    zones["open"] = _cells_from_an_edge(1 - share, layer)
    width = np.vstack(list(zones.values()))
    zone = np.repeat(list(zones), [len(cells) for cells in zones.values()])[:, None]

    if old:
        _, rest = _diffuse(width, D, (zone != "old") * f_before, np.ones_like(width), LIFETIMES[[0, -1]])
    else:
        rest = np.maximum(1 - f_before, 0) * np.ones_like(width)
    harvest = (zone == "open") * f_after
    fish = width * _diffuse(
        width, D, harvest, _scaled_to_today(fleet, rest, (rest * width).sum(axis=0)), LIFETIMES
    )
    return Path(4 * (harvest * fish).sum(axis=1), fish.sum(axis=1))


def follow(fleet: Fleet, share: float) -> Path:
    """Each stock at LIFETIMES after this share is closed. The `existing` share is the path with no change."""
    catch, biomass = np.empty((2, LIFETIMES.size, fleet.r.size))
    on_coast = fleet.needs_coast(share)
    for stocks, model in ((on_coast, _on_a_coast), (~on_coast, _in_patches)):
        if stocks.any():
            path = model(fleet.select(stocks), share)
            catch[:, stocks], biomass[:, stocks] = path.catch, path.biomass
    return Path(catch, biomass)

"""The catch and the spawning of several stocks under trial designs, as `numerics.selection` wants them."""

from collections.abc import Sequence

import numpy as np

from .numerics import Array
from .numerics.batch import Progress, ratio
from .numerics.network import Steady
from .numerics.settlement import FEW_SITES, cases_at_once
from .seascape import Seascape

CATCH, SPAWNING = 0, 1  # on the axis of a stock's two totals


class Stock:
    """One stock. Each solve starts from the one before."""

    def __init__(self, sea: Seascape, displaced: bool) -> None:
        self.sea, self.displaced = sea, displaced
        self.effort = sea.f * sea.habitat  # if every site were open
        self.fleet = (self.effort * (1 - sea.closed)).sum()
        self._latest: Array | None = None

    def _steady(self, closed: Array) -> Steady:
        f = self.sea.f * np.ones_like(closed)
        if self.displaced:
            f = f * ratio(self.fleet, (1 - closed) @ self.effort, otherwise=1)[:, None]
        steady = Steady(self.sea._sites.single, f, closed, self._latest)
        self._latest = steady.recruits[:1]
        return steady

    def totals(self, closed: Array) -> Array:
        """As (totals, designs), for the designs in the rows of `closed`."""
        size = cases_at_once(closed.shape[1])
        solved = (self._steady(closed[first : first + size]) for first in range(0, len(closed), size))
        return np.hstack([[each.catch.sum(axis=1), each.spawning.sum(axis=1)] for each in solved])

    def slopes(self, closed: Array, with_spawning: bool = True) -> Array:
        """As (totals, 1 + sites): each total, and then how it responds to each site's closed share."""
        steady, found = self._steady(closed[None]), np.zeros((2, 1 + closed.size))
        found[:, 0] = steady.catch.sum(), steady.spawning.sum()
        for total in (CATCH, SPAWNING) if with_spawning else (CATCH,):
            by_f, by_closing = steady.slopes(catch=total == CATCH, spawning=total == SPAWNING)
            # A closed site's boats raise every other site's f by one factor.
            crowding = ratio(self.effort, self.effort @ (1 - closed)) * self.displaced
            found[total, 1:] = by_closing + (by_f @ steady.f.ravel()) * crowding
        return found

    def worth(self, closed: Array, quick: bool = False) -> Array:
        """As (totals, sites): what each site adds by being closed and not open, all else equal."""
        if quick or closed.size > FEW_SITES:  # too many to solve one by one, and each matters little
            return self.slopes(closed)[:, 1:]
        is_this_site, as_it_is = np.eye(closed.size, dtype=bool), self.totals(closed[None])
        ends = np.broadcast_to(as_it_is, (2, 2, closed.size)).copy()
        for share, totals in enumerate(ends):
            if (differs := closed != share).any():
                totals[:, differs] = self.totals(np.where(is_this_site[differs], share, closed))
        return ends[1] - ends[0]


class Scoring:
    """A design has a number for each `free` site: 0 leaves it as `locked`, and 1 closes it wholly."""

    def __init__(
        self, stocks: Sequence[Stock], weights: Array, floored: Array, locked: Array, free: Array
    ) -> None:
        self.stocks, self.weights, self.floored = stocks, weights, floored
        self.locked, self.free = locked, free
        self.unfished = np.array([stock.sea.unfished_spawning for stock in stocks])
        mortality = [stock.sea.fish.natural_mortality for stock in stocks]
        # About the weighted MSY, which would take longer to find.
        self.unit = weights @ (self.unfished * mortality) / 4 or 1.0
        self.progress = Progress("choosing sites")

    def closed(self, designs: Array) -> Array:
        shares = np.array(np.broadcast_to(self.locked, (*designs.shape[:-1], self.locked.size)))
        shares[..., self.free] = designs + (1 - designs) * self.locked[self.free]
        return shares

    def _combined(self, by_stock: list[Array]) -> Array:
        """In rows: the weighted catch, and the share of its unfished spawning for each stock with a floor."""
        self.progress.count("trials")
        catch, spawning = np.swapaxes(by_stock, 0, 1)
        shares = ratio(spawning, self.unfished[:, None])
        return np.vstack([self.weights @ catch / self.unit, shares[self.floored]])

    def scores(self, designs: Array) -> Array:
        return self._combined([stock.totals(self.closed(designs)) for stock in self.stocks]).T

    def slopes(self, design: Array) -> tuple[Array, Array]:
        closed, each = self.closed(design), zip(self.stocks, self.floored, strict=True)
        found = self._combined([stock.slopes(closed, has_floor) for stock, has_floor in each])
        return found[:, 0], (found[:, 1:] * (1 - self.locked))[:, self.free]

"""A stock on a map: a `Seascape` whose sites may be partly closed, even where its adults move.

A *design* is the share of each site that is closed. docs/methods.md has the method, under "Maps".
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import scipy

from ._sites import dense
from .aged_stocks import FASTEST_MIXING, HEAVIEST_PAST, SETTLED_BY, Outcome
from .fish import Fish
from .life_histories import proxy_rate
from .numerics import Array, Real, neighbours
from .numerics.batch import ratio
from .seascape import Seascape


class Wandering(NamedTuple):
    """Yearly rates between sites and within each, as in `numerics.neighbours`."""

    between: Array
    within: Array

    @classmethod
    def among(cls, places: Array, habitat: Array, area: Real = np.nan) -> "Wandering":
        return cls(neighbours.wandering(places, habitat), neighbours.mixing(places, habitat, area))


class Parts(NamedTuple):
    """Sites cut at the edges of some designs' reserves. Of two reserves in a site, one holds the other."""

    site: Array  # that each part belongs to
    share: Array  # of its site
    start: Array  # the share of its site that lies before it

    @classmethod
    def cut_by(cls, *designs: Array) -> "Parts":
        edges = np.sort([np.zeros_like(designs[0]), *designs, np.ones_like(designs[0])], axis=0).T
        site, part = np.nonzero(np.diff(edges))
        return cls(site, np.diff(edges)[site, part], edges[site, part])

    def closed(self, designs: Array) -> Array:
        return (self.start < designs[..., self.site]).astype(float)

    def design(self, closed: Array) -> Array:
        """The reverse of `closed`."""
        is_whole = np.bincount(self.site, 1 - closed) == 0  # or else the parts' sum could miss 1 by rounding
        return np.where(is_whole, 1.0, np.bincount(self.site, self.share * closed))


@dataclass(frozen=True)
class MappedStock:
    """`sea` has nothing closed, and its `f` is the rate in the water that `today` leaves open.

    `f_msy` and `msy` are those of even fishing on the whole network. If the catch has no peak, they are the
    fish's proxy and the catch's limit.
    """

    sea: Seascape
    today: Array
    mixing: Array | None
    f_msy: float
    msy: float

    @classmethod
    def of(
        cls,
        fish: Fish,
        habitat: Array,
        larvae: Array,
        today: Array,
        wandering: Wandering | None,
        D: float,
        like: "MappedStock | None" = None,
    ) -> "MappedStock":
        """Unfished, until it is `fished`. Adults diffuse at D km^2 a year, if there is any `wandering`.

        Fmsy is slow to find. To save that, its ratio to one site's may be taken from a `like` stock.
        """
        moves = mixing = None
        if wandering is not None and D > 0:
            fastest = FASTEST_MIXING * fish.natural_mortality
            # One factor for both directions of a link, so that the cap drives no fish either way.
            faster_way = np.maximum(wandering.between, wandering.between.T)
            moves = wandering.between * np.minimum(D, ratio(fastest, faster_way))
            mixing = np.minimum(D * wandering.within, fastest)
        sea = Seascape(fish, habitat / habitat.sum(), larvae, moves, f=0)
        if not sea.unfished_spawning > 0:
            raise ValueError(
                f"its larvae go one way so surely that a steepness of {fish.steepness:.3g} leaves no stock, "
                "even unfished; add the sites upstream that supply it, or give a higher steepness"
            )
        if like and like.has_a_peak and np.isfinite([fish.f_msy, like.sea.fish.f_msy]).all():
            f_msy = fish.f_msy * like.f_msy / like.sea.fish.f_msy
            msy = replace(sea, f=f_msy).equilibrium().catch
        else:
            f_msy, msy = sea.f_msy if np.isfinite(sea.f_msy) else proxy_rate(fish), sea.msy
        return cls(sea, today, mixing, float(f_msy), float(msy))

    @property
    def has_a_peak(self) -> bool:
        return bool(np.isfinite(self.sea.f_msy))

    def fished(self, f: float) -> "MappedStock":
        return replace(self, sea=replace(self.sea, f=f))

    def rate(self, designs: Array, displaced: bool) -> Array:
        """The fishing mortality in the water that each design leaves open."""
        room_today, room = (1 - self.today) @ self.sea.habitat, (1 - designs) @ self.sea.habitat
        return self.sea.f * (ratio(room_today, room, otherwise=1) if displaced else np.ones_like(room))

    def in_parts(self, parts: Parts) -> Seascape:
        """The same stock, with each part as a site. Larvae and adults arrive in proportion to its share."""
        sea, pairs = self.sea, np.ix_(parts.site, parts.site)
        if parts.site.size == sea.habitat.size:
            return sea
        moves = None if self.mixing is None else (sea.moves + np.diag(self.mixing))[pairs] * parts.share
        habitat, larvae = sea.habitat[parts.site] * parts.share, dense(sea.larvae)[pairs] * parts.share
        return Seascape(sea.fish, habitat, larvae, moves, sea.f, slope=sea.settler_slope)

    def _fit_for(self, designs: Array) -> tuple[Seascape, Array]:
        """A model that can take the design in each row, and the designs as it takes them."""
        if self.mixing is None:
            return self.sea, designs
        parts = Parts.cut_by(*designs)
        return self.in_parts(parts), parts.closed(designs)

    def _relative(self, catch: Array, spawning: Array) -> Outcome:
        return Outcome(ratio(catch, self.msy), spawning / self.sea.unfished_spawning)

    def settled(self, designs: Array, displaced: bool = False) -> Outcome:
        """The equilibrium under the design in each row."""
        # Designs that cut the sites in many ways are quicker to solve one by one.
        if self.mixing is not None and Parts.cut_by(*designs).site.size > 2 * self.today.size:
            return Outcome(*np.hstack([self.settled(design[None], displaced) for design in designs]))
        sea, closed = self._fit_for(designs)
        state = replace(sea, f=self.rate(designs, displaced)[:, None], closed=closed).equilibrium()
        return self._relative(state.catch, state.spawning)

    @cached_property
    def spawning_at_msy(self) -> float:
        return self.fished(self.f_msy).settled(0 * self.today[None]).spawning[0]

    def f_leaving(self, spawning: float) -> float:
        """The rate whose equilibrium under today's reserves comes nearest to this share of the unfished."""

        def excess(f: float) -> float:
            return self.fished(f).settled(self.today[None]).spawning[0] - spawning

        heaviest = HEAVIEST_PAST * float(self.sea.fish.natural_mortality)
        if spawning >= 1 or excess(0) <= 0:
            return 0.0
        return heaviest if excess(heaviest) >= 0 else scipy.optimize.brentq(excess, 0, heaviest, rtol=1e-6)

    def follow(self, design: Array, years: Array, displaced: bool, past_f: float) -> Outcome:
        """The years after a change to this design, from the equilibrium of today's under `past_f`."""
        sea, (was_closed, closed) = self._fit_for(np.array([self.today, design]))
        times = np.minimum(years, SETTLED_BY / self.sea.fish.natural_mortality)
        before = replace(sea, f=past_f, closed=was_closed)
        path = replace(sea, f=self.rate(design, displaced), closed=closed).simulate(times, before)
        return self._relative(path.catch, path.spawning)

    def exports(self) -> Array:
        """Each site's share of the larvae that reach the habitat of other sites, if nothing is fished."""
        sea, is_home = self.sea, (self.sea.habitat > 0).astype(float)
        reaching = sea.larvae @ is_home - sea.larvae.diagonal() * is_home
        sent = replace(sea, f=0).equilibrium().site_spawning * np.maximum(reaching, 0)
        return ratio(sent, sent.sum())

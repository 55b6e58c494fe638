"""How fast wandering fish pass between sites, of which only the places are known."""

import numpy as np
import scipy

from . import Array, Real
from .batch import ratio

NEAREST = 1e-3  # km; sites that are nearer than this count as so far apart
TIED = 0.02  # distances within this share count as equal, so that a grid's rounding picks no favourites
ON_A_GRID = 4  # neighbours of a square cell
HALF_AND_HALF = 12  # over width^2: the mixing of a stretch's two halves, for a diffusion of 1


def distances(places: Array) -> Array:
    """Between the places, which have a row each. A place is endlessly far from itself."""
    apart = np.maximum(scipy.spatial.distance.cdist(places, places), NEAREST)
    np.fill_diagonal(apart, np.inf)
    return apart


def are_neighbours(apart: Array) -> Array:
    """Two sites are neighbours unless a third is nearer to both than they are to each other."""
    by_way_of_a_third = np.array([np.maximum(from_site, apart).min(axis=1) for from_site in apart])
    return np.isfinite(apart) & (apart <= (1 + TIED) * by_way_of_a_third)


def wandering(places: Array, habitat: Array) -> Array:
    """The yearly rate from the site in each row to the site in each column, for a diffusion of 1 km^2 a year.

    Fish step to a neighbour at 1 / distance^2, which is diffusion on a line or a grid. They favour the one
    with more habitat, by just enough to leave an evenly spread stock so. They pass over sites with none.
    """
    is_home, rates = habitat > 0, np.zeros((habitat.size, habitat.size))
    apart, room = distances(places[is_home]), habitat[is_home]
    linked = are_neighbours(apart)
    count = linked.sum(axis=1)
    crowding = np.maximum((count + count[:, None]) / 2 / ON_A_GRID, 1)  # hexagons have more neighbours
    favour = ratio(2 * room, room + room[:, None])
    rates[np.ix_(is_home, is_home)] = linked * favour / crowding / apart**2
    return rates


def mixing(places: Array, habitat: Array, area: Real) -> Array:
    """For a diffusion of 1, the rate at which a fish takes a fresh place within its own site.

    A site is as wide as the root of its `area`; or where that is NaN, as the way to the nearest other site
    with habitat, if there is one.
    """
    counts = habitat > 0 if np.count_nonzero(habitat) > 1 else np.ones(habitat.size, dtype=bool)
    width = np.where(area > 0, np.sqrt(area), distances(places)[:, counts].min(axis=1))
    return HALF_AND_HALF / width**2

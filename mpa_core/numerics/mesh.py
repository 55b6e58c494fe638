"""Elements of every case in one flat list, and the polynomials that live on them."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.polynomial import legendre

from . import Array
from .strip import Strip

FIRST = 3.0  # the element at an edge spans this many decay lengths
GRADING = 2.6  # and each one after it is this much longer


class Rule:
    """Polynomials on [0, 1], given by their values at 0, at `order` Gauss points, and at 1."""

    def __init__(self, order: int) -> None:
        x, weights = legendre.leggauss(order)
        self.order, self.weights = order, weights / 2
        inner = (x + 1) / 2
        self.nodes = np.concatenate([[0], inner, [1]])
        self.to_legendre = np.linalg.inv(legendre.legvander(2 * self.nodes - 1, order + 1))
        curvature = legendre.legvander(x, order - 1) @ legendre.legder(self.to_legendre, 2, scl=2)
        self.green = np.linalg.inv(-curvature[:, 1:-1])  # from -U'' to U, with U = 0 at both ends
        self.line = np.array([1 - self.nodes, self.nodes]).T
        self.moments = np.array([self.weights, self.weights * (0.5 - inner)])

    def sampler(self, points: Array) -> Array:
        """The matrix from values at the nodes to values at `points`."""
        return legendre.legvander(2 * points - 1, self.order + 1) @ self.to_legendre


@cache
def rule(order: int) -> Rule:
    return Rule(order)


def _starts(labels: Array) -> Array:
    """Where each run of equal labels begins."""
    changed = np.ones(labels.size, dtype=bool)
    changed[1:] = labels[1:] != labels[:-1]
    return changed.nonzero()[0]


@dataclass(frozen=True)
class Mesh:
    """Elements in order along each case's strip, case after case. Every zone has at least one."""

    strip: Strip
    zone: Array  # index into the flattened (cases, zones)
    width: Array

    def per_element(self, coefficient: Array) -> Array:
        return coefficient.reshape(len(coefficient), -1).take(self.zone, axis=1)

    @cached_property
    def case(self) -> Array:
        return self.zone // self.strip.length.shape[1]

    @cached_property
    def case_starts(self) -> Array:
        return _starts(self.case)

    @cached_property
    def zone_starts(self) -> Array:
        return _starts(self.zone)

    def select(self, cases: Array) -> "Mesh":
        """The mesh of the cases that are True."""
        keep = cases[self.case]
        dropped = np.cumsum(~cases)[self.case[keep]] * self.strip.length.shape[1]
        return Mesh(self.strip.select(cases), self.zone[keep] - dropped, self.width[keep])

    def split(self, pieces: Array) -> "Mesh":
        """Cut each element into so many equal pieces."""
        return Mesh(self.strip, self.zone.repeat(pieces), (self.width / pieces).repeat(pieces))

    def sample(self, values: Array, shares: Array) -> Array:
        """Evaluate `values` (stages, nodes, elements) at these shares of each zone's length.

        The result is shaped (stages, cases, zones, shares).
        """
        length = self.strip.length.ravel()[self.zone]
        extent = np.where(length > 0, self.width / np.where(length > 0, length, 1), 1)
        before = np.cumsum(extent) - extent
        starts = self.zone_starts[:, None]
        target = before[starts] + shares
        last = np.append(starts[1:], self.zone.size)[:, None] - 1
        element = np.clip(np.searchsorted(before, target, side="right") - 1, starts, last)
        local = np.clip((target - before[element]) / np.maximum(extent[element], 1e-300), 0, 1)
        local[:, shares == 1] = 1
        coefficients = rule(values.shape[1] - 2).to_legendre @ values
        sampled = legendre.legval(2 * local - 1, np.moveaxis(coefficients, 1, 0)[:, :, element], tensor=False)
        return sampled.reshape(len(values), *self.strip.length.shape, -1)


def graded(strip: Strip) -> Mesh:
    """Elements that grow geometrically away from each edge, where the density changes fastest."""
    turnover = np.maximum(np.abs(strip.when_rare.diagonal().transpose(2, 0, 1)), strip.rates[0])
    steepness = np.sqrt((turnover / strip.D).max(axis=0))
    left = steepness * ((GRADING - 1) / FIRST)
    right = left.copy()
    if not strip.periodic:
        # Nothing happens at a reflecting end. At a leaky one, recruitment turns within a thinner layer.
        layer = np.sqrt(strip.growth.crowding(strip.rates, strip.saturated) + 1)
        sharpen = (strip.leak > 0) * layer[:, [0, -1]] + 1e-9
        left[:, 0] *= sharpen[:, 0]
        right[:, -1] *= sharpen[:, 1]
    length, left, right = strip.length.ravel(), left.ravel(), right.ravel()
    span = np.log1p(left * length) + np.log1p(right * length)
    count = np.maximum(np.ceil(span / np.log(GRADING)), 1).astype(int)
    zone, last = np.arange(count.size).repeat(count), count.cumsum() - 1
    rise = np.expm1((span / count)[zone] * (np.arange(zone.size) - (last - count)[zone]))
    edge = rise / (left[zone] + (right / (1 + right * length))[zone] * (rise + 1))
    edge[last] = length
    width = edge.copy()
    width[1:] -= edge[:-1]
    width[last - count + 1] = edge[last - count + 1]
    return Mesh(strip, zone, width)

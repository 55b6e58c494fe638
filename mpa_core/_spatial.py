"""What `StageStructured` and `Coast` share: the way from a model's fields to the one spatial solver."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ._model import Model, Range
from ._readable import Readable
from .numerics import Array, Real
from .numerics.batch import in_chunks
from .numerics.ode import checked_times
from .numerics.persistence import dominant_eigenvalue
from .numerics.steady import zone_profiles, zone_totals
from .numerics.strip import Growth, Strip
from .numerics.transient import explicit_totals, implicit_totals

ZONES_PER_CHUNK = 1024
POINTS = Range(2, 100_000)


@dataclass(frozen=True)
class Profile(Readable):
    """Steady densities at positions `x`, on the last axis. An edge appears twice, once from each side.

    `density` is the fished stage. `juveniles` is None under logistic growth.
    """

    x: Array
    density: Array
    juveniles: Array | None


@dataclass(frozen=True)
class Layout:
    """A model zone by zone. Each zone lists its length, D and weight by stage, and the growth's rates."""

    growth: Growth
    stages: int
    zones: Sequence[Sequence[Real]]
    leak: tuple[Real, Real]
    periodic: bool = False

    def values(self) -> list[Real]:
        return [*self.leak, *(value for zone in self.zones for value in zone)]

    def strip(self, *values: Real) -> Strip:
        table = np.array(values).reshape(len(values), -1)
        S, columns = self.stages, table[2:].reshape(len(self.zones), -1, table.shape[1]).transpose(1, 2, 0)
        columns = np.ascontiguousarray(columns)
        D, weight, rates = columns[1 : 1 + S], columns[1 + S : 1 + 2 * S], columns[1 + 2 * S :]
        return Strip(self.growth, columns[0], D, weight, rates, table[:2].T, self.periodic)

    def solve(
        self, function: Callable[[Strip], Sequence[Array]], shape: tuple[int, ...], size: int = 0
    ) -> list[Array]:
        size = size or max(ZONES_PER_CHUNK // len(self.zones), 1)
        values = [np.broadcast_to(0.0, shape) if shape else 0.0, *self.values()]
        return in_chunks(lambda _, *table: function(self.strip(*table)), values, size)


class Spatial(Model):
    """Base of the models that live on a line."""

    def _layout(self) -> Layout:
        raise NotImplementedError

    def _fished_totals(self) -> Array:
        """The steady stock of the fished stage, with zones on the last axis."""
        return self._layout().solve(lambda strip: [zone_totals(strip)[-1]], self._shape)[0]

    def profile(self, points: int = 101) -> Profile:
        """The steady densities at `points` evenly spaced positions in each zone."""
        POINTS.check("points", points)
        shares = np.linspace(0, 1, int(points))

        def sample(strip: Strip) -> list[Array]:
            length = strip.length[..., None]
            x = np.cumsum(length, axis=1) + length * (shares - 1)
            return [values.reshape(len(x), -1) for values in (x, *zone_profiles(strip, shares))]

        x, *stages = self._layout().solve(sample, self._shape)
        return Profile(x, stages[-1], stages[0] if len(stages) == 2 else None)

    def dominant_eigenvalue(self) -> Array:
        """The long-run growth rate of a rare stock. The stock persists where this is positive."""
        return self._layout().solve(lambda strip: [dominant_eigenvalue(strip)], self._shape)[0]

    def _fished_path(self, times: ArrayLike, start: "Spatial", cells: int | None = None) -> Array:
        """The stock of the fished stage as (times, zones), from the steady state of `start`."""
        if not isinstance(start, type(self)):
            raise ValueError(f"start = {start!r} is not a {type(self).__name__}")
        for model in (self, start):
            model._require_single("simulate")
        now, before = (layout.strip(*layout.values()) for layout in (self._layout(), start._layout()))
        if now.D.shape != before.D.shape or not np.allclose(now.length, before.length, rtol=1e-12, atol=0):
            raise ValueError("start must have the same life stages and the same zone lengths")
        t, before = checked_times(times), replace(before, length=now.length)
        if cells is None:
            return implicit_totals(now, before, t)[-1]
        POINTS.check("cells", cells)
        return explicit_totals(now, before, t, cells)[-1]

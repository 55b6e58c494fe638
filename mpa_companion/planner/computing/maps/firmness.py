"""Whether the best design would still be chosen, and still pay, if the inputs were otherwise."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy

from mpa_core.closures import NoDesign
from mpa_core.map_designs import Rules
from mpa_core.mapped_stocks import Wandering
from mpa_core.numerics import Array, SolverError
from mpa_core.numerics.batch import Steps, ratio

from ....files.errors import InputError
from ...reading.inputs import OF_A_COAST
from ...reading.maps.chart import Chart
from ..sureness import GUESSED_STEEPNESS, MOVEMENT, RANGED, within_ranges
from ..uncertainty import MOVEMENT_FACTOR, has_range
from .fishery import Fishery, Inputs

# Standard deviations of the logarithm of a larval matrix's errors, which are our own guesses. Errors in
# single entries cancel out on a large map, so each site also has one as a source and one as a destination.
ENTRY_ERROR, SITE_ERROR = 0.5, 0.3
EXACT_UP_TO = 100  # sites; on more, a trial does not search for the network's Fmsy again
FIRM = 0.8  # the share of the trials that must agree with a choice
MUCH_THE_SAME, SMALL_LOSS = 0.7, 0.02  # of the newly closed habitat in common; of MSY


@dataclass(frozen=True)
class Trials:
    """`chosen` is how often each site ends wholly closed. The gains are the best design's over today's.

    `ranged` names the inputs of the stocks that have a range in the user's table.
    """

    chosen: Array
    catch_gains: Array
    spawning_gains: Array
    ranged: Sequence[str]


@dataclass(frozen=True)
class Transposed:
    """If the matrix is the other way round: its own best `design`, and three total catches over MSY."""

    design: Array
    in_common: float  # of the habitat that either design newly closes
    today: float
    ours: float
    its_own: float
    loses_the_floor: bool  # which its own design keeps

    @property
    def changes_much(self) -> bool:
        return self.in_common < MUCH_THE_SAME

    @property
    def costs_much(self) -> bool:
        return self.its_own - self.ours >= SMALL_LOSS


def _drawn(rows: pd.DataFrame, count: int, random: np.random.Generator) -> pd.DataFrame:
    """The rows, `count` times over, with every input drawn within its range, or else within our own."""
    rows = pd.concat([rows] * count, ignore_index=True)
    drawn = {}
    for names in RANGED.values():
        share = random.random(len(rows))
        for name in names:
            low, high = rows[f"{name}_low"], rows[f"{name}_high"]
            drawn[name] = (low * (high / low) ** share).where(low > 0, low + share * (high - low))
    guessed_factor = MOVEMENT_FACTOR ** random.uniform(-1, 1, len(rows))
    drawn["movement_km"] *= np.where(has_range(rows, RANGED[MOVEMENT]), 1, guessed_factor)
    drawn["steepness"] = drawn["steepness"].fillna(pd.Series(random.uniform(*GUESSED_STEEPNESS, len(rows))))
    return within_ranges(rows, drawn)


def _perturbed(matrix: Any, random: np.random.Generator) -> Any:
    as_source, as_destination = random.lognormal(0, SITE_ERROR, (2, matrix.shape[0]))
    if not scipy.sparse.issparse(matrix):
        return matrix * random.lognormal(0, ENTRY_ERROR, matrix.shape) * as_source[:, None] * as_destination
    links = matrix.tocoo(copy=True)
    links.data *= (
        random.lognormal(0, ENTRY_ERROR, links.nnz) * as_source[links.row] * as_destination[links.col]
    )
    return links.tocsr()


@dataclass(frozen=True)
class Doubter:
    """Puts the design `best`, which was chosen for this fishery, to the test."""

    chart: Chart
    inputs: Inputs
    moves: Sequence[Wandering | None]
    fishery: Fishery
    rules: Rules
    best: Array
    seed: int

    def trials(self, count: int, random: np.random.Generator, steps: Steps) -> Trials:
        """Each search starts afresh, so that it does not lean towards `best`."""
        stocks, drawn = len(self.moves), Inputs.of(_drawn(self.inputs.rows, count, random))
        designs, gains, like = [], [], self.fishery if self.best.size > EXACT_UP_TO else None
        for trial in range(count):
            steps.begin("trying other inputs")
            distinct = {id(matrix): matrix for matrix in self.chart.larvae}
            perturbed = {key: _perturbed(matrix, random) for key, matrix in distinct.items()}
            larvae = [perturbed[id(matrix)] for matrix in self.chart.larvae]
            inputs = drawn.part(trial * stocks, (trial + 1) * stocks)
            try:
                fishery = Fishery.of(self.chart, inputs, larvae, self.moves, like=like)
                outcome = fishery.settled([self.chart.sites.today, self.best], self.rules.displaced)
                designs.append(fishery.best(self.rules, self.seed + trial, quick=True).design)
            except (SolverError, NoDesign, InputError):  # the page counts only the trials that were solved
                continue
            gains.append(np.diff(fishery.total(outcome)).ravel())
        if not designs:
            raise SolverError("no trial with other inputs could be solved, so the design cannot be judged")
        inputs_in_use = [name for names in RANGED.values() for name in names if name not in OF_A_COAST]
        ranged = [name for name in inputs_in_use if has_range(self.inputs.rows, (name,)).any()]
        catch_gains, spawning_gains = np.transpose(gains)
        return Trials(np.mean(np.equal(designs, 1), axis=0), catch_gains, spawning_gains, ranged)

    def transposed(self, quick: bool) -> Transposed | None:
        """None if some stock could not live on that matrix."""
        try:
            fishery = Fishery.of(self.chart, self.inputs, [each.T for each in self.chart.larvae], self.moves)
        except InputError:
            return None
        is_symmetric = all(abs(matrix - matrix.T).max() == 0 for matrix in self.chart.larvae)
        design = self.best if is_symmetric else fishery.best(self.rules, self.seed, quick).design
        outcome = fishery.settled([self.chart.sites.today, self.best, design], self.rules.displaced)
        added = np.array([self.best, design]) - self.rules.kept
        in_common = ratio(added.min(axis=0) @ self.rules.size, (added @ self.rules.size).max(), otherwise=1)
        today, ours, its_own = fishery.total(outcome).catch
        _, ours_is_safe, its_own_is_safe = outcome.spawning.min(axis=-1) >= self.rules.floor
        return Transposed(
            design, float(in_common), today, ours, its_own, its_own_is_safe and not ours_is_safe
        )

"""A `Seascape` without its fishing: the checked inputs, and what follows from them alone.

A copy that only changes the fishing shares this part, so it is checked and calibrated once.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np
import scipy

from ._model import NON_NEGATIVE, POSITIVE, Range, common_shape
from .fish import Fish
from .numerics import Array, Real
from .numerics import reference_points as points
from .numerics.batch import with_progress
from .numerics.lifetimes import Life, Lifetimes
from .numerics.network import Network, Steady
from .numerics.settlement import FEW_SITES, cases_at_once

MOST_WITH_MOVES = 2000  # sites; the work grows with the cube of their number
EVEN = 1e-12  # the relative difference below which sites count as alike
NONE = np.zeros((1, 1))  # no fishing, or nothing closed


def checked(name: str, value: Any, allowed: Range = NON_NEGATIVE) -> Any:
    """A read-only copy of an array or a sparse matrix. The error for a bad entry says where it is."""
    is_sparse = scipy.sparse.issparse(value)
    try:
        if hasattr(value, "isna"):  # a pandas table, which has its own kind of missing value
            value = value.astype(object).where(~value.isna(), None) if np.any(value.isna()) else value
        given: Any = scipy.sparse.coo_array(value) if is_sparse else np.ma.asarray(value)
        if given.dtype.kind not in "biufO":
            raise TypeError
        array: Any = given.astype(float)
        array = array if is_sparse else np.asarray(array.filled(np.nan), order="C")
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a number or a full array of numbers, not {value!r:.60}") from None
    entries = array.data if is_sparse else array.ravel()
    if not (inside := allowed.holds(entries)).all():
        first = inside.argmin()
        place = [axis[first] for axis in array.coords] if is_sparse else np.unravel_index(first, array.shape)
        entry = f"{name}[{', '.join(map(str, place))}]" if array.ndim else name
        fault = (
            "is missing"
            if np.isnan(entries[first])
            else f"= {entries[first]:g} is outside its range {allowed}"
        )
        raise ValueError(f"{entry} {fault}")
    if is_sparse:
        array = array.tocsr()
    (array.data if is_sparse else array).flags.writeable = False
    return array if array.ndim else float(array)


def by_site(name: str, value: Any, sites: int, allowed: Range = NON_NEGATIVE) -> Real:
    values = checked(name, value, allowed)
    if hasattr(value, "columns") and np.shape(values) == (sites, 1) != (1, 1):
        raise ValueError(
            f"{name} is a table of one column, which would be taken for a batch; pass the column itself"
        )
    if scipy.sparse.issparse(values) or np.shape(values)[-1:] not in ((), (1,), (sites,)):
        raise ValueError(
            f"{name} has the shape {np.shape(values)}, but needs one number, or one for each of the "
            f"{sites:,} sites on its last axis"
        )
    return values


def require_one_order(**tables: Any) -> None:
    """Sites are matched by position, so pandas tables with the same labels must have them in one order."""
    seen: dict[frozenset[str], tuple[str, list[str]]] = {}
    for name, table in tables.items():
        for axis in getattr(table, "axes", ()):
            labels = list(map(str, axis))
            first, order = seen.setdefault(frozenset(labels), (name, labels))
            if order != labels:
                where = f"the rows and columns of {name}" if first == name else f"{first} and {name}"
                raise ValueError(f"{where} list the sites in different orders; put them in one order")


def _matrix(name: str, value: Any, sites: int) -> Any:
    matrix = checked(name, value)
    if np.shape(matrix)[-2:] != (sites, sites):
        raise ValueError(
            f"{name} has the shape {np.shape(matrix)}, but needs a row and a column for each of the "
            f"{sites:,} sites in habitat"
        )
    return matrix


def flat(values: Any, axes: int, shape: tuple[int, ...], cases: Array) -> Any:
    """These cases of a batch of this `shape`, on a first axis, before the last `axes` of the values' own."""
    if scipy.sparse.issparse(values):
        return values
    values = np.asarray(values, dtype=float)
    values = values.reshape((1,) * (axes - values.ndim) + values.shape)
    own = values.shape[values.ndim - axes :]
    if values.size == np.prod(own):
        return values.reshape(1, *own)
    return np.broadcast_to(values, shape + own)[np.unravel_index(cases, shape)]


def batch_shape(**values_and_axes: tuple[Any, int]) -> tuple[int, ...]:
    """The shape of the cases, which is what each value has before its last so many axes."""
    shapes = {name: np.shape(value)[: -axes or None] for name, (value, axes) in values_and_axes.items()}
    shape = common_shape({name: np.broadcast_to(0, shape) for name, shape in shapes.items()})
    if 0 in shape:
        raise ValueError("a parameter is an empty array")
    return shape


class Sites:
    def __init__(self, fish: Fish, habitat: Any, larvae: Any, moves: Any, slope: Any) -> None:
        if not isinstance(fish, Fish):
            raise ValueError(f"fish = {fish!r:.60} is not a Fish")
        self.fish, self.habitat = fish, checked("habitat", habitat)
        if not (isinstance(self.habitat, np.ndarray) and self.habitat.any(axis=-1).all()):
            raise ValueError("habitat must be a list with a number for each site, and not all of them zero")
        self.count = self.habitat.shape[-1]
        if moves is not None and self.count > MOST_WITH_MOVES:
            raise ValueError(
                f"moves can join at most {MOST_WITH_MOVES:,} sites, not {self.count:,}; merge sites, or "
                "leave moves out if adults hardly ever leave theirs"
            )
        self.larvae = _matrix("larvae", larvae, self.count)
        self.moves = None if moves is None else _matrix("moves", moves, self.count)
        self.slope = None if slope is None else checked("slope", slope, POSITIVE)
        self.shape = batch_shape(
            fish=(np.broadcast_to(0, fish._shape), 0),
            habitat=(self.habitat, 1),
            larvae=(self.larvae, 2),
            moves=(self.moves, 2),
            slope=(self.slope, 0),
        )
        self.links = dense(self.larvae) if self.count <= FEW_SITES or moves is not None else self.larvae
        self._is_sparse = scipy.sparse.issparse(self.links)
        self.flows = None if moves is None else dense(self.moves) * (1 - np.eye(self.count))
        if slope is None:
            self._require_a_loop()

    @property
    def inputs(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("fish", "habitat", "larvae", "moves", "slope")}

    def has_the_lives_of(self, other: "Sites") -> bool:
        """Whether fish grow, die, mature and move alike, and are caught from the same age."""
        if self.flows is None or other.flows is None:
            alike = self.flows is other.flows
        else:
            alike = np.allclose(self.flows, other.flows, rtol=EVEN, atol=0)
        pairs = zip(self.fish._life, other.fish._life, strict=True)
        return alike and all(np.all(ours == theirs) for ours, theirs in pairs)

    def _stockable(self, case: Any) -> Array:
        one = np.array([case])
        links = self.links if self._is_sparse else flat(self.links, 2, self.shape, one)[0]
        flows = None if self.flows is None else flat(self.flows, 2, self.shape, one)[0]
        return points.can_be_stocked(flat(self.habitat, 1, self.shape, one)[0], links, flows)

    def _require_a_loop(self) -> None:
        kept = self.links.diagonal() if self._is_sparse else self.links.diagonal(axis1=-2, axis2=-1)
        keeps_some = np.broadcast_to(((kept > 0) & (self.habitat > 0)).any(axis=-1), self.shape)
        if not all(self._stockable(case).any() for case in np.flatnonzero(~keeps_some)):
            raise ValueError(
                "larvae: no larva's descendants ever come back to its site, so no stock can last, and no "
                "slope gives the fish its steepness"
            )

    def _network(self, shape: tuple[int, ...], cases: Array, slope: Real, error: Real = 0.0) -> Network:
        life = Life(*(flat(each, 0, shape, cases)[:, None, None] for each in self.fish._life))
        flows = None if self.flows is None else flat(self.flows, 2, shape, cases)
        slope, error = (flat(each, 0, shape, cases)[:, None] for each in (slope, error))
        habitat, links = flat(self.habitat, 1, shape, cases), flat(self.links, 2, shape, cases)
        return Network(Lifetimes(life, flows), habitat, links, slope, error)

    @cached_property
    def single(self) -> Network:
        return self.network((), np.zeros(1, dtype=int))

    def network(self, shape: tuple[int, ...], cases: Array) -> Network:
        """These cases of a batch of this `shape`."""
        error = points.SLOPE_ERROR * (self.slope is None) * ~self._is_even
        return self._network(shape, cases, self.slope_in_use, error)

    def chunks(self, shape: tuple[int, ...]) -> Iterator[tuple[Array, Network]]:
        """Every case of a batch of this `shape`, a few at a time."""
        total = int(np.prod(shape))
        size = cases_at_once(self.count)
        for start in with_progress(range(0, total, size)):
            cases = np.arange(start, min(start + size, total))
            yield cases, self.network(shape, cases) if self.shape else self.single

    @cached_property
    def _arriving(self) -> Array:
        """The larvae that reach each site, if each sends as many as it has habitat."""
        if self._is_sparse:
            return (self.habitat.reshape(-1, self.count) @ self.links).reshape(self.habitat.shape)
        return (self.habitat[..., None, :] @ self.links)[..., 0, :]

    @cached_property
    def _larvae_kept(self) -> Array:
        return (self._arriving * (self.habitat > 0)).sum(axis=-1) / self.habitat.sum(axis=-1)

    @cached_property
    def _is_even(self) -> Array:
        """Whether evenly spread fish stay so, as on a uniform coast. The network then acts as one site."""
        pairs = [(self._arriving * (self.habitat > 0), self._larvae_kept[..., None] * self.habitat)]
        if self.flows is not None:
            flow = self.habitat[..., None] * self.flows
            pairs.append((flow.sum(axis=-2), flow.sum(axis=-1)))
        alike = [(abs(one - other) <= EVEN * other).all(axis=-1) for one, other in pairs]
        return np.broadcast_to(alike[0] & alike[-1] & (self._larvae_kept > 0), self.shape)

    def _where_not(self, known: Array, values: Real, solve: Callable[[Array], float]) -> Array:
        """`values`, with each case that is not `known` solved by itself."""
        found, unknown = np.array(np.broadcast_to(values, self.shape)), np.flatnonzero(~known)
        for index in with_progress(range(unknown.size)):
            found.flat[unknown[index]] = solve(unknown[[index]])
        found.flags.writeable = False
        return found[()]

    @cached_property
    def slope_in_use(self) -> Real:
        def calibrated(case: Array) -> float:
            (steepness,) = flat(self.fish.steepness, 0, self.shape, case)
            network = self._network(self.shape, case, 1.0)
            return points.calibrated_slope(network, steepness, self._stockable(case[0]))

        if self.slope is not None:
            return self.slope
        on_one_site = self.fish._slope / np.where(self._is_even, self._larvae_kept, 1)
        return self._where_not(self._is_even, on_one_site, calibrated)

    @property
    def _acts_as_the_fish(self) -> Array:
        return self._is_even & (self.slope is None)

    @cached_property
    def f_msy(self) -> Array:
        return self._where_not(
            self._acts_as_the_fish,
            self.fish.f_msy,
            lambda case: points.even_f_msy(self.network(self.shape, case)),
        )

    @cached_property
    def msy(self) -> Array:
        def solve(case: Array) -> float:
            f = flat(
                np.minimum(self.f_msy, points.ENDLESS * self.fish.natural_mortality), 0, self.shape, case
            )
            return Steady(self.network(self.shape, case), f[:, None], NONE).confirmed().catch.sum()

        return self._where_not(self._acts_as_the_fish, self.fish._msy * self.habitat.sum(axis=-1), solve)

    @cached_property
    def unfished_spawning(self) -> Array:
        def solve(case: Array) -> float:
            return Steady(self.network(self.shape, case), NONE, NONE).confirmed().spawning.sum()

        on_one_site = self.fish._unfished_spawning * self.habitat.sum(axis=-1)
        return self._where_not(self._acts_as_the_fish, on_one_site, solve)


def dense(matrix: Any) -> Array:
    return matrix.toarray() if scipy.sparse.issparse(matrix) else matrix

"""Run a solver over broadcast parameters, a chunk at a time."""

import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar

import numpy as np

from . import Array, Real

QUIET_SECONDS = 3.0
# Linux's allocator returns large arrays to the system and then asks for them again, which costs a batch a
# fifth of its time. Once it has freed one of this size, it keeps the smaller ones. No page of it is touched.
np.empty(30_000_000, dtype=np.uint8)


class Progress:
    """A line on stderr that is rewritten as slow work goes on. MPA_PROGRESS=0 silences it."""

    def __init__(self, task: str) -> None:
        self.task, self._began, self._shown, self._count = task, time.monotonic(), "", 0

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._shown:
            print(file=sys.stderr, flush=True)

    def show(self, words: str) -> None:
        if (leader := _LEADER.get()) and leader is not self:
            return leader.refresh()
        is_slow = time.monotonic() - self._began > QUIET_SECONDS and os.environ.get("MPA_PROGRESS") != "0"
        if is_slow and words != self._shown:
            print(f"\r{self.task}: {words:{len(self._shown)}}", end="", file=sys.stderr, flush=True)
            self._shown = words

    def count(self, things: str = "equilibria solved") -> None:
        """Add one, in a search whose length is not known."""
        self._count += 1
        self.show(f"{self._count:,} {things}")


class Steps(Progress):
    """The progress of a job of so many steps. It speaks for all the work within it."""

    def __init__(self, task: str, steps: int) -> None:
        super().__init__(task)
        self.steps, self._step = steps, ""

    def __enter__(self) -> "Steps":
        self._former = _LEADER.set(self)
        return self

    def __exit__(self, *_: object) -> None:
        _LEADER.reset(self._former)
        super().__exit__()

    def begin(self, step: str) -> None:
        self._count, self._step = self._count + 1, step
        self.refresh()

    def refresh(self) -> None:
        self.show(f"{time.monotonic() - self._began:.0f} s, step {self._count} of {self.steps}, {self._step}")


_LEADER: ContextVar[Steps | None] = ContextVar("leader", default=None)


def with_progress(starts: range, things: str = "cases") -> Iterator[int]:
    """Yield `starts`, and show the share that is done."""
    with Progress(f"solving {starts.stop:,} {things}") as progress:
        for done, start in enumerate(starts, 1):
            yield start
            if len(starts) > 1:
                progress.show(f"{100 * done // len(starts)}%")


def in_chunks(solve: Callable[..., Sequence[Array]], values: Sequence[Real], size: int) -> list[Array]:
    """Call `solve` on flat slices of the broadcast `values` and join its results.

    Each result has the cases on its first axis, which comes back with the broadcast shape.
    """
    if all(isinstance(value, float | int) for value in values):  # one case: a chunk of length 1
        return [part[0] for part in solve(*np.array(values, dtype=float)[:, None])]
    arrays = [np.asarray(value, dtype=float) for value in values]
    shape = np.broadcast_shapes(*{array.shape for array in arrays})
    total = int(np.prod(shape))
    if total == 0:
        raise ValueError("a parameter is an empty array")
    results: list[Array] = []
    for start in with_progress(range(0, total, size)):
        chunk = slice(start, min(start + size, total))
        table = np.empty((len(arrays), chunk.stop - start))
        for row, array in zip(table, arrays, strict=True):
            row[:] = np.broadcast_to(array, shape).flat[chunk] if array.ndim else array
        parts = solve(*table)
        results = results or [np.empty((total, *part.shape[1:]), part.dtype) for part in parts]
        for result, part in zip(results, parts, strict=True):
            result[chunk] = part
    # Indexing with () turns an array without axes into a scalar, and leaves any other alone.
    return [result.reshape(shape + result.shape[1:])[()] for result in results]


def ratio(top: Real, bottom: Real, otherwise: float = 0.0) -> Array:
    """top / bottom, and `otherwise` where bottom is zero."""
    defined = np.not_equal(bottom, 0)
    return np.where(defined, top / np.where(defined, bottom, 1.0), otherwise)[()]

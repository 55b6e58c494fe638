"""Our solvers beside SciPy's general ones, at equal accuracy, in one run."""

import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import fsolve

from mpa_core import Spillover, StageStructured
from mpa_core.numerics import Array

from .cases import figure7, sedentary
from .peers import LarvalProblem, Problem, StageProblem

ACCURACY = 1e-6
ROW = 40  # designs in a row of a surface
TOLERANCES = (1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 3e-6, 1e-6)


def seconds(work: Callable[[], Any], repeats: int = 1) -> float:
    """The best of so many runs."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


def report(work: str, peer: str, ours: float, theirs: float) -> None:
    print(
        f"| {work} | {peer} | {1e3 * ours:,.1f} ms | {1e3 * theirs:,.1f} ms | {theirs / ours:,.1f}x |",
        flush=True,
    )


def _sweep(problems: list[Problem], tol: float, tuned: bool) -> Array:
    yields, start = [], None
    for problem in problems:
        found = problem.solve(tol, analytic=tuned, start=start)
        yields.append(problem.catch_and_biomass(found)[0] if found.success else np.nan)
        if tuned:  # the next design starts from this one, on 45 nodes spread as its own were
            x = np.interp(np.linspace(0, 1, 45), np.linspace(0, 1, found.x.size), found.x)
            start = (x, found.sol(x)) if yields[-1] > 1e-3 and len(yields) % ROW else None
    return np.array(yields)


def surface(work: str, model: Callable[..., Any], problem: Callable[[Any], Problem], row: Array) -> None:
    """`model(share, value)` for 50 shares by a row of values."""
    shares = np.linspace(0.02, 0.98, 50)
    batch = model(shares[:, None], row)
    exact, ours = batch.equilibrium().catch.ravel(), seconds(batch.equilibrium, 7)
    problems = [problem(model(share, value)) for share in shares for value in row]
    for tuned, peer in ((False, "solve_bvp, default start"), (True, "solve_bvp, Jacobians and warm starts")):
        for tol in TOLERANCES[2:]:  # the loosest that is accurate on 95% of the designs
            began = time.perf_counter()
            error = np.abs(_sweep(problems, tol, tuned) - exact)
            theirs, misses = (
                time.perf_counter() - began,
                np.count_nonzero(~(error <= ACCURACY * exact + 1e-12)),
            )
            if misses <= 0.05 * exact.size:
                break
        report(work, f"{peer} (tol {tol:g}, {misses} miss 1e-6)", ours, theirs)


def single(name: str, model: StageStructured) -> None:
    problem, state, profile = StageProblem(model), model.equilibrium(), model.profile(41)

    def accurate(tol: float, whole: bool) -> bool:
        found = problem.solve(tol)
        totals = np.allclose(problem.catch_and_biomass(found), [state.catch, state.biomass], ACCURACY, 0)
        adults, ours = found.sol(np.linspace(0, 1, 41))[[1, 5]], profile.density.reshape(2, -1)
        return totals and (not whole or (abs(adults - ours).max(axis=1) <= ACCURACY * ours.max(axis=1)).all())

    for whole, analytic, peer in (
        (True, False, "solve_bvp"),
        (True, True, "solve_bvp, Jacobians"),
        (False, False, "solve_bvp, accurate in the totals only"),
    ):
        tol = next(tol for tol in TOLERANCES if accurate(tol, whole))
        # Take turns, so that a busy moment on the machine slows both.
        theirs = partial(problem.solve, tol, analytic)
        turns = [(seconds(model.equilibrium, 3), seconds(theirs, 3)) for _ in range(30)]
        report(name, f"{peer} (tol {tol:g})", *np.min(turns, axis=0))


def stepping() -> None:
    model, cells = figure7(0.375, 2.4), 40
    exact = model.equilibrium().catch
    began = time.perf_counter()
    error = abs(model.simulate([30], cells=cells).catch[0] / exact - 1)
    theirs = time.perf_counter() - began
    report(
        "one state, Figure 7",
        f"explicit steps, {cells} cells (error {error:.0e})",
        seconds(model.equilibrium, 50),
        theirs,
    )


def patches() -> None:
    random, count = np.random.default_rng(0), 100_000
    f, alpha = random.uniform(0.1, 1.5, count), random.uniform(0.01, 0.99, count)
    m, s = 10 ** random.uniform(-2, 2, count), random.choice([0, 1, -0.5], count)
    model = Spillover(K=1, f=f, alpha=alpha, m=m, s=s)

    def rates(n: Array, f: float, alpha: float, m: float, s: float) -> list[float]:
        n1, n2 = n.tolist()
        flow = m * (abs(n2) ** (s + 1) - abs(n1) ** (s + 1))
        return [n1 * (1 - n1) - f * n1 + alpha * flow, n2 * (1 - n2) - (1 - alpha) * flow]

    began = time.perf_counter()
    cases = np.transpose([f, alpha, m, s]).tolist()
    n1, n2 = np.transpose([fsolve(rates, [1, 1], args=tuple(case), xtol=ACCURACY) for case in cases])
    theirs, exact = time.perf_counter() - began, model.equilibrium().biomass
    misses = np.count_nonzero(abs((1 - alpha) * n1 + alpha * n2 - exact) > ACCURACY * exact + 1e-9)
    report(
        "100,000 two-patch equilibria", f"fsolve ({misses} miss 1e-6)", seconds(model.equilibrium, 7), theirs
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore", RuntimeWarning)  # the peers' own complaints; their misses are counted
    print("| Work | Peer | Ours | Peer's | Ratio |\n|---|---|---|---|---|")
    patches()
    single("one state, Figure 1", StageStructured())
    single("one state, Figure 7", figure7(0.375, 2.4))
    stepping()
    surface("2,000 designs, Figure 7", figure7, StageProblem, np.linspace(0.2, 8, ROW))
    surface("2,000 designs with larvae", sedentary, LarvalProblem, np.geomspace(0.3, 30, ROW))

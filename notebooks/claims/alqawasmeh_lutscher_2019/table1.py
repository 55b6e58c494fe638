"""The best design at each sensitivity (Table 1), and what the paper concludes from it."""

from dataclasses import replace

import numpy as np
import pandas as pd

from mpa_core import StageStructured, maximize_catch
from mpa_core.coarse import coarse_optimum
from mpa_core.companion.verdicts import (
    Finding,
    Grid,
    Parameters,
    claim,
    corrected,
    every,
    guesses,
    holds,
    matches,
    published_table,
    require,
    shared,
)
from mpa_core.numerics import Real

from . import PUBLISHED
from ._section4 import SETTINGS, design, harvest_limit, on_both

EXCHANGED = "panels (b) and (c) of Table 1 exchanged"
SENSITIVITIES = ["s", "s_tilde", "s_hat"]
LABELS = published_table("alqawasmeh_lutscher_2019_table1")[SENSITIVITIES]  # the inputs of its seven rows
READ_AS = LABELS.rename(columns={"s_tilde": "s_hat", "s_hat": "s_tilde"})
SHARES, HARVESTS = np.arange(1, 40) / 40, np.arange(1, 61) / 10  # the lattice on which its entries lie
RISES, FALLS = 1, -1
FAR_HARDER = 20  # times the search limit; a harvest that we try, to see whether an optimum is only local


@shared
def optima(p: Parameters, way: str) -> pd.DataFrame:
    """The seven rows, solved as "printed", or reconstructed by the "coarse" scheme or the "converged" one."""
    inputs = LABELS if way == "printed" else READ_AS

    def model(share: Real, h: Real) -> StageStructured:
        return design(p, way == "printed", share, h, **{name: inputs[name].to_numpy() for name in inputs})

    if way == "coarse":
        Y, share, h = coarse_optimum(model(0.5, 0), SHARES, HARVESTS)
        at_limit, local = np.isin(share, SHARES[[0, -1]]) | np.isin(h, HARVESTS[[0, -1]]), False
    else:
        best = maximize_catch(model, share=(0, 1), h=(0, harvest_limit(p)))
        Y, h, at_limit = best.catch, best.model.h, np.asarray(best.at_limit)
        share = best.model.L1 / (best.model.L1 + best.model.L2)
        local = model(SHARES[::4, None], FAR_HARDER * harvest_limit(p)).equilibrium().catch.max(axis=0) > Y
    return inputs.assign(Y=Y, L1=share, h=h, effort=(1 - share) * h, at_limit=at_limit & (Y > 0), local=local)


def flagged(finding: Finding, rows: pd.DataFrame) -> Finding:
    if limited := rows.at_limit.sum():
        finding = finding.adding(f"{limited} of these optima lie on a search limit")
    if local := rows.local.sum():
        finding = finding.adding(f"{local} are only local, as a harvest far beyond the search yields more")
    return finding


def reconstructed(
    p: Parameters, published: str, rows: list[int], columns: list[str], tolerance: Real | None
) -> Finding:
    """Published entries against ours, as printed and after the changes that the errata list."""
    as_printed, after = (
        flagged(matches(published, table[columns].to_numpy(), tolerance), table)
        for table in (optima(p, "printed").iloc[rows], optima(p, "coarse").iloc[rows])
    )
    exchange = "" if LABELS.iloc[rows].equals(READ_AS.iloc[rows][SENSITIVITIES]) else ", s̃ and ŝ exchanged"
    return corrected(
        as_printed, f"with L = {p.L:g}, D_max = {p.D_max:g}{exchange} and the coarse scheme", after
    )


def published_row(p: Parameters, number: int) -> Finding:
    # Our scheme is a reconstruction, and the paper's stepping stops short of rest by an unknown amount.
    tolerance = np.array([0.0002, 0.0005, 0.05])
    finding = reconstructed(p, PUBLISHED[f"row_{number}"], [number - 1], ["Y", "L1", "h"], tolerance)
    return finding.adding("the yield is allowed two units of its last digit")


def as_it_grows(table: pd.DataFrame, sensitivity: str, **directions: int) -> Finding:
    """Whether these columns move in these directions, over the three rows in which the sensitivity grows."""
    require(table.Y > 0, "the stock dies out")
    others = table[SENSITIVITIES].drop(columns=sensitivity)
    rows = table[(others == others.mode().iloc[0]).all(axis=1)].sort_values(sensitivity)
    require(rows.L1.any() or "L1" not in directions, "no reserve is best in any of these rows")
    follows = all((np.sign(np.diff(rows[name])) == way).all() for name, way in directions.items())
    finding = holds(follows, **{sensitivity: rows[sensitivity].to_numpy()})
    finding = replace(finding, evidence="holds" if follows else "fails")
    paths = [f"{name} goes {' → '.join(f'{value:.3g}' for value in rows[name])}" for name in directions]
    return flagged(finding.adding(", ".join(paths)), rows)


def calls_for(p: Parameters, sensitivity: str, **directions: int) -> Finding:
    """`as_it_grows` for the true optima, on the printed parameters and the reconstructed ones."""
    return on_both(
        p,
        lambda printed: as_it_grows(
            optima(p, "printed" if printed else "converged"), sensitivity, **directions
        ),
    )


@claim(where="Table 1a", weight="number", cause=SETTINGS)
def row_1(p: Parameters, grid: Grid) -> Finding:
    """Yield, reserve and harvest at s = 0.1."""
    return published_row(p, 1)


@claim(where="Table 1a", weight="number", cause=SETTINGS)
def row_2(p: Parameters, grid: Grid) -> Finding:
    """Yield, reserve and harvest at s = 0.2."""
    return published_row(p, 2)


@claim(where="Table 1a", weight="number", cause=SETTINGS)
def row_3(p: Parameters, grid: Grid) -> Finding:
    """Yield, reserve and harvest at s = 0.3."""
    return published_row(p, 3)


@claim(where="Table 1b", weight="number", cause=SETTINGS)
def row_4(p: Parameters, grid: Grid) -> Finding:
    """Yield, reserve and harvest at s̃ = 0.3."""
    return published_row(p, 4)


@claim(where="Table 1b", weight="number", cause=SETTINGS)
def row_5(p: Parameters, grid: Grid) -> Finding:
    """Yield, reserve and harvest at s̃ = 0.5."""
    return published_row(p, 5)


@claim(where="Table 1c", weight="number", cause=SETTINGS)
def row_6(p: Parameters, grid: Grid) -> Finding:
    """Yield, reserve and harvest at ŝ = 0.2."""
    return published_row(p, 6)


@claim(where="Table 1c", weight="number", cause=SETTINGS)
def row_7(p: Parameters, grid: Grid) -> Finding:
    """Yield, reserve and harvest at ŝ = 0.3."""
    return published_row(p, 7)


@claim(where="Table 1", weight="number", cause=SETTINGS)
def efforts(p: Parameters, grid: Grid) -> Finding:
    """Total effort in the seven rows."""
    return reconstructed(p, PUBLISHED["efforts"], list(LABELS.index), ["effort"], None)


@claim(where="Table 1", weight="number", cause=SETTINGS)
def converged_sizes(p: Parameters, grid: Grid) -> Finding:
    """The tabulated reserves are the optima of the continuous model.

    We allow a whole step of the table's lattice, 0.025.
    """
    tables = {"as printed": optima(p, "printed"), "reconstructed": optima(p, "converged")}
    published = PUBLISHED["converged_sizes"]
    return guesses({way: flagged(matches(published, rows.L1, 0.025), rows) for way, rows in tables.items()})


@claim(where="section 4", weight="conclusion")
def all_lower_yield(p: Parameters, grid: Grid) -> Finding:
    """Each of the three sensitivities lowers the maximum yield."""
    return every({name: calls_for(p, name, Y=FALLS) for name in SENSITIVITIES})


@claim(where="abstract", weight="conclusion")
def preference_smaller(p: Parameters, grid: Grid) -> Finding:
    """A strong preference response calls for a smaller reserve and a lower harvest rate."""
    return calls_for(p, "s", L1=FALLS, h=FALLS)


@claim(where="abstract", weight="conclusion", cause=EXCHANGED)
def movement_larger(p: Parameters, grid: Grid) -> Finding:
    """A strong movement response calls for a larger reserve and a higher harvest rate.

    We judge the rows of Table 1, on which the statement rests. Off them the trend turns again, and the
    sooner the weaker the preference.
    """
    finding = calls_for(p, "s_tilde", L1=RISES, h=RISES)
    s, s_tilde = np.array([0.1, 0.1, 0.1, 0.2]), np.array([0.1, 0.3, 1, 2])
    best = maximize_catch(
        lambda share, h: design(p, False, share, h, s=s, s_tilde=s_tilde, s_hat=0.1),
        share=(0, 1),
        h=(0, harvest_limit(p)),
    )
    designs = [
        f"({share:.3g}, {h:.3g}{', on the limit' if limited else ''}) at s = {first:g}, s_tilde = {second:g}"
        for share, h, limited, first, second in zip(
            best.model.L1 / p.L, best.model.h, np.asarray(best.at_limit), s, s_tilde, strict=True
        )
    ]
    return finding.adding(f"off the table, the reconstructed (L1, h) is {', and '.join(designs)}")


@claim(where="section 4", weight="conclusion", cause=EXCHANGED)
def damage_smaller(p: Parameters, grid: Grid) -> Finding:
    """Habitat damage calls for a smaller reserve and a lower harvest rate."""
    return calls_for(p, "s_hat", L1=FALLS, h=FALLS)


@claim(where="section 4", weight="slip", cause="wording of section 4")
def effort_sentence(p: Parameters, grid: Grid) -> Finding:
    """In Table 1, total effort falls with s and ŝ, and falls with s̃ too.

    The same paragraph later says that it rises with s̃. We judge our reconstruction of the table, under the
    paper's own labels.
    """
    table = optima(p, "coarse").assign(**LABELS)

    def reading(last: int) -> Finding:
        directions = {"s": FALLS, "s_hat": FALLS, "s_tilde": last}
        return every({name: as_it_grows(table, name, effort=way) for name, way in directions.items()})

    finding = corrected(reading(FALLS), 'reading "increases" for s̃', reading(RISES))
    return replace(finding, published=PUBLISHED["efforts"])

"""Table 1: each mode, solved from its own equations and maximised, against the formulas of its row."""

from mpa_core.companion.verdicts import Finding, Grid, Parameters, claim, close, holds

from . import msy_by_size, open_share, sizes


def gives_row(p: Parameters, grid: Grid, mode: str, row: str) -> Finding:
    K2, u1 = sizes(p, grid), open_share(p)
    r, K, K1, u2 = p.r, p.K, p.K - K2, 1 - u1
    catch, stock = {
        "A": (r * K1 / 4, K - K1 / 2),
        "B": (K1 * K2 * r / (4 * (K1 * u2**2 + K2 * u1**2)), K1 * K2 / (2 * (K2 * u1**2 + K1 * u2**2))),
        "C": (r * K / 4, K / 2),
    }[row]
    best = msy_by_size(p, grid, mode)
    return holds(close(best.catch, catch) & close(best.biomass, stock, 1e-4), K2=K2)


@claim(where="Table 1", weight="number")
def row_sedentary(p: Parameters, grid: Grid) -> Finding:
    """No dispersal (section 2.1) gives MSY rK1/4 and stock K − K1/2."""
    return gives_row(p, grid, "sedentary", "A")


@claim(where="abstract, Table 1", weight="conclusion", id="row_ideal-free-risk")
def row_ideal_free_risk(p: Parameters, grid: Grid) -> Finding:
    """Fast, risk-aware choice (section 3.2) gives MSY rK1/4 and stock K − K1/2."""
    return gives_row(p, grid, "ideal-free-risk", "A")


@claim(where="abstract, Table 1", weight="conclusion", id="row_adaptive-risk")
def row_adaptive_risk(p: Parameters, grid: Grid) -> Finding:
    """Slow, risk-aware adaptation (section 3.4) gives MSY rK1/4 and stock K − K1/2."""
    return gives_row(p, grid, "adaptive-risk", "A")


@claim(where="section 3.5", weight="number")
def row_fitness(p: Parameters, grid: Grid) -> Finding:
    """Model 38 has the equilibrium of no dispersal, and so its MSY and stock."""
    return gives_row(p, grid, "fitness", "A")


@claim(where="Table 1", weight="conclusion")
def row_fast(p: Parameters, grid: Grid) -> Finding:
    """Fast dispersal (section 2.2) gives the MSY and stock of eq. 16-17."""
    return gives_row(p, grid, "fast", "B")


@claim(where="Table 1", weight="number")
def row_balanced(p: Parameters, grid: Grid) -> Finding:
    """Balanced dispersal (section 2.3) gives MSY rK/4 and stock K/2."""
    return gives_row(p, grid, "balanced", "C")


@claim(where="abstract, Table 1", weight="conclusion", id="row_ideal-free")
def row_ideal_free(p: Parameters, grid: Grid) -> Finding:
    """Fast, risk-blind choice (section 3.1) gives MSY rK/4 and stock K/2."""
    return gives_row(p, grid, "ideal-free", "C")


@claim(where="abstract, Table 1", weight="conclusion")
def row_adaptive(p: Parameters, grid: Grid) -> Finding:
    """Slow, risk-blind adaptation (section 3.3) gives MSY rK/4 and stock K/2."""
    return gives_row(p, grid, "adaptive", "C")

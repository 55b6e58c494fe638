"""Stocks on a map: adults that wander between sites, partly closed sites, and designs for them."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose

from mpa_core import Fish, Seascape, best_closures
from mpa_core.map_designs import Rules, best_design, random_designs
from mpa_core.mapped_stocks import MappedStock, Wandering
from mpa_core.numerics import neighbours
from mpa_core.numerics.batch import Progress, Steps

FISH = Fish(0.2, 0.2, 4, 4, 0.55)
TODAY = np.array([0, 0.4, 0, 1, 0.25, 0, 0])


def reefs(D, today=TODAY, fish=FISH, seed=0):
    """Seven sites along a current, fished at twice Fmsy."""
    random = np.random.default_rng(seed)
    places = np.column_stack([5 * np.arange(7.0), 3 * random.random(7)])
    habitat, x = random.lognormal(0, 0.5, 7), places[:, 0]
    larvae = np.exp(-abs(x - x[:, None] - 4) / 8) * random.lognormal(0, 0.5, (7, 1)) / 10
    moves = Wandering.among(places, habitat)
    stock = MappedStock.of(fish, habitat, larvae, today, moves, D)
    return stock.fished(2 * stock.f_msy)


def rules_for(stock, **changes):
    return replace(
        Rules(stock.sea.habitat, stock.today, np.zeros(7, bool), np.arange(1.0, 8), 0.6), **changes
    )


@pytest.mark.parametrize(
    ("shift", "rise", "rows", "axes"), [(0, 1, 1, 1), (0, 1, 9, 2), (0.5, 0.75**0.5, 9, 2)]
)
def test_fish_spread_as_diffusion_does_on_a_line_on_squares_and_on_hexagons(shift, rise, rows, axes):
    places = 3 * np.array([(x + shift * (y % 2), rise * y) for y in range(rows) for x in range(9)])
    middle, rates = len(places) // 2, neighbours.wandering(places, np.ones(len(places)))
    steps = places - places[middle]
    assert_allclose(rates[middle] @ steps, 0, atol=1e-12)
    assert rates[middle] @ (steps**2).sum(axis=1) == pytest.approx(2 * axes)


def test_an_evenly_spread_stock_stays_so_and_passes_over_sites_with_no_habitat():
    random = np.random.default_rng(1)
    places, habitat = 50 * random.random((30, 2)), random.lognormal(0, 1, 30) * (np.arange(30) % 5 > 0)
    places[7] = places[6]
    flow = habitat[:, None] * neighbours.wandering(places, habitat)
    assert_allclose(flow, flow.T)
    assert np.array_equal(flow.any(axis=0), habitat > 0)


def test_a_ring_of_sites_acts_as_the_repeating_coast():
    cells, spacing, movement = 80, 40, 3
    turn = 2 * np.pi * np.arange(cells) / cells
    places = spacing / (2 * np.pi) * np.column_stack([np.cos(turn), np.sin(turn)])
    moves = Wandering.among(places, np.ones(cells))
    ring = MappedStock.of(FISH, np.ones(cells), np.eye(cells), np.zeros(cells), moves, movement**2 / 2)
    coast = Seascape.coast(FISH, spacing, 0.3, 0.3, movement, larval_km=0)
    state = coast.equilibrium()
    found = ring.fished(0.3).settled((np.arange(cells) < 24)[None] * 1.0)
    assert_allclose(
        np.ravel(found), [state.catch / coast.msy, state.spawning / coast.unfished_spawning], atol=0.003
    )


@pytest.mark.parametrize("movement", [2, 5])
def test_the_two_halves_of_a_site_mix_about_as_a_stretch_of_its_width_does(movement):
    within = neighbours.mixing(np.array([[0, 0], [900, 0.0]]), np.ones(2), 25.0)
    apart = MappedStock.of(
        FISH, np.ones(2), np.eye(2), np.zeros(2), Wandering(np.zeros((2, 2)), within), movement**2 / 2
    )
    coast = Seascape.coast(FISH, 10, 0.5, 0.5, movement, larval_km=1e4)
    found = apart.fished(0.5).settled(np.full((1, 2), 0.5)).spawning
    assert found == pytest.approx(coast.equilibrium().spawning / coast.unfished_spawning, rel=0.02)


def test_split_sites_run_from_fish_that_stay_put_to_fish_that_feel_the_mean_fishing():
    design, still = np.array([[0.3, 0.4, 1, 0.5, 0, 0, 0.9]]), reefs(0)
    assert_allclose(reefs(1e-9).settled(design), still.settled(design), rtol=1e-6)
    stirred = replace(reefs(1e-9), mixing=np.full(7, 1e5))
    thinned = replace(still.sea, f=still.sea.f * (1 - design[0])).equilibrium()
    assert stirred.settled(design).catch == pytest.approx(thinned.catch / still.msy, rel=1e-4)


def test_designs_score_alike_together_and_alone():
    stock, designs = reefs(2), np.random.default_rng(0).random((4, 7))
    alone = np.hstack([stock.settled(design[None], True) for design in designs])
    assert_allclose(stock.settled(designs, True), alone, rtol=1e-6)
    assert_allclose(stock.settled(designs[:1].repeat(2, axis=0), True), alone[:, [0, 0]], rtol=1e-6)


@pytest.mark.parametrize("D", [0, 2])
def test_a_path_runs_from_todays_equilibrium_to_the_designs(D):
    stock, design = reefs(D), np.array([1, 0.1, 0, 0.5, 0.7, 0, 0])
    path = stock.follow(design, np.array([0, 250.0]), True, stock.sea.f)
    before, after = np.transpose(stock.settled(np.array([TODAY, design]), True))
    assert path.spawning[0] == pytest.approx(before[1], rel=1e-6)
    assert_allclose(np.transpose(path)[-1], after, rtol=1e-3)


def test_displaced_boats_start_from_todays_open_water():
    stock = reefs(0)
    open_today = 1 - stock.sea.habitat @ TODAY
    rates = stock.rate(np.array([TODAY, 0 * TODAY, np.full(7, 0.5)]), displaced=True)
    assert_allclose(rates, stock.sea.f * np.array([1, open_today, 2 * open_today]))


def test_the_past_fishing_leaves_the_stock_that_is_seen():
    stock = reefs(2)
    assert stock.fished(stock.f_leaving(0.5)).settled(TODAY[None]).spawning == pytest.approx(0.5, rel=1e-5)
    assert stock.f_leaving(1.2) == 0


def test_exports_leave_out_the_larvae_that_stay_or_find_no_habitat():
    larvae = np.array([[0.5, 0.1, 0.3], [0, 0.6, 0.3], [0.2, 0.2, 0]])
    stock = MappedStock.of(FISH, np.array([1, 1, 0.0]), larvae, np.zeros(3), None, 0)
    assert_allclose(stock.exports(), [1, 0, 0])


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"displaced": True, "kept": np.zeros(7)},
        {"budget": 9.0, "barred": np.arange(7) == 0},
        {"floor": 0.45},
    ],
)
def test_the_best_design_is_the_best_of_all_that_the_rules_allow(changes):
    stocks, weights = [reefs(2), reefs(0, fish=replace(FISH, steepness=0.4))], np.array([0.3, 0.7])
    rules = rules_for(stocks[0], **changes)
    designs = np.array(
        [each for each in np.maximum(list(product((0, 1), repeat=7)), rules.kept) if rules.allow(each)]
    )
    catch, spawning = np.moveaxis([stock.settled(designs, rules.displaced) for stock in stocks], 0, -1)
    merit = np.where((spawning >= rules.floor).all(axis=1), catch @ weights, -1)
    found = best_design(stocks, weights, rules, seed=0)
    assert found.meets_floor and np.array_equal(found.design, designs[merit.argmax()])


@pytest.mark.parametrize("share", [0.35, 0.5, 0.8])
def test_a_target_is_met_and_passed_by_less_than_a_site(share):
    stock = reefs(0)
    rules = rules_for(stock, share=share, is_target=True)
    assert 0 <= rules.size @ best_design([stock], np.ones(1), rules, seed=0).design - share < rules.room.max()


def test_random_designs_keep_the_locks_and_have_the_share():
    random = np.random.default_rng(0)
    size, kept, barred = random.dirichlet(np.full(100, 5)), (np.arange(100) < 9) * 0.5, np.arange(100) >= 90
    rules = Rules(size, kept, barred, size, 1)
    designs = random_designs(rules, 0.3, 30, random)
    assert_allclose(designs @ size, 0.3, atol=0.005)
    assert all(map(rules.allow, designs)) and len(np.unique(designs, axis=0)) == 30
    assert_allclose(random_designs(rules, 0.02, 5, random) @ size, 0.02, atol=0.005)


@pytest.mark.parametrize("quick", [False, True])
def test_many_sites_that_are_all_alike_get_the_share_that_one_site_would(quick):
    sites, shares = 320, np.linspace(0, 0.3, 61)[:, None]
    alike = Seascape(FISH, np.ones(sites), np.full((sites, sites), 1 / sites), f=0.3)
    by_share = Seascape(FISH, [sites], [[1]], f=0.3, closed=shares).equilibrium().catch
    assert by_share.max() > 1.2 * by_share[0]
    assert best_closures(alike, 0.3, quick=quick).catch == pytest.approx(by_share.max(), rel=0.005)


def test_steps_speak_for_the_work_within_them(monkeypatch, capsys):
    monkeypatch.setattr("mpa_core.numerics.batch.QUIET_SECONDS", -1)
    monkeypatch.delenv("MPA_PROGRESS", raising=False)
    with Steps("planning", 2) as steps, Progress("inner") as inner:
        steps.begin("choosing sites")
        inner.count()
    shown = capsys.readouterr().err
    assert "step 1 of 2, choosing sites" in shown and "inner" not in shown


def test_a_target_leaves_room_for_more_than_one_set_of_large_sites():
    stock = reefs(0, today=np.zeros(7))
    designs = np.array(list(product((0.0, 1.0), repeat=7)))
    shares, catch = designs @ stock.sea.habitat, stock.settled(designs).catch
    just_under_the_worst = shares[np.where(abs(shares - 0.5) < 0.1, catch, np.inf).argmin()] - 1e-4
    found = best_design([stock], np.ones(1), rules_for(stock, share=just_under_the_worst, is_target=True), 0)
    in_range = (shares >= just_under_the_worst) & (shares <= just_under_the_worst + 1 / 7)
    assert stock.settled(found.design[None]).catch == pytest.approx(catch[in_range].max())


def test_a_site_with_no_habitat_does_not_narrow_its_neighbour():
    places = np.array([[0, 0], [6, 0], [0.3, 0.0]])
    assert_allclose(neighbours.mixing(places, np.array([1, 1, 0]), np.nan)[:2], 12 / 6**2)


def test_a_current_that_leaves_no_stock_at_this_steepness_is_refused():
    downstream = np.arange(12) - np.arange(12)[:, None]
    with pytest.raises(ValueError, match="leaves no stock"):
        larvae = np.where(downstream >= 0, np.exp(-((downstream - 2) ** 2) / 2), 0) / 10
        MappedStock.of(replace(FISH, steepness=0.6), np.ones(12), larvae, np.zeros(12), None, 0)

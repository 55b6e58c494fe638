"""What the planner computes."""

import datetime
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp

from mpa_core import Spillover
from mpa_core.companion import Lines, Slider, explore
from mpa_core.planner import EXAMPLE, Desk, make_plan, read_stocks, write_plan


def plan_of(text, **options):
    return make_plan(read_stocks(text.encode()), **options)


def test_reference_values_and_the_range_across_movement():
    a, b = plan_of("name,r,f,m\na,1,0.75,1\nb,1,1,1").stocks.itertuples()
    assert a.catch_over_msy == pytest.approx(0.929228, abs=5e-7)
    assert (a.no_reserve_catch_over_msy, a.no_reserve_biomass_over_k) == (0.75, 0.25)
    assert a.catch_over_msy_movement_high == pytest.approx(0.941839, abs=5e-7)
    assert a.catch_over_msy_movement_low == pytest.approx(0.7 * 0.75)  # risk-aware fish do not spill over
    assert (b.best_share, round(b.best_catch_over_msy, 5)) == (0.363, 0.89168)
    assert b.recovers == "no catch to lose" and np.isnan(b.dip_depth)


def test_outcomes():
    stocks = plan_of("name,r,f,m\na,1,0.75,1\nb,1,0.3,1\nc,1,9,99\nd,1,0,1\ne,1,0.75,1e6").stocks
    assert stocks.outcome.tolist()[:4] == [
        "helps both",
        "trades catch for biomass",
        "collapses either way",
        "little change",
    ]
    assert stocks.displaced_outcome.iloc[4] == "little change"
    assert stocks.recovers.iloc[1] == "no" and np.isnan(stocks.years_to_recover.iloc[1])


def test_distance_and_relative_fishing_convert_to_the_models_inputs():
    (row,) = plan_of(
        "name,r,f_over_fmsy,movement_km,spacing_km\na,0.4,1.5,5,20", reserve=0.25
    ).stocks.itertuples()
    m = 12 * (5**2 / 2) / 20**2 / (0.25 * 0.75)
    expected = Spillover(r=0.4, K=1, f=[0.3, 0.3 / 0.75], alpha=0.25, m=m).equilibrium().biomass
    assert_allclose([row.biomass_over_k, row.displaced_biomass_over_k], expected)


@pytest.mark.parametrize(("prefix", "f"), [("", 0.32), ("displaced_", 0.32 / 0.7)])
def test_dip_and_recovery_match_an_event_located_by_solve_ivp(prefix, f):
    def catch(_, n):
        return f * 0.7 * n[0] / (0.32 * 0.2) - 1

    model = Spillover(r=0.4, f=f, m=0.5)
    path = solve_ivp(
        lambda _, n: model.rates(*n), (0, 60), [0.2, 0.2], events=catch, max_step=0.02, rtol=1e-9
    )
    row = plan_of("name,r,f,m\na,0.4,0.32,0.5").stocks.iloc[0]
    assert row[prefix + "dip_depth"] == pytest.approx(-catch(0, path.y).min(), abs=1e-4)
    assert row[prefix + "years_to_recover"] == pytest.approx(path.t_events[0][-1], abs=0.01)


def test_totals_have_closed_forms_for_well_mixed_stocks():
    text = "name,r,f,m,K,price\na,1,0.9,1e8,100,1\nb,2,1.2,1e8,10,4\nunpriced,1,0.95,1e8,1e6,"
    overall = plan_of(text, min_biomass=0.25).overall
    value, f, r = np.array([100, 40]), np.array([0.9, 1.2]), np.array([1, 2])
    assert overall.best_share["removed"] == pytest.approx(1 - value @ f / (2 * value @ (f**2 / r)), abs=1e-5)
    assert overall.smallest_safe_share["removed"] == pytest.approx(1 - 0.75 / 0.95, abs=1e-4)
    assert overall.biomass_over_k["removed"] == pytest.approx((100 * 0.37 + 10 * 0.58) / 110, rel=1e-6)
    assert np.isnan(overall.smallest_safe_share["displaced"])


def test_input_ranges_are_seeded_cover_the_corners_and_ignore_other_rows():
    text = "name,r,f,f_low,f_high,m\na,1,0.6,0.3,1,1e8"
    row = plan_of(text).stocks.iloc[0]
    assert (row.biomass_over_k_inputs_low, row.biomass_over_k_inputs_high) == pytest.approx((0.3, 0.79))
    assert row.catch_over_msy_inputs_high == pytest.approx(1, abs=1e-3)  # the peak lies inside the range
    assert plan_of(text + "\nb,2,1,0,2,3").stocks.iloc[0].catch_over_msy_inputs_high == pytest.approx(
        row.catch_over_msy_inputs_high, rel=1e-12
    )
    assert plan_of(text, seed=1).stocks.iloc[0].catch_over_msy_inputs_high != row.catch_over_msy_inputs_high


def test_names_stay_text_and_missing_rows_are_listed():
    write_plan(
        plan_of("name,r,f,m\n=1+1,1,0.7,1\n<script>x</script>,1,0.7,1\n@gap,,0.7,n/a\n$\\bad{$ 鯛,1,0.2,1"),
        "out",
    )
    table, page = pd.read_csv("out/plan.csv"), Path("out/plan.html").read_text()
    assert table.name.tolist() == ["'=1+1", "<script>x</script>", "'@gap", "$\\bad{$ 鯛"]
    assert (table.outcome[2], table.note[2]) == ("not planned", "missing r; missing m or movement_km")
    assert "<script" not in page and "&lt;script&gt;" in page and "missing r" in page
    assert "not a stock assessment" in page and "://" not in page


def test_a_long_table_keeps_a_short_page():
    rows = "\n".join(f"stock {i},1,{0.2 + i / 1000},1" for i in range(600))
    write_plan(plan_of(f"name,r,f,m\n{rows}"), "out")
    table = pd.read_csv("out/plan.csv")
    assert_allclose(table.no_reserve_biomass_over_k, 0.8 - np.arange(600) / 1000)
    assert Path("out/plan.html").read_text().count("<td>stock ") == 200


def uploaded(name, raw):
    modified = datetime.datetime.now(datetime.UTC)
    return [
        {"name": name, "type": "", "size": len(raw), "content": memoryview(raw), "last_modified": modified}
    ]


def test_an_upload_replaces_the_stocks_and_a_bad_one_does_not():
    desk = Desk(read_stocks(EXAMPLE))
    explorer = explore(
        lambda reserve=0.3: Lines(0, {"n": len(desk.stocks.table)}, "", ""), reserve=Slider("share", 0.1, 0.9)
    )
    desk.attach(explorer, lambda reserve: make_plan(desk.stocks, reserve))
    desk.upload.value = uploaded("a.csv", b"name,r,f,m\na,1,0.75,1")
    assert explorer.panels[0].curves["n"] == 1
    desk.upload.value = uploaded("b.csv", b"name,r,f,m\na,<i>,1,1")
    assert "row 2, column" in desk.message.value and "<i>" not in desk.message.value
    desk.write.click()
    assert pd.read_csv("plan-1/plan.csv").catch_over_msy.tolist() == [0.929228]

"""Sites and larval matrices, as their users save them."""

import io
import json
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from mapping import IDS, LARVAE, LINKS, SITES, STOCKS, charted, squares, written
from numpy.testing import assert_allclose

from mpa_companion.planner.reading.maps.files import MOST_SITES


def workbook(**sheets):
    file = io.BytesIO()
    with pd.ExcelWriter(file) as book:
        for title, table in sheets.items():
            table.to_excel(book, sheet_name=title, index=title == "larvae", startrow=2, startcol=1)
    return file.getvalue()


def dense(matrix):
    return matrix.toarray() if hasattr(matrix, "toarray") else matrix


BOOK = workbook(notes=pd.DataFrame({"about": ["a map"]}), sites=SITES, larvae=LARVAE)
SHUFFLED = LARVAE.loc[[3, 1, 6, 2, 5, 4], [6, 5, 1, 2, 4, 3]]
IN_TWO_TIMES = pd.concat(
    [LINKS.assign(value=2 * LINKS["value"])[half::2] for half in (0, 1)], keys=[2019, 2020], names=["time"]
)
MATRICES = {
    "shuffled": SHUFFLED,
    "a corner with a word": SHUFFLED.rename_axis("from/to").to_csv(),
    "no corner, from R": SHUFFLED.to_csv(sep=" ", index_label=False),
    "R's names": SHUFFLED.add_prefix("X").to_csv(),
    "counted rows": SHUFFLED.rename_axis("site").reset_index().to_csv(),
    "ids as decimals": SHUFFLED.set_axis(SHUFFLED.index * 1.0).to_csv(),
    "decimal commas": SHUFFLED.to_csv(sep=";", decimal=","),
    "percentages": SHUFFLED.map(lambda share: f"{share:.2%}").to_csv(),
    "UTF-16 and tabs": SHUFFLED.to_csv(sep="\t").encode("utf-16"),
    "title, gaps and a remark": "Larvae of 2020, by site\n\n"
    + SHUFFLED.to_csv().replace("\n", ",\r\n\r\n")
    + "Source: a model",
    "totals": pd.concat([SHUFFLED, SHUFFLED.sum().to_frame("Total").T]).assign(Total=1).to_csv(),
    "workbook": BOOK,
    "links": LINKS.sample(frac=1, random_state=0),
    "boundary": LINKS.rename(columns={"value": "boundary"}).to_csv(index=False, sep="\t"),
    "links with decimal commas": LINKS.to_csv(index=False, sep=";", decimal=","),
    "links with units and a remark": LINKS.to_csv(index=False).replace("\n", "\n-,-,share\n", 1)
    + "Note: a, b, c, d",
    "ids with exponents": SHUFFLED.rename(columns="{:e}".format),
    "one habitat": LINKS.assign(habitat="reef")[["habitat", *LINKS]],
    "times": IN_TWO_TIMES.reset_index(level="time"),
}
TABLES = {
    "workbook": BOOK,
    "decimal commas": SITES.to_csv(index=False, sep=";", decimal=","),
    "R": SITES.to_csv(sep=" ", index_label=False),
    "title, totals and a remark": "Our sites\n\n"
    + SITES.to_csv(index=False)
    + "Total,14\nSource: a survey, 2020",
    "other spellings": SITES.set_axis(
        ["PU ID", "Habitat (km2)", "Protected", "cost_USD", "X (km)", "Y (km)", "east"], axis=1
    ),
    "other units": SITES.assign(
        closed=100 * SITES["closed"], x_km=1000 * SITES["x_km"], y_km=1000 * SITES["y_km"]
    ).rename(columns={"closed": "closed %", "x_km": "x_m", "y_km": "y_m"}),
    "a row of units": SITES.assign(closed=100 * SITES["closed"])
    .to_csv(index=False)
    .replace("\n", "\n,km2,%,EUR,km,km,\n", 1),
    "units in cells": SITES.assign(
        habitat=["2.5 km2", "100 ha", "3 km²", 1.5, 2, 4], closed=["no", 0, "false", "50%", 0, 0]
    ),
    "ids as the names of rows": SITES.set_index("site").rename_axis(None).to_csv(),
    "padded ids": SITES.assign(site=[f"{site:03}" for site in IDS]),
}


@pytest.mark.parametrize("form", MATRICES)
def test_a_matrix_is_matched_by_id_in_any_form(form):
    chart = charted(SITES, MATRICES[form])
    assert_allclose(dense(chart.larvae[0]), LARVAE)
    assert not chart.warnings


@pytest.mark.parametrize("form", TABLES)
def test_sites_read_the_same_in_any_form(form):
    sites = charted(TABLES[form]).sites
    read = [sites.habitat[0], sites.today, sites.cost, sites.places.x, sites.places.y]
    assert_allclose(np.transpose(read), SITES[["habitat", "closed", "cost", "x_km", "y_km"]])


def test_each_stock_can_have_its_own_habitat_and_matrix():
    LARVAE.T.to_csv("a=b.csv")
    chart = charted(SITES.assign(habitat_ling=IDS), larvae=["larvae.csv", "LING=a=b.csv"])
    assert_allclose(chart.sites.habitat, [SITES["habitat"], IDS])
    assert_allclose(chart.larvae, [LARVAE, LARVAE.T])
    assert_allclose(charted(transposed=True).larvae[0], LARVAE.T)


def test_a_type_goes_to_the_stock_of_its_name_and_the_others_get_the_mean():
    types = pd.concat(
        [LINKS, LINKS.assign(value=3 * LINKS["value"] / 2)], keys=["cod", "eel"], names=["type"]
    )
    chart = charted(SITES, types.reset_index(level="type"))
    assert_allclose(chart.larvae, [LARVAE, 1.25 * LARVAE])
    assert "no type has the name of 'Ling'" in chart.warnings[0]


@pytest.mark.parametrize(
    ("matrix", "transposed", "words"),
    [
        (LARVAE / LARVAE.sum(), False, "Migration"),
        (LARVAE / LARVAE.sum(), True, ""),
        ((LARVAE / LARVAE.sum()).T.round(3), True, "drop --transpose"),
        (1000 * LARVAE, False, "Flow"),
        (pd.DataFrame(np.eye(6), IDS, IDS), False, ""),
    ],
)
def test_other_kinds_of_matrix_get_a_warning(matrix, transposed, words):
    warnings = charted(SITES, matrix, transposed=transposed).warnings
    assert len(warnings) == bool(words) and words in "".join(warnings)


@pytest.mark.parametrize(
    ("sites", "matrix", "words"),
    [
        (SITES.assign(id=IDS[::-1]), LARVAE, "the ids are read from 'site', and 'id' has others"),
        (SITES.assign(lock=[1, 0, 0, 0, 0, 0]), LARVAE, "'lock' locks nothing"),
        (SITES.rename(columns={"closed": "no_take"}), LARVAE, "'no_take' is not read"),
        (SITES.assign(Lings=1), LARVAE, "if it is the habitat of 'Ling'"),
        (SITES, LINKS[:24], "2 site(s) with habitat send no larvae anywhere ('5', '6')"),
        (SITES, LARVAE.rename_axis("to \\ from"), "the corner says"),
    ],
)
def test_what_may_have_been_misread_gets_a_warning(sites, matrix, words):
    (warning,) = charted(sites, matrix).warnings
    assert words in warning


def test_a_hidden_sheet_is_named_with_the_option_of_its_own_file():
    book, file = openpyxl.load_workbook(io.BytesIO(BOOK)), io.BytesIO()
    book["sites"].sheet_state = book["larvae"].sheet_state = "hidden"
    book.save(file)
    of_sites, of_larvae = charted(file.getvalue(), file.getvalue()).warnings
    assert of_sites.endswith("use --sites-sheet NAME") and of_larvae.endswith("use --larvae-sheet NAME")


def test_a_proposal_is_not_also_taken_for_todays_reserves():
    sites = charted(SITES.rename(columns={"closed": "protected"}), proposed=["protected"]).sites
    assert not sites.today.any() and sites.proposals["protected"].any()


def test_marxans_files():
    units = "id\tcost\tstatus\n" + "".join(
        f"{site}\t{site}\t{status}\n" for site, status in zip(IDS, "012300", strict=True)
    )
    chart = charted(units, name="pu.dat")
    assert list(chart.sites.status) == [0, 0, 2, 3, 0, 0] and list(chart.sites.cost) == IDS
    assert (chart.sites.habitat == 1).all() and "equal at every site" in chart.warnings[0]

    Path("puvspr.dat").write_text("species,pu,amount\n10,2,5\n20,2,1\n20,6,7\n10,1,3\n")
    kelp, rock = np.array([[3, 5, 0, 0, 0, 0], [0, 1, 0, 0, 0, 7]])
    chart = charted(units, name="pu.dat")
    assert_allclose(chart.sites.habitat, [kelp + rock] * 2)
    assert "the sum of all 2" in chart.warnings[0]
    Path("spec.dat").write_text("id,prop,name\n10,0.3,kelp\n20,0.3,ling\n")
    chart = charted(units, name="pu.dat", renamed={"habitat": "kelp"})
    assert_allclose(chart.sites.habitat, [kelp, rock])
    assert not chart.warnings
    assert_allclose(
        charted(SITES.rename(columns={"habitat": "Cod"}), name="pu.dat").sites.habitat,
        [SITES["habitat"], rock],
    )


def test_locks_in_words_and_as_prioritizr_has_them():
    words = SITES.assign(status=["Locked in", "", "locked-out", "free", 2.0, "NA"])
    flags = SITES.assign(locked_in=[True, False, False, False, True, False], locked_out=[0, 0, 1, 0, 0, 0])
    assert list(charted(words).sites.status) == list(charted(flags).sites.status) == [2, 0, 3, 0, 2, 0]


@pytest.mark.parametrize("corner", [(-5, 60), (179.75, 60)])
def test_polygons_give_their_centres_and_areas_even_across_the_date_line(corner):
    collection = squares(corner=corner)
    for feature in collection["features"]:
        ring = feature["geometry"]["coordinates"][0]
        ring[:] = [[(x + 180) % 360 - 180, y] for x, y in ring]
    places = charted(json.dumps(collection), name="sites.geojson").sites.places
    # At 60° north, a tenth of a degree is 11.1 km to the north and half of that to the east.
    assert_allclose(np.linalg.norm(np.diff(places.in_km, axis=0), axis=1), 11.12 / 2, rtol=0.003)
    assert_allclose(places.area, 11.12**2 / 2, rtol=0.003)
    assert_allclose(np.diff(places.as_drawn[0]), 0.1)


def test_points_in_metres_with_the_features_own_ids():
    features = [
        {
            "id": row.site,
            "properties": {"habitat": row.habitat},
            "geometry": {"type": "Point", "coordinates": [5e5 + 1000 * row.x_km, 4e6, 0]},
        }
        for row in SITES.itertuples()
    ]
    chart = charted(json.dumps({"type": "FeatureCollection", "features": features}), name="sites.json")
    assert_allclose(chart.sites.places.x, 500 + SITES["x_km"])
    assert "taken to be metres" in chart.warnings[0]


@pytest.mark.parametrize(("x", "y", "unit"), [(0, 0, "km"), (-150, 50, "degrees"), (5e5, 4e6, "metres")])
def test_coordinates_with_no_unit_are_guessed_aloud(x, y, unit):
    sites = SITES.assign(xloc=x + SITES["x_km"], yloc=y + SITES["y_km"]).drop(columns=["x_km", "y_km"])
    assert f"taken to be {unit}" in charted(sites).warnings[0]


def test_on_a_map_a_capital_m_is_mortality_and_a_migration_rate_is_not_used():
    stocks = charted(SITES, LARVAE, "name,r,f,M,m,spacing_km\nCod,0.4,0.3,0.25,2,30\n").stocks
    assert stocks.usable["natural_mortality"].item() == 0.25
    assert [doubt[:22] for doubt in stocks.warnings] == ["m is not used on a map"]


def changed(table, row, column, value):
    table = table.astype(object)
    table.loc[row, column] = value
    return table


MANY = pd.DataFrame({"site": range(MOST_SITES + 1), "habitat": 1})
CHAIN = pd.DataFrame(np.eye(6, k=1), IDS, IDS)
NO_SHAPE = squares()
NO_SHAPE["features"][2]["geometry"] = None
FAULTS = [
    ({"sites": SITES[:5]}, "larvae.csv: 1 id(s) along the top are not in sites.csv ('6')"),
    ({"larvae": LARVAE[:5]}, "1 site(s) of sites.csv are not down the side ('6')"),
    ({"larvae": LINKS.query("id1 != 2 and id2 != 2")}, "are not among the links ('2'); give a site"),
    (
        {"sites": SITES.assign(site=range(6))},
        "off by one: here they run from 1 to 6, and in sites.csv from 0 to 5",
    ),
    ({"larvae": LINKS - [1, 1, 0]}, "off by one: here they run from 0 to 5"),
    ({"sites": SITES.assign(site=list("abcdef"))}, "6 site(s) of sites.csv are not along the top ('a', 'b'"),
    ({"sites": changed(SITES, 4, "site", 2)}, "sites.csv: the id '2' is repeated, in rows 3 and 6"),
    ({"larvae": LARVAE.loc[[*IDS, 3]]}, "repeated down the side ('3')"),
    ({"larvae": LARVAE.rename(columns={4: 3})}, "repeated along the top ('3')"),
    ({"larvae": LINKS.loc[[*LINKS.index, 1]]}, "from '1' to '2' is repeated, in rows 3 and 38"),
    ({"larvae": changed(LARVAE, 2, 5, -0.1)}, "row 3, from '2' to '5': -0.1 is negative"),
    ({"larvae": changed(LARVAE, 1, 6, "")}, "row 2, from '1' to '6': the entry is missing"),
    ({"larvae": changed(LARVAE, 2, 5, "inf")}, "'inf' is not a number"),
    ({"larvae": changed(LINKS, 7, "value", "NA")}, "row 9, from '2' to '2': the entry is missing"),
    (
        {"sites": "site\nNorth reef\nSouth reef", "larvae": "id1,id2,value\nNorth reef,South reef,\n"},
        "from 'North reef' to 'South reef': the entry is missing",
    ),
    ({"larvae": 0 * LARVAE}, "every entry of the matrix is zero"),
    ({"larvae": CHAIN}, "'Cod' cannot be planned on this map; no larva's descendants ever come back"),
    ({"larvae": LARVAE.to_csv(index=False, header=False)}, "needs the sites' ids along its top"),
    ({"larvae": LARVAE.to_csv(index=False)}, "there are no ids down the side"),
    ({"larvae": LARVAE.add_prefix("V")}, "R's default names"),
    ({"sites": SITES.assign(site=range(6), id=IDS)}, 'if the matrix uses those, use --column site="id"'),
    ({"larvae": ""}, "larvae.csv: the file is empty"),
    ({"sites": changed(SITES, 2, "habitat", -1)}, "row 4 (site '3'), column 'habitat': -1 is outside"),
    ({"sites": changed(SITES, 5, "habitat", "")}, "row 7 (site '6'), column 'habitat': the value is missing"),
    ({"sites": changed(SITES, 2, "closed", 40)}, "write a share as 0.3 or 30%"),
    ({"sites": changed(SITES, 2, "site", "")}, "row 4 has no id"),
    ({"sites": SITES.assign(habitat=0)}, "is zero at every site"),
    ({"sites": SITES.rename(columns={"habitat": "Cod"})}, "no column gives the habitat of 'Ling'"),
    ({"sites": SITES.drop(columns="site")}, "no column for site"),
    ({"sites": SITES.assign(status=5)}, "'5' is not known (and 5 more); a status is one of"),
    ({"sites": SITES.assign(locked_in=1, locked_out=1)}, "locked both in and out"),
    (
        {"sites": SITES.assign(status=[2, 2, 2, 0, 0, 0])},
        "close 51.8% of the habitat, which is more than --reserve 0.3",
    ),
    ({"sites": SITES.assign(closed=0.3004)}, "close 30.04% of the habitat"),
    ({"sites": MANY}, f"from 2 to {MOST_SITES:,} sites, not {MOST_SITES + 1:,}"),
    ({"sites": json.dumps(NO_SHAPE)}, "feature 3 has no polygon"),
    ({"sites": json.dumps(NO_SHAPE)[:-9]}, "is not valid GeoJSON"),
    ({"sites": b"SQLite format 3\0"}, "this is a GeoPackage"),
    ({"stocks": STOCKS + "Eel,0.2,0.2,4,4,0.5,2,30\n" * 19}, "at most 20 stocks"),
]


@pytest.mark.parametrize(("files", "words"), FAULTS, ids=[words for _, words in FAULTS])
def test_a_bad_file_is_named_and_nothing_is_written(files, words, refused):
    assert words in refused(*written(**files))
    assert not Path("out").exists()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--closed west", "no column 'west' for --closed; the header has: site, habitat"),
        ("--larvae Eel=larvae.csv", "names no stock"),
        ("--larvae other.csv", "give a stock its own matrix"),
        ("--existing 0.1", "give today's reserves in a column closed"),
        ("--budget 1", "today's reserves cost 2, which is more than --budget 1"),
        ("--budget 9 --ignore cost", "--budget needs a cost"),
        ("--budget 2.5 --target", "reaches the target --reserve 0.3 within --budget 2.5"),
        ("--reserve 0.01", "--free-today"),
        ("--column habitat=reef", "no column 'reef' to read habitat from"),
        ("--out .", "the plan would overwrite sites.csv"),
    ],
)
def test_a_bad_option_is_named(options, words, refused):
    assert words in refused(*written(), *options.split())
    assert not Path("out").exists()


def test_the_options_of_a_map_need_both_of_its_files(refused):
    written()
    assert "needs --sites FILE" in refused("plan", "stocks.csv", "--closed", "east")
    assert "needs --larvae FILE" in refused("plan", "stocks.csv", "--sites", "sites.csv")
    assert "no matrix for 'Ling'" in refused(
        "plan", "stocks.csv", "--sites", "sites.csv", "--larvae", "Cod=larvae.csv"
    )


def test_adults_that_move_have_a_lower_limit_on_sites(refused):
    sites = MANY[:300].assign(x_km=MANY["site"], y_km=0, closed=0.1)
    links = pd.DataFrame({"id1": sites["site"], "id2": sites["site"], "value": 0.1})
    assert "this map has 600" in refused(*written(sites, links), "--fill", "movement_km=2")

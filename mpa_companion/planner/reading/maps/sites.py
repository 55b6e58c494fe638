"""Read a table of sites: a CSV or xlsx file, Marxan's pu.dat, or GeoJSON."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from mpa_core.numerics import Array

from ....files.errors import InputError
from ..cells import is_missing
from ..columns import Column, cell_text, columns_called, listed, plain
from ..table import Kind, Table, refuse_split_cells
from . import geojson, hints, marxan
from .columns import SiteTable, site_fields
from .coordinates import read_places
from .files import MOST_SITES, Reading, named
from .habitat import equal_habitats, own_habitat, read_habitats
from .ids import Ids, id_text, is_a_remark, is_a_total
from .places import Places

OWN_DESIGNS = ("none", "today", "best", "random")
FREE, LOCKED_IN, LOCKED_OUT = 0, 2, 3  # as in Marxan, whose 1 only seeds its search
STATUSES = dict.fromkeys(("0", "1", "free", "available", "unlocked", "no"), FREE)
STATUSES |= dict.fromkeys(("2", "in", "lockedin", "lockin", "include", "included"), LOCKED_IN)
STATUSES |= dict.fromkeys(("3", "out", "lockedout", "lockout", "exclude", "excluded"), LOCKED_OUT)
SITES = Kind(
    "sites",
    site_fields,
    lambda found: ("site" in found, len(found)),
    2,
    MOST_SITES,
    "--sites-sheet",
    spare_rows=50,
    cure="; merge small sites, or plan a part of the map",
)


@dataclass(frozen=True)
class Sites:
    """Arrays have a value for each site, and `habitat` has a row of them for each stock."""

    ids: Ids
    names: Sequence[str]  # empty if the sites have only ids
    habitat: Array
    today: Array
    status: Array
    cost: Array | None
    proposals: Mapping[str, Array]
    places: Places | None
    sources: Mapping[str, str]
    warnings: Sequence[str]
    files: Sequence[Path]


@dataclass(frozen=True)
class SiteFile:
    """A file whose table has been found, but not yet read."""

    path: Path
    table: Table
    collection: Mapping[str, Any]  # empty unless it is GeoJSON

    @classmethod
    def open(cls, path: Path, renamed: Mapping[str, str], sheet: str | None, reading: Reading) -> "SiteFile":
        with named(path):
            if geojson.is_json(raw := reading.bytes_of(path)):
                collection = geojson.read_collection(raw, reading.encoding)
                return cls(path, geojson.as_table(collection), collection)
            return cls(path, reading.table(raw, SITES, renamed, sheet), {})


def _located(
    file: SiteFile, renamed: Mapping[str, str], skipped: Sequence[str], reading: Reading
) -> SiteTable:
    table = file.table
    hidden = {index for name in skipped for index in columns_called(name, table.headers)}
    found = site_fields(["" if at in hidden else name for at, name in enumerate(table.headers)], renamed)
    for field in renamed.keys() - found.keys():
        fault = f"there is no column {renamed[field]!r} to read {field} from"
        raise InputError(f"{fault}; the header has: {listed(table.headers)}")
    for field, (first, *others) in found.items():
        if others:
            raise InputError(
                f"columns {first.index + 1} and {others[0].index + 1} both look like {field}; rename one"
            )
    if "site" not in found and not table.headers[0] and any(map(cell_text, table.cells(0))):
        found["site"] = [Column(0, "")]  # as R and pandas write the names of rows
    if "site" not in found:
        raise InputError(
            f"no column for site (use --column site=HEADER). The header has: {listed(table.headers)}"
        )
    where = {field: columns[0] for field, columns in found.items()}
    if file.collection:
        return SiteTable(table, where, reading.decimal, "feature")
    table = replace(table, rows=list(table.rows))
    while table.rows and len(where) > 1 and is_a_remark(table.rows[-1][1]):
        table.rows.pop()
    if table.rows:
        refuse_split_cells(table)
        return SiteTable(table, where, reading.decimal).without_a_row_of_units()
    return SiteTable(table, where, reading.decimal)


def _sites_alone(rows: SiteTable) -> SiteTable:
    """Without any row of totals. Each of the rest must have its own id."""
    kept = [row for row, text in zip(rows.table.rows, rows.ids, strict=True) if not is_a_total(text)]
    rows = replace(rows, table=replace(rows.table, rows=kept))
    if not 2 <= len(rows.ids) <= MOST_SITES:
        raise InputError(
            f"a map has from 2 to {MOST_SITES:,} sites, not {len(rows.ids):,}" + SITES.cure * bool(kept[2:])
        )
    lines: dict[str, int] = {}
    for line, text in zip(rows.table.lines, rows.ids, strict=True):
        if not text:
            raise InputError(f"{rows.row} {line} has no id under {rows.where['site'].header!r}")
        if lines.setdefault(text, line) != line:
            raise InputError(f"the id {text[:40]!r} is repeated, in {rows.row}s {lines[text]} and {line}")
    return rows


def _status(rows: SiteTable) -> Array:
    """From a status, or from prioritizr's two columns of yes and no."""
    status = np.full(len(rows.ids), FREE)
    if column := rows.where.get("status"):
        texts = ["free" if is_missing(cell) else id_text(cell) for cell in rows.table.cells(column.index)]
        words = [text.removesuffix(".0") if text[-1].isdigit() else plain(text) for text in texts]
        allowed = "0 or free, 2 or locked in, and 3 or locked out"
        cure = f'a status is one of {allowed}; if this column is none, use --ignore "{column.header}"'
        if faults := {
            at: f"{texts[at][:40]!r} is not known" for at, word in enumerate(words) if word not in STATUSES
        }:
            raise InputError(f"{rows.refusal(column, faults)}; {cure}")
        status = np.array([STATUSES[word] for word in words])
    for field, lock in (("locked_in", LOCKED_IN), ("locked_out", LOCKED_OUT)):
        if column := rows.where.get(field):
            given = rows.numbers(column, field)
            faults = dict.fromkeys(np.flatnonzero(given % 1).tolist(), "a lock is yes or no")
            both = np.flatnonzero((given == 1) & ~np.isin(status, (FREE, lock)))
            if faults := faults | dict.fromkeys(both.tolist(), "the site is locked both in and out"):
                raise rows.refusal(column, faults)
            status[given == 1] = lock
    return status


def _design_name(header: str) -> str:
    return f"{header} (proposal)" if header.casefold() in OWN_DESIGNS else header


def read_sites(
    file: SiteFile,
    stocks: Sequence[str],
    proposed: Sequence[str],
    renamed: Mapping[str, str],
    ignored: Sequence[str],
    amounts: Path | None,
    reading: Reading,
) -> Sites:
    """`proposed` are the headers of designs. `amounts` is a puvspr.dat; by default, that beside pu.dat."""
    warnings, name = list(file.table.doubts), file.path.name
    is_marxans = re.fullmatch(r"pu([\W_\d].*)?|.*\.dat", name.casefold())
    if is_marxans and not amounts and "habitat" not in site_fields(file.table.headers, renamed):
        amounts = marxan.beside(file.path, "puvsp")
    with named(file.path):
        chosen = {field: header for field, header in renamed.items() if not (amounts and field == "habitat")}
        # A proposal that is called "protected", say, is not today's reserves too.
        skipped = [*ignored, *(header for header in proposed if header not in ("closed", *chosen.values()))]
        listed_rows = _located(file, chosen, skipped, reading)
        rows = _sites_alone(listed_rows)
        where, asides = rows.where, [*hints.totals(listed_rows), *hints.other_ids(rows)]
        ids = Ids(rows.ids, name, asides)
        designs = [rows.called(header, "closed", "for --closed") for header in proposed]
        hidden = [Column(at, "") for header in skipped for at in columns_called(header, rows.table.headers)]
        own = [own_habitat(stock, rows.unread(hidden)) for stock in stocks]
        unread = rows.unread([*hidden, *filter(None, own)])
        habitats = read_habitats(rows, own, stocks, unread, has_another_source=bool(amounts))
        places, source = None, "the geometry"
        if file.collection:
            places, doubts = geojson.places_of(file.collection)
            warnings += doubts
        if places is None:
            places, source = read_places(rows, warnings)
        warnings += [*asides, *hints.unread_fields(rows, unread, places is not None), *hints.idle_locks(rows)]
        warnings += hints.misspelt_stocks(
            [stock for stock, has in zip(stocks, own, strict=True) if not has], unread
        )
        today = rows.numbers(where["closed"], "closed") if "closed" in where else np.zeros(len(ids))
        cost = rows.numbers(where["cost"], "cost") if "cost" in where else None
        proposals = {_design_name(column.header): rows.numbers(column, "closed") for column in designs}
        status = _status(rows)
    if lacking := [stock for stock, habitat in zip(stocks, habitats, strict=True) if not habitat]:
        others, doubts = (
            marxan.habitat_from(amounts, ids, lacking, renamed.get("habitat"), reading)
            if amounts
            else equal_habitats(len(lacking), len(ids))
        )
        warnings += doubts
    by_stock = [habitat or others.pop(0) for habitat in habitats]
    for stock, (habitat, origin) in zip(stocks, by_stock, strict=True):
        if not habitat.any():
            raise InputError(
                f"{file.path}: the habitat of {stock[:40]!r}, from {origin}, is zero at every site"
            )
    sources = {"sites": rows.table.origin} if rows.table.origin else {}
    listed_fields = ("site", "site_name", "closed", "cost", "status", "locked_in", "locked_out")
    sources |= {field: f"column {where[field].header!r}" for field in listed_fields if field in where}
    sources |= {"places": source} if places else {}
    sources |= for_each_stock("habitat", stocks, [origin for _, origin in by_stock])
    names = list(map(cell_text, rows.table.cells(where["site_name"].index))) if "site_name" in where else []
    return Sites(
        ids,
        names,
        np.array([habitat for habitat, _ in by_stock]),
        today,
        status,
        cost,
        proposals,
        places,
        sources,
        [f"in {name}, {doubt}" for doubt in warnings],
        [file.path, *filter(None, [amounts])],
    )


def for_each_stock(what: str, stocks: Sequence[str], origins: Sequence[str]) -> dict[str, str]:
    """The sources of one input: a single one if the stocks share it."""
    if len(set(origins)) == 1:
        return {what: origins[0]}
    return {f"{what} of {stock}": origin for stock, origin in zip(stocks, origins, strict=True)}

"""Habitat from Marxan's puvspr.dat, which lists the amount of each feature in each planning unit."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from mpa_core.numerics import Array

from ....files.errors import InputError
from ..columns import Column, cell_text, listed, plain
from ..table import Kind, Table, refuse_split_cells
from .columns import SiteTable
from .files import Reading, named
from .ids import Ids, id_text, quoted

MOST_AMOUNTS = 2_000_000  # rows


def beside(file: Path, start: str) -> Path | None:
    """The file in the same folder whose name starts so, if it has the same ending."""
    others = sorted(file.parent.iterdir(), key=lambda other: (len(other.name), other.name))
    alike = (other for other in others if other.suffix.casefold() == file.suffix.casefold() and other != file)
    return next((other for other in alike if other.name.casefold().startswith(start)), None)


def _read(
    file: Path, spellings: Mapping[str, Sequence[str]], reading: Reading
) -> tuple[Table, dict[str, Column]]:
    """The table, and the columns that it has of these."""

    def fields(headers: list[str], _: object = None) -> dict[str, Column]:
        return {
            field: Column(index, header)
            for index, header in enumerate(headers)
            for field, names in spellings.items()
            if plain(header) in names
        }

    table = reading.table(
        reading.bytes_of(file), Kind("rows", fields, lambda found: (len(found),), 2, MOST_AMOUNTS)
    )
    refuse_split_cells(table)
    return table, fields(table.headers)


def _names(file: Path | None, reading: Reading) -> dict[str, str]:
    """From spec.dat, the name of each feature by its id."""
    if file is None:
        return {}
    with named(file):
        table, where = _read(file, {"id": ["id"], "name": ["name"]}, reading)
    if len(where) < 2:
        return {}
    ids, names = (table.cells(where[field].index) for field in ("id", "name"))
    return {id_text(feature): cell_text(name) for feature, name in zip(ids, names, strict=True)}


def _amounts(file: Path, ids: Ids, reading: Reading) -> dict[str, Array]:
    """For each feature's id, its amount at each site."""
    spellings = {"species": ["species", "feature"], "site": ["pu", "puid", "site"], "habitat": ["amount"]}
    table, where = _read(file, spellings, reading)
    if len(where) < len(spellings) or not table.rows:
        raise InputError(
            f"this needs rows under species, pu and amount; the header has: {listed(table.headers)}"
        )
    features = map(id_text, table.cells(where.pop("species").index))
    rows = SiteTable(table, where, reading.decimal)
    ids.require(dict.fromkeys(rows.ids), "under pu", whole=False)
    places, found = {text: ids.find(text) for text in set(rows.ids)}, dict[str, Array]()
    for row, (feature, amount) in enumerate(
        zip(features, rows.numbers(where["habitat"], "habitat"), strict=True)
    ):
        if feature not in found:
            found[feature] = np.full(len(ids), np.nan)
        if not np.isnan(found[feature][places[rows.ids[row]]]):
            raise rows.refusal(where["site"], {row: f"feature {feature[:40]!r} is repeated for this site"})
        found[feature][places[rows.ids[row]]] = amount
    return {feature: np.nan_to_num(amounts) for feature, amounts in found.items()}


def habitat_from(
    file: Path, ids: Ids, stocks: Sequence[str], chosen: str | None, reading: Reading
) -> tuple[list[tuple[Array, str]], list[str]]:
    """Each stock's habitat with its source, and warnings. A stock takes the feature of its own name."""
    names = _names(beside(file, "spec"), reading)
    with named(file):
        amounts = _amounts(file, ids, reading)
        labels = {feature: names.get(feature) or feature for feature in amounts}
        known = {plain(label): feature for feature in amounts for label in (feature, labels[feature])}
        if chosen and plain(chosen) not in known:
            raise InputError(f"there is no feature {chosen!r}; the features are {quoted(labels.values())}")
    usual = known[plain(chosen)] if chosen else next(iter(amounts)) if len(amounts) == 1 else None
    features = [known.get(plain(stock), usual) for stock in stocks]
    summed = np.sum(list(amounts.values()), axis=0), f"the sum of the features of {file.name}"
    habitats = [
        summed if feature is None else (amounts[feature], f"feature {labels[feature]!r} of {file.name}")
        for feature in features
    ]
    unmatched = [stock for stock, feature in zip(stocks, features, strict=True) if feature is None]
    doubt = (
        f"no feature of {file.name} has the name of {quoted(unmatched)}, so the habitat is the sum of all "
        f"{len(amounts):,} ({quoted(labels.values())}); name the features after the stocks in spec.dat, or "
        "choose one with --column habitat=FEATURE"
    )
    return habitats, [doubt] if unmatched else []

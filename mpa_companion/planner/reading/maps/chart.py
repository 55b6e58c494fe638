"""A whole map: its stocks, its sites, and a larval matrix for each stock."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import scipy

from mpa_core._sites import dense

from ....files.errors import InputError
from ..columns import columns_called, plain
from ..stocks import Stocks
from .columns import FIELDS
from .files import Reading
from .ids import quoted
from .larvae import LarvalFile, read_larvae
from .sites import SiteFile, Sites, for_each_stock, read_sites

MOST_STOCKS = 20
ROUNDING = 0.01  # by so much the printed entries of a row or a column may miss a sum of 1
SPARSE = 0.15  # a matrix with a smaller share of links is quicker to use as a list of them


@dataclass(frozen=True)
class Chart:
    """`larvae` has a matrix for each usable stock, with sources in its rows. Stocks may share one."""

    stocks: Stocks
    sites: Sites
    larvae: Sequence[Any]
    transposed: bool
    sources: Mapping[str, str]
    warnings: Sequence[str]
    files: Sequence[Path]


def site_options(columns: Mapping[str, str]) -> tuple[dict[str, str], dict[str, str]]:
    """The choices of --column that are for the sites, and those that are left for the stocks."""
    fields = {plain(name): name for name in FIELDS} | {"x": "x_km", "y": "y_km", "id": "site"}
    fields |= {"longitude": "lon", "latitude": "lat"}
    ours = {fields[plain(name)]: header for name, header in columns.items() if plain(name) in fields}
    return ours, {name: header for name, header in columns.items() if plain(name) not in fields}


def in_the_sites(file: SiteFile, headers: Sequence[str]) -> list[str]:
    return [header for header in headers if columns_called(header, file.table.headers)]


def _files_by_stock(given: Sequence[str], stocks: Stocks) -> list[Path]:
    """From FILE and NAME=FILE, the file of each usable stock."""
    known, files = set(map(plain, stocks.table["name"])) - {""}, dict[str, Path]()
    for text in given:
        cuts = [(plain(text[:at]), text[at + 1 :]) for at, sign in enumerate(text) if sign == "="]
        name, file = next((cut for cut in cuts if cut[0] in known), ("", text))
        if cuts and not name and not Path(text).exists():
            raise InputError(
                f"--larvae {text} names no stock, and no file; the stocks are {quoted(stocks.table['name'])}"
            )
        if files.setdefault(name, Path(file).expanduser()) != Path(file).expanduser():
            raise InputError(
                f"--larvae gives both {files[name]} and {file} to {'one' if name else 'every'} stock; "
                "give a stock its own matrix with --larvae NAME=FILE"
            )
    names = stocks.usable["name"]
    if "" not in files and (lacking := [name for name in names if plain(name) not in files]):
        raise InputError(
            f"there is no matrix for {quoted(lacking)}; add --larvae FILE, or --larvae NAME=FILE"
        )
    return [files.get(plain(name)) or files[""] for name in names]


def _doubts(matrix: Any, corner: str, sites: Sites, transposed: bool) -> Iterator[str]:
    sent, received = matrix.sum(axis=1), matrix.sum(axis=0)
    if not transposed and re.match(r"(to|dest[a-z]*?|sink)(from|source|origin)", plain(corner)):
        yield f"the corner says {corner[:40]!r}, but rows are read as sources; you may need --transpose"
    if (barren := np.flatnonzero((sent == 0) & sites.habitat.all(axis=0))).size:
        yield (
            f"{barren.size:,} site(s) with habitat send no larvae anywhere "
            f"({quoted(sites.ids.ids[place] for place in barren.tolist())}); check that the file is whole"
        )
    # Marxan Connect knows three kinds of matrix, and only its Probability matrix is ours.
    sends_all, receives_all = (np.allclose(sums[sums > 0], 1, atol=ROUNDING) for sums in (sent, received))
    if receives_all and not sends_all:
        yield (
            "what each site receives sums to 1, as the columns of a Migration matrix do, which says where "
            "settlers came from. We need the Probability matrix, which says where each site's larvae go. If "
            f"that is what you have, its sources are in its {'rows: drop' if transposed else 'columns: use'} "
            "--transpose"
        )
    elif sent.max() > 1 + ROUNDING:
        yield (
            f"what a site sends sums to as much as {sent.max():.3g}, so this is not a Probability matrix. A "
            "common factor does no harm; but if it is a Flow matrix of numbers of larvae, divide each site's "
            "by the number that it released"
        )


def _prepared(matrix: Any, transposed: bool) -> Any:
    matrix = matrix.T if transposed else matrix
    if (matrix > 0).sum() < SPARSE * matrix.shape[0] ** 2:
        return scipy.sparse.csr_array(matrix)
    return np.ascontiguousarray(dense(matrix))


def _type_of(stock: str, file: LarvalFile) -> str | None:
    """The type in a list of links that is this stock's; None if it must take the mean of several."""
    kinds = [kind for kind in file.matrices if len(file.matrices) == 1 or plain(kind) == plain(stock)]
    return kinds[0] if kinds else None


def read_chart(
    stocks: Stocks,
    site_file: SiteFile,
    larvae: Sequence[str],
    reading: Reading,
    *,
    proposed: Sequence[str] = (),
    renamed: Mapping[str, str] | None = None,
    ignored: Sequence[str] = (),
    amounts: Path | None = None,
    sheet: str | None = None,
    transposed: bool = False,
) -> Chart:
    """`larvae` are as --larvae takes them, and `sheet` is theirs. `read_sites` explains the rest."""
    names = list(stocks.usable["name"])
    if len(names) > MOST_STOCKS:
        raise InputError(f"{stocks.file}: a map takes at most {MOST_STOCKS} stocks, not {len(names):,}")
    paths = _files_by_stock(larvae, stocks)
    sites = read_sites(site_file, names, proposed, renamed or {}, ignored, amounts, reading)
    files = {path: read_larvae(path, sites.ids, sheet, reading) for path in dict.fromkeys(paths)}
    warnings = [*sites.warnings, *(doubt for file in files.values() for doubt in file.warnings)]
    choices = [(path, _type_of(name, files[path])) for name, path in zip(names, paths, strict=True)]
    matrices, origins = {}, {}
    for path, kind in dict.fromkeys(choices):
        own, origin = files[path].matrices, files[path].origin
        if kind is None:
            its = [name for name, choice in zip(names, choices, strict=True) if choice == (path, None)]
            warnings.append(
                f"in {path.name}, no type has the name of {quoted(its)}, so the matrix is the mean of all "
                f"{len(own):,} ({quoted(own)}); name the types after the stocks, or give each its own file"
            )
        matrix = _prepared(sum(own.values()) / len(own) if kind is None else own[kind], transposed)
        origin += ", the mean of its types" if kind is None else f", type {kind!r}" if kind else ""
        if not matrix.sum():
            raise InputError(f"{origin}: every entry of the matrix is zero, so no larva settles anywhere")
        warnings += [
            f"in {origin}, {doubt}" for doubt in _doubts(matrix, files[path].corner, sites, transposed)
        ]
        matrices[path, kind], origins[path, kind] = matrix, origin
    sources = {**sites.sources, **for_each_stock("larvae", names, [origins[each] for each in choices])}
    by_stock = [matrices[each] for each in choices]
    return Chart(stocks, sites, by_stock, transposed, sources, warnings, [*sites.files, *files])

"""What the readers of a map's files share."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from ....files.errors import InputError
from .. import sheets
from ..table import Kind, Table, find_table

MOST_SITES = 3000
MAX_BYTES = 250_000_000  # a full matrix of that many sites, with every digit of every number
NOT_TABLES = {
    b"\x00\x00\x27\x0a": "a shapefile; export it from your GIS as GeoJSON",
    b"SQLite format 3": "a GeoPackage; export it from your GIS as GeoJSON",
    b"CDF\x01": "a NetCDF file; save the matrix as CSV",
    b"CDF\x02": "a NetCDF file; save the matrix as CSV",
    b"\x89HDF": "an HDF5 or NetCDF file; save the matrix as CSV",
    b"\x93NUMPY": "a NumPy file, which has no ids; save the matrix as CSV",
    b"MATLAB": "a MATLAB file; save the matrix as CSV",
    b"\x1f\x8b": "a compressed file; unpack it, or save it as CSV",
}


class _Named(InputError):
    """One that says which file is at fault."""


@contextmanager
def named(file: Path) -> Iterator[None]:
    try:
        yield
    except _Named:
        raise
    except InputError as error:
        raise _Named(f"{file}: {error}") from None


@dataclass(frozen=True)
class Reading:
    """The options that hold for every file."""

    decimal: str | None = None
    encoding: str | None = None

    def bytes_of(self, file: Path) -> bytes:
        sheets.require_within_limit(file.stat().st_size, MAX_BYTES)
        raw = sheets.read_bytes(file, MAX_BYTES)
        for start, what in NOT_TABLES.items():
            if raw.startswith(start):
                raise InputError(f"this is {what}")
        return raw

    def table(
        self, raw: bytes, kind: Kind, renamed: Mapping[str, str] | None = None, sheet: str | None = None
    ) -> Table:
        return find_table(raw, renamed or {}, sheet, self.encoding, kind._replace(most_bytes=MAX_BYTES))

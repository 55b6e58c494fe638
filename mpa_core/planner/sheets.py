"""From the bytes of a CSV or xlsx file to rows of cells."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from .._files.errors import InputError
from .._files.text import decode

MAX_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_ROWS = 100_000
MAX_COLUMNS = 1000

Rows = Iterator[list[Any]]


def _delimited(text: str, delimiter: str) -> Rows:
    reader = csv.reader(
        io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    began = 1
    try:
        for row in reader:
            yield row
            began = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {began} cannot be read ({error}); check its quotation marks") from None


def _worksheets(raw: bytes, wanted: str | None) -> dict[str, Rows]:
    import openpyxl  # slow to import

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(raw)).infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"the workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
            if wanted is not None and wanted not in book.sheetnames:
                raise InputError(f"there is no sheet {wanted!r}; the sheets are {', '.join(book.sheetnames)}")
            sheets = {}
            for sheet in (sheet for sheet in book.worksheets if wanted in (None, sheet.title)):
                sheet.reset_dimensions()  # some programs record them wrongly
                rows = (list(row[:MAX_COLUMNS]) for row in sheet.iter_rows(values_only=True))
                sheets[sheet.title] = iter(list(islice(rows, MAX_ROWS + 1)))
            return sheets
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways
        raise InputError(f"this is not a readable xlsx workbook ({type(error).__name__})") from None


def candidates(raw: bytes, sheet: str | None, encoding: str | None) -> tuple[bool, dict[str, Rows]]:
    """Whether this is a workbook, and the ways to read it: one per sheet, or one per delimiter."""
    if len(raw) > MAX_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_BYTES // 10**6} MB")
    if raw.startswith(b"PK\x03\x04"):
        return True, _worksheets(raw, sheet)
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or password-protected Excel file; save it as xlsx or CSV")
    text = decode(raw, encoding).rstrip("\x1a\0")
    return False, {delimiter: _delimited(text, delimiter) for delimiter in ",;\t|"}

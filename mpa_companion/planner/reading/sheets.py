"""From the bytes of a CSV or xlsx file to rows of cells."""

import csv
import io
from collections.abc import Mapping, Sequence
from os import PathLike

from ...files.errors import InputError
from .mac_roman import decode_with_doubts
from .sheet import Numbered, Rows, Sheet

MAX_BYTES = 20_000_000
MAX_ROWS = 100_000
DELIMITERS = ",;\t| "


class _Delimited(Sheet):
    def __init__(self, utf8: bytes, delimiter: str, encoding_doubts: list[str]) -> None:
        self._utf8, self._delimiter, self._encoding_doubts = utf8, delimiter, encoding_doubts

    def _read(self) -> Rows:
        # A StringIO would hold four bytes for each character, once for each delimiter.
        lines = io.TextIOWrapper(io.BytesIO(self._utf8), "utf-8", "surrogatepass", newline=None)
        reader = csv.reader(lines, delimiter=self._delimiter, skipinitialspace=True, strict=True)
        began = 1
        try:
            for row in reader:
                yield row
                began = reader.line_num + 1
        except csv.Error as error:
            if "field limit" not in str(error):
                raise InputError(
                    f"line {began} cannot be read ({error}); check its quotation marks"
                ) from None
            spans_lines = reader.line_num > began
            raise InputError(
                f"line {began} has a cell beyond the limit of {csv.field_size_limit():,} characters; "
                + ("close its quotation marks, or " if spans_lines else "")
                + "shorten it or delete its column"
            ) from None

    def doubts(self, body: Numbered, rivals: Sequence[str], option: str) -> list[str]:
        return self._encoding_doubts


def require_within_limit(size: int, limit: int = MAX_BYTES) -> None:
    if size > limit:
        raise InputError(f"the file is larger than the limit of {limit // 10**6} MB")


def read_bytes(source: str | PathLike[str] | bytes, limit: int = MAX_BYTES) -> bytes:
    """A file's content, and no more of it than shows that it is too large."""
    if isinstance(source, bytes):
        return source
    with open(source, "rb") as file:
        return file.read(limit + 1)


def candidates(
    raw: bytes, sheet: str | None, encoding: str | None, limit: int = MAX_BYTES
) -> tuple[bool, Mapping[str, Sheet]]:
    """Whether this is a workbook, and the ways to read it: one per sheet, or one per delimiter."""
    require_within_limit(len(raw), limit)
    if raw.startswith(b"PK\x03\x04"):
        from .workbooks import worksheets  # slow to import

        return True, worksheets(raw, sheet)
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or password-protected Excel file; save it as xlsx or CSV")
    text, doubts = decode_with_doubts(raw, encoding)
    utf8 = text.rstrip("\x1a\0").encode("utf-8", "surrogatepass")
    return False, {mark: _Delimited(utf8, mark, doubts) for mark in DELIMITERS}

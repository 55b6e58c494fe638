"""The sheets of an xlsx workbook, as a spreadsheet program would show them."""

import datetime
import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any
from xml.etree.ElementTree import Element

# openpyxl's public readers either drop the merged cells and hidden rows, or build every cell of a range,
# however large; and they give a formula or its stored value, never both. Its parser has them all.
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.styles.stylesheet import Stylesheet
from openpyxl.utils import get_column_letter, range_boundaries
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml.constants import ARC_ROOT_RELS, ARC_STYLE, MAX_COLUMN, MAX_ROW
from openpyxl.xml.functions import fromstring

from ...files.errors import InputError
from .number_formats import as_shown
from .sheet import FORMULA, Numbered, Rows, Sheet

MAX_UNPACKED_BYTES = 200_000_000
MAX_CELLS = 5_000_000  # on a sheet, with the empty ones to the left of a value

_ROW_OR_CELL = re.compile(rb"<(?:\w+:)?(?:(row)|c)[\s/>]")
_STRICT_NAMESPACE = b"purl.oclc.org/ooxml"
_RECALCULATE = "recalculate the workbook in a spreadsheet program, and save it"


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways
        raise InputError(f"this is not a readable xlsx workbook ({type(error).__name__})") from None


def _require_plain_xlsx(archive: zipfile.ZipFile) -> None:
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(f"the workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB")
    parts = archive.namelist()
    kinds = {
        "an OpenDocument file (ods)": "content.xml" in parts,
        "a binary workbook (xlsb)": "xl/workbook.bin" in parts,
        "a Strict Open XML workbook": (
            ARC_ROOT_RELS in parts and _STRICT_NAMESPACE in archive.read(ARC_ROOT_RELS)
        ),
    }
    for kind, is_so in kinds.items():
        if is_so:
            raise InputError(f"this is {kind}; save it as an ordinary Excel workbook (xlsx), or as CSV")


def _awaits_calculation(workbook_xml: bytes) -> bool:
    """Not asked of openpyxl, which takes an absent fullCalcOnLoad to be true."""
    settings = {
        name: value in ("1", "true")
        for element in fromstring(workbook_xml).findall("{*}calcPr")
        for name, value in element.items()
    }
    return settings.get("fullCalcOnLoad", False) or not settings.get("calcOnSave", True)


class _Book:
    """What the sheets share."""

    def __init__(self, raw: bytes) -> None:
        reader = ExcelReader(io.BytesIO(raw), keep_links=False)
        self.archive = reader.archive
        _require_plain_xlsx(self.archive)
        reader.read_manifest()
        reader.read_strings()
        reader.read_workbook()
        self.strings, self.epoch = reader.shared_strings, reader.wb.epoch
        self.parts = list(reader.parser.find_sheets())
        self.awaits_calculation = _awaits_calculation(self.archive.read(reader.parser.workbook_part_name))
        has_styles = ARC_STYLE in reader.valid_files
        self.styles = (
            Stylesheet.from_tree(fromstring(self.archive.read(ARC_STYLE))) if has_styles else Stylesheet()
        )
        codes = BUILTIN_FORMATS | self.styles.custom_formats
        self.number_formats = {
            style_id: codes.get(style.numFmtId, "") for style_id, style in enumerate(self.styles.cellXfs.xf)
        }


class _Parser(WorkSheetParser):
    """Gives each cell its value as it is shown, and notes the formulas that await calculation."""

    def __init__(self, xml: bytes, book: _Book) -> None:
        super().__init__(
            io.BytesIO(xml),
            book.strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book.styles.date_formats,
            timedelta_formats=book.styles.timedelta_formats,
        )
        self.book = book
        self.stale: list[tuple[int, int]] = []  # by row and column
        self._uncalculated_until: dict[int, int] = {}  # for a column, the last row of an array formula

    def parse_cell(self, element: Element) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        value, formula = cell["value"], element.find(FORMULA_TAG)
        if formula is not None and self._is_uncalculated(cell):
            value = FORMULA
            if formula.get("t") == "array":  # its other cells hold a plain 0
                left, _, right, bottom = range_boundaries(formula.get("ref"))
                self._uncalculated_until |= dict.fromkeys(range(left, right + 1), bottom)
        elif not value and cell["row"] <= self._uncalculated_until.get(cell["column"], 0):
            value = FORMULA
        elif formula is not None and self.book.awaits_calculation:
            self.stale.append((cell["row"], cell["column"]))
        if isinstance(value, str) and "_x" in value:
            # Characters beyond U+FFFF are escaped as two halves.
            value = unescape(value).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        elif type(value) in (int, float):
            value = as_shown(value, self.book.number_formats.get(cell["style_id"], ""))
        cell["value"] = value
        return cell

    def _is_uncalculated(self, cell: dict[str, Any]) -> bool:
        """A program that cannot calculate stores nothing, or else 0 with a request to calculate."""
        if cell["value"] is None:
            return bool(cell["data_type"] != "str" or self.book.awaits_calculation)
        is_zero = cell["value"] in (0, datetime.time())  # the second, in the format of a date
        return is_zero and self.book.awaits_calculation


@dataclass
class _Content:
    """Rows and columns count from 1. A merged range is its left, top, right and bottom."""

    values: dict[int, dict[int, Any]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    stale: list[tuple[int, int]] = field(default_factory=list)


def _padded(values: dict[int, Any]) -> list[Any]:
    return list(map(values.get, range(1, max(values, default=0) + 1)))


def _address(line: int, column: int) -> str:
    return f"{get_column_letter(column)}{line}"


class Worksheet(Sheet):
    """A sheet, which is parsed when its rows are first asked for."""

    def __init__(self, book: _Book, title: str, part: str, is_hidden: bool, has_siblings: bool) -> None:
        self._book, self._part = book, part
        self.title, self.is_hidden, self._has_siblings = title, is_hidden, has_siblings

    def _too_large(self) -> InputError:
        other_sheet = "; if the stocks are on another sheet, use --sheet NAME" if self._has_siblings else ""
        return InputError(
            f"sheet {self.title!r} is beyond the limit of {MAX_CELLS:,} cells, with {MAX_COLUMN:,} in a row "
            f"(empty cells count too); copy the table alone to a new workbook{other_sheet}"
        )

    def _require_few_cells(self, xml: bytes) -> None:
        """Counting the tags is far quicker than parsing them, and takes no memory."""
        cells = in_row = rows = 0
        for tag in _ROW_OR_CELL.finditer(xml):
            if tag[1]:
                rows, in_row = rows + 1, 0
            else:
                cells, in_row = cells + 1, in_row + 1
            if cells > MAX_CELLS or in_row > MAX_COLUMN or rows > MAX_ROW:
                raise self._too_large()

    @cached_property
    def _content(self) -> _Content:
        with _refusing_damage():
            xml = self._book.archive.read(self._part)
            self._require_few_cells(xml)
            parser, content, spanned = _Parser(xml, self._book), _Content(), 0
            for line, cells in parser.parse():
                if values := {cell["column"]: cell["value"] for cell in cells if cell["value"] is not None}:
                    content.values.setdefault(line, {}).update(values)
                    spanned += max(values)
                    if spanned > MAX_CELLS or line > MAX_ROW:
                        raise self._too_large()
                if parser.row_dimensions.pop(str(line), {}).get("hidden") in ("1", "true"):
                    content.hidden_rows.add(line)
            if parser.merged_cells:
                content.merged = [merged.bounds for merged in parser.merged_cells.mergeCell]
            content.stale = parser.stale
            return content

    def _read(self) -> Rows:
        values = self._content.values
        return (_padded(values.get(line, {})) for line in range(1, max(values, default=0) + 1))

    def unmerged(self, body: Numbered, width: int) -> Numbered:
        """Only a number is repeated across columns, since text across columns is a heading or a remark.

        A row with nothing of its own is not in `body`, so a stock that is two rows tall stays one stock.
        """
        lines, rows = [line for line, _ in body], dict(body)
        for left, top, right, bottom in self._content.merged:
            if not lines or top < lines[0]:  # part of the header
                continue
            value = self._content.values.get(top, {}).get(left)
            beside = value if isinstance(value, int | float) else None
            for line in lines[bisect_left(lines, top) : bisect_right(lines, bottom)]:
                cells = rows[line] = rows[line] + [None] * (min(right, width) - len(rows[line]))
                for column in range(left, min(right, width) + 1):
                    cells[column - 1] = value if column == left else beside
        return list(rows.items())

    def _hidden_among(self, body: Numbered) -> list[int]:
        return [line for line, _ in body if line in self._content.hidden_rows]

    def origin(self, body: Numbered) -> str:
        if hidden := self._hidden_among(body):
            return f"sheet {self.title!r} (with its {len(hidden):,} hidden row(s))"
        return f"sheet {self.title!r}" if self._has_siblings else ""

    def doubts(self, body: Numbered, rivals: Sequence[str], option: str) -> list[str]:
        found = []
        if rivals:
            found.append(
                f"sheet {self.title!r} is read, not {', '.join(map(repr, rivals))}; "
                f"for another, use {option} NAME"
            )
        if self.is_hidden:
            found.append(f"sheet {self.title!r} is read, though it is hidden; to choose, use {option} NAME")
        if hidden := self._hidden_among(body):
            found.append(
                f"{len(hidden):,} hidden or filtered row(s) are read like the others, such as row "
                f"{hidden[0]}; to leave them out, delete them"
            )
        uncalculated = [
            (line, column)
            for line, values in self._content.values.items()
            for column, value in values.items()
            if value is FORMULA
        ]
        for places, fault in (
            (uncalculated, "were never calculated, and are taken as empty"),
            (self._content.stale, "await calculation, so their stored results may be out of date"),
        ):
            if places:
                found.append(
                    f"{len(places):,} formula(s), such as {_address(*places[0])}, {fault}; {_RECALCULATE}"
                )
        return found


def worksheets(raw: bytes, wanted: str | None) -> dict[str, Worksheet]:
    """Every sheet by its title, or only the `wanted` one, which then does not count as hidden."""
    with _refusing_damage():
        book = _Book(raw)
    parts = [(sheet, link.target) for sheet, link in book.parts if link.Type.endswith("/worksheet")]
    titles = [sheet.name for sheet, _ in parts]
    if wanted is not None and wanted not in titles:
        raise InputError(f"there is no sheet {wanted!r}; the sheets are {', '.join(titles)}")
    return {
        sheet.name: Worksheet(
            book,
            sheet.name,
            part,
            is_hidden=wanted is None and sheet.state in ("hidden", "veryHidden"),
            has_siblings=len(parts) > 1,
        )
        for sheet, part in parts
        if wanted in (None, sheet.name)
    }

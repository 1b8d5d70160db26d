"""The stored values of a workbook's sheets, row by row."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import zip_longest
from typing import Any

from xlrod import files
from xlrod.errors import FileError
from xlrod.limits import MAX_CELLS
from xlrod.readers.text import normalise_text

Rows = list[tuple[int, tuple[str | float, ...]]]

UNCALCULATED = "a formula with no stored value"
_NO_VALUE = re.compile(rb"(</(\w+:)?f>|<(\w+:)?f [^<>]*/>)\s*(<(\w+:)?v ?/>|<v></v>|</(\w+:)?c>)")
_FORMULA, _ERROR = re.compile(rb"f>|<f |:f "), re.compile(rb"t=[\"']e[\"']")
_FORMULA_END = rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f [^<>]*/>)\s*"
_RESULT = re.compile(_FORMULA_END + rb"<(?:\w+:)?v>([^<]*)")
_ZERO = re.compile(rb"(" + _FORMULA_END + rb")<(?:\w+:)?v>0</(?:\w+:)?v>")
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/")
_ODS_ERROR = re.compile(
    rb'<table:table-cell (?:[^<>]*?(table:number-columns-repeated="\d+" '
    rb'))?[^<>]*calcext:value-type="error"[^<>/]*>'
)
_DOCTYPES = tuple("<!DOCTYPE".encode(encoding) for encoding in ("utf-8", "utf-16-le", "utf-16-be"))


def is_workbook(data: bytes) -> bool:
    return data.startswith((files.ZIP_SIGNATURE, files.OLE_SIGNATURE))


def read_sheets(data: bytes, name: str) -> dict[str, Rows]:
    """The visible sheets of an .xlsx, .xlsm, .xlsb, .xls or .ods file."""
    is_xls = data.startswith(files.OLE_SIGNATURE) and not files.is_encrypted(data)
    parts = {} if is_xls else files.unpack(data, name)
    xml = [part for path, part in parts.items() if path.endswith((".xml", ".rels"))]
    if any(doctype in part for part in xml for doctype in _DOCTYPES):
        raise FileError(f"{name} declares an XML document type, which no spreadsheet writes.")
    if sum(part.count(b"<c ") + part.count(b"<c>") for part in xml) > MAX_CELLS:
        raise files.too_many_cells(name)
    # Only openpyxl tells an error or a missing value from a blank, but it is ten times as slow.
    has_formulas = any(_FORMULA.search(part) for part in xml)
    if "xl/workbook.xml" in parts and (has_formulas or any(_ERROR.search(part) for part in xml)):
        if _has_placeholders(parts):
            data = _repacked(parts, lambda part: _ZERO.sub(rb"\1", part))
            xml = list((parts := files.unpack(data, name)).values())
        if _STRICT.search(parts["xl/workbook.xml"]):
            data = _repacked(parts, _transitional)
        sheets = _open_xml(data, any(_NO_VALUE.search(part) for part in xml))
    else:
        if _ODS_ERROR.search(parts.get("content.xml", b"")):
            marked = (
                b'<table:table-cell \\1office:value-type="string" office:string-value="#ERROR!">'
            )
            data = _repacked(parts, lambda part: _ODS_ERROR.sub(marked, part))
        sheets = _other_formats(data, name)
    del parts, xml
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features that do not bear on values
            return _collect(sheets, name)
    except (FileError, MemoryError, KeyboardInterrupt):
        raise
    except ImportError as error:
        raise FileError(
            f"{name} cannot be read, because a library did not load ({error}); save it as CSV."
        ) from None
    except BaseException:  # the libraries raise many kinds on a damaged file, Rust panics too
        raise FileError(f"{name} is damaged, or is not a spreadsheet.") from None


def _has_placeholders(parts: dict[str, bytes]) -> bool:
    """XlsxWriter and others store 0 for every formula, and ask Excel to calculate on opening."""
    if not re.search(rb"fullCalcOnLoad=[\"'](1|true)", parts["xl/workbook.xml"]):
        return False
    sheets = (part for path, part in parts.items() if "worksheets/" in path)
    return all(value in (b"0", b"") for part in sheets for value in _RESULT.findall(part))


def _transitional(part: bytes) -> bytes:
    """Strict Open XML differs, for a reader of values, only in its namespaces."""
    return _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", part)


def _repacked(parts: dict[str, bytes], change: Callable[[bytes], bytes]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for path, part in parts.items():
            package.writestr(path, change(part) if path.endswith((".xml", ".rels")) else part)
    return file.getvalue()


def _xls_errors(data: bytes) -> Iterator[tuple[str, int, int, str]]:
    """The sheet, row, column and code of each error cell, which calamine gives as a blank."""
    import xlrd

    for sheet in xlrd.open_workbook(
        file_contents=data, ragged_rows=True, logfile=io.StringIO()
    ).sheets():
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    code = xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#ERROR!")
                    yield sheet.name, row, column, code


def _collect(sheets: Iterable[tuple[str, Iterable[Any]]], name: str) -> dict[str, Rows]:
    collected: dict[str, Rows] = {}
    count = 0
    for title, rows in sheets:
        collected[title] = []
        for number, row in enumerate(rows, 1):
            count += len(row) or 1
            if count > MAX_CELLS:
                raise files.too_many_cells(name)
            collected[title].append(
                (number, tuple([v if type(v) is float else _cell(v) for v in row]))
            )
    return collected


def _open_xml(data: bytes, may_lack_values: bool) -> Iterator[tuple[str, Iterable[Any]]]:
    """Through openpyxl, which unlike calamine tells an error cell from a blank."""
    from openpyxl import load_workbook

    books = [
        load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)
        for values in ((True, False) if may_lack_values else (True,))
    ]
    for views in zip(*(book.worksheets for book in books), strict=True):
        sheet: Any
        for sheet in views:
            sheet.reset_dimensions()  # some programs state a wrong size
        if views[0].sheet_state != "visible":
            continue
        if may_lack_values:
            yield views[0].title, map(_mark_uncalculated, views[0].iter_rows(), views[1].values)
        else:
            yield views[0].title, views[0].values


def _mark_uncalculated(cells: Any, formulas: Any) -> list[Any]:
    return [
        UNCALCULATED if cell.value is None and formula and cell.data_type == "n" else cell.value
        for cell, formula in zip_longest(cells, formulas)
    ]


def _other_formats(data: bytes, name: str) -> Iterator[tuple[str, Iterable[Any]]]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    errors = list(_xls_errors(data)) if data.startswith(files.OLE_SIGNATURE) else []
    for metadata in book.sheets_metadata:
        if metadata.visible == SheetVisibleEnum.Visible:
            sheet = book.get_sheet_by_name(metadata.name)
            last_row, last_column = sheet.end or (0, 0)
            if (last_row + 1) * (last_column + 1) > MAX_CELLS:
                raise files.too_many_cells(name)
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
            for _, row, column, code in (e for e in errors if e[0] == metadata.name):
                rows += [[] for _ in range(row + 1 - len(rows))]
                rows[row] += [""] * (column + 1 - len(rows[row]))
                rows[row][column] = code
            yield metadata.name, _drained(rows)


def _drained(rows: list[Any]) -> Iterator[Any]:
    """Each row is freed as it is taken, so that a large sheet is not held twice."""
    rows.reverse()
    while rows:
        yield rows.pop()


def _cell(value: Any) -> str | float:
    if type(value) in (int, float):
        return float(value)
    return "" if value is None else _text(str(value))


@lru_cache(maxsize=4096)
def _text(value: str) -> str:
    # Open XML writes a control character as _x000D_, and openpyxl leaves it so.
    value = re.sub(r"_x(00[01][0-9A-Fa-f])_", lambda found: chr(int(found[1], 16)), value)
    return normalise_text(value).strip()

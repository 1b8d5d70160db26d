"""The one reader of text, CSV and workbooks: rows of cells that know where they came from."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from pathlib import Path

import numpy as np

from xlrod.errors import FileError, WrongTypeError
from xlrod.files import read_file, too_many_cells
from xlrod.limits import MAX_CELLS
from xlrod.number_parsing import parse_number
from xlrod.readers import sheets, text
from xlrod.validation import Floats

TOTALS = ("total", "totals", "sum")  # names of a row that adds up the others
# Numbers whose mark can only be a decimal one, unlike that of 1,500.
_DECIMAL = (
    r"[-+]?(\d*{0}(\d\d?|\d{{4,}})|(0?|\d{{4,}}){0}\d+|[\d{1} ]+{1}\d{{3}}{0}\d+)([eE][-+]?\d+)?"
)
_DECIMAL_COMMA = re.compile(_DECIMAL.format(",", r"\."))
_DECIMAL_POINT = re.compile(_DECIMAL.format(r"\.", ","))
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*", re.DOTALL)
_BASE_UNIT = r"[kmd]?n|kips?|k|lbf?s?|kgf?|t(onn?e?)?f?|mton|[cm]?m|in(ch(es)?)?|f(ee)?t"
_UNIT = re.compile(rf"({_BASE_UNIT})([-·*._]?({_BASE_UNIT}))?", re.IGNORECASE)
_STRESS_UNIT = re.compile(r"[mk]?pa|[kp]si|\w+/\w+\^?[2²]", re.IGNORECASE)
_ONLY_PLAIN_NUMBERS = re.compile(r"[-+.eE0-9\n]*")
_FENCE = re.compile(r"\s*```\w*\s*|\"?sep=.\"?|[\s|:]*-{3}[-\s|:+]*")


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # the line of a text file, or the row of a sheet
    cells: tuple[str | float, ...]  # floats come only from workbooks; a blank is ""

    def text(self, column: int | None) -> str:
        """A cell as text, which is blank for a column that the row or the table lacks."""
        cell = self.cells[column] if column is not None and column < len(self.cells) else ""
        return cell if isinstance(cell, str) else f"{cell:.15g}"

    @property
    def texts(self) -> list[str]:
        return [self.text(column) for column in range(len(self.cells))]


@dataclass(frozen=True)
class Page:
    """A text file or one sheet, without its empty rows. `notes` are for the user to read."""

    name: str
    rows: list[Row]
    lines: list[str] = field(default_factory=list)  # of a text file, before they were split
    separator: str = ""  # "" for a sheet
    notes: list[str] = field(default_factory=list)

    @cached_property
    def decimal(self) -> str | None:
        """The decimal mark, where the page shows one and only one."""
        cells = {c for row in self.rows for c in row.cells if isinstance(c, str) and len(c) < 40}
        comma = any("," in cell and _DECIMAL_COMMA.fullmatch(cell) for cell in cells)
        point = any(map(_DECIMAL_POINT.fullmatch, cells))
        return None if comma == point else "," if comma else "."

    def where(self, number: int) -> str:
        return f"{self.name}, {'line' if self.separator else 'row'} {number}"

    def error(self, row: Row, cause: str) -> FileError:
        return FileError(f"{self.where(row.number)}: {cause}")

    def number(self, row: Row, column: int, name: str) -> float:
        """A cell's number, or an error that names the line and calls the cell `name`."""
        cell = row.cells[column] if column < len(row.cells) else ""
        if isinstance(cell, float):
            return cell
        if not cell:
            raise self.error(row, f"{name} is blank, but must be a number.")
        if self._may_group_by_points:
            self._refuse_grouped(row, cell, name)
        try:
            return parse_number(cell, name, self.decimal)
        except WrongTypeError as error:
            raise self.error(row, str(error)) from None

    def check_grouping(self, rows: Sequence[Row], columns: Mapping[str, int]) -> None:
        """Refuse 2.000 beside whole numbers, unless the page shows its decimal mark."""
        if self.separator in ("", ",") or self.decimal:
            return
        cells = [(row, row.text(at), name) for row in rows for name, at in columns.items()]
        if any(text.lstrip("+-0").isdigit() for _, text, _ in cells):
            for cell in cells:
                self._refuse_grouped(*cell)

    def _refuse_grouped(self, row: Row, cell: str, name: str) -> None:
        if _GROUPED.fullmatch(cell):
            whole = cell.replace(".", "")
            raise self.error(
                row,
                f'{name} is "{cell}", whose point could be a decimal or a thousands mark; '
                f"write it as {cell}0 or {whole}.",
            )

    def numbers(self, rows: Sequence[Row], column: int, name: str) -> Floats:
        """A whole column, as `number` reads it."""
        cells = [row.cells[column] if column < len(row.cells) else "" for row in rows]
        texts = "\n".join(cell for cell in cells if isinstance(cell, str))
        if _ONLY_PLAIN_NUMBERS.fullmatch(texts) and (not texts or self._has_points):
            with suppress(ValueError):
                values = np.array(list(map(float, cells)))
                if np.isfinite(values).all():
                    return values
        return np.array([self.number(row, column, name) for row in rows], dtype=float)

    @cached_property
    def _has_points(self) -> bool:
        """Whether 1.500 is a decimal. It is in a file of unquoted fields between commas."""
        unquoted = self.separator == "," and not any('"' in line for line in self.lines)
        return unquoted or not (self.decimal == "," or self._may_group_by_points)

    @property
    def _may_group_by_points(self) -> bool:
        """Spreadsheets write semicolons where the decimal mark is a comma and 2.000 is 2000."""
        return self.separator == ";" and self.decimal is None


def read_pages(path: Path, data: bytes | None = None) -> list[Page]:
    """The file's pages that hold anything, known by their content and not by the file's name."""
    data = read_file(path) if data is None else data
    if sheets.is_workbook(data):
        found = sheets.read_sheets(data, str(path)).items()
        pages = [Page(f"{path}, sheet {title}", _rows(rows, str(path))) for title, rows in found]
    else:
        content, notes = text.decode(data, str(path))
        lines = content.split("\n")
        separator = text.find_separator(lines)
        lines = ["" if len(line) < 999 and _FENCE.fullmatch(line) else line for line in lines]
        rows = _rows(text.split_fields(lines, separator, str(path)), str(path))
        pages = [Page(str(path), rows, lines, separator, notes)]
    if not any(page.rows for page in pages):
        raise FileError(f"{path} is empty.")
    return [page for page in pages if page.rows]


def _rows(numbered: Iterable[tuple[int, Sequence[str | float]]], name: str) -> list[Row]:
    rows, count = [], 0
    for number, cells in numbered:
        if (count := count + len(cells)) > MAX_CELLS:
            raise too_many_cells(name)
        if cells.count("") < len(cells):
            rows.append(Row(number, tuple(cells)))
    return rows


@dataclass(frozen=True)
class Header:
    """Where a table's columns are. `units` has "" for a column that states none."""

    page: Page
    row: Row
    columns: dict[str, int]
    units: dict[str, str]
    first: int  # index in page.rows of the first row of data
    superseded: dict[int, str]  # columns that lost to a preferred spelling, with their keys

    def data(self) -> Iterator[Row]:
        """The rows below, without repeats of the header. A misaligned row is an error."""
        heading = self.page.rows[self.page.rows.index(self.row) : self.first]
        repeats = [row.cells for row in heading]
        width = len(self.row.cells)
        for row in self.page.rows[self.first :]:
            if row.cells in repeats:
                continue
            # Unquoted decimal commas, or a name with a space, would shift numbers sideways.
            overflows = self.page.separator and any(row.cells[width:])
            if overflows or (self.page.separator == " " and len(row.cells) < width):
                raise self.page.error(
                    row, f"it has {len(row.cells)} fields, but the header has {width}."
                )
            yield row


def normalise_label(label: str) -> str:
    """A name without case, spaces or punctuation: "Output Case" matches "outputcase"."""
    return re.sub(r"[\W_]+", "", label.casefold())


def find_header(
    page: Page,
    names: Mapping[str, Collection[str]],
    required: Collection[str],
    ranked: Collection[str] = (),
) -> Header | None:
    """The first row that names all `required` columns. `names` gives each key's spellings.

    A unit is what follows the name, as in "P (kN)", "P [kN]", "P, kN" or "Fx kip", or stands in a
    row with no numbers just below. Whether it is a known unit is for the caller to check.

    Two columns for one key are an error, unless the key is `ranked` and they are spelt differently:
    then the spelling that `names` lists first is taken.
    """
    keys = {
        normalise_label(spelling): (key, rank if key in ranked else 0)
        for key, spellings in names.items()
        for rank, spelling in enumerate(spellings)
    }
    for index, row in enumerate(page.rows[:200]):
        labels = {at: _label(cell, keys) for at, cell in enumerate(row.texts) if cell}
        matches = sorted((*keys[name], at) for at, (name, _) in labels.items() if name)
        columns = {key: at for key, _, at in reversed(matches)}
        if not columns or not columns.keys() >= set(required):
            continue
        for one, other in pairwise(matches):
            if one[:2] == other[:2]:
                both = f'"{row.text(one[2])}" and "{row.text(other[2])}"'
                raise page.error(row, f"{both} name the same column; remove or rename one.")
        columns = {key: columns[key] for key in sorted(columns, key=columns.__getitem__)}
        superseded = {at: key for key, _, at in matches if columns[key] != at}
        units = {key: labels[at][1] for key, at in columns.items()}
        below = page.rows[index + 1 : index + 2]
        has_units = bool(below) and _is_units_row(below[0])
        if has_units:
            units = {k: units[k] or below[0].text(at).strip("()[] ") for k, at in columns.items()}
        return Header(page, row, columns, units, index + 1 + has_units, superseded)
    return None


def _label(cell: str, keys: Collection[str]) -> tuple[str, str]:
    """A heading's normalised name and its unit, or blanks if the name is not among `keys`."""
    readings = [(cell, "")]
    if bracketed := _BRACKETED.fullmatch(cell[:200]):
        readings.append((bracketed[1], bracketed[2]))
    if suffixed := re.fullmatch(r"(.*[^\s,_])[\s,_]+(\S+)", cell[:200], re.DOTALL):
        readings.append((suffixed[1], suffixed[2]))
    for at, (name, unit) in enumerate(readings):
        is_suffix = at > 0 and not bracketed
        if normalise_label(name) in keys and (not is_suffix or _UNIT.fullmatch(unit)):
            return normalise_label(name), unit.strip()
    return "", ""


def _is_units_row(row: Row) -> bool:
    cells = [cell.strip("()[] ") for cell in row.texts]
    has_numbers = any(re.match(r"[-+]?[.,]?\d", cell) for cell in cells)
    if set(cells) <= {"", "-", "–"}:
        return True
    return not has_numbers and any(_UNIT.fullmatch(c) or _STRESS_UNIT.fullmatch(c) for c in cells)

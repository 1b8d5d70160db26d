"""Writing values, styles and rules to the cells of one worksheet."""

import textwrap
from collections.abc import Sequence
from copy import copy
from typing import Any

from openpyxl.formatting.rule import Rule as FormatRule
from openpyxl.styles import Alignment, Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.formula import ArrayFormula

from xlrod.templates.kit import styles
from xlrod.templates.kit.cells import Area, Formula, Value, store
from xlrod.templates.kit.inputs import Input
from xlrod.templates.kit.names import Names
from xlrod.templates.kit.rules import Rule, validation

ROW_POINTS = 15.0


class CellWriter:
    def __init__(self, worksheet: Any, widths: Sequence[float], names: Names) -> None:
        self.worksheet, self.widths, self.names = worksheet, widths, names
        self.last_row = 1  # of everything that prints, charts included
        self._styles: dict[tuple[str, str, bool, float | None], Any] = {}
        for at, width in enumerate(widths, 1):
            worksheet.column_dimensions[get_column_letter(at)].width = width

    def at(self, row: int, column: int = 1, height: int = 1, width: int = 1) -> Area:
        return Area(self.worksheet.title, row, column, height, width)

    def put(
        self,
        area: Area,
        value: Value,
        style: str = "working",
        number_format: str = "General",
        *,
        left: bool = False,
        size: float | None = None,
    ) -> Area:
        """Write one cell, merged across `area` if that is larger. `size` is in points."""
        cell = self.worksheet.cell(area.row, area.column)
        key = style, number_format, left, size
        if key in self._styles:  # openpyxl is slow to find a style, and tables are long
            cell._style = copy(self._styles[key])
        else:
            cell.style, cell.number_format = f"xlrod {style}", number_format
            if left:
                alignment = copy(cell.alignment)
                alignment.horizontal, alignment.indent = "left", 1
                cell.alignment = alignment
            if size:
                font = copy(cell.font)
                font.size = size
                cell.font = font
            self._styles[key] = copy(cell._style)
        store(cell, value)
        if area.width > 1 or area.height > 1:
            self.worksheet.merge_cells(area.local)
        self.last_row = max(self.last_row, area.row + area.height - 1)
        return area

    def array(self, area: Area, formula: str) -> Area:
        """One fixed array formula over `area`, which keeps any style that it was given."""
        # Excel's macros, and so our add-in, can enter only 255 characters of an array formula.
        short = formula.replace(f"{quote_sheetname(area.sheet)}!", "")
        self.worksheet.cell(area.row, area.column).value = ArrayFormula(area.local, short)
        return area

    def style_column(
        self, column: int, number_format: str = "General", *, left: bool = False
    ) -> None:
        """For the cells that an array fills, which is far cheaper than a style for each."""
        sizes = self.worksheet.column_dimensions[get_column_letter(column)]
        sizes.font, sizes.number_format = styles.font(), number_format
        sizes.alignment = Alignment(horizontal="left" if left else "right", indent=int(left))

    def define(self, name: str, area: Area) -> None:
        self.names.define(name, area)

    def validate(self, area: Area, rule: Rule, label: str, unit: str, hint: str = "") -> None:
        self.worksheet.add_data_validation(validation(rule, area, label, unit, hint))

    def declare(self, declared: Input) -> None:
        """Validate and name an input, and list it for the report and the manual."""
        self.validate(declared.area, declared.rule, declared.label, declared.unit, declared.hint)
        self.names.declare(declared)

    def format_when(
        self,
        area: Area,
        condition: str,
        *,
        fill: str | None = None,
        colour: str | None = None,
        number_format: str | None = None,
        bold: bool = False,
    ) -> None:
        """A conditional format. `condition` is written for the area's first cell, without "="."""
        font = Font(color=colour, bold=bold or None) if colour else None
        style = DifferentialStyle(fill=styles.fill(fill) if fill else None, font=font)
        if number_format:
            formats = self.worksheet.parent._number_formats
            style.numFmt = NumberFormat(164 + formats.add(number_format), number_format)
        rule = FormatRule("expression", dxf=style, formula=[condition])
        self.worksheet.conditional_formatting.add(area.local, rule)

    def fit_height(self, area: Area, text: str, lines: int | None = None) -> None:
        """Make the row tall enough for wrapped text; merged cells never grow by themselves."""
        if lines is None:
            room = max(int(self.characters(area) * 1.04) - 1, 1)
            lines = 1 if isinstance(text, Formula) else len(textwrap.wrap(text, room))
        row = self.worksheet.row_dimensions[area.row]
        row.height = max(row.height or ROW_POINTS, ROW_POINTS * lines)

    def wrap(self, area: Area, text: str) -> None:
        """Wrap the text of a cell that is already written, whatever its style."""
        cell = self.worksheet.cell(area.row, area.column)
        alignment = copy(cell.alignment)
        alignment.wrap_text = True
        cell.alignment = alignment
        self.fit_height(area, text + " " * 4 + "-")

    def shrink(self, column: Area) -> None:
        """Let the rare text that is too long for its cell shrink, in place of being cut off."""
        first = self.worksheet.cell(column.row, column.column)
        alignment = copy(first.alignment)
        alignment.shrink_to_fit = True
        first.alignment = alignment
        for row in range(column.row + 1, column.row + column.height):
            self.worksheet.cell(row, column.column)._style = copy(first._style)

    def characters(self, area: Area) -> float:
        widths = [*self.widths[area.column - 1 :], *[9.0] * area.width]
        return sum(widths[: area.width])

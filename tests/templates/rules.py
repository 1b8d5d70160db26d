"""Measurements of a workbook against the house rules, for the tests of any template."""

import re

from openpyxl.utils import get_column_letter, range_boundaries

from xlrod.functions.registry import FUNCTIONS

OURS = re.compile(rf"\b({'|'.join(FUNCTIONS)})\(")
PAPER_POINTS = {1: (612, 792), 9: (595, 842)}  # Letter and A4
LIBREOFFICE_WIDENING = 1.11  # of every column, against Excel
FIRST_SCREEN_POINTS = 970, 375  # what Excel leaves for cells on a 1366 × 768 display


def formulas(book):
    """Each formula cell and its text."""
    for sheet in book:
        for cell in (c for row in sheet.rows for c in row if c.data_type == "f"):
            yield cell, getattr(cell.value, "text", cell.value)


def add_in_calls(book):
    return sum(len(OURS.findall(re.sub(r'"[^"]*"', "", text))) for _, text in formulas(book))


def width_points(sheet, first, last):
    widths = {
        at: 0 if size.hidden else size.width
        for size in sheet.column_dimensions.values()
        for at in range(size.min or 0, (size.max or 0) + 1)
    }
    return sum(widths.get(at, 8.43) * 5.25 for at in range(first, last + 1))


def height_points(sheet, first, last):
    rows = (sheet.row_dimensions[at] for at in range(first, last + 1))
    return sum(0 if row.hidden else row.height or 15 for row in rows)


def smallest_printed_type(sheet):
    """In points, after the page is scaled to fit. Charts are lettered in 10.5 pt."""
    setup, margins = sheet.page_setup, sheet.page_margins
    across, down = PAPER_POINTS[int(setup.paperSize)][
        :: -1 if setup.orientation == "landscape" else 1
    ]
    across -= 72 * (margins.left + margins.right)
    down -= 72 * (margins.top + margins.bottom)
    sizes = []
    for area in re.findall(r"\$[A-Z]+\$\d+:\$[A-Z]+\$\d+", sheet.print_area):
        left, top, right, bottom = range_boundaries(area)
        scale = min(
            1, across * setup.fitToWidth / (width_points(sheet, left, right) * LIBREOFFICE_WIDENING)
        )
        if setup.fitToHeight:
            scale = min(scale, down * setup.fitToHeight / height_points(sheet, top, bottom))
        cells = sheet[f"{get_column_letter(left)}{top}:{get_column_letter(right)}{bottom}"]
        fonts = [cell.font.size for row in cells for cell in row if cell.value is not None]
        sizes.append(scale * min(fonts + [10.5] * len(sheet._charts)))
    return min(sizes)


def is_on_first_screen(sheet, row, column):
    across, down = FIRST_SCREEN_POINTS
    return width_points(sheet, 1, column) <= across and height_points(sheet, 1, row) <= down

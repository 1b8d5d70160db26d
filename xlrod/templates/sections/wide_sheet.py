"""A long schedule's results: the function's whole table on one sheet, with no copies."""

from xlrod.functions.entries.section_schedule import COLUMNS, COMPARED
from xlrod.sections.properties import POWERS
from xlrod.sections.schedule import Schedule
from xlrod.sections.schedule_check import DIFFERS
from xlrod.templates.kit import Book, Formula, Sheet
from xlrod.templates.kit.styles import PALE_CHECK
from xlrod.templates.sections.calc import SectionsCalc
from xlrod.templates.sections.labels import (
    FIGURE,
    MOST_ROWS_ON_SHEETS,
    SUPERSCRIPTS,
    format_figures,
    name_width,
    row_count,
)
from xlrod.templates.sections.result_sheets import BASIS, whole_notes

_TITLE = "Properties"
_TEXT_WIDTHS = {"STATUS": 9, "BASIS": 12, "DIMENSIONS": 80, "OUTCOME": 22, "PROPERTY": 11}
_TEXT_WIDTHS |= dict.fromkeys(("NOTE", "NOTE_CONTINUED"), 110)
_FIGURE_WIDTHS = {0: 9, 1: 11, 2: 11, 3: 14, 4: 17, 6: 24}  # by the power of length
_PAGE_WIDTH = 115  # beside the names, which every page repeats


def new(book: Book, schedule: Schedule, is_compared: bool) -> Sheet | None:
    """None for a schedule that is short enough for the ordinary sheets."""
    if row_count(schedule) <= MOST_ROWS_ON_SHEETS:
        return None
    headings = (COLUMNS + COMPARED * is_compared)[1:]
    widths = [_TEXT_WIDTHS.get(h) or _FIGURE_WIDTHS[POWERS.get(h, 4)] for h in headings]
    pages = 2 + sum(widths) // _PAGE_WIDTH
    sheet = book.sheet(_TITLE, (name_width(schedule), *widths), landscape=True, pages_across=pages)
    sheet.title("Properties")
    sheet.note(
        f"{BASIS} The notes stand at the right. LibreOffice shows this table only with the add-in.",
        width=8,
        lines=2,
    )
    sheet.row += 1  # for the units
    return sheet


def write(sheet: Sheet, calc: SectionsCalc) -> list[str]:
    """Returns the sheet's name."""
    block = calc.block
    units = {
        name: Formula(f'=result_symbol&"{SUPERSCRIPTS[p]}"') if p else "°"
        for name, p in POWERS.items()
    }
    units |= {"MASS": Formula('=mass_unit&"/"&length_unit'), "KG_PER_M": "kg/m"}
    units |= dict.fromkeys(("OURS", "STORED"), "as its property")
    for at, name in enumerate(calc.headings):
        is_text = name == "NAME" or name in _TEXT_WIDTHS
        sheet.style_column(at + 1, "0.0000%" if name == "DIFFERENCE" else FIGURE, left=is_text)
        sheet.put(block.part(-1, at), units.get(name), "header", left=is_text)
        heading = sheet.worksheet.cell(block.row, at + 1).value
        sheet.put(block.part(0, at), None, "header", left=is_text)
        sheet.worksheet.cell(block.row, at + 1).value = heading  # the first holds the array
        if name in units:
            format_figures(sheet, calc.column(name))
    if calc.is_compared:
        outcome = calc.column("OUTCOME")
        sheet.format_when(outcome, f'{outcome.part().local}="{DIFFERS}"', fill=PALE_CHECK)
    sheet.last_row = block.row + block.height - 1
    sheet.worksheet.freeze_panes = block.part(1, 1).local
    sheet.worksheet.print_title_rows = f"{block.row - 1}:{block.row}"
    sheet.worksheet.print_title_cols = "A:A"
    calc.sheet.table("Notes", [whole_notes(calc)], block.height - 1)
    return [_TITLE]

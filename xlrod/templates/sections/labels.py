"""How figures are labelled and shown."""

from xlrod.sections.schedule import Schedule
from xlrod.templates.kit import Area, Sheet
from xlrod.templates.kit.styles import PALE_CHECK

SPARE_ROWS = 20
SUPERSCRIPTS = {1: "", 2: "²", 3: "³", 4: "⁴", 6: "⁶"}
# Conditions within one number format make LibreOffice drop a minus sign, so sizes have rules.
FIGURE = "#,##0.00"
_BY_SIZE = {
    "ABS({0})>=1000": "#,##0",
    "AND({0}<>0,ABS({0})<0.001)": "0.0000###",
    "AND({0}<>0,ABS({0})<0.1)": "0.00000",
    "AND({0}<>0,ABS({0})<10)": "0.000",
}
# Beyond this, the results stand on one wide sheet, as copies of them take too much time and memory.
MOST_ROWS_ON_SHEETS = 320


def row_count(schedule: Schedule) -> int:
    return len(schedule.entries) + SPARE_ROWS


def name_width(schedule: Schedule) -> float:
    longest = max((len(entry.name) for entry in schedule.entries), default=0)
    return min(max(1.1 * longest + 2, 20), 72)


def format_figures(sheet: Sheet, area: Area, noted: str = "") -> None:
    """Suit the decimals to each figure's size, and mark with ! those for which `noted` is true."""
    cell = area.part().local
    rules = [(size.format(f"N({cell})"), shown) for size, shown in _BY_SIZE.items()]
    for size, shown in [*rules, ("TRUE", FIGURE)] if noted else ():
        condition, marked = f"AND(ISNUMBER({cell}),{noted},{size})", f'"! "{shown};"! "-{shown}'
        sheet.format_when(area, condition, fill=PALE_CHECK, number_format=marked)
    for size, shown in rules:
        sheet.format_when(area, size, number_format=shown)

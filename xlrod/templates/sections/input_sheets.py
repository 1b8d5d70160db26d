"""The schedule that users type in, and the figures that its file gives."""

from typing import NamedTuple

from xlrod.sections.profiles import OPTIONS, PROFILES
from xlrod.sections.properties import POWERS, REPORTED
from xlrod.sections.rolled import TAKES
from xlrod.sections.rows import HSS, INPUTS, display_name
from xlrod.sections.schedule import Schedule, ScheduleEntry
from xlrod.templates.kit import Area, Book, Col, Formula, Sheet, Table, above, any_text, one_of
from xlrod.templates.kit.styles import PALE_CHECK
from xlrod.templates.sections.calc import SectionsCalc
from xlrod.templates.sections.copies import words
from xlrod.templates.sections.labels import (
    FIGURE,
    SUPERSCRIPTS,
    format_figures,
    name_width,
    row_count,
)

_UNUSED_FILL = "D9D9D9"
_SHAPES = {name: name for name in PROFILES} | {HSS: "box"}


class Inputs(NamedTuple):
    sheet: Sheet
    table: Table

    @property
    def with_headings(self) -> Area:
        """From Name to the last input."""
        body = self.table.body
        return body.part(-1, 1, body.height + 1, body.width - 1)


def write_schedule(book: Book, schedule: Schedule) -> Inputs:
    widths = (5, name_width(schedule), 20, *[8.5] * len(INPUTS), 72)
    sheet = book.sheet("Schedule", widths, landscape=True, pages_across=2)
    sheet.title("Schedule of sections")
    sheet.note(
        "Pick a profile and fill the dimensions that are not greyed, or type a designation such as "
        "IPE 300 or RHS 140x80x10 cold as the profile.",
        lines=1,
    )
    sheet.note(
        "Click a cell to see what it means. With radii (RI, RO) or a SLOPE a section has its real "
        "shape, and without them it has GeniE's figures.",
        lines=1,
    )
    entries, count = schedule.entries, row_count(schedule)
    cols = [
        Col("Row", values=range(1, count + 1)),
        Col(
            "Name",
            name="section_name",
            values=[e.name for e in entries],
            rule=any_text(),
            left=True,
        ),
        Col(
            "Profile",
            name="section_profile",
            values=[display_name(e.profile) for e in entries],
            rule=one_of(map(display_name, _SHAPES), typed=True),
            left=True,
        ),
        *(_input_column(name, entries) for name in INPUTS),
    ]
    table = sheet.table(cols, count, long=True)
    sheet.fit_height(table.body.part(-1), "", lines=2)
    sheet.worksheet.freeze_panes = table.body.part(0, 3).local
    sheet.worksheet.print_title_cols = "A:B"
    profile = f"$C{table.body.row}"
    for name in INPUTS:
        tests = ",".join(
            f'{profile}="{key}"' for key, shape in _SHAPES.items() if _takes(shape, name)
        )
        unused = f'AND({profile}<>"",NOT(OR({tests})))'
        if name not in OPTIONS or name == "POSWEB":
            sheet.format_when(table[f"section_{name.lower()}"], unused, fill=_UNUSED_FILL)
    return Inputs(sheet, table)


def write_status(inputs: Inputs, calc: SectionsCalc) -> None:
    sheet, body = inputs.sheet, inputs.table.body
    sheet.row = body.row - 1
    col = words("Status", calc.column("STATUS"), name="section_status", style="source")
    status = sheet.table([col], body.height, body.width + 1).body
    first = status.part().local
    invalid = f'AND(${first}<>"",${first}<>"OK")'
    # The status is far to the right, so the row's number shows it too.
    for area in (status, body.part(0, 0, body.height)):
        sheet.format_when(area, invalid, fill=PALE_CHECK, colour="000000", bold=area is not status)


def write_stored(book: Book, schedule: Schedule) -> Area | None:
    """The range for SECTION_SCHEDULE, or None where the file gives no figures."""
    entries = schedule.entries
    if not any(entry.origin for entry in entries):
        return None
    names = [name for name in REPORTED if any(name in entry.stored for entry in entries)]
    widths = (name_width(schedule), 21, *[17] * len(names), 26)
    sheet = book.sheet("Stored", widths, landscape=True, pages_across=1 + int(sum(widths) // 140))
    sheet.title("The figures in the file")
    sheet.note("Each row belongs to the same row of the schedule.", lines=1)
    cols = [
        Col("Section", values=[entry.name for entry in entries], left=True),
        Col("Origin", values=[entry.origin for entry in entries], left=True),
        *(
            Col(
                name,
                Formula(f'=dimension_symbol&"{SUPERSCRIPTS[POWERS[name]]}"'),
                values=[entry.stored.get(name) for entry in entries],
                number_format=FIGURE,
            )
            for name in names
        ),
        Col("Remark", values=[entry.remark for entry in entries], style="source", left=True),
    ]
    body = sheet.table(cols, len(entries), long=True).body
    if names:
        format_figures(sheet, body.part(0, 2, body.height, len(names)))
    return body.part(-1, 1, body.height + 1, len(names) + 1)


def _takes(shape: str, name: str) -> bool:
    return name in PROFILES[shape].dimensions + PROFILES[shape].options + TAKES.get(shape, ())


def _input_column(name: str, entries: list[ScheduleEntry]) -> Col:
    unit = "%" if name == "SLOPE" else "-" if name in OPTIONS else Formula("=dimension_symbol")
    blank = {"POSWEB": " Blank is -1.", "SFY": " Blank is 1.", "SFZ": " Blank is 1."}
    return Col(
        name,
        unit,
        name=f"section_{name.lower()}",
        values=[entry.inputs.get(name) for entry in entries],
        rule=one_of(("-1", "1")) if name == "POSWEB" else above(0, or_equal=True),
        hint=f"{INPUTS[name]}.{blank.get(name, '')}",
    )

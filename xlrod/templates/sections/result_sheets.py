"""The tables of results, with a row for each section."""

from collections.abc import Sequence
from dataclasses import replace

from xlrod.sections.properties import POWERS
from xlrod.sections.schedule import PRINTED, Schedule
from xlrod.sections.schedule_check import DIFFERS, check_rows
from xlrod.templates.kit import Book, Col, Formula, Sheet, Table
from xlrod.templates.kit.styles import PALE_CHECK, PALE_FAIL
from xlrod.templates.sections.calc import SectionsCalc
from xlrod.templates.sections.copies import shown, words
from xlrod.templates.sections.labels import FIGURE, SUPERSCRIPTS, format_figures, name_width

NO_NOTE = "None."
BASIS = (
    'A basis of "GeniE" is GeniE\'s formulae, with sharp corners. "With radii" is the real shape, '
    "with a steel table's torsion constant."
)
_SHEETS = {
    "Properties": ("Properties for bending", "KG_PER_M AREA IY IZ WYMIN WZMIN WPY WPZ RY RZ"),
    "Torsion": (
        "Properties for torsion and shear",
        "IX WXMIN IW SHARY SHARZ SHCENY SHCENZ SY SZ MASS",
    ),
    "Axes": ("Centroid and principal axes", "CY CZ PNAY PNAZ IYZ I1 I2 ANGLE R1 R2 PERIMETER"),
}


def write(book: Book, schedule: Schedule, calc: SectionsCalc) -> list[str]:
    """Returns the sheets' names."""
    name = words("Name", calc.column("NAME"))
    for title, (heading, listed) in _SHEETS.items():
        names = listed.split()
        widths = (name_width(schedule), 11, *[114 / len(names)] * len(names))
        sheet = _sheet(book, title, widths, heading, f"{BASIS} A figure marked ! has a note.")
        cols = [name, words("Basis", calc.column("BASIS")), *(_figure(calc, one) for one in names)]
        table = _table(sheet, cols, calc)
        for one in names:
            note = f"INDEX(section_caution,ROW()-{table.body.row - 1})"
            format_figures(sheet, table[one], is_noted(one, note) if one in POWERS else "")
    _notes(book, schedule, calc, name)
    if calc.is_compared:
        _comparison(book, schedule, calc, name)
    return [*_SHEETS, "Notes", *["Comparison"] * calc.is_compared]


def is_noted(name: str, note: str) -> str:
    """A note lists the figures that it concerns before a colon."""
    return f'ISNUMBER(FIND(" {name},"," "&SUBSTITUTE({note},":",",")))'


def _sheet(book: Book, title: str, widths: Sequence[float], heading: str, note: str) -> Sheet:
    sheet = book.sheet(title, widths, landscape=True)
    sheet.title(heading)
    sheet.note(note)
    sheet.signed_by()
    return sheet


def _table(sheet: Sheet, cols: list[Col], calc: SectionsCalc) -> Table:
    table = sheet.table(cols, calc.column("STATUS").height, long=True)
    sheet.fit_height(table.body.part(-1), "", lines=2)
    sheet.worksheet.freeze_panes = table.body.part(0, 1).local
    return table


def _figure(calc: SectionsCalc, name: str) -> Col:
    scale, unit = calc.scales.get(name, 1), calc.units.get(name, '"kg/m"')
    label = "Mass" if name in ("MASS", "KG_PER_M") else name
    return shown(
        Formula(f'="{label}"&CHAR(10)&"("&{unit}&")"'),
        f'=IF(ISNUMBER({{0}}),{{0}}/{scale},"")',
        calc.column(name),
        key=name,
        number_format=FIGURE,
    )


def whole_notes(calc: SectionsCalc) -> Col:
    note = f'=IF({{0}}="","",IF({{1}}="","{NO_NOTE}",TRIM({{1}}&" "&{{2}})))'
    parts = map(calc.column, ("DIMENSIONS", "NOTE", "NOTE_CONTINUED"))
    return shown("Note", note, *parts, name="section_caution", style="text", left=True)


def _notes(book: Book, schedule: Schedule, calc: SectionsCalc, name: Col) -> None:
    text = "A note says how far a figure can be trusted. The figure is reported unchanged."
    sheet = _sheet(book, "Notes", (name_width(schedule), 40, 85), "Dimensions and notes", text)
    sizes = calc.column("DIMENSIONS")
    cols = [
        replace(name, style="text"),
        words("Profile and dimensions", sizes, unit=Formula("=dimension_symbol"), style="text"),
        whole_notes(calc),
    ]
    body = _table(sheet, cols, calc).body
    for at in range(body.height):  # with room for a note that an edit brings
        sheet.fit_height(body.part(at, 2), "", lines=2)
    for at, row in enumerate(check_rows(schedule.entries, schedule.unit, 0)):
        sheet.fit_height(body.part(at, 1), "I: " + "HZ 000.0, " * len(row.entry.inputs))
        sheet.fit_height(body.part(at, 2), row.note)


def _comparison(book: Book, schedule: Schedule, calc: SectionsCalc, name: Col) -> None:
    text = (
        "Each row shows the property that differs most; the Summary has them all for the selected "
        "section. A difference is a fraction of the larger value, or of the height for a "
        "shear centre."
    )
    widths = (name_width(schedule), 11, 22, 12, 22, 22, 8, 13)
    sheet = _sheet(book, "Comparison", widths, "Our figures beside the file's", text)
    which = calc.column("PROPERTY")
    powers = calc.sheet.name_value_pairs(
        "Powers", {n: SUPERSCRIPTS.get(p, "") for n, p in POWERS.items()}
    )
    unit = f'=IF({{0}}="","",result_symbol&VLOOKUP({{0}},{powers},2,FALSE))'

    def figure(header: str, key: str, number_format: str) -> Col:
        copy = '=IF(ISNUMBER({0}),{0},"")'
        return shown(header, copy, calc.column(key), key=key, number_format=number_format)

    cols = [
        name,
        words("Basis", calc.column("BASIS")),
        words("Outcome", calc.column("OUTCOME"), key="outcome", style="result"),
        words("Property", which),
        figure("Ours", "OURS", FIGURE),
        figure("The file's", "STORED", FIGURE),
        shown("Unit", unit, which, left=True),
        figure("Difference", "DIFFERENCE", "0.0000%" if schedule.is_model else "0.0%"),
    ]
    table = _table(sheet, cols, calc)
    format_figures(sheet, table["OURS"].part(0, 0, table.body.height, 2))
    outcome = table["outcome"]
    is_table = any(entry.origin == PRINTED for entry in schedule.entries)
    fill = PALE_CHECK if is_table else PALE_FAIL
    sheet.format_when(outcome, f'{outcome.part().local}="{DIFFERS}"', fill=fill)


def released_outcomes(schedule: Schedule, calc: SectionsCalc) -> None:
    """The name `model_check` has three rows for each section, with the outcome in the third."""
    values = [
        value
        for at, entry in enumerate(schedule.entries)
        if entry.stored
        for value in (None, entry.remark, Formula(f"={calc.column('OUTCOME').part(at).relative}"))
    ]
    if values:
        calc.sheet.table(
            "Outcomes", [Col("Outcome", name="model_check", values=values)], len(values)
        )

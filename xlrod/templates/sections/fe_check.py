"""The Finite elements sheet: finite-element values beside ours."""

from collections.abc import Sequence

from xlrod import finite_elements
from xlrod.errors import InputError
from xlrod.sections.properties import POWERS, SHEAR_FLOW
from xlrod.sections.rows import INPUTS
from xlrod.sections.schedule import Schedule, ScheduleEntry
from xlrod.sections.schedule_check import resolved
from xlrod.templates.kit import Area, Book, Col, Formula, Sheet, Value
from xlrod.templates.kit.formulas import number
from xlrod.templates.kit.styles import PALE_CHECK, PALE_HEADING
from xlrod.templates.sections.calc import SectionsCalc
from xlrod.templates.sections.input_sheets import Inputs
from xlrod.templates.sections.labels import FIGURE, SUPERSCRIPTS, format_figures, name_width

_TITLE = "Finite elements"
_THRESHOLD = 0.05  # a difference from finite elements that is worth marking
_NOTE = (
    "By sectionproperties, in the unit of the dimensions. These values are not live: "
    "'xlrod new sections --fe' makes a new workbook from this one. A difference is our excess as a "
    "fraction of the finite-element value, or of the height for the shear centre, and is marked ! "
    f"above {_THRESHOLD:.0%}. An excess in WXMIN is unsafe; the peak stress for it is "
    "taken at least "
    "one wall's thickness from any sharp inside corner. The shear areas are for stiffness."
)


def write(book: Book, schedule: Schedule, inputs: Inputs, calc: SectionsCalc) -> str:
    widths = (5, name_width(schedule), 15, 17, 14, *[11] * 4, 30)
    sheet = book.sheet(_TITLE, widths, landscape=True)
    sheet.title("Finite elements beside the formulae")
    sheet.note(_NOTE)
    sheet.signed_by()
    cols = [Col(n, Formula(f'=dimension_symbol&"{SUPERSCRIPTS[POWERS[n]]}"')) for n in SHEAR_FLOW]
    name, source, check = (Col(header, left=True) for header in ("Name", "Source", "Check"))
    header = sheet.table([Col("Row"), name, source, *cols, check], 0, long=True).body.part(-1)
    sheet.fit_height(header, "", lines=2)
    to_typed = '=IFERROR(UNITS_CONVERT(1,"length",length_unit,dimension_unit),1)'
    factor, first = calc.sheet.value("To the unit of the dimensions", to_typed), sheet.row
    for at, entry in enumerate(schedule.entries):
        ours = [number(calc.column(n).part(at), f"{factor}^{POWERS[n]}") for n in SHEAR_FLOW]
        typed = inputs.table.body.part(at, 2, 1, len(INPUTS) + 1)
        _write_section(sheet, at, entry, schedule.unit, ours, typed)
    if schedule.entries:
        body = sheet.at(first, 4, sheet.row - first, len(SHEAR_FLOW))
        sheet.define("finite_element_check", body.part(0, -2, body.height, body.width + 3))
        is_difference, is_large = f'$C{first}="Difference"', f"ABS(N(D{first}))>{_THRESHOLD}"
        marked = '"! "+0.0%;"! "-0.0%'
        sheet.format_when(
            body, f"AND({is_difference},{is_large})", fill=PALE_CHECK, number_format=marked
        )
        sheet.format_when(body, is_difference, fill=PALE_HEADING, number_format="+0.0%;-0.0%;0")
        format_figures(sheet, body)
    return _TITLE


def _write_section(
    sheet: Sheet,
    at: int,
    entry: ScheduleEntry,
    unit: str | None,
    ours: Sequence[Value],
    typed: Area,
) -> None:
    def line(source: str, values: Sequence[Value], number_format: str = FIGURE) -> Area:
        labels: list[Value] = [at + 1, entry.name, source]
        for column, value in enumerate(labels, 1):
            sheet.put(sheet.at(sheet.row, column), value, left=column > 1)
        cells = sheet.at(sheet.row, 4, 1, len(values))
        for column, figure in enumerate(values):
            sheet.put(cells.part(0, column), figure, number_format=number_format)
        sheet.row += 1
        return cells

    try:
        shape = resolved(entry, unit)
        analysed, depth = (
            finite_elements.analyse(shape),
            shape.inputs.get("HZ") or shape.inputs["DY"],
        )
        remark = "" if "WXMIN" in analysed else "Too stocky to give a WXMIN clear of the corners."
    except InputError as error:
        analysed, depth, remark = {}, 0, f"Not analysed. {error}"
    calculated = line("Formulae", ours)
    reference = line("Finite elements", [analysed.get(name) for name in SHEAR_FLOW])
    sheet.fit_height(sheet.put(reference.part(0, reference.width), remark, "note"), remark)

    # What was meshed stands beyond the printed columns, so that an edit to the row shows.
    meshed = reference.part(0, reference.width + 2, 1, typed.width)
    for column, value in enumerate([entry.profile, *map(entry.inputs.get, INPUTS)]):
        sheet.put(meshed.part(0, column), value, "source")
    stale = reference.part(1, reference.width)
    changed = f"SUMPRODUCT(--({meshed.local}<>{typed.relative}))"
    sheet.put(stale, Formula(f'=IF({changed},"OUT OF DATE","")'), "result", left=True)
    differences = []
    for column, name in enumerate(SHEAR_FLOW):
        a, b = calculated.part(0, column).local, reference.part(0, column).local
        scale = depth if name.startswith("SHCEN") else b
        usable = f'AND(COUNT({a},{b})=2,{stale.local}="",{scale}>0)'
        differences.append(Formula(f'=IF({usable},({a}-{b})/{scale},"")'))
    line("Difference", differences, "+0.0%;-0.0%;0")

"""The first sheet: the verdict, the units, and the selected section with its drawing."""

from collections.abc import Sequence
from dataclasses import replace

from xlrod.sections.comparison import DEFAULT_TOLERANCE
from xlrod.sections.properties import REPORTED
from xlrod.sections.schedule import Schedule
from xlrod.sections.schedule_check import AGREES, DIFFERS
from xlrod.sections.schedule_units import STEEL_DENSITY, UNKNOWN
from xlrod.templates.kit import Area, Axis, Col, Formula, Series, Sheet, above, between, one_of
from xlrod.templates.kit.charts import COLOURS
from xlrod.templates.kit.formulas import number
from xlrod.templates.kit.styles import GREY, NAVY, PALE_CHECK
from xlrod.templates.sections.calc import SectionsCalc
from xlrod.templates.sections.labels import FIGURE, format_figures
from xlrod.templates.sections.result_sheets import NO_NOTE, is_noted
from xlrod.units.systems import TON_NAMES, TONS
from xlrod.units.table import FORCES, LENGTHS, MASSES

WIDTHS = (37, 11, 11, 9, 10, 10, 1.5, 24, 6, 15, 11)
_LEFT, _RIGHT = 6, 8  # the width of the left-hand blocks, and where the others start
_CHART_ROWS = 20
_FIRST = ("AREA", "IY", "IZ", "WYMIN", "WZMIN", "WPY", "WPZ", "RY", "RZ", "IX", "WXMIN", "IW")
_PURPOSE = (
    "PASS means that each row is a possible shape, and agrees with its file. Strength is "
    "not checked."
)


def write(sheet: Sheet, schedule: Schedule, calc: SectionsCalc) -> None:
    sheet.title("Beam sections")
    calc.verdict.banner(sheet, name="verdict", lines=2)
    top = sheet.row
    _inputs(sheet, schedule, calc)
    second_page = _selected(sheet, calc)
    sheet.row = top
    _drawing(sheet, calc)
    sheet.heading("Record", _RIGHT, gap=False)
    sheet.sign_off(_RIGHT, width=2)
    sheet.row = second_page
    sheet.heading("Sections", _RIGHT, gap=False)
    _counts(sheet, calc)
    sheet.heading("Consistent system", _RIGHT)
    _system(sheet)


def _inputs(sheet: Sheet, schedule: Schedule, calc: SectionsCalc) -> None:
    lengths = one_of([*LENGTHS, UNKNOWN])
    force = "lbf" if schedule.unit in ("ft", "in") else "N"
    sheet.input("dimension_unit", "Dimensions are typed in", schedule.unit or UNKNOWN, "", lengths)
    sheet.input("length_unit", "Results: unit of length", Formula("=dimension_unit"), "", lengths)
    forces = one_of((TON_NAMES.get(name, name) for name in FORCES | MASSES), typed=True)
    forces = replace(forces, allowed=f"Pick from the list; {TONS}")
    sheet.input("force_unit", "Results: unit of force or mass", force, "", forces)
    sheet.input("density", "Density, for the mass", STEEL_DENSITY, "kg/m³", above(), symbol="ρ")
    if schedule.is_model and calc.is_compared:
        label, rule = "Tolerance on stored values", between(0, 0.1)
        sheet.input("tolerance", label, DEFAULT_TOLERANCE, "-", rule, number_format="0.0#######")
    first = schedule.entries[0].name if schedule.entries else None
    names = one_of(Formula("=section_name"), typed=True)
    sheet.input(
        "selected", "Section to show", first, "", names, width=4, hint="Or its row's number."
    )


def _selected(sheet: Sheet, calc: SectionsCalc) -> int:
    """Returns the first row of the second page."""
    sizes = f'{calc.of_selected("DIMENSIONS")}&" ("&dimension_symbol&")"'
    described = Formula(f"=IF(selected_row,{sizes},{calc.selection_problem})")
    sheet.put(sheet.at(sheet.row, 1, 2, _LEFT), described, "text")
    sheet.row += 2
    for at, name in enumerate(REPORTED, 1):
        calc.sheet.sheet.define(f"selected_{name.lower()}", calc.selected["value"].part(at))
    note = sheet.at(sheet.row + len(_FIRST) + 2, 1, 4, _LEFT)
    _properties(sheet, calc, (*_FIRST, "KG_PER_M"), note.part())
    text = f'IF(selected_row,INDEX(section_caution,selected_row),"{NO_NOTE}")'
    sheet.put(note, Formula(f'=IF({text}="{NO_NOTE}","","! "&{text})'), "text")
    sheet.format_when(note, f'$A${note.row}<>""', fill=PALE_CHECK)
    sheet.row += note.height
    sheet.note(_PURPOSE, style="text")
    sheet.page_break()
    second_page = sheet.row
    _properties(sheet, calc, [name for name in REPORTED if name not in _FIRST], note.part())
    return second_page


def _properties(sheet: Sheet, calc: SectionsCalc, names: Sequence[str], note: Area) -> None:
    """As they are reported, as GeniE computes them where that differs, and as the file has them."""
    known = [name for name in names if name in REPORTED]
    places = [1 + list(REPORTED).index(name) for name in known]

    def figures(key: str, label: str, style: str = "working") -> Col:
        cells = (calc.selected[key].part(at) for at in places)
        values = [number(cell, f"1/{calc.scales[n]}") for cell, n in zip(cells, known, strict=True)]
        if key == "value" and "KG_PER_M" in names:
            values.append(Formula(f'=IF(selected_row,{calc.of_selected("KG_PER_M")},"")'))
        is_used = f"COUNT({calc.selected[key].part(1, 0, len(REPORTED))})"
        header = Formula(f'=IF({is_used},{label},"")')
        return Col(header, key=key, values=values, number_format=FIGURE, style=style)

    meanings = [REPORTED[name].meaning if name in known else "Mass per length" for name in names]
    units = [Formula(f"={calc.units[name]}") if name in known else "kg/m" for name in names]
    cols = [
        Col("Property", values=meanings, style="label", left=True),
        Col("Symbol", values=known, style="unit", left=True),
        figures("value", calc.of_selected("BASIS"), "result"),
        Col("Unit", values=units, style="unit", left=True),
        figures("sharp", '"GeniE"'),
        figures("stored", '"In the file"'),
    ]
    table = sheet.table(cols, len(names))
    symbol = f'"&$B{table.body.row}&"'
    format_figures(sheet, table["value"], is_noted(symbol, f"$A${note.row}"))
    format_figures(sheet, table["sharp"].part(0, 0, len(names), 2))


def _drawing(sheet: Sheet, calc: SectionsCalc) -> None:
    """An invisible square gives both axes the same range, so that the drawing is to scale."""
    copies = {
        key: [f"N({column.part(row).relative})" for row in range(column.height)]
        for key, column in calc.outline.columns.items()
    }
    y, z, hole_y, hole_z = calc.sheet.points("Outline drawn", **copies)
    centre = calc.sheet.points("Shear centre", y=["N(selected_shceny)"], z=["N(selected_shcenz)"])
    points = ",".join(map(str, (y, z, *centre)))
    reach = calc.sheet.value("Reach", f"=MAX(MAX({points}),-MIN({points}))")
    ends = {
        key: [f"{sign}{reach}*{turn}(RADIANS(N(selected_angle)))" for sign in ("-", "")]
        for key, turn in (("y", "COS"), ("z", "SIN"))
    }
    major = calc.sheet.points("Major axis", **ends)
    frame, origin = calc.sheet.points("Frame", ends=[f"-{reach}", f"{reach}"], origin=["0", "0"])
    name = calc.sheet.value("Name", '="Outline ("&result_symbol&")"')
    has_centre = calc.sheet.value(
        "Name", '=IF(ISNUMBER(selected_shceny),"Shear centre","Shear centre not given")'
    )
    series = [
        Series(name, y, z, colour=NAVY, weight=1),
        Series("", hole_y, hole_z, colour=NAVY, weight=1),
        Series("Major axis", major[0], major[1], line="dash", colour=GREY, weight=0.75),
        Series(has_centre, centre[0], centre[1], None, "x", COLOURS[1], marker_size=10),
        Series("Centroid", origin, origin, None, "circle", COLOURS[2]),
        Series("", frame, frame, None),
    ]
    area = sheet.at(sheet.row, _RIGHT, _CHART_ROWS, len(WIDTHS) - _RIGHT + 1)
    sheet.chart(
        area, "", Axis("y from the centroid"), Axis("z from the centroid"), series, square=True
    )
    sheet.row += _CHART_ROWS


def _counts(sheet: Sheet, calc: SectionsCalc) -> None:
    status = calc.column("STATUS")
    counts = [
        ("calculated_count", "Calculated", f'=COUNTIF({status},"OK")'),
        ("caution_count", "With a note", f"=SUMPRODUCT(--(LEN(section_caution)>{len(NO_NOTE)}))"),
        ("refused_count", "Invalid", f'=SUMPRODUCT(--({status}<>""))-calculated_count'),
    ]
    if calc.is_compared:
        outcome = calc.column("OUTCOME")
        counts += [
            ("agreeing_count", "Agreeing with the file", f'=COUNTIF({outcome},"{AGREES}")'),
            ("differing_count", "Differing from the file", f'=COUNTIF({outcome},"{DIFFERS}")'),
        ]
    for name, label, formula in counts:
        sheet.result(name, label, formula, "", column=_RIGHT)


def _system(sheet: Sheet) -> None:
    def item(name: str) -> str:
        return f'UNITS_SYSTEM(length_unit,force_unit,"{name}")'

    def per(quantity: str, power: str) -> Formula:
        return Formula(f'=IF(mass_unit="{UNKNOWN}","",{quantity}&"/"&length_unit&"{power}")')

    density = 'UNITS_CONVERT(density,"density","m N",length_unit&" "&force_unit)'
    stress, large = per("system_force_unit", "²"), "[<0.01]0.00E+0;[<1000]General;#,##0"
    for name, label, formula, unit in (
        ("system_force_unit", "Unit of force", item("force_unit"), ""),
        ("", "which is", item("force"), "N"),
        ("mass_unit", "Unit of mass", item("mass_unit"), ""),
        ("system_density", "Density", density, per("mass_unit", "³")),
        ("steel_yield", "Yield stress, 420 MPa", item("yield"), stress),
        ("steel_modulus", "Young's modulus, 210 GPa", item("E"), stress),
    ):
        guarded = f'=IFERROR({formula},"{UNKNOWN}")'
        sheet.result(name, label, guarded, unit, number_format=large, column=_RIGHT)

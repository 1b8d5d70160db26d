"""The hidden sheet: the one call for the schedule, the selected section, and the units shown."""

from xlrod.functions.entries.section_schedule import COLUMNS, COMPARED
from xlrod.functions.entries.sections import OUTLINE_ROWS
from xlrod.sections.properties import POWERS, REPORTED
from xlrod.sections.schedule_units import UNKNOWN
from xlrod.templates.kit import Area, CalcSheet, Call, Col, Formula, Sheet, Verdict
from xlrod.templates.kit.formulas import problem_if
from xlrod.templates.sections.labels import SUPERSCRIPTS

_SETTINGS = ("dimension_unit", "length_unit", "force_unit", "density")
_EXPONENTS = range(-18, 19, 3)
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# Figures that are read side by side share a multiple.
_SCALED_AS = {"IZ": "IY", "IYZ": "IY", "I1": "IY", "I2": "IY", "SHARY": "AREA", "SHARZ": "AREA"}
_SCALED_AS |= dict.fromkeys(("WZMIN", "WPY", "WPZ", "SY", "SZ"), "WYMIN")


class SectionsCalc:
    """`column(name)` is in the unit of the results. Divided by `scales[name]`, it is in
    `units[name]`, such as 10⁶ mm⁴. A long schedule's results stand on the `wide` sheet."""

    def __init__(
        self,
        calc: CalcSheet,
        schedule: Area,
        stored: Area | None,
        cautions: str,
        is_model: bool,
        wide: Sheet | None,
    ) -> None:
        self.sheet, self.is_compared = calc, stored is not None
        unknown = f'dimension_unit="{UNKNOWN}"'
        calc.value("Dimensions", f'=IF({unknown},"L",dimension_unit&"")', name="dimension_symbol")
        calc.value("Results", f'=IF({unknown},"L",length_unit&"")', name="result_symbol")
        names = (*_SETTINGS, *["tolerance"] * (is_model and self.is_compared))
        blanks = [problem_if(f'{name}=""', f"{name} is blank, but is required.") for name in names]
        options = calc.options("Options", (*names, "selected"))
        settings = options.part(0, 0, len(names), 2)  # so that a new selection recalculates less
        whole = Call("SECTION_SCHEDULE", schedule, settings, stored or "")
        self.verdict = Verdict(
            calc,
            Call("SECTION_SCHEDULE", schedule, settings, stored or "", '"assessment"', cautions),
            calc.first_problem("Problems of the sheets", blanks),
        )
        detail, outline = (
            Call("SECTION_SCHEDULE", schedule, options, stored or "", f'"{result}"')
            for result in ("selected", "outline")
        )
        self.selected = calc.array(
            "Selected", detail.or_blank, "name value sharp stored", len(REPORTED) + 1
        )
        calc.value("Selected row", f"=N({self.selected['value'].part()})", name="selected_row")
        self.selection_problem = calc.value("Why not", f'=IF(selected_row,"",{detail.why})')
        self.outline = calc.array("Outline", outline.or_blank, "y z hole_y hole_z", OUTLINE_ROWS)
        calc.sheet.define("outline_points", self.outline.body)

        self.headings = COLUMNS + COMPARED * self.is_compared
        # Here it stands to the right of the rest, as its length varies.
        holder, row, column = (wide, wide.row, 1) if wide else (calc.sheet, 1, 14)
        self.block = holder.array(
            holder.at(row, column, schedule.height, len(self.headings)), whole.or_blank
        )
        for name in (*REPORTED, "MASS", "KG_PER_M", "BASIS"):
            calc.sheet.define(f"section_{name.lower()}", self.column(name))
        self.scales, self.units = self._multiples()

    def column(self, name: str) -> Area:
        return self.block.part(1, self.headings.index(name), self.block.height - 1)

    def of_selected(self, name: str) -> str:
        return f"INDEX({self.column(name)},selected_row)"

    def _multiples(self) -> tuple[dict[str, Area], dict[str, Area]]:
        """A power of 1,000 that puts a column's middle figure between 10 and 10,000."""
        words = [f"10{str(n).translate(_RAISED)} " if n else "" for n in _EXPONENTS]
        prefixes = self.sheet.table("Multiples", [Col("Prefix", values=words)], len(words)).body
        powers = POWERS | {"MASS": 2}
        middles = [
            Formula(f"=IFERROR(MEDIAN({self.column(_SCALED_AS.get(name, name))}),1)")
            if power > 1
            else 1
            for name, power in powers.items()
        ]
        units = [
            Formula(f'=result_symbol&"{SUPERSCRIPTS[p]}"') if p else "°" for p in POWERS.values()
        ]
        units.append(Formula(f'=IF(mass_unit="{UNKNOWN}","no unit",mass_unit&"/"&length_unit)'))
        is_plain = "OR({middle}<=0,AND({middle}>=1,{middle}<20000))"
        cols = [
            Col("Name", values=list(powers)),
            Col("Middle", key="middle", values=middles),
            Col("Unit", key="unit", values=units),
            Col(
                "Thousands",
                key="k",
                formula=f"=IF({is_plain},0,MAX(-6,MIN(6,INT((LOG10({{middle}})-1)/3))))",
            ),
            Col("Scale", key="scale", formula="=1000^{k}"),
            Col("Shown", key="shown", formula=f"=INDEX({prefixes},{{k}}+7)&{{unit}}"),
        ]
        table = self.sheet.table("Units shown", cols, len(powers))
        scales, shown = (
            {name: table[key].part(at) for at, name in enumerate(powers)}
            for key in ("scale", "shown")
        )
        return scales, shown

"""Today's full workbook, with the inputs of an older or a standalone one."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from xlrod import engine
from xlrod.concrete.loads import Load, Loads
from xlrod.engine.stored_inputs import as_setting, stored_inputs
from xlrod.engine.xlsx.load import XlsxFile
from xlrod.errors import FileError
from xlrod.functions.cells import Grid, is_blank
from xlrod.readers.taper.workbook import stored_taper
from xlrod.templates import charts, column, mast, sections, taper
from xlrod.templates.column.example import LOADS
from xlrod.templates.kit import Book
from xlrod.templates.sections import older

STANDALONE = "-standalone"
_OUR_SHEETS = {
    "taper": ("Taper", "Bench", "Design", "Stress", "Strips", "Mill", "Cane", "Compare"),
    "column": ("Column", "Loads", "Bars", "Section", "Data"),
    "mast": ("Mast", "Options", "Report", "Lists"),
    "sections": older.SHEETS,
    "charts": ("Chart", "Solve", "Examples", "Data", "A1", "A2", "A3", "B1", "B2", "B3"),
}
_SHARED_SHEETS = ("Working", "About", "Calc")
# The taper itself is carried in inches, and is typed again in the new workbook's unit.
_IN_RECORD = (
    "typed_stations typed_dimensions stations dimensions station_unit dimension_unit units length "
    "length_mm"
)

# The unlocked cells in which a template has formulas of its own. Today's has their like.
_DEFAULT_FORMULAS = {
    "charts": "g",
    "sections": "length_unit",
    "mast-standalone": "typed_in",
    "taper": "stations dimensions length varnish culm_radius wall units ferrule_at form_spacing "
    "glue oversize new_length action_length section_at solid from_wall from_radius ferrule_oz "
    "depth_unit cane_radius compare_length compare_line compare_ferrule_at",
    "taper-standalone": "station_unit dimension_unit units rod_name length_typed length_mm length "
    "pieces line varnish_mm varnish match culm_radius_mm culm_radius form_spacing_typed "
    "form_spacing_mm form_spacing glue_mm glue oversize_mm oversize",
}


class Carried(NamedTuple):
    template: str
    build: Callable[[], Book]
    changes: dict[str, str]
    values: dict[str, Grid]  # as they were saved in the old workbook
    notes: list[str]


def carried(data: bytes, name: str) -> Carried:
    calculated = engine.recalculate(data, name).data
    values = engine.named_values(calculated)
    made, version = (values.get(key, [[None]])[0][0] for key in ("xlrod_template", "xlrod_format"))
    if not isinstance(made, str):
        raise FileError(f"{name} was not made from an xlrod template.")
    template = made.removesuffix(STANDALONE)
    if template not in _OUR_SHEETS or version != 1:
        raise FileError(f"{name} is already in today's format.")
    defaults = _DEFAULT_FORMULAS.get(made, "").split()
    stored = {
        key: found
        for key, found in stored_inputs(calculated, name).items()
        if key not in defaults or found.formulas < len(found.values) * len(found.values[0])
    }
    inputs = {key: found.values for key, found in stored.items()}
    build: Callable[[], Book]
    if template == "mast":
        build = partial(mast.build, str(values["units"][0][0]).strip().lower() == "metric")
    elif template == "charts":
        build = charts.build
    elif template == "sections":
        build = partial(sections.build, older.stored_schedule(values, data, name))
    elif template == "column":
        # Rows to make room for the loads, which then arrive as inputs.
        rows = [Load("", "", "", "", "", 0, 0, 0)] * max(_filled_rows(values["load_p"]), 1)
        table = replace(
            LOADS, loads=Loads.from_rows(rows), layout="an older workbook", source_file=name
        )
        build = partial(column.build, table, str(values["units"][0][0]))
    else:
        build = (
            taper.build if made != template else partial(taper.build, stored_taper(values, name))
        )
        inputs = {key: grid for key, grid in inputs.items() if _is_carried(key, grid, inputs, made)}
    ours = _OUR_SHEETS[template] + _SHARED_SHEETS
    notes = [
        f'The sheet "{sheet}" is not carried over; copy what you need of it from {name}.'
        for sheet in XlsxFile(data, name, values_only=True).book.sheets
        if sheet not in ours
    ]
    notes += [
        f"{key} held a formula. Its value is carried over, and the formula is not."
        for key, found in stored.items()
        if found.formulas and key not in defaults
    ]
    changes = {key: as_setting(grid) for key, grid in inputs.items()}
    return Carried(template, build, changes, engine.named_values(data, name), notes)


def _filled_rows(grid: Grid) -> int:
    return max((at + 1 for at, row in enumerate(grid) if not all(map(is_blank, row))), default=0)


def _is_carried(name: str, grid: Grid, inputs: Mapping[str, Grid], template: str) -> bool:
    """A blank cell for millimetres, or for ferrules, leaves the new workbook's own default."""
    if template == "taper" and name in _IN_RECORD.split():
        return False
    if name.endswith("_mm") or name == "ferrule_at_typed":
        return _filled_rows(grid) > 0 and name.removesuffix("_mm") not in set(inputs) - {name}
    return True

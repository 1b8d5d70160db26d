"""Today's full workbook, with the inputs of an older or a standalone one."""

from collections.abc import Callable, Iterator, Mapping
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
from xlrod.templates import column, mast, sections, taper
from xlrod.templates.column.example import LOADS
from xlrod.templates.kit import Book
from xlrod.templates.sections import older

STANDALONE = "-standalone"
_OUR_SHEETS = {
    "taper": ("Taper", "Bench", "Design", "Stress", "Strips", "Mill", "Cane", "Compare"),
    "column": ("Column", "Loads", "Bars", "Section", "Data"),
    "mast": ("Mast", "Options", "Report", "Lists"),
    "sections": older.SHEETS,
}
_SHARED_SHEETS = ("Working", "About", "Calc")
# The taper itself is carried in inches, and is typed again in the new workbook's unit.
_IN_RECORD = (
    "typed_stations typed_dimensions stations dimensions station_unit dimension_unit units length "
    "length_mm"
)


class Carried(NamedTuple):
    template: str
    build: Callable[[], Book]
    changes: dict[str, str]
    values: dict[str, Grid]  # as they were saved in the old workbook
    notes: list[str]


def carried(data: bytes, name: str) -> Carried:
    values = engine.named_values(engine.recalculate(data, name).data)
    made, version = (values.get(key, [[None]])[0][0] for key in ("xlrod_template", "xlrod_format"))
    if not isinstance(made, str):
        raise FileError(f"{name} was not made from an xlrod template.")
    template = made.removesuffix(STANDALONE)
    if template not in _OUR_SHEETS or version != 1:
        raise FileError(f"{name} is already in today's format.")
    inputs = stored_inputs(data, name)
    build: Callable[[], Book]
    if template == "mast":
        build = partial(mast.build, str(values["units"][0][0]).strip().lower() == "metric")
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
    changes = {key: as_setting(grid) for key, grid in inputs.items()}
    return Carried(template, build, changes, engine.named_values(data, name), notes)


def changed_results(old: Carried, new: Mapping[str, Grid]) -> Iterator[tuple[str, object, object]]:
    """Each result's name, with the first of its numbers that differs, before and after."""
    for name, grid in old.values.items():
        if name in old.changes or name not in new or name.startswith("xlrod_"):
            continue
        for before, after in zip(
            *([c for row in g for c in row] for g in (grid, new[name])), strict=False
        ):
            if isinstance(before, float) and not (
                isinstance(after, float) and abs(after - before) <= 1e-6 * abs(before) + 1e-9
            ):
                yield name, before, after
                break


def _filled_rows(grid: Grid) -> int:
    return max((at + 1 for at, row in enumerate(grid) if not all(map(is_blank, row))), default=0)


def _is_carried(name: str, grid: Grid, inputs: Mapping[str, Grid], template: str) -> bool:
    """A blank cell for millimetres, or for ferrules, leaves the new workbook's own default."""
    if template == "taper" and name in _IN_RECORD.split():
        return False
    if name.endswith("_mm") or name == "ferrule_at_typed":
        return _filled_rows(grid) > 0 and name.removesuffix("_mm") not in set(inputs) - {name}
    return True

"""SECTION_SCHEDULE: a whole table of sections in one call."""

import textwrap
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import zip_longest
from typing import Any

import numpy as np

from xlrod.assessment import MAX_TEXT, shortened
from xlrod.errors import InputError, MissingError, WrongTypeError
from xlrod.functions import arguments
from xlrod.functions.cells import Cell, Grid
from xlrod.functions.entries.general import CAUTIONS, assessment_table, frozen
from xlrod.functions.entries.sections import OUTLINE_ROWS, outline_points
from xlrod.functions.spec import Cells, Example, Function, Text
from xlrod.limits import MAX_SECTIONS
from xlrod.options import as_label, as_number, read_options
from xlrod.sections.comparison import DEFAULT_TOLERANCE
from xlrod.sections.properties import REPORTED
from xlrod.sections.rows import (
    DEFAULTS,
    INPUTS,
    display_name,
    known_properties,
    row_section,
    sharp_section,
)
from xlrod.sections.schedule import GENERAL, ORIGINS, ScheduleEntry
from xlrod.sections.schedule_check import NOT_CALCULATED, SHARP, RowResult, assess, check_rows
from xlrod.sections.schedule_units import STEEL_DENSITY, UNKNOWN, ScheduleUnits
from xlrod.validation import choose, require, within

OPTIONS = ("dimension_unit", "length_unit", "force_unit", "density", "tolerance", "selected")
RESULTS = ("table", "assessment", "selected", "outline")
COLUMNS = (
    "NAME",
    "STATUS",
    "BASIS",
    *REPORTED,
    "MASS",
    "KG_PER_M",
    "DIMENSIONS",
    "NOTE",
    "NOTE_CONTINUED",
)
COMPARED = ("OUTCOME", "PROPERTY", "OURS", "STORED", "DIFFERENCE")  # these follow, with `stored`
_SPARE_ROWS = 100
_Rows = list[RowResult | None]


def section_schedule(
    schedule: Grid,
    options: Grid | None = None,
    stored: Grid | None = None,
    result: str = "table",
    cautions: Sequence[Sequence[Any]] = (),
) -> Sequence[Any]:
    result, given = choose("result", result, RESULTS), read_options("options", options, OPTIONS)
    typed = str(given.get("dimension_unit", UNKNOWN))
    units = ScheduleUnits.of(
        typed,
        str(given.get("length_unit", typed)),
        str(given.get("force_unit", "N")),
        as_number("density", given.get("density", STEEL_DENSITY)),
    )
    tolerance = as_number("tolerance", given.get("tolerance", DEFAULT_TOLERANCE))
    within("tolerance", tolerance, 0, 0.1)
    if result in ("selected", "outline"):
        entries = _entries(*frozen(schedule, stored))
        at = _selected([row.entry.name if row else "" for row in entries], given.get("selected", 1))
        (row,) = _checked(entries[at : at + 1], units.dimensions, tolerance)
        if row is None or row.problem:
            raise InputError(row.problem if row else f"Row {at + 1} of the schedule is blank.")
        return _detail(at, row, units) if result == "selected" else _outline(row, units)
    rows = _all_rows(*frozen(schedule, stored), units.dimensions, tolerance)
    if result == "assessment":
        return assessment_table(assess(rows, bool(units.dimensions)), cautions)
    headings = COLUMNS + COMPARED * bool(stored)
    return [headings, *(_line(row, units, headings) for row in rows)]


# A workbook asks for several results of one schedule.
@lru_cache(maxsize=1)
def _all_rows(schedule: Any, stored: Any, unit: str | None, tolerance: float) -> _Rows:
    return _checked(_entries(schedule, stored), unit, tolerance)


@lru_cache(maxsize=1)
def _entries(schedule: Any, stored: Any) -> _Rows:
    """Not yet calculated, and None for a blank row."""
    cells = _records("schedule", schedule, ("Name", "Profile", *INPUTS))
    files = _records("stored", stored, ("Origin", *REPORTED)) if stored else []
    require(len(cells) <= MAX_SECTIONS + _SPARE_ROWS, f"schedule has over {MAX_SECTIONS:,} rows.")
    require(len(files) <= len(cells), "stored has more rows than schedule.")
    return [_entry(own, file or {}) for own, file in zip_longest(cells, files)]


def _checked(rows: _Rows, unit: str | None, tolerance: float) -> _Rows:
    done = iter(check_rows([row.entry for row in rows if row and not row.problem], unit, tolerance))
    return [next(done) if row and not row.problem else row for row in rows]


def _records(name: str, grid: Grid, names: Iterable[str]) -> list[dict[str, Cell]]:
    """The filled cells of each row, by the first row's headings. A unit in brackets is a label."""
    bare = (as_label(heading).partition("(")[0].strip() or None for heading in grid[0])
    pairs = [(heading, at) for at, heading in enumerate(bare) if heading]
    places = read_options(f"the first row of {name}", pairs, names)
    for at, heading in enumerate(grid[0]):
        if heading is None and any(row[at] is not None for row in grid):
            raise MissingError(f"Column {at + 1} of {name} has values, but no heading.")
    return [{key: row[at] for key, at in places.items() if row[at] is not None} for row in grid[1:]]


def _entry(cells: dict[str, Cell], file: dict[str, Cell]) -> RowResult | None:
    name, profile = (as_label(cells.get(key)) for key in ("Name", "Profile"))
    if not (cells or file):
        return None
    try:
        if not cells:
            raise MissingError("A section of the file is gone from the schedule.")
        inputs = {key: arguments.number(key, cells[key]) for key in cells if key in INPUTS}
        values = {key: arguments.number(key, file[key]) for key in file if key in REPORTED}
        origin = choose("Origin", as_label(file.get("Origin")), ORIGINS) if file else ""
    except InputError as error:
        outcome = NOT_CALCULATED * bool(file)
        return RowResult(ScheduleEntry(name, profile, {}), str(error), outcome=outcome)
    return RowResult(ScheduleEntry(name, profile, inputs, values, origin))


def _line(row: RowResult | None, units: ScheduleUnits, headings: Sequence[str]) -> list[Cell]:
    if row is None:
        return [""] * len(headings)
    cells: dict[str, Any] = {"STATUS": shortened(row.problem) or "OK", "OUTCOME": row.outcome}
    cells["NAME"] = shortened(row.entry.name)
    if not row.problem:
        cells |= units.converted(row.values) | {"BASIS": row.basis}
        cells["DIMENSIONS"] = _dimensions(row.entry)
        cells |= zip(("MASS", "KG_PER_M"), _masses(row, units), strict=False)
        # Excel takes no more than 255 characters in one cell of a macro's array.
        parts = textwrap.wrap(row.note, MAX_TEXT) if len(row.note) > MAX_TEXT else [row.note]
        cells |= {"NOTE": parts[0], "NOTE_CONTINUED": shortened(" ".join(parts[1:]))}
    if row.difference:
        name, size = row.difference
        ours, theirs = (
            units.converted({name: v[name]})[name] for v in (row.ours, row.entry.stored)
        )
        cells |= {"PROPERTY": name, "OURS": ours, "STORED": theirs, "DIFFERENCE": size}
    return [cells.get(heading, "") for heading in headings]


def _masses(row: RowResult, units: ScheduleUnits) -> tuple[float, ...]:
    return ("AREA" in row.values and units.masses(row.values["AREA"])) or ()


def _dimensions(entry: ScheduleEntry) -> str:
    if entry.origin == GENERAL:
        return "general"
    given = entry.inputs
    sizes = (f"{k} {given[k]:.6g}" for k in INPUTS if k in given and given[k] != DEFAULTS.get(k))
    return shortened(f"{display_name(entry.profile)}: {', '.join(sizes)}")


def _selected(names: list[str], choice: Cell) -> int:
    """By name, or else by the row's number."""
    wanted, folded = as_label(choice).casefold(), [name.casefold() for name in names]
    if wanted in folded:
        return folded.index(wanted)
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    raise WrongTypeError("No row of the schedule has that name.")


def _detail(at: int, row: RowResult, units: ScheduleUnits) -> list[list[Any]]:
    """Each property as it is reported, as GeniE computes it if that differs, and as stored."""
    sharp: dict[str, float] = {}
    if row.basis != SHARP and row.ours:
        with suppress(InputError):
            sharp = known_properties(sharp_section(row.entry.profile, row.entry.inputs))
    kinds = [units.converted(values) for values in (row.values, sharp, row.entry.stored)]
    lines = ([name, *(values.get(name, "") for values in kinds)] for name in REPORTED)
    return [["ROW", at + 1, "", ""], *lines]


def _outline(row: RowResult, units: ScheduleUnits) -> Any:
    if not row.ours:
        return np.zeros((OUTLINE_ROWS, 4))
    return outline_points(row_section(row.entry.profile, row.entry.inputs)) * units.factor


ENTRIES = (
    Function(
        name="SECTION_SCHEDULE",
        kernel=section_schedule,
        help="The properties of a whole table of sections, under a row of headings. A row with "
        "radii has its real shape, and any other has GeniE's figures",
        args=(
            Cells(
                "schedule",
                "length",
                "Headings such as Name, Profile, HZ, TY and RI, with a section in each row below. "
                'A profile may be a designation such as "IPE 300"',
            ),
            Cells("options", "", f"Two columns of names and values: {', '.join(OPTIONS)}"),
            Cells(
                "stored", "", "A file's own figures, row for row, under Origin, AREA, IY and so on"
            ),
            Text("result", "", "What to return; the last two are for the selected row", RESULTS),
            CAUTIONS,
        ),
        unit="powers of length_unit",
        # The area of a tube 500 across with a wall of 20, as GeniE gives it.
        example=Example(
            ([["Name", "Profile", "DY", "T"], ["Leg", "pipe", 500, 20]],),
            [["NAME", "STATUS", "BASIS", "AREA"], ["Leg", "OK", "GeniE", 30159.29]],
        ),
        returns="table",
    ),
)

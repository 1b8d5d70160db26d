"""A table of sections, with a header row and one section in each row below it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path

from xlrod.errors import FileError, InputError
from xlrod.limits import MAX_SECTIONS
from xlrod.readers.sections import genie_report
from xlrod.readers.sections.steel_headings import steel_header
from xlrod.readers.sections.steel_rows import BLANKS, SteelRows
from xlrod.readers.tables import TOTALS, Header, Page, Row, find_header, normalise_label, read_pages
from xlrod.sections.profiles import DIMENSIONS
from xlrod.sections.properties import POWERS
from xlrod.sections.rolled import RADII
from xlrod.sections.rows import INPUTS, standard_profile
from xlrod.sections.schedule import Schedule, ScheduleEntry
from xlrod.units.systems import length_unit
from xlrod.units.table import LENGTHS
from xlrod.wording import counted, listed

# The headings of steel tables, and the dimensions that each fills in each profile.
_BOTH_FLANGES: dict[str, tuple[str, ...]] = {"B": ("BT", "BB"), "TF": ("TT", "TB")}
_ONE_WIDTH = {"B": ("BY",), "TF": ("TT", "TB")}
_ONE_SIDED: dict[str, tuple[str, ...]] = {"B": ("BY",), "TF": ("TZ",)}
_DIMENSIONS_BY_HEADING = {
    **dict.fromkeys(("i", "unsym_i", "bar"), _BOTH_FLANGES),
    **dict.fromkeys(("box", "double_bottom"), _ONE_WIDTH),
    **dict.fromkeys(("channel", "l"), _ONE_SIDED),
}
_LENGTHS = (*DIMENSIONS, *RADII.keys() - {"SLOPE"}, *_ONE_SIDED)
_NUMBERS = (*INPUTS, *_ONE_SIDED)
_COLUMNS = {name: [name] for name in _NUMBERS} | {
    "HZ": ["HZ", "h"],
    "TY": ["TY", "tw"],
    "DY": ["DY", "OD"],
    "T": ["T", "WT"],
    "name": ["name", "section", "section name"],
    "profile": ["profile", "type", "shape", "section type"],
    "unit": ["unit", "units"],
}
_GENIE_SYMBOL = r"(HZ|DY|TY|B[TB]A?|TT|TB|BY|TZ|SF[YZ]|POSWEB)(?![a-z])"
_MOST_COLUMNS = 16  # that a note names
_UNSTATED = ("", "-", "l")  # L is what a schedule of ours shows for an unknown unit


def read_schedule(path: Path) -> Schedule:
    pages = read_pages(path)
    if report := next(filter(None, map(genie_report.read_report, pages)), None):
        return replace(report, source=str(path))
    # A table with GeniE's symbols is read by those, and any other as a steel table.
    headers = [found for page in pages if (found := _header(page))]
    steel = (
        [] if headers else [SteelRows(one, path.stem) for one in map(steel_header, pages) if one]
    )
    if not headers and not steel:
        raise FileError(
            f'{path} has no header row with "Profile" and dimensions such as HZ or h, or DY or '
            "OD, and is not a Sesam model."
        )
    notes: list[str] = []
    rows: list[tuple[ScheduleEntry, dict[str, str]]] = []
    for header in headers:
        notes += header.page.notes + [f"Read {header.page.name}."] * (len(headers) > 1)
        rows += islice(_rows(header, notes), MAX_SECTIONS + 1)
    seen = dict.fromkeys(unit for _, units in rows for unit in units.values())
    for table in steel:
        table.read()
        seen |= table.units
    rows += _steel_sections(steel, pages, notes)
    left_out = list({(r.name, r.reason): r for table in steel for r in table.left_out}.values())
    if len(rows) > MAX_SECTIONS:
        raise FileError(f"{path} has more than the limit of {MAX_SECTIONS:,} sections.")
    if left_out and not rows:
        first = left_out[0]
        raise FileError(f"{path}, line {first.line}: {first.name} cannot be read. {first.reason}")
    if not rows:
        raise FileError(f"{path} has a header, but no sections below it.")
    unit = _common_unit(list(seen), path, notes)
    entries = [_converted(entry, units, unit) if unit else entry for entry, units in rows]
    return Schedule(
        entries, unit, str(path), notes, unsupported=left_out, cautions=_cautions(steel)
    )


def _common_unit(seen: list[str], path: Path, notes: list[str]) -> str | None:
    stated = [unit for unit in seen if unit]
    if len(stated) > 1 and "" in seen:
        raise FileError(
            f"{path} mixes {' and '.join(stated)}, so each dimension needs a unit, as in HZ (mm)."
        )
    if not stated:
        notes.append("The table states no unit of length, as in HZ (mm).")
        return None
    if len(seen) > 1:
        how = "converted to" if len(stated) > 1 else "taken to be in"
        notes.append(f"The other dimensions are {how} {stated[0]}, the first unit that is stated.")
    return stated[0]


def _steel_sections(
    tables: list[SteelRows], pages: list[Page], notes: list[str]
) -> Iterator[tuple[ScheduleEntry, dict[str, str]]]:
    """A workbook often lists its sections twice, on a sheet of all and on one for each family."""
    earlier: set[str] = set()
    repeated = 0
    for table in tables:
        page, keys = table.header.page, [f"{e.name} {e.inputs}" for e, _ in table.sections]
        fresh = [one for one, key in zip(table.sections, keys, strict=True) if key not in earlier]
        earlier.update(keys)
        notes += page.notes + _skipped_note(page, table.skipped)
        repeated += len(keys) - len(fresh)
        for entry, unit in fresh:
            yield entry, dict.fromkeys([*entry.inputs.keys() - {"SLOPE"}, *entry.stored], unit)
    if repeated:
        notes.append(f"Later sheets repeat {counted(repeated, 'section')}, each taken only once.")
    for sentence, items, most in (
        ("Took {}.", [item for table in tables for item in table.taken], None),
        ("Compared {}.", [item for table in tables for item in table.compared], None),
        (
            "These columns are not read: {}.",
            [c for t in tables for c in t.header.unread],
            _MOST_COLUMNS,
        ),
    ):
        if distinct := list(dict.fromkeys(items)):
            notes.append(
                sentence.format(listed(distinct, most=most) if most else "; ".join(distinct))
            )
    if tables:
        read = [table.header.page.name for table in tables]
        notes += [
            f"{page.name} has no table of sections." for page in pages if page.name not in read
        ]


def _cautions(tables: list[SteelRows]) -> list[str]:
    """Where a table prints its properties, the comparison shows whether the radii matter."""
    sharp = [e.name for table in tables for e in table.lacking_radii if "IY" not in e.stored]
    if not sharp:
        return []
    return [
        f"The table gives no radii for {listed([name[:30] for name in sharp], most=3)}, so the "
        "corners are taken as sharp and the flanges as parallel. That can change a "
        "property by 20%. "
        "Enter RI, RO and any SLOPE."
    ]


def _header(page: Page) -> Header | None:
    symbols = (text for row in page.rows[:200] for text in row.texts)
    if not any(re.match(_GENIE_SYMBOL, text, re.IGNORECASE) for text in symbols):
        return None  # a steel table's h and H, or t and T, would be taken for one column twice
    found = (find_header(page, _COLUMNS, ("profile", first)) for first in ("HZ", "DY"))
    header = min(filter(None, found), key=lambda header: header.first, default=None)
    return header if header and _has_genie_symbols(header) else None


def _has_genie_symbols(header: Header) -> bool:
    headings = (header.row.text(at) for at in header.columns.values())
    return any(re.match(_GENIE_SYMBOL, heading, re.IGNORECASE) for heading in headings)


def _rows(header: Header, notes: list[str]) -> Iterator[tuple[ScheduleEntry, dict[str, str]]]:
    """Each section, with the unit of each of its dimensions."""
    page, columns = header.page, header.columns
    used = columns.values()
    unread = [text for index, text in enumerate(header.row.texts) if text and index not in used]
    if unread:
        notes.append(f"These columns are not read: {', '.join(unread)}.")
    units = {
        name: _unit(page, header.row, header.units[name], f"The unit of {name}")
        for name in _LENGTHS
        if name in columns
    }
    skipped = []
    for row in header.data():
        name, profile = row.text(columns.get("name")), row.text(columns["profile"])
        filled = [key for key in _NUMBERS if row.text(columns.get(key)).lower() not in BLANKS]
        if not profile and (not filled or normalise_label(name) in TOTALS):
            skipped += [row.number] * bool(name)
            continue
        inputs = {key: page.number(row, columns[key], key) for key in filled}
        row_unit = _unit(page, row, row.text(columns.get("unit")), "The unit")
        in_use = {key: units[key] or row_unit for key in filled if key in units}
        if row_unit and set(in_use.values()) - {row_unit}:
            raise page.error(row, f"its unit is {row_unit}, but the header gives another.")
        profile = _standard_profile(profile)
        for heading in [key for key in _ONE_SIDED if key in inputs]:
            value, unit = inputs.pop(heading), in_use.pop(heading)
            # A pipe has neither, and its row of the workbook reports the value as an error.
            for key in _DIMENSIONS_BY_HEADING.get(profile, _ONE_SIDED)[heading]:
                if key in inputs:
                    raise page.error(row, f"it has both {heading} and {key}; clear one.")
                inputs[key], in_use[key] = value, unit
        yield ScheduleEntry(name or f"Row {row.number}", profile, inputs), in_use
    notes += _skipped_note(page, skipped)


def _skipped_note(page: Page, rows: list[int]) -> list[str]:
    others = f", and so are {len(rows) - 1} more" * (len(rows) > 1)
    return [f"{page.where(row)} is left out as it is not a section{others}." for row in rows[:1]]


def _unit(page: Page, row: Row, text: str, name: str) -> str:
    try:
        return "" if text.lower() in _UNSTATED else length_unit(text, name)
    except InputError as error:
        raise page.error(row, str(error)) from None


def _standard_profile(profile: str) -> str:
    try:
        return standard_profile(profile)
    except InputError:
        return profile  # its row of the workbook says what is wrong


def _converted(entry: ScheduleEntry, units: dict[str, str], target: str) -> ScheduleEntry:
    def scaled(values: Mapping[str, float], powers: Mapping[str, int]) -> dict[str, float]:
        ratios = {name: LENGTHS[units.get(name) or target] / LENGTHS[target] for name in values}
        return {
            name: float(f"{value * ratios[name] ** powers.get(name, 1):.15g}")
            for name, value in values.items()
        }

    return replace(entry, inputs=scaled(entry.inputs, {}), stored=scaled(entry.stored, POWERS))

"""The table of sections in a GeniE report, whose descriptions give the shapes and dimensions."""

import re
from contextlib import suppress

from xlrod.errors import FileError, InputError
from xlrod.limits import MAX_SECTIONS
from xlrod.number_parsing import parse_number
from xlrod.readers.sections.steel_headings import parse_unit
from xlrod.readers.tables import Header, Page, Row, find_header
from xlrod.sections.profiles import profile_name
from xlrod.sections.properties import POWERS, STORED
from xlrod.sections.schedule import PRINTED, Schedule, ScheduleEntry, UnsupportedSection
from xlrod.units.table import LENGTHS

_COLUMNS = {"name": ["name"], "description": ["description"]} | {name: [name] for name in STORED}
_ONE_SIDED = {"h": "HZ", "w": "BY", "wt": "TY", "ft": "TZ"}
_LAYOUTS = {
    "box": {"h": "HZ", "w": "BY", "wt": "TY", "ft": "TT TB"},
    "i": {"h": "HZ", "w": "BT BB", "wt": "TY", "ft": "TT TB"},
    "channel": _ONE_SIDED,
    "l": _ONE_SIDED,
    "bar": {"h": "HZ", "w": "BT BB"},
    "pipe": {"d": "DY", "t": "T"},
}
_KIND = re.compile(r"(?i)(.*?section)\b")
_SIZE = re.compile(r"(\w+) *= *([-+.\deE]+) *([a-z]+(?![a-z]* *=))?")


def read_report(page: Page) -> Schedule | None:
    """None for any other page."""
    if not any(_KIND.match(t) and _SIZE.search(t) for row in page.rows[:200] for t in row.texts):
        return None
    header = find_header(page, _COLUMNS, ("name", "description", "AREA"))
    if header is None:
        return None
    stated = parse_unit(header.units["AREA"])
    unit = stated.word if stated and stated.word in LENGTHS else None
    entries, left_out = [], []
    for row in header.data():
        name = row.text(header.columns["name"])
        if found := _shape(row.text(header.columns["description"]), unit):
            entries.append(ScheduleEntry(name, *found, _stored(header, row, unit), PRINTED))
        else:
            reason = "Its description does not give a shape with all of its dimensions."
            left_out.append(UnsupportedSection(name, "row", row.number, reason))
    if len(entries) > MAX_SECTIONS:
        raise FileError(f"{page.name} has more than the limit of {MAX_SECTIONS:,} sections.")
    note = f"Read as a GeniE report, with lengths in {unit or 'a unit that is not stated'}."
    return Schedule(entries, unit, page.name, [*page.notes, note], unsupported=left_out)


def _shape(description: str, unit: str | None) -> tuple[str, dict[str, float]] | None:
    kind, sizes = _KIND.match(description), _SIZE.findall(description)
    with suppress(InputError):
        layout = _LAYOUTS.get(profile := profile_name(kind[1] if kind else ""), {})
        if not layout or {key for key, *_ in sizes} != set(layout):
            return None
        inputs: dict[str, float] = {}
        for key, number, own in sizes:
            if own and not (unit and own in LENGTHS):
                return None
            factor = LENGTHS[own] / LENGTHS[unit] if own and unit else 1
            inputs |= dict.fromkeys(layout[key].split(), factor * parse_number(number, key, "."))
        return profile, inputs
    return None


def _stored(header: Header, row: Row, unit: str | None) -> dict[str, float]:
    stored = {}
    for name in STORED:
        if row.text(header.columns.get(name)):
            own = parse_unit(header.units[name])
            factor = own.size / LENGTHS[unit] ** POWERS[name] if own and unit else 1
            # A figure of 0 cannot be compared as a fraction of itself.
            if value := header.page.number(row, header.columns[name], name):
                stored[name] = factor * value
    return stored

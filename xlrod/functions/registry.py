"""The one list of spreadsheet functions."""

from xlrod.functions.entries import (
    columns,
    general,
    masts,
    members,
    rod_building,
    rods,
    section_schedule,
    sections,
    tapers,
    units,
)
from xlrod.functions.spec import Function

FUNCTIONS: dict[str, Function] = {}

CATEGORIES: dict[str, tuple[Function, ...]] = {
    "Rods": rods.ENTRIES + tapers.ENTRIES + rod_building.ENTRIES,
    "Masts": masts.ENTRIES,
    "Sections": sections.ENTRIES + section_schedule.ENTRIES + units.ENTRIES,
    "Columns": columns.ENTRIES + members.ENTRIES,
    "General": (general.why_entry(FUNCTIONS),),
}

FUNCTIONS.update((entry.name, entry) for entries in CATEGORIES.values() for entry in entries)

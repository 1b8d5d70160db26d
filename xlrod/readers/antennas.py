"""A table of antennas, with a row for each."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xlrod.errors import FileError
from xlrod.mast.model import MAX_ANTENNAS, Antenna, NamedAntenna
from xlrod.mast.units import MastUnits
from xlrod.readers.tables import TOTALS, Header, Row, find_header, normalise_label, read_pages
from xlrod.units import factors as f
from xlrod.wording import counted, listed

_HEADINGS = {
    "name": ("name", "names", "antenna", "antennas", "antenna names", "antenna name", "model"),
    "area": ("area", "areas", "wind area", "projected area", "effective area", "epa", "flat area"),
    "height": ("height", "heights", "height above bearing", "height above the bearing"),
    "weight": ("weight", "weights", "mass"),
    "force": ("force", "forces", "maker's force", "wind force"),
    "force_speed": ("force speed", "force speeds", "maker's speed", "at speed"),
    "area_kind": ("area kind", "area kinds", "kind of area"),
    "offset": ("offset", "offsets"),
    "pull": ("pull", "pulls", "wire pull"),
}
_QUANTITIES = {
    "area": "area", "height": "height", "weight": "weight", "force": "force",
    "force_speed": "speed", "offset": "height", "pull": "force",
}  # fmt: skip
_KINDS = {
    "projectedarea": "projected",
    "effectivearea": "effective",
    "epa": "epa",
    "flatarea": "flat",
}
_FOOT, _POUND = f.METRES_PER_FOOT, f.NEWTONS_PER_POUND
# The size of each unit in US units, by its spellings.
_UNITS = {
    "area": {"ft2 ft² sqft sf": 1.0, "m2 m² sqm": _FOOT**-2, "in2 in² sqin": 1 / 144},
    "height": {
        "ft feet foot": 1.0, "in inch inches": 1 / 12, "m": 1 / _FOOT, "cm": 0.01 / _FOOT,
        "mm": 0.001 / _FOOT,
    },
    "weight": {"lb lbs": 1.0, "kg": 1 / f.KG_PER_POUND},
    "force": {"lb lbs lbf": 1.0, "n": 1 / _POUND, "kn": 1000 / _POUND, "kgf": 1 / f.KG_PER_POUND},
    "speed": {"mph": 1.0, "kmh kph": 1 / f.KMH_PER_MPH, "ms": 3.6 / f.KMH_PER_MPH},
}  # fmt: skip
_REMARKS = ("note", "notes", "remark", "remarks", "comment", "comments", "band", "bands", "no")


@dataclass(frozen=True)
class AntennaTable:
    antennas: list[NamedAntenna]
    notes: list[str]
    cautions: list[str]


def read_antenna_table(path: Path, units: MastUnits) -> AntennaTable:
    """The antennas in `units`, which also stand for any column that states none."""
    pages = read_pages(path)
    found = [find_header(page, _HEADINGS, ["height"]) for page in pages]
    headers = [header for header in found if header]
    if not headers:
        raise FileError(f'{path} has no header row with "height", and "area" or "force".')
    if len(headers) > 1:
        raise FileError(f"{path} has antennas on {len(headers)} sheets; keep only one of them.")
    (header,) = headers
    page, columns = header.page, header.columns
    if not columns.keys() & {"area", "force"}:
        raise page.error(header.row, 'there is no column "area" or "force".')
    scales = {key: _scale(header, key, units) for key in columns if key in _QUANTITIES}
    rows = list(header.data())
    has_total = len(rows) > 1 and normalise_label(rows[-1].text(columns.get("name"))) in TOTALS
    total = rows.pop() if has_total else None
    if not 0 < len(rows) <= MAX_ANTENNAS:
        raise FileError(f"{path} has {len(rows):,} antennas, but must have 1 to {MAX_ANTENNAS}.")

    taken = [f'"{header.row.text(at)}" as {key.replace("_", " ")}' for key, at in columns.items()]
    notes = [*page.notes, f"Read {counted(len(rows), 'antenna')}, taking {listed(taken)}."]
    if total:
        notes.append(f"{page.where(total.number)} is a total, and was left out.")
    if unstated := [key for key in scales if not header.units[key]]:
        assumed = (
            f"{key.replace('_', ' ')} in {units.label(_QUANTITIES[key])}" for key in unstated
        )
        notes.append(f"With no unit in the heading, took {listed(assumed)}.")
    cautions = []
    if others := [other.name for other in pages if other is not page]:
        cautions.append(f"No antennas were read from {listed(others, most=3)}. Add any by hand.")
    width = max(len(row.cells) for row in rows)
    for at in sorted(set(range(width)) - set(columns.values())):
        title, texts = header.row.text(at), [row.text(at) for row in rows]
        left_out = f'The column "{title or at + 1}" of {path.name} was left out.'
        if any(text[:1].isdigit() for text in texts) and normalise_label(title) not in _REMARKS:
            cautions.append(
                f"{left_out} If its numbers are loads, enter them in the antenna table."
            )
        elif any(texts):
            notes.append(left_out)
    return AntennaTable([_antenna(header, row, scales) for row in rows], notes, cautions)


def _scale(header: Header, key: str, units: MastUnits) -> float:
    stated, quantity = header.units[key], _QUANTITIES[key]
    if not stated:
        return 1.0
    for spellings, size in _UNITS[quantity].items():
        if normalise_label(stated) in spellings.split():
            return size * units.scale(quantity)
    known = listed((spellings.split()[0] for spellings in _UNITS[quantity]), "or")
    raise header.page.error(header.row, f'the unit of {key} is "{stated}", but must be {known}.')


def _antenna(header: Header, row: Row, scales: dict[str, float]) -> NamedAntenna:
    page, columns = header.page, header.columns
    values: dict[str, Any] = {}
    for key, scale in scales.items():
        if row.text(columns[key]) not in ("", "-", "–") or key == "height":
            values[key] = float(f"{page.number(row, columns[key], f'The {key}') * scale:.12g}")
    title = normalise_label(header.row.text(columns.get("area")))
    by_heading = next((kind for start, kind in _KINDS.items() if title.startswith(start)), None)
    kind = row.text(columns.get("area_kind")) or (by_heading if "area" in values else None)
    return NamedAntenna(row.text(columns.get("name")) or None, Antenna(**values, area_kind=kind))

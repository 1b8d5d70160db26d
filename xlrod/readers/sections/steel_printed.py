"""The properties that a steel table prints, under our names and in the unit of its dimensions."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import median

from xlrod.errors import FileError, InputError
from xlrod.readers.sections.steel_headings import PRINTED as PRINTED_KEYS
from xlrod.readers.sections.steel_headings import Column, SteelHeader
from xlrod.readers.tables import Row
from xlrod.sections.properties import POWERS
from xlrod.sections.rows import has_radii, known_properties, row_section
from xlrod.sections.schedule import PRINTED, ScheduleEntry
from xlrod.units.table import LENGTHS

_SAMPLE = 15  # rows, which settle the multiple of a column that states no unit
_Figures = dict[str, tuple[float, Column]]


def with_printed(
    header: SteelHeader, sections: Sequence[tuple[Row, ScheduleEntry, str]]
) -> tuple[list[ScheduleEntry], list[str]]:
    """Each section comes with its row and its unit. Returns them, and the columns compared."""
    figures = [_figures(header, row, entry) for row, entry, _ in sections]
    ratios: dict[Column, list[float]] = {}
    for (_, entry, unit), found in zip(sections, figures, strict=True):
        bare = {k: v for k, v in found.items() if not (unit and v[1].unit.word)}
        if any(len(ratios.get(column, ())) < _SAMPLE for _, column in bare.values()):
            with suppress(InputError):
                ours = known_properties(row_section(entry.profile, entry.inputs))
                for name, (value, column) in bare.items():
                    ratios.setdefault(column, []).extend(
                        [ours[name] / value] if ours.get(name) else []
                    )
    # Dimensions in mm often stand beside properties in cm, or in millions, with nothing to say so.
    multiples = {c: 10.0 ** round(math.log10(median(r))) for c, r in ratios.items() if r}
    entries = []
    compared: dict[str, None] = {}
    for (_, entry, unit), found in zip(sections, figures, strict=True):
        stored = {}
        for name, (value, column) in found.items():
            is_stated = unit and column.unit.word
            factor = (
                column.unit.size / LENGTHS[unit] ** POWERS[name]
                if is_stated
                else multiples.get(column)
            )
            if factor:
                stored[name] = float(f"{value * factor:.12g}")
                times = "" if is_stated or factor == 1 else f" (× {factor:g})"
                compared[f"{column.heading}{times} with {name}"] = None
        entries.append(replace(entry, stored=stored, origin=PRINTED) if stored else entry)
    return entries, list(compared)


def _figures(header: SteelHeader, row: Row, entry: ScheduleEntry) -> _Figures:
    found: _Figures = {}
    for key in PRINTED_KEYS:
        for column in header.columns.get(key, ()):
            # One significant digit says too little to compare.
            if re.fullmatch(
                r"[\d.,\s]+(?:[eE][-+]?\d+)?", text := row.text(column.at)
            ) and not re.fullmatch(r"0?[.,]0*\d|\d", text):
                with suppress(FileError):
                    if value := header.page.number(row, column.at, key):
                        found.setdefault(key, (value, column))
    # The major axis is x in America, Australia and India, and y in Europe.
    major, minor = "xy" if "Ix" in header.columns else "yz"
    for axis in "xy":
        pair = [found[key] for key in (f"Z{axis}", f"S{axis}") if key in found]
        if len(pair) == 2 and pair[0][1].unit == pair[1][1].unit:  # the codes swap these letters
            found.setdefault(f"Wp{axis}", max(pair))
    keys = {
        "AREA": ["A"],
        "IY": [f"I{major}", "I"],
        "IZ": [f"I{minor}"],
        "WPY": [f"Wp{major}", "Wp"],
        "WPZ": [f"Wp{minor}"],
    }
    # Without the real fillets, the torsion constants are of another section.
    if entry.profile == "pipe" or (
        has_radii(entry.profile, entry.inputs) and entry.inputs.get("RI", entry.profile == "hss")
    ):
        keys["IX"] = ["J"]
        if not entry.inputs.get("SLOPE"):  # tables differ by a fifth in IW for tapered flanges
            keys["IW"] = ["Cw" if "Cw" in header.columns else "Iw"]
    return {
        name: next(found[key] for key in listed if key in found)
        for name, listed in keys.items()
        if any(key in found for key in listed)
    }

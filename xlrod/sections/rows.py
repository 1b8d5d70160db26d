"""One row of a schedule as a section: GeniE's where the corners are sharp, and otherwise exact."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from xlrod.errors import InputError
from xlrod.geometry.rounded import RoundedOutline
from xlrod.sections import rolled, torsion
from xlrod.sections.profiles import INPUTS as GENIE_INPUTS
from xlrod.sections.profiles import PROFILES, from_row, profile_name
from xlrod.sections.properties import CAUTION, GEOMETRIC, PROPERTIES, WARPING
from xlrod.sections.rolled import RADII, TAKES, Inputs
from xlrod.sections.section import Section

INPUTS = GENIE_INPUTS | RADII
HSS = "hss"  # a box with AISC's corner radii and torsion constants
DEFAULTS = {"SFY": 1, "SFZ": 1, "POSWEB": -1}
_FOR_WARPING = ("AREA", "IY", "IZ", "CY")
_CHORDS = 12  # in an arc of the drawing
_SHEAR = ("SHARY", "SHARZ", "SHCENY", "SHCENZ")
_FROM_GENIE = f"{', '.join(_SHEAR)}: GeniE's figures, for sharp corners."
_UNRESTRAINED = "WYMIN, WZMIN, WPY, WPZ: hold only where the angle cannot bend sideways."


class ValidRow(NamedTuple):
    shape: str  # a key of PROFILES
    is_aisc: bool
    inputs: Inputs
    sharp: Section
    outline: RoundedOutline | None  # None where the corners are sharp


def standard_profile(word: str) -> str:
    return HSS if word.strip().lower() == HSS else profile_name(word)


def display_name(profile: str) -> str:
    """In lower case, i and l are hard to tell apart."""
    return profile.upper() if len(profile) == 1 or profile == HSS else profile


def has_radii(profile: str, inputs: Inputs) -> bool:
    return profile == HSS or any(inputs.get(name) for name in ("RI", "RO", "RB", "SLOPE"))


def sharp_section(profile: str, inputs: Inputs) -> Section:
    """What GeniE computes for the row, whatever its radii."""
    sizes = {name: value for name, value in inputs.items() if name not in RADII}
    return from_row("box" if profile == HSS else profile, sizes)


def row_section(profile: str, inputs: Inputs) -> Section:
    """`inputs` are the row's filled cells. The section has IW wherever a formula gives it."""
    row = valid_row(profile, inputs)
    if row.outline is None:
        warping = torsion.warping(row.shape, inputs, {k: float(row.sharp[k]) for k in _FOR_WARPING})
        return row.sharp if warping is None else row.sharp.with_values({WARPING: warping})
    ((values, note),) = calculate([row])
    found: dict[str, Any] = {**values, CAUTION: note}
    return Section(found, partial(row.outline.polygons, _CHORDS))


def valid_row(word: str, inputs: Inputs) -> ValidRow:
    profile = standard_profile(word)
    sharp, shape = sharp_section(profile, inputs), "box" if profile == HSS else profile
    for name in RADII:
        if inputs.get(name) and name not in TAKES.get(shape, ()):
            title = PROFILES[shape].title
            raise InputError(f"{name} is {inputs[name]:.8g}, but must be blank for {title}.")
    if profile == HSS and not (inputs.get("RO") or inputs.get("RI")):
        inputs = {**inputs, **rolled.corner_radii("AISC", inputs["TY"])}
    outline = rolled.outline(shape, inputs) if has_radii(profile, inputs) else None
    return ValidRow(shape, profile == HSS, inputs, sharp, outline)


def calculate(rows: Sequence[ValidRow]) -> list[tuple[dict[str, float], str]]:
    """Each row's properties and its note. Rows of one kind are calculated together, for speed."""
    kinds: dict[tuple[str, bool], list[int]] = {}
    for at, row in enumerate(rows):
        kinds.setdefault((row.shape, row.outline is None), []).append(at)
    results = {}
    for (shape, is_sharp), places in kinds.items():
        group = [rows[at] for at in places]
        found = _sharp_results(shape, group) if is_sharp else _rounded_results(group)
        for at, row, (values, note) in zip(places, group, found, strict=True):
            if (warping := torsion.warping(shape, row.inputs, values)) is not None:
                values[WARPING] = warping
            results[at] = values, note
    return [results[at] for at in range(len(rows))]


def known_properties(section: Section) -> dict[str, float]:
    """All that the section has, without a torsion constant that GeniE's formula cannot give."""
    values = {}
    for name in (*section, WARPING):
        with suppress(InputError):
            values[name] = float(section[name])
    return values


def _by_row(section: Section, names: Iterable[str]) -> list[dict[str, float]]:
    columns = {name: np.ravel(section[name]).tolist() for name in names}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _sharp_results(shape: str, rows: list[ValidRow]) -> Iterator[tuple[dict[str, float], str]]:
    build, _, dimensions, options = PROFILES[shape]
    arrays = {
        name.lower(): np.array([row.inputs.get(name, DEFAULTS.get(name)) for row in rows], float)
        for name in dimensions + options
    }
    section = build(**arrays)
    return zip(_by_row(section, PROPERTIES), np.ravel(section[CAUTION]).tolist(), strict=True)


def _rounded_results(rows: list[ValidRow]) -> Iterator[tuple[dict[str, float], str]]:
    geometry = rolled.geometric_properties([row.outline for row in rows if row.outline])
    for row, values in zip(rows, _by_row(Section({**geometry}, list), GEOMETRIC), strict=True):
        notes = [_UNRESTRAINED] * (row.shape == "l")
        if row.shape == "box":
            values |= torsion.hollow_torsion(row.inputs, aisc=row.is_aisc)
        elif constant := torsion.open_torsion(row.shape, row.inputs):
            values["IX"] = constant
        else:
            notes.append("IX: not given, as the tables' formula does not cover these proportions.")
        if row.inputs.get("SLOPE"):
            notes.append("IW: can be 10% too high, as its formula is for parallel flanges.")
        else:
            values |= {name: float(row.sharp[name]) for name in _SHEAR}
            notes.append(_FROM_GENIE)
        yield values, " ".join(notes)

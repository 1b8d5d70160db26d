"""Steel sections by the names under which they are sold."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from xlrod.errors import InputError, WrongTypeError
from xlrod.sections.catalogue import ROLLED
from xlrod.sections.properties import GEOMETRIC, POWERS, WARPING
from xlrod.sections.rolled import corner_radii
from xlrod.sections.rows import HSS, known_properties, row_section
from xlrod.units.systems import length_unit
from xlrod.units.table import LENGTHS

NAMED = (*GEOMETRIC, "IX", "WXMIN", WARPING)
_SPELLINGS = {"INP": "IPN", "UNP": "UPN"}
_SIZE = r"(\d{1,4}(?:\.\d+)?)"
_HOLLOW = re.compile(
    rf"(CHS|SHS|RHS)?{_SIZE}[X/]{_SIZE}(?:[X/]{_SIZE})?(CHS|SHS|RHS)?"
    r"(?:(HOT|COLD)(?:FINISHED|FORMED|ROLLED)?)?"
)
_INCHES = r"((?:\d\d?[- ])?\d\d?/[1-9]\d?|\d{0,2}\.?\d{1,3})"
_AISC_HOLLOW = re.compile(rf"HSS ?{_INCHES} ?X ?{_INCHES}(?: ?X ?{_INCHES})?")
_DESIGN_WALL = 0.93  # of the nominal wall, in AISC's tables for ASTM A500


class Designation(NamedTuple):
    """A row of a schedule. A rectangular hollow section of no stated process has no radii."""

    family: str
    profile: str
    inputs: dict[str, float]
    unit: str = "mm"

    def inputs_in(self, unit: str) -> dict[str, float]:
        factor = LENGTHS[self.unit] / LENGTHS[unit]
        return {
            k: v if k == "SLOPE" else float(f"{v * factor:.12g}") for k, v in self.inputs.items()
        }

    def complete(self) -> Designation:
        if self.profile == "box" and "RO" not in self.inputs:
            raise WrongTypeError(
                f'designation needs "hot" or "cold" after the size of an {self.family}: a '
                "cold-formed section has rounder corners, and can be 15% less stiff."
            )
        return self


def find_designation(text: str) -> Designation:
    typed = str(text)[:60].strip().upper().replace("×", "X").replace(",", ".")
    word = re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", re.sub(r"[\s_-]", "", typed))
    if (found := re.fullmatch(r"([A-Z]{3})(\d+)", word)) and (
        family := _SPELLINGS.get(found[1], found[1])
    ) in ROLLED:
        if int(found[2]) not in ROLLED[family]:
            sizes = ", ".join(map(str, ROLLED[family]))
            raise InputError(f'designation is "{text}", but {family} comes in {sizes}.')
        return _rolled(family, *ROLLED[family][int(found[2])])
    if found := _HOLLOW.fullmatch(word):
        family, numbers = found[1] or found[5], [float(n) for n in found.group(2, 3, 4) if n]
        if family == "SHS" and len(numbers) == 2:
            numbers.insert(0, numbers[0])
        is_square = family != "SHS" or numbers[0] == numbers[1]
        if family and len(numbers) == (2 if family == "CHS" else 3) and is_square and all(numbers):
            return _hollow(family, numbers, (found[6] or "").lower())
    if found := _AISC_HOLLOW.fullmatch(typed):
        numbers = [float(sum(map(Fraction, re.split("[- ]", n)))) for n in found.groups() if n]
        numbers[-1] = int(numbers[-1] * _DESIGN_WALL * 1000 + 0.5001) / 1000
        one = _hollow("HSS", numbers, "AISC")
        return one._replace(profile=HSS if len(numbers) == 3 else "pipe", unit="in")
    raise WrongTypeError(
        f'designation is "{text}", but must be an {", ".join(ROLLED)} or hollow section, as in '
        '"IPE 300", "HE200B", "CHS 219.1x8", "RHS 140x80x10 cold" or "HSS8X4X1/2".'
    )


def named(designation: str, unit: str = "mm") -> dict[str, float]:
    """The properties of a rolled or hollow steel section, with its radii, by name.

    `designation` is an IPE, HEA, HEB, HEM, IPN or UPN, a hollow section in mm such as
    "CHS 219.1x8", "SHS 100x100x8 hot" or "RHS 140x80x10 cold", or one of AISC's in inches such as
    "HSS8X4X1/2". The results are in powers of `unit`. IY is about the axis across the first
    dimension, IX is the torsion constant and IW the warping constant. A constant that steel tables
    do not give is left out.

    Source: exact geometry, with torsion constants by the formulae that steel tables use.

    >>> round(named("IPE 300", "cm")["IY"])
    8356
    """
    return dict(_named(str(designation), length_unit(unit, "unit")))


@lru_cache(maxsize=256)
def _named(designation: str, unit: str) -> dict[str, float]:
    found = find_designation(designation).complete()
    values = known_properties(row_section(found.profile, found.inputs))
    factor = LENGTHS[found.unit] / LENGTHS[unit]
    return {name: values[name] * factor ** POWERS[name] for name in NAMED if name in values}


def _rolled(
    family: str, h: float, b: float, tw: float, tf: float, root: float, toe: float = 0
) -> Designation:
    inputs = {"HZ": h, "TY": tw, "RI": root} | ({"RO": toe} if toe else {}) | taper(family, h, b)
    if family == "UPN":
        return Designation(family, "channel", inputs | {"BY": b, "TZ": tf})
    return Designation(family, "i", inputs | {"BT": b, "BB": b, "TT": tf, "TB": tf})


def taper(family: str, depth_mm: float, width: float) -> dict[str, float]:
    """SLOPE and GAUGE of a family with tapered flanges. GAUGE is in the unit of `width`."""
    family = _SPELLINGS.get(family, family)
    if family == "IPN":
        return {"SLOPE": 14, "GAUGE": width / 4}
    if family == "UPN":
        return {"SLOPE": 8, "GAUGE": width / 2} if depth_mm <= 300 else {"SLOPE": 5}
    return {"SLOPE": round(100 / 6, 2)} if family in ("S", "ST", "C") else {}


def _hollow(family: str, sizes: list[float], process: str) -> Designation:
    if len(sizes) == 2:
        return Designation(family, "pipe", {"DY": sizes[0], "T": sizes[1]})
    depth, width, wall = sizes
    inputs = {"HZ": depth, "BY": width, "TY": wall, "TT": wall, "TB": wall}
    return Designation(family, "box", inputs | (corner_radii(process, wall) if process else {}))

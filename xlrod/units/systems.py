"""Consistent systems of units, in which force = mass × length / s²."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from numpy.typing import ArrayLike

from xlrod.errors import WrongTypeError
from xlrod.number_parsing import parse_number
from xlrod.units.factors import (
    KG_PER_POUND,
    METRES_PER_FOOT,
    METRES_PER_INCH,
    PASCALS_PER_PSI,
    STANDARD_GRAVITY,
)
from xlrod.units.table import FORCE_AND_MASS_SPELLINGS, FORCES, LENGTH_SPELLINGS, LENGTHS, MASSES
from xlrod.validation import Real, as_result, choose, finite, scalar, within

# Powers of length and of force. The second is the unit of time in every system.
_STRESSES = {
    "Pa": "m N",
    "kPa": "m kN",
    "MPa": "mm N",
    "GPa": "mm kN",
    "psi": "in lbf",
    "ksi": "in kip",
}
QUANTITIES = {
    "length": (1, 0),
    "area": (2, 0),
    "volume": (3, 0),
    "force": (0, 1),
    "mass": (-1, 1),
    "moment": (1, 1),
    "stress": (-2, 1),
    "density": (-4, 1),
    "force_per_length": (-1, 1),
    "mass_per_length": (-2, 1),
    "acceleration": (1, 0),
    "angle": (0, 0),
    "ratio": (0, 0),
}
# Yield stress (Pa), density (kg/m³) and E (Pa) behind the two tables of DNV's "Section properties
# & consistent units". The Imperial one gives no yield stress, so it takes the other's.
STEELS = {
    "metric": (420e6, 7850.0, 210e9),
    "imperial": (420e6, 0.284 * KG_PER_POUND / METRES_PER_INCH**3, 30e6 * PASCALS_PER_PSI),
}
TONS = "tonf is the long ton-force (9,964 N) and tonnef is the metric one (9,807 N)"
TON_NAMES = {
    "tonf": "long_tonf",
    "tonnef": "metric_tonf",
}  # for lists, which should not confuse them

_MULTIPLE = re.compile(r"([\d.,]+(?:[eE][-+]?\d+)?)?\s*(.*)", re.DOTALL)
_SEPARATOR = re.compile(r"[\s,;/-]+")


@dataclass(frozen=True)
class System:
    """A consistent system of units, as `system` returns it.

    `length` is its unit of length in metres, and `force` its unit of force in newtons. The unit
    of time is the second, which fixes the unit of mass.

    >>> System(length=0.001, force=1.0).mass_unit
    't'
    """

    length: float
    force: Real  # an array where g is one

    @property
    def mass(self) -> Real:
        """Its unit of mass, in kilograms."""
        return self.force / self.length

    @property
    def mass_unit(self) -> str:
        """The name of its unit of mass, such as "t" or "100 kg"."""
        return self._unit_name(self.mass, MASSES, "kg", "lb")

    @property
    def force_unit(self) -> str:
        """The name of its unit of force, such as "kN"."""
        return self._unit_name(self.force, FORCES, "N", "lbf")

    def steel(self, kind: str = "metric") -> dict[str, Real]:
        """Steel's "yield", "density" and "E" in this system."""
        strength, density, modulus = STEELS[choose("steel", kind, STEELS)]
        stress = self.size(QUANTITIES["stress"])
        density /= self.size(QUANTITIES["density"])
        return {"yield": strength / stress, "density": density, "E": modulus / stress}

    def size(self, powers: tuple[float, float]) -> Real:
        """Its unit of a quantity with these powers of length and force, in SI."""
        return self.length ** powers[0] * self.force ** powers[1]

    def _unit_name(
        self, size: float, units: Mapping[str, float], metric: str, imperial: str
    ) -> str:
        size = scalar("g", size)
        for name, known in units.items():
            if math.isclose(size, known):
                return name
        base = imperial if self.length in (METRES_PER_FOOT, METRES_PER_INCH) else metric
        return f"{size / units[base]:.7g} {base}"


def length_unit(word: str, name: str = "length") -> str:
    """The key of LENGTHS that `word` spells."""
    return choose(name, word, LENGTHS, LENGTH_SPELLINGS)


def system(length: str, unit: str, g: ArrayLike = STANDARD_GRAVITY) -> System:
    """The consistent system that has the given unit of length and unit of force or mass.

    `length` is "m", "cm", "mm", "ft" or "in". `unit` is a force or a mass, or a multiple of one,
    such as "kN" or "100 kg". "tonf" is the long ton-force (9,964 N) and "tonnef" is the metric one
    (9,807 N). `g`, in m/s², affects only kgf and tonnef; 10 gives the round figures of the source.

    Returns a `System`. Source: DNV, "Section properties & consistent units".

    >>> system("mm", "N")
    System(length=0.001, force=1.0)
    >>> round(system("mm", "N").steel()["E"])
    210000
    """
    metres = LENGTHS[length_unit(length)]
    gravity = within("g", g, 9.7, 10, "m/s²")
    multiple, word = _parse_unit("unit", unit)
    if word in ("kgf", "tonnef"):
        multiple *= as_result(gravity) / STANDARD_GRAVITY
    return System(metres, multiple * (FORCES[word] if word in FORCES else MASSES[word] * metres))


def convert(value: ArrayLike, quantity: str | int, source: str, target: str) -> Real:
    """Convert a value from one consistent system of units to another.

    `value` is a number or an array. `quantity` is a name such as "stress", "moment" or "density",
    or a power of length. `source` and `target` are systems written as a length and a force or
    mass, such as "mm N". For a power of length, the unit of length is enough.

    Returns the value in `target`. The factors are exact by the definitions of the units.

    >>> round(convert(355, "stress", "mm N", "in kip"), 2)
    51.49
    >>> convert([1, 2], 2, "in", "mm").round(2)
    array([ 645.16, 1290.32])
    """
    powers = (
        QUANTITIES[choose("quantity", quantity, QUANTITIES)]
        if isinstance(quantity, str)
        else (scalar("quantity", quantity), 0)
    )
    old, new = _parse_system("from", source, powers), _parse_system("to", target, powers)
    return as_result(finite("value", value) * (old.size(powers) / new.size(powers)))


def _parse_unit(name: str, text: str) -> tuple[Real, str]:
    """The multiple and the unit in a text such as "100 kg"."""
    parts = _MULTIPLE.fullmatch(str(text).strip())
    number, word = parts.groups() if parts else (None, text)
    multiple = within(f"The number in {name}", parse_number(number or "1", name), 1e-12, 1e12)
    units = FORCES | MASSES
    if word in units:
        return float(multiple), word
    if word.lower() == "mn":
        raise WrongTypeError(
            f'{name} is "{text}"; write MN for meganewtons or mN for millinewtons.'
        )
    listed = [unit for unit in units if unit != "mN"]  # `choose` would list it in place of MN
    try:
        return float(multiple), choose(name, word, listed, FORCE_AND_MASS_SPELLINGS)
    except WrongTypeError as error:
        raise WrongTypeError(f"{error} Here {TONS}.") from None


def _parse_system(name: str, text: str, powers: tuple[float, float]) -> System:
    """A system in one text, with its length first or last: "mm N", "cm, 100 kg" or "kN-m"."""
    text = str(text).strip()
    if powers == QUANTITIES["stress"]:
        text = _STRESSES.get(text, text)
    if (
        raised := re.fullmatch(r"([a-z]+)\^?(\d)", unicodedata.normalize("NFKC", text))
    ) and powers == (int(raised[2]), 0):
        text = raised[1]
    separators = list(_SEPARATOR.finditer(text))
    if not separators:
        if text.lower() not in LENGTHS | LENGTH_SPELLINGS:
            raise WrongTypeError(
                f'{name} is "{text}", but must be a system: a length ({", ".join(LENGTHS)}) with '
                'no power, and a force or mass if needed. MPa is "mm N", and ksi is "in kip".'
            )
        length = length_unit(text, name)
        if powers[1]:
            raise WrongTypeError(
                f'{name} is "{text}", but this quantity needs a unit of force or mass too, '
                f'as in "{length} N".'
            )
        return System(LENGTHS[length], 1.0)
    length, unit = text[: separators[0].start()], text[separators[0].end() :]
    if length.lower() not in LENGTHS | LENGTH_SPELLINGS:
        unit, length = text[: separators[-1].start()], text[separators[-1].end() :]
    _parse_unit(f"The force or mass in {name}", unit)
    return system(length_unit(length, f"The length in {name}"), unit)

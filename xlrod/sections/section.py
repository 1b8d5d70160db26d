"""A section's properties by name. Those that GeniE does not give are computed on demand."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np

from xlrod.errors import WrongTypeError
from xlrod.sections.arithmetic import (
    Flag,
    is_below,
    snap_to_zero,
)
from xlrod.sections.plastic import Slices
from xlrod.sections.properties import CAUTION, DERIVED, PROPERTIES, WARPING
from xlrod.sections.validation import (
    require,
)
from xlrod.validation import Floats, Real, choose

Corners = Sequence[tuple[Real, Real]]
Cautions = Sequence[tuple[Flag, str]]  # where each applies, and its sentence

_IN_REPR = ("AREA", "IY", "IZ")
_TORSION = ("IX", "WXMIN")
_FIRST_MOMENTS = (("SY", "SHARZ", 1), ("SZ", "SHARY", 0))


class Section:
    """The properties of one section, or of an array of sections, indexed by name.

    The profile functions and `polygon` return it. `section["IY"]` is a float for one section and
    otherwise an array, in a power of the dimensions' unit. `PROPERTIES` defines the names, which
    may be in any letter case, and `dict(section)` gives every value. `section["CAUTION"]` is text
    that says which of GeniE's figures are unreliable for this section.

    >>> from xlrod.sections import bar
    >>> bar(hz=12, bb=5, bt=5)
    Section(AREA=60, IY=720, IZ=125, ...)
    >>> round(bar(hz=12, bb=5, bt=5)["WPY"], 6)
    180.0
    """

    def __init__(
        self,
        values: dict[str, Real],
        rings: Callable[[], list[Floats]],
        cautions: Callable[[], Cautions] | None = None,
    ) -> None:
        """`rings` are measured as CY and CZ are. A shape with no `cautions` is exact."""
        self._values, self._rings, self._cautions = values, rings, cautions
        self._is_scalar = not isinstance(values["AREA"], np.ndarray)

    def __repr__(self) -> str:
        text = {"float_kind": "{:.6g}".format}
        with np.printoptions(formatter=text, threshold=6):  # type: ignore[arg-type]
            listed = (f"{name}={np.array2string(np.array(self[name]))}" for name in _IN_REPR)
            return f"Section({', '.join(listed)}, ...)"

    def __iter__(self) -> Iterator[str]:
        return (name for name in PROPERTIES if name in self._values or name in DERIVED)

    def keys(self) -> list[str]:
        """So that `dict(section)` gives all of its properties."""
        return list(self)

    def __getitem__(self, name: str) -> Real:
        value = self._values.get(name)
        if self._is_scalar and type(value) is float and (value > 0 or name not in _TORSION):
            return value  # the fast path
        if name not in self._values:
            name = choose("property", name, [*PROPERTIES, CAUTION, WARPING])
            if name not in self._values:
                self._values.update(self._compute(name))
        value, area = self._values[name], self._values["AREA"]
        if name in _TORSION:
            require(
                value > 0,
                f"GeniE's formula gives {name} = {{value}}, as the walls are too thick for it.",
                value=value,
            )
        if not self._is_scalar:
            return value if np.ndim(value) else np.full(area.shape, value)
        return str(value) if name == CAUTION else float(value)

    def with_values(self, values: Mapping[str, Real]) -> Section:
        """The same section with further properties."""
        return Section({**self._values, **values}, self._rings, self._cautions)

    @cached_property
    def rings(self) -> list[Floats]:
        """The outline and then any holes, as (y, z) points. A circle is drawn with chords."""
        return self._rings()

    def _compute(self, name: str) -> Mapping[str, Real]:
        if name == CAUTION:
            return {name: self._caution()}
        if name not in DERIVED:
            raise WrongTypeError(
                f'property is "{name}", which needs a torsion or shear analysis; '
                f"this section gives {', '.join(self)}."
            )
        if name in ("WPY", "PNAZ"):
            return dict(zip(("WPY", "PNAZ"), self._plastic("CZ", 1), strict=True))
        if name in ("WPZ", "PNAY"):
            return dict(zip(("WPZ", "PNAY"), self._plastic("CY", 0), strict=True))
        if name == "PERIMETER":
            edges = np.roll(self.rings[0], -1, axis=-2) - self.rings[0]
            return {name: np.hypot(edges[..., 0], edges[..., 1]).sum(axis=-1)}
        return self._principal()

    def _principal(self) -> dict[str, Real]:
        area, iy, iz, iyz = (self._values[name] for name in ("AREA", "IY", "IZ", "IYZ"))
        # Adding 0 clears a negative zero, which would turn 90 degrees into -90.
        cosine, sine = snap_to_zero(iy - iz, iy) + 0.0, -2 * iyz + 0.0
        major = (iy + iz + np.hypot(cosine, sine)) / 2
        minor = (iy * iz - iyz**2) / major
        moments = {"RY": iy, "RZ": iz, "R1": major, "R2": minor}
        radii = {name: np.sqrt(moment / area) for name, moment in moments.items()}
        angle = np.degrees(np.arctan2(sine, cosine)) / 2
        return {"I1": major, "I2": minor, "ANGLE": angle, **radii}

    def _slices(self, axis: int) -> Slices:
        """With levels measured from the centroid, which keeps precision far from the origin."""
        centroid = np.stack([self["CY"], self["CZ"]], axis=-1)[..., None, :]
        return Slices([ring - centroid for ring in self.rings], axis)

    def _plastic(self, centroid: str, axis: int) -> tuple[Real, Real]:
        """The plastic modulus, and the level that halves the area."""
        slices, area = self._slices(axis), self["AREA"]
        level = slices.level_of(area / 2)
        return 2 * slices.moment(level) - area * level, self[centroid] + level

    def _caution(self) -> Real:
        text = np.full(np.shape(self["AREA"]), "", dtype=object)
        for applies, sentence in self._all_cautions():
            text[np.broadcast_to(applies, text.shape)] += f" {sentence}"
        return np.char.strip(text.astype(str))

    def _all_cautions(self) -> Iterator[tuple[Flag, str]]:
        if self._cautions is None:
            return
        yield from self._cautions()
        for name, shear_area, axis in _FIRST_MOMENTS:
            exact = self._slices(axis).moment(np.zeros(()))
            yield (
                abs(self[name] - exact) > 0.01 * exact,
                f"{name}, {shear_area}: the formula does not hold where this centroid lies.",
            )


def ring(corners: Corners) -> Floats:
    """(y, z) pairs of numbers or arrays, as an array of shape (..., n, 2)."""
    flat = np.stack(np.broadcast_arrays(*(value for pair in corners for value in pair)), axis=-1)
    return flat.reshape(*flat.shape[:-1], len(corners), 2).astype(float)


def is_stocky(area: Real, thickest: Real) -> Flag:
    """Whether the area is below that of a plate ten times as wide as it is thick."""
    return is_below(area, 10 * thickest**2)


def thick_walls(area: Real, thickest: Real, names: str = "IX, WXMIN") -> tuple[Flag, str]:
    return is_stocky(area, thickest), f"{names}: the walls are too thick for thin-wall theory."

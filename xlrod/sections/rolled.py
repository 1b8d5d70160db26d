"""Rolled and hollow sections with their radii and flange slopes. The geometry is exact."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from xlrod.errors import InputError
from xlrod.geometry.rounded import Corner, Outlines, RoundedOutline
from xlrod.sections.arithmetic import is_close, snap_to_zero
from xlrod.sections.validation import require, validate_dimension
from xlrod.validation import Floats

Inputs = Mapping[str, float]
RADII = {
    "RI": "Inside radius: the root fillet, or a hollow section's inner corner",
    "RO": "Outside radius: the toe of a flange, or a hollow section's outer corner",
    "RB": "Root fillet of an I's bottom flange, where it differs from RI",
    "SLOPE": "Slope of a flange's inner face, in percent",
    "GAUGE": "Distance from the toe at which a tapered flange's thickness is given; "
    "blank is halfway to the web",
}
_TAPERED = ("RI", "RO", "SLOPE", "GAUGE")
TAKES = {
    "i": tuple(RADII),
    "t": _TAPERED,
    "channel": _TAPERED,
    "l": ("RI", "RO"),
    "box": ("RI", "RO"),
}
_MAX_SLOPE = 100 / 6 + 0.1  # percent; the steepest that is rolled, and that the torsion formula has


class Flange(NamedTuple):
    """The part of a flange that stands out from one side of the web."""

    outstand: float
    thickness: float  # as the table gives it
    at_toe: float
    at_web: float
    root: float
    toe: float

    @classmethod
    def of(cls, inputs: Inputs, outstand: float, thickness: float, root: str = "RI") -> "Flange":
        require(outstand > 0, "A flange must be wider than the web to have radii or a slope.")
        slope, gauge = inputs.get("SLOPE", 0) / 100, inputs.get("GAUGE") or outstand / 2
        require(gauge <= outstand, "GAUGE is {g}, which lies beyond the flange.", g=gauge)
        at_toe = thickness - slope * gauge
        require(at_toe > 0, "SLOPE is {s}, which leaves the toe no thickness.", s=100 * slope)
        radii = inputs.get(root, inputs.get("RI", 0)), inputs.get("RO", 0)
        return cls(outstand, thickness, at_toe, at_toe + slope * outstand, *radii)

    def corners(self, web: float, face: float, inward: int) -> list[Corner]:
        """From the outer corner at z = `face` to the root, for a web's face at y = `web`."""
        tip = web + self.outstand
        return [
            (tip, face, 0),
            (tip, face + inward * self.at_toe, self.toe),
            (web, face + inward * self.at_web, self.root),
        ]


def flanges(profile: str, inputs: Inputs) -> list[Flange]:
    """Of an open section, from the top down."""
    web = inputs["TY"]
    if profile in ("channel", "l"):
        return [Flange.of(inputs, inputs["BY"] - web, inputs["TZ"])] * (1 + (profile == "channel"))
    top = Flange.of(inputs, (inputs["BT"] - web) / 2, inputs["TT"])
    if profile == "t":
        return [top]
    return [top, Flange.of(inputs, (inputs["BB"] - web) / 2, inputs["TB"], "RB")]


def corner_radii(process: str, wall: float, mm_per_unit: float = 1) -> dict[str, float]:
    """RO and RI for "hot" (EN 10210-2), "cold" (EN 10219-2) or "AISC", from the design wall."""
    if process == "hot":
        return {"RO": 1.5 * wall, "RI": wall}
    in_mm = round(wall * mm_per_unit, 6)
    outer = 2 if process == "AISC" or in_mm <= 6 else 2.5 if in_mm <= 10 else 3
    return {"RO": outer * wall, "RI": (outer - 1) * wall}


def outline(profile: str, inputs: Inputs) -> RoundedOutline:
    """Measured as CY and CZ are. `inputs` must already make a valid shape with sharp corners."""
    for name in RADII:
        if inputs.get(name):
            validate_dimension(name, inputs[name], may_be_zero=True)
    slope = inputs.get("SLOPE", 0)
    require(slope <= _MAX_SLOPE, "SLOPE is {s}, but must be at most 16.7 percent.", s=slope)
    rings = _RINGS[profile](profile, inputs)
    if inputs.get("POSWEB") == 1:
        rings = [_mirrored(ring, inputs["BY"] / 2) for ring in rings]
    return RoundedOutline(rings)


def geometric_properties(shapes: Sequence[RoundedOutline]) -> dict[str, Floats]:
    """All but those that follow from the second moments, with a value for each shape."""
    outlines = Outlines.of(shapes)
    area, about_z, about_y = outlines.integrals()[:3]
    centroid = np.asarray(about_z + 1j * about_y, dtype=complex) / area
    iz, iy, iyz = outlines.moved(-centroid).integrals()[3:]
    values = {
        "AREA": area,
        "IY": iy,
        "IZ": iz,
        "IYZ": np.asarray(snap_to_zero(iyz, 100 * (iy + iz))),
        "CY": centroid.real,
        "CZ": centroid.imag,
        "PERIMETER": np.array([shape.perimeter for shape in shapes]),
    }
    for axis, across, rotation in (("Y", "Z", 1), ("Z", "Y", 1j)):
        turned = outlines.moved(-centroid, rotation)
        below, values[f"S{axis}"] = turned.below(np.zeros_like(area))
        level = turned.halving_levels(area, below)
        values[f"W{axis}MIN"] = values[f"I{axis}"] / np.abs(turned.heights).max(axis=1)
        values[f"WP{axis}"] = 2 * turned.below(level)[1] - area * level
        values[f"PNA{across}"] = values[f"C{across}"] + level
    return values


def _open_side(profile: str, inputs: Inputs, web: float) -> list[Corner]:
    """The side with the toes, from the bottom up."""
    depth, (top, *bottom) = inputs["HZ"], flanges(profile, inputs)
    taken = top.at_web + sum(flange.at_web for flange in bottom)
    require(taken < depth, "SLOPE makes the flanges too thick to leave room for a web.")
    foot = bottom[0].corners(web, 0, 1) if bottom else [(web, 0.0, 0.0)]
    return [*foot, *reversed(top.corners(web, depth, -1))]


def _i_or_t(profile: str, inputs: Inputs) -> list[list[Corner]]:
    middle = inputs.get("BB", inputs["TY"]) / 2
    side = _open_side(profile, inputs, middle + inputs["TY"] / 2)
    return [side + _mirrored(side, middle)]


def _channel(profile: str, inputs: Inputs) -> list[list[Corner]]:
    return [[(0, 0, 0), *_open_side(profile, inputs, inputs["TY"]), (0, inputs["HZ"], 0)]]


def _angle(profile: str, inputs: Inputs) -> list[list[Corner]]:
    (leg,), depth, web = flanges(profile, inputs), inputs["HZ"], inputs["TY"]
    return [[(0, 0, 0), *leg.corners(web, 0, 1), (web, depth, leg.toe), (0, depth, 0)]]


def _hollow(profile: str, inputs: Inputs) -> list[list[Corner]]:
    depth, width, wall = inputs["HZ"], inputs["BY"], inputs["TY"]
    if not (is_close(wall, inputs["TT"]) and is_close(wall, inputs["TB"])):
        raise InputError("TY, TT and TB differ, but a box with corner radii must have one wall.")
    outer, inner = hollow_radii(inputs)
    fits = 2 * max(outer, wall + inner) <= min(depth, width)
    require(fits, "The wall, {t}, is too thick for this size and its corner radii.", t=wall)
    # On the diagonal, each radius takes (1 - 1/√2) of itself from the corner's projection.
    require(
        (outer - inner) * (1 - 0.5**0.5) < wall, "RO is {r}, which cuts through the wall.", r=outer
    )

    def ring(inset: float, radius: float) -> list[Corner]:
        y, z = width - inset, depth - inset
        return [(inset, inset, radius), (y, inset, radius), (y, z, radius), (inset, z, radius)]

    return [ring(0, outer), ring(wall, inner)[::-1]]


def hollow_radii(inputs: Inputs) -> tuple[float, float]:
    """Outer and inner. With only one given, the wall keeps its thickness round the corner."""
    wall = inputs["TY"]
    outer = inputs.get("RO", inputs.get("RI", 0) + wall)
    return outer, inputs.get("RI", max(outer - wall, 0))


def _mirrored(corners: list[Corner], about: float) -> list[Corner]:
    return [(2 * about - y, z, radius) for y, z, radius in reversed(corners)]


_RINGS: dict[str, Callable[[str, Inputs], list[list[Corner]]]] = {
    "i": _i_or_t, "t": _i_or_t, "channel": _channel, "l": _angle, "box": _hollow,
}  # fmt: skip

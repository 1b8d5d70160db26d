"""Torsion and warping constants, by the formulae that steel tables use.

Those for open sections are from El Darwish and Johnston, "Torsion of structural shapes", and are
taken second-hand. They are tested against published tables and finite elements.
"""

import math
from collections.abc import Mapping

from xlrod.sections.rolled import Flange, Inputs, flanges, hollow_radii

# The coefficients of 1, w, q, w·q and w² in a junction's factor alpha.
_T_JUNCTION = (-0.042, 0.2204, 0.1355, -0.0865, -0.0725)
_TAPERED_T_JUNCTION = (-0.0836, 0.2536, 0.1268, -0.0806, -0.0858)  # for a slope of 1 in 6
_L_JUNCTION = (-0.0908, 0.2621, 0.1231, -0.0752, -0.0945)
_TAPERED_L_JUNCTION = (-0.1325, 0.3015, 0.14, -0.107, -0.0956)
_END = 0.105  # each free end of a plate loses this times its thickness⁴
# The ratios of web and of fillet to flange thickness, up to which the formulae were compared.
_MAX_WEB, _MAX_FILLET = 1.6, 4.0


def open_torsion(profile: str, inputs: Inputs) -> float | None:
    """IX, or None for proportions that the formulae do not cover."""
    web, parts = inputs["TY"], flanges(profile, inputs)
    if any(web > _MAX_WEB * f.at_web or f.root > _MAX_FILLET * f.at_web for f in parts):
        return None
    if profile in ("channel", "l"):
        total = sum(_one_sided(flange, web, profile == "channel") for flange in parts)
    else:
        total = sum(_two_sided(flange, web) for flange in parts)
    clear = inputs["HZ"] - sum(flange.at_web for flange in parts)
    total += clear * web**3 / 3 - (2 - len(parts)) * _END * web**4
    return total if total > 0 else None


def hollow_torsion(inputs: Inputs, *, aisc: bool = False) -> dict[str, float]:
    """IX and WXMIN. AISC's tables leave out the wall's own stiffness, which EN 10210-2 adds."""
    wall, mean = inputs["TY"], sum(hollow_radii(inputs)) / 2
    depth, width = inputs["HZ"] - wall, inputs["BY"] - wall
    perimeter = 2 * (depth + width) - 2 * mean * (4 - math.pi)
    enclosed = depth * width - mean**2 * (4 - math.pi)
    k = 2 * enclosed * wall / perimeter
    if aisc:
        return {"IX": 2 * k * enclosed, "WXMIN": 2 * enclosed * wall}
    torsion = wall**3 * perimeter / 3 + 2 * k * enclosed
    return {"IX": torsion, "WXMIN": torsion / (wall + k / wall)}


def warping(profile: str, inputs: Inputs, known: Mapping[str, float]) -> float | None:
    """IW, from the `known` AREA, IY, IZ and CY. It is None where steel tables have no formula."""
    if profile == "pipe":
        return 0.0
    if profile not in ("i", "t", "channel", "l"):
        return None
    depth, web = inputs["HZ"], inputs["TY"]
    if profile == "i":
        top, bottom = (inputs[f"T{side}"] * inputs[f"B{side}"] ** 3 for side in "TB")
        if min(top, bottom) < 0.01 * max(top, bottom):
            return None  # nearly a T, whose warping this formula leaves out
        lever = depth - (inputs["TT"] + inputs["TB"]) / 2
        return known["IZ"] * lever**2 * top * bottom / (top + bottom) ** 2
    if profile == "t":
        flange = inputs["TT"]
        return (inputs["BT"] * flange) ** 3 / 144 + ((depth - flange / 2) * web) ** 3 / 36
    flange, width = inputs["TZ"], inputs["BY"]
    if profile == "l":
        return (((width - web / 2) * flange) ** 3 + ((depth - flange / 2) * web) ** 3) / 36
    area, k = known["AREA"], (depth - flange) ** 2 / 4
    offset = (width - known["CY"] if inputs.get("POSWEB") == 1 else known["CY"]) - web / 2
    constant = k * (known["IZ"] - area * offset**2 * (k * area / known["IY"] - 1))
    return constant if constant > 0 else None


def _alpha(coefficients: tuple[float, ...], web: float, root: float, flange: float) -> float:
    w, q = web / flange, root / flange
    return sum(c * term for c, term in zip(coefficients, (1, w, q, w * q, w * w), strict=True))


def _one_sided(flange: Flange, web: float, in_channel: bool) -> float:
    """A flange with its junction. Tables take one more end from each corner of a channel."""
    toe, t, r = flange.at_toe, flange.at_web, flange.root
    slope = (t - toe) / flange.outstand
    plate = flange.outstand * (toe + t) * (toe**2 + t**2) / 12 + web * t**3 / 3
    rise = t + r * (math.hypot(1, slope) - slope - 1)
    inscribed = 2 * (3 * r + web + rise - math.sqrt(2 * (2 * r + web) * (2 * r + rise)))
    flat, tapered = (_alpha(known, web, r, t) for known in (_L_JUNCTION, _TAPERED_L_JUNCTION))
    alpha = flat + 6 * slope * (tapered - flat)
    return plate + alpha * inscribed**4 - (_END + 0.1 * slope) * toe**4 - in_channel * _END * t**4


def _two_sided(flange: Flange, web: float) -> float:
    toe, t, r = flange.at_toe, flange.at_web, flange.root
    slope = (t - toe) / flange.outstand
    plate = flange.outstand * (toe + t) * (toe**2 + t**2) / 6 + web * t**3 / 3
    # The largest circle in the junction touches the flange's face and both fillets.
    rise = t + r * (math.hypot(1, slope) - slope)
    inscribed = (rise**2 + web * (r + web / 4)) / (rise + r)
    flat, tapered = (_alpha(known, web, r, t) for known in (_T_JUNCTION, _TAPERED_T_JUNCTION))
    alpha = flat + 6 * slope * (tapered - flat)
    return plate + alpha * inscribed**4 - 2 * (_END + 0.1 * slope) * toe**4

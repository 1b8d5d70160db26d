"""The I, unsymmetrical I and double bottom of DNV's "Section properties & consistent units".

The errata are applied. All three are a web between two flanges.
"""

from __future__ import annotations

import numpy as np

from xlrod.errors import InputError
from xlrod.sections.arithmetic import (
    TOLERANCE,
    cube,
    is_close,
    maximum,
    snap_to_zero,
    where,
)
from xlrod.sections.section import Cautions, Section, ring, thick_walls
from xlrod.sections.validation import (
    require,
    require_web,
    validate_dimensions,
)
from xlrod.validation import Floats, Real


class _Plates:
    """A web and two flanges, and all that does not depend on where the flanges lie along y."""

    def __init__(self, hz: Real, bt: Real, tt: Real, ty: Real, bb: Real, tb: Real) -> None:
        require_web(hz, tt + tb, "TT + TB")
        self.hz, self.bt, self.tt, self.ty, self.bb, self.tb = hz, bt, tt, ty, bb, tb
        self.clear = clear = hz - tt - tb
        self.top, self.web, self.bottom = top, web, bottom = bt * tt, clear * ty, bb * tb
        self.area = top + web + bottom
        z_top, z_web, z_bottom = hz - tt / 2, tb + clear / 2, tb / 2
        self.z = z = (top * z_top + web * z_web + bottom * z_bottom) / self.area
        self.arm_top, self.arm_bottom = (
            z_top - z,
            z - z_bottom,
        )  # from the centroid to each flange's middle
        self.iy = (
            top * (tt * tt / 12 + self.arm_top * self.arm_top)
            + web * (clear * clear / 12 + (z_web - z) ** 2)
            + bottom * (tb * tb / 12 + self.arm_bottom * self.arm_bottom)
        )
        self.iz_top, self.iz_bottom = top * bt * bt / 12, bottom * bb * bb / 12
        self.iz = self.iz_top + self.iz_bottom + web * ty * ty / 12  # each about its own middle
        self.s_above = top * self.arm_top + ty * (hz - tt - z) ** 2 / 2
        self.uniform = is_close(tt, ty) & is_close(tt, tb)
        self.thickest = maximum(ty, maximum(tt, tb))

    def torsion(self, shortening: float, factor: float) -> Real:
        """IX: equal plates lose `shortening` thicknesses of length; others gain `factor`."""
        tt = self.tt
        thin_wall = (
            self.top * tt * tt + self.web * self.ty * self.ty + self.bottom * self.tb * self.tb
        )
        length = self.clear + self.bt + self.bb - shortening * tt
        return where(self.uniform, cube(tt) * length, factor * thin_wall) / 3

    def values(
        self, ix: Real, iz: Real, sy: Real, sz: Real, sfy: Real, sfz: Real
    ) -> dict[str, Real]:
        return {
            "AREA": self.area,
            "IX": ix,
            "IY": self.iy,
            "IZ": iz,
            "WXMIN": ix / self.thickest,
            "WYMIN": self.iy / maximum(self.hz - self.z, self.z),
            "SHARY": iz / sz * (self.tb + self.tt) * sfy,
            "SHARZ": self.iy / sy * self.ty * sfz,
            "SY": sy,
            "SZ": sz,
            "CZ": self.z,
        }

    def symmetrical(self, ix: Real, sfy: Real, sfz: Real) -> dict[str, Real]:
        # GeniE takes the mean of the moments above and below, which shows when they disagree.
        s_below = self.bottom * self.arm_bottom + self.ty * (self.z - self.tb) ** 2 / 2
        sz = (self.top * self.bt + self.bottom * self.bb + self.web * self.ty) / 8
        centre = (self.iz_top * self.arm_top - self.iz_bottom * self.arm_bottom) / (
            self.iz_top + self.iz_bottom
        )
        return self.values(ix, self.iz, (self.s_above + s_below) / 2, sz, sfy, sfz) | {
            "IYZ": 0.0,
            "WZMIN": 2 * self.iz / maximum(self.bb, self.bt),
            "SHCENY": 0.0,
            "SHCENZ": snap_to_zero(centre, self.hz),
            "CY": self.bb / 2,
        }

    def rings(self, bta: Real, bba: Real) -> list[Floats]:
        """The flanges reach `bta` and `bba` along +y from the middle of the web."""
        middle, half = self.bb - bba, self.ty / 2
        levels = 0, self.tb, self.tb, self.hz - self.tt, self.hz - self.tt, self.hz
        right = bba, bba, half, half, bta, bta
        left = bba - self.bb, bba - self.bb, -half, -half, bta - self.bt, bta - self.bt
        corners = [*zip(right, levels, strict=True), *zip(left[::-1], levels[::-1], strict=True)]
        return [ring([(middle + y, z) for y, z in corners])]

    def cautions(self, excess: str, factor: str, centre: str = "") -> Cautions:
        high = (
            f"IX, WXMIN: can be {excess} or more too high, from GeniE's factor of {factor}, "
            "unless the real section has root fillets."
        )
        return [
            (np.logical_not(self.uniform), high),
            (self.uniform, "WXMIN: can be 15% too high, from the stress where the plates meet."),
            thick_walls(self.area, self.thickest, "IX, WXMIN" + centre),
        ]

    def require_cover(self, name: str, width: Real, thickness: Real, fraction: float = 1) -> None:
        """A flange covers the web, unless it is the very thin dummy flange of a T."""
        min_width = self.ty * fraction
        require(
            (width >= min_width * (1 - TOLERANCE)) | (thickness <= self.thickest / 100),
            f"{name} is {{width}}, but must be at least {'TY' if fraction == 1 else 'TY / 2'}, "
            "{min_width}, for the flange to cover the web.",
            width=width,
            min_width=min_width,
        )

    def require_flange(self, name: str) -> None:
        widest = maximum(self.bt, self.bb)
        message = name + " is {widest}, but must be at least TY, {ty}."
        require(widest >= self.ty * (1 - TOLERANCE), message, widest=widest, ty=self.ty)


def i_section(
    hz: Real, bt: Real, tt: Real, ty: Real, bb: Real, tb: Real, sfy: Real = 1, sfz: Real = 1
) -> Section:
    """The properties of an I, H or T section with sharp corners.

    `hz` is the overall height and `ty` the web thickness. The top flange is `bt` wide and `tt`
    thick, and the bottom flange `bb` wide and `tb` thick. Each argument is a number or an array,
    and the lengths share any one unit. `sfy` and `sfz` multiply the shear areas.

    Returns a `Section`, whose properties are in powers of that unit.
    Source: DNV, "Section properties & consistent units".

    >>> round(i_section(hz=300, bt=150, tt=10.7, ty=7.1, bb=150, tb=10.7)["WYMIN"])
    533266
    """
    if np.isscalar(bb) and np.isscalar(tb) and bb == tb == 0:
        raise InputError("BB and TB are 0, but must be above 0. For a T, use SECTION_T.")
    names = "HZ BT TT TY BB TB SFY? SFZ?"
    hz, bt, tt, ty, bb, tb, sfy, sfz = validate_dimensions(names, hz, bt, tt, ty, bb, tb, sfy, sfz)
    plates = _Plates(hz, bt, tt, ty, bb, tb)
    covered = (bt >= ty) & (bb >= ty)
    if covered is not True and not np.all(covered):
        plates.require_cover("BT", bt, tt)
        plates.require_cover("BB", bb, tb)
        plates.require_flange("The larger of BT and BB")
    return Section(
        plates.symmetrical(plates.torsion(1.2, 1.30), sfy, sfz),
        lambda: plates.rings(bt / 2, bb / 2),
        lambda: plates.cautions("30%", "1.30"),
    )


def t_section(hz: Real, bt: Real, tt: Real, ty: Real, sfy: Real = 1, sfz: Real = 1) -> Section:
    """The properties of a T with sharp corners, whose flange is at the top.

    `hz` is the overall height and `ty` the web thickness. The flange is `bt` wide and `tt` thick.
    Each argument is a number or an array, and the lengths share any one unit. `sfy` and `sfz`
    multiply the shear areas.

    Returns a `Section`, whose properties are in powers of that unit. They are what GeniE gives for
    an I whose bottom flange is as wide as the web and has no thickness.
    Source: DNV, "Section properties & consistent units".

    >>> round(t_section(hz=800, bt=800, tt=200, ty=300)["SHARZ"])
    163493
    """
    hz, bt, tt, ty, sfy, sfz = validate_dimensions(
        "HZ BT TT TY SFY? SFZ?", hz, bt, tt, ty, sfy, sfz
    )
    require_web(hz, tt, "TT")
    plates = _Plates(hz, bt, tt, ty, ty, 0 * tt)
    message = "BT is {bt}, but must be at least TY, {ty}."
    require(bt >= ty * (1 - TOLERANCE), message, bt=bt, ty=ty)
    return Section(
        plates.symmetrical(plates.torsion(1.2, 1.30), sfy, sfz),
        lambda: [plates.rings(bt / 2, ty / 2)[0][..., 2:-2, :]],
        lambda: plates.cautions("30%", "1.30"),
    )


def double_bottom(
    hz: Real, ty: Real, tb: Real, tt: Real, by: Real, sfy: Real = 1, sfz: Real = 1
) -> Section:
    """The properties of one web of a ship's double bottom, with its share of both plates.

    `hz` is the overall height and `ty` the web thickness. `tb` and `tt` are the thicknesses of the
    bottom and top plates, and `by` is their effective width. Each argument is a number or an array,
    and the lengths share any one unit. `sfy` and `sfz` multiply the shear areas.

    Returns a `Section`, whose properties are in powers of that unit.
    Source: DNV, "Section properties & consistent units".

    >>> double_bottom(hz=1500, ty=12, tb=16, tt=14, by=800)["AREA"]
    41640.0
    """
    hz, ty, tb, tt, by, sfy, sfz = validate_dimensions(
        "HZ TY TB TT BY SFY? SFZ?", hz, ty, tb, tt, by, sfy, sfz
    )
    plates = _Plates(hz, by, tt, ty, by, tb)
    plates.require_flange("BY")
    ix = plates.torsion(1.2, 1.30) + hz * hz * by / (1 / tb + 1 / tt)
    unsafe = (
        "WXMIN: unsafe, and can be 50 times too high; "
        "shear flow gives about HZ × BY × the thinner plate."
    )
    return Section(
        plates.symmetrical(ix, sfy, sfz),
        lambda: plates.rings(by / 2, by / 2),
        lambda: [(True, unsafe)],
    )


def unsym_i(
    hz: Real, bt: Real, bta: Real, tt: Real, ty: Real, bb: Real, bba: Real, tb: Real,
    sfy: Real = 1, sfz: Real = 1,
) -> Section:  # fmt: skip
    """The properties of an I section whose flanges are not centred on its web.

    The dimensions are those of `i_section`. The top and bottom flanges extend `bta` and `bba` along
    +y from the middle of the web. Each argument is a number or an array, and the lengths share any
    one unit. `sfy` and `sfz` multiply the shear areas.

    Returns a `Section`, whose properties are in powers of that unit.
    Source: DNV, "Section properties & consistent units".

    >>> round(unsym_i(hz=500, bt=200, bta=150, tt=16, ty=12, bb=300, bba=100, tb=20)["IZ"], -2)
    77406300.0
    """
    hz, bt, tt, ty, bb, tb, bta, bba, sfy, sfz = validate_dimensions(
        "HZ BT TT TY BB TB BTA? BBA? SFY? SFZ?", hz, bt, tt, ty, bb, tb, bta, bba, sfy, sfz
    )
    plates = _Plates(hz, bt, tt, ty, bb, tb)
    for name, width, part, thickness in (("BT", bt, bta, tt), ("BB", bb, bba, tb)):
        message = f"{name}A is {{part}}, but must be at most {name}, {{width}}."
        require(part <= width * (1 + TOLERANCE), message, part=part, width=width)
        plates.require_cover(f"{name}A", part, thickness, 1 / 2)
        plates.require_cover(f"{name} - {name}A", width - part, thickness, 1 / 2)
    plates.require_flange("The larger of BT and BB")
    top, bottom, iy, arm_top, arm_bottom = (
        plates.top,
        plates.bottom,
        plates.iy,
        plates.arm_top,
        plates.arm_bottom,
    )
    y_top, y_bottom, bbar = bta - bt / 2, bba - bb / 2, bb - bba  # from the middle of the web
    y = (top * y_top + bottom * y_bottom) / plates.area
    iz = plates.iz + top * (y_top - y) ** 2 + bottom * (y_bottom - y) ** 2 + plates.web * y * y
    iyz = snap_to_zero(top * y_top * arm_top - bottom * y_bottom * arm_bottom, (iy * iz) ** 0.5)
    web_beyond = where(
        abs(y) < ty / 2, plates.clear * (ty / 2 - y) ** 2 / 2, plates.web * where(y < 0, -y, 0.0)
    )
    sz = (tt * (bta - y) ** 2 + tb * (bba - y) ** 2) / 2 + web_beyond

    # The shear centre, from the force in the bottom flange taken about the top one.
    cubic_terms = (cube(bba) + cube(bbar)) / 3 - (bba - y) * bba * bba - (bbar + y) * bbar * bbar
    square_terms = arm_bottom * (bba * bba - bbar * bbar)
    scale = (arm_top + arm_bottom) * tb / (2 * (iy * iz - iyz * iyz))
    values = plates.values(plates.torsion(2.66, 1.1), iz, plates.s_above, sz, sfy, sfz) | {
        "IYZ": iyz,
        "WZMIN": iz / maximum(maximum(bta, bba) - y, maximum(bt - bta, bbar) + y),
        "SHCENY": snap_to_zero(scale * (iyz * cubic_terms - iz * square_terms) - y, hz),
        "SHCENZ": snap_to_zero(scale * (iy * cubic_terms - iyz * square_terms) + arm_top, hz),
        "CY": bbar + y,
    }
    return Section(
        values,
        lambda: plates.rings(bta, bba),
        lambda: plates.cautions("10%", "1.1", ", SHCENY, SHCENZ"),
    )

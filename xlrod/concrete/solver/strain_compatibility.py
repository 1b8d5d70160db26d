"""Strain compatibility: the forces on a section whose concrete is at its ultimate strain.

Everything here is dimensionless: lengths are on the unit section, and stresses are divided by
f'c. A state of strain is (`angle`, `depth_param`). The angle is that of the neutral axis's normal
towards compression, from +y towards +x. The depth parameter runs from 0 in pure tension to 1 at
the squash load. Both have the shape (trials, cases), so that numpy's inner loops run over cases.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, Literal, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from xlrod.concrete.section import ConcreteSection
from xlrod.numerics import gauss_legendre
from xlrod.validation import Floats

Value = float | Floats  # one for all cases, or one each
Index = NDArray[np.intp] | NDArray[np.bool_] | slice
Result = TypeVar("Result")

AXIAL, MOMENT_OF_X, MOMENT_OF_Y = range(3)  # rows of forces: stress integrated with 1, x and y

# At 0 and 1 the neutral axis's depth would be 0 or infinite.
MIN_DEPTH_PARAM, MAX_DEPTH_PARAM = 1e-14, 1 - 1e-14
# A bar enters the stress block over this fraction of c, so that the forces are continuous.
BLOCK_EDGE_WIDTH = 1e-5
# Gauss points on each piece of an edge. The first two are exact; the last is for an exponent
# other than 2, whose integrand is no polynomial.
_BLOCK_ORDER, _PARABOLA_ORDER, _POWER_LAW_ORDER = 2, 3, 12
_FEW_STATES = 32


class ColumnModel(NamedTuple):
    """A section with its materials, which is all that the solver knows of a design code."""

    section: ConcreteSection
    rho: Value  # the reinforcement ratio
    law: Literal["block", "parabola", "grid"]  # "grid" samples the parabola at 20 × 20 points
    fcd: Value  # the concrete's maximum stress
    ultimate_strain: Value
    plateau: Value  # the depth of concrete at fcd, as a fraction of c
    fy: Value
    modulus: Value
    exponent: Value = 2.0
    pivot: bool = False  # with c beyond the section, the strains pivot about the plateau depth
    displaced: Literal["none", "law", "block", "fixed"] = "none"  # concrete that bars displace
    beta1: Value = 1.0  # for "block": bars displace concrete down to this fraction of c
    displacing_bars: Value = 0.0  # for "fixed": a mask of shape (bars, 1, cases)
    phi: Value = 1.0  # for a compression-controlled section
    phi_tension: Value = 1.0  # for a tension-controlled section
    compression_control_strain: Value = 0.0  # φ changes between these net tensile strains
    tension_control_strain: Value = 1.0
    cap: Value = np.inf  # the maximum axial load, as a fraction of φ Po
    cap_fy: Value = np.inf  # the maximum fy that counts in that Po
    bar_scale_x: Value = 1.0  # factors on the bars' coordinates
    bar_scale_y: Value = 1.0
    # With c beyond the section, the stresses go linearly to those of a squash load of its own.
    straight_to_squash: bool = False
    squash_fcd: Value = 0.0
    squash_strain: Value = 0.0
    # φ from the column, angle, rotated section and nominal axial force, in place of the strain.
    phi_rule: "Callable[[ColumnModel, Floats, RotatedSection, Floats], Floats] | None" = None

    def take(self, cases: Index) -> "ColumnModel":
        if not self.varies:
            return self
        values: list[Any] = [v[..., cases] if type(v) is np.ndarray else v for v in self]
        return ColumnModel(*values)

    @property
    def varies(self) -> bool:
        return np.ndarray in map(type, self)

    @property
    def scales_bars(self) -> bool:
        return type(self.bar_scale_x) is not float or (self.bar_scale_x, self.bar_scale_y) != (1, 1)

    @property
    def phi_varies(self) -> bool:
        same = self.phi == self.phi_tension
        return not (same if isinstance(same, bool) else same.all())

    @property
    def squash_load(self) -> Value:
        """The strength in uniform compression, without φ. Strong bars do not reach yield."""
        if self.straight_to_squash:
            return self.squash_fcd + self.rho * self.squash_bar_stress
        strain = self.ultimate_strain * (1 - self.plateau if self.pivot else 1)
        return self._axial_strength(self.modulus * strain)

    @property
    def squash_bar_stress(self) -> Value:
        return np.minimum(self.fy, self.modulus * self.squash_strain) - self.squash_fcd

    @property
    def axial_cap(self) -> Value:
        """The code's maximum axial strength φPn,max, which is infinite where it has none."""
        return self.cap * self.phi * self._axial_strength(self.cap_fy)

    @property
    def axial_limits(self) -> tuple[Value, Value]:
        """The design strengths in uniform tension (negative) and compression, with the cap."""
        tension = -self.phi_tension * self.rho * self.fy
        return tension, np.minimum(self.phi * self.squash_load, self.axial_cap)

    def _axial_strength(self, max_steel_stress: Value) -> Value:
        displaced = (self.displaced != "none") * self.fcd
        return self.fcd + self.rho * (np.minimum(self.fy, max_steel_stress) - displaced)

    @property
    def size(self) -> int:
        """The length of the longest array that one state needs."""
        corners = self.section.ring.shape[1]
        concrete = {"block": 2 * corners, "parabola": 6 * corners, "grid": 400}[self.law]
        return max(concrete, self.section.bar_points.shape[1])


def cached(function: Callable[[ColumnModel], Result]) -> Callable[[ColumnModel], Result]:
    """Cache by column. The column must not vary between cases, as arrays cannot be keys."""
    return cast(Callable[[ColumnModel], Result], lru_cache(maxsize=64)(function))


class RotatedSection(NamedTuple):
    """The section in the neutral axis's frame. Depths are from the most compressed corner."""

    sin: Floats
    cos: Floats
    top: Floats  # that corner's height above the centroid
    corners: Floats
    next_corner: Floats  # the depth of the second corner
    height: Floats
    bars: Floats
    farthest_bar: Floats
    min_inverse_depth: Floats  # the 1/c beyond which no stress changes

    def depth(self, depth_param: Floats) -> Floats:
        """c, the depth of the neutral axis.

        It allows for the next corner, so that a shallow zone has much the same area at all angles.
        """
        scaled = depth_param / (1 - depth_param) * self.height
        return 1 / (self.min_inverse_depth + 1 / np.sqrt(scaled * (scaled + self.next_corner)))

    def depth_param_at(self, depth: Floats) -> Floats:
        c = 1 / np.maximum(1 / depth - self.min_inverse_depth, MIN_DEPTH_PARAM)
        scaled = 2 * c * c / (self.next_corner + np.hypot(self.next_corner, 2 * c))
        return np.clip(scaled / (scaled + self.height), MIN_DEPTH_PARAM, MAX_DEPTH_PARAM)


class SectionForces(NamedTuple):
    """Nominal forces are the integrals of stress times 1, x and y. Compression is positive."""

    forces: Floats
    concrete: Floats
    phi: Value
    rotated: RotatedSection
    depth: Floats
    curvature: Floats
    bar_stresses: Floats  # less any displaced concrete


def rotate_section(column: ColumnModel, angle: Floats) -> RotatedSection:
    sin, cos = np.sin(angle), np.cos(angle)
    x, y = column.section.ring
    heights = x * sin + y * cos
    top = np.maximum.reduce(heights)
    corners = top - heights
    x, y = column.section.bar_points
    if column.scales_bars:
        x, y = x * column.bar_scale_x, y * column.bar_scale_y
    bars = x * sin
    bars += y * cos
    np.subtract(top, bars, out=bars)
    height, farthest = np.maximum.reduce(corners), np.maximum.reduce(bars)
    full = 0.0 if column.pivot or column.straight_to_squash else column.plateau
    yielded = 1 - column.fy / (column.modulus * column.ultimate_strain)
    min_inverse_depth = np.maximum(np.minimum(full / height, yielded / farthest), 0)
    if angle.size <= _FEW_STATES:
        second = np.sort(corners[1:], axis=0)[1]
    else:  # the same, as sorting many short columns is slow
        at_top = corners[1:] == 0
        second = np.minimum.reduce(corners[1:] + at_top * height) * (np.add.reduce(at_top) == 1)
    return RotatedSection(sin, cos, top, corners, second, height, bars, farthest, min_inverse_depth)


def section_forces(column: ColumnModel, angle: Floats, depth_param: Floats) -> SectionForces:
    rotated = rotate_section(column, angle)
    c = depth = rotated.depth(depth_param)
    if column.straight_to_squash:
        c = np.minimum(c, rotated.height)
    plateau_depth = column.plateau * (np.minimum(c, rotated.height) if column.pivot else c)
    curvature = column.ultimate_strain * (1 - column.plateau) / (c - plateau_depth)
    integrate = _grid_forces if column.law == "grid" else _polygon_forces
    concrete = integrate(column, rotated, c, plateau_depth) * column.fcd

    stresses = c - rotated.bars
    stresses *= column.modulus * curvature
    np.minimum(stresses, column.fy, out=stresses)
    np.maximum(stresses, -column.fy, out=stresses)
    if column.displaced != "none":
        if column.displaced == "law":
            displaced = _parabola(rotated.bars, c, plateau_depth, column.exponent)
        elif column.displaced == "block":
            displaced = _unit_clip((column.beta1 * c - rotated.bars) * (1 / (BLOCK_EDGE_WIDTH * c)))
        else:
            displaced = np.asarray(column.displacing_bars)
        stresses -= displaced * column.fcd
    if column.straight_to_squash:
        kept = c / depth
        stresses = kept * stresses + (1 - kept) * column.squash_bar_stress
        concrete *= kept
        concrete[AXIAL] += (1 - kept) * column.squash_fcd
    forces = _weighted(column.section.bar_moments, stresses)
    if column.scales_bars:
        forces[MOMENT_OF_X] *= column.bar_scale_x
        forces[MOMENT_OF_Y] *= column.bar_scale_y
    forces *= column.rho
    forces += concrete

    phi = column.phi
    if column.phi_rule and column.phi_varies:
        phi = column.phi_rule(column, angle, rotated, forces[AXIAL])
    elif column.phi_varies:
        excess_strain = curvature * (rotated.farthest_bar - c) - column.compression_control_strain
        fraction = _unit_clip(
            excess_strain / (column.tension_control_strain - column.compression_control_strain)
        )
        phi = phi + fraction * (column.phi_tension - phi)
    return SectionForces(forces, concrete, phi, rotated, c, curvature, stresses)


def _parabola(depths: Floats, c: Floats, plateau_depth: Floats, exponent: Value) -> Floats:
    """Stress as a fraction of fcd: 1 down to the plateau depth, and 0 from the neutral axis."""
    below = depths - plateau_depth
    below *= 1 / (c - plateau_depth)
    _unit_clip(below)
    below **= exponent
    return np.subtract(1, below, out=below)


def _polygon_forces(
    column: ColumnModel, rotated: RotatedSection, c: Floats, plateau_depth: Floats
) -> Floats:
    """Green's theorem, with each edge cut where the law changes, so that Gauss's rule is exact."""
    x, y = column.section.ring
    across = x * rotated.cos - y * rotated.sin
    start = rotated.corners[:-1]
    drop = rotated.corners[1:] - start
    slope = (across[1:] - across[:-1]) / (drop + (drop == 0))
    if column.law == "block":
        cut, order = np.minimum(rotated.corners, plateau_depth)[None], _BLOCK_ORDER
    else:
        cut = np.empty((2, *rotated.corners.shape))
        np.minimum(rotated.corners, plateau_depth, out=cut[0])
        np.minimum(np.maximum(rotated.corners, plateau_depth), c, out=cut[1])
        quadratic = type(column.exponent) is float and column.exponent == 2
        order = _PARABOLA_ORDER if quadratic else _POWER_LAW_ORDER
    length = cut[:, 1:] - cut[:, :-1]
    points, weights = _gauss_rule(order, len(cut) * len(start))
    terms = np.empty((3, order, *length.shape))
    force, depths, widths = terms
    np.multiply(points, length, out=depths)
    depths += cut[:, :-1]
    np.subtract(depths, start, out=widths)
    widths *= slope
    widths += across[:-1]
    np.multiply(widths, length, out=force)
    if column.law != "block":
        force[:, 1] *= _parabola(depths[:, 1], c, plateau_depth, column.exponent)
    terms[1:] *= force
    sums = (weights @ terms.reshape(3, len(weights), -1)).reshape(3, *c.shape)
    axial, depth_moment, width_moment = sums
    along, about = rotated.top * axial - depth_moment, 0.5 * width_moment
    sums[MOMENT_OF_X] = along * rotated.sin + about * rotated.cos
    sums[MOMENT_OF_Y] = along * rotated.cos - about * rotated.sin
    return sums


def _grid_forces(
    column: ColumnModel, rotated: RotatedSection, c: Floats, plateau_depth: Floats
) -> Floats:
    """Row and Paulay's 400 elements of the unit square, each at the stress of its centre."""
    moments = _grid_moments()
    _, x, y = moments[..., None, None]
    depths = rotated.top - x * rotated.sin - y * rotated.cos
    return _weighted(moments / len(x), _parabola(depths, c, plateau_depth, column.exponent))


@cache
def _grid_moments() -> Floats:
    x, y = (np.indices((20, 20)).reshape(2, -1) - 9.5) / 20
    return np.array([np.ones_like(x), x, y])


@cache
def _gauss_rule(order: int, pieces: int) -> tuple[Floats, Floats]:
    """Points, and the weights of all pieces, which are negative as depth runs against height."""
    points, weights = gauss_legendre(order)
    return points[:, None, None, None, None], -np.repeat(weights, pieces)


def _weighted(moments: Floats, stresses: Floats) -> Floats:
    return (moments @ stresses.reshape(len(stresses), -1)).reshape(3, *stresses.shape[1:])


def _unit_clip(values: Floats) -> Floats:
    np.maximum(values, 0, out=values)
    return np.minimum(values, 1, out=values)

"""Outlines with rounded corners, integrated along their true arcs by Green's theorem.

A point is the complex number x + iy. Each arc must lie within one quadrant of its circle, as it
does wherever one of the corner's two sides is parallel to an axis and the corner is not acute.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlrod.errors import InputError
from xlrod.geometry.polygon import Integrals
from xlrod.numerics import Indices, bracketed_root, gauss_legendre
from xlrod.validation import Floats

Corner = tuple[float, float, float]  # x, y and radius
_Edge = tuple[complex, complex, complex, float]  # origin + run·s + spoke·exp(i·turn·s), s in 0..1
_Points = NDArray[np.complex128]
_GAUSS_POINTS = 10  # exact to rounding over a quarter of a circle


class RoundedOutline:
    """The first ring runs counter-clockwise, and any holes run clockwise."""

    def __init__(self, rings: Sequence[Sequence[Corner]]) -> None:
        self.rings = [list(_edges(corners)) for corners in rings]

    @property
    def perimeter(self) -> float:
        """Of the outer ring."""
        return sum(abs(run) + abs(spoke * turn) for _, run, spoke, turn in self.rings[0])

    def polygons(self, chords: int) -> list[Floats]:
        """The rings as they were given, with each arc drawn as so many chords."""
        rings = [
            [
                origin + spoke * cmath.exp(1j * turn * step / chords)
                for origin, _, spoke, turn in edges
                for step in range(chords if turn else 1)
            ]
            for edges in self.rings
        ]
        return [np.column_stack([np.real(ring), np.imag(ring)]) for ring in rings]


class Outlines(NamedTuple):
    """Many outlines, to be integrated together. Each array is (outline, edge, 1)."""

    origin: _Points
    run: _Points
    spoke: _Points
    turn: Floats

    @classmethod
    def of(cls, outlines: Sequence[RoundedOutline]) -> Outlines:
        lists = [[edge for ring in one.rings for edge in ring] for one in outlines]
        most = max(map(len, lists))
        # An edge of no length, at a corner, fills the shorter lists.
        padded = [e + [(e[0][0] + e[0][2], 0j, 0j, 0.0)] * (most - len(e)) for e in lists]
        origin, run, spoke, turn = np.moveaxis(np.array(padded), -1, 0)[..., None]
        return cls(origin, run, spoke, turn.real)

    @property
    def heights(self) -> Floats:
        """The y at the start of each edge, among which are the least and the greatest."""
        return (self.origin + self.spoke).imag[..., 0]

    def moved(self, shifts: _Points, rotation: complex = 1) -> Outlines:
        """Shifted, and then turned about the origin by a multiple of 90 degrees."""
        origin = self.origin + shifts[:, None, None]
        return Outlines(origin * rotation, self.run * rotation, self.spoke * rotation, self.turn)

    def integrals(self) -> Integrals:
        x, y, strips = self._strips(0.0, 1.0)
        terms = 1.0, x / 2, y, x * x / 3, y * y, x * y / 2
        return Integrals(*((strips * term).sum(axis=(1, 2)) for term in terms))

    def below(self, levels: Floats) -> tuple[Floats, Floats]:
        """Each outline's area below its line y = level, and the first moment about that line."""
        level, start = levels[:, None, None], self.heights[..., None]
        half_turn = np.exp(0.5j * self.turn)
        middle = self.spoke * half_turn
        end = (self.origin + self.run + middle * half_turn).imag
        height = np.clip(level, np.minimum(start, end), np.maximum(start, end)) - self.origin.imag
        with np.errstate(all="ignore"):
            across = np.sqrt(np.maximum(np.abs(self.spoke) ** 2 - height**2, 0))
            angle = np.angle((np.copysign(across, middle.real) + 1j * height) / middle)
            cut = np.where(self.turn, 0.5 + angle / self.turn, height / self.run.imag)
        cut = np.where(np.isfinite(cut), np.clip(cut, 0, 1), 0)
        cut = np.where(level >= np.maximum(start, end), end > start, cut)  # with no rounding
        cut = np.where(level <= np.minimum(start, end), end <= start, cut)
        _, y, strips = self._strips(np.where(end > start, 0, cut), np.where(end > start, cut, 1))
        return strips.sum(axis=(1, 2)), (strips * (level - y)).sum(axis=(1, 2))

    def halving_levels(self, areas: Floats, below_zero: Floats) -> Floats:
        """The level that halves each area, given the part of it that lies below y = 0."""
        excess, heights = below_zero / areas - 0.5, self.heights
        too_high = excess > 0

        def residual(levels: Floats, some: Indices) -> Floats:
            part = Outlines(self.origin[some], self.run[some], self.spoke[some], self.turn[some])
            return part.below(levels)[0] / areas[some] - 0.5

        return bracketed_root(
            residual,
            np.where(too_high, heights.min(axis=1), 0),
            np.where(too_high, 0, heights.max(axis=1)),
            (np.where(too_high, -0.5, excess), np.where(too_high, excess, 0.5)),
            tolerance=1e-11,
        )

    def _strips(self, first: Floats | float, last: Floats | float) -> tuple[Floats, Floats, Floats]:
        """Quadrature points along a part of each edge: x, y, and x·dy."""
        points, weights = gauss_legendre(_GAUSS_POINTS)
        along = first + (last - first) * points
        spoke = np.zeros(np.broadcast_shapes(self.turn.shape, points.shape), complex)
        arcs = self.turn[..., 0] != 0  # the costly exponential is for these alone
        spoke[arcs] = self.spoke[arcs] * np.exp(1j * (self.turn * along)[arcs])
        place = self.origin + self.run * along + spoke
        rise = (self.run.imag + self.turn * spoke.real) * (last - first) * weights
        return place.real, place.imag, place.real * rise


def _edges(corners: Sequence[Corner]) -> Iterator[_Edge]:
    points = [complex(x, y) for x, y, _ in corners]
    sides = [end - start for start, end in zip(points, [*points[1:], points[0]], strict=True)]
    turns = [cmath.phase(side / sides[at - 1]) for at, side in enumerate(sides)]
    tangents = [r * math.tan(abs(turn) / 2) for (*_, r), turn in zip(corners, turns, strict=True)]
    for at, (point, side, (*_, radius)) in enumerate(zip(points, sides, corners, strict=True)):
        along = side / abs(side)
        straight = abs(side) - tangents[at] - tangents[(at + 1) % len(points)]
        if straight < -1e-9 * abs(side):
            largest = max(radius, corners[(at + 1) % len(points)][2])
            raise InputError(
                f"A radius of {largest:.8g} is too large for a side of {abs(side):.4g}."
            )
        start = point + along * tangents[at]
        if radius:
            inward = 1j * along * math.copysign(radius, turns[at])
            yield start + inward, 0j, -inward * cmath.exp(-1j * turns[at]), turns[at]
        if straight > 1e-9 * abs(side):
            yield start, along * straight, 0j, 0.0

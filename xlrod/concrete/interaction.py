"""Interaction diagrams: cuts through the failure surface, as points to plot."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from xlrod.concrete.inputs import single_case
from xlrod.concrete.solver.arrays import require_converged
from xlrod.concrete.solver.load_paths import (
    DIRECTION,
    DISTANCE,
    START,
    constant_axial_paths,
    design_forces,
)
from xlrod.concrete.solver.strain_compatibility import (
    AXIAL,
    MAX_DEPTH_PARAM,
    MIN_DEPTH_PARAM,
    ColumnModel,
)
from xlrod.concrete.solver.surface import axial_range, moment_capacity, solve, utilisation
from xlrod.numerics import Indices, bracketed_root
from xlrod.options import NamedValues
from xlrod.validation import (
    Floats,
    require,
    scalar,
    whole_number,
)

_MAX_POINTS = 2000


def rc_pm_curve(
    Mx: float,
    My: float,
    outline: ArrayLike,
    bars: ArrayLike,
    fc: float,
    fy: float,
    code: str,
    units: str,
    basis: str = "design",
    ties: str = "tied",
    factors: NamedValues = None,
    points: float = 61,
) -> Floats:
    """The P-M interaction diagram in the direction of (Mx, My).

    The arguments and units are those of `rc_ratio`, with one number for each. The result has
    `points` rows of resultant moment and P, from pure tension to the maximum axial strength.
    The source is strain compatibility to `code`; docs/columns-method.md gives the clauses.

    >>> from xlrod.concrete import rc_rect, rc_rect_bars
    >>> bars = rc_rect_bars(16, 16, 1.936, "#9", 4, 2, "kip-ft")
    >>> column = rc_rect(16, 16), bars, 5, 60, "ACI318-19", "kip-ft"
    >>> rc_pm_curve(1, 0, *column)[[0, -1], 1].round(1).tolist()
    [-432.0, 797.7]
    """
    design, _, user_loads, loads = single_case(
        0, Mx, My, outline, bars, fc, fy, code, units, basis, ties, factors
    )
    count, column = _point_count(points), design.column
    path, moment = constant_axial_paths(loads)
    require(moment[0] > 0, "Mx and My are both 0, but must give the curve's direction.")

    def onto_surface(curve: Floats) -> Floats:
        """Scale radially, which follows the curve round a fold as constant P would not."""
        moments, axials = curve
        ratio, _ = utilisation(column, np.array([axials, *(path[DIRECTION] * moments)]))
        return curve / require_converged(ratio, ratio.shape)

    tension, compression = axial_range(column, 1)
    fraction = np.linspace(0, 1, 41)
    curve = onto_surface(
        np.array([fraction * (1 - fraction) / 2, tension + fraction * (compression - tension)])
    )
    steps = np.hypot(*np.diff(curve) / np.ptp(curve, axis=1, keepdims=True))
    along = np.append(0, steps.cumsum())
    curve = np.array([np.interp(np.linspace(0, along[-1], count), along, row) for row in curve])
    if (cap := column.axial_cap) < compression:  # keep the corner where the cap cuts the curve
        path[START] = cap
        corner = require_converged(solve(column, path)[DISTANCE], ())
        nearest = np.hypot(curve[0] - corner, curve[1] - cap)[1:-1].argmin() + 1
        curve[:, nearest] = corner, cap
    return onto_surface(curve).T * [np.hypot(*user_loads[1:, 0]) / moment[0], design.force]


def rc_contour(
    P: float,
    outline: ArrayLike,
    bars: ArrayLike,
    fc: float,
    fy: float,
    code: str,
    units: str,
    basis: str = "design",
    ties: str = "tied",
    factors: NamedValues = None,
    points: float = 73,
) -> Floats:
    """The Mx-My interaction diagram (load contour) at the axial load P.

    The arguments and units are those of `rc_ratio`, with one number for each. The result has
    `points` rows of Mx and My, of which the last repeats the first.
    The source is strain compatibility to `code`; docs/columns-method.md gives the clauses.

    >>> from xlrod.concrete import rc_rect, rc_rect_bars
    >>> bars = rc_rect_bars(16, 16, 1.936, "#9", 4, 2, "kip-ft")
    >>> column = rc_rect(16, 16), bars, 5, 60, "ACI318-19", "kip-ft"
    >>> round(float(rc_contour(421.9, *column)[0, 0]))
    220
    """
    design, _, _, loads = single_case(
        P, 0, 0, outline, bars, fc, fy, code, units, basis, ties, factors
    )
    count, column = _point_count(points), design.column
    axial, (low, high) = loads[AXIAL, 0], column.axial_limits
    require(
        low < axial <= high * (1 + 1e-9),
        f"P is {{P}}, but must be between the axial limits, {low * design.force:.8g} "
        f"and {high * design.force:.8g} {design.units.force}.",
        P=P,
    )
    angles = np.linspace(0, 2 * np.pi, count)
    tension, compression = axial_range(column, 1)
    if tension < axial < compression:
        forces = np.array([np.full(count, axial), np.sin(angles), np.cos(angles)])
        paths = constant_axial_paths(forces)[0]
        forces[1:] *= require_converged(moment_capacity(column, paths)[1], (count,))
    else:
        forces = _off_centre_contour(column, axial, angles)
    return design.to_user(forces)[1:].T


def _off_centre_contour(column: ColumnModel, axial: float, angles: Floats) -> Floats:
    """A contour that does not enclose the origin: the depth that carries P at each angle."""

    def side(depth_param: Floats, cases: Indices) -> Floats:
        # Infinite residuals make each step a bisection, as P jumps and has level stretches.
        forces = design_forces(column, angles[cases], depth_param)
        return np.where(forces[AXIAL] < axial, -np.inf, np.inf)

    low = np.full_like(angles, MIN_DEPTH_PARAM)
    depth_param = bracketed_root(side, low, MAX_DEPTH_PARAM, (-np.inf, np.inf))
    return design_forces(column, angles, depth_param)


def _point_count(points: float) -> int:
    return int(whole_number("points", scalar("points", points), 5, _MAX_POINTS))

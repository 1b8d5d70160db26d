"""A section under load cases: its utilisation, its capacity and the reinforcement it needs."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from xlrod.concrete.inputs import LoadCases, load_cases
from xlrod.concrete.solver.arrays import require_converged, stack_cases
from xlrod.concrete.solver.load_paths import (
    START,
    constant_axial_paths,
)
from xlrod.concrete.solver.reinforcement import required_rho
from xlrod.concrete.solver.strain_compatibility import (
    AXIAL,
)
from xlrod.concrete.solver.surface import axial_range, moment_capacity, utilisation
from xlrod.options import NamedValues
from xlrod.validation import (
    Floats,
    Real,
    as_result,
    require,
)

_USE_RATIO = "; use RC_RATIO, which answers for every load."
_ROUNDING = 1e-9  # a load this close to an axial limit, relatively, is at that limit


def rc_ratio(
    P: ArrayLike,
    Mx: ArrayLike,
    My: ArrayLike,
    outline: ArrayLike,
    bars: ArrayLike,
    fc: ArrayLike,
    fy: ArrayLike,
    code: str,
    units: str,
    basis: str = "design",
    ties: str = "tied",
    factors: NamedValues = None,
) -> Real:
    """The demand/capacity ratio (utilisation) of a section. A ratio above 1 fails.

    `P` is positive in compression, `Mx` compresses +y and `My` compresses +x, about the gross
    centroid. `outline` has rows of x and y, and `bars` rows of x, y and area, from any one origin.
    `fc` and `fy` are the strengths of the concrete and the bars; they and the loads may be arrays.
    `units` is "kip-in" or "kip-ft" (with in and ksi), or "kN-m" or "N-mm" (with mm and MPa).
    `code` is a design code, such as "ACI318-19" or "EC2". `basis` is "design" or "nominal", `ties`
    is "tied" or "spiral", and `factors` overrides values of `rc_factors` by name.

    The result scales P, Mx and My together to the failure surface or the maximum axial strength.
    The source is strain compatibility to `code`; docs/columns-method.md gives the clauses.

    >>> from xlrod.concrete import rc_rect, rc_rect_bars
    >>> bars = rc_rect_bars(16, 16, 1.936, "#9", 4, 2, "kip-ft")
    >>> column = rc_rect(16, 16), bars, 5, 60, "ACI318-19", "kip-ft"
    >>> rc_ratio([211, 422], [110, 220], 0, *column).round(2).tolist()
    [0.5, 1.0]
    """
    cases = load_cases(P, Mx, My, outline, bars, fc, fy, code, units, basis, ties, factors)
    ratio, _ = utilisation(cases.design.column, cases.loads)
    return as_result(require_converged(ratio, cases.shape))


def rc_capacity(
    P: ArrayLike,
    Mx: ArrayLike,
    My: ArrayLike,
    outline: ArrayLike,
    bars: ArrayLike,
    fc: ArrayLike,
    fy: ArrayLike,
    code: str,
    units: str,
    basis: str = "design",
    ties: str = "tied",
    factors: NamedValues = None,
) -> Real:
    """The moment capacity at the axial load P, in the direction of (Mx, My).

    The arguments and units are those of `rc_ratio`. The result is the smallest resultant moment
    that fails the section. A P outside the axial limits raises InputError.
    The source is strain compatibility to `code`; docs/columns-method.md gives the clauses.

    >>> from xlrod.concrete import rc_rect, rc_rect_bars
    >>> bars = rc_rect_bars(16, 16, 1.936, "#9", 4, 2, "kip-ft")
    >>> column = rc_rect(16, 16), bars, 5, 60, "ACI318-19", "kip-ft"
    >>> round(rc_capacity(421.9, 1, 0, *column))
    220
    """
    cases = load_cases(P, Mx, My, outline, bars, fc, fy, code, units, basis, ties, factors)
    _, Mx, My = cases.user_loads
    _, multiple = capacity_roots(cases)
    return as_result(multiple * np.hypot(Mx, My).reshape(cases.shape))


def rc_steel(
    P: ArrayLike,
    Mx: ArrayLike,
    My: ArrayLike,
    outline: ArrayLike,
    bars: ArrayLike,
    fc: ArrayLike,
    fy: ArrayLike,
    code: str,
    units: str,
    basis: str = "design",
    ties: str = "tied",
    factors: NamedValues = None,
) -> Real:
    """The total area of reinforcement that a load requires, in in² or mm².

    The arguments and units are those of `rc_ratio`. The bars keep their places and proportions.
    The result is at least the code's minimum; a need above its maximum raises InputError.
    The source is strain compatibility to `code`; docs/columns-method.md gives the clauses.

    >>> from xlrod.concrete import rc_rect, rc_rect_bars
    >>> bars = rc_rect_bars(16, 16, 1.936, "#9", 4, 2, "kip-ft")
    >>> column = rc_rect(16, 16), bars, 5, 60, "ACI318-19", "kip-ft"
    >>> round(rc_steel(421.9, 220.05, 0, *column), 1)
    8.0
    """
    design, shape, user_loads, loads = load_cases(
        P, Mx, My, outline, bars, fc, fy, code, units, basis, ties, factors
    )
    area, rho_max = design.column.section.area, design.factors["rho_max"]
    rho_min = design.code.min_rho(design.column, design.factors, loads[AXIAL])
    rho = require_converged(
        required_rho(design.column, loads, np.minimum(rho_min, rho_max), rho_max), shape
    )
    P, Mx, My = user_loads.reshape(3, *shape)
    require(
        np.isfinite(rho) & np.broadcast_to(rho_min <= rho_max, loads.shape[1]).reshape(shape),
        f"P {{P}}, Mx {{Mx}} and My {{My}} need more reinforcement than the limit of "
        f"{rho_max * area:.6g} {design.units.length}², {rho_max * 100:.3g}% of the section; "
        "make it larger or stronger.",
        P=P,
        Mx=Mx,
        My=My,
    )
    return as_result(rho * area)


def capacity_roots(cases: LoadCases) -> tuple[Floats, Floats]:
    """The solver's roots at each P and direction, and each capacity divided by its moment."""
    design, shape = cases.design, cases.shape
    column, P = design.column, cases.user_loads[AXIAL].reshape(shape)
    paths, moment = constant_axial_paths(cases.loads)
    require(moment.reshape(shape) > 0, "Mx and My are both 0, so give no direction" + _USE_RATIO)
    tension, compression = axial_range(column, len(moment))
    cap = column.axial_cap
    axial = paths[START]
    inside = (axial > tension * (1 - _ROUNDING)) & (axial < compression * (1 - _ROUNDING))
    if not (allowed := inside & (axial <= cap * (1 + _ROUNDING))).all():
        low, high, axis_low, axis_high = (
            stack_cases((len(axial),), force * design.force).reshape(shape)
            for force in (*column.axial_limits, tension, np.minimum(compression, cap))
        )
        allowed, unit = allowed.reshape(shape), design.units.force
        require(
            allowed | ((low + _ROUNDING * abs(low) < P) & (high * (1 - _ROUNDING) > P)),
            f"P is {{P}}, but must be between the axial limits, {{low}} and {{high}} {unit}"
            + _USE_RATIO,
            P=P,
            low=low,
            high=high,
        )
        require(
            allowed,
            "P is {P}, where the Mx-My contour does not enclose the origin and a smaller moment "
            f"may fail; it must be between {{low}} and {{high}} {unit}" + _USE_RATIO,
            P=P,
            low=axis_low,
            high=axis_high,
        )
    roots, capacity = moment_capacity(column, paths)
    return roots, require_converged(capacity / moment, shape)

"""Row and Paulay's design charts, solved directly.

D. G. Row and T. Paulay, "Biaxial flexure and axial load interaction in short rectangular
reinforced concrete columns". Their loads are P = Pu/(f'c b h), mx = Mux/(f'c b h²) and
my = Muy/(f'c h b²), with m = √(mx² + my²) and K = my/mx. Their steel is rhom = ρT fy/(0.85 f'c).
"""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from xlrod.concrete.row_paulay.uniqueness import has_other_root, may_be_non_unique
from xlrod.concrete.section import ConcreteSection, make_section
from xlrod.concrete.solver.arrays import per_case, require_converged, stack_cases
from xlrod.concrete.solver.load_paths import (
    constant_axial_paths,
    loads_at,
    radial_paths,
)
from xlrod.concrete.solver.reinforcement import Measure, required_rho
from xlrod.concrete.solver.strain_compatibility import (
    AXIAL,
    ColumnModel,
)
from xlrod.concrete.solver.surface import moment_capacity, solve, utilisation
from xlrod.validation import (
    Floats,
    Real,
    as_result,
    choose,
    common_shape,
    finite,
    non_negative,
    require,
    within,
)

MODELS = ("exact", "paper")
PEAK = 0.85  # of f'c, reached at PEAK_STRAIN
PEAK_STRAIN, ULTIMATE_STRAIN = 0.002, 0.003
MODULUS_KSI = 29_000.0
FC_KSI = 4.0  # f'c counts only in the concrete that bars displace, where the paper fixes it
_WHITNEY_DEPTH = 0.85
_AT_LIMIT = 1e-10  # a P this close to an axial limit carries no moment
_NON_UNIQUE = (
    "At P = {P} the equations have several solutions, as so much steel does not fit so near a "
    "face; make f and g smaller, or the section larger."
)


def rc_rhom(
    P: ArrayLike,
    m: ArrayLike,
    K: ArrayLike,
    f: ArrayLike = 0.8,
    g: ArrayLike | None = None,
    fy: ArrayLike = 60.0,
    model: str = "exact",
) -> Real:
    """The reinforcement ρT·m that a rectangular column requires, as on Row and Paulay's charts.

    `P` is Pu/(f'c b h). `m` is the resultant of mx = Mux/(f'c b h²) and my = Muy/(f'c h b²), and
    `K` is my/mx. `f` and `g` are the distances between the outer bars as fractions of b and h; `g`
    is `f` if omitted. `fy` is in ksi. `model` is "exact", or "paper" for the paper's 400 elements.

    The result is ρT fy/(0.85 f'c), and 0 where plain concrete is enough. The source is
    Row and Paulay, "Biaxial flexure and axial load interaction in short rectangular reinforced
    concrete columns".

    >>> round(rc_rhom(0.25, 0.186, 0.4), 3)
    0.516
    """
    return required_rhom(P, m, K, f, g, fy, model, utilisation)


def required_rhom(
    P: ArrayLike,
    m: ArrayLike,
    K: ArrayLike,
    f: ArrayLike,
    g: ArrayLike | None,
    fy: ArrayLike,
    model: str,
    measure: Measure,
) -> Real:
    P, m, K = finite("P", P), non_negative("m", m), non_negative("K", K)
    column, shape = _chart_column(f, g, fy, model, P=P, m=m, K=K)
    loads = _loads(shape, P, m, K)
    rho = required_rho(column, loads, 0.0, 1.0, measure)
    if len(cases := np.flatnonzero(may_be_non_unique(column._replace(rho=rho), len(rho)))):
        # With no moment the strain is uniform, whatever else the equations allow.
        axial = cases[(loads[AXIAL, cases] > 0) & ~loads[1:, cases].any(axis=0)]
        gain = np.broadcast_to(column._replace(rho=1.0).squash_load, len(rho))[axial] - PEAK
        uniform = np.maximum(loads[AXIAL, axial] - PEAK, 0) / gain
        rho[axial] = np.where(uniform > 1, np.inf, uniform)
        cases = np.setdiff1d(cases[np.isfinite(rho[cases])], axial)
        non_unique = np.zeros(len(rho), dtype=bool)
        non_unique[cases] = _is_non_unique(
            column._replace(rho=rho).take(cases), radial_paths(loads[:, cases])[0]
        )
        require(~non_unique.reshape(shape), _NON_UNIQUE, P=P)
    rhom = require_converged(rho * column.fy / PEAK, shape)
    require(
        np.isfinite(rhom),
        "P is {P} and m is {m}, which would need more steel than the whole section.",
        P=P,
        m=m,
    )
    return as_result(rhom)


def rc_mtheta(
    P: ArrayLike,
    rhom: ArrayLike,
    K: ArrayLike,
    f: ArrayLike = 0.8,
    g: ArrayLike | None = None,
    fy: ArrayLike = 60.0,
    model: str = "exact",
) -> Real:
    """The specific moment that a rectangular column carries together with the specific load P.

    `rhom` is the reinforcement ρT·m, and the other arguments are those of `rc_rhom`, of which this
    is the inverse. The result is the resultant of mx and my. The source is
    Row and Paulay, "Biaxial flexure and axial load interaction in short rectangular reinforced
    concrete columns".

    >>> round(rc_mtheta(0.13, 0.371, 0.6527), 3)
    0.142
    """
    P, rhom, K = finite("P", P), non_negative("rhom", rhom), non_negative("K", K)
    column, shape = _chart_column(f, g, fy, model, P=P, rhom=rhom, K=K)
    fy = finite("fy", fy)
    rhom_max = fy / FC_KSI / PEAK
    require(
        rhom <= rhom_max,
        "rhom is {rhom}, but must be at most {rhom_max}, where the whole section is steel.",
        rhom=rhom,
        rhom_max=rhom_max,
    )
    low, high = -PEAK * rhom + 0.0, squash_load(rhom, fy)
    margin = np.broadcast_to(np.minimum(P - low, high - P), shape)
    require(
        margin > -_AT_LIMIT,
        "P is {P}, but must be from {low} to {high}, the axial limits with this much steel.",
        P=P,
        low=low,
        high=high,
    )
    inside = margin.ravel() > _AT_LIMIT
    column = column._replace(rho=per_case(rhom / rhom_max, shape)).take(inside)
    moment = np.zeros(len(inside))
    paths = constant_axial_paths(_loads(shape, P, 1.0, K)[:, inside])[0]
    moment[inside] = found = moment_capacity(column, paths)[1]
    if len(cases := np.flatnonzero(may_be_non_unique(column, len(found)))):
        column, paths = column.take(cases), paths[:, cases]
        loads = loads_at(paths, np.nan_to_num(found[cases]))
        non_unique = np.zeros(len(inside), dtype=bool)
        non_unique[np.flatnonzero(inside)[cases]] = _is_non_unique(column, paths) | _is_non_unique(
            column, radial_paths(loads)[0]
        )
        require(~non_unique.reshape(shape), _NON_UNIQUE, P=P)
    return as_result(require_converged(moment, shape))


def _is_non_unique(column: ColumnModel, paths: Floats) -> np.ndarray:
    return has_other_root(column, paths, solve(column, paths))


def squash_load(rhom: ArrayLike, fy: ArrayLike) -> Real:
    """The specific load P in uniform compression, for the steel ρT·m and fy in ksi."""
    rhom = finite("rhom", rhom)
    column, shape = _chart_column(0.5, None, fy, "exact", rhom=rhom)  # f and g have no effect
    rho = per_case(rhom, shape) * PEAK / column.fy
    return as_result(np.reshape(column._replace(rho=rho).squash_load, shape))


def _loads(shape: tuple[int, ...], P: Floats, m: Floats | float, K: Floats) -> Floats:
    angle = np.arctan(K)
    return stack_cases(shape, P, m * np.sin(angle), m * np.cos(angle))


def _chart_column(
    f: ArrayLike, g: ArrayLike | None, fy: ArrayLike, model: str, **arrays: Floats
) -> tuple[ColumnModel, tuple[int, ...]]:
    f = _spacing("f", f)
    g = f if g is None else _spacing("g", g)
    fy = within("fy", fy, 20, 120, "ksi (not MPa or psi)")
    exact = choose("model", model, MODELS) == "exact"
    shape = common_shape(**arrays, f=f, g=g, fy=fy)
    column = ColumnModel(
        _forty_bars(),
        rho=0.0,
        law="parabola" if exact else "grid",
        fcd=PEAK,
        ultimate_strain=ULTIMATE_STRAIN,
        plateau=1 - PEAK_STRAIN / ULTIMATE_STRAIN,
        fy=per_case(fy / FC_KSI, shape),
        modulus=MODULUS_KSI / FC_KSI,
        displaced="law" if exact else "block",
        beta1=_WHITNEY_DEPTH,
        bar_scale_x=per_case(2 * f, shape),
        bar_scale_y=per_case(2 * g, shape),
    )
    return column, shape


def _spacing(name: str, value: ArrayLike) -> Floats:
    spacing = finite(name, value)
    require(
        (spacing > 0) & (spacing < 1),
        name + " is {value}, but must be above 0 and below 1, as the bars are inside the section.",
        value=spacing,
    )
    return spacing


@cache
def _forty_bars() -> ConcreteSection:
    """The unit square at f = g = 0.5, with a unit of steel at each corner and nine between."""
    x, y = np.indices((11, 11)).reshape(2, -1) - 5
    bars = np.column_stack([x / 20, y / 20, np.full(len(x), 1e-3)])
    square = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]
    return make_section(square, bars[np.maximum(abs(x), abs(y)) == 5])

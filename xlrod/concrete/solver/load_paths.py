"""Load paths, and the residuals of equilibrium along them.

Every result is the point at which a straight load path leaves the failure surface. A utilisation
follows a radial path from the origin, and a moment capacity a path of constant axial load. Arrays
of paths and of roots have one column for each case, and the rows that are named here.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from xlrod.concrete.solver.strain_compatibility import (
    AXIAL,
    MOMENT_OF_X,
    MOMENT_OF_Y,
    ColumnModel,
    SectionForces,
    section_forces,
)
from xlrod.validation import Floats

Rows = Floats | Sequence[float]  # with a column for each case, or the floats of one case

# Rows of paths: the axial load at the start, the unit vector of the moment, and the slope.
START, DIRECTION_X, DIRECTION_Y, SIN_SLOPE, COS_SLOPE = range(5)
DIRECTION = slice(DIRECTION_X, DIRECTION_Y + 1)
# Rows of roots: the state of strain, and the distance along the path (NaN if not converged).
ANGLE, DEPTH_PARAM, DISTANCE = range(3)
STATE = slice(ANGLE, DEPTH_PARAM + 1)

TOLERANCE = 1e-11  # of the relative residual: well above rounding, and far below any printed digit
SAME_DISTANCE = 1e-9  # roots this close, relatively, differ only by the tolerance
_FORCE_FLOOR = 1e-4  # smaller forces are differences of larger ones, and have fewer digits
_ARRAY_SIZE = 30_000  # numbers in one array, so that a few arrays stay in the processor's cache


def radial_paths(loads: Floats) -> tuple[Floats, Floats]:
    """The paths from the origin through loads of shape (3, cases), and the distance to each."""
    paths, moment = constant_axial_paths(loads)
    length = np.hypot(loads[AXIAL], moment)
    zero = length == 0
    paths[START] = 0
    paths[SIN_SLOPE] = (loads[AXIAL] + zero) / (length + zero)
    paths[COS_SLOPE] = moment / (length + zero)
    return paths, length


def constant_axial_paths(loads: Floats) -> tuple[Floats, Floats]:
    """The paths through loads at constant axial load, and each load's resultant moment."""
    moment = np.hypot(loads[MOMENT_OF_X], loads[MOMENT_OF_Y])
    zero = moment == 0
    paths = np.zeros((5, len(moment)))
    paths[START] = loads[AXIAL]
    paths[DIRECTION_X] = loads[MOMENT_OF_X] / (moment + zero)
    paths[DIRECTION_Y] = (loads[MOMENT_OF_Y] + zero) / (moment + zero)
    paths[COS_SLOPE] = 1
    return paths, moment


def loads_at(paths: Floats, moment: Floats) -> Floats:
    """The load that has `moment` on each path of constant axial load."""
    return np.array([paths[START], paths[DIRECTION_X] * moment, paths[DIRECTION_Y] * moment])


def residuals(paths: Floats, result: SectionForces) -> tuple[Floats, Floats, Floats]:
    """The design forces' residuals out of and in the plane of loading, and their distance.

    The residuals are relative to the forces. Where a path leaves the surface, the first rises
    with the angle and the second with the depth parameter.
    """
    return force_residuals(paths, result.forces * result.phi)


def force_residuals(paths: Rows, forces: Rows) -> tuple[Any, Any, Any]:
    """`residuals` from the design forces, as arrays or as the floats of a single case."""
    axial, x, y = forces
    start, direction_x, direction_y, sin, cos = paths
    size = (axial * axial + x * x + y * y) ** 0.5 + _FORCE_FLOOR
    rise, moment = axial - start, x * direction_x + y * direction_y
    out_of_plane = (x * direction_y - y * direction_x) / size
    return out_of_plane, (rise * cos - moment * sin) / size, rise * sin + moment * cos


def forces_at(column: ColumnModel, roots: Floats) -> SectionForces:
    return section_forces(column, roots[None, ANGLE], roots[None, DEPTH_PARAM])


def design_forces(column: ColumnModel, angle: Floats, depth_param: Floats) -> Floats:
    """Forces times φ for a row of states, a batch at a time."""
    forces = np.empty((3, 1, len(depth_param)))
    for part in batches(column, len(depth_param), 1):
        result = section_forces(column.take(part), angle[None, part], depth_param[None, part])
        forces[..., part] = result.forces * result.phi
    return forces[:, 0]


def batches(column: ColumnModel, cases: int, trials: float) -> Iterator[slice]:
    step = max(int(_ARRAY_SIZE / (trials * column.size)), 4)
    return (slice(start, start + step) for start in range(0, cases, step))

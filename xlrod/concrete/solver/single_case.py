"""The solver's route for a single load, where numpy's overhead is most of the cost.

The mechanics and Newton's step are those of the arrays. Only a root that is plainly the path's only
one is accepted here, and every other case goes to the full search.
"""

from math import hypot
from typing import NamedTuple

import numpy as np

from xlrod.concrete.solver.folds import may_fold
from xlrod.concrete.solver.initial_guess import initial_guess
from xlrod.concrete.solver.load_paths import DIRECTION, START, STATE, TOLERANCE, force_residuals
from xlrod.concrete.solver.multiple_roots import STEP_UNCERTAINTY
from xlrod.concrete.solver.newton import full_step, overshoot, trial_states
from xlrod.concrete.solver.strain_compatibility import (
    BLOCK_EDGE_WIDTH,
    MAX_DEPTH_PARAM,
    MIN_DEPTH_PARAM,
    ColumnModel,
    SectionForces,
    cached,
    section_forces,
)
from xlrod.validation import Floats

_MAX_ITERATIONS = 8
_MAX_BARS = 200  # each bar's effect on each other is found, which is slow for more
_NUDGE = 1e-6  # of the forces: small enough to be linear, and far above the tolerance


class Root(NamedTuple):
    roots: Floats  # as the arrays have it, in one column
    result: SectionForces  # at the root and its two neighbours
    forces: list[list[float]]  # the design forces of those three
    path: list[float]

    @property
    def radial_path(self) -> list[float]:
        """The path from the origin through this root."""
        axial, x, y = self.forces[0]
        length = hypot(axial, x, y)
        return [0.0, *self.path[DIRECTION], axial / length, hypot(x, y) / length]


def single_root(column: ColumnModel, paths: Floats, start: Floats | None = None) -> Root | None:
    """The root that Newton's method reaches undamped, if there is just one path."""
    if paths.shape[1] != 1 or column.varies:
        return None
    path = paths[:, 0].tolist()
    guess = initial_guess(column, paths) if start is None else start
    angle, depth_param = guess[STATE, 0].tolist()
    depth_param = min(max(depth_param, MIN_DEPTH_PARAM), MAX_DEPTH_PARAM)
    for _ in range(_MAX_ITERATIONS):
        state = np.array([[angle], [depth_param]])
        trials, difference = trial_states(state, depth_param)
        result = section_forces(column, trials[0], trials[1])
        forces = (result.forces * result.phi)[..., 0].T.tolist()
        out_of_plane, in_plane, distance = zip(
            *[force_residuals(path, f) for f in forces], strict=True
        )
        *step, regular = full_step(out_of_plane, in_plane, difference)
        if not regular or not distance[0] > 0:
            return None
        if hypot(out_of_plane[0], in_plane[0]) < TOLERANCE:
            return Root(np.array([[angle], [depth_param], distance[:1]]), result, forces, path)
        divisor = overshoot(step, depth_param, max)
        angle, depth_param = angle + step[0] / divisor, depth_param + step[1] / divisor
    return None


def is_only_root(column: ColumnModel, root: Root, *paths: list[float]) -> bool:
    """Whether neither a fold nor a jump can give a nearer root to any of these paths through it."""
    result = root.result
    phi = result.phi if isinstance(result.phi, float) else result.phi.item(0)
    if phi > column.phi and any(path[START] > 0 for path in paths) and may_fold(column):
        return False
    if column.displaced != "block":
        return True
    if len(result.rotated.bars) > _MAX_BARS:
        return False
    penetration = (column.beta1 * result.depth - result.rotated.bars)[..., 0]
    here = penetration[:, :1]
    side = np.sign(here)
    gaps = abs(here[:, 0]) - 2 * BLOCK_EDGE_WIDTH * result.depth.item(0)
    # How a step brings the block's edge towards each bar, and the forces if that bar changed sides.
    approach, released = (here - penetration[:, 1:]) * side, _displaced_forces(column) * side.T
    for path in paths:
        steps = _steps_per_force(path, root, phi)
        if steps is None or _may_cross(gaps, approach @ (steps @ released)):
            return False
    return True


def _steps_per_force(path: list[float], root: Root, phi: float) -> Floats | None:
    """Newton's step, in differences, for a unit of each nominal force. None if it is singular."""
    nudge = _NUDGE * hypot(*root.forces[0])
    steps = []
    for axial, x, y in ((nudge, 0, 0), (0, nudge, 0), (0, 0, nudge)):
        nudged = [force_residuals(path, (f[0] + axial, f[1] + x, f[2] + y)) for f in root.forces]
        out_of_plane, in_plane, _ = zip(*nudged, strict=True)
        turned, deeper, regular = full_step(out_of_plane, in_plane, phi / nudge)
        if not regular:
            return None
        steps.append((turned, -deeper))
    return np.array(steps).T


def _may_cross(gaps: Floats, moves: Floats) -> bool:
    """Whether some bars, by changing sides together, would move the block's edge past themselves.

    `moves` has the edge's move towards the bar of each row, when that of each column changes sides.
    """
    reach = np.maximum(moves, 0) + STEP_UNCERTAINTY * np.maximum.reduce(abs(moves))
    crossing, count = gaps <= np.add.reduce(reach, axis=1), len(gaps) + 1
    while 0 < (remaining := int(np.count_nonzero(crossing))) < count:
        crossing, count = gaps <= reach @ crossing, remaining
    return remaining > 0


@cached
def _displaced_forces(column: ColumnModel) -> Floats:
    """The forces of the concrete that each bar displaces inside the stress block."""
    scales = np.array([[1], [column.bar_scale_x], [column.bar_scale_y]])
    return column.section.bar_moments * scales * (column.rho * column.fcd)

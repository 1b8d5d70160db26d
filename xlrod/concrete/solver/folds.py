"""Whether a φ that varies with the strain can fold a column's failure surface at all."""

import numpy as np

from xlrod.concrete.solver.load_paths import ANGLE, DEPTH_PARAM
from xlrod.concrete.solver.newton import trial_states
from xlrod.concrete.solver.strain_compatibility import (
    ColumnModel,
    cached,
    rotate_section,
    section_forces,
)

_ANGLES = (np.arange(48) + 0.01) * (2 * np.pi / 48)  # just off the ridges of a rectangle
_FRACTIONS = np.linspace(0.001, 0.999, 13)[:, None]  # of the way through φ's transition
_MIN_SLOPE = 0.25  # the surface folds below 0; the rest allows for what lies between the samples


def may_fold(column: ColumnModel) -> bool:
    if column.phi_rule or not column.phi_varies:
        return False
    return column.varies or _flattens(column)


@cached
def _flattens(column: ColumnModel) -> bool:
    """Whether φPn anywhere rises much more slowly than Pn, for one direction of the moment."""
    low, high = column.compression_control_strain, column.tension_control_strain
    rotated = rotate_section(column, _ANGLES[None])
    strain = column.ultimate_strain + low + _FRACTIONS * (high - low)
    depth_param = rotated.depth_param_at(rotated.farthest_bar * column.ultimate_strain / strain)
    states = np.array([np.tile(_ANGLES, len(_FRACTIONS)), depth_param.ravel()])
    trials, _ = trial_states(states, states[DEPTH_PARAM])
    result = section_forces(column, trials[ANGLE], trials[DEPTH_PARAM])
    axial, x, y = result.forces
    turn = (x * y[0] - y * x[0])[1:]
    nominal, design = (
        turn[0] * (force[2] - force[0]) - turn[1] * (force[1] - force[0])
        for force in (axial, axial * result.phi / np.asarray(result.phi)[0])
    )
    return bool(((axial[0] > 0) & (design * nominal <= _MIN_SLOPE * nominal**2)).any())

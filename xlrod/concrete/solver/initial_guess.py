"""Initial guesses, from where each load path crosses a coarse mesh of the failure surface."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlrod.concrete.solver.load_paths import ANGLE, DEPTH_PARAM, design_forces
from xlrod.concrete.solver.strain_compatibility import (
    MAX_DEPTH_PARAM,
    MIN_DEPTH_PARAM,
    ColumnModel,
    cached,
)
from xlrod.validation import Floats

# Spaced so that the forces change about evenly, which puts more rings at shallow depths.
_ANGLES = 24
_DEPTH_PARAMS = (
    MIN_DEPTH_PARAM,
    *(0.002, 0.007, 0.015, 0.03, 0.053, 0.08, 0.11, 0.15, 0.19, 0.235, 0.285, 0.34, 0.41, 0.48),
    *(0.56, 0.65, 0.75, 0.84, 0.91, 0.965),
    MAX_DEPTH_PARAM,
)
_BATCH = 32  # paths at a time, so that their products with every edge stay in the cache
_CENTRING = 1e-6  # blends a triangle's three edges slightly, to break ties


def initial_guess(column: ColumnModel, paths: Floats) -> Floats:
    """A state for each path. Columns with similar reinforcement share one mesh."""
    if not column.varies:
        return _guess(column, paths)
    index = np.broadcast_to(column.rho * column.fy / column.fcd, paths.shape[1:])
    # A group spans a factor of about 1.35 in the reinforcement index, and 12 near plain concrete.
    groups = np.round(3 * np.log(index + 1e-3) + 0.4 * np.log(index + 1e-12))
    states = np.empty((2, len(groups)))
    for group in set(groups.tolist()):
        cases = np.flatnonzero(groups == group)
        median = cases[np.argsort(index[cases])[len(cases) // 2]]
        values: list[Any] = [float(v[median]) if type(v) is np.ndarray else v for v in column]
        states[:, cases] = _guess(ColumnModel(*values), paths[:, cases])
    return states


def _guess(column: ColumnModel, paths: Floats) -> Floats:
    edges = _edges(column)
    start, x, y, sin, cos = paths
    x, y = x * cos, y * cos
    pluecker = np.array([sin, x, y, start * y, start * x]).T
    found, weights = np.empty(len(start), dtype=np.intp), np.empty((len(start), 3))
    for first in range(0, len(start), _BATCH):
        batch = slice(first, first + _BATCH)
        # A path leaves through the triangle whose three edges it passes on their inner side.
        sides = (pluecker[batch] @ edges[:3]).transpose(1, 0, 2)
        worst = np.minimum(sides[:, 0], sides[:, 1])
        best = found[batch] = np.minimum(worst, sides[:, 2], out=worst).argmax(axis=1)
        weights[batch] = sides[np.arange(len(best)), :, best]
    weights = np.maximum(weights, 1e-300).T
    _, angles, depth_param, has_angle = _layout()
    turning = weights * has_angle[:, found]
    states = np.empty((2, len(start)))
    states[ANGLE] = (turning * angles[:, found]).sum(axis=0) / turning.sum(axis=0)
    states[DEPTH_PARAM] = (weights * depth_param[:, found]).sum(axis=0) / weights.sum(axis=0)
    return states


@cached
def _edges(column: ColumnModel) -> Floats:
    """Plücker coordinates of the edge opposite each corner of each triangle: (3, 5, triangles)."""
    angle, depth_param = np.meshgrid(np.arange(_ANGLES) * (2 * np.pi / _ANGLES), _DEPTH_PARAMS)
    corners = design_forces(column, angle.ravel(), depth_param.ravel())[:, _layout()[0]]
    (p0, x0, y0), (p1, x1, y1) = corners[:, [2, 0, 1]], corners[:, [1, 2, 0]]
    edges = np.array([x0 * y1 - y0 * x1, y0 * p1 - p0 * y1, p0 * x1 - x0 * p1, x0 - x1, y1 - y0])
    # A triangle of no area would tie with the right one where the path runs along an edge.
    edges += _CENTRING * edges.sum(axis=1, keepdims=True)
    return np.ascontiguousarray(edges.transpose(1, 0, 2))


@cache
def _layout() -> tuple[NDArray[np.intp], Floats, Floats, NDArray[np.bool_]]:
    """For each triangle's corners: the node, its state, and whether it is off the poles."""
    rows, columns = np.indices((len(_DEPTH_PARAMS) - 1, _ANGLES)).reshape(2, -1)
    row = np.hstack([rows + np.array([[0], [0], [1]]), rows + np.array([[0], [1], [1]])])
    column = np.hstack([columns + np.array([[0], [1], [1]]), columns + np.array([[0], [1], [0]])])
    has_angle = (row > 0) & (row < len(_DEPTH_PARAMS) - 1)
    keep = has_angle.sum(axis=0) > 1
    row, column = row[:, keep], column[:, keep]
    nodes = row * _ANGLES + column % _ANGLES
    return nodes, column * (2 * np.pi / _ANGLES), np.array(_DEPTH_PARAMS)[row], has_angle[:, keep]

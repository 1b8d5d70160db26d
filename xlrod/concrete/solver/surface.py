"""Where load paths leave the failure surface: utilisations, moment capacities, axial range."""

import numpy as np

from xlrod.concrete.solver.load_paths import DISTANCE, SAME_DISTANCE, START, loads_at, radial_paths
from xlrod.concrete.solver.multiple_roots import any_root, search_folds, search_jumps
from xlrod.concrete.solver.single_case import is_only_root, single_root
from xlrod.concrete.solver.strain_compatibility import AXIAL, ColumnModel, Value, cached
from xlrod.validation import Floats

_BATCH = 5000  # cases at a time, which bounds the memory
_MOMENT_STEPS = np.linspace(0, 1, 17)[:, None]
_MOMENT_PASSES = 6  # the first halves towards the root; five of 16 steps each then reach 1e-6


def solve(column: ColumnModel, paths: Floats, start: Floats | None = None) -> Floats:
    """The nearest root on each load path, or NaN where none converges."""
    root = single_root(column, paths, start)
    if root and is_only_root(column, root, root.path):
        return root.roots
    return _nearest(column, paths, root.roots) if root else _search(column, paths, start)


def moment_capacity(column: ColumnModel, paths: Floats) -> tuple[Floats, Floats]:
    """The roots on paths of constant axial load, and their safe moments."""
    root = single_root(column, paths)
    if not root:
        roots = _search(column, paths, None)
    elif is_only_root(column, root, root.path, root.radial_path):
        return root.roots, root.roots[DISTANCE]
    else:
        roots = _nearest(column, paths, root.roots)
    return roots, _safe_moment(column, paths, roots)


def _search(column: ColumnModel, paths: Floats, start: Floats | None) -> Floats:
    roots = np.empty((3, paths.shape[1]))
    for first in range(0, paths.shape[1], _BATCH):
        part = slice(first, first + _BATCH)
        here, own = column.take(part), paths[:, part]
        found = any_root(here, own, None if start is None else start[:, part])
        roots[:, part] = _nearest(here, own, found)
    return roots


def _nearest(column: ColumnModel, paths: Floats, roots: Floats) -> Floats:
    if column.phi_varies and not column.phi_rule and paths[START].max() > 0:
        search_folds(column, paths, roots)
    if column.displaced == "block":
        search_jumps(column, paths, roots)
    return roots


def _safe_moment(column: ColumnModel, paths: Floats, roots: Floats) -> Floats:
    """The moment on each path of constant axial load up to which every utilisation is within 1.

    That is the moment of the root, except at a jump of the stress block. There part of the surface
    can end short of the path and still lie between it and the origin.
    """
    moment = roots[DISTANCE].copy()
    if column.displaced == "block":
        found = np.flatnonzero(~np.isnan(moment))
        overstated = found[~_is_adequate(column.take(found), paths[:, found], moment[found])]
        if len(overstated):
            moment[overstated] = _largest_safe_moment(
                column.take(overstated), paths[:, overstated], moment[overstated]
            )
    return moment


def _is_adequate(column: ColumnModel, paths: Floats, moment: Floats) -> np.ndarray:
    """Whether each moment on its path has a utilisation of 1 or less."""
    radial, length = radial_paths(loads_at(paths, moment))
    return length * (1 - SAME_DISTANCE) <= solve(column, radial)[DISTANCE]


def _largest_safe_moment(column: ColumnModel, paths: Floats, high: Floats) -> Floats:
    """The largest moment below the first that fails, where `high` is known to fail."""
    at = np.arange(len(high))
    owners = np.tile(at, len(_MOMENT_STEPS))
    each, own = column.take(owners), paths[:, owners]
    trials = high * (1 - 0.5 ** np.arange(len(_MOMENT_STEPS)))[:, None]
    for _ in range(_MOMENT_PASSES):
        adequate = _is_adequate(each, own, trials.ravel()).reshape(trials.shape)
        adequate[0], adequate[-1], trials[-1] = True, False, high
        first = adequate.argmin(axis=0)
        low, high = trials[first - 1, at], trials[first, at]
        trials = low + _MOMENT_STEPS * (high - low)
    return low


def utilisation(
    column: ColumnModel, loads: Floats, start: Floats | None = None
) -> tuple[Floats, Floats]:
    """Demand/capacity ratio on each radial path, the axial cap included, and the roots."""
    paths, length = radial_paths(loads)
    roots = solve(column, paths, start)
    return np.maximum(length / roots[DISTANCE], loads[AXIAL] / column.axial_cap), roots


def axial_range(column: ColumnModel, count: int) -> tuple[Value, Value]:
    """The tension and compression that the section carries with no moment, before any cap."""
    return _axial_range(column, count) if column.varies else _one_axial_range(column)


def _axial_range(column: ColumnModel, count: int) -> tuple[Floats, Floats]:
    loads = np.zeros((3, 2 * count))
    loads[AXIAL] = np.repeat([-1, 1], count)
    roots = solve(column.take(np.tile(np.arange(count), 2)), radial_paths(loads)[0])
    return -roots[DISTANCE, :count], roots[DISTANCE, count:]


@cached
def _one_axial_range(column: ColumnModel) -> tuple[float, float]:
    tension, compression = _axial_range(column, 1)
    return float(tension[0]), float(compression[0])

"""Damped Newton iteration on whole arrays of cases, which solves nearly all of them."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from xlrod.concrete.solver.load_paths import (
    ANGLE,
    DEPTH_PARAM,
    DISTANCE,
    STATE,
    TOLERANCE,
    Rows,
    batches,
    residuals,
)
from xlrod.concrete.solver.strain_compatibility import (
    MAX_DEPTH_PARAM,
    MIN_DEPTH_PARAM,
    ColumnModel,
    Value,
    section_forces,
)
from xlrod.validation import Floats

# The state itself, then a greater angle, then a smaller depth parameter: the finite differences.
_TRIALS = np.array([[[0], [1], [0]], [[0], [0], [-1]]])
_DIFFERENCE = 2e-8  # near the square root of a double's precision, which balances the two errors
_MAX_ITERATIONS = 14  # a case that needs more has stalled, and is left to bisection
_MAX_ANGLE_STEP = 0.4  # radians: one or two cells of the initial guess's mesh
_BOUND_MARGIN = 1.1  # a step goes at most 1/1.1 of the way to a bound of the depth parameter
_BACKTRACK = 0.4  # the fraction of a rejected step that is tried next
# To cross the jump at a bar, early steps may raise the residual: by a factor, and by an amount.
_GROWTH, _GROWTH_ITERATIONS = 3, 6
_SLACK, _SLACK_ITERATIONS = 0.01, 4
# A determinant is singular if it is lost in the differences' error, or next to nothing.
_SINGULAR_RELATIVE, _SINGULAR_ABSOLUTE = 1e-5, 1e-27


def newton(
    column: ColumnModel, paths: Floats, start: Floats, iterations: int = _MAX_ITERATIONS
) -> Floats:
    """The roots that are reached from `start`. A case that does not converge is NaN."""
    count = paths.shape[1]
    roots = np.full((3, count), np.nan)
    cases = np.arange(count)
    state = np.array(
        [start[ANGLE], np.minimum(np.maximum(start[DEPTH_PARAM], MIN_DEPTH_PARAM), MAX_DEPTH_PARAM)]
    )
    base, step, base_error = state, np.zeros_like(state), np.full(count, np.inf)
    for iteration in range(iterations):
        out_of_plane, in_plane, distance, difference = _trial_residuals(column, paths, state)
        error = np.hypot(out_of_plane[0], in_plane[0])
        done = error < TOLERANCE
        if finished := np.count_nonzero(done):
            converged = done & (distance[0] > 0)
            roots[STATE, cases[converged]] = state[:, converged]
            roots[DISTANCE, cases[converged]] = distance[0, converged]
            if finished == len(cases):
                break
        proposed, regular = _step(out_of_plane, in_plane, state[DEPTH_PARAM], difference)
        allowed = base_error * (_GROWTH if iteration < _GROWTH_ITERATIONS else 1)
        accepted = regular & (error < allowed + (iteration < _SLACK_ITERATIONS) * _SLACK)
        if np.count_nonzero(accepted) == len(cases):
            base, step, base_error = state, proposed, error
        else:
            base, step = (
                np.where(accepted, state, base),
                np.where(accepted, proposed, _BACKTRACK * step),
            )
            base_error = np.where(accepted, error, base_error)
            done |= base_error == np.inf
        if np.count_nonzero(done):
            remaining = np.flatnonzero(~done)
            if not len(remaining):
                break
            column, paths, cases = column.take(remaining), paths[:, remaining], cases[remaining]
            base, step, base_error = base[:, remaining], step[:, remaining], base_error[remaining]
        state = base + step
    return roots


def newton_step(column: ColumnModel, paths: Floats, state: Floats) -> Floats:
    """The state after one step, which is not yet a root."""
    out_of_plane, in_plane, _, difference = _trial_residuals(column, paths, state[STATE])
    step, regular = _step(out_of_plane, in_plane, state[DEPTH_PARAM], difference)
    return state[STATE] + step * regular


def _trial_residuals(column: ColumnModel, paths: Floats, state: Floats) -> tuple[Floats, ...]:
    """The residuals of each state and of its two neighbours, and the difference between them."""
    trials, difference = trial_states(state, state[DEPTH_PARAM])
    parts = [
        residuals(
            paths[:, part],
            section_forces(column.take(part), trials[ANGLE, :, part], trials[DEPTH_PARAM, :, part]),
        )
        for part in batches(column, len(difference), 3)
    ]
    return *(parts[0] if len(parts) == 1 else np.concatenate(parts, axis=-1)), difference


def _step(
    out_of_plane: Floats, in_plane: Floats, depth_param: Floats, difference: Floats
) -> tuple[Floats, Floats]:
    *step, regular = full_step(out_of_plane, in_plane, difference)
    return np.array(step) / overshoot(step, depth_param, np.maximum), regular


def trial_states(state: Floats, depth_param: Value) -> tuple[Floats, Any]:
    """Each state with its two neighbours, and the difference between them."""
    difference = _DIFFERENCE * depth_param**0.5  # a shallow zone changes fast
    return state[:, None] + _TRIALS * difference, difference


def full_step(out_of_plane: Rows, in_plane: Rows, difference: Value) -> tuple[Any, Any, Any]:
    """Newton's steps in angle and depth parameter, and whether the Jacobian has full rank."""
    out, out_turned, out_shallower = out_of_plane
    inner, in_turned, in_shallower = in_plane
    out_by_angle, out_by_depth = out_turned - out, out_shallower - out
    in_by_angle, in_by_depth = in_turned - inner, in_shallower - inner
    main = out_by_angle * in_by_depth
    determinant = main - out_by_depth * in_by_angle
    regular = abs(determinant) > _SINGULAR_RELATIVE * abs(main) + _SINGULAR_ABSOLUTE
    scale = difference / (determinant + (regular ^ True))
    return (
        (inner * out_by_depth - out * in_by_depth) * scale,
        (inner * out_by_angle - out * in_by_angle) * scale,
        regular,
    )


def overshoot(step: Sequence[Any], depth_param: Value, maximum: Callable[..., Any]) -> Any:
    """The divisor, 1 or more, that keeps a step in range."""
    deeper = step[DEPTH_PARAM] / (MAX_DEPTH_PARAM - depth_param + 1e-300)
    shallower = step[DEPTH_PARAM] / (MIN_DEPTH_PARAM - depth_param - 1e-300)
    turned = abs(step[ANGLE]) * (1 / _MAX_ANGLE_STEP)
    return maximum(maximum(maximum(deeper, shallower) * _BOUND_MARGIN, turned), 1)

"""The search for the nearest root, where a load path leaves the failure surface more than once.

A φ that varies can fold the surface. A bar near the edge of the stress block can be in equilibrium
both inside and outside it, since the concrete that it displaces makes the forces jump.
"""

import numpy as np

from xlrod.concrete.solver.bisection import at_poles, bisect
from xlrod.concrete.solver.folds import may_fold
from xlrod.concrete.solver.initial_guess import initial_guess
from xlrod.concrete.solver.load_paths import (
    ANGLE,
    DEPTH_PARAM,
    DISTANCE,
    SAME_DISTANCE,
    START,
    batches,
    forces_at,
)
from xlrod.concrete.solver.newton import newton, newton_step
from xlrod.concrete.solver.strain_compatibility import (
    AXIAL,
    BLOCK_EDGE_WIDTH,
    ColumnModel,
    RotatedSection,
    rotate_section,
)
from xlrod.validation import Floats

_PHI_STEPS = np.linspace(0, 1, 13)[:, None]  # assumed values of φ, about 0.02 apart at first
_PHI_PASSES = 5  # each narrows the range of φ at least sixfold, to about 3e-5 in all
_SAME_PHI = 1e-9  # the noise in φ that the solver's tolerance leaves
_SAME_STRENGTH = 1e-4  # four figures, which is as far as a hand check can tell states apart
_JUMP_TRIALS = 0.1  # few cases have another set of bars, so a batch can hold ten times as many
_NEAREST_BARS = 3  # the bars nearest the block's edge are also moved across it one at a time
STEP_UNCERTAINTY = 0.5  # the fraction of its length by which Newton's first step may be wrong
_CONSTRAINED_ITERATIONS = 7  # with the set of bars fixed there is no jump, so few are needed
# Trial moves of the stress block's edge, in bar radii: how far it goes deeper, and its tilt.
_MOVES = np.array(
    [
        (s * d, s * depth_param)
        for s in (0.4, 1.5)
        for d, depth_param in ((1, 0), (-1, 0), (0, 3), (0, -3))
    ]
).T[..., None]


def any_root(column: ColumnModel, paths: Floats, start: Floats | None = None) -> Floats:
    """A root on each path, by Newton's method or else by bisection. It may not be the nearest."""
    roots = newton(column, paths, initial_guess(column, paths) if start is None else start)
    if len(unsolved := np.isnan(roots[DISTANCE]).nonzero()[0]):
        retry = bisect if start is None else any_root
        roots[:, unsolved] = retry(column.take(unsolved), paths[:, unsolved])
    return roots


def _phi_at(column: ColumnModel, roots: Floats) -> Floats:
    phi = np.empty((1, roots.shape[1]))
    for part in batches(column, roots.shape[1], 1):
        phi[:, part] = forces_at(column.take(part), roots[:, part]).phi
    return phi[0]


def search_folds(column: ColumnModel, paths: Floats, roots: Floats) -> None:
    """Replace each root by any nearer one in a fold, where φ rises faster than Pn falls.

    The lowest capacity has the lowest φ. So each lower φ is assumed in turn on the nominal surface,
    which has no fold, to find the first whose strains give no more φ than was assumed.
    """
    phi = _phi_at(column, roots)
    cases = np.flatnonzero((paths[START] > 0) & (phi > column.phi))
    if not len(cases) or not may_fold(column):
        return
    low, high = np.broadcast_to(column.phi, phi.shape)[cases], phi[cases]
    for _ in range(_PHI_PASSES):
        if not len(cases):
            break
        assumed = low + _PHI_STEPS * (high - low)
        owners = np.tile(cases, len(assumed))
        each, nominal_paths = column.take(owners), paths[:, owners]
        nominal_paths[START] /= assumed.ravel()
        states = any_root(each._replace(phi=1.0, phi_tension=1.0), nominal_paths)
        phi_excess = _phi_at(each, states).reshape(assumed.shape) - assumed
        phi_excess[np.isnan(phi_excess)] = np.inf  # beyond the nominal surface
        phi_excess[assumed > phi[cases] - _SAME_PHI] = np.inf  # the root already found
        at = np.arange(len(cases))
        crossed = (phi_excess <= 0).any(axis=0)
        # Without a crossing, the tip of a fold may still lie between two steps.
        padded = np.pad(phi_excess, ((1, 1), (0, 0)), "edge")
        rise = np.maximum(padded[:-2], padded[2:])
        dips = (
            (phi_excess <= np.minimum(padded[:-2], padded[2:]))
            & (2 * phi_excess < rise)
            & (rise < np.inf)
        )
        step = np.where(crossed, (phi_excess <= 0).argmax(axis=0), dips.argmax(axis=0))
        low = assumed[np.maximum(step - 1, 0), at]
        high = assumed[np.minimum(step + ~crossed, len(assumed) - 1), at]
        if crossed.any():
            tried = cases[crossed]
            start = states.reshape(3, *assumed.shape)[:, step, at][:, crossed]
            _keep_nearer(roots, tried, newton(column.take(tried), paths[:, tried], start))
            phi[tried] = _phi_at(column.take(tried), roots[:, tried])
        active = np.where(crossed, phi[cases] > high + _SAME_PHI, dips.any(axis=0))
        cases, low, high = cases[active], low[active], high[active]


def search_jumps(column: ColumnModel, paths: Floats, roots: Floats) -> None:
    """Replace each root by any nearer one that has other bars inside the stress block."""
    for part in batches(column, paths.shape[1], _JUMP_TRIALS):
        cases = np.arange(*part.indices(paths.shape[1]))
        while len(cases):
            which, others = _alternative_states(
                column.take(cases), paths[:, cases], roots[:, cases], 1.0
            )
            cases = _keep_nearer(roots, cases[which], others)


def representative_state(column: ColumnModel, path: Floats, root: Floats) -> Floats:
    """Of the states whose strengths agree to four figures, the one with the shallowest c."""
    if (pole := at_poles(column, path))[DISTANCE, 0] < root[DISTANCE, 0] * (1 + SAME_DISTANCE):
        return pole
    if column.displaced != "block":
        return root
    states = np.hstack([root, _alternative_states(column, path, root, 1 + _SAME_STRENGTH)[1]])
    states = states[:, ~np.isnan(states[DISTANCE])]
    return states[:, [forces_at(column, states).depth.argmin()]]


def _alternative_states(
    column: ColumnModel, paths: Floats, roots: Floats, max_distance_ratio: float
) -> tuple[np.ndarray, Floats]:
    """Nearby roots that have other bars inside the stress block, and the case of each."""
    radius = np.sqrt(column.section.bar_moments[AXIAL].max() / np.pi * column.rho)
    # At constant axial load a changing φ flattens the surface, which sets the roots farther apart.
    reach = radius * (1 + column.phi_varies * (paths[START] > 0))
    rotated = rotate_section(column, roots[None, ANGLE])
    penetration = _penetration(column, rotated, roots)
    owners, sets = _nearby_sets(column, rotated, penetration / reach)
    # A bar that is part of the way in counts as inside, so its alternative has the same set.
    entering = (penetration > 0) & (
        penetration < BLOCK_EDGE_WIDTH * rotated.depth(roots[None, DEPTH_PARAM])
    )
    if len(on_edge := np.flatnonzero(entering.any(axis=0))):
        owners, sets = np.append(owners, on_edge), np.hstack([sets, penetration[:, 0, on_edge] > 0])
    others = roots[:, owners]
    if len(owners):
        constrained = column.take(owners)._replace(displaced="fixed", displacing_bars=sets[:, None])
        others = newton_step(constrained, paths[:, owners], others)
        # Most sets show at the first step that they are not consistent with the strains.
        after = _penetration(constrained, rotate_section(constrained, others[None, ANGLE]), others)[
            :, 0
        ]
        slack = STEP_UNCERTAINTY * abs(after - penetration[:, 0, owners]).max(axis=0)
        likely = (np.where(sets, after, -after) >= -slack).all(axis=0)
        owners, others, constrained = owners[likely], others[:, likely], constrained.take(likely)
    if len(owners):
        others = newton(constrained, paths[:, owners], others, _CONSTRAINED_ITERATIONS)
        near = others[DISTANCE] < max_distance_ratio * roots[DISTANCE, owners]
        owners, others = owners[near], others[:, near]
    if len(owners):  # only a true root stays in equilibrium without the constraint
        others = newton(column.take(owners), paths[:, owners], others, 1)
    return owners, others if len(owners) else roots[:, :0]


def _penetration(column: ColumnModel, rotated: RotatedSection, states: Floats) -> Floats:
    """How far each bar's centre is inside the stress block."""
    return column.beta1 * rotated.depth(states[None, DEPTH_PARAM]) - rotated.bars


def _nearby_sets(
    column: ColumnModel, rotated: RotatedSection, penetration: Floats
) -> tuple[np.ndarray, np.ndarray]:
    """Each other set of bars that a small move of the block's edge takes in, and its case."""
    x, y = column.section.bar_points
    across = x * (rotated.cos * column.bar_scale_x) - y * (rotated.sin * column.bar_scale_y)
    inside = penetration > 0
    changed = (penetration + _MOVES[0] + _MOVES[1] * across > 0) != inside
    distance = abs(penetration)
    nearest = np.sort(distance, axis=0)[:_NEAREST_BARS, 0]
    changed = np.hstack([changed, (distance == nearest) & (nearest < _MOVES[0].max())])
    labels = np.sqrt(np.arange(len(changed)) + np.pi)  # no two sets have the same sum
    sums = (labels @ changed.reshape(len(labels), -1)).reshape(changed.shape[1:])
    order = sums.argsort(axis=0)
    ranked = np.sort(sums, axis=0)
    ranked[1:] -= ranked[:-1].copy()
    rank, case = (ranked > 1e-9).nonzero()  # a set that differs from the root's and the others'
    move = order[rank, case]
    return case, changed[:, move, case] != inside[:, 0, case]


def _keep_nearer(roots: Floats, owners: np.ndarray, others: Floats) -> np.ndarray:
    """Store each of `others` that is nearer than its owner's root; return the changed cases."""
    nearer = np.flatnonzero(others[DISTANCE] < roots[DISTANCE, owners] * (1 - SAME_DISTANCE))
    if not len(nearer):
        return nearer
    nearer = nearer[np.argsort(others[DISTANCE, nearer])]
    changed, first = np.unique(owners[nearer], return_index=True)
    roots[:, changed] = others[:, nearer[first]]
    return changed

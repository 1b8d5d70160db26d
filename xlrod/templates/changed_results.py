"""The results that differ between an old workbook and its upgrade, each with the reason."""

from collections.abc import Iterator, Mapping
from itertools import chain

from xlrod.functions.cells import Cell, Grid
from xlrod.templates.carry import Carried

# For each template, results and why they may differ. docs/upgrading.md has the details.
_REASONS = {
    "mast": {
        "utilisation safe_wind selection tilt_utilisation insert_top insert_bottom insert_length": (
            "the check includes the axial stress, the weight acting on the bent mast, and buckling"
        ),
        "tower_area": "a maker's force or a flat area gives the same area in every wind method",
        "allowable capacity max_wind stress deflection weakest_height": (
            "DOM tube has its stress-relieved yield, and a loose insert adds no stiffness"
        ),
    },
    "column": {
        "ratios max_ratio steel_required steel_areas failing_loads checked_loads moment_capacity "
        "governing_row governing_p governing_mx governing_my axis_angle axis_depth phi "
        "concrete_strain steel_strain direction_x direction_y": (
            "the check includes the mixes of Max and Min, the minimum eccentricity and slenderness"
        )
    },
    "sections": {"caution_count": "unrestrained angles and the WXMIN of an I now have notes"},
}
_STANDALONE = "the standalone workbook approximates, on the safe side, what this one calculates"
_UNKNOWN = "no correction explains this, so compare the inputs; one may have held a formula"


def changed_results(old: Carried, new: Mapping[str, Grid]) -> Iterator[str]:
    """A sentence for the verdict, and one for the first number that differs in each result."""
    before, after = (
        str(v.get("verdict", [[""]])[0][0] or "").split(":")[0] for v in (old.values, new)
    )
    if before and before != after:
        yield f"verdict was {before} and is now {after}, for the reasons that it gives."
    for name, grid in old.values.items():
        if name in old.changes or name not in new or name.startswith("xlrod_"):
            continue
        for was, now in zip(chain(*grid), chain(*new[name]), strict=False):
            if isinstance(was, float) and not _is_close(was, now):
                shown = f"{now:.6g}" if isinstance(now, float) else "blank"
                yield f"{name} was {was:.6g} and is now {shown}: {_reason(old, name)}."
                break


def _is_close(was: float, now: Cell) -> bool:
    return isinstance(now, float) and abs(now - was) <= 1e-6 * abs(was) + 1e-9


def _reason(old: Carried, name: str) -> str:
    if old.values["xlrod_template"] == [["mast-standalone"]]:
        return _STANDALONE
    reasons = _REASONS.get(old.template, {})
    return next((why for names, why in reasons.items() if name in names.split()), _UNKNOWN)

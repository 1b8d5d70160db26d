"""A section's properties beside those that its file stores or prints."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from xlrod.sections.properties import SHEAR_FLOW, WARPING

Properties = Mapping[str, float]
DEFAULT_TOLERANCE = 1e-5  # a model stores single precision, and dimensions that were rounded to it
# For geometry that a model computes by formulae which no real file has confirmed.
UNCONFIRMED_TOLERANCE = 0.01
# Tables round the dimensions, and differ in the radii and the torsion formulae that they assume.
PRINTED_TOLERANCE, _TORSION_ALLOWANCE = 0.03, 5


class Difference(NamedTuple):
    """The property that differs most. `size` is a fraction of the larger value."""

    name: str
    size: float


def worst_difference(ours: Properties, theirs: Properties, depth: float) -> Difference | None:
    """A shear centre is measured against the depth, and IYZ against √(IY·IZ), as they may be 0."""
    found = [Difference(name, _size(name, ours, theirs, depth)) for name in theirs if name in ours]
    return max(found, key=lambda one: one.size, default=None)


def worst_geometric(ours: Properties, theirs: Properties, depth: float) -> Difference | None:
    geometric = {name: theirs[name] for name in theirs if name not in (*SHEAR_FLOW, "SY", "SZ")}
    return worst_difference(ours, geometric, depth)


def worst_printed(ours: Properties, theirs: Properties) -> tuple[Difference | None, bool]:
    """The difference that comes nearest to what a table may show, and whether it stays within."""

    def used(name: str) -> float:
        allowed = PRINTED_TOLERANCE * (_TORSION_ALLOWANCE if name in ("IX", WARPING) else 1)
        return _size(name, ours, theirs, 0) / (allowed + _rounding(theirs[name]))

    name = max((name for name in theirs if name in ours), key=used, default=None)
    if name is None:
        return None, True
    return Difference(name, _size(name, ours, theirs, 0)), used(name) <= 1


def _size(name: str, ours: Properties, theirs: Properties, depth: float) -> float:
    a, b = ours[name], theirs[name]
    if name == "IYZ":
        return abs(a - b) / math.sqrt(ours["IY"] * ours["IZ"])
    scale = depth if name.startswith("SHCEN") else max(abs(a), abs(b))
    return abs(a - b) / scale if a != b else 0.0


def _rounding(printed: float) -> float:
    """Half of the last digit as a fraction, for a figure with at least two significant digits."""
    digits = f"{abs(printed):.5e}".partition("e")[0].replace(".", "").rstrip("0").ljust(2, "0")
    return 0.5 / int(digits) if printed else 0.0

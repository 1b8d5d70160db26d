"""The radii and flange slope of a steel table's row: its own, its process's or the catalogue's."""

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress

from xlrod.errors import InputError
from xlrod.readers.sections.steel_families import Family
from xlrod.sections.designations import Designation, find_designation, taper
from xlrod.sections.rolled import RADII, corner_radii

Sizes = Mapping[str, float]


def hollow_radii(wall: float, given: Sizes, process: str, mm_per_unit: float | None) -> Sizes:
    """A table's one radius is the outer one."""
    if outer := given.get("ro") or given.get("r"):
        hot = corner_radii("hot", wall)
        usual = hot["RI"] if math.isclose(outer, hot["RO"], rel_tol=0.02) else max(outer - wall, 0)
        return {"RO": outer, "RI": given.get("ri") or given.get("r2") or usual}
    if process == "hot" or (process and mm_per_unit):
        return corner_radii(process, wall, mm_per_unit or 1)
    return {}


def open_radii(family: Family, sizes: Sizes, given: Sizes, mm_per_unit: float | None) -> Sizes:
    """`given` has the row's r, r2, k and slope. Only AISC's tables have k."""
    radii = {name: given[key] for name, key in (("RI", "r"), ("RO", "r2")) if key in given}
    if family.shape == "l":
        return radii  # AISC's angles leave their fillets out
    if "slope" in given:
        return radii | {"SLOPE": given["slope"]}
    width, flange = sizes.get("BT") or sizes["BY"], sizes.get("TT") or sizes["TZ"]
    if "k" in given or (len(family.letters) == 3 and mm_per_unit):
        radii |= taper(family.letters, sizes["HZ"] * (mm_per_unit or 1), width)
    if "k" in given and not radii and family.shape != "channel" and given["k"] > flange:
        radii["RI"] = given["k"] - flange
    return radii


def designation_among(texts: Iterable[str]) -> Designation | None:
    for text in texts:
        with suppress(InputError):
            return find_designation(text)
    return None


def catalogue_radii(known: Designation, sizes: Sizes, unit: str) -> Sizes:
    """Nothing unless the row has the catalogue's dimensions, in its unit or in one not stated."""
    if known.profile == "pipe" or "HZ" not in sizes:
        return {}
    for one in [unit] if unit else ["mm", "cm", "m"]:
        inputs = known.inputs_in(one)
        if all(
            math.isclose(inputs.get(key, 0), size, rel_tol=0.005) for key, size in sizes.items()
        ):
            return {name: inputs[name] for name in RADII if name in inputs}
    return {}

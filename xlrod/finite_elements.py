"""Torsion and shear by finite elements, to compare with GeniE's. Needs the optional extra `fe`."""

import importlib.util
from typing import Any

import numpy as np

from xlrod.errors import InputError, XlrodError
from xlrod.sections import Section
from xlrod.sections.rows import row_section
from xlrod.sections.schedule import ScheduleEntry
from xlrod.sections.section import is_stocky
from xlrod.validation import Floats

_MIN_TRIANGLES = 500  # thin walls need more
_MAX_TRIANGLES = 8_000
_MIN_THICKNESS = 1e-4  # of the section's size: a plate this thin is the dummy flange of a T


def require_installed() -> None:
    if importlib.util.find_spec("sectionproperties") is None:
        raise XlrodError(
            "Finite elements need the optional extra fe; add it with "
            "'python -m pip install sectionproperties'."
        )


def analyse(entry: ScheduleEntry) -> dict[str, float]:
    """The properties of properties.SHEAR_FLOW, for a Poisson's ratio of 0."""
    from sectionproperties.analysis.section import Section as Analysis
    from sectionproperties.pre.geometry import Geometry

    section = row_section(entry.profile, entry.inputs)
    if entry.profile == "double_bottom":
        raise InputError("One web of a double bottom does not show its closed cells.")
    size = np.ptp(section.rings[0], axis=0).max()  # the mesher's tolerances suit a size near 1
    shape = _shape(section, size)
    mesh: Any = Geometry(shape).create_mesh(shape.area / _MIN_TRIANGLES)
    if len(mesh.mesh["triangles"]) > _MAX_TRIANGLES:
        raise InputError("Its walls are too thin to mesh.")
    analysis = Analysis(mesh)
    analysis.calculate_geometric_properties()
    analysis.calculate_warping_properties()
    stress = np.asarray(analysis.calculate_stress(mzz=1).get_stress()[0]["sig_zxy_mzz"])

    # A sharp inside corner has no finite stress, so the peak is sought a wall's thickness away.
    walls = [value for name, value in entry.inputs.items() if name in ("TY", "TT", "TB", "TZ")]
    wall = max(walls, default=0)
    offsets = mesh.mesh["vertices"][:, None] - _reentrant_corners(shape)
    clear = np.all(np.linalg.norm(offsets, axis=-1) >= wall / size, axis=1)
    shear_y, shear_z = analysis.get_as()
    centre_y, centre_z = np.subtract(analysis.get_sc(), analysis.get_c())
    properties = {
        "IX": analysis.get_j() * size**4,
        "SHARY": shear_y * size**2 * entry.inputs.get("SFY", 1),
        "SHARZ": shear_z * size**2 * entry.inputs.get("SFZ", 1),
        "SHCENY": round(centre_y, 4) * size,  # rounding hides the mesh's asymmetry
        "SHCENZ": round(centre_z, 4) * size,
    }
    if not is_stocky(section["AREA"], wall):  # else the peak is probably in what is left out
        properties["WXMIN"] = size**3 / stress[clear].max()
    return {name: float(value) + 0.0 for name, value in properties.items()}


def _shape(section: Section, size: float) -> Any:
    from shapely import Polygon

    outer, *holes = (ring / size for ring in section.rings)
    shape = Polygon(outer, holes).buffer(0)
    for offset in (-_MIN_THICKNESS / 2, _MIN_THICKNESS / 2):
        shape = shape.buffer(offset, join_style="mitre", mitre_limit=1e3)
    shape = shape.simplify(_MIN_THICKNESS / 10)
    thickness = 2 * shape.area / shape.length if shape.area else 0
    if (
        shape.geom_type != "Polygon"
        or abs(shape.area * size**2 / section["AREA"] - 1) > 0.002
        or thickness * _MAX_TRIANGLES < shape.length
    ):
        raise InputError("Its walls are too thin to mesh.")
    return shape


def _reentrant_corners(shape: Any) -> Floats:
    from shapely.geometry.polygon import orient

    shape, corners = orient(shape), []
    for ring in (shape.exterior, *shape.interiors):
        points = np.array(ring.coords)[:-1]
        before, after = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - points
        corners.append(points[before[:, 0] * after[:, 1] < before[:, 1] * after[:, 0]])
    return np.concatenate(corners)

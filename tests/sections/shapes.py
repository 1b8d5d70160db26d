"""Sections for the tests, with outlines built from rectangles and not by the code under test."""

import numpy as np
from hypothesis import strategies as st
from shapely import Point, Polygon, box, set_precision, union_all

from xlrod.sections.profiles import PROFILES

SAMPLES = [
    ("bar", (200, 120, 60), {}),
    ("bar", (50, 0, 80), {}),
    ("box", (400, 300, 20, 12, 30), {}),
    ("channel", (300, 100, 11, 7.1), {}),
    ("channel", (200, 80, 8, 8), {"posweb": 1}),
    ("double_bottom", (1500, 12, 16, 14, 800), {}),
    ("i", (500, 200, 16, 12, 300, 20), {}),
    ("i", (400, 200, 10, 10, 200, 10), {}),
    ("l", (200, 10, 100, 14), {}),
    ("l", (200, 14, 100, 10), {"posweb": 1}),
    ("pipe", (500, 20), {}),
    ("t", (300, 200, 15, 10), {}),
    ("unsym_i", (500, 200, 150, 16, 12, 300, 100, 20), {}),
    ("unsym_i", (300, 100, 95, 10, 10, 120, 5, 10), {}),
    ("unsym_i", (400, 180, 150, 12, 8, 220, 170, 15), {}),
]


def build(profile, dimensions, options):
    return PROFILES[profile].build(*dimensions, **options)


def outline(profile, dimensions, options):
    """A shapely polygon, measured from the -y end of the underside."""
    d = dict(zip(PROFILES[profile].dimensions, dimensions, strict=True))
    if profile == "pipe":
        centre, radius = Point(d["DY"] / 2, d["DY"] / 2), d["DY"] / 2
        return centre.buffer(radius, 64) - centre.buffer(radius - d["T"], 64)
    hz = d["HZ"]
    if profile == "bar":
        left, right = (d["BB"] - d["BT"]) / 2, (d["BB"] + d["BT"]) / 2
        return Polygon([(0, 0), (d["BB"], 0), (right, hz), (left, hz)]).simplify(0)
    ty, by = d["TY"], d.get("BY")
    if profile == "box":
        return box(0, 0, by, hz) - box(ty, d["TB"], by - ty, hz - d["TT"])
    if profile in ("channel", "l"):
        web = by - ty if options.get("posweb") == 1 else 0
        plates = [box(web, 0, web + ty, hz), box(0, 0, by, d["TZ"])]
        plates += [box(0, hz - d["TZ"], by, hz)] * (profile == "channel")
    elif profile == "t":
        left = (ty - d["BT"]) / 2
        plates = [box(0, 0, ty, hz), box(left, hz - d["TT"], left + d["BT"], hz)]
    else:
        bt, bb = d.get("BT", by), d.get("BB", by)
        middle = bb - d.get("BBA", bb / 2)
        end = middle + d.get("BTA", bt / 2)
        plates = [
            box(0, 0, bb, d["TB"]),
            box(middle - ty / 2, 0, middle + ty / 2, hz),
            box(end - bt, hz - d["TT"], end, hz),
        ]
    return union_all([set_precision(plate, 1e-10) for plate in plates]).simplify(0)


def rings(shape):
    return np.array(shape.exterior.coords), [np.array(hole.coords) for hole in shape.interiors]


@st.composite
def any_section(draw):
    """Thicknesses come from a short list, so that the equal-thickness branches are met often."""
    profile = draw(st.sampled_from(sorted(PROFILES)))
    d = {}
    for name in PROFILES[profile].dimensions:
        if name.startswith("T"):
            d[name] = draw(st.sampled_from([7.1, 12.0, 30.0]))
        elif name.endswith("A"):
            d[name] = draw(st.integers(15, int(d[name[:2]]) - 15))
        else:
            d[name] = draw(st.integers(70, 900))
    sided = "POSWEB" in PROFILES[profile].options
    return profile, tuple(d.values()), {"posweb": draw(st.sampled_from([-1, 1]))} if sided else {}

"""Sections with radii, against sectionproperties' own shapes and its finite elements."""

import math
import random

import pytest
from sectionproperties.analysis import Section as Analysis
from sectionproperties.pre import library
from sectionproperties.pre.geometry import Geometry
from shapely import Polygon

from xlrod import sections
from xlrod.engine import evaluate_formula
from xlrod.errors import InputError
from xlrod.sections.properties import GEOMETRIC
from xlrod.sections.rows import calculate, row_section, valid_row

I_BEAM = {"HZ": 200, "BT": 90, "BB": 90, "TT": 11, "TB": 11, "TY": 7}
CHANNEL = {"HZ": 200, "BY": 75, "TZ": 11, "TY": 8}
BOX = {"HZ": 140, "BY": 80, "TY": 10, "TT": 10, "TB": 10}
SLOPE = math.degrees(math.atan(0.14))
SHAPES = {
    "I": ("i", I_BEAM | {"RI": 12}, lambda: library.i_section(200, 90, 11, 7, 12, 64)),
    "tapered I": (
        "i",
        I_BEAM | {"RI": 8, "RO": 4, "SLOPE": 14},
        lambda: library.tapered_flange_i_section(200, 90, 11, 7, 8, 4, SLOPE, 64),
    ),
    "T": (
        "t",
        {"HZ": 200, "BT": 150, "TT": 12, "TY": 8, "RI": 12},
        lambda: library.tee_section(200, 150, 12, 8, 12, 64),
    ),
    "channel": (
        "channel",
        CHANNEL | {"RI": 12},
        lambda: library.channel_section(200, 75, 11, 8, 12, 64),
    ),
    "tapered channel": (
        "channel",
        CHANNEL | {"RI": 11, "RO": 5, "SLOPE": 14},
        lambda: library.tapered_flange_channel(200, 75, 11, 8, 11, 5, SLOPE, 64),
    ),
    "angle": (
        "l",
        {"HZ": 150, "BY": 90, "TY": 10, "TZ": 10, "RI": 12, "RO": 6},
        lambda: library.angle_section(150, 90, 10, 12, 6, 64),
    ),
    "hollow": (
        "box",
        BOX | {"RO": 25},
        lambda: library.rectangular_hollow_section(140, 80, 10, 25, 64),
    ),
}


@pytest.mark.parametrize("name", SHAPES)
def test_geometry_agrees_with_sectionproperties(name):
    profile, inputs, peer = SHAPES[name]
    ours, theirs = row_section(profile, inputs), Analysis(peer().create_mesh(0, coarse=True))
    theirs.calculate_geometric_properties()
    theirs.calculate_plastic_properties()
    expected = theirs.get_area(), *theirs.get_ic()[:2], *theirs.get_s(), *theirs.get_ip()
    found = [ours[key] for key in ("AREA", "IY", "IZ", "WPY", "WPZ", "I1", "I2")]
    assert found == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("name", SHAPES)
def test_torsion_and_warping_are_near_finite_elements(name):
    ours = row_section(*SHAPES[name][:2])
    outer, *holes = ours.rings
    theirs = Analysis(Geometry(Polygon(outer, holes)).create_mesh(ours["AREA"] / 100))
    theirs.calculate_geometric_properties()
    theirs.calculate_warping_properties()
    assert ours["IX"] == pytest.approx(theirs.get_j(), rel=0.03)
    if name != "hollow":
        assert ours["IW"] == pytest.approx(
            theirs.get_gamma(), rel=0.1 if "tapered" in name else 0.08
        )


def test_the_arcs_are_exact():
    """Radii of half the width make a circular tube."""
    inputs = {"HZ": 100, "BY": 100, "TY": 5, "TT": 5, "TB": 5, "RO": 50}
    ours, pipe = row_section("box", inputs), sections.pipe(100, 5)
    for name in GEOMETRIC:
        assert ours[name] == pytest.approx(pipe[name], rel=1e-9, abs=1e-9), name


def test_any_mix_of_rows_agrees_with_fine_polygons():
    draw, rows = random.Random(3), []
    for _ in range(40):
        profile, inputs, _ = draw.choice(list(SHAPES.values()))
        inputs = {k: v * draw.uniform(0.9, 1.1) if k[0] in "HBR" else v for k, v in inputs.items()}
        sided = {"POSWEB": draw.choice([-1, 1])} if profile in ("l", "channel") else {}
        rows.append(valid_row(profile, inputs | sided))
    for row, (values, _) in zip(rows, calculate(rows), strict=True):
        outer, *holes = row.outline.polygons(100)
        exact = sections.polygon(outer, holes)
        for name in GEOMETRIC:
            assert values[name] == pytest.approx(exact[name], rel=1e-4, abs=2e-3), name


def test_a_web_at_the_other_side_mirrors_the_section():
    left, right = (row_section("channel", CHANNEL | {"RI": 12, "POSWEB": side}) for side in (-1, 1))
    assert (right["CY"], right["IW"]) == pytest.approx((75 - left["CY"], left["IW"]))


@pytest.mark.parametrize(
    ("profile", "inputs", "words"),
    [
        ("i", I_BEAM | {"RI": 42}, "radius of 42 is too large"),
        ("i", I_BEAM | {"RI": -1}, "RI is -1"),
        ("i", I_BEAM | {"SLOPE": 17}, "at most 16.7"),
        ("i", I_BEAM | {"SLOPE": 14, "GAUGE": 50}, "beyond the flange"),
        ("i", I_BEAM | {"SLOPE": 14, "TT": 2}, "no thickness"),
        ("box", BOX | {"RO": 20, "TT": 12}, "one wall"),
        ("box", BOX | {"RO": 40, "RI": 1}, "cuts through"),
        ("box", BOX | {"SLOPE": 5}, "must be blank"),
        ("pipe", {"DY": 100, "T": 5, "RI": 3}, "must be blank"),
    ],
)
def test_an_impossible_shape_is_refused(profile, inputs, words):
    with pytest.raises(InputError, match=words):
        row_section(profile, inputs)


def test_a_torsion_constant_beyond_its_formula_is_not_given():
    section = row_section("i", I_BEAM | {"TY": 30, "RI": 10})
    assert "IX" not in list(section)
    assert "IX: not given" in section["CAUTION"]


def test_radii_in_a_cell():
    formula = 'SECTION_PROPERTY("box",{"HZ","BY","TY","TT","TB","RO"},{100,100,8,8,8,20},"AREA")'
    assert evaluate_formula(formula) == [[pytest.approx(2944 - (4 - math.pi) * (400 - 144))]]

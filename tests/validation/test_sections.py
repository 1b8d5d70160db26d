"""Beam sections and consistent units, against published figures.

The reference is DNV's "Section properties & consistent units", with the errata that
docs/sections-method.md lists. The real sections are from public models that GeniE wrote.
"""

import json

import pytest

from tests.support import sheet_call
from tests.validation.outside import published
from xlrod import sections
from xlrod.sections.profiles import PROFILES
from xlrod.sections.properties import STORED

FIELD = "Beam sections"
DNV = 'DNV, "Section properties & consistent units"'

REAL_SECTIONS = 45

# HZ, BY, TY and TT = TB, then the stored properties in order. BOX5 stops short in the reference.
BOX_TABLE = """
1.6 1 .025 .04 .156 .0533205 .0633152 .0247325 0 .0888674 .079144
    .049465 .0693637 .0693637 0 0 .04564 .028525;
1.6 .8 .025 .04 .14 .0357489 .0535787 .0148292 0 .0690435 .0669733
    .0370729 .0561578 .0679932 0 0 .0394 .021125;
1 1 .05 .05 .19 .0428687 .0286583 .0286583 0 .09025 .0573167
    .0573167 .0846002 .0846002 0 0 .033875 .033875;
1 .8 .035 .035 .1211 .0220511 .017735 .0125178 0 .0516757 .0354699
    .0312946 .0485447 .0588981 0 0 .0210779 .0180504;
1 1 .035 .035 .1351 .0314521 .0209957 .0209957 0 .0651857 .0419913
"""
# Length, mass in kg, force, force in N, then steel's yield stress, density and E.
SI_TABLE = [
    ("m", 1, "N", 1, 4.2e8, 7.85e3, 2.1e11),
    ("m", 1e3, "kN", 1e3, 4.2e5, 7.85, 2.1e8),
    ("cm", 1, "0.01 N", 1e-2, 4.2e6, 7.85e-3, 2.1e9),
    ("cm", 1e3, "kgf", 10, 4.2e3, 7.85e-6, 2.1e6),
    ("mm", 1, "mN", 1e-3, 4.2e5, 7.85e-6, 2.1e8),
    ("mm", 1e3, "N", 1, 4.2e2, 7.85e-9, 2.1e5),
    ("cm", 1e2, "N", 1, 4.2e4, 7.85e-5, 2.1e7),
    ("m", 1e4, "tonnef", 1e4, 4.2e4, 7.85e-1, 2.1e7),
    ("cm", 1e6, "tonnef", 1e4, 4.2, 7.85e-9, 2.1e3),
    ("mm", 1e7, "tonnef", 1e4, 4.2e-2, 7.85e-13, 21.0),  # printed as 4.2e-3 and 2.10
    ("m", 10, "kgf", 10, 4.2e7, 7.85e2, 2.1e10),
    ("mm", 1e4, "kgf", 10, 4.2e1, 7.85e-10, 2.1e4),
]
# Length, mass in lb, force, then steel's density and E.
IMPERIAL_TABLE = [
    ("foot", 1, "poundal", 491, 1.39e11),
    ("inch", 12, "poundal", 2.37e-2, 9.66e8),
    ("foot", 32.2, "pound(f)", 15.2, 4.32e9),
    ("inch", 386, "pound(f)", 7.35e-4, 3.0e7),
    ("foot", 3.22e4, "kip", 1.52e-2, 4.32e6),
    ("inch", 3.86e5, "kip", 7.35e-7, 3.0e4),
    ("foot", 7.21e4, "ton(f)", 6.81e-3, 1.93e6),
    ("inch", 8.65e5, "ton(f)", 3.28e-7, 1.34e4),  # the mass is printed as 8.66e5
]

# The reference's formulae for torsion and the shear centre, with the dimensions substituted.
TAPER_HEIGHT = 200 * (120 + 2 * 60) / (3 * (120 + 60))  # of the centroid
TAPER_WIDTH = (120 - 60 * TAPER_HEIGHT / 200) * 200**2 / (200**2 + 30**2)
TAPER_CA = (1 - 0.63 * TAPER_WIDTH / 200 + 0.052 * (TAPER_WIDTH / 200) ** 5) / 3
TAPER_CB = TAPER_CA / (1 - 0.63 / (1 + (200 / TAPER_WIDTH) ** 3))
BOX_CZ = (9000 * 15 + 6000 * 390 + 8400 * 205) / 23400
CHANNEL_CY = (1280 * 40 + 1472 * 4) / 2752
CHANNEL_IY = (80 * 200**3 - 72 * 184**3) / 12
I_CZ = (3200 * 492 + 5568 * 252 + 6000 * 10) / 14768
I_CENTRE = (492 * 16 * 200**3 + 20**2 * 300**3 / 2) / (16 * 200**3 + 20 * 300**3)
BOTTOM_IX = 1.3 * (800 * 14**3 + 1470 * 12**3 + 800 * 16**3) / 3 + 1500**2 * 800 / (1 / 16 + 1 / 14)
L_CIRCLE = 2 * (10 + 14 - (2 * 10 * 14) ** 0.5)
L_IX = (
    100 * 14**3 * (1 / 3 - 0.21 * 0.14 * (1 - 0.14**4 / 12))
    + 186 * 10**3 * (1 / 3 - 0.105 * 10 / 186 * (1 - (10 / 186) ** 4 / 192))
    + 0.07 * 10 / 14 * L_CIRCLE**4
)
FORMULAE = [
    ("bar", (10, 10, 10), "IX", 0.141 * 10**4),
    ("bar", (10, 10, 10), "WXMIN", 0.208 * 10**3),
    ("bar", (200, 120, 60), "IX", TAPER_CA * 200 * TAPER_WIDTH**3),
    ("bar", (200, 120, 60), "WXMIN", TAPER_CB * 200 * TAPER_WIDTH**2),
    ("bar", (200, 120, 60), "SHCENZ", 0.354 * 200 * (60 - 120) / 180 + 100 - TAPER_HEIGHT),
    ("box", (400, 300, 20, 12, 30), "IX", 4 * (375 * 288) ** 2 / (288 / 30 + 288 / 20 + 750 / 12)),
    ("box", (400, 300, 20, 12, 30), "SHCENZ", 390 - BOX_CZ - 30 * 375 / 50),
    ("channel", (200, 80, 8, 8), "IX", 8**3 * (160 + 184 - 2.6 * 8) / 3),
    ("channel", (200, 80, 8, 8), "SHCENY", 4 - CHANNEL_CY - (76 * 192) ** 2 * 2 / CHANNEL_IY),
    ("channel", (300, 100, 11, 7), "IX", 1.12 * (200 * 11**3 + 278 * 7**3) / 3),
    ("channel", (300, 100, 11, 7), "WXMIN", 1.12 * (200 * 11**3 + 278 * 7**3) / 3 / 11),
    ("double_bottom", (1500, 12, 16, 14, 800), "IX", BOTTOM_IX),
    ("double_bottom", (1500, 12, 16, 14, 800), "WXMIN", BOTTOM_IX / 16),
    ("double_bottom", (100, 5, 5, 5, 80), "IX", 5**3 * (250 - 1.2 * 5) / 3 + 100**2 * 80 / 0.4),
    ("i", (400, 200, 10, 10, 200, 10), "IX", 10**3 * (380 + 400 - 1.2 * 10) / 3),
    ("i", (500, 200, 16, 12, 300, 20), "IX", 1.3 * (200 * 16**3 + 464 * 12**3 + 300 * 20**3) / 3),
    ("i", (500, 200, 16, 12, 300, 20), "SHCENZ", I_CENTRE - I_CZ),
    ("l", (200, 10, 100, 14), "IX", L_IX),
    ("l", (100, 14, 200, 10), "IX", L_IX),
    ("l", (200, 10, 100, 14), "WXMIN", L_IX / L_CIRCLE),
    ("unsym_i", (300, 100, 95, 10, 10, 160, 5, 10), "IX", 10**3 * (540 - 2.66 * 10) / 3),
    ("unsym_i", (300, 100, 95, 10, 8, 160, 5, 10), "IX", 1.1 * (260 * 10**3 + 280 * 8**3) / 3),
]


@pytest.mark.parametrize("index", range(REAL_SECTIONS))
@pytest.mark.outside(
    "Stored properties of 45 sections", "Public models that GeniE 7.7 to 8.13 wrote"
)
def test_a_real_section_matches_the_values_that_genie_stored(shared_data, index):
    real = json.loads((shared_data / "sections" / "genie.json").read_text())["sections"]
    assert len(real) == REAL_SECTIONS
    section = real[index]
    profile, inputs, stored = PROFILES[section["type"]], section["dims"], section["properties"]
    [calculated] = sheet_call(
        f"SECTION_{section['type'].upper()}",
        *(inputs[name] for name in profile.dimensions),
        [list(STORED)],
        *(inputs[name] for name in profile.options),
    )
    height = inputs[profile.dimensions[0]]
    scales = {"SHCENY": height, "SHCENZ": height, "IYZ": (stored["IY"] * stored["IZ"]) ** 0.5}
    for name, value in zip(STORED, calculated, strict=True):
        scale = scales.get(name, abs(stored[name]))
        assert value == published(stored[name], abs=1e-6 * scale), (section["name"], name)


@pytest.mark.parametrize("row", BOX_TABLE.split(";"), ids=[f"BOX{n}" for n in range(1, 6)])
@pytest.mark.outside("The box table", DNV)
def test_the_references_box_table(row):
    hz, by, ty, flange, *printed = map(float, row.split())
    box = sections.box(hz, by, flange, ty, flange)
    assert [box[name] for name in STORED[: len(printed)]] == published(printed, rel=1e-5)


@pytest.mark.parametrize(("profile", "dimensions", "name", "expected"), FORMULAE)
def test_the_references_formulae(profile, dimensions, name, expected):
    assert PROFILES[profile].build(*dimensions)[name] == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("row", SI_TABLE, ids=str)
@pytest.mark.outside("Consistent units", DNV)
def test_the_si_table_from_either_its_force_or_its_mass(row):
    length, mass, force, newtons, *steel = row
    for given in (force, f"{mass:g} kg"):
        table = sheet_call("UNITS_SYSTEM", length, given, None, None, 10)
        assert [line[1] for line in table[1:]] == published(
            [mass, newtons, *steel], abs=0, rel=1e-12
        )


@pytest.mark.parametrize("row", IMPERIAL_TABLE, ids=str)
@pytest.mark.outside("Consistent units", DNV)
def test_the_imperial_table_to_its_three_figures(row):
    length, pounds, force, *steel = row
    [found] = sheet_call("UNITS_SYSTEM", length, force, [["mass", "density", "E"]], "imperial")
    assert found == published([pounds * 0.45359237, *steel], rel=4e-3)

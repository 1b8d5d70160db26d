"""Every worked figure of Stetzer, "Triangular Rods: geometry and engineering" (2023), and
the load tables of RodDNA and RHex.

Where the paper differs from the exact geometry, both figures are pinned. The exact ones for round
enamel are checked against a fine polygon in tests/rod/test_sections.py.
"""

import math

import numpy as np
import pytest

from tests.validation.outside import printed, published
from xlrod import rod
from xlrod.geometry import segment
from xlrod.rod.shapes import SHAPES

FIELD = "Fly rods"
STETZER = 'Stetzer, "Triangular Rods: geometry and engineering"'

CULM = 1.25


@pytest.mark.outside("Triangular and Evo sections", STETZER)
def test_table_1_solid_triangle():
    base = rod.strip_size("tri", 1, "width")
    assert base == printed("1.1547")
    assert rod.centroid("tri", 1) == printed("0.3333")
    assert rod.area("tri", 1) == printed("0.5774")
    assert rod.inertia("tri", 1) == printed("0.03207")
    assert rod.inertia("tri", 1) / base**4 == printed("0.01804")


@pytest.mark.parametrize("t", [0.02, 0.15, 1 / 3])
def test_table_2_hollow_triangle_by_roarks_formula(t):
    base, tan = 2 / math.sqrt(3), math.tan(math.pi / 3)
    c = t * tan / base
    roark = 3 * t * base**3 / 8 * (1 / 3 + 1 / tan**2) * (1 - 3 * c + 4 * c**2 - 2 * c**3)
    assert rod.inertia("tri", 1, wall=t) == pytest.approx(roark, rel=1e-12)
    assert rod.area("tri", 1, wall=t) == pytest.approx(0.5774 * (6 * t - 9 * t**2), rel=1e-4)
    assert rod.centroid("tri", 1, wall=t) == pytest.approx(1 / 3)


def test_table_3_composite_parts():
    inner_area = rod.area("tri", 1) - rod.area("tri", 1, wall=0.15)
    assert inner_area == printed("0.17465")
    assert inner_area != pytest.approx(0.2827, abs=0.1)  # the misprint
    assert rod.inertia("tri", 0.55) == printed("0.00293", 0.6)
    assert rod.inertia("tri", 1, wall=0.15) == printed("0.02914")


@pytest.mark.outside("Triangular and Evo sections", STETZER)
def test_tables_4_and_5_evo13_parts():
    outer, small = 4 / 3, 1 / 3
    assert rod.strip_size("tri", outer, "width") == printed("1.5396")
    assert rod.strip_size("evo13", 1, "width") == printed("0.3849")
    assert np.ptp(SHAPES["evo13"].corners[:, 0]) == printed("1.1547")
    assert rod.area("tri", outer) == printed("1.0264")  # misprinted once as 0.1264
    assert rod.area("tri", small) == printed("0.06415")
    assert rod.centroid("tri", outer) == printed("0.4444")
    assert rod.centroid("tri", small) == printed("0.1111")
    assert rod.inertia("tri", outer) == printed("0.1013", 1)  # cut short: 0.10137
    assert rod.inertia("tri", small) == printed("0.0003958", 2)
    for centre, figure in ((1 / 9, "0.007522"), (10 / 9, "0.02891")):
        shifted = (centre - rod.centroid("evo13", 1)) ** 2 * rod.area("tri", small)
        assert rod.inertia("tri", small) + shifted == printed(figure, 2)


@pytest.mark.parametrize(
    ("shape", "area", "exact", "paper"),
    [
        ("hex", "0.8660", "0.0601407", 0.06014),
        ("evo13", "0.8340", "0.0574182", 0.05735),
        ("evo6", "0.7698", "0.0570222", 0.05695),
    ],
)
def test_tables_4_and_6_section_constants(shape, area, exact, paper):
    assert rod.area(shape, 1) == printed(area)
    assert rod.inertia(shape, 1) == printed(exact)
    assert rod.inertia(shape, 1) == pytest.approx(paper, abs=0.00008)  # from cutting 0.10137 short
    assert rod.centroid(shape, 1) == printed("0.5000" if shape == "hex" else "0.4444")


@pytest.mark.parametrize("a", [1e-6, 0.01, 0.1, 0.2])
def test_table_7_roarks_series_for_a_segment(a):
    half_chord, radius = np.array(math.sin(a)), np.array(1.0)
    found = segment.integrals(half_chord, radius)
    inside = found.y / found.area
    ours = [
        found.area,
        segment.rise(half_chord, radius) - inside,
        inside,
        found.yy - found.area * inside**2,
        found.xx,
    ]
    roark = [
        2 / 3 * a**3 * (1 - 0.2 * a**2 + 0.019 * a**4),
        0.3 * a**2 * (1 - 0.0976 * a**2 + 0.0028 * a**4),
        0.2 * a**2 * (1 - 0.0619 * a**2 + 0.0027 * a**4),
        0.01143 * a**7 * (1 - 0.3491 * a**2 + 0.0450 * a**4),
        0.1333 * a**5 * (1 - 0.4762 * a**2 + 0.1111 * a**4),
    ]
    assert ours == pytest.approx(roark, rel=5e-4, abs=0)  # the series are cut short


@pytest.mark.outside("Triangular and Evo sections", STETZER)
def test_equations_3_to_5_chords_and_crowns():
    assert rod.strip_size("evo6", 1, "width", "narrow") == printed("0.3849")
    assert rod.strip_size("evo6", 1, "width", "wide") == printed("0.7698")
    angle = math.asin(0.7698 * 0.3 / (2 * CULM))
    assert rod.strip_crown(0.2, CULM) == pytest.approx(0.5 * CULM * angle**2, rel=1e-3)
    assert rod.strip_crown(0.2, CULM) / rod.strip_crown(0.1, CULM) == pytest.approx(4, rel=2e-3)


# As printed: D, flat area, outer D, round area, % gain, equal core and outer. Then those two exact.
TABLE_8A = """\
0.050 0.001924 0.0502 0.001937 0.67 0.0499 0.0500 0.04983 0.05002
0.100 0.007698 0.1007 0.007801 1.33 0.0994 0.1000 0.09934 0.10008
0.150 0.01732  0.1517 0.01767  2.00 0.1487 0.1500 0.14854 0.15017
0.200 0.03079  0.2030 0.03161  2.67 0.1977 0.2000 0.19742 0.20031
0.250 0.04811  0.2546 0.04972  3.34 0.2464 0.2500 0.24599 0.25048
0.300 0.06928  0.3067 0.07206  4.01 0.2954 0.3000 0.29427 0.30070
0.350 0.09430  0.3591 0.09872  4.68 0.3413 0.3501 0.34225 0.35095"""

# As printed, with the first row's two I values swapped back: D, flat I, round I, % gain, equal
# core, equal outer. Then the last four exact.
TABLE_8B = """\
0.050 3.559e-7 3.593e-7 0.95 0.0499 0.0501 3.6021e-7 1.07 0.04987 0.05005
0.100 5.695e-6 5.804e-6 1.91 0.0995 0.1003 5.8249e-6 2.15 0.09947 0.10021
0.150 2.883e-5 2.966e-5 2.89 0.1489 0.1506 2.9803e-5 3.24 0.14882 0.15046
0.200 9.112e-5 9.465e-5 3.87 0.1981 0.2010 9.5197e-5 4.34 0.19791 0.20081
0.250 2.224e-4 2.333e-4 4.87 0.2471 0.2516 2.3489e-4 5.45 0.24675 0.25126
0.300 4.613e-4 4.884e-4 5.88 0.2958 0.3023 4.9225e-4 6.58 0.29533 0.30181
0.350 8.546e-4 9.137e-4 6.91 0.3443 0.3531 9.2166e-4 7.71 0.34368 0.35245"""


def check_equal_dimensions(D, match, paper, exact):
    core = rod.convert(D, "evo6", "evo6", CULM, match)
    ours = [core, rod.evo6_outer(core, CULM)]
    assert ours == [printed(figure) for figure in exact]
    assert ours == pytest.approx(
        [float(figure) for figure in paper], abs=0.0012
    )  # it iterates twice


@pytest.mark.parametrize("row", TABLE_8A.splitlines())
def test_table_8a_round_enamel_and_area(row):
    D, flat, outer, augmented, gain, *equal = row.split()
    D = float(D)
    assert rod.area("evo6", D) == printed(flat)
    assert rod.evo6_outer(D, CULM) == printed(outer)  # Table 8B misprints 0.2546 as 0.2536
    assert rod.area("evo6", D, CULM) == printed(augmented)
    assert 100 * (rod.area("evo6", D, CULM) / rod.area("evo6", D) - 1) == printed(gain)
    check_equal_dimensions(D, "csa", equal[:2], equal[2:])


@pytest.mark.parametrize("row", TABLE_8B.splitlines())
def test_table_8b_round_enamel_and_stiffness(row):
    D, flat, paper, paper_gain, core, outer, exact, exact_gain, *equal = row.split()
    D = float(D)
    ours = rod.inertia("evo6", D, CULM)
    gain = 100 * (ours / rod.inertia("evo6", D) - 1)
    assert rod.inertia("evo6", D) * 0.05695 / 0.0570222 == printed(flat, 1)
    assert ours == printed(exact)
    assert gain == printed(exact_gain)
    assert 1.002 < ours / float(paper) < 1.009
    assert 1.11 < gain / float(paper_gain) < 1.13  # the paper's gain is low throughout
    check_equal_dimensions(D, "moi", (core, outer), equal)


@pytest.mark.parametrize(
    ("function", "match", "exact"),
    [
        (rod.evo13_dimension, "csa", "1.019049"),
        (rod.evo6_dimension, "csa", "1.060660"),
        (rod.evo13_dimension, "moi", "1.011648"),
        (rod.evo6_dimension, "moi", "1.013400"),
    ],
)
def test_table_9_conversion_from_hex(function, match, exact):
    assert function(1, match=match) == printed(exact)


@pytest.mark.outside("Evo dimensions that match a hex", STETZER)
@pytest.mark.parametrize(("match", "paper"), [("csa", [1.0190, 1.0606]), ("moi", [1.0120, 1.0137])])
def test_table_9_as_it_is_printed(match, paper):
    ours = [function(1, match=match) for function in (rod.evo13_dimension, rod.evo6_dimension)]
    assert ours == published(paper, rel=4e-4)


@pytest.mark.parametrize(("match", "factor"), [("csa", 1.0606), ("moi", 1.0137)])
def test_table_9_rule_of_thumb_gives_the_outer_size_of_a_round_evo6(match, factor):
    hexes = np.array([0.07, 0.15, 0.25, 0.33])
    assert rod.evo6_dimension(hexes, CULM, match, "outer") == pytest.approx(
        factor * hexes, abs=0.0022
    )


def test_section_6_2_form_settings():
    assert rod.evo13_form(0.3) == pytest.approx(0.1)
    assert rod.evo6_form(0.3, "narrow") == pytest.approx(0.1)  # a third, misprinted once as a half
    assert rod.evo6_form(0.3, "wide") == pytest.approx(0.2)
    assert rod.evo6_form(0.3, "narrow", CULM) == printed("0.1013")
    assert rod.evo6_form(0.3, "wide", CULM) == printed("0.2053")


CROWNS = """\
0.025 0.0001 0.0001 0.0001 0.0001 0.0001
0.050 0.0006 0.0004 0.0003 0.0003 0.0002
0.075 0.0012 0.0009 0.0008 0.0006 0.0005
0.100 0.0022 0.0017 0.0013 0.0011 0.0010
0.125 0.0035 0.0026 0.0021 0.0017 0.0015
0.150 0.0050 0.0037 0.0030 0.0025 0.0021
0.175 0.0068 0.0051 0.0041 0.0034 0.0029
0.200 0.0089 0.0067 0.0053 0.0044 0.0038"""


@pytest.mark.parametrize("row", CROWNS.splitlines())
@pytest.mark.outside("Crown heights", STETZER)
def test_the_table_of_crown_heights(row):
    height, *crowns = row.split()
    ours = rod.strip_crown(float(height), [0.75, 1, 1.25, 1.5, 1.75])
    assert list(ours) == [printed(figure, 0.6) for figure in crowns]


@pytest.mark.parametrize(
    ("line", "grains"),
    list(enumerate((166, 217, 285, 359, 439, 509, 587, 668, 779, 859, 939, 1019, 1099), 1)),
)
@pytest.mark.outside(
    "Line and ferrule weights, and the stress formula", "RodDNA and RHex, taken second-hand"
)
def test_roddna_line_weights(line, grains):
    """Second-hand, from the notes of the caneDNA project. RodDNA has 437 grains to the ounce."""
    assert rod.Casting(line, 40).line_oz == published(grains / 437)


# Size, then thousandths of an ounce: RodDNA's standard and truncated, and RHex's Super Z.
FERRULES = """\
8 85 - 120; 9 126 - 135; 10 162 - 162; 11 194 141 194; 12 225 163 225; 13 271 197 271
14 328 238 328; 15 358 - 358; 16 379 - 397; 17 404 292 437; 18 465 310 477; 19 526 328 516
20 587 - 556; 21 648 364 595; 22 709 383 633; 23 779 - 672; 24 849 423 711"""


@pytest.mark.parametrize("row", FERRULES.replace("\n", "; ").split("; "))
@pytest.mark.outside(
    "Line and ferrule weights, and the stress formula", "RodDNA and RHex, taken second-hand"
)
def test_ferrule_weights_of_roddna_and_rhex(row):
    size, *weights = row.split()
    for kind, weight in zip(("standard", "truncated", "superz"), weights, strict=True):
        if weight != "-":
            assert rod.ferrule_weight(int(size), kind) == published(int(weight) / 1000)


@pytest.mark.parametrize(("shape", "factor"), [("hex", 0.12), ("quad", 0.1667), ("penta", 0.0956)])
@pytest.mark.outside(
    "Line and ferrule weights, and the stress formula", "RodDNA and RHex, taken second-hand"
)
def test_roddna_stress_of_a_weightless_rod(shape, factor):
    """RodDNA's arm at station 30 is 31 in, and its section modulus is the factor times D³."""
    level = rod.Rod(rod.Taper([0, 30, 60], [0.2] * 3), 60, shape, density=0)
    line = 587 / 437
    moment = (line * 45 / 90 + 0.018) * 31 + line / 540 * 31**2 / 2 + 0.001573 * 31 * 33 / 2
    stress = rod.stress(level, rod.Casting(7, 45), "roddna")[1]
    assert stress == published(4 * moment / (factor * 0.2**3))

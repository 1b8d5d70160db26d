"""Every worked figure of Row and Paulay's paper, and the whole of their surface."""

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.concrete import precise
from tests.concrete.samples import answers
from tests.support import sheet_call
from tests.validation.outside import published
from xlrod import concrete as rc
from xlrod.concrete.row_paulay.approximate import CHARTS, quadrant_angles
from xlrod.concrete.row_paulay.exact import squash_load

FIELD = "Concrete columns"

EXAMPLE_1, EXAMPLE_2, EXAMPLE_3 = (0.25, 0.186), (0.13, 0.371), (0.31, 0.144)


def forty_bars(b, h, f, g):
    steps = np.linspace(-0.5, 0.5, 11)
    edge = [(x, y) for x in steps for y in steps if 0.5 in (abs(x), abs(y))]
    return np.array([(x * f * b, y * g * h, 0.1) for x, y in edge])


@pytest.mark.parametrize(
    ("function", "args", "read", "exact", "paper"),
    [
        (rc.rc_rhom, (*EXAMPLE_1, 0.268), 0.477, 0.4760, 0.4770),
        (rc.rc_rhom, (*EXAMPLE_1, 0.577), 0.554, 0.5536, 0.5559),
        (rc.rc_rhom, (*EXAMPLE_1, 0.4), 0.512, 0.5156, 0.5171),
        (rc.rc_mtheta, (*EXAMPLE_2, 0.577), 0.143, 0.1434, 0.1431),
        (rc.rc_mtheta, (*EXAMPLE_2, 1), 0.138, 0.1403, 0.1401),
        (rc.rc_mtheta, (*EXAMPLE_2, 0.6527), 0.142, 0.1423, 0.1421),
        (rc.rc_rhom, (*EXAMPLE_3, 1.376, 0.7, 0.9), 0.358, 0.3505, 0.3523),
        (rc.rc_rhom, (*EXAMPLE_3, 3.078, 0.7, 0.9), 0.327, 0.3174, 0.3187),
        (rc.rc_rhom, (*EXAMPLE_3, 2, 0.7, 0.9), 0.342, 0.3407, 0.3424),
    ],
)
@pytest.mark.outside(
    "Readings of the design charts",
    'Row and Paulay, "Biaxial Flexure and Axial Load Interaction in Short Rectangular Reinforced '
    'Concrete Columns"',
)
def test_chart_readings(function, args, read, exact, paper):
    """The last two figures come from a separate program. A chart is read to about 3%."""
    assert function(*args) == published(read, rel=0.03)
    assert function(*args) == pytest.approx(exact, abs=6e-5)
    assert function(*args, model="paper") == pytest.approx(paper, abs=6e-5)


def test_quadrants_have_the_papers_values_of_k():
    assert np.tan(np.radians(quadrant_angles(0.8, 0.8))) == pytest.approx(
        [0, 0.268, 0.577, 1], abs=5e-4
    )
    unequal = np.tan(np.radians(quadrant_angles(0.7, 0.9)))
    assert unequal == pytest.approx([0.325, 0.727, 1.376, 3.078], abs=5e-4)


def test_example_1_from_loads_to_bars():
    P, Mx, My = np.array([224, 3095, 990]) / 0.7
    assert (P, Mx, My) == pytest.approx((320, 4421, 1415), rel=1e-3)
    mx, my = Mx / (4 * 16 * 20**2), My / (4 * 20 * 16**2)
    assert (mx, my, my / mx, np.hypot(mx, my)) == pytest.approx(
        (0.1727, 0.0691, 0.4, 0.186), rel=1e-3
    )
    rhom = rc.rc_rhom_approx(P / (4 * 16 * 20), np.hypot(mx, my), my / mx, "charts")
    assert rhom == pytest.approx(0.512, rel=3e-3)
    assert rhom / 17.65 * 16 * 20 == pytest.approx(9.29, rel=3e-3)
    column = rc.rc_rect(16, 20), forty_bars(16, 20, 0.8, 0.8), 4, 60, "row-paulay", "kip-in"
    area = rc.rc_steel(224, 3095, 990, *column)
    assert area == pytest.approx(0.51555 * 3.4 / 60 * 320, rel=1e-3)
    assert rc.rc_bar_size(area, 12, "kip-in") == "#8"
    assert 12 * rc.rc_bar("#8", "kip-in") == pytest.approx(9.48)  # printed as 9.42, from πd²/4


def test_example_1_with_its_twelve_bars():
    thirds = [-1, -1 / 3, 1 / 3, 1]
    bars = [(6.4 * x, 8 * y, 0.79) for x in thirds for y in thirds if 1 in (abs(x), abs(y))]
    column = rc.rc_rect(16, 20), bars, 4, 60, "row-paulay", "kip-in", "nominal"
    state = rc.rc_state(320, 4421, 1415, *column, path="capacity")
    assert (state.Mx, state.My) == pytest.approx((4500, 1440), abs=0.6)


def test_example_2_from_bars_to_capacities():
    K = 26 / 23 * np.tan(np.radians(30))
    assert pytest.approx((0.6527, 0.371), rel=1e-3) == (K, 12.57 / (26 * 23) * 17.65)
    m = rc.rc_mtheta_approx(218 / 0.7 / (4 * 23 * 26), 0.371, K, "charts")
    Mx, My = 4 * 23 * 26 * m * np.array([26, 23 * K]) / np.hypot(1, K)
    assert (Mx, My) == pytest.approx((7395, 4270), rel=7e-3)
    bars = rc.rc_rect_bars(23, 26, 2, "#8", 5, 5, "kip-in")
    assert np.ptp(bars[:, :2], axis=0) == pytest.approx([18, 21])
    column = rc.rc_rect(23, 26), bars, 4, 60, "row-paulay", "kip-in"
    state = rc.rc_state(218, np.sqrt(3), 1, *column, path="capacity")
    assert (state.Mx, state.My) == pytest.approx((5176, 2989), rel=0.012)  # 16 bars, not 40


def test_example_3_from_loads_to_bars():
    P, Mx, My = np.array([425, 3534, 2474]) / 0.7
    mx, my = Mx / (3.5 * 14 * 40**2), My / (3.5 * 40 * 14**2)
    assert (mx, my, np.hypot(mx, my)) == pytest.approx((0.0644, 0.1288, 0.144), rel=1e-3)
    rhom = rc.rc_rhom_approx(P / (3.5 * 14 * 40), 0.144, my / mx, "charts", 0.7, 0.9)
    assert rhom == pytest.approx(0.342, rel=0.03)  # both of the paper's readings are 2 to 3% high
    column = rc.rc_rect(14, 40), forty_bars(14, 40, 0.7, 0.9), 3.5, 60, "row-paulay", "kip-in"
    area = rc.rc_steel(425, 3534, 2474, *column)
    assert area == pytest.approx(9.5, rel=0.015)
    assert rc.rc_bar_size(area, 16, "kip-in") == "#7"


def test_example_3_with_55_ksi_steel_needs_less_than_the_60_ksi_chart_says():
    rhom = rc.rc_rhom(*EXAMPLE_3, 2, 0.7, 0.9, 55)
    assert rhom == pytest.approx(0.3206, abs=6e-5)
    assert rhom * 14 * 40 / 18.49 == pytest.approx(9.71, abs=0.006)
    assert rc.rc_rhom(*EXAMPLE_3, 2, 0.7, 0.9) * 14 * 40 / 18.49 == pytest.approx(10.36, rel=0.005)


def test_interpolation_is_on_the_specific_angle():
    at = {d: rc.rc_rhom(*EXAMPLE_1, np.tan(np.radians(d))) for d in (0, 15, 30, 45)}
    angle = np.degrees(np.arctan(0.4))
    assert angle == pytest.approx(21.8, abs=0.01)
    for method, (low, high) in (("charts", (15, 30)), ("weber", (0, 45))):
        expected = np.interp(angle, [low, high], [at[low], at[high]])
        assert rc.rc_rhom_approx(*EXAMPLE_1, [0.4, 2.5], method) == pytest.approx(expected)


def test_errors_of_the_approximations_are_as_the_paper_says():
    P, rhom, K = np.meshgrid([0, 0.2, 0.4, 0.6], [0.3, 0.6, 1], np.tan(np.radians([8, 22, 37])))
    m = rc.rc_mtheta(P, rhom, K)
    assert rc.rc_mtheta_approx(P, rhom, K, "charts") == pytest.approx(m, rel=0.012)
    assert rc.rc_rhom_approx(P, m, K, "charts") == pytest.approx(rhom, rel=0.03)
    assert (rc.rc_rhom_approx(P, m, K, "weber") / rhom).min() < 0.95  # large, and unsafe


def test_straight_line_for_tension_is_safe():
    rhom, fraction = 0.5, np.array([0, 0.25, 0.5, 0.9])
    P = -0.85 * rhom * fraction
    line = rc.rc_mtheta_approx(P, rhom, 0.4, "tension")
    assert line == pytest.approx((1 - fraction) * rc.rc_mtheta(0, rhom, 0.4))
    assert (line[1:] < rc.rc_mtheta(P[1:], rhom, 0.4)).all()
    assert rc.rc_rhom_approx(P, line, 0.4, "tension") == pytest.approx(rhom)


def equations_a9_to_a12(Kx, Ky, rhom, f, g, fy):
    """The paper's appendix in its own variables, with A2's sign of x and fine elements."""

    def concrete(x, y):
        strain = 0.003 * (1 - (0.5 - x) / Kx - (0.5 - y) / Ky)
        return strain, 0.85 * (1 - (1 - np.clip(strain / 0.002, 0, 1)) ** 2)

    places, weights = np.polynomial.legendre.leggauss(500)
    x, y = np.meshgrid(places / 2, places / 2)
    force = concrete(x, y)[1] * np.outer(weights, weights) / 4
    bx, by, _ = forty_bars(1, 1, f, g).T
    strain, displaced = concrete(bx, by)
    steel = 0.85 * rhom / (40 * fy) * (np.clip(29_000 * strain, -fy, fy) - 4 * displaced)
    my, mx = (force * x).sum() + steel @ bx, (force * y).sum() + steel @ by
    return force.sum() + steel.sum(), np.hypot(mx, my), my / mx


@pytest.mark.parametrize("seed", range(25))
def test_whole_surface_against_the_appendix(seed):
    rng = np.random.default_rng(seed)
    Kx, Ky = np.exp(rng.uniform(np.log(0.15), np.log([30, 2.5])))[:: 1 if seed % 2 else -1]
    rhom, *chart = rng.uniform([0.02, 0.5, 0.5, 30], [1.5, 0.95, 0.95, 110])
    P, m, K = equations_a9_to_a12(Kx, Ky, rhom, *chart)
    assert rc.rc_rhom(P, m, K, *chart) == pytest.approx(rhom, abs=1e-6)
    assert rc.rc_mtheta(P, rhom, K, *chart) == pytest.approx(m, abs=1e-6)


@pytest.mark.parametrize("model", ["exact", "paper"])
def test_steel_and_moment_invert_each_other_up_to_the_axial_limits(model):
    rng = np.random.default_rng(1)
    count = 600 if model == "exact" else 60
    rhom, f, g, fy = rng.uniform([0.01, 0.01, 0.01, 20], [3, 0.999, 0.999, 120], (count, 4)).T
    near = 10 ** rng.uniform(-8, 0, count) / 2
    fraction = np.where(rng.random(count) < 0.5, near, 1 - near)
    squash = 0.85 + 0.85 * rhom * (np.minimum(fy, 87) - 3.4) / fy
    P = -0.85 * rhom + fraction * (squash + 0.85 * rhom)
    K = np.where(rng.random(count) < 0.1, 0, 10 ** rng.uniform(-6, 9, count))
    m, kept = answers(rc.rc_mtheta, np.array([P, rhom, K, f, g, fy]), {"model": model})
    # A load may be rejected only where the equations have several solutions.
    assert (precise.bars_stick_out(rhom, f, g, fy) & (squash - P < 1e-3))[~kept].all()
    assert kept.mean() > 0.99
    back = rc.rc_rhom(P[kept], m, K[kept], f[kept], g[kept], fy[kept], model)
    assert back == pytest.approx(rhom[kept], abs=1e-6)


def test_axial_loads_have_closed_forms():
    assert rc.rc_rhom([-0.34, 0, 0.5, 0.85], 0, 0) == pytest.approx([0.4, 0, 0, 0], abs=1e-8)
    assert rc.rc_rhom(1.2, 0, 3) == pytest.approx(0.35 / 0.85 * 60 / 56.6, abs=1e-8)
    assert rc.rc_rhom(1.2, 0, 0, fy=100) == pytest.approx(0.35 / 0.85 * 100 / 83.6, abs=1e-8)
    assert rc.rc_mtheta([-0.34, 0], [0.4, 0], 1).tolist() == [0, 0]


def test_squash_load_counts_at_most_87_ksi_less_the_displaced_concrete():
    found = squash_load([[0], [1]], [60, 100])
    expected = 0.85 + 0.85 * np.array([[0, 0], [56.6 / 60, 83.6 / 100]])
    assert found == pytest.approx(expected)


def test_the_six_charts_cover_each_pair_of_spacings():
    assert [CHARTS[f"A{n}"] for n in (1, 2, 3)] == [(0.7, 0.7), (0.8, 0.8), (0.9, 0.9)]
    assert [CHARTS[f"B{n}"] for n in (1, 2, 3)] == [(0.7, 0.8), (0.7, 0.9), (0.8, 0.9)]


def test_plain_concrete_needs_no_steel():
    depth = brentq(lambda c: 0.85 * 7 / 9 * c - 0.4, 0, 1)
    m = 0.4 * (0.5 - 17 / 42 * depth)
    assert rc.rc_mtheta(0.4, 0, 0) == pytest.approx(m, abs=1e-9)
    assert rc.rc_rhom(0.4, m * 0.9999, 0) == 0
    assert 0 < rc.rc_rhom(0.4, m * 1.0001, 0) < 1e-4


def test_swapping_the_axes_inverts_k():
    assert rc.rc_rhom(0.3, 0.15, [0.5, 1e300], 0.7, 0.9) == pytest.approx(
        rc.rc_rhom(0.3, 0.15, [2, 0], 0.9, 0.7)
    )


@pytest.mark.parametrize(
    ("name", "args", "code", "words"),
    [
        ("RC_RHOM", (0.25, 0.186, 0.4, None, None, 414), "#NUM!", "MPa or psi"),
        ("RC_RHOM", (0.25, 9, 0.4), "#NUM!", "more steel than the whole section"),
        ("RC_RHOM", (15.01, 0, 0), "#NUM!", "more steel than the whole section"),
        ("RC_RHOM", (0.25, -0.1, 0.4), "#NUM!", "m is -0.1"),
        ("RC_RHOM", (0.25, 0.1, 0.4, 80), "#NUM!", "f is 80"),
        ("RC_RHOM", (0.25, 0.1, 0.4, None, None, None, "fast"), "#VALUE!", "model"),
        ("RC_MTHETA", (2, 0.3, 0.4), "#NUM!", "from -0.255 to 1.09055"),
        ("RC_MTHETA", (0.2, 18, 0.4), "#NUM!", "whole section"),
    ],
)
def test_invalid_input_is_rejected(name, args, code, words):
    error = sheet_call(name, *args)
    assert error.code == code
    assert words in error.reason


def test_one_impossible_load_spoils_only_its_own_cell():
    (good,), (bad,) = sheet_call("RC_RHOM", 0.25, [0.186, 9], 0.4)
    assert (good, bad.code) == (pytest.approx(0.51555, abs=1e-5), "#NUM!")

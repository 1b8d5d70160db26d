"""The traps into which other column programs have fallen, and the rules of each code."""

import numpy as np
import pytest

from tests.support import sheet_call
from xlrod import concrete as rc
from xlrod.errors import InputError

ROWS = [(x, y, 1.0) for y in (-5.5, 5.5) for x in (-5.5, -11 / 6, 11 / 6, 5.5)]
SQUARE = rc.rc_rect(16, 16), ROWS, 5, 60, "ACI318-19", "kip-ft"
OBLONG = rc.rc_rect(14, 26), rc.rc_rect_bars(14, 26, 2.5 - 0.564, "#9", 3, 4, "kip-ft"), *SQUARE[2:]
TOP_HEAVY = (
    rc.rc_rect(350, 500),
    [(x, 200, 314.16) for x in range(-125, 126, 50)] + [(x, -200, 113.1) for x in (-125, 0, 125)],
    25,
    500,
    "EC2",
    "kN-m",
)
# A T wall whose flange, at +y, holds the whole stress block while φ changes.
TEE = (
    [(-6, 0), (6, 0), (6, 186), (70, 186), (70, 200), (-70, 200), (-70, 186), (-6, 186)],
    [(x, 193, 0.79) for x in range(-60, 61, 20)] + [(0, y, 0.79) for y in range(4, 180, 16)],
    4,
    60,
    "ACI318-14",
    "kip-ft",
)


def in_sheet(name, *args):
    return sheet_call(name, *(np.array(a).tolist() if np.ndim(a) == 2 else a for a in args))


def test_neutral_axis_is_not_normal_to_the_load():
    turn = np.radians(16.5)
    state = rc.rc_state(450, np.cos(turn), np.sin(turn), *OBLONG, "nominal", path="capacity")
    assert state.angle == pytest.approx(50, abs=0.5)


@pytest.mark.parametrize(
    ("load", "column", "words"),
    [
        ((100, 0, 0), SQUARE, "no direction"),
        ((798, 10, 0), SQUARE, "axial limits, -432 and 797.68"),
        ((-432, 10, 0), SQUARE, "axial limits"),
        ((-500, -100, 0), TOP_HEAVY, "does not enclose the origin"),
        ((3500, 100, 0), TOP_HEAVY, "does not enclose the origin"),
    ],
)
def test_capacity_is_rejected_where_it_would_mislead(load, column, words):
    error = in_sheet("RC_CAPACITY", *load, *column)
    assert error.code == "#NUM!"
    assert words in error.reason
    assert "RC_RATIO" in error.reason
    assert in_sheet("RC_RATIO", *load, *column) > 0


def test_ratio_is_a_number_on_the_axis_and_far_outside():
    ratios = rc.rc_ratio([0, 797.68, -216, 1e9], 0, 0, *SQUARE)
    assert ratios == pytest.approx([0, 1, 0.5, 1e9 / 797.68])
    assert rc.rc_state(500, 0, 0, *SQUARE).angle == 0
    assert rc.rc_capacity(797.68, 1, 0, *SQUARE) > 0


def test_neutral_axis_may_lie_beyond_the_section():
    state = rc.rc_state(1500, 1, 0, *SQUARE, "nominal", path="capacity")
    lower_stress = 60 - (1534 - 1500) / 4  # the block is full, and only the lower bars are elastic
    assert state.c == pytest.approx(13.5 / (1 - lower_stress / 87))
    assert state.c > 16 / 0.8
    assert state.Mx == pytest.approx(34 * 5.5 / 12)


def test_moments_are_about_the_gross_centroid_from_any_origin():
    outline, bars, *rest = TOP_HEAVY
    moved = outline + np.array([9e5, -4e5]), np.add(bars, [9e5, -4e5, 0])
    tension = rc.rc_forces(1e-9, 0, *moved, *rest)
    assert tension.Mx == pytest.approx(-(6 * 314.16 - 3 * 113.1) * 500 / 1.15 * 200 / 1e6)


def test_contour_need_not_enclose_the_origin():
    contour = rc.rc_contour(-500, *TOP_HEAVY)
    assert (contour[:, 0].min(), contour[:, 0].max()) == pytest.approx((-234.9, -35.1), abs=0.06)
    small, middle, large = rc.rc_ratio(-500, [-20, -100, -240], 0, *TOP_HEAVY)
    assert middle < 1 < min(small, large)


def test_signs_and_the_order_of_calls():
    first = rc.rc_bar_forces(0, 50, 0, *TOP_HEAVY)
    assert (first[6:, 0] < 0).all()  # Mx stretches the bars at -y
    sideways = rc.rc_bar_forces(0, 0, 50, *TOP_HEAVY)
    assert sideways[5, 0] > sideways[0, 0]  # My compresses +x
    assert (rc.rc_bar_forces(0, 50, 0, *TOP_HEAVY) == first).all()
    state = rc.rc_state(0, 50, 0, *TOP_HEAVY)
    assert first[:, 2].sum() == pytest.approx(state.steel_P) == pytest.approx(-state.concrete_P)


def test_displaced_concrete_makes_p_jump_and_the_lesser_capacity_counts():
    outside, inside = (rc.rc_forces(c, 0, *SQUARE, "nominal") for c in (3.1249, 3.1251))
    assert pytest.approx(17, abs=0.05) == outside.P - inside.P
    P = (outside.P + inside.P) / 2
    moments = []
    for depths in (np.linspace(2.9, 3.1249, 30), np.linspace(3.1251, 3.4, 30)):
        states = np.array([rc.rc_forces(c, 0, *SQUARE, "nominal")[:2] for c in depths])
        moments.append(np.interp(P, *states.T))
    assert rc.rc_capacity(P, 1, 0, *SQUARE, "nominal") == pytest.approx(min(moments), rel=2e-6)


def test_where_phi_folds_the_surface_the_capacity_is_the_lowest():
    states = np.array([rc.rc_forces(c, 0, *TEE)[:2] for c in np.linspace(170, 30, 1200)])
    rising = states[1:, 0][np.diff(states[:, 0]) > 0]
    assert np.ptp(rising) > 300
    loads = np.linspace(rising.min() - 100, rc.rc_limits(*TEE).compression, 41)
    for P, capacity in zip(loads, rc.rc_capacity(loads, 1, 0, *TEE), strict=True):
        first = np.argmax(states[:, 0] < P)
        assert capacity == pytest.approx(np.interp(P, *states[[first, first - 1]].T), rel=1e-3)
        assert rc.rc_capacity(P, 1, 0, *TEE) == pytest.approx(capacity, rel=1e-6)
    curve = rc.rc_pm_curve(1, 0, *TEE, points=200)
    assert np.diff(curve[:, 1]).min() < 0  # the drawn curve follows the fold


def test_cover_is_to_the_tie_if_there_is_one():
    assert rc.rc_rect_bars(16, 20, 1.5, "#8", 2, 2, "kip-in")[1, :2].tolist() == [6, 8]
    assert rc.rc_rect_bars(16, 20, 1.5, "#8", 2, 2, "kip-in", "#4")[1, :2].tolist() == [5.5, 7.5]


def test_three_bars_called_ten_are_different():
    areas = [rc.rc_bar(size, "kN-m") for size in ("#10", "10M", "10 mm", "10", "No. 10")]
    assert areas == pytest.approx([819.35, 100, 78.54, 78.54, 819.35], rel=1e-4)
    assert sheet_call("RC_BAR", 10, "kip-in").code == "#VALUE!"
    assert rc.rc_bar_size([5890, 5891], 12, "kN-m").tolist() == ["25 mm", "32 mm"]
    assert rc.rc_bar_size(6000, 12, "kN-m", "Canadian") == "25M"
    assert "more bars" in sheet_call("RC_BAR_SIZE", 99, 4, "kip-in").reason


def test_curves_lie_on_the_surface_and_keep_the_cap():
    curve = rc.rc_pm_curve(3, -4, *OBLONG)
    assert rc.rc_ratio(curve[:, 1], *curve[:, 0] * [[0.6], [-0.8]], *OBLONG) == pytest.approx(1)
    limits = rc.rc_limits(*OBLONG)
    assert curve[[0, -1], 1] == pytest.approx([limits.tension, limits.compression])
    corner = rc.rc_capacity(limits.compression, 3, -4, *OBLONG)
    assert abs(curve[:, 0] - corner).min() < 1e-6
    assert rc.rc_ratio(300, *rc.rc_contour(300, *OBLONG).T, *OBLONG) == pytest.approx(1)


@pytest.mark.parametrize(
    ("code", "ties", "cap"),
    [
        ("ACI318-19", "tied", 0.8 * 0.65 * 1534),
        ("ACI318-14", "spiral", 0.85 * 0.75 * 1534),
        ("NZS3101", "tied", 0.85 * 0.85 * 1534),
        ("row-paulay", "tied", 0.7 * 1534),
        ("EC2", "tied", 256 * 5 / 1.5 + 8 * 60 / 1.15),
    ],
)
def test_axial_cap_of_each_code(code, ties, cap):
    assert rc.rc_ratio(cap, 0, 0, *SQUARE[:4], code, "kip-ft", ties=ties) == pytest.approx(1)


def test_strong_bars_do_not_count_in_full_at_the_squash_load():
    aci = rc.rc_limits(*SQUARE[:3], 100, "ACI318-19", "kip-ft")
    assert aci.compression == pytest.approx(0.52 * (4.25 * 248 + 80 * 8))
    ec2 = rc.rc_limits(*TOP_HEAVY)
    assert ec2.squash == pytest.approx((350 * 500 * 25 / 1.5 + 400 * ec2.steel_area) / 1000)


def test_the_two_aci_editions_reach_full_phi_at_different_strains():
    c = 13.5 * 0.003 / 0.008
    phi = [
        rc.rc_forces(c, 0, *SQUARE[:3], 80, code, "kip-ft").phi
        for code in ("ACI318-14", "ACI318-19")
    ]
    assert phi == pytest.approx([0.9, 0.65 + 0.25 * (0.005 - 80 / 29000) / 0.003])


def test_factors_override_the_code():
    uk = [["Alpha_CC", "0,85"], [None, None], ["gamma_s", None]]
    weaker = (*TOP_HEAVY[:2], 25 * 0.85, *TOP_HEAVY[3:])
    found = in_sheet("RC_RATIO", 900, 150, 40, *TOP_HEAVY, None, None, np.array(uk, dtype=object))
    assert found == pytest.approx(rc.rc_ratio(900, 150, 40, *weaker))
    for factors, words in (
        ({"phi": 0.8}, 'for EC2 is "phi"'),
        ({"gamma_c": 15}, "gamma_c in factors is 15"),
        ([("gamma_c", 1.4), ("GAMMA_C", 1.5)], "twice"),
        ({"rho_min": 0.05}, "rho_max"),
    ):
        with pytest.raises(InputError, match=words):
            rc.rc_ratio(900, 150, 40, *TOP_HEAVY, factors=factors)


def test_steel_keeps_to_the_limits():
    assert rc.rc_steel(10, 1, 0, *SQUARE) == pytest.approx(2.56)
    assert rc.rc_steel(10, 1, 0, *SQUARE, factors={"rho_min": 0}) == 0
    assert rc.rc_steel(900, 0, 0, *SQUARE) == pytest.approx((900 / 0.52 - 1088) / 55.75)
    assert rc.rc_steel([100, 2500], 0, 0, *TOP_HEAVY) == pytest.approx([350, 575])
    (light,), (heavy,) = in_sheet("RC_STEEL", 300, [100, 900], 0, *SQUARE)
    assert light == pytest.approx(2.56)
    assert "limit of 20.48 in², 8%" in heavy.reason


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({2: 4000}, "fc is 4000"),
        ({3: 420}, "fy is 420"),
        ({5: "kN-m"}, "fc is 5"),
        ({2: 14, 4: "EC2"}, "for EC2"),
        ({4: "BS8110"}, "code is"),
        ({4: None}, "code is blank"),
        ({5: None}, "units is blank"),
        ({1: [[9, 0, 1]]}, "Bar 1 of bars is at (9, 0)"),
        ({1: [[0, 0, 1], [8, 0, 1]]}, "Bar 2 of bars"),
        ({1: [[0, 0, 500]]}, "same units"),
        ({1: [[0, 0, -1]]}, "area of -1"),
        ({0: [[-8, -8], [8, 8], [8, -8], [-8, 8]]}, "crosses"),
    ],
)
def test_implausible_input_is_rejected(changes, words):
    column = [changes.get(at, value) for at, value in enumerate(SQUARE)]
    assert words in in_sheet("RC_RATIO", 100, 50, 0, *column).reason


def magnify(P, bottom, top, lu, **options):
    return rc.rc_magnify(P, bottom, top, lu, "x", *SQUARE[:3], "kip-ft", **options)


def test_magnifier_by_hand():
    EI = (0.2 * 57 * 5000**0.5 * 16**4 / 12 + 29000 * 8 * 5.5**2) / 1.6
    spare = 1 - 400 / (0.75 * np.pi**2 * EI / 190**2)
    assert magnify(400, -80, -100, 190) == pytest.approx(-100 * 0.92 / spare)  # single curvature
    assert magnify(400, 100, -80, 190) == 100  # double curvature
    assert magnify(400, 100, -80, 190, Cm=1) == pytest.approx(100 / spare)
    assert magnify(400, 0, 0, 190) == pytest.approx(400 * 1.08 / 12 / spare)  # M2,min governs
    assert magnify(400, 5, 5, 100) == 5  # not slender
    assert magnify(-50, 9, 9, 400) == 9
    gross = magnify(400, 0, 0, 200, stiffness="gross", result="EI")
    assert gross == pytest.approx(0.4 * 57 * 5000**0.5 * 16**4 / 12 / 1.6)


@pytest.mark.parametrize(("lu", "words"), [(260, "at most 1.4"), (400, "unstable"), (12, "inches")])
def test_magnifier_rejects_what_aci_does_not_allow(lu, words):
    with pytest.raises(InputError, match=words):
        magnify(400, 100, 100, lu)

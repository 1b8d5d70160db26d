"""Stress, weight and balance, against RodDNA's stored figures and scipy's quadrature."""

import json

import numpy as np
import pytest
from scipy.integrate import quad

from tests.rod.rods import DIMENSIONS, STATIONS, STEPPED, call_named, column
from tests.validation.outside import printed
from xlrod import rod

FIELD = "Fly rods"


@pytest.fixture(scope="module")
def records(shared_data):
    return json.loads((shared_data / "rod" / "stress_cases.json").read_text())["rods"]


def record_stress(record, method):
    return column(
        "TAPER_STRESS",
        *(record[key] for key in ("stations_in", "dimensions_in", "length_in", "line_weight")),
        record["cast_ft"],
        record["geometry"],
        [ferrule["at_in"] for ferrule in record["ferrules"]] or None,
        [ferrule["type"] for ferrule in record["ferrules"]] or None,
        method,
    )


@pytest.mark.outside("Stress curves", "The figures that RodDNA stored with its tapers")
def test_roddna_figures_to_their_own_rounding(records):
    assert {record["geometry"] for record in records} == {"hex", "quad", "penta"}
    for record in records:
        stored = [printed(f"{stress:.0f}") for stress in record["stress_oz_in2"]]
        assert list(record_stress(record, "roddna")) == stored


def test_statics_lies_a_little_below_roddna_for_a_hex(records):
    ratio = record_stress(records[1], "statics") / records[1]["stress_oz_in2"]
    assert ratio[0] == 0
    assert 0.79 < ratio[1] < 0.83
    assert 0.92 < ratio[12] < 0.97


@pytest.mark.parametrize(
    ("shape", "R", "wall"),
    [("hex", 0, 0), ("penta", 0, 0), ("tri", 0, 0.03), ("hex", 0, 0.05), ("evo6", 1, 0)],
)
def test_statics_is_the_moment_of_the_loads_over_z(shape, R, wall):
    def wall_at(x, D):
        return 0 if abs(x - 44) <= 2 else min(wall, float(rod.centroid(shape, D)))

    def area(x):
        D = np.interp(x, STATIONS, DIMENSIONS)
        return rod.area(shape, D, R, wall_at(x, D))

    line = 439 / 437
    found = column(
        "TAPER_STRESS", STATIONS, DIMENSIONS, 90, 5, 40, shape, 44, 0.25,
        density=0.6, impact=3, wall=wall, R=R,
    )  # fmt: skip
    for row in (1, 9, 16):
        x, D = STATIONS[row], DIMENSIONS[row]
        kinks = [at for at in (*STATIONS, 42, 46) if at < x]
        cane = quad(lambda s, x=x: 0.6 * area(s) * (x - s), 0, x, points=kinks, epsrel=1e-6)[0]
        spread = (line / 480 + 0.001573) * x**2 / 2
        moment = (line * 40 / 90 + 0.018) * x + spread + cane + 0.25 * max(x - 44, 0)
        Z = rod.section_modulus(shape, D, R, wall_at(x, D))
        assert found[row] == pytest.approx(3 * moment / Z, rel=2e-6)


@pytest.mark.parametrize("method", ["statics", "roddna"])
def test_each_side_of_a_step_has_its_own_stress(method):
    found = column("TAPER_STRESS", *STEPPED, 84, 4, 40, ferrule_at=42, method=method)
    assert found[2] / found[3] == pytest.approx((0.205 / 0.185) ** 3)


def test_stations_past_the_butt_get_the_stress_at_the_butt():
    found = column("TAPER_STRESS", STATIONS, DIMENSIONS, 80, 5, 40)
    assert found[-1] == found[-2] == found[-3] != found[-4]


def test_blank_rows_line_up_and_spare_ferrule_cells_are_ignored():
    plain = column("TAPER_STRESS", *STEPPED, 84, 4, 40, ferrule_at=42, ferrule_oz=0.141)
    stations, dimensions = ([*values[:2], None, *values[2:], None] for values in STEPPED)
    found = column(
        "TAPER_STRESS", stations, dimensions, 84, 4, 40,
        ferrule_at=["", "42", None], ferrule_oz=["standard", "0,141", "truncated"],
    )  # fmt: skip
    assert list(found[[0, 1, 3, 4, 5, 6]]) == list(plain)
    assert found[2].code == found[7].code == "#N/A"


def test_weight_and_balance_of_a_cone_with_a_ferrule():
    cane = 0.668 * np.sqrt(3) / 2 * 56 * (0.1**2 + 0.1 * 0.2 + 0.2**2) / 3
    cone = [0, 56], [0.1, 0.2], 56
    assert call_named("TAPER_WEIGHT", *cone) == pytest.approx(cane)
    assert call_named("TAPER_WEIGHT", *cone, ferrule_at=28) == pytest.approx(
        cane + 0.162
    )  # a 10/64
    assert call_named("TAPER_BALANCE", *cone, ferrule_at=28) == pytest.approx(
        (34 * cane + 28 * 0.162) / (cane + 0.162)
    )


def test_a_hollow_rod_is_solid_at_its_ferrule():
    level = [0, 60], [0.3, 0.3], 60, "quad", 30, 0, 1, 0, 0.05
    assert call_named("TAPER_WEIGHT", *level, solid=3) == pytest.approx(54 * 0.05 + 6 * 0.09)


def test_a_range_of_rods_in_one_call():
    light, bad, heavy = column(
        "TAPER_WEIGHT", [0, 60], [0.3, 0.3], 60, "quad", density=[0.5, 60, 1]
    )
    assert (light, heavy) == pytest.approx((2.7, 5.4))
    assert "density is 60" in bad.reason


def test_ferrule_sizes_and_weights():
    assert list(rod.ferrule_size([0.2031, 13 / 64, 0.204, 0.211])) == [13, 13, 13, 14]
    assert list(rod.ferrule_size([0.2031, 13 / 64, 0.204], "up")) == [13, 13, 14]
    assert rod.ferrule_weight(20, "truncated") == pytest.approx((0.328 + 0.364) / 2)
    for kind in ("standard", "truncated", "superz"):
        assert np.all(np.diff(rod.ferrule_weight(np.arange(3, 40), kind)) > 0)


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        ({"stations": [0, 20, 10]}, "#NUM!", "from 20 back to 10"),
        ({"stations": [5, 5, 5]}, "#NUM!", "2 different"),
        ({"stations": [0, 1000, 2000]}, "#NUM!", "in inches"),
        ({"dimensions": [1.7, 4.5, 7.6]}, "#NUM!", "4.5 at station 40"),
        ({"dimensions": [0.07, None, 0.3]}, "#N/A", "Row 2 of dimensions"),
        ({"length": 7.5}, "#NUM!", "length is 7.5, but must be in inches"),
        ({"line": 16}, "#NUM!", "line is 16"),
        ({"cast": 480}, "#NUM!", "in feet"),
        ({"ferrule_at": 95}, "#NUM!", "ferrule_at is 95"),
        ({"ferrule_at": [60, 30]}, "#NUM!", "must rise"),
        ({"ferrule_oz": 0.2}, "#N/A", "ferrule_at is blank"),
        ({"ferrule_at": [30, None], "ferrule_oz": [0.1, 0.2]}, "#N/A", "ferrule_oz of 0.2"),
        ({"ferrule_at": 30, "ferrule_oz": [0.1, 0.2]}, "#VALUE!", "same size"),
        ({"ferrule_at": 45, "ferrule_oz": "brass"}, "#VALUE!", '"truncated"'),
        ({"shape": "evo6", "method": "roddna"}, "#NUM!", "only solid hex"),
        ({"wall": 0.04, "method": "roddna"}, "#NUM!", "hollow"),
        ({"R": 1.25}, "#NUM!", "only an Evo6"),
        ({"shape": "evo6", "R": 32}, "#NUM!", "R is 32"),
    ],
)
def test_invalid_input_is_named(changes, code, words):
    valid = {"stations": [0, 40, 80], "dimensions": [0.07, 0.18, 0.3], "length": 90}
    error = call_named("TAPER_STRESS", **(valid | {"line": 5, "cast": 40} | changes))
    assert error.code == code
    assert words in error.reason

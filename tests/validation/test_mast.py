"""Published masts, one case to a test item.

The figures written here are from G. Zurbuchen, K9CC, Strength Calculations for Self Supporting
Antenna Masts (1981). `test_published_case` reads worked masts of the ARRL spreadsheet, the KARC
calculator and amateurs' mailing lists from a data file, in which each names its source.
"""

import json
import math

import pytest

from tests.mast.examples import AREAS, BY_AREA, FORCES, HEIGHTS, SMALL_PIPE, check
from tests.support import DATA, sheet_call
from tests.validation.outside import published
from xlrod.mast import (
    Antenna,
    Options,
    Tube,
    mast_check,
    mast_max_wind,
    mast_moment,
    mast_table,
    pipe_z,
    wind_pressure,
)

FIELD = "Masts"
K9CC = 'Zurbuchen, "Strength Calculations for Self Supporting Antenna Masts"'

FILE = DATA / "mast" / "cases.json"
CASES = json.loads(FILE.read_text(encoding="utf-8"))["cases"] if FILE.exists() else []
METHODS = {(0.004, 1): "k9cc", (0.004, 0.6667): "eia222c", (0.00256, 1.2): "arrl"}
PSF = 25.6
AREAS_OF_FORCES = [force / PSF for force in FORCES]


def bare_mast_moment(od):
    return mast_moment([], [], od, 15, PSF)


def test_pressure_at_80_mph():
    assert wind_pressure(80) == pytest.approx(25.6)


@pytest.mark.parametrize(
    ("force", "height", "foot_pounds"), [(77, 6, 462), (51, 11, 561), (21, 15, 315), (100, 0, 0)]
)
@pytest.mark.outside("Wind moments and the load on the tower", K9CC)
def test_moment_of_each_antenna(force, height, foot_pounds):
    moment = mast_moment(force / PSF, height, 1.9, 15, PSF) - bare_mast_moment(1.9)
    assert moment / 12 == published(foot_pounds)


@pytest.mark.outside("Wind moments and the load on the tower", K9CC)
def test_moment_of_all_antennas():
    moment = mast_moment(AREAS_OF_FORCES, HEIGHTS, 1.9, 15, PSF) - bare_mast_moment(1.9)
    assert moment / 12 == published(1338)


@pytest.mark.parametrize(("od", "force", "foot_pounds"), [(1.9, 60.8, 456), (2.875, 92.0, 690)])
@pytest.mark.outside("Wind moments and the load on the tower", K9CC)
def test_wind_on_the_mast(od, force, foot_pounds):
    assert bare_mast_moment(od) / 12 == published(foot_pounds)
    assert bare_mast_moment(od) / 12 / 7.5 == published(force)


@pytest.mark.parametrize(
    ("od", "bore", "z", "capacity", "moment", "passes"),
    [
        (1.9, 1.5, 0.4118, 12354, 21528, False),  # printed as 12,360, from Z rounded to 0.412
        (1.9, 0, 0.6734, 20202, 21528, False),
        (2.875, 2.469, 1.064, 31920, 24336, True),
    ],
)
def test_three_trials(od, bore, z, capacity, moment, passes):
    assert pipe_z(od, bore) == pytest.approx(z, abs=5e-5)
    assert 30000 * pipe_z(od, bore) == pytest.approx(capacity, rel=5e-5)
    assert mast_moment(AREAS_OF_FORCES, HEIGHTS, od, 15, PSF) == pytest.approx(moment)
    assert (mast_max_wind(AREAS_OF_FORCES, HEIGHTS, od, bore, 15, 30000) > 80) == passes


@pytest.mark.parametrize(
    ("od", "bore", "area", "i", "z"),
    [
        (1.315, 1.049, 0.494, 0.0874, 0.133),
        (1.660, 1.278, 0.881, 0.2418, 0.291),
        (1.900, 1.100, 1.885, 0.5678, 0.598),
        (2.375, 2.067, 1.075, 0.6657, 0.561),
        (2.875, 2.709, 0.728, 0.710, 0.494),  # labelled schedule 40, but it is schedule 5
        (3.500, 2.900, 3.016, 3.897, 2.226),
    ],
)
@pytest.mark.outside("Pipe tables", K9CC)
def test_rows_of_the_pipe_tables(od, bore, area, i, z):
    found = [sheet_call(name, od, bore) for name in ("PIPE_AREA", "PIPE_I", "PIPE_Z")]
    assert found == published([area, i, z], rel=2e-3)


def test_by_area_in_a_sheet():
    assert sheet_call("MAST_MOMENT", AREAS, HEIGHTS, 2.875, 15, PSF) == pytest.approx(24254.4)
    speed = sheet_call("MAST_MAX_WIND", AREAS, HEIGHTS, 2.875, 2.469, 15, 30000)
    assert speed == pytest.approx(91.777, abs=1e-3)


@pytest.mark.outside("Wind moments and the load on the tower", K9CC)
def test_load_on_the_tower():
    found = check(antennas=BY_AREA)
    assert found["tower_area"] == published(13.3, abs=0.01)
    assert found["tower_force"] == published(340.5, rel=1e-3)  # from the rounded 13.3 ft²


@pytest.mark.parametrize(
    ("size", "area"), [("1-1/2 pipe sch 80", 2.375), ("2-1/2 pipe STD", 3.594)]
)
def test_area_of_the_mast(size, area):
    assert check(Tube(size, "A53", 15), antennas=[])["tower_area"] == pytest.approx(area, abs=5e-4)


def test_a_rod_inside_the_pipe_makes_the_solid_bar():
    found = check(SMALL_PIPE, Tube("1.5 in rod", "A53", top=15, bottom=-4))
    assert (found["moment"], found["capacity"]) == pytest.approx((21528, 20202), rel=5e-5)
    assert found["verdict"] == "FAIL"


def figures(case):
    """The case through the whole-mast check. What it leaves open does not affect its figures."""
    method = METHODS.get((case["k_psf_per_mph2"], case["cd_mast"]), "k9cc")
    speed = case["wind_mph"] or 80
    if case["pressure_psf"]:
        method, speed = "arrl", math.sqrt(case["pressure_psf"] / 0.00256)
    length, strength = case["mast_length_ft"] or 15, case["yield_psi"] or 30000
    od, bore = case["od_in"] or 2, case["id_in"] or 0
    tubes = [Tube("custom", "steel", length, None, od, bore, strength)]
    if insert := case["insert"]:
        inner = insert["od_in"], insert["id_in"], strength, 29e6 * insert["e_ratio"]
        tubes.append(Tube("custom", "steel", length, -1, *inner))
    antennas = [Antenna(a["area_ft2"], a["height_ft"]) for a in case["antennas"]] + [
        Antenna(height=f["height_ft"], force=f["force_lb"], force_speed=speed)
        for f in case["forces"]
    ]
    below = case["total_length_ft"] and case["total_length_ft"] - length
    options = Options(
        wind_method=method,
        area_kind="effective" if method == "eia222c" else "projected",
        safety_factor=case["safety_factor"] or 1,
        rotator_depth=case["rotator_below_ft"] or below,
    )
    found = mast_check(antennas, tubes, speed, options)
    bare = mast_check([], tubes, speed, options)
    if not case["mast_wind"]:
        for name in ("moment", "stress", "rotator_force", "bearing_force"):
            found[name] = found[name] and found[name] - bare[name]
    rows = mast_table(antennas, tubes, speed, "antennas", options)
    return {
        "section_modulus_in3": found["capacity"] / strength,
        "capacity_inlb": found["capacity"],
        "antenna_moment_inlb": sum(row["moment"] for row in rows),
        "mast_moment_inlb": bare["moment"],
        "moment_inlb": found["moment"],
        "stress_psi": found["stress"],
        "total_force_lb": found["tower_force"],
        "max_wind_mph": found["max_wind"],
        "safe_wind_mph": found["max_wind"]
        * math.sqrt(
            found["allowable"] / mast_table(antennas, tubes, speed, "tubes", options)[0]["yield"]
        ),
        "mast_weight_lb": found["mast_weight"],
        **{f"{n}_force_lb": found[f"{n}_force"] for n in ("antenna", "mast", "rotator", "bearing")},
    }


def test_the_cases_are_there(shared_data):
    assert {case["use"] for case in CASES} == {"oracle", "approximate", "source wrong"}


@pytest.mark.outside(
    "Worked masts", "The ARRL spreadsheet, the KARC calculator and amateurs' mailing lists"
)
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_published_case(case):
    found = figures(case)
    for name, figure in case["expected"].items():
        agrees = found[name] == published(figure, rel=case["tolerance"])
        assert agrees == (name not in case["wrong"]), name
    for name, value in case["recomputed"].items():
        assert found[name] == pytest.approx(value, rel=1e-5), name

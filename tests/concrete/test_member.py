"""Whole members and buildings."""

import json

import numpy as np
import pytest

from tests.support import run_xlrod
from tests.validation.outside import published
from xlrod import concrete as rc
from xlrod.concrete import Load, rc_assess
from xlrod.concrete.building import Building
from xlrod.concrete.loads import Loads
from xlrod.concrete.member import member_check
from xlrod.errors import InputError

FIELD = "Concrete columns"

SMALL = rc.rc_rect(300, 300), rc.rc_rect_bars(300, 300, 30, "20 mm", 2, 2, "kN-m", "10 mm")
LARGE = rc.rc_rect(500, 500), rc.rc_rect_bars(500, 500, 40, "25 mm", 4, 4, "kN-m", "10 mm")
ACI, EC2 = (30, 420, "ACI318-19", "kN-m"), (30, 500, "EC2", "kN-m")


def ratio(assessment):
    return assessment.checks[0].demand


def ends(P, bottom, top, length=4):
    return [Load("", "C1", "U", "", f"{x} m", P, M, 0) for x, M in ((0, bottom), (length, top))]


@pytest.mark.outside(
    "Design moments of slender columns; sections to CSA A23.3 and AS 3600",
    "McCormac and Brown, The Concrete Centre, StructurePoint, concreteproperties and two "
    "public tests",
)
def test_published_design_moments_and_sections(shared_data):
    cases = json.loads((shared_data / "concrete" / "slender_cases.json").read_text())["cases"]
    steps = {"delta_x": "delta", "cm_x": "Cm", "kr_x": "Kr", "e2_x": "e2", "design_mx": "moment"}
    for c in (case for case in cases if not case["sway"]):
        size = c["width"], c["depth"]
        layout = c["cover"], c["bar_size"], c["bars_along_x"], c["bars_along_y"], c["units"]
        column = rc.rc_rect(*size), rc.rc_rect_bars(*size, *layout, c["tie_size"] or "")
        column += c["fc"], c["fy"], c["code"], c["units"]
        if c["clear_height"]:
            options = {key: c[key] for key in ("beta_dns", "phi_ef")} | c["factors"]
            options |= {"k": c["k_x"], "stiffness": "gross" if c["ei_formula"] == "a" else "bars"}
            lu = c["clear_height"] * (12 if c["units"] == "kip-ft" else 1000)
            load = c["P"], c["mx_bottom"], c["mx_top"], lu, "x"
            wanted = {key: step for key, step in steps.items() if key in c["expected"]}
            found = {k: rc.rc_design_moment(*load, *column, options, s) for k, s in wanted.items()}
        else:
            state = rc.rc_state(c["P"], 1, 0, *column, path="capacity")
            found = {"c": state.c, "phi": state.phi, "capacity_mx": state.Mx}
        for key in found.keys() & c["expected"].keys():
            assert found[key] == published(c["expected"][key], rel=c["tolerance"]), c["id"]


def test_nominal_curvature_about_both_axes():
    options = {"clear_height": 4, "phi_ef": 2}
    moment = rc.rc_design_moment(1450, 50, 50, 4000, "x", *SMALL, *EC2, {"phi_ef": 2})
    assert moment == pytest.approx(98.7, abs=0.05)
    assert ratio(rc_assess([(1450, 50, 0)], *SMALL, *EC2, options)) == pytest.approx(
        1.170, abs=6e-4
    )
    assert rc_assess([(1450, 50, 0)], *SMALL, *EC2).verdict == "PASS WITH CAUTIONS"


def test_an_unbraced_member_adds_the_whole_second_order_moment():
    load, options = (600, -40, 80, 3000, "x", *SMALL, *EC2), {"k": 2, "braced": "no"}
    M02, M2 = (rc.rc_design_moment(*load, options, step) for step in ("M02", "M2"))
    assert (M02, rc.rc_design_moment(*load, options)) == pytest.approx((89, 89 + M2))
    with pytest.raises(InputError, match="k_x is blank"):
        rc_assess([(600, 80, 0)], *SMALL, *EC2, {"braced": "no"})


def test_ends_are_paired_only_where_the_table_pairs_them():
    double, single = (rc_assess(ends(500, M, 40, 3), *SMALL, *ACI) for M in (-40, 40))
    unpaired = rc_assess([(500, -40, 0), (500, 40, 0)], *SMALL, *ACI, {"clear_height": 3})
    magnified = rc.rc_magnify(500, 40, 40, 3000, "x", *SMALL, 30, "kN-m")
    minimum = rc.rc_magnify(500, 0, 0, 3000, "y", *SMALL, 30, "kN-m")
    assert ratio(double) < ratio(single) == pytest.approx(ratio(unpaired))
    assert ratio(single) == pytest.approx(rc.rc_ratio(500, magnified, minimum, *SMALL, *ACI))


def test_a_moment_between_the_ends_is_not_hidden_by_them():
    middle = Load("", "C1", "U", "", "1.5 m", 500, 40, 0)
    bowed = rc_assess([*ends(500, -5, 5, 3), middle], *SMALL, *ACI)
    assert ratio(bowed) == pytest.approx(ratio(rc_assess(ends(500, 40, 40, 3), *SMALL, *ACI)))


@pytest.mark.parametrize(("scale", "verdict"), [(0.9999, "PASS"), (1.0001, "FAIL")])
def test_both_sides_of_the_strength_and_of_the_magnifier_s_limit(scale, verdict):
    load = np.array([2000, 150, 40]) / rc.rc_ratio(2000, 150, 40, *LARGE, *ACI)
    assert rc_assess([load * scale], *LARGE, *ACI, {"clear_height": 3}).verdict == verdict
    limit = (
        0.75 * rc.rc_magnify(1, 1, 1, 6000, "x", *SMALL, 30, "kN-m", result="Pc") * (1 - 1 / 1.4)
    )
    assert rc_assess(ends(limit * scale, 5, 5, 6), *SMALL, *ACI).verdict == verdict


def test_all_eight_mixes_of_max_and_min():
    rows = [
        Load("", "C1", "E", "Max", "0 m", 1500, 420, 60),
        Load("", "C1", "E", "Min", "0 m", 3600, -120, -30),
    ]
    column = *LARGE, 35, *ACI[1:]
    assert ratio(rc_assess(rows, *column)) == pytest.approx(rc.rc_ratio(3600, 420, 60, *column))
    assert "no partner" in " ".join(rc_assess(rows[:1], *column).cautions)


def test_a_minimum_moment_bends_an_unsymmetric_section_either_way():
    bars = [[x, y, area] for x in (-100, 100) for y, area in ((100, 800), (-100, 200))]
    column = SMALL[0], bars, *EC2
    worst = max(rc.rc_ratio(2000, [40, -40], 0, *column))
    assert ratio(rc_assess([(2000, 0, 0)], *column)) >= worst


@pytest.mark.parametrize(
    ("passing", "failing", "name"),
    [
        ((6, "spiral", 450), (5, "spiral", 450), "Number of bars"),
        ((15, "tied", 450), (17, "tied", 450), "Clear spacing of bars"),
        ((6, "tied", 600), (6, "tied", 620), "Minimum reinforcement"),
    ],
)
def test_limits_on_the_bars(passing, failing, name):
    def failures(count, ties, diameter):
        section = (
            rc.rc_circle(diameter),
            rc.rc_circle_bars(diameter, 40, "25 mm", count, "kN-m", "10 mm"),
        )
        return [
            c.name
            for c in rc_assess([(500, 20, 0)], *section, *ACI, {"ties": ties}).checks
            if c.fails
        ]

    assert (failures(*passing), failures(*failing)) == ([], [name])


@pytest.mark.parametrize(
    ("code", "most"),
    [
        ("ACI318-19", 690),
        ("ACI318-14", 550),
        ("EC2", 600),
        ("NZS3101", 500),
        ("CSA", 500),
        ("AS3600", 600),
    ],
)
def test_each_code_s_greatest_yield_strength_and_slender_columns(code, most):
    short, tall = (
        rc_assess([(900, 60, 0)], *LARGE, 30, most, code, "kN-m", {"clear_height": m})
        for m in (3, 5)
    )
    assert short.verdict == "PASS"
    assert ("lack the rule" in " ".join(tall.cautions)) == (code in ("NZS3101", "CSA", "AS3600"))
    with pytest.raises(InputError, match="allows at most"):
        rc_assess([(900, 60, 0)], *LARGE, 30, most + 1, code, "kN-m")


def test_cautions_for_sway_and_for_a_factor_that_is_less_safe():
    def cautions(factors=None, **options):
        return rc_assess(
            [(900, 60, 0)], *LARGE, *ACI, {"clear_height": 3, **options}, factors
        ).cautions

    sway = {"braced": "no", "k_x": 1.5, "k_y": 1.5}
    assert "second-order effects" in cautions(**sway)[0]
    assert "phi is overridden" in cautions({"phi": 0.75})[0]
    assert cautions(**sway, sway_included="yes") == cautions({"phi": 0.6}) == ()


@pytest.mark.parametrize("design", [ACI, EC2])
def test_a_building_keeps_the_loads_that_give_each_member_s_own_result(design):
    random, rows = np.random.default_rng(3), []
    for member in range(12):
        length = random.choice([2.5, 4, 5])
        for case, steps in (("A", [""]), ("B", [""]), ("E", ["Max", "Min"])):
            for step in steps:
                P = random.uniform(-200, 2600)
                for x in (0, length / 2, length):
                    rows.append(
                        Load("L", f"C{member}", case, step, f"{x} m", P, *random.normal(0, 90, 2))
                    )
    loads = Loads.from_rows(rows)
    loads.section[:] = "S"
    section = {
        "section": "S",
        "shape": "rectangle",
        "width": 500,
        "depth": 500,
        "bars_along_x": 4,
        "bars_along_y": 4,
    }
    section |= {
        "bar_size": "25 mm",
        "tie_size": "10 mm",
        "cover": 40,
        "fc": design[0],
        "fy": design[1],
    }
    building = Building([section], *design[2:])
    run = building.run(loads, {})
    results, _, _ = building.schedule(run.loads)
    for member, (result, steel) in enumerate(zip(results, run.required_steel, strict=True)):
        only = {"only_members": f"C{member}"}
        alone = member_check(loads, *LARGE, *design, only, None)
        assert result.ratio == pytest.approx(alone.strength.row_ratios.max())
        sized = LARGE[1] * [1, 1, steel / LARGE[1][:, 2].sum()]
        again = member_check(loads, LARGE[0], sized, *design, only, None)
        assert again.strength.row_ratios.max() <= 1 + 1e-6
        # The limit on the magnifier may ask for more steel than the strength does.
        used = [c.utilisation for c in again.assessment.checks if "reinforcement" not in c.name]
        assert max(used) > 0.93 or min(steel, 2500) == pytest.approx(steel)


def test_the_building_command(tmp_path):
    forces, sections, book = (tmp_path / name for name in ("f.csv", "s.csv", "b.xlsx"))
    forces.write_text(
        "Member,Section,Case,P (kN),Mx (kN-m),My (kN-m)\nC1,A,U,2000,150,40\nC2,B,U,900,0,0\n"
    )
    header = (
        "section,width,depth,bars_along_x,bars_along_y,bar_size,tie_size,cover,fc,fy,clear_height\n"
    )
    row = ",500,500,4,4,25,10,40,35,420,3\n"

    def run(*args):
        outcome = json.loads(run_xlrod(*args, "--json").stdout)
        return outcome[0] if isinstance(outcome, list) else outcome

    command = (
        "new",
        "building",
        forces,
        "--sections",
        sections,
        "-o",
        book,
        "--force",
        "--set",
        "code=ACI318-19",
    )
    sections.write_text(f"{header}A{row}")
    assert run(*command)["values"]["verdict"].startswith(
        "CHECK INPUT: 1 member could not be checked"
    )
    sections.write_text(f"{header}A{row}B{row}")
    whole = run(*command)
    assert (whole["verdict"], whole["values"]["members"]) == ("PASS", ["C1", "C2"])
    assert whole["values"]["member_ratios"][0] == pytest.approx(0.466, abs=6e-4)
    edited = run("recalc", book, "--set", "section_width=550,500", "--set", "selected=C2")
    assert edited["values"]["governing_p"] == 900
    assert edited["values"]["member_ratios"][0] < 0.46
    assert "again" in edited["cautions"][0]


def test_csa_is_a_nominal_section_with_factored_materials():
    loads = [300, 2000, -500], [400, 250, 90], [0, 180, -60]
    factors = {"alpha1": 0.7975 * 0.65, "beta1": 0.8825, "eps_cu": 0.0035, "Es": 170_000}
    nominal = rc.rc_ratio(*loads, *LARGE, 35, 340, "NZS3101", "kN-m", "nominal", factors=factors)
    assert rc.rc_ratio(*loads, *LARGE, 35, 400, "CSA", "kN-m") == pytest.approx(nominal)


def test_as_3600_goes_straight_from_decompression_to_the_squash_load():
    column, steel = (*LARGE, 40, 500, "AS3600", "kN-m"), LARGE[1][:, 2].sum()
    squash = 0.6 * (0.85 * 40 * (250_000 - steel) + 500 * steel) / 1000
    point = rc.rc_forces(500, 0, *column)
    assert rc.rc_ratio(
        [squash, (squash + point.P) / 2], [0, point.Mx / 2], 0, *column
    ) == pytest.approx([1, 1])

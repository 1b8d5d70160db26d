"""`xlrod new sections`, and the workbook that it writes."""

import importlib.util
import json
import shutil

import openpyxl
import pytest

from tests.sections.sesam_models import BAR_VALUES, bar, model, record
from tests.support import need
from xlrod import finite_elements
from xlrod.cli.main import main
from xlrod.engine import named_values
from xlrod.errors import InputError
from xlrod.hosts import libreoffice
from xlrod.readers.sections import read_sections
from xlrod.sections.profiles import PROFILES, from_row
from xlrod.sections.schedule import ScheduleEntry
from xlrod.templates.sections import build
from xlrod.templates.sections.example import EXAMPLE


@pytest.fixture
def new(tmp_path, capsys):
    """Run the command on a text, a file or nothing, and give the named values."""

    def run(source=None, *flags, **changes):
        if isinstance(source, str):
            (tmp_path / "input.txt").write_text(source)
            source = tmp_path / "input.txt"
        words = ["new", "sections", "-o", tmp_path / "out.xlsx", "--force", "--json", *flags]
        words += [source] if source else []
        words += [f"--set={name}={value}" for name, value in changes.items()]
        assert main([str(word) for word in words]) == 0
        return json.loads(capsys.readouterr().out)["values"]

    return run


@pytest.mark.parametrize(
    ("file", "count", "unit"),
    [
        ("dnv_tutorial_T1.FEM", 2, "m"),
        ("freesif_T1.FEM", 1, "unknown"),
        ("freesif_T3.FEM", 4, "unknown"),
    ],
)
def test_real_models_agree_with_their_stored_values(new, shared_data, file, count, unit):
    found = new(shared_data / "sections" / "fem" / file, tolerance=1e-6)
    assert found["verdict"].startswith("PASS")
    assert (found["agreeing_count"], found["dimension_unit"]) == (count, unit)


def test_the_example_follows_its_units_and_its_selection(new):
    found = new(length_unit="in", force_unit="kip", selected="flat bar 200x50")
    assert found["verdict"] == "PASS: 10 sections calculated, 8 with a note."
    assert found["selected_iy"] == pytest.approx(50 * 200**3 / 12 / 25.4**4)
    assert found["section_angle"][0] == pytest.approx(17.11, abs=0.005)
    assert found["section_kg_per_m"][7] == pytest.approx(78.5)
    assert found["section_mass"][7] == pytest.approx(78.5 * 0.0254 / 175126.8)
    assert found["steel_modulus"] == pytest.approx(30457.92)
    assert found["outline_points"][2][:2] == pytest.approx([25 / 25.4, 100 / 25.4])


def test_a_model_with_no_unit_has_no_mass_until_one_is_chosen(new):
    text = model(bar(1), metres=None)
    found = new(text)
    assert "not stated" in found["verdict"]
    assert (found["section_area"], found["section_kg_per_m"]) == (pytest.approx([0.01]), [])
    assert new(text, length_unit="mm")["verdict"].startswith("CHECK INPUT")
    found = new(text, dimension_unit="m", length_unit="mm")
    assert found["verdict"] == "PASS: 1 section calculated, 1 in agreement with the model."
    assert found["section_area"] + found["section_kg_per_m"] == pytest.approx([1e4, 78.5])


@pytest.mark.parametrize("changed", [0, 4, 11, 13])
def test_a_stored_value_that_differs_is_marked(new, changed):
    values = [*BAR_VALUES]
    values[changed] = values[changed] * 1.001 + 1e-5
    found = new(model(bar(1), bar(2, "Edited", values), bar(3, "Truss", BAR_VALUES[:1])))
    assert found["verdict"].startswith("FAIL: the model's stored values differ for 1 of 3")
    assert found["model_check"][2::3] == ["agrees", "DIFFERS", "agrees"]


def test_the_model_check_on_both_sides_of_its_default_tolerance(new):
    area, *others = BAR_VALUES
    within, beyond = ([area * (1 + excess), *others] for excess in (0.98e-5, 1.02e-5))
    found = new(model(bar(1, "Within", within), bar(2, "Beyond", beyond)))
    assert found["model_check"][2::3] == ["agrees", "DIFFERS"]
    assert found["verdict"].startswith("FAIL")


@pytest.mark.parametrize(
    ("others", "word"), [(bar(1), "PASS WITH CAUTIONS"), ("", "CHECK INPUT")], ids=[1, 0]
)
def test_unsupported_sections_are_listed(new, others, word):
    found = new(model(others, record("GBOX", 2, 9, 1, 5)))
    assert found["verdict"].startswith(word)
    assert found["unsupported"] == "GEONO 2"


def filleted(area):
    """An I of 400 x 180 x 8.6 x 13.5 with fillets of 21, which add (4 - π)·21² to its area."""
    return record("GBEAMG", 1, 0, area * 1e-6) + record(
        "GIORHR", 1, 0.4, 0.0086, 0.18, 0.0135, 0.18, 0.0135, 1, 1, 0.021, 0.021
    )


@pytest.mark.parametrize(
    ("area", "word"),
    [
        (8446.4, "PASS:"),
        (8446.4 * 1.009, "PASS:"),
        (8446.4 * 1.011, "FAIL"),
        (8067.8, "PASS WITH CAUTIONS"),
    ],
)
def test_a_model_with_fillets_is_compared_with_and_without_them(new, area, word):
    found = new(model(filleted(area)))
    assert found["verdict"].startswith(word)
    assert found["section_area"] == pytest.approx([8446.4e-6], rel=1e-5)


@pytest.mark.parametrize(
    ("records", "basis"),
    [
        (bar(1, values=[0.5, *BAR_VALUES[1:]], comp=2), "Library"),
        (record("GBEAMG", 1, 0, 0.5), "General"),
    ],
    ids=["library", "general"],
)
def test_figures_that_cannot_be_checked_are_shown_converted_and_never_green(new, records, basis):
    found = new(model(records), length_unit="cm")
    assert found["verdict"].startswith("PASS WITH CAUTIONS")
    assert (found["section_basis"], found["section_area"]) == ([basis], [pytest.approx(5000)])
    assert found["section_kg_per_m"] == pytest.approx([3925])


def test_a_section_deleted_from_a_model_is_missed(new):
    cleared = {f"Schedule!{column}6": "" for column in "BCDFHPQ"}
    assert "gone from the schedule" in new(model(bar(1), bar(2)), **cleared)["verdict"]


def test_a_designation_is_a_profile(new):
    typed = {"Schedule!B15": "Beam", "Schedule!C15": "IPE 300", "selected": "beam"}
    found = new(length_unit="cm", **typed)
    assert (found["selected_iy"], found["section_basis"][10]) == (
        pytest.approx(8356, abs=1),
        "With radii",
    )
    assert "HZ must be blank" in new(**typed, **{"Schedule!D15": 310})["verdict"]
    assert "needs the unit" in new(dimension_unit="unknown", **typed)["verdict"]


def test_a_long_schedule_has_the_same_names_on_one_wide_sheet(new, tmp_path):
    rows = "".join(f"P{n},pipe,{100 + n},5,{(95 + n) * 15.708:.1f}\n" for n in range(400))
    found = new(f"Name,Profile,OD (mm),t (mm),A (mm2)\n{rows}")
    assert found["verdict"] == "PASS: 400 sections calculated, 400 in agreement with the table."
    assert found["section_area"][399] == pytest.approx(494 * 15.708, rel=1e-5)
    assert (found["section_status"][399], found["section_caution"][399]) == ("OK", "None.")
    assert "Torsion" not in openpyxl.load_workbook(tmp_path / "out.xlsx").sheetnames


def test_a_bad_row_shows_its_reason_and_affects_no_other(new):
    found = new("Name,Profile,DY (mm),T (mm)\nA,pipe,100,60\nB,pipe,100,50\nC,bulb,1,1\nD,,1,1\n")
    assert found["verdict"].startswith("CHECK INPUT: row 1, A: T is 60, but must be at most half")
    assert 'profile is "bulb"' in found["section_status"][2]
    assert "profile is blank" in found["section_status"][3]
    assert found["section_area"] == ["", pytest.approx(7853.9816)]


@pytest.mark.parametrize("change", ["density", "length_unit", "force_unit", "dimension_unit"])
@pytest.mark.parametrize("value", ["", "x"])
def test_a_blank_or_bad_setting_never_passes(new, change, value):
    assert new("Profile,DY (mm),T\npipe,9,1\n", **{change: value})["verdict"].startswith("CHECK")


def test_a_spare_row_is_live(new):
    table = "Profile,DY (mm),T\n" + "pipe,9,1\n" * 40
    spare = {"Schedule!C64": "pipe", "Schedule!N64": 100, "Schedule!O64": 50, "selected": 60}
    found = new(table, **spare)
    assert (found["calculated_count"], found["selected_area"]) == (41, pytest.approx(7853.9816))


def test_names_stay_text_and_are_not_patterns(new, tmp_path):
    found = new("Name,Profile,DY,T\n=1+1,pipe,9,1\nP9x1,pipe,9,1\nP9*1,pipe,9,2\n", selected="P9*1")
    assert (found["section_name"][0], found["selected_row"]) == ("=1+1", 3)
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["Schedule"]["B5"].data_type == "s"


def test_our_own_workbook_reads_back_as_a_table(new, tmp_path):
    new()
    found = read_sections(tmp_path / "out.xlsx")
    assert (found.entries, found.unit) == (EXAMPLE.entries, "mm")


def test_finite_elements_stand_beside_genie_until_the_row_changes(new, tmp_path):
    table = "Name,Profile,HZ (mm),BB,BT\nSquare,bar,100,100,100\nBad,bar,0,1,1\n"
    ours, theirs, difference, _, bad, _ = new(table, "--fe")["finite_element_check"]
    # Saint-Venant's series for a square: 0.140577 a⁴ and 0.208165 a³. Its shear area is 5/6.
    assert theirs[2:5] == pytest.approx([0.140577e8, 0.208165e6, 1e4 * 5 / 6], rel=5e-3)
    assert difference[2] == pytest.approx(ours[2] / theirs[2] - 1)
    assert "HZ is 0" in bad[-1]
    assert len(read_sections(tmp_path / "out.xlsx").entries) == 2
    difference = new(table, "--fe", **{"Schedule!D5": 101})["finite_element_check"][2]
    assert (difference[2], difference[-1]) == ("", "OUT OF DATE")


def test_finite_elements_without_the_extra_say_what_to_install(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    assert main(["new", "sections", "--fe", "-o", str(tmp_path / "out.xlsx")]) == 2
    assert "pip install sectionproperties" in capsys.readouterr().err


def entry(profile, *dimensions):
    return ScheduleEntry(
        "", profile, dict(zip(PROFILES[profile].dimensions, dimensions, strict=True))
    )


@pytest.mark.parametrize(
    ("section", "name", "excess"),
    [
        (entry("i", 300, 150, 10.7, 7.1, 150, 10.7), "IX", 0.32),
        (entry("i", 0.3, 0.2, 0.015, 0.01, 0.010001, 1e-6), "IX", 0.32),
        (entry("box", 1600, 1000, 40, 25, 40), "WXMIN", 0.21),
    ],
)
def test_the_cautions_are_confirmed_by_finite_elements(section, name, excess):
    genie = from_row(section.profile, section.inputs)[name]
    assert genie / finite_elements.analyse(section)[name] - 1 == pytest.approx(excess, abs=0.01)


@pytest.mark.parametrize(
    "sizes", [(500, 200, 150, 16, 12, 300, 100, 20), (400, 180, 150, 8, 6, 220, 170, 9)]
)
def test_the_unsymmetrical_is_shear_centre_agrees_with_finite_elements(sizes):
    section = entry("unsym_i", *sizes)
    ours, meshed = from_row("unsym_i", section.inputs), finite_elements.analyse(section)
    for name in ("SHCENY", "SHCENZ"):
        assert ours[name] == pytest.approx(meshed[name], abs=0.5)


@pytest.mark.parametrize("wall", [0.1, 0.001])
def test_a_wall_too_thin_to_mesh_is_rejected_at_once(wall):
    with pytest.raises(InputError, match="too thin"):
        finite_elements.analyse(entry("box", 1000, 1000, wall, wall, wall))


def test_libreoffice_calculates_the_same_values(new, tmp_path):
    need(shutil.which("soffice"), "LibreOffice is not installed")
    edited = [2 * value for value in BAR_VALUES]
    angle, impossible = record("GLSEC", 3, 9, 1, 5, 2), record("GBARM", 4, 0, 1, 1)
    new(model(bar(1), bar(2, "Edited", edited), angle, impossible), length_unit="in", selected=3)
    data = (tmp_path / "out.xlsx").read_bytes()
    theirs = named_values(libreoffice.convert(data, "xlsx", recalculate=True))
    for name, grid in named_values(data).items():
        ours, found = ([cell or 0 for row in rows for cell in row] for rows in (grid, theirs[name]))
        assert found == pytest.approx(ours), name


def test_the_working_is_hidden():
    assert build().workbook["Calc"].sheet_state == "hidden"

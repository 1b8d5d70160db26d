"""xlrod upgrade, on the workbooks of the first format."""

import io
import json
from pathlib import Path

import openpyxl
import pytest

from xlrod import engine
from xlrod.cli.main import main
from xlrod.templates.carry import carried

STORED = Path(__file__).with_name("format-1")
CASES = {
    "mast": (
        {
            "wind_speed": "70",
            "weights": "40,30,20,5",
            "antenna_names": '"a;b","=c"',
            "wall_loss": "5",
        },
        ["moment", "max_wind", "antenna_names"],
    ),
    "taper": (
        {"culm_radius_mm": "30", "glue": "0.002", "new_line": "5", "project": "007", "pieces": "3"},
        ["converted", "converted_ferrule_at", "glue", "project"],
    ),
    "sections": (
        {"length_unit": "in", "Schedule!C30": "pipe", "Schedule!N30": "90", "Schedule!O30": "5"},
        ["section_iy", "section_mass", "section_name", "length_unit"],
    ),
    "charts": ({"f": "0.7", "g": "0.9", "specific_load": "0.3"}, ["f", "g", "rhom"]),
    "column": (
        {"width": "20", "load_p": "100,200,300,400,500,600,-50", "project": "A, B"},
        ["load_p", "load_mx", "cases", "width", "project"],
    ),
}


def filled(grid):
    return [cell for row in grid for cell in row if cell not in (None, "")]


@pytest.mark.parametrize("template", CASES)
def test_inputs_and_uncorrected_results_are_carried(tmp_path, template):
    changes, kept = CASES[template]
    old = engine.recalculate((STORED / f"{template}.xlsx").read_bytes(), changes=changes).data
    (tmp_path / "old.xlsx").write_bytes(old)
    assert (
        main(["upgrade", str(tmp_path / "old.xlsx"), "-o", str(tmp_path / "new.xlsx"), "--json"])
        == 0
    )
    before, after = (
        engine.named_values(old),
        engine.named_values((tmp_path / "new.xlsx").read_bytes()),
    )
    assert after["xlrod_format"] == [[2]]
    for name in kept:
        expected = [c if isinstance(c, str) else pytest.approx(c) for c in filled(before[name])]
        assert filled(after[name]) == expected, name


def test_a_corrected_result_is_listed(tmp_path, capsys):
    assert (
        main(["upgrade", str(STORED / "mast.xlsx"), "-o", str(tmp_path / "a.xlsx"), "--json"]) == 0
    )
    changed = {
        line.split()[0]: line for line in json.loads(capsys.readouterr().out)["changed_results"]
    }
    assert "axial stress" in changed["utilisation"]
    assert "moment" not in changed


@pytest.mark.parametrize("path", sorted(STORED.glob("*.xlsx")), ids=lambda path: path.stem)
def test_a_templates_own_formulas_and_sheets_are_not_taken_for_the_users(path):
    assert carried(path.read_bytes(), path.name).notes == []


def test_a_typed_formula_is_carried_as_its_value_and_named(tmp_path, capsys):
    book = openpyxl.load_workbook(STORED / "mast.xlsx")
    [(sheet, cell)] = book.defined_names["wind_speed"].destinations
    book[sheet][cell] = "=2*55"
    book.save(tmp_path / "old.xlsx")
    assert main(["upgrade", str(tmp_path / "old.xlsx"), "-o", str(tmp_path / "new.xlsx")]) == 0
    assert "wind_speed held a formula" in capsys.readouterr().out
    after = engine.named_values((tmp_path / "new.xlsx").read_bytes())
    assert after["wind_speed"] == [[110]]
    assert after["verdict"][0][0].startswith("FAIL")


def test_the_users_own_sheet_is_named(tmp_path, capsys):
    book, file = openpyxl.load_workbook(STORED / "mast.xlsx"), io.BytesIO()
    book.create_sheet("Costs")
    book.save(file)
    (tmp_path / "old.xlsx").write_bytes(file.getvalue())
    assert main(["upgrade", str(tmp_path / "old.xlsx"), "-o", str(tmp_path / "new.xlsx")]) == 0
    assert 'The sheet "Costs" is not carried over' in capsys.readouterr().out


def test_an_old_workbook_says_that_a_stricter_check_exists(tmp_path, capsys):
    assert main(["recalc", str(STORED / "mast.xlsx"), "-o", str(tmp_path / "a.xlsx")]) == 0
    assert "stricter check" in capsys.readouterr().out

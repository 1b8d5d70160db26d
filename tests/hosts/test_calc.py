"""Our functions in a running LibreOffice, used as people use it."""

import io
import math
import os
import signal
import zipfile
from contextlib import suppress

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.hosts.calc import as_bytes, eventually, workbook
from xlrod.functions.registry import FUNCTIONS
from xlrod.hosts.conformance import SOLID_Z, TUBE_Z

WORKER = "xlrod.hosts.libreoffice.worker"


def saved_formulas(calc, folder):
    sheet = openpyxl.load_workbook(io.BytesIO(calc.saved(folder))).active
    return [getattr(cell, "text", cell) for row in sheet.values for cell in row if cell]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("=pipe_z(2,1)", TUBE_Z),
        ("=PIPE_Z(2,0)", SOLID_Z),
        ("=PIPE_Z(2,Z9)", "#N/A"),
        ("=PIPE_Z(2,)", "#N/A"),
        ("=PIPE_Z(2,INDEX(Z1:Z9,3))", "#N/A"),
        ("=PIPE_Z(1,2)", "#NUM!"),
        ("=INDEX(PIPE_Z(2,B1:B2),2)", TUBE_Z),
        ("=ROWS(PIPE_Z(2,B:B))", 2),
        ("=INDEX(PIPE_Z(2,B:B),2)", TUBE_Z),
        ("=PIPE_Z(2,1,1)", "#VALUE!"),
    ],
)
def test_a_typed_formula(calc, tmp_path, typed, shown):
    calc.load(workbook(B1="=1/0", B2=1), tmp_path)
    calc.type("A1", typed)
    assert calc.value("A1") == pytest.approx(shown)


@pytest.mark.parametrize(("key", "shown"), [(1, TUBE_Z), (2, "#N/A"), (3, SOLID_Z)])
def test_a_lookup_that_finds_an_empty_cell_is_not_zero(calc, tmp_path, key, shown):
    formula = f"=PIPE_Z(2,VLOOKUP({key},B1:C3,2,0))"
    calc.load(workbook(A1=formula, B1=1, C1=1, B2=2, B3=3, C3=0), tmp_path)
    calc.type("A2", formula)
    assert calc.value("A1") == pytest.approx(shown)
    assert eventually(lambda: calc.value("A2") == pytest.approx(shown))


def test_clearing_an_input_does_not_make_it_zero(calc):
    calc.open()
    calc.type("B1", "1")
    calc.type("A1", "=PIPE_Z(2,B1)")
    calc.type("B1", "")
    assert calc.value("A1") == "#N/A"


def test_typing_is_one_step_to_undo_and_redo(calc):
    calc.open()
    calc.type("A1", "=PIPE_Z(2,0)")
    calc.dispatch("Undo")
    assert calc.formula("A1") == ""
    calc.dispatch("Redo")
    assert eventually(lambda: calc.value("A1") == pytest.approx(SOLID_Z))


def test_a_macro_never_sees_a_blank_taken_for_zero(calc):
    calc.open()
    assert calc.script("A1", "=PIPE_Z(2;1)") == pytest.approx(TUBE_Z)
    assert calc.script("A2", "=PIPE_Z(2;Z9)") == calc.script("A3", "=PIPE_Z(2;)") == "#N/A"
    calc.script("A4", "=PIPE_Z(2;0)")
    assert eventually(lambda: calc.value("A4") == pytest.approx(SOLID_Z))
    assert calc.value("A2") == calc.value("A3") == "#N/A"


def test_a_named_formula(calc):
    calc.open()
    calc.define("solid", "PIPE_Z(2;0)")
    calc.define("unfinished", "PIPE_Z(2;)")
    calc.type("A1", "=solid")
    calc.type("A2", "=unfinished")
    assert eventually(lambda: calc.value("A1") == pytest.approx(SOLID_Z))
    assert calc.value("A2") == "#N/A"


def test_names_are_saved_plain(calc, tmp_path):
    calc.load(workbook(A1="=PIPE_Z(2,1)", A2="=_xll.PIPE_Z(2,1)", A3="=[1]!PIPE_Z(2,1)"), tmp_path)
    calc.type("A4", "=PIPE_Z(2,1)")
    calc.script("A5", "=PIPE_Z(2;1)")
    assert saved_formulas(calc, tmp_path) == ["=PIPE_Z(2,1)"] * 5
    assert calc.value("A3") == pytest.approx(TUBE_Z)


def test_survives_saving_as_ods(calc, tmp_path):
    calc.open()
    calc.type("A1", "=PIPE_Z(2,B1)")
    calc.save((tmp_path / "book.ods").as_uri(), "calc8")
    calc.open((tmp_path / "book.ods").as_uri())
    assert calc.value("A1") == "#N/A"
    calc.type("B1", "0")
    assert calc.value("A1") == pytest.approx(SOLID_Z)


def test_a_stale_stored_value_is_recalculated(calc, tmp_path):
    stale = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(A1="=PIPE_Z(2,1)", A2="=2*A1"))) as source,
        zipfile.ZipFile(stale, "w") as target,
    ):
        for name in source.namelist():
            part = source.read(name).replace(b'fullCalcOnLoad="1"', b"")
            target.writestr(
                name, part.replace(b"<v></v>", b"<v>99</v>").replace(b"<v/>", b"<v>99</v>")
            )
    assert openpyxl.load_workbook(stale, data_only=True).active["A2"].value == 99
    calc.load(stale.getvalue(), tmp_path)
    assert calc.value("A2") == pytest.approx(2 * TUBE_Z)
    assert not calc.is_modified()


@pytest.mark.parametrize("password", [None, "secret"])
def test_a_skipped_argument_in_an_array_on_a_locked_sheet(calc, tmp_path, password):
    book = openpyxl.Workbook()
    book.active["A1"] = ArrayFormula("A1:A2", "=PIPE_Z({2;3},)")
    book.active["B1"] = "=PIPE_I(2,0)"
    book.active.protection.sheet, book.active.protection.formatColumns = True, False
    if password:
        book.active.protection.password = password
    calc.load(as_bytes(book), tmp_path)
    assert [calc.value("A1"), calc.value("A2")] == ["#N/A", "#N/A"]
    assert calc.value("B1") == pytest.approx(math.pi / 4)
    lock = openpyxl.load_workbook(io.BytesIO(calc.saved(tmp_path))).active.protection
    assert (lock.sheet, lock.formatColumns) == (True, False)


def test_a_long_chain_that_runs_up_the_sheet(calc, tmp_path):
    """Each link adds 1, and there are more than Calc calculates in one descent."""
    cells = {f"A{row}": f"=SQRT(PIPE_AREA(A{row + 1},0)*4/PI())+1" for row in range(1, 500)}
    calc.load(workbook(A500=1, **cells), tmp_path)
    assert calc.value("A1") == pytest.approx(500)
    calc.type("A500", "3")
    assert calc.value("A1") == pytest.approx(502)
    calc.type("A500", "-1")
    assert calc.value("A1") == "#NUM!"


def test_the_wizard_has_help_on_every_function_and_argument(calc):
    wizard = calc.wizard()
    for name, function in FUNCTIONS.items():
        summary, args = wizard[name]
        assert summary.endswith(function.summary)
        assert args == [[a.name, function.argument_help(i)] for i, a in enumerate(function.args)]


def test_our_processes_are_started_again_if_they_die(calc):
    calc.open()
    calc.type("B1", "0")
    calc.type("A1", "=PIPE_Z(2,B1)")
    assert len(calc.descendants(WORKER)) == 1
    for pid in calc.descendants("subprocess_server.py") + calc.descendants(WORKER):
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)
    assert eventually(lambda: not calc.descendants(WORKER))
    calc.type("B1", "1")
    assert calc.value("A1") == pytest.approx(TUBE_Z)
    calc.type("A2", "=PIPE_Z(2,0)")
    assert calc.value("A2") == pytest.approx(SOLID_Z)

"""The rules that every workbook of ours follows."""

import functools
import importlib.util
import io
import re
import zipfile

import openpyxl
import pytest

from tests.support import DATA, ROOT, nearly, need
from tests.templates import rules
from xlrod import engine
from xlrod.templates.catalogue import EXAMPLES, example

every_template = pytest.mark.parametrize("name", EXAMPLES)
REBUILD = "run python scripts/rebuild.py"


@functools.cache
def fresh(name):
    return example(name).calculate(name)


@functools.cache
def committed(name, *, values):
    return openpyxl.load_workbook(ROOT / "workbooks" / name, data_only=values)


def parts_without_values(data):
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return {n: re.sub(rb"<v>[^<]*</v>", b"", package.read(n)) for n in package.namelist()}


@every_template
def test_committed_workbook_is_up_to_date(name):
    assert fresh(name).problems == []
    stored = parts_without_values((ROOT / "workbooks" / name).read_bytes())
    made = parts_without_values(fresh(name).data)
    assert [part for part in stored | made if stored.get(part) != made.get(part)] == [], REBUILD
    for sheet in openpyxl.load_workbook(io.BytesIO(fresh(name).data), data_only=True):
        old_rows = committed(name, values=True)[sheet.title].values
        for new, old in zip(sheet.values, old_rows, strict=True):
            # The last digits differ from one processor to another.
            assert list(new) == nearly(old), REBUILD


@every_template
def test_no_cell_holds_an_error(name):
    cells = (c for sheet in committed(name, values=True) for row in sheet.rows for c in row)
    assert [f"{c.parent.title}!{c.coordinate}" for c in cells if c.data_type == "e"] == []


@every_template
def test_records_its_template_and_format(name):
    values = engine.named_values(fresh(name).data)
    assert values["xlrod_template"] == [[name.removesuffix(".xlsx")]]
    assert values["xlrod_format"] in ([[1]], [[2]])


@every_template
def test_formulas_fit_excel_2016(name):
    for sheet in committed(name, values=False):
        for cell in (c for row in sheet.rows for c in row if c.data_type == "f"):
            formula = getattr(cell.value, "text", cell.value)
            texts = re.findall(r'"((?:[^"]|"")*)"', formula)
            bare = re.sub(r'"(?:[^"]|"")*"', "", formula)
            is_our_array = formula is not cell.value and rules.OURS.search(formula)
            assert len(formula) <= (255 if is_our_array else 8192), cell
            assert all(len(text) <= 255 for text in texts), cell
            newer = r"_xl|\b(LET|XLOOKUP|FILTER|M(AX|IN)IFS|IFS|TEXTJOIN|SWITCH|CONCAT)\("
            assert not re.search(newer, bare), cell


@every_template
def test_only_validated_inputs_are_unlocked(name):
    for sheet in committed(name, values=False):
        assert sheet.protection.sheet
        assert not sheet.protection.password
        checked = [rule.sqref for rule in sheet.data_validations.dataValidation]
        for cell in (c for row in sheet.rows for c in row if not c.protection.locked):
            is_sample = sheet.title == "About" or cell.coordinate in sheet.merged_cells
            assert is_sample or any(cell.coordinate in area for area in checked), cell


FORMAT_2 = [
    name
    for name in EXAMPLES
    if engine.named_values((ROOT / "workbooks" / name).read_bytes())["xlrod_format"] == [[2]]
]
every_format_2 = pytest.mark.parametrize("name", FORMAT_2)


@every_format_2
def test_formulas_are_short_and_calls_of_the_add_in_few(name):
    book = committed(name, values=False)
    assert [cell for cell, text in rules.formulas(book) if len(text) > 300] == []
    assert rules.add_in_calls(book) <= 100


@every_format_2
def test_printed_type_is_9_points_or_more(name):
    printed = [sheet for sheet in committed(name, values=False) if sheet.print_area]
    sizes = {sheet.title: rules.smallest_printed_type(sheet) for sheet in printed}
    assert {title: size for title, size in sizes.items() if size < 9} == {}


@every_format_2
def test_without_the_add_in_the_verdict_says_what_to_do(name):
    book = openpyxl.load_workbook(ROOT / "workbooks" / name)
    if not rules.add_in_calls(book) or "verdict" not in book.defined_names:
        return
    for cell, text in rules.formulas(book):
        # Every call becomes the #NAME? that a spreadsheet with no add-in gives.
        absent = rules.OURS.sub("CHOOSE(#NAME?,", text)
        if text is cell.value:
            cell.value = absent
        else:
            cell.value.text = absent
    book.save(saved := io.BytesIO())
    values = engine.named_values(engine.recalculate(saved.getvalue(), everything=True).data)
    assert values["verdict"][0][0].startswith("CHECK INPUT: The xlrod add-in is needed")


@pytest.mark.parametrize("page", ["functions.md", "inputs.md", "validation.md"])
def test_generated_page_is_up_to_date(page):
    need(page != "validation.md" or DATA.is_dir(), f"the reference data are not in {DATA}")
    spec = importlib.util.spec_from_file_location("rebuild", ROOT / "scripts" / "rebuild.py")
    spec.loader.exec_module(rebuild := importlib.util.module_from_spec(spec))
    assert (ROOT / "docs" / page).read_text("utf-8") == rebuild.PAGES[page](), REBUILD

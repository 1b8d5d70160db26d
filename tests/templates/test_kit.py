import io

import openpyxl
import pytest

from xlrod.templates.kit import Book, Col, above, any_text


def calculated(book):
    return openpyxl.load_workbook(io.BytesIO(book.calculate().data), data_only=True).active


@pytest.mark.parametrize("text", ["=1+1", "+1", "-A1", "@SUM(1)", "#N/A", "a & <b>"])
def test_users_text_stays_text(text):
    book = Book("test", "Test")
    book.sheet("Main", (10, 10)).input("rod_name", "Name", text, "", any_text())
    cell = calculated(book)["B1"]
    assert (cell.value, cell.data_type) == (text, "s")


def test_ampersand_in_a_title_is_no_footer_code():
    book = Book("test", "Mill &P Race")
    assert book.sheet("Main", (10,)).worksheet.oddFooter.left.text == "Mill &&P Race"


def test_table_formulas_reach_their_row_and_column():
    book = Book("test", "Test")
    columns = [
        Col("Size", "in", name="sizes", values=[1, 4, 9], rule=above()),
        Col("Rise", "in", first="=0", formula="={sizes}-{sizes.above}"),
        Col("Share", "-", array="={sizes.all}/SUM({sizes.all})*14"),
    ]
    book.sheet("Main", (10, 10, 10)).table(columns, 3)
    header, *rows = calculated(book).values
    assert header == ("Size (in)", "Rise (in)", "Share (-)")
    assert rows == [pytest.approx(row) for row in [(1, 0, 1), (4, 3, 4), (9, 5, 9)]]


@pytest.mark.parametrize("name", ["D1", "fc28", "rc", "R", "L", "lc", "zs"])
def test_name_that_excel_would_take_for_an_address_is_refused(name):
    book = Book("test", "Test")
    with pytest.raises(ValueError, match="address"):
        book.names.define(name, book.sheet("Main", (10,)).at(1))

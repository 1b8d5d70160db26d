"""The numbers by which Excel and Calc know their error values."""

import struct

import pytest

from xlrod.functions.registry import FUNCTIONS
from xlrod.hosts.excel.conventions import ERROR_NUMBERS
from xlrod.hosts.libreoffice.extension.values import from_calc, to_calc

# Excel's XlCVError is 2000 plus the error's byte in a BIFF file; Calc's number is its Err:nnn.
ERRORS = [
    ("#NULL!", 0x00, 521),
    ("#DIV/0!", 0x07, 532),
    ("#VALUE!", 0x0F, 519),
    ("#REF!", 0x17, 524),
    ("#NAME?", 0x1D, 525),
    ("#NUM!", 0x24, 503),
    ("#N/A", 0x2A, 0x7FFF),
]


def calc_error(number):
    return struct.unpack(">d", bytes.fromhex(f"7ff80000{number:08x}"))[0]


@pytest.mark.parametrize(("code", "biff", "calc"), ERRORS)
def test_each_error_has_its_number_in_both_programs(code, biff, calc):
    assert ERROR_NUMBERS[code] == 2000 + biff
    assert from_calc(calc_error(calc), max_cells=1) == [[{"error": code}]]
    [[result]] = to_calc([[{"error": code}]])
    assert struct.pack(">d", result) == struct.pack(">d", calc_error(calc))


@pytest.mark.parametrize(("number", "code"), [(502, "#NUM!"), (522, "#VALUE!")])
def test_errors_that_only_calc_has(number, code):
    assert from_calc(calc_error(number), max_cells=1) == [[{"error": code}]]


def test_every_function_name_has_the_underscore_that_the_excel_binder_looks_for():
    assert [name for name in FUNCTIONS if "_" not in name] == []

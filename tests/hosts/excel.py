"""Values as Excel's COM interface carries them, to and from xlwings' real call path."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

from xlrod.functions.cells import CellError
from xlrod.hosts.conformance import RangeArgument
from xlrod.hosts.excel import runtime

OMITTED = -2147352572  # DISP_E_PARAMNOTFOUND
ERRORS = {"#DIV/0!": -2146826281, "#N/A": -2146826246, "#NUM!": None, "#VALUE!": None}


def through_xlwings(calls, module=runtime.UDF_MODULE):
    if sys.platform == "win32":
        pytest.skip("the driver stands in for Windows; tests/windows runs the real chain")
    command = [sys.executable, Path(__file__).with_name("xlwings_driver.py"), module]
    done = subprocess.run(command, input=ascii(calls), capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return ast.literal_eval(done.stdout)


def as_com(argument):
    if argument is None:
        return OMITTED
    grid = argument.grid if isinstance(argument, RangeArgument) else argument
    rows = tuple(tuple(ERRORS[c.code] if isinstance(c, CellError) else c for c in r) for r in grid)
    if len(rows) == len(rows[0]) == 1:
        return rows[0][0]
    written_row = len(rows) == 1 and not isinstance(argument, RangeArgument)
    return rows[0] if written_row else rows


def as_grid(result):
    """xlwings gives one cell bare and one row flat, and errors as text."""
    rows = result if isinstance(result, list) else [result]
    rows = rows if isinstance(rows[0], list) else [rows]
    return [[CellError(cell) if cell in ERRORS else cell for cell in row] for row in rows]

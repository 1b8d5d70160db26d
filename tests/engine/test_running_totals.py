"""Ranges that grow as a formula is filled down, against plain Python."""

import io
import random

import openpyxl
import pytest

from xlrod import engine

ROWS = 150


def numbers(cells):
    return [cell for cell in cells if type(cell) in (int, float)]


FORMULAS = {
    "SUM(B$1:B{0})": lambda keys, values: sum(numbers(values)),
    "MAX(B$1:B{0})": lambda keys, values: max(numbers(values), default=0),
    "MIN(B$1:B{0})": lambda keys, values: min(numbers(values), default=0),
    "COUNT(B$1:B{0})": lambda keys, values: len(numbers(values)),
    "AVERAGE(B$1:B{0})": lambda keys, values: sum(numbers(values)) / len(numbers(values)),
    "COUNTIF(A$1:A{0},A{0})": lambda keys, values: keys.count(keys[-1]),
    'COUNTIF(A$1:A{0},"<>x")': lambda keys, values: len(keys) - keys.count("x"),
    "SUMIF(A$1:A{0},A{0},B$1:B{0})": lambda keys, values: sum(
        numbers(v for k, v in zip(keys, values, strict=True) if k == keys[-1])
    ),
    'SUMIFS(B$1:B{0},A$1:A{0},">2",B$1:B{0},"<0")': lambda keys, values: sum(
        v for k, v in zip(keys, values, strict=True) if numbers([k]) and k > 2 and v == -4
    ),
}


def calculated(formula, keys, values, order=1):
    book = openpyxl.Workbook()
    for row, pair in enumerate(zip(keys, values, strict=True)):
        book.active.append([*pair, "=" + formula.format(range(1, ROWS + 1)[::order][row])])
    book.save(file := io.BytesIO())
    saved = openpyxl.load_workbook(
        io.BytesIO(engine.recalculate(file.getvalue()).data), data_only=True
    )
    return [row[2] for row in saved.active.values][::order]


@pytest.mark.parametrize("order", [1, -1], ids=["down", "up"])
@pytest.mark.parametrize("formula", FORMULAS)
def test_a_running_total(formula, order):
    draw = random.Random(2)
    keys = [draw.choice([*range(6), "x"]) for _ in range(ROWS)]
    values = [1.5, *(draw.choice([1, 2.5, -4, "y", None]) for _ in range(ROWS - 1))]
    expected = [FORMULAS[formula](keys[:n], values[:n]) for n in range(1, ROWS + 1)]
    assert calculated(formula, keys, values, order) == pytest.approx(expected)


@pytest.mark.parametrize("formula", ["SUM(B$1:B{0})", "SUMIF(A$1:A{0},1,B$1:B{0})"])
def test_an_error_spoils_the_totals_from_its_row_on(formula):
    values = [*["=1+1"] * 100, "=1/0", *[2] * (ROWS - 101)]
    assert calculated(formula, [1] * ROWS, values)[99:] == [200, *["#DIV/0!"] * (ROWS - 100)]

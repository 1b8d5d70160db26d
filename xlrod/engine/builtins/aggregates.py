"""Sums, counts and matrices. In a range they ignore text and blanks, but not errors."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from xlrod.engine.builtins.signature import define_builtins, raise_if_error
from xlrod.engine.evaluator import Builtin, Evaluator, Mode, Value, areas_of
from xlrod.engine.operators import catch_errors, floats
from xlrod.engine.parser import Node, Reference
from xlrod.engine.values import (
    DIV0_ERROR,
    NUM_ERROR,
    VALUE_ERROR,
    Array,
    FormulaError,
    SheetArea,
    UnsupportedError,
    check_size,
    to_number,
)
from xlrod.functions.cells import NO_VALUE, Cell, CellError
from xlrod.validation import Floats

_LONG = 64  # rows
_NOT_ERRORS = {float, str, bool, type(None)}


def numbers(args: Sequence[Cell | Array]) -> list[float]:
    operands: list[float] = []
    for arg in args:
        if not isinstance(arg, Array):
            operands.append(to_number(arg))
            continue
        kept = [cell for cell in arg.cells if type(cell) is float]
        if len(kept) < len(arg.cells) and not set(map(type, arg.cells)) <= _NOT_ERRORS:
            raise_if_error(next(cell for cell in arg.cells if isinstance(cell, CellError)))
        operands += kept
    return operands


def average(operands: list[float]) -> float:
    return sum(operands) / len(operands)


def _variance(ddof: int) -> Callable[[list[float]], float]:
    def variance(operands: list[float]) -> float:
        if len(operands) <= ddof:
            raise FormulaError(DIV0_ERROR)
        mean = average(operands)
        return math.fsum((number - mean) ** 2 for number in operands) / (len(operands) - ddof)

    return variance


def _median(operands: list[float]) -> float:
    if not operands:
        raise FormulaError(NUM_ERROR)
    return float(np.median(operands))


_AGGREGATES: dict[str, Callable[[list[float]], float]] = {
    "AVERAGE": average,
    "MAX": lambda operands: max(operands, default=0.0),
    "MIN": lambda operands: min(operands, default=0.0),
    "PRODUCT": lambda operands: math.prod(operands) if operands else 0.0,
    "STDEV STDEV.S": lambda operands: _variance(1)(operands) ** 0.5,
    "STDEVP STDEV.P": lambda operands: _variance(0)(operands) ** 0.5,
    "SUM": sum,
    "VAR VAR.S": _variance(1),
    "VARP VAR.P": _variance(0),
    "MEDIAN": _median,
    "SUMSQ": lambda operands: sum(number * number for number in operands),
}


def _aggregator(total: Callable[[list[float]], float]) -> Callable[..., float]:
    return lambda *args: total(numbers(args))


class _Totals(NamedTuple):
    sum: float = 0.0
    number_count: int = 0
    least: float = math.inf
    greatest: float = -math.inf
    error: CellError | None = None


def _add_rows(before: _Totals, rows: Array) -> _Totals:
    kept = [cell for cell in rows.cells if type(cell) is float]
    errors = (cell for cell in rows.cells if isinstance(cell, CellError))
    return _Totals(
        sum(kept, before.sum),
        before.number_count + len(kept),
        min([before.least, *kept]),
        max([before.greatest, *kept]),
        before.error or (next(errors, None) if len(kept) < len(rows.cells) else None),
    )


_FROM_TOTALS: dict[str, Callable[[_Totals], object]] = {
    "SUM": lambda found: found.error or found.sum,
    "AVERAGE": lambda found: found.error or found.sum / found.number_count,
    "MIN": lambda found: found.error or (found.least if found.number_count else 0),
    "MAX": lambda found: found.error or (found.greatest if found.number_count else 0),
    "COUNT": lambda found: found.number_count,
}


def _running(name: str, general: Builtin) -> Builtin:
    """One range, which may be that of the row above with a row more, as in a running total."""

    def builtin(evaluator: Evaluator, args: Sequence[Node], mode: Mode) -> Value:
        if len(args) == 1 and type(args[0]) is Reference:
            area = evaluator.value(args[0], mode)
            if type(area) is SheetArea and _LONG <= area.height <= evaluator.context.last_row:
                totals = evaluator.context.folded(area, _add_rows, _Totals())
                return catch_errors(_FROM_TOTALS[name])(totals)
        return general(evaluator, args, mode)

    return builtin


def _count(*args: Cell | Array) -> int:
    count = 0
    for arg in args:
        if isinstance(arg, Array):
            count += sum(type(cell) is float for cell in arg.cells)
        else:
            with suppress(FormulaError):
                count += len(numbers([arg]))
    return count


def _count_filled(*args: Cell | Array) -> int:
    return sum(len(a.cells) - a.cells.count(None) if isinstance(a, Array) else 1 for a in args)


def _sorted_numbers(array: Array) -> list[float]:
    if "sorted" not in array.cache:
        array.cache["sorted"] = sorted(numbers([array]))
    return array.cache["sorted"]


def _small(array: Array, rank: float) -> Cell:
    operands = _sorted_numbers(array)
    return operands[int(rank) - 1] if 1 <= rank <= len(operands) else NUM_ERROR


def _large(array: Array, rank: float) -> Cell:
    operands = _sorted_numbers(array)
    return operands[-math.ceil(rank)] if 1 <= rank <= len(operands) else NUM_ERROR


def _rank(number: float, array: Array, ascending: bool = False) -> Cell:
    if "ranked" not in array.cache:
        array.cache["ranked"] = np.sort([cell for cell in array.cells if type(cell) is float])
    operands = array.cache["ranked"]
    below, up_to = operands.searchsorted(number), operands.searchsorted(number, "right")
    return NO_VALUE if below == up_to else float(below if ascending else len(operands) - up_to) + 1


# SUBTOTAL and AGGREGATE number their functions in this order, from 1.
_BY_FUNCTION_NUMBER: list[Callable[..., Any]] = [
    _aggregator(total) for total in list(_AGGREGATES.values())[:10]
]
_BY_FUNCTION_NUMBER[1:1] = [_count, _count_filled]


def _subtotal_cells(
    evaluator: Evaluator, values: Sequence[Value], hidden: bool, nested: bool
) -> list[Cell]:
    """The cells of these areas, with or without hidden rows and other subtotals."""
    book, cells = evaluator.book, []
    for area in (area for value in values for area in areas_of(value)):
        block = evaluator.trimmed(area)
        for at, cell in zip(
            SheetArea.at(area.top_left, *block.shape).positions(), block.cells, strict=True
        ):
            formula = book.formulas.get(at)
            is_total = formula and not formula.parsed.functions.isdisjoint(
                ("SUBTOTAL", "AGGREGATE")
            )
            if (nested or not is_total) and (hidden or at[:2] not in book.hidden_rows):
                cells.append(cell)
    return cells


def _subtotal(evaluator: Evaluator, number: int, *values: Value) -> Cell:
    if number // 100 not in (0, 1) or not 1 <= number % 100 <= 11:
        return VALUE_ERROR
    # On a filtered sheet Excel takes every hidden row as filtered out.
    hidden = number < 100 and areas_of(values[0])[0].sheet not in evaluator.book.filtered_sheets
    cells = _subtotal_cells(evaluator, values, hidden, nested=False)
    return _BY_FUNCTION_NUMBER[number % 100 - 1](Array(len(cells), 1, cells))


def _aggregate(evaluator: Evaluator, number: int, options: int, *values: Value) -> Cell:
    if not 0 <= options <= 7 or not 1 <= number <= 19:
        return VALUE_ERROR
    ranked = {14: _large, 15: _small}.get(number)
    rank = evaluator.read(values[-1]) if ranked else None
    if (number > 12 and not ranked) or isinstance(rank, Array) or (ranked and len(values) != 2):
        raise UnsupportedError("xlrod does not support this form of AGGREGATE.")
    if ranked and isinstance(values[0], Array):
        cells = values[0].cells
    else:
        cells = _subtotal_cells(
            evaluator, values[:1] if ranked else values, not options & 1, options > 3
        )
    cells = [cell for cell in cells if not (options & 2 and isinstance(cell, CellError))]
    array = Array(len(cells), 1, cells)
    return ranked(array, to_number(rank)) if ranked else _BY_FUNCTION_NUMBER[number - 1](array)


def _sumproduct(*arrays: Array) -> Cell:
    if len({array.shape for array in arrays}) > 1:
        return VALUE_ERROR
    with np.errstate(all="ignore"):
        return float(np.sum(math.prod(map(_numbers_or_zero, arrays))))


def _numbers_or_zero(array: Array) -> Floats:
    if (plain := floats(array)) is not None:
        return plain.ravel()
    return np.array([c if type(raise_if_error(c)) is float else 0.0 for c in array.cells])


def _matrix(array: Array, square: bool = False) -> Floats:
    if len(numbers([array])) < len(array.cells) or (square and array.height != array.width):
        raise FormulaError(VALUE_ERROR)
    return np.array(array.cells, dtype=float).reshape(array.shape)


def _from_matrix(matrix: Floats) -> Array:
    if not np.isfinite(matrix).all():
        raise FormulaError(NUM_ERROR)
    return Array.of((matrix + 0.0).tolist())


def _multiply(left: Array, right: Array) -> Cell | Array:
    first, second = _matrix(left), _matrix(right)
    if left.width != right.height:
        return VALUE_ERROR
    check_size(left.height, right.width)
    with np.errstate(all="ignore"):
        return _from_matrix(first @ second)


def _invert(array: Array) -> Array:
    matrix = _matrix(array, square=True)
    with np.errstate(all="ignore"):
        inverse = np.linalg.inv(matrix)  # its LinAlgError is a ValueError, so #NUM!
        # This measure of condition is blind to the units of each row.
        if (np.abs(inverse) @ np.abs(matrix)).diagonal().max() > 1e14:
            raise UnsupportedError("The matrix in MINVERSE is singular, or very nearly so.")
    return _from_matrix(inverse.astype(float))


def _determinant(array: Array) -> float:
    with np.errstate(all="ignore"):
        return float(np.linalg.det(_matrix(array, square=True)))


def _identity(size: int) -> Cell | Array:
    if size < 1:
        return VALUE_ERROR
    check_size(size, size)
    return _from_matrix(np.eye(size))


def _frequency(data: Array, bins: Array) -> Array:
    upper_bounds = numbers([bins]) or [0.0]
    order = np.argsort(upper_bounds, kind="stable")
    places = np.append(order, len(upper_bounds))[
        np.searchsorted(np.sort(upper_bounds), numbers([data]))
    ]
    return _from_matrix(np.bincount(places, minlength=len(upper_bounds) + 1).astype(float)[:, None])


def _whole_numbers(operands: list[float]) -> list[int]:
    if not all(0 <= number < 2**53 for number in operands):
        raise FormulaError(NUM_ERROR)
    return [int(number) for number in operands]


BUILTINS = define_builtins(
    {
        **{names: ("r*r", _aggregator(total)) for names, total in _AGGREGATES.items()},
        "COUNT": ("r*r", _count),
        "COUNTA": ("r*r", _count_filled),
        "LARGE": ("mn", _large),
        "SMALL": ("mn", _small),
        "RANK RANK.EQ": ("nl|b", _rank),
        "SUMPRODUCT": ("a*a", _sumproduct),
        "FREQUENCY": ("ll", _frequency),
        "GCD": ("r*r", lambda *args: math.gcd(*_whole_numbers(numbers(args)))),
        "LCM": ("r*r", lambda *args: math.lcm(*_whole_numbers(numbers(args)))),
        "MMULT": ("aa", _multiply),
        "MINVERSE": ("a", _invert),
        "MDETERM": ("a", _determinant),
        "MUNIT": ("i", _identity),
    }
) | define_builtins(
    {"SUBTOTAL": ("ix*x", _subtotal), "AGGREGATE": ("iiy*y", _aggregate)}, takes_evaluator=True
)
BUILTINS |= {name: _running(name, BUILTINS[name]) for name in _FROM_TOTALS}

"""COUNTIF and its family."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

from xlrod.engine.builtins.aggregates import average, numbers
from xlrod.engine.builtins.lookup import wildcards
from xlrod.engine.builtins.signature import define_builtins
from xlrod.engine.evaluator import Evaluator, Value, areas_of
from xlrod.engine.operators import OPERATORS
from xlrod.engine.values import (
    ERROR_CODES,
    VALUE_ERROR,
    Array,
    FormulaError,
    SheetArea,
    compare,
    text_to_number,
    to_15_digits,
    to_number,
)
from xlrod.functions.cells import Cell, CellError

_LONG = 64  # rows
_PIECES_OF_A_RUN = 3  # a range that has grown twice is taken to be filled down


def _operand(text: str) -> Cell:
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    if text.upper() in ERROR_CODES:
        return CellError(text.upper())
    try:
        return to_number(text)
    except FormulaError:
        return text


def _equal_to(target: Cell, match_numeric_text: bool) -> Callable[[Any], bool]:
    if isinstance(target, str):
        matches = re.compile(wildcards(target)).fullmatch
        return lambda cell: type(cell) is str and matches(cell) is not None
    if isinstance(target, CellError):
        return lambda cell: isinstance(cell, CellError) and cell.code == target.code
    if isinstance(target, bool):
        return lambda cell: cell is target
    return lambda cell: (
        compare(cell, target) == 0
        if type(cell) is float
        else match_numeric_text and type(cell) is str and text_to_number(cell) == target
    )


def _predicate(criterion: Cell) -> Callable[[Cell], bool]:
    if not isinstance(criterion, str):
        return _equal_to(0.0 if criterion is None else criterion, True)
    symbol = next((m for m in ("<>", "<=", ">=", "<", ">", "=") if criterion.startswith(m)), "")
    if criterion in ("", "=", "<>"):
        return lambda cell: (cell is None or (cell == "" and not symbol)) != (symbol == "<>")
    if criterion == symbol:
        return lambda cell: False
    target = _operand(criterion[len(symbol) :])
    if symbol in ("", "="):
        return _equal_to(target, True)
    if symbol == "<>":
        equal = _equal_to(target, False)
        return lambda cell: not equal(cell)
    return lambda cell: type(cell) is type(target) and OPERATORS[symbol](cell, target) is True


def _area(value: Value) -> SheetArea:
    areas = areas_of(value)
    if len(areas) > 1:
        raise FormulaError(VALUE_ERROR)
    return areas[0]


def _indices_by_value(block: Array) -> dict[tuple[type, Cell], list[int]]:
    """Where each distinct value stands, so that it is tested only once."""
    if "distinct" not in block.cache:
        indices = block.cache["distinct"] = {}
        for at, cell in enumerate(block.cells):
            indices.setdefault((type(cell), cell), []).append(at)
    return block.cache["distinct"]


def _bucket(cell: Cell) -> object:
    """A key that is the same for any two cells that a criterion could take as equal."""
    if isinstance(cell, str):
        cell = cell.lower() if (number := text_to_number(cell)) is None else number
    return to_15_digits(cell) if type(cell) is float else cell


def _candidates(block: Array, criterion: Cell) -> Iterable[tuple[Cell, list[int]]]:
    """For plain equality, only the cells that may match: a filled-down count is then linear."""
    groups = ((cell, indices) for (_, cell), indices in _indices_by_value(block).items())
    if not _is_equality(criterion):
        return groups
    if "buckets" not in block.cache:
        buckets = block.cache["buckets"] = {}
        for group in groups:
            buckets.setdefault(_bucket(group[0]), []).append(group)
    return block.cache["buckets"].get(_sought_bucket(criterion), [])


def _is_equality(criterion: Cell) -> bool:
    return not (isinstance(criterion, str) and re.search("^[<>=]|[*?~]|^$", criterion))


def _sought_bucket(criterion: Cell) -> object:
    target = _operand(criterion) if isinstance(criterion, str) else criterion
    return _bucket(0.0 if target is None else target)


@dataclass(eq=False)
class _GrowingColumn:
    """The cells of A$1:A5, which A$1:A6 extends in place. `totals` are those found so far."""

    cells: list[Cell] = field(default_factory=list)
    rows: dict[object, list[int]] = field(default_factory=dict)  # by bucket, once it has grown
    indexed: int = 0
    pieces: int = 0
    totals: dict[object, tuple[int, int, float]] = field(default_factory=dict)

    def rows_to_test(self, criterion: Cell, first: int, height: int) -> Sequence[int]:
        if not _is_equality(criterion):
            return range(first, height)
        for row in range(self.indexed, len(self.cells)):
            self.rows.setdefault(_bucket(self.cells[row]), []).append(row)
        self.indexed = len(self.cells)
        rows = self.rows.get(_sought_bucket(criterion), [])
        return rows[bisect_left(rows, first) : bisect_left(rows, height)]


def _extended(before: tuple[_GrowingColumn, int] | None, more: Array) -> tuple[_GrowingColumn, int]:
    column, height = before or (_GrowingColumn(), 0)
    if len(column.cells) > height:
        column = _GrowingColumn(column.cells[:height])
    column.cells += more.cells
    column.pieces += 1
    return column, len(column.cells)


def _cumulative(
    evaluator: Evaluator, summed: SheetArea | None, pairs: Sequence[Any]
) -> tuple[int, float] | None:
    """The count and the sum, for ranges that are those of an earlier row with more rows added."""
    areas = [*map(_area, pairs[::2]), *([summed] if summed else [])]
    height, criteria = areas[0].height, pairs[1::2]
    if len(pairs) % 2 or not _LONG <= height <= evaluator.context.last_row:
        return None
    if any((area.height, area.width) != (height, 1) for area in areas):
        return None
    columns = [evaluator.context.folded(area, _extended, None)[0] for area in areas]
    if columns[0].pieces < _PIECES_OF_A_RUN:
        return None
    key = *columns[1:], repr(criteria)
    first, count, total = columns[0].totals.get(key, (0, 0, 0.0))
    if first > height:
        first, count, total = 0, 0, 0.0
    tests = list(zip(columns, map(_predicate, criteria), strict=False))
    rows = columns[0].rows_to_test(criteria[0], first, height)
    rows = [row for row in rows if all(test(column.cells[row]) for column, test in tests)]
    picked = [columns[-1].cells[row] for row in rows] if summed else []
    count, total = count + len(rows), sum(numbers([Array(len(picked), 1, picked)]), total)
    columns[0].totals[key] = height, count, total
    return count, total


def _matching_indices(evaluator: Evaluator, like: SheetArea, pairs: Sequence[Any]) -> list[int]:
    if len(pairs) % 2:
        raise FormulaError(VALUE_ERROR)
    matches: list[set[int]] = []
    for value, criterion in zip(pairs[::2], pairs[1::2], strict=True):
        area, test = _area(value), _predicate(criterion)
        if (area.height, area.width) != (like.height, like.width):
            raise FormulaError(VALUE_ERROR)
        groups = _candidates(evaluator.trimmed(area), criterion)
        matches.append({at for cell, indices in groups if test(cell) for at in indices})
    return sorted(set.intersection(*matches))


def _ordered(evaluator: Evaluator, pairs: Sequence[Any]) -> tuple[Array, list[int], int] | None:
    """For one criterion such as "<=5": its block, the numbers' places in order, and the matches.

    Those that match come first, so a bisection counts them, and a running total is not quadratic.
    """
    found = (
        re.fullmatch("(<=?|>=?)([^>].*)", pairs[1])
        if len(pairs) == 2 and isinstance(pairs[1], str)
        else None
    )
    if not found or type(_operand(found[2])) is not float:
        return None
    block, test = evaluator.trimmed(_area(pairs[0])), _predicate(pairs[1])
    cells: Any = block.cells
    if (side := found[1][0]) not in block.cache:
        places = (at for at, cell in enumerate(cells) if type(cell) is float)
        block.cache[side] = sorted(places, key=cells.__getitem__, reverse=side == ">")
    order = block.cache[side]
    return block, order, bisect_left(order, True, key=lambda at: not test(cells[at]))


def _running_sum(evaluator: Evaluator, area: SheetArea, pairs: Sequence[Any]) -> float | None:
    if not (found := _ordered(evaluator, pairs)):
        return None
    (block, order, count), values, tested = found, evaluator.trimmed(area), _area(pairs[0])
    if (tested.height, tested.width) != (area.height, area.width):
        return None
    if block.cache.get(key := f"sums{pairs[1][0]}{area}", [None])[0] is not values:
        picked = [values.cells[at] for at in order]
        sums = [0.0, *accumulate(cell if type(cell) is float else 0.0 for cell in picked)]
        block.cache[key] = values, None if any(isinstance(c, CellError) for c in picked) else sums
    return block.cache[key][1] and block.cache[key][1][count]


def _count(evaluator: Evaluator, *pairs: Any) -> int:
    area = _area(pairs[0])
    if running := _cumulative(evaluator, None, pairs):
        return running[0]
    if found := _ordered(evaluator, pairs):
        return found[2]
    count = len(_matching_indices(evaluator, area, pairs))
    beyond = area.height * area.width - len(evaluator.trimmed(area).cells)
    return count + beyond * all(_predicate(criterion)(None) for criterion in pairs[1::2])


def _aggregate_ifs(total: Callable[[list[float]], float]) -> Callable[..., float]:
    def function(evaluator: Evaluator, values: Value, *pairs: Any) -> float:
        area = _area(values)
        if total is sum and (running := _cumulative(evaluator, area, pairs)):
            return running[1]
        if total is sum and (quick := _running_sum(evaluator, area, pairs)) is not None:
            return quick
        cells = evaluator.trimmed(area).cells
        picked = [cells[at] for at in _matching_indices(evaluator, area, pairs)]
        return total(numbers([Array(len(picked), 1, picked)]))

    return function


def _aggregate_if(total: Callable[[list[float]], float]) -> Callable[..., float]:
    def function(
        evaluator: Evaluator, tested: Value, criterion: Cell, values: Value = None
    ) -> float:
        area = _area(tested)
        corner = area.top_left if values is None else _area(values).top_left
        return _aggregate_ifs(total)(
            evaluator, SheetArea.at(corner, area.height, area.width), area, criterion
        )

    return function


BUILTINS = define_builtins(
    {
        "COUNTIF": ("xe", _count),
        "COUNTIFS": ("xe*xe", _count),
        "COUNTBLANK": ("x", lambda evaluator, value: _count(evaluator, value, "")),
        "SUMIF": ("xe|x", _aggregate_if(sum)),
        "AVERAGEIF": ("xe|x", _aggregate_if(average)),
        "SUMIFS": ("xxe*xe", _aggregate_ifs(sum)),
        "AVERAGEIFS": ("xxe*xe", _aggregate_ifs(average)),
        "MAXIFS": ("xxe*xe", _aggregate_ifs(lambda found: max(found, default=0.0))),
        "MINIFS": ("xxe*xe", _aggregate_ifs(lambda found: min(found, default=0.0))),
    },
    takes_evaluator=True,
)

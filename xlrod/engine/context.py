"""The evaluation context: where a formula gets cell values and the results of UDFs."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from xlrod.engine import parser
from xlrod.engine.evaluator import Builtin, Evaluator, Mode, Value
from xlrod.engine.values import (
    Areas,
    Array,
    Position,
    SheetArea,
    UnsupportedError,
    as_array,
    check_size,
)
from xlrod.engine.workbook import FormulaCell, Workbook
from xlrod.functions.calling import call_many
from xlrod.functions.cells import Cell, CellError, Grid
from xlrod.functions.spec import Function
from xlrod.limits import MAX_ARRAY_CELLS

Arguments = list[Cell | Array]


def call_batch(function: Function, calls: Sequence[Arguments]) -> list[Cell | Array]:
    """Make many calls of one UDF together, and a repeated call only once."""
    grids: dict[int, Grid] = {}

    def grid(arg: Cell | Array) -> Grid:
        if not isinstance(arg, Array):
            return [[arg]]
        if id(arg) not in grids:
            grids[id(arg)] = arg.rows()
        return grids[id(arg)]

    keys = [(*args, *map(type, args)) for args in calls]  # with types, because True == 1.0
    distinct = dict(zip(keys, calls, strict=True))
    results = call_many(function, [[grid(arg) for arg in args] for args in distinct.values()])
    found = {
        key: _to_value(rows, args)
        for (key, args), rows in zip(distinct.items(), results, strict=True)
    }
    return [found[key] for key in keys]


def _to_value(rows: Grid, args: Arguments) -> Cell | Array:
    if len(rows) > 1 or len(rows[0]) > 1:
        return Array.of(rows)
    cell = rows[0][0]
    if isinstance(cell, CellError) and not cell.reason:  # give back the error that came in
        return next((c for arg in args for c in as_array(arg).cells if c == cell), cell)
    return cell


class StaticContext:
    """Reads values that do not change, and calls each UDF immediately."""

    def __init__(self, book: Workbook, values: Mapping[Position, Cell] | None = None) -> None:
        self.book = book
        self.values = book.values if values is None else values
        ends = [formula.area[3:] for formula in book.formulas.values()]
        self.last_row = max([1, *(at[1] for at in self.values), *(end[0] for end in ends)])
        self.last_column = max([1, *(at[2] for at in self.values), *(end[1] for end in ends)])
        self._cache: dict[Hashable, tuple[Any, Any]] = {}
        self._cached_cells = 0
        self._last_loaded: dict[Hashable, SheetArea] = {}
        self.status: Any = None

    @cached_property
    def builtins(self) -> dict[str, Builtin]:
        from xlrod.engine.builtins import BUILTINS  # `xlrod eval` often needs none

        return BUILTINS

    def evaluator(self, formula: FormulaCell) -> Evaluator:
        mode = Mode.SCALAR if formula.kind == "normal" else Mode.ARRAY
        return Evaluator(self, formula.area, formula.parsed.origin, mode)

    def cell(self, position: Position) -> Cell:
        return self.values.get(position)

    def block(self, area: SheetArea) -> Array:
        return self.cached(area, lambda: self._load_incrementally(area))

    def _load_incrementally(self, area: SheetArea) -> Array:
        """A running total reads the range of the row above and one row more."""
        check_size(area.height, area.width)
        start = area._replace(bottom=0)
        above = self._last_loaded.get(start)
        if above and above.bottom < area.bottom and above in self._cache:
            cells = self.block(above).cells + self.load(area._replace(top=above.bottom + 1)).cells
            array = Array(area.height, area.width, cells)
        else:
            array = self.load(area)
        self._last_loaded[start] = area
        return array

    def folded(self, area: SheetArea, step: Callable[[Any, Array], Any], start: Any) -> Any:
        """`step` applied to the area's cells, going on from its result for the rows above.

        A running total then reads only its new row, and no long list is copied.
        """

        def compute() -> Any:
            family = step, area._replace(bottom=0)
            above = self._last_loaded.get(family)
            if above and above.bottom < area.bottom and (step, above) in self._cache:
                rest = area._replace(top=above.bottom + 1)
                result = step(self.folded(above, step, start), self.load(rest))
            else:
                result = step(start, self.load(area))
            self._last_loaded[family] = area
            return result

        return self.cached((step, area), compute)

    def load(self, area: SheetArea) -> Array:
        check_size(area.height, area.width)
        return Array(area.height, area.width, list(map(self.values.get, area.positions())))

    def clipped(self, area: SheetArea) -> SheetArea:
        """The part of an area that can hold anything."""
        bottom, right = min(area.bottom, self.last_row), min(area.right, self.last_column)
        return area._replace(bottom=bottom, right=right)

    def spill(self, position: Position) -> SheetArea | None:
        self.cell(position)
        formula = self.book.formulas.get(position)
        return formula.area if formula else None

    def call_udf(self, function: Function, args: Arguments) -> Cell | Array:
        return call_batch(function, [args])[0]

    def volatile_value(self, sample: Callable[[], float]) -> float:
        return sample()

    def cached(self, key: Hashable, compute: Callable[[], Any]) -> Any:
        """Memoise `compute`, together with the status of the cells that it reads."""
        if key not in self._cache:
            outer, self.status = self.status, None
            try:
                result, inner = compute(), self.status
            finally:
                self.status = self.merged(outer, self.status)
            self._cached_cells += len(result.cells) if isinstance(result, Array) else 10
            if self._cached_cells > 2 * MAX_ARRAY_CELLS:
                self._cache.clear()
                self._cached_cells = 0
            self._cache[key] = result, inner
        result, inner = self._cache[key]
        self.status = self.merged(self.status, inner)
        return result

    def merged(self, first: Any, second: Any) -> Any:
        return first or second

    def precedents(self, formula: FormulaCell) -> Iterator[SheetArea | None]:
        """Every area that a formula may read. None means that there may be others."""
        nodes = [(self.evaluator(formula), formula.parsed.tree)]
        seen: set[int] = set()
        while nodes:
            evaluator, node = nodes.pop()
            if isinstance(node, parser.FunctionCall | parser.Operation):
                nodes += [(evaluator, arg) for arg in node.args]
            defined = self.book.resolve_name(node, formula.area.sheet)
            if defined and id(defined) not in seen:
                seen.add(id(defined))
                nodes.append((evaluator.for_names(), defined.tree))
            computed = isinstance(node, parser.FunctionCall) and node.name in _DYNAMIC_REFERENCES
            computed = computed or (isinstance(node, parser.Operation) and node.symbol == ":")
            value: Value = None
            try:
                if computed or not (
                    defined or isinstance(node, parser.FunctionCall | parser.Operation)
                ):
                    value = evaluator.value(node, Mode.ARRAY)
            except (UnsupportedError, RecursionError):
                if computed or isinstance(node, parser.ParseError):
                    yield None
            if isinstance(value, SheetArea | Areas):
                yield from [value] if isinstance(value, SheetArea) else value


_DYNAMIC_REFERENCES = ("OFFSET", "INDIRECT", "ANCHORARRAY")

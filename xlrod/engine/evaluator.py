"""The evaluator: the value of a formula's syntax tree in one cell."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from copy import copy
from enum import Enum
from typing import Any, NamedTuple, Protocol

from xlrod.engine import parser
from xlrod.engine.operators import OPERATORS, vectorised
from xlrod.engine.parser import Node
from xlrod.engine.structured_references import table_area
from xlrod.engine.values import (
    LAST_COLUMN,
    LAST_ROW,
    VALUE_ERROR,
    Areas,
    Array,
    FormulaError,
    Position,
    SheetArea,
    UnsupportedError,
    elementwise,
)
from xlrod.engine.workbook import Workbook
from xlrod.functions.cells import Cell, CellError
from xlrod.functions.spec import Function

_MAX_STEPS = 1_000_000  # names and LAMBDAs entered for one cell: they can multiply without end


class Mode(Enum):
    """What becomes of a range where one value is expected."""

    SCALAR = 0  # implicit intersection: the cell in the formula's own row or column
    ARRAY = 1  # an array formula works on every cell
    AMBIGUOUS = 2  # Excel does the first, and LibreOffice the second


class Lambda(NamedTuple):
    parameters: list[str]
    body: Node
    evaluator: Evaluator


Value = Cell | Array | SheetArea | Areas | Lambda
Builtin = Callable[["Evaluator", Sequence[Node], Mode], Value]


class Context(Protocol):
    """Where a formula gets cells and the results of UDFs."""

    book: Workbook
    last_row: int
    last_column: int

    @property
    def builtins(self) -> dict[str, Builtin]: ...
    def cell(self, position: Position) -> Cell: ...
    def block(self, area: SheetArea) -> Array: ...
    def folded(self, area: SheetArea, step: Callable[[Any, Array], Any], start: Any) -> Any: ...
    def spill(self, position: Position) -> SheetArea | None: ...
    def call_udf(self, function: Function, args: list[Cell | Array]) -> Cell | Array: ...
    def cached(self, key: Hashable, compute: Callable[[], Value]) -> Value: ...
    def volatile_value(self, sample: Callable[[], float]) -> float: ...


class Evaluator:
    def __init__(self, context: Context, area: SheetArea, origin: Position, mode: Mode) -> None:
        self.context, self.book, self.area, self.mode = context, context.book, area, mode
        self.down, self.across = area.top - origin[1], area.left - origin[2]
        self.variables: dict[str, Value] = {}
        self.steps = [0]  # shared with nested evaluators

    def result(self, tree: Node) -> Cell | Array:
        try:
            value = self.cells(tree, self.mode)
        except RecursionError:
            raise UnsupportedError(
                "The formula is nested too deeply, or a name refers to itself."
            ) from None
        return value.cells[0] if type(value) is Array and self.mode is Mode.SCALAR else value

    def value(self, node: Node, mode: Mode) -> Value:
        """A node's value, in which a reference stays a reference."""
        try:
            return _HANDLERS[type(node)](self, node, mode)
        except FormulaError as failure:
            return failure.error

    def cells(self, node: Node, mode: Mode) -> Cell | Array:
        return self.read(self.value(node, mode), mode)

    def read(self, value: Value, mode: Mode = Mode.ARRAY) -> Cell | Array:
        if type(value) is SheetArea:
            if value.is_single_cell:
                return self.context.cell(value[:3])
            if mode is Mode.ARRAY:
                return self.context.block(value)
            if mode is Mode.AMBIGUOUS:
                raise UnsupportedError(
                    "This works on a whole range, so in Excel it must be an array formula."
                )
            return self.read(self.intersection(value))
        return VALUE_ERROR if isinstance(value, tuple) else value

    def trimmed(self, area: SheetArea) -> Array:
        """An area's cells without the empty rows and columns that A:A or 1:1 run on into."""
        height = min(area.height, self.context.last_row + 1)
        width = min(area.width, self.context.last_column + 1)
        return self.context.block(SheetArea.at(area.top_left, height, width))

    def intersection(self, area: SheetArea) -> SheetArea | CellError:
        row = area.top if area.height == 1 else self.area.top
        column = area.left if area.width == 1 else self.area.left
        position = area.sheet, row, column
        return SheetArea.at(position) if area.contains(position) else VALUE_ERROR

    def inner(self, variables: dict[str, Value]) -> Evaluator:
        self.steps[0] += 1
        if self.steps[0] > _MAX_STEPS:
            raise UnsupportedError(
                f"The formula evaluates names or LAMBDAs over {_MAX_STEPS:,} times."
            )
        evaluator = copy(self)
        evaluator.variables = variables
        return evaluator

    def for_names(self, variables: dict[str, Value] | None = None) -> Evaluator:
        """Relative references in a defined name are stored as they read from A1."""
        evaluator = self.inner(variables or {})
        evaluator.down, evaluator.across = self.area.top - 1, self.area.left - 1
        evaluator.mode = Mode.ARRAY
        return evaluator

    def invoke(self, function: Value, args: Sequence[Value]) -> Value:
        if not isinstance(function, Lambda) or len(args) != len(function.parameters):
            return function if isinstance(function, CellError) else VALUE_ERROR
        bindings = dict(zip(function.parameters, args, strict=True))
        evaluator = function.evaluator.inner(function.evaluator.variables | bindings)
        return evaluator.value(function.body, Mode.ARRAY)

    def _reference(self, node: parser.Reference, mode: Mode) -> Value:
        sheet, first, last = node
        top = (first.row + self.down * first.row_is_relative - 1) % LAST_ROW + 1
        left = (first.column + self.across * first.column_is_relative - 1) % LAST_COLUMN + 1
        bottom, right = top, left
        if last != first:
            row = (last.row + self.down * last.row_is_relative - 1) % LAST_ROW + 1
            column = (last.column + self.across * last.column_is_relative - 1) % LAST_COLUMN + 1
            (top, bottom), (left, right) = sorted((top, row)), sorted((left, column))
        if not sheet:
            return SheetArea(self.area.sheet, top, left, bottom, right)
        ends = [self._sheet(name) for name in ([sheet] if "[" in sheet else sheet.split(":"))]
        areas = [SheetArea(n, top, left, bottom, right) for n in range(min(ends), max(ends) + 1)]
        return areas[0] if len(areas) == 1 else Areas(areas)

    def _sheet(self, name: str) -> int:
        number = self.book.sheet_number(name)
        if number is None and "[" in name:
            raise UnsupportedError(
                "The formula links to another workbook; links are never followed."
            )
        if number is None:
            raise UnsupportedError(f'There is no sheet "{name}" in this workbook.')
        return number

    def _name(self, node: parser.NameReference, mode: Mode) -> Value:
        if node.name in self.variables and not node.sheet:
            return self.variables[node.name]
        if defined := self.book.defined(node.name, self.area.sheet, node.sheet):
            return self.for_names().value(defined.tree, Mode.ARRAY)
        if node.sheet:
            self._sheet(node.sheet)
        if node.name.startswith("_XLETA."):  # a function passed by name, as in BYROW(A1:B2,SUM)
            raise UnsupportedError("xlrod does not support a function that is passed by its name.")
        if node.name.startswith("_XLOP."):
            raise UnsupportedError("xlrod does not support optional parameters of a LAMBDA.")
        if node.name in self.book.tables:
            return self._table(parser.StructuredReference(node.name, ""), mode)
        raise UnsupportedError(f"The name {node.name} is not defined.")

    def _table(self, node: parser.StructuredReference, mode: Mode) -> Value:
        return table_area(self.book, node, self.area.top_left)

    def _call(self, node: parser.FunctionCall, mode: Mode) -> Value:
        name, function = node.name, self.book.udf(node.name, self.area.sheet)
        if not (function or name in self.variables) and (
            builtin := self.context.builtins.get(name)
        ):
            is_array = name == "SUMPRODUCT" or self.mode is Mode.ARRAY
            if is_array and not self.variables and self.book.is_invariant(node, self.area.sheet):
                key = id(node), self.area.sheet, mode, self.mode
                return self.context.cached(key, lambda: builtin(self, node.args, mode))
            return builtin(self, node.args, mode)
        if name in self.variables or self.book.defined(name, self.area.sheet):
            return self._operation(
                parser.Operation("call", (parser.NameReference("", name), *node.args)), mode
            )
        if function:
            return self.context.call_udf(function, [self.argument(arg) for arg in node.args])
        if self.book.is_macro(name):
            raise UnsupportedError(
                f"{name} is one of the workbook's macros, which only Excel can run."
            )
        if "!" in name:
            raise UnsupportedError(f"{name} is a function of another add-in or workbook.")
        raise UnsupportedError(f"xlrod does not support the function {name}.")

    def argument(self, node: Node) -> Cell | Array:
        value = self.value(node, Mode.ARRAY)
        if type(value) is SheetArea and (value.height == LAST_ROW or value.width == LAST_COLUMN):
            return self.trimmed(value)
        return self.read(value)

    def _operation(self, node: parser.Operation, mode: Mode) -> Value:
        if node.symbol in OPERATORS:
            # A1+A2+… nests to the left as deeply as it is long, so a loop takes it.
            chain, first = [node], node.args[0]
            while type(first) is parser.Operation and first.symbol in OPERATORS:
                chain.append(first)
                first = first.args[0]
            result = self.read(self.value(first, mode), mode)
            for step in reversed(chain):
                try:
                    operands = [
                        result,
                        *(self.read(self.value(arg, mode), mode) for arg in step.args[1:]),
                    ]
                    result = vectorised(step.symbol, operands) or elementwise(
                        OPERATORS[step.symbol], *operands
                    )
                except FormulaError as failure:
                    result = failure.error
            return result
        values = [self.value(arg, mode) for arg in node.args]
        if node.symbol == "call":
            return self.invoke(values[0], values[1:])
        return _reference_operation(
            node.symbol, [area for value in values for area in areas_of(value)]
        )

    def _parse_error(self, node: parser.ParseError, mode: Mode) -> Value:
        raise UnsupportedError(node.cause)


def areas_of(value: Value) -> Sequence[SheetArea]:
    if isinstance(value, SheetArea | Areas):
        return [value] if isinstance(value, SheetArea) else value
    raise FormulaError(value if isinstance(value, CellError) else VALUE_ERROR)


def _reference_operation(symbol: str, areas: list[SheetArea]) -> Value:
    if symbol == ",":
        return Areas(areas)
    sheets, tops, lefts, bottoms, rights = zip(*areas, strict=True)
    if len(set(sheets)) > 1:
        return VALUE_ERROR
    if symbol == ":":
        return SheetArea(sheets[0], min(tops), min(lefts), max(bottoms), max(rights))
    if len(areas) > 2:
        raise UnsupportedError("xlrod cannot intersect a reference that has several areas.")
    common = SheetArea(sheets[0], max(tops), max(lefts), min(bottoms), min(rights))
    return common if common.height > 0 and common.width > 0 else CellError("#NULL!")


_HANDLERS: dict[type, Callable[[Evaluator, Any, Mode], Value]] = {
    parser.Constant: lambda evaluator, node, mode: node.value,
    parser.Reference: Evaluator._reference,
    parser.NameReference: Evaluator._name,
    parser.StructuredReference: Evaluator._table,
    parser.FunctionCall: Evaluator._call,
    parser.Operation: Evaluator._operation,
    parser.ParseError: Evaluator._parse_error,
}

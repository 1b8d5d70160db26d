"""The registry as functions that xlwings can call."""

import datetime
import inspect
from collections.abc import Callable
from typing import Any

import xlwings

from xlrod.functions.calling import call
from xlrod.functions.cells import Cell, CellError, Grid
from xlrod.functions.registry import CATEGORIES
from xlrod.functions.spec import Function
from xlrod.hosts.excel.conventions import ERROR_NUMBERS, category_name, parameter_names

_COM_ERRORS = range(-2146826288, -2146826188)  # newer ones, such as #SPILL!, stay whole numbers
_EPOCH = datetime.datetime(1899, 12, 30)


def define_all(module: str) -> dict[str, Callable[..., Any]]:
    """Each function by name, as if it were written in `module`."""
    return {
        function.name: _define(function, category, module)
        for category, functions in CATEGORIES.items()
        for function in functions
    }


def _define(function: Function, category: str, module: str) -> Callable[..., Any]:
    def wrapper(*args: list[list[Any]] | None) -> list[list[Any]]:
        rows = call(function, [None if arg is None else _grid(arg) for arg in args])
        return [[c.code if isinstance(c, CellError) else c for c in row] for row in rows]

    # All are optional to Excel, so that a missing one gets our #N/A and its reason.
    names = parameter_names(function)
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    udf: Any = wrapper
    udf.__signature__ = inspect.Signature([inspect.Parameter(n, kind, default=None) for n in names])
    udf.__annotations__ = {}  # xlwings would take them for converters
    udf.__name__ = udf.__qualname__ = function.name
    udf.__module__, udf.__doc__ = module, function.summary
    for at, name in enumerate(names):
        udf = xlwings.arg(name, ndim=2, err_to_str=True, doc=function.argument_help(at))(udf)
    return xlwings.func(category=category_name(category))(udf)  # last, or the category is reset


def _grid(rows: list[list[Any]]) -> Grid:
    return [[_cell(value) for value in row] for row in rows]


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return CellError(value) if value in ERROR_NUMBERS else value
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, datetime.datetime):
        return (value - _EPOCH) / datetime.timedelta(days=1)
    if isinstance(value, int) and value in _COM_ERRORS:
        return CellError("#VALUE!")
    return float(value)

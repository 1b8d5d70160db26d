"""The functions that formualizer calculates for us.

It gets arguments that are already read and converted. Only functions that the tests compare with
LibreOffice or Excel are listed, because some of the others give wrong numbers with no error.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from xlrod.engine.addresses import area_address
from xlrod.engine.builtins.signature import TypedBuiltin, raise_if_error
from xlrod.engine.evaluator import Builtin, Evaluator
from xlrod.engine.operators import catch_errors
from xlrod.engine.values import (
    DIV0_ERROR,
    VALUE_ERROR,
    Array,
    SheetArea,
    UnsupportedError,
    as_array,
)
from xlrod.functions.cells import NO_VALUE, Cell, CellError

_DATES = {
    "DATE TIME": "iii",
    "YEAR MONTH DAY HOUR MINUTE SECOND ISOWEEKNUM": "n",
    "EDATE EOMONTH DAYS": "nn",
    "WEEKDAY WEEKNUM": "n|i",
    "WORKDAY NETWORKDAYS": "nn|l",
}
_NUMBERS = {
    "FACT SQRTPI GAMMA GAMMALN ERF ERFC NORMSDIST NORMSINV NORM.S.INV": "n",
    "COMBIN PERMUT BESSELJ BESSELY T.INV T.INV.2T TINV": "nn",
    "NORMINV NORM.INV STANDARDIZE": "nnn",
    "NORM.S.DIST": "nb",
    "NORMDIST NORM.DIST LOGNORM.DIST WEIBULL.DIST": "nnnb",
    "GEOMEAN HARMEAN AVEDEV DEVSQ MODE MODE.SNGL": "r*r",
    "PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC": "mn",
    "SERIESSUM": "nnnl",
    "PMT PV FV NPER": "nnn|nn",
    "NPV": "nr*r",
}
_PAIRS = {
    "SLOPE INTERCEPT RSQ CORREL PEARSON STEYX SUMXMY2 SUMX2MY2 SUMX2PY2": "ll",
    "FORECAST FORECAST.LINEAR": "nll",
}
_REGRESSIONS = {"LINEST LOGEST": "l|sbb?", "TREND GROWTH": "l|ssb?"}
_ARRAYS = {
    "SORT": "a|iib?",
    "CHOOSECOLS CHOOSEROWS": "ai*i",
    "TEXTSPLIT": "t|ss?",
}
_ERROR_KINDS = {
    "Div": "#DIV/0!",
    "Na": "#N/A",
    "Num": "#NUM!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Null": "#NULL!",
    "Calc": "#CALC!",
}


def _to_formualizer(cell: Cell) -> object:
    if not isinstance(cell, CellError):
        return cell
    kind = next((kind for kind, code in _ERROR_KINDS.items() if code == cell.code), "Value")
    return {"type": "Error", "kind": kind}


@catch_errors
def _from_formualizer(value: Any) -> object:
    if not isinstance(value, dict):
        return value
    if value.get("kind") not in _ERROR_KINDS:
        raise UnsupportedError("xlrod does not support a function with these arguments.")
    return CellError(_ERROR_KINDS[value["kind"]])


@cache
def _scratch_workbook() -> tuple[Any, list[Any]]:
    """A workbook, and the list into which its function RESULT_ puts what it is given."""
    try:
        import formualizer
    except ImportError:
        raise UnsupportedError(
            "This function needs the package formualizer, which is not installed."
        ) from None

    book = formualizer.Workbook()
    book.add_sheet("S")
    book.set_temporal_egress("serial")
    results: list[Any] = []
    book.register_function("RESULT_", results.append, min_args=1, max_args=1)
    return book, results


def _call(name: str, *args: Cell | Array) -> Cell | Array:
    book, results = _scratch_workbook()
    results.clear()
    if any(isinstance(arg, Array) for arg in args):
        _scratch_workbook.cache_clear()  # its cells are about to be filled
    row, texts = 2, []
    while args and args[-1] is None:
        args = args[:-1]
    for arg in args:
        if isinstance(arg, Array):
            book.set_values_batch(
                "S", row, 1, [list(map(_to_formualizer, line)) for line in arg.rows()]
            )
            texts.append(area_address(SheetArea.at((0, row, 1), *arg.shape)))
            row += arg.height
        elif isinstance(arg, str):
            texts.append('"' + arg.replace('"', '""') + '"')
        else:
            texts.append("" if raise_if_error(arg) is None else repr(arg).upper())
    try:
        book.set_formula("S", 1, 1, f"=RESULT_({name}({','.join(texts)}))")
        book.evaluate_cell("S", 1, 1)
        (result,) = results
    except KeyboardInterrupt:
        raise
    except BaseException:  # a panic in Rust is not an Exception
        _scratch_workbook.cache_clear()
        raise UnsupportedError(f"xlrod does not support {name} with these arguments.") from None
    if not isinstance(result, list):
        return _from_formualizer(result)
    rows = [list(map(_from_formualizer, line)) for line in result]
    return Array.of(rows) if rows and rows[0] else CellError("#CALC!")


def _call_numeric(name: str, *args: Cell | Array) -> Cell | Array:
    for arg in args:
        for cell in arg.cells if isinstance(arg, Array) else [arg]:
            raise_if_error(cell)
    result = _call(name, *args)
    if result in (VALUE_ERROR, CellError("#NAME?")):  # as likely its own gap as Excel's answer
        raise UnsupportedError(f"xlrod does not support {name} with these arguments.")
    return result


def _call_paired(name: str, *args: Any) -> Cell | Array:
    """Excel drops a pair of which either half is not a number; formualizer takes a blank for 0."""
    *others, first, second = args
    if len(first.cells) != len(second.cells):
        return NO_VALUE
    pairs = zip(map(raise_if_error, first.cells), map(raise_if_error, second.cells), strict=True)
    kept = [pair for pair in pairs if type(pair[0]) is type(pair[1]) is float]
    if not kept:
        return DIV0_ERROR
    return _call_numeric(name, *others, *(Array.of([half]) for half in zip(*kept, strict=True)))


def _call_regression(name: str, known: Array, *rest: Cell | Array) -> Cell | Array:
    """formualizer takes a skipped argument for 0, so the defaults are filled in here."""
    xs, third, fourth = (*rest, None, None, None)[:3]
    if xs is None:
        xs = Array(*known.shape, [n + 1.0 for n in range(len(known.cells))])
    if name.endswith("EST"):
        options = [third is not False, fourth is True]
        arrays = [known, as_array(xs)]
    else:
        options = [fourth is not False]
        arrays = [known, as_array(xs), as_array(xs if third is None else third)]
    if any(type(cell) is not float for array in arrays for cell in array.cells):
        return VALUE_ERROR
    return _call_numeric(name, *arrays, *options)


def _call_date(name: str, evaluator: Evaluator, *args: Cell | Array) -> Cell | Array:
    if evaluator.book.dates_from_1904:
        raise UnsupportedError(f"xlrod does not support {name} in the 1904 date system.")
    return _call_numeric(name, *args)


def _builtins(signatures: dict[str, str], function: Callable[..., Any]) -> dict[str, Builtin]:
    return {
        name: TypedBuiltin(
            signature, partial(function, name), takes_evaluator=function is _call_date
        )
        for names, signature in signatures.items()
        for name in names.split()
    }


BUILTINS = (
    _builtins(_DATES, _call_date)
    | _builtins(_NUMBERS, _call_numeric)
    | _builtins(_PAIRS, _call_paired)
)
BUILTINS |= _builtins(_REGRESSIONS, _call_regression) | _builtins(_ARRAYS, _call)

"""Calc's values to the worker's, and back."""

from __future__ import annotations

import math
import struct
from typing import Any

ERROR_NUMBERS = {
    "#NUM!": 503,
    "#VALUE!": 519,
    "#NULL!": 521,
    "#REF!": 524,
    "#NAME?": 525,
    "#DIV/0!": 532,
    "#N/A": 32767,
}
# Calc's own Err:502, as from SQRT(-1), is Excel's #NUM!.
ERROR_CODES = {502: "#NUM!", **{number: code for code, number in ERROR_NUMBERS.items()}}
LONG_RANGE = 10_000  # rows
QUIET_NAN = 0x7FF8 << 48  # Calc keeps an error's number in the low bits of this


def from_calc(argument: Any, max_cells: int) -> list[list[Any]]:
    """One argument as rows. It is a value, an array or a range of cells."""
    if isinstance(argument, tuple):
        return [[_scalar(value) for value in row] for row in argument]
    if argument is None or isinstance(argument, (str, int, float)):
        return [[_scalar(argument)]]
    argument = _trimmed(argument)
    area = argument.getRangeAddress()
    if (area.EndRow - area.StartRow + 1) * (area.EndColumn - area.StartColumn + 1) > max_cells:
        return [[{"error": "#NUM!"}]]
    # The array has "" for a blank and None for an error.
    return [
        [
            _error(argument.getCellByPosition(c, r).getError()) if value is None else value
            for c, value in enumerate(row)
        ]
        for r, row in enumerate(argument.getDataArray())
    ]


def _trimmed(cells: Any) -> Any:
    """A reference such as A:A ends with its sheet's last used row, but keeps two rows."""
    area = cells.getRangeAddress()
    if area.EndRow - area.StartRow < LONG_RANGE:
        return cells
    cursor = cells.getSpreadsheet().createCursor()
    cursor.gotoEndOfUsedArea(False)
    last = min(max(cursor.getRangeAddress().EndRow, area.StartRow + 1), area.EndRow)
    return cells.getCellRangeByPosition(
        0, 0, area.EndColumn - area.StartColumn, last - area.StartRow
    )


def to_calc(rows: list[list[Any]]) -> tuple[tuple[Any, ...], ...]:
    return tuple(tuple(map(_as_result, row)) for row in rows)


def _scalar(value: Any) -> Any:
    if value is None or isinstance(value, str):
        return value
    if math.isnan(value):
        return _error(struct.unpack("<Q", struct.pack("<d", value))[0] & 0xFFFF)
    return float(value)


def _error(number: int) -> dict[str, str]:
    return {"error": ERROR_CODES.get(number, "#VALUE!")}


def _as_result(value: Any) -> Any:
    if isinstance(value, dict):
        return struct.unpack("<d", struct.pack("<Q", QUIET_NAN | ERROR_NUMBERS[value["error"]]))[0]
    return "" if value is None else value if isinstance(value, str) else float(value)

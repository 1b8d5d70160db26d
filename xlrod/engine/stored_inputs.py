"""The inputs that a user has typed into a workbook, in a form that another one can take."""

from typing import NamedTuple

from xlrod.engine.context import StaticContext
from xlrod.engine.inputs import InputParser
from xlrod.engine.xlsx.edit import XlsxEditor
from xlrod.engine.xlsx.load import XlsxFile
from xlrod.functions.cells import Cell, CellError, Grid


class StoredInput(NamedTuple):
    values: Grid
    formulas: int  # how many of its cells hold one


def stored_inputs(data: bytes, name: str) -> dict[str, StoredInput]:
    """The named ranges that are unlocked."""
    document = XlsxFile(data, name, values_only=True)
    cells, context = InputParser(XlsxEditor(document)), StaticContext(document.book)
    return {
        label: StoredInput(
            context.load(area).rows(), sum(at in document.book.formulas for at in area.positions())
        )
        for label, area in cells.names.items()
        if "!" not in label
        and not (
            cells.is_locked(area.top_left) or cells.is_locked((area.sheet, area.bottom, area.right))
        )
    }


def as_setting(grid: Grid) -> str:
    """What --set takes for these cells."""
    if len(grid) == len(grid[0]) == 1:
        return _entry(grid[0][0])
    rows = [[cell] for cell in grid[0]] if len(grid) == 1 else grid
    quoted = (
        ('"' + _entry(c).replace('"', '""').replace("\n", " ") + '"' for c in row) for row in rows
    )
    return ";".join(",".join(row) for row in quoted)


def _entry(cell: Cell) -> str:
    if cell is None or cell == "":
        return ""
    if isinstance(cell, CellError):
        return f"'{cell.code}"
    return f"'{cell}" if isinstance(cell, str) else str(cell).upper().removesuffix(".0")

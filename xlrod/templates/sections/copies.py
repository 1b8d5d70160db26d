"""Columns that show the hidden results."""

from typing import Any

from xlrod.templates.kit import Area, Col, Formula
from xlrod.templates.sections.labels import MOST_ROWS_ON_SHEETS


def shown(header: str, template: str, *columns: Area, unit: str = "", **style: Any) -> Col:
    """`template` has {0}, {1} and so on for a cell of each column."""
    if columns[0].height > MOST_ROWS_ON_SHEETS:
        return Col(header, unit, array=template.format(*columns), **style)
    # A formula in each cell keeps its value in LibreOffice without the add-in; an array does not.
    rows = range(columns[0].height)
    values = [Formula(template.format(*(c.part(row).relative for c in columns))) for row in rows]
    return Col(header, unit, values=values, **style)


def words(header: str, column: Area, **style: Any) -> Col:
    return shown(header, '={0}&""', column, left=True, **style)

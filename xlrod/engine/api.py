"""Recalculating a workbook, and reading its named ranges."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby
from operator import itemgetter

from xlrod.engine import aliases
from xlrod.engine.context import StaticContext
from xlrod.engine.inputs import apply_changes, named_areas
from xlrod.engine.recalc_policy import Calculation, FallbackRun
from xlrod.engine.xlsx.charts import store_chart_points
from xlrod.engine.xlsx.edit import XlsxEditor
from xlrod.engine.xlsx.load import UNVERIFIED_FLAG, XlsxFile
from xlrod.functions.cells import Grid
from xlrod.limits import MAX_ARRAY_CELLS

# Takes a workbook, its name and the changes to its inputs.
Fallback = Callable[[bytes, str, Mapping[str, str]], FallbackRun]


@dataclass(frozen=True)
class Problem:
    """A cell that could not be calculated: its address, and the cause as a sentence.

    >>> Problem("Mast!B7", "#DIV/0! The formula divides by zero.").cell
    'Mast!B7'
    """

    cell: str
    cause: str


@dataclass(frozen=True)
class Recalculation:
    """The result of `recalculate`.

    `data` is the content of the new file, `problems` lists the cells that could not be calculated,
    and `updated` counts the formula cells whose value changed. `changes` gives the old and new
    value of each input that was set, and `warnings` quotes those that could be read in two ways.

    >>> cause = "#DIV/0! The formula divides by zero."
    >>> Recalculation(b"", [Problem("Mast!A1", cause), Problem("Mast!A2", cause)]).summary
    [Problem(cell='Mast!A1, Mast!A2', cause='#DIV/0! The formula divides by zero.')]
    """

    data: bytes = field(repr=False)
    problems: list[Problem]
    updated: int = 0
    changes: list[str] = field(default_factory=list, repr=False)
    warnings: list[str] = field(default_factory=list, repr=False)

    @property
    def summary(self) -> list[Problem]:
        """The problems, with the cells of one cause together and the largest such group last."""
        groups: dict[str, list[str]] = {}
        for problem in self.problems:
            groups.setdefault(problem.cause, []).append(problem.cell)
        ordered = sorted(groups.items(), key=lambda group: len(group[1]))
        return [Problem(", ".join(cells), cause) for cause, cells in ordered]


def recalculate(
    data: bytes,
    name: str = "the workbook",
    *,
    changes: Mapping[str, str] | None = None,
    everything: bool = False,
    fallback: Fallback | None = None,
    names: dict[str, Grid] | None = None,
) -> Recalculation:
    """Calculate an .xlsx or .xlsm. `changes` maps a named range or Sheet!A1 to its new value.

    `fallback` is asked for the formulas that we do not support. `xlrod.hosts.headless.recalculate`
    is the public form, and describes the other arguments. `names` is filled with what
    `named_values` would read from the result, which saves opening a large file again.
    """
    document = XlsxFile(data, name)
    if changes and (aliased := aliases.among(document.book, changes)):
        # An alias's factor may depend on the other changes, so those come first.
        plain = {key: text for key, text in changes.items() if key not in aliased}
        first = recalculate(data, name, changes=plain, everything=everything, fallback=fallback)
        book = XlsxFile(first.data, name, values_only=True).book
        later, doubts = aliases.redirected(book, aliased)
        second = recalculate(first.data, name, changes=later, fallback=fallback, names=names)
        return replace(
            second,
            updated=first.updated + second.updated,
            changes=first.changes + second.changes,
            warnings=first.warnings + doubts + second.warnings,
        )
    editor = XlsxEditor(document)
    edits = apply_changes(editor, changes or {})
    inputs = edits.inputs
    runs = None
    if fallback:
        before = fallback(data, name, {})
        runs = before, fallback(data, name, changes) if changes else before
    calculation = Calculation(document.book, inputs, everything, runs)
    for sheet, positions in groupby(sorted(calculation.updates), key=itemgetter(0)):
        for position in positions:
            editor.store(position, calculation.updates[position], calculated=True)
        editor.release(sheet)
    for formula, area in calculation.areas.items():
        if area != formula.area:
            editor.resize(area)
    for formula in calculation.areas:
        if formula.unverified != (formula in calculation.to_flag):
            editor.formula(formula.area.top_left).set(
                "ca", "0" if formula.unverified else UNVERIFIED_FLAG
            )
    if inputs or calculation.updates:
        store_chart_points(document, {**inputs, **calculation.updates})
    if names is not None:
        document.book.values.update({**inputs, **calculation.updates})
        names |= _named(StaticContext(document.book))
    problems = sorted(calculation.problems.items())
    return Recalculation(
        editor.to_bytes(),
        [Problem(document.book.label(position), cause) for position, cause in problems],
        len(calculation.updates),
        edits.changes,
        edits.warnings,
    )


def named_values(data: bytes, name: str = "the workbook") -> dict[str, Grid]:
    """Read the saved values of a workbook's named ranges, without recalculating.

    `data` is the content of an .xlsx or .xlsm file, and `name` is what messages call it.

    Returns a list of rows for each name, with None for a blank cell. A name whose scope is one
    sheet is listed as Sheet!name, and also without the sheet if it is unique. A name that is not
    a range, or has more than a million cells, is left out. An unreadable file raises FileError.

    >>> import io, openpyxl
    >>> from openpyxl.workbook.defined_name import DefinedName
    >>> book, file = openpyxl.Workbook(), io.BytesIO()
    >>> book.active.append([1.9, 1.5])
    >>> book.defined_names["pipe"] = DefinedName("pipe", attr_text="Sheet!$A$1:$C$1")
    >>> book.save(file)
    >>> named_values(file.getvalue())
    {'pipe': [[1.9, 1.5, None]]}
    """
    return _named(StaticContext(XlsxFile(data, name, values_only=True).book))


def _named(context: StaticContext) -> dict[str, Grid]:
    return {
        label: context.load(area).rows()
        for label, area in named_areas(context).items()
        if area.height * area.width <= MAX_ARRAY_CELLS // 2  # not whole columns
    }

"""A schedule of mixed beam sections, with their properties and a drawing."""

from pathlib import PurePath

from xlrod.sections.schedule import Schedule
from xlrod.templates.kit import Book, Source
from xlrod.templates.sections import (
    fe_check,
    input_sheets,
    not_read,
    result_sheets,
    summary,
    wide_sheet,
)
from xlrod.templates.sections.about import ABOUT
from xlrod.templates.sections.calc import SectionsCalc
from xlrod.templates.sections.example import EXAMPLE

__all__ = ["build"]


def build(schedule: Schedule = EXAMPLE, *, finite_elements: bool = False) -> Book:
    book = Book("sections", "Beam sections", 2, metric=schedule.unit not in ("in", "ft"))
    front = book.sheet("Summary", summary.WIDTHS, symbols=True, landscape=True)
    inputs = input_sheets.write_schedule(book, schedule)
    stored = input_sheets.write_stored(book, schedule)
    cautions = [*schedule.cautions, *not_read.cautions(schedule)]
    listed = Source(PurePath(schedule.source).name, schedule.notes, cautions).write(book)
    wide = wide_sheet.new(book, schedule, stored is not None)
    typed = inputs.with_headings
    calc = SectionsCalc(book.calc_sheet(), typed, stored, listed, schedule.is_model, wide)
    input_sheets.write_status(inputs, calc)
    results = wide_sheet.write(wide, calc) if wide else result_sheets.write(book, schedule, calc)
    report = ["Summary", *results]
    if schedule.is_model:
        result_sheets.released_outcomes(schedule, calc)
    if finite_elements:
        report.append(fe_check.write(book, schedule, inputs, calc))
    summary.write(front, schedule, calc)
    calc.verdict.checks_sheet(book, 2 * schedule.is_model)
    if schedule.is_model or schedule.unsupported:
        not_read.write(book, schedule)
    calc.sheet.printed(
        *report,
        *["Not read"] * bool(schedule.unsupported),
        *["Source"] * bool(schedule.source),
        Checks=f"{calc.verdict.caution_count}>0",
    )
    book.about(ABOUT)
    book.order("Summary", "Schedule", *report[1:], "Checks")
    return book

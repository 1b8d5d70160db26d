"""The Not read sheet: the sections and records of a file that were left out."""

from xlrod.sections.schedule import Schedule
from xlrod.templates.kit import Book, Col
from xlrod.wording import counted, listed


def cautions(schedule: Schedule) -> list[str]:
    names = [section.name[:30] for section in schedule.unsupported]
    sentence = "The sheet Not read lists {} left out and not checked: {}."
    return [sentence.format(counted(len(names), "row"), listed(names, most=3))] * bool(names)


def write(book: Book, schedule: Schedule) -> None:
    longest = max((len(section.name) for section in schedule.unsupported), default=0)
    sheet = book.sheet("Not read", (max(24, min(longest, 64) + 4), 12, 12, 78), landscape=True)
    sheet.title("What was not read")
    left_out = schedule.unsupported
    sheet.heading("Sections that were left out")
    if left_out:
        cols = [
            Col("Name", name="unsupported", values=[s.name for s in left_out], left=True),
            Col("Record", values=[s.record for s in left_out], left=True),
            Col("Line", values=[s.line for s in left_out], number_format="0"),
            Col("Reason", values=[s.reason for s in left_out], left=True),
        ]
        sheet.table(cols, len(left_out))
    else:
        sheet.note("None.", style="text")
    if not schedule.is_model:
        return
    sheet.heading("Other records, which were skipped")
    kinds, counts = list(schedule.unread), list(schedule.unread.values())
    cols = [Col("Record", values=kinds, left=True), Col("Count", values=counts)]
    sheet.table(cols, len(kinds))

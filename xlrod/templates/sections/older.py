"""The schedule that a format-1 workbook holds, with its model's stored values."""

from collections.abc import Mapping
from pathlib import Path

from xlrod.functions.cells import Grid
from xlrod.options import as_label
from xlrod.readers.tables import read_pages
from xlrod.sections.profiles import INPUTS
from xlrod.sections.properties import STORED
from xlrod.sections.schedule import COMPUTED, Schedule, ScheduleEntry, UnsupportedSection
from xlrod.templates.sections.labels import SPARE_ROWS

SHEETS = ("Summary", "Schedule", "Properties", "Further", "Cautions", "Model check", "Not read")


def stored_schedule(values: Mapping[str, Grid], data: bytes, name: str) -> Schedule:
    """It has a row for each of the old ones, but for the spare rows that are blank."""
    pages = [page for page in read_pages(Path(name), data) if page.name.endswith("Model check")]
    stored = {
        row.cells[0]: {
            k: v for k, v in zip(STORED, row.cells[3:], strict=False) if type(v) is float
        }
        for page in pages
        for row in page.rows
        if row.text(2) == "Stored"
    }
    entries = []
    for at, ((label,), (profile,)) in enumerate(
        zip(values["section_name"], values["section_profile"], strict=True)
    ):
        cells = {key: values[f"section_{key.lower()}"][at][0] for key in INPUTS}
        inputs = {key: cell for key, cell in cells.items() if isinstance(cell, float)}
        own = stored.get(at + 1, {})
        entries.append(
            ScheduleEntry(as_label(label), as_label(profile), inputs, own, COMPUTED * bool(own))
        )
    for _ in range(SPARE_ROWS):
        if entries and entries[-1] == ScheduleEntry("", "", {}):
            entries.pop()
    reason = "The older workbook left it out; make a new workbook from the model to read it."
    left_out = [
        UnsupportedSection(str(one), "", 0, reason) for (one,) in values.get("unsupported", [])
    ]
    unit = as_label(values["dimension_unit"][0][0])
    return Schedule(entries, unit, name, is_model=bool(stored), unsupported=left_out)

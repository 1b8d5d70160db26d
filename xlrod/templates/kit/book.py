"""A workbook: its sheets, names, print set-up and About sheet, saved with calculated values."""

import datetime
import gc
import io
import zipfile
from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from xlrod import __version__, engine
from xlrod.functions.cells import Grid
from xlrod.templates.kit.calc_sheet import CalcSheet
from xlrod.templates.kit.cell_writer import ROW_POINTS
from xlrod.templates.kit.names import Names
from xlrod.templates.kit.sheet import Sheet
from xlrod.templates.kit.styles import named_styles

_EPOCH = datetime.datetime(2026, 1, 1)  # a fixed date, so that equal workbooks have equal bytes
_CURRENT_EXCEL_ENGINE = 191029


class Book:
    def __init__(
        self, template: str, title: str, format_version: int = 1, *, metric: bool = False
    ) -> None:
        """A `metric` workbook prints on A4, and any other on US Letter."""
        self.template, self.title, self.format_version = template, title, format_version
        self._paper = Worksheet.PAPERSIZE_A4 if metric else Worksheet.PAPERSIZE_LETTER
        self.workbook: Any = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        for style in named_styles():
            self.workbook.add_named_style(style)
        about = self.workbook.properties
        about.creator, about.title, about.created, about.modified = "xlrod", title, _EPOCH, _EPOCH
        # Excel must keep the stored values on opening, or readers without the add-in see #NAME?.
        self.workbook.calculation.fullCalcOnLoad = False
        self.workbook.calculation.calcId = _CURRENT_EXCEL_ENGINE
        self.names = Names(self.workbook)
        self._sheets: list[Sheet] = []

    def sheet(
        self,
        name: str,
        widths: Sequence[float],
        *,
        symbols: bool = False,
        landscape: bool = False,
        pages: int | None = None,
        pages_across: int = 1,
        hidden: bool = False,
    ) -> Sheet:
        """A locked sheet that prints the columns of `widths`, `pages` long and `pages_across` wide.

        A sheet of long working is `hidden`, which also keeps it out of the printed workbook.
        """
        worksheet = self.workbook.create_sheet(name)
        worksheet.sheet_state = "hidden" if hidden else "visible"
        worksheet.sheet_view.showGridLines = False
        worksheet.sheet_format.defaultRowHeight = ROW_POINTS
        worksheet.sheet_format.customHeight = True
        worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        worksheet.page_setup.orientation = "landscape" if landscape else "portrait"
        worksheet.page_setup.paperSize = self._paper
        worksheet.page_setup.fitToWidth, worksheet.page_setup.fitToHeight = pages_across, pages or 0
        worksheet.page_margins = PageMargins(0.4, 0.4, 0.6, 0.7, 0.3, 0.35)
        worksheet.oddFooter.left.text = self.title[:100].replace("&", "&&")
        worksheet.oddFooter.center.text = f"xlrod {__version__}"
        worksheet.oddFooter.right.text = "Page &P of &N"
        for part in (
            worksheet.oddFooter.left,
            worksheet.oddFooter.center,
            worksheet.oddFooter.right,
        ):
            part.size = 11
        lock = worksheet.protection
        lock.sheet, lock.formatColumns, lock.formatRows = True, False, False
        self._sheets.append(Sheet(worksheet, widths, self.names, symbols))
        return self._sheets[-1]

    def calc_sheet(self, name: str = "Calc") -> CalcSheet:
        return CalcSheet(self.sheet(name, (34, *[14] * 11), hidden=True))

    def order(self, *titles: str) -> None:
        """Put these sheets first."""
        for at, title in enumerate(titles):
            self.workbook.move_sheet(title, at - self.workbook.sheetnames.index(title))

    def about(self, topics: Mapping[str, Sequence[str]], *, standalone: bool = False) -> None:
        """The last sheet: purpose, method, conventions and limits, as paragraphs by heading."""
        sheet = self.sheet("About", (22, 14, 14, 52))
        sheet.title("About this workbook")
        for topic, paragraphs in topics.items():
            sheet.heading(topic)
            for paragraph in paragraphs:
                sheet.note(paragraph, style="text")
        sheet.heading("Using it")
        sheet.note(
            "Type only in the boxed cells. The rest is locked against accidental changes, with no "
            "password."
            + (
                ""
                if standalone
                else (
                    " To recalculate, install the add-in with 'xlrod install', or save the "
                    "file and run 'xlrod recalc' on it."
                )
            ),
            style="text",
        )
        if hidden := [s.title for s in self.workbook if s.sheet_state == "hidden"]:
            sheet.note(
                f"The working is on hidden sheets ({', '.join(hidden)}). To see them, right-click "
                "a sheet's tab and choose Unhide, or Show Sheet in LibreOffice.",
                style="text",
            )
        sheet.key()
        sheet.heading("Version")
        for name, label, value in (
            ("xlrod_template", "Template", self.template),
            ("xlrod_format", "Format version", self.format_version),
            ("xlrod_version", "Made with xlrod", __version__),
        ):
            sheet.put(sheet.at(sheet.row), label, "label")
            sheet.define(name, sheet.put(sheet.at(sheet.row, 2), value))
            sheet.row += 1

    def to_bytes(self) -> bytes:
        """The workbook with formulas but no values."""
        for sheet in self._sheets:
            # LibreOffice prints even a hidden sheet if it has a print area.
            if not sheet.worksheet.print_area and sheet.worksheet.sheet_state == "visible":
                sheet.worksheet.print_area = sheet.at(1, 1, sheet.last_row, len(sheet.widths)).local
        dated, undated = io.BytesIO(), io.BytesIO()
        ExcelWriter(self.workbook, zipfile.ZipFile(dated, "w")).save()
        with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
            for part in source.namelist():
                target.writestr(zipfile.ZipInfo(part), source.read(part), zipfile.ZIP_DEFLATED)
        return undated.getvalue()

    def calculate(
        self,
        name: str = "the workbook",
        changes: Mapping[str, str] | None = None,
        names: dict[str, Grid] | None = None,
    ) -> engine.Recalculation:
        """The finished file. The book cannot be used again, as its cells are most of the memory."""
        data = self.to_bytes()
        del self.workbook, self._sheets, self.names
        gc.collect()  # openpyxl's cells and sheets refer to each other
        return engine.recalculate(data, name, changes=changes, everything=True, names=names)

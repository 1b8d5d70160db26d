"""The self-test's sheets. It is the one workbook of ours that is stored without its results."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from xlrod import engine
from xlrod.functions.cells import Cell, CellError, Grid
from xlrod.hosts.conformance import ERROR_FORMULAS, ConformanceCase, cases
from xlrod.templates.kit import Area, Book, Col, Formula, Sheet, Value

NOT_RUN = "NOT RUN: nothing has been calculated yet. In Excel, press Enable Editing, then F9."
_BY_ERROR_TYPE = '"#NULL!","#DIV/0!","#VALUE!","#REF!","#NAME?","#NUM!","#N/A"'
_ABOUT = {
    "Purpose": [
        "Open this workbook to learn whether the xlrod add-in gives the right answers on this "
        "computer. It runs each function's example, and the rules for ranges, blanks, skipped "
        "arguments, numbers stored as text and errors."
    ],
    "Method": [
        "The file is stored with no results, and every check depends on the clock, so each is "
        "calculated afresh whenever the workbook is opened. The Cells sheet holds the ranges that "
        "the checks refer to; its errors are deliberate.",
        "If the result is FAIL, run 'xlrod doctor'. If that finds nothing, report the failed rows.",
    ],
}


class TestRow(NamedTuple):
    description: str
    function: str
    formula: str
    expected: Cell
    absolute_tolerance: float | None


class UncalculatedBook(Book):
    def calculate(
        self,
        name: str = "the workbook",
        changes: Mapping[str, str] | None = None,
        names: dict[str, Grid] | None = None,
    ) -> engine.Recalculation:
        """Store no result but NOT RUN, so that no preview can show a pass."""
        stored = io.BytesIO()
        with (
            zipfile.ZipFile(io.BytesIO(self.to_bytes())) as source,
            zipfile.ZipFile(stored, "w") as target,
        ):
            for part in source.infolist():
                xml = source.read(part)
                if part.filename == "xl/worksheets/sheet1.xml":
                    xml = re.sub(
                        rb'(<c r="A1"[^>]*)(><f>[^<]*</f>).*?</c>',
                        rb'\1 t="str"\2<v>%s</v></c>' % NOT_RUN.encode(),
                        xml,
                        count=1,
                    )
                target.writestr(part, xml)
        if names is not None:
            names |= engine.named_values(stored.getvalue())
        return engine.Recalculation(stored.getvalue(), [])


def build() -> Book:
    book = UncalculatedBook("self-test", "xlrod self-test")
    book.workbook.calculation.fullCalcOnLoad = True
    sheet = book.sheet("Self-test", (30, 24, 44, 44, 12, 10), landscape=True)
    checks = list(_test_rows(book.sheet("Cells", (12,) * 6, hidden=True)))
    sheet.verdict(
        '=IF(passed=checks,"PASS: all "&checks&" checks give the right answer on this computer.",'
        'IF(COUNTIF(answers,"#NAME~?")>0,'
        "\"FAIL: the add-in is missing or out of date. Run 'xlrod install', then 'xlrod doctor'.\","
        '"FAIL: "&(checks-passed)&" of "&checks&" checks give a wrong answer; see below."))'
    )
    sheet.row += 1
    sheet.result("checks", "Checks", "=ROWS(outcomes)", "")
    sheet.result("passed", "Passed", '=COUNTIF(outcomes,"PASS")', "")
    sheet.result("is_live", "Calculated on opening", "=NOW()>0", "", style="working")
    sheet.row += 1
    table = sheet.table(_columns(checks), len(checks), long=True)
    sheet.colour_verdicts(table["outcomes"])
    book.about(_ABOUT)
    return book


def _columns(checks: list[TestRow]) -> list[Col]:
    # Errors are shown as text, which is also how xlwings' Import Functions delivers them.
    answers = [
        Formula(f'=IF(is_live,IFERROR({call},CHOOSE(ERROR.TYPE({call}),{_BY_ERROR_TYPE})),"")')
        for call in (check.formula for check in checks)
    ]
    expected = [
        c.expected.code if isinstance(c.expected, CellError) else c.expected for c in checks
    ]
    is_right = (
        "IF(ISNUMBER({right}),"
        "IF(ISNUMBER({answers}),ABS({answers}-{right})<={within},FALSE),EXACT({answers},{right}))"
    )
    return [
        Col("Check", values=[c.description for c in checks], left=True),
        Col("Function", values=[c.function for c in checks], left=True),
        Col("Answer", name="answers", values=answers),
        Col("Expected", key="right", values=expected),
        Col(
            "Tolerance",
            key="within",
            values=[c.absolute_tolerance for c in checks],
            number_format="0E+00",
        ),
        Col("Outcome", name="outcomes", formula=f'=IF(IFERROR({is_right},FALSE),"PASS","FAIL")'),
    ]


def _test_rows(cells: Sheet) -> Iterator[TestRow]:
    """One for each cell of each answer on which all hosts agree."""
    agreed = [case for case in cases() if not case.host_results]
    for case in agreed:
        call = case.call_text(lambda grid: str(_place(cells, grid)))
        # A table's top-left cell is asked for outright, or Excel would spill the rest.
        for r, c, label in _result_cells(case):
            yield _test_row(case, label, f"INDEX({call},{r + 1},{c + 1})" if label else call, r, c)
    case = next(case for case in agreed if len(case.expected) > 1)
    call = case.call_text(lambda grid: str(_place(cells, grid)))
    filled = cells.array(cells.at(cells.row, 1, len(case.expected)), f"=IF(is_live,{call})")
    for r in range(filled.height):
        yield _test_row(case, f"Array formula [{r + 1}]", str(filled.part(r)), r, 0)


def _result_cells(case: ConformanceCase) -> Iterator[tuple[int, int, str]]:
    returns_array = case.returns_array  # this calls the function
    for r, row in enumerate(case.expected):
        for c in range(len(row)):
            yield r, c, f"{case.description} [{r + 1}, {c + 1}]" if returns_array else ""


def _test_row(case: ConformanceCase, label: str, formula: str, row: int, column: int) -> TestRow:
    expected = case.expected[row][column]
    absolute_tolerance = case.absolute_tolerance(expected) if isinstance(expected, float) else None
    return TestRow(label or case.description, case.function, formula, expected, absolute_tolerance)


def _place(cells: Sheet, grid: Grid) -> Area:
    area = cells.at(cells.row, 1, len(grid), len(grid[0]))
    for r, row in enumerate(grid):
        for c, cell in enumerate(row):
            cells.put(area.part(r, c), _stored(cell))
    cells.row += len(grid) + 1
    return area


def _stored(cell: Cell) -> Value:
    return Formula(f"={ERROR_FORMULAS[cell.code]}") if isinstance(cell, CellError) else cell

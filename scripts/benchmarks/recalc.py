"""xlrod recalc and xlrod eval, each timed as a whole command, from start to exit."""

import compileall
import io
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import openpyxl

import xlrod
from benchmarks import Comparison, best_time
from xlrod import engine
from xlrod.hosts.libreoffice import conversion, installation
from xlrod.hosts.libreoffice.office import require

# A formula to fill down, and the span of each of its inputs.
PIPES = "=PIPE_Z(A{0},B{0})", [(2, 4), (1, 1.9)]
COLUMNS = "=RC_RHOM(A{0},B{0},C{0})", [(0, 0.8), (0.05, 0.25), (0, 2)]
RUNNING = {
    "a running SUM": ("=SUM(A$1:A{0})", [(0, 1)]),
    "a cumulative SUMIF": ('=SUMIF(A$1:A{0},">0.5",B$1:B{0})', [(0, 1), (0, 1)]),
}


def filled_down(formula: str, spans: list[tuple[float, float]], rows: int) -> bytes:
    book, draw = openpyxl.Workbook(write_only=True), random.Random(1).uniform
    sheet = book.create_sheet()
    for row in range(1, rows + 1):
        sheet.append([*(round(draw(*span), 6) for span in spans), formula.format(row)])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def command_time(*words: object, repeats: int) -> float:
    command = [sys.executable, *map(str, words)]
    return best_time(lambda: subprocess.run(command, check=True, capture_output=True), repeats)


def recalc_time(data: bytes, folder: Path, repeats: int = 3) -> float:
    (folder / "in.xlsx").write_bytes(data)
    words = "-m", "xlrod", "recalc", folder / "in.xlsx", "-o", folder / "out.xlsx"
    return command_time(*words, repeats=repeats)


def libreoffice_time(data: bytes, folder: Path) -> float:
    """With the extension already installed, and the profile already made."""
    office = require("for this benchmark").isolated_in(folder)
    installation.add_extension(office)
    conversion.convert_with(office, filled_down(*PIPES, 1), "xlsx")
    start = time.perf_counter()
    saved = conversion.convert_with(office, data, "xlsx")
    seconds = time.perf_counter() - start
    last = list(openpyxl.load_workbook(io.BytesIO(saved), data_only=True).worksheets[0].values)[-1]
    assert isinstance(last[-1], float), "LibreOffice did not calculate our function"
    return seconds


def start_times() -> tuple[float, float]:
    """Taken in turns, so that a busy moment slows both alike."""
    commands = ("-m", "xlrod", "eval", "=PIPE_Z(1.9,1.5)"), ("-c", "import numpy")
    turns = [[command_time(*words, repeats=1) for words in commands] for _ in range(15)]
    ours, theirs = map(min, zip(*turns, strict=True))
    return ours, theirs


def measure() -> Iterator[Comparison]:
    compileall.compile_dir(Path(xlrod.__file__).parent, quiet=1)  # as pip does when it installs
    with tempfile.TemporaryDirectory() as name:
        folder, work = Path(name), "`xlrod recalc`, {:,} {} cells".format
        data = filled_down(*PIPES, 10_000)
        pipes, theirs = recalc_time(data, folder), libreoffice_time(data, folder)
        yield Comparison(work(10_000, "PIPE_Z"), pipes, "LibreOffice with our extension", theirs)
        columns = recalc_time(filled_down(*COLUMNS, 10_000), folder)
        yield Comparison(work(10_000, "RC_RHOM"), columns, "10,000 PIPE_Z cells", pipes)
        for function, kind, small in (("PIPE_Z", PIPES, pipes), ("RC_RHOM", COLUMNS, columns)):
            large = recalc_time(filled_down(*kind, 100_000), folder, repeats=2)
            yield Comparison(work(100_000, function), large, "10,000 of them", small)
    for name, kind in RUNNING.items():
        books = filled_down(*kind, 1000), filled_down(*kind, 10_000)
        short, long = (best_time(partial(engine.recalculate, book), 3) for book in books)
        yield Comparison(f"The engine, {name} over 10,000 rows", long, "1,000 rows", short)
    ours, theirs = start_times()
    yield Comparison("`xlrod eval`, from cold", ours, '`python -c "import numpy"`', theirs)

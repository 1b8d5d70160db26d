"""xlrod recalc and xlrod eval as a user runs them, and what happens to files when things fail."""

import errno
import json
import os
import struct
import subprocess
import sys

import pytest

from tests.engine.workbooks import SHEET, edited, parts, read, workbook, zipped
from xlrod import files, limits
from xlrod.cli.main import main

GOOD = workbook({"A1": 2, "B1": "=ROUND(PIPE_AREA(od,0),2)"}, {"od": "S!$A$1", "area": "S!$B$1"})
ENCRYPTED = files.OLE_SIGNATURE + "EncryptedPackage".encode("utf-16-le")
posix = pytest.mark.skipif(os.name != "posix", reason="needs resource limits and signals")


@pytest.fixture
def xlrod(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: (main(list(map(str, words))), *capsys.readouterr())


@pytest.fixture
def book(tmp_path):
    path = tmp_path / "book.xlsx"
    path.write_bytes(GOOD)
    return path


def in_a_process(setup, *words):
    code = f"import os, sys\n{setup}\nfrom xlrod.cli.main import main\nsys.exit(main())"
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, "-c", code, *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True, env=environment, check=False)


def test_in_place_and_to_another_file(xlrod, book):
    code, out, _ = xlrod("recalc", book, "-o", "new.xlsx", "--set", "od=4", "--json")
    assert (code, json.loads(out)[0]["values"], book.read_bytes()) == (
        0,
        {"od": 4, "area": 12.57},
        GOOD,
    )
    assert xlrod("recalc", "book.xlsx") == (0, "book.xlsx: 1 cell updated\n", "")
    assert read(book.read_bytes())["B1"] == 3.14


def test_an_error_is_listed_with_its_cell(xlrod, book):
    code, _, err = xlrod("recalc", "book.xlsx", "--set", "od=-1")
    assert code == 1
    assert err.startswith("book.xlsx: S!B1: #NUM! od is -1")


def test_cells_of_one_cause_share_a_line_and_a_wildcard_is_expanded(xlrod, book):
    book.write_bytes(workbook({"A1": "=C1", "B1": "=C1*2", "C1": "=PIPE_Z(1,)"}))
    assert xlrod("recalc", "*.xlsx")[2].splitlines() == [
        "book.xlsx: S!C1: #N/A id is blank, but is required.",
        "book.xlsx: S!A1, S!B1: #N/A The error comes from S!C1.",
    ]


def test_one_bad_file_does_not_stop_the_rest(xlrod, book):
    book.with_name("bad.xlsx").write_bytes(GOOD[:900])
    code, _, err = xlrod("recalc", "bad.xlsx", "gone.xlsx", book, "-o", "out")
    assert (code, len(err.splitlines())) == (1, 2)
    assert read((book.parent / "out/book.xlsx").read_bytes())["B1"] == 3.14
    assert xlrod("recalc", "bad.xlsx", "gone.xlsx")[0] == 2
    assert xlrod("recalc", "bad.xlsx", book, "-o", "one.xlsx")[0] == 2


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (GOOD[:-40], "truncated"),
        (ENCRYPTED, "password"),
        (files.OLE_SIGNATURE + bytes(500), "old .xls format"),
        (b"station,dimension\n", "not an .xlsx"),
        (zipped({"content.xml": b"<a/>"}), "not an .xlsx"),
        (edited(GOOD, "</sheetData>", ""), "not well-formed"),
        (edited(GOOD, "<v>2</v>", "<v>two</v>"), 'S!A1 holds "two"'),
        (edited(GOOD, "^", '<!DOCTYPE a [<!ENTITY b "2">]>'), "XML entities"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_left_alone_and_the_cause_named(xlrod, book, data, cause):
    book.write_bytes(data)
    code, _, err = xlrod("recalc", book)
    assert (code, book.read_bytes(), len(err.splitlines())) == (2, data, 1)
    assert cause in err


def test_an_entity_in_utf_16_is_not_expanded(xlrod, book):
    secret = book.with_name("secret.txt")
    secret.write_text("4")
    xml = parts(GOOD)[SHEET].decode().replace("<v>2</v>", "<v>&b;</v>")
    xml = f'<!DOCTYPE a [<!ENTITY b SYSTEM "{secret.as_uri()}">]>{xml}'
    book.write_bytes(zipped(parts(GOOD) | {SHEET: xml.encode("utf-16")}))
    assert "XML entities" in xlrod("recalc", book)[2]


def test_another_workbook_is_never_opened(xlrod, book):
    linked = book.with_name("linked.xlsx")
    linked.write_bytes(workbook({"A1": "='[book.xlsx]S'!A1"}))
    code, _, err = xlrod("recalc", linked)
    assert (code, read(linked.read_bytes())["A1"]) == (1, "#N/A")
    assert "links are never followed" in err


@pytest.mark.parametrize("lock", ["~$book.xlsx", ".~lock.book.xlsx#", None])
def test_an_open_or_read_only_file_is_rejected(xlrod, book, lock):
    book.with_name(lock).touch() if lock else book.chmod(0o444)
    code, _, err = xlrod("recalc", book)
    assert (code, book.read_bytes()) == (2, GOOD)
    assert ("is open in" if lock else "read-only") in err
    assert xlrod("recalc", book, "-o", "copy.xlsx")[0] == 0


def test_a_full_disk(xlrod, book, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    code, _, err = xlrod("recalc", book)
    assert (code, book.read_bytes(), list(book.parent.iterdir())) == (2, GOOD, [book])
    assert "the disk is full" in err


@posix
def test_a_write_that_is_cut_short_or_killed(book):
    run = in_a_process(
        "import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, (999, 999))", "recalc", book
    )
    assert (run.returncode, book.read_bytes(), list(book.parent.iterdir())) == (2, GOOD, [book])
    run = in_a_process("os.fsync = lambda _: os.kill(os.getpid(), 9)", "recalc", book)
    assert (run.returncode, book.read_bytes()) == (-9, GOOD)


def claiming_to_unpack_to(size):
    entry = GOOD.index(b"PK\1\2") + 24
    return GOOD[:entry] + struct.pack("<I", size) + GOOD[entry + 4 :]


@posix
@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda: claiming_to_unpack_to(limits.MAX_UNPACKED_BYTES + 1), 2),
        (lambda: edited(GOOD, "</row>", "<c/>" * (limits.MAX_CELLS + 1) + "</row>"), 2),
        (lambda: edited(GOOD, "</row>", "<a/>" * (9 * limits.MAX_CELLS) + "</row>"), 2),
        (lambda: workbook({"A1:XFD1048576": "=1"}), 2),
        (lambda: None, 2),
        (lambda: workbook({"A1": "=SUM(_xlfn.SEQUENCE(1000000,9000))"}), 1),
        (lambda: workbook({"A1": "=SUMPRODUCT(B:XFD*2)"}), 1),
        (lambda: workbook({"A1": "=SUM(PIPE_Z(B1:B9000,C1:XFD1))"}), 1),
        (lambda: workbook({"A1": "=loop"}, {"loop": "loop+loop"}), 1),
    ],
    ids=["unpacked", "cells", "tags", "block", "file", "array", "range", "call", "name"],
)
def test_limits_hold_under_a_limit_on_memory_and_time(book, make, code):
    if data := make():
        book.write_bytes(data)
    else:
        os.truncate(book, limits.MAX_FILE_BYTES + 1)
    caps = (
        "import resource\n"
        "resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))\n"
        "resource.setrlimit(resource.RLIMIT_CPU, (5, 5))"
    )
    run = in_a_process(caps, "recalc", book)
    assert run.returncode == code, run.stderr
    assert any(
        words in run.stderr for words in ("the limit of", "may give at most", "refers to itself")
    )


@pytest.mark.parametrize(
    ("formula", "code", "out", "err"),
    [
        ("=PIPE_AREA(2,0)", 0, "3.141592654\n", ""),
        ("round(pipe_area({2;4},{0,1}),1)", 0, "3.1\t2.4\n12.6\t11.8\n", ""),
        ("=1/0", 1, "#DIV/0!\n", "divides by zero"),
        ("=PIPE_AREA(2,)", 1, "#N/A\n", "id is blank"),
        ("=PIPE_ARAE(2,0)", 2, "", "did you mean PIPE_AREA"),
        ("=PIPE_AREA(2;0)", 2, "", "Put commas between arguments"),
        ("=PIPE_AREA(2,0", 2, "", "ends too soon"),
        ("=PIPE_AREA(A1,0)", 2, "", "no workbook"),
        ("=WIND_PRESSURE(80,arrl)", 2, "", "double quotes"),
    ],
)
def test_eval(xlrod, formula, code, out, err):
    result = xlrod("eval", formula)
    assert result[:2] == (code, out)
    assert err in result[2]


def test_eval_starts_without_the_heavy_libraries():
    check = "import atexit; atexit.register(lambda: print(sorted(sys.modules)))"
    loaded = in_a_process(check, "eval", "=PIPE_Z(1.9,1.5)").stdout
    assert "numpy" in loaded
    assert not [name for name in ("lxml", "formualizer", "openpyxl", "rich") if name in loaded]

import io
import random
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from tests.support import need
from xlrod.errors import FileError
from xlrod.readers.tables import find_header, read_pages

NAMES = {"case": ["Case", "Output Case"], "P": ["P"], "M": ["Mx"]}
CLEAN = "Case,P (kN),Mx (kN-m)\nVent é,1500.5,-20.25\nDead 2,-3,0.5\n"
EXPECTED = [("Vent é", 1500.5, -20.25), ("Dead 2", -3, 0.5)], {"case": "", "P": "kN", "M": "kN-m"}


def read(data):
    page = read_pages(Path("t.csv"), data if isinstance(data, bytes) else data.encode())[0]
    header = find_header(page, NAMES, ["P", "M"])
    if header is None:
        return None
    at = header.columns
    rows = [
        (row.text(at.get("case")), page.number(row, at["P"], "P"), page.number(row, at["M"], "Mx"))
        for row in header.data()
    ]
    return rows, header.units


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


HEADER = ["Case", "P (kN)", "Mx (kN-m)"]
SAVED = {
    **{e: CLEAN.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252")},
    "decomposed accents": CLEAN.replace("é", "e\u0301"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "grouped thousands": CLEAN.replace(",", ";").replace(".", ",").replace("1500", "1.500"),
    "quoted decimal commas": 'Case,P (kN),Mx (kN-m)\nVent é,"1500,5","-20,25"\nDead 2,-3,"0,5"',
    "stated separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "title and empty rows": "Tower A, 2024\n\n" + CLEAN.replace("\nDead", "\n,,\n \nDead"),
    "letter case": CLEAN.replace("Case", " OUTPUT_CASE ").replace("Mx", "mx"),
    "units after a space": CLEAN.replace("(", "").replace(")", ""),
    "units in a row": CLEAN.replace(" (kN),Mx (kN-m)", ",Mx\n,[kN],kN-m"),
    "header repeated": CLEAN.replace("\nDead", "\nCase,P (kN),Mx (kN-m)\nDead"),
    "spaces": 'Case  P (kN)  Mx (kN-m)\n"Vent é" 1500.5 -20.25\n"Dead 2" -3 0.5',
    "workbook": workbook(["Title"], [], HEADER, ["Vent é", 1500.5, "-20,25"], ["Dead 2", -3, 0.5]),
}


@pytest.mark.parametrize("form", SAVED)
def test_saved_form_equals_the_clean_file(form):
    assert read(SAVED[form]) == EXPECTED


@pytest.mark.parametrize("system", ["UTF-8", "cp1251"])
def test_other_scripts_are_decoded(monkeypatch, system):
    monkeypatch.setattr("locale.getencoding", lambda: system)
    name = "Постоянная нагрузка и ветер"
    assert read(CLEAN.replace("Vent é", name).encode("cp1251"))[0][0][0] == name


def test_a_library_that_will_not_load_is_not_blamed_on_the_file(monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    with pytest.raises(FileError, match="python_calamine"):
        read(SAVED["workbook"])


def test_headings_with_no_data_are_found():
    assert read("Output Case,P,Mx\n")[0] == []


def test_a_ranked_key_takes_its_first_spelling_wherever_it_stands():
    def header(text):
        return find_header(read_pages(Path("t.csv"), text.encode())[0], NAMES, ["P"], ["case"])

    assert header("Output Case,P,Case\na,1,b\n").columns == {"P": 1, "case": 2}
    assert header("Case,P,Output Case\na,1,b\n").superseded == {2: "case"}
    with pytest.raises(FileError, match='"Case" and "CASE" name the same column'):
        header("Case,P,Output Case,CASE\na,1,b,c\n")


def test_stray_quote_swallows_no_rows():
    with pytest.raises(FileError, match="line 2"):
        read('Case,P,Mx\n"a,1,2\nb,3,4\nc",5,6\n')


def with_doctype(data):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out, "w") as new:
        for name in old.namelist():
            entity = b'<!DOCTYPE a [<!ENTITY b "c">]>' * name.endswith("sheet1.xml")
            new.writestr(name, entity + old.read(name))
    return out.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("", "is empty"),
        (b"%PDF-1.4 1 2 3", "not text or a spreadsheet"),
        ('P;Mx\n"1,500";2\n', "line 2: .*could mean 1.500 or 1500"),
        ("P;Mx\n2.000;150\n", "line 2: .*write it as 2.0000 or 2000"),
        ("P,Mx\n1,5,2,5\n", "line 2: it has 4 fields"),
        ("P,Mx\n1,\n2,3\n", "line 2: Mx is blank"),
        ("P,Mx\n1,NaN\n2,3\n", 'line 2: Mx is "NaN"'),
        ("P,Mx,P\n1,2,3\n", "name the same column"),
        (workbook(HEADER, ["a", 1, "#DIV/0!"]), "row 2: .*#DIV/0!"),
        (workbook(HEADER, ["a", 1, "=B2*2"]), "row 2: .*formula with no stored value"),
        (workbook(HEADER)[:-300], "damaged or truncated"),
        (with_doctype(workbook(HEADER)), "document type"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "bytes",
)
def test_error_names_the_cause(data, cause):
    with pytest.raises(FileError, match=cause):
        read(data)


def test_damaged_bytes_are_read_or_refused():
    rng = random.Random(3)
    samples = [data if isinstance(data, bytes) else data.encode() for data in SAVED.values()]
    refused = 0
    for _ in range(1500):
        data = bytearray(rng.choice(samples))
        for _ in range(rng.randint(1, 4)):
            data[rng.randrange(len(data))] = rng.choice(b'\0",;\n\t.-9 \xff\xe9(')
        try:
            read(bytes(data))
        except FileError:
            refused += 1
    assert 100 < refused < 1400


@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_other_spreadsheet_formats(suffix, tmp_path):
    need(soffice := shutil.which("soffice"), "LibreOffice is needed to write these formats")
    (tmp_path / "t.xlsx").write_bytes(SAVED["workbook"])
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", suffix, "t.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=120)
    assert read((tmp_path / f"t.{suffix}").read_bytes()) == EXPECTED

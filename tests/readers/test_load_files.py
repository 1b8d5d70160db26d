"""Tables of loads, as analysis programs export them and as people save them."""

import json

import openpyxl
import pytest

from xlrod.concrete.loads import NEWTONS
from xlrod.errors import FileError
from xlrod.readers.loads import read_loads
from xlrod.readers.loads.model import Choices
from xlrod.readers.loads.units import NEWTON_METRES, moment_unit

STAAD_HEAD = "Beam\tL/C\tNode\tFx kN\tFy kN\tFz kN\tMx kNm\tMy kNm\tMz kNm\n"
STAAD_START, STAAD_END = "1\t7\t2\t90\t0\t0\t3\t4\t5\n", "\t\t8\t-80\t0\t0\t-3\t6\t7\n"
OUTPUT_HEAD = " ALL UNITS ARE -- {}\n MEMBER LOAD JT AXIAL SHEAR-Y SHEAR-Z TORSION MOM-Y MOM-Z\n"
OUTPUT_PAIR = " {} 7 2 10.00 0.00 0.00 0.00 1.00 2.00\n 8 -10.00 0.00 0.00 0.00-3.00-4.00\n"


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "loads.txt").write_bytes(text.encode(encoding))
    return read_loads(tmp_path / "loads.txt")


def test_each_export(shared_data):
    folder = shared_data / "concrete" / "exports"
    files = json.loads((folder / "expected.json").read_text())["files"]
    assert len(files) == 4
    for name, expected in files.items():
        table = read_loads(folder / name)
        assert table.force_unit == expected["units"]["force"]
        assert table.moment_unit == expected["units"]["moment"]
        for load, row in zip(table.loads, expected["loads"], strict=True):
            names = row.get("story", ""), row["member"], row["case"], row.get("step", "")
            assert (*load[:4], *load[5:8]) == (*names, row["P"], row["Mx"], row["My"])
            if "node" in row:
                assert load.place == f"{row['end']}, node {row['node']}"
            else:
                assert load.place == f"{row['station']:g} {expected['units']['station']}"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Case,P (kN),Mx (kN-m),My (kN-m)\nSüd,1200.5,-80,12\n", "utf-8-sig"),
        ("Block A\n\nCASE;MY;MX;P\n;kNm;kNm;kN\n\nSüd;12;-80;1200,5\n", "cp1252"),
        ("Name\tPu kN\tMux kN·m\tMuy N-m\r\nSüd\t1,200.5\t−80\t12000\r\n", "utf-16"),
    ],
)
def test_plain_table_however_it_is_saved(tmp_path, text, encoding):
    table = read(tmp_path, text, encoding)
    assert (table.force_unit, table.moment_unit) == ("kN", "kN-m")
    assert [(load.case, *load[5:8]) for load in table.loads] == [("Süd", 1200.5, -80, 12)]


def test_etabs_workbook_gives_its_sheet_of_columns(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["TABLE:  Program Control"])
    for kind, P in (("Beam", 1), ("Column", -50)):
        sheet = book.create_sheet(f"Element Forces - {kind}s")
        sheet.append(["Story", kind, "Load Case/Combo", "Station", "P", "M2", "M3"])
        sheet.append([None, None, None, "m", "tonf", "tonf-m", "tonf-m"])
        sheet.append(["L1", "C1", "EQ Max", 0, P, 2, 3])
    book.save(tmp_path / "etabs.xlsx")
    table = read_loads(tmp_path / "etabs.xlsx")
    assert [load[:8] for load in table.loads] == [("L1", "C1", "EQ", "Max", "0 m", 50, 3, 2)]
    assert table.moment_unit == "tonf-m"


ETABS_22 = (
    "Story,Column,Unique Name,Output Case,Case Type,Step Type,Step Number,Station,"
    "P,V2,V3,T,M2,M3,Element,Elem Station,Location\n"
    ",,,,,,,m,tonf,tonf,tonf,tonf-m,tonf-m,tonf-m,,m,\n"
    "L1,C1,7,U1,Combination,Max,,2.5,-200,6,2,1,4,15,7-2,0.5,\n"
)
PIERS = "Story,Pier,Output Case,Location,P,M2,M3\nL1,P1,U1,Top,-90,1,2\n"
STOREY_FORCES = "TABLE:  Story Forces\nStory,Output Case,Location,P,MX,MY\nL1,U1,Top,90,1,2\n"


def read_sheets(tmp_path, sheets):
    book = openpyxl.Workbook()
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(tmp_path / "etabs.xlsx")
    return read_loads(tmp_path / "etabs.xlsx")


def test_etabs_station_is_preferred_to_location(tmp_path):
    table = read(tmp_path, ETABS_22)
    assert [load[:8] for load in table.loads] == [("L1", "C1", "U1", "Max", "2.5 m", 200, 15, 4)]
    assert "tonf is the metric tonne-force" in table.notes[0]
    table = read(tmp_path, ETABS_22.replace("0.5,\n", "0.5,Before\n"))
    assert table.notes[-1].endswith('and "Location".')
    assert list(read(tmp_path, PIERS).loads) == [("L1", "P1", "U1", "", "Top", 90, 2, 1, "")]


def test_two_labels_of_one_kind_are_read_but_two_forces_are_not(tmp_path):
    table = read(tmp_path, "Element,Member,Node,End,Combo,Case,P,Mx,My\n7,C1,12,top,3,U1,9,1,2\n")
    assert [load[:8] for load in table.loads] == [("", "C1", "U1", "", "top", 9, 1, 2)]
    assert table.notes[-1].endswith("""left out: "Element", "Node" and "Combo".""")
    with pytest.raises(FileError, match='"P" and "Pu" name the same column'):
        read(tmp_path, "P,Pu,Mx,My\n9,12,1,2\n")


def test_other_sheets_of_forces_are_named_and_cannot_stop_the_columns(tmp_path):
    sheets = {
        "Element Forces - Beams": ETABS_22.replace("Column", "Beam").replace("-200", "?"),
        "Element Forces - Columns": ETABS_22,
        "Column Object Connectivity": "Unique Name,Story,Length\n7,L1,3\n",
        "Pier Forces": PIERS,
    }
    table = read_sheets(tmp_path, sheets)
    assert [load.member for load in table.loads] == ["C1"]
    assert table.other_sheets == ("Element Forces - Beams", "Pier Forces")
    assert "--sheet" in table.notes[-1]
    assert len(read_sheets(tmp_path, sheets | {"Design Forces - Columns": ETABS_22}).loads) == 2


def test_storey_totals_are_not_taken_for_a_member(tmp_path):
    with pytest.raises(FileError, match="no table of loads"):
        read(tmp_path, STOREY_FORCES)
    table = read_sheets(tmp_path, {"Story Forces": STOREY_FORCES, "Pier Forces": PIERS})
    assert [load.member for load in table.loads] == ["P1"]


def test_unit_sizes_against_nist_sp_811():
    forces = {"kN": 1e3, "N": 1, "MN": 1e6, "kgf": 9.80665, "tonf": 9806.65}
    assert pytest.approx(forces | {"kip": 4448.222, "lb": 4.448222}, rel=1e-6) == NEWTONS
    moments = {"lb-ft": 1.355818, "lb-in": 0.1129848, "kgf-cm": 0.0980665, "tonf-mm": 9.80665}
    assert {unit: NEWTON_METRES[unit] for unit in moments} == pytest.approx(moments, rel=1e-6)


def test_staad_output_whose_units_change(tmp_path):
    pages = [("KN METE (LOCAL )", 1), ("NEWT MMS", 2)]
    text = "".join(OUTPUT_HEAD.format(unit) + OUTPUT_PAIR.format(member) for unit, member in pages)
    forces = [force for load in read(tmp_path, text).loads for force in load[5:8]]
    assert forces == pytest.approx([10, -2, 1, 10, -4, 3, 0.01, -2e-6, 1e-6, 0.01, -4e-6, 3e-6])


def test_warnings(tmp_path):
    assert "read as a load" in read(tmp_path, "Case,P,Mx,My\nA,9,1,2\nTotal,9,1,2\n").notes[-1]
    text = "Frame,OutputCase,CaseType,P,M2,M3\n1,DEAD,LinStatic,-900,1,2\n"
    assert "unfactored" in read(tmp_path, text).input_error


def test_spellings_of_moments():
    spellings = ("kNm", "KN-M", "ft-kips", "Kip-in", "N·mm", "MNm", "k-ft", "kN", "kN/m")
    found = ["kN-m", "kN-m", "kip-ft", "kip-in", "N-mm", "MN-m", "kip-ft", None, None]
    assert list(map(moment_unit, spellings)) == found


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1,2,3\n4,5,6\n", "needs a header"),
        ("P,Mx,My\n1,2,3\n4,,6\n", "line 3: Mx is blank"),
        ("P,Mx,My\n1,2,3\n4,x,6\n", 'line 3: Mx is "x"'),
        ("P,Mx,My,Mz\n1,2,3,4\n", "--positive"),
        ("P (ton),Mx (kNm),My (kNm)\n1,2,3\n", 'unit of P .* is "ton"'),
        ("P (kN),Mx,My\n1,2,3\n", "Mx has no unit"),
        (STAAD_HEAD + STAAD_START, "needs two rows"),
        (STAAD_HEAD + STAAD_END + STAAD_START, "must be given"),
        (STAAD_HEAD + STAAD_START + STAAD_END + "1\t9" + STAAD_END[1:] + STAAD_END, "sorting"),
        (OUTPUT_HEAD.format("KN METE (GLOBAL)") + OUTPUT_PAIR.format(1), "global"),
        (OUTPUT_HEAD.format("KN METE") + OUTPUT_PAIR.format(1)[:25], "line 3"),
        (OUTPUT_HEAD.format("KN METE") + OUTPUT_PAIR.format(1).replace("10.00", "*****"), "line 3"),
        (OUTPUT_HEAD.format("KN METE"), "but no loads"),
    ],
)
def test_errors_name_the_cause(tmp_path, text, words):
    with pytest.raises(FileError, match=words):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("title", "units"),
    [
        ("Units: kN, m", ("kN", "kN-m")),
        ("All loads in kips and ft-kips", ("kip", "kip-ft")),
        ("Forces in kN and moments in kNm.", ("kN", "kN-m")),
        ("Unit 4, Mill Lane", ("", "")),
    ],
)
def test_units_in_a_title(tmp_path, title, units):
    table = read(tmp_path, f"{title}\nCase,P,Mx,My\nA,500,40,30\n")
    assert (table.force_unit, table.moment_unit) == units


def test_half_stated_units_in_a_title_are_refused(tmp_path):
    with pytest.raises(FileError, match="line 1: its units are not clear"):
        read(tmp_path, "Loads in kN\nCase,P,Mx,My\nA,500,40,30\n")


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (
            "Elem,Load,Part,Axial (kN),Torsion (kN*m),Moment-y (kN*m),Moment-z "
            "(kN*m)\n1,U,I[1],-2000,3,150,40",
            {},
        ),
        ('Combination,NEd (kN),"My,Ed (kNm)","Mz,Ed (kNm)"\nU,2000,150,40', {}),
        ("Label,Location,P,MMajor,MMinor,PMMCombo\n,,kN,kN-m,kN-m,\nC1,Top,2000,150,40,U", {}),
        (
            "Member,Result for,Load case,Load combination,Section at [m],N [kN],Mx "
            "[kNm],My [kNm],Mz [kNm]\nS,Load combination,,U,0,-2000,3,150,40\nS,Load "
            "case,G,,0,-9,0,1,1",
            {},
        ),
        ("Case,N,My,Mz\nU,-2000,150,40", {"positive": "tension"}),
        (
            "Case,Fz,Ma,Mb\nU,2000,150,40",
            {"positive": "compression", "columns": (("P", "Fz"), ("Mx", "Ma"), ("My", "Mb"))},
        ),
        ("Case,P,Mx,My\nV,1,1,1\nU,2000,150,40", {"cases": ("u",)}),
    ],
)
def test_other_programs_and_flags(tmp_path, text, flags):
    (file := tmp_path / "loads.csv").write_text(text)
    (load,) = read_loads(file, Choices(**flags)).loads
    assert (load.case, *load[5:8]) == ("U", 2000, 150, 40)


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("Case,N,My,Mz\nU,-2000,150,40", "--positive"),
        ("Case,P,Mx,My,Mx2,My2\nU,1,2,3,700,200", "--columns"),
        ("Case,P (kN),Mx (kN-m),My (kN-m),Other end (kN-m)\nU,1,2,3,700", "--columns"),
        ("Case,P,Mx,My,Mx bottom\nU,1,2,3,700", "--columns"),
    ],
)
def test_a_doubt_stops_and_names_its_flag(tmp_path, text, flag):
    (file := tmp_path / "loads.csv").write_text(text)
    with pytest.raises(FileError, match=flag):
        read_loads(file)


def test_both_ends_in_one_row_and_a_table_with_no_combination(tmp_path):
    (file := tmp_path / "loads.csv").write_text(
        "Case,P,Mx,My,Mx bottom,My bottom\nU,9,80,30,700,200"
    )
    assert [load[4:8] for load in read_loads(file).loads] == [
        ("Top", 9, 80, 30),
        ("Bottom", 9, 700, 200),
    ]
    file.write_text("Frame,OutputCase,CaseType,P,M2,M3\n1,Dead,LinStatic,-9,1,1")
    assert "--cases" in read_loads(file).input_error
    assert not read_loads(file, Choices(cases=("Dead",))).input_error


@pytest.mark.parametrize("separator", [";", "\t"])
def test_a_point_that_may_mark_thousands_is_not_taken_for_a_decimal(tmp_path, separator):
    def axial(*cells):
        path = tmp_path / "loads.txt"
        path.write_text(
            f"Case,P,Mx,My\nU1,{','.join(cells)}\n".replace(",", separator).replace("_", ",")
        )
        return read_loads(path).loads.P.tolist()

    with pytest.raises(FileError, match=r"line 2: P .*thousands mark"):
        axial("2.000", "150", "-40")
    assert axial("2.000", "150_5", "-40") == [2000]
    assert axial("2.000", "150.5", "-40") == [2]

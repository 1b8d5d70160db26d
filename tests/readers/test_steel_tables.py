"""Steel tables in the dialects in which they are published."""

import math

import pytest

from xlrod.cli.main import main
from xlrod.errors import FileError
from xlrod.readers.sections import read_sections
from xlrod.sections.schedule_check import check_rows

CORNERS = 4 - math.pi  # times r², what four fillets add or four rounded corners take away
TABLES = {
    "Name,Profile,OD (mm),Thk (mm),Wt\nBrace,pipe,100,5,11.7": 1492.26,
    "Name,Profile,OD (mm),t (mm),Wt (cm3)\nA,CHS,100,5,67": 1492.26,
    "Name,Profile,OD (mm),WT (mm)\nA,pipe,100 mm,5 mm": 1492.26,
    'Profile,"Outside diameter\nD\n[mm]","Wall thickness\nt\n[mm]"\nCHS 100 / 5,100,5': 1492.26,
    (
        "Hot-finished circular hollow sections\nDesignation,Mass (kg/m),t (mm)\n100 x 5.0,11.7,N/A"
    ): 1492.26,
    "shape,Ht,h,B,b,tnom,tdes\nHSS6X4X1/2,6,4.6,4,2.6,0.5,0.465": 24
    - 5.07 * 3.07
    - 3 * CORNERS * 0.465**2,
    "Type,Label,T_F,d,h,bf,tw,tf,T\nW,W10X20,F,10,8,5,0.2,0.4,7.5": 4 + 9.2 * 0.2,
    "Type,d,bf,tw,tf,kdes,d,bf,tw,tf,kdes\nW,10,5,0.2,0.4,0.7,254,127,5.1,10,18": 5.84
    + CORNERS * 0.09,
    "Name,Profile,D (mm),B (mm),t (mm),T (mm)\nA,I,300,160,6,10": 3200 + 280 * 6,
    "Designation,d,bf,tf,tw\n,mm,mm,mm,mm\n310UB40.4,300,160,10,6": 3200 + 280 * 6,
    "name,sec_type,d,b,t_f,t_w,r_1\n-,-,mm,mm,mm,mm,mm\n50BT7,BT,100,100,10,8,10": 1720
    + CORNERS * 50,
    "name,sec_type,d,b,t,r_o\n-,-,mm,mm,mm,mm\nA,RHS,100,50,4,8": 1136 - CORNERS * 48,
    "Section, h, b, tw, tf\nUB 420 x 170 x 57, 420, 170, 8, 12": 4080 + 396 * 8,
    "Name,Type,h,b,tw,tf\nA,T,100,100,8,10": 1000 + 90 * 8,
    "shape,d,b,t,H\nL4X4X1_2,4,4,0.5,0.63": 3.75,
    "Name,Type,h,b,tw,tf\nBeams\nA,I,100,100,8,10\nTotal,,100,100,8,10": 2640,
    "Name,Profile\nG1,HE200B": 6000 + 170 * 9 + CORNERS * 18**2,
    "Name,Type,h,b,tw,tf\nG1,HEB,200,200,9,15": 6000 + 170 * 9 + CORNERS * 18**2,
    "Name,Profile,h (mm),b (mm),t (mm),Process\nA,SHS,100,100,8,cold formed": 2944 - CORNERS * 256,
    "Name,Profile,h (mm),b (mm),t (mm)\nA hot,SHS,100,100,8": 2944 - CORNERS * 80,
    "Equal angles\nSize,Mass (kg/m),r1 (mm)\n100 x 10,15,12": 1900 + CORNERS * 36,
    "Universal beams\nSection designation,,Dimensions,,,,\n,,Depth of section,Width of section,"
    "Thickness,,Depth between fillets\n,,,,Web,Flange,\n,,mm,mm,mm,mm,mm\n"
    '1016 x 305,x 222,"1,020.0",350,18,30,868.1\nThis table was downloaded on 1/2/2020 from a '
    "maker's site": 21000 + 960 * 18,
    (
        "section,depth_mm,flange_width_mm,web_mm,flange_mm,flange_slope_deg\nISMB "
        "200,200,100,6,10,98"
    ): 3080,
}


def written(tmp_path, text, name="table.csv"):
    (tmp_path / name).write_text(text, "utf-8")
    return tmp_path / name


def checked(path):
    schedule = read_sections(path)
    return check_rows(schedule.entries, schedule.unit, 0)


@pytest.mark.parametrize("text", TABLES, ids=range(len(TABLES)))
def test_the_right_columns_are_taken(tmp_path, text):
    (row,) = checked(path := written(tmp_path, text))
    assert read_sections(path).unsupported == []
    assert row.values["AREA"] == pytest.approx(TABLES[text], rel=1e-5)


def test_the_shape_and_the_process_may_come_from_the_files_name(tmp_path):
    text = "Designation,h (mm),b (mm),t (mm)\n100 x 100 x 8,100,100,8"
    (row,) = checked(written(tmp_path, text, "ColdFormedSquareHollowSections.csv"))
    assert (row.entry.inputs["RO"], row.entry.inputs["RI"]) == (20, 12)
    for name in ("HotFinishedEllipticalHollowSections.csv", "sizes.csv"):
        with pytest.raises(FileError, match="shape is not known"):
            read_sections(written(tmp_path, text, name))


def test_a_members_mark_is_not_a_designation(tmp_path):
    with pytest.raises(FileError, match="shape is not known"):
        read_sections(written(tmp_path, "Name,h,b,tw,tf\nC12,200,200,9,15"))


@pytest.mark.parametrize(
    ("headings", "figures", "names"),
    [
        (
            ("A (cm2),Iy (cm4),iy (cm),Iz (cm4),Wpl_y (cm3),It (cm4),Iw (dm6)"),
            "53.8,8356,12.5,604,628,20.1,0.126",
            "AREA IY IZ WPY IX IW",
        ),
        ("A,Iy,iy,Iz", "53.8,8356,12.5,604", "AREA IY IZ"),
        (
            "Ag (mm2),Ix (10^6 mm4),Zx (10³ mm³),Sx (10³ mm³),Iy (10^6 mm4)",
            "5380,83.6,557,628,6.04",
            "AREA IY IZ WPY",
        ),
        ("area_cm2,ix_cm4,iy_cm4", "53.8,8356,604", "AREA IY IZ"),
    ],
)
def test_printed_properties_are_compared_under_any_axes_and_units(
    tmp_path, headings, figures, names
):
    text = (
        f"Section,h (mm),b (mm),tw (mm),tf (mm),r (mm),{headings}\nIPE "
        f"300,300,150,7.1,10.7,15,{figures}"
    )
    (row,) = checked(written(tmp_path, text))
    assert (row.outcome, list(row.entry.stored)) == ("agrees", names.split())
    assert row.difference.size < 0.015


@pytest.mark.parametrize(
    ("rows", "code", "words"),
    [
        ("G1,I,200,100,6,9,", 0, "PASS: "),
        ("G1,SHS,100,100,8,8,", 3, "taken as sharp"),
        ("G1,I,200,100,6,9,\nG2,2L,100,100,8,8,", 3, "not checked"),
        ("G1,I,200,100,6,9,\nG2,I,200,wide,8,8,", 3, '"wide"'),
        ("G1,I,200,100,6,9,29.81", 0, "1 in agreement"),  # 28.92 is 2.99% below it
        ("G1,I,200,100,6,9,29.83", 3, "printed properties differ"),
    ],
)
def test_the_verdict_is_green_only_when_nothing_is_lost(tmp_path, capsys, rows, code, words):
    table = written(tmp_path, f"Name,Type,h (mm),b (mm),tw (mm),tf (mm),A (cm2)\n{rows}")
    assert main(["new", "sections", str(table), "-o", str(tmp_path / "a.xlsx"), "--strict"]) == code
    assert words in capsys.readouterr().out


def test_a_genie_report_is_checked_against_its_printed_values(tmp_path):
    text = (
        "Name\tDescription\tArea [m^2]\tIx [m^4]\tIy [m^4]\n"
        "Leg\tBox Section, h=0.5, w=0.5, wt=0.02, ft=0.02\t0.0384\t0.00221184\t0.00147712\n"
        "Brace\tPipe Section: d=500 mm, t=20 mm\t0.04\t\t\n"
        "Odd\tI Section: h=0.5\t0.01\t\t\n"
    )
    path = written(tmp_path, text, "report.txt")
    assert [row.outcome for row in checked(path)] == ["agrees", "DIFFERS"]
    assert [one.name for one in read_sections(path).unsupported] == ["Odd"]

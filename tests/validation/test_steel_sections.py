"""Rolled and hollow sections against the figures of published steel tables."""

import pytest

from tests.validation.outside import published
from xlrod.sections import named
from xlrod.sections.properties import POWERS
from xlrod.sections.rows import row_section

FIELD = "Beam sections"

# In powers of cm.
ORANGE_BOOK = {
    "IPE 300": {"AREA": 53.8, "IY": 8356, "IZ": 604, "WPY": 628, "IX": 19.9, "IW": 126e3},
    "HE 100 B": {"AREA": 26.0, "IY": 450, "IZ": 167, "WPY": 104, "IX": 9.33, "IW": 3380},
    "HE 1000 M": {"AREA": 444, "IY": 722e3, "IZ": 18500, "WPY": 16600, "IX": 1710, "IW": 43e6},
    "UPN 300": {"AREA": 58.8, "IY": 8030, "IZ": 495, "WPY": 632, "WPZ": 130},
    "UPN 400": {"AREA": 91.5, "IY": 20400, "IZ": 846, "WZMIN": 102},
    "IPN 200": {"AREA": 33.4, "IY": 2140, "IZ": 117},
}
BLUE_BOOK = {
    "CHS 219.1x8": {"AREA": 53.1, "IY": 2960, "IX": 5919, "WXMIN": 540},
    "SHS 100x100x8 cold": {"AREA": 27.2, "IY": 366, "WPY": 91.1},
    "RHS 50x25x2 cold": {"AREA": 2.74, "IY": 8.38, "IZ": 2.81, "IX": 7.06, "WXMIN": 3.92},
    "RHS 140x80x10 cold": {"IY": 804, "WYMIN": 115},
    "RHS 500x300x16 hot": {"AREA": 243, "IY": 81800, "WPZ": 2800, "IX": 80300, "WXMIN": 4040},
}
BLUE_BOOK_ROWS = [
    (
        "channel",
        "HZ=430 BY=100 TY=11 TZ=19 RI=15",
        {"AREA": 82.1, "IZ": 722, "IX": 63, "IW": 219e3},
    ),
    (
        "t",
        "HZ=338.9 BT=253 TY=11.7 TT=16.2 RI=15.2",
        {"IY": 8980, "WPY": 643, "IX": 57.9, "IW": 2090},
    ),
    (
        "l",
        "HZ=200 BY=150 TY=18 TZ=18 RI=15 RO=7.5",
        {"AREA": 60.1, "I1": 2920, "I2": 623, "IX": 67.9},
    ),
]
# In powers of the inch.
AISC = {
    "HSS34X10X1": {"AREA": 76.2, "IY": 9600, "IZ": 1340, "WPY": 750, "IX": 4040, "WXMIN": 555},
    "HSS8X4X1/2": {"AREA": 9.74, "IY": 71.8},
    "HSS28.000X1.000": {"AREA": 79.1, "IY": 7250, "WPY": 682},
}


def picked(found, names):
    return [found[name] for name in names]


@pytest.mark.parametrize("name", ORANGE_BOOK)
@pytest.mark.outside("IPE, HE, UPN and IPN sections", "ArcelorMittal's tables")
def test_european_sections(name):
    printed = ORANGE_BOOK[name]
    assert picked(named(name, "cm"), printed) == published([*printed.values()], rel=0.01)


@pytest.mark.parametrize("name", BLUE_BOOK)
@pytest.mark.outside("Hollow sections", "SCI's Blue Book")
def test_hollow_sections(name):
    printed = BLUE_BOOK[name]
    assert picked(named(name, "cm"), printed) == published([*printed.values()], rel=0.005)


@pytest.mark.parametrize(("profile", "sizes", "printed"), BLUE_BOOK_ROWS)
@pytest.mark.outside("A channel, a tee and an angle", "SCI's Blue Book")
def test_channels_tees_and_angles(profile, sizes, printed):
    section = row_section(profile, {k: float(v) for k, v in (p.split("=") for p in sizes.split())})
    ours = [section[name] / 10 ** POWERS[name] for name in printed]
    assert ours == published([*printed.values()], rel=0.01)


@pytest.mark.parametrize("name", AISC)
@pytest.mark.outside("HSS sections", "AISC's Shapes Database")
def test_aisc_hollow_sections(name):
    assert picked(named(name, "in"), AISC[name]) == published([*AISC[name].values()], rel=0.005)

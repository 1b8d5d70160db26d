"""Sections by name. tests/validation has the published figures."""

import pytest

from xlrod.engine import evaluate_formula
from xlrod.errors import InputError
from xlrod.sections import named


@pytest.mark.parametrize(
    ("name", "same"),
    [
        ("hea-200", "HE 200 A"),
        ("SHS 100×8 hot finished", "100x100x8 SHS hot"),
        ("UNP200", "UPN 200"),
        ("HSS3-1/2X2X1/4", "hss 3.5 x 2 x .25"),
        ("CHS 219,1/8", "CHS 219.1x8"),
    ],
)
def test_the_usual_spellings(name, same):
    assert named(name) == named(same)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("RHS 140x80x10", '"hot" or "cold"'),
        ("IPE 310", "comes in 80, 100"),
        ("W14X90", "W14X90"),
        ("SHS 40x40x12 cold", "too thick"),
        ("SHS 100x80x5 hot", "must be an"),
    ],
)
def test_what_cannot_be_known_is_refused(name, words):
    with pytest.raises(InputError, match=words):
        named(name)


def test_in_a_cell():
    assert evaluate_formula('SECTION_NAMED("IPE 300","iy","cm")') == [[pytest.approx(8356, abs=1)]]
    assert "not given" in evaluate_formula('SECTION_NAMED("SHS 100x8 hot","IW")')[0][0].reason


def test_a_polygon_in_separate_parts():
    plates = '{0,0;200,0;200,16;0,16;"","";0,484;200,484;200,500;0,500}'
    found = evaluate_formula(f'SECTION_POLYGON({plates},{{"IY","WYMIN","WPY","PERIMETER"}})')
    iy = 2 * (200 * 16**3 / 12 + 3200 * 242**2)
    assert found == [pytest.approx([iy, iy / 250, 3200 * 484, 864])]

"""Consistent units, against pint."""

import pint
import pytest

from tests.support import sheet_call
from xlrod import units
from xlrod.errors import InputError
from xlrod.functions.registry import FUNCTIONS
from xlrod.sections import PROPERTIES
from xlrod.units import factors
from xlrod.units.systems import QUANTITIES
from xlrod.units.table import FORCE_AND_MASS_SPELLINGS, FORCES, LENGTH_SPELLINGS, LENGTHS, MASSES

PINT = pint.UnitRegistry()
IN_PINT = {"in": "inch", "t": "tonne", "tonnef": "force_metric_ton", "tonf": "force_long_ton"}


def unit(name):
    return PINT.Quantity(1, IN_PINT.get(name, name))


def test_true_gravity_is_the_default_and_adds_2_percent():
    assert sheet_call("UNITS_SYSTEM", "cm", "kgf", "E") == pytest.approx(2.1e7 / 9.80665)


@pytest.mark.parametrize("length", LENGTHS)
@pytest.mark.parametrize("other", FORCES | MASSES)
def test_every_system_and_quantity_against_pint(length, other):
    metre, second = unit(length), unit("s")
    force = unit(other) if other in FORCES else unit(other) * metre / second**2
    mass = force * second**2 / metre
    sizes = {
        "length": metre,
        "area": metre**2,
        "volume": metre**3,
        "force": force,
        "mass": mass,
        "moment": force * metre,
        "stress": force / metre**2,
        "density": mass / metre**3,
        "force_per_length": force / metre,
        "mass_per_length": mass / metre,
        "acceleration": metre / second**2,
        "angle": metre / metre,
        "ratio": metre / metre,
    }
    assert sizes.keys() == QUANTITIES.keys()
    for quantity, size in sizes.items():
        found = units.convert(1, quantity, f"{length} {other}", "m N")
        assert found == pytest.approx(size.to_base_units().magnitude, rel=1e-12, abs=0)


def test_each_property_converts_by_its_own_power_of_length():
    powers = {
        0: "ANGLE SFY",
        1: "SHCENY SHCENZ CY CZ RY RZ R1 R2 PNAY PNAZ PERIMETER",
        2: "AREA SHARY SHARZ",
        3: "WXMIN WYMIN WZMIN SY SZ WPY WPZ",
        4: "IX IY IZ IYZ I1 I2",
    }
    assert set(" ".join(powers.values()).split()) >= set(PROPERTIES)
    for power, names in powers.items():
        for name in names.split():
            assert sheet_call("UNITS_CONVERT", 2, name, "in", "mm") == pytest.approx(
                2 * 25.4**power
            )


@pytest.mark.parametrize("written", ["m kN", "M, KN", "kN-m", "metre;1000 N", "m 1e3 kg", "t m"])
def test_a_system_may_be_written_as_people_do(written):
    assert units.convert(1, "stress", written, "m N") == pytest.approx(1000)


@pytest.mark.parametrize(
    ("length", "given", "names"),
    [
        ("mm", "N", ["t", "N"]),
        ("m", "t", ["t", "kN"]),
        ("cm", "N", ["100 kg", "N"]),
        ("ft", "lbf", ["slug", "lbf"]),
        ("in", "lbf", ["386.0886 lb", "lbf"]),
    ],
)
def test_the_third_unit_is_named(length, given, names):
    assert sheet_call("UNITS_SYSTEM", length, given, [["mass_unit", "force_unit"]]) == [names]


@pytest.mark.parametrize(
    ("args", "reason"),
    [
        (("UNITS_SYSTEM", "m", "ton", "E"), 'unit is "ton"'),
        (("UNITS_SYSTEM", "m", "mn", "E"), "MN for meganewtons"),
        (("UNITS_SYSTEM", "m", "0 kg", "E"), "The number in unit is 0"),
        (("UNITS_SYSTEM", "ft", "kgf", "E", None, 32.2), "g is 32.2"),
        (("UNITS_CONVERT", 1, "stress", "mm", "m N"), "needs a unit of force or mass too"),
        (("UNITS_CONVERT", 1, "IY", "mm", "yard"), 'to is "yard"'),
        (("UNITS_CONVERT", 1, "speed", "mm", "m"), 'quantity is "speed"'),
    ],
)
def test_an_unknown_or_ambiguous_unit_is_an_error(args, reason):
    assert reason in sheet_call(*args).reason


@pytest.mark.parametrize("unit", ["bar", "cm4"])
def test_a_unit_in_place_of_a_system_is_explained(unit):
    with pytest.raises(InputError, match='MPa is "mm N"'):
        units.convert(355, "stress", unit, "in kip")


def test_meganewtons_are_among_the_units_offered():
    with pytest.raises(InputError, match='"MN"'):
        units.system("m", "ton")


@pytest.mark.parametrize(
    ("name", "source", "target"),
    [
        ("MM_PER_INCH", "inch", "mm"),
        ("INCHES_PER_FOOT", "ft", "inch"),
        ("METRES_PER_INCH", "inch", "m"),
        ("METRES_PER_FOOT", "ft", "m"),
        ("KG_PER_POUND", "lb", "kg"),
        ("OUNCES_PER_POUND", "lb", "oz"),
        ("GRAINS_PER_POUND", "lb", "grain"),
        ("STANDARD_GRAVITY", "standard_gravity", "m/s^2"),
        ("NEWTONS_PER_POUND", "lbf", "N"),
        ("PASCALS_PER_PSI", "psi", "Pa"),
        ("MPA_PER_KSI", "ksi", "MPa"),
        ("KMH_PER_MPH", "mph", "km/hour"),
        ("POUNDS_PER_LONG_TON", "long_ton", "lb"),
    ],
)
def test_each_conversion_factor_against_pint(name, source, target):
    assert getattr(factors, name) == pytest.approx(unit(source).m_as(target), rel=1e-12)


@pytest.mark.parametrize(("word", "name"), (LENGTH_SPELLINGS | FORCE_AND_MASS_SPELLINGS).items())
def test_each_spelling_names_the_unit_that_pint_takes_it_for(word, name):
    in_pint = {"lbm": "pound", "pound(f)": "force_pound", "ton(f)": "force_long_ton"}
    in_pint |= {"long_tonf": "force_long_ton", "metric_tonf": "force_metric_ton"}
    assert unit(in_pint.get(word, word)).m_as(unit(name).units) == pytest.approx(1, rel=1e-12)


def test_the_two_tons_are_told_apart_with_their_true_sizes():
    long, metric = (round(units.system("m", name).force) for name in ("tonf", "tonnef"))
    assert (long, metric) == (9964, 9807)
    explanation = "tonf is the long ton-force (9,964 N) and tonnef is the metric one (9,807 N)"
    assert explanation in sheet_call("UNITS_SYSTEM", "m", "ton", "E").reason
    assert explanation in FUNCTIONS["UNITS_SYSTEM"].argument_help(1)


def test_gravity_may_differ_from_row_to_row():
    names = sheet_call("UNITS_SYSTEM", "m", "kgf", "mass_unit", None, [10, 9.8, 9.69, 10.01])
    assert names[:2] == [["10 kg"], ["9.8 kg"]]
    assert [row[0].code for row in names[2:]] == ["#NUM!", "#NUM!"]


def test_the_imperial_steel_is_exactly_as_documented():
    steel = units.system("in", "lb").steel("imperial")
    assert steel["density"] == pytest.approx(0.284)
    assert units.system("in", "kip").steel("imperial")["E"] == pytest.approx(30_000)
    assert units.system("mm", "N").steel("imperial")["yield"] == pytest.approx(420)


def test_units_as_people_write_them():
    assert units.convert(355, "stress", "MPa", "ksi") == pytest.approx(355 / 6.894757)
    assert units.convert(1, 4, "cm4", "mm⁴") == pytest.approx(1e4)
    with pytest.raises(InputError):
        units.convert(1, 4, "cm3", "mm4")

"""The one table of units: each one's size in SI, and the ways in which people spell it."""

from xlrod.units.factors import (
    KG_PER_POUND,
    METRES_PER_FOOT,
    METRES_PER_INCH,
    NEWTONS_PER_POUND,
    POUNDS_PER_LONG_TON,
    STANDARD_GRAVITY,
)

LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": METRES_PER_FOOT, "in": METRES_PER_INCH}
MASSES = {
    "kg": 1.0,
    "t": 1000.0,
    "g": 0.001,
    "lb": KG_PER_POUND,
    "slug": NEWTONS_PER_POUND / METRES_PER_FOOT,
}
FORCES = {
    "N": 1.0,
    "kN": 1e3,
    "MN": 1e6,
    "mN": 1e-3,
    "kgf": STANDARD_GRAVITY,
    "tonnef": 1000 * STANDARD_GRAVITY,  # the metric ton-force, 9,807 N
    "lbf": NEWTONS_PER_POUND,
    "kip": 1000 * NEWTONS_PER_POUND,
    "tonf": POUNDS_PER_LONG_TON * NEWTONS_PER_POUND,  # the long ton-force, 9,964 N
    "poundal": KG_PER_POUND * METRES_PER_FOOT,
}

LENGTH_SPELLINGS = {"foot": "ft", "feet": "ft", "inch": "in", "inches": "in"} | {
    f"{prefix}{word}": f"{prefix[:1]}m"
    for prefix in ("", "centi", "milli")
    for word in ("metre", "metres", "meter", "meters")
}
FORCE_AND_MASS_SPELLINGS = {
    "tonne": "t",
    "lbs": "lb",
    "lbm": "lb",
    "newton": "N",
    "kips": "kip",
    "pdl": "poundal",
    "pound(f)": "lbf",
    "ton(f)": "tonf",
    "long_tonf": "tonf",
    "metric_tonf": "tonnef",
}

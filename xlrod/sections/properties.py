"""The names of the section properties, what they mean and how they scale."""

from typing import NamedTuple


class Property(NamedTuple):
    power: int  # of length; 0 is an angle in degrees
    meaning: str


GENIE = {
    "AREA": Property(2, "Area"),
    "IX": Property(4, "St Venant torsion constant"),
    "IY": Property(4, "Second moment of area about y"),
    "IZ": Property(4, "Second moment of area about z"),
    "IYZ": Property(4, "Product of inertia"),
    "WXMIN": Property(3, "Torsional section modulus"),
    "WYMIN": Property(3, "Minimum elastic section modulus about y"),
    "WZMIN": Property(3, "Minimum elastic section modulus about z"),
    "SHARY": Property(2, "Shear area along y"),
    "SHARZ": Property(2, "Shear area along z"),
    "SHCENY": Property(1, "Shear centre from centroid, y"),
    "SHCENZ": Property(1, "Shear centre from centroid, z"),
    "SY": Property(3, "First moment of area about y"),
    "SZ": Property(3, "First moment of area about z"),
    "CY": Property(1, "Centroid from bottom corner, y"),
    "CZ": Property(1, "Centroid from underside, z"),
}
DERIVED = {
    "I1": Property(4, "Major principal second moment"),
    "I2": Property(4, "Minor principal second moment"),
    "ANGLE": Property(0, "Major axis, from y towards z"),
    "RY": Property(1, "Radius of gyration about y"),
    "RZ": Property(1, "Radius of gyration about z"),
    "R1": Property(1, "Major radius of gyration"),
    "R2": Property(1, "Minor radius of gyration"),
    "WPY": Property(3, "Plastic section modulus about y"),
    "WPZ": Property(3, "Plastic section modulus about z"),
    "PNAY": Property(1, "Plastic neutral axis, as CY"),
    "PNAZ": Property(1, "Plastic neutral axis, as CZ"),
    "PERIMETER": Property(1, "Outer perimeter"),
}
PROPERTIES = GENIE | DERIVED

# These follow from how shear flows in the section, which its outline does not give directly.
SHEAR_FLOW = ("IX", "WXMIN", "SHARY", "SHARZ", "SHCENY", "SHCENZ")
GEOMETRIC = tuple(name for name in PROPERTIES if name not in SHEAR_FLOW)
STORED = tuple(name for name in GENIE if name not in ("CY", "CZ"))  # in a model file, in order
CAUTION = "CAUTION"
WARPING = "IW"  # only steel tables' formulae give it, so a GeniE profile has none
REPORTED = PROPERTIES | {WARPING: Property(6, "Warping constant")}
POWERS = {name: kind.power for name, kind in REPORTED.items()}

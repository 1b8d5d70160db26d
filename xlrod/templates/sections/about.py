"""The text of the About sheet."""

from xlrod.sections.profiles import PROFILES
from xlrod.sections.rows import INPUTS, display_name
from xlrod.units.systems import TONS

ABOUT = {
    "Purpose": [
        "This workbook gives the properties of beam sections, to check a model, a steel table or a "
        "hand calculation. PASS says that every row is a possible shape, and agrees "
        "with its file's "
        "own figures if there are any. It says nothing of strength."
    ],
    "Method": [
        'A row with no radii has the basis "GeniE". Its 16 properties follow DNV\'s "Section '
        'properties & consistent units", with the misprints corrected, and the further properties '
        "are exact for the outline with sharp corners.",
        'A row with radii or a flange slope has the basis "With radii". Its geometric '
        "properties are "
        "exact, and its torsion constant follows the formulae of steel tables. On either basis the "
        "warping constant IW follows those formulae too.",
        'The bases "Library" and "General" are figures that a model stores. They are shown as they '
        "are, and are not checked.",
    ],
    "Axes": [
        "x runs along the beam through the centroid, z is up and y is across. IY is the integral "
        "of z², IZ of y² and IYZ of yz. The shear centre is measured from the centroid. CY and CZ "
        "are measured from the -y end of the underside. An L has its flange at the bottom.",
    ],
    "Profiles": [
        *(
            f"{display_name(name)}: {p.title}, from {', '.join(p.dimensions)}."
            for name, p in PROFILES.items()
        ),
        "HSS: a box with AISC's corner radii and torsion constants. Give it the design wall.",
        "A designation such as IPE 300, HE200B, UPN 200, CHS 219.1x8, RHS 140x80x10 cold or "
        "HSS8X4X1/2 needs no dimensions.",
    ],
    "Inputs": [" ".join(f"{name}: {meaning}." for name, meaning in INPUTS.items())],
    "Limits": [
        "GeniE's figures are given even where they are unreliable, with a caution. Its torsion "
        "constant for an I can be 30% above the true one. Its WXMIN for a box with unequal walls, "
        "or for a double bottom, can be far on the unsafe side.",
        "The shear areas are I·t/S, for the shear stress at the centroid. Other programs give "
        "the area for shear stiffness; GeniE's can be 60% above that, or well below.",
        "Elastic and plastic section moduli are for bending about y or z. For an L or an "
        "unsymmetrical I those are not the principal axes, so the moduli hold only where the beam "
        "is restrained laterally.",
        "No real GeniE output confirms CY, CZ, a tapered bar, POSWEB = 1, the double bottom or "
        "the unsymmetrical I.",
        "The mass uses the density on the Summary sheet, not a model's materials.",
        f"Among the units of force, {TONS}.",
    ],
}

"""Spreadsheet functions over xlrod.sections."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np

from xlrod import sections
from xlrod.errors import InputError, MissingError, WrongTypeError
from xlrod.functions import arguments
from xlrod.functions.cells import CellError, Grid
from xlrod.functions.spec import Arg, Cells, Example, Function, Number, Table, Text
from xlrod.geometry.polygon import simple_polygon
from xlrod.options import read_options
from xlrod.sections.designations import NAMED
from xlrod.sections.polygon import is_apart
from xlrod.sections.profiles import PROFILES
from xlrod.sections.profiles.bar_box_pipe import CIRCLE_CHORDS
from xlrod.sections.properties import GENIE, GEOMETRIC
from xlrod.sections.rows import HSS, INPUTS, row_section
from xlrod.validation import Floats, Real, choose

OUTLINE_ROWS = CIRCLE_CHORDS + 1

_PROPERTY = Text(
    "property",
    "",
    f"{', '.join(sections.PROPERTIES)} or CAUTION. Omit it for a table of the first 16",
)
_UNIT = "length, length², length³ or length⁴"
_ROW = (
    Text("profile", "", "The kind of section", (*PROFILES, HSS)),
    Cells(
        "headings", "", "Names such as HZ, TY and SFY, or the radii RI and RO, in a row or a column"
    ),
    Cells("values", "length", "The value under each heading, blank where it has none"),
)
_Builder = Callable[..., sections.Section]
_Frozen = tuple[tuple[int, ...], bytes]


def _freeze(value: Any) -> _Frozen:
    return np.shape(value), np.asarray(value, dtype=float).tobytes()


def _thaw(frozen: _Frozen) -> Any:
    return np.frombuffer(frozen[1]).reshape(frozen[0])[()]


# A row of property names calls a kernel once for each name, on the same sections, so the sections
# are cached. The key is their dimensions, so no result depends on an earlier call.
@lru_cache(maxsize=2)
def _profile_section(build: _Builder, inputs: tuple[_Frozen, ...]) -> sections.Section:
    return build(*map(_thaw, inputs))


@lru_cache(maxsize=2)
def _polygon_section(rings: tuple[_Frozen, ...]) -> sections.Section | InputError:
    try:
        outline, *others = map(_thaw, rings)
        if not others:
            return sections.polygon(outline)
        outer = simple_polygon("The outline", outline)
        is_part = [
            ring.shape[1:] == (2,) and len(ring) > 2 and is_apart(outer, ring) for ring in others
        ]
        holes, parts = (
            [ring for ring, so in zip(others, is_part, strict=True) if so == kind]
            for kind in (False, True)
        )
        return sections.polygon(outline, holes, parts)
    except InputError as error:  # finding a crossing is the costly part
        return error.with_traceback(None)


def _get_property(section: sections.Section, property: str | None) -> Any:
    if property is None:
        raise MissingError("property has a blank among its names.")
    return section[property]


def _property_table(section: sections.Section, names: Iterable[str] = GENIE) -> Grid:
    rows: Grid = []
    for name in names:
        try:
            rows.append([name, section[name]])
        except InputError as error:
            rows.append([name, CellError.of(error)])
    return rows


def _profile_property(build: _Builder, property: str | None, *inputs: Real) -> Any:
    return _get_property(_profile_section(build, tuple(map(_freeze, inputs))), property)


def _profile_table(build: _Builder) -> tuple[str, Callable[..., Grid]]:
    return "property", lambda **inputs: _property_table(build(**inputs))


def _profile_args(profile: str) -> tuple[Arg, ...]:
    dimensions = (Number(name, "length", INPUTS[name]) for name in PROFILES[profile].dimensions)
    options = (Number(name, "-", INPUTS[name]) for name in PROFILES[profile].options)
    return *dimensions, _PROPERTY, *options


def bar_property(
    hz: Real, bb: Real, bt: Real, property: str | None = None, sfy: Real = 1, sfz: Real = 1
) -> Any:
    return _profile_property(sections.bar, property, hz, bb, bt, sfy, sfz)


def box_property(
    hz: Real, by: Real, tt: Real, ty: Real, tb: Real,
    property: str | None = None, sfy: Real = 1, sfz: Real = 1,
) -> Any:  # fmt: skip
    return _profile_property(sections.box, property, hz, by, tt, ty, tb, sfy, sfz)


def channel_property(
    hz: Real, by: Real, tz: Real, ty: Real,
    property: str | None = None, sfy: Real = 1, sfz: Real = 1, posweb: Real = -1,
) -> Any:  # fmt: skip
    return _profile_property(sections.channel, property, hz, by, tz, ty, sfy, sfz, posweb)


def double_bottom_property(
    hz: Real, ty: Real, tb: Real, tt: Real, by: Real,
    property: str | None = None, sfy: Real = 1, sfz: Real = 1,
) -> Any:  # fmt: skip
    return _profile_property(sections.double_bottom, property, hz, ty, tb, tt, by, sfy, sfz)


def i_property(
    hz: Real, bt: Real, tt: Real, ty: Real, bb: Real, tb: Real,
    property: str | None = None, sfy: Real = 1, sfz: Real = 1,
) -> Any:  # fmt: skip
    return _profile_property(sections.i_section, property, hz, bt, tt, ty, bb, tb, sfy, sfz)


def t_property(
    hz: Real,
    bt: Real,
    tt: Real,
    ty: Real,
    property: str | None = None,
    sfy: Real = 1,
    sfz: Real = 1,
) -> Any:
    return _profile_property(sections.t_section, property, hz, bt, tt, ty, sfy, sfz)


def l_property(
    hz: Real, ty: Real, by: Real, tz: Real,
    property: str | None = None, sfy: Real = 1, sfz: Real = 1, posweb: Real = -1,
) -> Any:  # fmt: skip
    return _profile_property(sections.l_section, property, hz, ty, by, tz, sfy, sfz, posweb)


def pipe_property(
    dy: Real, t: Real, property: str | None = None, sfy: Real = 1, sfz: Real = 1
) -> Any:
    return _profile_property(sections.pipe, property, dy, t, sfy, sfz)


def unsym_i_property(
    hz: Real, bt: Real, bta: Real, tt: Real, ty: Real, bb: Real, bba: Real, tb: Real,
    property: str | None = None, sfy: Real = 1, sfz: Real = 1,
) -> Any:  # fmt: skip
    return _profile_property(sections.unsym_i, property, hz, bt, bta, tt, ty, bb, bba, tb, sfy, sfz)


def _polygon(points: list[Floats]) -> sections.Section:
    section = _polygon_section(tuple(map(_freeze, points)))
    if isinstance(section, InputError):
        raise type(section)(str(section))
    return section


def polygon_property(points: list[Floats], property: str | None = None) -> Any:
    return _get_property(_polygon(points), property)


def _row(profile: str, headings: Grid, values: Grid) -> sections.Section:
    if (len(headings), len(headings[0])) != (len(values), len(values[0])):
        raise WrongTypeError(
            f"values is {len(values)} × {len(values[0])} cells, but must match headings, "
            f"which is {len(headings)} × {len(headings[0])}."
        )
    pairs = zip(chain(*headings), chain(*values), strict=True)
    cells = read_options("headings", pairs, INPUTS).items()
    return _row_section(profile, tuple((key, arguments.number(key, cell)) for key, cell in cells))


@lru_cache(maxsize=2)
def _row_section(profile: str, inputs: tuple[tuple[str, float], ...]) -> sections.Section:
    return row_section(profile, dict(inputs))


def row_property(profile: str, headings: Grid, values: Grid, property: str | None = None) -> Any:
    return _get_property(_row(profile, headings, values), property)


def named_property(designation: str, property: str | None = None, unit: str = "mm") -> float:
    if property is None:
        raise MissingError("property has a blank among its names.")
    found, name = sections.named(designation, unit), choose("property", property, NAMED)
    if name not in found:
        raise WrongTypeError(
            f"{name} is not given for {designation}, as steel tables do not give it."
        )
    return found[name]


def _named_table(designation: str, unit: str = "mm") -> Grid:
    return [[name, value] for name, value in sections.named(designation, unit).items()]


def outline(profile: str, headings: Grid, values: Grid) -> Floats:
    return outline_points(_row(profile, headings, values))


def outline_points(section: sections.Section) -> Floats:
    lines = []
    for ring in section.rings[0], section.rings[-1]:
        closed = np.minimum(np.arange(OUTLINE_ROWS), len(ring)) % len(ring)
        lines.append(ring[closed] - (section["CY"], section["CZ"]))
    return np.hstack(lines)


# The profiles' examples are GeniE's own output, in mm. The exceptions are the double bottom, from
# DNV's formula, and the unsymmetrical I, from integrating its outline.
ENTRIES = (
    Function(
        name="SECTION_BAR",
        kernel=bar_property,
        help="A section property of a solid bar, rectangular or tapered, by the formulae of "
        "DNV GeniE",
        args=_profile_args("bar"),
        unit=_UNIT,
        example=Example((200, 50, 50, "IX"), 7021256),
        table_without=_profile_table(sections.bar),
    ),
    Function(
        name="SECTION_BOX",
        kernel=box_property,
        help="A section property of a box, by the formulae of DNV GeniE",
        args=_profile_args("box"),
        unit=_UNIT,
        example=Example((400, 300, 20, 12, 30, "IY"), 601490377),
        table_without=_profile_table(sections.box),
    ),
    Function(
        name="SECTION_CHANNEL",
        kernel=channel_property,
        help="A section property of a channel, by the formulae of DNV GeniE",
        args=_profile_args("channel"),
        unit=_UNIT,
        example=Example((300, 100, 11, 7.1, "SHCENY"), -60.95321),
        table_without=_profile_table(sections.channel),
    ),
    Function(
        name="SECTION_DOUBLE_BOTTOM",
        kernel=double_bottom_property,
        help="A section property of a double bottom, by the formulae of DNV GeniE",
        args=_profile_args("double_bottom"),
        unit=_UNIT,
        example=Example((1500, 12, 16, 14, 800, "IX"), 1.344347e10),
        table_without=_profile_table(sections.double_bottom),
    ),
    Function(
        name="SECTION_I",
        kernel=i_property,
        help="A section property of an I, H or T, by the formulae of DNV GeniE",
        args=_profile_args("i"),
        unit=_UNIT,
        example=Example((300, 150, 10.7, 7.1, 150, 10.7, "WYMIN"), 533265.8),
        table_without=_profile_table(sections.i_section),
    ),
    Function(
        name="SECTION_L",
        kernel=l_property,
        help="A section property of an L, by the formulae of DNV GeniE",
        args=_profile_args("l"),
        unit=_UNIT,
        example=Example((200, 10, 100, 14, "IYZ"), -3594479),
        table_without=_profile_table(sections.l_section),
    ),
    Function(
        name="SECTION_PIPE",
        kernel=pipe_property,
        help="A section property of a pipe or round bar, by the formulae of DNV GeniE",
        args=_profile_args("pipe"),
        unit=_UNIT,
        example=Example((500, 20), [["AREA", 30159.29], ["IX", 1740191020]]),
        table_without=_profile_table(sections.pipe),
    ),
    Function(
        name="SECTION_T",
        kernel=t_property,
        help="A section property of a T, as DNV GeniE gives it for an I with no bottom flange",
        args=_profile_args("t"),
        unit=_UNIT,
        example=Example((800, 800, 200, 300, "SHARZ"), 163493),
        table_without=_profile_table(sections.t_section),
    ),
    Function(
        name="SECTION_UNSYM_I",
        kernel=unsym_i_property,
        help="A section property of an unsymmetrical I, by the formulae of DNV GeniE",
        args=_profile_args("unsym_i"),
        unit=_UNIT,
        example=Example((500, 200, 150, 16, 12, 300, 100, 20, "IZ"), 77406290),
        table_without=_profile_table(sections.unsym_i),
    ),
    Function(
        name="SECTION_NAMED",
        kernel=named_property,
        help=(
            "A property of a rolled or hollow steel section with its radii, as steel tables give it"
        ),
        args=(
            Text(
                "designation",
                "",
                'Such as "IPE 300", "HE200B", "CHS 219.1x8" or "RHS 140x80x10 cold"',
            ),
            Text(
                "property", "", "Such as AREA, IY, WPY, IX or IW. Omit it for a table of them all"
            ),
            Text("unit", "", "The unit of length of the result"),
        ),
        unit=_UNIT,
        example=Example(("CHS 500x20", "AREA"), 30159.29),
        table_without=("property", _named_table),
    ),
    Function(
        name="SECTION_POLYGON",
        kernel=polygon_property,
        help="A geometric property of any outline with holes",
        args=(
            Table(
                "points",
                "length",
                "Corners as columns y and z, in order, clockwise or counter-clockwise. "
                "Each hole or separate part follows the outline, after a blank row",
                parts=True,
            ),
            Text("property", "", f"{', '.join(GEOMETRIC)}. Omit it for a table of them all"),
        ),
        unit=_UNIT,
        example=Example(([[0, 0], [6, 0], [6, 10], [0, 10]], "WPY"), 150),
        table_without=("property", lambda points: _property_table(_polygon(points), GEOMETRIC)),
    ),
    Function(
        name="SECTION_PROPERTY",
        kernel=row_property,
        help="A section property for one row of a table of mixed profiles",
        args=(*_ROW, _PROPERTY),
        unit=_UNIT,
        example=Example(("pipe", [["DY", "T"]], [[500, 20]], "SHARZ"), 15097.09),
        table_without=("property", lambda **row: _property_table(_row(**row))),
    ),
    Function(
        name="SECTION_OUTLINE",
        kernel=outline,
        help=f"{OUTLINE_ROWS} points for an XY chart, from the centroid: y and z of the outline, "
        "then of the hole or the outline again. Spare rows repeat the last point",
        args=_ROW,
        unit="length",
        example=Example(("bar", [["HZ", "BB", "BT"]], [[10, 6, 6]]), [[-3, -5], [3, -5], [3, 5]]),
        returns="table",
    ),
)

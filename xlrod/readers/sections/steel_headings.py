"""The columns of a steel table, in which letter case and units decide what a heading means."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlrod.readers.tables import Page, Row, normalise_label
from xlrod.units.table import LENGTH_SPELLINGS, LENGTHS

# Each key with its spellings, in any letter case and without spaces or punctuation.
_TEXTS = {
    "name": "name section sectionname designation sectiondesignation fullsectiondesignation "
    "aiscmanuallabel label size",
    "profile": "profile type shape sectiontype sectype",
    "unit": "unit units",
    "process": "process manufacture finish",
}
_LENGTHS = {
    "height": "height depth depthofsection overalldepth lega",
    "width": "width widthofsection flangewidth breadth legb",
    "OD": "od diameter outsidediameter outerdiameter externaldiameter extdiameter",
    "tw": "tw web webthickness thicknessweb thicknessofweb",
    "tf": "tf flange flangethickness thicknessflange thicknessofflange",
    "wall": "thk thickness wall wallthickness",
    "r": "r r1 rootradius filletradius",
    "r2": "r2 toeradius",
    "ro": "ro rout outerradius outsideradius cornerradius",
    "ri": "ri rin innerradius insideradius",
    **{symbol: symbol.lower() for symbol in ("Ht", "bf", "tdes", "WT")},
    "k": "k kdes",
}
_OTHERS = {"slope": "slope flangeslope", "A": "area ag areaofsection crosssectionalarea"}
_WORDS = {w: key for key, words in (_TEXTS | _LENGTHS | _OTHERS).items() for w in words.split()}
_LETTERS = ("h", "H", "d", "D", "b", "B", "t", "T")
# Printed properties, with their powers of length. Here a lower-case i is a radius of gyration.
PRINTED = {"A": 2, "J": 4, "Cw": 6, "Iw": 6}
PRINTED |= {f"I{axis}": 4 for axis in ("", "x", "y", "z")}
PRINTED |= {f"Wp{axis}": 3 for axis in ("", "x", "y", "z")}
PRINTED |= {f"{letter}{axis}": 3 for letter in "ZS" for axis in "xy"}
_SYMBOLS = (
    (r"A", "A"), (r"J|I[tT]", "J"), (r"C[wW]", "Cw"), (r"I[wW]", "Iw"),
    (r"I([xyz]?)\1?", "I{}"), (r"(?:Wpl?|Zp)([xyz]?)\1?", "Wp{}"), (r"([ZS][xy])[xy]?", "{}"),
)  # fmt: skip
_PHRASES = (
    ("secondmoment|momentofinertia", "I{}"), ("plastic(section)?modulus", "Wp{}"),
    ("torsion(al)?(inertia)?constant", "J"), ("warpingconstant", "Iw"),
)  # fmt: skip
_NOT_OURS = re.compile(
    r"(?i)between|notch|ratio\b|shear|surface|detail|gyration|elastic|weight|mass"
)
_UNIT = re.compile(r"(?:[x×*] ?)?(?:10\^?(\d\d?) ?(?=\D+[2-6]$))?([a-z]+) ?\^?([2-6]?)")
_OTHER_UNIT = re.compile(r"(?i)(?:kg|lbs?|kn|m2|ft2)(?:[/_ ]?(?:m|ft|t))?|%|°|deg(?:rees)?")
_METRES = LENGTHS | {"dm": 0.1} | {word: LENGTHS[unit] for word, unit in LENGTH_SPELLINGS.items()}
_MAX_HEADER_ROWS = 7


class Unit(NamedTuple):
    word: str = ""  # a key of LENGTHS where it is one
    power: int = 0  # of length, and 0 for any other unit
    size: float = 1  # in powers of the metre


class Column(NamedTuple):
    at: int
    heading: str
    unit: Unit


class SteelHeader(NamedTuple):
    page: Page
    rows: list[Row]
    columns: dict[str, list[Column]]  # a table of mixed shapes may have several for one key
    first: int  # index in page.rows of the first row of data
    unread: list[str]

    @property
    def titles(self) -> list[str]:
        """The lines above the table, the nearest first."""
        above = self.page.rows[: self.first - len(self.rows)]
        return [" ".join(row.texts) for row in reversed(above)]


def steel_header(page: Page) -> SteelHeader | None:
    """The first rows that name sections or their dimensions in two columns or more."""
    for index, row in enumerate(page.rows[:200]):
        keys = {_meaning(text.split("\n"), "")[0] for text in row.texts if text} - {""}
        if not (keys & {"name", "profile"} or len(keys) > 1) or _has_numbers(row):
            continue
        rows = [row]
        for below in page.rows[index + 1 : index + _MAX_HEADER_ROWS]:
            if not _continues(row, below):
                break
            rows.append(below)
        columns, unread = _columns(rows)
        # A sheet that explains a table's headings lists them all, but has no figures.
        following = page.rows[index + len(rows) : index + len(rows) + 5]
        has_sections = not following or any(map(_has_sizes, following))
        if has_sections and len(columns.keys() - PRINTED.keys()) > 1:
            return SteelHeader(page, rows, columns, index + len(rows), unread)
    return None


def parse_unit(text: str) -> Unit | None:
    """A unit such as mm, cm⁴, 10^6 mm4 or kg/m."""
    plain = unicodedata.normalize("NFKC", text).strip("()[] ").lower()
    if (found := _UNIT.fullmatch(plain)) and found[2] in _METRES:
        power = int(found[3] or 1)
        size = 10 ** int(found[1] or 0) * _METRES[found[2]] ** power
        return Unit(LENGTH_SPELLINGS.get(found[2], found[2]), power, size)
    return Unit(plain) if _OTHER_UNIT.fullmatch(plain) else None


def _has_numbers(row: Row) -> bool:
    return any(re.match(r"[.,]?\d", text) and not parse_unit(text) for text in row.texts)


def _has_sizes(row: Row) -> bool:
    """Numbers, or a designation such as IPE 300."""
    return _has_numbers(row) or any(re.search(r"\d\d|\d[xX]", t) for t in row.texts if len(t) < 40)


def _continues(top: Row, row: Row) -> bool:
    """A further row of headings has no section in it, and is more than the title of a group."""
    naming = [
        at for at, text in enumerate(top.texts) if _WORDS.get(normalise_label(text)) in _TEXTS
    ]
    if _has_numbers(row) or row.cells == top.cells:
        return False
    names = [row.text(at).strip("-") for at in naming]
    if not any(names):
        return True
    return sum(bool(parse_unit(t) or _meaning([t], "")[0]) for t in row.texts if t) > 1 and not any(
        re.search(r"\d", name) for name in names
    )


def _columns(rows: Sequence[Row]) -> tuple[dict[str, list[Column]], list[str]]:
    columns: dict[str, list[Column]] = {}
    unread: list[str] = []
    groups = [""] * len(rows)
    for at in range(max(len(row.cells) for row in rows)):
        texts = [row.text(at) for row in rows]
        top = next((level for level, text in enumerate(texts) if text), None)
        if top is None:
            continue
        # A merged cell above leaves its text in the first of its columns.
        groups[top:] = texts[top:]
        pieces = [
            piece.strip() for text in texts for piece in text.split("\n") if piece.strip(" -")
        ]
        key, unit = _meaning(pieces, next(filter(None, reversed(groups[:top])), ""))
        heading = " ".join(" ".join(pieces).split())
        # AISC's database repeats all of its columns in metric units.
        if key not in _TEXTS and any(other.heading == heading for other in columns.get(key, ())):
            return columns, [f'all from the second "{heading}" onwards', *unread]
        if key:
            columns.setdefault(key, []).append(Column(at, heading, unit))
        else:
            unread.append(heading)
    return columns, unread


def _meaning(pieces: Sequence[str], group: str) -> tuple[str, Unit]:
    """A heading's key, or "". Its symbol counts before its words, and its unit must suit both."""
    parts = [part for piece in pieces for part in _parts(piece[:200])]
    units = [parse_unit(part) for part in parts]
    # A lone m among several parts is the symbol of a mass.
    unit = next((one for one in reversed(units[1:]) if one), Unit())
    names = [part for at, part in enumerate(parts) if not (at and units[at])]
    if not names or any(_NOT_OURS.search(name) for name in names):
        return "", unit
    for key in filter(None, _readings(names, group, unit)):
        power = PRINTED.get(key, 0 if key == "slope" else 1)
        if key in _TEXTS or not unit.word or unit.power == power:
            return key, unit
    return "", unit


def _parts(piece: str) -> list[str]:
    """ "Depth [h] (mm)" and "area_cm2" each hold several."""
    outside = re.sub(r"[(\[][^()\[\]]*[)\]]", "", piece).strip()
    parts = [outside, *re.findall(r"[(\[]([^()\[\]]*)[)\]]", piece)]
    suffixed = re.fullmatch(r"(.*[^\s_,])[\s_,]+(\S+?)", outside)
    if suffixed and not parse_unit(outside) and parse_unit(suffixed[2]):
        parts[:1] = suffixed.groups()
    return [part for part in parts if part]


def _readings(names: Sequence[str], group: str, unit: Unit) -> Iterator[str]:
    for name in reversed(names):
        symbol = re.sub(r"[\s_,.-]", "", name)
        if symbol in _LETTERS:
            yield symbol
        if unit.power > 2:  # the unit tells iy in cm⁴ from a radius of gyration
            symbol = symbol.capitalize()
        for pattern, key in _SYMBOLS:
            if found := re.fullmatch(pattern, symbol):
                yield key.format(*found.groups())
        if name != "T_F":  # AISC's flag for a footnote
            word = normalise_label(name)
            is_qualifier = word in ("web", "flange") and not unit.word
            yield (
                ""
                if is_qualifier and "thick" not in group.lower() + "".join(names).lower()
                else _WORDS.get(word, "")
            )
    words = normalise_label(" ".join(names))
    axis = re.search(r"([xyzuv])\1", words)
    for phrase, key in _PHRASES:
        if re.search(phrase, words) or (axis and re.search(phrase, normalise_label(group))):
            named = key.format(axis[1] if axis else "")
            yield named if named in PRINTED else ""

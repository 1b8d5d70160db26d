"""The rows of a steel table, as sections with their real shapes."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property

from xlrod.errors import FileError
from xlrod.readers.sections import steel_families, steel_radii
from xlrod.readers.sections.steel_families import Family
from xlrod.readers.sections.steel_headings import Column, SteelHeader
from xlrod.readers.sections.steel_printed import with_printed
from xlrod.readers.tables import TOTALS, Row
from xlrod.sections.rows import HSS, has_radii
from xlrod.sections.schedule import ScheduleEntry, UnsupportedSection
from xlrod.units.table import LENGTHS

BLANKS = ("", "-", "–", "—", "n/a")
_DEPTH, _WIDTH = "Ht h height D H d", "bf B b width"
_WALL = "tdes t wall T WT"
# For each shape, our dimensions and the columns that give them, the preferred one first.
_OPEN = {"HZ": _DEPTH, "TY": "tw t"}
_SOURCES = {
    "pipe": {"DY": "OD D d h height", "T": f"{_WALL} tw"},
    "box": {"HZ": _DEPTH, "BY": _WIDTH, "TY": f"tw {_WALL}", "TT TB": f"tf {_WALL}"},
    "i": _OPEN | {"BT BB": _WIDTH, "TT TB": "tf T"},
    "t": _OPEN | {"BT": _WIDTH, "TT": "tf T"},
    "channel": _OPEN | {"BY": _WIDTH, "TZ": "tf T"},
    # AISC prints a constant H for an angle.
    "l": {"HZ": "Ht h height D d H", "BY": _WIDTH, "TY": f"tw {_WALL}", "TZ": f"tf {_WALL}"},
    "double_bottom": {"HZ": _DEPTH, "BY": _WIDTH, "TY": "tw", "TT TB": "tf"},
    "bar": {"HZ": _DEPTH, "BT BB": _WIDTH},
}
_RADII = {"box": "ro r ri r2", **dict.fromkeys(("i", "t", "channel", "l"), "r r2 k")}
_LABELS = {
    "r": "the root or corner radius",
    "r2": "the toe radius",
    "ro": "the outer radius",
    "ri": "the inner radius",
    "k": "the depth to the fillet's end",
}
_LONGEST_NAME = 40  # a lone cell that is longer is a footnote
_Length = tuple[float, str]  # with its unit, or ""


class _LeftOutError(Exception):
    """Why a row is listed and not read."""


@dataclass
class SteelRows:
    """Each section comes with its unit. `taken` says which column gave what."""

    header: SteelHeader
    file_stem: str
    sections: list[tuple[ScheduleEntry, str]] = field(default_factory=list)
    left_out: list[UnsupportedSection] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)  # headings, totals and footnotes
    taken: dict[str, None] = field(default_factory=dict)
    compared: list[str] = field(default_factory=list)
    units: dict[str, None] = field(default_factory=dict)  # of the dimensions, with "" for none
    lacking_radii: list[ScheduleEntry] = field(default_factory=list)

    def read(self) -> None:
        page, repeats = self.header.page, [row.cells for row in self.header.rows]
        width, found, lacking, series = max(map(len, repeats)), [], [], ""
        for row in page.rows[self.header.first :]:
            if row.cells in repeats:
                continue
            if page.separator and any(row.cells[width:]):
                raise page.error(
                    row, f"it has {len(row.cells)} fields, but the header has {width}."
                )
            kind = self._text(row, "profile")
            name, series = self._name(row, series)
            name = name or (kind if re.search(r"\d", kind) else f"Row {row.number}")
            if _is_no_section(row, name, kind):
                self.skipped.append(row.number)
                continue
            try:
                family = self._family(row, name, kind)
                entry, unit = self._section(row, name, kind, family)
            except _LeftOutError as reason:
                self.left_out.append(
                    UnsupportedSection(name, kind or "row", row.number, str(reason))
                )
                continue
            found.append((row, entry, unit))
            is_sharp = self._text(row, "r") == "0" and family.shape != "box"
            lacking.append(
                family.has_radii and not is_sharp and not has_radii(entry.profile, entry.inputs)
            )
        entries, self.compared = with_printed(self.header, found)
        self.sections = [(entry, unit) for entry, (*_, unit) in zip(entries, found, strict=True)]
        self.lacking_radii = [entry for entry, lacks in zip(entries, lacking, strict=True) if lacks]

    @cached_property
    def _titles(self) -> list[str]:
        sheet = self.header.page.name.partition(", sheet ")[2]
        return [*self.header.titles, sheet, self.file_stem]

    @cached_property
    def _titled(self) -> tuple[Family | None, str]:
        """The family and the process that the table's titles give to all of its rows."""
        family = next(filter(None, map(steel_families.from_title, self._titles)), None)
        return family, next(filter(None, map(steel_families.process_in, self._titles)), "")

    def _filled(self, row: Row, key: str) -> list[Column]:
        columns = self.header.columns.get(key, ())
        return [column for column in columns if row.text(column.at).lower() not in BLANKS]

    def _text(self, row: Row, key: str) -> str:
        return next((row.text(column.at) for column in self._filled(row, key)), "")

    def _name(self, row: Row, series: str) -> tuple[str, str]:
        """A serial size may stand once above its masses, which follow it as "x 584"."""
        columns, own = self.header.columns.get("name", ()), self._text(row, "name")
        rest = row.text(columns[0].at + 1) if columns else ""
        if re.fullmatch(r"[x×] ?[\d.]+", rest):
            return f"{own or series} {rest}", own or series
        if not own and columns and re.match(r"\d.*[x×]", series) and self._text(row, "t"):
            return series, series
        return own, own

    def _family(self, row: Row, name: str, kind: str) -> Family:
        named = steel_families.from_name(name)
        family = steel_families.from_type(kind) if kind else named or self._titled[0]
        if (
            family
            and named
            and named.shape == family.shape
            and len(named.letters) >= len(family.letters)
        ):
            family = named
        if family and family.letters == "HSS" and self._text(row, "OD"):
            return Family("pipe", "HSS")
        if not family or family.shape not in _SOURCES:
            raise _LeftOutError("Its shape is not known, or is not supported.")
        return family

    def _length(self, row: Row, key: str) -> tuple[Column, _Length] | None:
        """The row's figure under `key`. Tables of mixed shapes fill what does not apply with 0."""
        found = [(c, self._number(row, c)) for c in self._filled(row, key)]
        found = [(column, length) for column, length in found if length[0]]
        if not found:
            return None
        (column, (value, unit)), *others = found
        for other, (second, its_unit) in others:
            if its_unit == unit and not math.isclose(second, value):
                raise _LeftOutError(f'Its "{column.heading}" and "{other.heading}" disagree.')
        return found[0]

    def _number(self, row: Row, column: Column) -> _Length:
        page, unit = self.header.page, column.unit.word or self._text(row, "unit").lower()
        own = re.fullmatch(r"(.*\d)\s*([a-z]+)", row.text(column.at))
        if own and own[2] in LENGTHS:
            row, column, unit = Row(row.number, (own[1],)), column._replace(at=0), own[2]
        if unit and unit not in LENGTHS:
            raise page.error(row, f'its unit is "{unit}", but must be {", ".join(LENGTHS)}.')
        try:
            return page.number(row, column.at, column.heading), unit
        except FileError as error:
            raise _LeftOutError(str(error).removeprefix(f"{page.where(row.number)}: ")) from None

    def _lengths(self, row: Row, sources: dict[str, str]) -> dict[str, _Length]:
        lengths: dict[str, _Length] = {}
        for names, keys in sources.items():
            # In AISC's tables h is the flat of the web, and d the depth.
            is_aisc = names == "HZ" and self._text(row, "bf") and self._text(row, "d")
            for key in ["d"] if is_aisc else keys.split():
                if found := self._length(row, key):
                    lengths |= dict.fromkeys(names.split(), found[1])
                    label = _LABELS.get(names) or " and ".join(names.split())
                    self.taken[f"{found[0].heading} as {label}"] = None
                    break
        return lengths

    def _section(self, row: Row, name: str, kind: str, family: Family) -> tuple[ScheduleEntry, str]:
        shape, texts = family.shape, (kind, name, f"{family.letters} {name}")
        lengths = self._lengths(row, _SOURCES[shape])
        known = steel_radii.designation_among(texts)
        if known and not lengths:
            lengths = {k: (v, known.unit) for k, v in known.inputs.items() if k in _names(shape)}
        elif family.letters == "SHS" and ("HZ" in lengths) != ("BY" in lengths):
            lengths["HZ"] = lengths["BY"] = lengths.get("HZ") or lengths["BY"]
        elif shape in ("box", "l", "pipe") and set(lengths) <= {"TY", "TT", "TB", "TZ", "T"}:
            lengths = _named_sizes(shape, name, lengths.get("TY", (0, ""))[0]) | lengths
        if missing := [key for key in _names(shape) if key not in lengths]:
            raise _LeftOutError(
                f"No column gives its {missing[0]}, and it is not in the catalogue."
            )
        lengths |= self._lengths(row, {key: key for key in _RADII.get(shape, "").split()})
        self.units |= dict.fromkeys(unit for _, unit in lengths.values())
        unit = next((unit for _, unit in lengths.values() if unit), "")
        given = {
            key: value
            if its in ("", unit)
            else float(f"{value * LENGTHS[its] / LENGTHS[unit]:.15g}")
            for key, (value, its) in lengths.items()
        }
        sizes = {key: given[key] for key in _names(shape)}
        if shape == "l" and "k" in given:  # AISC's d is the shorter leg, and its Ix is the greater
            sizes["BY"], sizes["HZ"] = sorted((sizes["BY"], sizes["HZ"]))
        mm = LENGTHS[unit] / LENGTHS["mm"] if unit else None
        radii: dict[str, float] = {}
        if shape == "box":
            stated = steel_families.process_in(f"{self._text(row, 'process')} {kind} {name}")
            radii |= steel_radii.hollow_radii(sizes["TY"], given, stated or self._titled[1], mm)
            if family.letters == "HSS" and not radii:
                shape = HSS
        elif shape in _RADII:
            radii |= steel_radii.open_radii(family, sizes, given | self._slope(row), mm)
        known = known or steel_radii.designation_among([f"{family.letters}{sizes.get('HZ', 0):g}"])
        if known and shape != HSS and self._text(row, "r") != "0":
            radii = {**steel_radii.catalogue_radii(known, sizes, unit), **radii}
        return ScheduleEntry(
            name, shape, sizes | {k: float(f"{v:.12g}") for k, v in radii.items()}
        ), unit

    def _slope(self, row: Row) -> dict[str, float]:
        """In percent. An angle may be measured from the web, as in 98°."""
        for column in self._filled(row, "slope"):
            value, _ = self._number(row, column._replace(unit=column.unit._replace(word="")))
            if column.unit.word != "%" and (column.unit.word or value >= 90):
                value = round(100 * math.tan(math.radians(value % 90)), 2)
            elif value and not column.unit.word:
                raise _LeftOutError(f'"{column.heading}" needs its unit, % or degrees.')
            self.taken[f"{column.heading} as SLOPE"] = None
            return {"slope": value}
        return {}


def _names(shape: str) -> list[str]:
    return " ".join(_SOURCES[shape]).split()


def _named_sizes(shape: str, name: str, wall: float) -> dict[str, _Length]:
    """A metric designation such as 200 x 100 x 10 gives its sizes in mm."""
    found = re.fullmatch(r"[A-Za-z _]*(\d+(?:\.\d+)?(?: *[x×] *\d+(?:\.\d+)?){1,2})\D*", name)
    sizes = [float(size) for size in re.split("[x×]", found[1])] if found else []
    if not sizes or sizes[0] < 15:  # such a size would be in inches
        return {}
    if shape != "pipe" and len(sizes) == 2 and wall in (0, sizes[1]):
        sizes.insert(0, sizes[0])  # L 100 x 10
    sizes += sizes[2:] * 2
    return {key: (size, "mm") for key, size in zip(_names(shape), sizes, strict=False)}


def _is_no_section(row: Row, name: str, kind: str) -> bool:
    filled = [text for text in row.texts if text]
    has_figures = any(re.search(r"\d", text) for text in filled)
    is_footnote = len(filled) == 1 and (len(filled[0]) > _LONGEST_NAME or not has_figures)
    return is_footnote or (not kind and (not has_figures or name.lower().rstrip(":") in TOTALS))

"""The beam sections of a GeniE concept model, exported as XML or saved as a .gnx archive."""

from typing import cast

from lxml import etree

from xlrod import files
from xlrod.errors import FileError, WrongTypeError
from xlrod.limits import MAX_SECTIONS
from xlrod.number_parsing import parse_number
from xlrod.sections.properties import STORED
from xlrod.sections.schedule import GENERAL, LIBRARY, Schedule, ScheduleEntry, UnsupportedSection
from xlrod.units.table import LENGTHS

_ROOT = "DNV_structure_concept_protocol"
_ONE_SIDED = {"HZ": "h", "BY": "b", "TY": "tw", "TZ": "tf"}
_LAYOUTS = {
    "i_section": ("i", {"HZ": "h", "BT": "b", "TT": "tf", "TY": "tw", "BB": "b", "TB": "tf"}),
    "channel_section": ("channel", _ONE_SIDED),
    "l_section": ("l", _ONE_SIDED),
    "box_section": ("box", {"HZ": "h", "BY": "b", "TT": "tftop", "TY": "tw", "TB": "tfbot"}),
    "pipe_section": ("pipe", {"DY": "od", "T": "th"}),
    "bar_section": ("bar", {"HZ": "h", "BB": "b", "BT": "b"}),
    "unsymmetrical_i_section": (
        "unsym_i",
        {
            "HZ": "h",
            "BT": "bftop",
            "BTA": "bftop1",
            "TT": "tftop",
            "TY": "tw",
            "BB": "bfbot",
            "BBA": "bfbot1",
            "TB": "tfbot",
        },
    ),
}


def read_model(data: bytes, name: str) -> Schedule:
    root = _root(data, name)
    entries, left_out = [], []
    for section in root.iterfind("model/structure_domain/properties/sections/section"):
        label, child = section.get("name", ""), next(iter(section), section)
        kind, line = str(child.tag), cast(int, child.sourceline)
        if kind not in _LAYOUTS and not (kind == "general_section" and child.get("area")):
            left_out.append(UnsupportedSection(label, kind, line, "This kind is not supported."))
            continue
        try:
            entries.append(_entry(label, kind, child))
        except WrongTypeError as error:
            raise FileError(f"{name}, line {line}: {error}") from None
    if not entries and not left_out:
        raise FileError(f"{name} is a GeniE model with no beam sections.")
    if len(entries) > MAX_SECTIONS:
        raise FileError(f"{name} has more than the limit of {MAX_SECTIONS:,} sections.")
    stated = next((units.get("length") for units in root.iterfind("model/units/model_units")), None)
    unit = stated if stated in LENGTHS else None
    note = f"The model gives its lengths in {unit}." if unit else "The model's unit is not known."
    return Schedule(entries, unit, name, [note], unsupported=left_out)


def _entry(label: str, kind: str, shape: etree._Element) -> ScheduleEntry:
    def numbers(element: etree._Element, attributes: dict[str, str]) -> dict[str, float]:
        return {key: parse_number(element.get(a, ""), a, ".") for key, a in attributes.items()}

    holder = next(iter(shape), shape)
    known = {name: name.lower() for name in (*STORED, "WPY", "WPZ") if holder.get(name.lower())}
    if kind not in _LAYOUTS:
        return ScheduleEntry(label, GENERAL, {}, numbers(holder, known), GENERAL)
    profile, attributes = _LAYOUTS[kind]
    optional = {"SFY": "sfy", "SFZ": "sfz", "RI": "fillet_radius"}
    inputs = numbers(shape, attributes | {key: a for key, a in optional.items() if shape.get(a)})
    if not inputs.get("RI"):
        inputs.pop("RI", None)
    if shape.get("general_properties_method", "computed") == "computed":
        return ScheduleEntry(label, profile, inputs)
    return ScheduleEntry(label, profile, inputs, numbers(holder, known), LIBRARY)


def _root(data: bytes, name: str) -> etree._Element:
    if data.startswith(files.ZIP_SIGNATURE):
        data = files.unpack(data, name).get("modelData.xml", b"")
    if _ROOT.encode() not in data[:4096] or b"<!DOCTYPE" in data[:4096]:
        raise FileError(f"{name} is not a GeniE concept model.")
    # GeniE declares ASCII even where a name has accents.
    for encoding in ("utf-8", "iso-8859-1"):
        parser = etree.XMLParser(
            encoding=encoding, resolve_entities=False, no_network=True, remove_comments=True
        )
        try:
            return etree.fromstring(data, parser)
        except etree.XMLSyntaxError as error:
            line = error.lineno
    raise FileError(
        f"{name}, line {line}: the XML is damaged or truncated; export the model again."
    )

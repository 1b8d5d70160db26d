"""The beam sections of a Sesam model, by DNV's "Sesam Input Interface File" (report 89-7012)."""

import io
import math
from collections import Counter
from collections.abc import Iterable

import numpy as np

from xlrod.errors import FileError
from xlrod.limits import MAX_SECTIONS
from xlrod.readers.sections.sesam_records import SesamRecord, records
from xlrod.sections.profiles import OPTIONS
from xlrod.sections.properties import STORED
from xlrod.sections.rolled import RADII
from xlrod.sections.schedule import (
    COMPUTED,
    GENERAL,
    LIBRARY,
    UNCONFIRMED,
    Schedule,
    ScheduleEntry,
    UnsupportedSection,
)
from xlrod.units.table import LENGTHS
from xlrod.wording import listed

# The fields after GEONO, which are not in the order of the functions' arguments.
_LAYOUTS = {
    "GBARM": ("bar", "HZ BT BB SFY SFZ"),
    "GBOX": ("box", "HZ TY TB TT BY SFY SFZ"),
    "GCHAN": ("channel", "HZ TY BY TZ SFY SFZ unused K"),
    "GDOBO": ("double_bottom", "HZ TY BY TT TB SFY SFZ"),
    "GIORH": ("i", "HZ TY BT TT BB TB SFY SFZ"),
    "GLSEC": ("l", "HZ TY BY TZ SFY SFZ K"),
    "GPIPE": ("pipe", "DI DY T SFY SFZ"),
    "GUSYI": ("unsym_i", "HZ TY BT BTA TT BB BBA TB SFY SFZ"),
    "GIORHR": ("i", "HZ TY BT TT BB TB SFY SFZ RI RB"),
    "GCHANR": ("channel", "HZ TY BY TZ SFY SFZ unused K RI"),
    "GLSECR": ("l", "HZ TY BY TZ SFY SFZ K RI"),
    "GTONP": ("i", "HZ TY BT TT BB TB SFY SFZ"),  # the plate is the bottom flange, within HZ
}
_NO_SHEAR = "No shear deformation"
_FROM_LIBRARY = 2  # as the field COMP of GBEAMG has it in DNV's own models
_RECORD_KINDS = {*_LAYOUTS, "GBEAMG", "TDSECT", "UNITS", "IDENT", "IEND"}
_MAX_NAMES = 40 * MAX_SECTIONS  # plate thicknesses are named as sections are

_Key = tuple[int, int]  # the superelement's place in the file, and GEONO
_Fields = list[float | None]
_SectionRecord = tuple[str, int, _Fields]  # a record's kind, line and fields after GEONO


class _UnsupportedError(Exception):
    """Why a section is listed and not read."""


def read_model(file: io.BufferedReader, name: str) -> Schedule:
    unread: Counter[str] = Counter()
    cautions: list[str] = []
    try:
        stream = records(file, name, _RECORD_KINDS, unread, cautions)
        groups, names, factors = _group_records(stream, name)
    except UnicodeError:
        raise FileError(f"{name} is damaged or truncated: it is not whole UTF-16.") from None
    if not groups:
        raise FileError(f"{name} is a Sesam model with no beam sections.")
    entries, unsupported = [], []
    several = len({part for part, _ in groups}) > 1
    for key, group in sorted(groups.items()):
        label = (names.get(key) or f"GEONO {key[1]}") + f" (part {key[0]})" * several
        try:
            entries.append(_entry(label, group))
        except _UnsupportedError as reason:
            kind, line, _ = max(group, key=lambda record: record[0] != "GBEAMG")
            unsupported.append(UnsupportedSection(label, kind, line, str(reason)))
    unit, notes = _unit(factors)
    if rigid := [entry.name for entry in entries if entry.remark == _NO_SHEAR]:
        notes.append(
            f"A shear area of 0 leaves out shear deformation for {listed(rigid, most=3)}, and is "
            "not compared."
        )
    return Schedule(
        entries, unit, name, notes, True, unsupported, dict(sorted(unread.items())), cautions
    )


def _group_records(
    stream: Iterable[SesamRecord], name: str
) -> tuple[dict[_Key, list[_SectionRecord]], dict[_Key, str], set[float | None]]:
    """Each section's records and name, and the length factors of the parts that have sections."""
    groups: dict[_Key, list[_SectionRecord]] = {}
    names: dict[_Key, str] = {}
    factors: dict[int, float | None] = {}
    part, count = 1, 0
    for record in stream:
        if record.kind == "IEND":  # files may be joined, and each numbers its sections afresh
            part += 1
        elif record.kind == "UNITS":
            first, _, factor, *_ = *record.numbers(), None, None, None
            if first is not None and first < 0:
                continue  # an entry in a results file's index
            factors[part] = factor if factors.get(part, factor) == factor else None
        elif record.kind == "TDSECT":
            _, number, code, *_ = *record.numbers(1), None, None, None
            if code and code >= 100 and len(record.lines) > 1:
                names[part, _geono(record, number)] = _text(record.lines[1][1])
        elif record.kind != "IDENT":
            number, *fields = record.numbers() or [None]
            key = part, _geono(record, number)
            groups.setdefault(key, []).append((record.kind, record.line, fields[:40]))
            count += 1
        too_many = len(groups) > MAX_SECTIONS or count > 3 * MAX_SECTIONS
        if too_many or len(names) + len(factors) > _MAX_NAMES:
            raise FileError(f"{name} has more than the limit of {MAX_SECTIONS:,} sections.")
    return groups, names, {factors.get(part) for part, _ in groups}


def _geono(record: SesamRecord, number: float | None) -> int:
    if number is None or not 1 <= number < 2**31 or number % 1:
        raise FileError(
            f"{record.file}, line {record.line}: the {record.kind} record's section number is "
            f"{'blank' if number is None else f'{number:g}'}, but must be a whole number from 1."
        )
    return int(number)


def _text(line: str) -> str:
    raw = line.strip()[:100].encode("utf-8", "surrogateescape")
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")


def _entry(name: str, group: list[_SectionRecord]) -> ScheduleEntry:
    profiles = [(kind, fields) for kind, _, fields in group if kind != "GBEAMG"]
    general = [fields for kind, _, fields in group if kind == "GBEAMG"]
    if len(profiles) > 1 or len(general) > 1:
        raise _UnsupportedError("More than one record defines it.")
    profile, inputs, origin = GENERAL, {}, GENERAL
    if profiles:
        kind, fields = profiles[0]
        profile, layout = _LAYOUTS[kind]
        inputs = _inputs(layout.split(), fields)
        origin = UNCONFIRMED if kind == "GTONP" else COMPUTED
    if not general:
        return ScheduleEntry(name, profile, inputs)
    computed, *values = general[0] or [None]
    if len(values) not in (1, 2) and (len(values) < len(STORED) or None in values[: len(STORED)]):
        raise _UnsupportedError("Its GBEAMG record is incomplete.")  # a truss's has one line
    stored = {key: value for key, value in zip(STORED, values, strict=False) if value is not None}
    if computed == _FROM_LIBRARY or not profiles:
        return ScheduleEntry(name, profile, inputs, stored, LIBRARY if profiles else GENERAL)
    remark = f"COMP {computed:g}: from a library?" if computed else ""
    for shear_area in ("SHARY", "SHARZ"):
        if stored.get(shear_area) == 0:
            del stored[shear_area]
            remark = remark or _NO_SHEAR
    return ScheduleEntry(name, profile, inputs, stored, origin, remark)


def _inputs(layout: list[str], fields: _Fields) -> dict[str, float]:
    if any(extra and extra % 1 for extra in fields[len(layout) :]):
        raise _UnsupportedError("It has further fields that are not counts of integration points.")
    inputs = {
        key: _shortest_decimal(v) for key, v in zip(layout, fields, strict=False) if v is not None
    }
    inputs.pop("unused", None)
    if "RB" in layout:
        top, bottom = inputs.pop("RI", 0), inputs.pop("RB", 0)
        inputs |= {"RI": top} | ({"RB": bottom} if bottom != top else {})
    if not (inputs.get("RI") or inputs.get("RB")):
        inputs.pop("RI", None)
    if "K" in layout:
        side = inputs.pop("K", 0)
        if side not in (0, 1):
            raise _UnsupportedError(f"Its K is {side:g}, but must be 0 or 1.")
        inputs["POSWEB"] = 2 * side - 1
    if layout[:3] == ["HZ", "BT", "BB"] and inputs.get("BT") and not inputs.get("BB"):
        inputs["BB"] = inputs["BT"]  # the specification lets BT alone be a bar's width
    if "DY" in inputs and "DI" in inputs:
        bore, diameter = inputs.pop("DI"), inputs["DY"]
        if not inputs.get("T"):
            inputs["T"] = float(f"{(diameter - bore) / 2:.12g}")
        elif bore and abs(diameter - 2 * inputs["T"] - bore) > 1e-5 * diameter:
            raise _UnsupportedError("Its DI, DY and T contradict each other.")
    for key in layout:
        if key not in (*inputs, *OPTIONS, *RADII, "unused", "K", "DI"):
            raise _UnsupportedError(f"Its record has no {key}.")
    return inputs


def _shortest_decimal(value: float) -> float:
    """0.3 for 3.00000012E-01, which is how single precision keeps it."""
    if abs(value) > 1e38:
        return value
    single = np.float32(value)
    return float(str(single)) if f"{float(single):.8e}" == f"{value:.8e}" else value


def _unit(factors: set[float | None]) -> tuple[str | None, list[str]]:
    if len(factors) > 1:
        return None, ["The model's parts do not all state the same unit of length."]
    if (factor := next(iter(factors))) is None:
        return None, ["The model has no UNITS record that gives its unit of length."]
    for unit, metres in LENGTHS.items():
        if math.isclose(factor, metres, rel_tol=1e-6):
            return unit, [f"The model's UNITS record gives its lengths in {unit}."]
    return None, [f"The model's UNITS record has a length factor of {factor:g}, which is unknown."]

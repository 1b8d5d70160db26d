"""Tables with the forces at one section in each row, or with the moments at both ends."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xlrod.concrete.loads import Loads
from xlrod.readers.loads import layouts
from xlrod.readers.loads.layouts import LABELS, Layout
from xlrod.readers.loads.model import Choices, LoadTable
from xlrod.readers.loads.units import moment_unit, stated_units
from xlrod.readers.tables import TOTALS, Header, Page, Row, find_header, normalise_label
from xlrod.wording import listed

_RANKED = (*LABELS, "name", "number")
_ENVELOPE = re.compile(r"(.*?)(?: (Max|Min)| ?\((max|min)\))", re.IGNORECASE | re.DOTALL)
_END_WORDS = {"Bottom": ("bottom", "bot", "base"), "Top": ("top",)}
_LIKE_A_MOMENT = re.compile(r"m(u|ed|om(ent)?)?([xyz23]|major|minor)")
_TORSION = ("t", "torsion", "torque", "tu", "ted", "mt")


def read_table(page: Page, choices: Choices) -> LoadTable | None:
    # ETABS's Story Forces has P, MX and MY too, but they are the totals of whole storeys.
    if normalise_label(page.rows[0].text(0)) == "tablestoryforces":
        return None
    known = [layouts.named_by_user(dict(choices.columns))] if choices.columns else layouts.LAYOUTS
    for layout in known:
        if header := _find(page, layout):
            return _table(header, layout, choices)
    return None


def _find(page: Page, layout: Layout) -> Header | None:
    """Each moment may also have a column for the bottom of the member, and one for its top."""
    headings = dict(layout.headings)
    for key in ("Mx", "My"):
        for end, words in _END_WORDS.items():
            pairs = [(moment, word) for moment in layout.headings[key] for word in words]
            headings[f"{key} {end}"] = tuple(s for m, w in pairs for s in (f"{m} {w}", f"{w} {m}"))
    others = [key for key in layout.required if key not in ("Mx", "My")]
    for suffix in ("", " Bottom", " Top"):
        required = [*others, f"Mx{suffix}", f"My{suffix}"]
        if header := find_header(page, headings, required, _RANKED):
            return header
    return None


def _table(header: Header, layout: Layout, choices: Choices) -> LoadTable:
    page, rows = header.page, list(header.data())
    positive = choices.positive or layout.positive
    axial = header.row.text(header.columns["P"])
    if positive is None:
        raise page.error(
            header.row,
            f'the table does not say whether "{axial}" is positive in compression or in tension; '
            "add --positive compression or --positive tension.",
        )
    labels, load_cases = _labels(header, rows, layout)
    forces = (at for key, at in header.columns.items() if key[:2] in ("P", "Mx", "My"))
    page.check_grouping(rows, {header.row.text(at): at for at in forces})
    P = (
        page.numbers(rows, header.columns["P"], axial) * (1 if positive == "compression" else -1)
        + 0.0
    )
    pairs = list(_moment_pairs(header))
    parts, units = [], None
    for end, x, y in pairs:
        force, moment, to_moment = stated_units(header, "P", x, y)
        Mx, My = (
            page.numbers(rows, header.columns[k], header.row.text(header.columns[k]))
            for k in (x, y)
        )
        place = {"place": [end] * len(rows)} if end else {}
        part = Loads.from_columns(**labels | place, P=P, Mx=Mx, My=My * to_moment)
        units = units or (force, moment)
        parts.append(part.converted((force, moment), units) if force else part)
    loads = Loads.joined(parts)
    loads = loads.take(np.arange(len(loads)).reshape(len(parts), -1).T.ravel())

    sign = "so P is the same" if positive == "compression" else "so P has the opposite sign"
    mapping = f'The file\'s "{axial}" is positive in {positive}, {sign}. {layout.axes}'
    if layout is layouts.PLAIN and positive == "compression":
        mapping = layouts.PLAIN_MAPPING
    if len(pairs) > 1:
        mapping += " End moments of the same sign are taken as single curvature."
    name = layout.name
    if layout is layouts.CSI:
        name = "ETABS export" if "storey" in header.columns else "SAP2000 export"
    assert units
    table = LoadTable(
        loads, *units, name, mapping, _notes(header, rows, choices, layout), load_cases
    )
    if len(loads) and loads.case[-1].lower() in TOTALS:
        return replace(
            table, notes=[*table.notes, f'The last row, "{loads.case[-1]}", was read as a load.']
        )
    return table


def _moment_pairs(header: Header) -> Iterator[tuple[str, str, str]]:
    """The end, and the keys of its two moments. Beside one end's, plain moments are the other's."""
    suffixes = [s for s in ("", " Bottom", " Top") if {f"Mx{s}", f"My{s}"} & header.columns.keys()]
    for suffix in suffixes:
        if not {f"Mx{suffix}", f"My{suffix}"} <= header.columns.keys():
            where = f"the{suffix.lower()}" if suffix else "the section"
            raise header.page.error(
                header.row,
                f"it has only one of the two moments at {where}; add the other, or choose "
                "with --columns.",
            )
        other = next((end for end in _END_WORDS if f" {end}" not in suffixes), "Middle")
        yield suffix.strip() or other * (len(suffixes) > 1), f"Mx{suffix}", f"My{suffix}"


def _labels(
    header: Header, rows: list[Row], layout: Layout
) -> tuple[dict[str, list[str]], frozenset[str]]:
    """Each label's column, and the cases that the table says are not combinations."""
    text = {key: column_texts(rows, header.columns.get(key)) for key in (*_RANKED, "type")}
    cases = [case or name for case, name in zip(text["case"], text["name"], strict=True)]
    if "member" not in header.columns:
        text["member"] = text["unique_name"]
    steps = text["step"]
    if "step" not in header.columns and layout.positive == "tension":
        # MIDAS, and ETABS before version 18, put Max and Min after the combination's name.
        found = {case: _ENVELOPE.fullmatch(case) for case in set(cases)}
        steps = [(m[2] or m[3]) if (m := found[case]) else "" for case in cases]
        cases = [m[1] if (m := found[case]) else case for case in cases]
    named = {
        (step, number): step.capitalize()
        if step.lower() in ("max", "min")
        else f"{step} {number}".strip()
        for step, number in set(zip(steps, text["number"], strict=True))
    }
    text["case"], text["step"] = (
        cases,
        [named[pair] for pair in zip(steps, text["number"], strict=True)],
    )
    unit = header.units.get("place", "")
    places = {place: f"{place} {unit}".strip() if place else "" for place in set(text["place"])}
    text["place"] = [places[place] for place in text["place"]]
    kinds = set(zip(cases, text["type"], strict=True))
    load_cases = frozenset(case for case, kind in kinds if kind and "comb" not in kind.lower())
    return {key: text[key] for key in LABELS}, load_cases


def column_texts(rows: list[Row], column: int | None) -> list[str]:
    if column is None:
        return [""] * len(rows)
    shared: dict[str, str] = {}
    return [shared.setdefault(text, text) for text in (row.text(column) for row in rows)]


def _notes(header: Header, rows: list[Row], choices: Choices, layout: Layout) -> list[str]:
    """Name the columns that were taken and left out, and stop at moments that would be lost."""
    unused = [
        at
        for at, title in enumerate(header.row.texts)
        if title and at not in header.columns.values() and any(row.text(at) for row in rows)
    ]
    units = header.page.rows[header.first - 1]
    for at in () if choices.columns else unused:
        title = header.row.text(at)
        if layout is not layouts.SAF and _is_bending_moment(title, units.text(at)):
            raise header.page.error(
                header.row,
                f'"{title}" looks like a bending moment that would be left out; choose the columns '
                "to check with --columns P=...,Mx=...,My=... and --positive.",
            )
    taken = (
        f'"{header.row.text(at)}" as {key.replace("_", " ")}' for key, at in header.columns.items()
    )
    notes = [f"Took {listed(taken)}."]
    if unused:
        titles = (f'"{header.row.text(at)}"' for at in unused)
        notes.append(f"Columns that were left out: {listed(titles, most=12)}.")
    return notes


def _is_bending_moment(title: str, unit_below: str) -> bool:
    name, _, unit = title.replace("[", "(").partition("(")
    start, _, last = name.strip().rpartition(" ")
    if not unit and start and moment_unit(last):
        name, unit = start, last
    word = normalise_label(name)
    has_unit = moment_unit(unit.strip(")] ") or unit_below) is not None
    return word not in _TORSION and (has_unit or _LIKE_A_MOMENT.match(word) is not None)

"""Every row of a schedule: its properties, how they compare with its file's, and the verdict."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from xlrod.assessment import Assessment, Check
from xlrod.errors import InputError, MissingError
from xlrod.sections import comparison
from xlrod.sections.comparison import Difference
from xlrod.sections.designations import find_designation
from xlrod.sections.rolled import Inputs
from xlrod.sections.rows import (
    ValidRow,
    calculate,
    known_properties,
    standard_profile,
    valid_row,
)
from xlrod.sections.schedule import COMPUTED, GENERAL, LIBRARY, PRINTED, ScheduleEntry
from xlrod.sections.section import Section
from xlrod.wording import counted, listed

SHARP, ROUNDED = "GeniE", "With radii"  # the two kinds of figure that we calculate
AGREES, DIFFERS, NOT_CALCULATED = "agrees", "DIFFERS", "not calculated"
WITHOUT_FILLETS, UNCHECKED = "agrees without fillets", "not checked"
_STAND_IN = {
    LIBRARY: "These are the figures that the model takes from a library, and they are not checked.",
    GENERAL: "These are the figures that the model stores. With no shape, they cannot be checked.",
}


@dataclass(frozen=True)
class RowResult:
    """`values` are what is reported, and `ours` what the dimensions give. Both are empty for a row
    that has a `problem`."""

    entry: ScheduleEntry
    problem: str = ""
    basis: str = ""
    values: Mapping[str, float] = field(default_factory=dict)
    ours: Mapping[str, float] = field(default_factory=dict)
    note: str = ""
    outcome: str = ""
    difference: Difference | None = None
    tolerance: float | None = None  # where a difference above it fails the model


def resolved(entry: ScheduleEntry, unit: str | None) -> ScheduleEntry:
    """The entry with a standard profile, and with the catalogue's dimensions for a designation."""
    if not entry.profile:
        raise MissingError("profile is blank, but is required.")
    if not re.search(r"\d", entry.profile):
        return replace(entry, profile=standard_profile(entry.profile))
    found = find_designation(entry.profile).complete()
    if typed := [name for name in entry.inputs if not name.startswith(("SF", "POSWEB"))]:
        raise InputError(f"{listed(typed)} must be blank, as {entry.profile} has its own.")
    if unit is None:
        raise MissingError(f"{entry.profile} needs the unit of the dimensions to be chosen.")
    return replace(entry, profile=found.profile, inputs={**found.inputs_in(unit), **entry.inputs})


def check_rows(
    entries: Sequence[ScheduleEntry], unit: str | None, tolerance: float
) -> list[RowResult]:
    results: dict[int, RowResult] = {}
    valid: dict[int, tuple[ScheduleEntry, ValidRow]] = {}
    for at, typed in enumerate(entries):
        try:
            if typed.profile.strip().lower() != GENERAL:
                entry = resolved(typed, unit)
                row = valid_row(entry.profile, entry.inputs)
                if row.outline is None:
                    row.sharp["IX"]  # GeniE's formula can refuse a shape that is otherwise valid
                valid[at] = entry, row
            elif typed.origin == GENERAL:
                results[at] = _stood_in(RowResult(typed))
            else:
                raise MissingError("A general section needs the properties that a model stores.")
        except InputError as error:
            results[at] = RowResult(typed, str(error), outcome=NOT_CALCULATED * bool(typed.stored))
    calculated = calculate([row for _, row in valid.values()])
    for (at, (entry, row)), (ours, note) in zip(valid.items(), calculated, strict=True):
        result = RowResult(entry, "", ROUNDED if row.outline else SHARP, ours, ours, note)
        if entry.origin == LIBRARY:
            result = _stood_in(result)
        elif entry.stored:
            result = _compared(result, row.sharp, tolerance)
        results[at] = result
    return [results[at] for at in range(len(entries))]


def assess(rows: Sequence[RowResult | None], unit_is_known: bool) -> Assessment:
    """`rows` has None for a blank row. PASS says nothing of strength."""
    filled = [row for row in rows if row]
    invalid = [(at, row) for at, row in enumerate(rows, 1) if row and row.problem]
    if invalid:
        at, row = invalid[0]
        more = f" ({len(invalid):,} rows are invalid.)" * (len(invalid) > 1)
        return Assessment(input_error=f"row {at}, {row.entry.name}: {row.problem}{more}")
    if not filled:
        return Assessment(input_error="The schedule is empty.")
    checks = [
        Check(label, f"{row.entry.name}, {row.difference.name}", 100 * row.difference.size,
              100 * row.tolerance, "%")
        for label, row in _worst_rows(filled).items()
        if row.difference and row.tolerance is not None
    ]  # fmt: skip
    return Assessment(checks, _cautions(filled), finding=_finding(filled, unit_is_known))


def _stood_in(result: RowResult) -> RowResult:
    entry, values = result.entry, dict(result.entry.stored)
    if not values:
        return replace(result, outcome=UNCHECKED)
    for radius, moment in (("RY", "IY"), ("RZ", "IZ")):
        if values.get("AREA", 0) > 0 and values.get(moment, 0) > 0:
            values[radius] = math.sqrt(values[moment] / values["AREA"])
    difference = comparison.worst_geometric(result.ours, entry.stored, _depth(entry.inputs))
    basis, note = entry.origin.capitalize(), _STAND_IN[entry.origin]
    return RowResult(entry, "", basis, values, result.ours, note, UNCHECKED, difference)


def _compared(result: RowResult, genie: Section, tolerance: float) -> RowResult:
    entry, depth = result.entry, _depth(result.entry.inputs)
    if entry.origin == PRINTED:
        worst, agrees = comparison.worst_printed(result.ours, entry.stored)
        return replace(result, outcome=AGREES if agrees else DIFFERS, difference=worst)
    sharp = known_properties(genie) if result.basis == ROUNDED else result.ours
    worst = comparison.worst_difference(sharp, entry.stored, depth)
    is_exact = worst is not None and worst.size <= tolerance
    if result.basis == ROUNDED or (entry.origin != COMPUTED and not is_exact):
        worst = comparison.worst_geometric(result.ours, entry.stored, depth)
        if is_exact:
            return replace(result, outcome=WITHOUT_FILLETS, difference=worst)
        tolerance = max(tolerance, comparison.UNCONFIRMED_TOLERANCE)
    outcome = AGREES if worst and worst.size <= tolerance else DIFFERS
    return replace(result, outcome=outcome, difference=worst, tolerance=tolerance)


def _depth(inputs: Inputs) -> float:
    return inputs.get("HZ") or inputs.get("DY") or 1


def _worst_rows(rows: Sequence[RowResult]) -> dict[str, RowResult]:
    """For each tolerance, the row whose stored values differ most."""
    compared = [row for row in rows if row.difference and row.tolerance is not None]
    strictest = min((row.tolerance or 0 for row in compared), default=0)
    return {
        "Stored values" if row.tolerance == strictest else "Stored values, geometry only": row
        for row in sorted(compared, key=lambda row: row.difference.size if row.difference else 0)
    }


def _cautions(rows: Sequence[RowResult]) -> list[str]:
    def names(outcome: str, origin: str | None = None) -> str:
        found = (r.entry for r in rows if r.outcome == outcome)
        return listed([e.name[:30] for e in found if origin in (None, e.origin)], most=3)

    sentences = (
        (names(UNCHECKED, LIBRARY), "The model takes the properties of {} from a library. They are "
         "not checked; compare them with the library's source."),
        (names(UNCHECKED, GENERAL), "The model gives no shape for {}, so the stored properties "
         "cannot be checked. Check them by hand."),
        (names(WITHOUT_FILLETS), "The model's properties for {} leave out the fillets, which ours "
         "include. Compute them again in the model if it should have them."),
        (names(DIFFERS, PRINTED), "The table's printed properties differ from ours for {}. Look at "
         "the differences, and check the columns that were taken and the table's radii."),
    )  # fmt: skip
    return [sentence.format(which) for which, sentence in sentences if which]


def _finding(rows: Sequence[RowResult], unit_is_known: bool) -> str:
    compared = [row for row in rows if row.tolerance is not None or row.outcome == WITHOUT_FILLETS]
    if differing := sum(row.outcome == DIFFERS for row in compared):
        return f"the model's stored values differ for {differing:,} of {len(compared):,} sections."
    parts = [f"{counted(len(rows), 'section')} calculated"]
    if agreeing := [row for row in rows if row.outcome == AGREES]:
        file = "table" if agreeing[0].entry.origin == PRINTED else "model"
        parts.append(f"{len(agreeing):,} in agreement with the {file}")
    if noted := sum(bool(row.note) for row in rows):
        parts.append(f"{noted:,} with a note")
    unknown = " The unit of length, L, is not stated; choose it (dimension_unit) to get masses."
    return f"{', '.join(parts)}.{unknown * (not unit_is_known)}"

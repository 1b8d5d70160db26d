"""The assessment that a calculated workbook holds, read from its named ranges."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from xlrod.assessment import CAUTIONS, CHECK_INPUT, FAIL, PASS, Assessment, Check
from xlrod.functions.cells import Grid

# A format-1 workbook has no table of checks, only these results with a limit of 1.
_FORMAT_1_CHECKS = {"utilisation": "Governing utilisation", "max_ratio": "Demand/capacity ratio"}


STRICTER = {
    "mast": "cautions on doubtful inputs, and the base moment of the tower",
    "column": "slenderness, minimum eccentricity and the limits on reinforcement",
    "sections": "the real shapes of rolled sections, and cautions on sections left unchecked",
    "taper": "more tests of whether the taper is plausible",
}


class StoredAssessment(NamedTuple):
    verdict: str
    summary: str  # as the banner reads
    checks: tuple[Check, ...]
    cautions: tuple[str, ...]


def older_check_note(values: Mapping[str, Grid]) -> str:
    """What to tell the user of a workbook whose template now has a stricter check."""
    template, version = (values.get(n, [[None]])[0][0] for n in ("xlrod_template", "xlrod_format"))
    if version != 1 or template not in STRICTER:
        return ""
    return (
        "This is a format-1 workbook. Today's has a stricter check, which adds "
        f"{STRICTER[str(template)]}; 'xlrod upgrade' makes one from it."
    )


def stored_assessment(values: Mapping[str, Grid]) -> StoredAssessment | None:
    """None for a workbook that has no verdict, or is not made from one of our templates."""
    if "xlrod_template" not in values:
        return None
    if "assessment" in values:
        whole = Assessment.from_table(values["assessment"])
        return StoredAssessment(whole.verdict, whole.summary, (*whole.checks,), (*whole.cautions,))
    if "verdict" not in values:
        return None

    first: dict[str, Any] = {name: grid[0][0] for name, grid in values.items()}
    summary, notice = first["verdict"], first.get("notice")
    if not isinstance(summary, str):
        summary = f"{CHECK_INPUT}: The verdict could not be calculated."
    cautions = (notice.strip(),) if isinstance(notice, str) and notice.strip() else ()
    checks = tuple(
        Check(label, name, first[name], 1)
        for name, label in _FORMAT_1_CHECKS.items()
        if isinstance(first.get(name), float)
    )
    verdict = next((w for w in (CAUTIONS, PASS, FAIL) if summary.startswith(w)), CHECK_INPUT)
    verdict = CAUTIONS if verdict == PASS and cautions else verdict
    return StoredAssessment(verdict, summary, checks, cautions)

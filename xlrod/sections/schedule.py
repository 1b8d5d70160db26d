"""A list of sections, as a table or a model gives it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

# Where stored properties come from. The last two stand in for ours, as the model uses them.
COMPUTED, PRINTED, UNCONFIRMED = "computed by GeniE", "printed in a table", "formulae unconfirmed"
LIBRARY, GENERAL = "library", "general"
ORIGINS = (COMPUTED, PRINTED, UNCONFIRMED, LIBRARY, GENERAL)


@dataclass(frozen=True)
class ScheduleEntry:
    """One section: a profile with `inputs` keyed as in rows.INPUTS, or a designation with none.

    `stored` holds the properties that its file gives, in powers of the schedule's unit, and
    `origin` says how the file came by them.
    """

    name: str
    profile: str
    inputs: Mapping[str, float]
    stored: Mapping[str, float] = field(default_factory=dict)
    origin: str = ""
    remark: str = ""


@dataclass(frozen=True)
class UnsupportedSection:
    """A model's section or a table's row that is left out."""

    name: str
    record: str
    line: int
    reason: str


@dataclass(frozen=True)
class Schedule:
    entries: list[ScheduleEntry]
    unit: str | None  # of length, and None where the file does not state one
    source: str
    notes: list[str] = field(default_factory=list)  # how the file was read
    is_model: bool = False
    unsupported: list[UnsupportedSection] = field(default_factory=list)
    unread: Mapping[str, int] = field(default_factory=dict)  # a model's other records, counted
    cautions: list[str] = field(default_factory=list)  # what the reader had to assume

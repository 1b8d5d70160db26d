"""Numbers that the reader did not use, and that could be dimensions of the rod."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from xlrod.wording import listed

_NUMBER = re.compile(r"(?<![\w./#])(\d*[.,]\d+|\d+)(?![\d/']|[.,]\d)")
# Words that say what else a number is.
_BEFORE = re.compile(
    r"(?i)(varnish|wall|glue|allowance|radius|oversize|wire|weigh\w*|\$|£|€|v|no\.?|rod|model)\W*(\w+\W+){0,2}$"
)
_AFTER = re.compile(
    r"(?i)\W{0,2}(oz|ounce|g\b|gram|grain|lb|wt|weight|%|psi|ft|feet|m\b|cm\b|wall|(of|"
    r"for) varnish)"
)
_LONGEST_ROW = 4  # words


class Leftover(NamedTuple):
    where: str
    text: str
    value: float
    in_short_line: bool


def find_leftovers(remarks: Iterable[tuple[str, str]]) -> Iterator[Leftover]:
    """From each place and its text, the numbers that nothing beside them explains."""
    for where, text in remarks:
        for found in _NUMBER.finditer(text[:5000]):
            before = text[max(found.start() - 40, 0) : found.start()]
            if not (_BEFORE.search(before) or _AFTER.match(text, found.end())):
                short = len(text.split()) <= _LONGEST_ROW
                yield Leftover(where, found[0], float(found[0].replace(",", ".")), short)


def leftover_cautions(leftovers: Iterable[Leftover], used: Sequence[float]) -> list[str]:
    """`used` are the dimensions as they are written. A figure that repeats one is explained."""
    low, high = 0.7 * min(used), 1.4 * max(used)
    whole_numbers = low > 20  # thousandths, which only a line like a row can tell from other counts
    suspects = [
        one
        for one in leftovers
        # A lost row at the tip is thinner than any that was kept.
        if (0.6 * low if one.in_short_line else low) <= one.value <= high
        and one.value not in used
        and (one.in_short_line if one.text.isdigit() and whole_numbers else not one.text.isdigit())
    ]
    if not suspects:
        return []
    places = (f"{one.text} ({one.where.rpartition(', ')[2]})" for one in suspects)
    return [
        f"The file also has {listed(places, most=4)}, which could be a dimension but was not used. "
        "If it belongs to this rod, add it to the taper with its station."
    ]

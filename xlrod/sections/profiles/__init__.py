"""GeniE's profiles by name, for tables that mix them."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from xlrod.errors import InputError, MissingError
from xlrod.sections.profiles.bar_box_pipe import bar, box, pipe
from xlrod.sections.profiles.channel_angle import channel, l_section
from xlrod.sections.profiles.i_sections import double_bottom, i_section, t_section, unsym_i
from xlrod.sections.section import Section
from xlrod.validation import choose

DIMENSIONS = {
    "HZ": "Overall height",
    "TY": "Thickness of the web; of each web in a box",
    "BT": "Width at the top",
    "TT": "Thickness of the top flange or plate",
    "BB": "Width at the bottom",
    "TB": "Thickness of the bottom flange or plate",
    "BY": "Overall width",
    "TZ": "Thickness of a flange",
    "BTA": "Width of the top flange along +y, from the middle of the web",
    "BBA": "Width of the bottom flange along +y, from the middle of the web",
    "DY": "Outside diameter",
    "T": "Thickness of the wall, up to DY / 2 for a solid rod",
}
OPTIONS = {
    "SFY": "Factor on the shear area SHARY",
    "SFZ": "Factor on the shear area SHARZ",
    "POSWEB": "Side of the web: -1 for -y, 1 for +y",
}
INPUTS = DIMENSIONS | OPTIONS


class Profile(NamedTuple):
    build: Callable[..., Section]
    title: str
    dimensions: tuple[str, ...]  # in the order of DNV's reference
    options: tuple[str, ...] = ("SFY", "SFZ")


PROFILES = {
    "bar": Profile(bar, "a solid bar, rectangular or tapered", ("HZ", "BB", "BT")),
    "box": Profile(box, "a box", ("HZ", "BY", "TT", "TY", "TB")),
    "channel": Profile(channel, "a channel", ("HZ", "BY", "TZ", "TY"), tuple(OPTIONS)),
    "double_bottom": Profile(double_bottom, "a double bottom", ("HZ", "TY", "TB", "TT", "BY")),
    "i": Profile(i_section, "an I, H or T", ("HZ", "BT", "TT", "TY", "BB", "TB")),
    "l": Profile(l_section, "an L", ("HZ", "TY", "BY", "TZ"), tuple(OPTIONS)),
    "pipe": Profile(pipe, "a pipe or round bar", ("DY", "T")),
    "t": Profile(t_section, "a T", ("HZ", "BT", "TT", "TY")),
    "unsym_i": Profile(
        unsym_i, "an unsymmetrical I", ("HZ", "BT", "BTA", "TT", "TY", "BB", "BBA", "TB")
    ),
}
# "Tube" is not here, as it may be round or square.
_SPELLINGS = {name.replace("_", ""): name for name in PROFILES} | {
    **dict.fromkeys(("h", "iorh", "ibeam", "hbeam", "igirder"), "i"),
    **dict.fromkeys(("chs", "tubular"), "pipe"),
    **dict.fromkeys(("rhs", "shs"), "box"),
    "flatbar": "bar",
    "angle": "l",
    "tee": "t",
    "unsymmetricali": "unsym_i",
}


def profile_name(word: str) -> str:
    """The key of PROFILES that is spelled as in "Double bottom", "I-section" or "SECTION_BOX"."""
    bare = re.sub(r"[\W_]+|section|profile", "", word.lower())
    return _SPELLINGS.get(bare) or choose("profile", word, PROFILES)


def from_row(profile: str, inputs: Mapping[str, float]) -> Section:
    """A section from the filled cells of a table's row, keyed as in INPUTS."""
    build, title, dimensions, options = PROFILES[profile_name(profile)]
    takes = f"{title} takes {', '.join(dimensions)}"
    for name in dimensions:
        if name not in inputs:
            raise MissingError(f"{name} is blank, but {takes}.")
    for name, value in inputs.items():
        # A table may be padded with zeros, or have the default POSWEB in every row.
        if name not in dimensions + options and value and (name, value) != ("POSWEB", -1):
            raise InputError(f"{name} is {value:.8g}, but must be blank, as {takes}.")
    return build(**{name.lower(): inputs[name] for name in dimensions + options if name in inputs})

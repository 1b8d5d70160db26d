"""Properties of beam sections, as DNV GeniE computes them, in any one unit of length.

Each function takes numbers or arrays and returns a `Section`, which is indexed by a property's
name. `PROPERTIES` gives each name's meaning and its power of length.

>>> round(i_section(300, 150, 10.7, 7.1, 150, 10.7)["AREA"], 2)
5188.06
>>> PROPERTIES["IX"]
Property(power=4, meaning='St Venant torsion constant')
"""

from xlrod.sections.designations import named
from xlrod.sections.polygon import polygon
from xlrod.sections.profiles.bar_box_pipe import bar, box, pipe
from xlrod.sections.profiles.channel_angle import channel, l_section
from xlrod.sections.profiles.i_sections import double_bottom, i_section, t_section, unsym_i
from xlrod.sections.properties import PROPERTIES
from xlrod.sections.section import Section

__all__ = [
    "PROPERTIES", "Section", "bar", "box", "channel", "double_bottom", "i_section", "l_section",
    "named", "pipe", "polygon", "t_section", "unsym_i",
]  # fmt: skip

"""A workbook's defined names, and the inputs among them."""

import re
from typing import Any

from openpyxl.workbook.defined_name import DefinedName

from xlrod.templates.kit.cells import Area
from xlrod.templates.kit.inputs import Input

_LIKE_AN_ADDRESS = re.compile(r"[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*", re.IGNORECASE)


# Other languages of Excel write R1C1 addresses with these letters. f and fc are released, and stay.
_RESERVED_ABROAD = ("l", "lc", "z", "s", "zs")


class Names:
    def __init__(self, workbook: Any) -> None:
        self._defined = workbook.defined_names
        self.inputs: dict[str, Input] = {}

    def define(self, name: str, area: Area) -> None:
        if (
            _LIKE_AN_ADDRESS.fullmatch(name)
            or name.lower() in _RESERVED_ABROAD
            or name in self._defined
        ):
            raise ValueError(f"{name} is taken, or looks like a cell address")
        self._defined[name] = DefinedName(name, attr_text=str(area))

    def area(self, name: str) -> Area:
        return self.inputs[name].area

    def declare(self, declared: Input) -> None:
        self.define(declared.name, declared.area)
        self.inputs[declared.name] = declared

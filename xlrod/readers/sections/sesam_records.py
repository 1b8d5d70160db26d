"""A Sesam interface file (.FEM) as a stream of records, in memory that does not grow with it."""

import codecs
import io
import math
import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import partial

from xlrod.errors import FileError

_NAME_COLUMNS, _FIELD_COLUMNS, _FIELDS = 8, 16, 4
_MAX_LINE_LENGTH = 1000  # the format's own are 72 characters
_MAX_LINES = 110  # in a record that we read; a name and its comments take at most 100
_MAX_KINDS = 1000
_IDENTIFIER = re.compile(r"[A-Za-z][A-Za-z0-9]{2,7}")
_FIRST_LINE = re.compile(r"\s*(?=[A-Z]{3})[A-Z0-9 ]{8}(?: *[-+]?\d\.\d+[ED][-+]\d+){2}", re.I)
# A point, or a space in front, shows that the slice is not the tail of a number to its left.
_NUMBER = re.compile(
    r"(?: *([-+]?(?:\d+\.\d*|\.\d+))| +([-+]?\d+))(?:[ED]([-+]?\d{1,3})|([-+]\d{3}))? *",
    re.I | re.ASCII,
)
_FREE_TEXT_FOLLOWS = ("DATE", "TEXT", "IEND")


@dataclass
class SesamRecord:
    file: str
    kind: str
    lines: list[tuple[int, str]]  # numbered

    @property
    def line(self) -> int:
        return self.lines[0][0]

    def numbers(self, lines: int | None = None) -> list[float | None]:
        """The fields of its first `lines` lines, or of all, with None for a blank among them."""
        fields = [field for line in self.lines[:lines] for field in self._fields(*line)]
        while fields and fields[-1] is None:
            fields.pop()
        return fields

    def _fields(self, number: int, line: str) -> Iterator[float | None]:
        end = _NAME_COLUMNS + _FIELDS * _FIELD_COLUMNS
        if line[end:].strip():
            raise self._error(number, f"runs past column {end}")
        for start in range(_NAME_COLUMNS, end, _FIELD_COLUMNS):
            text = line[start : start + _FIELD_COLUMNS].rstrip()
            parts = _NUMBER.fullmatch(text)
            value = parts and float(f"{parts[1] or parts[2]}e{parts[3] or parts[4] or 0}")
            if text and (value is None or not math.isfinite(value)):
                columns = f"columns {start + 1} to {start + _FIELD_COLUMNS}"
                raise self._error(number, f'has "{text.strip()}" in {columns}, not a number')
            yield value

    def _error(self, number: int, fault: str) -> FileError:
        return FileError(
            f"{self.file}, line {number}: the {self.kind} record {fault}; export the model again."
        )


def is_model(start: bytes) -> bool:
    """Whether a file that starts so is a formatted Sesam file."""
    return bool(_FIRST_LINE.match(start.decode(_encoding(start), "replace").lstrip("\ufeff")))


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if b"\0" in start[:2]:
        return "utf-16-le" if start[0] else "utf-16-be"
    return "utf-8-sig"


def records(
    file: io.BufferedReader,
    name: str,
    wanted: Collection[str],
    others: Counter[str],
    cautions: list[str],
) -> Iterator[SesamRecord]:
    """The records of the `wanted` kinds. The rest are only counted, in `others`."""
    text = io.TextIOWrapper(file, _encoding(file.peek(2)), "surrogateescape")
    kinds: dict[str, str] = {}  # by the first columns of a line, which saves parsing them again
    kind, record, line = "", None, ""
    for number, line in enumerate(iter(partial(text.readline, _MAX_LINE_LENGTH), ""), 1):
        if len(line) == _MAX_LINE_LENGTH:
            raise FileError(f"{name}, line {number}: it is far longer than a Sesam record's line.")
        head = line[:_NAME_COLUMNS]
        if head in kinds or _starts_record(head, kinds):
            if record:
                yield record
            kind = kinds[head]
            record = SesamRecord(name, kind, [(number, line)]) if kind in wanted else None
            if not record:
                others[kind] += 1
        elif not (head.isspace() or kind in _FREE_TEXT_FOLLOWS):
            raise FileError(f'{name}, line {number}: "{head.strip()}" is not a Sesam record.')
        elif record and kind != "IEND" and not line.isspace():
            record.lines.append((number, line))
            if len(record.lines) > _MAX_LINES:
                raise FileError(f"{name}, line {record.line}: the {kind} record does not end.")
    if kind != "IEND" and not line.endswith("\n"):
        raise FileError(
            f"{name} is truncated: it ends in the middle of a line, with no IEND record."
        )
    if kind != "IEND":
        cautions.append(
            "The model does not end with an IEND record, so it may be truncated and lack sections. "
            "Export it again, or check that every section is here."
        )
    if record:
        yield record


def _starts_record(head: str, kinds: dict[str, str]) -> bool:
    if head.isspace() or len(kinds) >= _MAX_KINDS or not _IDENTIFIER.fullmatch(head.strip()):
        return False
    kinds[head] = head.strip().upper()
    return True

"""Bytes to text, and text to fields, however the file was saved."""

import codecs
import csv
import locale
import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache

from xlrod.errors import FileError
from xlrod.files import too_many_cells
from xlrod.limits import MAX_CELLS

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\u2060\ufeff]")
_PLAIN_FORMS = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | dict.fromkeys(
    (0x0B, 0x0C, 0xA0, 0x2007, 0x2009, 0x202F, 0x3000), 0x20
)  # full-width letters and digits, and odd spaces
_NUMBER = re.compile(r'\s*"?[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?"?\s*')
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+(?: [(\[][^()\[\]]{1,12}[)\]])?)')
_SAMPLE_LINES = 300
_MIN_BYTES_TO_GUESS = 20  # on fewer, one script passes for another


def decode(data: bytes, name: str, legacy: str = "cp1252") -> tuple[str, list[str]]:
    """The text with plain line ends, and a note if its encoding had to be guessed."""
    lines = max(data.count(b"\n"), data.count(b"\r"))
    if lines + max(data.count(mark) for mark in b"\t;,|") > MAX_CELLS + 1:
        raise too_many_cells(name)
    text, notes = _decode(data, name, legacy)
    text = normalise_text(text)
    if not text.strip():
        raise FileError(f"{name} is empty.")
    return text, notes


def normalise_text(text: str) -> str:
    """The text with one kind of line end, space and accent, and no invisible characters."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").translate(_PLAIN_FORMS)
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


def _decode(data: bytes, name: str, legacy: str) -> tuple[str, list[str]]:
    start = data[:4096]
    wide = next((encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if wide is None and start.count(0) > len(start) / 3:
        wide = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if start.startswith((b"%PDF", b"{\\rtf")) or (not wide and _is_binary(start)):
        raise FileError(f"{name} is not text or a spreadsheet; save it as text, CSV or .xlsx.")
    try:
        return data.decode(wide or "utf-8"), []
    except UnicodeDecodeError:
        if wide:
            raise FileError(f"{name} is damaged or truncated: it is not valid {wide}.") from None
    if (
        legacy == "cp1252"
        and (system := locale.getencoding()).startswith("cp")
        and system != "cp65001"
    ):
        # Windows saves in its own code page.
        return data.decode(system, "replace"), [_encoding_note(system)]
    words = b"".join(re.findall(rb"[\x80-\xff]{4,}", data[: 2**20]))  # of another script
    if legacy == "cp1252" and len(words) >= _MIN_BYTES_TO_GUESS:
        from charset_normalizer import from_bytes

        foreign = b"\n".join(line for line in data[: 2**20].splitlines() if not line.isascii())
        guess = from_bytes(foreign, cp_isolation=["cp1251", "cp1253", "gbk", "cp932", "cp949"])
        if best := guess.best():
            return data.decode(best.encoding, "replace"), [_encoding_note(best.encoding)]
    mixed = data.decode("utf-8", "surrogateescape")  # keeps any UTF-8 beside the stray bytes
    text = re.sub(
        "[\udc80-\udcff]+",
        lambda stray: stray[0].encode("utf-8", "surrogateescape").decode(legacy, "replace"),
        mixed,
    )
    return text, [_encoding_note(legacy)] if legacy == "cp1252" else []


def _encoding_note(encoding: str) -> str:
    return f"The file is not UTF-8, so its letters were read as {encoding}; check any names."


def _is_binary(start: bytes) -> bool:
    return len(re.findall(rb"[\x01-\x08\x0e-\x1a]", start)) > max(len(start) / 50, 2)


def find_separator(lines: Sequence[str]) -> str:
    """Tab, semicolon, bar or comma, or " " for runs of spaces."""
    if stated := re.fullmatch(r'"?sep=([\t;|,])"?', lines[0].strip(" "), re.IGNORECASE):
        return stated[1]
    sample = [line[:10_000] for line in lines[:_SAMPLE_LINES] if re.search(r"\d", line)]

    def numbers(separator: str | None) -> list[int]:
        rows = (line.strip().split(separator) for line in sample)
        return [sum(bool(_NUMBER.fullmatch(f)) for f in row) for row in rows if len(row) > 1]

    spaced, by_comma = numbers(None), numbers(",")
    competing_rows = max(sum(map(bool, spaced)), sum(map(bool, by_comma)))
    for separator in "\t;|":  # these seldom occur by chance, unlike a comma or a space
        rows = sum(map(bool, numbers(separator)))
        if rows and rows >= competing_rows / 2:
            return separator
    if not any(spaced + by_comma):  # headings and no data
        return next((separator for separator in "\t;|," if separator in lines[0]), " ")
    # Names such as "UB 420 x 170" hold more numbers between spaces than their rows do.
    listed = [line for line in sample if line.count(", ") > 2]
    if len(listed) > len(sample) / 2 and sum(count > 2 for count in by_comma) >= len(listed):
        return ","
    return "," if sum(by_comma) >= sum(spaced) and by_comma else " "


def split_fields(
    lines: Sequence[str], separator: str, name: str
) -> Iterator[tuple[int, list[str]]]:
    """Each record's first line number and its fields."""
    at, plain = 0, lru_cache(maxsize=4096)(str.strip)  # repeated labels then share their memory
    while at < len(lines):
        used = 1
        if separator == " ":
            fields = [quoted or word for quoted, word in _WORD.findall(lines[at])]
        elif '"' not in lines[at]:
            fields = lines[at].split(separator)
        else:
            fields, used = _quoted_record(lines, at, separator, name)
        yield at + 1, list(map(plain, fields))
        at += used


def _quoted_record(
    lines: Sequence[str], at: int, separator: str, name: str
) -> tuple[list[str], int]:
    """A quoted field may hold line breaks, but a stray quote must not swallow the rows below."""
    following = [line + "\n" for line in lines[at : at + 20]]
    for source, strict in ((following, True), ([lines[at]], False)):
        reader = csv.reader(source, delimiter=separator, skipinitialspace=True, strict=strict)
        try:
            fields = next(reader)
        except csv.Error:
            continue
        if reader.line_num == 1 or not any(f.count(separator) > 1 and "\n" in f for f in fields):
            return fields, reader.line_num
    raise FileError(f"{name}, line {at + 1}: a quoted field is too long or is never closed.")

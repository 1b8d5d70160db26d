"""The lines of a typed taper, split into cells, with the numbers picked out."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from xlrod.errors import WrongTypeError
from xlrod.number_parsing import parse_number
from xlrod.readers.tables import Page, Row
from xlrod.readers.taper.metadata import unit_in

_UNIT = r"""(?: ?(?:"|”|″|''|in\b\.?|inch(?:es)?\b|[cm]m\b))"""
_MARKED = re.compile(rf"(.*\d\.?|.*[¼-¾⅛-⅞]){_UNIT}?[,;:*]?", re.IGNORECASE)
_TOKEN = re.compile(
    rf"(?:\d+ \d\d?/(?:2|4|8|16)\b|(?<=\s\s)0\. \d{{3}}|[-+]?[\d.,]*\d){_UNIT}?(?!\S)|\S+",
    re.IGNORECASE,
)
_STATION = rf"\d+(?:\.\d+)?(?: \d/\d)?{_UNIT}?"
_JOINER = r" *(?:[-=]+>|-+|[–—→:=]|/(?= ?0?\.\d)|\.{3,}(?= )|\.{3,}?) *"
_SIZE = rf"\d*[.,]?\d+(?!\.?\d){_UNIT}?"
_PAIR = re.compile(rf"({_STATION}){_JOINER}({_SIZE})")
_JOINER_OF_PAIR = re.compile(rf"({_STATION})({_JOINER})(?={_SIZE})")
_TIP = r"tip[ -]?top|tip|top|spitze"
_JOINED_ROW = re.compile(rf"(?i)^(\s*(?:{_STATION}|{_TIP}))({_JOINER})(?={_SIZE}(?![\w/:']))")
_STATION_WORD = re.compile(r"(?i)^\s*(?:station|stn|sta)\.? *(?=\d+\W+\d+\W*\d*\D*$)")
_LIST_MARK = re.compile(r"^\s*(?:[*•]|-(?= \d)|\d\d?\)) +(?=\d+\D+\d)")
_SIZE_FIRST = re.compile(rf"^\s*({_SIZE}) *(?:@|at ) *({_STATION})(?![\d.])")
_EQUIVALENT = re.compile(rf"(?<=[\d\"”nm]) ?\([\d.,]+{_UNIT}\)")  # as in 5" (12.7 cm)
_QUOTING = re.compile(r"^(?:\s*>)+")
_WITH_REMARK = re.compile(
    rf"(\d*[.,]?\d+{_UNIT}?)(?:\s*[(\[<]|\s+(?:[-–—]+\s*)?(?=[^\W\d]))(.*)", re.DOTALL
)
_TIP_WORD = re.compile(rf"(?i)^(\W*)(?:{_TIP})(?=[\s:=|,;\"*_-]+\d*[.,]?\d)")
NO_READING = re.compile(r"[-–—?x*]*|n/?a", re.IGNORECASE)


@dataclass(frozen=True)
class TextCell:
    text: str
    number: float | None = None
    centre: float | None = None  # its place in the line, where only spaces mark the columns
    remark: str = ""  # what followed the number in the same cell

    @property
    def unit(self) -> str | None:
        return unit_in(self.text) if self.number is not None else None

    @property
    def is_malformed(self) -> bool:
        """Meant as a number, but mistyped."""
        if self.number is not None:
            return False
        return bool(re.fullmatch(r"-?[.,]*\d\S*|\.\w+|[oOl][.,\d]\S*\d|#[A-Z/0]+[!?]?", self.text))


@dataclass(frozen=True)
class TextLine:
    where: str
    text: str
    cells: tuple[TextCell, ...]
    remark: str = ""  # what followed the numbers of a row

    @property
    def numbers(self) -> list[float]:
        return [cell.number for cell in self.cells if cell.number is not None]

    @property
    def is_spaced(self) -> bool:
        return self.cells[0].centre is not None

    def cell(self, column: int) -> TextCell:
        return self.cells[column] if column < len(self.cells) else TextCell("")


def read_lines(page: Page) -> list[TextLine]:
    texts = [_text(page, row) for row in page.rows]
    joined = bool(page.lines) and _rows_are_joined(texts)
    side_by_side = _pairs_run_down(texts)
    lines = []
    for row, text in zip(page.rows, texts, strict=True):
        where = page.where(row.number)
        pairs = _pairs(text) if page.lines else []
        if side_by_side and pairs:
            lines.append(spaced_line(where, _JOINER_OF_PAIR.sub(_without_joiner, text)))
        elif joined and len(pairs) < 2 and _JOINED_ROW.match(text):
            lines.append(spaced_line(where, _JOINED_ROW.sub(_without_joiner, text)))
        elif len(pairs) > 1 or (pairs and not re.search(r"\s\s[-–—]|[-–—]\s\s", text)):
            lines += [TextLine(where, "  ".join(pair), tuple(map(_cell, pair))) for pair in pairs]
        elif cells := _cells(page, row, text):
            lines.append(TextLine(where, text.strip(), cells))
    return [_with_tip_station(line, lines[at + 1 : at + 2]) for at, line in enumerate(lines)]


def _text(page: Page, row: Row) -> str:
    text = page.lines[row.number - 1] if page.lines else "  ".join(row.texts)
    text = _QUOTING.sub("", text[:20_000])
    if page.lines and page.separator == " ":
        text = _SIZE_FIRST.sub(r"\2  \1", _STATION_WORD.sub("", _LIST_MARK.sub("", text)))
        text = re.sub(r"(?<=\d)(?=[(\[][^\W\d])", " ", text)
        text = _EQUIVALENT.sub("", text) if re.match(r"\s*\d", text) else text
    return text


def _rows_are_joined(texts: list[str]) -> bool:
    """Whether a mark joins each station to its dimension. Otherwise a dash is an empty cell."""
    rows = [text for text in texts if re.match(r"\s*\d[\d.]*\D+\d", text)]
    return sum(bool(_JOINED_ROW.match(text)) for text in rows) > 0.7 * len(rows)


def _pairs_run_down(texts: list[str]) -> bool:
    """Whether lines of several pairs are columns, so that a line starts before the last ended."""
    several = [pairs for pairs in map(_pairs, texts) if len(pairs) > 1]
    stations = [[_cell(station).number or 0 for station, _ in pairs] for pairs in several]
    turns = [
        row[0] < below[0] and not row[0] < row[-1] < below[0] for row, below in pairwise(stations)
    ]
    return sum(turns) > len(turns) / 2


def _without_joiner(found: re.Match[str]) -> str:
    return found[1] + " " * max(len(found[2]), 2)


def _pairs(text: str) -> list[tuple[str, str]]:
    """The joined pairs of a line that holds nothing else, but for bracketed words."""
    rest = re.sub(r"\([^\d()]*\)", "", _PAIR.sub("", text))
    return [] if rest.strip(" \t,;.") else _PAIR.findall(text)


def spaced_line(where: str, text: str) -> TextLine:
    return TextLine(where, text.strip(), _tokens(text))


def _with_tip_station(line: TextLine, following: list[TextLine]) -> TextLine:
    """A word for the tip stands for station 0, where the row below has the next station."""
    below = following[0].numbers if following else []
    if not _TIP_WORD.match(line.text) or len(below) < 2 or not 0 < below[0] <= 160:
        return line
    first = next((at for at, cell in enumerate(line.cells) if cell.number is not None), None)
    if first is None or not 0.6 * below[1] < line.numbers[0] <= 1.05 * below[1]:
        return line
    text = _TIP_WORD.sub(r"\g<1>0", line.text)
    lead = next(at for at, cell in enumerate(line.cells) if cell.text)
    after = first if line.is_spaced else lead + 1
    cells = (*line.cells[:lead], TextCell("0", 0.0), *line.cells[after:])
    if line.is_spaced:
        # The word has pushed its numbers out of their columns.
        places = [cell.centre for cell in following[0].cells if cell.number is not None]
        cells = tuple(
            replace(cell, centre=places[at] if at < len(places) else cell.centre)
            for at, cell in enumerate(cells[lead:])
        )
    return TextLine(line.where, text, cells)


def _cells(page: Page, row: Row, text: str) -> tuple[TextCell, ...]:
    if page.separator != " ":
        fields = [_QUOTING.sub("", cell).strip() for cell in row.texts]
        cells = tuple(
            TextCell(field, raw) if isinstance(raw, float) else _field(field)
            for raw, field in zip(row.cells, fields, strict=True)
        )
        filled = [cell for cell in cells if cell.text]
        # In a list with tabs, a line may still be typed with spaces.
        alone = len(filled) == 1 and (filled[0].number is None or filled[0].remark)
        if not alone or not (re.match(r"\d\S* ", text) or _TIP_WORD.match(text)):
            return cells if filled else ()
        text = next(field for field in fields if field)
    return _tokens(text)


def _field(text: str) -> TextCell:
    """Between separators, a remark may share a cell with its number."""
    cell, found = _cell(text), _WITH_REMARK.fullmatch(text)
    if cell.number is None and found and re.search(r"[.,]\d|^\d+\W*$", found[1]):
        is_label = found[1].isdigit() and not text[len(found[1]) :].lstrip().startswith(("(", "["))
        return cell if is_label else replace(_cell(found[1]), remark=found[2])
    return cell


def _tokens(text: str) -> tuple[TextCell, ...]:
    return tuple(
        _cell(token[0], (token.start() + token.end()) / 2)
        for token in _TOKEN.finditer(text.expandtabs())
    )


def _cell(text: str, centre: float | None = None) -> TextCell:
    marked = _MARKED.fullmatch(text[:40])
    # A ferrule size is a remark, though 13/64 would read as a number.
    if not marked or len(text) > 40 or re.search(r"/64", text):
        return TextCell(text, None, centre)
    digits = re.sub(r"^0\. (?=\d)", "0.", marked[1])
    try:
        # Nothing in a taper needs a thousands mark, so any mark is a decimal one.
        return TextCell(text, parse_number(digits, decimal="," if "," in digits else "."), centre)
    except WrongTypeError:
        return TextCell(text, None, centre)

"""The formula parser. A call records its span in the text, so that a report can replace it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple, NoReturn

from xlrod.engine.addresses import column_letters, column_number
from xlrod.engine.values import LAST_COLUMN, LAST_ROW, REF_ERROR, Array, UnsupportedError
from xlrod.functions.cells import Cell, CellError

MAX_FORMULA_LENGTH = 8192
_MAX_STORED_LENGTH = 2 * MAX_FORMULA_LENGTH  # a file adds prefixes that Excel does not count

_TEXT = r'"(?:[^"]|"")*+"'
_QUOTED = r"'(?:[^']|'')++'"
_INNER = r"(?:'.|[^\[\]'])"
_BRACKETS = rf"\[(?:{_INNER}|\[{_INNER}*+\])*+\]"
_COLUMN = r"\$?(?:[A-Wa-w][A-Za-z]{2}|[Xx][A-Ea-e][A-Za-z]|[Xx][Ff][A-Da-d]|[A-Za-z]{1,2})"
_ROW = r"\$?[1-9][0-9]{0,6}"
_END = r"(?![\w.(\[!?])"
_CELL = rf"{_COLUMN}{_ROW}{_END}"
_AREA = rf"{_CELL}(?::{_CELL})?|{_COLUMN}:{_COLUMN}(?!\$){_END}|{_ROW}:{_ROW}{_END}"
_NAME = r"(?:[^\W\d]|\\)[\w.\\?]*+"
_PREFIX = rf"(?:{_QUOTED}|(?:\[[^\]]*+\])?(?:(?!{_CELL})[\w.]++:)?[\w.]*+)!"
_ERROR = r"\#(?:N/A|DIV/0!|NAME\?|NULL!|NUM!|VALUE!|SPILL!|CALC!|REF!)"
_TOKEN = re.compile(
    rf"""(?P<space>\s*+)(?:(?P<text>{_TEXT})
    |(?P<prefix>{_PREFIX})?(?:(?P<deleted>\#REF!(?:{_AREA}))|(?P<error>{_ERROR})|(?P<area>{_AREA})
        |(?P<call>{_NAME})\(|(?P<table>(?:{_NAME})?{_BRACKETS})|(?P<name>{_NAME}))
    |(?P<number>(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:E[-+]?[0-9]++)?)
    |(?P<symbol><>|<=|>=|[-+*/^&=<>%:,;(){{}}@\#]|$))""",
    re.VERBOSE | re.IGNORECASE,
)
_AREAS = re.compile(rf"{_TEXT}|{_QUOTED}|{_BRACKETS}|({_AREA})|[\w.\\?]++")
_CORNER = re.compile(r"(\$?)([A-Za-z]*)(\$?)([0-9]*)")
_PRECEDENCE = {"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3}
_PRECEDENCE |= {"*": 4, "/": 4, "^": 5, "%": 6, " ": 8, ":": 9, "#": 10}
_REFERENCE_TOKENS = ("area", "name", "table", "call")
_UNARY_PRECEDENCE = 7  # so -2^2 is 4


class CellReference(NamedTuple):
    row: int
    column: int
    row_is_relative: bool
    column_is_relative: bool


class Constant(NamedTuple):
    value: Cell | Array  # None is a skipped argument


class Reference(NamedTuple):
    sheet: str
    first: CellReference
    last: CellReference


class NameReference(NamedTuple):
    sheet: str
    name: str


class StructuredReference(NamedTuple):
    table: str
    selector: str


class FunctionCall(NamedTuple):
    name: str
    args: tuple[Node, ...]
    start: int = 0  # of its name in the text
    opening: int = 0
    end: int = 0


class Operation(NamedTuple):
    """Besides Excel's own operators: "neg", and "call" for LAMBDA(...)(...)."""

    symbol: str
    args: tuple[Node, ...]


class ParseError(NamedTuple):
    cause: str


Node = (
    Constant
    | Reference
    | NameReference
    | StructuredReference
    | FunctionCall
    | Operation
    | ParseError
)
SKIPPED = Constant(None)


def parse(text: str) -> Node:
    """The tree of a formula that is given without its "="."""
    if len(text) > _MAX_STORED_LENGTH:
        return ParseError(
            f"The formula is longer than the limit of {_MAX_STORED_LENGTH:,} characters."
        )
    try:
        parser = _Parser(text)
        tree = parser.expression()
        parser.expect("")
    except UnsupportedError as error:
        return ParseError(str(error))
    except RecursionError:
        return ParseError("The formula is nested too deeply.")
    return tree


def walk(tree: Node) -> Iterator[Node]:
    nodes = [tree]
    while nodes:
        yield (node := nodes.pop())
        if isinstance(node, FunctionCall | Operation):
            nodes.extend(node.args)


def relative_form(text: str, row: int, column: int) -> str:
    """Like R1C1 notation: the same text for all the cells that one formula was filled into."""

    def relative(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        parts = ""
        for corner in found[1].split(":"):
            r, c, row_is_relative, column_is_relative = _corner(corner, 0, 0)
            parts += f"\0{r - row}" if row_is_relative else f"\0${r}"
            parts += f",{c - column}" if column_is_relative else f",${c}"
        return parts + "\1"

    return _AREAS.sub(relative, text) if len(text) <= _MAX_STORED_LENGTH else text


def translate(text: str, down: int, across: int) -> str:
    """A formula as it reads when it is filled into another cell."""

    def move(address: str) -> str:
        row, column, row_is_relative, column_is_relative = _corner(address, 0, 0)
        letters = column_letters((column + across * column_is_relative - 1) % LAST_COLUMN + 1)
        digits = str((row + down * row_is_relative - 1) % LAST_ROW + 1)
        return (("" if column_is_relative else "$") + letters if column else "") + (
            ("" if row_is_relative else "$") + digits if row else ""
        )

    return _AREAS.sub(lambda m: ":".join(map(move, m[1].split(":"))) if m[1] else m[0], text)


@lru_cache(maxsize=8192)
def _corner(address: str, default_row: int, default_column: int) -> CellReference:
    found = _CORNER.match(address)
    assert found  # every part of the pattern is optional
    first_dollar, letters, second_dollar, digits = found.groups()
    if not letters:
        return CellReference(int(digits), default_column, not first_dollar, False)
    if not digits:
        return CellReference(default_row, column_number(letters), False, not first_dollar)
    return CellReference(int(digits), column_number(letters), not second_dollar, not first_dollar)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.token = self._token_at(0)

    def _token_at(self, at: int) -> re.Match[str]:
        return _TOKEN.match(self.text, at) or self._syntax_error(at)

    def _syntax_error(self, at: int) -> NoReturn:
        rest = self.text[at:].strip()
        where = f'at "{rest[:20]}"' if rest else "because it ends too soon"
        raise UnsupportedError(f"The formula cannot be read {where}.")

    def _advance(self) -> re.Match[str]:
        token, self.token = self.token, self._token_at(self.token.end())
        return token

    def _accept(self, symbol: str) -> bool:
        return self.token["symbol"] == symbol and bool(self._advance())

    def expect(self, symbol: str) -> int:
        if self.token["symbol"] != symbol:
            self._syntax_error(self.token.start())
        return self._advance().end()

    def expression(self, min_precedence: int = 1) -> Node:
        left = self._operand()
        while True:
            symbol = self.token["symbol"]
            if self.token["space"] and (symbol == "(" or self.token.lastgroup in _REFERENCE_TOKENS):
                symbol = " "
            precedence = _PRECEDENCE.get(symbol, 0)
            if precedence < min_precedence:
                return left
            if symbol != " ":
                self._advance()
            if symbol == "#":
                left = FunctionCall("ANCHORARRAY", (left,))
            elif symbol == "%":
                left = Operation("/", (left, Constant(100.0)))
            else:
                left = Operation(symbol, (left, self.expression(precedence + 1)))

    def _operand(self) -> Node:
        token = self._advance()
        kind, sheet = token.lastgroup, (token["prefix"] or "")[:-1]
        if sheet.startswith("'"):
            sheet = sheet[1:-1].replace("''", "'")
        if kind == "area":
            corners = token["area"].split(":")
            first, last = _corner(corners[0], 1, 1), _corner(corners[-1], LAST_ROW, LAST_COLUMN)
            if max(first.row, last.row) <= LAST_ROW:
                return Reference(sheet, first, last)
        if kind == "call":
            args, end = self._arguments()
            name = re.sub(r"^(_XL(FN|WS|PM)\.)+", "", token["call"].upper())
            span = token.end("space"), token.end("call"), end
            node: Node = FunctionCall(f"{sheet}!{name}" if sheet else name, args, *span)
            while not self.token["space"] and self._accept("("):
                node = Operation("call", (node, *self._arguments()[0]))
            return node
        if kind == "table":
            table, _, selector = token["table"].partition("[")
            return StructuredReference(f"{sheet}!{table}" if "[" in sheet else table, selector[:-1])
        if kind == "name" and token["name"].upper() not in ("TRUE", "FALSE"):
            return NameReference(sheet, token["name"].upper().removeprefix("_XLPM."))
        if token["symbol"] in ("-", "+", "@"):
            operand = self.expression(_UNARY_PRECEDENCE)
            if token["symbol"] == "@":
                return FunctionCall("SINGLE", (operand,))
            return Operation("neg", (operand,)) if token["symbol"] == "-" else operand
        if token["symbol"] == "(":
            parts = [self.expression()]
            while self._accept(","):
                parts.append(self.expression())
            self.expect(")")
            return parts[0] if len(parts) == 1 else Operation(",", tuple(parts))
        return self._array() if token["symbol"] == "{" else Constant(self._constant(token))

    def _arguments(self) -> tuple[tuple[Node, ...], int]:
        args: list[Node] = []
        while self.token["symbol"] != ")" or args:
            args.append(SKIPPED if self.token["symbol"] in (",", ")") else self.expression())
            if not self._accept(","):
                break
        return tuple(args), self.expect(")")

    def _array(self) -> Constant:
        rows: list[list[Cell]] = [[]]
        while True:
            sign = -1.0 if self._accept("-") else 1.0
            rows[-1].append(self._constant(self._advance(), sign))
            if self._accept(";"):
                rows.append([])
            elif not self._accept(","):
                break
        self.expect("}")
        if any(len(row) != len(rows[0]) for row in rows):
            raise UnsupportedError("The rows of an array in braces must be the same length.")
        return Constant(Array.of(rows))

    def _constant(self, token: re.Match[str], sign: float = 1.0) -> Cell:
        if token["number"] and math.isfinite(number := float(token["number"])):
            return sign * number
        if sign > 0:
            if token["text"]:
                return token["text"][1:-1].replace('""', '"')
            if token["error"] or token["deleted"]:
                return CellError(token["error"].upper()) if token["error"] else REF_ERROR
            if (token["name"] or "").upper() in ("TRUE", "FALSE"):
                return token["name"].upper() == "TRUE"
        return self._syntax_error(token.start())

"""The shape of a steel section and how it was made, from its designation or a table's title."""

import re
from contextlib import suppress
from typing import NamedTuple

from xlrod.errors import InputError
from xlrod.sections.profiles import profile_name

_FAMILIES = {
    "i": "IPE IPEA IPEAA IPEO IPEV IPN INP HE HEA HEAA HEB HEC HEM HD HL HLZ HP UB UC UBP UKB UKC "
    "W M S WB WC TFB ISMB ISWB ISLB ISJB ISHB",
    "channel": "UPN UNP UPE UAP PFC UKPFC C MC U ISMC ISLC ISJC",
    "t": "T WT MT ST BT CT UKT",
    "l": "L EA UA UKA RSA ISA",
    "box": "SHS RHS HSS",
    "pipe": "CHS PIPE",
}
_SHAPES = {family: shape for shape, listed in _FAMILIES.items() for family in listed.split()}
_WELDED = ("WB", "WC")
# The first that a title holds. A shape of "" is one that is not supported.
_TITLES = (
    (r"ellip|back.?to.?back|double|b2b|\bdbl\b|lipped", "", ""),
    (r"circular ?hollow|\bpipes?\b", "pipe", "CHS"),
    (r"square ?hollow", "box", "SHS"),
    (r"rectangular ?hollow", "box", "RHS"),
    (r"\btees?\b", "t", "T"),
    (r"\bangles?\b", "l", "L"),
    (r"\bchannels?\b", "channel", "U"),
    (r"universal (beam|column|bearing)|wide flange", "i", "UB"),
)


class Family(NamedTuple):
    shape: str  # "" for one that is not supported
    letters: str = ""  # "" for a plain shape, which need not be a steel product

    @property
    def has_radii(self) -> bool:
        return self.letters not in ("", *_WELDED) and self.shape != "pipe"


def from_type(text: str) -> Family:
    """From a column of shapes, which may hold designations."""
    letters = _letters(text)
    if len(letters) < 2 or letters not in _SHAPES:
        with suppress(InputError):
            return Family(profile_name(text))
    return Family(_SHAPES.get(letters, ""), letters)


def from_name(text: str) -> Family | None:
    """A mark such as C1 or W12 is no designation."""
    letters = _letters(text)
    if letters == "2L":
        return Family("")
    has_size = re.search(
        r"\d[xX×]|[xX×] ?\d" if len(letters) == 1 and letters != "U" else r"\d\d", text
    )
    return (
        Family(_SHAPES[letters], letters)
        if letters in _SHAPES and (has_size or len(letters) > 2)
        else None
    )


def from_title(text: str) -> Family | None:
    words = _words(text)
    codes = [_letters(code) for code in re.findall(r"(?i)[a-z]+", text)]
    known = next(
        (code for code in codes if code in _SHAPES and (len(code) > 2 or code in text.split())), ""
    )
    for pattern, shape, letters in _TITLES:
        if re.search(pattern, words):
            return Family(shape, known if _SHAPES.get(known) == shape else letters)
    return Family(_SHAPES[known], known) if len(known) > 1 else None


def process_in(text: str) -> str:
    """ "hot", "cold" or "", as `rolled.corner_radii` takes it."""
    words = _words(text)
    hot = re.search(r"\bhot\b|\bhf ?([csr]hs)?\b|10210|celsius", words)
    cold = re.search(r"\bcold\b|\bcf ?([csr]hs)?\b|10219|hybox", words)
    return "" if bool(hot) == bool(cold) else "hot" if hot else "cold"


def _letters(text: str) -> str:
    """Those of W12X26, 310UB40.4 or CFRHS 50x25x2."""
    if re.match(r"(?i)\s*(2L|DBL)", text):
        return "2L"
    found = re.search(r"[A-Z]+", re.sub(r"(?<=[\d ])X(?=[ \d.])", " ", text.upper()))
    return re.sub(r"^[HC]F(?=[CSR]HS$)", "", found[0]) if found else ""


def _words(text: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", text).lower()

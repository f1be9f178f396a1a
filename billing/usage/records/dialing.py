"""A phone number as it was dialed or written, and the number that it reaches."""

import re
from collections.abc import Sequence
from enum import IntEnum

import numpy as np
import phonenumbers
from numpy.typing import NDArray

from .cells import each, figure
from .shapes import by_shape


class Form(IntEnum):
    MISSING = 0
    UNREADABLE = 1
    INSIDE = 2
    """An extension, a device or a feature code."""
    SERVICE = 3
    """911 and the like."""
    NUMBER = 4
    """Ten digits, or seven in the caller's own area code."""
    OPERATOR = 5
    """The same, dialed after 0."""
    DIRECTORY = 6
    """411."""
    ABROAD = 7


DIALED = np.dtype([("form", "i1"), ("digits", "i8")])
NUMBER = r"(?:[2-9]\d\d)?[2-9]\d{6}"
# Tried in order, and the lazy outside-line digit last, so that 986-555-0100 keeps its 9.
WAYS_TO_DIAL = re.compile(
    rf"[89]??(?:101\d{{4}})?(?:1?(?P<number>{NUMBER})|0(?P<operator>[2-9]\d\d[2-9]\d{{6}})"
    r"|011(?P<abroad>[2-9]\d{6,14}))"
)
PUNCTUATED = re.compile(r"\+?[9 ()-]+")
SERVICE = re.compile(r"9?1?([2-9]11|988)")
INSIDE = re.compile(
    r"[a-z]|[*#][\d*#]*|b\d{9,}|sep[0-9a-f]{12}|client:.*|(?:ext?\.? ?|x)\d+|\d+ - \D.*"
)
WRAPPING = re.compile(
    r"^.*<|>.*$|\b(?:tel|sips?):|^\*(?:67|82|70)|[@;].*|(?<=\d) ?(?:x|ext\.?) ?\d+$"
)
SPELLED_OUT = re.compile(r"1?[ .-]?\(?(8(\d)\2)\)?[ .-]?[a-z\d-]{7,}")
WITHHELD = {"", "anonymous", "unknown", "private", "restricted", "unavailable", "-1", "-2"}
IN_TEXT = re.compile(r"(?<!\d)\(?([2-9]\d\d)\)?[ .-]?([2-9]\d\d)[ .-]?(\d{4})(?!\d)")


def numbers(cells: Sequence[str]) -> NDArray[np.void]:
    """What `dialed` gives for each. Ten digits, after any 1 or 91, are read in bulk."""
    found = np.zeros(len(cells), DIALED)
    for group in by_shape(cells):
        places = [n for n, letter in enumerate(group.shape) if letter == "9"]
        plus = group.shape.startswith("+")
        if len(places) in ((11,) if plus else (10, 11, 12)) and PUNCTUATED.fullmatch(group.shape):
            lead, number = np.divmod(group.number(places), 10**10)
            usual = lead == (0, 1, 91)[len(places) - 10]
            usual &= (number >= 2 * 10**9) & (number % 10**7 >= 2 * 10**6)
            found["form"][group.rows[usual]] = Form.NUMBER
            found["digits"][group.rows] = number
    rest = np.flatnonzero(found["form"] != Form.NUMBER)
    found[rest] = each([cells[n] for n in rest.tolist()], dialed, DIALED)
    return found


def dialed(text: str) -> tuple[Form, int]:
    """From a tidied cell. The digits of a number abroad begin with its country code."""
    if not (text.isascii() and text.removeprefix("+").isdigit()):
        text = WRAPPING.sub("", text).strip()
        if text in WITHHELD:
            return Form.MISSING, 0
        if INSIDE.fullmatch(text):
            return Form.INSIDE, 0
        if not (bare := _bare(text)):
            return _worded(text)
        text = bare
    if text.startswith("+") and not text.startswith("+1"):
        return (Form.ABROAD, int(text)) if 8 <= len(text) <= 16 else (Form.UNREADABLE, 0)
    return _from_digits(text.removeprefix("+"))


def _bare(text: str) -> str:
    """Its digits and any plus sign, or nothing if it has more than punctuation besides."""
    if stored := re.fullmatch(r"\d\.(\d+)e\+?(\d\d?)", text):
        # A spreadsheet shows 2.06556E+09, and saves just that. A few zeros may be real.
        whole = len(stored[1]) >= max(int(stored[2]) - 2, 6)
        return f"{figure(text):.0f}" if whole else ""
    bare = re.sub(r"[.,]00?$|[ ()./,#-]", "", text)
    return bare if re.fullmatch(r"\+?[0-9]+", bare) else ""


def _worded(text: str) -> tuple[Form, int]:
    if SPELLED_OUT.fullmatch(text):
        keyed = phonenumbers.convert_alpha_characters_in_number(text)
        return _from_digits(re.sub(r"\D", "", keyed).lstrip("1")[:10])
    found = IN_TEXT.search(text)
    return _from_digits("".join(found.groups())) if found else (Form.UNREADABLE, 0)


def _from_digits(digits: str) -> tuple[Form, int]:
    if found := WAYS_TO_DIAL.fullmatch(digits):
        return Form[str(found.lastgroup).upper()], int(found[str(found.lastgroup)])
    if found := SERVICE.fullmatch(digits):
        return Form.DIRECTORY if found[1] == "411" else Form.SERVICE, int(found[1])
    if len(digits) < 7:
        return Form.INSIDE, 0
    if 11 <= len(digits) <= 15 and _valid_abroad(digits):
        return Form.ABROAD, int(digits)
    return Form.UNREADABLE, 0


def _valid_abroad(digits: str) -> bool:
    """Some systems store a number abroad with no plus sign."""
    try:
        return phonenumbers.is_valid_number(phonenumbers.parse(f"+{digits}"))
    except phonenumbers.NumberParseException:
        return False


def written(form: int, digits: int) -> str:
    if form == Form.ABROAD:
        return f"+{digits}"
    text = str(digits or "")
    if len(text) < 7:
        return text
    return f"({text[:3]}) {text[3:6]}-{text[6:]}" if len(text) > 7 else f"{text[:3]}-{text[3:]}"

"""Columns of words, figures and money. Each distinct cell is read once."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from .tables import tidy

NO_CHARGE = np.iinfo(np.int64).min
"""For a charge that is blank or unreadable."""
FIGURE = re.compile(r"(?:\d[\d ,.']*|[.,]\d+)(?:e[+-]?\d\d?)?", re.ASCII)
GROUPED = re.compile(r"[1-9]\d{0,2}([ ,.'])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d*))?")
INBOUND = re.compile(
    r"in$|in(?:coming|bound)|.*_in$|received|missed|voicemail$|trunking-originating"
)
INBOUND_CONTEXT = re.compile(
    r"public$|(?:from|ext)-(?:trunk|pstn|did|external|sip-external)|.*in(?:coming|bound)"
)
NOT_A_CALL = re.compile(r"(?:sms|mms|text|data)\b")
UNANSWERED = re.compile(
    r"not?[ _-]?(?:answer|connect)|unanswer|busy|fail|congest|missed|cancel|reject|declin|block"
    r"|abandon|hang up|wrong number|disabled|restricted|not allowed|ringing|queued|^(?:no|n|false)$"
)


class Way(IntEnum):
    OUT = 0
    IN = 1
    INTERNAL = 2
    MESSAGE = 3


def each(cells: Sequence[str], read: Callable[[str], Any], dtype: DTypeLike) -> NDArray[Any]:
    """What `read` makes of each tidied cell."""
    codes, distinct = factorize(cells)
    return np.array([read(tidy(cell)) for cell in distinct], dtype=dtype)[codes]


def factorize(cells: Sequence[str]) -> tuple[NDArray[np.intp], list[str]]:
    # A dictionary, since pandas takes a string to end at its first NUL.
    seen: dict[str, int] = {}
    codes = [seen.setdefault(cell, len(seen)) for cell in cells]
    return np.array(codes, dtype=np.intp), list(seen)


def figure(text: str) -> Decimal | None:
    """An unsigned number, however it is grouped. `1.234` is a fraction and `1,234` is not."""
    if not FIGURE.fullmatch(text):
        return None
    if (grouped := GROUPED.fullmatch(text)) and not re.fullmatch(r"\d+\.\d+", text):
        text = text.replace(grouped[1], "")
    try:
        return Decimal(text.replace(",", "."))
    except ArithmeticError:
        return None


def charge(text: str) -> int:
    """In millionths of a dollar."""
    bare = re.sub(r"usd?|[$()]|cr$|^-|-$", "", text).strip(" -")
    if (not bare and "-" in text) or text in ("free", "included", "n/c", "no charge"):
        return 0
    # No one call costs a thousand dollars, so a lone comma is a decimal one.
    amount = figure(re.sub(r"^(\d+),(\d+)$", r"\1.\2", bare))
    if amount is None or amount >= 100_000:
        return NO_CHARGE
    return round(amount.scaleb(6)) * (-1 if re.search(r"(?<!e)-|\(|cr$", text) else 1)


def way(text: str) -> Way:
    text = text.rstrip(".")
    if INBOUND.match(text):
        return Way.IN
    if text.startswith("internal"):
        return Way.INTERNAL
    return Way.MESSAGE if NOT_A_CALL.match(text) else Way.OUT


def inbound_context(text: str) -> bool:
    return bool(INBOUND_CONTEXT.match(text))


def unanswered(text: str) -> bool:
    return bool(UNANSWERED.search(text))


def blank(text: str) -> bool:
    return not text.strip("0-:/. ") or text == "null"


def epoch_in(unique_id: str) -> int:
    """Asterisk's ids begin with the second at which the call did, after any system name."""
    if found := re.search(r"(?<![0-9])([0-9]{10})(?:[.,][0-9]+)?$", unique_id):
        return int(found[1])
    resaved = figure(unique_id) or 0
    return int(resaved) if 10**9 <= resaved < 10**10 else 0

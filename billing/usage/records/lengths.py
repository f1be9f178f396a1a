"""How long calls lasted. What a cell leaves open is settled by its whole column, or asked."""

import re
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from billing.rating.money import Ints

from .cells import figure
from .moments import DAY
from .problems import Question

Lengths = NDArray[np.void]
LENGTH = np.dtype([("spelling", "i1"), ("value", "f8")])
UNKNOWN = -1
UNITS = {
    "seconds": "Seconds",
    "minutes": "Minutes",
    "m:ss": "Minutes and seconds (2:30 is two and a half minutes)",
    "h:mm": "Hours and minutes (2:30 is two and a half hours)",
    "hours": "Hours",
    "milliseconds": "Milliseconds",
    "days": "Fractions of a day, as spreadsheets store times",
}
SECONDS_IN = {"seconds": 1, "minutes": 60, "hours": 3600, "milliseconds": 0.001, "days": DAY}
SECONDS_IN |= {"m:ss": 60, "h:mm": 3600}
NAMED = {
    "h:mm": r"\bhh?:mm\b(?!:)",
    "m:ss": r"(?<![:m])mm?:ss|min\w*:sec",
    "milliseconds": r"\bms\b|millis|msec",
    "seconds": r"secs?\b|second|\bs$|\(s\)",
    "minutes": r"\bmins?\b|minute|\bmou\b",
    "hours": r"\bhours?\b|\bhrs?\b",
}
_AMOUNT = r"(\d[\d,.]*)"
WORDED = re.compile(
    rf"(?:pt)?(?:{_AMOUNT} ?h(?:ou)?r?s?[ ,.]*)?(?:{_AMOUNT} ?m(?:in(?:ute)?s?)?[ ,.]*)?"
    rf"(?:{_AMOUNT} ?s(?:ec(?:ond)?s?)?\.?)?"
)
CLOCKED = re.compile(r"(?:(\d+):(?=[0-5]?\d:))?(\d*):([0-5]?\d(?:[.,]\d+)?)", re.ASCII)


class Spelling(IntEnum):
    UNREADABLE = 0
    WORDS = 1
    """`2m 30s`. This and the next two are held as seconds."""
    TRIPLE = 2
    PAIR = 3
    """`2:30`, as if it were minutes and seconds."""
    PLAIN = 4
    POINT = 5
    """`1.234`, held as a fraction."""
    COMMA = 6
    """`1,234`, likewise."""


def length(text: str) -> tuple[Spelling, float]:
    if doubtful := re.fullmatch(r"[1-9][0-9]{0,2}([.,])[0-9]{3}", text):
        spelling = Spelling.POINT if doubtful[1] == "." else Spelling.COMMA
        return spelling, float(text.replace(",", "."))
    if (plain := figure(text)) is not None:
        return Spelling.PLAIN, float(plain)
    found = CLOCKED.fullmatch(text) or WORDED.fullmatch(text)
    if not found or not any(found.groups()):
        return Spelling.UNREADABLE, 0
    parts = [figure(part or "0") for part in found.groups()]
    if None in parts:
        return Spelling.UNREADABLE, 0
    seconds = sum(float(part or 0) * size for part, size in zip(parts, (3600, 60, 1), strict=True))
    if found.re is WORDED:
        return Spelling.WORDS, seconds
    return Spelling.TRIPLE if found[1] else Spelling.PAIR, seconds


def unit_named(heading: str) -> str:
    """From a tidied heading."""
    words = heading.replace("_", " ")
    return next((unit for unit, pattern in NAMED.items() if re.search(pattern, words)), "")


def unit_of(lengths: Lengths, named: str, elapsed: Ints | None) -> str | Question:
    """The column's unit, or "" where each cell has its own. `elapsed` is from start to end."""
    spelling, value = lengths["spelling"], lengths["value"]
    plain, pairs = (spelling >= Spelling.PLAIN) & (value > 0), spelling == Spelling.PAIR
    triples = value[(spelling == Spelling.TRIPLE) & (value > 0)]
    if named:
        return named
    if plain.any() and plain.sum() * 10 >= np.count_nonzero(value):
        choices = ["seconds", "minutes", "hours", "milliseconds", "days"]
        text = f"A call’s length is given as {value[plain][0]:g}. Is that seconds or minutes?"
    elif pairs.any():
        if triples.size or value[pairs].max() >= 24 * 60:
            return "m:ss"
        choices, (first, second) = ["m:ss", "h:mm"], divmod(int(value[pairs][0]), 60)
        text = f"A call’s length is given as {first}:{second:02}. Is that minutes or hours?"
    elif _retyped(triples):
        choices = ["m:ss", "h:mm"]
        text = "Most calls seem to last hours. Did a spreadsheet turn minutes into hours?"
    else:
        return ""
    for unit in choices if elapsed is not None else ():
        assert elapsed is not None
        # Ringing and rounding make up the difference.
        if np.mean(abs(in_seconds(lengths, unit) - elapsed) <= elapsed // 2) > 0.6:
            return unit
    return Question("unit", text, {unit: UNITS[unit] for unit in choices})


def _retyped(triples: NDArray[np.float64]) -> bool:
    """Excel reads 2:30 as hours, and saves 2:30:00."""
    return len(triples) > 2 and not (triples % 60).any() and bool(np.median(triples) > 3600)


def in_seconds(lengths: Lengths, unit: str) -> Ints:
    spelling, value = lengths["spelling"], lengths["value"].copy()
    plain = spelling == Spelling.PLAIN
    # Among whole numbers, 1,234 has a thousands mark. So has 1.234, unless it may be minutes.
    if not (value[plain] % 1).any():
        value[spelling == Spelling.COMMA] *= 1000
        value[spelling == Spelling.POINT] *= 1000 if plain.any() and "seconds" in unit else 1
    figures, size = spelling >= Spelling.PLAIN, SECONDS_IN.get(unit, 0)
    value[figures] = np.round(value[figures] * size, 0 if size > 1 else 3)
    if unit in ("h:mm", "hours"):
        value[spelling == Spelling.PAIR] *= 60
    elif unit == "m:ss" and _retyped(value[(spelling == Spelling.TRIPLE) & (value > 0)]):
        value[spelling == Spelling.TRIPLE] /= 60
    unknown = (spelling == Spelling.UNREADABLE) | (figures & (lengths["value"] > 0) & (not size))
    return np.where(unknown, UNKNOWN, np.ceil(value.clip(0, 2**31 - 1))).astype(np.int64)

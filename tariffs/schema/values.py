"""The values that a cell can hold. Each parses from text and prints back as the same text."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from dateutil.relativedelta import relativedelta, weekday

from .vocabulary import OPERATOR_KINDS, SOURCES

NUMBER = r"(?:[0-9]{1,9}(?:\.[0-9]{1,6})?|\.[0-9]{1,6})"
WORD = re.compile(r"[a-z0-9][a-z0-9_.-]{0,79}")
BAND = re.compile(rf"({NUMBER})(?: ?[-–] ?({NUMBER})|(\+))?")
DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
ORDINALS = {"1st": 1, "2nd": 2, "3rd": 3, "4th": 4, "last": -1}


def parse_number(text: str) -> Decimal:
    if not re.fullmatch(NUMBER, text):
        raise ValueError(f"{text!r} is not a number like 0.075 (no sign, up to six decimals)")
    return Decimal(text)


def parse_word(text: str) -> str:
    if not WORD.fullmatch(text):
        raise ValueError(f"{text!r} is not one word of lower-case letters, digits, - and _")
    return text


def parse_words(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(parse_word(word) for word in text.split()))


def expand_kinds(words: tuple[str, ...]) -> tuple[str, ...]:
    kinds = (kind for word in words for kind in (OPERATOR_KINDS if word == "operator" else [word]))
    return tuple(dict.fromkeys(kinds))


@dataclass(frozen=True, slots=True)
class Band:
    """A range with both ends included; `high` is None when it has no top."""

    low: Decimal
    high: Decimal | None

    @classmethod
    def parse(cls, text: str) -> "Band":
        match = BAND.fullmatch(text)
        if not match:
            raise ValueError(f"{text!r} is not a band like 5, 1-10 or 11+")
        low = Decimal(match[1])
        high = None if match[3] else Decimal(match[2] or match[1])
        if high is not None and high < low:
            raise ValueError(f"the band {text} ends before it starts")
        return cls(low, high)

    def __str__(self) -> str:
        if self.high is None:
            return f"{self.low:f}+"
        return f"{self.low:f}" if self.low == self.high else f"{self.low:f}-{self.high:f}"

    def __contains__(self, value: Decimal | int) -> bool:
        return self.low <= value and (self.high is None or value <= self.high)

    def overlaps(self, other: "Band") -> bool:
        return other.low in self or self.low in other


@dataclass(frozen=True, slots=True)
class Choices:
    """A condition on options: each named option must have one of its listed values."""

    wanted: tuple[tuple[str, tuple[str, ...]], ...] = ()

    @classmethod
    def parse(cls, text: str) -> "Choices":
        wanted: dict[str, tuple[str, ...]] = {}
        for part in text.split(","):
            name, _, values = (piece.strip() for piece in part.partition("="))
            if not values:
                raise ValueError(f"{part.strip()!r} is not a condition like term=12 36")
            if name in wanted:
                raise ValueError(f"the option {name} is named twice")
            for value in values.split():
                (Band.parse if BAND.fullmatch(value) else parse_word)(value)
            wanted[parse_word(name)] = tuple(values.split())
        return cls(tuple(wanted.items()))

    def __str__(self) -> str:
        return ", ".join(f"{name}={' '.join(values)}" for name, values in self.wanted)

    def __bool__(self) -> bool:
        return bool(self.wanted)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Choices) and sorted(self.wanted) == sorted(other.wanted)

    def __hash__(self) -> int:
        return hash(frozenset(self.wanted))

    def met_by(self, options: Mapping[str, str]) -> bool:
        return all(accepts(values, options.get(name)) for name, values in self.wanted)


def accepts(values: tuple[str, ...], chosen: str | None) -> bool:
    if chosen is None:
        return False
    if chosen in values:
        return True
    bands = [value for value in values if "+" in value or "-" in value]
    return chosen.isdecimal() and any(
        BAND.fullmatch(band) and int(chosen) in Band.parse(band) for band in bands
    )


@dataclass(frozen=True, slots=True)
class Selection:
    """Names some of a bill's charges: any of `terms`, each a list of words."""

    terms: tuple[tuple[str, ...], ...] = ()

    @classmethod
    def parse(cls, text: str) -> "Selection":
        terms = tuple(tuple(part.split()) for part in text.split(";"))
        for term in terms:
            for word in term:
                parse_word(word.removeprefix("-"))
            if not any(word in SOURCES or word == "everything" for word in term):
                sources = ", ".join(SOURCES)
                raise ValueError(f"{' '.join(term)!r} needs one of: {sources}, everything")
        return cls(terms)

    def __str__(self) -> str:
        return "; ".join(" ".join(term) for term in self.terms)

    def __bool__(self) -> bool:
        return bool(self.terms)

    @property
    def words(self) -> set[str]:
        return {word.removeprefix("-") for term in self.terms for word in term}


@dataclass(frozen=True, slots=True)
class YearlyDate:
    """A day of each year: `Jan 1`, or the `nth` weekday of a month."""

    month: int
    day: int = 1
    nth: int = 0
    weekday: int = 0

    @classmethod
    def parse(cls, text: str) -> "YearlyDate":
        try:
            match text.split():
                case [month, day]:
                    fixed = date(2001, MONTHS.index(month) + 1, int(day))
                    return cls(fixed.month, fixed.day)
                case [nth, day, month]:
                    return cls(MONTHS.index(month) + 1, 1, ORDINALS[nth], DAYS.index(day))
        except (ValueError, KeyError, OverflowError):
            pass
        raise ValueError(f"{text!r} is not a date like Jan 1, 4th Thu Nov or last Mon May")

    def __str__(self) -> str:
        month = MONTHS[self.month - 1]
        if not self.nth:
            return f"{month} {self.day}"
        nth = next(word for word, number in ORDINALS.items() if number == self.nth)
        return f"{nth} {DAYS[self.weekday]} {month}"

    def in_year(self, year: int) -> date:
        first = date(year, self.month, self.day)
        if not self.nth:
            return first
        day = 31 if self.nth < 0 else 1
        return first + relativedelta(day=day, weekday=weekday(self.weekday, self.nth))


@dataclass(frozen=True, slots=True)
class Weekdays:
    """Days of the week, Monday being 0. A range may wrap: `Sun-Fri`."""

    text: str
    numbers: tuple[int, ...]

    @classmethod
    def parse(cls, text: str) -> "Weekdays":
        numbers: list[int] = []
        for part in text.split():
            first, _, last = part.partition("-")
            if first not in DAYS or (last or first) not in DAYS:
                raise ValueError(f"{part!r} is not a day like Mon, or days like Mon-Fri")
            start, end = DAYS.index(first), DAYS.index(last or first)
            numbers += [(start + step) % 7 for step in range((end - start) % 7 + 1)]
        return cls(" ".join(text.split()), tuple(numbers))

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True)
class Hours:
    """Minutes of the day, from `start` up to `end`; an earlier end is on the next day."""

    start: int
    end: int

    @classmethod
    def parse(cls, text: str) -> "Hours":
        clock = r"([01]?[0-9]|2[0-3]|24(?=:00)):([0-5][0-9])"
        match = re.fullmatch(f"{clock} ?[-–] ?{clock}", text)
        if not match:
            raise ValueError(f"{text!r} is not a time span like 08:00-17:00")
        return cls(int(match[1]) * 60 + int(match[2]), int(match[3]) * 60 + int(match[4]))

    def __str__(self) -> str:
        return "-".join(f"{minute // 60:02}:{minute % 60:02}" for minute in (self.start, self.end))

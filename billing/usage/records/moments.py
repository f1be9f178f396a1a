"""Dates and times, however they are spelled. The patterns are of shapes: 9 is any digit."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from billing.rating.money import Ints

from .cells import figure
from .shapes import Shaped, by_shape

Moments = NDArray[np.void]
NONE = -(2**31)
DAY = 86_400
YEARS = range(1990, 2100)
MOMENT = np.dtype(
    [
        ("year", "i2"),  # 0 where it is left out
        ("month", "i1"),  # 0 where there is no date
        ("day", "i1"),
        ("either", "?"),  # the month and the day may be the other way round
        ("weekday", "i1"),  # 1 is Monday, and 0 is unsaid
        ("clock", "i4"),  # seconds from midnight
        ("offset", "i4"),  # seconds ahead of UTC
        ("region", "i1"),  # from 1, one of `REGIONS`, whose offset depends on the date
    ]
)
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "ut": 0, "hst": -10, "akst": -9, "akdt": -8}
ZONE_HOURS |= {f"{zone}st": -5 - west for west, zone in enumerate("ecmp")}
ZONE_HOURS |= {f"{zone}dt": -4 - west for west, zone in enumerate("ecmp")}
REGIONS = {
    "pt": "America/Los_Angeles",
    "mt": "America/Boise",
    "ct": "America/Chicago",
    "et": "America/New_York",
}
EXCEL_EPOCH = 25_569

_NAME = rf"(?P<name>{'|'.join(MONTHS)})[a-z]*\.?"
_YEAR = r"(?P<year>9999|99)"
_WEEKDAY = re.compile(rf"\b({'|'.join(WEEKDAYS)})[a-z]*\b\.?")
_CLOCK = re.compile(
    r"(?<![9:+])(?P<hour>99?)"
    r"(?:(?:[:h]|\.(?=99 ?[ap]))(?P<minute>99)(?::(?P<second>99)(?:[.,]9+)?)?|(?= ?[ap]\.?m))"
    r"(?: ?(?P<half>[ap])(?:\.?m\.?|\b))?"
    rf"(?: ?(?P<zone>{'|'.join([*ZONE_HOURS, *REGIONS])})\b)?"
    r"(?: ?(?P<sign>[+-])(?P<hours>99?)(?::?(?P<minutes>99))?(?![9/.-]))?(?: ?\([a-z ]+\))?"
)
_DATES = [
    re.compile(rf"[ ,-]*(?:{pattern})(?:[ ,t_@-]|at)*")
    for pattern in (
        r"(?P<year>9999)[-/. ](?P<month>99?)[-/. ](?P<day>99?)",
        rf"(?P<first>99?)[-/.](?P<day>99?)[-/.]{_YEAR}",
        r"(?P<first>99?)[-/](?P<day>99?)",
        rf"(?P<day>99?)(?:st|nd|rd|th)?[-/. ]*{_NAME}(?:[-/, ]*{_YEAR})?",
        rf"{_NAME}[-/ ]*(?P<day>99?)(?:st|nd|rd|th)?(?:[-/, ]+{_YEAR})?",
        rf"(?P<year>9999)[-/ ]{_NAME}[-/ ](?P<day>99?)",
        r"(?P<year>9999)(?P<month>99)(?P<day>99)(?:[ t_-]?(?P<hour>99)(?P<minute>99)"
        r"(?P<second>99)?(?P<zone>z)?)?",
        "",
    )
]
_BARE_CLOCK = re.compile(r"([01]?[0-9]|2[0-3])\.?([0-5][0-9])(?:\.?([0-5][0-9]))?")
_COUNTED = re.compile(
    r"(9|9{5}|9{9,10}|9{13})([.,]9+)?|9[.,]9+e[+-]?99?|9{1,3}([ ,.']999)+([.,]9+)?"
)


def moments(cells: Sequence[str]) -> Moments:
    found = np.zeros(len(cells), MOMENT)
    found["clock"] = found["offset"] = NONE
    for group in by_shape(cells):
        fields = _counted(group.texts) if _COUNTED.fullmatch(group.shape) else _read(group)
        for name, values in fields.items():
            found[name][group.rows] = values
    return found


def clocks(cells: Sequence[str]) -> Moments:
    """For a column of times of day, where 1405 and 14.05 can be nothing else."""
    found = moments(cells)
    for row in np.flatnonzero(found["clock"] == NONE).tolist():
        if bare := _BARE_CLOCK.fullmatch(cells[row].strip()):
            hour, minute, second = map(int, bare.groups("0"))
            found["clock"][row] = hour * 3600 + minute * 60 + second
    return found


def _read(group: Shaped) -> dict[str, Any]:
    shape = group.shape
    weekday, clock = _WEEKDAY.search(shape), _CLOCK.search(shape)
    rest = shape
    for part in filter(None, (weekday, clock)):
        rest = rest[: part.start()] + " " * len(part[0]) + rest[part.end() :]
    if not shape or not (date := next(filter(None, (p.fullmatch(rest) for p in _DATES)), None)):
        return {}
    words: dict[str, str] = {}
    spans: dict[str, tuple[int, int]] = {}
    for match in filter(None, (date, clock)):
        words |= {name: text for name, text in match.groupdict().items() if text}
        spans |= {name: match.span(name) for name, text in match.groupdict().items() if text}

    def number(name: str) -> Ints:
        return group.number(range(*spans.get(name, (0, 0))))

    fields = _date(words, number) | _time(words, number)
    if "hour" in words and "day" in words:
        fields["month"] = np.where(fields["clock"] == NONE, 0, fields["month"])
    return fields | {"weekday": WEEKDAYS.index(weekday[1]) + 1 if weekday else 0}


def _date(words: dict[str, str], number: Callable[[str], Ints]) -> dict[str, Any]:
    year = number("year")
    if words.get("year") == "99":
        year = year + np.where(year < 90, 2000, 1900)
    month = MONTHS.index(words["name"]) + 1 if "name" in words else number("month")
    month = np.where((year == 0) & ("year" in words), 0, month + number("first"))
    return {"year": year, "month": month, "day": number("day"), "either": "first" in words}


def _time(words: dict[str, str], number: Callable[[str], Ints]) -> dict[str, Any]:
    if "hour" not in words:
        return {}
    hour, minute, second = number("hour"), number("minute"), number("second")
    good = (hour < 24) & (minute < 60) & (second < 60)
    if half := words.get("half"):
        good &= (hour <= 12) | (half == "p")
        hour = hour % 12 + 12 * (half == "p")
    zone = words.get("zone", "")
    offset: Any = ZONE_HOURS[zone] * 3600 if zone in ZONE_HOURS else NONE
    if sign := words.get("sign"):
        offset = (number("hours") * 3600 + number("minutes") * 60) * (-1 if sign == "-" else 1)
        good &= abs(offset) <= 14 * 3600
    clock = np.where(good, hour * 3600 + minute * 60 + second, NONE)
    region = list(REGIONS).index(zone) + 1 if zone in REGIONS else 0
    return {"clock": clock, "offset": offset, "region": region}


def _counted(texts: NDArray[Any]) -> dict[str, Any]:
    """Seconds or milliseconds from 1970, or a spreadsheet's days and fractions of a day."""
    try:
        value = texts.astype(float)
    except ValueError:
        value = np.array([float(figure(text) or 0) for text in texts])
    epoch = value > 1e8
    seconds = np.where(value > 1e11, value // 1000, value // 1)
    seconds = np.where(epoch, seconds, np.round((value - EXCEL_EPOCH) * DAY))
    dated = (seconds > 6e8) & (seconds < 4e9)
    timed = (dated & (epoch | (value % 1 > 0))) | ((value > 0) & (value < 1))
    when = pd.DatetimeIndex(np.where(dated, seconds, 0).astype(np.int64).view("datetime64[s]"))
    return {
        "year": when.year,
        "month": when.month * dated,
        "day": when.day,
        "clock": np.where(timed, seconds % DAY, NONE),
        "offset": np.where(epoch & dated, 0, NONE),
    }


def days_of(found: Moments, day_first: bool, last_year: int) -> Ints:
    """Days from 1970, or NONE. Dates with no year end in `last_year`."""
    month, day, year = (found[name].astype(np.int64) for name in ("month", "day", "year"))
    if day_first:
        swap = found["either"] & (month > 0)
        month, day = np.where(swap, day, month), np.where(swap, month, day)
    good = (month >= 1) & (month <= 12) & (day >= 1)
    if (bare := good & (year == 0)).any():
        year = np.where(bare, last_year - (month > _last_month(np.unique(month[bare]))), year)
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1)
    good &= (days.astype("datetime64[M]") == months) & (year >= YEARS[0]) & (year <= YEARS[-1])
    return np.where(good, days.astype(np.int64), NONE)


def _last_month(months: Ints) -> int:
    """The month before the longest gap: January, of November, December and January."""
    gaps = np.diff(months, append=months[0] + 12)
    return int(months[::-1][gaps[::-1].argmax()])

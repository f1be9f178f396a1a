"""A schedule's periods laid over the minutes of a week."""

from collections.abc import Sequence
from functools import lru_cache

from .rows import Period
from .values import DAYS

DAY = 24 * 60
WEEK = 7 * DAY


def _clock(minute: int) -> str:
    return f"{DAYS[minute // DAY]} {minute % DAY // 60:02}:{minute % 60:02}"


@lru_cache(maxsize=256)
def week_of(periods: Sequence[Period]) -> tuple[str, ...]:
    """The period of each minute from Monday 00:00; a `ValueError` unless each has exactly one."""
    week = [""] * WEEK
    otherwise = [row.name for row in periods if not row.days and not row.hours]
    if len(otherwise) > 1:
        raise ValueError(f"{otherwise[0]} and {otherwise[1]} both claim all other times")
    for row in periods:
        if not row.days and not row.hours:
            continue
        start, end = (row.hours.start, row.hours.end) if row.hours else (0, DAY)
        for day in row.days.numbers if row.days else range(7):
            for minute in range(day * DAY + start, day * DAY + end + (DAY if end <= start else 0)):
                if taken := week[minute % WEEK]:
                    raise ValueError(f"{taken} and {row.name} overlap at {_clock(minute % WEEK)}")
                week[minute % WEEK] = row.name
    if "" in week and not otherwise:
        raise ValueError(f"no period covers {_clock(week.index(''))}")
    return tuple(name or otherwise[0] for name in week)

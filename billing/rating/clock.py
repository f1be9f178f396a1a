"""Which rate period a moment is in, and when that ends."""

from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tariffs.schema.rows import Holiday, Period
from tariffs.schema.week import DAY, WEEK, week_of

from .money import Ints

Slots = NDArray[np.signedinteger[Any]]
EPOCH = date(1970, 1, 1)
DAY_SECONDS = DAY * 60
MONDAY_OFFSET = 3 * DAY  # the epoch was a Thursday


def day_numbers(days: Iterable[date]) -> list[int]:
    return [(day - EPOCH).days for day in days]


def years_of(days: Ints) -> range:
    """The years of these day numbers, and the next: its first day can make this one's Friday."""
    first, last = (EPOCH + timedelta(int(day)) for day in (days.min(), days.max()))
    return range(first.year, last.year + 2)


def _holiday_dates(holiday: Holiday, year: int) -> list[date]:
    if holiday.date is None:
        return []
    day = holiday.date.in_year(year)
    if holiday.if_sunday and day.weekday() == 6:
        return [day, day + timedelta(-2 if holiday.if_sunday == "friday_before" else 1)]
    return [day]


class Clock:
    """Numbers time by slots: one for each period, and as many again for them on holidays."""

    def __init__(self, periods: tuple[Period, ...], holidays: tuple[Holiday, ...]) -> None:
        week = week_of(periods) if periods else ("",) * WEEK
        self.periods = tuple(dict.fromkeys(week))
        self.holidays = holidays
        self.slots = len(self.periods) * (2 if holidays else 1)
        self._week: Slots = np.array([self.periods.index(name) for name in week], dtype=np.int16)
        twice = np.tile(self._week, 2)
        step = DAY if holidays else WEEK
        edges = np.union1d(np.flatnonzero(np.diff(twice)) + 1, np.arange(0, 2 * WEEK + 1, step))
        minutes = np.arange(WEEK)
        self._left = edges[np.searchsorted(edges, minutes, side="right")] - minutes

    def at(self, moments: Ints) -> tuple[Slots, Ints]:
        """Each moment's slot, and the first moment at which that may have changed."""
        minutes = moments // 60
        first, last = (minutes.min(), minutes.max()) if len(minutes) > WEEK else (0, WEEK)
        if last - first >= len(minutes):
            return self._in_minutes(minutes)
        # There are more moments than minutes, so each minute is looked up once.
        slots, edges = self._in_minutes(np.arange(first, last + 1))
        minutes -= first
        return slots.take(minutes), edges.take(minutes)

    def _in_minutes(self, minutes: Ints) -> tuple[Slots, Ints]:
        of_week = (minutes + MONDAY_OFFSET) % WEEK
        slots = self._week[of_week]
        if self.holidays and len(minutes):
            days = minutes // DAY
            dates = (d for y in years_of(days) for h in self.holidays for d in _holiday_dates(h, y))
            slots[np.isin(days, day_numbers(dates))] += len(self.periods)
        return slots, (minutes + self._left[of_week]) * 60


@lru_cache(maxsize=256)
def clock_for(periods: tuple[Period, ...], holidays: tuple[Holiday, ...]) -> Clock:
    return Clock(periods, holidays)

"""Real calls, billed month by month, each month handing its unused minutes and credits on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from dateutil.relativedelta import relativedelta

from billing.rating import Account, Calls, Tariff, price
from billing.rating.clock import DAY_SECONDS
from billing.rating.money import Ints
from tariffs.wording import long_date

from .offers import Biller, Runs

MOST_MONTHS = 36
QUIET_DAYS = 3
"""A long weekend without calls at either end of a file does not make its month a partial one."""
QUIET_MONTHS = 2
"""A longer gap is taken for missing records, or a mistyped date, and is not billed."""
A_DAY, A_MONTH = timedelta(days=1), relativedelta(months=1)
EPOCH = date(1970, 1, 1)


class Period(NamedTuple):
    first: date
    last: date

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    def holds(self, starts: Ints) -> np.typing.NDArray[np.bool_]:
        return (starts >= midnight(self.first)) & (starts < midnight(self.last + A_DAY))

    def __str__(self) -> str:
        first = long_date(self.first)
        if self.first == self.last:
            return first
        same_year = self.first.year == self.last.year
        return f"{first.partition(',')[0] if same_year else first} to {long_date(self.last)}"


@dataclass(frozen=True)
class Month:
    billed: Period
    covered: Period
    """The days of it that the records cover."""

    @property
    def whole(self) -> bool:
        return self.covered == self.billed

    @property
    def part(self) -> tuple[int, int] | None:
        return None if self.whole else (self.covered.days, self.billed.days)

    @property
    def title(self) -> str:
        return f"{self.billed.first:%B %Y}" if self.billed.first.day == 1 else str(self.billed)

    @property
    def name(self) -> str:
        part = f" (partial: {self.covered.days} of {self.billed.days} days)"
        return self.title + ("" if self.whole else part)


def midnight(day: date) -> int:
    return (day - EPOCH).days * DAY_SECONDS


def _month_of(day: date, bill_day: int) -> Period:
    first = day.replace(day=bill_day) - A_MONTH * (day.day < bill_day)
    return Period(first, first + A_MONTH - A_DAY)


def months_of(
    starts: Ints, bill_day: int = 1, first: date | None = None, last: date | None = None
) -> list[Month]:
    """The latest months that records at these times cover, unless `first` or `last` says so."""
    days = [EPOCH + timedelta(n) for n in np.unique(starts // DAY_SECONDS).tolist()]
    days = [day for day in days if (first or day) <= day <= (last or day)]
    ends = sorted({*days, *filter(None, (first, last))})
    months: list[Month] = []
    for run in _runs(ends) if days else ():
        pauses = [(later - day).days - 1 for day, later in pairwise(run)]
        quiet = min(max([QUIET_DAYS, *pauses]), 10)
        opening, closing = _month_of(run[0], bill_day), _month_of(run[-1], bill_day)
        begins = run[0] if run[0] == first or (run[0] - opening.first).days > quiet else None
        stops = run[-1] if run[-1] == last or (closing.last - run[-1]).days > quiet else None
        months += _between(begins or opening.first, stops or closing.last, bill_day)
    return months[-MOST_MONTHS:]


def _runs(days: list[date]) -> Iterator[list[date]]:
    breaks = [
        n for n in range(1, len(days)) if days[n - 1] + A_MONTH * (QUIET_MONTHS + 1) < days[n]
    ]
    return (days[start:end] for start, end in pairwise([0, *breaks, len(days)]))


def _between(first: date, last: date, bill_day: int) -> Iterator[Month]:
    while first <= last:
        billed = _month_of(first, bill_day)
        yield Month(billed, Period(first, min(last, billed.last)))
        first = billed.last + A_DAY


def period_of(months: Sequence[Month]) -> Period:
    return Period(months[0].covered.first, months[-1].covered.last)


def month_by_month(calls: Calls, months: Sequence[Month]) -> Biller:
    """A partial month is billed as that many days of service."""
    split = [calls.take(month.covered.holds(calls.start)) for month in months]

    def biller(tariff: Tariff, account: Account) -> Runs:
        runs = []
        for month, its_calls in zip(months, split, strict=True):
            bill = price(tariff, replace(account, part_month=month.part), its_calls)
            runs.append((1, bill))
            account = replace(account, month=account.month + 1, carried=bill.carry)
        return runs

    return biller

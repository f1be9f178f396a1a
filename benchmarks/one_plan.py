"""The engine against two raters written for one peak and off-peak plan, and nothing else.

Frontier Idaho's Residential Service Plan 1: whole minutes at 31 cents on weekdays from 8 to 5,
and 22 cents otherwise. Each minute takes the rate of the period in which it begins.
"""

from collections.abc import Iterator
from datetime import datetime
from decimal import ROUND_HALF_UP, Decimal

import numpy as np

from billing.rating import Account, price, tariff_for
from billing.rating.money import Ints
from tariffs.editions import edition

from .measuring import Figure, fastest
from .traffic import MILLION, Traffic, traffic

PEAK, OFF_PEAK, CENT = Decimal("0.31"), Decimal("0.22"), Decimal("0.01")
OPENS, CLOSES = 8 * 3600, 17 * 3600


def by_engine(month: Traffic) -> Ints:
    tariff = tariff_for(edition("id-frontier"), "residential-plan-1")
    return price(tariff, Account(), month.calls()).calls.charge


def by_loop(calls: list[tuple[datetime, int]]) -> list[Decimal]:
    """Like the kernel, it relies on no call lasting from one day's peak into the next day's."""
    charges = []
    for start, seconds in calls:
        minutes, peak = (seconds + 59) // 60, 0
        if start.weekday() < 5:
            second = start.hour * 3600 + start.minute * 60 + start.second
            before_opening = min(max((OPENS - second + 59) // 60, 0), minutes)
            peak = min(max((CLOSES - second + 59) // 60, 0), minutes) - before_opening
        charges.append((PEAK * peak + OFF_PEAK * (minutes - peak)).quantize(CENT, ROUND_HALF_UP))
    return charges


def by_kernel(month: Traffic) -> Ints:
    day = month.start // 86400
    second = month.start - day * 86400
    minutes = (month.seconds + 59) // 60
    peak = np.clip((CLOSES + 59 - second) // 60, 0, minutes)
    peak -= np.clip((OPENS + 59 - second) // 60, 0, minutes)
    peak *= (day + 3) % 7 < 5
    cents: Ints = 22 * minutes + 9 * peak
    return cents


def listed(month: Traffic) -> list[tuple[datetime, int]]:
    starts = month.start.astype("datetime64[s]").tolist()
    return list(zip(starts, month.seconds.tolist(), strict=True))


def disagreements(month: Traffic) -> int:
    looped = np.array([int(charge * 100) for charge in by_loop(listed(month))])
    return int(np.count_nonzero((by_engine(month) != looped) | (by_kernel(month) != looped)))


def figures() -> Iterator[Figure]:
    month = traffic(MILLION)
    calls, wrong = listed(month), disagreements(month)
    engine, loop, kernel = fastest(
        lambda: by_engine(month), lambda: by_loop(calls), lambda: by_kernel(month)
    )
    yield Figure(
        "A million calls on one plan, against a `Decimal` loop",
        f"{loop / engine:.1f} times as fast ({1 / engine:.1f} against {1 / loop:.2f} million "
        f"calls a second); {wrong} calls differ",
        "20 times; none differs",
        loop / engine >= 20 and not wrong,
    )
    yield Figure(
        "The same, against a NumPy kernel",
        f"{kernel / engine:.2f} of its speed ({1 / kernel:.0f} million calls a second)",
    )

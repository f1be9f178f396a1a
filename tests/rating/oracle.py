"""A plain rater: one call at a time, one increment at a time, in Decimal.

It shares no code with the engine, and is what the engine is held against.
"""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal

CENT = Decimal("0.01")


@dataclass(frozen=True)
class Plan:
    rates: dict  # period to the first increment's rate and the later rate, by the minute
    initial: int
    additional: int
    rounding: str
    crossing: str
    holidays: str  # "", "evening" or "unless_lower"
    minutes: int
    per: str


def period_of(moment):
    if moment.weekday() < 5 and 8 <= moment.hour < 17:
        return "day"
    if moment.weekday() != 5 and 17 <= moment.hour < 23:
        return "evening"
    return "night"


def is_holiday(day):
    thanksgiving = day.month == 11 and day.weekday() == 3 and 22 <= day.day <= 28
    memorial = day.month == 5 and day.weekday() == 0 and day.day >= 25
    new_year = date(day.year + (day.month == 12), 1, 1)
    friday_before = new_year.weekday() == 6 and new_year - day == timedelta(2)
    return thanksgiving or memorial or day == new_year or friday_before


def rate_at(plan, moment, is_first):
    column = 0 if is_first else 1
    usual = plan.rates[period_of(moment)][column]
    if not plan.holidays or not is_holiday(moment.date()):
        return usual
    holiday = plan.rates["evening"][column]
    return min(usual, holiday) if plan.holidays == "unless_lower" else holiday


def rounded(amount, rounding):
    if rounding == "nickel":
        return (amount * 20).quantize(Decimal(1), ROUND_HALF_UP) / 20
    return amount.quantize(
        CENT, {"up": ROUND_CEILING, "down": ROUND_FLOOR}.get(rounding, ROUND_HALF_UP)
    )


def rate_call(plan, start, seconds, available):
    """Billed seconds, the seconds of them that were included, and the charge."""
    billed, costs = 0, []
    while billed < seconds:
        length = plan.additional if billed else plan.initial
        moment = start + timedelta(seconds=billed if plan.crossing == "split" else 0)
        paid = min(length, max(billed + length - available, 0))
        costs.append(rate_at(plan, moment, not billed) * paid)
        billed += length
    included = min(available, billed)
    if plan.rounding == "parts" and not included:
        parts = (sum(costs[:1], Decimal(0)), sum(costs[1:], Decimal(0)))
        return billed, 0, sum(rounded(part / 60, "nearest") for part in parts)
    return billed, included, rounded(sum(costs, Decimal(0)) / 60, plan.rounding)


def rate_calls(plan, calls):
    """For each (start, seconds, line, count): its billed seconds and what all its copies cost."""
    left = defaultdict(lambda: plan.minutes * 60)
    rated = {}
    by_line = plan.per == "line_order"
    for row in sorted(range(len(calls)), key=lambda n: (by_line and calls[n][2], calls[n][0], n)):
        start, seconds, line, count = calls[row]
        pool, cost = line if plan.per == "line" else 0, Decimal(0)
        for _ in range(count):
            billed, included, charge = rate_call(plan, start, seconds, left[pool])
            left[pool] -= included
            cost += charge
        rated[row] = (billed, cost)
    return [rated[row] for row in range(len(calls))]

"""How calls are timed and rounded, in sentences."""

from collections.abc import Iterator

from tariffs.schema.rows import Period, Timing
from tariffs.schema.vocabulary import period_name

from . import phrases
from .phrases import Context, duration

ROUNDING = {
    "nearest": "Each call’s charge is rounded to the nearest cent.",
    "up": "Each call’s charge is rounded up to the next cent.",
    "down": "Each call’s charge is rounded down to the cent.",
    "nickel": "Each call’s charge is rounded to the nearest nickel.",
    "parts": "The first increment and the rest of a call are each rounded to the nearest cent.",
}
CROSSING = {
    "split": "A call that crosses rate periods pays each period’s rate for its part.",
    "start": "A call that crosses rate periods keeps the rate at which it began.",
}
SUMS = {
    "line": "Hourly rates apply to each line’s total for the month in each rate period.",
    "account": (
        "Hourly rates apply to the account’s total for the month in each rate period, "
        "with each step multiplied by the number of lines."
    ),
}


def schedule_name(schedule: str) -> str:
    return f"“{schedule.replace('_', ' ')}” schedule"


def timing_sentences(context: Context, row: Timing) -> Iterator[str]:
    if calls := phrases.calls(row):
        yield f"For {calls}."
    yield from _increments(row)
    if row.rounding:
        yield ROUNDING[row.rounding]
    if row.schedule and has_schedules(context):
        yield f"Rate periods follow the {schedule_name(row.schedule)}."
    if row.crossing:
        yield CROSSING[row.crossing]
    if row.holiday_period:
        unless = ", unless the usual rate is lower" if row.unless_lower else ""
        yield f"Holidays take the {period_name(row.holiday_period)} rate{unless}."
    elif row.unless_lower:
        yield "Holidays keep the usual rate where it is lower."
    if row.average:
        yield f"If calls average under {duration(row.average)}, you pay for the missing time."
    elif row.average == 0:
        yield "There is no least average length of call."
    if row.sums:
        yield SUMS[row.sums]
    if row.sum_increment:
        yield f"Each total is rounded up to a multiple of {duration(row.sum_increment)}."


def _increments(row: Timing) -> Iterator[str]:
    if row.initial and row.initial == row.additional:
        yield f"Billed in steps of {duration(row.initial)}, rounded up."
    elif row.initial and row.additional:
        first, later = duration(row.initial), duration(row.additional)
        yield f"Billed for at least {first}, then in steps of {later}, rounded up."
    elif row.initial:
        yield f"Billed for at least {duration(row.initial)}."
    elif row.additional:
        yield f"After the first increment, billed in steps of {duration(row.additional)}."


def has_schedules(context: Context) -> bool:
    """Whether there is more than one to tell apart."""
    held = (context.offering, *context.general)
    return len({row.schedule for one in held for row in one.rows_of(Period)}) > 1

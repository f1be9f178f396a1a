"""The general rules that an offering's prices rely on, so that its sheet stands alone."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from tariffs.schema.rows import Discount, Holiday, Period, Rate, Timing

from .phrases import Context

WHERE_SILENT: dict[str, Any] = {
    "initial": 60,
    "additional": 60,
    "rounding": "nearest",
    "crossing": "split",
    "schedule": "standard",
}
"""What the engine assumes when neither a plan nor its catalog says."""
BY_PERIOD = ("schedule", "crossing", "holiday_period", "unless_lower")
BY_HOUR = ("sums", "sum_increment")
COLUMNS = ("initial", "additional", "rounding", "average", *BY_PERIOD, *BY_HOUR)


def inherited_timings(context: Context) -> tuple[list[Timing], Timing | None]:
    """The general timings, cut to the columns left open; and what is assumed after those."""
    if context.offering.type in ("promotion", "rules"):
        return [], None
    own = context.offering.rows_of(Timing)
    general = [row for one in context.general for row in one.rows_of(Timing)]
    open_kinds = {name: _left_open(context, name, own) for name in COLUMNS}
    inherited = []
    for row in filter(context.offering.serves, general):
        unused: dict[str, Any] = {
            name: getattr(Timing, name)
            for name, kinds in open_kinds.items()
            if not (kinds & set(row.kinds) if row.kinds else kinds)
        }
        if any(_sets(row, name) for name in COLUMNS if name not in unused):
            inherited.append(replace(row, **unused))
    assumed = {
        name: value
        for name, value in WHERE_SILENT.items()
        if _left_open(context, name, [*own, *general])
    }
    return inherited, Timing(**assumed) if assumed else None


def _sets(row: Timing, column: str) -> bool:
    return getattr(row, column) not in (None, "")


def _kinds_that_need(context: Context, column: str) -> set[str]:
    rates: Iterable[Rate] = context.offering.rows_of(Rate)
    by_period = any(row.periods for row in context.offering.rows_of(Discount))
    if column in BY_PERIOD and not by_period:
        rates = (row for row in rates if row.periods)
    elif column in BY_HOUR or column == "rounding":
        rates = (row for row in rates if (row.unit == "hour") == (column in BY_HOUR))
    return {kind for row in rates if not row.unpriced for kind in row.kinds}


def _left_open(context: Context, column: str, timings: Sequence[Timing]) -> set[str]:
    """The priced kinds of call for which these timings do not always settle a column."""
    kinds = _kinds_that_need(context, column)
    firm = [row for row in timings if _sets(row, column) and _is_firm(context, row)]
    choices = list(context.offering.combinations()) if any(row.options for row in firm) else [{}]
    return {
        kind
        for kind in kinds
        for chosen in choices
        if not any(kind in (row.kinds or [kind]) and row.options.met_by(chosen) for row in firm)
    }


def _is_firm(context: Context, row: Timing) -> bool:
    narrow = (row.scopes, row.line, row.miles, row.seconds, row.months, row.lines)
    return (
        not any(narrow)
        and row.payphone is None
        and row.operator_dialed is None
        and context.offering.serves(row)
    )


def inherited_periods(context: Context, timings: Iterable[Timing]) -> list[Period]:
    """The general periods of each schedule that the timings name and the offering lacks."""
    offering = context.offering
    priced: list[Rate | Discount] = [*offering.rows_of(Rate), *offering.rows_of(Discount)]
    if not any(row.periods for row in priced):
        return []
    named = {row.schedule for row in timings} - {row.schedule for row in offering.rows_of(Period)}
    return [row for one in context.general for row in one.rows_of(Period) if row.schedule in named]


def inherited_holidays(context: Context, timings: Iterable[Timing]) -> list[Holiday]:
    if context.offering.rows_of(Holiday) or not any(row.holiday_period for row in timings):
        return []
    return [row for one in context.general for row in one.rows_of(Holiday)]

"""A table of rows told as one: what they share, and the range of their figures.

The rate sheet's sentences do the telling, so a summary cannot word a row differently.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from tariffs import wording
from tariffs.grids import OPTION, axes_of
from tariffs.schema.cells import columns_of
from tariffs.schema.rows import Conditional, Priced, Rate, Row
from tariffs.schema.values import Band, Choices, accepts
from tariffs.sheets.phrases import Context, conditions, percent
from tariffs.sheets.sentences import describe, spelled_out

FINE_PRINT = ("prorate", "tag", "step", "pooled", "after_minimum", "volume_of", "ignores")
"""Columns that are left to the full tables."""
BY = {
    "miles": "distance",
    "periods": "time of day",
    "hours": "hours used",
    "volume": "monthly spending",
    "scopes": "destination",
    "kinds": "kind of call",
    "months": "month of service",
    "served": "months served",
    "lines": "number of lines",
    "line": "main or additional line",
    "seconds": "call length",
    "plans": "plan",
    "customers": "home or business plan",
    "payphone": "use of a payphone",
    "operator_dialed": "who dials",
}
MOST_VALUES = 5
"""The longest list of plans, or of one option's values, that a summary spells out."""
STAND_IN = Decimal(987_654_321_000)
"""Larger than any figure that can be filed. It holds a range's place in a sentence."""


def tables(rows: Iterable[Row]) -> list[list[Row]]:
    """Rows of one name that differ only in their conditions and the size of their figures."""
    found: dict[tuple[Any, ...], list[Row]] = {}
    for row in map(_brief, rows):
        found.setdefault(_shape(row), []).append(row)
    return list(found.values())


def told(context: Context, table: Sequence[Row]) -> str:
    row, ranges = _merged(context, table)
    row, limits = _without_long_lists(context, row)
    if isinstance(row, Priced) and row.unpriced:
        return " ".join(["Unpriced.", *conditions(context, row), *limits])
    text = describe(context, row)
    for stand_in, span in ranges.items():
        text = text.replace(stand_in, span)
    by = _varying(context, table) if ranges else ""
    return " ".join([text, *[f"Depends on {by}."] * bool(by), *limits])


def _without_long_lists(context: Context, row: Row) -> tuple[Row, list[str]]:
    if not isinstance(row, Conditional):
        return row, []
    long = [name for name, values in row.options.wanted if len(values) > MOST_VALUES]
    limits = [f"Not for every {_name(context, OPTION + name)}." for name in long]
    kept = Choices(tuple(pair for pair in row.options.wanted if pair[0] not in long))
    if len(row.plans) <= MOST_VALUES:
        return replace(row, options=kept), limits
    plans = f"Only with the {len(row.plans)} plans named below."
    return replace(row, options=kept, plans=()), [*limits, plans]


def _merged(context: Context, table: Sequence[Row]) -> tuple[Row, dict[str, str]]:
    """One row for all, and the range that each stand-in's text is to be replaced with."""
    merged: dict[str, Any] = {}
    ranges = {}
    kind = type(table[0])
    for number, (name, column) in enumerate(columns_of(kind).items()):
        values = [getattr(row, name) for row in table]
        if name == "first" and all(isinstance(r, Rate) and r.first == r.rate for r in table):
            merged[name] = None
        elif len(set(values)) == 1:
            continue
        elif column.is_figure:
            write = _writer(name)
            merged[name] = STAND_IN + number
            ranges[write(merged[name])] = f"{write(min(values))} to {write(max(values))}"
        elif name == "options":
            merged[name] = _any_of(context, values)
        else:
            merged[name] = _widest(name, values, column.default)
    return replace(table[0], **merged), ranges


def _brief(row: Row) -> Row:
    plain = {name: getattr(type(row), name) for name in FINE_PRINT if hasattr(row, name)}
    return replace(spelled_out(row), **plain)


def _shape(row: Row) -> tuple[Any, ...]:
    shape: list[Any] = [type(row)]
    for name, column in columns_of(type(row)).items():
        value = getattr(row, name)
        if column.is_figure:
            shape.append(None if value is None else value.is_finite())
        elif name not in (*BY, "options", "section", "title"):
            shape.append(value)
    return tuple(shape)


def _writer(column: str) -> Callable[[Decimal], str]:
    if column.endswith("percent"):
        return percent
    return "{:,}".format if column == "minutes" else wording.money


def _any_of(context: Context, choices: Sequence[Choices]) -> Choices:
    """The options that every row names, unless between them the rows take all their values."""
    named = [dict(one.wanted) for one in choices]
    wanted = []
    for name in (name for name in named[0] if all(name in one for one in named)):
        values = tuple(dict.fromkeys(value for one in named for value in one[name]))
        offered = context.offering.options.get(name)
        if not offered or not all(accepts(values, value) for value in offered):
            wanted.append((name, values))
    return Choices(tuple(wanted))


def _widest(name: str, values: Sequence[Any], default: Any) -> Any:
    if not all(values):
        return default
    if name in ("kinds", "scopes", "plans"):
        return tuple(dict.fromkeys(word for value in values for word in value))
    if name not in ("months", "lines", "served", "volume"):
        return default
    low, highs = min(band.low for band in values), [band.high for band in values]
    high = None if None in highs else max(highs)
    return default if low <= 1 and high is None else Band(low, high)


def _varying(context: Context, table: Sequence[Row]) -> str:
    cells = [axes_of(row) for row in table]
    names = (
        _name(context, axis)
        for axis in dict.fromkeys(axis for one in cells for axis in one)
        if (axis in BY or axis.startswith(OPTION)) and len({one.get(axis) for one in cells}) > 1
    )
    return wording.listed(names)


def _name(context: Context, axis: str) -> str:
    return BY.get(axis) or wording.lowered(wording.axis_name(context.offering, axis))

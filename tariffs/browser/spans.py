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
from tariffs.schema.rows import Conditional, Period, Priced, Rate, Row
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
MOST_APART = 3
STAND_IN = Decimal(987_654_321_000)
"""Larger than any figure that can be filed. It holds a range's place in a sentence."""


def tables(rows: Iterable[Row]) -> list[list[Row]]:
    """Rows of one name that differ only in their conditions and the size of their figures."""
    found: dict[tuple[Any, ...], list[Row]] = {}
    for row in map(_brief, rows):
        found.setdefault(_shape(row), []).append(row)
    return [part for table in found.values() for part in _parts(table)]


def told(context: Context, table: Sequence[Row]) -> str:
    row, ranges = _merged(context, table)
    row, limits = _without_long_lists(context, row)
    if isinstance(row, Priced) and row.unpriced:
        return " ".join(["Unpriced.", *conditions(context, row), *limits])
    text = describe(context, row)
    for stand_in, span in ranges.items():
        text = text.replace(stand_in, span)
    by = wording.listed(_name(context, axis) for axis in _deciding(table))
    return " ".join([text, *limits, *[f"Depends on {by}."] * bool(by)])


def _parts(table: list[Row]) -> list[list[Row]]:
    """One figure under a few unlike conditions is told row by row: as one it would overstate."""
    alike = len({_figures(row) for row in table}) == 1
    apart = alike and len(table) <= MOST_APART and _deciding(table)
    return [[row] for row in table] if apart else [table]


def _figures(row: Row) -> tuple[Any, ...]:
    return tuple(getattr(row, name) for name, one in columns_of(type(row)).items() if one.is_figure)


def _deciding(table: Sequence[Row]) -> list[str]:
    """The conditions that change a figure, or whether there is one."""
    cells = [axes_of(row) for row in table]
    named = dict.fromkeys(axis for one in cells for axis in one)
    axes = [axis for axis in named if axis in BY or axis.startswith(OPTION)]

    def decides(axis: str) -> bool:
        lines: dict[tuple[str | None, ...], dict[str | None, tuple[Any, ...]]] = {}
        for row, one in zip(table, cells, strict=True):
            others = tuple(one.get(other) for other in axes if other != axis)
            lines.setdefault(others, {})[one.get(axis)] = _figures(row)
        width = len({one.get(axis) for one in cells})
        return any(len(line) < width or len(set(line.values())) > 1 for line in lines.values())

    return list(filter(decides, axes))


def _without_long_lists(context: Context, row: Row) -> tuple[Row, list[str]]:
    if not isinstance(row, Conditional):
        return row, []
    long = {name: values for name, values in row.options.wanted if len(values) > MOST_VALUES}
    limits = [_run_of(context, name, values) for name, values in long.items()]
    kept = Choices(tuple(pair for pair in row.options.wanted if pair[0] not in long))
    if len(row.plans) <= MOST_VALUES:
        return replace(row, options=kept), limits
    plans = f"Only with the {len(row.plans)} plans named below."
    return replace(row, options=kept, plans=()), [*limits, plans]


def _run_of(context: Context, option: str, values: tuple[str, ...]) -> str:
    name, offered = _name(context, OPTION + option), context.offering.options.get(option, ())
    places = [place for place, value in enumerate(offered) if accepts(values, value)]
    if not places or places[-1] - places[0] >= len(places):
        return f"Not for every {name}: see the tables below."
    ends = (wording.option_value(context.offering, option, offered[places[i]]) for i in (0, -1))
    return f"Only where the {name} is from {' to '.join(ends)}."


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
        elif name == "periods":
            merged[name] = _any_period(context, values)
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


def _any_period(context: Context, named: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
    """The periods that the rows name, unless between them they fill the week."""
    schedules: dict[tuple[str, str], set[str]] = {}
    for one in (context.offering, *context.general):
        for row in one.rows_of(Period):
            schedules.setdefault((one.id, row.schedule), set()).add(row.name)
    held = _union(named)
    return () if any(names <= set(held) for names in schedules.values()) else held


def _union(lists: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
    """A blank list stands for everything."""
    return tuple(dict.fromkeys(word for one in lists for word in one)) if all(lists) else ()


def _widest(name: str, values: Sequence[Any], default: Any) -> Any:
    if name in ("kinds", "scopes", "plans"):
        return _union(values)
    if name not in ("months", "lines", "served", "volume", "miles") or not all(values):
        return default
    low, highs = min(band.low for band in values), [band.high for band in values]
    high = None if None in highs else max(highs)
    return default if low <= 1 and high is None else Band(low, high)


def _name(context: Context, axis: str) -> str:
    return BY.get(axis) or wording.lowered(wording.axis_name(context.offering, axis))

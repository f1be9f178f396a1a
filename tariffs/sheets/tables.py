"""Priced rows as the tables that a filing prints, with what the table cannot show in words."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby
from typing import Any

from tariffs import wording
from tariffs.grids import OPTION, Grid, GridLine, Heading, grids_of
from tariffs.schema.cells import columns_of
from tariffs.schema.columns import UNLIMITED
from tariffs.schema.rows import Conditional, OnKinds, Priced, Rate, Row
from tariffs.schema.values import Band, Choices
from tariffs.wording import money, sentence

from . import phrases
from .document import Head, Item, Line, Table
from .phrases import Context
from .sentences import describe, sentences, spelled_out

BANDS = ("miles", "volume", "months", "lines", "hours", "seconds", "served")
AXES = ("label", "options", "billed", "kinds", "scopes", "periods", "line", *BANDS)
"""The columns that can head a table's lines or columns. Others are said in sentences."""
FIGURES = ("first", "rate", "amount", "per_mile", "percent", "minutes")
FIGURE_NAMES = {"per_mile": "Each mile", "percent": "Discount", "minutes": "Minutes"}
AXIS_NAMES = {"volume": "Monthly volume", "hours": "Hours a month", "seconds": "Length of call"}
UNPRICED = "Unpriced"
NO_ROW = "—"


def priced_items(context: Context, rows: Iterable[Row]) -> list[Item]:
    """An item for each table of these rows; a table of one row is a sentence."""
    pairs = [(_skeleton(row), row) for row in rows]
    behind = {id(skeleton): row for skeleton, row in pairs}
    items = []
    for grid in grids_of(skeleton for skeleton, _ in pairs):
        whole = tuple(behind[id(skeleton)] for skeleton in grid.rows)
        if len(whole) > 1 and grid.headings:
            items.append(_tabled(context, _in_order(context, _restored(grid, behind))))
            continue
        for row in whole:
            title = ": ".join(dict.fromkeys(filter(None, (row.title, row.label))))
            items.append(Item(title, describe(context, row), row.section, rows=(row,)))
    return items


def _skeleton(row: Row) -> Row:
    """Only what shapes a table, so that a detail of one line does not become a column."""
    figures = ("amount",) if row.FIGURE == "amount" and hasattr(row, "served") else FIGURES
    kept = (*AXES, *figures, "title", "section", "where")
    return _without(spelled_out(row), [name for name in columns_of(type(row)) if name not in kept])


def _without(row: Row, axes: Sequence[str]) -> Row:
    columns = columns_of(type(row))
    blanks: dict[str, Any] = {name: columns[name].default for name in axes if name in columns}
    if isinstance(row, Conditional):
        wanted = (pair for pair in row.options.wanted if OPTION + pair[0] not in axes)
        blanks["options"] = Choices(tuple(wanted))
    return replace(row, **blanks)


def _restored(grid: Grid, behind: dict[int, Row]) -> Grid:
    """The grid of the whole rows, less the calls that each line's label already stands for."""
    down = grid.down
    if "label" in down:
        labels = len({row.label for row in grid.rows})
        down = tuple(
            axis
            for n, axis in enumerate(grid.down)
            if axis not in ("kinds", "scopes", "line")
            or len({(line.values[0], line.values[n]) for line in grid.lines}) > labels
        )
    lines = (
        GridLine(
            tuple(
                value for axis, value in zip(grid.down, line.values, strict=True) if axis in down
            ),
            tuple(cell and behind[id(cell)] for cell in line.cells),
        )
        for line in grid.lines
    )
    rows = tuple(behind[id(row)] for row in grid.rows)
    return replace(grid, down=down, rows=rows, lines=tuple(lines))


def _in_order(context: Context, grid: Grid) -> Grid:
    """Terms and bands keep their places, in whatever order staff added their rows."""

    def place(axis: str, cell: str, seen: Sequence[str]) -> Decimal | int:
        values = context.offering.options.get(axis.removeprefix(OPTION), ())
        if axis.startswith(OPTION) and {one.partition(" ")[0] for one in seen} <= set(values):
            return values.index(cell.partition(" ")[0])
        return Band.parse(cell).low if axis in BANDS and all(seen) else seen.index(cell)

    def order(axes: Sequence[str], held: Sequence[tuple[str, ...]]) -> list[int]:
        seen = list(zip(*held, strict=True))
        return sorted(range(len(held)), key=lambda at: list(map(place, axes, held[at], seen)))

    across = order(grid.across, [heading.values for heading in grid.headings])
    lines = [GridLine(line.values, tuple(line.cells[at] for at in across)) for line in grid.lines]
    if len(grid.down) == 1 and grid.down != ("label",):
        lines = [lines[at] for at in order(grid.down, [line.values for line in lines])]
    return replace(grid, headings=tuple(grid.headings[at] for at in across), lines=tuple(lines))


def _tabled(context: Context, grid: Grid) -> Item:
    shown = [axis for axis in (*grid.down, *grid.across) if axis != "billed"]
    said = {row: _said(context, grid, row, shown) for row in grid.rows}
    first, *others = said.values()
    shared = [one for one in first if all(one in other for other in others)]
    if sources := {one for all_ in said.values() for one in all_ if f"“{UNPRICED}”" in one}:
        shared += sorted(sources - set(shared)) if len(sources) == 1 else []
    heads = _heads(context, grid)
    lines = []
    for line in grid.lines:
        cells = list(zip(grid.headings, line.cells, strict=True))
        rest = [
            (_top(context, grid, heading), [one for one in said[row] if one not in shared])
            for heading, row in cells
            if row
        ]
        side = zip(grid.down, line.values, strict=True)
        lines.append(
            Line(
                side=tuple(axis_words(context, grid.rows, axis, value) for axis, value in side),
                cells=tuple(_figure(row, heading.figure) for heading, row in cells),
                note=_note(rest),
                rows=tuple(dict.fromkeys(filter(None, line.cells))),
            )
        )
    corner = tuple(
        AXIS_NAMES.get(axis) or wording.axis_name(context.offering, axis) for axis in grid.down
    )
    if not corner:
        corner, name = ("",), _figure_name(grid, grid.kind.FIGURE, alone=True)
        lines = [replace(line, side=(name,)) for line in lines]
    title = grid.title
    if "label" not in grid.down and grid.rows[0].label.lower() not in title.lower():
        title += f": {grid.rows[0].label}"
    table = Table(corner, heads, tuple(lines))
    return Item(title, " ".join(shared), grid.section, table, grid.rows)


def _said(context: Context, grid: Grid, row: Row, shown: Sequence[str]) -> list[str]:
    said = sentences(context, _without(spelled_out(row), shown), tabled=True)
    if "billed" not in (*grid.down, *grid.across):
        return said
    # The table says when each is billed, so that its fees can share the rest of the sentence.
    plain = (one.replace("Charged monthly", "Charged") for one in said)
    return [one for text in plain if (one := text.replace("Charged once", "Charged")) != "Charged."]


def _note(cells: Sequence[tuple[str, list[str]]]) -> str:
    """Sentences that hold for a whole line, then those of single columns under their names."""
    whole = [one for one in cells[0][1] if all(one in said for _, said in cells)]
    parts = [
        f"{name}: {' '.join(own)}"
        for name, said in cells
        if (own := [one for one in said if one not in whole])
    ]
    return " ".join([*whole, *dict.fromkeys(parts)])


def axis_words(context: Context, rows: Iterable[Row], axis: str, cell: str) -> str:
    """A heading of these rows, on the side or the top of a table."""
    if cell and axis == "scopes":
        kinds = (kind for row in rows if isinstance(row, OnKinds) for kind in row.kinds)
        return sentence(wording.scopes(cell.split(), kinds))
    if cell and axis == "hours":
        return sentence(phrases.hours_step(Band.parse(cell)))
    if cell and axis == "seconds":
        return sentence(phrases.call_length(Band.parse(cell)))
    return wording.axis_value(context.offering, axis, cell)


def _top(context: Context, grid: Grid, heading: Heading) -> str:
    pairs = zip(grid.across, heading.values, strict=True)
    return ", ".join(axis_words(context, grid.rows, axis, value) for axis, value in pairs)


def _heads(context: Context, grid: Grid) -> tuple[tuple[Head, ...], ...]:
    several = len({heading.figure for heading in grid.headings}) > 1
    paths = []
    for heading in grid.headings:
        path = []
        for axis, value in zip(grid.across, heading.values, strict=True):
            # `12 months` and `$500` say nothing without the axis's name above them.
            if axis.startswith(OPTION) or axis in BANDS:
                named = axis == grid.across[0] or value[:1].isdecimal()
                path.append(wording.axis_name(context.offering, axis) if named else "")
            path.append(axis_words(context, grid.rows, axis, value))
        if several or not path:
            path.append(_figure_name(grid, heading.figure, alone=not several))
        paths.append(tuple(path))
    depth = len(paths[0])
    tiers = [
        tuple(Head(key[-1], len(list(run))) for key, run in groupby(one[:n] for one in paths))
        for n in range(1, depth)
    ]
    last = tuple(Head(path[-1]) for path in paths)
    return (*(tier for tier in tiers if any(head.text for head in tier)), last)


def _figure_name(grid: Grid, figure: str, alone: bool) -> str:
    row = grid.rows[0]
    if not isinstance(row, Rate):
        return FIGURE_NAMES.get(figure) or ("Amount" if alone else "Fixed amount")
    if figure == "first":
        return "First increment"
    return f"Each {row.unit}" if alone else "After that"


def _figure(row: Row | None, figure: str) -> str:
    if isinstance(row, Priced) and row.unpriced:
        return UNPRICED
    value: Decimal | None = getattr(row, figure, None)
    if value is None and isinstance(row, Rate):
        value = row.rate
    if value is None:
        return NO_ROW
    if figure == "minutes":
        return "Unlimited" if value == UNLIMITED else f"{value:,f}"
    return phrases.percent(value) if figure == "percent" else money(value)

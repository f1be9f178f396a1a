"""Adds and removes a table's lines and columns, and splits its figures by a condition."""

from tariffs.grids import OPTION, Heading
from tariffs.schema.cells import columns_of
from tariffs.schema.offering import Edition, Offering

from .figures import BadTool
from .names import known_words
from .tables import MOST_CELLS, Line, Table, column_groups

LISTING = ("label", "hours", "served", "per", "tag")
"""Not conditions on a bill, though the lines of a table often differ in them."""


def add_line(table: Table, after: int) -> None:
    _make_room(len(table.lines) + 1, len(table.headings))
    table.lines.insert(after + 1, Line([""] * len(table.down), [""] * len(table.headings)))


def remove_line(table: Table, at: int) -> None:
    if len(table.lines) == 1:
        raise BadTool("axis", "That is the last line. Remove the table instead.")
    del table.lines[at]


def add_column(table: Table, after: int) -> None:
    group = _group(table, after)
    _make_room(len(table.lines), len(table.headings) + len(group))
    at, blank = group[-1] + 1, ("",) * len(table.across)
    table.headings[at:at] = [Heading(blank, table.headings[column].figure) for column in group]
    for line in table.lines:
        line.figures[at:at] = [""] * len(group)


def remove_column(table: Table, at: int) -> None:
    group = _group(table, at)
    if len(group) == len(table.headings):
        raise BadTool("axis", "That is the last column. Remove the table instead.")
    for column in reversed(group):
        del table.headings[column]
        for line in table.lines:
            del line.figures[column]


def _group(table: Table, column: int) -> list[int]:
    return [group for group in column_groups(table) if column in group].pop()


def free_axes(table: Table, offering: Offering) -> list[str]:
    """What the table's figures could also vary by."""
    columns = columns_of(table.kind)
    names = [n for n, one in columns.items() if one.is_condition or n in LISTING]
    axes = [*(OPTION + name for name in offering.options), *names]
    return [axis for axis in axes if axis not in (*table.down, *table.across, "options")]


def split(table: Table, offering: Offering, within: Edition, *, across: bool) -> None:
    """Repeat the figures for each value of an option or period; other axes start as they are."""
    if (axis := table.tools.get("axis", "")) not in free_axes(table, offering):
        raise BadTool("axis", "Choose what the figures vary by.")
    held = table.settings.get(axis, "")
    values = [held]
    if axis.startswith(OPTION) or axis in ("periods", "scopes", "kinds"):
        values = held.split() or list(known_words(offering, within, axis)) or [""]
    _make_room(len(table.lines) * len(values), len(table.headings))
    table.settings.pop(axis, None)
    if across:
        table.across.insert(0, axis)
        table.headings = [Heading((v, *h.values), h.figure) for v in values for h in table.headings]
        table.lines = [Line(line.side, line.figures * len(values)) for line in table.lines]
    else:
        table.down.append(axis)
        table.lines = [Line([*one.side, v], [*one.figures]) for one in table.lines for v in values]


def _make_room(lines: int, columns: int) -> None:
    if lines * columns > MOST_CELLS:
        raise BadTool("axis", f"A table holds at most {MOST_CELLS:,} figures.")

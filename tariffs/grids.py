"""An offering's rows as the tables that a filing prints. Sheets and the admin share the shapes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from .schema.cells import Cells, columns_of, to_cells
from .schema.rows import ROW_TYPES, Conditional, Row

OPTION = "option:"
WIDEST = 8
ACROSS = (
    "periods",
    "option:term",
    "billed",
    "option:access",
    "scopes",
    "kinds",
    "option:speed",
    "months",
)
"""What filings put across a table, by preference."""


class Heading(NamedTuple):
    values: tuple[str, ...]
    """One for each of the grid's `across`."""
    figure: str
    """The column of the row that the cells hold."""


class GridLine(NamedTuple):
    values: tuple[str, ...]
    """One for each of the grid's `down`."""
    cells: tuple[Row | None, ...]
    """The row behind each heading."""


@dataclass(frozen=True)
class Grid:
    """An axis is a column's name, or `option:` and an option's name. Values are cell text."""

    kind: type[Row]
    title: str
    section: str
    rows: tuple[Row, ...]
    shared: Cells
    """What all its rows have in common, apart from figures."""
    down: tuple[str, ...]
    across: tuple[str, ...]
    headings: tuple[Heading, ...]
    lines: tuple[GridLine, ...]


def axes_of(row: Row) -> Cells:
    """A row's cells, with each option that it names as a cell of its own."""
    cells = to_cells(row)
    if not isinstance(row, Conditional):
        return cells
    cells.pop("options", None)
    return {OPTION + name: " ".join(values) for name, values in row.options.wanted} | cells


def grids_of(rows: Iterable[Row]) -> list[Grid]:
    """A grid for each table of priced rows, and one for each other row."""
    tables: dict[object, list[Row]] = {}
    for number, row in enumerate(rows):
        key = (type(row), row.section, row.title or row.label) if row.FIGURE else number
        tables.setdefault(key, []).append(row)
    order = list(ROW_TYPES.values())
    return sorted(map(_grid, tables.values()), key=lambda grid: order.index(grid.kind))


def _grid(rows: Sequence[Row]) -> Grid:
    kind, cells = type(rows[0]), [axes_of(row) for row in rows]
    names = list(dict.fromkeys(name for one in cells for name in one))
    columns = columns_of(kind)
    figures = [name for name in columns if columns[name].is_figure and name in names]
    rest = [name for name in names if name not in (*figures, "title", "section", "where")]
    for one in cells:
        # A default is left out of the cells, but is a value like any other on an axis.
        one.update(
            {
                n: columns[n].default
                for n in rest
                if n not in one
                and n in columns
                and columns[n].choices
                and isinstance(columns[n].default, str)
            }
        )
    varying = [name for name in rest if len({one.get(name, "") for one in cells}) > 1]
    varying.sort(key=lambda name: name != "label")
    across = _across(cells, varying, max(len(figures), 1))
    down = tuple(name for name in varying if name not in across)

    placed: dict[tuple[str, ...], list[dict[tuple[str, ...], Row]]] = {}
    for row, one in zip(rows, cells, strict=True):
        lines, top = placed.setdefault(_values(one, down), []), _values(one, across)
        # Rows that a draft repeats by mistake must each keep a cell.
        if not lines or top in lines[-1]:
            lines.append({})
        lines[-1][top] = row
    headings = tuple(
        Heading(top, figure)
        for top in dict.fromkeys(_values(one, across) for one in cells)
        for figure in figures
        if any(figure in one and _values(one, across) == top for one in cells)
    )
    return Grid(
        kind=kind,
        title=rows[0].title or rows[0].label,
        section=rows[0].section,
        rows=tuple(rows),
        shared={name: cells[0][name] for name in rest if name not in varying},
        down=down,
        across=across,
        headings=headings,
        lines=tuple(
            GridLine(side, tuple(line.get(heading.values) for heading in headings))
            for side, lines in placed.items()
            for line in lines
        ),
    )


def _values(cells: Cells, axes: Iterable[str]) -> tuple[str, ...]:
    return tuple(cells.get(axis, "") for axis in axes)


def _across(cells: Sequence[Cells], varying: Sequence[str], figures: int) -> tuple[str, ...]:
    """Move axes across while the table gets shorter, stays narrow and stays mostly full."""

    def size(axes: Iterable[str]) -> int:
        names = tuple(axes)
        return len({_values(one, names) for one in cells})

    across: list[str] = []
    others = [name for name in varying if name.startswith(OPTION) and name not in ACROSS]
    movable = [name for name in (*ACROSS, *reversed(others)) if name in varying]
    # Two axes that vary together shorten a table only when both move.
    for moved in (*combinations(movable, 1), *combinations(movable, 2)):
        down = [name for name in varying if name not in across]
        side = [name for name in down if name not in moved]
        width, length = size([*across, *moved]), size(side)
        fits = width * figures <= WIDEST and width * length <= 1.5 * len(cells)
        if side and fits and length < size(down) and set(moved) <= set(down):
            across += moved
    return tuple(reversed(across))

"""A table as the text on an editor's screen, which need not be valid yet."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from tariffs.grids import OPTION, Grid, Heading, axes_of, grids_of
from tariffs.schema.cells import Cells, columns_of, to_cells
from tariffs.schema.columns import UNPRICED
from tariffs.schema.rows import Row

MOST_CELLS = 3000
DECORATED = re.compile(r"\$? ?((?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]*)(?:\.[0-9]+)?) ?%?")


@dataclass
class Line:
    side: list[str]
    figures: list[str]


@dataclass
class Table:
    """A rule with no figures is a table of one empty line."""

    kind: type[Row]
    settings: Cells
    """What holds for all of it, by axis."""
    down: list[str] = field(default_factory=list)
    across: list[str] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)
    lines: list[Line] = field(default_factory=lambda: [Line([], [])])
    tools: Cells = field(default_factory=dict)
    """What is typed or ticked in its tools."""


@dataclass(frozen=True)
class Source:
    """The text of one row, and the field that each part of it was typed in."""

    parts: Cells
    fields: dict[str, str]
    line: int
    cell: str
    """The field of its first figure; blank if it has none."""
    vacant: bool

    @property
    def cells(self) -> Cells:
        """As the loader reads them."""
        cells = {name: text for name, text in self.parts.items() if not name.startswith(OPTION)}
        options = [*self.options, *filter(None, [cells.pop("options", "")])]
        return cells | ({"options": ", ".join(options)} if options else {})

    @property
    def options(self) -> list[str]:
        named = [(name, text) for name, text in self.parts.items() if name.startswith(OPTION)]
        return [f"{name.removeprefix(OPTION)}={text}" for name, text in named if text]


def plain_figure(text: str) -> str:
    """Without a spreadsheet's `$`, `%` and thousands commas. Anything doubtful is left to fail."""
    text = " ".join(text.split())
    if text in ("-", "–", "—"):
        return ""
    if text.lower() in (UNPRICED, "unlimited"):
        return text.lower()
    match = DECORATED.fullmatch(text)
    return match[1].replace(",", "") if match and match[1] else text


def blank_table(kind: type[Row], section: str) -> Table:
    headings = [Heading((), kind.FIGURE)] if kind.FIGURE else []
    settings = {"section": section}
    if "kinds" in kind.REQUIRED:
        settings["kinds"] = "outbound"
    return Table(kind, settings, headings=headings, lines=[Line([], [""] * len(headings))])


def tables_of(rows: Iterable[Row]) -> list[Table]:
    return [_table(part) for grid in grids_of(rows) for part in _faithful(grid)]


def _faithful(grid: Grid) -> list[Grid]:
    """The grid, in parts where one table's text could not give its rows back."""
    parts: dict[object, list[Row]] = {}
    columns = columns_of(grid.kind)
    for number, row in enumerate(grid.rows):
        has_figure = any(columns[name].is_figure for name in to_cells(row))
        parts.setdefault(row.title if has_figure else number, []).append(row)
    return [grid] if len(parts) == 1 else [grids_of(rows)[0] for rows in parts.values()]


def _table(grid: Grid) -> Table:
    where = next(filter(None, (getattr(row, "where", "") for row in grid.rows)), "")
    settings = {"title": grid.rows[0].title, "section": grid.section, "where": where} | grid.shared

    def figure(row: Row | None, column: str) -> str:
        cells = axes_of(row) if row else {}
        text = cells.get(column, "")
        return f"{text}: {cells['where']}" if text == UNPRICED and cells["where"] != where else text

    lines = [
        Line(list(line.values), list(map(figure, line.cells, (h.figure for h in grid.headings))))
        for line in grid.lines
    ]
    filled = {name: text for name, text in settings.items() if text}
    return Table(grid.kind, filled, [*grid.down], [*grid.across], [*grid.headings], lines)


def sources(table: Table) -> Iterator[Source]:
    """One for each place in the table where a row is, or could be."""
    for at, line in enumerate(table.lines):
        for columns in column_groups(table) or [[]]:
            typed = {name: (text, f"set-{name}") for name, text in table.settings.items()}
            for n, axis in enumerate(table.down):
                typed[axis] = line.side[n], f"side-{at}-{n}"
            for n, axis in enumerate(table.across):
                typed[axis] = table.headings[columns[0]].values[n], f"top-{columns[0]}-{n}"
            for column in columns:
                text, name = line.figures[column], f"cell-{at}-{column}"
                if text.startswith(f"{UNPRICED}:"):
                    typed["where"] = text.partition(":")[2], name
                    text = UNPRICED
                typed[table.headings[column].figure] = text, name
            empty = bool(columns) and not any(line.figures[column] for column in columns)
            yield Source(
                parts={name: text for name, (text, _) in typed.items()},
                fields={name: place for name, (_, place) in typed.items()},
                line=at,
                cell=f"cell-{at}-{columns[0]}" if columns else "",
                # In a list of charges a missing figure is a slip; in a grid it is a blank cell.
                vacant=empty and bool(table.across or (table.down and not any(line.side))),
            )


def column_groups(table: Table) -> list[list[int]]:
    """The columns that make one row together. A heading typed twice makes two, which overlap."""
    seen: Counter[Heading] = Counter()
    groups: dict[object, list[int]] = {}
    for column, heading in enumerate(table.headings):
        seen[heading] += 1
        groups.setdefault((heading.values, seen[heading]), []).append(column)
    return list(groups.values())

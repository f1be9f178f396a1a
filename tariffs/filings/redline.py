"""An amendment's old text against its new, in the shapes of the filed tables."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import NamedTuple

from tariffs import wording
from tariffs.grids import Grid, GridLine, Heading, axes_of, grids_of
from tariffs.schema.cells import to_cells
from tariffs.schema.offering import Offering
from tariffs.schema.rows import Row
from tariffs.schema.vocabulary import CHANGES, STATUSES

from .amendments import Amendment
from .changes import Change
from .describing import (
    ROW_NAMES,
    axis_words,
    cell_text,
    column_name,
    sides,
    subject,
    terms_of,
    top_words,
)
from .legend import Legend


class Piece(NamedTuple):
    edit: str
    """`del`, `ins`, or blank for text that stands."""
    text: str


@dataclass(frozen=True)
class Line:
    heading: str
    cells: list[list[Piece]]
    margin: str
    reasons: str = ""


@dataclass(frozen=True)
class Block:
    title: str
    section: str
    headings: list[str]
    lines: list[Line]
    """The lines of a table of figures."""
    remarks: list[Line]
    """Changes to anything else, one cell each."""
    terms: str = ""
    """What holds for the whole table."""


def redline(amendment: Amendment, legend: Legend, *, whole: bool = False) -> list[Block]:
    """The tables and rules that changed; or, with `whole` or for a new plan, all of them."""
    new, changes = amendment.new, amendment.changes
    by_row: dict[int, list[Change]] = defaultdict(list)
    for change in changes:
        by_row[id(change.row)].append(change)
    header = [_remark([one], amendment, legend) for one in changes if one.row is None]
    whole = whole or amendment.old is None
    about = f"For {wording.listed(new.customers)} customers. {STATUSES[new.status]}. {new.summary}"
    blocks = (
        [Block(new.name, new.section, [], [], header, about * whole)] if header or whole else []
    )
    removed = [change.old for change in changes if change.old and not change.new]
    for grid in grids_of([*new.rows, *removed]):
        if whole or any(by_row[id(row)] for row in grid.rows):
            blocks.append(_block(grid, by_row, amendment, legend))
    return blocks


def margin(changes: Sequence[Change], legend: Legend) -> str:
    """The catalog's symbols, or for a change sheet the kinds in words."""
    kinds = list(dict.fromkeys(change.kind for change in changes))
    return legend.symbols(kinds) or ", ".join(CHANGES[kind] for kind in kinds)


def _block(
    grid: Grid, by_row: dict[int, list[Change]], amendment: Amendment, legend: Legend
) -> Block:
    new = amendment.new
    lines = [_line(grid, one, by_row, new, legend) for one in grid.lines if grid.headings]
    drawn = {
        (id(row), column)
        for line in grid.lines
        for row, heading in zip(line.cells, grid.headings, strict=True)
        for column in (heading.figure, "")
        if row and (column or heading.figure in to_cells(row))
    }
    # One edit to a table's label or conditions changes each of its rows, and is shown once.
    alike: dict[object, list[Change]] = defaultdict(list)
    for row in grid.rows:
        for one in by_row[id(row)]:
            if (id(row), one.column) not in drawn:
                alike[one.column or one.key, one.before, one.after, one.kind].append(one)
    remarks = [_remark(group, amendment, legend) for group in alike.values()]
    if not (lines or remarks):
        remarks = [Line("", [[Piece("", _says(new, row))]], "") for row in grid.rows]
    headings = [_heading(grid, one, new) for one in grid.headings]
    side = ", ".join(wording.axis_name(new, axis) for axis in grid.down)
    title = grid.title or ROW_NAMES[grid.kind.KEY]
    if not lines:
        return Block(title, grid.section, [], [], remarks)
    terms = terms_of(new, grid.rows[0], grid.shared)
    return Block(title, grid.section, [side, *headings], lines, remarks, terms)


def _heading(grid: Grid, heading: Heading, offering: Offering) -> str:
    words = top_words(offering, grid.across, heading.values)
    if not words or len({one.figure for one in grid.headings}) > 1:
        words.append(column_name(offering, heading.figure))
    return ", ".join(words)


def _line(
    grid: Grid, line: GridLine, by_row: dict[int, list[Change]], new: Offering, legend: Legend
) -> Line:
    cells, changes = [], []
    for row, heading in zip(line.cells, grid.headings, strict=True):
        own = [one for one in by_row[id(row)] if row and one.column in ("", heading.figure)]
        cells.append(_figure(row, heading.figure, own[0] if own else None) if row else [])
        changes += own
    side = ", ".join(axis_words(new, grid.down, line.values))
    return Line(side, cells, margin(changes, legend), _reasons(changes))


def _figure(row: Row, column: str, change: Change | None) -> list[Piece]:
    text = cell_text(row, column, to_cells(row).get(column, ""))
    if change is None:
        return [Piece("", text)]
    if not change.column:
        return [Piece("ins" if change.new else "del", text)] if text else []
    before, after = sides(change)
    return [Piece("del", before), Piece("ins", after)]


def _remark(changes: Sequence[Change], amendment: Amendment, legend: Legend) -> Line:
    first, new = changes[0], amendment.new
    heading = subject(first, amendment.old, new)
    if len(changes) > 1:
        heading = f"{column_name(new, first.column)}, in {len(changes)} rows"
    if first.column or (first.old and first.new):
        pieces = list(_words(*sides(first)))
    elif first.row:
        pieces = [Piece("ins" if first.new else "del", _says(new, first.row))]
    else:
        pieces = [Piece("ins", "New in this filing")]
    return Line(heading, [pieces], margin(changes, legend), _reasons(changes))


def _says(offering: Offering, row: Row) -> str:
    return terms_of(offering, row, axes_of(row)) or row.label


def _words(before: str, after: str) -> Iterator[Piece]:
    old, new = before.split(), after.split()
    for edit, start, end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        if end > start:
            yield Piece("" if edit == "equal" else "del", " ".join(old[start:end]))
        if edit != "equal" and new_end > new_start:
            yield Piece("ins", " ".join(new[new_start:new_end]))


def _reasons(changes: Sequence[Change]) -> str:
    return "; ".join(dict.fromkeys(change.reason for change in changes if change.reason))

"""Carries one person's changes onto a text that someone else has changed meanwhile."""

from dataclasses import dataclass, replace

from tariffs.schema.cells import BadCells, from_cells, to_cells
from tariffs.schema.offering import Offering
from tariffs.schema.rows import ROW_TYPES, Row

from .changes import HEADER_KINDS, changed_columns, header_cells
from .describing import cell_text, column_name, row_name
from .pairing import pair_rows


@dataclass(frozen=True)
class Merged:
    offering: Offering
    clashes: list[str]
    """Where both changed one thing, in words. Mine was kept."""


def merge(base: Offering, mine: Offering, theirs: Offering) -> Merged:
    clashes: list[str] = []
    was, wanted, other = map(header_cells, (base, mine, theirs))
    header = [name for name in HEADER_KINDS if wanted[name] != was[name]]
    for name in header:
        if other[name] not in (was[name], wanted[name]):
            clashes.append(_clash(column_name(mine, name), wanted[name], other[name]))
    order = list(ROW_TYPES.values())
    rows = sorted(_rows(base, mine, theirs, clashes), key=lambda row: order.index(type(row)))
    values = {name: getattr(mine, name) for name in header}
    return Merged(replace(theirs, rows=tuple(rows), **values), clashes)


def _clash(what: str, mine: str, theirs: str) -> str:
    return f"{what}: yours ({mine or 'none'}) replaces theirs ({theirs or 'none'})"


def _rows(base: Offering, mine: Offering, theirs: Offering, clashes: list[str]) -> list[Row]:
    my_sources, their_sources = pair_rows(base.rows, mine.rows), pair_rows(base.rows, theirs.rows)
    kept = {source: mine.rows[index] for index, source in my_sources.items()}
    rows = []
    for index, row in enumerate(theirs.rows):
        if (source := their_sources.get(index)) is None:
            rows.append(row)
        elif source in kept:
            rows.append(_row(base.rows[source], kept.pop(source), row, mine, clashes))
        elif changed_columns(base.rows[source], row):
            clashes.append(_clash(row_name(theirs, row), "removed", "changed"))
    for source, row in kept.items():
        if changed_columns(base.rows[source], row):
            clashes.append(_clash(row_name(mine, row), "changed", "removed"))
            rows.append(row)
    added = [row for index, row in enumerate(mine.rows) if index not in my_sources]
    return rows + [row for row in added if row not in rows]


def _row(base: Row, mine: Row, theirs: Row, offering: Offering, clashes: list[str]) -> Row:
    wanted, other = to_cells(mine), to_cells(theirs)
    changed = changed_columns(base, mine)
    for name in changed:
        if name in changed_columns(base, theirs) and name in changed_columns(mine, theirs):
            what = f"{row_name(offering, mine)}, {column_name(offering, name).lower()}"
            shown = (cell_text(mine, name, cells.get(name, "")) for cells in (wanted, other))
            clashes.append(_clash(what, *shown))
    try:
        return from_cells(type(mine), other | {name: wanted.get(name, "") for name in changed})
    except BadCells:
        clashes.append(_clash(row_name(offering, mine), "the whole row", "which does not fit it"))
        return mine

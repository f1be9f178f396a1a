"""Rows, columns and changes in plain words."""

from collections.abc import Sequence
from decimal import Decimal
from textwrap import shorten

from tariffs import wording
from tariffs.grids import OPTION, axes_of
from tariffs.schema.cells import Cells, columns_of, to_cells
from tariffs.schema.offering import Offering
from tariffs.schema.rows import Row
from tariffs.schema.vocabulary import STATUSES

from .changes import Change

FEW = 12
ROW_NAMES = {
    "options": "Option",
    "periods": "Rate period",
    "holidays": "Holiday",
    "timings": "Call timing",
    "rates": "Rate",
    "call_charges": "Per-call charge",
    "fees": "Fee",
    "allowances": "Allowance",
    "discounts": "Discount",
    "minimums": "Minimum",
    "terminations": "Termination charge",
    "requirements": "Requirement",
    "restrictions": "Restriction",
    "notes": "Note",
}
COLUMN_NAMES = {
    "title": "Table heading",
    "kinds": "Kinds of call",
    "scopes": "Destinations",
    "periods": "Rate periods",
    "months": "Months of service",
    "line": "Main or additional line",
    "lines": "Lines on the account",
    "seconds": "Call length",
    "volume": "Volume band",
    "volume_of": "Volume measures",
    "where": "Document with the price",
    "first": "First increment",
    "initial": "Initial increment",
    "additional": "Additional increment",
    "crossing": "Across periods",
    "average": "Least average call",
    "if_sunday": "If on a Sunday",
    "extra": "Optional item",
    "per": "For each",
    "of": "Based on",
    "served": "Months served",
    "counts": "Charges that count",
    "carries": "Carries over",
    "values": "Choices",
    "code": "Kind of requirement",
    "classes": "Promotion classes",
    "priced": "Has a filed price",
    "issued": "Printed issue date",
    "effective": "Printed effective date",
    "page": "Printed page",
}


def column_name(offering: Offering, column: str) -> str:
    if column.startswith(OPTION):
        return wording.axis_name(offering, column)
    return COLUMN_NAMES.get(column) or wording.sentence(column.replace("_", " "))


def axis_text(offering: Offering, axis: str, cell: str) -> str:
    """In customers' words; or as typed, since a draft's cell may not make sense yet."""
    try:
        return wording.axis_value(offering, axis, cell)
    except (ValueError, KeyError):
        return cell


def axis_words(offering: Offering, axes: Sequence[str], cells: Sequence[str]) -> list[str]:
    return [axis_text(offering, axis, cell) for axis, cell in zip(axes, cells, strict=True)]


def top_words(offering: Offering, axes: Sequence[str], cells: Sequence[str]) -> list[str]:
    """Over a column a bare band, such as 1 to 12, needs its axis."""
    return [
        f"{column_name(offering, axis)} {words}"
        if words[:1].isdigit() and OPTION not in axis
        else words
        for axis, words in zip(axes, axis_words(offering, axes, cells), strict=True)
    ]


def cell_text(row: Row | None, column: str, cell: str) -> str:
    """A figure with its unit; any other cell as it is."""
    if row is None:
        return STATUSES.get(cell, cell) if column == "status" else cell
    if not (columns_of(type(row))[column].is_figure and cell[:1].isdigit()):
        return cell
    if column.endswith("percent"):
        return f"{cell}%"
    return f"{Decimal(cell):,} minutes" if column == "minutes" else wording.money(Decimal(cell))


def row_name(offering: Offering, row: Row) -> str:
    """Its label, and whatever tells it from the other rows of that label."""
    own = axes_of(row)
    alike = [axes_of(one) for one in offering.rows_of(type(row)) if one.label == row.label]
    columns = columns_of(type(row))
    telling = [
        f"{column_name(offering, axis).lower()}: {axis_text(offering, axis, cell)}"
        for axis, cell in own.items()
        if (axis not in columns or columns[axis].is_condition or axis in ("hours", "served"))
        and any(other.get(axis) != cell for other in alike)
    ]
    name = row.label or f"{ROW_NAMES[row.KEY]} {own.get('name', '')}".strip()
    return f"{name} ({'; '.join(telling)})" if telling else name


def subject(change: Change, old: Offering | None, new: Offering) -> str:
    """What changed: `In-state calls (term: 12 months)`."""
    if change.row is None:
        return column_name(new, change.column) if change.column else new.name
    name = row_name(new if change.new or old is None else old, change.row)
    if change.column in ("", change.row.FIGURE):
        return name
    return f"{name}, {column_name(new, change.column).lower()}"


def sides(change: Change) -> tuple[str, str]:
    """What it said before, and what it says now."""
    if change.column:
        cells = (change.before, change.after)
        before, after = (cell_text(change.row, change.column, cell) or "none" for cell in cells)
        return before, after
    if change.old and change.new:
        return "earlier in the list", "later in the list"
    return _gist(change.old), _gist(change.new)


def describe(change: Change, old: Offering | None, new: Offering) -> str:
    """One line for a summary: `In-state calls: $0.08 to $0.09`."""
    what, (before, after) = subject(change, old, new), sides(change)
    if change.column or (change.old and change.new):
        return f"{what}: {before} to {after}"
    verb = "removed" if change.old else "added"
    return f"{what} {verb}: {before or after}" if before or after else f"{what} {verb}"


def _gist(row: Row | None) -> str:
    if row is None:
        return ""
    cells, columns = to_cells(row), columns_of(type(row))
    telling = [name for name in cells if columns[name].is_figure or name in ("text", "values")]
    return ", ".join(cell_text(row, name, cells[name]) for name in telling)


def summarise(changes: Sequence[Change], old: Offering | None, new: Offering) -> str:
    """The first few changes, for a message or the log."""
    lines = [shorten(describe(change, old, new), 200, placeholder="…") for change in changes[:FEW]]
    more = [f"and {len(changes) - FEW} more"] if len(changes) > FEW else []
    return "; ".join([*lines, *more])


def terms_of(offering: Offering, row: Row, cells: Cells) -> str:
    """What these cells of a row say, beyond its label and section."""
    columns, said = columns_of(type(row)), []
    for axis, cell in cells.items():
        if axis not in ("label", "title", "section", "text"):
            named = axis not in columns or columns[axis].is_condition or columns[axis].choices
            words = axis_text(offering, axis, cell) if named else cell_text(row, axis, cell)
            said.append(f"{column_name(offering, axis)}: {words}")
    return cells.get("text") or "; ".join(said)

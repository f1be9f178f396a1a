"""Rows to and from cells of text. Files, the database and the admin all go through here."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any, TypeVar

from . import rows
from .columns import UNPRICED, Column
from .rows import Row

R = TypeVar("R", bound=Row)
Cells = dict[str, str]


class BadCells(ValueError):
    def __init__(self, errors: dict[str, str]) -> None:
        super().__init__("; ".join(f"{name}: {error}" for name, error in errors.items()))
        self.errors = errors


_columns: dict[type[Row], dict[str, Column]] = {}


def columns_of(kind: type[Row]) -> dict[str, Column]:
    if kind not in _columns:
        _columns[kind] = {one.name: one.metadata["column"] for one in fields(kind) if one.metadata}
    return _columns[kind]


def to_cells(row: Row) -> Cells:
    """The row's cells, without those that hold their default."""
    cells = {
        name: column.show(value)
        for name, column in columns_of(type(row)).items()
        if (value := getattr(row, name)) != column.default
    }
    if "where" in cells:
        cells[row.FIGURE] = UNPRICED
    return cells


def from_cells(kind: type[R], cells: Mapping[str, str], place: str = "") -> R:
    """Parse a row, or raise `BadCells` with every fault by column."""
    columns = columns_of(kind)
    given = {name: cell for name, raw in cells.items() if (cell := raw.strip())}
    values: dict[str, Any] = {}
    errors: dict[str, str] = {}
    unknown = []
    for name, cell in given.items():
        if name not in columns:
            errors[name] = f"{kind.KEY} have no such column"
        elif cell == UNPRICED and columns[name].is_figure and "where" in columns:
            unknown.append(name)
        else:
            try:
                values[name] = columns[name].parse(cell)
            except ValueError as error:
                errors[name] = str(error)
    errors |= {name: "is required" for name in kind.REQUIRED if name not in given}
    if not unknown:
        # A table shares one `where` among its priced and unpriced cells.
        values.pop("where", None)
    elif "where" not in given:
        errors["where"] = "an unpriced figure needs the document that has it"
    elif any(name in values for name in (kind.FIGURE, "amount", "first", "per_mile")):
        errors[unknown[0]] = "a row is priced or unpriced: give the unknown part its own row"
    if errors:
        raise BadCells(errors)
    row = kind(place=place, **values)
    if faults := dict(_faults(row)):
        raise BadCells(faults)
    return row


def _faults(row: Row) -> Iterator[tuple[str, str]]:
    """Cells that are each well formed but do not go together."""
    if isinstance(row, rows.OnVolume) and row.volume and not row.volume_of:
        yield "volume_of", "a volume band needs the charges that it measures"
    if isinstance(row, rows.Priced) and row.unpriced:
        return
    match row:
        case rows.Rate():
            if row.hours and row.unit != "hour":
                yield "hours", "only an hourly rate has steps"
            if row.effect != "sets" and row.unit != "minute":
                yield "unit", "a change to a rate is by the minute"
        case rows.CallCharge() if row.amount is not None and row.amount * 100 % 1:
            yield "amount", "a charge for each call is in whole cents"
        case rows.Fee() if row.amount is None and row.per_mile is None:
            yield "amount", "is required"
        case rows.Allowance() if (row.per == "day") != bool(row.days):
            yield "days", "goes with an allowance for each day, and only with that"
        case rows.Discount():
            if (row.percent is None) == (row.amount is None):
                yield "percent", "give a percent or an amount, not both"
            if not row.applies_to:
                yield "applies_to", "is required"
        case rows.Minimum():
            if (row.amount is None) != (row.basis == "commitment"):
                yield "amount", "give an amount or the basis commitment, not both"
            if not row.counts:
                yield "counts", "is required"
        case rows.Termination():
            if row.basis in ("flat", "amount") and row.amount is None:
                yield "amount", "is required"
            if row.basis == "charges" and not row.of:
                yield "of", "is required"
        case rows.Requirement() if row.code in ("line_limit", "spend") and not row.within:
            yield "within", "is required"

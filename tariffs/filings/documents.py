"""An offering as plain text in lists and mappings, for exports and for a form's starting point."""

from collections.abc import Mapping
from typing import Any

from tariffs.schema.cells import BadCells, from_cells, to_cells
from tariffs.schema.headers import OFFERING_KEYS
from tariffs.schema.offering import Offering
from tariffs.schema.rows import ROW_TYPES, Row
from tariffs.schema.values import parse_word

from .changes import header_cells

Document = dict[str, Any]


def to_document(offering: Offering) -> Document:
    """Equal documents mean equal offerings, down to a figure's trailing zeros."""
    header = {name: cell for name, cell in header_cells(offering).items() if cell}
    rows = {
        key: [to_cells(row) for row in offering.rows_of(kind)]
        for key, kind in ROW_TYPES.items()
        if offering.rows_of(kind)
    }
    return {"id": offering.id, "type": offering.type, **header, **rows}


def read_header(cells: Mapping[str, str]) -> dict[str, Any]:
    """The header's values as the catalog loader reads them, or `BadCells`."""
    readers = {**OFFERING_KEYS.readers, "id": parse_word}
    given = {name: text for name, cell in cells.items() if (text := cell.strip())}
    errors = {name: "is required" for name in ("id", *OFFERING_KEYS.required) if name not in given}
    values = {}
    for name, text in given.items():
        try:
            if name not in readers:
                raise ValueError("there is no such key")
            values[name] = readers[name](text)
        except ValueError as error:
            errors[name] = str(error)
    if errors:
        raise BadCells(errors)
    return values


def from_document(document: Mapping[str, Any]) -> Offering:
    """Raises `ValueError` naming the place of the first fault."""
    header = read_header(_texts({k: v for k, v in document.items() if k not in ROW_TYPES}))
    rows: list[Row] = []
    for key, kind in ROW_TYPES.items():
        if not isinstance(listed := document.get(key, []), list):
            raise ValueError(f"{key}: expected a list")
        for number, cells in enumerate(listed, 1):
            try:
                rows.append(from_cells(kind, _texts(cells), f"{key} {number}"))
            except ValueError as error:
                raise ValueError(f"{key} {number}: {error}") from None
    return Offering(**header, rows=tuple(rows))


def _texts(cells: object) -> dict[str, str]:
    if not isinstance(cells, dict):
        raise ValueError("expected keys and values")
    for name, cell in cells.items():
        if not isinstance(cell, str):
            raise ValueError(f"{name}: expected text in quotes")
    return cells

"""A table's cells as arrays, a batch of rows at a time, so that its text is never all held."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import cells as read
from .cells import each
from .dialing import IN_TEXT, numbers
from .headings import plain_name
from .layouts import Layout
from .lengths import LENGTH, length
from .moments import clocks, moments
from .tables import Row, Table, cell_at, tidy

Columns = dict[str, NDArray[Any]]
BATCH_CELLS = 400_000
IDS_SAMPLED = 200


def _some_epochs(cells: Sequence[str]) -> NDArray[np.int64]:
    """A few from each batch are enough to tell the file's zone."""
    epochs = np.zeros(len(cells), np.int64)
    epochs[:IDS_SAMPLED] = each(cells[:IDS_SAMPLED], read.epoch_in, np.int64)
    return epochs


READERS: dict[str, Callable[[Sequence[str]], NDArray[Any]]] = {
    "date": moments,
    "time": clocks,
    "answer": moments,
    "end": moments,
    "length": lambda cells: each(cells, length, LENGTH),
    "total": lambda cells: each(cells, length, LENGTH),
    "number": numbers,
    "caller": numbers,
    "did": numbers,
    "direction": lambda cells: each(cells, read.way, np.int8),
    "context": lambda cells: each(cells, read.inbound_context, bool),
    "status": lambda cells: each(cells, read.unanswered, bool),
    "leg": lambda cells: each(cells, read.blank, bool),
    "charge": lambda cells: each(cells, read.charge, np.int64),
    "id": _some_epochs,
}
TOTAL = re.compile(r"(?:grand |sub-?)?totals?\b|integer$")


def columns_of(parts: Sequence[tuple[Table, Layout]], progress: Callable[[int], object]) -> Columns:
    """An array for each role, and `row`, `part`, `heading`, `section`, `print` and `no_answer`."""
    pieces: dict[str, list[NDArray[Any]]] = defaultdict(list)
    done, size = 0, sum(table.size for table, _ in parts)
    for part, (table, layout) in enumerate(parts):
        above = [_line_named(cells) for number, cells in table.head if number < layout.first_row]
        section = next(filter(None, reversed(above)), 0)
        for batch in _batches(table, layout.first_row):
            arrays = _arrays(batch, layout, section)
            section = int(arrays["section"][-1])
            for name, array in (arrays | {"part": np.full(len(batch), part, np.int16)}).items():
                pieces[name].append(array)
            done += len(batch)
            progress(min(100 * done // max(size, 1), 99))
    return {name: np.concatenate(pieces.pop(name)) for name in list(pieces)}


def _batches(table: Table, first_row: int) -> Iterator[list[Row]]:
    batch, held = [], 0
    for row in table.rows():
        if row[0] < first_row:
            continue
        batch.append(row)
        if (held := held + len(row[1]) + 4) > BATCH_CELLS:
            yield batch
            batch, held = [], 0
    if batch:
        yield batch


def _arrays(batch: list[Row], layout: Layout, section: int) -> Columns:
    rows = [cells for _, cells in batch]
    arrays: Columns = {"row": np.array([number for number, _ in batch], np.int32)}
    for role, column in layout.columns.items():
        texts = [cells[column] if column < len(cells) else "" for cells in rows]
        arrays[role] = READERS[role](texts)
        if role == "answer":
            arrays["no_answer"] = np.zeros(len(rows), bool)
            untimed = np.flatnonzero(arrays[role]["month"] == 0)
            arrays["no_answer"][untimed] = each([texts[n] for n in untimed], read.blank, bool)
    # The whole row, since the two legs of a transfer share an id and must both be kept.
    arrays["print"] = np.array([hash("".join(cells).rstrip()) for cells in rows])
    arrays["heading"], arrays["section"] = np.zeros(len(rows), bool), np.zeros(len(rows), np.int64)
    for index in np.flatnonzero(arrays["date"]["month"] == 0):
        if _is_heading(rows[index], layout):
            arrays["heading"][index], arrays["section"][index] = True, _line_named(rows[index])
    latest = np.maximum.accumulate(np.where(arrays["section"] > 0, np.arange(len(rows)), -1))
    arrays["section"] = np.where(latest < 0, section, arrays["section"][latest])
    return arrays


def _is_heading(cells: list[str], layout: Layout) -> bool:
    """Of a row with no date: whether it is a title, a total or a row of headings."""
    words = [word for cell in cells[:40] if (word := tidy(cell))]
    date = layout.columns["date"]
    if layout.headings and plain_name(cell_at(cells, date)) == plain_name(
        cell_at(list(layout.headings), date) or "?"
    ):
        return len(words) < 2 or bool(cell_at(cells, date).strip())
    if len(words) < 2 or not re.search(r"\d", "".join(words)) or any(map(TOTAL.match, words[:2])):
        return True
    return len(words) == 2 and not re.search(r"\d", words[0])


def _line_named(cells: list[str]) -> int:
    """A bill puts each line's number above its calls."""
    found = IN_TEXT.search(tidy(" ".join(cells[:6])))
    return int("".join(found.groups())) if found else 0

"""Decides which row of a new revision stands for which row of the old one."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Sequence

from tariffs.schema.cells import columns_of
from tariffs.schema.rows import Row

WORDING = ("label", "title", "section", "meanings", "where")
# Bands and names that tell the rows of a table apart without being conditions on a bill.
PLACING = ("hours", "served", "name", "days", "code", "date", "applies_to")


def _values(row: Row, wanted: Callable[[str], bool]) -> tuple[object, ...]:
    return tuple(getattr(row, name) for name in columns_of(type(row)) if wanted(name))


def _figures(row: Row) -> tuple[object, ...]:
    columns = columns_of(type(row))
    return _values(row, lambda name: columns[name].is_figure)


def _place(row: Row) -> tuple[object, ...]:
    columns = columns_of(type(row))
    return _values(row, lambda name: columns[name].is_condition or name in PLACING)


def _name(row: Row) -> object:
    return row.label, getattr(row, "name", "")


def _but_figures(row: Row) -> object:
    columns = columns_of(type(row))
    return _values(row, lambda name: not columns[name].is_figure and name != "where")


LIKENESSES: tuple[Callable[[Row], object], ...] = (
    lambda row: row,
    _but_figures,
    lambda row: (_name(row), row.section, _place(row)),
    lambda row: (row.label, _values(row, lambda name: name not in WORDING)),
    lambda row: (row.section, _values(row, lambda name: name not in WORDING)),
    lambda row: (_name(row), _place(row)),
    lambda row: _values(row, lambda name: name not in WORDING),
    lambda row: (_name(row), row.section, _figures(row)),
)
"""From the surest sign that two rows are one to the least sure."""

LONE_LIKENESSES: tuple[Callable[[Row], object], ...] = (
    lambda row: (_name(row), row.section),
    lambda row: (row.section, _place(row)) if row.FIGURE else row,
)
"""Signs that count only where no other row of either revision shares them."""


def pair_rows(old: Sequence[Row], new: Sequence[Row]) -> dict[int, int]:
    """For the index of each new row that has one, the index of the old row that it replaces."""
    paired: dict[int, int] = {}
    for likeness in (*LIKENESSES, *LONE_LIKENESSES):
        if len(paired) == min(len(old), len(new)):
            break
        before, after = ([(type(row), likeness(row)) for row in rows] for rows in (old, new))
        crowded = _repeated(before) | _repeated(after) if likeness in LONE_LIKENESSES else set()
        taken = set(paired.values())
        waiting: dict[object, deque[int]] = defaultdict(deque)
        for index, key in enumerate(before):
            if index not in taken and key not in crowded:
                waiting[key].append(index)
        for index, key in enumerate(after):
            if index not in paired and waiting[key]:
                paired[index] = waiting[key].popleft()
    return paired


def _repeated(keys: Sequence[object]) -> set[object]:
    return {key for key, times in Counter(keys).items() if times > 1}

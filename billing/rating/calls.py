"""Calls as columns, and their groups: the calls that every rule treats alike."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, fields, replace
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tariffs.schema.vocabulary import KINDS, SCOPES

from .money import Ints

SCOPE_NAMES = tuple(SCOPES)
NO_MILES = -1
# With the ceiling on a rate, these keep every sum within 64 bits.
LONGEST_CALL = 7 * 24 * 3600
MOST_CALLS = 100_000_000
FEW_GROUPS = 8  # up to this many, a scan for each is quicker than one sort


class Traits(NamedTuple):
    kind: str
    scope: str
    line: str
    payphone: bool
    operator_dialed: bool
    miles: int
    seconds: int
    """Like `miles`, the start of the band that the calls are in."""


@dataclass(frozen=True, eq=False)
class Calls:
    """One row for each set of `count` identical calls. Build it with `Calls.of`."""

    start: Ints
    """Seconds from 1970 on the customer's wall clock."""
    seconds: Ints
    kind: Ints
    """An index into `kind_names`."""
    scope: Ints
    """An index into `SCOPE_NAMES`."""
    miles: Ints
    line: Ints
    payphone: NDArray[np.bool_]
    operator_dialed: NDArray[np.bool_]
    count: Ints
    kind_names: tuple[str, ...] = tuple(KINDS)
    memo: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)
    """Work that plans share is kept with the calls, and goes when they do."""

    @classmethod
    def of(
        cls,
        start: ArrayLike | Sequence[datetime] = (),
        seconds: ArrayLike = (),
        *,
        kind: ArrayLike = "outbound",
        scope: ArrayLike = "interlata",
        miles: ArrayLike = NO_MILES,
        line: ArrayLike = 1,
        payphone: ArrayLike = False,
        operator_dialed: ArrayLike = False,
        count: ArrayLike = 1,
    ) -> "Calls":
        """Each column is a sequence or one value for all.

        `start` holds naive datetimes or their seconds. `kind` and `scope` hold names, or (faster)
        indexes into the vocabulary's `KINDS` and `SCOPES`.
        """
        starts = np.asarray(start, dtype="datetime64[s]").view(np.int64)

        def spread(values: ArrayLike, dtype: Any = np.int64) -> Any:
            return np.broadcast_to(np.asarray(values, dtype=dtype), starts.shape)

        kinds, kind_names = _coded(kind, tuple(KINDS))
        scopes, scope_names = _coded(scope, SCOPE_NAMES)
        if scope_names != SCOPE_NAMES:
            raise ValueError(f"there is no scope {scope_names[-1]!r}")
        calls = cls(
            starts,
            spread(seconds),
            spread(kinds),
            spread(scopes),
            spread(miles),
            spread(line),
            spread(payphone, bool),
            spread(operator_dialed, bool),
            spread(count),
            kind_names,
        )
        if len(calls) and not 0 <= calls.seconds.min() <= calls.seconds.max() <= LONGEST_CALL:
            raise ValueError(f"a call lasts from 0 to {LONGEST_CALL} seconds")
        if len(calls) and (calls.count.min() < 0 or calls.count.sum() > MOST_CALLS):
            raise ValueError(f"a month holds from 0 to {MOST_CALLS:,} calls")
        return calls

    def __len__(self) -> int:
        return len(self.start)

    def take(self, rows: Ints | NDArray[np.bool_]) -> "Calls":
        columns = [one.name for one in fields(self) if one.name not in ("kind_names", "memo")]
        return replace(self, **{name: getattr(self, name)[rows] for name in columns})

    def groups(self, mile_edges: Sequence[int], second_edges: Sequence[int]) -> list["Group"]:
        """The completed calls, by their traits. An edge is a value at which some band starts."""
        key = ("groups", mile_edges, second_edges)
        if key not in self.memo:
            self.memo[key] = self._group(mile_edges, second_edges)
        groups: list[Group] = self.memo[key]
        return groups

    def _group(self, mile_edges: Sequence[int], second_edges: Sequence[int]) -> list["Group"]:
        flags = (_brief(self.line) > 1) * 4 + _brief(self.payphone) * 2
        flags = flags + _brief(self.operator_dialed)
        key = _brief(self.scope) + ((_brief(self.kind) * 8 + flags) * len(SCOPE_NAMES) + 1)
        for values, edges in ((self.miles, mile_edges), (self.seconds, second_edges)):
            if edges:
                key = key * (len(edges) + 1) + np.searchsorted(edges, _brief(values), side="right")
        # Keys of up to sixteen bits get NumPy's radix sort. Calls never completed get 0.
        key = key.astype(np.min_scalar_type(key.max(initial=0))) * (self.seconds > 0)
        key *= _brief(self.count) > 0
        keys = np.flatnonzero(np.bincount(key, minlength=1)[1:]) + 1
        if len(keys) <= FEW_GROUPS:
            members = [np.flatnonzero(key == one) for one in keys.tolist()]
        else:
            order = np.argsort(key, kind="stable")
            members = np.split(order, np.searchsorted(key[order], keys))[1:]
        return [
            Group(
                self._traits(int(rows[0]), mile_edges, second_edges),
                rows,
                _taken(self.start, rows),
                _taken(self.seconds, rows),
                _taken(self.line, rows),
                _taken(self.count, rows),
            )
            for rows in members
        ]

    def _traits(self, row: int, mile_edges: Sequence[int], second_edges: Sequence[int]) -> Traits:
        miles, seconds = int(self.miles[row]), int(self.seconds[row])
        return Traits(
            self.kind_names[self.kind[row]],
            SCOPE_NAMES[self.scope[row]],
            "additional" if self.line[row] > 1 else "main",
            bool(self.payphone[row]),
            bool(self.operator_dialed[row]),
            max((edge for edge in mile_edges if edge <= miles), default=NO_MILES),
            max((edge for edge in second_edges if edge <= seconds), default=0),
        )


def _brief(column: NDArray[Any]) -> NDArray[Any]:
    """A column that was given as one value for all calls, as that one value."""
    return column if column.strides[0] else column[:1]


def _taken(column: Ints, rows: Ints) -> Ints:
    return column.take(rows) if column.strides[0] else column[: len(rows)]


def _coded(values: ArrayLike, names: tuple[str, ...]) -> tuple[Any, tuple[str, ...]]:
    array = np.asarray(values)
    if array.dtype.kind in "iu":
        return array, names
    codes = {name: code for code, name in enumerate(names)}
    coded = [codes.setdefault(name, len(codes)) for name in array.ravel().tolist()]
    return coded, tuple(codes)


@dataclass(frozen=True, eq=False)
class Group:
    traits: Traits
    rows: Ints
    start: Ints
    seconds: Ints
    line: Ints
    count: Ints
    memo: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def calls(self) -> int:
        return int(self.count.sum())

    @cached_property
    def turn(self) -> Ints:
        """How many rows of the group come before each on its own line."""
        order = np.lexsort((self.start, self.line))
        lines = self.line[order]
        turn = np.empty_like(order)
        turn[order] = np.arange(len(order)) - np.searchsorted(lines, lines)
        return turn

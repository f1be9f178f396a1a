"""Billed time. Calls with the same increments in the same periods are one shape, priced once."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .calls import Group
from .clock import Clock
from .money import Ints

WORTH_MERGING = 2000


class Meter(NamedTuple):
    initial: int
    additional: int
    clock: Clock | None
    """None when no rule looks at the time of the call."""
    split: bool

    @property
    def slots(self) -> int:
        return self.clock.slots if self.clock else 1


@dataclass(frozen=True, eq=False)
class Shapes:
    slot: Ints
    """The slot in which each shape starts."""
    steps: Ints
    """Its additional increments in each slot: a row for each shape."""
    billed: Ints
    count: Ints
    of_call: Ints
    """The shape of each of the group's rows."""

    @cached_property
    def weights(self) -> Ints:
        """Times a figure for each shape, gives its sum over the calls that start in each slot."""
        weights: Ints = (self.slot == np.arange(self.steps.shape[1])[:, None]) * self.count
        return weights

    @cached_property
    def calls_by_slot(self) -> list[int]:
        return list(self.weights.sum(axis=1).tolist())

    @cached_property
    def seconds_by_slot(self) -> list[int]:
        return list((self.weights @ self.billed).tolist())


def shapes_of(group: Group, meter: Meter) -> Shapes:
    if meter not in group.memo:
        group.memo[meter] = _measure(group, meter)
    shapes: Shapes = group.memo[meter]
    return shapes


def _starts(group: Group, clock: Clock) -> tuple[Ints, Ints]:
    """The slot in which each call starts, and the calls that last beyond it."""
    if clock not in group.memo:
        slot, left = clock.at(group.start)
        left -= group.start
        group.memo[clock] = slot, np.flatnonzero(group.seconds > left)
    found: tuple[Ints, Ints] = group.memo[clock]
    return found


def _measure(group: Group, meter: Meter) -> Shapes:
    initial, additional, clock, split = meter
    # In place, here and below: on a million calls a new array costs more than the arithmetic.
    steps = np.maximum(group.seconds, initial)
    steps += additional - 1 - initial
    steps //= additional
    slot, crossing = np.broadcast_to(0, len(steps)), np.empty(0, dtype=np.int64)
    if clock:
        slot, overrunning = _starts(group, clock)
        crossing = overrunning if split else crossing
    if len(steps) > WORTH_MERGING:
        slot, steps, count, of_call = _merge(slot, steps, group.count, crossing, meter.slots)
    else:
        count, of_call = group.count, np.arange(len(steps))
    spread = of_call[crossing]
    table = np.zeros((len(steps), meter.slots), dtype=np.int64)
    table[np.arange(len(steps)), slot] = steps
    if clock and len(crossing):
        table[spread] = _spread(group.start[crossing] + initial, steps[spread], additional, clock)
    return Shapes(slot, table, initial + steps * additional, count, of_call)


def _merge(
    slot: Ints, steps: Ints, count: Ints, crossing: Ints, slots: int
) -> tuple[Ints, Ints, Ints, Ints]:
    """One shape for each start slot and length; each call that crosses an edge is its own.

    `steps` is overwritten.
    """
    crossing_steps, key = steps[crossing], steps
    key *= slots
    key += slot
    plain = int(key.max()) + 1
    key[crossing] = plain + np.arange(len(crossing))
    # Counts, not money: floats hold them exactly.
    counts = np.bincount(key, None if (count == 1).all() else count).astype(np.int64)
    used = np.flatnonzero(counts)
    of_call = (np.cumsum(counts > 0) - 1).take(key)
    merged = used[used < plain]
    return (
        np.concatenate([merged % slots, slot[crossing]]),
        np.concatenate([merged // slots, crossing_steps]),
        counts[used],
        of_call,
    )


def _spread(moment: Ints, left: Ints, additional: int, clock: Clock) -> Ints:
    """Each increment takes the slot in which it begins."""
    table = np.zeros((len(left), clock.slots), dtype=np.int64)
    calls = np.arange(len(left))
    while len(calls):
        slot, edge = clock.at(moment)
        taken = np.minimum(left, -((moment - edge) // additional))
        table[calls, slot] += taken
        going = left > taken
        calls, moment, left = (
            calls[going],
            (moment + taken * additional)[going],
            (left - taken)[going],
        )
    return table

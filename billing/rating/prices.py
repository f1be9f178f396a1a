"""What each increment of a call costs in each slot, and so what each shape of call costs."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from tariffs.schema.rows import Rate

from .charges import Volumes, in_tier
from .money import CENT, Ints, half_up, micros, round_call
from .shapes import Meter, Shapes
from .treatment import Treatment


class Slot(NamedTuple):
    period: str
    rate: Rate | None
    first: int
    """The price of the initial increment, in the unit of `CENT`."""
    step: int
    changes: tuple[Rate, ...] = ()

    @property
    def known(self) -> bool:
        return self.rate is not None and not self.rate.unpriced


@dataclass(frozen=True, eq=False)
class Prices:
    """A slot with no known rate counts as nothing here, and is reported as unpriced."""

    slots: tuple[Slot, ...]
    first: Ints
    step: Ints
    rounding: str

    @property
    def free(self) -> bool:
        return all(slot.known and not slot.first and not slot.step for slot in self.slots)

    def cents(self, shapes: Shapes) -> Ints:
        first, rest = self.first[shapes.slot], shapes.steps @ self.step
        if self.rounding == "parts":
            return half_up(first, CENT) + half_up(rest, CENT)
        return round_call(first + rest, self.rounding)

    def remainder(self, meter: Meter, start: int, billed: int, free: int) -> int:
        """The cents for what is left of a call after its first `free` seconds, rounded once."""
        begins = np.concatenate([[0], np.arange(meter.initial, billed, meter.additional)])
        slots = np.zeros_like(begins)
        if meter.clock:
            slots = meter.clock.at(start + begins * meter.split)[0]
        paid = np.clip(begins[1:] + meter.additional - free, 0, meter.additional)
        seconds = np.bincount(slots[1:], paid, len(self.slots)).astype(np.int64).tolist()
        rest = sum(slot.step * taken for slot, taken in zip(self.slots, seconds, strict=True))
        first = self.slots[slots[0]].first * max(meter.initial - free, 0)
        cost = Fraction(first, meter.initial) + Fraction(rest, meter.additional)
        return round_call(cost.numerator, self.rounding, CENT * cost.denominator)


def in_period(rows: Sequence[Rate], period: str) -> list[Rate]:
    return [row for row in rows if not row.periods or period in row.periods]


def prices_of(treatment: Treatment, volumes: Volumes) -> Prices:
    rows = (*treatment.rates, *treatment.changes)
    tier = tuple(in_tier(row, volumes) for row in rows)
    if tier not in treatment.memo:
        slots = _slots(treatment, [row for row, used in zip(rows, tier, strict=True) if used])
        first, step = np.array([(slot.first, slot.step) for slot in slots], dtype=np.int64).T
        treatment.memo[tier] = Prices(slots, first, step, treatment.rounding)
    prices: Prices = treatment.memo[tier]
    return prices


def _slots(treatment: Treatment, rows: Sequence[Rate]) -> tuple[Slot, ...]:
    meter = treatment.meter
    usual = [
        _slot(meter, rows, period) for period in (meter.clock.periods if meter.clock else [""])
    ]
    if meter.slots == len(usual):
        return tuple(usual)
    holiday = _slot(meter, rows, treatment.holiday_period)
    if not treatment.unless_lower:
        return (*usual, *[holiday] * len(usual))
    return (*usual, *(_lower(holiday, slot) for slot in usual))


def _lower(holiday: Slot, usual: Slot) -> Slot:
    if not (holiday.known and usual.known):
        return usual if holiday.known else holiday
    cheaper = usual if (usual.step, usual.first) < (holiday.step, holiday.first) else holiday
    return cheaper._replace(first=min(usual.first, holiday.first))


def _slot(meter: Meter, rows: Sequence[Rate], period: str) -> Slot:
    matching = in_period(rows, period)
    rate = next((row for row in matching if row.effect == "sets"), None)
    changes = [row for row in matching if row.effect != "sets"]
    if rate is None or rate.unpriced or rate.unit == "hour":
        return Slot(period, rate, 0, 0)
    first = step = 0
    for row in (rate, *changes):
        if row.rate is None:
            return Slot(period, row, 0, 0)
        sign = -1 if row.effect == "subtracts" else 1
        lengths = (60, 60) if row.unit == "increment" else (meter.initial, meter.additional)
        first += sign * micros(row.rate if row.first is None else row.first) * lengths[0]
        step += sign * micros(row.rate) * lengths[1]
    return Slot(period, rate, max(first, 0), max(step, 0), tuple(changes))

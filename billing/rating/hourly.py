"""Rates by the hour, which price each period's monthly sum and not each call."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from tariffs.schema.rows import Rate

from .charges import Charge, Subject, Volumes, in_tier
from .money import nearest
from .parts import Part
from .prices import in_period


class Sum(NamedTuple):
    steps: tuple[Rate, ...]
    period: str
    line: int


def hourly_charges(parts: Sequence[Part], lines: int, volumes: Volumes) -> Iterator[Charge]:
    seconds: Counter[Sum] = Counter()
    calls: Counter[Sum] = Counter()
    owners: dict[Sum, Part] = {}
    for part in parts:
        rates = [row for row in part.treatment.rates if in_tier(row, volumes) and not row.unpriced]
        for slot, line, started, billed in _time_by_line(part):
            period = part.prices.slots[slot].period
            if steps := tuple(in_period(rates, period)):
                key = Sum(steps, period, line)
                seconds[key] += billed
                calls[key] += started
                owners.setdefault(key, part)
    for key, part in owners.items():
        treatment, call = part.treatment, part.group.traits
        time = max(seconds[key], treatment.average * calls[key])
        time = -(-time // treatment.sum_increment) * treatment.sum_increment
        cost = _graduated(key.steps, Fraction(time, 3600), 1 if treatment.sums == "line" else lines)
        subject = Subject("minutes", call.kind, call.scope, key.period, key.steps[0].tag)
        yield Charge(subject, key.steps[0], nearest(cost * 100), calls[key], time)


def _time_by_line(part: Part) -> Iterator[tuple[int, int, int, int]]:
    """Slot, line, calls started and billed seconds."""
    group, shapes, meter = part.group, part.shapes, part.treatment.meter
    lines, line_of = np.unique(group.line * (part.treatment.sums == "line"), return_inverse=True)
    for slot in range(meter.slots):
        started = (shapes.slot == slot)[shapes.of_call] * group.count
        later = shapes.steps[shapes.of_call, slot] * group.count * meter.additional
        sums = np.zeros((2, len(lines)), dtype=np.int64)
        np.add.at(sums[0], line_of, started)
        np.add.at(sums[1], line_of, started * meter.initial + later)
        for line, calls, seconds in zip(lines.tolist(), *sums.tolist(), strict=True):
            if seconds:
                yield slot, line, calls, seconds


def _graduated(steps: Sequence[Rate], hours: Fraction, lines: int) -> Fraction:
    cost = Fraction(0)
    for row in steps:
        low = Fraction(row.hours.low) * lines if row.hours else Fraction(0)
        high = Fraction(row.hours.high) * lines if row.hours and row.hours.high else hours
        cost += max(min(hours, high) - low, Fraction(0)) * Fraction(row.rate or 0)
    return cost

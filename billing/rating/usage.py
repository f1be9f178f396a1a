"""A month's calls as charges, before discounts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from tariffs.schema.rows import CallCharge
from tariffs.schema.vocabulary import AVERAGE_TAG, SCOPES, kind_name

from .account import Account
from .allowances import Cover, Covered, cover
from .calls import Calls
from .charges import Charge, Subject, Unpriced, Volumes, in_tier
from .hourly import hourly_charges
from .money import CENT, half_up, to_cents
from .parts import Part
from .prices import Slot, prices_of
from .treatment import CallRules

NO_RATE = "not priced in this filing"


@dataclass(frozen=True)
class Usage:
    charges: list[Charge]
    unpriced: list[Unpriced]
    parts: list[Part]
    cover: Cover


def rate_usage(rules: CallRules, calls: Calls, account: Account, volumes: Volumes) -> Usage:
    banked = (account.month, account.carried.minutes) if account.carried.minutes else None
    tier = tuple(in_tier(row, volumes) for row in rules.tiered)
    key = (rules, account.lines, account.part, banked, tier)
    if key not in calls.memo:
        calls.memo[key] = _rate(rules, calls, account, volumes)
    usage: Usage = calls.memo[key]
    return usage


def _rate(rules: CallRules, calls: Calls, account: Account, volumes: Volumes) -> Usage:
    parts = []
    for group in calls.groups(rules.mile_edges, rules.second_edges):
        treatment = rules.treat(group.traits)
        parts.append(Part(group, treatment, prices_of(treatment, volumes)))
    done = cover(parts, rules.allowances, account)
    charges = [
        Charge(Subject("included"), row, 0, seconds=seconds)
        for row, pools in done.used
        if (seconds := sum(pools.values()))
    ]
    unpriced: list[Unpriced] = []
    hourly = []
    for part in parts:
        if part.unlimited:
            seconds = sum(part.shapes.seconds_by_slot)
            charges.append(Charge(Subject("included"), part.unlimited, 0, seconds=seconds))
        elif part.timed:
            unpriced += _gaps(part, done.by_part.get(part))
            if part.treatment.hourly:
                hourly.append(part)
            else:
                charges += _minutes(part, done.by_part.get(part))
        elif not any(source_of(row) == "per_call" for row in part.treatment.charges):
            unpriced.append(Unpriced(kind_name(part.group.traits.kind).capitalize(), NO_RATE))
    charges += hourly_charges(hourly, account.lines, volumes)
    charges += _short_averages([p for p in parts if p.treatment.average and p not in hourly])
    for part in parts:
        charges += _per_call(part)
        unpriced += (Unpriced.of(row, "call") for row in part.treatment.charges if row.unpriced)
    return Usage(charges, unpriced, parts, done)


def _minutes(part: Part, covered: Covered | None) -> Iterator[Charge]:
    shapes, call = part.shapes, part.group.traits
    cents = (shapes.weights @ part.cents).tolist()
    calls, seconds = list(shapes.calls_by_slot), list(shapes.seconds_by_slot)
    if covered is not None:
        shape = shapes.of_call[covered.member]
        weights = (shapes.slot[shape] == np.arange(len(cents))[:, None]) * covered.copies
        saved = (
            covered.free == shapes.billed[shape],
            covered.free,
            part.cents[shape] - covered.pays,
        )
        for sums, less in zip((calls, seconds, cents), saved, strict=True):
            sums[:] = (np.array(sums) - weights @ less).tolist()
    for number, slot in enumerate(part.prices.slots):
        # A call that starts without a rate can still run into a period that has one.
        row = (
            slot.rate if slot.known else next((s.rate for s in part.prices.slots if s.known), None)
        )
        if row and calls[number] and (slot.known or cents[number]):
            subject = Subject("minutes", call.kind, call.scope, slot.period, row.tag)
            sums = (cents[number], calls[number], seconds[number])
            yield Charge(subject, row, *sums, changes=slot.changes)


def _gaps(part: Part, covered: Covered | None) -> Iterator[Unpriced]:
    for number, touched in part.gaps.items():
        calls = int(part.shapes.count @ touched)
        if covered is not None:
            shape = part.shapes.of_call[covered.member]
            calls -= int(
                covered.copies @ (touched[shape] & (covered.free == part.shapes.billed[shape]))
            )
        if calls:
            yield _no_rate(part, part.prices.slots[number])


def _no_rate(part: Part, slot: Slot) -> Unpriced:
    if slot.rate:
        return Unpriced.of(slot.rate, "call")
    call = part.group.traits
    what = kind_name(call.kind).capitalize()
    what += f" {SCOPES[call.scope]}" if call.kind == "outbound" else ""
    if part.treatment.needs_miles:
        return Unpriced(what, "priced by distance, which is not known", needs_miles=True)
    return Unpriced(what, NO_RATE)


def source_of(row: CallCharge) -> str:
    return "payphone" if row.payphone else "operator_dialed" if row.operator_dialed else "per_call"


def _per_call(part: Part) -> Iterator[Charge]:
    call = part.group.traits
    for row in part.treatment.charges:
        if row.amount is None:
            continue
        for slot, calls in zip(part.prices.slots, part.shapes.calls_by_slot, strict=True):
            if calls:
                subject = Subject(source_of(row), call.kind, call.scope, slot.period, row.tag)
                yield Charge(subject, row, to_cents(row.amount) * calls, calls)


def _short_averages(parts: Sequence[Part]) -> Iterator[Charge]:
    tested: dict[tuple[str, str], list[tuple[int, int, Slot, Part]]] = defaultdict(list)
    for part in parts:
        shapes = part.shapes
        for slot, calls, seconds in zip(
            part.prices.slots, shapes.calls_by_slot, shapes.seconds_by_slot, strict=True
        ):
            if calls and slot.rate and slot.known and not part.unlimited:
                key = (part.group.traits.kind, slot.period if slot.rate.periods else "")
                tested[key].append((calls, part.treatment.average * calls - seconds, slot, part))
    for cells in tested.values():
        missing = sum(cell[1] for cell in cells)
        _, _, slot, part = max(cells, key=lambda cell: (cell[0], -cell[2].step))
        if missing > 0 and part.treatment.timing:
            call, meter = part.group.traits, part.treatment.meter
            yield Charge(
                Subject("minutes", call.kind, call.scope, slot.period, AVERAGE_TAG),
                part.treatment.timing,
                half_up(missing * slot.step, meter.additional * CENT),
                seconds=missing,
                note=f"Top-up to an average call of {part.treatment.average} seconds",
            )

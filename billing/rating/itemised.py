"""The bill call by call, for quotes and audits. A comparison never pays for this."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .allowances import Covered
from .money import Ints, to_cents
from .parts import Part
from .usage import Usage, source_of


@dataclass(frozen=True)
class RatedCalls:
    """A value for each row of the calls. Money is in cents, before the month's discounts."""

    billed_seconds: Ints
    included_seconds: Ints
    """Over all copies of the call."""
    charge: Ints
    """Minutes and per-call charges of one call; the last, if copies straddle an allowance."""
    total: Ints
    """Over all copies of the call."""
    priced: NDArray[np.bool_]
    """False where some of the call has no rate, or its time is billed on monthly sums."""
    section: NDArray[np.object_]


def itemise(usage: Usage, size: int) -> RatedCalls:
    billed, included, charge, total = np.zeros((4, size), dtype=np.int64)
    rated = RatedCalls(
        billed, included, charge, total, np.ones(size, dtype=bool), np.full(size, "", dtype=object)
    )
    for part in usage.parts:
        rows, charges = part.group.rows, part.treatment.charges
        if part.timed:
            _minutes(rated, part, usage.cover.by_part.get(part))
        else:
            own = [row for row in charges if source_of(row) == "per_call"]
            rated.priced[rows], rated.section[rows] = bool(own), own[0].section if own else ""
        if charges:
            each = sum(to_cents(row.amount) for row in charges if row.amount)
            charge[rows] += each
            total[rows] += each * part.group.count
            rated.priced[rows] &= not any(row.unpriced for row in charges)
    return rated


def _minutes(rated: RatedCalls, part: Part, covered: Covered | None) -> None:
    rows, count, shapes = part.group.rows, part.group.count, part.shapes
    rated.billed_seconds[rows] = billed = shapes.billed[shapes.of_call]
    if part.unlimited:
        rated.included_seconds[rows], rated.section[rows] = billed * count, part.unlimited.section
        return
    sections = np.array(
        [slot.rate.section if slot.rate else "" for slot in part.prices.slots], object
    )
    rated.section[rows] = sections[shapes.slot][shapes.of_call]
    rated.charge[rows] = cents = part.cents[shapes.of_call]
    rated.total[rows] = cents * count
    for touched in part.gaps.values():
        rated.priced[rows[touched[shapes.of_call]]] = False
    if part.treatment.hourly:
        rated.priced[rows] = False
    if covered is None:
        return
    reached = rows[covered.member]
    np.add.at(rated.included_seconds, reached, covered.free * covered.copies)
    np.subtract.at(rated.total, reached, (cents[covered.member] - covered.pays) * covered.copies)
    copies = np.zeros_like(count)
    np.add.at(copies, covered.member, covered.copies)
    all_copies = (copies == count)[covered.member]
    rated.charge[reached[all_copies]] = 0
    np.maximum.at(rated.charge, reached[all_copies], covered.pays[all_copies])
    free = reached[rated.included_seconds[reached] == (billed * count)[covered.member]]
    rated.priced[free], rated.section[free] = True, part.treatment.allowances[0].section

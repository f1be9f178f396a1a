"""The bill call by call, for quotes and audits. A comparison never pays for this."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .allowances import Covered
from .money import Ints, to_cents
from .parts import Part
from .usage import Usage, source_of

# How a call came out. Calls of one shape share an outcome, unless an allowance reached them.
OUTCOME = np.dtype(
    [
        ("billed", np.int64),
        ("charge", np.int64),
        ("priced", np.bool_),
        ("section", np.object_),
        ("cents_each", np.int64),
        ("free_each", np.int64),
        # What allowances gave over all copies of the call.
        ("cents_saved", np.int64),
        ("free_in_all", np.int64),
    ]
)


@dataclass(frozen=True)
class RatedCalls:
    """A value for each row of the calls. Money is in cents, before the month's discounts."""

    _outcomes: NDArray[np.void]
    _of_row: Ints
    _counts: Ints

    def _column(self, name: str) -> NDArray[Any]:
        column: NDArray[Any] = self._outcomes[name].take(self._of_row)
        return column

    @cached_property
    def billed_seconds(self) -> Ints:
        return self._column("billed")

    @cached_property
    def included_seconds(self) -> Ints:
        """Over all copies of the call."""
        seconds: Ints = self._column("free_each") * self._counts + self._column("free_in_all")
        return seconds

    @cached_property
    def charge(self) -> Ints:
        """Minutes and per-call charges of one call; the last, if copies straddle an allowance."""
        return self._column("charge")

    @cached_property
    def total(self) -> Ints:
        """Over all copies of the call."""
        cents: Ints = self._column("cents_each") * self._counts - self._column("cents_saved")
        return cents

    @cached_property
    def priced(self) -> NDArray[np.bool_]:
        """False where some of the call has no rate, or its time is billed on monthly sums."""
        return self._column("priced")

    @cached_property
    def section(self) -> NDArray[np.object_]:
        return self._column("section")


def itemise(usage: Usage, counts: Ints) -> RatedCalls:
    tables, size = [_free(1)], 1  # the first is for calls that were never completed
    of_row = np.zeros(len(counts), dtype=np.int64)
    for part in usage.parts:
        table, rows = _by_shape(part), part.group.rows
        of_row[rows] = part.shapes.of_call + size
        if (covered := usage.cover.by_part.get(part)) is not None:
            members, own = _reached(part, table, covered)
            of_row[rows[members]] = np.arange(len(own)) + size + len(table)
            table = np.concatenate([table, own])
        charges = part.treatment.charges
        each = sum(to_cents(row.amount) for row in charges if row.amount)
        table["charge"] += each
        table["cents_each"] += each
        table["priced"] &= not any(row.unpriced for row in charges)
        tables.append(table)
        size += len(table)
    return RatedCalls(np.concatenate(tables), of_row, counts)


def _free(size: int) -> NDArray[np.void]:
    table = np.zeros(size, dtype=OUTCOME)
    table["priced"], table["section"] = True, ""
    return table


def _by_shape(part: Part) -> NDArray[np.void]:
    shapes = part.shapes
    table = _free(len(shapes.billed))
    if not part.timed:
        own = [row for row in part.treatment.charges if source_of(row) == "per_call"]
        table["priced"], table["section"] = bool(own), own[0].section if own else ""
        return table
    table["billed"] = shapes.billed
    if part.unlimited:
        table["free_each"], table["section"] = shapes.billed, part.unlimited.section
        return table
    sections = [slot.rate.section if slot.rate else "" for slot in part.prices.slots]
    table["section"] = np.array(sections, object)[shapes.slot]
    table["charge"] = table["cents_each"] = part.cents
    table["priced"] = not part.treatment.hourly
    for touched in part.gaps.values():
        table["priced"] &= ~touched
    return table


def _reached(
    part: Part, by_shape: NDArray[np.void], covered: Covered
) -> tuple[Ints, NDArray[np.void]]:
    """The members of a part that allowances reached, and an outcome for each."""
    members, place = np.unique(covered.member, return_inverse=True)
    own, count = by_shape[part.shapes.of_call[members]], part.group.count[members]
    copies, dearest = np.zeros((2, len(members)), dtype=np.int64)
    np.add.at(copies, place, covered.copies)
    np.maximum.at(dearest, place, covered.pays)
    np.add.at(own["free_in_all"], place, covered.free * covered.copies)
    np.add.at(own["cents_saved"], place, (own["charge"][place] - covered.pays) * covered.copies)
    own["charge"] = np.where(copies == count, dearest, own["charge"])
    if (free := own["free_in_all"] == own["billed"] * count).any():
        own["priced"][free], own["section"][free] = True, part.treatment.allowances[0].section
    return members, own

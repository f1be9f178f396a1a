"""What was billed, held against what the tariff prescribes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from billing.comparison.audit import MonthAudit
from billing.rating import Account
from billing.rating.money import Ints, dollars
from billing.usage.records.cells import NO_CHARGE
from billing.usage.records.skips import REASONS, Skip
from tariffs import wording
from tariffs.schema.offering import CatalogInfo, Offering
from tariffs.wording import count, money

from .exports import Export
from .review import ShownCall, row_numbers, shown_calls

MICROS_IN_A_CENT = 10_000
NEVER_CHARGED = (Skip.UNANSWERED, Skip.DUPLICATE, Skip.FREE)


def exact(micros: int) -> Decimal:
    """In cents, unless the file has finer amounts."""
    cents, finer = divmod(micros, MICROS_IN_A_CENT)
    return Decimal(micros).scaleb(-6).normalize() if finer else dollars(cents)


class Rated(NamedTuple):
    """Those columns of the engine's `RatedCalls`, for all the months."""

    billed_seconds: Ints
    included_seconds: Ints
    charge: Ints
    priced: NDArray[np.bool_]
    section: NDArray[np.object_]


class AuditedCall(NamedTuple):
    call: ShownCall
    billed_seconds: int
    prescribed: Decimal | None
    charged: Decimal | None
    difference: Decimal | None
    section: str
    note: str


class Statement(NamedTuple):
    """One month's bill, and the total that the customer says it came to."""

    audit: MonthAudit
    typed: Decimal | None

    @property
    def difference(self) -> Decimal | None:
        bill = self.audit.bill
        return None if self.typed is None or not bill else self.typed - bill.total

    @property
    def unsure(self) -> bool:
        """Whether a true bill could be higher: a price is missing, or some days' calls are."""
        audit = self.audit
        return audit.in_doubt or not (audit.month.whole or (audit.bill and audit.bill.account.part))

    @property
    def sections(self) -> str:
        lines = self.audit.bill.lines if self.audit.bill else []
        return ", ".join(dict.fromkeys(line.section for line in lines))


@dataclass(frozen=True)
class Findings:
    """Its arrays have a value for each call on the bills, in order of time."""

    export: Export
    catalog: CatalogInfo
    plan: Offering
    account: Account
    months: Sequence[MonthAudit]
    totals: Sequence[Decimal | None]

    @property
    def name(self) -> str:
        options = wording.chosen(self.plan, self.account.options)
        return f"{self.plan.name} ({options})" if options else self.plan.name

    @cached_property
    def statements(self) -> list[Statement]:
        return [Statement(*pair) for pair in zip(self.months, self.totals, strict=True)]

    @cached_property
    def positions(self) -> Ints:
        """Among the export's records."""
        rows: Ints = np.concatenate([month.rows for month in self.months])
        return np.flatnonzero(self.export.found.tolls)[rows]

    @cached_property
    def rated(self) -> Rated:
        each = [month.bill.calls for month in self.months if month.bill]
        return Rated(*(np.concatenate([getattr(one, n) for one in each]) for n in Rated._fields))

    @cached_property
    def summed(self) -> NDArray[np.bool_]:
        return np.concatenate([month.summed() for month in self.months])

    @cached_property
    def charged(self) -> Ints:
        return self.export.records.rows["charge"][self.positions]

    @cached_property
    def checked(self) -> NDArray[np.bool_]:
        checked: NDArray[np.bool_] = self.rated.priced & (self.charged != NO_CHARGE)
        return checked

    @cached_property
    def differences(self) -> Ints:
        return np.where(self.checked, self.charged - self.rated.charge * MICROS_IN_A_CENT, 0)

    @cached_property
    def differing(self) -> Ints:
        return np.flatnonzero(self.differences)

    @cached_property
    def has_charges(self) -> bool:
        return bool((self.charged != NO_CHARGE).any())

    @property
    def difference(self) -> Decimal:
        return exact(int(self.differences.sum()))

    @property
    def total(self) -> Decimal:
        return sum((month.bill.total for month in self.months if month.bill), Decimal(0))

    @property
    def complete(self) -> bool:
        return not any(month.incomplete for month in self.months)

    @cached_property
    def typed(self) -> list[Statement]:
        return [one for one in self.statements if one.difference is not None]

    @property
    def typed_difference(self) -> Decimal:
        return sum((one.difference or Decimal(0) for one in self.typed), Decimal(0))

    @property
    def verdict(self) -> str:
        """A month's total takes in its calls, so it speaks first where there is one."""
        if self.typed and (self.typed_difference or not len(self.differing)):
            unsure = any(one.unsure for one in self.typed)
            if not any(one.difference for one in self.typed):
                return "Your bill matches the tariff" + ("’s known charges" if unsure else "")
            return _off_by(self.typed_difference, "the tariff’s known charges" if unsure else "")
        if len(self.differing):
            return _off_by(self.difference, "")
        if self.checked.any():
            return "Every call that we could check was charged correctly"
        return f"The tariff prescribes {'' if self.complete else 'at least '}{money(self.total)}"

    @property
    def tally(self) -> str:
        checked = count(int(self.checked.sum()), "call")
        if not len(self.differing):
            return f"{checked} checked against the file’s charges, and none differs."
        sides = {"over": self.differences > 0, "under": self.differences < 0}
        sums = {name: exact(abs(int(self.differences[side].sum()))) for name, side in sides.items()}
        parts = (
            f"{int(side.sum()):,} {name}charged by {money(sums[name])}"
            for name, side in sides.items()
            if side.any()
        )
        return f"{checked} checked against the file’s charges: {wording.listed(parts)}."

    def cautions(self) -> Iterator[str]:
        rows, skips = self.export.records.rows, self.export.found.skip
        for skip in NEVER_CHARGED:
            if (charged := (skips == skip) & (rows["charge"] > 0)).any():
                amount = money(exact(int(rows["charge"][charged].sum())))
                yield (
                    f"The file also charges {amount} on {count(int(charged.sum()), 'row')} that we "
                    f"skipped as {REASONS[skip]} ({row_numbers(self.export, charged)}). Ask your "
                    "carrier about that; it is not in the sums here."
                )
        tallies = {
            "with no price in this filing, such as those that leave the state": (
                (~self.rated.priced & ~self.summed).sum()
            ),
            "billed on the month’s sum of time, and not one by one": self.summed.sum(),
            "whose charge in the file is blank or unreadable": (
                (self.rated.priced & ~self.checked).sum() * self.has_charges
            ),
            "on dates for which this plan’s rates are not known": sum(
                m.undated for m in self.months
            ),
        }
        for why, calls in tallies.items():
            if calls:
                yield f"Not checked: {count(int(calls), 'call')} {why}."
        yield from self.export.omissions
        yield from self.export.records.warnings

    def calls(self, chosen: Ints) -> Iterator[AuditedCall]:
        columns = (*self.rated, self.summed, self.charged, self.differences, self.checked)
        for call, seconds, free, cents, priced, section, summed, charged, off, checked in zip(
            shown_calls(self.export, self.positions[chosen]),
            *(column[chosen].tolist() for column in columns),
            strict=True,
        ):
            note = "Uses included minutes" if free else ""
            yield AuditedCall(
                call,
                seconds,
                dollars(cents) if priced else None,
                None if charged == NO_CHARGE else exact(charged),
                exact(off) if checked else None,
                section,
                note if priced else "Billed on the month’s sum" if summed else "Not priced",
            )


def _off_by(amount: Decimal, than: str) -> str:
    if not amount:
        return "The differences cancel out"
    way = "more" if amount > 0 else "less"
    return f"You were billed {money(abs(amount))} {way} than {than or 'the tariff prescribes'}"

"""One month's bill. Its totals are ready at once; its lines are written only when asked for."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from tariffs.schema.rows import Fee, Rate
from tariffs.schema.vocabulary import kind_name, period_name

from .account import Account, Carry
from .allowances import rolled_over
from .charges import Charge, Unpriced
from .itemised import RatedCalls, itemise
from .money import dollars
from .tariff import Terms
from .termination import Leaving
from .usage import Usage

CATEGORIES = {
    "monthly": "fees",
    "included": "minutes",
    "minutes": "minutes",
    "per_call": "per_call",
    "payphone": "per_call",
    "operator_dialed": "per_call",
    "discount": "discounts",
    "shortfall": "shortfall",
    "once": "one_time",
    "termination": "termination",
}


@dataclass(frozen=True)
class Line:
    label: str
    amount: Decimal
    section: str
    category: str
    """One of the values of `CATEGORIES`."""
    detail: str = ""
    """How many calls, minutes or items."""


@dataclass(frozen=True)
class Bill:
    account: Account
    terms: Terms
    usage: Usage
    charges: list[Charge]
    missing: list[Unpriced]
    leaving: Leaving
    unused_credits: tuple[tuple[str, int], ...]
    rows: int
    """How many rows the calls had."""

    @cached_property
    def cents(self) -> dict[str, int]:
        """By category. All but `one_time` add up to the total."""
        sums = dict.fromkeys(
            ("fees", "minutes", "per_call", "discounts", "shortfall", "one_time"), 0
        )
        for charge in self.charges:
            sums[CATEGORIES[charge.subject.source]] += charge.cents
        return sums

    @property
    def total_cents(self) -> int:
        return sum(self.cents.values()) - self.cents["one_time"]

    @property
    def total(self) -> Decimal:
        """A lower bound unless the bill is `complete`."""
        return dollars(self.total_cents)

    @property
    def one_time(self) -> Decimal:
        return dollars(self.cents["one_time"])

    @property
    def termination(self) -> Decimal | None:
        """None when it was not asked for, or cannot be priced."""
        if self.account.leave_after is None or self.leaving.unpriced:
            return None
        return dollars(sum(charge.cents for charge in self.leaving.charges))

    @cached_property
    def unpriced(self) -> tuple[Unpriced, ...]:
        return tuple(dict.fromkeys([*self.missing, *self.leaving.unpriced]))

    @property
    def complete(self) -> bool:
        return not self.missing and not self.leaving.unpriced

    @cached_property
    def lines(self) -> list[Line]:
        return _lines(one for one in self.charges if one.subject.source != "once")

    @cached_property
    def one_time_lines(self) -> list[Line]:
        return _lines(one for one in self.charges if one.subject.source == "once")

    @cached_property
    def termination_lines(self) -> list[Line]:
        return _lines(self.leaving.charges)

    @cached_property
    def calls(self) -> RatedCalls:
        return itemise(self.usage, self.rows)

    @property
    def carry(self) -> Carry:
        """For the next month's `Account.carried`."""
        minutes = rolled_over(self.terms.calls.allowances, self.usage.cover, self.account)
        return Carry(tuple(minutes), self.unused_credits)


def _lines(charges: Iterable[Charge]) -> list[Line]:
    merged: dict[Hashable, list[Charge]] = {}
    for charge in charges:
        key = (_label(charge), charge.row.section, charge.subject.source)
        merged.setdefault(key, []).append(charge)
    order = list(CATEGORIES)
    return [
        Line(
            _label(same[0]),
            dollars(sum(one.cents for one in same)),
            same[0].row.section,
            CATEGORIES[same[0].subject.source],
            _detail(same),
        )
        for same in sorted(merged.values(), key=lambda same: order.index(same[0].subject.source))
    ]


def _label(charge: Charge) -> str:
    row, label = charge.row, charge.note or charge.row.label
    if not isinstance(row, Rate):
        return label
    words = [label]
    if charge.subject.kind != row.kinds[0]:
        words.append(kind_name(charge.subject.kind))
    if row.periods or row.unit == "hour":
        words.append(period_name(charge.subject.period))
    return ", ".join(word for word in words if word is label or word not in label.lower())


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _detail(same: list[Charge]) -> str:
    row = same[0].row
    quantity, seconds = sum(one.quantity for one in same), sum(one.seconds for one in same)
    if isinstance(row, Fee):
        noun = "item" if row.extra else row.per
        return _count(same[0].quantity, noun) if noun != "account" else ""
    parts = [_count(quantity, "call")] if quantity else []
    if seconds:
        minutes = (Decimal(seconds) / 60).quantize(Decimal("0.1")).normalize()
        parts.append(f"{minutes:,f} minute{'s' * (minutes != 1)}")
    return ", ".join(parts)

"""One month's bill. Its totals are ready at once; its lines are written only when asked for."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from .account import Account, Carry
from .allowances import rolled_over
from .charges import Charge, Unpriced
from .itemised import RatedCalls, itemise
from .lines import CATEGORIES, Line, lines_of
from .money import Ints, dollars
from .tariff import Terms
from .termination import Leaving
from .usage import Usage


@dataclass(frozen=True)
class Bill:
    account: Account
    terms: Terms
    usage: Usage
    charges: list[Charge]
    missing: list[Unpriced]
    leaving: Leaving
    unused_credits: tuple[tuple[str, int], ...]
    counts: Ints
    """The `count` column of the calls."""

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
        return lines_of(one for one in self.charges if one.subject.source != "once")

    @cached_property
    def one_time_lines(self) -> list[Line]:
        return lines_of(one for one in self.charges if one.subject.source == "once")

    @cached_property
    def termination_lines(self) -> list[Line]:
        return lines_of(self.leaving.charges)

    @cached_property
    def calls(self) -> RatedCalls:
        return itemise(self.usage, self.counts)

    @property
    def carry(self) -> Carry:
        """For the next month's `Account.carried`."""
        minutes = rolled_over(self.terms.calls.allowances, self.usage.cover, self.account)
        return Carry(tuple(minutes), self.unused_credits)

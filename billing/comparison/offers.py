"""One plan at one choice of options, billed over the months of a comparison."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from billing.rating import Account, Bill, Calls, Tariff, Unpriced, price_months
from billing.rating.money import dollars, half_up
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.rows import Priced, Requirement

Runs = list[tuple[int, Bill]]
"""Each run of equal months, with its length."""
Biller = Callable[[Tariff, Account], Runs]


def steady(calls: Calls, months: int) -> Biller:
    """The same calls every month."""
    return lambda tariff, account: price_months(tariff, account, calls, months)


class Gap(NamedTuple):
    """A price that the filing lacks and the customer can supply."""

    id: str
    row: Priced
    amount: Decimal | None = None


@dataclass(frozen=True, eq=False)
class Offer:
    edition: Edition
    tariff: Tariff
    account: Account
    runs: Runs
    filled: tuple[Gap, ...] = ()
    package_cents: int = 0
    """What the customer says a required local package adds each month."""

    @property
    def plan(self) -> Offering:
        return self.tariff.plan

    @property
    def key(self) -> str:
        return f"{self.edition.catalog.id}/{self.plan.id}"

    @property
    def options(self) -> Mapping[str, str]:
        return self.account.options

    @property
    def term(self) -> int:
        return self.plan.term(self.options) or 0

    @property
    def first_bill(self) -> Bill:
        return self.runs[0][1]

    @property
    def requirements(self) -> list[Requirement]:
        return self.first_bill.terms.requirements

    @property
    def months(self) -> int:
        return sum(length for length, _ in self.runs)

    @property
    def one_time_cents(self) -> int:
        # Every bill repeats the set-up charges, which are paid with the first.
        return self.first_bill.cents["one_time"]

    @cached_property
    def cents(self) -> int:
        recurring = sum(length * self.month_cents(bill) for length, bill in self.runs)
        return recurring + self.one_time_cents

    @property
    def cost(self) -> Decimal:
        """For all the months, with one-time charges. A lower bound unless `complete`."""
        return dollars(self.cents)

    @property
    def monthly(self) -> Decimal:
        """The average bill, without one-time charges."""
        return dollars(half_up(self.cents - self.one_time_cents, self.months))

    @property
    def even(self) -> bool:
        """Whether every month's bill is the same."""
        return len({bill.total_cents for _, bill in self.runs}) == 1

    @cached_property
    def parts(self) -> dict[str, int]:
        """The cents of `cost` in each of a bill's categories."""
        sums = {
            name: sum(length * bill.cents[name] for length, bill in self.runs)
            for name in self.first_bill.cents
        }
        sums["fees"] += self.package_cents * self.months
        return sums | {"one_time": self.one_time_cents}

    @cached_property
    def unpriced(self) -> tuple[Unpriced, ...]:
        return tuple(dict.fromkeys(one for _, bill in self.runs for one in bill.unpriced))

    @cached_property
    def complete(self) -> bool:
        return all(bill.complete for _, bill in self.runs)

    def month_cents(self, bill: Bill) -> int:
        return bill.total_cents + self.package_cents

    def by_month(self) -> list[int]:
        return [self.month_cents(bill) for length, bill in self.runs for _ in range(length)]

    def billed(self, biller: Biller) -> "Offer":
        """The same offer on other calls, or over other months."""
        return replace(self, runs=biller(self.tariff, self.account))

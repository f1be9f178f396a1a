"""Stay, switch now, or wait out the term: what each path has cost, month by month."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from billing.rating import Bill, Calls, Unpriced, check, price, tariff_for
from tariffs.schema.offering import Edition, Offering

from .needs import MOST_MONTHS, Needs
from .offers import Offer, steady

LOOKAHEAD = MOST_MONTHS + 12
"""Months priced, so that a payback after the customer's horizon can still be named."""


@dataclass(frozen=True, kw_only=True)
class Staying:
    """What the customer has now."""

    monthly: Sequence[int]
    """Cents for each of the next `LOOKAHEAD` months."""
    exit_cents: int = 0
    months_left: int = 0
    unpriced: tuple[Unpriced, ...] = ()
    """With any, `monthly` is a lower bound."""
    exit_unpriced: tuple[Unpriced, ...] = ()
    """With any, `exit_cents` is a lower bound."""
    leaving: Bill | None = None

    def paying(self, cents: int) -> "Staying":
        return replace(self, monthly=[cents] * LOOKAHEAD, unpriced=())

    def leaving_for(self, cents: int) -> "Staying":
        return replace(self, exit_cents=cents, exit_unpriced=(), leaving=None)


def staying_on(
    edition: Edition,
    plan: Offering,
    options: Mapping[str, str],
    served: int,
    needs: Needs,
    calls: Calls,
) -> Staying:
    """Raises `Refused` for options that the plan does not offer together."""
    tariff = tariff_for(edition, plan.id)
    account = replace(needs.account(options), month=served + 1)
    check(tariff, account)
    offer = Offer(edition, tariff, account, steady(calls, LOOKAHEAD)(tariff, account))
    leaving = price(tariff, replace(account, leave_after=served), calls)
    return Staying(
        monthly=offer.by_month(),
        exit_cents=sum(charge.cents for charge in leaving.leaving.charges),
        months_left=max(offer.term - served, 0),
        # Set-up charges were paid long ago.
        unpriced=tuple(one for one in offer.unpriced if one.sort != "once"),
        exit_unpriced=tuple(leaving.leaving.unpriced),
        leaving=leaving,
    )


@dataclass(frozen=True)
class Decision:
    """Each path is the cents spent so far, from month 0: today."""

    staying: Staying
    offer: Offer
    months: int
    stay: list[int]
    switch: list[int]
    wait: list[int] | None
    """Switching when the term ends, if leaving sooner has a charge."""

    @property
    def saving(self) -> int:
        """From switching now, over the customer's months."""
        return self.stay[self.months] - self.switch[self.months]

    @cached_property
    def payback(self) -> int | None:
        """The month from which switching now is never again behind."""
        if self.switch[-1] >= self.stay[-1]:
            return None
        behind = [month for month, cents in enumerate(self.switch) if cents > self.stay[month]]
        return behind[-1] + 1 if behind else 0

    @property
    def span(self) -> int:
        """Months enough to see all the paths."""
        after_term = self.staying.months_left + 3 if self.wait else 0
        return min(max(self.months, after_term), LOOKAHEAD)

    @property
    def saved_by_waiting(self) -> int:
        """Against switching now. Negative when waiting costs more."""
        return self.switch[self.span] - self.wait[self.span] if self.wait else 0

    @property
    def advice(self) -> str:
        """switch, wait or stay."""
        if self.wait and self.saved_by_waiting > 0 and self.wait[self.span] < self.stay[self.span]:
            return "wait"
        return "switch" if self.saving > 0 else "stay"


def decide(staying: Staying, offer: Offer, calls: Calls) -> Decision:
    new = offer.billed(steady(calls, LOOKAHEAD)).by_month()
    stay = list(accumulate(staying.monthly, initial=0))
    switch = list(accumulate(new, initial=staying.exit_cents + offer.one_time_cents))
    wait, left = None, staying.months_left
    if 0 < left < LOOKAHEAD and (staying.exit_cents or staying.exit_unpriced):
        later = accumulate(new[: LOOKAHEAD - left], initial=stay[left] + offer.one_time_cents)
        wait = [*stay[:left], *later]
    return Decision(staying, offer, offer.months, stay, switch, wait)

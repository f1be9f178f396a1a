"""Each typical customer's bill on each plan that a filing reaches, before and after."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal

from billing.comparison.eligibility import Reason
from billing.comparison.naming import options_of
from billing.comparison.needs import MOST_MONTHS
from billing.comparison.offers import Offer
from billing.comparison.ranking import offers_on
from billing.rating.money import dollars
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.vocabulary import ASKED_REQUIREMENTS
from tariffs.wording import count, listed, stopped

from .customers import Customer


@dataclass(frozen=True)
class Move:
    """One customer at one choice of options. A side is None where they cannot have it."""

    customer: Customer
    before: Offer | None
    after: Offer | None
    offer: Offer
    """Whichever side there is."""
    usual: bool = False
    """These options were the cheapest for them."""

    @property
    def comparable(self) -> bool:
        """A charge that became unpriced has not gone, and one that became priced is not new."""
        if not (self.before and self.after):
            return False
        return len(self.before.unpriced) == len(self.after.unpriced)

    @property
    def cents(self) -> int:
        """The change over the first year, with one-time charges; 0 unless `comparable`."""
        return (
            self.after.cents - self.before.cents
            if self.before and self.after and self.comparable
            else 0
        )

    @property
    def change(self) -> Decimal:
        return dollars(self.cents)

    @property
    def percent(self) -> Decimal | None:
        if not (self.cents and self.before and self.before.complete and self.before.cents):
            return None
        share = Decimal(100 * self.cents) / self.before.cents
        return share.quantize(Decimal("0.1"), ROUND_HALF_UP)

    @property
    def matters(self) -> bool:
        return bool(self.cents) or not self.comparable

    @property
    def options(self) -> str:
        return options_of(self.offer)


@dataclass(frozen=True)
class PlanImpact:
    plan: Offering
    moves: list[Move]


def verdict(moves: Sequence[Move]) -> str:
    """Who pays more, in a sentence or two."""
    usual = _ups_and_downs([move for move in moves if move.usual], "typical bill")
    others = _ups_and_downs([move for move in moves if not move.usual], "bill")
    parts = [usual or "No typical bill goes up or down."]
    parts += [f"On options that suit them less, {others}"] if others else []
    if gone := sum(move.usual and move.after is None for move in moves):
        parts.append(f"{count(gone, 'typical customer')} must change plan or options.")
    return " ".join(parts)


def _ups_and_downs(moves: Sequence[Move], noun: str) -> str:
    ways = {"up": sum(m.cents > 0 for m in moves), "down": sum(m.cents < 0 for m in moves)}
    said = [f"{count(n, noun)} {'goes' if n == 1 else 'go'} {way}" for way, n in ways.items() if n]
    return stopped(listed(said))


def plan_impacts(
    before: Edition, after: Edition, customers: Sequence[Customer]
) -> list[PlanImpact]:
    """The calling plans on which some bill changes."""
    found = []
    for plan in _reached(before, after):
        moves = [move for one in customers for move in _moves(before, after, plan.id, one)]
        if any(move.matters for move in moves):
            found.append(PlanImpact(plan, moves))
    return found


def _reached(before: Edition, after: Edition) -> list[Offering]:
    held = {**before.offerings, **after.offerings}
    changed = [
        o for id, o in held.items() if before.offerings.get(id) is not after.offerings.get(id)
    ]
    # A service or general rule is part of every plan's bill.
    everywhere = any(one.type in ("service", "rules") for one in changed)
    return [one for one in (held.values() if everywhere else changed) if one.type == "calling"]


def _moves(before: Edition, after: Edition, plan: str, customer: Customer) -> Iterator[Move]:
    """At the options that were cheapest for them; and at others, if those tell another story."""
    old, new = _offers(before, plan, customer), _offers(after, plan, customer)
    moves = [Move(customer, old.get(key), new.get(key), one) for key, one in (new | old).items()]
    if not moves:
        return
    cheapest = next(iter((old or new).values()))
    usual = next(move for move in moves if move.offer is cheapest)
    yield replace(usual, usual=True)
    others = [move for move in moves if move.matters and move is not usual]
    worst = max(others, key=lambda move: (move.cents > 0, abs(move.cents)), default=None)
    if worst and (not usual.matters or worst.cents > 0 >= usual.cents):
        yield worst


def _offers(edition: Edition, plan: str, customer: Customer) -> dict[object, Offer]:
    """Cheapest first. Someone already on a plan has met its requirements and taken its term."""
    if plan not in edition.offerings:
        return {}
    qualifies = frozenset(ASKED_REQUIREMENTS)
    needs = replace(customer.needs, months=MOST_MONTHS, closed=True, qualifies=qualifies)
    offers = offers_on(edition, edition.offerings[plan], needs, customer.biller)
    return {} if isinstance(offers, Reason) else {frozenset(o.options.items()): o for o in offers}

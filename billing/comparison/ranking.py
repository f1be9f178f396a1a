"""Every calling plan of some catalogs on the same usage."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple
from weakref import WeakKeyDictionary

from billing.rating import tariff_for
from tariffs.schema.offering import Edition, Offering

from .eligibility import (
    HEADINGS,
    Reason,
    against_calls,
    against_options,
    against_plan,
    against_spend,
)
from .gaps import fill
from .needs import Needs
from .offers import Biller, Offer
from .promotions import with_claimed

NO_OPTIONS = Reason("size", "None of its options can be taken together")


class Excluded(NamedTuple):
    edition: Edition
    plan: Offering
    reason: Reason


@dataclass(frozen=True)
class Comparison:
    editions: Sequence[Edition]
    needs: Needs
    biller: Biller
    ranked: list[Offer]
    """Each fully priced plan once, at its cheapest options, cheapest first."""
    incomplete: list[Offer]
    excluded: list[Excluded]
    offers: Mapping[str, list[Offer]]
    """By `Offer.key`: every choice of options that the customer can take, cheapest first."""

    @property
    def winner(self) -> Offer | None:
        return self.ranked[0] if self.ranked else None

    @property
    def months(self) -> int:
        """As many as were billed, which for real calls need not be the customer's stay."""
        return next((one[0].months for one in self.offers.values()), self.needs.months)


def rank(editions: Sequence[Edition], needs: Needs, biller: Biller) -> Comparison:
    ranked, incomplete, excluded, every = [], [], [], {}
    for edition in editions:
        for plan in edition.of_type("calling"):
            offers = offers_on(edition, plan, needs, biller)
            if isinstance(offers, Reason):
                excluded.append(Excluded(edition, plan, offers))
                continue
            every[offers[0].key] = offers
            # Among equals a fully priced option comes first, so one that leads might be cheaper.
            if not offers[0].complete:
                incomplete.append(offers[0])
            if best := next((offer for offer in offers if offer.complete), None):
                ranked.append(best)
    return Comparison(
        editions, needs, biller, in_order(ranked), in_order(incomplete), excluded, every
    )


def offers_on(
    edition: Edition, plan: Offering, needs: Needs, biller: Biller
) -> list[Offer] | Reason:
    """A plan at each choice of options open to the customer, or why there is none."""
    if reason := against_plan(edition, plan, needs):
        return reason
    tariff = tariff_for(edition, plan.id)
    offers: list[Offer] = []
    reasons = []
    for options in _combinations(edition, plan):
        account = needs.account(options)
        if reason := against_options(tariff, account, needs):
            reasons.append(reason)
            continue
        offer = Offer(edition, tariff, account, biller(tariff, account))
        if not offers and (reason := against_calls(offer)):
            return reason
        if reason := against_spend(offer):
            reasons.append(reason)
            continue
        offers.append(fill(with_claimed(offer, needs, biller), needs.figures, biller))
    return in_order(offers) or min(reasons, key=_nearest, default=NO_OPTIONS)


def in_order(offers: Iterable[Offer]) -> list[Offer]:
    """At one price, an open plan beats a closed one and a short term a long one."""
    return sorted(
        offers, key=lambda one: (one.cents, not one.complete, one.plan.status != "open", one.term)
    )


def _nearest(reason: Reason) -> tuple[bool, int]:
    # An option that fails on its term says nothing about those that got further.
    return reason.sort == "term", list(HEADINGS).index(reason.sort)


_known: WeakKeyDictionary[Edition, dict[str, list[dict[str, str]]]] = WeakKeyDictionary()


def _combinations(edition: Edition, plan: Offering) -> list[dict[str, str]]:
    known = _known.setdefault(edition, {})
    if plan.id not in known:
        known[plan.id] = list(plan.combinations())
    return known[plan.id]

"""Where a filing changes the plan that the picker puts first."""

from collections.abc import Sequence
from typing import NamedTuple

from billing.comparison.naming import full_name
from billing.comparison.offers import Offer
from billing.comparison.ranking import rank
from tariffs.schema.offering import Edition

from .customers import Customer


class Upset(NamedTuple):
    customer: Customer
    before: Offer | None
    after: Offer | None

    @property
    def sides(self) -> list[tuple[Offer | None, str]]:
        return [
            (one, f"{one.edition.catalog.short_name}: {full_name(one)}" if one else "No plan")
            for one in (self.before, self.after)
        ]


def upsets(
    before: Edition, after: Edition, state: Sequence[Edition], customers: Sequence[Customer]
) -> list[Upset]:
    """`state` is every catalog of the state, in the picker's order, which settles ties."""
    sides = [
        [own if one.catalog.id == own.catalog.id else one for one in state]
        for own in (before, after)
    ]
    found = []
    for customer in customers:
        was, now = (rank(side, customer.needs, customer.biller).winner for side in sides)
        if _choice(was) != _choice(now):
            found.append(Upset(customer, was, now))
    return sorted(found, key=lambda one: (one.customer.kind, one.customer.profile.minutes))


def _choice(offer: Offer | None) -> object:
    return offer and (offer.key, offer.options)

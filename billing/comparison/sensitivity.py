"""What the leading plans cost if the customer is wrong about their minutes."""

from fractions import Fraction
from typing import NamedTuple

from .break_even import Lead, Trials
from .offers import Offer

SCALES = {
    "Half": Fraction(1, 2),
    "25% less": Fraction(3, 4),
    "Your minutes": Fraction(1),
    "50% more": Fraction(3, 2),
    "Double": Fraction(2),
}
LEADING = 4


class Sensitivity(NamedTuple):
    minutes: dict[str, int]
    cents: dict[Offer, list[int]]
    """At each of `minutes`. The winner comes first."""
    safest: Offer
    """The offer whose highest cost is lowest."""


def sensitivity(lead: Lead, trials: Trials) -> Sensitivity:
    minutes = {name: int(trials.minutes * scale) for name, scale in SCALES.items()}
    best = [trials.cheapest([lead.winner, *trials.offers], one) for one in minutes.values()]
    shown = sorted(
        dict.fromkeys([*trials.comparison.ranked[:LEADING], *lead.rivals, *best]),
        key=lambda offer: offer.cents,
    )
    cents = {offer: [trials.cents(offer, one) for one in minutes.values()] for offer in shown}
    return Sensitivity(minutes, cents, min(cents, key=lambda offer: max(cents[offer])))

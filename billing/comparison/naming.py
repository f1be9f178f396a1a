"""What offers and their costs are called, on pages and in charts."""

from collections import Counter
from collections.abc import Iterable

from billing.rating.money import dollars
from tariffs import wording

from .offers import Offer

PARTS = {
    "fees": "Monthly fees",
    "minutes": "Minutes",
    "per_call": "Per-call charges",
    "shortfall": "Top-up to a minimum",
    "one_time": "Set-up",
    "discounts": "Discounts",
}


def cash(cents: int) -> str:
    return wording.money(dollars(cents))


def options_of(offer: Offer) -> str:
    return wording.chosen(offer.plan, offer.options)


def full_name(offer: Offer) -> str:
    options = options_of(offer)
    return f"{offer.plan.name} ({options})" if options else offer.plan.name


def beside(offer: Offer, other: Offer) -> str:
    """An offer's name where another has just been named."""
    if offer.key == other.key:
        return f"the same plan with other options ({_apart(offer, [other])})"
    if offer.plan.name == other.plan.name:
        return f"{offer.edition.catalog.short_name}’s {full_name(offer)}"
    return full_name(offer)


def labels(offers: Iterable[Offer]) -> dict[Offer, str]:
    """The shortest names that tell these offers apart."""
    held = list(offers)
    names = Counter(name for _, name in {(offer.key, offer.plan.name) for offer in held})
    told = {}
    for offer in held:
        extra = [offer.edition.catalog.short_name] if names[offer.plan.name] > 1 else []
        extra += filter(None, [_apart(offer, held)])
        told[offer] = f"{offer.plan.name} ({', '.join(extra)})" if extra else offer.plan.name
    return told


def _apart(offer: Offer, others: Iterable[Offer]) -> str:
    """Only those of its options that differ on another offer of the same plan."""
    same = [one.options for one in others if one.key == offer.key]
    differing = {k: v for k, v in offer.options.items() if any(one[k] != v for one in same)}
    return wording.chosen(offer.plan, differing)


def span(months: int) -> str:
    return wording.count(months, "month")

"""Why the winner wins, in a sentence."""

from collections.abc import Sequence
from decimal import Decimal

from billing.comparison.naming import beside, cash
from billing.comparison.offers import Offer
from billing.rating.money import half_up

FREE = "It has no monthly fee"


def why(ranked: Sequence[Offer], over: str, *, monthly: bool) -> str:
    """`monthly` allows figures for an average month."""
    charges = f"{_how_it_charges(ranked[0])}{_discounts(ranked[0])}. " if monthly else ""
    return charges + _margin(ranked, over)


def _discounts(offer: Offer) -> str:
    if not offer.parts["discounts"] or _on_minimum(offer):
        return ""
    return f", less {cash(half_up(-offer.parts['discounts'], offer.months))} a month in discounts"


def _on_minimum(offer: Offer) -> bool:
    return all(bill.cents["shortfall"] for _, bill in offer.runs)


def _how_it_charges(offer: Offer) -> str:
    parts = offer.parts
    fees = cash(half_up(parts["fees"], offer.months))
    if _on_minimum(offer):
        return "Your calls come to less than its monthly minimum, so you pay the minimum"
    if not parts["minutes"]:
        if not _seconds(offer):
            return f"With no calls you pay only {fees} a month in fees" if parts["fees"] else FREE
        paid = f"Its {fees} monthly fee covers" if parts["fees"] else "It includes"
        return f"{paid} all of your minutes"
    rate = _rate(offer)
    included = any(c.subject.source == "included" for c in offer.first_bill.charges)
    if included:
        return f"For {fees} a month it includes some of your minutes, with the rest {rate}"
    if parts["fees"]:
        return f"It charges {fees} a month in fees, with your calls {rate}"
    return f"{FREE} and prices your calls {rate}"


def _seconds(offer: Offer, *sources: str) -> int:
    return sum(
        length * charge.seconds
        for length, bill in offer.runs
        for charge in bill.charges
        if charge.subject.source in (sources or ("minutes", "included"))
    )


def _rate(offer: Offer) -> str:
    tenths = half_up(600 * offer.parts["minutes"], max(_seconds(offer, "minutes"), 1))
    return f"at about {Decimal(tenths).scaleb(-1).normalize():f}¢ a minute"


def _margin(ranked: Sequence[Offer], over: str) -> str:
    if len(ranked) == 1:
        return "It is the only fully priced plan that you can take."
    winner, second = ranked[:2]
    name = beside(second, winner)
    if second.cents == winner.cents:
        return f"It ties with {name}."
    return (
        f"Over {over} it costs {cash(second.cents - winner.cents)} less than the next best, {name}."
    )

"""One offer as the pages show it."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from billing.comparison.gaps import PACKAGE, gap_for, gaps_of, package_gap
from billing.comparison.headroom import headroom
from billing.comparison.naming import options_of
from billing.comparison.offers import Gap, Offer
from billing.comparison.ranking import Comparison
from billing.rating import Unpriced
from billing.rating.money import dollars
from billing.rating.usage import NO_RATE
from tariffs.schema.rows import CallCharge, Fee, Rate
from tariffs.schema.vocabulary import LOCAL_PACKAGE_TAG
from tariffs.wording import money

from .links import Links, token


class Missing(NamedTuple):
    what: str
    why: str
    section: str
    gap: Gap | None


@dataclass(frozen=True)
class Entry:
    offer: Offer
    comparison: Comparison
    links: Links

    @property
    def name(self) -> str:
        return self.offer.plan.name

    @property
    def carrier(self) -> str:
        return self.offer.edition.catalog.short_name

    @property
    def options(self) -> str:
        return options_of(self.offer)

    @property
    def token(self) -> str:
        return token(self.offer)

    @property
    def url(self) -> str:
        return self.links.offer(self.offer)

    @property
    def plan_url(self) -> str:
        return self.links.plan_page(self.offer.edition.catalog.id, self.offer.plan.id)

    @property
    def place(self) -> int | None:
        ranked = self.comparison.ranked
        return ranked.index(self.offer) + 1 if self.offer in ranked else None

    @property
    def more(self) -> Decimal:
        """Than the winner."""
        return dollars(self.offer.cents - (self.comparison.winner or self.offer).cents)

    @property
    def closed(self) -> bool:
        return self.offer.plan.status != "open"

    @property
    def tags(self) -> list[str]:
        offer = self.offer
        tags = {
            "Closed to new customers": self.closed,
            "With your figure": offer.filled,
            "With a promotion": offer.tariff.promotions,
            "Local package extra": self.package_unknown,
        }
        return [tag for tag, shown in tags.items() if shown]

    @property
    def package_unknown(self) -> Gap | None:
        known = any(gap.row is PACKAGE for gap in self.offer.filled)
        return None if known else package_gap(self.offer)

    @property
    def missing(self) -> list[Missing]:
        return [
            Missing(one.what, _why_missing(one), one.section, gap_for(self.offer, one))
            for one in self.offer.unpriced
        ]

    @cached_property
    def chance(self) -> str:
        """For a plan with a missing price: how large that can be before the plan loses."""
        winner = self.comparison.winner
        if self.offer.complete or not winner:
            return ""
        if any(one.sort == "discount" for one in self.offer.unpriced):
            return "The missing discount could bring it below this figure."
        if self.offer.cents >= winner.cents:
            return "It cannot beat the cheapest plan, whatever is missing."
        gaps = gaps_of(self.offer)
        limit = headroom(self.offer, gaps[0], winner.cents, self.comparison.biller) if gaps else 0
        if not limit:
            room = money(dollars(winner.cents - self.offer.cents))
            return f"Cheapest if what is missing comes to under {room} in all."
        others = ", and nothing else is charged" if len(self.offer.unpriced) > 1 else ""
        return f"Cheapest if {_subject(gaps[0])} is under {figure_text(gaps[0], limit)}{others}."

    @cached_property
    def package_note(self) -> str:
        if not self.package_unknown:
            return ""
        note = "It needs a local package, which has a price of its own that is not counted here."
        ranked = self.comparison.ranked
        if self.place != 1 or len(ranked) < 2:
            return note
        rival = next((one for one in ranked if not package_gap(one)), None)
        gap, biller = self.package_unknown, self.comparison.biller
        if not rival or not (limit := headroom(self.offer, gap, rival.cents, biller)):
            return note
        adds = f"adds under {money(limit)} a month to your local bill"
        return f"{note} It beats the plans that need none if the package {adds}."


def unit_of(gap: Gap) -> str:
    row = gap.row
    if isinstance(row, Rate):
        return {"minute": "a minute", "hour": "an hour"}.get(row.unit, "an increment")
    if isinstance(row, CallCharge):
        return "a call"
    when = "once" if isinstance(row, Fee) and row.billed == "once" else "a month"
    return f"{when} for each {row.per}" if isinstance(row, Fee) and row.per != "account" else when


def figure_text(gap: Gap, amount: Decimal) -> str:
    return f"{money(amount.normalize())} {unit_of(gap)}"


def _subject(gap: Gap) -> str:
    label = gap.row.label.removesuffix(", if any")
    label = label if label[1:2].isupper() else label[0].lower() + label[1:]
    return f"the price of {label}" if isinstance(gap.row, Rate | CallCharge) else f"its {label}"


def _why_missing(missing: Unpriced) -> str:
    if isinstance(missing.row, Rate) and missing.row.tag == LOCAL_PACKAGE_TAG:
        return "covered by the required local package, at that package’s own price"
    if missing.needs_miles or missing.where == NO_RATE:
        return missing.where
    return f"left to {missing.where}"

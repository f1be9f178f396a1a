"""One offer as the pages show it."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from billing.comparison.gaps import PACKAGE, gap_for, in_package, package_gap
from billing.comparison.headroom import headroom
from billing.comparison.naming import cash, options_of
from billing.comparison.offers import Gap, Offer
from billing.comparison.ranking import Comparison
from billing.rating import Unpriced
from billing.rating.money import dollars
from billing.rating.usage import NO_RATE
from tariffs.schema.rows import CallCharge, Fee, Rate
from tariffs.wording import lowered, money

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
        return package_gap(self.offer)

    @cached_property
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
        room = winner.cents - self.offer.cents
        if room <= 0:
            more = f"{cash(-room)} more than" if room else "as much as"
            return f"Even without that, it costs {more} the cheapest plan."
        gap = next((one.gap for one in self.missing if one.gap), None)
        if not gap or not (
            limit := headroom(self.offer, gap, winner.cents, self.comparison.biller)
        ):
            return f"Cheapest if what is missing comes to under {cash(room)} in all."
        return f"Cheapest if {_under(gap, limit)}{self._apart_from(gap)}."

    def _apart_from(self, gap: Gap) -> str:
        if any(one.gap != gap for one in self.missing):
            return ", and nothing else is charged"
        return ", not counting the local package" if self.package_unknown not in (None, gap) else ""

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
        return f"{note} It beats the plans that need none if {_under(gap, limit)}."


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


def _under(gap: Gap, limit: Decimal) -> str:
    label, figure = lowered(gap.row.label.removesuffix(", if any")), figure_text(gap, limit)
    if gap.row is PACKAGE:
        return f"the local package adds under {figure} to your local bill"
    if isinstance(gap.row, Rate | CallCharge):
        return f"the price of {label} is under {figure}"
    return f"its {label} is under {figure.replace(' a month', '') if 'month' in label else figure}"


def _why_missing(missing: Unpriced) -> str:
    if in_package(missing.row):
        return "covered by the required local package, whose price is not in this filing"
    if missing.needs_miles or missing.where == NO_RATE:
        return missing.where
    return f"left to {missing.where}"

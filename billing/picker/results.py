"""A comparison as templates/picker/results/ shows it, whatever calls it was made on."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from billing.charts.base import Chart
from billing.charts.cost_parts import cost_parts
from billing.comparison.eligibility import HEADINGS
from billing.comparison.naming import full_name, span
from billing.comparison.promotions import on_offer, promotion_key
from billing.comparison.ranking import Comparison
from billing.rating.money import dollars
from tariffs.schema.vocabulary import ASKED_REQUIREMENTS

from .claims import FIGURE, PROMOTION
from .entries import Entry, figure_text
from .links import Links
from .reasons import why

FEWEST_SHOWN = 3


class LeftOut(NamedTuple):
    name: str
    carrier: str
    url: str
    reason: str


class Claim(NamedTuple):
    text: str
    remove: str


class Unlock(NamedTuple):
    statement: str
    plans: int
    url: str


@dataclass(frozen=True)
class Results:
    comparison: Comparison
    links: Links
    period: str = ""
    """For real calls, the dates that they cover."""
    partial: bool = False
    """Some of those months are not whole, so an average month would mislead."""

    @cached_property
    def ranked(self) -> list[Entry]:
        return [Entry(offer, self.comparison, self.links) for offer in self.comparison.ranked]

    @cached_property
    def incomplete(self) -> list[Entry]:
        return [Entry(offer, self.comparison, self.links) for offer in self.comparison.incomplete]

    @property
    def winner(self) -> Entry | None:
        return self.ranked[0] if self.ranked else None

    @property
    def why(self) -> str:
        return why(self.comparison.ranked, self.over, monthly=not self.partial)

    @property
    def over(self) -> str:
        return self.period or span(self.comparison.months)

    @cached_property
    def contenders(self) -> list[Entry]:
        """The plans with a missing price that might still be the cheapest."""
        return [one for one in self.incomplete if not self.winner or one.more < 0]

    @property
    def incomplete_shown(self) -> list[Entry]:
        return self.incomplete[: max(len(self.contenders), FEWEST_SHOWN)]

    @property
    def incomplete_folded(self) -> list[Entry]:
        return self.incomplete[len(self.incomplete_shown) :]

    @property
    def promotion_saving(self) -> Decimal:
        """The most that one more promotion would take off the winner."""
        comparison = self.comparison
        offered = on_offer(comparison.ranked[0], comparison.needs, comparison.biller)
        open_ = (one.saving_cents for one in offered if not one.applied and not one.conflict)
        return dollars(max(open_, default=0))

    @property
    def chart(self) -> Chart | None:
        return cost_parts(self.comparison.ranked, self.over) if self.ranked else None

    @property
    def unlocks(self) -> list[Unlock]:
        """The requirements that are keeping plans out, the one that keeps out most first."""
        codes = Counter(one.reason.code for one in self.comparison.excluded if one.reason.code)
        links = self.links
        return [
            Unlock(ASKED_REQUIREMENTS[code], plans, links.to(links.home, ("qualifies", code)))
            for code, plans in codes.most_common()
        ]

    @property
    def excluded(self) -> list[tuple[str, list[LeftOut]]]:
        groups: dict[str, list[LeftOut]] = {sort: [] for sort in HEADINGS}
        for edition, plan, reason in self.comparison.excluded:
            url = self.links.plan_page(edition.catalog.id, plan.id)
            groups[reason.sort].append(
                LeftOut(plan.name, edition.catalog.short_name, url, reason.text)
            )
        return [(HEADINGS[sort], sorted(plans)) for sort, plans in groups.items() if plans]

    @cached_property
    def claims(self) -> list[Claim]:
        return [*self._figures(), *self._promotions()]

    def _figures(self) -> Iterator[Claim]:
        offers = (offer for held in self.comparison.offers.values() for offer in held)
        for offer, gap in {g.id: (o, g) for o in offers for g in o.filled}.values():
            amount = figure_text(gap, self.comparison.needs.figures[gap.id])
            text = f"Your figure for {full_name(offer)}. {gap.row.label}: {amount}."
            yield Claim(text, self.links.to(self.links.home, without=[FIGURE + gap.id]))

    def _promotions(self) -> Iterator[Claim]:
        offers = [*self.comparison.ranked, *self.comparison.incomplete]
        for edition in self.comparison.editions:
            for promotion in edition.of_type("promotion"):
                key = promotion_key(edition, promotion)
                if key not in self.comparison.needs.promotions:
                    continue
                used = any(p is promotion for one in offers for p in one.tariff.promotions)
                where = "counted where its rules allow" if used else _NOT_ALLOWED
                remove = self.links.to(self.links.home, without=[(PROMOTION, key)])
                yield Claim(f"Your promotion {promotion.name}: {where}.", remove)


_NOT_ALLOWED = "not counted, since its rules allow it with none of these plans and promotions"

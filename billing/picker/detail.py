"""One offer opened up: its bills, its other options, its promotions and its missing prices."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from billing.comparison.gaps import PACKAGE, gaps_of
from billing.comparison.naming import cash
from billing.comparison.offers import Gap, Offer
from billing.comparison.promotions import Promotion, on_offer
from billing.comparison.ranking import Comparison
from billing.rating import Line
from billing.rating.money import dollars

from .claims import FIGURE, PROMOTION
from .entries import Entry, unit_of
from .links import Links, Params, token

PACKAGE_HINT = (
    "What it adds to your local bill, for all your lines. Enter 0 if you have it already."
)


class ShownBill(NamedTuple):
    when: str
    lines: list[Line]
    total: Decimal


class Blank(NamedTuple):
    name: str
    label: str
    help: str
    value: str


class ShownPromotion(NamedTuple):
    promotion: Promotion
    prices: str
    saving: Decimal
    url: str
    """Applies it, or takes it off."""


@dataclass(frozen=True)
class Detail:
    entry: Entry
    month_names: Sequence[str] = ()
    """For real months, which each get a bill of their own."""

    @property
    def offer(self) -> Offer:
        return self.entry.offer

    @property
    def bills(self) -> list[ShownBill]:
        offer, shown, month = self.offer, [], 1
        package = Line("Local package, your figure", dollars(offer.package_cents), "", "fees")
        extra = [package] if any(gap.row is PACKAGE for gap in offer.filled) else []
        runs = groupby(offer.runs, lambda run: id(run) if self.month_names else run[1].lines)
        for _, same in runs:
            lengths, bills = zip(*same, strict=True)
            when = _months(month, sum(lengths), offer.months)
            when = self.month_names[month - 1] if self.month_names else when.capitalize()
            total = dollars(offer.month_cents(bills[0]))
            shown.append(ShownBill(when, [*bills[0].lines, *extra], total))
            month += sum(lengths)
        return shown

    @property
    def others(self) -> list[Entry]:
        comparison = self.entry.comparison
        offers = comparison.offers[self.offer.key]
        return [Entry(one, comparison, self.entry.links) for one in offers if one is not self.offer]

    @cached_property
    def blanks(self) -> list[Blank]:
        return [_blank(gap) for gap in (*self.offer.filled, *gaps_of(self.offer))]

    @property
    def kept(self) -> Params:
        """What the form of blanks must send along with them."""
        return self.entry.links.kept([blank.name for blank in self.blanks])

    @cached_property
    def promotions(self) -> list[ShownPromotion]:
        comparison, links = self.entry.comparison, self.entry.links
        return [
            ShownPromotion(
                one,
                prices_over_time(one.offer),
                dollars(one.saving_cents),
                _toggle(links, one),
            )
            for one in on_offer(self.offer, comparison.needs, comparison.biller)
        ]


def detail_of(
    comparison: Comparison, links: Links, wanted: str, month_names: Sequence[str] = ()
) -> Detail | None:
    """`wanted` is the `plan` parameter of a link to an offer."""
    offer = find_offer(comparison, wanted)
    return Detail(Entry(offer, comparison, links), month_names) if offer else None


def find_offer(comparison: Comparison, wanted: str) -> Offer | None:
    offers = comparison.offers.get(wanted.partition(":")[0], [])
    return next((one for one in offers if wanted in (token(one), one.key)), None)


def prices_over_time(offer: Offer) -> str:
    """The introductory price and the later one."""
    return ", then ".join(_prices(offer))


def _prices(offer: Offer) -> Iterator[str]:
    month = 1
    for cents, same in groupby(offer.by_month()):
        length = len(list(same))
        when = _months(month, length, offer.months)
        if length == offer.months:
            yield f"{cash(cents)} a month"
        elif length == 1:
            yield f"{cash(cents)} in {when}"
        else:
            yield f"{cash(cents)} a month in {when}"
        month += length


def _months(first: int, length: int, months: int) -> str:
    if length == months:
        return "each month"
    return f"month {first}" if length == 1 else f"months {first}–{first + length - 1}"


def _toggle(links: Links, promotion: Promotion) -> str:
    pair = (PROMOTION, promotion.key)
    return links.to(links.home, *([] if promotion.applied else [pair]), without=[pair])


def _blank(gap: Gap) -> Blank:
    hint = PACKAGE_HINT if gap.row is PACKAGE else ""
    value = "" if gap.amount is None else f"{gap.amount:f}"
    return Blank(FIGURE + gap.id, f"{gap.row.label}, in dollars {unit_of(gap)}", hint, value)

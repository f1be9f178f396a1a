"""Promotions: applied only when the customer claims them, and offered where they would save."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from billing.rating import Refused, Tariff, check, tariff_for
from billing.rating.tariff import applies
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.rows import Requirement

from .eligibility import against_spend, unmet
from .gaps import fill
from .needs import Needs
from .offers import Biller, Offer


class Promotion(NamedTuple):
    key: str
    offering: Offering
    requirements: list[Requirement]
    offer: Offer
    """With this promotion: alone if `applied` or in `conflict`, else with those applied."""
    saving_cents: int
    applied: bool
    conflict: str


def with_claimed(offer: Offer, needs: Needs, biller: Biller) -> Offer:
    """An offer without promotions, with those of the customer's that the filing allows on it."""
    kept: list[str] = []
    for key in needs.promotions:
        catalog, _, name = key.partition("/")
        promotion = offer.edition.offerings.get(name)
        if catalog != offer.edition.catalog.id or not promotion or name in kept:
            continue
        if _open_to(promotion, offer, needs) and not _refusal(offer, [*kept, name]):
            kept.append(name)
    return _with(offer, kept, biller) if kept else offer


def on_offer(offer: Offer, needs: Needs, biller: Biller) -> list[Promotion]:
    """Those applied, then the others that would lower this offer's cost, best first."""
    return sorted(
        _promotions(offer, needs, biller),
        key=lambda one: (not one.applied, bool(one.conflict), -one.saving_cents),
    )


def _promotions(offer: Offer, needs: Needs, biller: Biller) -> Iterator[Promotion]:
    bare = _with(offer, [], biller)
    plain = fill(bare, needs.figures, biller)
    applied = [one.id for one in offer.tariff.promotions]
    for promotion in offer.edition.of_type("promotion"):
        if not _open_to(promotion, bare, needs) or _refusal(bare, [promotion.id]):
            continue
        taken = promotion.id in applied
        conflict = "" if taken else _refusal(bare, [*applied, promotion.id])
        others, before = ([], plain) if taken or conflict else (applied, offer)
        after = fill(_with(bare, [*others, promotion.id], biller), needs.figures, biller)
        if taken or after.cents < before.cents:
            key = promotion_key(offer.edition, promotion)
            rows = _requirements(promotion, bare)
            yield Promotion(
                key, promotion, rows, after, before.cents - after.cents, taken, conflict
            )


def promotion_key(edition: Edition, promotion: Offering) -> str:
    return f"{edition.catalog.id}/{promotion.id}"


def _tariff(offer: Offer, names: list[str]) -> Tariff:
    return tariff_for(offer.edition, offer.plan.id, names)


def _with(offer: Offer, names: list[str], biller: Biller) -> Offer:
    return replace(offer, tariff=_tariff(offer, names), filled=(), package_cents=0).billed(biller)


def _requirements(promotion: Offering, offer: Offer) -> list[Requirement]:
    return [
        row
        for row in promotion.rows_of(Requirement)
        if offer.plan.serves(row) and applies(row, offer.options, 1, offer.account.lines)
    ]


def _open_to(promotion: Offering, bare: Offer, needs: Needs) -> bool:
    if promotion.type != "promotion" or promotion.status != "open" or not promotion.priced:
        return False
    rows = _requirements(promotion, bare)
    return needs.customer in promotion.customers and not (
        unmet(rows, needs) or against_spend(bare, rows)
    )


def _refusal(offer: Offer, names: list[str]) -> str:
    try:
        check(_tariff(offer, names), offer.account)
    except Refused as refusal:
        return refusal.reason.partition("does not apply: ")[2] or refusal.reason
    return ""

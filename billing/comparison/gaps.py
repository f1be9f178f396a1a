"""Prices that a filing lacks, and an offer with the customer's own figures in their place."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from hashlib import blake2s

from billing.rating import Tariff, Unpriced
from billing.rating.money import to_cents
from tariffs.schema.offering import Offering
from tariffs.schema.rows import CallCharge, Fee, Minimum, Priced, Rate, Row
from tariffs.schema.values import Selection
from tariffs.schema.vocabulary import LOCAL_PACKAGE_TAG

from .offers import Biller, Gap, Offer

PACKAGE = Fee(label="Local package", where="the local phone company's price list")
"""Billed by another company, so it stays outside the plan's discounts and minimums."""
HIGHEST_RATE = Decimal(1000)


def gap_for(offer: Offer, missing: Unpriced) -> Gap | None:
    """A figure holds for one choice of options: a bigger block has another fee."""
    row = missing.row
    if in_package(row):
        return _package(offer)
    if not isinstance(row, Fee | Minimum | Rate | CallCharge):
        return None
    return Gap(_id(offer.key, *sorted(offer.options.items()), row.KEY, row.label, row.section), row)


def gaps_of(offer: Offer) -> list[Gap]:
    """Each once, with a required local package last unless it covers some of the calls."""
    gaps = [*(gap_for(offer, missing) for missing in offer.unpriced), package_gap(offer)]
    return list({gap.id: gap for gap in gaps if gap}.values())


def in_package(row: Row | None) -> bool:
    """Whether these are calls that a local package covers, so that its price pays for them."""
    return isinstance(row, Rate) and row.tag == LOCAL_PACKAGE_TAG


def package_gap(offer: Offer) -> Gap | None:
    """For a plan that requires a local package, until the customer gives its price."""
    required = any(row.code == "local_package" for row in offer.requirements)
    known = any(gap.row is PACKAGE for gap in offer.filled)
    return _package(offer) if required and not known else None


def _package(offer: Offer) -> Gap:
    return Gap(_id(offer.key, "package"), PACKAGE)


def fill(offer: Offer, figures: Mapping[str, Decimal], biller: Biller) -> Offer:
    if not figures:
        return offer
    known = [gap._replace(amount=figures[gap.id]) for gap in gaps_of(offer) if gap.id in figures]
    return with_figures(offer, known, biller) if known else offer


def with_figures(offer: Offer, gaps: Iterable[Gap], biller: Biller) -> Offer:
    amounts: dict[tuple[str, str, str], Decimal] = {}
    for gap in gaps:
        amount = gap.amount or Decimal(0)
        offer = replace(offer, filled=(*offer.filled, gap))
        if gap.row is PACKAGE:
            offer = replace(offer, package_cents=to_cents(amount))
            covered = (row for row in offer.plan.rows_of(Rate) if in_package(row))
            amounts |= {_name(row): Decimal(0) for row in covered}
        else:
            amounts[_name(gap.row)] = amount
    if not amounts:
        return offer
    old = offer.tariff
    plan, *others = (_amended(one, amounts) for one in (old.plan, *old.shared, *old.promotions))
    shared, promotions = others[: len(old.shared)], others[len(old.shared) :]
    return replace(offer, tariff=Tariff(plan, shared, promotions)).billed(biller)


def _id(*words: object) -> str:
    return blake2s(repr(words).encode(), digest_size=4).hexdigest()


def _name(row: Row) -> tuple[str, str, str]:
    return row.KEY, row.label, row.section


def _amended(offering: Offering, amounts: Mapping[tuple[str, str, str], Decimal]) -> Offering:
    wanted = {
        id(row): _priced(row, amounts[_name(row)])
        for row in offering.rows_of(Priced)
        if row.unpriced and _name(row) in amounts
    }
    if not wanted:
        return offering
    return replace(offering, rows=tuple(wanted.get(id(row), row) for row in offering.rows))


def _priced(row: Priced, amount: Decimal) -> Priced:
    if isinstance(row, Rate):
        return replace(row, where="", rate=min(amount, HIGHEST_RATE))
    if isinstance(row, Minimum):
        counts = row.counts or Selection.parse("everything")
        return replace(row, where="", amount=amount, counts=counts)
    return replace(row, where="", amount=amount) if isinstance(row, Fee | CallCharge) else row

"""A few offers in one table, a row for each thing that a customer would compare."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from billing.comparison.naming import PARTS, cash, span
from billing.comparison.offers import Offer
from billing.rating import Calls, price
from billing.rating.parts import Part
from tariffs.schema.rows import Allowance, Minimum
from tariffs.schema.vocabulary import ASSUMED_REQUIREMENTS
from tariffs.wording import count, long_date, money, sentence

from .entries import Entry

FEWEST, MOST = 2, 4


class Fact(NamedTuple):
    label: str
    cells: list[str]

    @property
    def differs(self) -> bool:
        return len(set(self.cells)) > 1


def facts(entries: Sequence[Entry], calls: Calls) -> dict[str, list[Fact]]:
    """By heading."""

    def fact(label: str, cell: Callable[[Entry], str]) -> Fact:
        return Fact(label, [cell(entry) for entry in entries])

    offers = [entry.offer for entry in entries]
    months = offers[0].months
    served = max(months // 2, 1)
    parts = [
        Fact(label, [cash(offer.parts[name]) for offer in offers])
        for name, label in PARTS.items()
        if any(offer.parts[name] for offer in offers)
    ]
    return {
        f"Cost over {span(months)}": [
            fact("Total", lambda one: _at_least(one.offer, one.offer.cost)),
            *parts,
            fact("Average month", lambda one: _at_least(one.offer, one.offer.monthly)),
            fact("Missing prices", lambda one: _joined(m.what for m in one.missing)),
        ],
        "Your calls": [
            fact("Included minutes", lambda one: _included(one.offer)),
            fact("Price a minute", lambda one: _rates(one.offer)),
            fact("Time is billed in", lambda one: _increments(one.offer)),
        ],
        "Terms": [
            fact("Term", lambda one: span(one.offer.term) if one.offer.term else "None"),
            fact("Monthly minimum", lambda one: _minimums(one.offer)),
            fact(f"Leaving after {span(served)}", lambda one: _leaving(one.offer, served, calls)),
            fact("Requires", lambda one: _requires(one.offer)),
            fact(
                "Promotions counted", lambda e: _joined(p.name for p in e.offer.tariff.promotions)
            ),
            fact("Filing effective", lambda one: long_date(one.offer.edition.effective)),
        ],
    }


def _joined(texts: Iterable[str], otherwise: str = "None") -> str:
    return "; ".join(dict.fromkeys(texts)) or otherwise


def _at_least(offer: Offer, amount: Decimal) -> str:
    return money(amount) if offer.complete else f"At least {money(amount)}"


def _dialed(offer: Offer) -> list[Part]:
    parts = [part for part in offer.first_bill.usage.parts if part.timed]
    return [part for part in parts if part.group.traits.kind == "outbound"] or parts


def _included(offer: Offer) -> str:
    rows = offer.first_bill.terms.calls.allowances
    return _joined(_allowance(row) for row in rows if "outbound" in row.kinds and not row.days)


def _allowance(row: Allowance) -> str:
    if row.minutes is None or row.minutes.is_infinite():
        return "Unlimited to other regions" if row.scopes == ("interlata",) else "Unlimited"
    return f"{row.minutes:,f}" + (" for each line" if row.per in ("line", "pool") else "")


def _rates(offer: Offer) -> str:
    parts = _dialed(offer)
    if any(part.treatment.hourly for part in parts):
        return "Priced by the hour"
    rates = sorted(
        Decimal(slot.step // part.treatment.meter.additional).scaleb(-6).normalize()
        for part in parts
        for slot in part.prices.slots
        if slot.known and not part.unlimited
    )
    if not rates:
        return "Included" if parts and all(part.unlimited for part in parts) else "—"
    return " to ".join(dict.fromkeys([money(rates[0]), money(rates[-1])]))


def _increments(offer: Offer) -> str:
    meters = (part.treatment.meter for part in _dialed(offer))
    return _joined((_steps(meter.initial, meter.additional) for meter in meters), "—")


def _steps(initial: int, additional: int) -> str:
    steps = "whole minutes" if additional == 60 else f"{additional}-second steps"
    return sentence(
        steps if initial == additional else f"{steps} after the first {count(initial, 'second')}"
    )


def _minimums(offer: Offer) -> str:
    return _joined(_minimum(offer, row) for row in offer.runs[-1][1].terms.minimums)


def _minimum(offer: Offer, row: Minimum) -> str:
    if row.unpriced:
        return "Not in the filing"
    return money(Decimal(offer.options["commitment"]) if row.amount is None else row.amount)


def _leaving(offer: Offer, served: int, calls: Calls) -> str:
    account = replace(offer.account, month=served + 1, leave_after=served)
    charge = price(offer.tariff, account, calls).termination
    return "Not in the filing" if charge is None else money(charge) if charge else "Free"


def _requires(offer: Offer) -> str:
    rows = (row for row in offer.requirements if row.code not in ASSUMED_REQUIREMENTS)
    return _joined((row.label for row in rows), "Nothing special")

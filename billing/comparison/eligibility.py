"""Why a customer cannot take a plan, in their own words. Each test gives None when they can."""

from collections.abc import Iterable
from typing import NamedTuple

from billing.rating import Account, Refused, Tariff, check
from tariffs import wording
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.rows import Allowance, Rate, Requirement
from tariffs.schema.vocabulary import ASKED_REQUIREMENTS

from .needs import Needs
from .offers import Offer

# From what a customer can most easily change to what they cannot.
HEADINGS = {
    "requirement": "Have a requirement that you have not said you meet",
    "term": "Need a longer stay",
    "size": "For accounts of another size",
    "calls": "For other kinds of call",
    "carrier": "From other carriers",
    "closed": "Closed to new customers",
    "customer": "For the other kind of customer",
}


class Reason(NamedTuple):
    sort: str
    """One of `HEADINGS`."""
    text: str
    code: str = ""
    """The requirement that would let the plan in."""


def files_plans_for(editions: Iterable[Edition], customer: str) -> bool:
    return any(customer in plan.customers for one in editions for plan in one.of_type("calling"))


def against_plan(edition: Edition, plan: Offering, needs: Needs) -> Reason | None:
    if needs.customer not in plan.customers:
        return Reason("customer", f"For {wording.listed(plan.customers)} customers only")
    if plan.status != "open" and not needs.closed:
        return Reason("closed", "Closed to new customers")
    if needs.carrier and needs.carrier.casefold() != edition.catalog.short_name.casefold():
        return Reason("carrier", f"Not a {needs.carrier} plan")
    return None


def against_options(tariff: Tariff, account: Account, needs: Needs) -> Reason | None:
    if (term := tariff.plan.term(account.options) or 0) > needs.months:
        stay = wording.count(needs.months, "month")
        return Reason("term", f"Needs a {term}-month term, and you expect to stay {stay}")
    try:
        check(tariff, account)
    except Refused as refusal:
        return Reason("size", refusal.reason)
    return unmet(tariff.terms(account.options, 1, account.lines).requirements, needs)


def unmet(requirements: Iterable[Requirement], needs: Needs) -> Reason | None:
    rows = list(requirements)
    for row in rows:
        if row.code == "line_limit" and row.within and needs.lines not in row.within:
            return Reason("size", _requires(row))
    for row in rows:
        if row.code in ASKED_REQUIREMENTS and row.code not in needs.qualifies:
            return Reason("requirement", _requires(row), row.code)
    return None


def against_spend(offer: Offer, promotion: Iterable[Requirement] | None = None) -> Reason | None:
    """By the plan's own requirements, unless given a promotion's."""
    for row in offer.requirements if promotion is None else promotion:
        if row.code == "spend" and row.within and offer.monthly not in row.within:
            yours = wording.money(offer.monthly)
            return Reason("size", f"{_requires(row)}; yours would be {yours}")
    return None


def against_calls(offer: Offer) -> Reason | None:
    """A plan for incoming or card calls is no answer for someone who dials out."""
    served = _kinds_served(offer.tariff)
    if not served or "outbound" in served:
        return None
    made = {part.group.traits.kind for _, bill in offer.runs for part in bill.usage.parts}
    if "outbound" not in made and made & served.keys():
        return None
    return Reason("calls", f"Has no rate for direct-dialed calls, only for {wording.kinds(served)}")


def _kinds_served(tariff: Tariff) -> dict[str, None]:
    rows: list[Rate | Allowance] = [*tariff.plan.rows_of(Rate), *tariff.plan.rows_of(Allowance)]
    rows += (r for one in tariff.shared for r in one.rows_of(Rate) if tariff.plan.id in r.plans)
    return dict.fromkeys(kind for row in rows for kind in row.kinds)


def _requires(row: Requirement) -> str:
    return f"Requires: {row.label.rstrip('.')}"

"""Requests that a filing does not allow, refused with the reason."""

from collections.abc import Iterable

from tariffs.schema.offering import Offering
from tariffs.schema.rows import Restriction

from .account import Account
from .tariff import Tariff, applies


class Refused(ValueError):
    def __init__(self, field: str, reason: str) -> None:
        super().__init__(f"{field}: {reason}")
        self.field, self.reason = field, reason


def check(tariff: Tariff, account: Account) -> None:
    """Raise `Refused` unless the plan offers these options, extras and promotions."""
    plan = tariff.plan
    for name in account.options.keys() - plan.options.keys():
        raise Refused(f"options.{name}", f"{plan.name} has no such option; {_among(plan.options)}")
    for name, values in plan.options.items():
        if name not in account.options:
            raise Refused(f"options.{name}", f"is required; {_among(values)}")
        if account.options[name] not in values:
            raise Refused(
                f"options.{name}", f"{account.options[name]!r} is not offered; {_among(values)}"
            )
    if broken := _broken(plan, plan, account):
        raise Refused("options" if broken.options else "lines", _reason(broken))
    for name in account.extras.keys() - tariff.extras:
        raise Refused(f"extras.{name}", f"there is no such item; {_among(sorted(tariff.extras))}")
    for promotion in tariff.promotions:
        if reason := _ineligible(promotion, tariff, account):
            raise Refused("promotions", f"{promotion.id} does not apply: {reason}")


def _among(names: Iterable[str]) -> str:
    listed = ", ".join(names)
    return f"choose from {listed}" if listed else "it has none"


def _reason(row: Restriction) -> str:
    return f"{row.label.rstrip('.')} (section {row.section})"


def _met(row: Restriction, plan: Offering, account: Account) -> bool:
    return plan.serves(row) and applies(row, account.options, account.month, account.lines)


def _broken(offering: Offering, plan: Offering, account: Account) -> Restriction | None:
    rows = [row for row in offering.rows_of(Restriction) if not row.promotions]
    only = [row for row in rows if row.only]
    if only and not any(_met(row, plan, account) for row in only):
        return only[0]
    return next((row for row in rows if not row.only and _met(row, plan, account)), None)


def _ineligible(promotion: Offering, tariff: Tariff, account: Account) -> str | None:
    plan = tariff.plan
    if not set(promotion.customers) & set(plan.customers):
        return f"it is for {' and '.join(promotion.customers)} customers, and {plan.name} is not"
    if broken := _broken(promotion, plan, account):
        return _reason(broken)
    named = any(row.only and plan.id in row.plans for row in promotion.rows_of(Restriction))
    if plan.type != "calling" and not named:
        return f"{plan.name} is not a calling plan"
    others = [one for one in tariff.promotions if one is not promotion]
    names = {promotion.id, *promotion.classes, "any"}
    for other in others if named else [plan, *others]:
        for row in other.rows_of(Restriction):
            if (
                names & set(row.promotions)
                and not names & set(row.unless)
                and _met(row, plan, account)
            ):
                return f"{other.name}: {_reason(row)}"
    return None

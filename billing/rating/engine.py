"""The order in which a month is priced. docs/billing.md gives the rules."""

from collections.abc import Iterator
from dataclasses import replace

from tariffs.schema.rows import Discount, Minimum

from .account import Account, Carry
from .bill import Bill
from .calls import Calls
from .charges import Unpriced, Volumes
from .fees import Fees, rate_fees
from .ledger import Ledger
from .tariff import Tariff, Terms
from .termination import Leaving, leave
from .usage import NO_RATE, Usage, rate_usage


def price(tariff: Tariff, account: Account, calls: Calls) -> Bill:
    """One month's bill, for an account that `check` accepts."""
    terms = tariff.terms(account.options, account.month, account.lines)
    usage, fees, ledger = _before_discounts(tariff, terms, account, calls)
    ledger.take_all(pair for pair in terms.discounts if not pair[0].after_minimum)
    for minimum in terms.minimums:
        if minimum.part_month == "none" and account.part:
            continue
        if minimum.unpriced:
            ledger.unpriced.append(Unpriced.of(minimum, "minimum"))
        elif minimum.ignores == "nothing" or not tariff.promotions:
            ledger.top_up(minimum, ledger.net(minimum))
        else:
            ledger.top_up(minimum, _net_without_promotions(minimum, tariff, terms, account, calls))
    ledger.take_all(pair for pair in terms.discounts if pair[0].after_minimum)
    for row, cents in _carried_credits(tariff, account):
        ledger.take([row], cents, f"{row.label}, carried forward")

    missing = [*fees.unpriced, *usage.unpriced, *ledger.unpriced]
    for offering in (tariff.plan, *tariff.promotions):
        if not offering.priced and not any(one.row in offering.rows for one in missing):
            missing.append(Unpriced(offering.name, NO_RATE, offering.section, "monthly"))
    return Bill(
        account,
        terms,
        usage,
        [*ledger.charges, *ledger.reductions],
        missing,
        _leaving(tariff, terms, account, calls),
        tuple(ledger.unused_credits),
        calls.count,
    )


def price_months(
    tariff: Tariff, account: Account, calls: Calls, months: int
) -> list[tuple[int, Bill]]:
    """The same calls every month from `account.month`: each run of equal bills, with its length.

    Minutes are not rolled over, since steady calling either always has enough or never saves any.
    """
    runs = []
    month, end = account.month, account.month + months
    while month < end:
        bill = price(tariff, account, calls)
        changes = next((edge for edge in tariff.month_edges if edge > month), end)
        carrying = bill.unused_credits or account.carried.credits
        following = month + 1 if carrying else min(changes, end)
        runs.append((following - month, bill))
        month = following
        account = replace(account, month=month, carried=Carry(credits=bill.unused_credits))
    return runs


def _before_discounts(
    tariff: Tariff, terms: Terms, account: Account, calls: Calls
) -> tuple[Usage, Fees, Ledger]:
    volumes: Volumes = {}
    if terms.measures:
        # A tier is chosen by the charges at the first tier's rates.
        first = rate_usage(terms.calls, calls, account, {}).charges
        first = [*first, *rate_fees(terms.fees, account, {}).charges]
        volumes = {measure: tariff.selector.total(measure, first) for measure in terms.measures}
    usage = rate_usage(terms.calls, calls, account, volumes)
    fees = rate_fees(terms.fees, account, volumes)
    return usage, fees, Ledger([*fees.charges, *usage.charges], tariff.selector, account, volumes)


def _net_without_promotions(
    minimum: Minimum, tariff: Tariff, terms: Terms, account: Account, calls: Calls
) -> int:
    bare = tariff.without_promotions
    bare_terms = bare.terms(account.options, account.month, account.lines)
    ledger = _before_discounts(bare, bare_terms, account, calls)[2]
    ledger.take_all(
        (row, promoted)
        for row, promoted in terms.discounts
        if not row.after_minimum and not (promoted and _ignored(minimum, row))
    )
    return ledger.net(minimum)


def _ignored(minimum: Minimum, promotion: Discount) -> bool:
    on_usage = promotion.applies_to.words & {"minutes", "everything"}
    return minimum.ignores == "promotions" or bool(on_usage)


def _carried_credits(tariff: Tariff, account: Account) -> Iterator[tuple[Discount, int]]:
    for label, cents in account.carried.credits:
        offerings = (*tariff.promotions, tariff.plan, *tariff.shared)
        rows = (row for one in offerings for row in one.rows_of(Discount) if row.carries)
        if row := next((row for row in rows if row.label == label), None):
            yield row, cents


def _leaving(tariff: Tariff, terms: Terms, account: Account, calls: Calls) -> Leaving:
    if account.leave_after is None:
        return Leaving([], [])
    whole = replace(account, part_month=None)
    ledger = _before_discounts(tariff, terms, whole, calls)[2]
    ledger.take_all(pair for pair in terms.discounts if not pair[0].after_minimum)
    charges = ledger.discounted()
    # Installation was waived in the first month, whichever month this is.
    first = tariff.terms(account.options, 1, account.lines)
    return leave(
        terms.terminations,
        tariff.plan.term(account.options),
        account,
        lambda selection: tariff.selector.total(selection, charges),
        rate_fees(first.fees, whole, {}).waived,
    )

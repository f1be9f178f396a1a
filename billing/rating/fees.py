"""Monthly and one-time fees."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from tariffs.schema.rows import Fee

from .account import Account
from .charges import Charge, Subject, Unpriced, Volumes, in_tier
from .money import half_up, share_out, to_cents
from .usage import NO_RATE


@dataclass
class Fees:
    charges: list[Charge] = field(default_factory=list)
    unpriced: list[Unpriced] = field(default_factory=list)
    waived: list[tuple[Fee, int | None]] = field(default_factory=list)
    """One-time fees that were waived, with their cents where those are known."""


def rate_fees(rows: Sequence[Fee], account: Account, volumes: Volumes) -> Fees:
    fees = Fees()
    due = [(row, n) for row in rows if (n := _quantity(row, account)) and in_tier(row, volumes)]
    fees.unpriced += _beyond_the_bands(
        [row for row, _ in due if row.miles or row.per_mile], account
    )
    for row, quantity in due:
        if row.miles and (account.miles is None or account.miles not in row.miles):
            continue
        cents = None if row.unpriced else _cents(row, quantity, account.miles or 0)
        subject = Subject(row.billed, tag=row.tag)
        if row.waived and row.waived.met_by(account.options):
            fees.charges.append(Charge(subject, row, 0, quantity, note=f"{row.label} (waived)"))
            if row.billed == "once":
                fees.waived.append((row, cents))
        elif cents is None:
            fees.unpriced.append(Unpriced.of(row, row.billed))
        else:
            fees.charges.append(Charge(subject, row, cents, quantity))
    if account.part:
        fees.charges = _prorated(fees.charges, *account.part)
    return fees


def _quantity(row: Fee, account: Account) -> int:
    if row.extra:
        return account.extras.get(row.extra, 0)
    quantity = account.quantity(row.per)
    if row.line == "additional":
        quantity = min(quantity, account.lines - 1)
    elif row.line == "main":
        quantity = min(quantity, 1)
    return max(quantity, row.at_least or 0)


def _cents(row: Fee, quantity: int, miles: int) -> int:
    amount = ((row.amount or Decimal(0)) + (row.per_mile or 0) * miles) * quantity
    return to_cents(amount if row.cap is None else min(amount, row.cap))


def _beyond_the_bands(rows: Sequence[Fee], account: Account) -> Iterator[Unpriced]:
    miles = account.miles
    met = {row.label for row in rows if miles is not None and (not row.miles or miles in row.miles)}
    for row in rows:
        if row.label in met:
            continue
        if miles is None:
            where = "priced by distance, which is not known"
            yield Unpriced(row.label, where, row.section, row.billed, needs_miles=True)
        elif not any(
            one.miles and miles in one.miles for one in rows if one.section == row.section
        ):
            yield Unpriced(f"{row.label}, at {miles} miles", NO_RATE, row.section, row.billed)


def _prorated(charges: list[Charge], days: int, of: int) -> list[Charge]:
    ways = [
        one.row.prorate if isinstance(one.row, Fee) and one.row.billed == "monthly" else "no"
        for one in charges
    ]
    together = [one.cents for one, way in zip(charges, ways, strict=True) if way == "together"]
    shares = iter(share_out(half_up(sum(together) * days, of), together))
    prorated = []
    for charge, way in zip(charges, ways, strict=True):
        if way != "no":
            whole = 30 if way == "over_30" else of
            cents = (
                next(shares)
                if way == "together"
                else half_up(charge.cents * min(days, whole), whole)
            )
            label = charge.note or charge.row.label
            charge = charge._replace(cents=cents, note=f"{label}, {days} of {whole} days")
        prorated.append(charge)
    return prorated

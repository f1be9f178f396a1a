"""The charge for leaving before the end of a term."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tariffs.schema.rows import Fee, Termination
from tariffs.schema.values import Selection

from .account import Account
from .charges import Charge, Subject, Unpriced
from .money import nearest
from .usage import NO_RATE

FIRST_YEAR = 12


@dataclass(frozen=True)
class Leaving:
    charges: list[Charge]
    unpriced: list[Unpriced]


def leave(
    rows: Sequence[Termination],
    term: int | None,
    account: Account,
    monthly: Callable[[Selection], int],
    waived: Sequence[tuple[Fee, int | None]],
) -> Leaving:
    """`monthly` gives the cents of a full month's charges, after discounts."""
    leaving, served = Leaving([], []), account.leave_after
    if served is None or (term is not None and served >= term):
        return leaving
    due = [row for row in rows if row.served is None or served in row.served]
    subject = Subject("termination")
    for row in due:
        if row.unpriced:
            leaving.unpriced.append(Unpriced.of(row, "termination"))
        elif row.basis == "flat":
            leaving.charges.append(Charge(subject, row, nearest(_base(row, account, monthly))))
        else:
            months = range(served + 1, (term or 0) + 1)[: row.most_months]
            cents = nearest(_base(row, account, monthly) * sum(_share(row, one) for one in months))
            left = f"{len(months)} month{'s' * (len(months) != 1)} left"
            leaving.charges.append(Charge(subject, row, cents, note=f"{row.label}, {left}"))
    for fee, waived_cents in waived if any(row.repay_waived for row in due) else ():
        what = f"{fee.label}, waived and now repaid"
        if waived_cents is None:
            leaving.unpriced.append(
                Unpriced(what, fee.where or NO_RATE, fee.section, "termination")
            )
        else:
            leaving.charges.append(Charge(subject, fee, waived_cents, note=what))
    return leaving


def _base(row: Termination, account: Account, monthly: Callable[[Selection], int]) -> Fraction:
    if row.basis == "charges":
        return Fraction(monthly(row.of))
    if row.basis == "commitment":
        return 100 * Fraction(account.options["commitment"])
    return 100 * Fraction(row.amount or 0) * account.quantity(row.per)


def _share(row: Termination, month: int) -> Fraction:
    percent = (
        row.later_percent if month > FIRST_YEAR and row.later_percent is not None else row.percent
    )
    return Fraction(1) if percent is None else Fraction(percent) / 100

"""The bills that one plan's tariff prescribes for real calls, at the rates of each call's date."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from billing.rating import Account, Bill, Calls, Refused, Tariff, Unpriced, check, tariff_for
from billing.rating.calls import SCOPE_NAMES
from billing.rating.money import Ints
from billing.rating.split_month import price_split
from tariffs.schema.offering import Edition
from tariffs.schema.vocabulary import IN_STATE

from .monthly import A_DAY, Month, Period, midnight

Timeline = Sequence[tuple[date, Edition]]
"""A catalog's editions, each with its first day, in order."""


class Era(NamedTuple):
    """Days on which the plan, with the customer's options, had one set of rules."""

    period: Period
    tariff: Tariff
    filed: date


@dataclass(frozen=True)
class MonthAudit:
    month: Month
    eras: list[Era]
    bill: Bill | None
    """None if the plan's rates are known for no day of the month."""
    rows: Ints
    """The positions, among all the calls, of those on the bill, in order of time."""
    undated: int
    """How many calls fell on days for which the plan has no known rates."""
    in_doubt: bool
    """Whether something besides calls that leave the state has no price."""

    @property
    def missing(self) -> list[Unpriced]:
        """From the month's total, which has no one-time charges in it."""
        return [one for one in self.bill.unpriced if one.sort != "once"] if self.bill else []

    @property
    def incomplete(self) -> bool:
        return bool(not self.bill or self.missing or self.undated)

    def summed(self) -> NDArray[np.bool_]:
        """Which calls are billed on the month's sum of time, and have no charge of their own."""
        summed = np.zeros(len(self.rows), bool)
        for part in self.bill.usage.parts if self.bill else ():
            summed[part.group.rows] = part.treatment.hourly
        return summed


def audit(
    timeline: Timeline,
    plan: str,
    account: Account,
    calls: Calls,
    months: Sequence[Month],
    prorate: bool = False,
) -> list[MonthAudit]:
    """A partial month pays whole fees, unless service itself lasted only those days: `prorate`.

    Raises `Refused` if the plan never took this account in these months.
    """
    audits, refusals = [], list[Refused]()
    order = np.argsort(calls.start, kind="stable")
    for month in months:
        account = replace(account, part_month=month.part if prorate else None)
        period = month.covered if prorate else month.billed
        eras = list(_eras(timeline, plan, account, period, refusals))
        found = _month(month, eras, account, calls, order[month.covered.holds(calls.start)[order]])
        audits.append(found)
        carried = found.bill.carry if found.bill else account.carried
        account = replace(account, month=account.month + 1, carried=carried)
    if not any(one.bill for one in audits):
        raise (
            refusals[0] if refusals else Refused("plan", "its rates are not known for these dates")
        )
    return audits


def _eras(
    timeline: Timeline, plan: str, account: Account, period: Period, refusals: list[Refused]
) -> Iterator[Era]:
    ends = [*(first - A_DAY for first, _ in timeline[1:]), date.max]
    held: Era | None = None
    for (first, edition), last in zip(timeline, ends, strict=True):
        days = Period(max(first, period.first), min(last, period.last))
        if days.days < 1 or plan not in edition.offerings:
            continue
        tariff = tariff_for(edition, plan)
        try:
            check(tariff, account)
        except Refused as refusal:
            refusals.append(refusal)
            continue
        if held and held.period.last + A_DAY == days.first and _same(held.tariff, tariff):
            held = held._replace(period=Period(held.period.first, days.last))
            continue
        yield from filter(None, [held])
        revisions = (one.revision for one in (tariff.plan, *tariff.shared))
        dates = (one.effective for one in revisions if one and one.effective)
        held = Era(days, tariff, max(dates, default=first))
    yield from filter(None, [held])


def _same(one: Tariff, other: Tariff) -> bool:
    """As they are across a filing that changes only other plans."""
    return (one.plan, one.shared) == (other.plan, other.shared)


def _month(month: Month, eras: list[Era], account: Account, calls: Calls, rows: Ints) -> MonthAudit:
    if not eras:
        return MonthAudit(month, eras, None, rows[:0], len(rows), True)
    known = np.any([era.period.holds(calls.start[rows]) for era in eras], axis=0)
    billed = calls.take(rows[known])
    changes = [midnight(era.period.first) for era in eras[1:]]
    bill = price_split([era.tariff for era in eras], changes, account, billed)
    found = MonthAudit(month, eras, bill, rows[known], int((~known).sum()), False)
    in_state = np.isin(billed.scope, [SCOPE_NAMES.index(scope) for scope in IN_STATE])
    unpriced = in_state & ~bill.calls.priced & ~found.summed()
    others = any(one.sort != "call" for one in found.missing)
    return replace(found, in_doubt=bool(found.undated or others or unpriced.any()))

"""Discounts, credits and minimums, taken in turn on a month's charges."""

from collections.abc import Hashable, Iterable, Sequence
from decimal import Decimal

from tariffs.schema.rows import Discount, Minimum

from .account import Account
from .charges import Charge, Selector, Subject, Unpriced, Volumes, in_tier
from .money import dollars, percent_of, share_out, to_cents


class Ledger:
    """Tracks what is left of each charge, so that a later discount sees the earlier ones."""

    def __init__(
        self, charges: Iterable[Charge], selector: Selector, account: Account, volumes: Volumes
    ) -> None:
        self.charges = list(charges)
        self.left = [charge.cents for charge in self.charges]
        self.reductions: list[Charge] = []
        self.unpriced: list[Unpriced] = []
        self.unused_credits: list[tuple[str, int]] = []
        self._selector, self._account, self._volumes = selector, account, volumes

    def net(self, row: Minimum) -> int:
        return sum(self.left[one] for one in self._selector.pick(row.counts, self.charges))

    def discounted(self) -> list[Charge]:
        return [one._replace(cents=left) for one, left in zip(self.charges, self.left, strict=True)]

    def take_all(self, discounts: Iterable[tuple[Discount, bool]]) -> None:
        pools: dict[Hashable, list[Discount]] = {}
        for row, promoted in discounts:
            if not in_tier(row, self._volumes) or (row.part_month == "none" and self._account.part):
                continue
            if row.unpriced:
                self.unpriced.append(Unpriced.of(row, "discount"))
            else:
                shared = row.pooled and row.percent is not None
                pools.setdefault(
                    (promoted, row.step, row.percent) if shared else id(row), []
                ).append(row)
        for rows in pools.values():
            credit = to_cents(rows[0].amount or Decimal(0)) * self._account.quantity(rows[0].per)
            self.take(rows, credit)

    def take(self, rows: Sequence[Discount], credit: int, note: str = "") -> None:
        row = rows[0]
        reached = sorted({position for one in rows for position in self._reach(one)})
        weights = [self.left[position] for position in reached]
        base = sum(weights)
        cents = min(credit, base) if row.percent is None else percent_of(base, row.percent)
        if row.carries and credit > cents:
            self.unused_credits.append((row.label, credit - cents))
        once = 0
        for position, share in zip(reached, share_out(cents, weights), strict=True):
            self.left[position] -= share
            once += share if self.charges[position].subject.source == "once" else 0
        if row.percent is not None:
            note = f"{row.label}, {row.percent.normalize():f}% of ${dollars(base):,}"
        for source, amount in (("discount", cents - once), ("once", once)):
            if amount:
                self.reductions.append(Charge(Subject(source), row, -amount, note=note))

    def _reach(self, row: Discount) -> list[int]:
        return [
            position
            for position in self._selector.pick(row.applies_to, self.charges)
            if (subject := self.charges[position].subject)
            and (not row.kinds or subject.kind in row.kinds)
            and (not row.scopes or subject.scope in row.scopes)
            and (not row.periods or subject.period in row.periods)
        ]

    def top_up(self, row: Minimum, counted: int) -> None:
        amount = (
            row.amount if row.amount is not None else Decimal(self._account.options["commitment"])
        )
        if (short := to_cents(amount) - counted) > 0:
            note = f"{row.label}: shortfall from ${dollars(to_cents(amount)):,}"
            self.charges.append(Charge(Subject("shortfall"), row, short, note=note))
            self.left.append(short)

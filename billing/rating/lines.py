"""Charges, worded as the lines of a bill."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from decimal import Decimal

from tariffs.schema.rows import Fee, Rate
from tariffs.schema.vocabulary import kind_name, period_name

from .charges import Charge
from .money import dollars

CATEGORIES = {
    "monthly": "fees",
    "included": "minutes",
    "minutes": "minutes",
    "per_call": "per_call",
    "payphone": "per_call",
    "operator_dialed": "per_call",
    "discount": "discounts",
    "shortfall": "shortfall",
    "once": "one_time",
    "termination": "termination",
}


@dataclass(frozen=True)
class Line:
    label: str
    amount: Decimal
    section: str
    category: str
    """One of the values of `CATEGORIES`."""
    detail: str = ""
    """How many calls, minutes or items."""


def lines_of(charges: Iterable[Charge]) -> list[Line]:
    merged: dict[Hashable, list[Charge]] = {}
    for charge in charges:
        source, kind = charge.subject[:2]
        key = (_label(charge), _section(charge), source, kind if source == "minutes" else "")
        merged.setdefault(key, []).append(charge)
    order = list(CATEGORIES)
    return [
        Line(
            _label(same[0]),
            dollars(sum(one.cents for one in same)),
            _section(same[0]),
            CATEGORIES[same[0].subject.source],
            _detail(same),
        )
        for same in sorted(merged.values(), key=lambda same: order.index(same[0].subject.source))
    ]


def _section(charge: Charge) -> str:
    return ", ".join(dict.fromkeys(row.section for row in (charge.row, *charge.changes)))


def _label(charge: Charge) -> str:
    row, label = charge.row, charge.note or charge.row.label
    if isinstance(row, Rate) and (row.periods or row.unit == "hour"):
        period = period_name(charge.subject.period)
        label += "" if period in label.lower() else f", {period}"
    for change in charge.changes:
        label += f", with {change.label[:1].lower()}{change.label[1:]}"
    return label


def _detail(same: list[Charge]) -> str:
    row, subject = same[0].row, same[0].subject
    if isinstance(row, Fee):
        noun, number = "item" if row.extra else row.per, same[0].quantity
        return f"{number:,} {noun}{'s' * (number != 1)}" if noun != "account" else ""
    parts = []
    if calls := sum(one.quantity for one in same):
        named = isinstance(row, Rate) and len(row.kinds) > 1 and subject.kind != "outbound"
        noun = kind_name(subject.kind) if named else "calls"
        parts.append(f"{calls:,} {noun if calls > 1 else noun.replace('calls', 'call')}")
    if seconds := sum(one.seconds for one in same):
        minutes = (Decimal(seconds) / 60).quantize(Decimal("0.1")).normalize()
        parts.append(f"{minutes:,f} minute{'s' * (minutes != 1)}")
    return ", ".join(parts)

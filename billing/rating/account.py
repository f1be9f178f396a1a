from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Banked(NamedTuple):
    allowance: str
    line: int
    """0 for minutes that the whole account shares."""
    last_month: int
    seconds: int


@dataclass(frozen=True)
class Carry:
    """What one month's bill hands to the next: unused minutes, and unused credits in cents."""

    minutes: tuple[Banked, ...] = ()
    credits: tuple[tuple[str, int], ...] = ()


@dataclass(frozen=True, kw_only=True)
class Account:
    """Everything but the calls that one month's bill depends on."""

    options: Mapping[str, str] = field(default_factory=dict)
    month: int = 1
    lines: int = 1
    toll_free_numbers: int = 0
    part_month: tuple[int, int] | None = None
    """Days of service, and days in the month."""
    miles: int | None = None
    extras: Mapping[str, int] = field(default_factory=dict)
    leave_after: int | None = None
    carried: Carry = Carry()

    @property
    def part(self) -> tuple[int, int] | None:
        """The part month, unless it has all its days."""
        days = self.part_month
        return days if days and days[0] < days[1] else None

    def quantity(self, per: str) -> int:
        return {"line": self.lines, "number": self.toll_free_numbers, "end": 2}.get(per, 1)

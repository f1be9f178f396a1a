from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from billing.rating import Account

MOST_MONTHS = 120
MOST_FIGURES = 40
MOST_PROMOTIONS = 8
LARGEST_FIGURE = 100_000


@dataclass(frozen=True, kw_only=True)
class Needs:
    """Everything but the calls that a comparison depends on."""

    customer: str
    months: int = 12
    """How long the customer expects to stay; longer terms are not offered."""
    lines: int = 1
    toll_free_numbers: int = 0
    qualifies: frozenset[str] = frozenset()
    closed: bool = False
    carrier: str = ""
    """A carrier's short name, to leave the others out."""
    figures: Mapping[str, Decimal] = field(default_factory=dict)
    """The customer's own prices, by the id of the `Gap` that each fills."""
    promotions: tuple[str, ...] = ()
    """Each as `catalog/promotion`. Of two that do not combine, the earlier is kept."""

    def account(self, options: Mapping[str, str]) -> Account:
        return Account(options=options, lines=self.lines, toll_free_numbers=self.toll_free_numbers)

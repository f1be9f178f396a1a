"""How large a missing price can be before a plan stops being the cheapest."""

from decimal import Decimal
from functools import cache

from tariffs.schema.rows import Fee, Minimum, Rate

from .crossing import crossing
from .gaps import PACKAGE, with_figures
from .offers import Biller, Gap, Offer

MOST_STEPS = 10_000_000


def headroom(offer: Offer, gap: Gap, rival_cents: int, biller: Biller) -> Decimal | None:
    """The least figure at which the offer no longer costs less than its rival, if it now does.

    Rates go in hundredths of a cent and the rest in cents. Other gaps count as nothing.
    """
    room = rival_cents - offer.cents
    if room <= 0:
        return None
    places = -4 if isinstance(gap.row, Rate) else -2

    @cache
    def margin(steps: int) -> int:
        if not steps:
            return room - 1
        trial = gap._replace(amount=Decimal(steps).scaleb(places))
        return rival_cents - with_figures(offer, [trial], biller).cents - 1

    holds, fails = 0, _guess(offer, gap, rival_cents)
    if margin(fails - 1) >= 0:
        holds = fails - 1
    while margin(fails) >= 0:
        if fails > MOST_STEPS:
            return None
        holds, fails = fails, fails * 4
    return Decimal(crossing(margin, holds, fails)[1]).scaleb(places)


def _guess(offer: Offer, gap: Gap, rival_cents: int) -> int:
    """Right for a plain fee or minimum, which the engine then only has to confirm."""
    room, row = rival_cents - offer.cents, gap.row
    if isinstance(row, Minimum):
        return -((offer.one_time_cents - rival_cents) // offer.months)
    if not isinstance(row, Fee):
        return 500
    times = offer.months if row.billed == "monthly" else 1
    each = 1 if row is PACKAGE else max(offer.account.quantity(row.per), 1)
    return -(-room // (times * each))

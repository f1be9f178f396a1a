"""Offers priced at other amounts of calling, and the minutes at which the winner is overtaken."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from billing.usage.profile import Profile
from billing.usage.profile_calls import calls_of

from .crossing import crossing
from .eligibility import against_spend
from .offers import Biller, Offer, steady
from .ranking import Comparison

UNAVAILABLE = 10**20
"""The cents of an offer that is not fully priced, or not open to the customer, at some usage."""
LEAST_REACH = 100
QUARTERS = (0, 1, 2, 3, 4, 5, 6, 8)


class Trials:
    """Costs at any number of minutes, with the customer's other habits unchanged."""

    def __init__(self, comparison: Comparison, profile: Profile) -> None:
        self.comparison, self.profile, self.minutes = comparison, profile, profile.minutes
        self.reach = max(2 * profile.minutes, LEAST_REACH)
        self.grid = sorted({self.minutes, *(self.reach * step // 8 for step in QUARTERS)})
        self.offers = [o for offers in comparison.offers.values() for o in offers if o.complete]
        self._billers: dict[int, Biller] = {}
        self._cents = {(offer, self.minutes): offer.cents for offer in self.offers}

    def cents(self, offer: Offer, minutes: int) -> int:
        if (offer, minutes) not in self._cents:
            tried = offer.billed(self._biller(minutes))
            usable = tried.complete and not against_spend(tried)
            self._cents[offer, minutes] = tried.cents if usable else UNAVAILABLE
        return self._cents[offer, minutes]

    def cheapest(self, offers: Sequence[Offer], minutes: int) -> Offer:
        """The first of them, unless another costs less."""
        best = offers[0]
        for offer in offers[1:]:
            least = self.cents(best, minutes)
            if self._floor(offer, minutes) < least and self.cents(offer, minutes) < least:
                best = offer
        return best

    def _floor(self, offer: Offer, minutes: int) -> int:
        """What it costs at the least, which saves pricing most offers at most minutes."""
        tiered = any(bill.terms.measures for _, bill in offer.runs)
        if minutes > self.minutes:
            # More calling can cost less, through a volume tier or another spread of calls.
            return offer.cents // 2 if tiered else offer.cents * 4 // 5
        idle = 0 if tiered else self.cents(offer, 0)
        return idle if idle < UNAVAILABLE else 0

    def bends(self, offer: Offer) -> Iterator[int]:
        """Where its included minutes run out, which is where a block is at its best."""
        for row in offer.first_bill.terms.calls.allowances:
            if row.minutes and row.minutes.is_finite() and "outbound" in row.kinds:
                lines = offer.account.lines if row.per in ("line", "pool") else 1
                if (minutes := int(row.minutes) * lines) < self.reach:
                    yield minutes

    def _biller(self, minutes: int) -> Biller:
        if minutes not in self._billers:
            needs = self.comparison.needs
            calls = calls_of(self.profile.at(minutes), needs.lines)
            self._billers[minutes] = steady(calls, needs.months)
        return self._billers[minutes]


class BreakEven(NamedTuple):
    minutes: int
    """The last minute at which the winner is still the cheapest."""
    rival: Offer | None
    """What is cheapest one minute further, if anything is fully priced there."""


class Lead(NamedTuple):
    """How far the winner stays the winner. No break-even means to the end of the trials."""

    winner: Offer
    below: BreakEven | None
    above: BreakEven | None

    @property
    def break_evens(self) -> list[BreakEven]:
        return [one for one in (self.below, self.above) if one]

    @property
    def rivals(self) -> list[Offer]:
        return [one.rival for one in self.break_evens if one.rival]


def lead_of(winner: Offer, trials: Trials) -> Lead:
    """Against every fully priced plan at every option, the winner's other options included."""
    stops = {minutes: list(trials.offers) for minutes in trials.grid}
    for offer in trials.offers:
        for minutes in trials.bends(offer):
            stops.setdefault(minutes, []).append(offer)
    outward = sorted(stops.items(), key=lambda stop: abs(stop[0] - trials.minutes))
    return Lead(
        winner,
        _first_loss(winner, trials, (stop for stop in outward if stop[0] < trials.minutes)),
        _first_loss(winner, trials, (stop for stop in outward if stop[0] > trials.minutes)),
    )


def _first_loss(
    winner: Offer, trials: Trials, stops: Iterable[tuple[int, list[Offer]]]
) -> BreakEven | None:
    for minutes, rivals in stops:
        found = None
        # A third plan may be cheaper still where the first rival draws level.
        while minutes != trials.minutes:
            rival = trials.cheapest([winner, *rivals], minutes)
            if rival is winner and trials.cents(winner, minutes) < UNAVAILABLE:
                break
            found = _break_even(winner, rival, trials, minutes)
            minutes, rivals = found.minutes, trials.offers
        if found:
            return found
    return None


def _break_even(winner: Offer, rival: Offer, trials: Trials, loses_at: int) -> BreakEven:
    def margin(minutes: int) -> int:
        own = trials.cents(winner, minutes)
        return -1 if own == UNAVAILABLE else trials.cents(rival, minutes) - own

    # The winner held at every stop on the way, and the last of them is the closest start.
    low, high = sorted((trials.minutes, loses_at))
    passed = (one for one in trials.grid if low <= one <= high and one != loses_at)
    holds, _ = crossing(margin, min(passed, key=lambda one: abs(one - loses_at)), loses_at)
    return BreakEven(holds, None if rival is winner else rival)

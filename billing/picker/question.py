"""A customer's answers, and what follows from them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from zoneinfo import ZoneInfo

from django.urls import reverse

from billing.comparison.break_even import Lead, Trials, lead_of
from billing.comparison.naming import span
from billing.comparison.needs import Needs
from billing.comparison.offers import steady
from billing.comparison.ranking import Comparison, rank
from billing.rating import Calls
from billing.usage.profile import OPERATOR_CALL_MINUTES, Profile
from billing.usage.profile_calls import calls_of
from tariffs.schema.offering import Edition
from tariffs.schema.vocabulary import ASKED_REQUIREMENTS, CUSTOMERS, STATES
from tariffs.wording import count, listed

from .links import Links, Params


def links_for(params: Params) -> Links:
    return Links(reverse("picker"), reverse("picker-plan"), params)


@dataclass(frozen=True)
class Question:
    state: str
    on: date | None
    editions: Sequence[Edition]
    profile: Profile
    needs: Needs
    links: Links

    @cached_property
    def calls(self) -> Calls:
        return calls_of(self.profile, self.needs.lines)

    @cached_property
    def comparison(self) -> Comparison:
        return rank(self.editions, self.needs, steady(self.calls, self.needs.months))

    @cached_property
    def trials(self) -> Trials:
        return Trials(self.comparison, self.profile)

    @cached_property
    def lead(self) -> Lead | None:
        winner = self.comparison.winner
        return lead_of(winner, self.trials) if winner else None

    @property
    def state_name(self) -> str:
        return STATES[self.state]

    @property
    def today(self) -> date:
        return datetime.now(ZoneInfo(self.editions[0].catalog.zone)).date()

    @property
    def summary(self) -> str:
        minutes = count(self.profile.minutes, "minute")
        kind = CUSTOMERS[self.needs.customer].lower()
        kind += f" with {self.needs.lines:,} lines" if self.needs.lines > 1 else ""
        return f"{self.state_name}, {kind}, {minutes} a month, over {span(self.needs.months)}"

    @property
    def assumptions(self) -> list[str]:
        """Everything that the costs rest on, whether the customer said it or not."""
        return [*_calling(self.profile), *_account(self.needs)]


def _calling(profile: Profile) -> Iterator[str]:
    made = f"{count(profile.call_count, 'call')} a month"
    made += ", most of them short and a few long" if profile.call_count > 4 else ""
    minutes = count(profile.minutes, "minute")
    if not profile.minutes:
        yield "No direct-dialed calls."
    elif profile.whole_minutes:
        yield (
            f"{made}, adding up to {minutes} as a bill shows them, with each call already rounded "
            "up to a whole minute. A plan that bills in smaller steps charges for less."
        )
    else:
        yield f"{made}, adding up to {minutes} of talk, which each plan rounds in its own way."
    if profile.minutes or profile.toll_free_minutes:
        day, evening, weekend = profile.mix
        yield (
            f"{day}% on weekdays from 8 am to 5 pm, {evening}% on weekday evenings and "
            f"{weekend}% on weekends, in a month with no holiday."
        )
        miles = count(profile.miles_to or profile.miles, "mile")
        miles = f"{profile.miles:,} to {miles}" if profile.miles_to else miles
        yield (
            f"{profile.in_region}% within your region and the rest elsewhere in the state, at "
            f"{miles} where distance matters."
        )
    operator = count(profile.operator_calls, "operator call")
    incoming = count(profile.toll_free_minutes, "incoming toll-free minute")
    extras = {
        f"{incoming} in {count(profile.toll_free_count, 'call')}": profile.toll_free_minutes,
        count(profile.directory_calls, "directory call"): profile.directory_calls,
        f"{operator} of {OPERATOR_CALL_MINUTES} minutes": profile.operator_calls,
    }
    if any(extras.values()):
        yield f"Also {listed(text for text, number in extras.items() if number)} a month."


def _account(needs: Needs) -> Iterator[str]:
    held = [count(needs.lines, "line") + (" that share the calls" if needs.lines > 1 else "")]
    if needs.toll_free_numbers:
        held.append(count(needs.toll_free_numbers, "toll-free number"))
    yield f"{listed(held)}, with the same calling every month for {span(needs.months)}."
    if needs.carrier:
        yield f"Only {needs.carrier} plans."
    if needs.closed:
        yield "Plans closed to new customers are priced too."
    for code, statement in ASKED_REQUIREMENTS.items():
        if code in needs.qualifies:
            yield f"You said “{statement}”."

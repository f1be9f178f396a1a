"""A month of calling as a customer can describe it."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from billing.rating import Refused
from billing.rating.money import half_up, share_out

MOST_MINUTES = 10_000_000
MOST_SERVICE_CALLS = 100_000
USUAL_CALL_MINUTES = 5
OPERATOR_CALL_MINUTES = 5
LONGEST_AVERAGE_MINUTES = 300
MOST_CALLS_A_MINUTE = 20
USUAL_IN_REGION = 25
USUAL_MILES = 75


class Mix(NamedTuple):
    """Percentages of the minutes, which add up to 100."""

    day: int
    evening: int
    weekend: int


USUAL_MIX = {"residential": Mix(30, 45, 25), "business": Mix(85, 10, 5)}


@dataclass(frozen=True, kw_only=True)
class Profile:
    minutes: int
    """Direct-dialed, in-state."""
    mix: Mix
    calls: int | None = None
    rounded: bool = True
    """The minutes come from a bill, which has already rounded each call up to a whole minute."""
    in_region: int = USUAL_IN_REGION
    miles: int = USUAL_MILES
    miles_to: int | None = None
    """With this, distances run from `miles` up to it, the nearer ones more often."""
    toll_free_minutes: int = 0
    toll_free_calls: int | None = None
    directory_calls: int = 0
    operator_calls: int = 0

    @property
    def call_count(self) -> int:
        return usual_calls(self.minutes) if self.calls is None else self.calls

    @property
    def toll_free_count(self) -> int:
        """Unless told, they are as long on average as the calls that the customer makes."""
        if self.toll_free_calls is not None:
            return self.toll_free_calls
        if not (self.calls and self.toll_free_minutes):
            return usual_calls(self.toll_free_minutes)
        calls = half_up(self.toll_free_minutes * self.calls, self.minutes)
        return min(max(calls, 1), MOST_MINUTES)

    @property
    def whole_minutes(self) -> bool:
        """More calls than minutes cannot have been rounded up to a minute each."""
        return self.rounded and self.call_count <= self.minutes

    def at(self, minutes: int) -> "Profile":
        """The same habits with more or fewer minutes."""
        if not (self.calls and minutes):
            return replace(self, minutes=minutes, calls=None)
        calls = max(half_up(self.calls * minutes, self.minutes), 1)
        return replace(self, minutes=minutes, calls=calls)


def usual_calls(minutes: int) -> int:
    return max(half_up(minutes, USUAL_CALL_MINUTES), min(minutes, 1))


def profile_for(customer: str, minutes: int, **given: Any) -> Profile:
    """What is left out, or None, is assumed. `Refused` names a field that contradicts another."""
    told = {name: value for name, value in given.items() if value is not None}
    shares = {name: told.pop(name) for name in Mix._fields if name in told}
    profile = Profile(minutes=minutes, mix=_mix(USUAL_MIX[customer], shares), **told)
    _check_calls("calls", profile.minutes, profile.call_count)
    if profile.toll_free_calls is not None:
        _check_calls("toll_free_calls", profile.toll_free_minutes, profile.toll_free_calls)
    if profile.miles_to is not None and profile.miles_to < profile.miles:
        raise Refused("miles_to", f"should be no less than the nearest, {profile.miles:,} miles")
    return profile


def _mix(usual: Mix, shares: dict[str, int]) -> Mix:
    rest = [name for name in Mix._fields if name not in shares]
    left = 100 - sum(shares.values())
    if left < 0 or (left and not rest):
        reason = f"day, evening and weekend should add up to 100%, not {100 - left}%"
        raise Refused(list(shares)[-1], reason)
    others = share_out(left, [getattr(usual, name) for name in rest])
    return Mix(**shares, **dict(zip(rest, others, strict=True)))


def _check_calls(field: str, minutes: int, calls: int) -> None:
    if calls > minutes * MOST_CALLS_A_MINUTE:
        raise Refused(field, f"that is too many calls for {minutes:,} minutes")
    if minutes > calls * LONGEST_AVERAGE_MINUTES:
        raise Refused(field, f"that is too few calls for {minutes:,} minutes")


class Typical(NamedTuple):
    """A starting point for someone with no bill at hand. Its figures are illustrations."""

    name: str
    customer: str
    minutes: int
    lines: int = 1

    @property
    def profile(self) -> Profile:
        return profile_for(self.customer, self.minutes)


TYPICAL = (
    Typical("A few calls", "residential", 40),
    Typical("Regular caller", "residential", 300),
    Typical("Always on the phone", "residential", 1000),
    Typical("Small shop", "business", 400),
    Typical("Office", "business", 2500, lines=4),
    Typical("Busy office", "business", 12_000, lines=12),
)

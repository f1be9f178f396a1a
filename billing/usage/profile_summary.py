"""A month of real calls as the profile that a customer with perfect recall would give."""

import numpy as np

from billing.rating import Calls
from billing.rating.calls import NO_MILES, SCOPE_NAMES
from billing.rating.money import half_up, share_out
from tariffs.schema.vocabulary import IN_STATE, OPERATOR_KINDS

from .profile import USUAL_IN_REGION, USUAL_MILES, USUAL_MIX, Mix, Profile
from .profile_calls import DAY, HOUR, WINDOWS


def summarise(calls: Calls) -> Profile:
    """In talk time. Calls that leave the state are left out."""
    in_state = np.isin(calls.scope, [SCOPE_NAMES.index(scope) for scope in IN_STATE])
    calls = calls.take(in_state & (calls.seconds > 0))
    made = _of_kind(calls, "outbound")
    timed = _of_kind(calls, "outbound", "toll_free")
    received = _of_kind(calls, "toll_free")
    miles, miles_to = _miles(made)
    return Profile(
        minutes=_minutes(made),
        calls=_number(made) or 0,
        rounded=False,
        mix=_mix(timed),
        in_region=_in_region(timed),
        miles=miles,
        miles_to=miles_to,
        toll_free_minutes=_minutes(received),
        toll_free_calls=_number(received),
        directory_calls=int(_of_kind(calls, "directory").count.sum()),
        operator_calls=int(_of_kind(calls, *OPERATOR_KINDS).count.sum()),
    )


def _of_kind(calls: Calls, *kinds: str) -> Calls:
    return calls.take(np.isin(calls.kind, [calls.kind_names.index(kind) for kind in kinds]))


def _seconds(calls: Calls) -> int:
    return int(calls.seconds @ calls.count)


def _minutes(calls: Calls) -> int:
    return half_up(_seconds(calls), 60)


def _number(calls: Calls) -> int | None:
    return int(calls.count.sum()) if _minutes(calls) else None


def _mix(calls: Calls) -> Mix:
    if not _seconds(calls):
        return USUAL_MIX["residential"]
    # Day 0 was a Thursday.
    weekend = (calls.start // DAY + 3) % 7 >= 5
    hour = calls.start % DAY // HOUR
    day = ~weekend & (hour >= WINDOWS[0].opens) & (hour < WINDOWS[0].closes)
    parts = (day, ~day & ~weekend, weekend)
    return Mix(*share_out(100, [_seconds(calls.take(part)) for part in parts]))


def _in_region(calls: Calls) -> int:
    near = _seconds(calls.take(calls.scope == SCOPE_NAMES.index("intralata")))
    return half_up(100 * near, total) if (total := _seconds(calls)) else USUAL_IN_REGION


def _miles(calls: Calls) -> tuple[int, int | None]:
    """The range whose distances, as a profile spreads them, have the calls' mean and spread."""
    known = calls.take(calls.miles != NO_MILES)
    if not len(known):
        return USUAL_MILES, None
    logs, time = np.log(np.maximum(known.miles, 1)), known.seconds * known.count
    mean = np.average(logs, weights=time)
    reach = np.sqrt(3 * np.average((logs - mean) ** 2, weights=time))
    reach = min(reach, logs.max() - mean)  # a filing's bands may stop just past the farthest call
    nearest, farthest = (round(np.exp(mean + side * reach)) for side in (-1, 1))
    return nearest, farthest if farthest > nearest else None

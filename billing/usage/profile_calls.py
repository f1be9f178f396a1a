"""A profile as a month of calls: the same few hundred weighted rows every time, at any size."""

from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache
from itertools import product
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from billing.rating import Calls
from billing.rating.calls import SCOPE_NAMES
from billing.rating.money import Ints, share_out
from tariffs.schema.vocabulary import KINDS

from .profile import OPERATOR_CALL_MINUTES, Profile

HOUR, DAY = 3600, 86_400
# Four whole weeks from a Monday, in the one month with no holiday.
FIRST_DAY = (datetime(2026, 8, 3) - datetime(1970, 1, 1)).days * DAY
ROWS = 160
ROWS_A_LINE = 12
MOST_ROWS = 12_000
# Call lengths are log-normal: most calls are short, and a few long ones hold many of the minutes.
SIGMA = 1.15


class Window(NamedTuple):
    days: Ints
    opens: int
    closes: int


_WEEKDAYS = np.array([day for day in range(28) if day % 7 < 5])
_WEEKENDS = np.array([day for day in range(28) if day % 7 >= 5])
WINDOWS = (Window(_WEEKDAYS, 8, 17), Window(_WEEKDAYS, 17, 23), Window(_WEEKENDS, 9, 21))
"""In the order of a `Mix`."""


def calls_of(profile: Profile, lines: int = 1) -> Calls:
    """Calls that add up to the profile's minutes exactly, dealt out among the lines."""
    blocks = [
        *_spread(profile, "outbound", profile.minutes, profile.call_count, lines),
        *_spread(profile, "toll_free", profile.toll_free_minutes, profile.toll_free_count, lines),
        _alike("directory", 60, profile.directory_calls),
        _alike("operator_station", OPERATOR_CALL_MINUTES * 60, profile.operator_calls),
    ]
    table = np.hstack(blocks)
    start, seconds, kind, scope, count = table[:, table[-1] > 0]
    line = np.arange(len(start)) % lines + 1
    miles = _distances(profile, seconds * count)
    return Calls.of(start, seconds, kind=kind, scope=scope, miles=miles, line=line, count=count)


def _distances(profile: Profile, time: Ints) -> Ints | int:
    """Each doubling of the distance takes an equal share of the time."""
    if not profile.miles_to or not len(time):
        return profile.miles
    share = _by_time(time, 0.618034, 0)
    nearest = max(profile.miles, 1)
    miles: Ints = np.rint(nearest * (profile.miles_to / nearest) ** share).astype(np.int64)
    return miles


def _block(start: Ints, seconds: Ints, kind: str, scope: str, count: Ints) -> Ints:
    block = np.empty((5, len(start)), dtype=np.int64)
    block[0], block[1], block[4] = start, seconds, count
    block[2], block[3] = list(KINDS).index(kind), SCOPE_NAMES.index(scope)
    return block


def _alike(kind: str, seconds: int, count: int) -> Ints:
    noon = np.array([FIRST_DAY + 12 * HOUR])
    return _block(noon, np.array([seconds]), kind, "interlata", np.array([count]))


def _spread(profile: Profile, kind: str, minutes: int, calls: int, lines: int) -> Iterator[Ints]:
    regions = {"intralata": profile.in_region, "interlata": 100 - profile.in_region}
    cells = list(product(WINDOWS, regions))
    shares = [share * region for share, region in product(profile.mix, regions.values())]
    counts = share_out(calls, shares)
    unit = 60 if profile.rounded and calls <= minutes else 1
    units = _units(minutes * 60 // unit, counts, shares)
    rows = min(max(ROWS, ROWS_A_LINE * lines), MOST_ROWS)
    for turn, ((window, scope), count, total) in enumerate(zip(cells, counts, units, strict=True)):
        if count:
            steps = min(count, -(-rows * shares[turn] // 10_000))
            seconds, copies = _lengths(total, count, unit, steps, turn)
            yield _block(_starts(window, seconds, copies, turn), seconds, kind, scope, copies)


def _units(total: int, counts: list[int], shares: list[int]) -> list[int]:
    """Each cell's time: its share if that leaves every call a unit, else by its calls."""
    wanted = share_out(total, [s if n else 0 for s, n in zip(shares, counts, strict=True)])
    if all(units >= count for units, count in zip(wanted, counts, strict=True)):
        return wanted
    spare = share_out(total - sum(counts), counts)
    return [count + more for count, more in zip(counts, spare, strict=True)]


def _lengths(total: int, calls: int, unit: int, steps: int, turn: int) -> tuple[Ints, Ints]:
    """Seconds and counts of `calls` calls that take `total` units when each is rounded up."""
    edges = calls * np.arange(steps + 1) // steps
    count = edges[1:] - edges[:-1]
    # Rounding up adds half a unit to the average call, and every call takes its first unit.
    beyond_first = np.maximum(_shape(steps) * (total / calls - 0.5) - 0.5, 0.01)
    reached = (beyond_first * count).cumsum()
    spare = np.rint(reached / reached[-1] * (total - calls)).astype(np.int64)
    spare[1:] -= spare[:-1].copy()
    each, longer = np.divmod(spare, count)
    units, copies = np.concatenate([each, each + 1]), np.concatenate([count - longer, longer])
    made = copies > 0
    units, copies = units[made], copies[made]
    in_last_unit = (_evenly(len(units), 0.618034, turn) * unit).astype(np.int64) + 1
    return units * unit + in_last_unit, copies


@lru_cache(maxsize=512)
def _shape(steps: int) -> NDArray[np.float64]:
    """The mean length in each of so many equal groups of calls, shortest first; 1 on average."""
    normal = NormalDist()
    below = [normal.cdf(normal.inv_cdf(step / steps) - SIGMA) for step in range(1, steps)]
    means: NDArray[np.float64] = np.diff([0, *below, 1]) * steps
    return means


@lru_cache(maxsize=512)
def _evenly(size: int, stride: float, turn: int) -> NDArray[np.float64]:
    """Fractions that cover 0 to 1 evenly however many are taken, for an irrational stride."""
    return ((np.arange(size) + 7 * turn) * stride + 0.5) % 1


def _by_time(time: Ints, stride: float, turn: int) -> NDArray[np.float64]:
    """Like `_evenly`, but it is the rows' time that is even, so no long call tips the balance."""
    order = _evenly(len(time), stride, turn).argsort()
    shuffled, share = time[order], np.empty(len(time))
    reached = shuffled.cumsum()
    share[order] = (reached - shuffled / 2) / reached[-1]
    return share


def _starts(window: Window, seconds: Ints, copies: Ints, turn: int) -> Ints:
    """Each call fits inside its window if it can, so that the mix is the one asked for."""
    days = window.days[(_evenly(len(seconds), 0.732051, turn) * len(window.days)).astype(np.int64)]
    room = np.maximum((window.closes - window.opens) * HOUR - seconds, 0)
    offset = (_by_time(seconds * copies, 0.414214, turn) * room).astype(np.int64)
    starts: Ints = FIRST_DAY + days * DAY + window.opens * HOUR + offset
    return starts

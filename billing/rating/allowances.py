"""Included minutes, used up by billed time in the order of the calls."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tariffs.schema.rows import Allowance

from .account import Account, Banked
from .calls import LONGEST_CALL, MOST_CALLS
from .clock import DAY_SECONDS, day_numbers, years_of
from .money import Ints, half_up
from .parts import Part

# The columns of a table of pieces: `COPIES` calls of one row, each with `FREE` seconds covered.
PART, MEMBER, ROW, START, LINE, BILLED, COPIES, FREE = range(8)
ENDLESS = LONGEST_CALL * MOST_CALLS


class Covered(NamedTuple):
    """The calls of one part that allowances reached, and what each still pays in cents."""

    member: Ints
    copies: Ints
    free: Ints
    pays: Ints


@dataclass(frozen=True)
class Cover:
    by_part: dict[Part, Covered]
    used: list[tuple[Allowance, dict[int, int]]]
    """The seconds that each allowance gave, by pool: a line, a day, or 0 for the account."""


def budget(row: Allowance, account: Account) -> int:
    """The seconds that one pool of an allowance gets this month."""
    if row.minutes is None or row.minutes.is_infinite():
        return ENDLESS
    seconds = int(row.minutes * 60) * (account.lines if row.per == "pool" else 1)
    if row.prorate and account.part:
        seconds = 60 * half_up(seconds * account.part[0], 60 * account.part[1])
    return min(seconds, ENDLESS)


def _banked(row: Allowance, account: Account) -> list[Banked]:
    saved = account.carried.minutes if row.rollover else ()
    return sorted(
        one for one in saved if one.allowance == row.label and one.last_month >= account.month
    )


def cover(parts: Sequence[Part], allowances: Sequence[Allowance], account: Account) -> Cover:
    drawing = [
        part
        for part in parts
        if part.treatment.allowances
        and part.timed
        and not (part.unlimited or part.treatment.hourly)
        if not part.prices.free
    ]
    users = [
        (row, [any(row is one for one in part.treatment.allowances) for part in drawing])
        for row in allowances
    ]
    users = [(row, uses) for row, uses in users if any(uses)]
    if not users:
        return Cover({}, [])
    reach = sum(
        ENDLESS
        if row.days
        else budget(row, account) + sum(b.seconds for b in _banked(row, account))
        for row, _ in users
    )
    pieces = np.hstack([_within_reach(n, part, reach) for n, part in enumerate(drawing)])
    pieces = pieces[:, np.lexsort((pieces[ROW], pieces[START]))]
    used = []
    for row, uses in users:
        given, pools = _give(row, pieces, np.array(uses), account)
        used.append((row, pools))
        pieces = _split(pieces, given)
    pieces = pieces[:, pieces[FREE] > 0]
    return Cover(
        {part: _covered(part, pieces[:, pieces[PART] == n]) for n, part in enumerate(drawing)}, used
    )


def _within_reach(number: int, part: Part, reach: int) -> Ints:
    """Only the first calls on a line can get minutes, however many there are after them."""
    group, most = part.group, reach // part.treatment.meter.initial + 1
    members = (
        np.flatnonzero(group.turn < most) if len(group.rows) > most else np.arange(len(group.rows))
    )
    pieces = np.zeros((8, len(members)), dtype=np.int64)
    pieces[PART], pieces[MEMBER], pieces[ROW] = number, members, group.rows[members]
    pieces[START], pieces[LINE] = group.start[members], group.line[members]
    pieces[BILLED] = part.shapes.billed[part.shapes.of_call[members]]
    pieces[COPIES] = group.count[members]
    return pieces


def _give(
    row: Allowance, pieces: Ints, uses: Ints, account: Account
) -> tuple[Ints, dict[int, int]]:
    """The seconds that an allowance gives to each piece, and in all from each of its pools."""
    wants = (pieces[BILLED] - pieces[FREE]) * pieces[COPIES] * uses[pieces[PART]]
    pool = pieces[LINE] if row.per == "line" else np.zeros_like(wants)
    if row.per == "day":
        pool = pieces[START] // DAY_SECONDS
        wants *= np.isin(pool, day_numbers(d.in_year(y) for y in years_of(pool) for d in row.days))
    order = np.argsort(pieces[LINE] if row.per == "line_order" else pool, kind="stable")
    pool, wants = pool[order], wants[order]
    before = np.cumsum(wants) - wants
    before -= before[np.searchsorted(pool, pool)]
    available = np.full_like(wants, budget(row, account))
    for saved in _banked(row, account):
        available[pool == saved.line] += saved.seconds
    taken = np.clip(available - before, 0, wants)
    given = np.empty_like(taken)
    given[order] = taken
    pools, firsts = np.unique(pool, return_index=True)
    return given, dict(zip(pools.tolist(), np.add.reduceat(taken, firsts).tolist(), strict=True))


def _split(pieces: Ints, given: Ints) -> Ints:
    """Each piece becomes its copies that are now free, the one that crosses, and the rest."""
    whole, some = np.divmod(given, np.maximum(pieces[BILLED] - pieces[FREE], 1))
    split = np.repeat(pieces, 3, axis=1)
    split[COPIES, 0::3], split[FREE, 0::3] = whole, pieces[BILLED]
    split[COPIES, 1::3], split[FREE, 1::3] = some > 0, pieces[FREE] + some
    split[COPIES, 2::3] -= whole + (some > 0)
    return split[:, split[COPIES] > 0]


def _covered(part: Part, pieces: Ints) -> Covered:
    pays = np.zeros(pieces.shape[1], dtype=np.int64)
    for crossing in np.flatnonzero(pieces[FREE] < pieces[BILLED]):
        start, billed, free = pieces[[START, BILLED, FREE], crossing].tolist()
        pays[crossing] = part.prices.remainder(part.treatment.meter, start, billed, free)
    return Covered(pieces[MEMBER], pieces[COPIES], pieces[FREE], pays)


def rolled_over(allowances: Sequence[Allowance], done: Cover, account: Account) -> Iterator[Banked]:
    """What stays banked: the month's own minutes are used first, then the oldest saved ones."""
    for row in allowances:
        if not row.rollover:
            continue
        over = Counter(next((pools for one, pools in done.used if one is row), {}))
        for line in range(1, account.lines + 1) if row.per == "line" else [0]:
            over[line] -= budget(row, account)
            if over[line] < 0:
                yield Banked(row.label, line, account.month + row.rollover, -over[line])
        for saved in _banked(row, account):
            spent = min(max(over[saved.line], 0), saved.seconds)
            over[saved.line] -= spent
            if spent < saved.seconds and saved.last_month > account.month:
                yield saved._replace(seconds=saved.seconds - spent)

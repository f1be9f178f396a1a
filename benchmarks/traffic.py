"""A made-up month of calls, the same in every run."""

from typing import NamedTuple

import numpy as np

from billing.rating import Calls
from billing.rating.calls import SCOPE_NAMES
from billing.rating.money import Ints

MILLION = 1_000_000
MARCH = np.datetime64("2026-03-01T00:00:00").astype(np.int64)  # a month with no holiday
DAYS = 30


class Traffic(NamedTuple):
    start: Ints
    seconds: Ints
    scope: Ints
    miles: Ints

    def calls(self) -> Calls:
        """New each time, since `Calls` keeps the work done on it."""
        return Calls.of(self.start, self.seconds, scope=self.scope, miles=self.miles)


def traffic(size: int) -> Traffic:
    """In order of time, at all hours, of log-normal length with a median of two minutes."""
    random = np.random.default_rng(2026)
    return Traffic(
        np.sort(random.integers(MARCH, MARCH + DAYS * 86400, size)),
        np.ceil(random.lognormal(np.log(120), 1.1, size)).clip(1, 4 * 3600).astype(np.int64),
        random.choice([SCOPE_NAMES.index("intralata"), SCOPE_NAMES.index("interlata")], size),
        random.integers(1, 400, size),
    )

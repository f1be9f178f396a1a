"""Time and memory at ten times the calls, and at ten times the plans."""

from collections.abc import Iterator
from dataclasses import replace

from billing.comparison.needs import Needs
from billing.comparison.offers import steady
from billing.comparison.ranking import rank
from tariffs.editions import editions
from tariffs.schema.offering import Edition

from .every_plan import open_choices, totals
from .measuring import Figure, Work, fastest, peak_bytes
from .traffic import MILLION, traffic


def tenfold(edition: Edition) -> Edition:
    plans = edition.of_type("calling")
    return edition.amended(replace(one, id=f"{one.id}-{n}") for n in range(9) for one in plans)


def grown(work: str, small: Work, large: Work) -> Figure:
    quick, slow = fastest(small, large)
    time, memory = slow / quick, peak_bytes(large) / peak_bytes(small)
    measured = f"{time:.1f} times the time, {memory:.1f} times the memory"
    return Figure(work, measured, "12 times", max(time, memory) <= 12)


def figures() -> Iterator[Figure]:
    choices, some, many = open_choices(), traffic(MILLION // 10), traffic(MILLION)
    yield grown(
        "Ten times the calls: a million against 100,000, on those plans",
        lambda: totals(choices, some),
        lambda: totals(choices, many),
    )
    catalogs, month, needs = editions(state="WA"), traffic(1000), Needs(customer="business")
    larger = [tenfold(one) for one in catalogs]
    yield grown(
        "Ten times the plans: Washington's business ranking with each plan copied",
        lambda: rank(catalogs, needs, steady(month.calls(), needs.months)),
        lambda: rank(larger, needs, steady(month.calls(), needs.months)),
    )

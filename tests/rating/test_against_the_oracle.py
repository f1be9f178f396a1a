import random
from datetime import datetime, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.rating import Account, Calls, price, tariff_for
from billing.rating.shapes import WORTH_MERGING
from tariffs.schema.week import WEEK
from tests.plans import catalog
from tests.rating.oracle import Plan, rate_calls

EDGES = [
    datetime(2026, 3, 10, 8),  # day begins
    datetime(2026, 3, 10, 17),
    datetime(2026, 3, 10, 23),
    datetime(2026, 3, 11),  # midnight
    datetime(2026, 3, 14),  # the weekend begins
    datetime(2026, 3, 15, 17),  # Sunday evening
    datetime(2026, 3, 16),  # the week ends
    datetime(2026, 5, 25),  # a holiday by its last weekday
    datetime(2026, 11, 26),  # a holiday begins,
    datetime(2026, 11, 26, 8),  # meets the weekday rule,
    datetime(2026, 11, 27),  # and ends
    datetime(2022, 12, 30, 8),  # the Friday before a Sunday New Year's Day
    datetime(2027, 1, 1),
]
rates = st.integers(1, 9999).map(lambda number: Decimal(number).scaleb(-4))
plans = st.builds(
    Plan,
    rates=st.fixed_dictionaries(
        {one: st.tuples(rates, rates) for one in ("day", "evening", "night")}
    ),
    initial=st.sampled_from([1, 6, 18, 30, 60, 180]),
    additional=st.sampled_from([6, 7, 60, 180]),
    rounding=st.sampled_from(["nearest", "up", "down", "nickel", "parts"]),
    crossing=st.sampled_from(["split", "start"]),
    holidays=st.sampled_from(["", "evening", "unless_lower"]),
    minutes=st.sampled_from([0, 0, 1, 2, 10, 30]),
    per=st.sampled_from(["account", "line", "line_order"]),
)
starts = st.builds(
    lambda edge, seconds: edge + timedelta(seconds=seconds),
    st.sampled_from(EDGES),
    st.sampled_from([-61, -60, -18, -6, -1, 0, 1]) | st.integers(-900, 60),
)
lengths = st.sampled_from([0, 1, 6, 18, 19, 59, 60, 61, 120, 600, 601]) | st.integers(1, 1500)
call_lists = st.lists(st.tuples(starts, lengths, st.integers(1, 3), st.integers(1, 4)), max_size=10)


def as_file(plan):
    holidays = "holiday_period: evening, " if plan.holidays else ""
    rows = [
        f"{{kinds: outbound, periods: {period}, first: {first}, rate: {rate}}}"
        for period, (first, rate) in plan.rates.items()
    ]
    return f"""
        periods:
          - {{name: day, days: Mon-Fri, hours: "08:00-17:00"}}
          - {{name: evening, days: Sun-Fri, hours: "17:00-23:00"}}
          - {{name: night}}
        holidays:
          - {{date: Jan 1, if_sunday: friday_before}}
          - {{date: last Mon May}}
          - {{date: 4th Thu Nov}}
        timings:
          - {{initial: {plan.initial}, additional: {plan.additional}, rounding: {plan.rounding},
             {holidays} unless_lower: {"yes" if plan.holidays == "unless_lower" else "no"},
             crossing: {plan.crossing}}}
        rates: [{", ".join(rows)}]
        allowances: [{{kinds: outbound, minutes: {plan.minutes}, per: {plan.per}}}]
    """


def assert_agrees(plan, calls, scope="interlata"):
    start, seconds, line, count = zip(*calls, strict=True) if calls else ((),) * 4
    tariff = tariff_for(catalog(as_file(plan)), "plan")
    bill = price(
        tariff, Account(lines=3), Calls.of(start, seconds, line=line, count=count, scope=scope)
    )
    expected = rate_calls(plan, calls)
    rated = zip(bill.calls.billed_seconds.tolist(), bill.calls.total.tolist(), strict=True)
    assert [(billed, Decimal(cents) / 100) for billed, cents in rated] == expected
    assert bill.total == sum(cost for _, cost in expected) == sum(one.amount for one in bill.lines)
    assert bill.complete


@settings(max_examples=300)
@given(plans, call_lists)
def test_the_engine_agrees_on_every_call(plan, calls):
    assert_agrees(plan, calls, [("intralata", "interlata")[n % 2] for n in range(len(calls))])


@settings(max_examples=25)
@given(plans, starts, st.integers(3600, 2 * 86400))
def test_it_agrees_on_calls_that_cross_many_periods(plan, start, seconds):
    assert_agrees(plan, [(start, seconds, 1, 1)])


@pytest.mark.parametrize("per", ["account", "line", "line_order"])
@pytest.mark.parametrize("crossing", ["split", "start"])
def test_it_agrees_when_there_are_enough_calls_to_merge(per, crossing):
    chance = random.Random(7)
    prices = {"day": ("0.31", "0.2137"), "evening": ("0.2", "0.145"), "night": ("0.11", "0.0975")}
    rates = {period: tuple(map(Decimal, pair)) for period, pair in prices.items()}
    calls = [
        (
            chance.choice(EDGES) + timedelta(seconds=chance.randint(-900, 300)),
            chance.randint(0, 200),
            chance.choice([1, 1, 1, 1, 2, 3]),
            chance.choice([1, 1, 2]),
        )
        for _ in range(2 * WORTH_MERGING)
    ]
    assert_agrees(Plan(rates, 18, 6, "nearest", crossing, "unless_lower", 30, per), calls)


def test_it_agrees_when_there_are_more_calls_than_minutes():
    chance, eve = random.Random(11), datetime(2026, 11, 25, 16)  # into Thanksgiving
    prices = {"day": ("0.31", "0.21"), "evening": ("0.2", "0.145"), "night": ("0.11", "0.0975")}
    rates = {period: tuple(map(Decimal, pair)) for period, pair in prices.items()}
    calls = [
        (eve + timedelta(seconds=chance.randint(0, 86400)), chance.randint(1, 150), 1, 1)
        for _ in range(WEEK + 1)
    ]
    assert_agrees(Plan(rates, 60, 60, "nearest", "split", "unless_lower", 0, "account"), calls)

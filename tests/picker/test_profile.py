import random
from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.rating import Account, Calls, Refused, check, price, tariff_for
from billing.usage.profile import MOST_MINUTES, Mix, profile_for
from billing.usage.profile_calls import calls_of
from billing.usage.profile_summary import summarise
from tariffs.editions import editions


def billed(calls, step):
    return int(-(-calls.seconds // step) * step @ calls.count)


@settings(max_examples=60)
@given(
    minutes=st.integers(1, 300) | st.integers(1, MOST_MINUTES),
    average=st.integers(1, 60),
    rounded=st.booleans(),
    day=st.integers(0, 100),
    in_region=st.integers(0, 100),
    lines=st.integers(1, 40),
)
def test_the_calls_add_up_to_the_minutes(minutes, average, rounded, day, in_region, lines):
    number = max(minutes // average, 1)
    given = {"calls": number, "rounded": rounded, "day": day, "in_region": in_region}
    calls = calls_of(profile_for("business", minutes, **given), lines)
    assert calls.count.sum() == number
    assert billed(calls, 60 if rounded else 1) == minutes * 60
    assert calls.line.max() <= lines
    assert len(calls) < 1000


def test_the_same_answers_give_the_same_calls():
    first, second = (calls_of(profile_for("residential", 777)) for _ in range(2))
    assert np.array_equal(first.start, second.start)
    assert np.array_equal(first.seconds, second.seconds)


def test_six_second_billing_saves_about_27_seconds_a_call():
    calls = calls_of(profile_for("business", 5000))
    assert 25 < (billed(calls, 60) - billed(calls, 6)) / 1000 < 29


def test_a_summary_of_the_calls_is_the_profile_again():
    given = {"calls": 900, "day": 50, "evening": 30, "in_region": 40, "miles": 20}
    profile = profile_for("business", 4000, rounded=False, directory_calls=3, **given)
    assert summarise(calls_of(profile)) == profile


def test_a_range_of_distances_has_half_the_time_below_its_geometric_middle():
    calls = calls_of(profile_for("business", 5000, miles=10, miles_to=250))
    time = calls.seconds * calls.count
    assert 10 <= calls.miles.min() < calls.miles.max() <= 250
    assert 47 < 100 * time[calls.miles <= 50].sum() / time.sum() < 53


def test_blank_shares_divide_what_is_left_as_usual():
    assert profile_for("residential", 100, day=44).mix == Mix(44, 36, 20)


def test_the_most_incoming_minutes_with_the_shortest_calls_still_make_a_month():
    profile = profile_for("business", 1, calls=20, toll_free_minutes=MOST_MINUTES)
    assert calls_of(profile).count.sum() == MOST_MINUTES + 20


HOURS = {
    "residential": {7: 1, 9: 3, 11: 3, 13: 3, 15: 3, 17: 5, 18: 7, 19: 9, 20: 8, 21: 4, 23: 1},
    "business": {7: 1, 8: 6, 9: 10, 10: 11, 11: 9, 13: 8, 14: 10, 15: 9, 16: 7, 17: 2, 19: 1},
}


def call_log(customer, size, lines, seed):
    """A month drawn unlike a profile's: messages, Weibull talk, busy hours, many distances."""
    draw, hours, home = random.Random(seed), HOURS[customer], customer == "residential"
    days = [datetime(2026, 3, day) for day in range(1, 32)]
    busy = [1 if home or day.weekday() < 5 else 0.08 for day in days]

    def start():
        hour = draw.choices(list(hours), list(hours.values()))[0]
        return draw.choices(days, busy)[0] + timedelta(hours=hour, seconds=draw.randrange(3600))

    def seconds():
        talk = 20 + int(draw.weibullvariate(420 if home else 200, 0.85))
        return draw.randint(8, 50) if draw.random() < 0.2 else talk

    near = [draw.random() < 0.3 for _ in range(size)]
    return Calls.of(
        [start() for _ in near],
        [seconds() for _ in near],
        kind=["outbound" if home or draw.random() < 0.85 else "toll_free" for _ in near],
        scope=["intralata" if one else "interlata" for one in near],
        miles=[draw.randint(15, 70) if one else draw.randint(60, 280) for one in near],
        line=[draw.randint(1, lines) for _ in near],
    )


def open_accounts(customer, lines):
    for edition in editions():
        for plan in edition.of_type("calling"):
            if plan.status != "open" or customer not in plan.customers:
                continue
            tariff = tariff_for(edition, plan.id)
            for options in plan.combinations():
                account = Account(options=options, lines=lines, month=2)
                try:
                    check(tariff, account)
                except Refused:
                    continue
                yield f"{edition.catalog.id}/{plan.id}", tariff, account


def test_a_logs_profile_costs_within_3_percent_of_the_log_on_every_open_plan(db):
    tried, far = set(), {}
    for seed, (customer, size, lines) in enumerate(
        [
            ("residential", 60, 1),
            ("residential", 200, 1),
            ("business", 300, 1),
            ("business", 3000, 4),
        ]
    ):
        log = call_log(customer, size, lines, seed)
        summary = calls_of(summarise(log), lines)
        for key, tariff, account in open_accounts(customer, lines):
            real, summed = (price(tariff, account, one).total_cents for one in (log, summary))
            tried.add(key)
            if 100 * abs(summed - real) > 3 * real:
                far[key, size] = (real, summed)
    assert far == {}
    assert len(tried) == 93


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"day": 70, "evening": 40}, "evening"),
        ({"day": 10, "evening": 10, "weekend": 10}, "weekend"),
        ({"miles": 50, "miles_to": 20}, "miles_to"),
        ({"toll_free_calls": 5}, "toll_free_calls"),
        ({"calls": 0}, "calls"),
        ({"calls": 5000}, "calls"),
    ],
)
def test_answers_that_contradict_each_other_are_refused(given, field):
    with pytest.raises(Refused) as refusal:
        profile_for("residential", 100, **given)
    assert refusal.value.field == field

from datetime import datetime

import pytest

from billing.rating import Account, Calls, price, tariff_for
from tests.plans import bill, call, catalog, total


def plan(allowance):
    return (
        f"rates: [{{kinds: outbound, rate: 0.10}}]\nallowances: [{{kinds: outbound, {allowance}}}]"
    )


def test_minutes_go_to_the_earliest_calls_and_the_crossing_call_pays_the_rest():
    answer = bill(plan("minutes: 10"), call(420, "2026-03-11T10:00:00"), call(420))
    assert [one["charge"] for one in answer["calls"]] == ["0.40", "0.00"]


@pytest.mark.parametrize(("per", "due"), [("account", "1.00"), ("line", "0.50"), ("pool", "0.00")])
def test_whose_minutes_they_are(per, due):
    assert total(plan(f"minutes: 10, per: {per}"), call(900), call(300, line=2), lines=2) == due


def test_line_one_can_come_first():
    calls = call(600, line=2), call(600, "2026-03-20T10:00:00")
    answer = bill(plan("minutes: 10, per: line_order"), *calls, lines=2)
    assert [one["charge"] for one in answer["calls"]] == ["1.00", "0.00"]


def test_unlimited_can_be_for_the_main_line_only():
    calls = call(60_000), call(60, line=2)
    assert total(plan("minutes: unlimited, line: main"), *calls, lines=2) == "0.10"


def test_daily_minutes_come_afresh_on_each_of_their_days():
    calls = [call(900, f"2026-05-{day}T10:00:00") for day in ("01", "10", "11")]
    assert total(plan("minutes: 10, per: day, days: 'May 1, 2nd Sun May'"), *calls) == "2.50"


def test_a_part_month_prorates_only_minutes_that_say_so():
    part = {"days": 10, "of": 31}
    assert total(plan("minutes: 100"), call(3000), part_month=part) == "0.00"
    assert total(plan("minutes: 100, prorate: yes"), call(3000), part_month=part) == "1.80"


def test_calls_with_no_rate_are_unpriced_only_beyond_the_minutes():
    edition = catalog(plan("minutes: 10, scopes: interlata interstate"))
    assert bill(edition, call(600, scope="interstate"))["complete"]
    assert not bill(edition, call(601, scope="interstate"))["complete"]


def test_a_promotions_minutes_follow_the_plans():
    offer = "type: promotion\nallowances: [{kinds: outbound, minutes: 5, months: 1}]"
    edition = catalog(plan("minutes: 10"), offer=offer)
    totals = [total(edition, call(360, count=3), promotions=["offer"], month=m) for m in (1, 2)]
    assert totals == ["0.30", "0.80"]


def test_a_promotions_minutes_pass_over_calls_that_have_no_rate():
    offer = "type: promotion\nallowances: [{kinds: outbound, scopes: interlata canada, minutes: 5}]"
    calls = call(300, scope="canada"), call(300)
    answer = bill(catalog(plan("minutes: 0"), offer=offer), *calls, promotions=["offer"])
    assert (answer["total"], answer["complete"]) == ("0.00", False)


def test_calls_that_a_local_package_covers_leave_the_minutes_to_others():
    edition = catalog("""
        rates:
          - {kinds: outbound, scopes: intralata, rate: unpriced, where: it, tag: local_package}
          - {kinds: toll_free, rate: 0.10}
        allowances: [{kinds: outbound toll_free, minutes: 10}]
    """)
    answer = bill(
        edition, call(600, scope="intralata"), call(600, scope="intralata", kind="toll_free")
    )
    assert (answer["total"], answer["complete"]) == ("0.00", False)


@pytest.mark.parametrize(
    ("minutes", "totals"),
    [
        ([0, 0, 30], ["0.00", "0.00", "0.00"]),
        ([0, 0, 0, 40], ["0.00", "0.00", "0.00", "1.00"]),  # the first month's have lapsed
        ([0, 15, 20], ["0.00", "0.00", "0.50"]),
    ],
)
@pytest.mark.parametrize("per", ["account", "line"])
def test_unused_minutes_roll_over_until_they_lapse(per, minutes, totals):
    tariff = tariff_for(catalog(plan(f"minutes: 10, rollover: 2, per: {per}")), "plan")
    account, found = Account(), []
    for month, used in enumerate(minutes, 1):
        priced = price(tariff, account, Calls.of([datetime(2026, month, 5)], [used * 60]))
        found.append(str(priced.total))
        account = Account(month=month + 1, carried=priced.carry)
    assert found == totals

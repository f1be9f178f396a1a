from datetime import date

import pytest

from billing.comparison.audit import audit
from billing.comparison.monthly import month_by_month, months_of
from billing.rating import Account, Calls, Refused, tariff_for
from tests.plans import catalog

DIME = "rates: [{kinds: outbound, rate: 0.10}]\n"
LONG_AGO, MID_MARCH = date(2020, 1, 1), date(2026, 3, 15)


def calls(*days, minutes=10):
    return Calls.of([f"2026-{day}" for day in days], minutes * 60)


def names(*days, **more):
    return [month.name for month in months_of(calls(*days).start, **more)]


def test_a_partial_month_is_labelled_and_a_quiet_weekend_is_not():
    days = [f"03-{day:02}" for day in range(3, 32)] + ["04-01", "04-02"]
    assert names(*days) == ["March 2026", "April 2026 (partial: 2 of 30 days)"]
    assert names(*days, first=date(2026, 3, 3), last=date(2026, 4, 30)) == [
        "March 2026 (partial: 29 of 31 days)",
        "April 2026",
    ]


def test_bills_can_begin_in_the_middle_of_a_month():
    assert names("03-15", "04-14", bill_day=15) == ["March 15 to April 14, 2026"]


def test_a_quiet_month_is_billed_and_a_long_gap_is_not():
    assert names("01-01", "03-31") == ["January 2026", "February 2026", "March 2026"]
    assert len(names("01-01", "11-01")) == 2


def totals(plan, made):
    months = months_of(made.start, first=date(2026, 1, 1))
    runs = month_by_month(made, months)(tariff_for(catalog(plan), "plan"), Account())
    return [bill.total_cents for _, bill in runs]


def test_unused_minutes_roll_over():
    plan = DIME + "allowances: [{kinds: outbound, minutes: 20, rollover: 12}]"
    assert totals(plan, calls("01-01", *["02-28"] * 4)) == [0, 100]


def test_an_unused_credit_is_carried():
    plan = DIME + "discounts: [{amount: 1.50, months: 1, applies_to: everything, carries: yes}]"
    assert totals(plan, calls("01-01", "02-28")) == [0, 50]


def test_a_partial_month_pays_for_its_days_where_the_filing_prorates():
    plan = DIME + "fees: [{amount: 28, prorate: each}]"
    assert totals(plan, calls("01-01", "02-07")) == [2900, 800]


def march(before, after, made, **more):
    timeline = [
        (day, catalog(plan)) for day, plan in ((LONG_AGO, before), (MID_MARCH, after)) if plan
    ]
    return audit(timeline, "plan", Account(), made, months_of(made.start), **more)[0]


def test_a_filing_takes_effect_at_midnight_in_the_middle_of_a_month():
    fee = "fees: [{amount: %s}]"
    made = calls("03-15T00:00:00", "03-14T23:59:59")
    month = march(DIME + fee % 5, DIME.replace("0.10", "0.20") + fee % 9, made)
    assert (month.rows.tolist(), month.bill.calls.charge.tolist()) == ([1, 0], [100, 200])
    assert month.bill.total_cents == 500 + 300


def test_a_split_month_has_one_allowance_and_one_minimum():
    rest = "allowances: [{kinds: outbound, minutes: 15}]\nminimums: [{amount: 4, counts: minutes}]"
    month = march(
        DIME + rest, DIME.replace("0.10", "0.20") + rest, calls("03-10", "03-20", "03-21")
    )
    assert month.bill.calls.charge.tolist() == [0, 100, 200]
    assert (month.bill.cents["shortfall"], month.bill.total_cents) == (100, 400)


def test_a_change_of_timing_follows_each_calls_date():
    finer = DIME + "timings: [{initial: 6, additional: 6}]"
    month = march(DIME, finer, Calls.of(["2026-03-10", "2026-03-20"], 66))
    assert month.bill.calls.charge.tolist() == [20, 11]


def test_calls_before_a_plan_was_filed_are_set_aside_and_not_priced_at_zero():
    month = march(None, DIME, calls("03-10", "03-20"))
    assert (month.rows.tolist(), month.undated, month.incomplete) == ([1], 1, True)
    with pytest.raises(Refused, match="not known for these dates"):
        march(None, DIME, calls("02-10"))


def test_an_audit_prorates_only_when_service_itself_was_partial():
    plan, made = DIME + "fees: [{amount: 31, prorate: each}]", calls("03-01", "03-10")
    billed = [march(plan, plan, made, prorate=way).bill.total_cents for way in (False, True)]
    assert billed == [3300, 1200]

"""Mistakes that rating systems have shipped, each from a file through to its charge."""

from datetime import date

from billing.comparison.audit import audit
from billing.comparison.monthly import months_of
from billing.rating import Account
from billing.usage.records import PrefixTable, Premises
from tests.plans import catalog
from tests.records.files import HEAD, SEATTLE, WHEN, found_in, rows_of, skips_in, table, text

DIME = "rates: [{kinds: outbound, rate: 0.10}]"
BY_PERIOD = """
periods: [{name: peak, days: Mon-Fri, hours: "08:00-17:00"}, {name: off_peak}]
holidays: [{date: Dec 25}]
timings: [{holiday_period: off_peak}]
rates:
  - {kinds: outbound, periods: peak, rate: 0.30}
  - {kinds: outbound, periods: off_peak, rate: 0.10}
"""


def cents(plan, data):
    found = found_in(data)
    timeline, months = [(date(2020, 1, 1), catalog(plan))], months_of(found.records.starts)
    audits = audit(timeline, "plan", Account(), found.calls(found.tolls), months)
    return [charge for month in audits for charge in month.bill.calls.charge.tolist()]


def calls(*pairs):
    return text(HEAD, *(f"{start},{SEATTLE},{seconds}" for start, seconds in pairs))


def test_the_call_is_rounded_and_not_each_increment():
    plan = "timings: [{initial: 6, additional: 6}]\nrates: [{kinds: outbound, rate: 0.069}]"
    assert cents(plan, calls((WHEN, 600))) == [69]


def test_a_per_second_rate_keeps_all_its_decimals():
    assert cents(f"timings: [{{initial: 1, additional: 1}}]\n{DIME}", calls((WHEN, 3600))) == [600]


def test_the_offset_from_utc_follows_the_clock_change():
    data = calls(("2026-03-06T15:30:00Z", 60), ("2026-03-09T15:30:00Z", 60))
    assert cents(BY_PERIOD, data) == [10, 30]


def test_a_length_taken_across_the_clock_change_is_real_time():
    data = text("start,end,number", f"2026-03-08 01:55:00,2026-03-08 03:05:00,{SEATTLE}")
    assert cents(DIME, data) == [100]


def test_a_call_across_midnight_and_a_months_end_is_billed_once():
    assert cents(BY_PERIOD, calls(("2026-03-31 23:58:00", 300))) == [50]


def test_the_holiday_beats_the_weekday():
    data = calls(("2026-12-24 10:00:00", 60), ("2026-12-25 10:00:00", 60))
    assert cents(BY_PERIOD, data) == [30, 10]


def test_ring_time_is_not_billed():
    answered, busy = (rows_of("asterisk-utc.csv")[n] for n in (0, 17))
    assert (answered[12:14], busy[13:15]) == (["135", "119"], ["3", "BUSY"])
    assert cents(DIME, table([answered, busy])) == [20]


def test_a_thousands_separator_is_not_a_decimal_point():
    assert cents(DIME, calls((WHEN, '"1,200"'))) == [200]


def test_a_duplicate_neither_fails_the_file_nor_is_charged():
    data = calls((WHEN, 61), ("2026-03-11 10:00:00", 30), (WHEN, 61))
    assert cents(DIME, data) == [20, 10]
    assert skips_in(data) == {4: "a duplicate of an earlier row"}


def test_a_redial_within_the_minute_on_a_bill_is_no_duplicate():
    assert cents(DIME, text("date,to,min", *[f"2026-03-10 10:00,{SEATTLE},1"] * 2)) == [10, 10]


def test_a_transfers_two_legs_share_an_id_and_are_both_billed():
    first = rows_of("asterisk-utc.csv")[0]
    assert cents(DIME, table([first, [*first[:2], "914255550123", *first[3:]]])) == [20, 20]


def test_a_dialing_prefix_does_not_hide_a_number_from_the_table():
    prefixes = PrefixTable.of([(509555, "A", 676, 6247, 8180), (509556, "B", 676, 6247, 8280)])
    dialed = ("5095560100", "915095560100", "+15095560100", "5560100", "101028815095560100")
    data = text(HEAD, *(f"{WHEN},{number},60" for number in dialed))
    found = found_in(data, Premises("WA", 509555), prefixes)
    assert (found.scope.tolist(), found.miles.tolist()) == ([0] * 5, [32] * 5)

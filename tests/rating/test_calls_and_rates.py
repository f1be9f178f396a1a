import pytest

from billing.rating import Refused
from tests.plans import bill, call, catalog, total

DIME = "rates: [{kinds: outbound toll_free, rate: 0.10}]\n"
PEAK = """
periods:
  - {name: peak, days: Mon-Fri, hours: "08:00-17:00"}
  - {name: off_peak}
holidays: [{date: Dec 25}]
"""
BY_PERIOD = PEAK + (
    "rates: [{kinds: outbound, periods: peak, rate: 0.30},"
    " {kinds: outbound, periods: off_peak, rate: 0.10}]\n"
)
OPERATOR = """
type: service
rates: [{kinds: operator, rate: 0.50}]
call_charges:
  - {kinds: operator, amount: 2.00, tag: operator}
  - {label: Payphone, payphone: yes, amount: 0.60}
  - {label: Look-up, kinds: directory, amount: 1.99}
"""


def test_time_is_billed_by_the_minute_where_nothing_is_said():
    assert bill(DIME, call(61))["calls"][0]["billed_seconds"] == 120


def test_an_incomplete_call_costs_nothing_not_even_a_surcharge():
    answer = bill(catalog(DIME, service=OPERATOR), call(0, kind="collect", payphone=True))
    assert (answer["total"], answer["complete"], answer["lines"]) == ("0.00", True, [])


@pytest.mark.parametrize(
    ("rounding", "charge"),
    [("nearest", "0.06"), ("up", "0.07"), ("down", "0.06"), ("nickel", "0.05"), ("parts", "0.07")],
)
def test_each_way_of_rounding_a_call(rounding, charge):
    plan = f"""
        timings: [{{initial: 18, additional: 6, rounding: {rounding}}}]
        rates: [{{kinds: outbound, rate: 0.152}}]
    """
    assert total(plan, call(24)) == charge


def test_identical_calls_are_each_rounded():
    answer = bill("rates: [{kinds: outbound, rate: 0.045}]", call(60, count=100))
    assert answer["calls"] == [
        {"billed_seconds": 60, "charge": "0.05", "count": 100, "total": "5.00"}
    ]


def test_a_rate_by_the_second_is_not_cut_short():
    plan = "timings: [{initial: 1, additional: 1}]\nrates: [{kinds: outbound, rate: 0.07}]"
    assert total(plan, call(36_000)) == "42.00"


def test_the_first_increment_has_its_own_rate():
    assert total("rates: [{kinds: outbound, first: 0.25, rate: 0.10}]", call(180)) == "0.45"


def test_a_rate_can_be_the_price_of_an_increment():
    plan = """
        timings: [{initial: 180, additional: 180}]
        rates: [{kinds: outbound, unit: increment, first: 0.80, rate: 0.50}]
    """
    assert total(plan, call(361)) == "1.80"


@pytest.mark.parametrize(("crossing", "charge"), [("split", "0.50"), ("start", "0.90")])
def test_a_call_across_a_period_edge(crossing, charge):
    plan = BY_PERIOD + f"timings: [{{crossing: {crossing}}}]"
    assert total(plan, call(180, "2026-03-10T16:59:00")) == charge


def test_a_holiday_beats_the_weekday_only_where_the_plan_grants_it():
    christmas = call(60, "2026-12-25T10:00:00")
    assert total(BY_PERIOD, christmas) == "0.30"
    assert total(BY_PERIOD + "timings: [{holiday_period: off_peak}]", christmas) == "0.10"


def test_mileage_bands_round_fractions_up_and_end_somewhere():
    plan = catalog(
        "rates: [{kinds: outbound, miles: 1-10, rate: 0.10},"
        " {kinds: outbound, miles: 11-20, rate: 0.20}]"
    )
    assert [total(plan, call(60, miles=miles)) for miles in (10, 10.1)] == ["0.10", "0.20"]
    assert not bill(plan, call(60, miles=21))["complete"]
    with pytest.raises(Refused, match=r"calls\[1\]\.miles: is required"):
        bill(plan, call(60, miles=3), call(60))


def test_a_volume_tier_is_chosen_at_the_first_tiers_rates_and_prices_everything():
    plan = catalog("""
        rates:
          - {kinds: outbound, volume: 0-9.99, volume_of: minutes, rate: 0.10}
          - {kinds: outbound, volume: 10+, volume_of: minutes, rate: 0.05}
    """)
    assert [total(plan, call(60, count=calls)) for calls in (99, 100)] == ["9.90", "5.00"]


def test_long_calls_are_rated_again():
    plan = catalog(
        "rates: [{kinds: outbound, seconds: 0-1140, rate: 0.10},"
        " {kinds: outbound, seconds: 1141+, rate: 0.05}]"
    )
    assert [total(plan, call(seconds)) for seconds in (1140, 1141)] == ["1.90", "1.00"]


def test_a_change_to_a_rate_is_made_before_rounding_and_is_cited():
    answer = bill(
        """
        rates:
          - {label: Calls, kinds: outbound, rate: 0.106}
          - {label: Term saving, section: "2", kinds: outbound, rate: 0.004, effect: subtracts}
        """,
        call(60),
    )
    assert [(one["label"], one["section"], one["amount"]) for one in answer["lines"]] == [
        ("Calls, with term saving", "1, 2", "0.10")
    ]


def test_short_calls_are_topped_up_to_the_average_for_each_kind():
    plan = DIME + "timings: [{initial: 6, additional: 6, average: 30}]"
    assert total(plan, call(6, count=10), call(600, kind="toll_free")) == "1.50"


def test_hourly_rates_step_through_each_lines_sum():
    plan = catalog("""
        timings: [{initial: 1, additional: 1, sums: line, sum_increment: 360}]
        rates:
          - {kinds: outbound, unit: hour, hours: 0-1, rate: 10}
          - {kinds: outbound, unit: hour, hours: 1+, rate: 5}
    """)
    assert total(plan, call(3601)) == "10.50"
    assert total(plan, call(3600), call(3600, line=2), lines=2) == "20.00"
    assert bill(plan, call(60))["calls"][0]["charge"] is None


def test_hourly_steps_of_an_account_grow_with_its_lines():
    plan = """
        rates:
          - {kinds: outbound, unit: hour, hours: 0-1, rate: 10}
          - {kinds: outbound, unit: hour, hours: 1+, rate: 5}
    """
    assert total(plan, call(3 * 3600), lines=2) == "25.00"


def test_a_service_keeps_its_own_timing_and_adds_its_charges():
    edition = catalog(DIME + "timings: [{initial: 6, additional: 6}]", service=OPERATOR)
    assert total(edition, call(6, kind="collect", payphone=True)) == "3.10"
    assert total(edition, call(600, kind="directory")) == "1.99"


def test_a_plan_waives_a_services_charge_by_its_tag():
    plan = DIME + "call_charges: [{kinds: operator, amount: 0, tag: operator}]"
    assert total(catalog(plan, service=OPERATOR), call(60, kind="collect")) == "0.50"


@pytest.mark.parametrize("odd", [{"scope": "canada"}, {"kind": "card"}, {"kind": "directory"}])
def test_a_call_with_no_rate_is_unpriced_and_never_free(odd):
    answer = bill(DIME, call(60), call(60, **odd))
    assert (answer["total"], answer["complete"]) == ("0.10", False)
    assert [one["charge"] for one in answer["calls"]] == ["0.10", None]


def test_a_line_names_the_kind_of_call_when_its_rate_covers_several():
    lines = bill(DIME, call(60, count=2), call(90, kind="toll_free"))["lines"]
    assert [one["detail"] for one in lines] == [
        "2 calls, 2 minutes",
        "1 call to your toll-free number, 2 minutes",
    ]

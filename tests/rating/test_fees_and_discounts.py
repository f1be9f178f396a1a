from datetime import datetime

import pytest

from billing.rating import Account, Calls, Refused, price_months, tariff_for
from tests.plans import bill, call, catalog, total

DIME = "rates: [{kinds: outbound toll_free, rate: 0.10}]\n"
TEN_DOLLARS = call(6000)


@pytest.mark.parametrize(
    ("fee", "due"),
    [
        ("per: account", "2.00"),
        ("per: line", "6.00"),
        ("per: line, line: additional", "4.00"),
        ("per: number", "10.00"),
        ("per: number, cap: 7", "7.00"),
        ("per: number, at_least: 6", "12.00"),
        ("per: end", "4.00"),
        ("lines: 1-2", "0.00"),
        ("billed: listed", "0.00"),
    ],
)
def test_what_a_fee_is_charged_for(fee, due):
    assert total(DIME + f"fees: [{{amount: 2, {fee}}}]", lines=3, toll_free_numbers=5) == due


@pytest.mark.parametrize(
    ("way", "due"), [("no", "2.00"), ("each", "0.64"), ("together", "0.65"), ("over_30", "0.66")]
)
def test_ways_of_prorating(way, due):
    fees = f"fees: [{{amount: 1, prorate: {way}}}, {{label: Other, amount: 1, prorate: {way}}}]"
    assert total(DIME + fees, part_month={"days": 10, "of": 31}) == due


def test_a_fee_is_waived_above_a_volume():
    plan = catalog(DIME + "fees: [{amount: 3, volume: 0-10, volume_of: minutes}]")
    assert [total(plan, call(seconds)) for seconds in (6000, 6001)] == ["13.00", "10.10"]


def test_a_circuit_pays_its_bands_rate_on_every_mile():
    line = catalog("""
        type: circuit
        fees:
          - {miles: 1-50, amount: 100, per_mile: 2}
          - {miles: 51-99, amount: 120, per_mile: 1.5}
    """)
    assert [total(line, miles=miles) for miles in (50, 50.2)] == ["200.00", "196.50"]
    assert not bill(line, miles=100)["complete"]
    with pytest.raises(Refused, match="miles: is required"):
        bill(line)


def test_extras_are_charged_by_the_count_and_one_time_charges_stand_apart():
    service = """
        type: service
        fees: [{extra: listing, amount: 3}, {extra: listing, billed: once, amount: 10}]
    """
    edition = catalog(DIME, service=service)
    answer = bill(edition, extras={"listing": 2})
    assert (answer["total"], answer["one_time"], total(edition)) == ("6.00", "20.00", "0.00")


def test_an_extra_for_other_customers_is_refused():
    service = "type: service\ncustomers: residential\nfees: [{extra: listing, amount: 3}]"
    with pytest.raises(Refused, match=r"extras\.listing"):
        bill(catalog(DIME, service=service), extras={"listing": 1})


def test_an_unpriced_fee_is_listed_only_when_it_applies():
    plan = catalog(DIME + "fees: [{label: Number, amount: unpriced, where: a list, per: number}]")
    assert bill(plan)["complete"]
    assert bill(plan, toll_free_numbers=1)["unpriced"] == [
        {"what": "Number", "where": "a list", "section": "1"}
    ]


def test_a_promotion_with_no_price_is_listed_once():
    own = "discounts: [{label: Coupon, amount: unpriced, where: a list}]"
    edition = catalog(
        DIME, bare="type: promotion\npriced: no", own=f"type: promotion\npriced: no\n{own}"
    )
    answer = bill(edition, promotions=["bare", "own"])
    assert sorted(one["what"] for one in answer["unpriced"]) == ["Coupon", "Example"]


def test_discounts_apply_one_after_another_in_their_steps():
    plan = DIME + (
        "discounts: [{label: Later, percent: 10, step: 2, applies_to: minutes toll_free},"
        " {percent: 25, applies_to: minutes}]"
    )
    assert total(plan, TEN_DOLLARS, call(6000, kind="toll_free")) == "14.25"


@pytest.mark.parametrize(("pooled", "due"), [("no", "0.18"), ("yes", "0.19")])
def test_discounts_round_apart_unless_pooled(pooled, due):
    rows = [
        f"{{kinds: {kind}, percent: 5, applies_to: minutes, pooled: {pooled}}}"
        for kind in ("outbound", "toll_free")
    ]
    assert (
        total(DIME + f"discounts: [{', '.join(rows)}]", call(60), call(60, kind="toll_free")) == due
    )


def test_a_discount_by_period_takes_a_call_where_it_starts():
    plan = DIME + (
        "periods: [{name: peak, hours: '08:00-17:00'}, {name: off_peak}]\n"
        "discounts: [{periods: peak, percent: 50, applies_to: minutes}]"
    )
    assert total(plan, call(600, "2026-03-10T16:59:00"), call(600, "2026-03-10T17:00:00")) == "1.50"


def test_a_selection_can_leave_charges_out():
    plan = DIME + (
        "fees: [{amount: 10, tag: plan}, {label: Other, amount: 10}]\n"
        "discounts: [{percent: 50, applies_to: 'monthly -plan; minutes -toll_free'}]"
    )
    assert total(plan, TEN_DOLLARS, call(6000, kind="toll_free")) == "30.00"


def test_a_credit_stops_at_zero_and_can_carry_forward():
    plan = catalog(
        DIME + "discounts: [{amount: 25, months: 1, applies_to: everything, carries: yes}]"
    )
    calls = Calls.of([datetime(2026, 3, 10)], [6000])
    runs = price_months(tariff_for(plan, "plan"), Account(), calls, 6)
    assert [(months, str(one.total)) for months, one in runs] == [
        (1, "0.00"),
        (1, "0.00"),
        (1, "5.00"),
        (3, "10.00"),
    ]


def test_a_credit_on_one_time_charges_leaves_the_month_alone():
    plan = DIME + "fees: [{amount: 30, billed: once}]\ndiscounts: [{amount: 15, applies_to: once}]"
    answer = bill(plan, TEN_DOLLARS)
    assert (answer["total"], answer["one_time"]) == ("10.00", "15.00")


def test_a_minimum_counts_its_charges_after_discounts_from_its_month():
    plan = catalog(
        DIME + "fees: [{amount: 5}]\ndiscounts: [{percent: 10, applies_to: minutes}]\n"
        "minimums: [{amount: 25, counts: minutes, months: 2+}]"
    )
    assert total(plan, TEN_DOLLARS) == "14.00"
    assert bill(plan, TEN_DOLLARS, month=2)["lines"][-1]["amount"] == "16.00"


@pytest.mark.parametrize(("way", "due"), [("full", "25.00"), ("none", "0.00")])
def test_a_minimum_in_a_part_month(way, due):
    plan = DIME + f"minimums: [{{amount: 25, counts: minutes, part_month: {way}}}]"
    assert total(plan, part_month={"days": 3, "of": 30}) == due


@pytest.mark.parametrize(("way", "due"), [("full", "7.00"), ("none", "10.00")])
def test_a_credit_in_a_part_month(way, due):
    plan = DIME + f"discounts: [{{amount: 3, applies_to: everything, part_month: {way}}}]"
    assert total(plan, TEN_DOLLARS, part_month={"days": 3, "of": 30}) == due
    assert total(plan, TEN_DOLLARS) == "7.00"


@pytest.mark.parametrize(
    ("ignores", "due"),
    [("nothing", "15.00"), ("usage_promotions", "13.00"), ("promotions", "8.00")],
)
def test_promotions_can_count_toward_a_minimum(ignores, due):
    plan = DIME + (
        f"fees: [{{amount: 5}}]\nminimums: [{{amount: 15, counts: everything, ignores: {ignores}}}]"
    )
    offer = """
        type: promotion
        allowances: [{kinds: outbound, minutes: 20}]
        discounts: [{percent: 100, applies_to: monthly}]
    """
    assert total(catalog(plan, offer=offer), TEN_DOLLARS, promotions=["offer"]) == due


def test_a_credit_can_follow_the_shortfall():
    plan = DIME + (
        "minimums: [{amount: 25, counts: minutes}]\n"
        "discounts: [{amount: 20, applies_to: everything, after_minimum: yes}]"
    )
    assert total(plan, TEN_DOLLARS) == "5.00"

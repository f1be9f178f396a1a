import pytest

from billing.rating import Refused
from tests.plans import bill, catalog

PLAN = """
options: [{name: term, values: 0 24}, {name: commitment, values: 100 500}]
rates: [{kinds: outbound, rate: 0.10}]
fees:
  - {amount: 40, prorate: each}
  - {label: Installation, amount: 70, billed: once, months: 1, waived: term=24}
discounts: [{percent: 25, applies_to: monthly}]
"""
CHOSEN = {"term": "24", "commitment": "100"}


def leaving(rule, served, **request):
    asked = {"options": CHOSEN, "month": 7, "leave_after": served} | request
    return bill(PLAN + f"terminations: [{{{rule}}}]", **asked)


@pytest.mark.parametrize(
    ("rule", "due"),
    [
        ("amount: 100", "100.00"),
        ("amount: 100, served: 7+", "0.00"),
        ("amount: 5, basis: amount, per: line", "180.00"),
        ("basis: commitment, percent: 35", "630.00"),
        ("basis: commitment, later_percent: 25", "900.00"),
        ("basis: commitment, most_months: 9", "900.00"),
        ("basis: charges, of: monthly", "540.00"),
        ("amount: 100, repay_waived: yes", "170.00"),
        ("amount: unpriced, where: a list", None),
    ],
)
def test_leaving_after_six_of_twenty_four_months(rule, due):
    answer = leaving(rule, 6, lines=2, part_month={"days": 1, "of": 30})
    assert (answer["termination"], answer["complete"]) == (due, due is not None)


def test_leaving_is_free_once_the_term_is_served_or_without_one():
    assert leaving("amount: 100", 24)["termination"] == "0.00"
    assert leaving("amount: 100", 1, options=CHOSEN | {"term": "0"})["termination"] == "0.00"


def test_a_waived_fee_is_not_charged():
    assert bill(PLAN, options=CHOSEN)["one_time"] == "0.00"
    assert bill(PLAN, options=CHOSEN | {"term": "0"})["one_time"] == "70.00"


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"term": "24"}, "options.commitment: is required; choose from 100, 500"),
        (CHOSEN | {"term": "36"}, "options.term: '36' is not offered"),
        (CHOSEN | {"speed": "1"}, "options.speed: Example has no such option"),
        ({"term": "0", "commitment": "500"}, r"options: That needs a term \(section 1\)"),
    ],
)
def test_impossible_options_are_refused_with_the_reason(options, reason):
    plan = PLAN + "restrictions: [{label: That needs a term., term: 0, commitment: 500+}]"
    with pytest.raises(Refused, match=reason):
        bill(plan, options=options)


@pytest.fixture(scope="module")
def offers():
    def offer(more):
        return f"type: promotion\ndiscounts: [{{percent: 10, applies_to: monthly}}]\n{more}"

    return catalog(
        PLAN + "restrictions: [{label: No percents, promotions: percent, unless: loyalty}]",
        banned=offer("classes: percent"),
        loyal=offer("classes: percent loyalty"),
        named=offer("classes: percent\nrestrictions: [{only: yes, plans: plan}]"),
        home=offer("customers: residential"),
        large=offer("restrictions: [{label: Needs two lines, only: yes, lines: 2+}]"),
        alone=offer("restrictions: [{label: Combines with nothing, promotions: any}]"),
    )


@pytest.mark.parametrize("promotion", ["loyal", "named", "alone"])
def test_an_eligible_promotion_applies(offers, promotion):
    assert bill(offers, options=CHOSEN, promotions=[promotion])["total"] == "27.00"


@pytest.mark.parametrize(
    ("promotions", "reason"),
    [
        (["banned"], "No percents"),
        (["home"], "for residential customers"),
        (["large"], "Needs two lines"),
        (["loyal", "alone"], "Combines with nothing"),
        (["loyal", "loyal"], "named twice"),
        (["plan"], "not promotion"),
        (["loyl"], "did you mean loyal"),
    ],
)
def test_an_ineligible_promotion_is_refused_with_the_reason(offers, promotions, reason):
    with pytest.raises(Refused, match=reason):
        bill(offers, options=CHOSEN, promotions=promotions)

import pytest

from billing.picker.detail import Detail
from tests.picker.asking import HOME, entry, results

pytestmark = pytest.mark.django_db

LIGHT, HEAVY = "state=WA&minutes=40", "state=WA&minutes=600"
UPSELL = "&promotion=wa-frontier/upsell"  # 30 free minutes in each of three months
TENTH = "&promotion=wa-frontier/acquisition-3-percent-10"  # 10% off, from $50.00 a month


def simple_rate(query):
    return entry(results(query).ranked, "simple-rate")


def offered(query):
    return {one.promotion.offering.id: one for one in Detail(simple_rate(query)).promotions}


def test_a_promotion_is_offered_with_both_prices_and_not_assumed():
    upsell = offered(LIGHT)["upsell"]
    assert upsell.prices == "$1.00 a month in months 1–3, then $4.00 a month in months 4–12"
    assert f"{upsell.saving}" == f"{results(LIGHT).promotion_saving}" == "9.00"
    assert upsell.url.endswith(UPSELL)
    assert f"{simple_rate(LIGHT).offer.cost}" == "48.00"


def test_an_applied_promotion_is_counted_marked_and_billed_month_by_month():
    applied = simple_rate(LIGHT + UPSELL)
    assert (f"{applied.offer.cost}", applied.tags) == ("39.00", ["With a promotion"])
    bills = [(bill.when, f"{bill.total}") for bill in Detail(applied).bills]
    assert bills == [("Months 1–3", "1.00"), ("Months 4–12", "4.00")]


def test_a_promotion_for_heavier_callers_is_neither_offered_nor_counted():
    assert "acquisition-3-percent-10" not in offered(LIGHT)
    assert f"{simple_rate(LIGHT + TENTH).offer.cost}" == "48.00"
    assert "not counted" in results("state=WA&minutes=1" + TENTH).claims[0].text


def test_a_plan_that_bans_a_promotion_keeps_its_price():
    assert f"{entry(results(HOME + UPSELL).ranked, 'plan-f').offer.cost}" == "264.00"


@pytest.mark.parametrize(("both", "cost"), [(TENTH + UPSELL, "648.00"), (UPSELL + TENTH, "711.00")])
def test_of_two_that_do_not_combine_the_first_is_kept(both, cost):
    assert f"{simple_rate(HEAVY + both).offer.cost}" == cost


def test_one_that_does_not_combine_says_why():
    assert "cannot be combined" in offered(HEAVY + TENTH)["upsell"].promotion.conflict

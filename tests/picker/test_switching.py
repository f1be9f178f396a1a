import pytest

from billing.picker.plan_search import calling_plans, search
from tariffs.editions import editions
from tests.pages import words
from tests.picker.asking import HOME, SHOP, ask

pytestmark = pytest.mark.django_db

# At home the winner is $22.00 a month, and for the shop $24.00.
CALL_PLAN = f"{SHOP}&current=wa-frontier/call-plan&option-term=36&option-commitment=150"
FLAT = f"{SHOP}&current=wa-frontier/flat-per-minute&option-term=36&served=10"


@pytest.fixture
def advice(client):
    return lambda query: client.get(f"/compare/switch/?{query}").context["advice"]


def test_the_filed_termination_charge_is_paid_back_from_the_lower_bills(advice):
    told = advice(f"{CALL_PLAN}&served=28")
    decision = told.decision
    assert decision.staying.exit_cents == 42000  # 35% of $150 for each of 8 months
    assert decision.saving == 12 * (15000 - 2400) - 42000
    assert decision.payback == 4  # $126.00 a month
    assert decision.saved_by_waiting == 42000 - 8 * 12600
    assert told.headline == "Change your options on Frontier Call Plan"
    assert "sometimes waive" in next(told.warnings)


def test_leaving_after_the_term_is_free(advice):
    decision = advice(f"{CALL_PLAN}&served=36").decision
    assert (decision.switch[0], decision.payback, decision.wait) == (0, 0, None)


def test_waiting_is_advised_when_the_charge_outweighs_the_months_left(advice):
    told = advice(f"{HOME}&pay=40&exit=200&left=6")
    assert told.headline == "Wait 6 months, then switch to Plan F Service"
    assert told.reasons == [
        "Moving to Plan F Service (300 minutes) now saves $16.00 over 12 months, "
        "after the cost of moving.",
        "The $200.00 that it costs up front is paid back in month 12.",
        "Waiting out the last 6 months of your term costs $92.00 less than leaving now.",
    ]


def test_a_payback_after_the_stay_means_staying(advice):
    told = advice(f"{HOME}&pay=25&exit=60")
    assert told.verdict == "stay"
    assert "paid back in month 20, later than you expect to stay" in told.reasons[1]


def test_someone_who_pays_less_is_told_to_stay(advice):
    told = advice(f"{HOME}&pay=$20")
    assert (told.verdict, told.decision.saving, told.decision.payback) == ("stay", -2400, None)


def test_someone_on_the_winner_is_told_so(advice):
    told = advice(f"{HOME}&current=wa-frontier/plan-f&option-block=300")
    assert told.headline == "Stay: you already have this plan"


def test_set_up_fees_are_counted_up_front(advice):
    decision = advice(f"{SHOP}&toll_free_numbers=1&pay=100&to=wa-frontier/business-cents").decision
    assert decision.switch[0] == decision.offer.one_time_cents > 0
    assert decision.switch[12] == decision.offer.cents


def test_an_unpriced_exit_is_never_taken_as_free(advice):
    told = advice(f"{FLAT}&pay=50")
    assert told.headline == "Ask what leaving costs before you switch"
    assert "saves at most $312.00" in told.reasons[0]
    assert "if the charge for leaving is over $676.00" in told.reasons[1]  # $26 for 26 months
    assert "not priced in the filing" in next(told.warnings)
    assert advice(f"{FLAT}&pay=50&exit=100").verdict == "switch"


def test_a_plan_with_an_unpriced_minimum_gives_no_verdict_that_it_could_overturn(advice):
    told = advice(f"{SHOP}&current=wa-frontier/flat-per-minute&option-term=0")
    assert told.verdict == "unknown"
    assert "Minimum monthly spend" in next(told.warnings)


def test_a_closed_plan_cannot_be_rejoined(advice):
    assert "you cannot rejoin" in list(advice(f"{HOME}&current=wa-frontier/e-values").warnings)[-1]


@pytest.mark.parametrize(
    ("query", "asked"),
    [
        (HOME, "Find your plan by name"),
        (f"{HOME}&current=wa-frontier/plan-f", "Choose your plan’s options"),
        (CALL_PLAN, "Enter the months you have had it"),
        (f"{HOME}&current=wa-frontier/nothing", "We have no such plan"),
        (f"{HOME}&pay=lots", "Enter dollars and cents"),
    ],
)
def test_the_page_asks_for_what_it_lacks(client, query, asked):
    assert asked in words(client.get(f"/compare/switch/?{query}"))


def test_each_of_the_208_plans_is_found_by_its_name():
    plans, question = calling_plans(editions()), ask(HOME)
    assert len(plans) == 208
    for plan in plans:
        assert plan in search(plans, f"{plan.offering.name} {plan.where}", question)[:12]


def test_a_plans_letter_is_not_taken_for_the_start_of_a_word():
    found = search(calling_plans(editions()), "plan f", ask(HOME))
    assert [plan.key for plan in found][:2] == ["wa-frontier/plan-f", "id-ziply/plan-f"]
    assert all("Plan F" in plan.offering.name for plan in found)

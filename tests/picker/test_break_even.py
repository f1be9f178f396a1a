import pytest
from hypothesis import given
from hypothesis import strategies as st

from billing.charts.cost_by_minutes import beyond, holds
from billing.comparison.crossing import crossing
from billing.comparison.sensitivity import sensitivity
from tests.picker.asking import HOME, PACKAGE, SHOP, ask


def named(offer):
    return offer.plan.id, *offer.options.values()


def test_plan_f_leads_from_where_ten_cents_reaches_its_fee_to_where_the_next_block_pays(db):
    question = ask(HOME)
    below, above = question.lead.break_evens
    # $22.00 is 220 minutes at $0.10. $22.00 + 112 x $0.08 is $30.96, just under $31.00.
    assert (below.minutes, named(below.rival)) == (220, ("simple-rate",))
    assert (above.minutes, named(above.rival)) == (412, ("plan-f", "500"))
    assert holds(question.lead, question.trials) == (
        "Plan F Service (300 minutes) stays the cheapest from 220 to 412 minutes a month"
    )
    assert beyond(question.lead) == (
        "Below 220 minutes, Residential Simple Rate Plan costs less. "
        "Above 412 minutes, the same plan with other options (500 minutes) costs less."
    )


def test_a_winner_that_is_never_overtaken_claims_only_what_was_tried(db):
    question = ask("state=WA&minutes=40")
    assert holds(question.lead, question.trials).endswith("from 0 to at least 100 minutes a month")


@pytest.mark.parametrize(
    "query", [SHOP, HOME + PACKAGE, "state=WA&customer=business&minutes=2500&lines=4"]
)
def test_a_ranking_at_a_break_even_agrees_to_the_minute(db, query):
    lead = ask(query).lead
    for edge, step in ((lead.below, -1), (lead.above, 1)):
        at, past = (ask(f"{query}&minutes={edge.minutes + n}").comparison for n in (0, step))
        assert lead.winner.billed(at.biller).cents == at.winner.cents
        assert lead.winner.billed(past.biller).cents > past.winner.cents


@pytest.mark.parametrize("query", [SHOP, "state=ID&customer=business&minutes=3000&closed=on"])
def test_skipping_hopeless_offers_never_skips_the_cheapest(db, query):
    trials = ask(query).trials
    for minutes in trials.grid[::2]:
        found = trials.cents(trials.cheapest(trials.offers, minutes), minutes)
        assert found == min(trials.cents(offer, minutes) for offer in trials.offers)


def test_half_to_double_finds_the_block_whose_worst_case_is_mildest(db):
    question = ask(HOME)
    tried = sensitivity(question.lead, question.trials)
    cents = {named(offer): costs for offer, costs in tried.cents.items()}
    assert list(tried.minutes.values()) == [150, 225, 300, 450, 600]
    assert cents["plan-f", "300"] == [26400, 26400, 26400, 40800, 55200]
    assert cents["plan-f", "500"] == [37200, 37200, 37200, 37200, 44400]
    assert cents["simple-rate",] == [18000, 27000, 36000, 54000, 72000]
    assert named(tried.safest) == ("plan-f", "500")


@given(st.integers(0, 10**6), st.integers(1, 10**6), st.integers(1, 3))
def test_a_crossing_is_found_on_curves_and_in_either_direction(last, beyond, power):
    def margin(x):
        return last**power - x**power

    assert crossing(margin, 0, last + beyond) == (last, last + 1)
    assert crossing(lambda x: -1 - margin(x), last + beyond, 0) == (last + 1, last)

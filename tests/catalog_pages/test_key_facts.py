import pytest

from tariffs.browser.facts import Point, key_facts
from tariffs.browser.shared import call_services
from tariffs.editions import edition
from tests.plans import catalog

HEADINGS = [
    "Fees",
    "Rates",
    "Increments",
    "Discounts",
    "Minimum",
    "Term",
    "Exit charge",
    "Requirements",
    "What is unpriced",
]


def facts_of(held, plan="plan"):
    return {
        fact.heading: "\n".join(f"{name}: {text}" for name, text in fact.points) or fact.otherwise
        for fact in key_facts(held.offerings[plan], held)
    }


def filed(address):
    name, plan = address.split("/")
    return facts_of(edition(name), plan)


@pytest.mark.parametrize(
    ("address", "heading", "said"),
    [
        ("wa-frontier/plan-g", "Rates", "$0.08 a minute"),
        ("wa-frontier/plan-f", "Fees", "$6.50 to $40.95 a month. Depends on block of minutes."),
        ("wa-frontier/plan-f", "What is unpriced", "Minimum monthly spend: The price is in"),
        ("wa-frontier/call-plan", "Rates", "$0.038 to $0.060 a minute"),
        ("wa-frontier/call-plan", "Fees", "No monthly fee is stated for the plan itself."),
        ("wa-frontier/call-plan", "Fees", "(Business Toll Free Service): $15.00 a month"),
        ("wa-frontier/call-plan", "Increments", "at least 18 seconds, then in steps of 6"),
        ("wa-frontier/call-plan", "Minimum", "$24 to $1,500, as you choose."),
        ("wa-frontier/call-plan", "Term", "Month to month, or 12 or 36 months."),
        ("wa-frontier/call-plan", "Exit charge", "35% of your monthly commitment"),
        ("wa-frontier/flat-rate-ld", "Exit charge", "only if you leave during a term"),
        ("wa-frontier/10k-flat-rate", "Minimum", "see Requirements"),
        ("wa-frontier/10k-flat-rate", "Requirements", "closed to new customers"),
        ("wa-frontier/solid-cents", "What is unpriced", "Calls to other regions of the state"),
        ("wa-frontier/winback-1-high", "Rates", "It sets no rates for calls."),
        ("wa-frontier/winback-1-high", "Minimum", "None stated."),
        ("id-frontier/business-toll-free", "What is unpriced", "number from other countries"),
        ("wa-mci/intelenet", "Term", "leaving can carry a charge"),
        ("wa-mci/tds-45", "Exit charge", "The filing prints none."),
        ("id-frontier/basic-long-distance", "What is unpriced", "to other states"),
        ("id-frontier/demonstration", "What is unpriced", "the filing prints no price"),
        ("id-frontier/residential-measured", "Rates", "410 miles. Depends on distance and time"),
        ("id-ziply/call-plan", "Increments", "commitment is from $150 to $1,500."),
        ("id-ziply/digital-state-unlimited", "Discounts", "of 12 months, in months 1 to 12 of"),
        ("id-ziply/ldmts", "Fees", "Toll-free number monthly fee (Business Toll Free Service)"),
    ],
)
def test_the_facts_say_what_the_filing_does(db, address, heading, said):
    facts = filed(address)
    assert list(facts) == HEADINGS
    assert said in facts[heading]


@pytest.mark.parametrize(
    ("address", "heading", "untrue"),
    [
        ("wv-frontier/business-block-of-time", "Fees", "Waived"),  # it has no term or commitment
        ("id-frontier/business-rate-plus", "Fees", "Negotiated rate"),
        ("wa-mci/easyanswer", "Fees", "withdrawn"),
        ("wa-mci/worldmark", "Rates", "time of day"),  # peak and off-peak are equal
        ("wa-frontier/business-cents", "Fees", "$15.00 a month"),  # its own $2.99 replaces it
        ("wa-frontier/plan-g", "Fees", "oll-free"),
        ("wa-frontier/national-private-line", "Fees", "oll-free"),
    ],
)
def test_the_facts_leave_out_what_does_not_apply(db, address, heading, untrue):
    assert untrue not in filed(address)[heading]


def test_a_rule_for_one_connection_is_not_told_of_both(db):
    lines = filed("wa-mci/performance-2000")["Increments"].splitlines()
    [outgoing] = [one for one in lines if "average" in one and "direct-dialed" in one]
    assert "A dedicated line" in outgoing


def test_a_discount_for_some_periods_keeps_them():
    held = catalog("""
        periods:
          - {name: day, hours: "08:00-17:00"}
          - {name: evening, hours: "17:00-23:00"}
          - {name: late}
        rates: [{kinds: outbound, rate: 0.10}]
        discounts:
          - {periods: evening, percent: 10, applies_to: minutes}
          - {periods: late, percent: 10, applies_to: minutes}
    """)
    assert "in the evening or late period" in facts_of(held)["Discounts"]


def test_a_long_list_with_gaps_is_not_told_as_a_range():
    held = catalog("""
        rates: [{kinds: outbound, rate: 0.10}]
        options: [{name: block, label: Block of minutes, values: 1 2 3 4 5 6 7 8}]
        fees: [{options: block=1 2 3 5 6 7, amount: 1.00}]
    """)
    assert "Not for every block of minutes" in facts_of(held)["Fees"]


def test_a_plan_names_only_the_services_that_reach_it(db):
    ziply = edition("id-ziply")

    def services(plan):
        return {one.id for one in call_services(ziply.offerings[plan], ziply)}

    everyone = {"directory-assistance", "operator-services", "payphone-surcharge"}
    assert services("plan-g") == everyone
    assert services("ldmts") == {*everyone, "business-toll-free"}
    assert services("returned-check") == set()


@pytest.mark.parametrize(
    ("text", "figure"),
    [
        ("$1,540.00 a month.", "$1,540.00"),
        ("0% to 8.5% off.", "0% to 8.5%"),
        ("Unpriced.", "Unpriced"),
        ("You pay at least $5.00.", ""),
    ],
)
def test_the_opening_figure_is_picked_out(text, figure):
    assert Point("Fee", text).parts == (figure, text.removeprefix(figure))

import pytest

from billing.picker.detail import Detail
from tests.pages import words
from tests.picker.asking import HOME, PACKAGE, SHOP, entry, results

pytestmark = pytest.mark.django_db


def with_figure(query, entries, plan, typed):
    blank = Detail(entry(getattr(results(query), entries), plan)).blanks[0]
    return f"{query}&{blank.name}={typed}"


@pytest.mark.parametrize(
    ("query", "plan", "chance"),
    [
        # The shop's winner costs its $24.00 minimum.
        (SHOP, "flat-per-minute", "Cheapest if its minimum monthly spend is under $24.00."),
        (
            SHOP + PACKAGE,
            "onevoice-nationwide",
            "Cheapest if its monthly fee is under $24.00, not counting the local package.",
        ),
        # Plan M wins at $5.00 + 300 x $0.05, and Plan O's fee is $12.95.
        (
            HOME + PACKAGE,
            "plan-o",
            "Cheapest if the local package adds under $7.05 a month to your local bill.",
        ),
        # 300 x $0.13 x 12 is $468.00, against $264.00.
        (HOME, "plan-l", "Even without that, it costs $204.00 more than the cheapest plan."),
    ],
)
def test_a_plan_says_how_large_its_missing_price_can_be(query, plan, chance):
    assert entry(results(query).incomplete, plan).chance == chance


@pytest.mark.parametrize(("typed", "place"), [("23.99", 1), ("$24.01", 2)])
def test_a_typed_minimum_ranks_the_plan_on_either_side_of_its_headroom(typed, place):
    shown = results(with_figure(SHOP, "incomplete", "flat-per-minute", typed))
    ranked = entry(shown.ranked, "flat-per-minute")
    assert (ranked.place, ranked.tags) == (place, ["With your figure"])
    assert f"{ranked.offer.monthly}" == typed.lstrip("$")


def test_a_figure_holds_only_for_the_options_that_it_was_given_for():
    shown = results(with_figure(SHOP, "incomplete", "flat-per-minute", "30"))
    assert entry(shown.ranked, "flat-per-minute").offer.options == {"term": "12"}
    assert entry(shown.incomplete, "flat-per-minute").offer.options == {"term": "0"}


def test_a_winner_that_needs_a_package_says_what_the_package_may_cost():
    winner = results(HOME + PACKAGE).winner
    assert (winner.name, winner.tags) == ("Plan M Service", ["Local package extra"])
    assert "adds under $2.00 a month" in winner.package_note  # Plan F is $22.00, Plan M $20.00


def test_a_packages_price_is_on_the_bill_and_can_change_the_winner():
    shown = results(with_figure(HOME + PACKAGE, "ranked", "plan-m", "2.50"))
    (bill,) = Detail(entry(shown.ranked, "plan-m")).bills
    assert shown.winner.name == "Plan F Service"
    assert f"{bill.total}" == "22.50"
    assert sum(line.amount for line in bill.lines) == bill.total


def test_one_price_settles_a_plan_whose_package_covers_some_calls():
    assert len(Detail(entry(results(HOME + PACKAGE).incomplete, "plan-o")).blanks) == 1
    winner = results(with_figure(HOME + PACKAGE, "incomplete", "plan-o", "7.04")).winner
    assert (winner.offer.plan.id, f"{winner.offer.monthly}") == ("plan-o", "19.99")


def test_a_figure_can_be_taken_back():
    (claim,) = results(with_figure(SHOP, "incomplete", "flat-per-minute", "10")).claims
    assert claim.text.endswith("Minimum monthly spend: $10.00 a month.")
    assert claim.remove == f"/?{SHOP}"


@pytest.mark.parametrize("typed", ["-1", "NaN", "1e9", "7,40", "100001"])
def test_a_bad_figure_is_left_out_and_named(client, typed):
    page = words(client.get("/?" + with_figure(SHOP, "incomplete", "flat-per-minute", typed)))
    assert f"Your figure “{typed}” was left out" in page
    assert "With your figure" not in page

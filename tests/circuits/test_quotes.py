import json
from decimal import Decimal
from pathlib import Path

import plotly.graph_objects as go
import pytest

from billing.circuits.chart import distance_chart
from billing.circuits.offers import Circuit, Wanted, circuits, offers
from billing.circuits.quotes import quotes
from billing.circuits.speeds import DS1, speed_of
from tariffs.editions import editions
from tests.plans import catalog

BILLS = Path(__file__).parent.parent / "data" / "bills"


def wanted(**changes):
    return Wanted(**{"speed": DS1, "term": 12, "miles": 100, "served": 6, **changes})


def quoted(held, **changes):
    return quotes(offers(held, wanted(**changes)).available, wanted(**changes))


def line(fees, name="Line", more=""):
    edition = catalog(
        f"{{name: '{name}', type: circuit, options: [{{name: speed, values: ds1}}], "
        f"fees: [{fees}], {more}}}"
    )
    return Circuit(edition, edition.offerings["plan"])


@pytest.fixture
def washington(db):
    return circuits(editions(state="WA"))


@pytest.mark.parametrize(
    ("name", "key"),
    [
        (None, "voice"),
        ("ds0", "64k"),
        ("56k", "64k"),
        ("112k", "128k"),
        ("448k", "448k"),
        ("9.6k", "9.6k"),
        ("t1", "ds1"),
        ("1.544m", "ds1"),
        ("45m", "ds3"),
        ("oc3", "oc3"),
    ],
)
def test_carriers_names_for_a_speed_come_to_one(name, key):
    assert speed_of(name).key == key


def test_quotes_agree_with_every_worked_bill_for_a_line_without_extras(db):
    held = {(one.catalog.id, one.plan.id): one for one in circuits(editions())}
    bills = [json.loads(text) for path in BILLS.iterdir() for text in path.read_text().splitlines()]
    checked = 0
    for bill in bills:
        asked, expect = bill["request"], bill["expect"]
        circuit = held.get((asked["catalog"], asked["plan"]))
        if not circuit or "miles" not in asked or "extras" in asked:
            continue
        options = asked.get("options", {})
        [quote] = quoted(
            [circuit],
            speed=speed_of(options.get("speed")),
            term=int(options.get("term", 0)),
            commitment=int(options.get("commitment", 0)),
            miles=asked["miles"],
            served=asked.get("leave_after", 0),
        )
        got = {
            "total": str(quote.monthly.amount),
            "one_time": str(quote.installation.amount),
            "termination": None if quote.termination.unpriced else str(quote.termination.amount),
            "complete": not quote.unpriced,
        }
        assert {name: got[name] for name in expect} == expect, bill["id"]
        checked += 1
    assert checked >= 36


def test_the_lowest_monthly_charge_comes_first_with_the_cost_of_the_term(washington):
    found = quoted(washington)
    # (216 + 100 x 2.66 + 2 x 75) less 10%; (820 + 100 x 11) less 17%, plus 2 x (22 + 62).
    assert [(one.circuit.catalog.short_name, str(one.monthly.amount)) for one in found] == [
        ("Frontier", "568.80"),
        ("MCI", "1761.60"),
    ]
    assert found[0].overall.amount == 12 * Decimal("568.80") + 1440


def test_a_line_takes_its_longest_term_within_the_one_asked_for(washington):
    assert [one.term for one in quoted(washington, term=60)] == [36, 60]


def test_a_line_that_needs_more_says_what(washington):
    found = offers(washington, wanted(term=0)).needing_more
    assert {one.circuit.plan.id: (one.term, one.commitment) for one in found} == {
        "national-private-line": (12, 0),
        "tds-1-5-npp": (12, 5000),
    }


def test_speeds_that_cost_the_same_share_a_quote(washington):
    found = {one.circuit.plan.id: one for one in quoted(washington, speed=speed_of("64k"))}
    assert found["dds"].choices == "56 kbps or 64 kbps, month to month"


def test_a_distance_outside_the_bands_never_wins(washington):
    first, *others = quoted(washington, speed=speed_of("64k"), miles=0)
    assert others[0].monthly.amount < first.monthly.amount
    assert [one.ranked for one in (first, *others)] == [True, False, False]


def test_a_line_with_no_price_has_no_zeros_and_no_term(washington):
    last = quoted(washington, speed=speed_of("ds3"))[-1]
    costs = (last.monthly, last.installation, last.termination, last.overall)
    assert all(cost.unknown for cost in costs)
    assert last.choices == "44.736 Mbps (T-3)"


def test_a_price_that_changes_during_the_term_is_summed_month_by_month():
    offer = "discounts: [{percent: 50, months: 1-2, applies_to: monthly}]"
    [quote] = quoted([line("{per_mile: 1.00}", more=offer)])
    assert (quote.monthly.amount, quote.overall.amount, quote.varies) == (50, 1100, True)


def test_the_chart_shows_both_sides_of_each_band_edge(washington):
    chart = distance_chart(quoted(washington), 100)
    frontier = {row[0]: row[1] for row in chart.rows}
    assert [frontier[miles] for miles in ("50", "51", "100", "101")] == [
        "$427.05",
        "$451.49",
        "$568.80",
        "$501.55",
    ]
    assert "lower bound" in chart.caption
    trace = go.Figure(chart.figure).data[0]
    assert dict(zip(trace.x, trace.y, strict=True))[100] == "568.80"


def test_the_charts_title_names_the_mile_at_which_the_lead_changes():
    held = [line("{amount: 10, per_mile: 2}", "Near"), line("{amount: 47.50, per_mile: 1}", "Far")]
    title = distance_chart(quoted(held), 100).title
    assert title == "Example Near has the lowest filed price up to 37 miles"


def test_the_chart_leaves_a_gap_beyond_the_last_band():
    chart = distance_chart(quoted([line("{miles: 1-150, per_mile: 1}")]), 100)
    assert (dict(chart.rows)["150"], dict(chart.rows)["151"]) == ("$150.00", "unpriced")


def test_a_name_is_not_markup_in_the_chart():
    chart = distance_chart(quoted([line("{per_mile: 1}", "<b>x</b>")]), 100)
    assert "<b>" not in chart.figure["data"][0]["name"]

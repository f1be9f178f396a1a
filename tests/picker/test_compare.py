"""`compare`, by the API and the command."""

import io
import json
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command

from tariffs.editions import editions

pytestmark = pytest.mark.django_db

SIXTY = [{"start": "2026-03-10T10:00:00", "seconds": 300, "count": 60}]
HOME = {"state": "WA", "customer": "residential", "calls": SIXTY}
SHOP = HOME | {"customer": "business"}


@pytest.fixture
def compare(client):
    def post(request, status=200, **more):
        response = client.post("/api/v1/compare", request | more, "application/json")
        assert response.status_code == status, response.text
        return response.json()

    return post


def plan(listed, name):
    return next(one for one in listed if one["plan"] == name)


def test_plan_f_wins_sixty_weekday_calls_of_five_minutes(compare):
    first, second, *_ = compare(HOME)["ranked"]
    assert (first["plan"], first["options"], first["cost"]) == (
        "plan-f",
        {"block": "300"},
        "264.00",
    )
    assert (second["plan"], second["cost"]) == ("simple-rate", "360.00")  # 300 x $0.10 x 12


def test_a_profile_of_the_same_minutes_costs_the_same(compare):
    answer = compare({"state": "WA", "customer": "residential", "profile": {"minutes": 300}})
    assert [one["cost"] for one in answer["ranked"][:2]] == ["264.00", "360.00"]


@pytest.mark.parametrize("state", ["WA", "ID", "WV"])
def test_every_calling_plan_is_accounted_for_and_costs_rise(compare, state):
    answer = compare(SHOP, state=state, closed=True)
    ranked, incomplete, excluded = (
        [(one["catalog"], one["plan"]) for one in answer[name]]
        for name in ("ranked", "incomplete", "excluded")
    )
    filed = [(e.catalog.id, p.id) for e in editions(state=state) for p in e.of_type("calling")]
    assert sorted([*{*ranked, *incomplete}, *excluded]) == sorted(filed)
    assert len(set(ranked)) == len(ranked)
    costs = [Decimal(one["cost"]) for one in answer["ranked"]]
    assert costs == sorted(costs)


def test_a_cost_is_the_sum_of_the_months_quotes(compare, client):
    request = {"calls": SIXTY, "lines": 2, "toll_free_numbers": 1}
    for one in compare(SHOP | request, state="ID", months=3)["ranked"]:
        asked = request | {name: one[name] for name in ("catalog", "plan", "options")}
        bills = [
            client.post("/api/v1/quote", asked | {"month": month}, "application/json").json()
            for month in (1, 2, 3)
        ]
        amounts = [bills[0]["one_time"], *(bill["total"] for bill in bills)]
        assert sum(map(Decimal, amounts)) == Decimal(one["cost"]), one["plan"]


def test_a_minimum_that_starts_with_the_second_bill_is_counted_from_then(compare):
    # $4.99 a month; $12.00 of calls in the first, then the $25.00 minimum for eleven.
    assert plan(compare(SHOP)["ranked"], "business-cents")["cost"] == "346.88"


def test_no_term_is_longer_than_the_stay(compare):
    busy = SHOP | {"calls": [SIXTY[0] | {"count": 600}]}
    best = (plan(compare(busy, months=n)["ranked"], "call-plan") for n in (11, 12, 36))
    assert [one["options"]["term"] for one in best] == ["0", "12", "36"]


def test_a_plan_is_in_both_lists_when_an_unpriced_option_might_be_cheaper(compare):
    answer = compare(HOME, calls=[SIXTY[0] | {"count": 6}])
    assert plan(answer["ranked"], "plan-f")["cost"] == "264.00"
    small = plan(answer["incomplete"], "plan-f")
    assert (small["options"], small["cost"]) == ({"block": "30"}, "78.00")
    assert [one["what"] for one in small["unpriced"]] == ["Minimum monthly spend"]


def test_calls_that_a_local_package_covers_leave_a_plan_at_least(compare):
    near = HOME | {"calls": [SIXTY[0] | {"scope": "intralata"}], "qualifies": ["local_package"]}
    unlimited = plan(compare(near)["incomplete"], "plan-o")
    assert unlimited["cost"] == "155.40"  # 12 x $12.95
    answer = compare(near, figures={unlimited["unpriced"][0]["figure"]: "5"})
    assert (answer["ranked"][0]["plan"], answer["ranked"][0]["cost"]) == ("plan-o", "215.40")


@pytest.mark.parametrize(
    ("request_", "name", "reason"),
    [
        (HOME, "plan-m", "Requires: A qualifying local package"),
        (HOME, "call-plan", "For business customers only"),
        (HOME, "anytime-saver", "Closed to new customers"),
        (SHOP | {"state": "ID"}, "business-toll-free", "only for calls to your toll-free number"),
        (SHOP | {"state": "ID"}, "small-business-advantage", "Needs a 24-month term"),
        (SHOP | {"state": "ID", "carrier": "frontier"}, "call-plan", "Not a frontier plan"),
    ],
)
def test_an_excluded_plan_has_its_reason(compare, request_, name, reason):
    reasons = [one["reason"] for one in compare(request_)["excluded"] if one["plan"] == name]
    assert any(reason in one for one in reasons), reasons


def test_no_plan_for_incoming_or_card_calls_alone_is_priced_for_someone_who_dials_out(compare):
    answer = compare(SHOP, closed=True)
    narrow = [one for one in answer["excluded"] if "no rate for direct-dialed" in one["reason"]]
    assert any("calling-card" in one["reason"] for one in narrow)
    assert any("toll-free" in one["reason"] for one in narrow)


def test_west_virginia_ranks_nothing_for_a_home(compare):
    answer = compare(HOME, state="WV")
    assert answer["ranked"] == answer["incomplete"] == []
    assert {one["reason"] for one in answer["excluded"]} == {"For business customers only"}


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"state": "OR"}, "state"),
        ({"calls": None}, "calls"),
        ({"profile": {"minutes": 5}}, "profile"),
        ({"calls": None, "profile": {"minutes": -1}}, "profile.minutes"),
        ({"calls": None, "profile": {"minutes": "NaN"}}, "profile.minutes"),
        ({"calls": None, "profile": {"minutes": 50, "day": 90, "weekend": 20}}, "profile.weekend"),
        ({"months": 0}, "months"),
        ({"months": 10**9}, "months"),
        ({"qualifies": ["royalty"]}, "qualifies"),
        ({"carrier": "Ziply Fiber"}, "carrier"),
        ({"promotions": ["wa-frontier/plan-f"]}, "promotions"),
        ({"figures": {"abc": "-1"}}, "figures.abc"),
        ({"on": "1999-01-01"}, "on"),
    ],
)
def test_a_bad_request_names_its_field(compare, change, field):
    assert compare(HOME | change, 400)["error"].startswith(f"{field}: ")


def test_the_command_answers_each_line_as_the_api_does(compare, tmp_path):
    file, out = tmp_path / "requests.jsonl", io.StringIO()
    file.write_text(f"{json.dumps(HOME | {'months': 0})}\n{json.dumps(HOME)}\n")
    with pytest.raises(CommandError, match="1 of 2"):
        call_command("compare", str(file), stdout=out)
    refused, answered = map(json.loads, out.getvalue().splitlines())
    assert refused["error"].startswith("months: ")
    assert answered == compare(HOME)

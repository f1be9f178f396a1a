import io
import json

import pytest
from django.core.management import CommandError, call_command

from tariffs.editions import edition
from tariffs.schema.rows import Fee
from tests.plans import call

REQUEST = {"catalog": "wa-frontier", "plan": "plan-f", "options": {"block": "300"}}


def post(client, request):
    return client.post("/api/v1/quote", request, content_type="application/json")


def test_the_command_and_the_route_give_the_same_answer(db, client, tmp_path):
    request = REQUEST | {"calls": [call(300.0, count=61)]}
    (tmp_path / "in").write_text(json.dumps(request), encoding="utf-8-sig")
    call_command("quote", tmp_path / "in", stdout=(out := io.StringIO()))
    answer = post(client, request).json()
    assert answer == json.loads(out.getvalue())
    assert answer["revision"] == {"name": "Original", "effective": "2019-06-16"}
    assert answer["lines"][0]["amount"] == "22.00"


def test_a_bad_line_is_answered_in_its_place_and_fails_the_command(db, tmp_path):
    (tmp_path / "in").write_text(f"{{oops\n\n{json.dumps(REQUEST)}\n")
    with pytest.raises(CommandError, match="1 of 2"):
        call_command("quote", tmp_path / "in", stdout=(out := io.StringIO()))
    bad, good = map(json.loads, out.getvalue().splitlines())
    assert (bad["error"][:21], good["total"]) == ("request: Invalid JSON", "22.00")


@pytest.mark.parametrize(
    ("change", "error"),
    [
        ({"catalog": "or-frontier"}, "catalog: there is no catalog"),
        ({"plan": "plan-ff"}, "plan: wa-frontier has no 'plan-ff' in effect; did you mean plan-f?"),
        ({"on": "2001-01-01"}, "on: the rates of wa-frontier are known only from 2019-06-16"),
        ({"on": 20260101}, "on: should be ISO 8601"),
        ({"month": 0}, "month: should be greater than or equal to 1"),
        ({"lines": True}, "lines: should be a valid integer"),
        ({"line": 2}, "line: there is no such field"),
        ({"part_month": {"days": 31, "of": 30}}, "part_month: 31 days do not fit"),
        ({"miles": float("nan")}, "miles: should be a finite number"),
        ({"calls": [call(-1)]}, "calls[0].seconds: should be greater"),
        ({"calls": [call(10**30)]}, "calls[0].seconds: should be less"),
        ({"calls": [call(1, "2026-03-10T10:00:00Z")]}, "calls[0].start: should be the wall clock"),
        ({"calls": [call(1, "2026-03-10")]}, "calls[0].start: needs a time of day"),
        ({"calls": [call(1), call(1, kind="fax")]}, "calls[1].kind: 'fax' is not one of"),
        ({"calls": [call(1, count=10**7)] * 11}, "calls: a month holds from 0 to 100,000,000"),
    ],
)
def test_a_bad_request_names_its_field(db, client, change, error):
    response = post(client, REQUEST | change)
    assert (response.status_code, response.json()["error"][: len(error)]) == (400, error)


def test_a_quote_takes_one_query_once_the_catalog_is_read(db, client, django_assert_num_queries):
    post(client, REQUEST)
    with django_assert_num_queries(1):
        assert post(client, REQUEST).status_code == 200


@pytest.mark.parametrize("catalog", ["wa-frontier", "wv-frontier"])
@pytest.mark.parametrize(
    "plan", ["national-private-line", "national-frame-relay", "dedicated-access"]
)
def test_a_local_loop_has_an_unknown_installation_charge_too(db, catalog, plan):
    fees = edition(catalog).offerings[plan].rows_of(Fee)
    assert {row.billed for row in fees if row.tag == "loop" and row.unpriced} == {"monthly", "once"}

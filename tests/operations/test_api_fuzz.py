"""Whatever the API is sent, it answers as its OpenAPI document says, and never with a 500."""

import json
from copy import deepcopy
from functools import reduce
from operator import getitem

import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

CHECKS = [not_a_server_error, status_code_conformance, response_schema_conformance]
CALL = {"start": "2026-03-10T14:30:00", "seconds": 300, "miles": 10, "line": 1, "count": 2}
SHARED = {"lines": 1, "toll_free_numbers": 0}
GOOD = {
    "quote": {
        **SHARED,
        "catalog": "wa-frontier",
        "plan": "plan-g",
        "month": 1,
        "miles": 10,
        "leave_after": 1,
        "part_month": {"days": 10, "of": 31},
        "calls": [CALL],
    },
    "compare": {
        **SHARED,
        "state": "WV",
        "customer": "business",
        "months": 12,
        "profile": {"minutes": 300, "calls": 60, "day": 50, "miles": 10, "directory_calls": 1},
    },
}
BAD = ["NaN", "Infinity", "-1", "1e400", "9" * 30, '"ten"', '"\\u0000"', "true", "[1]", "{}"]


@pytest.mark.parametrize("mode", GenerationMode)
@pytest.mark.parametrize("route", GOOD)
def test_schemathesis_finds_no_server_error(site, client, route, mode):
    schema = schemathesis.openapi.from_dict(client.get("/api/v1/openapi.json").json())
    statuses = set()

    @settings(max_examples=30, suppress_health_check=list(HealthCheck))
    @given(schema[f"/api/v1/{route}"]["POST"].as_strategy(mode))
    def check(case):
        statuses.add(case.call_and_validate(base_url=site, checks=CHECKS).status_code)
        if mode is GenerationMode.POSITIVE:
            # Invented names stop at the door, so try again with real ones.
            case.body = _with_real_names(route, case.body)
            statuses.add(case.call_and_validate(base_url=site, checks=CHECKS).status_code)

    check()
    assert (200 if mode is GenerationMode.POSITIVE else 400) in statuses


def _with_real_names(route, body):
    invented = {"options", "extras", "promotions", "qualifies", "carrier", "on"}
    kept = {name: value for name, value in body.items() if name not in invented}
    if route == "quote":
        return kept | {"catalog": "wa-frontier", "plan": "plan-g"}
    return kept | {"calls": None, "profile": kept.get("profile") or {"minutes": 300}}


def _leaves(value, path=()):
    if not isinstance(value, dict | list):
        return [path]
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return [leaf for key, one in items for leaf in _leaves(one, (*path, key))]


def _named(path):
    return "".join(f"[{step}]" if step == 0 else f".{step}" for step in path).lstrip(".")


@pytest.mark.parametrize("route", GOOD)
def test_the_requests_that_are_spoiled_below_are_good(db, client, route):
    assert client.post(f"/api/v1/{route}", GOOD[route], "application/json").status_code == 200


@pytest.mark.parametrize(
    ("route", "path"),
    [pytest.param(r, p, id=f"{r}-{_named(p)}") for r in GOOD for p in _leaves(GOOD[r])],
)
def test_a_bad_value_gets_a_400_that_names_its_field(db, client, route, path):
    request = deepcopy(GOOD[route])
    reduce(getitem, path[:-1], request)[path[-1]] = "BAD"
    for bad in BAD:
        body = json.dumps(request).replace('"BAD"', bad)
        response = client.post(f"/api/v1/{route}", body, "application/json")
        assert response.status_code == 400, bad
        assert response.json()["error"].startswith(f"{_named(path)}: "), bad


@pytest.mark.parametrize(
    "body",
    [b"", b"[]", b"null", b"{", b"\xff\xfe\xfd", b"[" * 100_000, b"9" * 5000],
    ids=["empty", "list", "null", "cut", "bytes", "deep", "long"],
)
@pytest.mark.parametrize("route", GOOD)
def test_a_body_that_is_no_request_gets_a_400(db, client, route, body):
    response = client.generic("POST", f"/api/v1/{route}", body, "application/json")
    assert response.status_code == 400
    assert response.json()["error"]

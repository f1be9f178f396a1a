import json

import pytest

from tollbook.sizes import MB


@pytest.mark.parametrize(
    ("path", "megabytes"),
    [("/", 1), ("/calls/", 200), ("/admin/login/", 1), ("/admin/", 64), ("/api/v1/quote", 32)],
)
def test_a_request_past_its_limit_is_refused_unread(client, path, megabytes):
    # The test client's body raises if more is read than it holds.
    response = client.post(path, {"a": "b"}, CONTENT_LENGTH=str((megabytes + 1) * MB))
    assert response.status_code == 413
    assert f"here is {megabytes} MB" in response.text
    assert (response["Content-Type"] == "application/json") == path.startswith("/api/")


def quote(client, calls):
    call = {
        "start": "2026-03-10T14:30:00",
        "seconds": 60,
        "kind": "outbound",
        "scope": "interlata",
        "miles": 100,
        "line": 1,
        "payphone": False,
        "operator_dialed": False,
        "count": 1,
    }
    listed = ",\n".join([json.dumps(call, indent=6)] * calls)
    request = f'{{"catalog": "wa-frontier", "plan": "plan-g", "calls": [{listed}]}}'
    return client.post("/api/v1/quote", request, "application/json")


def test_a_quote_has_room_for_100_000_calls(db, client):
    assert quote(client, 100_000).json()["total"] == "8007.95"


def test_one_call_more_is_refused_by_name(db, client):
    assert quote(client, 100_001).json()["error"].startswith("calls: ")


def test_a_form_can_have_thousands_of_fields(db, client):
    assert client.post("/admin/login/", {f"f{n}": "1" for n in range(5000)}).status_code == 200

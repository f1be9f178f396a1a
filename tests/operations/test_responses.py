"""What holds for every answer, failures included."""

import pytest
from django.db import OperationalError, connection


@pytest.mark.parametrize("path", ["/catalogs/", "/admin/login/", "/api/v1/docs", "/no-such-page/"])
def test_only_the_sites_own_scripts_may_run(db, client, path):
    policy = client.get(path)["Content-Security-Policy"].split("; ")
    assert {"default-src 'self'", "script-src 'self'", "frame-ancestors 'none'"} <= set(policy)


def test_a_route_that_the_api_lacks_is_refused_in_json(client):
    response = client.post("/api/v1/quotes")
    assert response.status_code == 404
    assert "/api/v1/docs" in response.json()["error"]


def test_a_failure_tells_nothing_of_its_cause_in_json_or_on_a_page(db, client, two_offering_quote):
    def fail(*query):
        raise OperationalError("password authentication failed")

    client.raise_request_exception = False
    with connection.execute_wrapper(fail):
        answer = client.post("/api/v1/quote", two_offering_quote, "application/json")
        page = client.get("/catalogs/")
    assert (answer.status_code, page.status_code) == (500, 500)
    assert answer.json() == {"error": "request: the server failed and has logged why; try again"}
    assert "<h1>" in page.text
    assert "password" not in page.text

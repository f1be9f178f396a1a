from itertools import count

import pytest
from django.http import HttpResponse

from tollbook import rate_limit
from tollbook.rate_limit import Allowance, RateLimit
from tollbook.sizes import MB


@pytest.fixture
def clock(monkeypatch, settings):
    settings.RATE_LIMIT = True
    now = [0.0]
    monkeypatch.setattr(rate_limit, "monotonic", lambda: now[0])
    return now


@pytest.fixture
def allowed(clock, rf):
    """How many of 5,000 requests in a row get through, with no database to ask."""
    limited = RateLimit(lambda request: HttpResponse())

    def how_many(path, method="GET", **meta):
        request = rf.generic(method, path, **meta)
        return next((n for n in range(5000) if limited(request).status_code == 429), 5000)

    return how_many


@pytest.mark.parametrize(
    ("method", "path", "burst"),
    [
        ("POST", "/api/v1/quote", 3000),
        ("GET", "/", 2000),
        ("GET", "/compare/what-if/", 2000),
        ("GET", "/circuits/", 2000),
        ("GET", "/catalogs/wa-mci/tariff.pdf", 700),
        ("POST", "/calls/", 300),
        ("POST", "/admin/login/", 60),
        ("POST", "/admin/tariffs/filing/add/", 5000),
    ],
)
def test_each_kind_of_work_has_its_burst(allowed, method, path, burst):
    assert allowed(path, method) == burst


def test_the_allowance_comes_back_with_time_up_to_the_burst(allowed, clock):
    allowed("/")
    clock[0] += 60
    assert allowed("/") == 300
    clock[0] += 86_400
    assert allowed("/") == 2000


def test_costly_work_runs_out_sooner_on_any_public_route(allowed, clock, monkeypatch):
    monkeypatch.setattr(rate_limit, "thread_time", count(step=70).__next__)
    assert allowed("/calls/some-upload/") == 9  # 630 seconds: the last one runs into debt
    assert allowed("/api/v1/quote") == 0
    assert allowed("/compare/switch/", REMOTE_ADDR="192.0.2.2") == 9
    clock[0] += 59
    assert allowed("/") == 0
    clock[0] += 1
    assert allowed("/") == 1


def test_a_large_request_counts_as_many(allowed):
    assert allowed("/api/v1/quote", "POST", CONTENT_LENGTH=str(20 * MB)) == 14


def test_one_client_or_kind_of_work_does_not_use_up_another(allowed):
    allowed("/", REMOTE_ADDR="192.0.2.1")
    assert allowed("/", REMOTE_ADDR="::ffff:192.0.2.1") == 0
    assert allowed("/", REMOTE_ADDR="192.0.2.2") == 2000
    assert allowed("/api/v1/quote", REMOTE_ADDR="192.0.2.1") == 3000


def test_an_ipv6_network_is_one_client(allowed):
    allowed("/", REMOTE_ADDR="2001:db8::1")
    assert allowed("/", REMOTE_ADDR="2001:db8::2") == 0
    assert allowed("/", REMOTE_ADDR="2001:db8:0:1::1") == 2000


@pytest.fixture
def ask(clock, client, monkeypatch):
    monkeypatch.setattr(rate_limit, "API", Allowance(burst=1, a_minute=6))
    return lambda hops: client.get("/api/v1/docs", headers={"x-forwarded-for": hops})


def test_the_refusal_says_when_to_come_back(ask):
    ask("")
    response = ask("")
    assert (response.status_code, response["Retry-After"]) == (429, "10")
    assert response.json()["error"].endswith("try again in 10 seconds")


@pytest.mark.parametrize(
    ("proxies", "first", "second", "status"),
    [
        (0, "192.0.2.1", "192.0.2.2", 429),
        (1, "192.0.2.1", "192.0.2.2", 200),
        (1, "192.0.2.8, 192.0.2.1", "192.0.2.9, 192.0.2.1", 429),
        (1, "192.0.2.1:4000", "192.0.2.2:4000", 200),
        (1, "[2001:db8::1]:4000", "2001:db8::1", 429),
        (1, "unknown", "", 429),
        (2, "192.0.2.1, 192.0.2.9", "192.0.2.2, 192.0.2.9", 200),
    ],
)
def test_only_the_proxies_word_tells_clients_apart(ask, settings, proxies, first, second, status):
    settings.PROXIES = proxies
    assert (ask(first).status_code, ask(second).status_code) == (200, status)

import logging
import re
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from billing.models import Piece, Upload
from billing.uploads import expiry, storage, urls
from tests.records.files import sample, uploaded

pytestmark = pytest.mark.django_db
PAGES = [
    route.removeprefix("<uuid:key>/")
    for route in (str(one.pattern) for one in urls.urlpatterns)
    if route.startswith("<uuid:key>")
]


@pytest.fixture
def address(client):
    return uploaded(client, sample("plain.csv"), name="206-555-0193.csv")


def test_a_second_session_cannot_reach_the_first_ones_upload(client, address, admin_client):
    other = Client()
    uploaded(other, sample("twilio.csv"))
    for stranger in (other, Client(), admin_client):
        for page in PAGES:
            answers = {ask(address + page).status_code for ask in (stranger.get, stranger.post)}
            assert answers - {405} == {404}, page
        assert address not in stranger.get("/calls/").text
    assert client.get(address).status_code == 200


def test_the_cookie_ends_with_the_browser_and_is_not_what_is_stored(client, address):
    cookie = client.cookies["calls"]
    assert (cookie["httponly"], cookie["max-age"], cookie["path"]) == (True, "", "/calls/")
    assert cookie.value != Upload.objects.get().owner
    assert "no-store" in client.get(address)["Cache-Control"]


def test_deleting_erases_everything_at_once(client, address):
    assert client.get(f"{address}delete/").status_code == 405
    assert "have been erased" in client.post(f"{address}delete/", follow=True).text
    assert (Upload.objects.count(), Piece.objects.count()) == (0, 0)
    assert client.get(address).status_code == 404


def test_an_upload_expires_within_a_day_at_anyones_next_visit(client, address):
    swept = Upload.objects.get().expires + timedelta(seconds=expiry.SWEEP_SECONDS)
    assert swept < timezone.now() + timedelta(days=1)
    Upload.objects.update(expires=timezone.now())
    Client().get("/calls/")
    assert (Piece.objects.count(), client.get(address).status_code) == (0, 404)


def test_an_idle_server_erases_it_too(address, monkeypatch):
    def stop(seconds):
        raise InterruptedError

    monkeypatch.setattr(expiry.time, "sleep", stop)
    monkeypatch.setattr(expiry.connection, "close", lambda: None)
    Upload.objects.update(expires=timezone.now())
    with pytest.raises(InterruptedError):
        expiry._sweep_forever()
    assert not Piece.objects.exists()


def test_progress_is_shown_to_its_owner_alone(client, address, monkeypatch):
    seen, read = [], storage.read

    def watched(data, answers, progress):
        def report(percent):
            progress(percent)
            seen.extend(one.get("/calls/progress/").json()["percent"] for one in (client, Client()))

        return read(data, answers, report)

    monkeypatch.setattr(storage, "read", watched)
    uploaded(client, sample("plain.csv"))
    assert seen == [98, None]
    assert client.get("/calls/progress/").json() == {"percent": None}


def test_no_phone_number_is_logged_or_put_in_an_address(client, address, caplog):
    caplog.set_level(logging.DEBUG)
    pages = ("", "columns/", "service/", "compare/", "audit/?plan=wa-frontier/plan-g")
    markup = "".join(client.get(address + page).text for page in pages)
    addresses = re.findall(r'(?:href|action|hx-get|hx-post)="(/(?!static)[^"]*)"', markup)
    assert "555-0193" in markup
    assert not re.search(r"555\D?01", " ".join([*addresses, caplog.text]).replace(address, ""))

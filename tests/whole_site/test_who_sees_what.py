"""Every route, as a visitor, an editor and an approver."""

from dataclasses import replace

import pytest
from django.test import Client

from billing.models import Upload
from tariffs.editions import edition
from tariffs.filings import drafts
from tariffs.models import Event, Filing
from tests.filings.acting import day, draft, edit
from tests.whole_site.walking import Seen, addresses, upload_as

DRAFTED = ("Hush-hush", "0.0731")
UPLOADED = ("private-calls", "3045550987", "555-0987")
CALLS = "start,number,seconds\n2026-03-02 10:00:00,3045550987,300\n2026-03-02 noon,3045550987,x\n"


@pytest.fixture
def filing(catalog):
    revision = draft(catalog, rate="0.0731", title="Hush-hush filing")
    edit(revision, lambda plan: replace(plan, name="Hush-hush name"))
    new = replace(edition("example").offerings["flat"], id="new", name="Hush-hush plan")
    drafts.add_plan(revision.filing, new, "editor")
    return revision.filing


@pytest.fixture
def owner(catalog):
    client = Client()
    client.upload = upload_as(client, "private-calls.csv", CALLS)
    return client


def showing(client, places, secrets):
    seen = {address: Seen(client.get(address)) for address in places}
    assert [address for address, one in seen.items() if one.status >= 500] == []
    return [address for address, one in seen.items() if any(s in one.text for s in secrets)]


@pytest.mark.parametrize("plan", ["flat", "new"])
def test_a_visitor_sees_no_draft_and_no_upload(client, filing, owner, plan):
    later = str(day(filing.catalog, 400))
    places = addresses(filing, owner.upload, plan, on=later, closed="on")
    assert showing(client, places, DRAFTED + UPLOADED) == []


def test_the_api_prices_no_draft(client, filing):
    def quote(plan):
        calls = [{"start": "2026-03-10T10:00:00", "seconds": 6000}]
        asked = {"catalog": "example", "plan": plan, "on": "2099-01-01", "calls": calls}
        return client.post("/api/v1/quote", asked, "application/json")

    assert quote("flat").json()["total"] == "12.00"
    assert quote("new").status_code == 400


@pytest.mark.parametrize("role", ["editor", "approver"])
def test_staff_see_a_draft_only_on_staff_pages_and_never_an_upload(request, filing, owner, role):
    client, places = request.getfixturevalue(role), list(addresses(filing, owner.upload))
    assert showing(client, places, UPLOADED) == []
    shown = {address.partition("?")[0] for address in showing(client, places, DRAFTED)}
    public = {address for address in shown if not address.startswith("/admin/")}
    assert public == {f"/catalogs/filings/{filing.pk}/package.pdf"}
    assert f"/admin/tariffs/filing/{filing.pk}/change/" in shown


def test_an_upload_is_shown_to_its_owner(filing, owner):
    places = [one for one in addresses(filing, owner.upload) if one.startswith("/calls/")]
    assert len(showing(owner, places, UPLOADED)) >= 5


def test_a_visitor_changes_nothing_and_every_staff_page_asks_for_a_login(client, filing, owner):
    before = Event.objects.count()
    for address in addresses(filing, owner.upload):
        answers = Seen(client.get(address)), Seen(client.post(address, {"post": "yes"}))
        assert all(one.status < 500 for one in answers), address
        if address.startswith("/admin/") and address not in ("/admin/login/", "/admin/logout/"):
            assert all(one.goes_to.startswith("/admin/login/") for one in answers), address
    assert Filing.objects.get(pk=filing.pk).is_draft
    assert (Event.objects.count(), Upload.objects.count()) == (before, 1)

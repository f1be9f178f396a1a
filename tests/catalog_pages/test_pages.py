import re

import pytest
from django.urls import resolve
from django.utils.html import escape

from tariffs.browser.spans import STAND_IN
from tariffs.editions import edition
from tariffs.schema.rows import Note
from tests.pages import links, words

pytestmark = pytest.mark.django_db
CATALOGS = ("id-frontier", "id-ziply", "wa-frontier", "wa-mci", "wv-frontier")


@pytest.mark.one_database
@pytest.mark.parametrize("catalog", CATALOGS)
def test_every_offering_has_a_page_with_its_facts_and_notes(client, catalog):
    for one in edition(catalog).offerings.values():
        response = client.get(f"/catalogs/{catalog}/{one.id}/")
        assert response.status_code == 200, one.id
        page = response.text
        assert ("Key facts" in page) == (one.type != "rules")
        assert ("No price in the filing" in page) == (not one.priced)
        assert [note.label for note in one.rows_of(Note) if escape(note.text) not in page] == []
        assert not re.search(rf"{STAND_IN // 1000:,}|NaN|Infinity", page), one.id


@pytest.mark.parametrize("catalog", CATALOGS)
def test_every_catalog_shows_its_general_rules(client, catalog):
    page = client.get(f"/catalogs/{catalog}/").text
    for note in edition(catalog).offerings["general"].rows_of(Note):
        assert escape(note.text) in page


@pytest.mark.parametrize(
    ("catalog", "said"),
    [
        ("wv-frontier", "(D)A rate went down"),
        ("wv-frontier", "Earliest pageEffective July 1, 2010"),
        ("wv-frontier", "Latest pageEffective November 18, 2022"),
        ("wv-frontier", "midnight, New York time"),
        ("wv-frontier", "209 pages"),
        ("wa-frontier", "(R)A rate went down"),
        ("wa-mci", "This catalog prints no symbols"),
        ("wa-mci", "Its page numbers and revisions are unknown"),
    ],
)
def test_a_catalog_shows_its_own_legend_dates_and_check_sheet(client, catalog, said):
    assert said in words(client.get(f"/catalogs/{catalog}/"))


def test_a_letter_with_two_meanings_is_listed_once(client):
    assert client.get("/catalogs/wv-frontier/").text.count("(C)") == 1


def test_what_the_scan_lost_is_called_unknown(client):
    known, lost = (
        words(client.get(f"/catalogs/{address}/"))
        for address in ("wv-frontier/national-private-line", "id-frontier/point-to-point")
    )
    assert "issued June 30, 2010; effective July 1, 2010; page number 178." in known
    assert "number and dates are unknown" in lost


@pytest.mark.parametrize("address", ["/catalogs/id-ziply/", "/catalogs/id-ziply/plan-g/"])
def test_links_lead_somewhere_and_keep_the_date(client, address):
    body = client.get(address, {"on": "2024-05-01"})
    body.content = body.content.split(b"<main")[1].split(b"</main>")[0]
    for link in links(body):
        if not link.startswith("#") and link != address:
            assert "on=2024-05-01" in link
            assert resolve(link.split("?")[0])


@pytest.mark.parametrize("address", ["/catalogs/wa-frontier/", "/catalogs/wa-frontier/plan-g/"])
def test_a_date_that_cannot_be_used_is_explained(client, address):
    early, wrong = client.get(address, {"on": "2019-06-15"}), client.get(address, {"on": "soon"})
    assert (early.status_code, wrong.status_code) == (404, 400)
    assert "known only from June 16, 2019" in words(early)
    assert "“Rates as of” is not a date that we can use" in words(wrong)


@pytest.mark.parametrize("address", ["nowhere/", "nowhere/plan-g/", "wv-frontier/plan-g/"])
def test_an_unknown_address_is_not_found(client, address):
    assert client.get(f"/catalogs/{address}").status_code == 404

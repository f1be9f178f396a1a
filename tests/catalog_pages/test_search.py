import pytest

from tests.pages import links, words

pytestmark = pytest.mark.django_db


@pytest.fixture
def found(client):
    def search(**query):
        entries = client.get("/catalogs/", query).context["page"].paginator.object_list
        return [f"{one.catalog.id}/{one.offering.id}" for one in entries]

    return search


@pytest.mark.parametrize(
    ("query", "count"),
    [
        ({}, 332),
        ({"state": "ID"}, 94),
        ({"carrier": "MCI"}, 84),
        ({"state": "WA", "carrier": "Frontier"}, 108),
        ({"state": "WV", "customer": "business"}, 46),
        ({"state": "WV", "customer": "residential"}, 0),
        ({"carrier": "MCI", "status": "open"}, 0),
        ({"carrier": "MCI", "status": "closed"}, 84),
        ({"type": "circuit"}, 18),
        ({"type": "rules"}, 5),
        ({"on": "2017-01-01"}, 84),
    ],
)
def test_filters_narrow_the_list(found, query, count):
    assert len(found(**query)) == count


def test_a_name_comes_before_a_mention(found):
    assert found(q="PLAN g")[:2] == ["id-ziply/plan-g", "wa-frontier/plan-g"]


def test_sections_word_beginnings_and_rules_are_found(found):
    assert found(q="3.18.2")[0] == "id-frontier/point-to-point"
    assert "wv-frontier/national-frame-relay" in found(q="fram rel west virginia")
    assert "wv-frontier/general" in found(q="deposits")


@pytest.mark.parametrize("text", ["zzzz", "%", ".*", "<b>zzzz</b>"])
def test_no_match_says_so_and_the_words_stay_text(client, text):
    response = client.get("/catalogs/", {"q": text})
    assert "Nothing matches" in words(response)
    assert "<b>" not in response.text


def test_paging_keeps_the_filters_and_reaches_every_offering(client):
    seen, query = [], "?state=WV"
    while query:
        found = links(client.get(f"/catalogs/{query}"))
        seen += [one for one in found if one.count("/") == 4]
        query = "page" not in query and next(o for o in found if "page=2" in o).split("#")[0]
    assert len(set(seen)) == len(seen) == 46


@pytest.mark.parametrize("page", ["0", "-1", "x", "9" * 30])
def test_an_impossible_page_number_shows_a_real_page(client, page):
    assert len(client.get("/catalogs/", {"page": page}).context["page"]) > 0


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ({"state": "TX"}, "State"),
        ({"carrier": "Acme"}, "Carrier"),
        ({"q": "x" * 201}, "Search"),
        ({"q": "a\0b"}, "Search"),
        ({"on": "0001-01-01"}, "Rates as of"),
    ],
)
def test_bad_input_is_refused_by_name(client, query, field):
    response = client.get("/catalogs/", query)
    assert response.status_code == 400
    assert f"Please check what you entered. {field}:" in words(response)


def test_htmx_gets_the_results_alone_unless_it_is_restoring_history(client):
    part = client.get("/catalogs/", headers={"HX-Request": "true"})
    whole = client.get(
        "/catalogs/", headers={"HX-Request": "true", "HX-History-Restore-Request": "true"}
    )
    assert ("<form" in part.text, "<form" in whole.text) == (False, True)
    assert "HX-Request" in part["Vary"]


def test_a_search_takes_one_query(client, django_assert_num_queries):
    client.get("/catalogs/")
    with django_assert_num_queries(1):
        client.get("/catalogs/", {"q": "toll free"})

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from billing.circuits.offers import circuits
from tariffs.editions import edition, editions
from tariffs.filings.record import file_offerings
from tariffs.models import Catalog
from tariffs.schema.rows import Discount
from tests.pages import links, words

pytestmark = pytest.mark.django_db
ENDS = {"v1": 4997, "h1": 1406, "v2": 5986, "h2": 3426}


def test_it_opens_with_an_answer_for_each_carrier(client):
    text = words(client.get("/circuits/"))
    assert "100 miles in Washington: at least $568.80 a month with Frontier" in text
    assert "Installationat least $1,440.00" in text
    assert "Termination after 6 months$3,412.80" in text
    assert "Monthlyat least $1,761.60" in text
    assert "Termination after 6 monthsUnpriced" in text
    assert "These lines are closed to new customers" in text


def test_coordinates_give_the_distance(client):
    text = words(client.get("/circuits/", {"state": "ID", **ENDS}))
    # (1700 + 712 x 6.00) less 34%, plus 2 x (85 + 275).
    assert "712 miles in Idaho: at least $4,661.52 a month with Frontier" in text
    assert "No private line is filed in Idaho by Ziply Fiber." in text


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ({"miles": "50.01"}, "51 miles in Washington"),
        ({"miles": "1e-999999"}, "1 mile in Washington"),
        ({"miles": 20000, "served": 1200}, "20,000 miles in Washington"),
        ({"v1": 0, "h1": 0, "v2": 99999, "h2": 99999}, "44,721 miles in Washington"),
        ({"by": "miles", "miles": 7, "v1": "x"}, "7 miles in Washington"),
        ({"by": "coordinates", "miles": "x", **ENDS}, "712 miles in Washington"),
        ({"miles": 0}, "Not ranked: the filing has no rate for this distance."),
        ({"state": "ID", "miles": 0}, "No filing prices this line at 0 miles"),
        ({"state": "ID", "speed": "T3"}, "No carrier in Idaho files this speed"),
        ({"state": "WV", "term": 0}, "need a longer term or a commitment"),
        ({"term": 60}, "The 60-month sum assumes the same price after its term ends."),
        ({"on": "2001-01-01"}, "We hold no private line rates for Washington on January 1, 2001"),
    ],
)
def test_it_says_what_came_of_the_request(client, query, said):
    response = client.get("/circuits/", query)
    assert response.status_code == 200
    assert said in words(response)


@pytest.mark.parametrize(
    ("query", "field"),
    [
        *(({"miles": bad}, "Airline miles") for bad in ("NaN", "inf", "-1", "1e99", "far", "")),
        *(({**ENDS, "h2": bad}, "Site 2 H") for bad in ("-1", "1.5", "100000", "\0")),
        ({"served": "-1"}, "Months before you leave"),
        ({"state": "TX"}, "State"),
        ({"speed": "warp"}, "Speed"),
        ({"term": "13"}, "Term"),
        ({"commitment": "1"}, "Monthly commitment"),
        ({"on": "2026-02-30"}, "Rates as of"),
    ],
)
def test_bad_input_is_refused_by_name(client, query, field):
    response = client.get("/circuits/", query)
    assert response.status_code == 400
    assert f"Please check what you entered. {field}:" in words(response)


def test_coordinates_still_to_be_typed_are_asked_for_calmly(client):
    query = {"by": "coordinates", "v1": 4997}
    text = words(client.get("/circuits/", query, headers={"HX-Request": "true"}))
    assert text.startswith("Enter V and H for both sites")


def test_the_link_to_sign_for_more_quotes_that_line(client):
    [link] = [one for one in links(client.get("/circuits/")) if "commitment=5000" in one]
    found = client.get(f"/circuits/{link}").context["quotes"]
    assert "tds-1-5-npp" in [one.circuit.plan.id for one in found]


def test_each_lines_own_page_links_to_a_quote_that_includes_it(client):
    for circuit in circuits(editions()):
        page = client.get(f"/catalogs/{circuit.catalog.id}/{circuit.plan.id}/")
        found = [one for one in links(page) if one.startswith("/circuits/?")]
        assert bool(found) == (circuit.comparable and circuit.plan.priced)
        for link in found:
            assert circuit in [one.circuit for one in client.get(link).context["quotes"]]


def test_a_filed_change_applies_from_its_date(client):
    plan = edition("id-frontier").offerings["point-to-point"]
    rows = [replace(r, percent=Decimal(50)) if isinstance(r, Discount) else r for r in plan.rows]
    idaho = Catalog.objects.get(slug="id-frontier")
    file_offerings(idaho, [replace(plan, rows=tuple(rows))], date(2100, 3, 1), "Half off")
    before, after = (
        client.get("/circuits/", {"state": "ID", "on": on}) for on in ("2100-02-28", "2100-03-01")
    )
    assert "at least $2,205.00 a month" in words(before)
    assert "at least $1,845.00 a month" in words(after)
    assert "/catalogs/id-frontier/point-to-point/?on=2100-03-01" in links(after)


def test_a_quote_takes_one_query(client, django_assert_num_queries):
    client.get("/circuits/")
    with django_assert_num_queries(1):
        client.get("/circuits/", {"speed": "64k", "commitment": 5000})

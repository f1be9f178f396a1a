import csv
import gzip
import io
import re
from dataclasses import replace
from decimal import Decimal

import plotly.graph_objects as go
import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from billing.picker import views
from tariffs.editions import editions
from tariffs.schema.offering import Edition
from tests.pages import links, words
from tests.picker.asking import HOME, PACKAGE, SHOP, results

pytestmark = pytest.mark.django_db

HTMX = {"HX-Request": "true"}
STEPS = ("switch/", "what-if/", "side-by-side/", "print/", "ranking.csv", "plan/")


def test_the_address_restores_the_answer_with_its_reasons_and_limits(client):
    page = words(client.get(f"/?{HOME}"))
    for said in (
        "Plan F Service Frontier · 300 minutes $22.00 a month $264.00 over 12 months",
        "Its $22.00 monthly fee covers all of your minutes.",
        "$96.00 less than the next best, Residential Simple Rate Plan.",
        "at least $468.00",
        "Minimum monthly spend: left to the interstate rates, terms and conditions.",
        "60 calls a month",
        "before taxes, as filed: Frontier, effective June 16, 2019; MCI, effective August 8, 2016",
    ):
        assert said in page


def test_the_reason_counts_a_discount():
    shown = results("state=WA&customer=business&minutes=2500")
    calls, discount = shown.winner.offer.first_bill.lines
    assert abs(calls.amount / 4 + discount.amount) < Decimal("0.01")
    assert f"at about 5.2¢ a minute, less ${-discount.amount} a month in discounts." in shown.why


def test_htmx_gets_the_answer_alone_and_a_tidy_address(client):
    response = client.get("/?state=wa&minutes=1,200&calls=&lines=", headers=HTMX)
    assert "<html" not in response.text
    assert response["HX-Push-Url"] == "/?state=WA&customer=residential&minutes=1200"
    assert "HX-Request" in response["Vary"]


def test_a_typical_profile_fills_in_the_form_and_keeps_the_rest(client):
    response = client.get("/?state=ID&minutes=5&calls=1&months=24&typical=office")
    assert response.url == "/?state=ID&months=24&customer=business&minutes=2500&lines=4#results"


@pytest.mark.parametrize("minutes", ["", "300"])
def test_west_virginia_offers_business_plans_to_a_home(client, minutes):
    response = client.get(f"/?state=WV&customer=residential&minutes={minutes}")
    assert "West Virginia has no residential plans" in words(response)
    assert any(one.endswith("customer=business") for one in links(response))


def test_a_requirement_that_keeps_plans_out_is_one_click_away():
    package = results(HOME).unlocks[0]
    before, after = (len(results(one).comparison.offers) for one in (HOME, HOME + PACKAGE))
    assert (package.url, package.plans) == (f"/?{HOME}{PACKAGE}", after - before)


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        *(("minutes", one) for one in ("-1", "NaN", "1e99", "2.5", "lots", "9" * 5000, "\0")),
        *(("state", "OR"), ("months", "0"), ("lines", "10001"), ("calls", "0"), ("day", "101")),
        *(("on", "1999-01-01"), ("on", "soon"), ("carrier", "Ziply Fiber"), ("qualifies", "x")),
    ],
    ids=lambda value: ascii(value[:12]),
)
def test_a_bad_field_gets_a_message_beside_it_and_keeps_the_rest(client, field, typed):
    response = client.get("/", {"minutes": "300", "miles": "42", field: typed})
    assert response.status_code == 400
    assert re.search(rf'id="id_{field}_message"><ul class="errorlist', response.text)
    assert 'value="42"' in response.text
    assert 'id="winner"' not in response.text


@pytest.mark.parametrize("step", STEPS)
def test_a_later_step_without_good_answers_returns_to_the_form(client, step):
    assert client.get(f"/compare/{step}?state=ID&minutes=x").url.startswith("/?state=ID")


def test_a_plan_opens_to_its_bill_its_other_options_and_its_page(client):
    response = client.get(f"/compare/plan/?{HOME}&plan=wa-frontier/plan-f:500", headers=HTMX)
    assert re.search(r"Monthly fee ?3\.6\.6\.B ?\$31\.00", words(response))
    assert re.search(r"30 minutes ?at least \$466\.80", words(response))  # $6.50 + 270 x $0.12
    assert "/catalogs/wa-frontier/plan-f/" in links(response)
    assert client.get(f"/compare/plan/?{HOME}&plan=wa-frontier/plan-m").status_code == 404


def test_what_if_points_out_the_mildest_worst_case(client):
    assert (
        "worst case belongs to the same plan with other options (500 minutes). From half to "
        "double your minutes it never costs more than $444.00, against $552.00."
    ) in words(client.get(f"/compare/what-if/?{HOME}"))


def test_side_by_side_marks_only_the_rows_that_differ(client):
    picks = "&pick=wa-frontier/plan-f&pick=wa-frontier/simple-rate"
    sections = client.get(f"/compare/side-by-side/?{HOME}{picks}").context["facts"]
    facts = {fact.label: fact for _, rows in sections for fact in rows}
    assert facts["Total"].cells == ["$264.00", "$360.00"]
    assert facts["Included minutes"].cells == ["300", "None"]
    assert facts["Price a minute"].cells == ["$0.08", "$0.10"]
    assert (facts["Total"].differs, facts["Term"].differs) == (True, False)


@pytest.mark.parametrize("plans", ["f", "fgpdb"])
def test_side_by_side_takes_two_to_four(client, plans):
    picks = "".join(f"&pick=wa-frontier/plan-{letter}" for letter in plans)
    assert f"You have {len(plans)}." in words(client.get(f"/compare/side-by-side/?{HOME}{picks}"))


def download(client, query):
    text = client.get(f"/compare/ranking.csv?{query}").content.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def test_the_csv_holds_every_plan_and_what_they_were_priced_on(client):
    rows = download(client, HOME)
    first = [rows[0][name] for name in ("Rank", "Plan", "Total cost", "Monthly fees")]
    assert first == ["1", "Plan F Service", "264.00", "264.00"]
    assert {row["Status"] for row in rows} == {"Fully priced", "At least", "Left out", "Basis"}
    assert any("300 minutes a month" in row["Notes"] for row in rows)


def test_real_dates_replace_the_months_and_part_months_get_no_average():
    shown = replace(results(HOME), period="March 1 to 20, 2026", partial=True)
    assert shown.why.startswith("Over March 1 to 20, 2026 it costs $96.00 less")


def test_a_plans_name_stays_text_in_pages_charts_and_csv(client, monkeypatch):
    name = "=1+1 <b>%{x}</b></script>"
    renamed = [
        Edition.of(one.catalog, [replace(plan, name=name) for plan in one.offerings.values()])
        for one in editions(state="WA")
    ]
    monkeypatch.setattr("billing.picker.forms.editions_for", lambda *_: renamed)
    for path in ("/", *(f"/compare/{step}" for step in STEPS[:4])):
        text = client.get(f"{path}?{HOME}&pay=40").text
        assert "=1+1 &lt;b&gt;" in text
        assert "<b>%" not in text
        assert "\\u003Cb\\u003E%" not in text
    assert download(client, HOME)[0]["Plan"] == f"'{name}"


def test_every_chart_is_a_valid_plotly_figure_beside_its_table(client):
    ranking = client.get(f"/?{SHOP}").context
    switching = client.get(f"/compare/switch/?{HOME}&pay=40&exit=200&left=6").context
    for chart in (ranking["results"].chart, ranking["minutes_chart"], switching["chart"]):
        layout = go.Figure(chart.figure).layout
        assert layout.xaxis.title.text
        assert layout.yaxis.title.text
        assert {len(row) for row in chart.rows} == {len(chart.headings)}


def test_a_discounted_plans_bar_ends_at_its_cost():
    shown = results("state=WA&customer=business&minutes=2500")
    *charges, discounts = shown.chart.figure["data"]
    kept = sum(Decimal(bar["x"][0]) for bar in charges) - Decimal(discounts["x"][0])
    assert kept == Decimal(discounts["base"][0]) == shown.winner.offer.cost


def test_the_minutes_chart_marks_the_customer_and_the_break_evens(client):
    rows = client.get(f"/?{HOME}").context["minutes_chart"].rows
    assert [row[:2] for row in rows if "(" in row[0]] == [
        ["220 (break-even)", "$264.00"],
        ["300 (you)", "$264.00"],
        ["412 (break-even)", "$371.52"],
    ]


def test_an_update_takes_two_queries_however_many_plans_it_prices(client):
    editions()
    for query in ("state=WV&customer=business&minutes=71", f"{SHOP}&closed=on"):
        with CaptureQueriesContext(connection) as queries:
            assert "Fully priced plans" in client.get(f"/?{query}", headers=HTMX).text
        assert len(queries) == 2


def test_the_first_page_with_results_and_the_chart_library_is_under_500_kb(client):
    page = client.get(f"/?{SHOP}").content
    assets = set(re.findall(r'"(/static/[^"]+)"', page.decode()))
    assert any("plotly" in one for one in assets)
    sent = [client.get(one, headers={"Accept-Encoding": "gzip"}).content for one in assets]
    assert len(gzip.compress(page)) + sum(map(len, sent)) < 500_000


def test_how_it_works_dates_every_filing(client):
    page = words(client.get("/how-it-works/"))
    assert "What it leaves out" in page
    assert all(f"{one.effective.day}, {one.effective.year}" in page for one in editions())


def test_a_missing_page_offers_a_way_on(client):
    response = client.get("/no-such-page/")
    assert response.status_code == 404
    assert "There is no such page" in words(response)


def test_a_request_for_another_site_gets_the_400_page(client):
    response = client.get("/", headers={"Host": "elsewhere.invalid"})
    assert response.status_code == 400
    assert "We could not read that request" in words(response)


def test_staff_without_a_permission_get_the_403_page(client, django_user_model):
    staff = django_user_model.objects.create_user("clerk", is_staff=True)
    client.force_login(staff, "django.contrib.auth.backends.ModelBackend")
    response = client.get("/admin/auth/user/")
    assert response.status_code == 403
    assert "That page is not open to you" in words(response)


def test_a_form_without_its_token_is_explained():
    response = Client(enforce_csrf_checks=True).post("/admin/login/")
    assert response.status_code == 403
    assert "That form has expired" in words(response)


def test_a_fault_gets_the_500_page_and_none_of_its_details(monkeypatch):
    monkeypatch.setattr(views, "editions", lambda: 1 / 0)
    response = Client(raise_request_exception=False).get("/how-it-works/")
    assert response.status_code == 500
    assert "Something went wrong on our side" in words(response)
    assert "division" not in response.text

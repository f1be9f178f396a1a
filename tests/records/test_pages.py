from dataclasses import replace
from datetime import date
from decimal import Decimal

import plotly.graph_objects as go
import pytest

from billing.api.compare import CompareRequest, compare
from billing.uploads import views
from tariffs.editions import edition
from tariffs.filings.record import file_offerings
from tariffs.models import Catalog
from tariffs.schema.rows import Rate
from tests.pages import words
from tests.records.files import (
    EXPECTED,
    HEAD,
    SEATTLE,
    WHEN,
    csv_rows,
    sample,
    send,
    text,
    uploaded,
)

pytestmark = pytest.mark.django_db
PLAN_G = {"plan": "wa-frontier/plan-g"}
BILLED = text(
    f"{HEAD},charge",
    f"2026-03-02 10:00:00,{SEATTLE},600,0.80",
    f"2026-03-20 10:00:00,{SEATTLE},61,0.24",
    "2026-03-25 10:00:00,2125550100,60,0.25",
    f"2026-03-30 10:00:00,{SEATTLE},0,0.08",
)


def test_the_first_page_states_the_limits(client):
    assert "Up to 1,000,000 rows or 200 MB" in words(client.get("/calls/"))


def test_the_review_says_what_was_read_assumed_skipped_and_left_out(client):
    address = uploaded(client, sample("asterisk-utc.csv"))
    page = words(client.get(address))
    assert "36 long-distance calls within Washington" in page
    assert "leaves out 12 calls to other states and countries: 50 minutes, or 20%" in page
    assert "read as UTC, as the calls’ ids show" in page
    assert "Lengths are read as seconds" in page
    assert ("Not answered", 3, "18, 34 and 54", False) in client.get(address).context[
        "review"
    ].skipped
    assert len(csv_rows(client.get(f"{address}skipped.csv"))) == 60 - len(EXPECTED)


def test_idaho_is_asked_its_zone_with_any_other_question(client):
    address = uploaded(
        client, text("start,to,length", "2026-03-10T17:00Z,2085550100,5"), state="ID"
    )
    asked = client.get(f"{address}compare/", follow=True)
    assert list(asked.context["form"].fields) == ["zone", "unit"]
    assert client.post(f"{address}reading/", {"unit": "minutes"}).status_code == 400
    answers = {"zone": "America/Boise", "unit": "minutes"}
    page = words(client.post(f"{address}reading/", answers, follow=True))
    assert "11:00:00 a.m." in page
    assert "5 minutes in all" in page


def test_an_assumed_zone_can_be_changed(client):
    address = uploaded(client, text(HEAD, f"{WHEN},{SEATTLE},60"))
    answers = {"zone": "America/Los_Angeles", "file_zone": "UTC"}
    assert "3:00:00 a.m." in words(client.post(f"{address}reading/", answers, follow=True))


def test_a_wrong_mapping_is_refused_and_loses_nothing(client):
    address = uploaded(client, sample("plain.csv"))
    for columns, message in [
        ({"date": 2, "number": 1, "length": 0}, "nothing in column 3 can be read as a date"),
        ({"date": 0, "number": 0, "length": 2}, "That column is already"),
        ({"date": 9, "length": 2}, "Choose one of these"),
        ({"date": 0}, "each call’s length"),
    ]:
        refused = client.post(f"{address}columns/", columns)
        assert (refused.status_code, message in words(refused)) == (400, True)
    assert "36 long-distance calls" in words(client.get(address))


def test_a_file_with_no_headings_or_numbers_can_be_mapped(client):
    address = uploaded(client, text(f"{WHEN},0:02:00", "2026-03-11 10:00:00,0:01:01"))
    assert client.get(address, follow=True).context["form"].initial == {"date": 0, "length": 1}
    page = words(client.post(f"{address}columns/", {"date": 0, "length": 1}, follow=True))
    assert "2 long-distance calls" in page
    assert "each call is taken to stay in the state" in page


def test_the_ranking_is_the_apis_on_the_same_calls(client):
    response = client.get(uploaded(client, sample("plain.csv")) + "compare/", {"months": 1})
    kinds = {"in-state": "outbound", "directory": "directory"}
    calls = [{"start": t, "seconds": s, "kind": kinds[to]} for t, s, to in EXPECTED if to in kinds]
    asked = compare(CompareRequest(state="WA", customer="residential", calls=calls, months=1))
    shown = [(one.plan.id, one.cost) for one in response.context["results"].comparison.ranked]
    assert shown == [(one.plan, Decimal(one.cost)) for one in asked.ranked]


def test_the_sample_is_compared_month_by_month_with_its_partial_month_labelled(client):
    form = {"sample": "1", "state": "WA", "customer": "residential"}
    address = client.post("/calls/", form)["Location"]
    response = client.get(f"{address}compare/")
    months, heat = response.context["by_month"], response.context["heat_map"]
    assert ["partial: 12 of" in row[0] for row in months.rows] == [False, False, True]
    assert [len(go.Figure(chart.figure).data) for chart in (months, heat)] == [4, 1]
    assert " a month" not in words(response).partition("Fully priced plans")[0]
    winner = response.context["results"].winner
    assert "(partial: 12 of" in words(client.get(winner.url))
    assert csv_rows(client.get(f"{address}compare.csv"))[0]["Total cost"] == str(winner.offer.cost)


def test_a_state_with_no_home_plans_says_so(client):
    address = uploaded(client, BILLED, state="WV")
    assert "West Virginia has no residential plans" in words(client.get(f"{address}compare/"))


def test_the_heat_map_puts_a_call_in_its_weekday_and_hour(client):
    address = uploaded(client, text(HEAD, f"2026-03-10 23:30:00,{SEATTLE},600"))
    chart = client.get(f"{address}compare/").context["heat_map"]
    assert chart.title == "You call most on Tuesdays from 11 pm to 12 am"
    assert chart.rows[23] == ["11 pm", "0", "10", "0", "0", "0", "0", "0"]


def test_a_file_with_no_calls_in_the_state_still_gets_an_answer(client):
    address = uploaded(client, text(HEAD, f"{WHEN},8005550100,60"))
    assert "only the plans’ fees are compared" in words(client.get(f"{address}compare/"))
    assert "prescribes $7.95" in words(client.get(f"{address}audit/", PLAN_G))


def test_marked_prefixes_and_incoming_calls_change_what_is_compared(client):
    address = uploaded(client, sample("twilio.csv"))
    said = {
        "mark-206555": "local",
        "mark-360555": "intralata",
        "rest": "interlata",
        "incoming": "all",
    }
    response = client.post(f"{address}service/", said, follow=True)
    assert response.context["compared"].needs.toll_free_numbers == 1
    shares = {one.what: one.calls for one in client.get(address).context["review"].shares}
    assert (shares["Local calls"], shares["Calls to your toll-free number"]) == (8, 6)
    assert shares["Calls within your region"] == 7
    assert client.get(f"{address}service/").context["form"]["mark-206555"].value() == "local"


@pytest.mark.parametrize(
    ("page", "field", "value"),
    [
        *(
            ("service/", "own", "212-555"),
            ("service/", "miles", "-1"),
            ("service/", "bill_day", "31"),
        ),
        *(("service/", "first", "2030-01-01"), ("service/", "last", "9999-12-31")),
        *(
            ("compare/", "lines", "NaN"),
            ("compare/", "on", "1999-01-01"),
            ("compare.csv", "months", "0"),
        ),
        *(("audit/", "plan", "wv-frontier/x"), ("audit/", "month", "1e99")),
        *(("audit/", "total-2026-03", "-1"), ("audit.csv", "lines", "0")),
    ],
)
def test_a_bad_value_is_refused_by_name(client, page, field, value):
    ask = client.post if page == "service/" else client.get
    response = ask(uploaded(client, BILLED) + page, PLAN_G | {"rest": "interlata", field: value})
    assert (response.status_code, list(response.context["form"].errors)) == (400, [field])


def test_the_audit_lists_differences_their_sum_and_the_section(client):
    address = uploaded(client, BILLED)
    page = words(client.get(f"{address}audit/", PLAN_G))
    assert "You were billed $0.08 more than the tariff prescribes" in page
    assert "Not checked: 1 call with no price in this filing" in page
    assert "also charges $0.08 on 1 row that we skipped as not answered (5)" in page
    rows = csv_rows(client.get(f"{address}audit.csv", PLAN_G))
    calls = [(r["Tariff"], r["Difference"], r["Section"]) for r in rows if r["Item"] == "Call"]
    assert calls == [("0.80", "0.00", "3.6.4.B"), ("0.16", "0.08", "3.6.4.B"), ("", "", "")]


@pytest.mark.parametrize(
    ("total", "verdict"),
    [
        ("$10.75", "You were billed $2.00 more than the tariff prescribes"),
        ("8.75", "Your bill matches the tariff"),
    ],
)
def test_a_typed_total_is_held_against_the_whole_bill(client, total, verdict):
    address = uploaded(
        client, text(HEAD, *(f"2026-03-{d} 10:00:00,{SEATTLE},300" for d in ("01", "31")))
    )
    response = client.get(f"{address}audit/", PLAN_G | {"total-2026-03": total})
    assert response.context["findings"].verdict == verdict


def test_a_total_for_a_partial_month_is_not_called_an_overcharge(client):
    address = uploaded(client, text(HEAD, f"{WHEN},{SEATTLE},600"))
    response = client.get(f"{address}audit/", PLAN_G | {"total-2026-03": "20"})
    assert response.context["findings"].verdict.endswith("than the tariff’s known charges")


def test_the_audit_follows_a_filing_that_took_effect_mid_month(client):
    plan = edition("wa-frontier").offerings["plan-g"]
    rows = tuple(replace(r, rate=Decimal("0.12")) if isinstance(r, Rate) else r for r in plan.rows)
    catalog = Catalog.objects.get(slug="wa-frontier")
    file_offerings(catalog, [replace(plan, rows=rows)], date(2026, 3, 15), "New rate")
    page = words(client.get(uploaded(client, BILLED) + "audit/", PLAN_G))
    assert "Every call that we could check was charged correctly" in page
    assert "March 15 to March 31, 2026: rates effective March 15, 2026" in page


def test_results_own_up_to_unread_rows_and_calls_outside_the_dates(client):
    address = uploaded(client, BILLED + f"\nsoon,{SEATTLE},60,0.08".encode())
    client.post(f"{address}service/", {"rest": "interlata", "first": "2026-03-10"})
    for page in ("compare/", "audit/"):
        said = words(client.get(address + page, PLAN_G))
        assert "Not counted: 1 row that could not be read" in said
        assert "Not counted: 1 call outside these months" in said


def test_a_closed_plan_is_audited_once_its_options_are_given(client):
    address = uploaded(client, BILLED) + "audit/"
    plan = next(one for one in edition("wa-mci").of_type("calling") if one.options)
    named = {"plan": f"wa-mci/{plan.id}"}
    options = {f"option-{name}": value for name, value in next(plan.combinations()).items()}
    assert client.get(address, named).context["form"].errors.keys() == options.keys()
    assert client.get(address, named | options).context["findings"].plan.status == "closed"


def test_a_files_name_and_cells_stay_text(client):
    data = text("x<b>a</b>,=cmd", "<script>x</script>,2")
    page = client.get(uploaded(client, data, name="<i>.csv"), follow=True).text
    assert "&lt;script&gt;x" in page
    assert not any(tag in page for tag in ("<script>x", "<b>a", "<i>"))


def test_a_nul_in_a_heading_is_not_stored(client):
    address = uploaded(client, sample("plain.csv").replace(b"start", b"start\0"))
    assert "“start”" in words(client.get(address))


def test_a_column_of_phone_numbers_is_not_guessed_to_be_dates(client):
    address = uploaded(client, text("a,b,c", f"{SEATTLE},{WHEN},61"))
    guess = client.get(address, follow=True).context["form"].initial
    assert guess == {"number": 0, "date": 1, "length": 2}


def test_a_browser_holds_only_so_many_files(client, monkeypatch):
    monkeypatch.setattr(views, "MOST_UPLOADS", 1)
    uploaded(client, BILLED)
    assert "Delete one first" in words(send(client, BILLED))

import csv
import io
from dataclasses import replace
from decimal import Decimal

import pytest

from tariffs.schema.rows import Fee, Rate
from tests.pages import words
from tests.sheets.printed import Printed, draft, file, items, plan, sheet, with_rate

pytestmark = pytest.mark.django_db

PLAN_G = [f"/catalogs/wa-frontier/plan-g/{end}" for end in ("sheet/", "sheet.pdf", "rates.csv")]
EVERYTHING = [*PLAN_G, "/catalogs/wa-frontier/tariff.pdf"]


def text_of(response):
    return Printed(response).text if "pdf" in response["Content-Type"] else words(response)


def table_of(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def test_the_page_and_the_pdf_say_the_same(client):
    file("id-frontier", with_rate(plan("id-frontier", "vip-plus"), "0.4321"))
    one = sheet("id-frontier", "vip-plus")
    frame = one.frame
    said = [frame.carrier, frame.tariff, frame.number, frame.cancels, frame.issued, frame.notice]
    said += [frame.effective, one.title, one.byline, one.summary, one.legend]
    for item in items(one):
        said += [item.title, item.text]
        said += ["".join(line.cells) + line.mark for line in item.table.lines] if item.table else []
    for end in ("sheet/", "sheet.pdf"):
        text = "".join(text_of(client.get(f"/catalogs/id-frontier/vip-plus/{end}")).split())
        assert [part for part in said if "".join(part.split()) not in text] == []


@pytest.mark.parametrize("address", PLAN_G)
def test_the_date_chooses_the_revision_and_a_draft_is_never_shown(client, address):
    file("wa-frontier", with_rate(plan("wa-frontier", "plan-g"), "0.4321"))
    draft("wa-frontier", with_rate(plan("wa-frontier", "plan-g"), "0.5678"))
    assert "0.4321" not in text_of(client.get(address, {"on": "2024-03-04"}))
    for asked in ({"on": "2024-03-05"}, {"on": "2199-01-01"}, {}):
        assert "0.4321" in text_of(client.get(address, asked))


@pytest.mark.parametrize("address", EVERYTHING)
def test_a_bad_date_is_refused_by_name(client, address):
    for day in ("soon", "2026-02-30", "9999-12-31", "\0"):
        response = client.get(address, {"on": day})
        assert response.status_code == 400
        assert "Rates as of: Enter a date" in words(response)
    early = client.get(address, {"on": "2001-01-01"})
    assert early.status_code == 404
    assert "known only from June 16, 2019" in words(early)
    assert client.post(address).status_code == 405


@pytest.mark.parametrize("address", PLAN_G)
def test_what_is_not_in_effect_is_not_found(client, address):
    draft("wa-frontier", replace(plan("wa-frontier", "plan-g"), id="secret", name="Hush"))
    response = client.get(address.replace("plan-g", "secret"))
    assert response.status_code == 404
    assert "has no offering “secret” in effect" in words(response)
    assert "Hush" not in response.text
    assert client.get(address.replace("wa-frontier", "nowhere")).status_code == 404


def test_a_sheet_takes_a_fixed_number_of_queries(client, django_assert_max_num_queries):
    client.get(PLAN_G[0])
    with django_assert_max_num_queries(22):
        assert client.get("/catalogs/wa-frontier/business-plan-b/sheet/").status_code == 200


def test_typed_text_stays_text_on_the_page_and_in_the_csv(client):
    old = plan("wa-frontier", "plan-g")
    fee = Fee(label="=1+1<script>", section="9", amount=Decimal("1.50"))
    file("wa-frontier", replace(old, name="@<i>G</i>", rows=(*old.rows, fee)))
    page = client.get(PLAN_G[0]).text
    assert "=1+1&lt;script&gt;" in page
    assert "<i>" not in page
    line = table_of(client.get(PLAN_G[2]))[-1]
    assert (line["Charge"], line["Offering"]) == ("'=1+1<script>", "'@<i>G</i>")


def test_the_csv_has_a_line_for_each_price_with_its_conditions(client):
    response = client.get("/catalogs/wa-frontier/business-plan-b/rates.csv?on=2026-03-10")
    name = "wa-frontier-business-plan-b-2026-03-10.csv"
    assert response["Content-Disposition"] == f'attachment; filename="{name}"'
    lines = table_of(response)
    rates = [line for line in lines if line["Type"] == "Rates"]
    stored = plan("wa-frontier", "business-plan-b").rows_of(Rate)
    assert [line["Rate ($)"] for line in rates] == [str(row.rate) for row in stored]
    wanted = {
        "Term": "12 months",
        "Monthly commitment": "$100",
        "Unit": "Minute",
        "Rate ($)": "0.1268",
    }
    assert wanted.items() <= rates[1].items()
    assert (rates[1]["Sheet"], rates[1]["Section"]) == ("Original Sheet 6.22", "§ 6.22.5.A")
    [fee] = [line for line in lines if line["Type"] == "Fees"]
    assert fee["Amount ($)"] == "unpriced"
    assert "the local phone company's tariff" in fee["In words"]

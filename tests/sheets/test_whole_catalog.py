import re
from dataclasses import replace
from datetime import timedelta

import pytest

from tariffs.editions import edition
from tariffs.filings.legend import legend_of
from tariffs.models import Symbol
from tariffs.sheets.whole import tariff_pdf
from tests.sheets.printed import EFFECTIVE, Printed, draft, file, plan, small_catalog, with_rate

pytestmark = pytest.mark.django_db


def test_a_catalog_has_its_front_matter_then_its_rules_then_every_sheet(client):
    response = client.get("/catalogs/id-ziply/tariff.pdf")
    assert response["Content-Type"] == "application/pdf"
    pdf, found = Printed(response), edition("id-ziply")
    parts = {name: page for level, name, page in pdf.outline() if level == 0}
    names = ["Title page", "Check sheet", "Contents", "Legend", "General rules", "Rate sheets"]
    assert list(parts) == names
    assert "Northwest Fiber" in pdf.pages[0]
    for entry in legend_of("id-ziply").entries:
        assert f"({entry.letter}) {entry.meaning}" in pdf.pages[parts["Legend"] - 1]

    checked = " ".join(pdf.pages[parts["Check sheet"] - 1 : parts["Contents"] - 1])
    contents = " ".join(pdf.pages[parts["Contents"] - 1 : parts["Legend"] - 1])
    sheets = [(*name.split(" ", 1), page) for level, name, page in pdf.outline() if level == 1]
    assert sorted(name for _, name, _ in sheets) == sorted(o.name for o in found.offerings.values())
    for number, name, page in sheets:
        assert f"{number} {name} Original" in checked
        assert re.search(re.escape(f"{number} {name} ") + rf"[A-Za-z ]+ {page}\b", contents), name
        assert f"Original Sheet {number} " in pdf.pages[page - 1]
        assert f"{name} Section" in pdf.pages[page - 1]
        assert f"Page {page} of {len(pdf.pages)}" in pdf.pages[page - 1]
    assert pdf.strays() == []


def test_it_is_cached_until_a_revision_takes_effect(django_assert_max_num_queries):
    small_catalog()
    first = tariff_pdf(edition("small"))
    dearer = with_rate(plan("small", "plan-g"), "0.4321")
    draft("small", with_rate(dearer, "0.5678"))
    with django_assert_max_num_queries(2):
        assert tariff_pdf(edition("small", EFFECTIVE)) is first

    file("small", dearer)
    assert tariff_pdf(edition("small", EFFECTIVE - timedelta(days=1))) is first
    text = Printed(tariff_pdf(edition("small"))).text
    assert "$0.4321" in text
    assert "Plan G Service 1st Revised *" in text
    assert "0.5678" not in text


def test_a_corrected_legend_is_printed_at_once():
    small_catalog()
    tariff_pdf(edition("small"))
    Symbol.objects.filter(catalog__slug="small", change="increase").update(meaning="Dearer now")
    assert "(I) Dearer now" in Printed(tariff_pdf(edition("small"))).text


def test_a_catalog_without_symbols_has_a_change_sheet():
    small_catalog(marks="change_sheet")
    file("small", with_rate(plan("small", "plan-g"), "0.4321"))
    pdf = Printed(tariff_pdf(edition("small")))
    page = next(page for _, name, page in pdf.outline() if name == "Change sheet")
    assert "$0.08 $0.4321 Increase" in pdf.pages[page - 1]


def test_a_discontinued_sheet_keeps_its_place():
    small_catalog()
    file("small", replace(plan("small", "plan-g"), status="discontinued"))
    text = Printed(tariff_pdf(edition("small"))).text
    assert "Plan G Service (discontinued) 1st Revised *" in text
    assert "This offering is discontinued" in text

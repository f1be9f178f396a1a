"""Markup and a spreadsheet formula in every text field, and on every route."""

import csv
import io
from dataclasses import replace
from decimal import Decimal
from html import unescape
from urllib.parse import urlencode

import pytest
from django.contrib.auth.models import User

from billing.models import Prefix
from tariffs.editions import edition
from tariffs.files.reading import CatalogFiles
from tariffs.filings import amendments, drafts, workflow
from tariffs.loading import load
from tariffs.models import Catalog
from tariffs.schema.offering import Edition
from tariffs.schema.rows import Fee, Option
from tests.filings.acting import day, draft, fields
from tests.whole_site.walking import ANSWERS, Seen, addresses, upload_as

TAG = "<i class=typed>"
TYPED = f"=1+1 \"'></script>{TAG}&amp; %{{x}} {{{{7}}}}</i>"
BAD_VALUES = (TYPED, "NaN", "-1", "9" * 40, "\0", "9999-12-31")


def typed_into(offering):
    def row_with(row):
        names = ["label", "title", "section", "text"] + ["where"] * bool(getattr(row, "where", ""))
        texts = {name: TYPED for name in names if hasattr(row, name)}
        if isinstance(row, Option):
            texts["meanings"] = f"{row.values[0]}: {TYPED.replace(';', '')}"
        return replace(row, **texts)

    texts = dict.fromkeys(("name", "section", "summary", "page"), TYPED)
    return replace(offering, rows=tuple(map(row_with, offering.rows)), **texts)


@pytest.fixture
def filing(db, example_files):
    """A draft, in a catalog with filings in effect, suspended and withdrawn."""
    held, real = example_files.edition.offerings, edition("wv-frontier").offerings
    lacking = (*held["flat"].rows, Fee(where="elsewhere"))
    offerings = [*held.values(), replace(held["flat"], id="lacking", rows=lacking)]
    offerings += real["national-private-line"], real["toll-free-100-minutes"]
    texts = dict.fromkeys(("carrier", "short_name", "title", "check_sheet_note"), TYPED)
    info = replace(example_files.edition.catalog, **texts)
    symbols = [one | {"meaning": TYPED} for one in example_files.symbols]
    pages = [{"page": TYPED, "revision": TYPED[:25], "starred": "yes"}]
    load(CatalogFiles(Edition.of(info, map(typed_into, offerings)), symbols, pages))
    catalog = Catalog.objects.get(slug="example")

    def drafted(plan, rate):
        revision = draft(catalog, plan, rate=rate, title=TYPED)
        (amendment,) = amendments.in_filing(revision.filing)
        drafts.mark(revision, [one.key for one in amendment.changes], "correction", TYPED, TYPED)
        return revision.filing

    def filed(plan, rate, ahead):
        dates = catalog.today(), day(catalog, ahead)
        return workflow.file(drafted(plan, rate), *dates, TYPED, case_number=TYPED)

    filed("flat", "0.105", 0)
    workflow.end(filed("flat", "0.2", 30), "withdrawn", TYPED, TYPED)
    workflow.suspend(filed("timed", "0.2", 30), day(catalog, 60), TYPED, TYPED)
    Prefix.objects.create(npa=304, nxx=555, rate_center=TYPED, lata=254, v=6152, h=2174)
    return drafted("flat", "0.3")


@pytest.fixture
def everyone(client, filing):
    """One browser that has an upload, and may see every staff page."""
    user = User.objects.create_superuser(TYPED, first_name=TYPED)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    rows = [
        ["start", "number", "seconds", "charge", TYPED],
        ["2026-03-02 10:00:00", "3045550187", "300", "9.99", TYPED],
        ["2026-03-02 11:00:00", TYPED, "60", TYPED, TYPED],
        [TYPED] * 5,
    ]
    csv.writer(text := io.StringIO()).writerows(rows)
    client.upload = upload_as(client, f"=1+1 {TAG}.csv", text.getvalue())
    return client


def is_formula(cell):
    try:
        return not Decimal(cell).is_finite()
    except ArithmeticError:
        return cell.lstrip().startswith(("=", "+", "-", "@"))


def shown_as_text(seen, address):
    """Fails if it was taken as more than text; otherwise, whether it is there at all."""
    assert seen.status < 500, address
    if seen.kind == "html":
        assert TAG not in seen.text.lower(), address
        return TYPED[:40] in unescape(seen.text)  # a preview cuts it there
    if seen.kind == "csv":
        cells = [cell for row in csv.reader(io.StringIO(seen.text)) for cell in row]
        assert not list(filter(is_formula, cells)), address
        return any(TAG in cell for cell in cells)
    return TYPED.replace(" ", "") in seen.text.replace(" ", "")


@pytest.mark.parametrize("plan", ["flat", "term"])
def test_what_staff_and_customers_typed_is_text_in_pages_pdfs_and_csv(everyone, filing, plan):
    drafts.revise(filing, filing.catalog.plans.get(slug="term"), TYPED)
    asked = {"customer": "business"} if plan == "term" else {}
    places = addresses(filing, everyone.upload, plan, **asked)
    shown = {one.partition("?")[0] for one in places if shown_as_text(Seen(everyone.get(one)), one)}
    calls, sheets = f"/calls/{everyone.upload.pk}", f"/catalogs/example/{plan}"
    assert shown >= {
        *("/", "/compare/print/", "/compare/ranking.csv", "/circuits/", "/catalogs/example/"),
        *(f"{sheets}/{end}" for end in ("", "sheet/", "sheet.pdf", "rates.csv")),
        *(f"{calls}/{end}" for end in ("columns/", "compare/", "compare.csv", "audit.csv")),
        *("/catalogs/example/tariff.pdf", f"/catalogs/filings/{filing.pk}/package.pdf"),
        *(f"/admin/impact/{filing.pk}/", "/admin/tariffs/event/", "/admin/billing/prefix/"),
    }


@pytest.mark.one_database
def test_no_value_in_any_field_of_a_public_page_breaks_it(everyone, filing):
    tried = set()
    for address in addresses(filing, everyone.upload):
        path, page = address.partition("?")[0], everyone.get(address)
        if path.startswith("/admin/") or "html" not in page.get("Content-Type", ""):
            continue
        # The pages of a comparison carry the picker's fields along, and read them by its form.
        for name in {*filter(None, fields(page)), "on"} - (tried if "/compare/" in path else set()):
            tried.add(name)
            for value in BAD_VALUES:
                sent = f"{path}?{urlencode(ANSWERS | {name: value})}"
                shown_as_text(Seen(everyone.get(sent)), sent)
    assert {"minutes", "q", "v1", "pay", "lines"} <= tried


def test_charts_draw_it_as_text(page, everyone, filing, site):
    cookies = everyone.cookies.items()
    page.context.add_cookies([{"name": n, "value": one.value, "url": site} for n, one in cookies])
    query = urlencode(ANSWERS)
    for path in (
        *(f"{one}?{query}" for one in ("/", "/compare/switch/", "/circuits/")),
        f"/calls/{everyone.upload.pk}/compare/",
        f"/admin/impact/{filing.pk}/",
    ):
        page.goto(path)
        page.wait_for_selector(".chart .main-svg")
        assert page.locator(".typed, .chart svg tspan[style*=italic]").count() == 0, path
    page.goto(f"/?{query}")
    page.wait_for_selector(".chart .main-svg")
    drawn = "".join(page.locator(".chart svg text").all_text_contents())
    assert "</script>" in drawn

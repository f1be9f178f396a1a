from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest
from django.contrib.auth.models import Permission, User
from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from tariffs.editions import edition
from tariffs.filings import drafts, workflow
from tariffs.filings.amendments import in_filing
from tariffs.models import Filing
from tariffs.schema.rows import Fee, Option, Rate
from tariffs.sheets.document import runs_of
from tariffs.sheets.frames import catalog_frame
from tariffs.sheets.package import package_of
from tariffs.sheets.redline import redlined
from tariffs.sheets.sheet import unmarked
from tests.sheets.printed import (
    Printed,
    draft,
    items,
    plan,
    printed,
    sheet,
    small_catalog,
    with_rate,
)

pytestmark = pytest.mark.django_db


@pytest.fixture
def filing():
    small_catalog()
    return draft("small", with_rate(plan("small", "plan-g"), "0.4321"))


def sign_in(client, *, is_staff=True, may_view=True):
    user = User.objects.create(username="ed", is_staff=is_staff)
    user.user_permissions.set(Permission.objects.filter(codename="view_filing")[: int(may_view)])
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")


def download(client, filing):
    return client.get(reverse("filing-package", args=[filing.pk]))


def filed(filing):
    today = filing.catalog.today()
    return workflow.file(filing, today, today + timedelta(days=40), "ann", case_number="UT-77")


def test_a_package_has_a_summary_the_check_sheet_and_sheets_clean_and_redlined(client, filing):
    sign_in(client)
    response = download(client, filing)
    assert response["Content-Disposition"].startswith("attachment")
    assert "no-store" in response["Cache-Control"]
    pdf = Printed(response)
    parts = {name: pdf.pages[page - 1] for level, name, page in pdf.outline() if level == 0}
    assert list(parts) == ["Summary of changes", "Check sheet", "Clean sheets", "Redlined sheets"]
    assert "1 change on 1 sheet (increase: 1)" in parts["Summary of changes"]
    assert "In-state calls $0.08 $0.4321 Increase (I)" in parts["Summary of changes"]
    assert "General rules Original 3.6.4 Plan G Service 1st Revised *" in parts["Check sheet"]
    assert "In-state calls $0.4321 a minute" in parts["Clean sheets"]
    assert "In-state calls $0.08 $0.4321 a minute" in parts["Redlined sheets"]
    assert all("DRAFT" in page and "Effective: not yet filed" in page for page in pdf.pages)


def test_filing_takes_the_watermark_off_and_withdrawing_puts_one_on(client, filing):
    sign_in(client)
    filed(filing)
    pages = Printed(download(client, filing)).pages
    assert all("DRAFT" not in page and "Case UT-77" in page for page in pages)
    workflow.end(filing, Filing.State.WITHDRAWN, "Too soon", "ann")
    assert all("WITHDRAWN" in page for page in Printed(download(client, filing)).pages)


def test_only_staff_who_may_see_filings_get_it(client, filing):
    assert download(client, filing)["Location"].startswith("/admin/login/")
    sign_in(client, is_staff=False)
    assert download(client, filing)["Location"].startswith("/admin/login/")
    User.objects.all().delete()
    sign_in(client, may_view=False)
    assert download(client, filing).status_code == 403


@pytest.mark.parametrize("pk", [987654, 10**30])
def test_an_unknown_filing_is_not_found(client, pk):
    sign_in(client)
    assert client.get(reverse("filing-package", args=[pk])).status_code == 404


def test_an_empty_draft_and_the_carriers_own_filing_have_nothing_to_redline():
    small_catalog()
    empty = package_of(draft("small"))
    assert [one.title for one in empty] == ["Summary of changes", "Check sheet"]
    assert empty[0].summary == "This filing changes no sheet."
    first = package_of(Filing.objects.get(catalog__slug="small", origin="loaded"))
    assert [one.bookmark[0] for one in first[2:]] == ["Clean sheets"] * 2


def test_staffs_reason_for_a_symbol_is_in_the_summary_and_not_on_the_sheet(filing):
    [amendment] = in_filing(filing)
    drafts.mark(amendment.revision, [amendment.changes[0].key], "correction", "A typo", "ed")
    assert "Reason: A typo" in printed(package_of(filing)[0]).text
    public = printed(sheet("small", "plan-g", filed(filing).effective)).text
    assert "§ 3.6.4.B (x)" in public
    assert "typo" not in public


def test_a_draft_that_repeats_a_row_still_prints_both():
    small_catalog()
    old = plan("small", "plan-g")
    twin = replace(old.rows_of(Fee)[0], amount=Decimal("43.21"))
    clean = package_of(draft("small", replace(old, rows=(*old.rows, twin))))[2]
    assert "$7.95" in printed(clean).text
    assert "$43.21" in printed(clean).text


def test_a_draft_with_terms_that_are_no_bands_still_prints():
    small_catalog()
    old = plan("small", "plan-g")
    terms = Option(name="term", values=("12", "36-12", "12345678901"))
    clean = package_of(draft("small", replace(old, rows=(terms, *old.rows))))[2]
    assert "Term 12 months; 36 12; 12345678901." in printed(clean).text


def test_a_cell_that_is_taken_out_is_struck_and_has_its_symbol():
    old = plan("wa-frontier", "business-plan-b")
    rows = tuple(row for row in old.rows if row is not old.rows_of(Rate)[1])
    struck = package_of(draft("wa-frontier", replace(old, rows=rows)))[-1]
    line = next(item.table for item in items(struck) if item.table).lines[0]
    assert line.mark == "(D)"
    assert runs_of(line.cells[1]) == (("$0.1268", "removed"), ("—", "added"))


def words(one, without):
    """A sheet's words in order, as it reads without its added or its removed runs."""
    texts = [one.title, one.byline, one.summary]
    for block in one.blocks:
        texts.append(block.heading)
        for item in block.items:
            texts += [item.title, item.text, item.section]
            if table := item.table:
                texts += [*table.corner, *(head.text for tier in table.heads for head in tier)]
                texts += [t for line in table.lines for t in (*line.side, *line.cells, line.note)]
    kept = ("".join(run.text for run in runs_of(t) if run.state != without) for t in texts)
    return " ".join(kept).split()


@settings(max_examples=30)
@given(st.data())
def test_a_redline_reads_as_the_old_sheet_and_as_the_new(data):
    found = edition("wa-frontier")
    whole = data.draw(st.sampled_from(found.of_type("calling", "circuit")), label="plan")
    frame = catalog_frame(found.catalog, "1")

    def version():
        dropped = data.draw(st.sets(st.integers(1, len(whole.rows)), max_size=6))
        rows = [r for n, r in enumerate(whole.rows) if n not in dropped or isinstance(r, Option)]
        at = data.draw(st.integers(0, len(rows) - 1))
        rows[at] = replace(rows[at], label=f"{rows[at].label} again")
        return unmarked(replace(whole, rows=tuple(rows)), found, frame, "1")

    old, new = version(), version()
    both = redlined(old, new)
    assert words(both, without="added") == words(old, without="")
    assert words(both, without="removed") == words(new, without="")

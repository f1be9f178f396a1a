"""Nothing that is filed can be changed: not through the admin, and not through the ORM."""

from datetime import date

import pytest
from django.contrib import admin
from django.urls import reverse

from tariffs.archive.exporting import export
from tariffs.filings.amendments import in_filing
from tariffs.models import Event, Filing, Frozen, Mark, Plan, Revision
from tariffs.models.rows import Rate
from tests.filings.acting import draft, fields, file, submit, text, url


@pytest.fixture
def filed(catalog):
    revision = draft(catalog, rate="0.20")
    file(revision.filing, 0)
    return Revision.objects.get(pk=revision.pk)


def test_the_orm_refuses_to_change_or_delete_filed_matter(filed):
    records = [filed, filed.filing, filed.plan, filed.marks.get(), filed.rate_rows.get()]
    for record in [*records, filed.filing.events.first()]:
        held = type(record).objects.filter(pk=record.pk)
        for change in (record.save, record.delete, held.delete, lambda h=held: h.update(id=0)):
            with pytest.raises(Frozen):
                change()


def test_the_orm_refuses_to_add_to_filed_matter(catalog, filed):
    other = draft(catalog, "timed")
    for add in (
        lambda: Rate.objects.create(revision=filed, position=9),
        lambda: Rate.objects.bulk_create([Rate(revision=filed, position=9)]),
        lambda: Mark.objects.create(revision=filed, key="k", kind="new"),
        lambda: other.rate_rows.update(revision=filed),
        lambda: Revision.objects.filter(pk=other.pk).update(filing=filed.filing),
    ):
        with pytest.raises(Frozen):
            add()


def test_a_pending_filing_cannot_be_brought_forward(catalog):
    filing = file(draft(catalog, rate="0.20").filing)
    filing.effective = date(2021, 1, 1)
    with pytest.raises(Frozen):
        filing.save()


def test_no_admin_route_changes_a_filed_revision_even_for_a_superuser(catalog, approver):
    approver.user.is_superuser = True
    approver.user.save()
    revision = draft(catalog, rate="0.20")
    form = fields(approver.get(url(revision))) | {"t0-cell-0-0": "0.01"}
    key = in_filing(revision.filing)[0].changes[0].key
    file(revision.filing, 0)
    before = export([catalog])
    later = str(catalog.today().replace(year=catalog.today().year + 1, day=1))
    form |= {"title": "T", "reason": "R", "keys": key, "kind": "text", "post": "yes"}
    form |= dict.fromkeys(("issued", "effective", "until"), later) | {"reviewed": "x"}

    answers = {}
    for record in (revision, revision.filing):
        for name, (route, _) in admin.site.get_model_admin(type(record)).pages.items():
            if "pk" in route:
                address = url(record, name)
                answers[address] = approver.post(address, form).status_code
    for model in (Plan, Filing, Revision, Event, type(catalog)):
        address = reverse(f"admin:tariffs_{model._meta.model_name}_changelist")
        every = list(model.objects.values_list("pk", flat=True)[:5])
        approver.post(
            address, {"action": "delete_selected", "_selected_action": every, "post": "yes"}
        )
        assert model.objects.filter(pk__in=every).count() == len(every)
    assert approver.post(f"/admin/tariffs/plan/{revision.plan_id}/delete/").status_code == 404

    assert export([catalog]) == before
    reading = {url(revision.filing, name) for name in ("change", "check_sheet", "history")}
    assert {code for address, code in answers.items() if address not in reading} == {409}


def test_a_filed_revision_opens_as_text(filed, approver):
    page = approver.get(url(filed))
    assert "is on record and cannot be changed" in text(page)
    assert "t0-cell-0-0" not in fields(page)
    assert submit(approver, page).status_code == 400

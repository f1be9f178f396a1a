import re

import pytest
from django.contrib.auth.models import Group, Permission
from django.urls import reverse

from tariffs.admin.plan_pages import address
from tariffs.editions import edition
from tariffs.filings.amendments import in_filing
from tariffs.filings.legend import legend_of
from tariffs.models import Filing, Plan, Revision
from tariffs.schema.rows import CallCharge
from tests.filings.acting import changed, day, draft, edit, fields, file, submit, text, total, url

PLANS = "/admin/tariffs/plan/"
MARKUP = "<script>alert(1)</script>"


def listed(client, **query):
    return [one.slug for one in client.get(PLANS, query).context["cl"].result_list]


def test_the_plan_list_shows_100_in_a_few_queries(editor, django_assert_max_num_queries):
    with django_assert_max_num_queries(10):
        assert len(listed(editor)) == 100


def test_plans_are_found_by_what_they_are_today(editor, catalog):
    file(draft(catalog, rate="0.20").filing)
    draft(catalog, "timed")
    own = {"catalog__id__exact": catalog.pk}
    assert listed(editor, **own) == ["timed", "directory", "flat", "general", "term"]
    assert listed(editor, q="evening plan", **own) == ["timed"]
    assert listed(editor, q="3.1", **own) == ["flat", "term"]
    assert listed(editor, type__exact="calling", **own, **{"for": "business"}) == ["term"]
    assert listed(editor, coming="pending") == ["flat"]
    assert listed(editor, coming="drafted") == ["timed"]
    assert listed(editor, status="closed", **own) == []


def test_one_filing_takes_many_revisions(editor, catalog):
    for slug in ("flat", "directory", "general"):
        page = editor.get(address("revise", [catalog.plans.get(slug=slug)]))
        answer = submit(editor, page)
        assert answer.url == url(Revision.objects.latest("id"))
    assert Filing.objects.get(state="draft").revisions.count() == 3


def test_plans_are_closed_and_discontinued_by_filing(editor, catalog):
    for verb, slug in (("close", "flat"), ("discontinue", "timed")):
        chosen = {"action": verb, "_selected_action": catalog.plans.get(slug=slug).pk}
        submit(editor, editor.post(PLANS, chosen, follow=True))
    file(Filing.objects.get(state="draft"))
    before, after = (edition("example", day(catalog, ahead)) for ahead in (29, 30))
    assert [before.offerings[slug].status for slug in ("flat", "timed")] == ["open", "open"]
    assert (after.offerings["flat"].status, list(after.discontinued)) == ("closed", ["timed"])


def test_a_refused_step_leaves_no_empty_filing(editor, catalog):
    answer = submit(editor, editor.get(address("close", [catalog.plans.get(slug="general")])))
    assert "general rules cannot be closed" in text(answer)
    assert not Filing.objects.filter(state="draft").exists()


def test_plans_of_two_catalogs_do_not_share_a_filing(editor):
    chosen = list(Plan.objects.filter(slug="call-plan").values_list("pk", flat=True))
    answer = editor.post(PLANS, {"action": "revise", "_selected_action": chosen}, follow=True)
    assert "A filing amends one catalog" in text(answer)


def test_a_copied_plan_is_quoted_from_its_effective_date(editor, catalog):
    page = editor.get(f"{PLANS}add/", {"catalog": catalog.pk, "source": "flat"})
    taken = submit(editor, page, name="Flat", section="3.1")
    assert "already has the id flat" in text(taken)
    submit(editor, page, name="Flat Plus", section="3.1")
    filing = file(Filing.objects.get(state="draft"))
    [one] = in_filing(filing)
    assert (one.sheet, one.heading, one.changes[0].kind) == ("3.1-2", "Original", "new")
    assert total(filing.effective, "flat-plus") == "12.00"
    assert "flat-plus" not in edition("example").offerings


def test_copying_a_plan_that_a_service_names_warns_of_it(editor, catalog):
    service = edit(
        draft(catalog, "directory"), lambda one: changed(one, CallCharge, plans=("flat",))
    )
    file(service.filing)
    page = editor.get(f"{PLANS}add/", {"catalog": catalog.pk, "source": "flat"})
    answer = submit(editor, page, name="Copy", section="3.3")
    assert "by its id copy: Directory Assistance." in text(editor.get(answer.url))


def test_a_blank_plan_is_built_in_the_editor(editor, catalog):
    page = editor.get(f"{PLANS}add/", {"catalog": catalog.pk})
    page = editor.get(submit(editor, page, name="Nickel", section="3.3", customers="business").url)
    assert "A priced calling plan needs a rate" in text(page)
    page = submit(editor, page, do="add", kind="rates")
    submit(editor, page, {"t0-set-label": "Calls", "t0-cell-0-0": "0.05"})
    assert total(file(Filing.objects.get(state="draft")).effective, "nickel") == "5.00"


def test_an_editor_cannot_file_withdraw_suspend_or_reject(editor, catalog):
    filing = draft(catalog, rate="0.20").filing
    assert url(filing, "file") not in text(editor.get(url(filing)))
    for page in ("file", "withdraw", "suspend", "reject"):
        assert editor.get(url(filing, page)).status_code == 403
        assert editor.post(url(filing, page)).status_code == 403


def test_short_notice_warns_and_does_not_block(approver, catalog):
    filing = draft(catalog, rate="0.20").filing
    page = approver.get(url(filing, "file"))
    assert fields(page)["effective"] == [str(day(catalog, 30))]
    answer = submit(approver, page, effective=day(catalog, 5), case_number="27-0001")
    shown = text(approver.get(answer.url))
    assert "these dates give 5 days, and the catalog asks for 30 days" in shown
    assert "case 27-0001" in shown
    assert total(day(catalog, 5)) == "22.00"


@pytest.mark.parametrize("effective", ["", "soon", "2020-06-01", "9999-12-31", "01/02/2030"])
def test_a_bad_effective_date_is_named_and_the_rest_is_kept(approver, catalog, effective):
    page = approver.get(url(draft(catalog, rate="0.20").filing, "file"))
    answer = submit(approver, page, effective=effective, case_number="27-0001")
    assert (answer.status_code, list(answer.context["form"].errors)) == (400, ["effective"])
    assert fields(answer)["case_number"] == ["27-0001"]


def test_an_edit_after_the_redline_was_read_stops_the_filing(approver, catalog):
    filing = draft(catalog, rate="0.20").filing
    link = re.search(r'href="([^"]*reviewed=[^"]*)"', approver.get(url(filing)).text)[1]
    draft(catalog, rate="2.00", filing=filing)
    answer = submit(approver, approver.get(link))
    assert answer.status_code == 409
    assert "Review it again" in text(answer)


@pytest.mark.parametrize(
    ("page", "status"),
    [("withdraw", "Withdrawn"), ("reject", "Rejected"), ("suspend", "Suspended")],
)
def test_an_approver_ends_or_suspends_a_filing_and_the_log_says_so(approver, catalog, page, status):
    filing = file(draft(catalog, rate="0.20").filing)
    submit(approver, approver.get(url(filing, page)), reason="Order 7", until=day(catalog, 90))
    filing.refresh_from_db()
    assert filing.status == status
    log = text(approver.get(url(filing, "history")))
    assert re.search(r"\d\d:\d\d E[SD]T</td><td>approver</td><td>[^<]*Order 7", log)


def test_a_draft_that_is_behind_is_brought_up_to_date_from_its_page(editor, catalog):
    mine = draft(catalog, fee="5.00")
    file(draft(catalog, rate="0.20").filing)
    assert url(mine, "update") in text(editor.get(url(mine.filing)))
    submit(editor, editor.get(url(mine, "update")))
    assert "It passes every check" in text(editor.get(url(mine.filing)))


def test_only_an_approver_edits_notice_periods_and_the_legend(editor, approver, catalog):
    typed = {"notice_days": "45", "increase_letter": "U"}
    assert submit(editor, editor.get(url(catalog)), typed).status_code == 403
    page = approver.get(url(catalog))
    assert submit(approver, page, notice_days="-1").status_code == 400
    submit(approver, page, typed)
    catalog.refresh_from_db()
    assert (catalog.notice_days, legend_of("example").letter("increase")) == (45, "U")
    assert "Days of notice: 30 to 45" in catalog.events.first().what

    late = submit(approver, page, notice_days="20")
    assert (late.status_code, fields(late)["notice_days"]) == (409, ["20"])
    assert submit(approver, late).status_code == 302


def test_staff_who_may_not_see_filings_see_no_draft(editor, catalog):
    revision = draft(catalog, rate="0.4321", title="Secret")
    Group.objects.get(name="Editor").permissions.remove(
        Permission.objects.get(codename="view_filing")
    )
    for hidden in (
        url(revision),
        url(revision.filing),
        reverse("impact", args=[revision.filing_id]),
    ):
        assert editor.get(hidden).status_code == 403
    for shown in ("/admin/", url(revision.plan), "/admin/tariffs/revision/"):
        assert "Secret" not in text(editor.get(shown))


def test_staffs_text_stays_text_on_every_page(approver, catalog):
    revision = draft(catalog, rate="0.20", title=MARKUP)
    typed = ("plan-name", "plan-section", "t0-set-label", "t0-set-section", "t2-set-text")
    submit(approver, approver.get(url(revision)), dict.fromkeys(typed, MARKUP))
    filing = revision.filing
    pages = [url(filing, name) for name in ("change", "check_sheet", "history", "file", "delete")]
    pages += [url(revision, name) for name in ("change", "symbols", "delete")]
    pages += [f"/admin/tariffs/{name}/" for name in ("filing", "revision", "event")]
    for page in [*pages, "/admin/", url(revision.plan), reverse("impact", args=[filing.pk])]:
        answer = approver.get(page)
        assert (page, MARKUP in text(answer), MARKUP in answer.text) == (page, True, False)


@pytest.mark.parametrize("query", ["q=%00", "q='\"%", "o=99", "status=x", "p=x", "id__gt=x"])
def test_an_odd_address_is_no_server_error(editor, query):
    for name in ("plan", "filing", "event"):
        assert editor.get(f"/admin/tariffs/{name}/?{query}").status_code < 500
    assert editor.get(f"{PLANS}revise/?plans={query}").status_code == 404

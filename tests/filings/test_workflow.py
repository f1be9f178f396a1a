from dataclasses import replace
from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone

from tariffs.editions import edition
from tariffs.filings import drafts, workflow
from tariffs.filings.amendments import history, in_filing
from tariffs.filings.checks import fingerprint, notice_for
from tariffs.filings.numbering import check_sheet, filing_check_sheet
from tariffs.filings.record import Refused
from tariffs.models import Catalog, Filing, Mark
from tariffs.schema.rows import Period, Rate
from tariffs.store import read_offering
from tests.filings.acting import changed, day, draft, edit, file, total


def stored(filing):
    return Filing.objects.get(pk=filing.pk)


def test_a_draft_changes_no_quote_and_no_history(catalog):
    draft(catalog, rate="0.20")
    assert total(day(catalog, 3000)) == "12.00"
    assert [one.heading for one in history("example", "flat", ended=True)] == ["Original"]


def test_new_rates_apply_from_midnight_in_the_catalogs_zone(catalog, monkeypatch):
    filing = file(draft(catalog, rate="0.20").filing)
    midnight = datetime.combine(filing.effective, time(), ZoneInfo(catalog.zone)).astimezone(UTC)
    monkeypatch.setattr(timezone, "now", lambda: midnight - timedelta(seconds=1))
    assert (total(), filing.status) == ("12.00", "Pending")
    monkeypatch.setattr(timezone, "now", lambda: midnight)
    assert (total(), filing.status) == ("22.00", "In effect")


def test_revisions_are_numbered_and_the_check_sheet_stars_this_filings(catalog):
    both = draft(catalog, rate="0.20").filing
    draft(catalog, "term", rate="0.07", filing=both)
    file(both)
    second = file(draft(catalog, rate="0.30").filing, 60)
    assert in_filing(second)[0].heading == "2nd Revised, cancels 1st Revised"
    lines = filing_check_sheet(second)
    assert [(one.sheet, one.revision, one.starred) for one in lines] == [
        ("2", "Original", False),
        ("3.1", "2nd Revised", True),
        ("3.2", "Original", False),
        ("3.10", "1st Revised", False),
        ("4.1", "Original", False),
    ]
    assert check_sheet("example", second.effective) == lines
    assert [one.sheet for one in filing_check_sheet(stored(both)) if one.starred] == ["3.1", "3.10"]


def test_a_failure_while_filing_leaves_a_plain_draft(catalog, monkeypatch):
    revision = draft(catalog, rate="0.20")
    monkeypatch.setattr(workflow, "log", lambda *args: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        file(revision.filing)
    revision.refresh_from_db()
    assert (revision.number, stored(revision.filing).state) == (None, "draft")
    assert not Mark.objects.filter(revision=revision).exists()
    assert total(day(catalog, 30)) == "12.00"


@pytest.mark.parametrize(
    ("issued", "effective", "reason"),
    [(-5, -1, "has passed"), (10, 5, "before the issue date"), (0, 4000, "more than 10 years")],
)
def test_impossible_dates_are_refused(catalog, issued, effective, reason):
    filing = draft(catalog, rate="0.20").filing
    with pytest.raises(Refused, match=reason):
        workflow.file(filing, day(catalog, issued), day(catalog, effective), "approver")


def test_an_empty_or_unchanged_draft_is_not_filed(catalog):
    with pytest.raises(Refused, match="holds no revisions"):
        file(drafts.start(catalog, "Empty", "editor"))
    with pytest.raises(Refused, match="Flat Plan has no changes"):
        file(draft(catalog).filing)


def test_what_is_filed_is_what_was_reviewed(catalog):
    filing = draft(catalog, rate="0.20").filing
    reviewed = fingerprint(filing)
    draft(catalog, rate="2.00", filing=filing)
    with pytest.raises(Refused, match="edited since"):
        workflow.file(filing, day(catalog, 0), day(catalog, 30), "approver", reviewed=reviewed)


def test_a_general_rule_that_would_break_a_plan_is_not_filed(catalog):
    revision = edit(draft(catalog, "general"), lambda one: changed(one, Period, name="peak"))
    with pytest.raises(Refused, match="Day and Evening Plan, Day calls: day is not a period"):
        file(revision.filing)


@pytest.mark.parametrize(
    ("changes", "days"),
    [({"rate": "0.09"}, 10), ({"rate": "0.11"}, 30), ({"rate": "0.09", "fee": "3.00"}, 30)],
)
def test_only_a_pure_reduction_gets_the_shorter_notice(catalog, changes, days):
    notice = notice_for(catalog, in_filing(draft(catalog, **changes).filing))
    assert notice.warning(day(catalog, 0), day(catalog, days)) == ""
    assert f"asks for {days} days" in notice.warning(day(catalog, 0), day(catalog, days - 1))


def test_each_state_starts_with_its_own_notice_periods(db):
    periods = Catalog.objects.values_list("state", "notice_days", "reduction_notice_days")
    assert set(periods) == {("WA", 30, 10), ("ID", 10, 0), ("WV", 30, 30)}


@pytest.mark.parametrize("state", [Filing.State.WITHDRAWN, Filing.State.REJECTED])
def test_an_ended_filing_stays_on_record_and_can_be_drafted_again(catalog, state):
    filing = file(draft(catalog, rate="0.20").filing)
    assert total(filing.effective) == "22.00"
    workflow.end(filing, state, "By order", "approver")
    assert total(filing.effective) == "12.00"
    assert history("example", "flat", ended=True)[0].filing.state == state

    again = file(drafts.redraft(filing, "editor"))
    assert in_filing(again)[0].heading == "2nd Revised, cancels Original"
    assert total(again.effective) == "22.00"


def test_a_suspended_filing_takes_effect_on_its_later_date(catalog):
    filing = file(draft(catalog, rate="0.20").filing)
    with pytest.raises(Refused, match="Choose a date after"):
        workflow.suspend(filing, day(catalog, 30), "By order", "approver")
    workflow.suspend(filing, day(catalog, 90), "By order", "approver")
    assert [total(day(catalog, ahead)) for ahead in (30, 89, 90)] == ["12.00", "12.00", "22.00"]
    assert (stored(filing).status, stored(filing).suspended_from) == ("Suspended", filing.effective)


def test_a_filing_in_effect_can_be_neither_ended_nor_suspended(catalog):
    filing = file(draft(catalog, rate="0.20").filing, 0)
    with pytest.raises(Refused, match="status is: in effect"):
        workflow.end(filing, Filing.State.WITHDRAWN, "Late", "approver")
    with pytest.raises(Refused, match="status is: in effect"):
        workflow.suspend(filing, day(catalog, 9), "Late", "approver")


def test_a_plans_revisions_keep_their_order(catalog):
    first = file(draft(catalog, rate="0.20").filing)
    second = draft(catalog, fee="5.00", title="Fee change").filing
    with pytest.raises(Refused, match="Choose a later effective date"):
        file(second, 30)
    file(second, 40)
    with pytest.raises(Refused, match="“Fee change” builds on"):
        workflow.end(first, Filing.State.WITHDRAWN, "No", "approver")
    with pytest.raises(Refused, match="“Fee change” revises Flat Plan again"):
        workflow.suspend(first, day(catalog, 40), "No", "approver")


def test_two_filings_on_one_plan_conflict_and_both_changes_survive(catalog):
    mine = draft(catalog, fee="5.00")
    file(draft(catalog, rate="0.20", title="Theirs").filing)
    with pytest.raises(Refused, match="Conflict on Flat Plan: “Theirs” has revised it"):
        file(mine.filing, 40)
    assert drafts.bring_up_to_date(mine, "editor") == []
    assert total(file(mine.filing, 40).effective) == "25.00"


def test_where_two_filings_change_one_figure_the_draft_keeps_its_own_and_is_told(catalog):
    mine = draft(catalog, rate="0.30")
    file(draft(catalog, rate="0.20").filing)
    clashes = drafts.bring_up_to_date(mine, "editor")
    assert clashes == ["Calls, rate: yours ($0.30) replaces theirs ($0.20)"]
    assert str(read_offering(mine).rows_of(Rate)[0].rate) == "0.30"


def test_a_discarded_draft_takes_its_new_plan_and_leaves_its_log(catalog):
    filing = drafts.start(catalog, "Trial", "editor")
    drafts.add_plan(filing, replace(edition("example").offerings["flat"], id="trial"), "editor")
    drafts.discard(filing, "approver")
    assert not catalog.plans.filter(slug="trial").exists()
    assert list(catalog.events.values_list("who", "what"))[:4] == [
        ("approver", "Discarded the draft “Trial”"),
        ("approver", "Removed the draft of Flat Plan"),
        ("editor", "Added Flat Plan"),
        ("editor", "Started the draft “Trial”"),
    ]

import io
import shutil

import pytest
from django.contrib.auth.models import Group, User
from django.core.management import call_command

from tariffs.archive.exporting import export
from tariffs.editions import edition
from tariffs.files.reading import read_catalog
from tariffs.filings import drafts, workflow
from tariffs.filings.amendments import history
from tariffs.filings.legend import Entry, legend_of
from tariffs.filings.settings import change_settings, settings_of
from tariffs.loading import load
from tariffs.models import Filing
from tests.filings.acting import FIXTURES, day, draft, file, total


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(FIXTURES / "example", tmp_path / "example")


def release(folder, name="flat", old="", new=""):
    """Load the files again, as a later release has corrected them."""
    path = folder / f"{name}.yaml"
    path.write_text(path.read_text().replace(old, new))
    return load(read_catalog(folder))


def test_setup_makes_the_two_groups_and_no_account(db):
    filers = Group.objects.filter(permissions__codename="file_filing")
    assert sorted(group.name for group in Group.objects.all()) == ["Approver", "Editor"]
    assert [group.name for group in filers] == ["Approver"]
    assert not User.objects.exists()


def test_repeating_setup_overwrites_nothing_that_staff_did(catalog):
    file(draft(catalog, rate="0.20").filing, 0)
    draft(catalog, "timed", fee="9.00")
    stored = settings_of(catalog)
    wanted = stored._replace(notice_days=45, legend=(Entry("increase", "U", "Up"),))
    change_settings(catalog, wanted, "approver", stored.fingerprint)
    Group.objects.get(name="Editor").permissions.clear()
    before, out = export([catalog]), io.StringIO()

    call_command("setup", fixtures=FIXTURES, stdout=out)
    assert out.getvalue() == "example: already loaded\n"
    assert export([catalog]) == before
    assert not Group.objects.get(name="Editor").permissions.exists()


def test_a_corrected_file_is_filed_as_a_correction_once(catalog, folder):
    report = release(folder, "flat", "0.10", "0.15")
    assert f"flat: corrected from {catalog.today()}. Calls: $0.10 to $0.15" in report
    assert [total(day(catalog, -1)), total()] == ["12.00", "17.00"]
    latest = history("example", "flat")[0]
    assert (latest.name, [one.kind for one in latest.changes]) == ("1st Revised", ["correction"])
    assert release(folder) == "example: already loaded"


def test_a_second_correction_on_one_day_takes_the_next(catalog, folder):
    release(folder, "flat", "0.10", "0.15")
    release(folder, "flat", "0.15", "0.16")
    assert [total(), total(day(catalog, 1))] == ["17.00", "18.00"]
    workflow.end(catalog.filings.latest("id"), Filing.State.WITHDRAWN, "Wrong", "approver")
    assert release(folder) == "example: already loaded"


def test_a_plan_that_staff_revised_is_reported_until_they_correct_it(catalog, folder):
    file(draft(catalog, fee="5.00").filing, 0)
    release(folder, "timed", "3.00", "4.00")
    report = release(folder, "flat", "0.10", "0.15")
    assert "flat: not corrected, since staff have revised it" in report
    assert report.endswith("Calls: $0.10 to $0.15")
    assert [total(), total(plan="timed")] == ["15.00", "16.00"]
    file(draft(catalog, rate="0.15").filing)
    assert release(folder) == "example: already loaded"


def test_an_open_draft_keeps_its_edit_through_a_correction(catalog, folder):
    revision = draft(catalog, fee="5.00")
    release(folder, "flat", "0.10", "0.15")
    drafts.bring_up_to_date(revision, "editor")
    assert total(file(revision.filing).effective) == "20.00"


def test_a_new_file_adds_its_plan_and_a_dropped_one_discontinues_it(catalog, folder):
    (folder / "timed.yaml").rename(folder / "renamed.yaml")
    release(folder)
    assert list(edition("example").discontinued) == ["timed"]
    assert total(plan="renamed") == "15.00"
    assert release(folder) == "example: already loaded"


def test_a_correction_that_would_break_staffs_plan_is_held_back(catalog, folder):
    file(draft(catalog, "timed", fee="5.00").filing, 0)
    for name in ("general", "timed"):
        path = folder / f"{name}.yaml"
        path.write_text(path.read_text().replace(": day,", ": peak,"))
    assert "general: not corrected, since with staff's filings" in release(folder)
    assert total(plan="timed") == "17.00"


def test_a_catalogs_own_details_are_corrected_unless_staff_edited_them(catalog, folder):
    stored = settings_of(catalog)
    change_settings(catalog, stored._replace(notice_days=45), "approver", stored.fingerprint)
    release(folder, "catalog", "notice_days: 30", "notice_days: 20")
    release(folder, "catalog", "| I ", "| U ")
    release(folder, "catalog", "Price List", "Tariff")
    catalog.refresh_from_db()
    assert (catalog.notice_days, catalog.title) == (45, "Tariff")
    assert legend_of("example").letter("increase") == "U"

import codecs
import io
import json
from dataclasses import replace

import pytest
from django.core.management import CommandError, call_command
from django.db import transaction

from tariffs.archive.exporting import export
from tariffs.editions import edition
from tariffs.filings import drafts, workflow
from tariffs.filings.amendments import history, in_filing
from tariffs.loading import load
from tariffs.models import Catalog, Filing
from tests.filings.acting import day, draft, file, total


def work_on(catalog):
    early = draft(catalog, fee="2.50", title="Café “rates”")
    marked = draft(catalog, rate="0.200")
    key = in_filing(marked.filing)[0].changes[0].key
    drafts.mark(marked, [key], "temporary", "For the summer", "editor")
    workflow.suspend(file(marked.filing), day(catalog, 40), "Order 1", "approver")
    drafts.bring_up_to_date(early, "editor")
    withdrawn = file(draft(catalog, "timed", rate="0.5").filing)
    workflow.end(withdrawn, Filing.State.WITHDRAWN, "No", "approver")
    drafts.add_plan(early.filing, replace(edition("example").offerings["flat"], id="new"), "editor")
    drafts.discard(draft(catalog, "term").filing, "editor")


@pytest.fixture
def exported(db, example_files):
    """From another database: this one does not have the catalog."""
    with transaction.atomic():
        load(example_files)
        work_on(Catalog.objects.get(slug="example"))
        out = io.StringIO()
        call_command("export", "example", stdout=out)
        transaction.set_rollback(True)
    return out.getvalue()


@pytest.fixture
def run_import(tmp_path):
    def run(content):
        path, out = tmp_path / "catalogs.json", io.StringIO()
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        call_command("import", str(path), stdout=out)
        return out.getvalue()

    return run


def stored():
    return export(Catalog.objects.filter(slug="example"))


@pytest.mark.parametrize("set_up", [False, True])
def test_an_export_is_read_back_equal(exported, run_import, example_files, set_up):
    if set_up:
        load(example_files)
    assert run_import(exported) == "example: imported 4 filings with 9 revisions\n"
    assert stored() == exported
    catalog = Catalog.objects.get(slug="example")
    assert [total(day(catalog, ahead)) for ahead in (39, 40)] == ["12.00", "22.00"]
    [change] = history("example", "flat")[0].changes
    assert (change.after, change.kind, change.reason) == ("0.200", "temporary", "For the summer")
    assert run_import(exported) == "example: already the same\n"
    assert load(example_files) == "example: already loaded"
    assert total(file(catalog.filings.get(state="draft"), 50).effective) == "22.50"


def test_a_real_catalog_is_read_back_equal(db, run_import):
    catalogs = Catalog.objects.filter(slug="id-ziply")
    offerings = dict(edition("id-ziply").offerings)
    with transaction.atomic():
        draft(catalogs.get(), "plan-g", rate="0.09")
        exported = export(catalogs.all())
        transaction.set_rollback(True)
    run_import(exported)
    assert export(catalogs.all()) == exported
    assert edition("id-ziply").offerings == offerings


def test_a_later_export_follows_on_and_an_earlier_one_is_refused(exported, run_import):
    run_import(exported)
    with transaction.atomic():
        file(Filing.objects.get(state="draft"), 50)
        later = stored()
        transaction.set_rollback(True)
    run_import(later)
    with pytest.raises(CommandError, match=r"work by staff that the file lacks.*approver: Filed"):
        run_import(exported)
    assert stored() == later


def test_an_edited_export_cannot_rewrite_what_is_on_record(exported, run_import):
    run_import(exported)
    with pytest.raises(CommandError, match="would change or drop “Rate change”"):
        run_import(exported.replace('"0.200"', '"0.300"'))
    assert stored() == exported


def test_byte_order_marks_and_windows_line_ends_are_read(exported, run_import):
    run_import(exported.replace("\n", "\r\n").encode("utf-16"))
    assert run_import(codecs.BOM_UTF8 + exported.encode()) == "example: already the same\n"


def test_each_fault_is_named_and_nothing_is_imported(exported, run_import):
    revision = "filings.2.revisions.0"
    for place, value, message in [
        (f"{revision}.plan.rates.0.rate", 0.2, "rates 1: rate: expected text in quotes"),
        (f"{revision}.plan.rates.0.rate", "NaN", "'NaN' is not a number"),
        (f"{revision}.plan.rates", [], "needs a rate or an allowance"),
        (f"{revision}.number", 0, "two revisions are numbered 0 of flat"),
        (f"{revision}.number", 10**30, "number: Input should be less"),
        (f"{revision}.based_on", "0" * 32, "cancels a revision that is not there"),
        (f"{revision}.marks.0.kind", "bigger", "'bigger' is not one of"),
        ("filings.2.effective", None, "has an effective date unless it is a draft"),
        ("filings.2.title", "a\0b", "title: holds a null character"),
        ("filings.2.efective", "2030-01-01", "efective: Extra inputs"),
        ("filings", [], "it needs one loaded filing"),
        ("catalog.title", "", "title: is required"),
        ("catalog.zone", "Mars/Olympus", "is not a time zone"),
    ]:
        whole = json.loads(exported)
        *path, last = (int(key) if key.isdigit() else key for key in place.split("."))
        held = whole["catalogs"][0]
        for key in path:
            held = held[key]
        held[last] = value
        with pytest.raises(CommandError, match=message):
            run_import(json.dumps(whole))
    assert not Catalog.objects.filter(slug="example").exists()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "Invalid JSON"),
        (b'{"format": "tollbook-catalogs", "version": 1, "catalogs": [', "line 1"),
        (b"[" * 100_000, "Invalid JSON"),
        (b'{"format": "tollbook-catalogs", "version": 2, "catalogs": []}', "version: Input should"),
        (b'\n"caf\xe9"', "line 2 is not UTF-8"),
    ],
    ids=["empty", "cut short", "deep", "later version", "code page"],
)
def test_a_file_that_is_no_export_is_refused(run_import, content, message):
    with pytest.raises(CommandError, match=message):
        run_import(content)


def test_missing_files_and_catalogs_are_named(db, tmp_path):
    with pytest.raises(CommandError, match="cannot be read"):
        call_command("import", str(tmp_path / "none.json"))
    with pytest.raises(CommandError, match="there is no catalog 'none'"):
        call_command("export", "none")
    with pytest.raises(CommandError, match="cannot be written"):
        call_command("export", "id-ziply", output=tmp_path)

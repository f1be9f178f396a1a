"""Made database.sql and export.json with release 1.0.0. Do not run it with a later release:
copy this folder for that release instead, so that these files keep testing the upgrade.

    python tests/data/releases/1.0.0/make.py
"""

import os
import sqlite3
import sys
from dataclasses import replace
from datetime import UTC, date, datetime
from pathlib import Path
from unittest import mock

import django

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parents[3]))
os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
os.environ.pop("DATABASE_URL", None)
django.setup()

# ruff: noqa: E402  (Django must be set up before its models are imported)
from django.conf import settings
from django.contrib.auth.models import Group, User
from django.core.management import call_command

from tariffs.editions import edition
from tariffs.files.reading import read_catalog
from tariffs.filings import drafts, workflow
from tariffs.filings.amendments import in_filing
from tariffs.filings.groups import GROUPS, create_groups
from tariffs.filings.settings import change_settings, settings_of
from tariffs.loading import load
from tariffs.models import Catalog, Filing
from tests.filings.acting import FIXTURES, draft

ISSUED = date(2026, 12, 1)


def work(catalog):
    def file(revision, effective, **more):
        return workflow.file(revision.filing, ISSUED, effective, "approver", **more)

    raised = draft(catalog, rate="0.120", title="Rate increase")
    key = in_filing(raised.filing)[0].changes[0].key
    drafts.mark(raised, [key], "correction", "A misprint", "editor")
    added = replace(edition("example").offerings["flat"], id="added", name="Added", section="3.3")
    drafts.add_plan(raised.filing, added, "editor")
    file(raised, date(2027, 1, 1), case_number="26-0001")

    withdrawn = file(draft(catalog, rate="0.50", title="Large increase"), date(2027, 2, 1))
    workflow.end(withdrawn, Filing.State.WITHDRAWN, "Filed in error", "approver")
    suspended = file(draft(catalog, fee="4.00", title="Fee increase"), date(2027, 3, 1))
    workflow.suspend(suspended, date(2027, 6, 1), "By order", "approver")
    draft(catalog, "term", rate="0.070", title="Still a draft")

    stored = settings_of(catalog)
    change_settings(catalog, stored._replace(notice_days=45), "approver", stored.fingerprint)


call_command("migrate", "auth", verbosity=0)
call_command("migrate", "tariffs", verbosity=0)
create_groups()
for name in GROUPS:
    user = User.objects.create_user(name.lower(), is_staff=True)
    user.groups.add(Group.objects.get(name=name))
load(read_catalog(FIXTURES / "example"))
with mock.patch("django.utils.timezone.now", return_value=datetime(2026, 12, 1, 17, tzinfo=UTC)):
    work(Catalog.objects.get())
call_command("export", output=HERE / "export.json")
dump = sqlite3.connect(settings.DATABASES["default"]["NAME"]).iterdump()
(HERE / "database.sql").write_text("\n".join(dump) + "\n", encoding="utf-8")

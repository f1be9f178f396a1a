"""A database and an export that release 1.0.0 made must open whole in every later release."""

import io
import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

from django.core.management import call_command

from tariffs.archive.exporting import export
from tariffs.models import Catalog

ROOT = Path(__file__).parent.parent.parent
RELEASE = ROOT / "tests" / "data" / "releases" / "1.0.0"
EXPORTED = json.loads((RELEASE / "export.json").read_text())
UPGRADE = """
import json
from datetime import date
from django.contrib.auth.models import User
from django.core.management import call_command
from tariffs.archive.exporting import export
from tariffs.filings.amendments import history, in_filing
from tariffs.models import Catalog, Filing
from tests.filings.acting import total

call_command("migrate", verbosity=0)
days = ("2026-12-31", "2027-01-01", "2027-02-01", "2027-03-01", "2027-06-01")
print(json.dumps({
    "export": json.loads(export(Catalog.objects.all())),
    "quotes": [total(date.fromisoformat(day)) for day in days],
    "history": [
        [one.heading, one.filing.state, *(f"{c.kind} {c.reason}".strip() for c in one.changes)]
        for one in history("example", "flat", ended=True)
    ],
    "draft": [c.after for one in in_filing(Filing.objects.get(state="draft")) for c in one.changes],
    "staff": {
        user.username: [user.has_perm(f"tariffs.{p}") for p in ("change_revision", "file_filing")]
        for user in User.objects.filter(is_staff=True)
    },
}))
"""


def as_far_as(old, new):
    """`new` without the keys that a later release has added."""
    if isinstance(old, dict):
        return {key: as_far_as(old[key], new[key]) for key in old if key in new}
    if isinstance(old, list) and len(old) == len(new):
        return list(map(as_far_as, old, new))
    return new


def test_the_database_of_the_first_release_migrates_whole(tmp_path):
    with closing(sqlite3.connect(tmp_path / "tollbook.sqlite3")) as database:
        database.executescript((RELEASE / "database.sql").read_text(encoding="utf-8"))
    own = {"TOLLBOOK_DATA": str(tmp_path), "DJANGO_SETTINGS_MODULE": "tollbook.settings"}
    run = subprocess.run(
        [sys.executable, "manage.py", "shell", "--verbosity", "0", "--command", UPGRADE],
        cwd=ROOT,
        env=os.environ | own | {"DATABASE_URL": ""},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    found = json.loads(run.stdout)
    assert as_far_as(EXPORTED, found.pop("export")) == EXPORTED
    assert found == {
        "quotes": ["12.00", "14.00", "14.00", "14.00", "16.00"],
        "history": [
            ["3rd Revised, cancels 1st Revised", "filed", "increase"],
            ["2nd Revised, cancels 1st Revised", "withdrawn", "increase"],
            ["1st Revised, cancels Original", "filed", "correction A misprint"],
            ["Original", "filed"],
        ],
        "draft": ["0.070"],
        "staff": {"editor": [True, False], "approver": [True, True]},
    }


def test_the_export_of_the_first_release_is_imported_whole(db):
    call_command("import", str(RELEASE / "export.json"), stdout=io.StringIO())
    again = json.loads(export(Catalog.objects.filter(slug="example")))
    assert as_far_as(EXPORTED, again) == EXPORTED

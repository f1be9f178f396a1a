"""Writes that the tests disturb, run as a process of their own: `steps.py NAME`."""

import io
import json
import os
import re
import signal
import sys
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from itertools import count
from multiprocessing import get_context

import django
from django.conf import settings
from django.core.management import call_command
from django.db import connection

django.setup()

from tariffs.files.reading import read_catalog  # noqa: E402
from tariffs.filings import drafts, workflow  # noqa: E402
from tariffs.loading import load  # noqa: E402
from tariffs.models import Catalog  # noqa: E402
from tariffs.store import read_offering  # noqa: E402

CATALOG = "wa-frontier"
WRITE = r'(INSERT INTO|UPDATE|DELETE FROM) "\w+"'
RAISED = [
    ("plan-g", "In-state calls", "rate", Decimal("0.01")),
    ("directory-assistance", "Directory assistance", "amount", Decimal("1.00")),
]


def rate_rise(days_ahead):
    """Draft a rise in two offerings that meet on one bill; the result files it."""
    catalog = Catalog.objects.get(slug=CATALOG)
    filing = drafts.start(catalog, "Rate rise", "ed")
    for slug, label, column, rise in RAISED:
        revision = drafts.revise(filing, catalog.plans.get(slug=slug), "ed")
        old = read_offering(revision)
        rows = tuple(
            replace(row, **{column: getattr(row, column) + rise}) if row.label == label else row
            for row in old.rows
        )
        drafts.save(revision, replace(old, rows=rows), "ed", old)
    today = catalog.today()
    return lambda: workflow.file(filing, today, today + timedelta(days_ahead), "ann")


def watched(work, pattern, before):
    """Do the work, calling `before` each time that it turns to another kind of statement."""
    seen = []

    def wrapper(execute, sql, *rest):
        if (found := re.match(pattern, sql)) and seen[-1:] != [found[0]]:
            seen.append(found[0])
            before(len(seen))
        return execute(sql, *rest)

    with connection.execute_wrapper(wrapper):
        work()


def contents():
    with connection.cursor() as cursor:
        tables = {}
        for table in connection.introspection.table_names():
            cursor.execute(f'SELECT * FROM "{table}" ORDER BY 1')
            tables[table] = cursor.fetchall()
    connection.close()  # a connection must not cross a fork
    return tables


def kill_at_each(pattern, work):
    """Kill the work one statement later each time, until it ends by itself. Report each try."""
    start = contents()
    for fatal in count(1):

        def die(number, fatal=fatal):
            if number == fatal:
                os.kill(os.getpid(), signal.SIGKILL)

        child = get_context("fork").Process(target=watched, args=(work, pattern, die))
        child.start()
        child.join()
        changed = [table for table, rows in contents().items() if rows != start.get(table)]
        print(json.dumps({"status": child.exitcode, "changed": changed}), flush=True)
        if child.exitcode != -signal.SIGKILL:
            return


def kill_migrating():
    def set_up():
        call_command("setup", "--catalog", CATALOG, stdout=io.StringIO())

    # The last kill falls between some tables and the record that they were made.
    kill_at_each('INSERT INTO "django_migrations"|CREATE TABLE "auth_user"', set_up)


def kill_loading():
    files = read_catalog(settings.CATALOG_FILES / "id-ziply")
    kill_at_each(WRITE, lambda: load(files))


def kill_filing():
    kill_at_each(WRITE, rate_rise(0))


def file_slowly():
    """File three rises, and wait for a line of input before each write and after each filing."""
    for days_ahead in range(3):
        watched(rate_rise(days_ahead), WRITE, lambda number: input("filing\n"))
        input("filed\n")


if __name__ == "__main__":
    globals()[sys.argv[1]]()

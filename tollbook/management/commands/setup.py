from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.db import connection, transaction
from filelock import FileLock

from tariffs.management.commands import setup

LOCK = int.from_bytes(b"tollbook")


class Command(setup.Command):
    """Takes turns, since servers that start together would each try to migrate and load."""

    def execute(self, *args: Any, **options: Any) -> Any:
        with _turn():
            if not connection.introspection.table_names():
                _create_tables()
            return super().execute(*args, **options)


def _create_tables() -> None:
    """All or none. Django may record a migration after committing it, and a process killed in
    between would leave tables that no later `migrate` can get past."""
    # SQLite alters tables with its foreign keys off, and cannot switch them in a transaction.
    with connection.constraint_checks_disabled(), transaction.atomic():
        call_command("migrate", verbosity=0, interactive=False)


def _turn() -> AbstractContextManager[object]:
    """Either lock is let go when its process dies."""
    if connection.vendor == "postgresql":
        return _advisory_lock()
    return FileLock(settings.DATA / "setup.lock")


@contextmanager
def _advisory_lock() -> Iterator[None]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [LOCK])

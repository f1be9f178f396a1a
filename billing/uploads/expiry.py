"""Erasing uploads: when their owner says so, and within a day if they do not."""

import logging
import threading
import time
from datetime import timedelta

from django.db import DatabaseError, connection
from django.db.models import QuerySet
from django.utils import timezone

from billing.models import Upload

LIFE = timedelta(hours=23)
SWEEP_SECONDS = 600


def erase(uploads: QuerySet[Upload]) -> None:
    if not uploads.exists():
        return
    uploads.delete()
    if connection.vendor == "sqlite" and not connection.in_atomic_block:
        # SQLite overwrites the rows, but its log still holds them as they were written.
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def sweep() -> None:
    erase(Upload.objects.filter(expires__lte=timezone.now()))


def keep_sweeping() -> None:
    """For a server process, so that uploads are erased even if no request comes."""
    threading.Thread(target=_sweep_forever, name="upload-expiry", daemon=True).start()


def _sweep_forever() -> None:
    while True:
        try:
            sweep()
        except DatabaseError as error:
            logging.getLogger(__name__).error("Expired uploads could not be erased: %s", error)
        finally:
            connection.close()
        time.sleep(SWEEP_SECONDS)

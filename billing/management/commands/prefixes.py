from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from billing.management.exports import read_bytes
from billing.uploads.prefixes import store_prefixes
from billing.usage.records import Unreadable
from billing.usage.records.prefix_files import read_prefixes


class Command(BaseCommand):
    help = "Replace the table of prefixes with FILE: NPA, NXX, rate center, LATA, V and H."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="CSV or Excel; - for standard input")
        parser.add_argument("--skip-faults", action="store_true", help="import the good rows")

    def handle(self, *args: Any, file: str, skip_faults: bool, **options: Any) -> None:
        try:
            found = read_prefixes(read_bytes(file))
        except Unreadable as error:
            raise CommandError(f"{file} cannot be read: {error}") from None
        for fault in found.faults:
            self.stderr.write(fault)
        if found.faults and not skip_faults:
            raise CommandError("nothing was changed; correct those rows, or give --skip-faults")
        try:
            store_prefixes(found.rows)
        except DatabaseError as error:
            raise CommandError(f"the database is not ready ({error}); run setup first") from None
        self.stdout.write(f"Prefixes imported: {len(found.rows):,}")

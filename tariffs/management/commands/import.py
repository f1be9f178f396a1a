import sys
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser, call_command

from tariffs.archive.importing import BadArchive, import_archive, read_archive
from tariffs.filings.groups import create_groups

MOST_FAULTS = 30


class Command(BaseCommand):
    help = "Read catalogs that `export` wrote. It refuses to lose work that staff have done here."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="- for standard input")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        try:
            data = sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
        except OSError as error:
            raise CommandError(f"{file} cannot be read: {error.strerror}") from None
        try:
            archive = read_archive(data)
            call_command("migrate", verbosity=0, interactive=False)
            report = import_archive(archive)
        except BadArchive as bad:
            heading = f"nothing was imported; {file} has {len(bad.faults)} error(s)"
            raise CommandError("\n".join([heading, *bad.faults[:MOST_FAULTS]])) from None
        create_groups()
        self.stdout.write("\n".join(report) or "the file holds no catalogs")

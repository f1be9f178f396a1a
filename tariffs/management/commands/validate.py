from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandParser

from tariffs.management.catalog_files import read_all


class Command(BaseCommand):
    help = "Check catalog files and list every error with its file and line."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("catalogs", nargs="*", help="catalog ids; all by default")
        parser.add_argument("--fixtures", type=Path, default=settings.CATALOG_FILES)

    def handle(self, *args: Any, catalogs: list[str], fixtures: Path, **options: Any) -> None:
        for files in read_all(fixtures, catalogs):
            count = sum(one.type != "rules" for one in files.edition.offerings.values())
            self.stdout.write(f"{files.edition.catalog.id}: {count} offerings, no errors")

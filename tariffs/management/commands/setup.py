from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandParser, call_command

from tariffs.filings.groups import create_groups
from tariffs.loading import load
from tariffs.management.catalog_files import read_all


class Command(BaseCommand):
    help = "Migrate the database and load the catalogs. Safe to repeat; staff edits are kept."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--catalog", action="append", default=[], help="only this catalog")
        parser.add_argument("--fixtures", type=Path, default=settings.CATALOG_FILES)

    def handle(self, *args: Any, catalog: list[str], fixtures: Path, **options: Any) -> None:
        catalogs = read_all(fixtures, catalog)
        call_command("migrate", verbosity=0, interactive=False)
        create_groups()
        for files in catalogs:
            self.stdout.write(load(files))

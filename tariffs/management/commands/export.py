from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import connection

from tariffs.archive.exporting import export
from tariffs.models import Catalog


class Command(BaseCommand):
    help = "Write catalogs as JSON, with every filing, draft and log entry. `import` reads it."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("catalogs", nargs="*", help="catalog ids; all by default")
        parser.add_argument("-o", "--output", type=Path, help="a file; standard output by default")

    def handle(self, *args: Any, catalogs: list[str], output: Path | None, **options: Any) -> None:
        ready = Catalog._meta.db_table in connection.introspection.table_names()
        if not (held := {one.slug: one for one in Catalog.objects.all()} if ready else {}):
            raise CommandError("there are no catalogs yet; run setup first")
        for name in set(catalogs) - held.keys():
            raise CommandError(f"there is no catalog {name!r}; choose from {', '.join(held)}")
        text = export(held[name] for name in dict.fromkeys(catalogs or held))
        if output is None:
            self.stdout.write(text, ending="")
            return
        try:
            output.write_text(text, encoding="utf-8")
        except OSError as error:
            raise CommandError(f"{output} cannot be written: {error.strerror}") from None

from argparse import ArgumentTypeError
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from tqdm import tqdm

from tariffs.editions import NoEdition, edition, editions
from tariffs.schema.offering import Edition, Offering
from tariffs.sheets.pdf.drawing import pdf_of
from tariffs.sheets.sheet import sheets_in
from tariffs.sheets.whole import tariff_pdf
from tariffs.wording import count


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a date like 2026-03-10") from None


class Command(BaseCommand):
    help = "Write each rate sheet, and each whole catalog, as a PDF."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("catalogs", nargs="*", help="catalog ids; all by default")
        parser.add_argument("--plan", action="append", default=[], help="only this plan's sheet")
        parser.add_argument("--on", type=_day, help="the as-of date; today by default")
        parser.add_argument(
            "--out", type=Path, default=settings.DATA / "sheets", help="the folder (%(default)s)"
        )

    def handle(
        self, *args: Any, catalogs: list[str], plan: list[str], out: Path, **options: Any
    ) -> None:
        chosen = _chosen(_editions(catalogs, options["on"]), plan)
        total = sum(len(held) + (not plan) for held in chosen.values())
        files = (file for one, held in chosen.items() for file in _files(one, held, not plan))
        # Not self.stderr, which would end each redrawing of the bar with a new line.
        stream, quiet = options.get("stderr"), not options["verbosity"]
        with tqdm(files, total=total, unit="PDF", file=stream, disable=quiet) as bar:
            for name, content in bar:
                _write(out / name, content)
        self.stdout.write(f"Wrote {count(total, 'PDF')} to {out}")


def _editions(catalogs: Sequence[str], on: date | None) -> list[Edition]:
    names = catalogs or [one.catalog.id for one in editions()]
    if not names:
        raise CommandError("no catalog is loaded: run setup first")
    try:
        return [edition(name, on) for name in dict.fromkeys(names)]
    except NoEdition as error:
        raise CommandError(str(error)) from None


def _chosen(found: Sequence[Edition], plans: Sequence[str]) -> dict[Edition, list[Offering]]:
    if unknown := [plan for plan in plans if not any(plan in one.offerings for one in found)]:
        where = ", ".join(one.catalog.id for one in found)
        raise CommandError(f"no plan {unknown[0]!r} is in effect in {where}")
    return {
        one: [held for held in one.offerings.values() if not plans or held.id in plans]
        for one in found
    }


def _files(found: Edition, held: list[Offering], whole: bool) -> Iterator[tuple[str, bytes]]:
    for offering, sheet in zip(held, sheets_in(found, held), strict=True):
        yield f"{found.catalog.id}/{offering.id}.pdf", pdf_of([sheet], sheet.title)
    if whole:
        yield f"{found.catalog.id}.pdf", tariff_pdf(found)


def _write(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        raise CommandError(f"cannot write {path}: {error.strerror}") from None

"""Puts catalog files into the database. What staff have filed or edited stays as it is."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any

from django.db import transaction

from .files.reading import CatalogFiles
from .filings.corrections import correct
from .filings.legend import Entry
from .filings.record import SETUP, file_offerings, lock
from .filings.settings import set_legend, settings_of
from .models import Catalog, Event, FiledPage, Filing

NOTICE = ("notice_days", "reduction_notice_days")


@transaction.atomic
def load(files: CatalogFiles) -> str:
    """Load or correct one catalog, all or nothing, and say what was done."""
    info = asdict(files.edition.catalog)
    catalog, created = Catalog.objects.get_or_create(slug=info.pop("id"), defaults=info)
    lock(catalog)
    catalog.refresh_from_db()
    details = ", ".join(_update_details(catalog, files))
    if created:
        offerings = [*files.edition.offerings.values(), *files.edition.discontinued.values()]
        title = f"{catalog.title[:170]}, as filed by the carrier"
        file_offerings(catalog, offerings, catalog.effective, title, origin=Filing.Origin.LOADED)
        return f"{catalog.slug}: loaded {sum(one.type != 'rules' for one in offerings)} offerings"
    report = correct(catalog, files.edition)
    if details:
        Event.objects.create(catalog=catalog, who=SETUP, what=f"Corrected the catalog's {details}")
        report.append(f"corrected the catalog's {details}")
    if info["effective"] != catalog.effective:
        report.append(f"effective: not changed to {info['effective']}, since its filing is frozen")
    return "\n  ".join([f"{catalog.slug}: already loaded", *report])


def set_filed_pages(catalog: Catalog, pages: Iterable[dict[str, Any]]) -> None:
    catalog.filed_pages.all().delete()
    FiledPage.objects.bulk_create(FiledPage(catalog=catalog, **page) for page in pages)


def _update_details(catalog: Catalog, files: CatalogFiles) -> Iterator[str]:
    """Yields the name of each thing that it changes."""
    kept = {"id", "effective", *(NOTICE if catalog.notice_edited else ())}
    for name, value in asdict(files.edition.catalog).items():
        if name not in kept and getattr(catalog, name) != value:
            setattr(catalog, name, value)
            catalog.save(update_fields=[name])
            yield name
    legend = tuple(Entry(**symbol) for symbol in files.symbols)
    if not catalog.legend_edited and settings_of(catalog).legend != legend:
        set_legend(catalog, legend)
        yield "legend"
    pages = [line | {"starred": line["starred"] == "yes"} for line in files.check_sheet]
    if list(catalog.filed_pages.values("page", "revision", "starred")) != pages:
        set_filed_pages(catalog, pages)
        yield "check sheet"

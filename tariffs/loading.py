"""Puts catalog files into the database, leaving what is already there as it is."""

from dataclasses import asdict

from django.db import transaction

from .files.reading import CatalogFiles
from .filings.record import file_offerings
from .models import Catalog, FiledPage, Filing, Symbol


@transaction.atomic
def load(files: CatalogFiles) -> str:
    """Load one catalog, all or nothing, and say what was done."""
    info = asdict(files.edition.catalog)
    catalog, created = Catalog.objects.get_or_create(slug=info.pop("id"), defaults=info)
    if not created:
        return f"{catalog.slug}: already loaded"
    Symbol.objects.bulk_create(Symbol(catalog=catalog, **symbol) for symbol in files.symbols)
    FiledPage.objects.bulk_create(
        FiledPage(catalog=catalog, **line | {"starred": line["starred"] == "yes"})
        for line in files.check_sheet
    )
    offerings = [*files.edition.offerings.values(), *files.edition.discontinued.values()]
    title = f"{catalog.title[:170]}, as filed by the carrier"
    file_offerings(catalog, offerings, catalog.effective, title, origin=Filing.Origin.LOADED)
    return f"{catalog.slug}: loaded {sum(one.type != 'rules' for one in offerings)} offerings"

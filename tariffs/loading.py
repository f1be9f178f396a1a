"""Puts catalog files into the database, leaving what is already there as it is."""

from dataclasses import asdict

from django.db import transaction

from .files.reading import CatalogFiles
from .models import Catalog, FiledPage, Filing, Plan, Revision, Symbol
from .store import save_rows, set_header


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
    filing = Filing.objects.create(
        catalog=catalog,
        title=f"{catalog.title}, as filed by the carrier",
        state=Filing.State.FILED,
        origin=Filing.Origin.LOADED,
        effective=catalog.effective,
    )
    offerings = list(files.edition.offerings.values())
    plans = Plan.objects.bulk_create(
        Plan(catalog=catalog, slug=one.id, type=one.type) for one in offerings
    )
    revisions = Revision.objects.bulk_create(
        set_header(Revision(plan=plan, filing=filing, number=0), one)
        for plan, one in zip(plans, offerings, strict=True)
    )
    save_rows(list(zip(revisions, offerings, strict=True)))
    return f"{catalog.slug}: loaded {sum(one.type != 'rules' for one in offerings)} offerings"

"""Reads an export into the database: all of it, or with any fault none."""

from django.db import models, transaction
from pydantic import ValidationError

from tariffs.files.reading import decode
from tariffs.filings.legend import Entry
from tariffs.filings.record import lock
from tariffs.filings.settings import set_legend
from tariffs.loading import set_filed_pages
from tariffs.models import Catalog, Event, Filing, Mark, Plan, Revision
from tariffs.store import save_rows, set_header
from tariffs.wording import count

from .checks import history_faults, losses, repeated
from .exporting import catalog_part
from .format import Archive, CatalogPart


class BadArchive(ValueError):
    def __init__(self, faults: list[str]) -> None:
        super().__init__("\n".join(faults))
        self.faults = faults


def read_archive(data: bytes) -> Archive:
    try:
        archive = Archive.model_validate_json(decode(data), strict=True)
    except ValidationError as bad:
        placed = ((".".join(map(str, one["loc"])), one["msg"]) for one in bad.errors())
        faults = [f"{at or 'the file'}: {why.removeprefix('Value error, ')}" for at, why in placed]
        raise BadArchive(faults) from None
    except ValueError as error:
        raise BadArchive([str(error)]) from None
    slugs = [one.catalog.slug for one in archive.catalogs]
    faults = [f"{slug}: it is in the file twice" for slug in repeated(slugs)]
    faults += [
        f"{o.catalog.slug}: {fault}" for o in archive.catalogs for fault in history_faults(o)
    ]
    if faults:
        raise BadArchive(faults)
    return archive


@transaction.atomic
def import_archive(archive: Archive) -> list[str]:
    return [f"{part.catalog.slug}: {_import(part)}" for part in archive.catalogs]


def _import(part: CatalogPart) -> str:
    slug = part.catalog.slug
    if catalog := Catalog.objects.filter(slug=slug).first():
        lock(catalog)
        if (stored := catalog_part(catalog)).model_dump() == part.model_dump():
            return "already the same"
        if faults := losses(stored, part):
            raise BadArchive([f"{slug}: {fault}" for fault in faults])
        _empty(catalog)
    if taken := Filing.objects.filter(reference__in=[o.reference for o in part.filings]).first():
        raise BadArchive([f"{slug}: “{taken}” is already a filing of {taken.catalog.slug}"])
    catalog, _ = Catalog.objects.update_or_create(slug=slug, defaults=part.catalog.model_dump())
    set_legend(catalog, (Entry(**one.model_dump()) for one in part.legend))
    set_filed_pages(catalog, (one.model_dump() for one in part.filed_pages))
    _write_history(catalog, part)
    revisions = sum(len(one.revisions) for one in part.filings)
    return f"imported {count(len(part.filings), 'filing')} with {count(revisions, 'revision')}"


def _empty(catalog: Catalog) -> None:
    """The one way past the guards on filed matter. `losses` has shown that all of it comes back."""
    revisions = models.QuerySet[Revision](Revision).filter(filing__catalog=catalog)
    revisions.update(based_on=None)
    revisions.delete()
    for model in (Event, Filing, Plan):
        models.QuerySet(model).filter(catalog=catalog).delete()


def _write_history(catalog: Catalog, part: CatalogPart) -> None:
    """Filings are made as drafts and frozen last, since a frozen one takes no revisions."""
    held = [(filing.reference, one) for filing in part.filings for one in filing.revisions]
    plans = {
        one.offering.id: Plan(
            catalog=catalog, slug=one.offering.id, type=one.offering.type, sheet=one.sheet
        )
        for _, one in held
    }
    Plan.objects.bulk_create(plans.values())
    filings = {
        one.reference: Filing(catalog=catalog, **one.model_dump(exclude={"state", "revisions"}))
        for one in part.filings
    }
    Filing.objects.bulk_create(filings.values())
    revisions = {}
    for reference, one in held:
        plan, filing = plans[one.offering.id], filings[reference]
        revision = Revision(plan=plan, filing=filing, number=one.number, version=one.version)
        revisions[reference, plan.slug] = set_header(revision, one.offering)
    Revision.objects.bulk_create(revisions.values())
    pairs = list(zip(revisions.values(), (one for _, one in held), strict=True))
    for revision, one in pairs:
        revision.based_on = revisions[one.based_on, one.offering.id] if one.based_on else None
    Revision.objects.bulk_update(revisions.values(), ["based_on"])
    save_rows([(revision, one.offering) for revision, one in pairs])
    Mark.objects.bulk_create(
        Mark(revision=revision, **mark.model_dump())
        for revision, one in pairs
        for mark in one.marks
    )
    for each in part.filings:
        Filing.objects.filter(reference=each.reference).update(state=each.state)
    Event.objects.bulk_create(
        Event(catalog=catalog, **one.model_dump() | {"filing": one.filing and filings[one.filing]})
        for one in part.log
    )

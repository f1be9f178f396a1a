"""Reads catalogs out of the database, each at one moment."""

import json
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeVar
from uuid import UUID

from django.db import transaction

from tariffs.filings.documents import to_document
from tariffs.filings.record import lock
from tariffs.models import Catalog, Revision
from tariffs.store import read_offerings

from . import format as f

P = TypeVar("P", bound=f.Part)


def export(catalogs: Iterable[Catalog]) -> str:
    parts = [catalog_part(one) for one in catalogs]
    archive = f.Archive(format="tollbook-catalogs", version=1, catalogs=parts)
    # ASCII, so that it survives any terminal's or shell's encoding.
    return json.dumps(archive.model_dump(mode="json"), indent=1) + "\n"


@transaction.atomic
def catalog_part(catalog: Catalog) -> f.CatalogPart:
    lock(catalog)
    catalog.refresh_from_db()
    filings = list(catalog.filings.order_by("id"))
    references: dict[int | None, UUID] = {one.pk: one.reference for one in filings}
    stored = Revision.objects.filter(filing__catalog=catalog).order_by("id")
    revisions = list(stored.select_related("plan", "filing", "based_on").prefetch_related("marks"))
    held = defaultdict(list)
    for one, offering in zip(revisions, read_offerings(revisions), strict=True):
        marks = sorted(one.marks.all(), key=lambda mark: mark.key)
        part = _part(
            f.RevisionPart,
            one,
            sheet=one.plan.sheet,
            based_on=references[one.based_on.filing_id] if one.based_on else None,
            marks=[_part(f.MarkPart, mark) for mark in marks],
            plan=to_document(offering),
        )
        held[one.filing_id].append(part)
    events = catalog.events.order_by("id")
    return f.CatalogPart(
        catalog=_part(f.DetailsPart, catalog),
        legend=[_part(f.SymbolPart, one) for one in catalog.symbols.all()],
        filed_pages=[_part(f.PagePart, one) for one in catalog.filed_pages.all()],
        filings=[_part(f.FilingPart, one, revisions=held[one.pk]) for one in filings],
        log=[_part(f.EventPart, one, filing=references.get(one.filing_id)) for one in events],
    )


def _part(kind: type[P], record: object, **given: Any) -> P:
    """What is not given is the record's column of the same name."""
    own = {name: getattr(record, name) for name in kind.model_fields if name not in given}
    return kind(**own, **given)

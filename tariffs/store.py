"""Offerings to and from their stored revisions, in a number of queries that does not grow."""

from collections.abc import Iterable, Sequence

from .models import ROW_MODELS, Revision
from .schema.cells import columns_of, from_cells, to_cells
from .schema.offering import Offering, RevisionRef
from .schema.rows import Row


def set_header(revision: Revision, offering: Offering) -> Revision:
    revision.name, revision.section = offering.name, offering.section
    revision.customers, revision.classes = " ".join(offering.customers), " ".join(offering.classes)
    revision.status, revision.summary = offering.status, offering.summary
    revision.priced, revision.fixed_term = offering.priced, offering.fixed_term
    revision.printed_issued, revision.printed_effective = offering.issued, offering.effective
    revision.printed_page = offering.page
    return revision


def save_rows(pairs: Sequence[tuple[Revision, Offering]]) -> None:
    """Store each offering's rows on its saved revision, which must have none yet."""
    for kind, model in ROW_MODELS.items():
        model.objects.bulk_create(
            model(revision=revision, position=position, **to_cells(row))
            for revision, offering in pairs
            for position, row in enumerate(offering.rows_of(kind))
        )


def read_rows(revision_ids: Iterable[int]) -> dict[int, tuple[Row, ...]]:
    found: dict[int, list[Row]] = {revision: [] for revision in revision_ids}
    for kind, model in ROW_MODELS.items() if found else ():
        names = list(columns_of(kind))
        stored = model.objects.filter(revision__in=list(found)).order_by("position")
        for revision, *cells in stored.values_list("revision", *names):
            filled = {name: cell for name, cell in zip(names, cells, strict=True) if cell}
            found[revision].append(from_cells(kind, filled))
    return {revision: tuple(rows) for revision, rows in found.items()}


def as_offering(revision: Revision, rows: tuple[Row, ...]) -> Offering:
    return Offering(
        id=revision.plan.slug,
        type=revision.plan.type,
        name=revision.name,
        section=revision.section,
        customers=tuple(revision.customers.split()),
        status=revision.status,
        summary=revision.summary,
        priced=revision.priced,
        fixed_term=revision.fixed_term,
        classes=tuple(revision.classes.split()),
        issued=revision.printed_issued,
        effective=revision.printed_effective,
        page=revision.printed_page,
        rows=rows,
        revision=RevisionRef(revision.pk, revision.number, revision.filing.effective),
    )


def read_offerings(revisions: Iterable[Revision]) -> list[Offering]:
    """Select each revision's `plan` and `filing` with it, or each costs two queries."""
    listed = list(revisions)
    rows = read_rows(revision.pk for revision in listed)
    return [as_offering(revision, rows[revision.pk]) for revision in listed]


def read_offering(revision: Revision) -> Offering:
    return read_offerings([revision])[0]


def rewrite(revision: Revision, offering: Offering) -> None:
    """Save a draft revision, new or not, so that it holds this offering."""
    had_rows = revision.pk is not None
    set_header(revision, offering).save()
    for model in ROW_MODELS.values() if had_rows else ():
        model.objects.filter(revision=revision).delete()
    save_rows([(revision, offering)])

"""What an editor does to a draft filing. Each step is one transaction, and is logged."""

from collections.abc import Collection
from dataclasses import replace

from django.db import transaction

from tariffs.models import Catalog, Event, Filing, Mark, Plan, Revision
from tariffs.schema.offering import Offering
from tariffs.schema.rows import Note
from tariffs.schema.vocabulary import CHANGES
from tariffs.store import read_offering, rewrite

from .amendments import by_revision
from .changes import difference
from .describing import describe, summarise
from .documents import from_document, to_document
from .merging import merge
from .record import Refused, latest_filed, lock, locked, log


class Conflict(Exception):
    """Someone else saved the draft first."""

    def __init__(self, theirs: Offering) -> None:
        super().__init__(f"{theirs.name} was saved by someone else")
        self.theirs = theirs


@transaction.atomic
def start(catalog: Catalog, title: str, who: str) -> Filing:
    lock(catalog)
    filing = Filing.objects.create(catalog=catalog, title=title)
    log(filing, who, f"Started the draft “{title}”")
    return filing


@transaction.atomic
def rename(filing: Filing, title: str, who: str) -> None:
    filing = locked_draft(filing)
    log(filing, who, f"Renamed “{filing}” to “{title}”")
    filing.title = title
    filing.save()


@transaction.atomic
def revise(filing: Filing, plan: Plan, who: str) -> Revision:
    """The plan's draft in this filing: a copy of its last filed revision, unless it has one."""
    filing = locked_draft(filing)
    if plan.catalog_id != filing.catalog_id:
        raise Refused(f"“{filing}” amends another catalog.")
    if held := filing.revisions.filter(plan=plan).first():
        return held
    base = latest_filed(filing.catalog).get(plan.slug)
    # A new plan whose filing was withdrawn or rejected has a text, though it cancels nothing.
    source = base or plan.revisions.filter(Revision.FROZEN).order_by("number").last()
    if source is None:
        raise Refused(f"{plan} is still a draft: edit it in the filing that adds it.")
    revision = Revision(plan=plan, filing=filing, based_on=base)
    rewrite(revision, read_offering(source))
    log(filing, who, f"Opened a draft of {revision.name}")
    return revision


@transaction.atomic
def add_plan(filing: Filing, offering: Offering, who: str) -> Revision:
    filing = locked_draft(filing)
    if filing.catalog.plans.filter(slug=offering.id).exists():
        raise Refused(f"The catalog already has a plan with the id {offering.id}.")
    plan = Plan.objects.create(catalog=filing.catalog, slug=offering.id, type=offering.type)
    revision = Revision(plan=plan, filing=filing)
    rewrite(revision, _readable(offering))
    log(filing, who, f"Added {offering.name}")
    return revision


def copied(
    source: Offering, *, id: str, name: str, section: str, customers: tuple[str, ...]
) -> Offering:
    """A start for a new plan. Rows that cited the source's own section cite the new one."""

    def moved(cited: str) -> str:
        within = cited == source.section or cited.startswith(f"{source.section}.")
        return (section + cited.removeprefix(source.section))[:120] if within else cited

    # How a doubtful page was read says nothing about a plan that is not on it.
    kept = (row for row in source.rows if not (isinstance(row, Note) and row.kind == "reading"))
    rows = tuple(replace(row, section=moved(row.section)) for row in kept)
    named = replace(source, id=id, name=name, section=section, customers=customers, rows=rows)
    return replace(named, status="open", issued=None, effective=None, page="")


@transaction.atomic
def save(revision: Revision, offering: Offering, who: str, began_with: Offering) -> None:
    """Store an edit of `began_with`, or raise `Conflict` if the draft no longer holds that."""
    revision = _locked_revision(revision)
    stored = read_offering(revision)
    if to_document(stored) == to_document(offering):
        return
    if to_document(stored) != to_document(began_with):
        raise Conflict(stored)
    if offering.type == "rules" and offering.status != "open":
        raise Refused("A catalog's general rules cannot be closed or discontinued.")
    _store(revision, offering)
    what = summarise(difference(stored, offering), stored, offering)
    log(revision.filing, who, f"Edited {offering.name}. {what}")


@transaction.atomic
def rescue(catalog: Catalog, offering: Offering, who: str) -> Revision:
    """Put an edit into a new filing, since its own draft was filed or removed meanwhile."""
    filing = start(catalog, f"Changes to {offering.name}"[:200], who)
    plan = catalog.plans.filter(slug=offering.id).first()
    if plan is None:
        return add_plan(filing, offering, who)
    revision = revise(filing, plan, who)
    save(revision, offering, who, read_offering(revision))
    return revision


@transaction.atomic
def set_status(revision: Revision, status: str, who: str) -> None:
    stored = read_offering(_locked_revision(revision))
    save(revision, replace(stored, status=status), who, stored)


@transaction.atomic
def mark(revision: Revision, keys: Collection[str], kind: str, reason: str, who: str) -> None:
    """Choose the kind of some changes; a blank kind gives them back their own."""
    revision = _locked_revision(revision)
    found = by_revision([revision.pk])[revision.pk]
    chosen = [change for change in found.changes if change.key in keys]
    if len(chosen) < len(set(keys)):
        raise Refused("The draft has been edited since you opened this page. Tick them again.")
    revision.marks.filter(key__in=keys).delete()
    if kind:
        Mark.objects.bulk_create(
            Mark(revision=revision, key=one.key, kind=kind, reason=reason) for one in chosen
        )
    revision.version += 1
    revision.save()
    what = "; ".join(describe(one, found.old, found.new) for one in chosen)
    how = f"as “{CHANGES[kind]}” ({reason})" if kind else "by their difference again"
    log(revision.filing, who, f"Marked changes to {revision.name} {how}. {what}")


@transaction.atomic
def bring_up_to_date(revision: Revision, who: str) -> list[str]:
    """Redo a draft's changes on the plan's last filed revision. Returns the clashes."""
    revision = _locked_revision(revision)
    latest = latest_filed(revision.filing.catalog).get(revision.plan.slug)
    offering, clashes = read_offering(revision), []
    if latest:
        merged = merge(read_offering(revision.based_on or latest), offering, read_offering(latest))
        offering, clashes = merged.offering, merged.clashes
    revision.based_on = latest
    _store(revision, offering)
    log(revision.filing, who, ". ".join([f"Brought {revision.name} up to date", *clashes]))
    return clashes


@transaction.atomic
def remove(revision: Revision, who: str) -> None:
    revision = _locked_revision(revision)
    log(revision.filing, who, f"Removed the draft of {revision.name}")
    revision.delete()
    Plan.objects.filter(pk=revision.plan_id, revisions=None).delete()


@transaction.atomic
def discard(filing: Filing, who: str) -> None:
    filing = locked_draft(filing)
    for revision in filing.revisions.all():
        remove(revision, who)
    Event.objects.create(catalog=filing.catalog, who=who, what=f"Discarded the draft “{filing}”")
    filing.delete()


@transaction.atomic
def redraft(ended: Filing, who: str) -> Filing:
    """A new draft with the changes of a withdrawn or rejected filing."""
    if locked(ended).state not in (Filing.State.WITHDRAWN, Filing.State.REJECTED):
        raise Refused("Only a withdrawn or rejected filing can be drafted again.")
    filing = start(ended.catalog, ended.title, who)
    for source in ended.revisions.all():
        revision = Revision(plan=source.plan, filing=filing, based_on=source.based_on)
        rewrite(revision, read_offering(source))
        Mark.objects.bulk_create(
            Mark(revision=revision, key=one.key, kind=one.kind, reason=one.reason)
            for one in source.marks.exclude(reason="")
        )
    log(filing, who, f"Copied the changes of the {ended.state} filing")
    return filing


def locked_draft(filing: Filing) -> Filing:
    filing = locked(filing)
    if not filing.is_draft:
        raise Refused(f"“{filing}” has been filed, so it can no longer be changed.")
    return filing


def _locked_revision(revision: Revision) -> Revision:
    locked_draft(revision.filing)
    if current := Revision.objects.select_related("plan", "filing").filter(pk=revision.pk).first():
        return current
    raise Refused(f"The draft of {revision.name} has been removed from its filing.")


def _readable(offering: Offering) -> Offering:
    """A row that could not be read back would take every page of its filing down with it."""
    try:
        return from_document(to_document(offering))
    except ValueError as error:
        raise Refused(f"{offering.name} cannot be stored: {error}") from None


def _store(revision: Revision, offering: Offering) -> None:
    revision.version += 1
    rewrite(revision, _readable(offering))

"""The steps that every route to a filing shares: the lock, the log, and freezing."""

from collections.abc import Iterable, Mapping
from datetime import date

from django.db import transaction

from tariffs.models import Catalog, Event, Filing, Mark, Plan, Revision
from tariffs.schema.offering import Offering
from tariffs.store import save_rows, set_header

from .amendments import in_filing
from .numbering import numbering

SETUP = "setup"
"""Who the log names for what the catalog files bring."""


class Refused(Exception):
    """A step that cannot be taken, with each reason in words for staff. Nothing was changed."""

    def __init__(self, *reasons: str) -> None:
        super().__init__(" ".join(reasons))
        self.reasons = reasons


def lock(catalog: Catalog) -> None:
    """Make a catalog's writers take turns until the transaction ends.

    SQLite has no row locks; there the settings begin each transaction as the only writer.
    """
    Catalog.objects.select_for_update().get(pk=catalog.pk)


def locked(filing: Filing) -> Filing:
    """The filing as it stands now that no one else can change its catalog."""
    lock(filing.catalog)
    if current := Filing.objects.select_related("catalog").filter(pk=filing.pk).first():
        return current
    raise Refused(f"The draft “{filing}” has been discarded.")


def log(filing: Filing, who: str, what: str) -> None:
    Event.objects.create(catalog=filing.catalog, filing=filing, who=who, what=what)


def latest_filed(catalog: Catalog) -> dict[str, Revision]:
    """Each plan's last filed revision, in effect or still to come, by the plan's id."""
    filed = Revision.objects.filter(plan__catalog=catalog, filing__state=Filing.State.FILED)
    return {one.plan.slug: one for one in filed.select_related("plan", "filing").order_by("number")}


def freeze(filing: Filing) -> None:
    """Number a draft's revisions, store the kind of each change, and mark it filed."""
    _number(filing, numbering(filing))
    if filing.origin != Filing.Origin.LOADED:
        corrects = filing.origin == Filing.Origin.CORRECTION
        marks = [
            Mark(
                revision=one.revision,
                key=change.key,
                kind="correction" if corrects and one.old else change.kind,
                reason=change.reason,
            )
            for one in in_filing(filing)
            for change in one.changes
        ]
        Mark.objects.filter(revision__filing=filing).delete()
        Mark.objects.bulk_create(marks)
    filing.state = Filing.State.FILED
    filing.save()


def _number(filing: Filing, numbers: Mapping[int, tuple[str, int]]) -> None:
    revisions, plans = list(filing.revisions.select_related("plan")), []
    for revision in revisions:
        sheet, revision.number = numbers[revision.pk]
        if not revision.plan.sheet:
            revision.plan.sheet = sheet
            plans.append(revision.plan)
    Plan.objects.bulk_update(plans, ["sheet"])
    Revision.objects.bulk_update(revisions, ["number"])


@transaction.atomic
def file_offerings(
    catalog: Catalog,
    offerings: Iterable[Offering],
    effective: date,
    title: str,
    *,
    origin: str = Filing.Origin.STAFF,
    issued: date | None = None,
    who: str = SETUP,
) -> Filing:
    """File offerings that the caller has validated, each as its plan's next revision."""
    lock(catalog)
    filing = Filing.objects.create(
        catalog=catalog, title=title, origin=origin, issued=issued, effective=effective
    )
    listed, latest = list(offerings), latest_filed(catalog)
    plans = {plan.slug: plan for plan in catalog.plans.all()}
    new = (Plan(catalog=catalog, slug=o.id, type=o.type) for o in listed if o.id not in plans)
    plans |= {plan.slug: plan for plan in Plan.objects.bulk_create(new)}
    revisions = Revision.objects.bulk_create(
        set_header(Revision(plan=plans[one.id], filing=filing, based_on=latest.get(one.id)), one)
        for one in listed
    )
    save_rows(list(zip(revisions, listed, strict=True)))
    freeze(filing)
    log(filing, who, f"Filed “{title}”, effective {effective}")
    return filing

"""Stored revisions, each with the one that it cancels and what changed between them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet

from tariffs.editions import edition
from tariffs.models import Filing, Mark, Revision
from tariffs.schema.offering import Edition, Offering, revision_name
from tariffs.store import read_offerings

from .changes import Change, difference, marked
from .numbering import numbering, sheet_order


@dataclass(frozen=True)
class Amendment:
    revision: Revision
    old: Offering | None
    new: Offering
    changes: list[Change]
    """With staff's marks. The carrier's original has none."""
    sheet: str
    number: int
    """For a draft, `sheet` and `number` are those that filing it now would give."""

    @property
    def filing(self) -> Filing:
        return self.revision.filing

    @property
    def name(self) -> str:
        return revision_name(self.number)

    @property
    def cancels(self) -> str:
        return self.old.revision.name if self.old and self.old.revision else ""

    @property
    def heading(self) -> str:
        """`2nd Revised, cancels 1st Revised`."""
        return f"{self.name}, cancels {self.cancels}" if self.cancels else self.name


def amendments(revisions: QuerySet[Revision]) -> list[Amendment]:
    """In the queryset's order, and in a number of queries that does not grow with it."""
    related = ("plan", "filing__catalog", "based_on__plan", "based_on__filing")
    listed = list(revisions.select_related(*related))
    needed = {one.pk: one for revision in listed for one in (revision.based_on, revision) if one}
    offerings = dict(zip(needed, read_offerings(needed.values()), strict=True))
    marks: dict[int, dict[str, tuple[str, str]]] = defaultdict(dict)
    for mark in Mark.objects.filter(revision__in=listed):
        marks[mark.revision_id][mark.key] = (mark.kind, mark.reason)
    drafts = {one.filing for one in listed if one.filing.is_draft}
    proposed = {pk: pair for filing in drafts for pk, pair in numbering(filing).items()}
    found = []
    for one in listed:
        old, new = offerings[one.based_on_id] if one.based_on_id else None, offerings[one.pk]
        changes = [] if one.filing.origin == Filing.Origin.LOADED else difference(old, new)
        sheet, number = proposed.get(one.pk, (one.plan.sheet, one.number or 0))
        found.append(Amendment(one, old, new, marked(changes, marks[one.pk]), sheet, number))
    return found


def by_revision(ids: Iterable[int]) -> dict[int, Amendment]:
    """For the `revision.id` of offerings, as an edition holds them."""
    return {one.revision.pk: one for one in amendments(Revision.objects.filter(pk__in=list(ids)))}


def in_filing(filing: Filing) -> list[Amendment]:
    return sorted(amendments(filing.revisions.all()), key=lambda one: sheet_order(one.sheet))


def history(catalog: str, plan: str, *, ended: bool = False) -> list[Amendment]:
    """A plan's filed revisions, newest first, those to come included. Never a draft.

    `ended` adds those that were withdrawn or rejected.
    """
    revisions = Revision.objects.filter(Revision.FROZEN, plan__catalog__slug=catalog)
    if not ended:
        revisions = revisions.filter(filing__state=Filing.State.FILED)
    return amendments(revisions.filter(plan__slug=plan).order_by("-number"))


def before_and_after(filing: Filing) -> tuple[Edition, Edition]:
    """The catalog without and with a filing. A draft is set against all that has been filed."""
    on = date.max if filing.is_draft or not filing.effective else filing.effective
    found = in_filing(filing)
    around = edition(filing.catalog.slug, on)
    own = {one.new.id for one in found}
    held = [*around.offerings.values(), *around.discontinued.values()]
    others = [one for one in held if one.id not in own]
    before = Edition.of(around.catalog, [*others, *(one.old for one in found if one.old)])
    return before, before.amended(one.new for one in found)

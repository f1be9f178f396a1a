"""Sheet numbers and the check sheet. The scans lost most page numbers, so sheets go by section."""

import re
from collections.abc import Container, Iterable
from dataclasses import dataclass
from datetime import date
from itertools import count

from django.db.models import Max, Q

from tariffs.models import Catalog, Filing, Plan, Revision
from tariffs.schema.offering import revision_name


@dataclass(frozen=True)
class CheckLine:
    sheet: str
    plan: str
    name: str
    number: int
    effective: date | None
    starred: bool
    discontinued: bool

    @property
    def revision(self) -> str:
        return revision_name(self.number)


def sheet_order(sheet: str) -> tuple[tuple[int, int | str], ...]:
    """Sorts 3.6.9 before 3.6.10."""
    parts = re.findall(r"[0-9]+|[A-Za-z]+", sheet)
    return tuple((0, int(part)) if part.isdigit() else (1, part) for part in parts)


def free_sheet(section: str, taken: Container[str]) -> str:
    """The first section cited; later offerings of one section are 5.6-2, 5.6-3."""
    first = re.split(r"[,;\s]|(?<=[0-9])-(?=[0-9]+\.)", section.strip())[0] or "1"
    names = (first if turn == 1 else f"{first}-{turn}" for turn in count(1))
    return next(name for name in names if name not in taken)


def sheet_numbers(catalog: str) -> dict[str, str]:
    """The sheet number of every plan that was ever filed, by the plan's id."""
    plans = Plan.objects.filter(catalog__slug=catalog).exclude(sheet="")
    return dict(plans.values_list("slug", "sheet"))


def numbering(filing: Filing) -> dict[int, tuple[str, int]]:
    """Each revision's sheet and number, by its key. A draft's are those that filing would give.

    A withdrawn or rejected revision stays on record, so its number is not used again.
    """
    revisions = filing.revisions.select_related("plan").order_by("id")
    if not filing.is_draft:
        return {one.pk: (one.plan.sheet, one.number or 0) for one in revisions}
    taken = set(sheet_numbers(filing.catalog.slug).values())
    found = {}
    for revision in revisions.annotate(last=Max("plan__revisions__number")):
        sheet = revision.plan.sheet or free_sheet(revision.section, taken)
        taken.add(sheet)
        found[revision.pk] = (sheet, 0 if revision.last is None else revision.last + 1)
    return found


def check_sheet(catalog: str, on: date | None = None) -> list[CheckLine]:
    """Every sheet in effect on a date, with those of the latest filing starred."""
    stored = Catalog.objects.get(slug=catalog)
    revisions = _filed(stored, Q(filing__effective__lte=on or stored.today()))
    return _lines(revisions, revisions[-1].filing) if revisions else []


def filing_check_sheet(filing: Filing) -> list[CheckLine]:
    """The check sheet that goes with a filing, in any state, with its own sheets starred."""
    own = list(filing.revisions.select_related("plan", "filing"))
    earlier = Q()
    if filing.effective and not filing.is_draft:
        same_day = Q(filing__effective=filing.effective, filing__lt=filing.pk)
        earlier = Q(filing__effective__lt=filing.effective) | same_day
    return _lines([*_filed(filing.catalog, earlier), *own], filing)


def _filed(catalog: Catalog, when: Q) -> list[Revision]:
    filed = Revision.objects.filter(when, plan__catalog=catalog, filing__state=Filing.State.FILED)
    return list(filed.select_related("plan", "filing").order_by("filing__effective", "filing_id"))


def _lines(revisions: Iterable[Revision], starred: Filing) -> list[CheckLine]:
    proposed = numbering(starred) if starred.is_draft else {}
    lines = []
    for one in {revision.plan_id: revision for revision in revisions}.values():
        sheet, number = proposed.get(one.pk, (one.plan.sheet, one.number or 0))
        # The first issue of a catalog revises nothing, so it stars nothing.
        star = one.filing_id == starred.pk and starred.origin != Filing.Origin.LOADED
        gone = one.status == "discontinued"
        lines.append(
            CheckLine(sheet, one.plan.slug, one.name, number, one.filing.effective, star, gone)
        )
    return sorted(lines, key=lambda line: sheet_order(line.sheet))

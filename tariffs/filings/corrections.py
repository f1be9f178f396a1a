"""Brings a loaded catalog in line with a later release's files, where staff have not been."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

from tariffs.models import Catalog, Filing, Revision
from tariffs.schema.offering import Edition, Offering
from tariffs.store import read_offering, read_offerings

from .changes import difference
from .checks import breakage
from .describing import summarise
from .documents import to_document
from .merging import merge
from .record import file_offerings, latest_filed

TITLE = "Corrections to the transcription of the carrier’s filing"


def correct(catalog: Catalog, files: Edition) -> list[str]:
    """File what the files have corrected, and say what was done and what was left to staff."""
    plans, latest = {one.slug: one for one in catalog.plans.all()}, latest_filed(catalog)
    revised = Revision.objects.filter(
        plan__catalog=catalog, filing__origin=Filing.Origin.STAFF, filing__state=Filing.State.FILED
    )
    by_staff = set(revised.values_list("plan__slug", flat=True))
    due, report = [], []
    for was, now in _differing(catalog, files):
        if now.id in plans and was is None:
            report.append(f"{now.id}: not added, since staff have made a plan with that id")
        elif was and was.type != now.type:
            report.append(f"{now.id}: not corrected, since a plan's type cannot change")
        elif was and now.id in by_staff:
            report += _left_to_staff(was, now, read_offering(latest[now.id]))
        else:
            due.append((was, now))
    if not due:
        return report
    # Two revisions of a plan never share a date.
    taken = (latest[now.id].filing.effective for _, now in due if now.id in latest)
    effective = max([catalog.today(), *(day + timedelta(days=1) for day in taken if day)])
    offerings = [now for _, now in due]
    if faults := breakage(catalog, offerings, effective):
        names = ", ".join(one.id for one in offerings)
        return [*report, f"{names}: not corrected, since with staff's filings {' '.join(faults)}"]
    origin, today = Filing.Origin.CORRECTION, catalog.today()
    file_offerings(catalog, offerings, effective, TITLE, origin=origin, issued=today)
    done = (f"{now.id}: corrected from {effective}. {_changes(was, now)}" for was, now in due)
    return [*done, *report]


def _differing(catalog: Catalog, files: Edition) -> Iterator[tuple[Offering | None, Offering]]:
    """Each offering as `setup` last filed it, and as the files now have it."""
    ours = Revision.objects.filter(plan__catalog=catalog).exclude(
        filing__origin=Filing.Origin.STAFF
    )
    # A withdrawn correction counts, or each run would file it again.
    last = {one.plan_id: one for one in ours.select_related("plan", "filing").order_by("number")}
    loaded = {one.id: one for one in read_offerings(last.values())}
    dropped = {name: replace(one, status="discontinued") for name, one in loaded.items()}
    for name, now in {**dropped, **files.offerings, **files.discontinued}.items():
        if name not in loaded or to_document(loaded[name]) != to_document(now):
            yield loaded.get(name), now


def _left_to_staff(was: Offering, now: Offering, theirs: Offering) -> list[str]:
    """Nothing, once their own revision holds the correction."""
    if not difference(theirs, merge(was, now, theirs).offering):
        return []
    why = "not corrected, since staff have revised it. To make the correction, file"
    return [f"{now.id}: {why}: {_changes(was, now)}"]


def _changes(was: Offering | None, now: Offering) -> str:
    return summarise(difference(was, now), was, now) or "The order of its rows changed"

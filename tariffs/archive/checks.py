"""What would make an export's history unsound, or lose work that a database already holds."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from datetime import date

from tariffs.filings.checks import explain
from tariffs.filings.record import SETUP
from tariffs.models import Filing
from tariffs.schema.offering import CatalogInfo, Edition
from tariffs.schema.validation import problems

from .format import CatalogPart, FilingPart


def repeated(keys: Iterable[Hashable]) -> list[Hashable]:
    return [key for key, times in Counter(keys).items() if times > 1]


def history_faults(part: CatalogPart) -> list[str]:
    faults = [*_shape_faults(part), *(one for f in part.filings for one in _filing_faults(f, part))]
    return faults or list(_rule_faults(part))


def _shape_faults(part: CatalogPart) -> Iterator[str]:
    held = [(filing, one) for filing in part.filings for one in filing.revisions]
    plans = {(one.offering.id, one.offering.type, one.sheet) for _, one in held}
    filed = [(filing, one) for filing, one in held if filing.state == Filing.State.FILED]
    unique: dict[str, list[Hashable]] = {
        "two filings have the reference": [one.reference for one in part.filings],
        "revisions disagree on the type or sheet of": [name for name, _, _ in plans],
        "two plans have the sheet": [sheet for _, _, sheet in plans if sheet],
        "a filing holds two revisions of": [f"{o.offering.id} ({f.reference})" for f, o in held],
        "two revisions are numbered": [
            f"{one.number} of {one.offering.id}" for _, one in held if one.number is not None
        ],
        "two revisions take effect together:": [
            f"{o.offering.id}, {f.effective}" for f, o in filed
        ],
    }
    for fault, keys in unique.items():
        yield from (f"{fault} {key}" for key in repeated(keys))
    first = [one for one in part.filings if one.origin == Filing.Origin.LOADED]
    if [(one.state, one.effective) for one in first] != [("filed", part.catalog.effective)]:
        yield f"it needs one loaded filing, in effect from {part.catalog.effective}"
    references = {None, *(one.reference for one in part.filings)}
    for reference in {one.filing for one in part.log} - references:
        yield f"the log names a filing that is not there, {reference}"


def _filing_faults(filing: FilingPart, part: CatalogPart) -> Iterator[str]:
    draft = filing.state == Filing.State.DRAFT
    if draft != (filing.effective is None):
        yield f"“{filing.title}”: a filing has an effective date unless it is a draft"
    others = {f.reference: f for f in part.filings if f is not filing and f.effective}
    for one in filing.revisions:
        place, base = f"“{filing.title}”, {one.offering.id}", one.based_on
        if draft != (one.number is None) or not (draft or one.sheet):
            yield f"{place}: a revision has a number and a sheet unless it is a draft"
        bases = others[base].revisions if base and base in others else []
        if base and one.offering.id not in {other.offering.id for other in bases}:
            yield f"{place}: it cancels a revision that is not there, in {base}"
        if repeated(mark.key for mark in one.marks):
            yield f"{place}: a change is marked twice"


def _rule_faults(part: CatalogPart) -> Iterator[str]:
    """The loader's checks on each filed revision, within the catalog of its date."""
    details = part.catalog.model_dump(exclude={"slug", "notice_edited", "legend_edited"})
    edition = Edition.of(CatalogInfo(id=part.catalog.slug, **details), [])
    filed = [one for one in part.filings if one.state == Filing.State.FILED]
    for day in sorted({one.effective or date.min for one in filed}):
        own = [one.offering for f in filed if f.effective == day for one in f.revisions]
        edition = edition.amended(own)
        for problem in problems(edition, [one for one in own if one.id in edition.offerings]):
            yield f"from {day}, {explain(edition, problem)}"


def losses(stored: CatalogPart, wanted: CatalogPart) -> list[str]:
    """All that staff do is logged, so a file that has the whole log follows on from here."""
    own = {None, *(one.reference for one in stored.filings if one.origin != Filing.Origin.STAFF)}
    by_staff = [one for one in stored.log if one.who != SETUP or one.filing not in own]
    known = {(one.when, one.who, one.what) for one in wanted.log}
    if missing := [one for one in by_staff if (one.when, one.who, one.what) not in known]:
        first = missing[0]
        since = f"{first.when:%Y-%m-%d %H:%M} UTC, {first.who}: {first.what[:200]}"
        return [f"this database has work by staff that the file lacks, starting at {since}"]
    theirs = {one.reference: _frozen(one) for one in wanted.filings}
    return [
        f"the file would change or drop “{one.title}”, which is on record here"
        for one in stored.filings
        if by_staff and one.effective and theirs.get(one.reference) != _frozen(one)
    ]


def _frozen(filing: FilingPart) -> object:
    """What stays the same once it is filed, even if it is then suspended or ended."""
    first_date = filing.suspended_from or filing.effective
    return first_date, filing.model_dump(exclude={"state", "effective", "suspended_from"})

"""What an approver does: file a draft, and withdraw, reject or suspend it until it takes effect."""

from datetime import date

from dateutil.relativedelta import relativedelta
from django.db import transaction

from tariffs.models import Catalog, Filing, Revision
from tariffs.store import read_offerings

from .amendments import in_filing
from .checks import breakage, fingerprint, notice_for, obstacles
from .drafts import locked_draft
from .record import Refused, freeze, locked, log

YEARS_AHEAD = 10


def date_faults(catalog: Catalog, issued: date, effective: date) -> dict[str, str]:
    """What is wrong with a filing's dates, by field."""
    today, faults = catalog.today(), {}
    if issued < catalog.effective:
        faults["issued"] = f"The issue date is before the catalog's own, {catalog.effective}."
    if effective < today:
        faults["effective"] = f"The effective date has passed: it is {today} in {catalog.zone}."
    elif effective > today + relativedelta(years=YEARS_AHEAD):
        faults["effective"] = f"The effective date is more than {YEARS_AHEAD} years away."
    elif effective < issued:
        faults["effective"] = "The effective date is before the issue date."
    return faults


@transaction.atomic
def file(
    filing: Filing,
    issued: date,
    effective: date,
    who: str,
    *,
    case_number: str = "",
    reviewed: str | None = None,
) -> Filing:
    """File all of a draft or none of it. `reviewed` is its fingerprint when it was last read."""
    filing = locked_draft(filing)
    if reviewed is not None and reviewed != fingerprint(filing):
        raise Refused("The draft has been edited since you opened it. Review it again, then file.")
    found = in_filing(filing)
    faults = date_faults(filing.catalog, issued, effective)
    if reasons := list(faults.values()) or obstacles(filing, found, effective):
        raise Refused(*reasons)
    filing.issued, filing.effective, filing.case_number = issued, effective, case_number
    freeze(filing)
    sheets = "; ".join(f"{one.new.name}, {one.heading}" for one in found)
    warning = notice_for(filing.catalog, found).warning(issued, effective)
    what = f"Filed “{filing}”, issued {issued}, effective {effective}. {sheets}. {warning}"
    log(filing, who, what.strip())
    return filing


@transaction.atomic
def end(filing: Filing, state: Filing.State, reason: str, who: str) -> None:
    """Withdraw or reject a pending filing. It stays on record and never takes effect."""
    filing = _locked_pending(filing)
    reasons = [
        f"“{later.filing}” builds on this filing's {later.name}. Withdraw that filing first."
        for later in _built_on(filing)
    ]
    if reasons := reasons or breakage(filing.catalog, [], date.max, without=filing):
        raise Refused(*reasons)
    filing.state = state
    filing.save()
    verb = "Withdrew" if state == Filing.State.WITHDRAWN else "Recorded the rejection of"
    log(filing, who, f"{verb} “{filing}”: {reason}")


@transaction.atomic
def suspend(filing: Filing, until: date, reason: str, who: str) -> None:
    filing = _locked_pending(filing)
    was = filing.effective or until
    if until <= was:
        raise Refused(f"Choose a date after {was}, when it now takes effect.")
    reasons = list(date_faults(filing.catalog, filing.issued or was, until).values()) + [
        f"“{later.filing}” revises {later.name} again from {later.filing.effective}. "
        "Choose an earlier date, or suspend that filing first."
        for later in _built_on(filing)
        if later.filing.effective and later.filing.effective <= until
    ]
    own = read_offerings(filing.revisions.select_related("plan", "filing"))
    if reasons := reasons or breakage(filing.catalog, own, until, without=filing):
        raise Refused(*reasons)
    filing.suspended_from, filing.effective = filing.suspended_from or was, until
    filing.save()
    log(filing, who, f"Suspended “{filing}” from {was} to {until}: {reason}")


def _locked_pending(filing: Filing) -> Filing:
    filing = locked(filing)
    if not filing.is_pending:
        raise Refused(
            f"Only a filing that is waiting to take effect can be withdrawn, rejected or "
            f"suspended. This one's status is: {filing.status.lower()}."
        )
    return filing


def _built_on(filing: Filing) -> list[Revision]:
    later = Revision.objects.filter(based_on__filing=filing, filing__state=Filing.State.FILED)
    return list(later.select_related("filing"))

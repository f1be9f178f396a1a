"""What stands between a draft and its filing, and what a filing would break."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from hashlib import sha256
from itertools import groupby

from tariffs.editions import edition
from tariffs.models import Catalog, Filing, Revision
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.validation import Problem, problems
from tariffs.store import read_offerings
from tariffs.wording import count

from .amendments import Amendment
from .describing import row_name
from .record import latest_filed

MOST_FAULTS = 20


@dataclass(frozen=True)
class Notice:
    days: int
    reduction: bool

    def warning(self, issued: date, effective: date) -> str:
        if (given := (effective - issued).days) >= self.days:
            return ""
        what = "a reduction" if self.reduction else "this filing"
        return (
            f"Short notice: these dates give {count(given, 'day')}, "
            f"and the catalog asks for {count(self.days, 'day')} for {what}."
        )


def notice_for(catalog: Catalog, found: Iterable[Amendment]) -> Notice:
    """The shorter period is for a filing that reduces rates and changes no rule or other rate."""
    kinds = {change.kind for one in found for change in one.changes}
    if "reduction" in kinds and kinds <= {"reduction", "text", "moved"}:
        return Notice(catalog.reduction_notice_days, reduction=True)
    return Notice(catalog.notice_days, reduction=False)


def fingerprint(filing: Filing) -> str:
    """Changes whenever the draft does, so that what is filed is what was reviewed."""
    versions = list(filing.revisions.order_by("id").values_list("id", "version"))
    return sha256(repr((filing.title, versions)).encode()).hexdigest()[:24]


def stale(filing: Filing, found: Iterable[Amendment]) -> dict[int, str]:
    """Why a draft's starting point is no longer its plan's last revision, by the draft's key."""
    latest, reasons = latest_filed(filing.catalog), {}
    for one in found:
        base, last = one.revision.based_on, latest.get(one.new.id)
        if base == last:
            continue
        if base and base.filing.state != Filing.State.FILED:
            why = f"it builds on “{base.filing}”, which was {base.filing.state}"
        else:
            why = f"“{last and last.filing}” has revised it since this draft was opened"
        reasons[one.revision.pk] = f"Conflict on {one.new.name}: {why}."
    return reasons


def obstacles(filing: Filing, found: Sequence[Amendment], effective: date = date.max) -> list[str]:
    """Every reason why a draft cannot be filed; without a date, after all that is filed."""
    if not found:
        return ["The filing holds no revisions."]
    reasons = list(stale(filing, found).values())
    for one in found:
        if not one.changes:
            reasons.append(f"{one.new.name} has no changes. Edit it, or remove it from the filing.")
        base = one.revision.based_on
        if base and base.filing.effective and effective <= base.filing.effective:
            reasons.append(
                f"{one.new.name} is revised by “{base.filing}” from {base.filing.effective}. "
                "Choose a later effective date."
            )
    return reasons + breakage(filing.catalog, [one.new for one in found], effective)


def breakage(
    catalog: Catalog,
    offerings: Sequence[Offering],
    effective: date,
    without: Filing | None = None,
) -> list[str]:
    """The loader's faults in the catalog on each date to come, were these filed for that date.

    General rules and services reach into other plans, so the whole catalog is checked. Nothing is
    written first: an edition read inside a transaction that then rolls back would stay cached.
    """
    today = max(catalog.today(), catalog.effective)
    pending = Revision.objects.filter(
        plan__catalog=catalog, filing__state=Filing.State.FILED, filing__effective__gt=today
    ).exclude(filing__in=[without] if without else [])
    filed = read_offerings(pending.select_related("plan", "filing"))
    steps = [(one.revision.effective or today, one) for one in filed if one.revision]
    steps = sorted([*steps, *((effective, one) for one in offerings)], key=lambda step: step[0])
    current = amended = edition(catalog.slug, today)
    faults: dict[tuple[str, str], str] = {}
    for day, due in groupby(steps, key=lambda step: step[0]):
        amended = amended.amended(one for _, one in due)
        when = "" if day == effective else f"From {day}, "
        for problem in _new_problems(current, amended):
            faults.setdefault((problem.offering, str(problem)), when + explain(amended, problem))
    listed = list(faults.values())
    more = [f"There are {len(listed) - MOST_FAULTS} more."] if len(listed) > MOST_FAULTS else []
    return listed[:MOST_FAULTS] + more


def _new_problems(current: Edition, amended: Edition) -> list[Problem]:
    """A fault that an untouched plan has today is not held against a filing."""
    found = problems(amended)
    faulty = {one.offering for one in found}
    untouched = [
        one
        for name, one in current.offerings.items()
        if name in faulty and amended.offerings[name] is one
    ]
    old = problems(current, untouched) if untouched else []
    return [one for one in found if one not in old]


def explain(within: Edition, problem: Problem) -> str:
    offering = within.offerings[problem.offering]
    row = f", {row_name(offering, problem.row)}" if problem.row else ""
    return f"{offering.name}{row}: {problem.message}."

"""Each catalog as it stands on a date.

One query lists the filings in effect. Filed revisions never change, so that list decides the
whole edition and is its cache key: every process sees a new filing, whole, on its next request.
"""

from collections import defaultdict
from collections.abc import Hashable
from datetime import date
from threading import Lock

from cachetools import LRUCache

from .models import Filing, Revision
from .schema.offering import Edition
from .store import read_offerings

_cache: LRUCache[Hashable, Edition] = LRUCache(maxsize=40)
_lock = Lock()


class NoEdition(LookupError):
    """There is no such catalog, or none on that date; `field` says which."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


def editions(on: date | None = None, *, state: str | None = None) -> list[Edition]:
    """The catalogs that are in effect on a date; by default, today in each one's own zone."""
    filed = _filed(**{"catalog__state": state} if state else {})
    return [_edition(due) for filings in filed.values() if (due := _in_effect(filings, on))]


def edition(catalog: str, on: date | None = None) -> Edition:
    filed = _filed()
    if catalog not in filed:
        raise NoEdition(
            "catalog", f"there is no catalog {catalog!r}; choose from {', '.join(filed)}"
        )
    if not (due := _in_effect(filed[catalog], on)):
        first = filed[catalog][0].effective
        raise NoEdition("on", f"the rates of {catalog} are known only from {first}")
    return _edition(due)


def change_dates(catalog: str) -> list[date]:
    """Every date, past or to come, on which a filing of this catalog takes effect."""
    filings = _filed().get(catalog, [])
    return sorted({filing.effective for filing in filings if filing.effective})


def _filed(**where: str) -> dict[str, list[Filing]]:
    filings = Filing.objects.filter(state=Filing.State.FILED, **where).select_related("catalog")
    by_catalog = defaultdict(list)
    for filing in filings.order_by("catalog__slug", "effective", "id"):
        by_catalog[filing.catalog.slug].append(filing)
    return dict(by_catalog)


def _in_effect(filings: list[Filing], on: date | None) -> list[Filing]:
    day = on or filings[0].catalog.today()
    return [filing for filing in filings if filing.effective and filing.effective <= day]


def _edition(filings: list[Filing]) -> Edition:
    catalog = filings[0].catalog.info()
    key = (catalog, *((filing.uid, filing.effective) for filing in filings))
    with _lock:
        if key not in _cache:
            revisions = Revision.objects.filter(filing__in=filings).select_related("plan", "filing")
            ordered = revisions.order_by("filing__effective", "filing_id", "id")
            latest = {revision.plan_id: revision for revision in ordered}
            _cache[key] = Edition.of(catalog, read_offerings(latest.values()))
        return _cache[key]

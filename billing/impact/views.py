from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse

from billing.rating import Refused
from tariffs.admin.filing_pages import filing_for, tab, to_review
from tariffs.editions import editions
from tariffs.filings.amendments import before_and_after, in_filing
from tariffs.filings.checks import explain, stale
from tariffs.models import Filing
from tariffs.schema.validation import problems

from .bills import plan_impacts, verdict
from .chart import impact_chart
from .customers import customers_between, typical_customers
from .winners import upsets


def impact(request: HttpRequest, pk: int) -> HttpResponse:
    filing = filing_for(request, pk)
    if filing.origin == Filing.Origin.LOADED:
        return to_review(filing)
    try:
        return tab(request, "impact", filing, **_preview(filing))
    except Refused as refused:
        return tab(request, "impact", filing, faults=[refused.reason])


def _preview(filing: Filing) -> dict[str, Any]:
    found = in_filing(filing)
    before, after = before_and_after(filing)
    if filing.is_draft:
        own = [one.new for one in found if one.new.id in after.offerings]
        faults = [explain(after, one) for one in problems(after, own)]
        if faults := [*stale(filing, found).values(), *faults]:
            return {"faults": faults}
    typical = typical_customers()
    plans = plan_impacts(before, after, typical)
    moves = [move for one in plans for move in one.moves]
    touched = {kind for o in found for side in (o.old, o.new) if side for kind in side.customers}
    if any(one.new.type != "calling" for one in found):
        touched = {one.kind for one in typical}
    tried = [one for one in (*typical, *customers_between()) if one.kind in touched]
    state = editions(filing.effective or date.max, state=filing.catalog.state)
    return {
        "plans": plans,
        "verdict": verdict(moves),
        "chart": impact_chart(moves),
        "upsets": upsets(before, after, state, tried),
        "tried": len(tried),
        "untried": [one.new.name for one in found if one.new.type in ("circuit", "promotion")],
    }

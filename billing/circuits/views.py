from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from tariffs.browser.forms import AsOfForm
from tariffs.browser.live import render_live
from tariffs.editions import editions
from tariffs.schema.offering import Edition
from tariffs.schema.vocabulary import STATES
from tariffs.wording import listed

from .chart import distance_chart
from .forms import CircuitForm
from .offers import circuits, offers
from .quotes import quotes


@require_safe
def circuit_quote(request: HttpRequest) -> HttpResponse:
    day, current = AsOfForm(request.GET).day, editions()
    shown = editions(day) if day else current
    # Today's choices stay on offer, so that changing the date never empties a menu.
    form = CircuitForm(request.GET, circuits({*current, *shown}))
    answer = _answer(form, shown) if form.is_valid() else {}
    return render_live(request, "circuits/page.html", "circuits/results.html", form, answer)


def _answer(form: CircuitForm, shown: Sequence[Edition]) -> dict[str, Any]:
    state, wanted = form.cleaned_data["state"], form.wanted()
    filed = [one for one in shown if one.catalog.state == state]
    local = circuits(filed)
    selling = {one.catalog.short_name for one in local if one.comparable}
    found = offers(local, wanted)
    quoted = quotes(found.available, wanted)
    return {
        "state": STATES[state],
        "wanted": wanted,
        "offers": found,
        "quotes": quoted,
        "lowest": next((one for one in quoted if one.ranked), None),
        "all_closed": all(one.circuit.plan.status == "closed" for one in quoted),
        "absent": listed(sorted({one.catalog.short_name for one in filed} - selling), "or"),
        "speeds": sorted({speed for one in found.other_speeds for speed in one.speeds}),
        "chart": distance_chart(quoted, wanted.miles),
    }

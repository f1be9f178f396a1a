from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from tariffs.browser.forms import AsOfForm
from tariffs.browser.live import render_live
from tariffs.editions import editions
from tariffs.schema.vocabulary import STATES

from .chart import distance_chart
from .forms import CircuitForm
from .offers import Circuit, circuits, offers
from .quotes import quotes


@require_safe
def circuit_quote(request: HttpRequest) -> HttpResponse:
    current = circuits(editions())
    day = AsOfForm(request.GET).day
    held = circuits(editions(day)) if day else current
    # Today's choices stay on offer, so that changing the date never empties a menu.
    form = CircuitForm(request.GET, [*current, *held] if day else current)
    answer = _answer(form, held) if form.is_valid() else {}
    return render_live(request, "circuits/page.html", "circuits/results.html", form, answer)


def _answer(form: CircuitForm, held: Sequence[Circuit]) -> dict[str, Any]:
    state, wanted = form.cleaned_data["state"], form.wanted()
    local = [one for one in held if one.catalog.state == state]
    found = offers(local, wanted)
    quoted = quotes(found.available, wanted)
    return {
        "state": STATES[state],
        "wanted": wanted,
        "offers": found,
        "quotes": quoted,
        "lowest": next((one for one in quoted if one.ranked), None),
        "all_closed": all(one.circuit.plan.status == "closed" for one in quoted),
        "speeds": sorted({speed for one in found.other_speeds for speed in one.speeds}),
        "chart": distance_chart(quoted, wanted.miles),
    }

"""The pages that lead from a ranking to a decision."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from billing.charts.cost_by_minutes import cost_by_minutes, cost_text
from billing.charts.cumulative import cumulative
from billing.comparison.break_even import Lead
from billing.comparison.naming import beside, cash
from billing.comparison.sensitivity import Sensitivity, sensitivity
from tariffs.browser.live import wants_fragment
from tariffs.editions import editions
from tariffs.wording import listed

from . import side_by_side as table
from .advice import Advice
from .detail import find_offer
from .entries import Entry
from .plan_search import calling_plans, search
from .question import Question
from .switch_form import SwitchForm
from .views import answered, live, shared

MOST_MATCHES = 12


@answered
def switch(request: HttpRequest, question: Question) -> HttpResponse:
    plans, links = calling_plans(editions(question.on)), question.links
    wanted, text = request.GET.get("current"), request.GET.get("q", "")[:100]
    found = search(plans, text, question)
    context: dict[str, Any] = shared(question) | {
        "q": text,
        "found": len(found),
        "matches": [(p, links.to(request.path, ("current", p.key))) for p in found[:MOST_MATCHES]],
    }
    if wants_fragment(request) and "q" in request.GET:
        return render(request, "picker/matches.html", context)
    current = next((plan for plan in plans if plan.key == wanted), None)
    form = SwitchForm(request.GET, question, current)
    context |= {"form": form, "current": current, "unknown_plan": wanted and not current}
    if decision := form.decision:
        same = (wanted, form.options) == (decision.offer.key, decision.offer.options)
        context |= {
            "advice": Advice(decision, current, same),
            "target": Entry(decision.offer, question.comparison, links),
            "chart": cumulative(decision),
        }
    return live(request, "switch", context, links.to(request.path, *form.params))


@answered
def what_if(request: HttpRequest, question: Question) -> HttpResponse:
    context = shared(question)
    if lead := question.lead:
        tried = sensitivity(lead, question.trials)
        chart = cost_by_minutes(lead, question.trials)
        lowest = [min(column) for column in zip(*tried.cents.values(), strict=True)]
        rows = [
            (
                Entry(offer, question.comparison, question.links),
                [(cost_text(one), one == low) for one, low in zip(cents, lowest, strict=True)],
            )
            for offer, cents in tried.cents.items()
        ]
        context |= {
            "holds": chart.title,
            "beyond": chart.caption,
            "worst_case": _worst_case(lead, tried),
            "columns": tried.minutes.items(),
            "rows": rows,
            "minutes_chart": replace(chart, title=_crossings(lead), caption=""),
        }
    return render(request, "picker/what_if.html", context)


def _crossings(lead: Lead) -> str:
    minutes = listed(f"{one.minutes:,}" for one in lead.break_evens)
    return f"The lead changes at {minutes} minutes" if minutes else "The lead never changes here"


def _worst_case(lead: Lead, tried: Sensitivity) -> str:
    winner, safest = lead.winner, tried.safest
    own, mildest = (cost_text(max(tried.cents[offer])) for offer in (winner, safest))
    if safest is winner:
        return (
            "It also has the mildest worst case: from half to double your minutes, it never "
            f"costs more than {own}."
        )
    extra = (
        f"{cash(safest.cents - winner.cents)} more" if safest.cents > winner.cents else "the same"
    )
    return (
        f"The mildest worst case belongs to {beside(safest, winner)}. From half to "
        f"double your minutes it never costs more than {mildest}, against {own}. At your own "
        f"minutes it costs {extra}."
    )


@answered
def side_by_side(request: HttpRequest, question: Question) -> HttpResponse:
    comparison, context = question.comparison, shared(question)
    offered = [*comparison.ranked, *comparison.incomplete]
    picked = offered[:3]
    if "picked" in request.GET or "pick" in request.GET:
        named = (find_offer(comparison, one) for one in request.GET.getlist("pick")[:50])
        picked = list(dict.fromkeys(filter(None, named)))
    entries = {one: Entry(one, comparison, question.links) for one in [*offered, *picked]}
    shown = [entries[offer] for offer in picked]
    context |= {"choices": [(entry, offer in picked) for offer, entry in entries.items()]}
    context |= {"entries": shown}
    if table.FEWEST <= len(shown) <= table.MOST:
        context["facts"] = table.facts(shown, question.calls).items()
    picks = [("pick", entry.token) for entry in shown] or [("picked", "1")]
    return live(request, "side_by_side", context, question.links.to(request.path, *picks))

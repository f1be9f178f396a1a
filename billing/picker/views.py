"""The picker itself, and the pages that show the same comparison in another form."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import HttpResponseClientRedirect

from billing.charts.base import Chart
from billing.charts.cost_by_minutes import cost_by_minutes
from billing.usage import profile
from billing.usage.profile import TYPICAL
from tariffs.browser.live import wants_fragment
from tariffs.editions import editions
from tariffs.schema.vocabulary import CUSTOMERS, STATES
from tariffs.spreadsheet import csv_response

from .detail import detail_of
from .downloads import ranking_rows
from .forms import PickerForm
from .question import Question, links_for
from .results import Results

View = Callable[[HttpRequest], HttpResponse]
SCOPE = "Prices cover calls within the state, before taxes, as filed."


def live(request: HttpRequest, page: str, context: dict[str, Any], address: str) -> HttpResponse:
    """A page whose form updates it in place: whole, or just its answer and the form's messages."""
    if not wants_fragment(request):
        # A fragment stays a 200: to htmx and the browser's console, a 400 is a failed request.
        status = 400 if "form" in context and context["form"].errors else 200
        return render(request, f"picker/{page}.html", context, status=status)
    answer = {"answer": f"picker/{page}_answer.html"}
    response = render(request, "picker/update.html", context | answer)
    shown = request.headers.get("HX-Current-URL", "").partition("#")[0]
    response["HX-Push-Url"] = "false" if shown == request.build_absolute_uri(address) else address
    return response


def answered(view: Callable[[HttpRequest, Question], HttpResponse]) -> View:
    """For a page about a comparison. Without good answers it sends the customer to the form."""

    @require_safe
    @vary_on_headers("HX-Request")
    @wraps(view)
    def checked(request: HttpRequest) -> HttpResponse:
        form = PickerForm(request.GET)
        if not form.question:
            back = links_for(form.params).ranking
            return HttpResponseClientRedirect(back) if wants_fragment(request) else redirect(back)
        return view(request, form.question)

    return checked


def shared(question: Question) -> dict[str, Any]:
    return {"question": question, "results": Results(question.comparison, question.links)}


def minutes_chart(question: Question) -> Chart | None:
    return cost_by_minutes(question.lead, question.trials) if question.lead else None


@require_safe
@vary_on_headers("HX-Request")
def picker(request: HttpRequest) -> HttpResponse:
    form = PickerForm(request.GET)
    links = links_for(form.params)
    if typical := next((t for t in TYPICAL if slugify(t.name) == request.GET.get("typical")), None):
        told = {"customer": typical.customer, "minutes": str(typical.minutes)}
        told |= {"lines": str(typical.lines)} if typical.lines > 1 else {}
        address = links.to(links.home, *told.items(), without=[*told, "calls", "lines"])
        return redirect(f"{address}#results")
    context: dict[str, Any] = {"form": form, "typical": TYPICAL}
    if form.unserved:
        other = next(name for name in CUSTOMERS if name != form.cleaned_data["customer"])
        context |= {
            "state": STATES[form.data["state"]],
            "other_customer": other,
            "other_url": links.to(links.home, ("customer", other), without=["customer"]),
        }
    elif question := form.question:
        context |= shared(question) | {"minutes_chart": minutes_chart(question)}
    return live(request, "picker", context, links.ranking)


@answered
def plan(request: HttpRequest, question: Question) -> HttpResponse:
    detail = detail_of(question.comparison, question.links, request.GET.get("plan", ""))
    page = "picker/results/detail.html" if wants_fragment(request) else "picker/plan.html"
    context = shared(question) | {"detail": detail}
    return render(request, page, context, status=200 if detail else 404)


@answered
def printable(request: HttpRequest, question: Question) -> HttpResponse:
    context = {
        "minutes_chart": minutes_chart(question),
        "address": request.build_absolute_uri(question.links.ranking),
    }
    return render(request, "picker/print.html", shared(question) | context)


@answered
def download(request: HttpRequest, question: Question) -> HttpResponse:
    day = question.on or question.today
    inputs = [question.summary, *question.assumptions, f"Rates as of {day}. {SCOPE}"]
    rows = ranking_rows(Results(question.comparison, question.links), inputs)
    return csv_response(f"comparison-{question.state.lower()}-{day}.csv", rows)


@require_safe
def how_it_works(request: HttpRequest) -> HttpResponse:
    context = {"editions": editions(), "usual": profile, "mix": profile.USUAL_MIX}
    return render(request, "picker/how_it_works.html", context)

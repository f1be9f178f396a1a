"""A plan's own page, and the steps that put it into a filing."""

from collections.abc import Sequence

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from tariffs.filings import drafts
from tariffs.filings.amendments import amendments
from tariffs.filings.legend import legend_of
from tariffs.filings.redline import margin
from tariffs.models import Catalog, Filing, Plan, Revision
from tariffs.wording import count

from .forms import CatalogForm, NewPlanForm, WhichFilingForm
from .pages import page, require, who
from .steps import posted, step

VERBS = {"revise": "Revise", "close": "Close", "discontinue": "Discontinue"}
STATUSES = {"close": "closed", "discontinue": "discontinued"}
LEADS = {
    "revise": "This opens a draft copy.",
    "close": "Those who have it keep it, and new customers cannot take it.",
    "discontinue": "From the effective date no one can have it. Its history stays.",
}


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    require(request, "view_plan")
    plan = get_object_or_404(Plan.objects.select_related("catalog"), pk=pk)
    revisions = plan.revisions.order_by("-id")
    if not request.user.has_perm("tariffs.view_filing"):
        revisions = revisions.filter(Revision.FROZEN)
    found, legend = amendments(revisions), legend_of(plan.catalog.slug)
    if not found:
        raise Http404
    in_effect = [o for o in found if o.filing.state == "filed" and not o.filing.is_pending]
    current = max(in_effect, key=lambda one: one.number, default=None)
    context = {
        "plan": plan,
        "current": current,
        "shown": current or found[0],
        "history": [(one, margin(one.changes, legend)) for one in found],
    }
    return page(request, "plan", (current or found[0]).new.name, context)


def address(verb: str, plans: Sequence[Plan]) -> str:
    ids = ",".join(str(plan.pk) for plan in plans)
    return f"{reverse('admin:tariffs_plan_amend', args=[verb])}?plans={ids}"


def amend(request: HttpRequest, verb: str) -> HttpResponse:
    require(request, "add_revision")
    plans = _plans(request)
    if verb not in VERBS or len({plan.catalog_id for plan in plans}) != 1:
        raise Http404
    last = {one.plan_id: one for one in Revision.objects.filter(plan__in=plans).order_by("id")}
    name = last[plans[0].pk].name if len(plans) == 1 else count(len(plans), "plan")
    open_drafts = Revision.objects.filter(plan__in=plans, filing__state=Filing.State.DRAFT)
    held = list(open_drafts.select_related("filing"))
    catalog, title = plans[0].catalog, f"{VERBS[verb]} {name}"
    form = WhichFilingForm(catalog, posted(request), initial={"title": f"Changes to {name}"[:200]})
    form.prefer(held[0].filing_id if held else request.session.get(_working_on(catalog)))

    def take() -> HttpResponse:
        filing = _chosen(request, form)
        revisions = [drafts.revise(filing, plan, who(request)) for plan in plans]
        for revision in revisions if verb in STATUSES else ():
            drafts.set_status(revision, STATUSES[verb], who(request))
        if verb == "revise" and len(revisions) == 1:
            return redirect("admin:tariffs_revision_change", revisions[0].pk)
        return redirect("admin:tariffs_filing_change", filing.pk)

    warnings = [
        f"{one.name} is already in the draft “{one.filing}”. If it goes into a second filing, "
        "whichever is filed later must first be brought up to date."
        for one in held
    ]
    lead = f"{catalog}. {LEADS[verb]} Customers see nothing until it is filed."
    return step(
        request, form, take, title, {"lead": lead, "warnings": warnings, "button": "Continue"}
    )


def add(request: HttpRequest) -> HttpResponse:
    require(request, "add_plan")
    which = CatalogForm(request.GET if "catalog" in request.GET else None)
    if not which.is_valid():
        context = {"form": which, "button": "Continue", "method": "get"}
        return page(request, "step", "Add a plan", context, 400 if which.is_bound else 200)
    catalog = which.cleaned_data["catalog"]
    form = NewPlanForm(catalog, posted(request), initial={"title": "New plan"})
    form.prefer(request.session.get(_working_on(catalog)))
    if source := form.sources.get(request.GET.get("source", "")):
        form.initial.update(source=source.id, customers=source.customers)

    def take() -> HttpResponse:
        revision = drafts.add_plan(_chosen(request, form), form.offering(), who(request))
        messages.success(request, f"Added {revision.name} to the draft. Now give it its rates.")
        if names := "; ".join(form.naming_the_source()):
            warning = "These name the plan that you copied. Revise them if they should name this"
            messages.warning(request, f"{warning} one too, by its id {revision.plan}: {names}.")
        return redirect("admin:tariffs_revision_change", revision.pk)

    return step(
        request, form, take, "Add a plan", {"lead": f"{catalog}.", "button": "Add it to the draft"}
    )


def _plans(request: HttpRequest) -> list[Plan]:
    ids = [one for one in request.GET.get("plans", "").split(",") if one.isdecimal()]
    return list(Plan.objects.filter(pk__in=[one for one in ids if len(one) < 12]))


def _working_on(catalog: Catalog) -> str:
    return f"draft of {catalog.slug}"


def remember(request: HttpRequest, filing: Filing) -> None:
    """The draft to offer first when this person revises another of its catalog's plans."""
    request.session[_working_on(filing.catalog)] = filing.pk


def _chosen(request: HttpRequest, form: WhichFilingForm) -> Filing:
    if form.cleaned_data["filing"] not in form.drafts:
        require(request, "add_filing")
    filing = form.chosen(who(request))
    remember(request, filing)
    return filing

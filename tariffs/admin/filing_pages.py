"""Reviewing a filing, and what an editor does to a draft as a whole."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from tariffs.filings import drafts
from tariffs.filings.amendments import in_filing
from tariffs.filings.checks import fingerprint, obstacles, stale
from tariffs.filings.legend import legend_of
from tariffs.filings.numbering import filing_check_sheet
from tariffs.filings.redline import redline
from tariffs.models import Filing

from .forms import Form, StartForm, TitleForm
from .pages import page, require, who
from .plan_pages import remember
from .steps import posted, step


def filing_for(request: HttpRequest, pk: int, permission: str = "view_filing") -> Filing:
    require(request, permission)
    return get_object_or_404(Filing.objects.select_related("catalog"), pk=pk)


def to_review(filing: Filing) -> HttpResponse:
    return redirect("admin:tariffs_filing_change", filing.pk)


def tab(request: HttpRequest, name: str, filing: Filing, **context: Any) -> HttpResponse:
    return page(request, f"filing/{name}", filing.title, {"filing": filing, "tab": name, **context})


def review(request: HttpRequest, pk: int) -> HttpResponse:
    filing = filing_for(request, pk)
    # Taken first, so that an edit made while this page is built cannot pass as reviewed.
    reviewed = fingerprint(filing)
    if filing.is_draft:
        remember(request, filing)
    found, legend = in_filing(filing), legend_of(filing.catalog.slug)
    if filing.origin == Filing.Origin.LOADED:
        return tab(request, "original", filing, amendments=found)
    behind = stale(filing, found) if filing.is_draft else {}
    return tab(
        request,
        "review",
        filing,
        sheets=[(one, redline(one, legend), behind.get(one.revision.pk)) for one in found],
        obstacles=obstacles(filing, found) if filing.is_draft and found else [],
        legend=legend,
        reviewed=reviewed,
    )


def check_sheet(request: HttpRequest, pk: int) -> HttpResponse:
    filing = filing_for(request, pk)
    return tab(request, "check_sheet", filing, lines=filing_check_sheet(filing))


def log(request: HttpRequest, pk: int) -> HttpResponse:
    filing = filing_for(request, pk)
    return tab(request, "log", filing, events=filing.events.select_related("catalog"))


def start(request: HttpRequest) -> HttpResponse:
    require(request, "add_filing")
    form = StartForm(posted(request))

    def take() -> HttpResponse:
        given = form.cleaned_data
        return to_review(drafts.start(given["catalog"], given["title"], who(request)))

    return step(request, form, take, "Start a filing", {"button": "Start the draft"})


def rename(request: HttpRequest, pk: int) -> HttpResponse:
    filing = filing_for(request, pk, "change_filing")
    form = TitleForm(posted(request), initial={"title": filing.title})

    def take() -> HttpResponse:
        drafts.rename(filing, form.cleaned_data["title"], who(request))
        return to_review(filing)

    return step(request, form, take, "Rename the draft", {"filing": filing, "button": "Rename it"})


def discard(request: HttpRequest, pk: int) -> HttpResponse:
    filing = filing_for(request, pk, "delete_filing")

    def take() -> HttpResponse:
        drafts.discard(filing, who(request))
        messages.success(request, f"Discarded the draft “{filing}”.")
        return redirect("admin:tariffs_filing_changelist")

    lead = (
        "Its draft revisions are deleted, and cannot be brought back. The log keeps what was done."
    )
    context = {"filing": filing, "lead": lead, "button": "Discard it", "danger": True}
    return step(request, Form(posted(request)), take, f"Discard “{filing}”?", context)


def redraft(request: HttpRequest, pk: int) -> HttpResponse:
    filing = filing_for(request, pk, "add_filing")

    def take() -> HttpResponse:
        return to_review(drafts.redraft(filing, who(request)))

    lead = "This filing stays on record. Its changes are copied into a new draft."
    context = {"filing": filing, "lead": lead, "button": "Start the draft"}
    return step(request, Form(posted(request)), take, f"Draft “{filing}” again", context)

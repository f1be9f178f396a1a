"""What only an approver does: file, withdraw, reject and suspend."""

from datetime import timedelta

from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from tariffs.filings import workflow
from tariffs.filings.amendments import in_filing
from tariffs.filings.checks import fingerprint, notice_for
from tariffs.filings.describing import summarise
from tariffs.filings.legend import legend_of
from tariffs.filings.redline import margin
from tariffs.models import Filing
from tariffs.wording import long_date

from .filing_pages import filing_for, to_review
from .forms import EndForm, FileForm, SuspendForm
from .pages import who
from .steps import posted, step


def file(request: HttpRequest, pk: int) -> HttpResponse:
    filing = filing_for(request, pk, "file_filing")
    if not filing.is_draft and request.method != "POST":
        return to_review(filing)
    reviewed = request.GET.get("reviewed") or fingerprint(filing)
    catalog, found = filing.catalog, in_filing(filing)
    notice, today = notice_for(catalog, found), catalog.today()
    effective = today + timedelta(days=max(notice.days, 1))
    initial = {"issued": today, "effective": effective, "reviewed": reviewed}
    form = FileForm(catalog, posted(request), initial=initial)

    def take() -> HttpResponse:
        given = form.cleaned_data
        workflow.file(filing, who=who(request), **given)
        messages.success(request, f"Filed. It takes effect on {long_date(given['effective'])}.")
        if warning := notice.warning(given["issued"], given["effective"]):
            messages.warning(request, warning)
        return to_review(filing)

    legend = legend_of(catalog.slug)
    sheets = [(o, margin(o.changes, legend), summarise(o.changes, o.old, o.new)) for o in found]
    context = {"filing": filing, "notice": notice, "sheets": sheets, "button": "File it"}
    return step(request, form, take, f"File “{filing}”", context, "filing/file")


def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    return _end(request, pk, Filing.State.WITHDRAWN, "Withdraw “{}”", "Withdraw it")


def reject(request: HttpRequest, pk: int) -> HttpResponse:
    return _end(request, pk, Filing.State.REJECTED, "Mark “{}” rejected", "Mark it rejected")


def _end(
    request: HttpRequest, pk: int, state: Filing.State, title: str, button: str
) -> HttpResponse:
    filing, form = filing_for(request, pk, "file_filing"), EndForm(posted(request))

    def take() -> HttpResponse:
        workflow.end(filing, state, form.cleaned_data["reason"], who(request))
        return to_review(filing)

    lead = "It will never take effect, and it stays on record. This cannot be undone."
    context = {"filing": filing, "lead": lead, "button": button, "danger": True}
    return step(request, form, take, title.format(filing), context)


def suspend(request: HttpRequest, pk: int) -> HttpResponse:
    filing, form = filing_for(request, pk, "file_filing"), SuspendForm(posted(request))

    def take() -> HttpResponse:
        workflow.suspend(filing, who=who(request), **form.cleaned_data)
        return to_review(filing)

    lead = f"It now takes effect on {long_date(filing.effective)}." if filing.effective else ""
    context = {"filing": filing, "lead": lead, "button": "Suspend it"}
    return step(request, form, take, f"Suspend “{filing}”", context)

"""The bill that a customer's own plan prescribes, on a page and as a spreadsheet."""

from typing import Any

import numpy as np
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_safe

from tariffs.browser.live import wants_fragment

from .audit_form import AuditForm
from .downloads import audit_rows, csv_stream
from .exports import Export
from .findings import Findings
from .owners import with_export
from .review import Review

MOST_DIFFERENCES = 500
PAGE_OF_CALLS = 250


def _page(request: HttpRequest, form: AuditForm, findings: Findings | None) -> HttpResponse:
    context: dict[str, Any] = {"upload": form.export.upload, "export": form.export, "form": form}
    if findings:
        pages = Paginator(range(len(findings.positions)), PAGE_OF_CALLS)
        page = pages.get_page(request.GET.get("page"))
        context |= {
            "findings": findings,
            "review": Review(form.export),
            "differences": list(findings.calls(findings.differing[:MOST_DIFFERENCES])),
            "page": page,
            "calls": list(findings.calls(np.array(page.object_list, np.int64))),
        }
    return render(request, "calls/audit.html", context, status=400 if form.errors else 200)


@require_safe
@with_export
def audit(request: HttpRequest, export: Export) -> HttpResponse:
    form = AuditForm(export, request.GET)
    if wants_fragment(request):
        form.is_bound = False  # the plan has just been chosen, so nothing is missing yet
        return render(request, "calls/audit_options.html", {"form": form})
    return _page(request, form, form.findings())


@require_safe
@with_export
def audit_csv(request: HttpRequest, export: Export) -> HttpResponseBase:
    form = AuditForm(export, request.GET)
    if findings := form.findings():
        return csv_stream("audit.csv", audit_rows(findings))
    return _page(request, form, None)

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import wraps

from django.contrib.admin.views.decorators import staff_member_required
from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from tariffs.browser.forms import AsOfForm
from tariffs.editions import NoEdition, edition
from tariffs.models import Catalog, Filing
from tariffs.schema.offering import Edition, Offering
from tariffs.spreadsheet import csv_response, disposition

from .package import package_of
from .pdf.drawing import pdf_of
from .rates_csv import rates_table
from .sheet import sheets_in
from .whole import tariff_pdf


class NoSheet(LookupError):
    pass


@dataclass(frozen=True)
class Asked:
    """A catalog on the date that a request names."""

    catalog: Catalog
    form: AsOfForm
    day: date
    edition: Edition

    def offering(self, plan: str) -> Offering:
        if found := self.edition.offerings.get(plan) or self.edition.discontinued.get(plan):
            return found
        raise NoSheet

    def filename(self, name: str, suffix: str) -> str:
        return f"{self.catalog.slug}-{name}-{self.day}.{suffix}"


def _dated(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Give the view what was `Asked`, or answer with why there is nothing to print."""

    @require_safe
    @wraps(view)
    def answer(request: HttpRequest, catalog: str, **more: str) -> HttpResponse:
        stored, form = get_object_or_404(Catalog, slug=catalog), AsOfForm(request.GET)
        day = form.day or stored.today()
        context = {"catalog": stored, "form": form, "day": day, **more}
        if form.errors:
            return render(request, "sheets/unavailable.html", context, status=400)
        try:
            return view(request, Asked(stored, form, day, edition(catalog, day)), **more)
        except NoEdition:
            return render(request, "catalogs/too_early.html", context, status=404)
        except NoSheet:
            return render(request, "sheets/unavailable.html", context, status=404)

    return answer


@_dated
def sheet(request: HttpRequest, asked: Asked, plan: str) -> HttpResponse:
    [found] = sheets_in(asked.edition, [asked.offering(plan)])
    context = {"sheet": found, "plan": plan, "in_effect": plan in asked.edition.offerings}
    return render(request, "sheets/sheet.html", vars(asked) | context)


@_dated
def sheet_pdf(request: HttpRequest, asked: Asked, plan: str) -> HttpResponse:
    [found] = sheets_in(asked.edition, [asked.offering(plan)])
    return _pdf(pdf_of([found], found.title), asked.filename(plan, "pdf"))


@_dated
def rates_csv(request: HttpRequest, asked: Asked, plan: str) -> HttpResponse:
    if not (offering := asked.edition.offerings.get(plan)):
        raise NoSheet
    return csv_response(asked.filename(plan, "csv"), rates_table(offering, asked.edition))


@_dated
def tariff(request: HttpRequest, asked: Asked) -> HttpResponse:
    return _pdf(tariff_pdf(asked.edition), asked.filename("tariff", "pdf"))


@require_safe
@never_cache
@staff_member_required
@permission_required("tariffs.view_filing", raise_exception=True)
def filing_package(request: HttpRequest, pk: int) -> HttpResponse:
    filing = get_object_or_404(Filing.objects.select_related("catalog"), pk=pk)
    name = f"{filing.catalog.slug}-filing-{pk}-{filing.state}.pdf"
    return _pdf(pdf_of(package_of(filing), filing.title), name, download=True)


def _pdf(content: bytes, filename: str, download: bool = False) -> HttpResponse:
    headers = {"Content-Disposition": disposition(filename, download)}
    return HttpResponse(content, content_type="application/pdf", headers=headers)

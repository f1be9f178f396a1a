"""Every plan on an export's in-state calls, shown with the picker's own components."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from billing.api.compare import editions_for
from billing.charts.by_month import by_month
from billing.charts.heat_map import heat_map
from billing.comparison.eligibility import files_plans_for
from billing.comparison.monthly import month_by_month
from billing.comparison.naming import span
from billing.comparison.needs import Needs
from billing.comparison.ranking import rank
from billing.picker.claims import Claims, claims_in
from billing.picker.detail import detail_of
from billing.picker.downloads import ranking_rows
from billing.picker.forms import PickerForm
from billing.picker.links import Links
from billing.picker.results import Results
from billing.rating import Calls, Refused
from tariffs.browser.live import wants_fragment
from tariffs.schema.vocabulary import STATES
from tariffs.spreadsheet import csv_response
from tariffs.wording import count, sentence

from .exports import Export
from .owners import with_export
from .review import Review

ASKED = ("customer", "months", "lines", "toll_free_numbers", "qualifies", "closed", "on")


class NeedsForm(forms.Form):
    """The picker's questions, less those that the file answers."""

    use_required_attribute = False

    def __init__(self, export: Export, query: QueryDict) -> None:
        data = query.copy()
        data["customer"] = data.get("customer") or export.upload.customer
        super().__init__(data)
        self.params = tuple((name, one) for name in ASKED for one in data.getlist(name) if one)
        self.fields = {name: deepcopy(PickerForm.base_fields[name]) for name in ASKED}
        self.state = export.upload.state

    def clean(self) -> None:
        try:
            self.editions = editions_for(self.state, self.cleaned_data.get("on"))
        except Refused as refusal:
            self.add_error("on", f"{sentence(refusal.reason)}.")
            return
        if (customer := self.cleaned_data.get("customer")) and not files_plans_for(
            self.editions, customer
        ):
            self.add_error("customer", f"{STATES[self.state]} has no {customer} plans on file.")


@dataclass(frozen=True)
class Compared:
    export: Export
    query: QueryDict

    @cached_property
    def form(self) -> NeedsForm:
        return NeedsForm(self.export, self.query)

    @cached_property
    def claims(self) -> Claims:
        return claims_in(self.query)

    @cached_property
    def needs(self) -> Needs:
        data, claims = self.form.cleaned_data, self.claims
        return Needs(
            customer=data["customer"],
            months=data["months"] or Needs.months,
            lines=data["lines"] or 1,
            toll_free_numbers=max(data["toll_free_numbers"] or 0, self.export.toll_free_numbers),
            qualifies=frozenset(data["qualifies"]),
            closed=data["closed"],
            figures=claims.figures,
            promotions=claims.promotions,
        )

    @cached_property
    def calls(self) -> Calls:
        return self.export.found.calls(self.export.compared, self.needs.lines)

    @cached_property
    def results(self) -> Results:
        months, key = self.export.months, [self.export.upload.pk]
        params = (*self.form.params, *self.claims.params)
        links = Links(reverse("calls-compare", args=key), reverse("calls-plan", args=key), params)
        comparison = rank(self.form.editions, self.needs, month_by_month(self.calls, months))
        return Results(comparison, links, str(self.export.period), self.export.partial)

    def assumptions(self) -> Iterator[str]:
        export, needs, review = self.export, self.needs, Review(self.export)
        made = review.compared
        yield (
            f"{count(made.calls, 'in-state call')} and {count(made.minutes, 'minute')} from "
            f"{export.period}, on {count(needs.lines, 'line')}."
        )
        if review.left_out:
            yield f"{review.left_out} On some plans the others would use included minutes too."
        yield from export.omissions
        yield from export.records.warnings
        yield from review.assumptions
        for month in export.months:
            if not month.whole:
                yield f"{month.name} is billed as that many days of service, as each filing says."
        yield (
            "Each plan starts as new in the first month, and carries unused minutes and credits "
            f"forward where it allows that. Terms longer than {span(needs.months)} are left out."
        )

    def context(self) -> dict[str, Any]:
        shared = {"upload": self.export.upload, "export": self.export, "compared": self}
        return shared | ({"results": self.results} if self.form.is_valid() else {})


def _ranking(request: HttpRequest, compared: Compared) -> HttpResponse:
    context = compared.context() | {"form": compared.form, "review": Review(compared.export)}
    if compared.form.is_valid():
        ranked = compared.results.comparison.ranked
        context["by_month"] = by_month(ranked, compared.export.months) if ranked else None
        context["heat_map"] = heat_map(compared.calls) if len(compared.calls) else None
    status = 400 if compared.form.errors and request.GET else 200
    return render(request, "calls/compare.html", context, status=status)


@require_safe
@with_export
def compare(request: HttpRequest, export: Export) -> HttpResponse:
    return _ranking(request, Compared(export, request.GET))


@require_safe
@with_export
def plan(request: HttpRequest, export: Export) -> HttpResponse:
    compared = Compared(export, request.GET)
    if not compared.form.is_valid():
        return _ranking(request, compared)
    results, names = compared.results, [month.name for month in export.months]
    detail = detail_of(results.comparison, results.links, request.GET.get("plan", ""), names)
    page = "picker/results/detail.html" if wants_fragment(request) else "picker/plan.html"
    context = compared.context() | {"detail": detail, "frame": "calls/step.html"}
    return render(request, page, context, status=200 if detail else 404)


@require_safe
@with_export
def ranking_csv(request: HttpRequest, export: Export) -> HttpResponse:
    compared = Compared(export, request.GET)
    if not compared.form.is_valid():
        return _ranking(request, compared)
    rows = ranking_rows(compared.results, list(compared.assumptions()))
    return csv_response("comparison-of-your-calls.csv", rows)

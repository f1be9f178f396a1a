"""A page that asks a question and then takes one step."""

from collections.abc import Callable, Mapping
from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict

from tariffs.filings.record import Refused

from .forms import Form
from .pages import page


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def step(
    request: HttpRequest,
    form: Form,
    take: Callable[[], HttpResponse],
    title: str,
    context: Mapping[str, Any],
    template: str = "step",
) -> HttpResponse:
    """Takes all of the step or none. A refusal comes back on the form, with what was typed.

    `context` holds the `button`, and may hold a `lead`, `warnings`, `danger` and the `filing`.
    """
    status = 400 if form.is_bound else 200
    if form.is_valid():
        try:
            with transaction.atomic():
                return take()
        except Refused as refused:
            form.refuse(refused)
            status = 409
    return page(request, template, title, {"form": form, **context}, status)

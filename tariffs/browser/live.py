"""A page whose form updates its results in place, and still works without scripts."""

from collections.abc import Mapping
from typing import Any

from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_vary_headers
from django_htmx.middleware import HtmxDetails


def wants_fragment(request: HttpRequest) -> bool:
    htmx = HtmxDetails(request)
    return bool(htmx) and not htmx.history_restore_request


def render_live(
    request: HttpRequest, page: str, results: str, form: Form, context: Mapping[str, Any]
) -> HttpResponse:
    in_place = wants_fragment(request)
    # htmx drops a 400's body, which is where the reasons are.
    status = 400 if form.errors and not in_place else 200
    response = render(
        request, results if in_place else page, {"form": form, **context}, None, status
    )
    patch_vary_headers(response, ("HX-Request", "HX-History-Restore-Request"))
    return response

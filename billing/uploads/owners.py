"""An upload belongs to the browser that holds a cookie, which goes when the browser closes."""

import secrets
from collections.abc import Callable
from functools import wraps
from hashlib import sha256
from uuid import UUID

from django.conf import settings
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django_htmx.http import HttpResponseClientRedirect

from billing.models import Upload
from tariffs.browser.live import wants_fragment

from .expiry import sweep
from .exports import Export
from .storage import records_of

COOKIE = "calls"
View = Callable[..., HttpResponseBase]


def owner_of(request: HttpRequest) -> str:
    return sha256(request.COOKIES[COOKIE].encode(errors="replace")).hexdigest()


def uploads_of(request: HttpRequest) -> QuerySet[Upload]:
    return Upload.objects.filter(owner=owner_of(request)).order_by("-expires")


def go(request: HttpRequest, name: str, upload: Upload) -> HttpResponseBase:
    address = reverse(name, args=[upload.pk])
    return HttpResponseClientRedirect(address) if wants_fragment(request) else redirect(address)


def private(view: View) -> View:
    """Gives the browser its cookie, and erases what has expired before anything is looked up."""

    @never_cache
    @wraps(view)
    def guarded(request: HttpRequest, **parts: object) -> HttpResponseBase:
        if new := len(request.COOKIES.get(COOKIE, "")) < 32:
            request.COOKIES[COOKIE] = secrets.token_urlsafe(32)
        sweep()
        try:
            response = view(request, **parts)
        except Http404:
            return render(request, "calls/gone.html", status=404)
        if new:
            response.set_cookie(
                COOKIE,
                request.COOKIES[COOKIE],
                path=reverse("calls"),
                secure=settings.SESSION_COOKIE_SECURE,
                httponly=True,
                samesite="Lax",
            )
        return response

    return guarded


def with_upload(view: Callable[[HttpRequest, Upload], HttpResponseBase]) -> View:
    """Another browser's upload is answered just as one that never was."""

    @private
    @wraps(view)
    def found(request: HttpRequest, key: UUID) -> HttpResponseBase:
        if not (upload := uploads_of(request).filter(pk=key).exclude(outcome={}).first()):
            raise Http404
        return view(request, upload)

    return found


def with_export(view: Callable[[HttpRequest, Export], HttpResponseBase]) -> View:
    """For a page about the calls. Until they can be read, it leads to whatever is needed."""

    @with_upload
    @wraps(view)
    def ready(request: HttpRequest, upload: Upload) -> HttpResponseBase:
        if "unmapped" in upload.outcome:
            return go(request, "calls-columns", upload)
        if "questions" in upload.outcome:
            return go(request, "calls-reading", upload)
        return view(request, Export(upload, records_of(upload)))

    return ready

"""Fits django-axes, which counts failed sign-ins in the database, to this site."""

from typing import Any

from axes.backends import AxesStandaloneBackend
from django.conf import settings
from django.http import HttpRequest, HttpResponse

from .refusals import refuse


class Throttle(AxesStandaloneBackend):
    def authenticate(self, request: HttpRequest | None, **credentials: Any) -> None:
        # With no request the caller is a script on this machine, which axes would fail.
        if request is not None:
            super().authenticate(request, **credentials)


def username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Cut to fit axes' column: the sign-in form takes a name of any length."""
    return str((credentials or {}).get("username", ""))[:255]


def locked_out(request: HttpRequest, *args: Any) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    reason = f"there have been too many failed sign-ins; try again in {seconds // 60} minutes"
    response = refuse(request, 429, "Sign-in is paused", reason)
    response["Retry-After"] = seconds
    return response

"""Finds the client behind the proxies, for the rate limit and the sign-in throttle."""

from contextlib import suppress
from ipaddress import ip_address

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.http import HttpRequest, HttpResponseBase

from .refusals import Handler


def client_address(get_response: Handler) -> Handler:
    if not settings.PROXIES:
        raise MiddlewareNotUsed

    def middleware(request: HttpRequest) -> HttpResponseBase:
        # Each proxy appends its peer. Whatever stands further left, the client wrote itself.
        hops = request.headers.get("X-Forwarded-For", "").split(",")
        with suppress(IndexError, ValueError):
            request.META["REMOTE_ADDR"] = str(ip_address(_no_port(hops[-settings.PROXIES].strip())))
        return get_response(request)

    return middleware


def _no_port(hop: str) -> str:
    if hop.startswith("["):
        return hop[1:].partition("]")[0]
    return hop.partition(":")[0] if hop.count(":") == 1 else hop

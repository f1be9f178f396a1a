"""A token bucket for each client and kind of work.

Each process counts in its own memory, so that the limit costs a request no query.
"""

from dataclasses import dataclass
from ipaddress import IPv4Address, ip_address, ip_network
from math import ceil
from threading import Lock
from time import monotonic, thread_time

from cachetools import LRUCache
from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.http import HttpRequest, HttpResponseBase

from .refusals import Handler, refuse
from .sizes import MB, stated_bytes


@dataclass(frozen=True)
class Allowance:
    burst: int
    a_minute: int
    bytes_each: int = MB
    """A body counts as one more request for each time that it is this large."""


API = Allowance(burst=3000, a_minute=600, bytes_each=MB // 10)
PAGES = Allowance(burst=2000, a_minute=300)
PDFS = Allowance(burst=700, a_minute=60)
UPLOADS = Allowance(burst=300, a_minute=30, bytes_each=10 * MB)
SIGN_INS = Allowance(burst=60, a_minute=6)
# One request can cost a thousand times another at the same address, so time is counted too.
PROCESSOR_SECONDS = Allowance(burst=600, a_minute=30)


def allowance_for(request: HttpRequest) -> Allowance | None:
    path, posted = request.path_info, request.method == "POST"
    if path.startswith("/admin/"):
        return SIGN_INS if posted and path == "/admin/login/" else None
    if path.startswith("/api/"):
        return API
    if path.startswith("/calls/") and posted:
        return UPLOADS
    return PDFS if path.endswith(".pdf") else PAGES


def client_of(request: HttpRequest) -> str:
    """An IPv6 customer holds a whole /64, so that is one client."""
    try:
        address = ip_address(request.META.get("REMOTE_ADDR", ""))
    except ValueError:
        return ""
    if isinstance(address, IPv4Address):
        return str(address)
    return str(address.ipv4_mapped or ip_network((int(address), 64), strict=False))


class RateLimit:
    def __init__(self, get_response: Handler) -> None:
        if not settings.RATE_LIMIT:
            raise MiddlewareNotUsed
        self.get_response = get_response
        self.buckets: LRUCache[tuple[str, Allowance], tuple[float, float]] = LRUCache(50_000)
        self.lock = Lock()

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if not (allowance := allowance_for(request)):
            return self.get_response(request)
        client = client_of(request)
        cost = 1 + stated_bytes(request) // allowance.bytes_each
        if wait := self._spend(client, PROCESSOR_SECONDS, 0) or self._spend(
            client, allowance, cost
        ):
            return _refusal(request, wait)
        began = thread_time()
        response = self.get_response(request)
        self._spend(client, PROCESSOR_SECONDS, thread_time() - began, on_credit=True)
        return response

    def _spend(
        self, client: str, allowance: Allowance, cost: float, on_credit: bool = False
    ) -> int:
        """Take the tokens, or say in how many seconds there will be enough."""
        with self.lock:
            now = monotonic()
            tokens, then = self.buckets.get((client, allowance), (allowance.burst, now))
            tokens = min(allowance.burst, tokens + (now - then) * allowance.a_minute / 60)
            if tokens < cost and not on_credit:
                return ceil((cost - tokens) * 60 / allowance.a_minute)
            self.buckets[client, allowance] = (tokens - cost, now)
        return 0


def _refusal(request: HttpRequest, wait: int) -> HttpResponseBase:
    seconds = "a second" if wait == 1 else f"{wait} seconds"
    reason = f"too many requests have come from your address; try again in {seconds}"
    response = refuse(request, 429, "Please wait a moment", reason)
    response["Retry-After"] = wait
    return response

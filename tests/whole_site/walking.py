"""Every route of the site as an address, so that a new route is tested without being listed."""

import re
from functools import cached_property
from urllib.parse import urlencode

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import get_resolver

from billing.models import Upload
from tests.sheets.printed import Printed

PART = re.compile(r"<(?:\w+:)?(\w+)>")
# Enough for every page to have an answer. A page ignores what it does not ask.
ANSWERS = {
    "state": "WV",
    "customer": "residential",
    "minutes": "300",
    "plan": "example/flat",
    "current": "example/timed",
    "served": "3",
    "miles": "40",
}


def routes(patterns=None, before=""):
    for one in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(one, "url_patterns"):
            yield from routes(one.url_patterns, before + str(one.pattern))
        elif "(?P<" not in str(one.pattern):  # the admin's index of an app, and its 404
            yield f"/{before}{one.pattern}"


def addresses(filing, upload, plan="flat", **answers):
    """Each route, about this filing, upload and plan."""
    stored = filing.catalog.plans.get(slug=plan)
    records = {
        "catalog": filing.catalog,
        "plan": stored,
        "revision": filing.revisions.get(plan=stored),
    }
    query = urlencode(ANSWERS | answers)
    for route in routes():
        model = route.split("/")[3] if route.startswith("/admin/tariffs/") else ""
        parts = {
            "catalog": filing.catalog.slug,
            "plan": plan,
            "pk": records.get(model, filing).pk,
            "key": upload.pk,
            "verb": "revise",
        }
        address = PART.sub(lambda part, parts=parts: str(parts.get(part[1], 1)), route)
        if not route.startswith("/admin/"):
            yield f"{address}?{query}"
        else:
            yield f"{address}?plans={stored.pk}" if "verb" in route else address


def upload_as(client, name, text):
    file = SimpleUploadedFile(name, text.encode())
    sent = client.post("/calls/", {"file": file, "state": "WV", "customer": "residential"})
    assert sent.status_code == 302
    return Upload.objects.get(pk=sent.url.split("/")[2])


class Seen:
    """A response as its reader has it, whether page, JSON, CSV or PDF."""

    def __init__(self, response):
        self.status = response.status_code
        self.kind = response.get("Content-Type", "").partition(";")[0].partition("/")[2]
        self.goes_to = response.get("Location", "")
        self._content = b"".join(response)

    @cached_property
    def text(self):
        if self.kind == "pdf":
            return Printed(self._content).text
        return self._content.decode("utf-8-sig")

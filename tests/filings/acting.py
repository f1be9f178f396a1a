"""Steps that staff take, for tests that are about something else."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from html import unescape
from html.parser import HTMLParser
from pathlib import Path

from django.urls import reverse

from billing.api.quote import QuoteRequest, quote_in
from tariffs.editions import edition
from tariffs.filings import drafts, workflow
from tariffs.schema.rows import Fee, Rate
from tariffs.store import read_offering

FIXTURES = Path(__file__).parent.parent / "data" / "example-catalog"


def changed(offering, kind, **values):
    """With the first row of that kind changed."""
    first = offering.rows_of(kind)[0]
    rows = tuple(replace(row, **values) if row is first else row for row in offering.rows)
    return replace(offering, rows=rows)


def edit(revision, change):
    stored = read_offering(revision)
    drafts.save(revision, change(stored), "editor", stored)
    revision.refresh_from_db()
    return revision


def draft(catalog, plan="flat", *, rate=None, fee=None, filing=None, title="Rate change"):
    filing = filing or drafts.start(catalog, title, "editor")
    revision = drafts.revise(filing, catalog.plans.get(slug=plan), "editor")
    if rate:
        edit(revision, lambda one: changed(one, Rate, rate=Decimal(rate)))
    if fee:
        edit(revision, lambda one: changed(one, Fee, amount=Decimal(fee)))
    return revision


def day(catalog, ahead):
    return catalog.today() + timedelta(days=ahead)


def file(filing, ahead=30):
    return workflow.file(filing, filing.catalog.today(), day(filing.catalog, ahead), "approver")


def total(on=None, plan="flat", catalog="example", **request):
    """The bill for one call of 100 minutes."""
    calls = [{"start": "2026-03-10T10:00:00", "seconds": 6000}]
    asked = QuoteRequest(catalog=catalog, plan=plan, calls=calls, **request)
    return quote_in(edition(catalog, on), asked).model_dump(mode="json")["total"]


def url(record, page="change"):
    return reverse(f"admin:tariffs_{record._meta.model_name}_{page}", args=[record.pk])


def text(response):
    return " ".join(unescape(response.text).split())


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.found, self.select, self.area = {}, None, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name = given.get("name")
        if tag == "input" and (
            given.get("type") not in ("checkbox", "radio") or "checked" in given
        ):
            self.found.setdefault(name, []).append(given.get("value") or "")
        elif tag == "select":
            self.select = name
        elif tag == "option" and (self.select not in self.found or "selected" in given):
            self.found[self.select] = [given["value"]]
        elif tag == "textarea":
            self.area, self.found[name] = name, [""]

    def handle_data(self, data):
        if self.area:
            self.found[self.area] = [data.removeprefix("\n").replace("\n", "\r\n")]

    def handle_endtag(self, tag):
        self.area = None


def fields(response):
    """What a browser would post from the page, untouched."""
    parser = _Fields()
    parser.feed(response.text)
    return parser.found


def submit(client, page, typed=None, **more):
    """Post a page's form with some fields typed over."""
    return client.post(page.wsgi_request.get_full_path(), fields(page) | (typed or {}) | more)

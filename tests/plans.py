"""Small catalogs written in the file format, and bills on them."""

import tempfile
from pathlib import Path
from textwrap import dedent

import yaml

from billing.api.quote import QuoteRequest, quote_in
from tariffs.files.reading import read_catalog
from tariffs.schema.rows import ROW_TYPES

CATALOG = """\
carrier: Example Long Distance
short_name: Example
title: Price List
state: WA
zone: America/Los_Angeles
effective: 2020-01-01
"""
HEADER = {"name": "Example", "section": "1", "customers": "business", "status": "open"}
TUESDAY = "2026-03-10T10:00:00"


def write_catalog(root, **files):
    folder = Path(root) / "example"
    folder.mkdir()
    for name, text in {"catalog": CATALOG, **files}.items():
        (folder / f"{name}.yaml").write_text(dedent(text))
    return folder


def filled(text):
    """The offering with the header, labels and sections that a test does not care about."""
    given = yaml.load(dedent(text), yaml.BaseLoader) or {}
    for key in given.keys() & ROW_TYPES.keys():
        given[key] = [{"label": key, "section": "1", **row} for row in given[key]]
    return yaml.dump({**HEADER, "type": "calling", **given})


def catalog(plan, **others):
    with tempfile.TemporaryDirectory() as root:
        files = {name: filled(text) for name, text in {"plan": plan, **others}.items()}
        return read_catalog(write_catalog(root, **files)).edition


def call(seconds, start=TUESDAY, **more):
    return {"start": start, "seconds": seconds, **more}


def bill(plan, *calls, **request):
    """The answer for the plan, which is its YAML or a `catalog`."""
    edition = catalog(plan) if isinstance(plan, str) else plan
    asked = QuoteRequest(catalog="example", plan="plan", calls=list(calls), **request)
    return quote_in(edition, asked).model_dump(mode="json")


def total(plan, *calls, **request):
    return bill(plan, *calls, **request)["total"]

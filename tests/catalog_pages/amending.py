"""Filings on Washington's Plan G, whose filed rate is $0.08."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from tariffs.editions import edition
from tariffs.filings.record import file_offerings
from tariffs.models import Catalog
from tariffs.schema.rows import Rate

CATALOG = "/catalogs/wa-frontier/"
PLAN_G = f"{CATALOG}plan-g/"
PAST, FUTURE = date(2024, 3, 1), date(2100, 3, 1)


def washington():
    return Catalog.objects.get(slug="wa-frontier")


def plan_g(rate="0.08", **changes):
    plan = edition("wa-frontier").offerings["plan-g"]
    rows = (replace(r, rate=Decimal(rate)) if isinstance(r, Rate) else r for r in plan.rows)
    return replace(plan, rows=tuple(rows), **changes)


def file(offering, effective, title="Rate change"):
    return file_offerings(washington(), [offering], effective, title, issued=date(2024, 1, 2))

from collections import Counter
from datetime import datetime

import pytest
from django.conf import settings

from billing.rating import Account, Calls, check, price, tariff_for
from tariffs.editions import edition, editions
from tariffs.files.reading import read_catalog
from tariffs.models import ROW_MODELS
from tariffs.schema.cells import columns_of
from tariffs.schema.vocabulary import SCOPES

CATALOGS = ["id-frontier", "id-ziply", "wa-frontier", "wa-mci", "wv-frontier"]


def test_all_the_offerings_are_loaded(db):
    offerings = [
        one for each in editions() for one in each.offerings.values() if one.type != "rules"
    ]
    calling = Counter(one.status for one in offerings if one.type == "calling")
    assert (len(offerings), calling["open"], calling.total()) == (332, 93, 208)


@pytest.mark.parametrize("name", CATALOGS)
def test_the_database_gives_back_what_the_files_hold(db, name):
    filed = read_catalog(settings.CATALOG_FILES / name).edition
    assert (edition(name).catalog, edition(name).offerings) == (filed.catalog, filed.offerings)


@pytest.mark.parametrize("kind", ROW_MODELS, ids=lambda kind: kind.KEY)
def test_each_row_has_a_stored_column_for_each_of_its_own(kind):
    assert set(columns_of(kind)) <= {field.name for field in ROW_MODELS[kind]._meta.fields}


def mixed_calls(kinds):
    rows = [
        (datetime(2026, 3, day, hour, 58), seconds, kind, scope, line)
        for kind in sorted(kinds)
        for scope in (SCOPES if kind == "outbound" else ["interlata"])
        for day, hour, seconds, line in [(10, 16, 400, 1), (14, 3, 7, 1)]
    ]
    start, seconds, kind, scope, line = zip(*rows, strict=True)
    return Calls.of(start, seconds, kind=kind, scope=scope, line=line, miles=60, count=40)


@pytest.mark.one_database
@pytest.mark.parametrize("name", CATALOGS)
def test_every_option_combination_of_every_priced_offering_is_quoted(db, name):
    catalog, quoted = edition(name), 0
    for plan in catalog.of_type("calling", "circuit", "service"):
        tariff = tariff_for(catalog, plan.id)
        calls = Calls.of() if plan.type == "circuit" else mixed_calls(tariff.kinds)
        extras = {} if plan.type == "calling" else dict.fromkeys(tariff.extras, 1)
        for turn, options in enumerate(plan.combinations() if plan.priced else ()):
            # Frame relay has 30,000 combinations, so only some also take extras and leave early.
            more = {"extras": extras, "leave_after": 3} if turn < 500 or turn % 11 == 0 else {}
            account = Account(options=options, miles=60, **more)
            check(tariff, account)
            bill = price(tariff, account, calls)
            where = (plan.id, options)
            assert sum(line.amount for line in bill.lines) == bill.total, where
            assert min(bill.total, bill.one_time, bill.termination or 0) >= 0, where
            assert all(one.amount >= 0 or one.category == "discounts" for one in bill.lines), where
            assert bill.total > 0 or plan.type == "service", where
            quoted += 1
    assert quoted >= len(catalog.of_type("calling"))

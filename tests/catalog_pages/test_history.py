from dataclasses import replace
from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tariffs.editions import edition
from tariffs.filings import drafts, workflow
from tariffs.models import Filing
from tariffs.store import read_offering
from tariffs.wording import long_date
from tests.catalog_pages.amending import CATALOG, FUTURE, PAST, PLAN_G, file, plan_g, washington
from tests.pages import links, words

pytestmark = pytest.mark.django_db


@pytest.fixture
def read(client):
    return lambda address=PLAN_G, **query: words(client.get(address, query))


def test_a_change_to_come_is_announced_and_applies_from_its_date(read):
    file(plan_g("0.09"), FUTURE)
    today = read()
    assert "A filed change takes effect on March 1, 2100." in today
    assert "(I) Increase." in today
    assert "In-state calls: $0.08 a minute" in today
    assert "In-state calls: $0.08 a minute" in read(on="2100-02-28")
    then = read(on="2100-03-01")
    assert "In-state calls: $0.09 a minute" in then
    assert "Revision: 1st Revised" in then
    assert "A filed change" not in then
    assert "A filed change takes effect on March 1, 2100: Rate change" in read(CATALOG)


def test_the_history_is_newest_first_and_links_to_each_version(client, read):
    file(plan_g("0.09"), PAST)
    file(plan_g("0.07"), date(2025, 3, 1))
    history = read().split("History")[-1]
    order = [
        "2nd Revised, cancels 1st Revised In effect",
        "(R) Reduction.",
        "1st Revised, cancels Original Replaced",
        "(I) Increase.",
        " Original Replaced As in the carrier",
    ]
    assert sorted(order, key=history.index) == order
    assert {"?on=2024-03-01", "?on=2019-06-16"} <= set(links(client.get(PLAN_G)))
    assert "In-state calls: $0.09 a minute" in read(on="2024-03-01")


def test_a_draft_shows_nowhere(client, admin_client):
    addresses = [PLAN_G, CATALOG, "/catalogs/?q=secret", f"{CATALOG}secret/"]
    addresses += [f"{one}{'&' if '?' in one else '?'}on=2199-12-31" for one in addresses]

    def everything():
        return [words(who.get(one)) for who in (client, admin_client) for one in addresses]

    before = everything()
    filing = drafts.start(washington(), "Secret filing", "ed")
    revision = drafts.revise(filing, washington().plans.get(slug="plan-g"), "ed")
    drafts.save(revision, plan_g("0.77", name="Secret"), "ed", read_offering(revision))
    drafts.add_plan(filing, plan_g(id="secret", name="Secret plan"), "ed")
    assert everything() == before
    assert client.get(f"{CATALOG}secret/").status_code == 404


@pytest.mark.parametrize("state", [Filing.State.WITHDRAWN, Filing.State.REJECTED])
def test_an_ended_filing_stays_on_record_and_never_applies(read, state):
    workflow.end(file(plan_g("0.09"), FUTURE), state, "Staff only", "ann")
    for text in (read(), read(on="2100-03-01")):
        assert f"1st Revised, cancels Original {state.label}" in text
        assert "Was to take effect on March 1, 2100" in text
        assert "In-state calls: $0.08 a minute" in text
        assert "A filed change" not in text
        assert "Staff only" not in text


def test_a_suspended_filing_shows_its_new_date(read):
    first, later = (washington().today() + timedelta(days) for days in (30, 90))
    workflow.suspend(file(plan_g("0.09"), first), later, "A hearing", "ann")
    text = read(on=first)
    assert f"Takes effect on {long_date(later)}, put off from {long_date(first)}." in text
    assert "In-state calls: $0.08 a minute" in text


def test_a_discontinued_plan_keeps_its_page_and_its_last_rates(client, read):
    file(plan_g(status="discontinued"), PAST)
    assert "It was discontinued on March 1, 2024" in read()
    assert "Key facts" not in read()
    assert "?on=2024-02-29" in links(client.get(PLAN_G))
    assert "In-state calls: $0.08 a minute" in read(on="2024-02-29")
    assert "331 offerings" in read("/catalogs/")
    assert "1 offering " in read("/catalogs/", status="discontinued")


def test_a_new_plan_has_a_page_but_no_rates_until_it_starts(read):
    filing, address = file(plan_g(id="new", name="New"), FUTURE), f"{CATALOG}new/"
    assert "This offering takes effect on March 1, 2100." in read(address)
    assert "Key facts" not in read(address)
    assert "Key facts" in read(address, on="2100-03-01")
    workflow.end(filing, Filing.State.WITHDRAWN, "Not needed", "ann")
    assert "It was filed, but never took effect." in read(address)


def test_a_change_to_the_general_rules_is_flagged_on_a_plan(read):
    file(replace(edition("wa-frontier").offerings["general"], summary="New words."), FUTURE)
    assert "general rules have a filed change dated March 1, 2100" in read()
    assert "filed change" not in read(on="2100-03-01")


def test_staffs_words_stay_text(client):
    markup = "<i>x</i>"
    plan = plan_g(name=markup, summary=markup)
    rows = tuple(replace(row, label=markup) for row in plan.rows)
    file(replace(plan, rows=rows), PAST, title=markup)
    for address in (PLAN_G, CATALOG, "/catalogs/?q=x"):
        page = client.get(address).text
        assert "&lt;i&gt;x" in page
        assert "<i>" not in page


def test_queries_do_not_grow_with_the_history(client):
    def queries():
        client.get(PLAN_G)
        with CaptureQueriesContext(connection) as made:
            client.get(PLAN_G)
        return len(made)

    file(plan_g("0.09"), PAST)
    few = queries()
    for day in (2, 3, 4):
        file(plan_g(f"0.1{day}"), PAST.replace(day=day))
    assert queries() == few

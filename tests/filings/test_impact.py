from dataclasses import replace
from decimal import Decimal

import plotly.graph_objects as go
from django.urls import reverse

from tariffs.filings import drafts
from tariffs.schema.rows import CallCharge, Fee
from tests.filings.acting import changed, draft, edit, file, submit, text, url


def impact(client, revision):
    return client.get(reverse("impact", args=[revision.filing_id]))


def changes(page):
    moves = (move for one in page.context["plans"] for move in one.moves)
    return {(m.offer.plan.id, m.customer.name): str(m.change) for m in moves if m.cents and m.usual}


def test_it_says_who_pays_more_and_by_how_much(editor, catalog):
    page = impact(editor, draft(catalog, rate="0.11"))
    assert changes(page)["flat", "Regular caller"] == "36.00"  # 300 minutes, 1 cent, 12 months
    assert page.context["verdict"] == "4 typical bills go up."
    assert page.context["upsets"] == []
    chart = page.context["chart"]
    assert chart.title.startswith("The largest change is $120.00 a year more: Always on the phone")
    assert go.Figure(chart.figure).data[0].x == ("120.00", "36.00", "12.00", "4.80")


def test_it_says_where_the_pickers_winner_changes(editor, catalog):
    # The other plan's fee is $1 more, which 70% of the minutes at a cent less repay from 143.
    upsets = impact(editor, draft(catalog, rate="0.12")).context["upsets"]
    assert min(one.customer.profile.minutes for one in upsets) == 150
    assert {(one.before.plan.id, one.after.plan.id) for one in upsets} == {("flat", "timed")}


def test_a_service_reaches_every_plan_of_those_who_use_it(editor, catalog):
    revision = draft(catalog, "directory")
    edit(revision, lambda one: changed(one, CallCharge, amount=Decimal("1.00")))
    assert changes(impact(editor, revision)).items() >= {
        (("flat", "Uses the operator"), "-12.00"),
        (("timed", "Uses the operator"), "-12.00"),
    }


def test_a_change_to_dearer_options_alone_is_still_shown(editor, catalog):
    revision = draft(catalog, "term")
    submit(editor, editor.get(url(revision)), {"t2-cell-1-0": "0.056"})
    page = impact(editor, revision)
    assert page.context["verdict"].startswith("No typical bill goes up or down. On options that")
    assert "month to month, $50 monthly commitment" in page.context["chart"].title


def test_a_charge_that_becomes_unpriced_is_no_saving(editor, catalog):
    revision = edit(draft(catalog), lambda one: changed(one, Fee, amount=None, where="a list"))
    page = impact(editor, revision)
    assert changes(page) == {}
    assert "Unknown: a charge is unpriced" in text(page)


def test_customers_of_a_discontinued_plan_must_move(editor, catalog):
    revision = draft(catalog)
    drafts.set_status(revision, "discontinued", "editor")
    assert "4 typical customers must change plan" in impact(editor, revision).context["verdict"]


def test_a_filed_filing_is_set_against_what_it_cancelled(editor, catalog):
    first = draft(catalog, rate="0.11")
    file(first.filing)
    file(draft(catalog, rate="0.50").filing, 60)
    assert changes(impact(editor, first))["flat", "Regular caller"] == "36.00"


def test_a_faulty_draft_gets_its_faults_and_no_bills(editor, catalog):
    revision = edit(draft(catalog), lambda one: replace(one, rows=()))
    assert impact(editor, revision).context["faults"] == [
        "Flat Plan: a priced calling plan needs a rate or an allowance."
    ]


def test_visitors_are_sent_to_sign_in(client, catalog):
    revision = draft(catalog, rate="0.11")
    for page in (impact(client, revision), client.get(url(revision))):
        assert page.url.startswith("/admin/login/")

from dataclasses import replace

import pytest

from tariffs.editions import edition
from tariffs.filings import drafts
from tariffs.filings.amendments import Amendment, in_filing
from tariffs.filings.changes import difference
from tariffs.filings.describing import describe
from tariffs.filings.documents import from_document
from tariffs.filings.legend import legend_of
from tariffs.filings.record import Refused
from tariffs.filings.redline import redline
from tests.filings.acting import draft, edit, file, submit, text, url

PLAN = {"id": "p", "type": "calling", "name": "P", "section": "1", "customers": "business"}
RATE = {"kinds": "outbound", "rate": "0.08"}
DISCOUNT = {"applies_to": "minutes", "percent": "20"}
ALLOWANCE = {"kinds": "outbound", "minutes": "300"}
UNPRICED = {"amount": "unpriced", "where": "the price list"}


def plan(key="notes", *rows, **header):
    listed = [{"label": "Row", "section": "1", **row} for row in rows]
    return from_document({**PLAN, "status": "open", key: listed, **header})


def kinds(old, new):
    return [change.kind for change in difference(old, new)]


@pytest.mark.parametrize(
    ("key", "row", "change", "kind"),
    [
        ("rates", RATE, {"rate": "0.09"}, "increase"),
        ("rates", RATE, {"rate": "0.079999"}, "reduction"),
        ("rates", RATE, {"rate": "0.080"}, "text"),
        ("rates", RATE, {"first": "0.20"}, "increase"),
        ("rates", RATE | {"effect": "subtracts"}, {"rate": "0.01"}, "increase"),
        ("rates", RATE, {"label": "Calls"}, "text"),
        ("rates", RATE, {"section": "2"}, "moved"),
        ("rates", RATE, {"kinds": "outbound card"}, "changed"),
        ("discounts", DISCOUNT, {"percent": "15"}, "increase"),
        ("discounts", DISCOUNT, {"percent": "25"}, "reduction"),
        ("discounts", {"applies_to": "monthly", "amount": "5"}, {"amount": "4"}, "increase"),
        ("allowances", ALLOWANCE, {"minutes": "250"}, "increase"),
        ("allowances", ALLOWANCE, {"minutes": "unlimited"}, "reduction"),
        ("allowances", ALLOWANCE, {"rollover": "3"}, "reduction"),
        ("fees", {"amount": "5"}, {"cap": "20"}, "reduction"),
        ("fees", {"amount": "5"}, UNPRICED, "changed"),
        ("minimums", {"amount": "5", "counts": "minutes"}, {"amount": "6"}, "increase"),
        ("terminations", {"basis": "commitment"}, {"percent": "50"}, "reduction"),
        ("timings", {"initial": "60"}, {"initial": "30"}, "changed"),
        ("notes", {"text": "Old"}, {"text": "New"}, "changed"),
        ("notes", {"text": "Old", "kind": "reading"}, {"text": "New"}, "text"),
    ],
)
def test_a_change_gets_its_kind_from_the_difference(key, row, change, kind):
    assert kinds(plan(key, row), plan(key, row | change)) == [kind]


def test_rates_in_different_units_are_not_ranked():
    hourly = RATE | {"rate": "3.00", "unit": "hour"}
    assert set(kinds(plan("rates", RATE), plan("rates", hourly))) == {"changed"}


def test_rows_and_plans_come_and_go():
    assert kinds(plan(), plan("rates", RATE)) == ["new"]
    assert kinds(plan("rates", RATE), plan()) == ["discontinued"]
    assert kinds(None, plan("rates", RATE)) == ["new"]
    assert kinds(plan(), plan(status="closed")) == ["changed"]
    assert kinds(plan(), plan(status="discontinued")) == ["discontinued"]


def test_a_band_put_into_a_table_leaves_the_others_unmarked():
    near, middle, far = (RATE | {"miles": band} for band in ("1-10", "11-20", "21+"))
    assert kinds(plan("rates", near, far), plan("rates", near, middle, far)) == ["new"]


@pytest.mark.parametrize(
    ("slug", "symbols"),
    [
        ("wv-frontier", "(I) (D) (O) (C)"),
        ("wa-frontier", "(I) (R) (D) (T)"),
        ("id-frontier", "(I) (R) (D) (T)"),
        ("id-ziply", "(I) (R) (D) (T)"),
        ("wa-mci", ""),
    ],
)
def test_each_catalog_prints_its_own_letters(db, slug, symbols):
    assert legend_of(slug).symbols(["increase", "reduction", "discontinued", "text"]) == symbols


def test_t_is_temporary_only_in_west_virginia(db):
    assert legend_of("wv-frontier").letter("temporary") == "T"
    assert legend_of("wa-frontier").letter("temporary") == "C"


def test_the_redline_has_old_and_new_with_the_symbol_in_the_margin(catalog):
    [amendment] = in_filing(draft(catalog, "term", rate="0.070").filing)
    [block] = redline(amendment, legend_of("example"))
    assert block.terms == "Kinds of call: Direct-dialed calls"
    assert block.headings == ["Monthly commitment", "Month to month", "12 months"]
    assert [(line.heading, line.margin) for line in block.lines] == [("$25", "(I)"), ("$50", "")]
    assert block.lines[0].cells == [[("del", "$0.060"), ("ins", "$0.070")], [("", "$0.057")]]


def test_any_row_of_a_real_catalog_can_be_removed_and_described(db):
    legend = legend_of("id-ziply")
    for old in edition("id-ziply").offerings.values():
        new = replace(old, rows=old.rows[::2])
        changes = difference(old, new)
        assert [one.old for one in changes] == list(old.rows[1::2])
        assert all(" removed" in describe(one, old, new) for one in changes)
        blocks = redline(Amendment(None, old, new, changes, "1", 1), legend)
        margins = {line.margin for one in blocks for line in (*one.lines, *one.remarks)}
        assert margins - {""} == ({"(D)"} if changes else set())


def test_a_change_sheet_names_the_kind_in_words(catalog, editor):
    catalog.marks = "change_sheet"
    catalog.save()
    page = text(editor.get(url(draft(catalog, rate="0.12").filing)))
    assert '<td class="margin">Increase' in page
    assert "(I)" not in page


def test_staff_override_a_symbol_with_a_reason_that_stays_on_record(catalog, editor):
    revision = draft(catalog, rate="0.12", fee="1.00")
    rate, _ = in_filing(revision.filing)[0].changes
    page = editor.get(url(revision, "symbols"))

    refused = submit(editor, page, keys=rate.key, kind="correction")
    assert (refused.status_code, list(refused.context["form"].errors)) == (400, ["reason"])

    submit(editor, page, keys=rate.key, kind="correction", reason="A misprint")
    edit(revision, lambda one: replace(one, summary="Edited afterwards"))
    [filed] = in_filing(file(revision.filing))
    assert [(one.kind, one.reason) for one in filed.changes] == [
        ("text", ""),
        ("correction", "A misprint"),
        ("reduction", ""),
    ]
    assert '(X)<p class="hint">A misprint' in text(editor.get(url(revision.filing)))


def test_every_change_can_be_marked_at_once(catalog, editor):
    revision = draft(catalog, rate="0.12", fee="1.00")
    page = editor.get(url(revision, "symbols"))
    assert "Tick the changes to mark" in text(submit(editor, page, reason="From section 4"))
    submit(editor, page, every="on", reason="From section 4")
    assert [one.kind for one in in_filing(revision.filing)[0].changes] == ["moved", "moved"]


def test_a_mark_can_be_undone_and_lapses_when_its_figure_changes_again(catalog):
    revision = draft(catalog, rate="0.12")

    def only():
        return in_filing(revision.filing)[0].changes[0]

    key = only().key
    drafts.mark(revision, [key], "moved", "From section 4", "editor")
    drafts.mark(revision, [key], "", "", "editor")
    assert only().kind == "increase"
    drafts.mark(revision, [key], "moved", "From section 4", "editor")
    draft(catalog, rate="0.50", filing=revision.filing)
    assert only().kind == "increase"
    with pytest.raises(Refused, match="edited since"):
        drafts.mark(revision, [key], "moved", "From section 4", "editor")

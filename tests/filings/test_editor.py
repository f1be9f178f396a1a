from datetime import date

import pytest

from tariffs.admin.editor.reading import read, to_store
from tariffs.admin.editor.worksheet import worksheet_of
from tariffs.editions import editions
from tariffs.filings import drafts
from tariffs.filings.amendments import in_filing
from tariffs.filings.documents import to_document
from tariffs.models import Catalog, Filing
from tariffs.schema.rows import Fee, Rate
from tariffs.store import read_offering
from tests.filings.acting import day, draft, fields, file, submit, text, total, url

# The rates of the Term Plan come after its two options.
GRID = [f"t2-cell-{line}-{column}" for line in (0, 1) for column in (0, 1)]


def rates(revision):
    return [str(row.rate) for row in read_offering(revision).rows_of(Rate)]


def grid(page):
    return [fields(page)[name][0] for name in GRID]


def error_at(page, name):
    return text(page).partition(f'id="{name}-error">')[2].partition("<")[0]


@pytest.fixture
def term(catalog):
    return draft(catalog, "term")


@pytest.fixture
def page(editor, term):
    return editor.get(url(term))


def test_every_offering_comes_back_from_its_tables_unchanged(db):
    offerings = [one for each in editions(date.max) for one in each.offerings.values()]
    assert len(offerings) > 330
    for offering in offerings:
        reading = read(worksheet_of(offering))
        assert (offering.id, reading.errors) == (offering.id, {})
        assert to_document(to_store(reading, offering)) == to_document(offering)


@pytest.mark.parametrize(
    ("slug", "plan"),
    [("wa-mci", "worldmark"), ("id-ziply", "general"), ("id-ziply", "operator-services")],
)
def test_saving_an_untouched_page_changes_nothing(editor, slug, plan):
    revision = draft(Catalog.objects.get(slug=slug), plan)
    assert submit(editor, editor.get(url(revision))).status_code == 302
    revision.refresh_from_db()
    assert revision.version == 1


def test_the_call_plans_27_rates_are_one_grid(editor):
    revision = draft(Catalog.objects.get(slug="wa-frontier"), "call-plan")
    card, _ = editor.get(url(revision)).context["sections"][0][2][0]
    assert [one.tops[0].words for one in card.columns] == [
        "Month to month",
        "12 months",
        "36 months",
    ]
    assert [len(cells) for _, cells in card.lines] == [3] * 9


def test_an_edit_is_saved_logged_and_shown_with_its_old_figure(editor, term, page):
    submit(editor, page, {GRID[1]: " $0.0590 "})
    assert rates(term) == ["0.060", "0.0590", "0.055", "0.050"]
    assert "was 0.057 <b>(I)</b>" in text(editor.get(url(term)))
    event = term.filing.events.first()
    assert event.who == "editor"
    assert event.what.endswith("$0.057 to $0.0590")


def test_a_bad_figure_is_explained_beside_its_cell_and_the_rest_is_kept(editor, term, page):
    for bad in ["abc", "-1", "NaN", "1e3", "0,057", "0.0000001", "99999", "\0"]:
        answer = submit(editor, page, {GRID[0]: "0.07", GRID[3]: bad})
        assert answer.status_code == 400
        assert grid(answer) == ["0.07", "0.057", "0.055", bad]
        assert [bool(error_at(answer, name)) for name in GRID] == [False, False, False, True]
        assert rates(term)[0] == "0.060"


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({GRID[3]: ""}, GRID[3], "There is no rate for outbound"),
        ({"t2-side-1-0": "75"}, "t2-side-1-0", "75 is not a value of the option commitment"),
        ({"t2-side-1-0": "25"}, GRID[2], "This overlaps line 1 of “Calls”"),
        ({"t2-top-1-0": "36"}, "t2-top-1-0", "36 is not a value of the option term"),
        ({"t3-set-counts": "minutes typo"}, "t3-set-counts", "typo is not a source"),
    ],
)
def test_the_loaders_faults_are_saved_and_shown_where_they_are(
    editor, term, page, typed, field, message
):
    assert submit(editor, page, typed).status_code == 302
    assert error_at(editor.get(url(term)), field).startswith(message)
    assert "It cannot be filed yet" in text(editor.get(url(term.filing)))


def test_a_bad_setting_is_named(editor, page):
    for typed in [
        {"plan-name": ""},
        {"plan-issued": "1/2/2020"},
        {"plan-customers": []},
        {"t2-set-label": "x" * 601},
        {"t2-set-miles": "20-10"},
        {"t2-side-0-0": "a b!"},
        {"t2-top-1-0": "36-12"},
    ]:
        answer = submit(editor, page, typed)
        assert answer.status_code == 400
        assert error_at(answer, *typed)


def test_a_heading_typed_twice_loses_no_figure(editor, term, page):
    submit(editor, page, {"t2-top-1-0": "0"})
    assert sorted(rates(term)) == ["0.050", "0.055", "0.057", "0.060"]
    assert "both would apply" in text(editor.get(url(term)))


def test_an_unpriced_figure_needs_its_document(editor, term, page):
    answer = submit(editor, page, {GRID[0]: "Unpriced"})
    assert "needs the document" in error_at(answer, "t2-set-where")
    submit(editor, answer, {"t2-set-where": "the price list", GRID[1]: "unpriced: a contract"})
    wheres = [row.where for row in read_offering(term).rows_of(Rate)]
    assert wheres == ["the price list", "a contract", "", ""]
    assert grid(editor.get(url(term)))[:2] == ["unpriced", "unpriced: a contract"]


@pytest.mark.parametrize(
    ("tools", "expected"),
    [
        ({"percent": "10"}, ["0.066", "0.0627", "0.0605", "0.055"]),
        ({"percent": "−2.5 %"}, ["0.0585", "0.055575", "0.053625", "0.04875"]),
        ({"percent": "10", "rounding": "same"}, ["0.066", "0.063", "0.061", "0.055"]),
        ({"percent": "10", "rounding": "2"}, ["0.07", "0.06", "0.06", "0.06"]),
        ({"percent": "100", "lines": "1"}, ["0.060", "0.057", "0.110", "0.100"]),
        ({"percent": "-100", "lines": "0", "columns": "1"}, ["0.060", "0.000", "0.055", "0.050"]),
    ],
)
def test_figures_change_by_a_percentage_in_exact_decimals(editor, term, page, tools, expected):
    answer = submit(editor, page, {f"t2-tool-{k}": v for k, v in tools.items()}, do="percent 2")
    assert grid(answer) == expected
    assert rates(term)[1] == "0.057"
    submit(editor, answer)
    assert rates(term) == expected


def test_a_fee_changed_by_a_percentage_stays_in_whole_cents(editor, catalog):
    page = editor.get(url(draft(catalog)))
    answer = submit(editor, page, {"t1-tool-percent": "3.25"})  # Enter presses Save
    assert fields(answer)["t1-cell-0-0"] == ["2.07"]
    assert "and rounded 1, halves up" in text(answer)


def test_a_bad_percentage_changes_nothing(editor, page):
    for percent in ["", "NaN", "five", "-101", "1e9", "5000"]:
        answer = submit(editor, page, {"t2-tool-percent": percent}, do="percent 2")
        assert (answer.status_code, grid(answer)) == (400, grid(page))
        assert "Type a percentage from -100 to 1000" in text(answer)


def test_a_pasted_block_fills_the_grid_and_keeps_its_decimals(editor, page):
    for pasted in [
        "0.06\t0.07\r\n0.08\t0.05\r\n",
        "$0.0600\t$0.0700\n$0.0800\t$0.0500",
        "$ .06   $ .07\n$ .08   $ .05\n",
        "Commitment\tMonth to month\t12 months\n$25.00\t0.06\t0.07\n$50.00\t0.08\t0.05",
        "25\t0.06\t0.07\n50\t0.08\t0.05",
    ]:
        answer = submit(editor, page, {"t2-tool-paste": pasted}, do="paste 2")
        assert grid(answer) == ["0.060", "0.070", "0.080", "0.050"]


def test_a_paste_starts_at_the_cell_that_took_it(editor, page):
    answer = submit(
        editor, page, {"t2-tool-paste": "0.1\n0.2\n", "t2-tool-at": "0-1"}, do="paste 2"
    )
    assert grid(answer) == ["0.060", "0.100", "0.055", "0.200"]


def test_a_block_that_is_too_large_or_in_another_order_is_refused_and_kept(editor, page):
    for pasted in [
        "1\t2\n3\t4\n5\t6",
        "50\t0.1\t0.2\n25\t0.3\t0.4",
        "12 months\tMonth to month\n1\t2\n3\t4",
    ]:
        answer = submit(editor, page, {"t2-tool-paste": pasted}, do="paste 2")
        assert (answer.status_code, grid(answer)) == (400, grid(page))
        assert "there is room for 2 lines of 2 columns" in text(answer)
        assert fields(answer)["t2-tool-paste"] == [pasted.replace("\n", "\r\n")]


def test_lines_and_columns_are_added_in_place_and_removed(editor, term, page):
    page = submit(editor, page, do="add-line 2 0")
    page = submit(editor, page, do="add-column 2 1")
    page = submit(editor, page, do="remove-column 2 0")
    typed = {"t0-set-values": "12 24", "t1-set-values": "25 40 50", "t2-side-1-0": "40"}
    typed |= {"t2-top-1-0": "24", "t2-cell-1-0": "0.054"}
    typed |= {f"t2-cell-{line}-1": f"0.04{line}" for line in range(3)}
    submit(editor, page, typed)
    assert grid(editor.get(url(term))) == ["0.057", "0.040", "0.054", "0.041"]
    options = {"term": "24", "commitment": "40"}
    assert total(file(term.filing).effective, "term", options=options) == "40.00"


def test_one_rate_is_split_by_rate_period(editor, catalog):
    revision = draft(catalog)
    page = submit(editor, editor.get(url(revision)), {"t0-tool-axis": "periods"}, do="across 0")
    submit(editor, page, {"t0-cell-0-0": "0.25"})
    found = [(row.periods, str(row.rate)) for row in read_offering(revision).rows_of(Rate)]
    assert found == [(("day",), "0.25"), (("evening",), "0.10")]


def test_a_table_is_added_and_another_removed(editor, catalog):
    revision = draft(catalog)
    page = submit(editor, editor.get(url(revision)), do="remove 1")
    page = submit(editor, page, do="add", kind="discounts")
    typed = {"t2-set-label": "Loyalty", "t2-set-applies_to": "minutes", "t2-cell-0-0": "10%"}
    submit(editor, page, typed)
    assert [one.kind for one in in_filing(revision.filing)[0].changes] == ["new", "discontinued"]
    assert total(file(revision.filing).effective) == "9.00"


def test_two_people_on_one_draft_get_a_conflict_and_lose_nothing(editor, approver, term, page):
    submit(approver, approver.get(url(term)), {GRID[0]: "0.061", GRID[1]: "0.058"})
    answer = submit(editor, page, {GRID[1]: "0.059", GRID[2]: "0.056"})
    assert answer.status_code == 409
    assert "someone else saved this draft" in text(answer)
    assert "yours ($0.059) replaces theirs ($0.058)" in text(answer)
    assert rates(term) == ["0.061", "0.058", "0.055", "0.050"]
    assert submit(editor, answer).status_code == 302
    assert rates(term) == ["0.061", "0.059", "0.056", "0.050"]


@pytest.mark.parametrize("meanwhile", [file, lambda filing: drafts.discard(filing, "approver")])
def test_input_survives_its_draft_being_filed_or_discarded(editor, catalog, meanwhile):
    revision = draft(catalog, rate="0.20")
    page = editor.get(url(revision))
    meanwhile(revision.filing)
    answer = submit(editor, page, {"t1-cell-0-0": "5.00"})
    assert (answer.status_code, fields(answer)["t1-cell-0-0"]) == (409, ["5.00"])
    submit(editor, answer, do="rescue")
    rescued = Filing.objects.get(state="draft")
    assert str(in_filing(rescued)[0].new.rows_of(Fee)[0].amount) == "5.00"
    file(rescued, 40)
    assert total(day(catalog, 40)) == "25.00"


def test_a_damaged_form_is_a_bad_request(editor, page):
    for damage in [
        {"began": "[]"},
        {"tables": "99"},
        {"t2-kind": "x"},
        {"t2-down": "nothing"},
        {"t2-figures": "option:term option:term"},
        {"do": "remove 99"},
        {"do": "add-line 0 x"},
        {"do": "explode 2"},
    ]:
        assert submit(editor, page, damage).status_code == 400

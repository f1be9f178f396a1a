from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest

from tariffs.schema.rows import Fee, Note, Termination
from tests.sheets.printed import EFFECTIVE, file, items, plan, printed, sheet, with_rate

pytestmark = pytest.mark.django_db


def marks(one):
    """Each symbol, by the title or the side that it stands beside."""
    lines = [line for item in items(one) if item.table for line in item.table.lines]
    found = {item.title or item.text: item.mark for item in items(one)}
    found |= {line.side[0]: line.mark for line in lines if line.mark}
    return {name: mark for name, mark in found.items() if mark}


def test_term_goes_across_and_commitment_down():
    table = next(
        item.table for item in items(sheet("wa-frontier", "business-plan-b")) if item.table
    )
    assert table.corner == ("Monthly commitment",)
    terms = ["Month to month", "12 months", "24 months", "36 months"]
    assert [[head.text for head in tier] for tier in table.heads] == [["Term"], terms]
    assert table.lines[0].side == ("$100",)
    assert table.lines[0].cells == ("$0.1335", "$0.1268", "$0.1202", "$0.1135")


def test_an_original_has_the_dates_of_the_carriers_page():
    frame = sheet("id-frontier", "vip-plus").frame
    assert (frame.number, frame.cancels) == ("Original Sheet 3.8", "")
    assert frame.issued == "Issued: November 9, 2016"
    assert frame.effective == "Effective: November 20, 2016"


def test_dates_that_the_scan_lost_are_not_invented():
    frame = sheet("wa-frontier", "business-plan-b").frame
    assert frame.issued == "Issued: not shown in the scanned filing"
    assert frame.effective == "Effective: on or before June 16, 2019"


def test_a_revision_names_what_it_cancels_on_every_page_from_its_date():
    file("wa-frontier", with_rate(plan("wa-frontier", "business-plan-b"), "0.1999"))
    pdf = printed(sheet("wa-frontier", "business-plan-b", EFFECTIVE))
    assert "$0.1999" in pdf.text
    for page in pdf.pages:
        assert "Frontier Communications Online And Long Distance Inc." in page
        assert "State of Washington" in page
        assert "1st Revised Sheet 6.22 Cancels Original Sheet 6.22" in page
        assert "Issued: February 1, 2024 Effective: March 5, 2024" in page
    eve = printed(sheet("wa-frontier", "business-plan-b", EFFECTIVE - timedelta(days=1)))
    assert "$0.1999" not in eve.text
    assert "Revised" not in eve.text


def test_symbols_stand_in_the_right_margin_beside_what_changed():
    old = plan("wa-frontier", "business-plan-b")
    new = with_rate(with_rate(old, "0.1999"), "0.0111", at=4)
    rows = [row for row in new.rows if not isinstance(row, Termination)]
    rows.append(Fee(label="Paper bill", section="6.22.9", amount=Decimal("2.50")))
    file("wa-frontier", replace(new, rows=tuple(rows), name="Business Plan Bee"))
    one = sheet("wa-frontier", "business-plan-b")
    assert one.mark == "(T)"
    assert marks(one) == {
        "$100": "(I)",
        "$500": "(R)",
        "Paper bill": "(N)",
        "Early termination charge removed: 35%.": "(D)",
    }
    pdf = printed(one)
    for symbol, price in (("(I)", "$0.1999"), ("(R)", "$0.0111")):
        assert pdf.where(symbol)[0] > 525
        assert pdf.where(symbol)[1] == pytest.approx(pdf.where(price)[1], abs=3)


def test_the_next_revision_drops_the_symbols_of_the_last():
    first = with_rate(plan("wa-frontier", "business-plan-b"), "0.1999")
    file("wa-frontier", first)
    file("wa-frontier", with_rate(first, "0.2", at=4), effective=EFFECTIVE + timedelta(days=9))
    one = sheet("wa-frontier", "business-plan-b")
    assert one.frame.cancels == "Cancels 1st Revised Sheet 6.22"
    assert marks(one) == {"$500": "(I)"}


def test_each_catalog_has_its_own_letters():
    file("wv-frontier", with_rate(plan("wv-frontier", "business-plan-b"), "0.001"))
    one = sheet("wv-frontier", "business-plan-b")
    assert list(marks(one).values()) == ["(D)"]
    assert "(D) a rate went down" in printed(one).text


def test_a_catalog_without_symbols_lists_the_changes():
    file("wa-mci", with_rate(plan("wa-mci", "on-net"), "9.99"))
    one = sheet("wa-mci", "on-net")
    assert (marks(one), one.legend) == ({}, "")
    assert one.blocks[-1].heading == "Changes in this revision"
    assert "$9.99 Increase" in printed(one).text


def test_a_discontinued_sheet_has_no_prices():
    file("wa-frontier", replace(plan("wa-frontier", "plan-g"), status="discontinued"))
    one = sheet("wa-frontier", "plan-g")
    assert one.mark == "(D)"
    assert "This offering is discontinued" in printed(one).text
    assert "$" not in printed(one).text


def stamp_boxes(pdf, page):
    sized = pytest.approx((144, 108), abs=1)
    return [box for box in pdf.paths(page) if (box[2] - box[0], box[3] - box[1]) == sized]


def test_washington_leaves_a_blank_box_at_the_upper_right_of_a_letter_page():
    pdf = printed(sheet("wa-mci", "on-net"))
    for number, page in enumerate(pdf.pdf):
        assert page.get_size() == (612, 792)
        [box] = stamp_boxes(pdf, number)
        assert box[2:] == pytest.approx((558, 756), abs=1)
        assert pdf.sides[number].get_text_bounded(*box) == ""
    assert stamp_boxes(printed(sheet("id-frontier", "vip-plus")), 0) == []


def test_a_long_table_repeats_its_headings_and_keeps_each_row_whole():
    one = sheet("wa-frontier", "frame-relay-virtual-port")
    table = max((item.table for item in items(one) if item.table), key=lambda t: len(t.lines))
    pages = printed(one).pages
    rows = [" ".join((*line.side, *line.cells)) for line in table.lines]
    holding = {next(page for page in pages if row in page) for row in rows}
    assert len(holding) > 1
    assert all(f"{table.corner[0]} Amount" in page for page in holding)


def with_note(text):
    """The PDF of a filed plan that has this text in its name and in a note."""
    old = plan("id-ziply", "plan-b")
    note = Note(label="Typed", section="9", text=text)
    file("id-ziply", replace(old, name=text[:200], rows=(*old.rows, note)))
    return printed(sheet("id-ziply", "plan-b"))


@pytest.mark.parametrize(
    "text",
    [
        "Coeur d’Alene, Peña, Zoë, Łódź, Nguyễn, Ωμέγα, Москва, 5¢ ≤ ½ €",
        "<b>bold</b> & <img src='x'/> &amp; &#65; </para> <onDraw name='x'/> a < b > c",
        r"(\) {0} %s %(name)s {{ x }}",
    ],
)
def test_typed_text_prints_as_it_was_typed(text):
    pdf = with_note(text)
    assert f"Typed {text}" in pdf.text
    assert pdf.outline() == [(0, f"3.6.1 {text}", 1)]


def test_what_the_typeface_lacks_is_spelled_out():
    pdf = with_note("東京 ☎ toll\u2011free Pen\u0303a so\xadft\u200b \ue000 tab\there\x07!")
    assert "Typed [DongJing] [:telephone:] toll-free Peña soft U+E000 tab here !" in pdf.text

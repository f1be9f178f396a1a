import re

from tests.pages import assert_accessible
from tests.sheets.printed import Printed, file, items, plan, sheet, with_rate


def test_a_marked_sheet_is_accessible_and_prints_without_the_site_around_it(page):
    file("wa-frontier", with_rate(plan("wa-frontier", "business-plan-b"), "0.1999"))
    page.goto("/catalogs/wa-frontier/business-plan-b/sheet/")
    page.evaluate("() => { window.print = () => (document.title = 'Printed') }")
    page.get_by_role("button", name="Print").click()
    assert page.title() == "Printed"

    pdf = Printed(page.pdf(prefer_css_page_size=True))
    assert pdf.pdf[0].get_size() == (612, 792)
    assert not re.search("Your calls|Rates as of|CSV|Staff", pdf.text)
    for number, text in enumerate(pdf.pages, 1):
        assert "1st Revised Sheet 6.22" in text
        assert "Effective: March 5, 2024" in text
        assert f"Page {number} of {len(pdf.pages)}" in text
        assert "$0.1" not in text or "Month to month 12 months 24 months 36 months" in text
    tables = [item.table for item in items(sheet("wa-frontier", "business-plan-b")) if item.table]
    rows = [" ".join((*line.side, *line.cells)) for table in tables for line in table.lines]
    assert [row for row in rows if row not in pdf.text] == []
    assert pdf.where("(I)")[0] > 525
    assert_accessible(page)

"""All of the catalogs' sheets, read back from their PDFs."""

import re
from collections import Counter
from decimal import Decimal

import pytest

from tariffs.editions import edition
from tariffs.schema.cells import columns_of
from tariffs.schema.rows import Note, Priced
from tariffs.sheets.sheet import sheets_in
from tests.sheets.printed import items, printed

OFFERINGS = {"wa-frontier": 108, "wa-mci": 84, "id-frontier": 51, "id-ziply": 43, "wv-frontier": 46}
FIGURE = re.compile(r"(\$?)([0-9][0-9,]*(?:\.[0-9]+)?)(%?)")


def stored_figures(offering):
    """Each with its unit, and as many times as it is stored where it is a row's own price."""
    prices, others = Counter(), Counter()
    for row in offering.rows:
        for name, column in columns_of(type(row)).items():
            value = getattr(row, name)
            if column.is_figure and value is not None and value.is_finite():
                unit = "%" if name.endswith("percent") else "" if name == "minutes" else "$"
                is_price = name in (row.FIGURE, "first", "per_mile", "amount")
                (prices if is_price else others)[unit, value] += 1
    return prices | Counter(set(others))


def printed_figures(text):
    found = FIGURE.findall(text)
    return Counter((d or p, Decimal(number.replace(",", ""))) for d, number, p in found)


def squeezed(text):
    return "".join(text.split())


@pytest.mark.one_database
@pytest.mark.parametrize("catalog", OFFERINGS)
def test_every_stored_price_is_in_its_pdf_and_inside_the_margins(db, catalog):
    found = edition(catalog)
    held = list(found.offerings.values())
    assert sum(one.type != "rules" for one in held) == OFFERINGS[catalog]
    for offering, sheet in zip(held, sheets_in(found, held), strict=True):
        pdf = printed(sheet)
        assert stored_figures(offering) - printed_figures(pdf.text) == Counter(), offering.id
        assert pdf.strays() == [], offering.id
        for number, page in enumerate(pdf.pages, 1):
            assert f"Page {number} of {len(pdf.pages)}" in page
            assert "This is not the official copy" in page
        said = [row.where for row in offering.rows_of(Priced)]
        said += [row.text for row in offering.rows_of(Note) if len(row.text) < 600]
        whole = squeezed(pdf.text)
        assert [text for text in said if squeezed(text) not in whole] == [], offering.id
        shown = Counter(row for item in items(sheet) for row in item.rows)
        assert shown == Counter(offering.rows), offering.id

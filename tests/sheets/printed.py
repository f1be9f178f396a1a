"""What a PDF shows, and short ways to amend a plan."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pypdfium2

from tariffs.editions import edition
from tariffs.files.reading import CatalogFiles
from tariffs.filings import drafts
from tariffs.filings.legend import legend_of
from tariffs.filings.record import file_offerings
from tariffs.loading import load
from tariffs.models import Catalog
from tariffs.schema.offering import Edition
from tariffs.schema.rows import Rate
from tariffs.sheets.pdf.drawing import pdf_of
from tariffs.sheets.sheet import sheets_in
from tariffs.store import read_offering

ISSUED, EFFECTIVE = date(2024, 2, 1), date(2024, 3, 5)


class Printed:
    def __init__(self, content):
        self.pdf = pypdfium2.PdfDocument(getattr(content, "content", content))
        self.sides = [page.get_textpage() for page in self.pdf]
        # A hyphen that ends a line comes back as a control character.
        raw = (side.get_text_range().replace("\ufffe", "-") for side in self.sides)
        self.pages = [" ".join(text.split()) for text in raw]
        self.text = " ".join(self.pages)

    def boxes(self, page):
        """Left, bottom, right and top of each run of text."""
        side = self.sides[page]
        return [side.get_rect(n) for n in range(side.count_rects())]

    def strays(self):
        """Text outside the page's margins, or through a rule of its head or foot."""
        return [
            (page, side.get_text_bounded(*box))
            for page, side in enumerate(self.sides)
            for rules in [self._rules(page)]
            for box in self.boxes(page)
            if box[0] < 52 or box[2] > 560 or box[1] < 33 or box[3] > 758
            or any(box[1] < y < box[3] for y in rules)
        ]  # fmt: skip

    def paths(self, page):
        drawn = self.pdf[page].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH])
        return [one.get_bounds() for one in drawn]

    def _rules(self, page):
        return [(low + top) / 2 for left, low, right, top in self.paths(page) if right - left > 500]

    def where(self, text, page=0):
        """The box of the first character of the text."""
        return self.sides[page].get_charbox(self.sides[page].search(text).get_next()[0])

    def outline(self):
        return [
            (mark.level, mark.get_title(), mark.get_dest().get_index() + 1)
            for mark in self.pdf.get_toc()
        ]


def sheet(catalog, plan, on=None):
    found = edition(catalog, on)
    return sheets_in(found, [{**found.discontinued, **found.offerings}[plan]])[0]


def printed(one):
    return Printed(pdf_of([one], one.title))


def items(one):
    return [item for block in one.blocks for item in block.items]


def plan(catalog, name):
    return edition(catalog).offerings[name]


def with_rate(offering, rate, at=0):
    """The offering with one of its rates changed."""
    old = offering.rows_of(Rate)[at]
    rows = (replace(row, rate=Decimal(rate)) if row is old else row for row in offering.rows)
    return replace(offering, rows=tuple(rows))


def file(catalog, *offerings, effective=EFFECTIVE):
    stored = Catalog.objects.get(slug=catalog)
    return file_offerings(stored, offerings, effective, "Spring changes", issued=ISSUED)


def draft(catalog, *offerings, title="Spring changes"):
    filing = drafts.start(Catalog.objects.get(slug=catalog), title, "ed")
    for offering in offerings:
        if stored := filing.catalog.plans.filter(slug=offering.id).first():
            revision = drafts.revise(filing, stored, "ed")
            drafts.save(revision, offering, "ed", read_offering(revision))
        else:
            drafts.add_plan(filing, offering, "ed")
    return filing


def small_catalog(**info):
    """The catalog `small`: one real plan and its general rules."""
    source = edition("wa-frontier")
    held = [source.offerings["plan-g"], *source.of_type("rules")]
    small = Edition.of(replace(source.catalog, id="small", **info), held)
    symbols = [entry._asdict() for entry in legend_of("wa-frontier").entries]
    load(CatalogFiles(small, symbols, []))

"""A whole catalog as one PDF."""

from collections.abc import Sequence
from dataclasses import replace
from threading import Condition

from cachetools import LRUCache, cached

from tariffs.filings.amendments import Amendment
from tariffs.filings.legend import Legend, legend_of
from tariffs.filings.numbering import check_sheet, sheet_order
from tariffs.schema.offering import CatalogInfo, Edition
from tariffs.schema.vocabulary import STATES, TYPES
from tariffs.wording import long_date

from .document import Line, Sheet
from .frames import catalog_frame
from .front_matter import check_page, front_page, legend_page, listing
from .marks import change_list
from .pdf.drawing import drawn
from .pdf.pages import Page, pages_of
from .sheet import amendments_of, sheet_of


def tariff_pdf(edition: Edition) -> bytes:
    return _tariff_pdf(edition, legend_of(edition.catalog.id))


# A catalog is the same Edition until a filing takes effect. The condition makes requests that
# arrive during the first one wait for it.
@cached(LRUCache(maxsize=20), condition=Condition())
def _tariff_pdf(edition: Edition, legend: Legend) -> bytes:
    catalog = edition.catalog
    held = amendments_of([*edition.offerings.values(), *edition.discontinued.values()])
    held.sort(key=lambda one: (one.new.type != "rules", sheet_order(one.sheet)))
    checked = check_sheet(catalog.id, edition.effective)
    starred = {one.plan for one in checked if one.starred}
    front = [
        *pages_of(_title_page(edition)),
        *pages_of(check_page(catalog_frame(catalog, "Check sheet"), checked, "the latest filing")),
    ]
    key = _key(catalog, legend, [one for one in held if one.new.id in starred])
    body = [pages_of(key), *(pages_of(_bound(one, edition, legend)) for one in held)]
    # The contents' own length moves the pages that it lists.
    contents: list[Page] = []
    while True:
        first = len(front) + len(contents) + 1
        previous, contents = contents, pages_of(_contents(catalog, held, body, first))
        if len(contents) == len(previous):
            break
    pages = [*front, *contents, *(page for pages in body for page in pages)]
    return drawn(pages, f"{catalog.short_name}: {catalog.title}")


def _bound(amendment: Amendment, edition: Edition, legend: Legend) -> Sheet:
    """In the book, only a sheet that has symbols repeats the legend."""
    sheet = sheet_of(amendment, edition, legend)
    part = "General rules" if amendment.new.type == "rules" else "Rate sheets"
    legend_text = sheet.legend if amendment.changes else ""
    return replace(sheet, legend=legend_text, bookmark=(part, *sheet.bookmark))


def _title_page(edition: Edition) -> Sheet:
    catalog = edition.catalog
    summary = (
        f"Rates and rules for long-distance service within {STATES[catalog.state]}, "
        f"with every filing in effect on {long_date(edition.effective)}."
    )
    page = front_page(catalog_frame(catalog, "Title page"), summary)
    return replace(page, title=catalog.title, byline=catalog.carrier, cover=True)


def _key(catalog: CatalogInfo, legend: Legend, latest: Sequence[Amendment]) -> Sheet:
    """How to tell what changed: the legend, or for a catalog without one its change sheet."""
    if legend.entries:
        return legend_page(catalog_frame(catalog, "Legend"), legend)
    summary = "This catalog prints no symbols, so it has no legend. " + (
        "The latest filing made these changes."
        if latest
        else "No sheet has been revised since the carrier’s filing."
    )
    changes = (change_list(one, legend) for one in latest)
    return front_page(catalog_frame(catalog, "Change sheet"), summary, *changes)


def _contents(
    catalog: CatalogInfo, held: Sequence[Amendment], body: Sequence[Sequence[Page]], first: int
) -> Sheet:
    sides = [("", ""), *((one.sheet, TYPES[one.new.type]) for one in held)]
    lines = []
    for (number, kind), pages in zip(sides, body, strict=True):
        sheet = pages[0].sheet
        lines.append(Line((number, sheet.title, kind), (str(first),), link=sheet.anchor))
        first += len(pages)
    table = listing(("Sheet", "Subject", "Kind"), "Page", lines, True)
    return front_page(catalog_frame(catalog, "Contents"), "", table)

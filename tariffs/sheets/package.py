"""What goes to a commission: a summary, the check sheet, and the sheets clean and redlined."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from tariffs.filings.amendments import Amendment, before_and_after, in_filing
from tariffs.filings.legend import Legend, legend_of
from tariffs.filings.numbering import filing_check_sheet
from tariffs.models import Filing
from tariffs.schema.offering import Edition
from tariffs.schema.vocabulary import CHANGES
from tariffs.wording import count, long_date

from .document import Frame, Sheet
from .frames import filing_frame
from .front_matter import check_page, front_page
from .marks import change_list, with_symbols
from .redline import redlined
from .sheet import sheet_of, unmarked


def package_of(filing: Filing) -> list[Sheet]:
    catalog, legend = filing.catalog.info(), legend_of(filing.catalog.slug)
    held, (before, after) = in_filing(filing), before_and_after(filing)
    # The carrier's own filing is a first issue: it changes nothing.
    amended = [] if filing.origin == Filing.Origin.LOADED else held
    clean = {one.sheet: sheet_of(one, after, legend) for one in held}
    struck = (_redlined(one, clean[one.sheet], before, legend) for one in amended)
    checked = filing_check_sheet(filing)
    return [
        _summary(filing_frame(catalog, "Summary of changes", filing), filing, amended, legend),
        check_page(filing_frame(catalog, "Check sheet", filing), checked, "this filing"),
        *(replace(one, bookmark=("Clean sheets", *one.bookmark)) for one in clean.values()),
        *(replace(one, bookmark=("Redlined sheets", *one.bookmark)) for one in struck),
    ]


def _redlined(amendment: Amendment, clean: Sheet, before: Edition, legend: Legend) -> Sheet:
    if not amendment.old:
        return redlined(None, clean)
    old = unmarked(amendment.old, before, clean.frame, amendment.sheet)
    return redlined(replace(old, blocks=with_symbols(old.blocks, amendment, legend)), clean)


def _summary(frame: Frame, filing: Filing, amended: Sequence[Amendment], legend: Legend) -> Sheet:
    kinds = Counter(change.kind for one in amended for change in one.changes)
    tally = "; ".join(
        f"{name.lower()}: {kinds[kind]:,}" for kind, name in CHANGES.items() if kinds[kind]
    )
    summary = "This filing changes no sheet."
    if kinds:
        summary = f"{count(kinds.total(), 'change')} on {count(len(amended), 'sheet')} ({tally})."
    if filing.suspended_from:
        summary += f" It was filed to take effect on {long_date(filing.suspended_from)}."
    changes = (change_list(one, legend, reasons=True) for one in amended)
    page = front_page(frame, summary, *changes)
    return replace(page, byline=f"{filing.title} · {filing.status}")

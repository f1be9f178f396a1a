"""A comparison as one table for a spreadsheet."""

from collections.abc import Iterator, Sequence

from billing.comparison.naming import PARTS
from billing.rating.money import dollars
from tariffs.spreadsheet import Value

from .entries import Entry
from .results import Results

HEADINGS = (
    *("Rank", "Status", "Carrier", "Plan", "Options", "Months", "Total cost", "Average month"),
    *PARTS.values(),
    *("Notes", "Filing effective"),
)


def ranking_rows(results: Results, inputs: Sequence[str]) -> Iterator[Sequence[Value]]:
    """The plans, and under them what they were priced on."""
    yield HEADINGS
    for entry in (*results.ranked, *results.incomplete):
        yield _row(entry, results.partial)
    for edition, plan, reason in results.comparison.excluded:
        blanks = [None] * (4 + len(PARTS))
        named = ("Left out", edition.catalog.short_name, plan.name)
        yield (None, *named, *blanks, reason.text, edition.effective)
    for text in [*inputs, *(claim.text for claim in results.claims)]:
        yield (None, "Basis", *[None] * (len(HEADINGS) - 4), text, None)


def _row(entry: Entry, partial: bool) -> Sequence[Value]:
    offer = entry.offer
    notes = [*entry.tags, *(f"{one.what}: {one.why}" for one in entry.missing)]
    return (
        *(entry.place, "Fully priced" if offer.complete else "At least"),
        *(entry.carrier, entry.name, entry.options, offer.months, offer.cost),
        None if partial else offer.monthly,
        *(dollars(offer.parts[part]) for part in PARTS),
        *(". ".join(notes), offer.edition.effective),
    )

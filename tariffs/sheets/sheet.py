"""One revision of an offering as a rate sheet."""

from collections.abc import Iterable

from tariffs.filings.amendments import Amendment, by_revision
from tariffs.filings.legend import Legend, legend_of
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.vocabulary import CUSTOMERS, STATUSES, TYPES
from tariffs.wording import listed, sentence

from .blocks import blocks_of
from .document import Frame, Sheet
from .frames import sheet_frame
from .marks import marked

DISCONTINUED = "This offering is discontinued. Its rates and terms no longer apply."


def sheets_in(edition: Edition, offerings: Iterable[Offering]) -> list[Sheet]:
    """The sheets of some of an edition's offerings."""
    legend = legend_of(edition.catalog.id)
    return [sheet_of(one, edition, legend) for one in amendments_of(offerings)]


def amendments_of(offerings: Iterable[Offering]) -> list[Amendment]:
    ids = [one.revision.id for one in offerings if one.revision]
    found = by_revision(ids)
    return [found[one] for one in ids]


def sheet_of(amendment: Amendment, edition: Edition, legend: Legend) -> Sheet:
    frame = sheet_frame(edition.catalog, amendment)
    return marked(unmarked(amendment.new, edition, frame, amendment.sheet), amendment, legend)


def unmarked(offering: Offering, edition: Edition, frame: Frame, number: str) -> Sheet:
    gone = offering.status == "discontinued"
    return Sheet(
        frame=frame,
        title=offering.name,
        byline=_byline(offering),
        summary=DISCONTINUED if gone else offering.summary,
        blocks=() if gone else blocks_of(offering, edition),
        anchor=f"sheet-{offering.id}",
        bookmark=(f"{number} {offering.name}",),
    )


def _byline(offering: Offering) -> str:
    parts = [f"Section {offering.section}"]
    if offering.page:
        parts.append(f"Page {offering.page} of the carrier’s filing")
    if offering.type != "rules":
        customers = listed(CUSTOMERS[one].lower() for one in offering.customers)
        parts += [TYPES[offering.type], sentence(f"{customers} customers")]
        parts.append(STATUSES[offering.status])
    return " · ".join(parts)

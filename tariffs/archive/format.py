"""The shape of an export. Figures are text, so that none passes through a float."""

from datetime import date
from functools import cached_property
from typing import Annotated, Any, Literal
from uuid import UUID

from pydantic import AfterValidator, AwareDatetime, BaseModel, ConfigDict, Field, field_validator

from tariffs.filings.documents import from_document, to_document
from tariffs.models import Filing
from tariffs.schema.headers import CATALOG_KEYS
from tariffs.schema.offering import Offering
from tariffs.schema.vocabulary import CHANGES

Count = Annotated[int, Field(ge=0, le=1_000_000_000)]
Days = Annotated[int, Field(ge=0, le=365)]


def _storable(text: str) -> str:
    if "\0" in text:
        raise ValueError("holds a null character")
    return text


def _kind_of_change(kind: str) -> str:
    if kind not in CHANGES:
        raise ValueError(f"{kind!r} is not one of: {', '.join(CHANGES)}")
    return kind


Text = Annotated[str, AfterValidator(_storable)]
Kind = Annotated[str, AfterValidator(_kind_of_change)]


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class SymbolPart(Part):
    change: Kind
    letter: Text = Field(max_length=4)
    meaning: Text


class PagePart(Part):
    page: Text = Field(max_length=120)
    revision: Text = Field(max_length=200)
    starred: bool


class MarkPart(Part):
    key: Text = Field(max_length=40)
    kind: Kind
    reason: Text = Field(max_length=300)


class RevisionPart(Part):
    sheet: Text = Field(max_length=130)
    number: Count | None
    based_on: UUID | None
    """The reference of the filing that holds the revision which this one cancels."""
    version: Count
    marks: list[MarkPart]
    plan: dict[str, Any]

    @field_validator("plan")
    @classmethod
    def _as_the_loader_reads_it(cls, plan: dict[str, Any]) -> dict[str, Any]:
        return to_document(from_document(plan))

    @cached_property
    def offering(self) -> Offering:
        return from_document(self.plan)


class FilingPart(Part):
    reference: UUID
    title: Text = Field(max_length=200)
    state: Filing.State
    origin: Filing.Origin
    issued: date | None
    effective: date | None
    suspended_from: date | None
    case_number: Text = Field(max_length=80)
    revisions: list[RevisionPart]


class EventPart(Part):
    when: AwareDatetime
    who: Text = Field(max_length=150)
    what: Text
    filing: UUID | None


class DetailsPart(Part):
    slug: str = Field(pattern=r"^[a-z0-9][a-z0-9_-]{0,79}$")
    carrier: str
    short_name: str
    title: str
    state: str
    zone: str
    effective: date
    first_effective: date | None
    notice_days: Days
    reduction_notice_days: Days
    notice_edited: bool
    legend_edited: bool
    marks: str
    check_sheet_note: str

    @field_validator("carrier", "short_name", "title", "state", "zone", "marks", "check_sheet_note")
    @classmethod
    def _as_the_loader_reads_it(cls, text: str, about: Any) -> str:
        if not text.strip() and about.field_name in CATALOG_KEYS.required:
            raise ValueError("is required")
        return str(CATALOG_KEYS.readers[about.field_name](text))


class CatalogPart(Part):
    catalog: DetailsPart
    legend: list[SymbolPart]
    filed_pages: list[PagePart]
    filings: list[FilingPart]
    """In the order in which they were started, which settles those of one date."""
    log: list[EventPart]


class Archive(Part):
    format: Literal["tollbook-catalogs"]
    version: Literal[1]
    catalogs: list[CatalogPart]

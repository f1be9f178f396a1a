from dataclasses import fields, replace
from datetime import date
from zoneinfo import ZoneInfo

from django.core.validators import MaxValueValidator
from django.db import models
from django.utils import timezone

from tariffs.schema.offering import CatalogInfo
from tariffs.schema.vocabulary import CHANGES, STATES, TYPES

from .guards import Guarded, past_draft


class Catalog(models.Model):
    """One carrier's tariff in one state."""

    slug = models.SlugField(max_length=80, unique=True)
    carrier = models.CharField(max_length=200)
    short_name = models.CharField(max_length=60)
    title = models.CharField(max_length=200)
    state = models.CharField(max_length=2, choices=STATES)
    zone = models.CharField(max_length=60)
    effective = models.DateField(help_text="The date of the latest page of the carrier's filing")
    first_effective = models.DateField(null=True, blank=True)
    notice_days = models.PositiveSmallIntegerField(
        "days of notice",
        default=30,
        validators=[MaxValueValidator(365)],
        help_text="A filing with fewer days between its issue and effective dates gets a warning.",
    )
    reduction_notice_days = models.PositiveSmallIntegerField(
        "days of notice for a reduction",
        default=30,
        validators=[MaxValueValidator(365)],
        help_text="For a filing that only reduces rates. 0 is no notice.",
    )
    # What staff have edited, `setup` leaves alone.
    notice_edited = models.BooleanField(default=False, editable=False)
    legend_edited = models.BooleanField(default=False, editable=False)
    marks = models.CharField(
        max_length=20,
        choices={"symbols": "Symbols in the margin", "change_sheet": "A change sheet"},
        default="symbols",
    )
    check_sheet_note = models.TextField(blank=True)

    class Meta:
        ordering = ("state", "slug")

    def __str__(self) -> str:
        return f"{self.short_name}, {STATES[self.state]}"

    def today(self) -> date:
        return timezone.localdate(timezone=ZoneInfo(self.zone))

    def info(self) -> CatalogInfo:
        values = {one.name: getattr(self, one.name) for one in fields(CatalogInfo)}
        return replace(CatalogInfo(**values), id=self.slug)


class Symbol(models.Model):
    """A line of a catalog's legend: the letter that it prints for a kind of change."""

    catalog = models.ForeignKey(Catalog, models.CASCADE, related_name="symbols")
    change = models.CharField("kind of change", max_length=20, choices=CHANGES)
    letter = models.CharField(max_length=4)
    meaning = models.TextField()

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"({self.letter}) {self.meaning}"


class FiledPage(models.Model):
    """A line of the carrier's own check sheet, as far as the scan shows it."""

    catalog = models.ForeignKey(Catalog, models.CASCADE, related_name="filed_pages")
    page = models.CharField(max_length=120)
    revision = models.CharField(max_length=200)
    starred = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"Page {self.page}, {self.revision}"


class Plan(Guarded):
    """The stable identity of an offering, or of a catalog's general rules."""

    FROZEN = past_draft("revisions__filing__state")

    catalog = models.ForeignKey(Catalog, models.PROTECT, related_name="plans")
    slug = models.SlugField(max_length=80)
    type = models.CharField(max_length=20, choices=TYPES)
    sheet = models.CharField(
        max_length=130, blank=True, help_text="Given when it is first filed, and never changed"
    )

    class Meta:
        ordering = ("catalog", "slug")
        constraints = (
            models.UniqueConstraint(fields=("catalog", "slug"), name="one_plan_a_slug"),
            models.UniqueConstraint(
                fields=("catalog", "sheet"), condition=~models.Q(sheet=""), name="one_plan_a_sheet"
            ),
        )

    def __str__(self) -> str:
        return self.slug

import uuid

from django.db import models

from tariffs.schema.offering import revision_name
from tariffs.schema.vocabulary import STATUSES

from .catalogs import Catalog, Plan


class Filing(models.Model):
    """Revisions that take effect together."""

    class State(models.TextChoices):
        DRAFT = "draft"
        FILED = "filed"
        WITHDRAWN = "withdrawn"
        REJECTED = "rejected"

    class Origin(models.TextChoices):
        STAFF = "staff"
        LOADED = "loaded", "The carrier's filing"
        CORRECTION = "correction"

    # Caches are keyed by this, since a restored or re-made database reuses primary keys.
    uid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    catalog = models.ForeignKey(Catalog, models.PROTECT, related_name="filings")
    title = models.CharField(max_length=200)
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT)
    origin = models.CharField(max_length=20, choices=Origin, default=Origin.STAFF)
    issued = models.DateField(null=True, blank=True)
    effective = models.DateField(null=True, blank=True)
    case_number = models.CharField(max_length=80, blank=True)

    def __str__(self) -> str:
        return self.title


class Revision(models.Model):
    """A plan as one filing has it. Never changes once that is filed."""

    uid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    plan = models.ForeignKey(Plan, models.PROTECT, related_name="revisions")
    filing = models.ForeignKey(Filing, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField(null=True, blank=True, help_text="0 is the original")

    name = models.CharField(max_length=200)
    section = models.CharField(max_length=120)
    customers = models.CharField(max_length=40)
    status = models.CharField(max_length=20, choices=STATUSES, default="open")
    summary = models.TextField(blank=True)
    priced = models.BooleanField(default=True)
    fixed_term = models.PositiveSmallIntegerField(null=True, blank=True)
    classes = models.TextField(blank=True)
    printed_issued = models.DateField(null=True, blank=True)
    printed_effective = models.DateField(null=True, blank=True)
    printed_page = models.CharField(max_length=120, blank=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("plan", "filing"), name="one_revision_a_filing"),
        )

    def __str__(self) -> str:
        return f"{self.name}, {revision_name(self.number)}"

import uuid
from zoneinfo import ZoneInfo

from django.db import models
from django.utils import timezone

from tariffs.schema.offering import revision_name
from tariffs.schema.vocabulary import CHANGES, STATUSES

from .catalogs import Catalog, Plan
from .guards import Guarded, past_draft


class Filing(Guarded):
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

    FROZEN = past_draft("state")

    # Caches are keyed by this, since a restored or re-made database reuses primary keys.
    uid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    # Names the filing in exports: unlike `uid`, it is the same in every database that has it.
    reference = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    catalog = models.ForeignKey(Catalog, models.PROTECT, related_name="filings")
    title = models.CharField(max_length=200, help_text="Customers see this once it is filed.")
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT)
    origin = models.CharField(max_length=20, choices=Origin, default=Origin.STAFF)
    issued = models.DateField(null=True, blank=True)
    effective = models.DateField(null=True, blank=True)
    case_number = models.CharField(max_length=80, blank=True)
    suspended_from = models.DateField(
        null=True, blank=True, help_text="The effective date that it was filed with"
    )

    class Meta:
        permissions = (("file_filing", "Can file, withdraw, suspend or reject a filing"),)

    def __str__(self) -> str:
        return self.title

    @property
    def is_draft(self) -> bool:
        return self.state == self.State.DRAFT

    @property
    def is_pending(self) -> bool:
        """Filed, and not yet in effect in the catalog's zone."""
        filed = self.state == self.State.FILED
        return filed and self.effective is not None and self.effective > self.catalog.today()

    @property
    def status(self) -> str:
        if self.is_pending:
            return "Suspended" if self.suspended_from else "Pending"
        return "In effect" if self.state == self.State.FILED else self.get_state_display()

    def may_still_change(self) -> bool:
        """A pending filing can be put off or ended, and nothing else."""
        stored = Filing.objects.select_related("catalog").get(pk=self.pk)
        changed = {
            field.name
            for field in self._meta.fields
            if field.value_from_object(self) != field.value_from_object(stored)
        }
        if not stored.is_pending or self.is_draft or not (self.effective and stored.effective):
            return False
        allowed = changed <= {"state", "effective", "suspended_from"}
        return allowed and self.effective >= stored.effective


class Revision(Guarded):
    """A plan as one filing has it. Never changes once that is filed."""

    FROZEN = past_draft("filing__state")
    PARENT = "filing"

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="revisions")
    filing = models.ForeignKey(Filing, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField(null=True, blank=True, help_text="0 is the original")
    based_on = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="successors",
        help_text="The revision that it was copied from, and cancels once filed",
    )
    version = models.PositiveIntegerField(default=1, help_text="Counts the saves of a draft")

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
            models.UniqueConstraint(fields=("plan", "number"), name="one_revision_a_number"),
        )

    def __str__(self) -> str:
        return f"{self.name}, {revision_name(self.number)}"


class Mark(Guarded):
    """The kind of one change. A draft stores those that staff chose; filing stores the rest."""

    FROZEN = past_draft("revision__filing__state")
    PARENT = "revision"

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="marks")
    key = models.CharField(max_length=40, help_text="Identifies the change within its revision")
    kind = models.CharField(max_length=20, choices=CHANGES)
    reason = models.CharField(max_length=300, blank=True)

    class Meta:
        default_permissions = ()
        constraints = (
            models.UniqueConstraint(fields=("revision", "key"), name="one_mark_a_change"),
        )

    def __str__(self) -> str:
        return self.get_kind_display()


class Event(Guarded):
    """A line of the log. It names people in text, so that it outlives their accounts."""

    FROZEN = models.Q(pk__isnull=False)

    catalog = models.ForeignKey(Catalog, models.PROTECT, related_name="events")
    filing = models.ForeignKey(
        Filing, models.SET_NULL, null=True, blank=True, related_name="events"
    )
    when = models.DateTimeField(default=timezone.now)
    who = models.CharField(max_length=150)
    what = models.TextField()

    class Meta:
        ordering = ("-when", "-id")
        default_permissions = ("view",)
        verbose_name = "log entry"
        verbose_name_plural = "log"

    def __str__(self) -> str:
        return f"{self.who}: {self.what}"

    @property
    def local_time(self) -> str:
        return f"{self.when.astimezone(ZoneInfo(self.catalog.zone)):%Y-%m-%d %H:%M %Z}"

import uuid

from django.db import models


class Upload(models.Model):
    """A customer's export. It is here, and not on disk, so that every server process has it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    owner = models.CharField(max_length=64, db_index=True)
    """A digest of the secret in the browser's cookie."""
    name = models.CharField(max_length=120)
    expires = models.DateTimeField(db_index=True)
    state = models.CharField(max_length=2)
    customer = models.CharField(max_length=20)
    answers = models.JSONField(default=dict)
    """How to read the file: the fields of `Answers`."""
    premises = models.JSONField(default=dict)
    """The fields of `Premises`, and the dates of the customer's bills."""
    outcome = models.JSONField(default=dict)
    """Of the last reading: what `Records` holds besides its rows, or what stands in the way."""
    progress = models.PositiveSmallIntegerField(null=True)
    """A percentage, while it is being read."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Upload {self.id}"


class Piece(models.Model):
    """A compressed slice of an upload's file or records. Small ones keep each write short."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="pieces")
    of = models.CharField(max_length=10)
    data = models.BinaryField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Piece of the {self.of} of upload {self.upload_id}"


class Prefix(models.Model):
    npa = models.PositiveSmallIntegerField("NPA")
    nxx = models.PositiveSmallIntegerField("NXX")
    rate_center = models.CharField(max_length=60)
    lata = models.PositiveIntegerField("LATA")
    v = models.PositiveIntegerField()
    h = models.PositiveIntegerField()

    class Meta:
        verbose_name_plural = "prefixes"
        ordering = ("npa", "nxx")
        default_permissions = ()
        constraints = (models.UniqueConstraint(fields=("npa", "nxx"), name="one_row_a_prefix"),)

    def __str__(self) -> str:
        return f"{self.npa}-{self.nxx}"

"""Keeps filed matter as it was filed, whichever way the ORM is asked to change it.

Editions are cached by the filings in effect, so an edit in place would also leave server
processes quoting different prices.
"""

from collections.abc import Iterable, Sequence
from typing import Any, ClassVar, Self, TypeVar

from django.core.exceptions import PermissionDenied
from django.db import models

G = TypeVar("G", bound="Guarded")


class Frozen(PermissionDenied):
    def __init__(self) -> None:
        super().__init__("What is on record cannot be changed or deleted. File a revision instead.")


class GuardedQuerySet(models.QuerySet[G]):
    def refuse_frozen(self) -> None:
        if self.filter(self.model.FROZEN).exists():
            raise Frozen

    def update(self, **values: Any) -> int:
        self.refuse_frozen()
        # Moving a draft's part under a filed parent would change that parent too.
        if {name.removesuffix("_id") for name in values} & {self.model.PARENT}:
            raise Frozen
        return super().update(**values)

    def delete(self) -> tuple[int, dict[str, int]]:
        self.refuse_frozen()
        return super().delete()

    def bulk_create(self, objs: Iterable[G], *args: Any, **options: Any) -> list[G]:
        listed = list(objs)
        if options.get("update_conflicts"):
            raise Frozen
        self.model.refuse_frozen_parents(listed)
        return super().bulk_create(listed, *args, **options)


class Guarded(models.Model):
    FROZEN: ClassVar[models.Q]
    """Selects the records that may no longer change."""
    PARENT: ClassVar[str] = ""
    """A foreign key to a record that takes no more of these once it is frozen."""

    objects: ClassVar[models.Manager[Self]] = GuardedQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **options: Any) -> None:
        if self.is_frozen() and not self.may_still_change():
            raise Frozen
        self.refuse_frozen_parents([self])
        super().save(*args, **options)

    def delete(self, *args: Any, **options: Any) -> tuple[int, dict[str, int]]:
        if self.is_frozen():
            raise Frozen
        return super().delete(*args, **options)

    def is_frozen(self) -> bool:
        """Asks the database, since this instance may be older than the filing."""
        return bool(self.pk) and type(self).objects.filter(self.FROZEN, pk=self.pk).exists()

    def may_still_change(self) -> bool:
        return False

    @classmethod
    def refuse_frozen_parents(cls, records: Sequence["Guarded"]) -> None:
        if not (cls.PARENT and records):
            return
        parent: Any = cls._meta.get_field(cls.PARENT).related_model
        ids = {getattr(record, f"{cls.PARENT}_id") for record in records}
        parent.objects.filter(pk__in=ids).refuse_frozen()


def past_draft(state: str) -> models.Q:
    return models.Q(**{f"{state}__in": ("filed", "withdrawn", "rejected")})

"""A catalog's notice periods and legend, which staff may edit without a filing."""

from collections.abc import Iterable, Iterator
from hashlib import sha256
from typing import NamedTuple

from django.db import transaction

from tariffs.models import Catalog, Event, Symbol
from tariffs.schema.vocabulary import CHANGES

from .legend import Entry
from .record import Refused, lock


class Settings(NamedTuple):
    notice_days: int
    reduction_notice_days: int
    legend: tuple[Entry, ...]

    @property
    def fingerprint(self) -> str:
        return sha256(repr(self).encode()).hexdigest()[:24]


def settings_of(catalog: Catalog) -> Settings:
    legend = (Entry(*one) for one in catalog.symbols.values_list(*Entry._fields))
    return Settings(catalog.notice_days, catalog.reduction_notice_days, tuple(legend))


def set_legend(catalog: Catalog, legend: Iterable[Entry]) -> None:
    catalog.symbols.all().delete()
    Symbol.objects.bulk_create(Symbol(catalog=catalog, **entry._asdict()) for entry in legend)


@transaction.atomic
def change_settings(catalog: Catalog, wanted: Settings, who: str, began: str) -> None:
    """`began` is the fingerprint of the settings that were edited."""
    lock(catalog)
    catalog.refresh_from_db()
    stored = settings_of(catalog)
    if not (changes := "; ".join(_differences(stored, wanted))):
        return
    if began != stored.fingerprint:
        raise Refused(
            "Someone else has changed these settings since you opened them. "
            f"Saving again will change theirs like this. {changes}."
        )
    catalog.notice_edited |= stored[:2] != wanted[:2]
    catalog.legend_edited |= stored.legend != wanted.legend
    catalog.notice_days, catalog.reduction_notice_days = wanted[:2]
    catalog.save()
    set_legend(catalog, wanted.legend)
    Event.objects.create(catalog=catalog, who=who, what=f"Changed the settings. {changes}")


def _differences(old: Settings, new: Settings) -> Iterator[str]:
    before, after = _in_words(old), _in_words(new)
    for name in before | after:
        if before.get(name) != after.get(name):
            yield f"{name}: {before.get(name, 'none')} to {after.get(name, 'none')}"


def _in_words(settings: Settings) -> dict[str, str]:
    return {
        "Days of notice": str(settings.notice_days),
        "Days of notice for a reduction": str(settings.reduction_notice_days),
        **{CHANGES[one.change]: f"({one.letter}) {one.meaning}" for one in settings.legend},
    }

"""The staff's table of prefixes, in and out of the database."""

from collections.abc import Sequence

from django.db import transaction

from billing.models import Prefix
from billing.usage.records.places import AREA_CODES, PrefixRow, PrefixTable


def prefix_table(state: str) -> PrefixTable:
    stored = Prefix.objects.filter(npa__in=AREA_CODES[state]).order_by()
    rows = stored.values_list("npa", "nxx", "rate_center", "lata", "v", "h")
    return PrefixTable.of((npa * 1000 + nxx, *rest) for npa, nxx, *rest in rows)  # type: ignore[misc]


@transaction.atomic
def store_prefixes(rows: Sequence[PrefixRow]) -> None:
    """In place of the whole table."""
    Prefix.objects.all().delete()
    prefixes = (
        Prefix(npa=prefix // 1000, nxx=prefix % 1000, rate_center=center, lata=lata, v=v, h=h)
        for prefix, center, lata, v, h in rows
    )
    Prefix.objects.bulk_create(prefixes, batch_size=5000)

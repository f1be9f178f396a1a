"""The keys at the top of an offering's file and of a catalog's, and how each is read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from . import columns as c
from .vocabulary import CUSTOMERS, STATES, STATUSES, TYPES


@dataclass(frozen=True)
class Keys:
    readers: Mapping[str, Callable[[str], Any]]
    required: tuple[str, ...]


def _reader(declared: Any) -> Callable[[str], Any]:
    column: c.Column = declared.metadata["column"]
    return column.parse


def _date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ValueError(f"{text!r} is not a date like 2019-06-16") from None


def _zone(text: str) -> str:
    try:
        return ZoneInfo(text).key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f"{text!r} is not a time zone like America/Boise") from None


OFFERING_KEYS = Keys(
    {
        "name": _reader(c.text("", 200)),
        "section": _reader(c.text("", 120)),
        "type": _reader(c.choice("", *TYPES)),
        "customers": _reader(c.words("", CUSTOMERS)),
        "status": _reader(c.choice("", *STATUSES)),
        "summary": _reader(c.text("", 2000)),
        "priced": _reader(c.flag("")),
        "fixed_term": _reader(c.whole("", most=120)),
        "classes": _reader(c.words("")),
        "issued": _date,
        "effective": _date,
        "page": _reader(c.text("", 120)),
    },
    required=("name", "section", "type", "customers", "status"),
)

CATALOG_KEYS = Keys(
    {
        "carrier": _reader(c.text("", 200)),
        "short_name": _reader(c.text("", 60)),
        "title": _reader(c.text("", 200)),
        "state": _reader(c.choice("", *STATES)),
        "zone": _zone,
        "effective": _date,
        "first_effective": _date,
        "notice_days": _reader(c.whole("", least=0, most=365)),
        "reduction_notice_days": _reader(c.whole("", least=0, most=365)),
        "marks": _reader(c.choice("", "symbols", "change_sheet")),
        "check_sheet_note": _reader(c.text("", 4000)),
    },
    required=("carrier", "short_name", "title", "state", "zone", "effective"),
)

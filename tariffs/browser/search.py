"""Finding offerings by their words and by what they are."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from tariffs.schema.offering import CatalogInfo, Edition, Offering
from tariffs.schema.rows import Note
from tariffs.schema.vocabulary import CUSTOMERS, STATES, STATUSES, TYPES

SHORTEST_PREFIX = 3
"""Shorter words must match whole, or the F of a plan's name would find every fee."""


@dataclass(frozen=True)
class Entry:
    catalog: CatalogInfo
    offering: Offering
    texts: tuple[str, ...]
    """Its words, in ever wider circles: the name, then the heading, then everything."""

    @property
    def state(self) -> str:
        return STATES[self.catalog.state]

    @property
    def kind(self) -> str:
        return kind_of(self.offering)


def kind_of(offering: Offering) -> str:
    """`Calling plan for home or business`."""
    customers = " or ".join(CUSTOMERS[one].lower() for one in offering.customers)
    return f"{TYPES[offering.type]} for {customers}"


@dataclass(frozen=True, kw_only=True)
class Query:
    q: str = ""
    state: str = ""
    carrier: str = ""
    customer: str = ""
    type: str = ""
    status: str = ""

    def admits(self, entry: Entry) -> bool:
        catalog, offering = entry.catalog, entry.offering
        return (
            self.state in ("", catalog.state)
            and self.carrier in ("", catalog.short_name)
            and self.customer in ("", *offering.customers)
            and self.type in ("", offering.type)
            and self.status in ("", offering.status)
            and bool(self.q or self.type or offering.type != "rules")
            and bool(self.q or self.status or offering.status != "discontinued")
        )


def search(editions: Iterable[Edition], query: Query) -> list[Entry]:
    """Best matches first. General rules and discontinued offerings show only when asked for."""
    words = _words(query.q)
    if query.q and not words:
        return []
    found = [
        (rank, entry)
        for edition in editions
        for entry in _entries(edition)
        if query.admits(entry) and (rank := _rank(entry, words)) is not None
    ]
    return [entry for _, entry in sorted(found, key=lambda pair: (pair[0], _order(pair[1])))]


def _rank(entry: Entry, words: Sequence[str]) -> int | None:
    if not words:
        return 0
    if f" {' '.join(words)} " in entry.texts[0]:
        return 0 if entry.texts[0].split() == words else 1
    wanted = [f" {word}" if len(word) >= SHORTEST_PREFIX else f" {word} " for word in words]
    circles = enumerate(entry.texts, start=2)
    return next((rank for rank, text in circles if all(word in text for word in wanted)), None)


def _order(entry: Entry) -> tuple[int, int, str, str]:
    offering = entry.offering
    return (
        list(TYPES).index(offering.type),
        list(STATUSES).index(offering.status),
        offering.name.casefold(),
        entry.catalog.id,
    )


def _words(text: str) -> list[str]:
    """A section number or a price is one word."""
    return re.findall(r"[^\W_]+(?:\.[^\W_]+)*", text.casefold())


_indexed: WeakKeyDictionary[Edition, list[Entry]] = WeakKeyDictionary()


def _entries(edition: Edition) -> list[Entry]:
    if edition not in _indexed:
        held = [*edition.offerings.values(), *edition.discontinued.values()]
        _indexed[edition] = [_entry(edition.catalog, one) for one in held]
    return _indexed[edition]


def _entry(catalog: CatalogInfo, offering: Offering) -> Entry:
    heading = [
        offering.name,
        offering.id,
        offering.section,
        offering.summary,
        TYPES[offering.type],
        *(f"{one} {CUSTOMERS[one]}" for one in offering.customers),
        catalog.short_name,
        catalog.state,
        STATES[catalog.state],
    ]
    rows = {text for row in offering.rows for text in (row.label, row.title, row.section)}
    everything = [*heading, *rows, *(note.text for note in offering.rows_of(Note))]
    circles = ([offering.name], heading, everything)
    return Entry(catalog, offering, tuple(f" {' '.join(_words(' '.join(c)))} " for c in circles))

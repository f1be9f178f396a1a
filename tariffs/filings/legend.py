"""The letter that a catalog prints for a kind of change."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from tariffs.models import Symbol

NEAREST = {
    "text": ("changed",),
    "moved": ("text", "changed"),
    "correction": ("text", "changed"),
    "reissued": ("text", "changed"),
    "temporary": ("changed",),
    "increase": ("changed",),
    "reduction": ("changed",),
    "new": ("changed",),
    "discontinued": ("changed",),
}
"""For a legend that lacks a kind: the broader kinds that include it."""


class Entry(NamedTuple):
    change: str
    letter: str
    meaning: str


@dataclass(frozen=True)
class Legend:
    entries: tuple[Entry, ...]
    """Empty for a catalog that prints a change sheet."""

    def letter(self, kind: str) -> str:
        letters = {entry.change: entry.letter for entry in self.entries}
        return next((letters[one] for one in (kind, *NEAREST.get(kind, ())) if one in letters), "")

    def symbols(self, kinds: Iterable[str]) -> str:
        """What the margin shows for these changes: `(I) (T)`."""
        letters = dict.fromkeys(filter(None, map(self.letter, kinds)))
        return " ".join(f"({letter})" for letter in letters)


def legend_of(catalog: str) -> Legend:
    symbols = Symbol.objects.filter(catalog__slug=catalog, catalog__marks="symbols")
    return Legend(tuple(Entry(*one) for one in symbols.values_list("change", "letter", "meaning")))

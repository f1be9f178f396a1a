"""The pieces of a bill while it is worked out, and the selections that name them."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from tariffs.schema.rows import OnVolume, Priced, Row
from tariffs.schema.values import Selection
from tariffs.schema.vocabulary import OPERATOR_KINDS, SCOPES, SOURCES

from .money import dollars

Volumes = Mapping[Selection, int]
"""The cents that each selection measures. One that is missing is at its first tier."""


class Subject(NamedTuple):
    """What a charge is for: all that a selection can see of it."""

    source: str
    kind: str = ""
    scope: str = ""
    period: str = ""
    tag: str = ""


class Charge(NamedTuple):
    subject: Subject
    row: Row
    cents: int
    quantity: int = 0
    """Calls, lines or numbers."""
    seconds: int = 0
    note: str = ""
    """Stands for the row's label."""
    changes: tuple[Row, ...] = ()
    """Rows that added to its rate or took from it."""


@dataclass(frozen=True)
class Unpriced:
    """A charge that applies, but has no amount in the filing."""

    what: str
    where: str
    section: str = ""
    sort: str = "call"
    """call, monthly, once, minimum, discount or termination."""
    needs_miles: bool = False
    row: Priced | None = field(default=None, compare=False)

    @classmethod
    def of(cls, row: Priced, sort: str) -> "Unpriced":
        return cls(row.label, row.where, row.section, sort, row=row)


def in_tier(row: OnVolume, volumes: Volumes) -> bool:
    return row.volume is None or dollars(volumes.get(row.volume_of, 0)) in row.volume


class Selector:
    """Reads selections with one plan's words for kinds and periods; other words are tags."""

    def __init__(self, kinds: Collection[str], periods: Collection[str]) -> None:
        self._sorts = (SOURCES, kinds, SCOPES, periods)
        self._answers: dict[Selection, dict[Subject, bool]] = {}

    def pick(self, selection: Selection, charges: Iterable[Charge]) -> list[int]:
        """The positions of the charges that the selection names."""
        answers = self._answers.setdefault(selection, {})
        picked = []
        for position, charge in enumerate(charges):
            subject = charge.subject
            if subject not in answers:
                answers[subject] = any(self._names(term, subject) for term in selection.terms)
            if answers[subject]:
                picked.append(position)
        return picked

    def total(self, selection: Selection, charges: list[Charge]) -> int:
        return sum(charges[position].cents for position in self.pick(selection, charges))

    def _names(self, term: tuple[str, ...], subject: Subject) -> bool:
        wanted: dict[int, bool] = {}
        for word in term:
            sort, values = self._meaning(word.removeprefix("-"))
            if not word.startswith("-"):
                wanted[sort] = wanted.get(sort, False) or subject[sort] in values
            elif subject[sort] in values:
                return False
        return all(wanted.values())

    def _meaning(self, word: str) -> tuple[int, Collection[str]]:
        """The field of a `Subject` that a word is about, and the values that it stands for."""
        if word == "everything":
            return 0, SOURCES.keys() - {"once"}
        if word == "operator":
            return 1, OPERATOR_KINDS
        sort = next((n for n, words in enumerate(self._sorts) if word in words), len(self._sorts))
        return sort, (word,)

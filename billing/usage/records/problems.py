"""Why a file cannot be read as it stands, and the limits on its size."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

MOST_ROWS = 1_000_000
MOST_MEGABYTES = 200
MOST_BYTES = MOST_MEGABYTES * 2**20


class Unreadable(ValueError):
    """Its message names the cause, as a clause, and never quotes a cell."""


class TooLarge(Unreadable):
    pass


class Unmapped(Unreadable):
    """A table whose columns must be named by its owner."""


class Question(NamedTuple):
    name: str
    """The field of `Answers` that settles it."""
    text: str
    choices: Mapping[str, str]


class Ambiguous(Unreadable):
    def __init__(self, questions: Sequence[Question]) -> None:
        super().__init__(" ".join(one.text for one in questions))
        self.questions = questions


def too_many_rows() -> TooLarge:
    return TooLarge(f"it has more than {MOST_ROWS:,} rows; export a shorter period")


def too_large(verb: str = "is larger than") -> TooLarge:
    return TooLarge(f"it {verb} {MOST_MEGABYTES} MB; export a shorter period")

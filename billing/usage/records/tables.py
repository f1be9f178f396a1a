"""Rows of text cells, which every kind of file is turned into."""

import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

Row = tuple[int, list[str]]
"""Its number in the file, and its cells."""
HEAD_ROWS = 300
LONGEST_CELL = 120


@dataclass(frozen=True)
class Table:
    rows: Callable[[], Iterator[Row]]
    """From the top, each time that it is called. Blank rows are left out."""
    size: int
    """About how many rows there are."""
    name: str = ""
    """Of the sheet, or of the file in an archive."""
    source: str = ""
    """The product that wrote it, where the file's form shows that."""
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self.rows(), HEAD_ROWS))


_PLAIN = dict.fromkeys(map(ord, "‐‑‒–—−"), "-") | dict.fromkeys(
    map(ord, "\0\u200b\u200e\u200f\u202a\u202c\u202d\ufeff"), ""
)


def tidy(cell: str) -> str:
    """In lower case, without what typing and spreadsheets add: wide digits, `="…"`, odd spaces."""
    text = cell[:LONGEST_CELL]
    if not (text.isascii() and text.isprintable()):
        text = " ".join(unicodedata.normalize("NFKC", text).translate(_PLAIN).split())
    return text.strip(" ='\"").lower()


def cell_at(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def printable(text: str, most: int) -> str:
    """Fit to show, and to store: PostgreSQL takes no NUL."""
    return "".join(filter(str.isprintable, text.strip()[:most]))

"""The one structure behind a rate sheet. Pages and PDFs only set it; they add no fact."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from tariffs.schema.rows import Row


class Run(NamedTuple):
    text: str
    state: Literal["kept", "removed", "added"] = "kept"


class Redlined(str):
    """Text that knows which of its words a filing removed and added. It reads as the new text."""

    runs: tuple[Run, ...]

    @classmethod
    def of(cls, *runs: Run) -> "Redlined":
        text = cls("".join(run.text for run in runs if run.state != "removed"))
        text.runs = tuple(run for run in runs if run.text)
        return text

    def __bool__(self) -> bool:
        return bool(self.runs)


def runs_of(text: str) -> tuple[Run, ...]:
    return text.runs if isinstance(text, Redlined) else (Run(text),)


class Head(NamedTuple):
    text: str
    span: int = 1


@dataclass(frozen=True)
class Line:
    side: tuple[str, ...]
    cells: tuple[str, ...]
    note: str = ""
    """What holds for this line alone. It prints under the first cell of the side."""
    rows: tuple[Row, ...] = ()
    mark: str = ""
    link: str = ""
    """The `anchor` of the sheet that it points to."""


@dataclass(frozen=True)
class Table:
    corner: tuple[str, ...]
    """The heading of each column of the side."""
    heads: tuple[tuple[Head, ...], ...]
    """The tiers of headings over the cells, from the top. The last has no spans."""
    lines: tuple[Line, ...]
    figures: bool = True
    """Whether the cells are set as figures: to the right, and unbroken."""

    @property
    def marked(self) -> bool:
        return any(line.mark for line in self.lines)


@dataclass(frozen=True)
class Item:
    """A titled paragraph, which may introduce a table."""

    title: str
    text: str = ""
    section: str = ""
    table: Table | None = None
    rows: tuple[Row, ...] = ()
    """The offering's own rows that it says; none where it repeats a general rule."""
    mark: str = ""


@dataclass(frozen=True)
class Block:
    key: str
    heading: str
    items: tuple[Item, ...]


@dataclass(frozen=True, kw_only=True)
class Frame:
    """What every page of a sheet repeats, above and below its text."""

    carrier: str
    tariff: str
    number: str
    """`1st Revised Sheet 3.6.1`."""
    cancels: str = ""
    issued: str = ""
    effective: str = ""
    notice: str
    stamp_box: bool
    watermark: str = ""


@dataclass(frozen=True, kw_only=True)
class Sheet:
    frame: Frame
    title: str
    byline: str = ""
    summary: str = ""
    mark: str = ""
    blocks: tuple[Block, ...] = ()
    legend: str = ""
    cover: bool = False
    """A title page."""
    anchor: str
    bookmark: tuple[str, ...]
    """Its name in a PDF's outline, after those of the parts that hold it."""

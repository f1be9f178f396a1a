"""The pages that come before the rate sheets of a whole catalog or a filing."""

from collections.abc import Iterable, Sequence

from django.utils.text import slugify

from tariffs.filings.legend import Legend
from tariffs.filings.numbering import CheckLine

from .document import Block, Frame, Head, Item, Line, Sheet, Table


def front_page(frame: Frame, summary: str, *items: Item) -> Sheet:
    """A page that has the name of its frame."""
    name = frame.number
    blocks = (Block("front", "", items),) if items else ()
    return Sheet(
        frame=frame,
        title=name,
        summary=summary,
        blocks=blocks,
        anchor=slugify(name),
        bookmark=(name,),
    )


def listing(corner: tuple[str, ...], head: str, lines: Iterable[Line], figures: bool) -> Item:
    return Item("", table=Table(corner, ((Head(head),),), tuple(lines), figures))


def check_page(frame: Frame, checked: Sequence[CheckLine], starred: str) -> Sheet:
    """`starred` names the filing whose sheets have a star."""
    lines = (
        Line(
            (one.sheet, one.name + " (discontinued)" * one.discontinued),
            (one.revision + " *" * one.starred,),
        )
        for one in checked
    )
    summary = "Each sheet of the catalog, with its current revision."
    if any(one.starred for one in checked):
        summary += f" A star (*) marks the sheets of {starred}."
    return front_page(frame, summary, listing(("Sheet", "Subject"), "Revision", lines, False))


def legend_page(frame: Frame, legend: Legend) -> Sheet:
    lines = (Line((f"({one.letter})",), (one.meaning,)) for one in legend.entries)
    summary = "A symbol in the right margin marks what changed since the sheet that is cancelled."
    return front_page(frame, summary, listing(("Symbol",), "Meaning", lines, False))

"""A sheet's text as the paragraphs and tables that go down its pages."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from reportlab.lib.enums import TA_CENTER
from reportlab.platypus import Flowable, Paragraph, Spacer

from tariffs.sheets.document import Item, Sheet

from .tables import set_table
from .text import BOLD, GREY, markup, style


@dataclass(frozen=True)
class Piece:
    flowable: Flowable
    above: float = 0
    """The space before it, unless it begins a page."""
    leads: bool = False
    """It stays on the page where the next piece begins."""
    mark: str = ""
    name: str = ""
    """What to call a table where it goes on to another page."""


def pieces_of(sheet: Sheet) -> Iterator[Piece]:
    if sheet.cover:
        yield from _cover(sheet)
        return
    yield Piece(Paragraph(markup(sheet.title), style(17, BOLD)), mark=sheet.mark)
    if sheet.byline:
        yield Piece(Paragraph(markup(sheet.byline), style(9, textColor=GREY)), 3)
    if sheet.summary:
        yield Piece(Paragraph(markup(sheet.summary), style(10.5)), 6)
    body = list(_blocks(sheet))
    if sheet.legend:
        # A legend is not worth a page to itself.
        body[-1:] = [
            replace(last, leads=isinstance(last.flowable, Paragraph)) for last in body[-1:]
        ]
        body.append(Piece(Paragraph(markup(sheet.legend), style(8, textColor=GREY)), 12))
    yield from body


def _blocks(sheet: Sheet) -> Iterator[Piece]:
    for block in sheet.blocks:
        if block.heading:
            yield Piece(Paragraph(markup(block.heading), style(12, BOLD)), 12, leads=True)
        above = 3 if block.heading else 10
        for item in block.items:
            yield from _item(item, above)
            above = 10 if item.table else 4


def continued(name: str) -> Flowable:
    return Paragraph(f"<b>{markup(name)}</b> (continued)", style(9.5))


def _cover(sheet: Sheet) -> Iterator[Piece]:
    yield Piece(Spacer(0, 130))
    yield Piece(Paragraph(markup(sheet.title), style(24, BOLD, alignment=TA_CENTER)))
    yield Piece(Paragraph(markup(sheet.byline), style(15, alignment=TA_CENTER)), 24)
    inset = style(11, alignment=TA_CENTER, leftIndent=60, rightIndent=60)
    yield Piece(Paragraph(markup(sheet.summary), inset), 36)


def _item(item: Item, above: float) -> Iterator[Piece]:
    parts = [f"<b>{markup(item.title)}</b>&nbsp;"] if item.title else []
    parts += [markup(item.text)] if item.text else []
    if item.section:
        parts.append(f'<font size="8" color="{GREY}">§&nbsp;{markup(item.section)}</font>')
    if parts:
        paragraph = Paragraph(" ".join(parts), style(9.5))
        yield Piece(paragraph, above, leads=bool(item.table), mark=item.mark)
    if item.table:
        yield Piece(set_table(item.table), 4 if parts else above, name=item.title)

"""A sheet's table, with columns as wide as their words need."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from reportlab import platypus
from reportlab.lib.enums import TA_CENTER, TA_LEFT, TA_RIGHT
from reportlab.platypus import Paragraph

from tariffs.sheets.document import Line, Redlined, Table, runs_of

from .measures import MARGIN_GAP, MARGIN_WIDTH, TEXT_WIDTH
from .text import BOLD, GREY, LEADING, REGULAR, markup, printable, style, width_of

SIZE, SMALLEST = 9.0, 6.5
PADDING = 4
NARROW = 0.6 * TEXT_WIDTH
LONGEST_HEAD = 80
"""A longer heading wraps before the lines under it do."""
LONGEST_WORD = 110
"""A longer word is broken, so that it does not squeeze the other columns."""


class Need(NamedTuple):
    least: float
    """The width of a column's longest word."""
    most: float
    """Its width if nothing wraps."""


def set_table(table: Table) -> platypus.Table:
    """The last column lies in the page's margin, for symbols."""
    size, widths = _fitted(_needs(table), wide=table.marked)
    tiers, last = len(table.heads), len(widths) - 1
    gap = TEXT_WIDTH - sum(widths) + MARGIN_GAP
    commands: list[Any] = [
        ("FONT", (0, 0), (-1, -1), REGULAR, size, size * LEADING),
        ("ALIGN", (len(table.corner), 0), (last, -1), "RIGHT" if table.figures else "LEFT"),
        ("VALIGN", (0, 0), (-1, tiers - 1), "BOTTOM"),
        ("VALIGN", (0, tiers), (-1, -1), "TOP"),
        ("TOPPADDING", (0, 0), (-1, -1), 1.0),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 2.2),
        ("LEFTPADDING", (0, 0), (last, -1), PADDING),
        ("RIGHTPADDING", (0, 0), (last, -1), PADDING),
        ("LEFTPADDING", (-1, 0), (-1, -1), gap),
        ("RIGHTPADDING", (-1, 0), (-1, -1), 0),
        ("LINEABOVE", (0, 0), (last, 0), 0.8, "black"),
        ("LINEBELOW", (0, tiers), (last, -1), 0.25, "#999999"),
        ("LINEBELOW", (0, tiers - 1), (last, tiers - 1), 0.5, "black"),
        *_spans(table),
    ]
    lines = (_line(line, table.figures, size, widths) for line in table.lines)
    cells = [*_heads(table, size), *lines]
    return platypus.Table(cells, [*widths, gap + MARGIN_WIDTH], style=commands, repeatRows=tiers)


def _heads(table: Table, size: float) -> Iterator[list[Any]]:
    for tier in table.heads:
        is_last = tier is table.heads[-1]
        align = (TA_RIGHT if table.figures else TA_LEFT) if is_last else TA_CENTER
        cells: list[Any] = [_cell(name if is_last else "", size, BOLD) for name in table.corner]
        for head in tier:
            cells += [_cell(head.text, size, BOLD, align), *[""] * (head.span - 1)]
        yield [*cells, ""]


def _spans(table: Table) -> Iterator[Any]:
    for row, tier in enumerate(table.heads[:-1]):
        column = len(table.corner)
        for head in tier:
            ends = (column, row), (column + head.span - 1, row)
            yield ("SPAN", *ends)
            if head.text:
                yield ("LINEBELOW", *ends, 0.25, "#999999")
            column += head.span


def _line(line: Line, figures: bool, size: float, widths: Sequence[float]) -> list[Any]:
    aligns = [TA_LEFT] * len(line.side) + [TA_RIGHT if figures else TA_LEFT] * len(line.cells)
    cells: list[Any] = []
    for text, align, width in zip((*line.side, *line.cells), aligns, widths, strict=True):
        # A bare string is set several times faster than a paragraph, but cannot wrap.
        is_bare = not (isinstance(text, Redlined) or (line.link and align == TA_LEFT))
        if is_bare and width_of(text, REGULAR, size) <= width - 2 * PADDING:
            cells.append(printable(text))
        else:
            cells.append(_cell(text, size, align=align, link=line.link))
    if line.note:
        note = Paragraph(markup(line.note), style(size - 1, textColor=GREY))
        cells[0] = [_cell(line.side[0], size), note] if line.side[0] else note
    return [*cells, _cell(line.mark, SIZE, BOLD)]


def _cell(text: str, size: float, font: str = REGULAR, align: Any = TA_LEFT, link: str = "") -> Any:
    if not text:
        return ""
    words = f'<a href="#{link}">{markup(text)}</a>' if link else markup(text)
    return Paragraph(words, style(size, font, alignment=align))


def _needs(table: Table) -> list[Need]:
    names = (*table.corner, *(head.text for head in table.heads[-1]))
    heads = (_need(name, BOLD) for name in names)
    columns = [[Need(least, max(least, min(most, LONGEST_HEAD)))] for least, most in heads]
    for line in table.lines:
        for column, text in zip(columns, (*line.side, *line.cells), strict=True):
            column.append(_need(text, REGULAR))
        columns[0].append(_need(line.note, REGULAR))
    for tier in table.heads[:-1]:
        spanned = (head for head in tier for _ in range(head.span))
        for column, head in zip(columns[len(table.corner) :], spanned, strict=True):
            least, most = _need(head.text, BOLD)
            column.append(Need(least / head.span, most / head.span))
    return [Need(max(one.least for one in c), max(one.most for one in c)) for c in columns]


def _need(text: str, font: str) -> Need:
    words = [
        width_of(f"{word} ", BOLD if run.state == "added" else font, SIZE)
        for run in runs_of(text)
        for word in run.text.split()
    ]
    return Need(min(max(words, default=0), LONGEST_WORD), sum(words))


def _fitted(needs: Sequence[Need], wide: bool) -> tuple[float, list[float]]:
    """The size of type and each column's width. Words wrap first; then the type gets smaller."""
    padding = 2 * PADDING * len(needs)
    room = TEXT_WIDTH - padding
    least, most = sum(one.least for one in needs), sum(one.most for one in needs)
    if least >= room:
        size = max(SMALLEST, int(SIZE * room / least * 4) / 4)
        return size, [one.least * room / least + 2 * PADDING for one in needs]
    if most <= room:
        # Two widths only, so that a page's tables line up.
        width = TEXT_WIDTH if wide or most + 2 * padding > NARROW else NARROW
        share = (width - padding - most) / len(needs)
        return SIZE, [one.most + share + 2 * PADDING for one in needs]
    # Short columns get all that they ask for before the long ones share the rest.
    spare, widths = room - least, [one.least for one in needs]
    order = sorted(range(len(needs)), key=lambda at: needs[at].most - needs[at].least)
    for turn, at in enumerate(order):
        given = min(needs[at].most - needs[at].least, spare / (len(needs) - turn))
        widths[at] += given
        spare -= given
    return SIZE, [width + 2 * PADDING for width in widths]

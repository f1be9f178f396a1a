"""A sheet broken into pages. It is done before any is drawn, so that they can all be counted."""

from collections import deque
from dataclasses import dataclass, field, replace

from reportlab.platypus import Flowable, Paragraph, Table

from tariffs.sheets.document import Sheet

from .frame import Placed, SetFrame, set_frame
from .measures import LEFT, MARGIN_WIDTH, PAGE_HEIGHT, PAGE_WIDTH, RIGHT, TEXT_WIDTH
from .pieces import Piece, continued, pieces_of
from .text import BOLD, markup, style

UNBROKEN = 170
"""A table or paragraph up to this tall goes whole to the next page."""
SHORTEST_PART, SHORTEST_REST = 90, 45
INSET = 10


@dataclass
class Page:
    sheet: Sheet
    frame: SetFrame
    y: float
    """Where its text has come down to."""
    placed: list[Placed] = field(default_factory=list)

    @property
    def room(self) -> float:
        return self.y - self.frame.foot_rule - INSET

    def add(self, piece: Piece, height: float) -> None:
        top = self.y - piece.above
        for flowable, x, own in _parts(piece) if piece.mark else [(piece.flowable, LEFT, height)]:
            self.placed.append(Placed(flowable, x, top - own))
        self.y = top - height


def pages_of(sheet: Sheet) -> list[Page]:
    frame = set_frame(sheet.frame)
    pages = [Page(sheet, frame, frame.head_rule - INSET)]
    waiting = deque(pieces_of(sheet))
    while True:
        _fill(pages[-1], waiting)
        if not waiting:
            return pages
        page, name = Page(sheet, frame, frame.head_rule - INSET), waiting[0].name
        caption = Piece(continued(f"{sheet.title}: {name}" if name else sheet.title))
        page.add(caption, _height(caption))
        pages.append(page)


def _fill(page: Page, waiting: deque[Piece]) -> None:
    """Move pieces to the page while they fit. A fresh page always takes something."""
    fresh = True
    while waiting:
        run = [waiting.popleft()]
        while run[-1].leads and waiting:
            run.append(waiting.popleft())
        *leaders, (last, height) = [(piece, _height(piece)) for piece in run]
        room = page.room - last.above - sum(piece.above + own for piece, own in leaders)
        if height > room and fresh and leaders and room < UNBROKEN:
            # What leads is nearly a page itself, so it cannot stay with what follows.
            waiting.extendleft(replace(piece, leads=False) for piece in reversed(run))
            continue
        parts = [last] if height <= room else _broken(last, height, room, fresh)
        if not parts:
            waiting.extendleft(reversed(run))
            return
        first, *rest = parts
        for piece, own in (*leaders, (first, _height(first) if rest else height)):
            page.add(piece, own)
        if rest:
            waiting.extendleft(replace(piece, above=6) for piece in reversed(rest))
            return
        fresh = False


def _broken(piece: Piece, height: float, room: float, fresh: bool) -> list[Piece]:
    """The part that fits and the rest; or nothing, if it had better wait for a fresh page."""
    if not fresh and (height <= UNBROKEN or room < SHORTEST_PART):
        return []
    flowable = piece.flowable
    width = PAGE_WIDTH if isinstance(flowable, Table) else TEXT_WIDTH  # it reaches into the margin
    parts = flowable.split(width, min(room, height - SHORTEST_REST))
    if fresh and not parts and isinstance(flowable, Table):
        # Only a row that is taller than a page is ever broken.
        flowable.splitInRow = 1
        parts = flowable.split(width, room)
    return [replace(piece, flowable=part) for part in parts] or ([piece] if fresh else [])


def _parts(piece: Piece) -> list[tuple[Flowable, float, float]]:
    """Its text and any symbols, each with its left edge and its height."""
    parts = [(piece.flowable, LEFT, piece.flowable.wrap(TEXT_WIDTH, PAGE_HEIGHT)[1])]
    if piece.mark:
        mark = Paragraph(markup(piece.mark), style(9, BOLD))
        parts.append((mark, RIGHT - MARGIN_WIDTH, mark.wrap(MARGIN_WIDTH, PAGE_HEIGHT)[1]))
    return parts


def _height(piece: Piece) -> float:
    return max(height for _, _, height in _parts(piece))

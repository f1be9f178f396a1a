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
        self.y = top - height
        self.placed.append(Placed(piece.flowable, LEFT, self.y))
        if piece.mark:
            mark = Paragraph(markup(piece.mark), style(9, BOLD))
            below = top - mark.wrap(MARGIN_WIDTH, PAGE_HEIGHT)[1]
            self.placed.append(Placed(mark, RIGHT - MARGIN_WIDTH, below))
            self.y = min(self.y, below)


def pages_of(sheet: Sheet) -> list[Page]:
    frame = set_frame(sheet.frame)
    pages = [Page(sheet, frame, frame.head_rule - INSET)]
    waiting = deque(pieces_of(sheet))
    while True:
        _fill(pages[-1], waiting)
        if not waiting:
            return pages
        page, name = Page(sheet, frame, frame.head_rule - INSET), waiting[0].name
        caption = continued(f"{sheet.title}: {name}" if name else sheet.title)
        page.add(Piece(caption), _height(caption))
        pages.append(page)


def _fill(page: Page, waiting: deque[Piece]) -> None:
    """Move pieces to the page while they fit. A fresh page always takes something."""
    fresh = True
    while waiting:
        run = [waiting.popleft()]
        while run[-1].leads and waiting:
            run.append(waiting.popleft())
        heights = [_height(piece.flowable) for piece in run]
        room = page.room - sum(piece.above for piece in run) - sum(heights[:-1])
        if heights[-1] > room:
            if fresh and room < UNBROKEN and len(run) > 1:
                # The lead alone is nearly a page: it cannot stay with what follows.
                waiting.extendleft(replace(piece, leads=False) for piece in reversed(run))
                continue
            may_break = fresh or (heights[-1] > UNBROKEN and room > SHORTEST_PART)
            # Enough is left over that a line or two never stand alone on the next page.
            room = min(room, max(heights[-1] - SHORTEST_REST, SHORTEST_PART)) if not fresh else room
            parts = _split(run[-1].flowable, room, force=fresh) if may_break else []
            if len(parts) < 2 and not fresh:
                waiting.extendleft(reversed(run))
                return
            waiting.extendleft(replace(run[-1], flowable=one, above=6) for one in parts[:0:-1])
            if parts:
                run[-1], heights[-1] = replace(run[-1], flowable=parts[0]), _height(parts[0])
            room = -1
        for piece, height in zip(run, heights, strict=True):
            page.add(piece, height)
        if room < 0:
            return
        fresh = False


def _split(flowable: Flowable, room: float, force: bool) -> list[Flowable]:
    width = PAGE_WIDTH if isinstance(flowable, Table) else TEXT_WIDTH  # it reaches into the margin
    parts = flowable.split(width, room)
    if not parts and force and isinstance(flowable, Table):
        # Only a row that is taller than a page is ever broken.
        flowable.splitInRow = 1
        parts = flowable.split(width, room)
    return parts


def _height(flowable: Flowable) -> float:
    return flowable.wrap(TEXT_WIDTH, PAGE_HEIGHT)[1]

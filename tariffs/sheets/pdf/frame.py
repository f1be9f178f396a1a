"""The head and foot that a sheet's pages share."""

from dataclasses import dataclass
from typing import NamedTuple

from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Paragraph

from tariffs.sheets.document import Frame

from .measures import BOTTOM, LEFT, PAGE_HEIGHT, RIGHT, STAMP_HEIGHT, STAMP_WIDTH, TOP
from .text import BOLD, GREY, markup, style

NUMBER_WIDTH = 190
FOLIO_WIDTH = 70


class Placed(NamedTuple):
    flowable: Flowable
    x: float
    y: float
    """Of its lower edge."""


@dataclass(frozen=True)
class SetFrame:
    placed: tuple[Placed, ...]
    head_rule: float
    foot_rule: float


def set_frame(frame: Frame) -> SetFrame:
    whose = [(frame.carrier, style(11, BOLD)), (frame.tariff, style(9.5))]
    if frame.stamp_box:
        width = RIGHT - LEFT - STAMP_WIDTH - 18
        head = _hung(whose, LEFT, width)
        which = [(frame.number, style(11, BOLD)), (frame.cancels, style(9.5))]
        floor = min(TOP - STAMP_HEIGHT, head[-1].y - 8 - _height(which, width))
        head += _stood(which, LEFT, width, floor)
    else:
        right = {"alignment": TA_RIGHT}
        which = [(frame.number, style(11, BOLD, **right)), (frame.cancels, style(9.5, **right))]
        head = _hung(whose, LEFT, RIGHT - LEFT - NUMBER_WIDTH - 12)
        head += _hung(which, RIGHT - NUMBER_WIDTH, NUMBER_WIDTH)
    notice = [(frame.notice, style(7.5, textColor=GREY))]
    above = BOTTOM + _height(notice, RIGHT - LEFT - FOLIO_WIDTH) + 3
    issued, issued_width = [(frame.issued, style(9.5))], RIGHT - LEFT - 210
    effective = [(frame.effective, style(9.5, alignment=TA_RIGHT))]
    foot = [
        *_stood(notice, LEFT, RIGHT - LEFT - FOLIO_WIDTH, BOTTOM),
        *_stood(issued, LEFT, issued_width, above),
        *_stood(effective, RIGHT - 200, 200, above),
    ]
    head_rule = min(one.y for one in head) - 7
    return SetFrame((*head, *foot), head_rule, above + _height(issued, issued_width) + 3)


Texts = list[tuple[str, ParagraphStyle]]


def _hung(texts: Texts, x: float, width: float, top: float = TOP) -> list[Placed]:
    placed = []
    for text, look in texts:
        if text:
            paragraph = Paragraph(markup(text), look)
            top -= paragraph.wrap(width, PAGE_HEIGHT)[1]
            placed.append(Placed(paragraph, x, top))
    return placed


def _height(texts: Texts, width: float) -> float:
    return -min((one.y for one in _hung(texts, 0, width, top=0)), default=0)


def _stood(texts: Texts, x: float, width: float, floor: float) -> list[Placed]:
    return _hung(texts, x, width, floor + _height(texts, width))

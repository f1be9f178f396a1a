"""Pages drawn into one PDF, with their numbers and bookmarks."""

import io
from collections.abc import Iterable, Sequence
from threading import Lock

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from tariffs.sheets.document import Sheet

from . import measures as m
from .pages import Page, pages_of
from .text import BOLD, REGULAR, printable, width_of

rl_config.useA85 = 0  # binary streams are a fifth smaller, and quicker to write

# Saving reads the glyphs from font files that all threads share, each with one position.
_saving = Lock()


def pdf_of(sheets: Iterable[Sheet], title: str) -> bytes:
    return drawn([page for sheet in sheets for page in pages_of(sheet)], title)


def drawn(pages: Sequence[Page], title: str) -> bytes:
    out = io.BytesIO()
    size = (m.PAGE_WIDTH, m.PAGE_HEIGHT)
    canvas = Canvas(out, size, initialFontName=REGULAR, lang="en-US")  # type: ignore[arg-type]
    canvas.setTitle(printable(title))
    canvas.setAuthor("Tollbook")
    canvas.setCreator("Tollbook")
    canvas.setSubject("Generated from the filing; not the official copy")
    previous: Sheet | None = None
    for number, page in enumerate(pages, 1):
        if page.sheet is not previous:
            _bookmark(canvas, page.sheet, previous.bookmark[:-1] if previous else ())
        previous = page.sheet
        _draw(canvas, page, f"Page {number} of {len(pages)}")
        canvas.showPage()
    if pages[0].sheet is not pages[-1].sheet:
        canvas.showOutline()
    with _saving:
        canvas.save()
    return out.getvalue()


def _bookmark(canvas: Canvas, sheet: Sheet, open_parts: tuple[str, ...]) -> None:
    *parts, name = sheet.bookmark
    if tuple(parts) != open_parts:
        for level, part in enumerate(parts):
            canvas.bookmarkPage(key := f"{level}:{sheet.anchor}")
            canvas.addOutlineEntry(part, key, level)
    canvas.bookmarkPage(sheet.anchor)
    canvas.addOutlineEntry(printable(name), sheet.anchor, len(parts))


def _draw(canvas: Canvas, page: Page, folio: str) -> None:
    frame = page.sheet.frame
    if frame.watermark:
        _watermark(canvas, frame.watermark)
    canvas.setLineWidth(0.8)
    for y in (page.frame.head_rule, page.frame.foot_rule):
        canvas.line(m.LEFT, y, m.RIGHT, y)
    if frame.stamp_box:
        canvas.setLineWidth(0.4)
        canvas.rect(m.RIGHT - m.STAMP_WIDTH, m.TOP - m.STAMP_HEIGHT, m.STAMP_WIDTH, m.STAMP_HEIGHT)
    for flowable, x, y in (*page.frame.placed, *page.placed):
        flowable.drawOn(canvas, x, y)
    canvas.setFont(REGULAR, 8.5)
    canvas.drawRightString(m.RIGHT, m.BOTTOM + 2, folio)


def _watermark(canvas: Canvas, word: str) -> None:
    """Under the text, and pale enough to read it through."""
    size = min(130, 520 / width_of(word, BOLD, 1))
    canvas.saveState()
    canvas.translate(m.PAGE_WIDTH / 2, m.PAGE_HEIGHT * 0.45)
    canvas.rotate(45)
    canvas.setFillGray(0.87)
    canvas.setFont(BOLD, size)
    canvas.drawCentredString(0, -size / 3, word)
    canvas.restoreState()

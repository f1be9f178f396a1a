"""Any text as a paragraph in the embedded typeface."""

import unicodedata
from functools import cache
from html import escape
from itertools import groupby
from typing import Any

from anyascii import anyascii
from django.conf import settings
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from tariffs.sheets.document import runs_of

REGULAR, BOLD = "SourceSerifPro-Regular", "SourceSerifPro-Bold"
GREY = "#444444"
LEADING = 1.3
RUNS = {"kept": "{}", "removed": "<strike>{}</strike>", "added": "<b><u>{}</u></b>"}


@cache
def _glyphs() -> frozenset[str]:
    """Register the typeface, and give the characters that both its weights have."""
    folder = settings.ROOT / "static" / "vendor" / "source-serif"
    fonts = [TTFont(name, str(folder / f"{name}.ttf")) for name in (REGULAR, BOLD)]
    for font in fonts:
        pdfmetrics.registerFont(font)
    pdfmetrics.registerFontFamily(REGULAR, REGULAR, BOLD, REGULAR, BOLD)
    regular, bold = (set(map(chr, font.face.charToGlyph or ())) for font in fonts)
    return frozenset(one for one in regular & bold if unicodedata.category(one)[0] != "C")


def printable(text: str) -> str:
    """What the typeface lacks is spelled in Latin letters, in brackets: `[DongJing]`."""
    glyphs = _glyphs()
    if glyphs.issuperset(text):
        return text
    runs = groupby(unicodedata.normalize("NFC", text), glyphs.__contains__)
    return "".join("".join(run) if held else _spelled("".join(run)) for held, run in runs)


def _spelled(run: str) -> str:
    letters = "".join(map(_stand_in, run))
    is_plain = all(unicodedata.category(one)[0] in "CMPZ" for one in run)
    return letters if is_plain else f"[{letters}]"


def _stand_in(character: str) -> str:
    category = unicodedata.category(character)
    if character.isspace() or category == "Cc":
        return " "
    unseen = category == "Cf" or category.startswith("M")
    return anyascii(character) or ("" if unseen else f"U+{ord(character):04X}")


def markup(text: str) -> str:
    """For a reportlab paragraph, which would otherwise read the text's own angle brackets."""
    marked, previous = [], "kept"
    for run in runs_of(text):
        gap = " " * (previous == "removed" and run.state == "added")
        marked.append(gap + RUNS[run.state].format(escape(printable(run.text), quote=False)))
        previous = run.state
    return "".join(marked)


def width_of(text: str, font: str, size: float) -> float:
    return pdfmetrics.stringWidth(printable(text), font, size)


@cache
def style(size: float, font: str = REGULAR, **more: Any) -> ParagraphStyle:
    _glyphs()
    lines: dict[str, Any] = {"underlineWidth": 0.6, "strikeWidth": 0.5, "strikeOffset": "0.3*F"}
    return ParagraphStyle(
        "", fontName=font, fontSize=size, leading=size * LEADING, allowWidows=0, **lines, **more
    )

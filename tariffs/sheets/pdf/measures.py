"""The page, in points. static/css/sheet.css has the same for the browser's Print."""

from reportlab.lib.pagesizes import LETTER
from reportlab.lib.units import inch

PAGE_WIDTH, PAGE_HEIGHT = LETTER
LEFT, RIGHT = 0.75 * inch, PAGE_WIDTH - 0.75 * inch
TOP, BOTTOM = PAGE_HEIGHT - 0.5 * inch, 0.5 * inch
STAMP_WIDTH, STAMP_HEIGHT = 2 * inch, 1.5 * inch
MARGIN_GAP, MARGIN_WIDTH = 10, 28
"""Symbols stand in a margin of their own, to the right of the text."""
TEXT_WIDTH = RIGHT - LEFT - MARGIN_GAP - MARGIN_WIDTH

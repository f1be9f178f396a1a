"""CSV that is safe to open in a spreadsheet, for every download."""

import csv
import io
import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from django.http import HttpResponse
from django.utils.http import content_disposition_header

Value = str | int | Decimal | date | None

NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")
# Spreadsheets skip leading blanks, and East Asian editions take the full-width signs too.
FORMULA = re.compile(r"[\s\ufeff\u200b]*[=+\-@＝＋－＠]|[\t\r\n]")
# Where lists are separated by semicolons, a spreadsheet may start a new cell after one.
LATER_FORMULA = re.compile(r"(?<=[;\t\r\n])(?=[ \"]*[=+\-@])")
UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")


def safe_cell(value: Value) -> str:
    """Text that a spreadsheet would run gets an apostrophe; negative amounts stay numbers."""
    if value is None:
        return ""
    text = f"{value:f}" if isinstance(value, Decimal) else UNPRINTABLE.sub("\ufffd", str(value))
    if NEGATIVE_NUMBER.fullmatch(text):
        return text
    return ("'" if FORMULA.match(text) else "") + LATER_FORMULA.sub("'", text)


def csv_text(rows: Iterable[Iterable[Value]]) -> str:
    out = io.StringIO()
    csv.writer(out).writerows(map(safe_cell, row) for row in rows)
    return out.getvalue()


def csv_response(filename: str, rows: Iterable[Iterable[Value]]) -> HttpResponse:
    """A download of these rows, headings first. Excel needs the byte-order mark to read UTF-8."""
    response = HttpResponse("\ufeff" + csv_text(rows), content_type="text/csv; charset=utf-8")
    response["Content-Disposition"] = disposition(filename, download=True)
    return response


def disposition(filename: str, download: bool) -> str:
    """A Content-Disposition header for a name that may hold anything."""
    return content_disposition_header(download, re.sub(r"[^\w.-]+", "-", filename)) or ""

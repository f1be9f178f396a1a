"""A script: a workbook on standard input, and its sheets as CSV on standard output.

It runs by itself under a memory limit, because a few bytes of workbook can name a cell so far
off that the library asks for gigabytes and ends the process.
"""

import csv
import io
import sys
from contextlib import suppress
from datetime import datetime, time, timedelta

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

MEMORY = 750 * 2**20
NEW_SHEET = "\f"
TOO_LARGE, LOCKED = 3, 4
HALF_A_SECOND = timedelta(milliseconds=500)


def _text(cell: object) -> str:
    # Times are stored as fractions of a day, which fall just short of the second that was typed.
    if isinstance(cell, datetime):
        return (cell + HALF_A_SECOND).isoformat(" ", "seconds")
    if isinstance(cell, time):
        cell = datetime.combine(datetime.min, cell) - datetime.min
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return " ".join(str(cell).split())


def _convert(most_bytes: int) -> int:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    except PasswordError:
        return LOCKED
    with open(sys.stdout.fileno(), "w", encoding="utf-8", errors="replace", newline="") as out:
        writer = csv.writer(out, delimiter="\t")
        for about in book.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
                continue
            sheet = book.get_sheet_by_name(about.name)
            out.write(f"{NEW_SHEET}{_text(about.name)}\n")
            for row in sheet.iter_rows() if sheet.height else ():
                if (most_bytes := most_bytes - writer.writerow(map(_text, row))) < 0:
                    return TOO_LARGE
    return 0


if __name__ == "__main__":
    with suppress(ImportError, ValueError):  # Windows and macOS have no such limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    sys.exit(_convert(int(sys.argv[1])))

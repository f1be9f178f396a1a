"""CSV and its kin, in any encoding. A damaged line spoils no other."""

import codecs
import csv
import io
import re
from collections import deque
from collections.abc import Iterator
from itertools import islice

from .problems import MOST_ROWS, Unreadable, too_many_rows
from .tables import HEAD_ROWS, Row, Table

LONGEST_LINE = 50_000
MOST_LINES_IN_A_ROW = 8
SPARE_ROWS = 1000
"""For titles, headings and totals."""
BLANK = ' \t\n,;|"\0\x1a\xa0'
# Commas also turn up inside unquoted numbers and names, so they count for less.
SEPARATORS = {"\t": 3, ";": 3, "|": 3, ",": 1}
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Only digits and English words are read, so no other code page would give other calls.
codecs.register_error("as-windows", _as_windows)


def text_of(data: bytes) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(data), _encoding(data[:400]), "as-windows")


def _encoding(start: bytes) -> str:
    if marked := next((name for mark, name in MARKS.items() if start.startswith(mark)), None):
        return marked
    for name, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) // 3:
            return name
    return "utf-8-sig"


def delimited_table(data: bytes, name: str = "") -> Table:
    start = text_of(data).read(4000)
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", start)) > max(len(start) // 25, 3):
        raise Unreadable("it is not a table of text; export the calls as CSV or Excel")
    size = sum(1 for _ in islice(_filled(data), MOST_ROWS + SPARE_ROWS + 1))
    if size > MOST_ROWS + SPARE_ROWS:
        raise too_many_rows()
    separator = _separator([line for _, line in islice(_filled(data), HEAD_ROWS)])
    return Table(lambda: _rows(data, separator), size, name)


def _lines(data: bytes) -> Iterator[tuple[int, str]]:
    text, number = text_of(data), 0
    while line := text.readline(LONGEST_LINE):
        rest = line
        while len(rest) == LONGEST_LINE and not rest.endswith("\n"):
            rest = text.readline(LONGEST_LINE)
        if (number := number + 1) > 3 * MOST_ROWS:
            raise too_many_rows()
        yield number, line


def _filled(data: bytes) -> Iterator[tuple[int, str]]:
    return (pair for pair in _lines(data) if pair[1].strip(BLANK))


def _separator(lines: list[str]) -> str:
    if lines and (told := re.fullmatch(r'"?sep=([,;|\t])"?\s*', lines[0], re.IGNORECASE)):
        return told[1]
    unquoted = "".join(re.sub(r'"[^"]*"', "", line) for line in lines)
    return max(SEPARATORS, key=lambda one: unquoted.count(one) * SEPARATORS[one])


def _rows(data: bytes, separator: str) -> Iterator[Row]:
    dialect = csv.reader((), delimiter=separator, skipinitialspace=True).dialect
    lines = _lines(data)
    ahead: deque[tuple[int, str]] = deque()
    while pair := (ahead.popleft() if ahead else next(lines, None)):
        number, line = pair
        if not line.strip(BLANK):
            continue
        if '"' not in line:
            yield number, line.rstrip("\n").split(separator)
            continue
        if line.count('"') % 2:
            ahead.extend(islice(lines, MOST_LINES_IN_A_ROW - len(ahead)))
            line = _continued(line, ahead, separator)
        yield number, next(csv.reader((line,), dialect))


def _continued(line: str, ahead: deque[tuple[int, str]], separator: str) -> str:
    """With the lines that close its open quote. If none does, it was cut short, and stays so."""
    last = next((n for n, (_, text) in enumerate(ahead, 1) if text.count('"') % 2), 0)
    lines = [line, *(text for _, text in islice(ahead, last))]
    try:
        whole = len(list(csv.reader(lines, delimiter=separator, strict=True))) == 1
    except csv.Error:
        whole = False
    if not whole:
        return line.rstrip("\n")
    for _ in range(last):
        ahead.popleft()
    return "".join(lines)

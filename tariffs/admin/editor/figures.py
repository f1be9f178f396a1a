"""Changes to many figures of a table at once: by a percentage, or pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal

from tariffs.filings.describing import axis_words
from tariffs.schema.offering import Offering
from tariffs.schema.values import NUMBER
from tariffs.wording import count

from .names import figure_name
from .tables import Table, plain_figure

FINEST = 6
MOST_PERCENT = 1000
ROUNDINGS = {
    "": "only as needed",
    "same": "to each figure’s decimals",
    **{str(places): f"to {count(places, 'decimal')}" for places in (0, 2, 3, 4, 5)},
}


class BadTool(ValueError):
    """What was typed in a tool cannot be used. The table is as it was."""

    def __init__(self, tool: str, message: str) -> None:
        super().__init__(message)
        self.tool = tool


def change_by_percent(table: Table) -> str:
    """Changes the figures in the ticked lines and columns; none ticked is all of them."""
    typed, rounding = table.tools.get("percent", ""), table.tools.get("rounding", "")
    percent = _percent(typed)
    if rounding not in ROUNDINGS:
        raise BadTool("percent", "Choose how to round.")
    changed = rounded = 0
    for at in ticks(table, "lines") or range(len(table.lines)):
        figures = table.lines[at].figures
        for column in ticks(table, "columns") or range(len(table.headings)):
            if re.fullmatch(NUMBER, figures[column]):
                was = Decimal(figures[column])
                exact = was * (100 + percent) / 100
                places = _places(was, exact, table.headings[column].figure, rounding)
                now = exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
                figures[column] = f"{now:f}"
                changed, rounded = changed + 1, rounded + (now != exact)
    if not changed:
        raise BadTool("percent", "There are no figures to change there.")
    note = f", and rounded {rounded}, halves up" if rounded else ""
    return f"Changed {count(changed, 'figure')} by {percent:+f}%{note}."


def _percent(typed: str) -> Decimal:
    text = typed.replace("−", "-").removesuffix("%").strip()
    if not re.fullmatch(f"[+-]?{NUMBER}", text) or not -100 <= Decimal(text) <= MOST_PERCENT:
        wanted = f"a percentage from -100 to {MOST_PERCENT}, like 5 or -2.5"
        raise BadTool("percent", f"Type {wanted}.")
    return Decimal(text)


def ticks(table: Table, tool: str) -> list[int]:
    """The ticked `lines` or `columns`."""
    ticked = table.tools.get(tool, "").split()
    length = len(table.lines if tool == "lines" else table.headings)
    return [index for index in range(length) if str(index) in ticked]


def _places(was: Decimal, exact: Decimal, figure: str, rounding: str) -> int:
    own = _decimals(was)
    if rounding:
        return own if rounding == "same" else int(rounding)
    finest = {"minutes": 0, "amount": 2, "cap": 2}.get(figure, FINEST)
    return max(own, min(_decimals(exact.normalize()), finest))


def paste(table: Table, offering: Offering) -> str:
    """Fills the table rightward and downward from a cell; by default, the first."""
    block = _block(table.tools.get("paste", ""))
    at = re.fullmatch(r"([0-9]{1,4})-([0-9]{1,4})", table.tools.get("at", ""))
    top, left = (int(at[1]), int(at[2])) if at else (0, 0)
    if (top, left) == (0, 0):
        block = _without_headings(block, table, offering)
    height, width = len(block), max(map(len, block))
    room = max(len(table.lines) - top, 0), max(len(table.headings) - left, 0)
    if height > room[0] or width > room[1]:
        raise BadTool(
            "paste",
            f"You pasted {_size(height, width)}, and there is room for {_size(*room)}. "
            "Copy only the figures, or add lines or columns first.",
        )
    for line, cells in zip(table.lines[top:], block, strict=False):
        for column, cell in enumerate(cells, left):
            line.figures[column] = _padded(plain_figure(cell), line.figures[column])
    return f"Pasted {_size(height, width)}."


def _padded(pasted: str, was: str) -> str:
    """A spreadsheet drops the zero of 0.060, which would then be filed as a change of text."""
    if not (re.fullmatch(NUMBER, pasted) and re.fullmatch(NUMBER, was)):
        return pasted
    places = max(_decimals(Decimal(pasted).normalize()), _decimals(Decimal(was)))
    return f"{Decimal(pasted):.{places}f}"


def _decimals(figure: Decimal) -> int:
    return -int(figure.as_tuple().exponent)


def _size(height: int, width: int) -> str:
    return f"{count(height, 'line')} of {count(width, 'column')}"


def _block(text: str) -> list[list[str]]:
    if not text.strip():
        raise BadTool("paste", "Paste the figures into this box first.")
    if "\t" not in text:
        # Copied from a document, where only spaces part the figures.
        lines = re.sub(r"\$ +", "$", text).rstrip().split("\n")
        return [line.split() or [""] for line in lines]
    try:
        return [row or [""] for row in csv.reader(io.StringIO(text.rstrip("\n")), "excel-tab")]
    except csv.Error as error:
        raise BadTool("paste", f"That is not a block of cells: {error}.") from None


def _without_headings(block: list[list[str]], table: Table, offering: Offering) -> list[list[str]]:
    """Headings are dropped only if they are the table's own, in its order."""
    sides = len(table.down) if len(block[-1]) == len(table.down) + len(table.headings) else 0
    body = block[1:] if len(block) == len(table.lines) + 1 else block
    tops = [
        (*h.values, *axis_words(offering, table.across, h.values), figure_name(table, h.figure))
        for h in table.headings
    ]
    if body is not block and not _agree(block[0][sides:], tops):
        return block
    for cells, line in zip(body, table.lines, strict=False):
        names = list(zip(line.side, axis_words(offering, table.down, line.side), strict=True))
        if not _agree(cells[:sides], names[:sides]):
            return block
    return [cells[sides:] for cells in body]


def _agree(cells: Sequence[str], names: Sequence[Sequence[str]]) -> bool:
    def plain(text: str) -> str:
        return plain_figure(text).casefold().replace("–", "-").removesuffix(".00")

    pairs = zip(cells, names, strict=False)
    return len(cells) == len(names) and all(plain(c) in map(plain, own) for c, own in pairs)

"""Reads a worksheet with the loader's own checks, and puts each finding beside its field."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from tariffs.filings.changes import Change, changed_columns, difference, marked
from tariffs.filings.documents import read_header
from tariffs.filings.pairing import pair_rows
from tariffs.grids import OPTION
from tariffs.schema.cells import BadCells, from_cells
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.rows import ROW_TYPES, Row
from tariffs.schema.validation import Problem, problems
from tariffs.wording import sentence

from .tables import Source, Table, sources
from .worksheet import Worksheet

WHOLE_PLAN = "plan"


class Placed(NamedTuple):
    table: str
    source: Source

    def field(self, column: str, message: str = "") -> str:
        """Where a column was typed; for the row as a whole, its figure or its table."""
        if column == "options":
            column = self._option_named_in(message)
        name = self.source.fields.get(column, f"set-{column}") if column else self.source.cell
        return f"{self.table}-{name}" if name else self.table

    def _option_named_in(self, message: str) -> str:
        """Options are one column to the loader, which cites an option or quotes its bad value."""
        for axis, text in self.source.parts.items():
            words = text.replace(",", " ").split()
            quoted = any(repr(word) in message or f"band {word} " in message for word in words)
            if axis.startswith(OPTION) and (quoted or axis.removeprefix(OPTION) in message.split()):
                return axis
        return "options" if "options" in self.source.parts else ""


@dataclass
class Reading:
    offering: Offering
    """As much as could be read."""
    errors: dict[str, str] = field(default_factory=dict)
    """By field: text that cannot be stored."""
    placed: dict[int, Placed] = field(default_factory=dict)
    """By the `id` of each row."""
    vacancies: list[Placed] = field(default_factory=list)


def read(sheet: Worksheet) -> Reading:
    reading = Reading(sheet.began)
    rows = [row for n, table in enumerate(sheet.tables) for row in _rows(f"t{n}", table, reading)]
    try:
        header = read_header(sheet.header | {"id": sheet.began.id, "type": sheet.began.type})
        reading.offering = Offering(**header)
    except BadCells as bad:
        reading.errors |= {f"plan-{name}": _worded(why) for name, why in bad.errors.items()}
    reading.offering = replace(reading.offering, rows=tuple(rows))
    return reading


def _rows(name: str, table: Table, reading: Reading) -> Iterator[Row]:
    places = [Placed(name, source) for source in sources(table)]
    reading.vacancies += [one for one in places if one.source.vacant]
    if all(one.source.vacant for one in places):
        reading.errors[name] = "This table has no figures. Fill it in, or remove it."
    for one in places:
        if one.source.vacant:
            continue
        title = table.settings.get("title") or one.source.parts.get("label", "")
        place = f"line {one.source.line + 1} of “{title}”" if table.down else f"“{title}”"
        try:
            row = from_cells(table.kind, one.source.cells, place)
        except BadCells as bad:
            for column, why in bad.errors.items():
                reading.errors.setdefault(one.field(column, why), _worded(why))
        else:
            reading.placed[id(row)] = one
            yield row


def to_store(reading: Reading, began: Offering) -> Offering:
    """Rows keep their order, which tables do not show and which can decide a bill."""
    rows, order = reading.offering.rows, list(ROW_TYPES.values())
    paired, keyed, last = pair_rows(began.rows, rows), [], -1
    for index, row in enumerate(rows):
        last = paired.get(index, last)
        same = index in paired and not changed_columns(began.rows[last], row)
        keyed.append(((order.index(type(row)), last, index), began.rows[last] if same else row))
    return replace(reading.offering, rows=tuple(row for _, row in sorted(keyed)))


def faults(reading: Reading, within: Edition) -> dict[str, str]:
    """By field: what stops the draft from being filed, though it can be saved."""
    if reading.errors:
        return {}  # rows are missing, so the other checks would only echo the errors
    found: dict[str, list[str]] = {}
    for problem in problems(within.amended([reading.offering]), [reading.offering]):
        found.setdefault(_field_of(problem, reading), []).append(_worded(problem.message))
    return {name: _first(list(dict.fromkeys(all)), name) for name, all in found.items()}


def _first(messages: Sequence[str], name: str) -> str:
    shown = 1 if "-" in name else 3
    more = [f"And {len(messages) - shown} more."] if len(messages) > shown and shown > 1 else []
    return " ".join([*messages[:shown], *more])


def _field_of(problem: Problem, reading: Reading) -> str:
    if problem.row is None or id(problem.row) not in reading.placed:
        return WHOLE_PLAN
    placed = reading.placed[id(problem.row)]
    if problem.column != problem.row.FIGURE:
        return placed.field(problem.column, problem.message)
    # A missing price is reported on a row that has one, and belongs in the empty cell.
    said = set(re.split(r"[,; ]+", problem.message))
    for vacancy in reading.vacancies:
        periods = vacancy.source.parts.get("periods", "").split()
        wanted = {*vacancy.source.options, *periods}
        if wanted and wanted <= said:
            return vacancy.field("")
    return placed.table


def changes_by_field(
    reading: Reading, old: Offering | None, marks: dict[str, tuple[str, str]]
) -> dict[str, Change]:
    """How each field differs from the filed revision."""
    found = {}
    for change in marked(difference(old, reading.offering), marks) if old else ():
        if change.new:
            found[reading.placed[id(change.new)].field(change.column)] = change
        elif change.column:
            found[f"plan-{change.column}"] = change
    return found


def _worded(message: str) -> str:
    """The loader's words follow a column's name; here they stand alone."""
    subject = "This " if message.startswith(("is ", "holds ", "goes ", "overlaps ")) else ""
    text = subject + message
    return f"{sentence(text) if text.startswith(('the', 'a', 'give', 'no ', 'only')) else text}."

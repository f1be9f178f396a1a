"""A file's bytes to one table of records."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from billing.rating.calls import LONGEST_CALL
from billing.rating.money import Ints
from tariffs.wording import listed

from .cells import NO_CHARGE, Way
from .columns import Columns, columns_of
from .dialing import DIALED, Form
from .files import tables_in
from .headings import ROLES
from .layouts import Layout, layout_of
from .lengths import UNKNOWN
from .moments import NONE
from .problems import MOST_ROWS, Unmapped, Unreadable, too_many_rows
from .skips import REASONS, Skip
from .tables import Table, printable
from .timing import Answers, Timing, timing_of

RECORD = np.dtype(
    [
        ("part", "i2"),  # which of `Records.parts`
        ("row", "i4"),
        ("skip", "i1"),
        ("start", "i8"),  # the answer, on the customer's wall clock
        ("seconds", "i4"),
        ("inbound", "?"),
        ("form", "i1"),  # of the other party's number
        ("number", "i8"),
        ("own", "i8"),  # the customer's number, or 0
        ("charge", "i8"),  # in millionths of a dollar
    ]
)
FREEPBX_PAGE = 100


@dataclass(frozen=True)
class Records:
    rows: NDArray[np.void]
    """A `RECORD` for every row under the headings, skipped or not."""
    layout: str
    parts: Sequence[str]
    """The sheets or files that the rows came from, if there were several."""
    notes: Sequence[str]
    """How the file was read."""
    warnings: Sequence[str]

    @property
    def starts(self) -> Ints:
        """Of every call, free or not: they show what period the file covers."""
        starts: Ints = self.rows["start"][self.rows["start"] != NONE]
        return starts

    def place(self, part: int, row: int) -> str:
        return f"{row} of {self.parts[part]}" if self.parts else str(row)


def read(
    data: bytes, answers: Answers, progress: Callable[[int], object] = lambda _: None
) -> Records:
    """Raises `Unreadable`. `progress` is told the percentage read so far."""
    tables = tables_in(data)
    layout = main_table(tables, answers)[1]
    if lacks := [role for role in layout.lacks if role != "number" or not answers.columns]:
        missing = listed([f"the {role}" for role in lacks], "or")
        raise Unmapped(f"no column was found for {missing} of each call")
    layouts = [(table, layout_of(table, answers.columns)) for table in tables]
    parts = [(table, one) for table, one in layouts if _alike(one, layout)]
    columns = columns_of(parts, progress)
    if not columns or columns["heading"].all():
        raise Unreadable("it has headings but no calls")
    if (~columns["heading"]).sum() > MOST_ROWS:
        raise too_many_rows()
    if not columns["date"]["month"].any():
        raise Unmapped(f"nothing in column {layout.columns['date'] + 1} can be read as a date")
    timing = timing_of(columns, layout, answers)
    rows = _records(columns, timing)
    _refuse_if_all_faulty(rows)
    warnings = list(dict.fromkeys(warning for table in tables for warning in table.warnings))
    if others := [table.name for table, one in layouts if not _alike(one, layout)]:
        warnings.append(f"Left out for having other columns: {listed(others)}.")
    warnings += _warnings(rows, layout, timing)
    names = [table.name for table, _ in parts] if len(parts) > 1 else []
    return Records(rows, layout.name, names, [*_headed(layout), *timing.notes], warnings)


def main_table(tables: Sequence[Table], answers: Answers) -> tuple[Table, Layout]:
    """The one that is best recognised, and then the longest."""

    def merit(table: Table) -> tuple[int, bool, int]:
        layout = layout_of(table)
        return -len(layout.lacks), layout.name != Layout.name and table.size > 1, table.size

    table = max(tables, key=merit) if len(tables) > 1 else tables[0]
    return table, layout_of(table, answers.columns)


def _alike(one: Layout, other: Layout) -> bool:
    same = one.columns.keys() == other.columns.keys() and one.unit == other.unit
    return same and (one.zone, list(one.headings)) == (other.zone, list(other.headings))


def _headed(layout: Layout) -> list[str]:
    """Which of the file's own headings were used."""
    named = [
        f"“{printable(layout.headings[column], 40)}”"
        for role, column in sorted(layout.columns.items(), key=lambda pair: pair[1])
        if role in ROLES and column < len(layout.headings)
    ]
    return [f"The columns used are {listed(named)}."] if named else []


def _records(columns: Columns, timing: Timing) -> NDArray[np.void]:
    size = len(timing.start)
    no = np.zeros(size, bool)
    # Where the customer says that there are no numbers, each call is to some number in the state.
    called = columns.get("number", np.full(size, np.array((Form.NUMBER, 0), DIALED)))
    caller = columns.get("caller", np.zeros(size, DIALED))
    way = columns.get("direction", np.zeros(size, np.int8))
    inbound = (way == Way.IN) | columns.get("context", no)
    if "direction" not in columns:
        inbound |= (called["form"] == Form.INSIDE) & (caller["form"] >= Form.NUMBER)
    if "did" in columns:
        inbound |= (called["form"] == Form.NUMBER) & (called == columns["did"])
    turned = inbound & ("caller" in columns)
    other, own = np.where(turned, caller, called), np.where(turned, called, caller)

    rows = np.zeros(size, RECORD)
    rows["part"], rows["row"], rows["inbound"] = columns["part"], columns["row"], inbound
    rows["start"], rows["seconds"] = timing.start, timing.seconds.clip(UNKNOWN, LONGEST_CALL + 1)
    rows["form"], rows["number"] = other["form"], other["digits"]
    rows["own"] = np.where(own["form"] == Form.NUMBER, own["digits"], columns["section"])
    rows["charge"] = _charges(columns.get("charge", np.full(size, NO_CHARGE)))
    unanswered = columns.get("status", columns.get("no_answer", no)) | (timing.seconds == 0)
    reasons = {
        Skip.HEADING: columns["heading"],
        Skip.LEG: columns.get("leg", no),
        Skip.MESSAGE: way == Way.MESSAGE,
        Skip.DATE: timing.start == NONE,
        Skip.UNANSWERED: unanswered,
        Skip.LENGTH: timing.seconds == UNKNOWN,
        Skip.TOO_LONG: timing.seconds > LONGEST_CALL,
        Skip.DUPLICATE: _duplicates(columns, timing),
        Skip.INSIDE: (way == Way.INTERNAL) | (other["form"] == Form.INSIDE),
        Skip.NO_NUMBER: ~inbound & (other["form"] == Form.MISSING),
        Skip.NUMBER: ~inbound & (other["form"] == Form.UNREADABLE),
    }
    rows["skip"] = np.select(list(reasons.values()), list(reasons))
    return rows


def _charges(charges: NDArray[np.int64]) -> NDArray[np.int64]:
    """Some accounts show what they took as a negative amount."""
    return charges if (charges > 0).any() else np.where(charges == NO_CHARGE, charges, -charges)


def _duplicates(columns: Columns, timing: Timing) -> NDArray[np.bool_]:
    keys = {"print": columns["print"], "line": columns["section"], "instant": timing.instant}
    repeats = pd.DataFrame(keys).duplicated().to_numpy()
    if timing.timeless:
        return np.zeros_like(repeats)
    # On a bill in whole minutes, a quick redial looks just like the call before it.
    by_the_minute = not (timing.instant[timing.instant != NONE] % 60).any()
    found: NDArray[np.bool_] = repeats & ~((timing.seconds == 60) & by_the_minute)
    return found


def _refuse_if_all_faulty(rows: NDArray[np.void]) -> None:
    skips = rows["skip"][rows["skip"] != Skip.HEADING]
    if np.isin(skips, (Skip.DATE, Skip.LENGTH, Skip.TOO_LONG, Skip.NO_NUMBER, Skip.NUMBER)).all():
        first = rows["row"][rows["skip"] != Skip.HEADING][0]
        raise Unmapped(f"no row can be read; in row {first}, {REASONS[Skip(skips[0])]}")


def _warnings(rows: NDArray[np.void], layout: Layout, timing: Timing) -> list[str]:
    seconds = rows["seconds"][rows["skip"] == Skip.NONE]
    rounded = len(seconds) > (0 if layout.unit == "minutes" else 2) and not (seconds % 60).any()
    warnings = {
        "Lengths are in whole minutes, so plans that bill in steps of less than a minute are "
        "overestimated.": rounded,
        f"It has exactly {FREEPBX_PAGE} rows, where FreePBX stops unless its result limit is "
        "raised. Calls may be missing.": layout.name == "FreePBX" and len(rows) == FREEPBX_PAGE,
        "No time of day was found in it, so each call is priced at noon.": timing.timeless,
        "It gives no numbers, so each call is taken to stay in the state.": (
            "number" not in layout.columns
        ),
    }
    return [text for text, applies in warnings.items() if applies]

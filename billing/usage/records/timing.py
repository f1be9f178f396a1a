"""When each call was answered and how long it lasted, once the file's ambiguities are settled."""

from dataclasses import dataclass, field
from datetime import date

import numpy as np
from numpy.typing import NDArray

from billing.rating.money import Ints

from .columns import Columns
from .layouts import Layout
from .lengths import UNITS, UNKNOWN, in_seconds, unit_of
from .moments import DAY, MONTHS, NONE, REGIONS, Moments, days_of
from .problems import Ambiguous, Question
from .zones import ZONES, to_instants, to_wall, zone_name

ORDERS = {"month": "Month first", "day": "Day first"}
NOON = DAY // 2


@dataclass(frozen=True)
class Answers:
    """What the customer says of a file. Whatever is blank is worked out, or asked."""

    zone: str
    """The customer's own."""
    file_zone: str = ""
    unit: str = ""
    order: str = ""
    year: str = ""
    columns: dict[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Timing:
    start: Ints
    """On the customer's wall clock, or NONE."""
    instant: Ints
    seconds: Ints
    timeless: bool
    """Whether the file has dates alone."""
    notes: list[str]


def timing_of(columns: Columns, layout: Layout, answers: Answers) -> Timing:
    settler = _Settler(columns, layout, answers)
    timing = settler.timing()
    if settler.questions:
        raise Ambiguous(settler.questions)
    return timing


class _Settler:
    """Goes on past each open question with a stand-in, so that all are asked together."""

    def __init__(self, columns: Columns, layout: Layout, answers: Answers) -> None:
        self.columns, self.layout, self.answers = columns, layout, answers
        self.questions: list[Question] = []
        self.notes: list[str] = []
        self.began = columns["date"]
        if "time" in columns:
            for name in ("clock", "offset", "region"):
                self.began[name] = columns["time"][name]
        self.dated = self.began["month"] > 0
        self.timeless = "time" not in columns and bool((self.began["clock"] == NONE).all())
        if "time" not in columns:
            # A spreadsheet shows midnight as a bare date.
            self.began["clock"][self.began["clock"] == NONE] = NOON if self.timeless else 0
        self.year = self._year()
        self.day_first = self._day_first()
        self.written = self._written(self.began)
        self.file_zone = self._file_zone()

    def timing(self) -> Timing:
        start = began = self._instants(self.began, self.written)
        answered, ended = self._later("answer"), self._later("end")
        if answered is not None:
            start = np.where(answered == NONE, began, answered)
        elapsed = None
        if ended is not None:
            elapsed = np.where((ended >= start) & (start != NONE), ended - start, UNKNOWN)
        seconds, unit = self._seconds(elapsed)
        if "total" in self.columns:
            ringing = (in_seconds(self.columns["total"], unit) - seconds).clip(0, 3600)
            unsaid = (start != NONE) & (True if answered is None else answered == NONE)
            start = np.where(unsaid, start + ringing, start)
        wall = np.where(start == NONE, NONE, to_wall(start.clip(0), self.answers.zone))
        return Timing(wall, start, seconds, self.timeless, self.notes)

    def _year(self) -> int:
        this_year = date.today().year
        if not self._most(self.began["year"] == 0):
            return int(self.answers.year or np.median(self.began["year"][self.dated]))
        if self.answers.year:
            self.notes.append(f"The dates have no year. The last is in {self.answers.year}.")
        else:
            years = {str(year): str(year) for year in range(this_year, this_year - 10, -1)}
            text = "The dates have no year. In which year was the last call?"
            self.questions.append(Question("year", text, years))
        return int(self.answers.year or this_year)

    def _most(self, rows: NDArray[np.bool_]) -> bool:
        return bool((rows & self.dated).sum() * 2 > self.dated.sum())

    def _day_first(self) -> bool:
        found = self.began
        open_to_doubt = found[found["either"] & self.dated & (found["month"] != found["day"])]
        if not len(open_to_doubt):
            return False
        by_month, by_day = (self._possible(open_to_doubt, way) for way in (False, True))
        for_month, for_day = (by_month & ~by_day).sum(), (by_day & ~by_month).sum()
        order = "month" if for_month > 4 * for_day else "day" if for_day > 4 * for_month else ""
        if order := self.answers.order or order:
            self.notes.append(f"Dates are read with the {order} first.")
        elif (both := open_to_doubt[by_month & by_day]).size or for_month:
            self.questions.append(_order_question(both))
        return order == "day"

    def _possible(self, found: Moments, day_first: bool) -> NDArray[np.bool_]:
        days = days_of(found, day_first, self.year)
        unsaid = (found["weekday"] == 0) | (found["year"] == 0)
        possible: NDArray[np.bool_] = (days != NONE) & (
            unsaid | (found["weekday"] == (days + 3) % 7 + 1)
        )
        return possible

    def _written(self, found: Moments) -> Ints:
        """Seconds from 1970 on the file's own clock."""
        days = days_of(found, self.day_first, self.year)
        return np.where(
            (days == NONE) | (found["clock"] == NONE), NONE, days * DAY + found["clock"]
        )

    def _file_zone(self) -> str:
        own, told = self.answers.zone, self.answers.file_zone
        shown = f"They are shown and priced in {zone_name(own)}."
        if self.timeless:
            return own
        if not (self.dated & (self.began["offset"] == NONE) & (self.began["region"] == 0)).any():
            self.notes.append(f"Each time in the file names its zone. {shown}")
            return own
        zone, why = told, "as you said"
        if not zone and (zone := self._revealed()):
            why = "as the calls’ ids show"
        if not zone and self.layout.zone == "server":
            text = "This phone system writes either UTC or local time. Which is the file in?"
            self.questions.append(Question("file_zone", text, {own: "", "UTC": ""} | ZONES))
        if not zone and self.layout.zone == "UTC":
            zone, why = "UTC", "as it says"
        if not zone:
            zone, why = own, "your own, since it names no zone"
        said = f"The file’s times are read as {zone_name(zone)}, {why}."
        self.notes.append(said if zone == own else f"{said} {shown}")
        return zone

    def _revealed(self) -> str:
        if "id" not in self.columns:
            return ""
        rows = np.flatnonzero((self.columns["id"] > 0) & (self.written != NONE))
        rows = rows[:: len(rows) // 2000 + 1]
        epochs, written = self.columns["id"][rows], self.written[rows]
        # A call's later legs keep its id, and so start some minutes after it.
        fits = {
            zone: int((abs(to_wall(epochs, zone) - written) < 900).sum())
            for zone in (self.answers.zone, *ZONES)
        }
        best = max(fits, key=fits.__getitem__)
        return best if fits[best] * 2 > len(rows) else ""

    def _instants(self, found: Moments, written: Ints) -> Ints:
        unmarked = to_instants(written.clip(0), self.file_zone)
        for number, zone in enumerate(REGIONS.values(), 1):
            there = found["region"] == number
            unmarked[there] = to_instants(written[there].clip(0), zone)
        instants = np.where(found["offset"] == NONE, unmarked, written - found["offset"])
        return np.where(written == NONE, NONE, instants)

    def _later(self, role: str) -> Ints | None:
        """A time with no date of its own is the next such time after the call began."""
        if (found := self.columns.get(role)) is None:
            return None
        after = self.written + (found["clock"] - self.written) % DAY
        bare = (found["month"] == 0) & (found["clock"] != NONE) & (self.written != NONE)
        return self._instants(found, np.where(bare, after, self._written(found)))

    def _seconds(self, elapsed: Ints | None) -> tuple[Ints, str]:
        if "length" not in self.columns:
            assert elapsed is not None
            self.notes.append("Each call lasts from its start to its end.")
            return elapsed, ""
        lengths = self.columns["length"]
        known = None if elapsed is None else elapsed[self.dated]
        unit = self.answers.unit or unit_of(lengths[self.dated], self.layout.unit, known)
        if isinstance(unit, Question):
            self.questions.append(unit)
            unit = ""
        read_as = UNITS[unit].lower() if unit else "hours, minutes and seconds"
        self.notes.append(f"Lengths are read as {read_as}.")
        seconds = np.full(len(lengths), UNKNOWN)
        seconds[self.dated] = in_seconds(lengths[self.dated], unit)
        return seconds, unit


def _order_question(both: Moments) -> Question:
    if not len(both):
        return Question("order", "Some dates have the day first, some the month. Which?", ORDERS)
    first, second = int(both["month"][0]), int(both["day"][0])
    choices = {
        "month": f"Month first: {MONTHS[first - 1].title()} {second}",
        "day": f"Day first: {MONTHS[second - 1].title()} {first}",
    }
    text = f"A date is given as {first}/{second}. Does the month or the day come first?"
    return Question("order", text, choices)

"""What was read from an export, in the customer's words."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

import numpy as np

from billing.rating.calls import NO_MILES, SCOPE_NAMES
from billing.usage.records.classifying import KIND, MARKS, Mask
from billing.usage.records.dialing import written
from billing.usage.records.skips import FAULTS, REASONS, Skip
from billing.usage.records.zones import as_datetime
from tariffs.schema.vocabulary import KINDS, SCOPES
from tariffs.wording import count, listed, sentence

from .exports import Export

ROWS_NAMED = 12
CALLS_SHOWN = 5


class Share(NamedTuple):
    what: str
    calls: int
    minutes: int
    compared: bool


class Skipped(NamedTuple):
    reason: str
    rows: int
    numbers: str
    fault: bool


class ShownCall(NamedTuple):
    row: str
    when: datetime
    number: str
    length: str
    what: str


def shown_calls(export: Export, positions: np.typing.NDArray[np.int64]) -> Iterator[ShownCall]:
    found, kinds = export.found, list(KINDS)
    rows = export.records.rows[positions][["part", "row", "start", "form", "number", "seconds"]]
    for (part, row, start, form, number, seconds), kind, scope in zip(
        rows.tolist(), found.kind[positions].tolist(), found.scope[positions].tolist(), strict=True
    ):
        what = KINDS[kinds[kind]] if kind != KIND["outbound"] else SCOPES[SCOPE_NAMES[scope]]
        length = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        place = export.records.place(part, row)
        yield ShownCall(place, as_datetime(start), written(form, number), length, sentence(what))


def row_numbers(export: Export, chosen: Mask) -> str:
    positions = np.flatnonzero(chosen)
    rows = export.records.rows[positions[:ROWS_NAMED]]
    named = [export.records.place(part, row) for part, row in rows[["part", "row"]].tolist()]
    more = len(positions) - len(named)
    return listed([*named, f"{more:,} more"] if more else named)


@dataclass(frozen=True)
class Review:
    export: Export

    @cached_property
    def compared(self) -> Share:
        return self._share("", self.export.compared, True)

    @property
    def shares(self) -> list[Share]:
        export, found = self.export, self.export.found
        tolls, direct = found.tolls & export.in_months, found.kind == KIND["outbound"]
        shares = [
            self._share(
                f"Calls {SCOPES[name]}",
                tolls & (found.scope == code) & (direct | ~found.in_state),
                code < 2,
            )
            for code, name in enumerate(SCOPE_NAMES)
        ]
        shares += (
            self._share(sentence(KINDS[name]), export.compared & (found.kind == code), True)
            for name, code in KIND.items()
            if name != "outbound"
        )
        shares += (
            self._share("Local calls", found.skip == Skip.LOCAL, False),
            self._share("Toll-free and service numbers", found.skip == Skip.FREE, False),
            self._share("Calls outside the months compared", found.tolls & ~tolls, False),
        )
        return sorted((one for one in shares if one.calls), key=lambda one: not one.compared)

    def _share(self, what: str, chosen: Mask, compared: bool) -> Share:
        return Share(what, int(chosen.sum()), self.export.minutes(chosen), compared)

    @property
    def left_out(self) -> str:
        export = self.export
        away = export.found.tolls & export.in_months & ~export.found.in_state
        if not away.any():
            return ""
        minutes = export.minutes(away)
        percent = round(100 * minutes / (minutes + self.compared.minutes))
        return (
            f"The comparison leaves out {count(int(away.sum()), 'call')} to other states and "
            f"countries: {count(minutes, 'minute')}, or {percent or 'under 1'}% of your "
            f"long-distance time. These tariffs price calls within {export.state_name}."
        )

    @cached_property
    def skipped(self) -> list[Skipped]:
        skips = self.export.found.skip
        groups = [
            Skipped(sentence(reason), rows, row_numbers(self.export, skips == skip), skip in FAULTS)
            for skip, reason in REASONS.items()
            if (rows := int((skips == skip).sum()))
        ]
        return sorted(groups, key=lambda one: not one.fault)

    @property
    def faults(self) -> int:
        return sum(one.rows for one in self.skipped if one.fault)

    @property
    def first_calls(self) -> list[ShownCall]:
        return list(shown_calls(self.export, np.flatnonzero(self.export.found.tolls)[:CALLS_SHOWN]))

    @property
    def assumptions(self) -> list[str]:
        """About where calls went, which no export says."""
        export, found, premises = self.export, self.export.found, self.export.premises
        assumed = int((found.assumed & export.in_months).sum())
        unmeasured = int((export.compared & (found.prefix > 0) & (found.miles == NO_MILES)).sum())
        said = {
            f"Nothing says whether {count(assumed, 'in-state call')} stayed local or in your "
            f"region, so we assumed: {MARKS[premises.rest].lower()}.": assumed,
            "Regions and distances come from our table of prefixes where it has both ends of a "
            "call. Calls within one rate center are local.": found.located,
            f"The distance of {count(unmeasured, 'call')} is not known, so a plan that prices by "
            "distance shows a missing price.": unmeasured,
            f"Where its distance is not known, a call is priced at {premises.miles} miles.": (
                premises.miles is not None
            ),
            "Incoming calls are priced as calls to your toll-free line.": export.toll_free_numbers,
        }
        return [text for text, applies in said.items() if applies]

"""An upload that has been read, and what follows from it and from the customer's answers."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from billing.comparison.monthly import Month, Period, months_of, period_of
from billing.models import Upload
from billing.usage.records import Classified, PrefixTable, Premises, Records, classify
from billing.usage.records.classifying import KIND, Mask
from billing.usage.records.skips import FAULTS
from tariffs.schema.vocabulary import STATES
from tariffs.wording import count

from .prefixes import prefix_table


@dataclass(frozen=True)
class Export:
    upload: Upload
    records: Records

    @property
    def state_name(self) -> str:
        return STATES[self.upload.state]

    @cached_property
    def premises(self) -> Premises:
        said = self.upload.premises
        return Premises(
            self.upload.state,
            said.get("own"),
            {int(prefix): mark for prefix, mark in said.get("marks", {}).items()},
            said.get("rest") or Premises.rest,
            said.get("miles"),
            said.get("incoming", ""),
        )

    @cached_property
    def table(self) -> PrefixTable:
        return prefix_table(self.upload.state)

    @cached_property
    def found(self) -> Classified:
        return classify(self.records, self.premises, self.table)

    @cached_property
    def months(self) -> list[Month]:
        said = self.upload.premises
        first, last = (said.get(end) and date.fromisoformat(said[end]) for end in ("first", "last"))
        starts, bill_day = self.records.starts, said.get("bill_day") or 1
        # Reading the file in another way can move every call outside the stated dates.
        return months_of(starts, bill_day, first, last) or months_of(starts, bill_day)

    @property
    def period(self) -> Period:
        return period_of(self.months)

    @property
    def partial(self) -> bool:
        return not all(month.whole for month in self.months)

    @cached_property
    def in_months(self) -> Mask:
        held = np.zeros(len(self.records.rows), bool)
        starts = np.ascontiguousarray(self.records.rows["start"])
        for month in self.months:
            held |= month.covered.holds(starts)
        return held

    @cached_property
    def compared(self) -> Mask:
        return self.found.in_state & self.in_months

    @cached_property
    def omissions(self) -> list[str]:
        """What may have been charged for, and is in no month's bill."""
        unread = int(np.isin(self.found.skip, FAULTS).sum())
        outside = int((self.found.tolls & ~self.in_months).sum())
        said = {
            f"Not counted: {count(unread, 'row')} that could not be read.": unread,
            f"Not counted: {count(outside, 'call')} outside these months.": outside,
        }
        return [text for text, applies in said.items() if applies]

    @property
    def toll_free_numbers(self) -> int:
        return int((self.found.tolls & (self.found.kind == KIND["toll_free"])).any())

    def minutes(self, chosen: Mask) -> int:
        return -(-int(self.records.rows["seconds"][chosen].sum(dtype=np.int64)) // 60)

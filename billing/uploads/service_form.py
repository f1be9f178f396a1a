"""What no export says: which prefixes are near, who pays for incoming calls, when bills begin."""

import re
from datetime import date
from typing import Any, NamedTuple

import numpy as np
from django import forms
from django.http import QueryDict

from billing.api.fields import MOST_MILES
from billing.comparison.monthly import months_of
from billing.picker.fields import Whole
from billing.usage.records.classifying import INCOMING, MARKS
from billing.usage.records.dialing import Form, dialed
from billing.usage.records.moments import YEARS
from billing.usage.records.places import AREA_CODES
from billing.usage.records.skips import Skip
from billing.usage.records.tables import tidy

from .exports import Export
from .reading_forms import choice

MOST_CALLED = 25


class Called(NamedTuple):
    field: forms.BoundField
    calls: int
    minutes: int


def prefix_text(prefix: int) -> str:
    return f"{prefix // 1000}-{prefix % 1000}" if prefix > 999 else f"{prefix} (no area code)"


def _day(label: str) -> forms.DateField:
    return forms.DateField(
        label=label,
        required=False,
        widget=forms.DateInput({"type": "date"}),
        error_messages={"invalid": "Enter a date, like 2026-03-10."},
    )


class ServiceForm(forms.Form):
    own = forms.CharField(
        label="Your own area code and prefix",
        required=False,
        max_length=30,
        help_text="The first six digits of your number.",
    )
    rest = choice("All other prefixes in the state", dict(reversed(list(MARKS.items())[1:])))
    miles = Whole("Usual distance in miles", 0, MOST_MILES, help_text="A few plans need this.")
    incoming = choice("Incoming calls", INCOMING, widget=forms.RadioSelect)
    bill_day = Whole("Day of the month that a bill begins", 1, 28, 1)
    first = _day("The file covers from")
    last = _day("Through")

    def __init__(self, export: Export, data: QueryDict | None) -> None:
        found, said = export.found, export.upload.premises
        own = {"own": prefix_text(said["own"])} if said.get("own") else {}
        marks = {f"mark-{prefix}": mark for prefix, mark in said.get("marks", {}).items()}
        super().__init__(data, initial={"incoming": ""} | said | own | marks)
        self.export = export
        shown = prefix_text(found.own_prefix) if found.own_prefix else ""
        self.fields["own"].widget.attrs |= {"placeholder": shown, "inputmode": "tel"}
        counted = (found.tolls | (found.skip == Skip.LOCAL)) & (found.prefix > 0)
        calls = np.bincount(found.prefix[counted], minlength=1)
        seconds = np.bincount(found.prefix[counted], export.records.rows["seconds"][counted], 1)
        busiest = np.argsort(-seconds, kind="stable")[: min(MOST_CALLED, np.count_nonzero(calls))]
        tabled = export.table.find(np.append(busiest, found.own_prefix)) >= 0
        self.called = []
        for prefix, known in zip(busiest.tolist(), tabled[:-1] & tabled[-1], strict=True):
            unsaid = "As our table has it" if known else "Not sure"
            self.fields[f"mark-{prefix}"] = choice(prefix_text(prefix), MARKS, unsaid)
            minutes = -(-int(seconds[prefix]) // 60)
            self.called.append(Called(self[f"mark-{prefix}"], int(calls[prefix]), minutes))

    def clean_own(self) -> int | None:
        if not (text := tidy(self.cleaned_data["own"])):
            return None
        digits = re.sub(r"[ ().-]", "", text)
        form, number = dialed(f"{digits}0000" if len(digits) == 6 else text)
        codes = AREA_CODES[self.export.upload.state]
        if form != Form.NUMBER or number // 10**7 not in codes:
            state = self.export.state_name
            raise forms.ValidationError(f"Enter six digits in {state}, like {codes[0]}-555.")
        return number // 10**4

    def clean(self) -> None:
        for end in ("first", "last"):
            if (day := self.cleaned_data.get(end)) and day.year not in YEARS:
                self.add_error(end, f"Enter a year from {YEARS[0]} to {YEARS[-1]}.")
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if not months_of(self.export.records.starts, 1, first, last):
            self.add_error("first" if first else "last", "The file has no calls on those dates.")

    @property
    def premises(self) -> dict[str, Any]:
        said: dict[str, Any] = {"marks": dict(self.export.upload.premises.get("marks", {}))}
        for name, value in self.cleaned_data.items():
            if name.startswith("mark-"):
                said["marks"][name.removeprefix("mark-")] = value
            else:
                said[name] = value.isoformat() if isinstance(value, date) else value
        return said | {"marks": {prefix: mark for prefix, mark in said["marks"].items() if mark}}

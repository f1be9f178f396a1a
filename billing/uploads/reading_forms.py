"""Sending a file, and saying how to read it."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import QueryDict

from billing.models import Upload
from billing.usage.records.headings import ROLES
from billing.usage.records.lengths import UNITS
from billing.usage.records.moments import YEARS
from billing.usage.records.problems import MOST_BYTES, MOST_MEGABYTES, MOST_ROWS
from billing.usage.records.timing import ORDERS
from billing.usage.records.zones import STATE_ZONES, ZONES
from tariffs.schema.vocabulary import CUSTOMERS, STATES

CHOOSE = {"required": "Choose one of these.", "invalid_choice": "Choose one of these."}
TWO_ZONES = {zone: ZONES[zone] for zones in STATE_ZONES.values() for zone in zones if zones[1:]}


def choice(label: str, choices: Any, blank: str = "", **more: Any) -> forms.ChoiceField:
    """With `blank` it may be left unanswered, and that is what no answer is called."""
    choices = {"": blank} | choices if blank else choices
    return forms.ChoiceField(
        label=label, choices=choices, required="" not in choices, error_messages=CHOOSE, **more
    )


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Your export",
        help_text=f"Up to {MOST_ROWS:,} rows or {MOST_MEGABYTES} MB, unpacked.",
        required=False,
        widget=forms.FileInput({"data-most-bytes": MOST_BYTES}),
        error_messages={"empty": "That file is empty. Export the calls again."},
    )
    state = choice("Your state", STATES)
    customer = choice("Home or business", CUSTOMERS)
    zone = choice("Your time zone", TWO_ZONES, "Choose one")

    def clean_file(self) -> object:
        file = self.cleaned_data["file"]
        if not file and "sample" not in self.data:
            raise forms.ValidationError("Choose a file.")
        return None if "sample" in self.data else file

    @property
    def answers(self) -> dict[str, str]:
        zones = STATE_ZONES[self.cleaned_data["state"]]
        zone = self.cleaned_data["zone"] if zones[1:] else zones[0]
        return {"zone": zone} if zone in zones else {}


class ReadingForm(forms.Form):
    """Just the questions that stand in the way, or, once there are none, every such choice."""

    def __init__(self, upload: Upload, data: QueryDict | None) -> None:
        super().__init__(data, initial=upload.answers)
        self.upload, self.asking = upload, "questions" in upload.outcome
        for name, text, choices in upload.outcome.get("questions", ()):
            self.fields[name] = choice(text, dict(choices), widget=forms.RadioSelect)
        if self.asking:
            return
        worked_out = "Work it out from the file"
        self.fields |= {
            "zone": choice(
                "Your time zone", {one: ZONES[one] for one in STATE_ZONES[upload.state]}
            ),
            "file_zone": choice("The file’s times are in", ZONES, worked_out),
            "unit": choice("Lengths are in", UNITS, worked_out),
            "order": choice("Dates such as 3/4/26", ORDERS, worked_out),
        }
        if "year" in upload.answers:
            self.fields["year"] = choice("Year of the last call", {str(y): y for y in YEARS})

    @property
    def answers(self) -> dict[str, Any]:
        return {name: v for name, v in (self.upload.answers | self.cleaned_data).items() if v}


class ColumnsForm(forms.Form):
    NEEDED = ("date", "time", "number", "length")

    def __init__(self, names: list[str], guess: Mapping[str, int], data: QueryDict | None) -> None:
        super().__init__(data, initial=dict(guess))
        columns = {str(n): name for n, name in enumerate(names)}
        for role, label in ROLES.items():
            self.fields[role] = choice(label, columns, "Not in the file")

    def clean(self) -> None:
        if self.errors:
            return
        chosen = self.columns
        if "date" not in chosen:
            self.add_error("date", "Choose the column that has each call’s date.")
        if not chosen.keys() & {"length", "end"}:
            self.add_error("length", "Choose the column with each call’s length, or its end time.")
        if chosen.get("time") == chosen.get("date"):
            self.cleaned_data["time"] = ""
        taken: dict[int, str] = {}
        for role, column in self.columns.items():
            if (other := taken.setdefault(column, role)) != role:
                self.add_error(role, f"That column is already “{ROLES[other]}”.")

    @property
    def columns(self) -> dict[str, int]:
        return {role: int(column) for role, column in self.cleaned_data.items() if column}

    @property
    def needed(self) -> list[forms.BoundField]:
        return [self[role] for role in self.NEEDED]

    @property
    def optional(self) -> list[forms.BoundField]:
        return [self[role] for role in ROLES if role not in self.NEEDED]

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.http import QueryDict

from tariffs.schema.offering import Edition
from tariffs.schema.vocabulary import CUSTOMERS, STATES, STATUSES, TYPES

EARLIEST, LATEST = date(1970, 1, 1), date(2199, 12, 31)
OUT_OF_RANGE = f"Enter a date from {EARLIEST.year} to {LATEST.year}."


class AsOfForm(forms.Form):
    on = forms.DateField(
        label="Rates as of",
        required=False,
        input_formats=["%Y-%m-%d"],
        validators=[
            MinValueValidator(EARLIEST, OUT_OF_RANGE),
            MaxValueValidator(LATEST, OUT_OF_RANGE),
        ],
        widget=forms.DateInput({"type": "date"}),
        error_messages={"invalid": "Enter a date as year, month and day, like 2026-03-10."},
    )

    @property
    def day(self) -> date | None:
        """The date asked for, if it is a good one, whatever is wrong with other fields."""
        self.is_valid()
        day: date | None = self.cleaned_data.get("on")
        return day

    @property
    def dated(self) -> str:
        """The query string that keeps a link on the same date."""
        return f"?on={self.day.isoformat()}" if self.day else ""

    def offer(self, name: str, choices: Mapping[str, str]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = list(choices.items())


def _filter(label: str, everything: str, choices: Mapping[str, str]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, required=False, choices={"": everything, **choices})


class SearchForm(AsOfForm):
    q = forms.CharField(
        label="Search",
        required=False,
        max_length=200,
        widget=forms.SearchInput({"placeholder": "Name, section or topic"}),
    )
    state = _filter("State", "All states", STATES)
    carrier = _filter("Carrier", "All carriers", {})
    customer = _filter("Customer", "Any customer", CUSTOMERS)
    type = _filter("Type", "All types", TYPES)
    status = _filter("Open or closed", "Either", STATUSES)

    def __init__(self, data: QueryDict, current: Sequence[Edition], **more: Any) -> None:
        super().__init__(data, **more)
        names = sorted({one.catalog.short_name for one in current})
        self.offer("carrier", {"": "All carriers", **{name: name for name in names}})

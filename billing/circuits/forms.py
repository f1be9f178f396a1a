from collections.abc import Sequence
from decimal import Decimal
from math import ceil
from typing import Any

from django import forms
from django.http import QueryDict

from billing.api.fields import MOST_MILES, MOST_MONTHS
from tariffs.browser.forms import AsOfForm
from tariffs.schema.vocabulary import STATES
from tariffs.wording import count

from .mileage import MAX_COORDINATE, airline_miles
from .offers import Circuit, Wanted
from .speeds import DS1, speed_of

COORDINATES = ("v1", "h1", "v2", "h2")
DEFAULTS = {
    "state": next(iter(STATES)),
    "speed": DS1.key,
    "term": "12",
    "commitment": "0",
    "miles": "100",
    "served": "6",
}


def _errors(message: str) -> dict[str, str]:
    return dict.fromkeys(("required", "invalid", "min_value", "max_value"), message)


def _whole(label: str, most: int, **more: Any) -> forms.IntegerField:
    errors = _errors(f"Enter a whole number from 0 to {most:,}.")
    return forms.IntegerField(
        label=label, min_value=0, max_value=most, error_messages=errors, **more
    )


class CircuitForm(AsOfForm):
    state = forms.ChoiceField(label="State", choices=STATES)
    speed = forms.ChoiceField(label="Speed")
    term = forms.TypedChoiceField(label="Term", coerce=int)
    by = forms.ChoiceField(
        label="Distance",
        choices={"miles": "In miles", "coordinates": "From V&H coordinates"},
        widget=forms.RadioSelect,
    )
    miles = forms.DecimalField(
        label="Airline miles",
        min_value=Decimal(0),
        max_value=Decimal(MOST_MILES),
        help_text="In a straight line. Part of a mile counts as a whole one.",
        error_messages=_errors(f"Enter a distance from 0 to {MOST_MILES:,} miles."),
    )
    v1 = _whole("Site 1 V", MAX_COORDINATE)
    h1 = _whole("Site 1 H", MAX_COORDINATE)
    v2 = _whole("Site 2 V", MAX_COORDINATE)
    h2 = _whole("Site 2 H", MAX_COORDINATE)
    served = _whole("Months before you leave", MOST_MONTHS, help_text="For the termination charge.")
    commitment = forms.TypedChoiceField(
        label="Monthly commitment",
        coerce=int,
        help_text="What you would promise to spend on all your circuits.",
    )

    def __init__(self, query: QueryDict, held: Sequence[Circuit]) -> None:
        """An address may leave anything out, and name a speed as any carrier does."""
        lines = [one for one in held if one.comparable]
        speeds = sorted({DS1}.union(*(one.speeds for one in lines)))
        by = "coordinates" if any(query.get(name) for name in COORDINATES) else "miles"
        data = {**DEFAULTS, "by": by, **query.dict()}
        data["speed"] = speed_of(str(data["speed"]).lower()).key
        super().__init__(data)
        self.offer("speed", {speed.key: speed.name for speed in speeds})
        terms = {one.plan.fixed_term or 0 for one in lines} | _values(lines, "term")
        self.offer(
            "term",
            {str(n): count(n, "month") if n else "Month to month" for n in sorted({0, 12, *terms})},
        )
        sums = sorted({0, *_values(lines, "commitment")})
        self.offer("commitment", {str(n): f"${n:,}" if n else "None" for n in sums})

    def clean(self) -> None:
        # The way of giving the distance that is not chosen is out of sight, so it cannot be wrong.
        by_coordinates = self.cleaned_data.get("by") == "coordinates"
        for name in ("miles",) if by_coordinates else COORDINATES:
            self.errors.pop(name, None)

    @property
    def awaits_coordinates(self) -> bool:
        """Nothing is wrong, except that some coordinates are still to be typed."""
        blank = (name in COORDINATES and self.has_error(name, "required") for name in self.errors)
        return bool(self.errors) and all(blank)

    def wanted(self) -> Wanted:
        asked = self.cleaned_data
        by_coordinates = asked["by"] == "coordinates"
        return Wanted(
            speed=speed_of(asked["speed"]),
            term=asked["term"],
            commitment=asked["commitment"],
            miles=airline_miles(asked["v1"], asked["h1"], asked["v2"], asked["h2"])
            if by_coordinates
            else ceil(asked["miles"]),
            served=asked["served"],
        )


def _values(lines: Sequence[Circuit], option: str) -> set[int]:
    return {int(value) for one in lines for value in one.plan.options.get(option, ())}

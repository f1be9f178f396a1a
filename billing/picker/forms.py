"""The picker's questions."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from django import forms
from django.http import QueryDict

from billing.api.compare import editions_for
from billing.api.fields import MOST_LINES, MOST_MILES, YEARS
from billing.comparison.eligibility import files_plans_for
from billing.comparison.needs import MOST_MONTHS, Needs
from billing.rating import Refused
from billing.usage import profile as usual
from billing.usage.profile import MOST_MINUTES, MOST_SERVICE_CALLS, profile_for
from tariffs.models import Catalog
from tariffs.schema.offering import Edition
from tariffs.schema.vocabulary import ASKED_REQUIREMENTS, CUSTOMERS, STATES
from tariffs.wording import sentence

from .claims import claims_in
from .fields import Whole
from .links import Params
from .question import Question, links_for

FIRST_QUESTIONS = ("state", "customer", "minutes")
PROFILE_FIELDS = (
    *("calls", "day", "evening", "weekend", "in_region", "miles", "miles_to"),
    *("toll_free_minutes", "toll_free_calls", "directory_calls", "operator_calls"),
)
CHOOSE = {"invalid_choice": "Choose one of these."}


class PickerForm(forms.Form):
    use_required_attribute = False

    state = forms.ChoiceField(label="Your state", choices=STATES, error_messages=CHOOSE)
    customer = forms.ChoiceField(
        label="Home or business", choices=CUSTOMERS, widget=forms.RadioSelect, error_messages=CHOOSE
    )
    minutes = Whole(
        "Minutes a month", 0, MOST_MINUTES, help_text="Long-distance calls within your state."
    )

    counted = forms.ChoiceField(
        label="These minutes are",
        required=False,
        choices={"": "From a bill, already rounded", "talk": "Time spent talking"},
        error_messages=CHOOSE,
    )
    calls = Whole(
        "Number of calls",
        0,
        MOST_MINUTES,
        help_text=f"If blank, one for every {usual.USUAL_CALL_MINUTES} minutes.",
    )
    day = Whole("Day", 0, 100)
    evening = Whole("Evening", 0, 100)
    weekend = Whole("Weekend", 0, 100)
    in_region = Whole(
        "Share within your region (%)",
        0,
        100,
        usual.USUAL_IN_REGION,
        help_text="Bills call these local toll or intraLATA.",
    )
    miles = Whole("Usual or nearest", 0, MOST_MILES, usual.USUAL_MILES)
    miles_to = Whole("Farthest", 0, MOST_MILES)
    directory_calls = Whole("Directory calls", 0, MOST_SERVICE_CALLS, 0)
    operator_calls = Whole("Operator calls", 0, MOST_SERVICE_CALLS, 0)

    months = Whole(
        "Months you expect to stay", 1, MOST_MONTHS, 12, help_text="Longer terms are left out."
    )
    lines = Whole("Phone lines", 1, MOST_LINES, 1)
    toll_free_numbers = Whole("Toll-free numbers", 0, MOST_LINES)
    toll_free_minutes = Whole("Incoming minutes", 0, MOST_MINUTES, 0)
    toll_free_calls = Whole("Incoming calls", 0, MOST_MINUTES)
    carrier = forms.ChoiceField(required=False, error_messages=CHOOSE)
    qualifies = forms.MultipleChoiceField(
        label="Check any that are true of you",
        required=False,
        choices=ASKED_REQUIREMENTS,
        widget=forms.CheckboxSelectMultiple,
        error_messages=CHOOSE,
    )
    closed = forms.BooleanField(label="Also price plans closed to new customers", required=False)
    on = forms.DateField(
        label="Rates as of",
        required=False,
        widget=forms.DateInput({"type": "date"}),
        help_text="Today, if blank.",
        error_messages={"invalid": "Enter a date, like 2026-03-10."},
    )

    question: Question | None = None
    unserved = False
    """The state has no plan at all for this kind of customer, whatever their minutes."""

    def __init__(self, query: QueryDict) -> None:
        data = query.copy()
        data["state"] = (data.get("state") or next(iter(STATES))).upper()
        data["customer"] = data.get("customer") or next(iter(CUSTOMERS))
        if data.get("closed") == "0":
            del data["closed"]
        super().__init__(data)
        self.claims = claims_in(query)
        carriers = sorted(set(Catalog.objects.values_list("short_name", flat=True)))
        choices = {"": "Any carrier"} | {name: name for name in carriers}
        self.fields["carrier"].choices = choices  # type: ignore[attr-defined]
        self.full_clean()

    @property
    def detailed(self) -> bool:
        """Whether a question beyond the first three has an answer, good or bad."""
        return any(self[name].data for name in self.fields if name not in FIRST_QUESTIONS)

    @property
    def params(self) -> Params:
        """The answers as typed, without the blanks."""
        return (*self._typed(), *self.claims.params)

    def _typed(self) -> Iterator[tuple[str, str]]:
        for name in self.fields:
            value = self.cleaned_data.get(name, self[name].data)
            for one in value if isinstance(value, list) else [value]:
                if one not in (None, "") and one is not False:
                    yield name, "on" if one is True else str(one)[:80]

    def clean_on(self) -> date | None:
        day: date | None = self.cleaned_data["on"]
        if day and day.year not in YEARS:
            raise forms.ValidationError(f"Enter a year from {YEARS[0]} to {YEARS[-1]}.")
        return day

    def clean(self) -> None:
        if self.errors:
            return
        data = self.cleaned_data
        try:
            catalogs = editions_for(data["state"], data["on"])
            self.unserved = not files_plans_for(catalogs, data["customer"])
            if data["carrier"] not in ("", *(one.catalog.short_name for one in catalogs)):
                state = STATES[data["state"]]
                raise Refused("carrier", f"we hold no {data['carrier']} plans for {state}")
            if data["minutes"] is not None:
                self.question = self._question(data, catalogs)
        except Refused as refusal:
            self.add_error(refusal.field, f"{sentence(refusal.reason)}.")

    def _question(self, data: dict[str, Any], catalogs: Sequence[Edition]) -> Question:
        given = {name: data[name] for name in PROFILE_FIELDS}
        profile = profile_for(
            data["customer"], data["minutes"], rounded=not data["counted"], **given
        )
        numbers = data["toll_free_numbers"]
        needs = Needs(
            customer=data["customer"],
            months=data["months"] or 12,
            lines=data["lines"] or 1,
            toll_free_numbers=min(profile.toll_free_minutes, 1) if numbers is None else numbers,
            qualifies=frozenset(data["qualifies"]),
            closed=data["closed"],
            carrier=data["carrier"],
            figures=self.claims.figures,
            promotions=self.claims.promotions,
        )
        return Question(data["state"], data["on"], catalogs, profile, needs, links_for(self.params))

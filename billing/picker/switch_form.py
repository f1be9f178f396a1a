"""The questions about what the customer has now."""

from collections.abc import Iterator

from django import forms
from django.http import QueryDict

from billing.api.fields import MOST_MONTHS
from billing.comparison.naming import cash, full_name
from billing.comparison.offers import Offer
from billing.comparison.switching import LOOKAHEAD, Decision, Staying, decide, staying_on
from billing.rating import Refused
from billing.rating.money import to_cents
from tariffs import wording
from tariffs.schema.offering import Offering

from .fields import Dollars, Whole
from .forms import CHOOSE
from .links import Params
from .plan_search import Plan
from .question import Question

OPTION = "option-"


class SwitchForm(forms.Form):
    use_required_attribute = False

    served = Whole("Months you have had it", 0, MOST_MONTHS)
    pay = Dollars("What you pay a month", help_text="For these calls, in dollars before taxes.")
    exit = Dollars("Charge for leaving", help_text="In dollars, if you have been told of one.")
    left = Whole("Months left on your term", 0, 120)
    to = forms.ChoiceField(label="Switch to", required=False, error_messages=CHOOSE)

    decision: Decision | None = None
    wanted = ""
    """What the customer has still to say."""

    def __init__(self, query: QueryDict, question: Question, current: Plan | None) -> None:
        super().__init__(query)
        self.question, self.current = question, current
        self.targets = {o.key: o for o in question.comparison.ranked if o.plan.status == "open"}
        named = {key: f"{full_name(o)}: {cash(o.cents)}" for key, o in self.targets.items()}
        self.fields["to"].choices = {"": "The cheapest plan"} | named  # type: ignore[attr-defined]
        del self.fields["left" if current else "served"]
        if current:
            self.fields["pay"].help_text = "Leave blank to use the filed rates."
            self.fields["exit"].help_text = "Leave blank to use the filed charge."
            self.fields.update(_option_fields(current.offering))
        self.full_clean()

    @property
    def option_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.fields if name.startswith(OPTION)]

    @property
    def params(self) -> Params:
        typed = ((name, str(self[name].data)[:80]) for name in self.fields if self[name].data)
        return (*([("current", self.current.key)] if self.current else []), *typed)

    def clean(self) -> None:
        if self.errors or not self.targets:
            return
        try:
            staying = self._staying()
        except Refused as refusal:
            fields = self.option_fields
            self.add_error(
                fields[-1].name if fields else "served", f"{wording.sentence(refusal.reason)}."
            )
            return
        if staying:
            self.decision = decide(staying, self._target(), self.question.calls)

    def _target(self) -> Offer:
        return self.targets.get(self.cleaned_data["to"]) or next(iter(self.targets.values()))

    @property
    def options(self) -> dict[str, str]:
        names = self.current.offering.options if self.current else ()
        return {name: self.cleaned_data[OPTION + name] for name in names}

    def _staying(self) -> Staying | None:
        data = self.cleaned_data
        staying = self._on_plan(self.current) if self.current else self._on_price()
        if staying and data["pay"] is not None:
            staying = staying.paying(to_cents(data["pay"]))
        if staying and data["exit"] is not None:
            staying = staying.leaving_for(to_cents(data["exit"]))
        return staying

    def _on_price(self) -> Staying | None:
        if self.cleaned_data["pay"] is None:
            self.wanted = "Find your plan by name, or just enter what you pay now."
            return None
        return Staying(monthly=[0] * LOOKAHEAD, months_left=self.cleaned_data["left"] or 0)

    def _on_plan(self, plan: Plan) -> Staying | None:
        options = self.options
        served: int | None = self.cleaned_data["served"]
        if not all(options.values()):
            self.wanted = "Choose your plan’s options. They are usually on your bill."
            return None
        if served is None and plan.offering.term(options):
            self.wanted = "Enter the months you have had it, since leaving a term early can cost."
            return None
        # With no term, someone who does not say is taken to be past any introductory months.
        months = 12 if served is None else served
        return staying_on(*plan, options, months, self.question.needs, self.question.calls)


def _option_fields(plan: Offering) -> Iterator[tuple[str, forms.Field]]:
    for name, values in plan.options.items():
        choices = {"": "Choose"} | {one: wording.option_value(plan, name, one) for one in values}
        label = wording.option_name(plan, name)
        field = forms.ChoiceField(
            label=label, choices=choices, required=False, error_messages=CHOOSE
        )
        yield OPTION + name, field

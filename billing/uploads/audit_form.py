"""The plan that a customer is on, and what they were billed."""

from datetime import date
from decimal import Decimal

from django import forms
from django.http import QueryDict

from billing.api.fields import MOST_LINES
from billing.comparison.audit import Timeline, audit
from billing.comparison.monthly import Month, Period
from billing.picker.fields import Dollars, Whole
from billing.rating import Account, Refused
from tariffs import wording
from tariffs.editions import change_dates, edition, editions
from tariffs.schema.offering import Edition, Offering

from .exports import Export
from .findings import Findings
from .reading_forms import choice

SETTLED_MONTH = 13
MOST_MONTHS_SERVED = 1200


def timeline_of(catalog: str, period: Period) -> Timeline:
    days = [day for day in change_dates(catalog) if day <= period.last]
    opening = max((day for day in days if day <= period.first), default=date.min)
    return [(day, edition(catalog, day)) for day in days if day >= opening]


def _plans(held: Edition) -> dict[str, Offering]:
    plans = [*held.offerings.values(), *held.discontinued.values()]
    ordered = sorted(plans, key=lambda one: one.name)
    return {f"{held.catalog.id}/{one.id}": one for one in ordered if one.type == "calling"}


def _label(plan: Offering, customer: str) -> str:
    notes = [] if customer in plan.customers else [wording.listed(plan.customers)]
    notes += [] if plan.status == "open" else [plan.status]
    return f"{plan.name} ({', '.join(notes)})" if notes else plan.name


def _total_name(month: Month) -> str:
    return f"total-{month.billed.first:%Y-%m}"


class AuditForm(forms.Form):
    use_required_attribute = False

    lines = Whole("Phone lines", 1, MOST_LINES, 1)
    toll_free_numbers = Whole("Toll-free numbers", 0, MOST_LINES)
    month = Whole(
        "Month of service",
        1,
        MOST_MONTHS_SERVED,
        SETTLED_MONTH,
        help_text="On the first bill: 1 if you had just joined.",
    )
    prorate = forms.BooleanField(
        label="My service began or ended partway through a partial month", required=False
    )

    def __init__(self, export: Export, query: QueryDict) -> None:
        super().__init__(query if "plan" in query else None)
        self.export = export
        catalogs = editions(state=export.upload.state)
        groups = {
            held.catalog.carrier: {
                key: _label(plan, export.upload.customer) for key, plan in _plans(held).items()
            }
            for held in catalogs
        }
        self.fields["plan"] = choice("Your plan", groups, "Choose your plan")
        self.fields["plan"].required = True
        for month in export.months:
            self.fields[_total_name(month)] = Dollars(month.name)
        key = query.get("plan", "")
        self.plan = next((plans[key] for held in catalogs if key in (plans := _plans(held))), None)
        if self.plan:
            self._add_options(key.partition("/")[0], self.plan)

    def _add_options(self, catalog: str, plan: Offering) -> None:
        """Those that the plan had when the calls were made."""
        self.timeline = timeline_of(catalog, self.export.period)
        revisions = [one.offerings[plan.id] for _, one in self.timeline if plan.id in one.offerings]
        self.plan = plan = revisions[-1] if revisions else plan
        for name in plan.options:
            values = [value for one in revisions or [plan] for value in one.options.get(name, ())]
            names = {v: wording.sentence(wording.option_value(plan, name, v)) for v in values}
            field = choice(wording.option_name(plan, name), names, "Choose one")
            self.fields[f"option-{name}"], field.required = field, True

    @property
    def options(self) -> list[forms.BoundField]:
        return [self[name] for name in self.fields if name.startswith("option-")]

    @property
    def totals(self) -> list[forms.BoundField]:
        return [self[_total_name(month)] for month in self.export.months]

    def findings(self) -> Findings | None:
        """None, and an error on the form, if its answers do not give a bill."""
        if not self.is_valid() or not self.plan:
            return None
        data, export = self.cleaned_data, self.export
        account = Account(
            options={name: data[f"option-{name}"] for name in self.plan.options},
            month=data["month"] or SETTLED_MONTH,
            lines=data["lines"] or 1,
            toll_free_numbers=max(data["toll_free_numbers"] or 0, export.toll_free_numbers),
        )
        calls = export.found.calls(export.found.tolls, account.lines)
        try:
            months = audit(
                self.timeline, self.plan.id, account, calls, export.months, data["prorate"]
            )
        except Refused as refusal:
            field = refusal.field if refusal.field in self.fields else "plan"
            self.add_error(field, f"{wording.sentence(refusal.reason)}.")
            return None
        totals: list[Decimal | None] = [data[_total_name(month)] for month in export.months]
        return Findings(export, self.timeline[-1][1].catalog, self.plan, account, months, totals)

"""A table for each kind of row in `tariffs.schema.rows`, with the same columns.

Cells are stored as the text that `tariffs.schema.cells` parses. SQLite would pass a decimal
column through a float, and no numeric column keeps a rate's digits as they were filed.
"""

from django.db import models

from tariffs.schema import rows

from .filings import Revision
from .guards import Guarded, past_draft


def cell() -> "models.TextField[str, str]":
    return models.TextField(blank=True, default="")


class StoredRow(Guarded):
    FROZEN = past_draft("revision__filing__state")
    PARENT = "revision"

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="%(class)s_rows")
    position = models.PositiveIntegerField()
    label = cell()
    title = cell()
    section = cell()

    class Meta:
        abstract = True
        default_permissions = ()  # rows are edited only as part of their revision

    def __str__(self) -> str:
        return self.label or self.section


class Conditional(StoredRow):
    options = cell()
    plans = cell()
    customers = cell()
    months = cell()
    lines = cell()

    class Meta(StoredRow.Meta):
        abstract = True


class Priced(Conditional):
    where = cell()

    class Meta(StoredRow.Meta):
        abstract = True


class OnKinds(Conditional):
    kinds = cell()
    scopes = cell()

    class Meta(StoredRow.Meta):
        abstract = True


class OnLines(Conditional):
    line = cell()
    miles = cell()

    class Meta(StoredRow.Meta):
        abstract = True


class OnCalls(OnLines, OnKinds):
    payphone = cell()
    operator_dialed = cell()
    seconds = cell()

    class Meta(StoredRow.Meta):
        abstract = True


class OnVolume(Priced):
    volume = cell()
    volume_of = cell()

    class Meta(StoredRow.Meta):
        abstract = True


class Option(StoredRow):
    name = cell()
    values = cell()
    meanings = cell()


class Period(Conditional):
    schedule = cell()
    name = cell()
    days = cell()
    hours = cell()


class Holiday(StoredRow):
    date = cell()
    if_sunday = cell()


class Timing(OnCalls):
    initial = cell()
    additional = cell()
    rounding = cell()
    schedule = cell()
    crossing = cell()
    holiday_period = cell()
    unless_lower = cell()
    average = cell()
    sums = cell()
    sum_increment = cell()


class Rate(OnVolume, OnCalls):
    periods = cell()
    hours = cell()
    first = cell()
    rate = cell()
    unit = cell()
    effect = cell()
    tag = cell()


class CallCharge(Priced, OnCalls):
    amount = cell()
    tag = cell()


class Fee(OnVolume, OnLines):
    extra = cell()
    billed = cell()
    amount = cell()
    per_mile = cell()
    per = cell()
    at_least = cell()
    cap = cell()
    prorate = cell()
    waived = cell()
    tag = cell()


class Allowance(OnCalls):
    minutes = cell()
    per = cell()
    days = cell()
    prorate = cell()
    rollover = cell()


class Discount(OnVolume, OnKinds):
    periods = cell()
    percent = cell()
    amount = cell()
    per = cell()
    applies_to = cell()
    step = cell()
    pooled = cell()
    after_minimum = cell()
    carries = cell()
    part_month = cell()


class Minimum(Priced):
    amount = cell()
    basis = cell()
    counts = cell()
    ignores = cell()
    part_month = cell()


class Termination(Priced):
    served = cell()
    basis = cell()
    amount = cell()
    per = cell()
    of = cell()
    percent = cell()
    later_percent = cell()
    most_months = cell()
    repay_waived = cell()


class Requirement(Conditional):
    code = cell()
    within = cell()


class Restriction(Conditional):
    only = cell()
    promotions = cell()
    unless = cell()


class Note(StoredRow):
    kind = cell()
    text = cell()


ROW_MODELS: dict[type[rows.Row], type[StoredRow]] = {
    rows.Option: Option,
    rows.Period: Period,
    rows.Holiday: Holiday,
    rows.Timing: Timing,
    rows.Rate: Rate,
    rows.CallCharge: CallCharge,
    rows.Fee: Fee,
    rows.Allowance: Allowance,
    rows.Discount: Discount,
    rows.Minimum: Minimum,
    rows.Termination: Termination,
    rows.Requirement: Requirement,
    rows.Restriction: Restriction,
    rows.Note: Note,
}

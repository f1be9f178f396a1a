"""The kinds of row that an offering is made of. docs/catalog-format.md explains each column."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import ClassVar

from . import columns as c
from .values import Band, Choices, Hours, Selection, Weekdays, YearlyDate
from .vocabulary import CUSTOMERS, REQUIREMENTS, SCOPES

# ruff: noqa: RUF009  (the calls below declare dataclass fields)


@dataclass(frozen=True, kw_only=True)
class Row:
    KEY: ClassVar[str]
    """Names the row type in files, and its rows on a stored revision."""
    FIGURE: ClassVar[str] = ""
    """The column that a table's cells hold unless their heading names another."""
    REQUIRED: ClassVar[tuple[str, ...]] = ("label", "section")

    label: str = c.text("What a bill or rate sheet calls it", 600)
    title: str = c.text("The heading of its table, where that differs from the label")
    section: str = c.text("The section of the filing", 120)
    place: str = field(default="", compare=False, repr=False)
    """Where it was read, for error messages."""


@dataclass(frozen=True, kw_only=True)
class Conditional(Row):
    options: Choices = c.option_values("Only with these options: term=12 36", is_condition=True)
    plans: tuple[str, ...] = c.words("Only with these plans", is_condition=True)
    customers: tuple[str, ...] = c.words(
        "Only with plans for these customers", CUSTOMERS, is_condition=True
    )
    months: Band | None = c.band("Months of service: 1-3")
    lines: Band | None = c.band("Lines on the account: 2+")


@dataclass(frozen=True, kw_only=True)
class Priced(Conditional):
    where: str = c.text("For an unpriced figure: the document that has it")

    @property
    def unpriced(self) -> bool:
        return bool(self.where)


@dataclass(frozen=True, kw_only=True)
class OnKinds(Conditional):
    kinds: tuple[str, ...] = c.call_kinds("Kinds of call: outbound toll_free")
    scopes: tuple[str, ...] = c.words("Where calls go", SCOPES, is_condition=True)


@dataclass(frozen=True, kw_only=True)
class OnLines(Conditional):
    line: str = c.choice("Which lines", "main", "additional", blank=True, is_condition=True)
    miles: Band | None = c.band("Airline miles: 1-10")


@dataclass(frozen=True, kw_only=True)
class OnCalls(OnLines, OnKinds):
    payphone: bool | None = c.flag("Made from a payphone", None, is_condition=True)
    operator_dialed: bool | None = c.flag("Dialed by the operator", None, is_condition=True)
    seconds: Band | None = c.band("Talk time in seconds")


@dataclass(frozen=True, kw_only=True)
class OnVolume(Priced):
    volume: Band | None = c.band("Dollars a month: 0-999.99")
    volume_of: Selection = c.selection("The charges that the volume measures")


@dataclass(frozen=True, kw_only=True)
class Option(Row):
    KEY = "options"
    REQUIRED = ("name", "values")

    name: str = c.word("Its name in conditions and requests: term")
    values: tuple[str, ...] = c.words("The choices: 0 12 36")
    meanings: str = c.text("What each value means: 0: None; 12: A year", 2000)


@dataclass(frozen=True, kw_only=True)
class Period(Conditional):
    KEY = "periods"
    REQUIRED = ("name", "section")

    schedule: str = c.word("The schedule that it belongs to", "standard")
    name: str = c.word("Its name in rates: day")
    days: Weekdays | None = c.column("Mon-Fri; no days or hours is all other times", Weekdays.parse)
    hours: Hours | None = c.column("08:00-17:00", Hours.parse)


@dataclass(frozen=True, kw_only=True)
class Holiday(Row):
    KEY = "holidays"

    date: YearlyDate | None = c.column("Jan 1, or 4th Thu Nov", YearlyDate.parse)
    if_sunday: str = c.choice(
        "Another day that counts when it is a Sunday", "friday_before", "monday_after", blank=True
    )


@dataclass(frozen=True, kw_only=True)
class Timing(OnCalls):
    KEY = "timings"
    REQUIRED = ("section",)

    initial: int | None = c.whole("The first increment, in seconds")
    additional: int | None = c.whole("Each later increment, in seconds")
    rounding: str = c.choice(
        "How each call is rounded", "nearest", "up", "down", "nickel", "parts", blank=True
    )
    schedule: str = c.word("The schedule of rate periods")
    crossing: str = c.choice("A call that crosses periods", "split", "start", blank=True)
    holiday_period: str = c.word("The period whose rates holidays take")
    unless_lower: bool | None = c.flag("Holidays keep the usual rate if it is lower", None)
    average: int | None = c.whole("The least average call, in seconds", least=0)
    sums: str = c.choice("Hourly rates sum the time of each", "line", "account", blank=True)
    sum_increment: int | None = c.whole("Each sum is rounded up to this many seconds")


@dataclass(frozen=True, kw_only=True)
class Rate(OnVolume, OnCalls):
    KEY = "rates"
    FIGURE = "rate"
    REQUIRED = ("label", "section", "kinds", "rate")

    periods: tuple[str, ...] = c.words("Rate periods: day evening", is_condition=True)
    hours: Band | None = c.band("A step of an hourly rate: 15-40")
    first: Decimal | None = c.figure("The first increment's rate, if it differs", 1000)
    rate: Decimal | None = c.figure("Dollars for each unit", 1000)
    unit: str = c.choice("What the rate buys", "minute", "increment", "hour")
    effect: str = c.choice("Sets the rate or changes another row's", "sets", "adds", "subtracts")
    tag: str = c.word("Its name in selections of charges")


@dataclass(frozen=True, kw_only=True)
class CallCharge(Priced, OnCalls):
    KEY = "call_charges"
    FIGURE = "amount"
    REQUIRED = ("label", "section", "amount")

    amount: Decimal | None = c.figure("Dollars for each call", 10_000)
    tag: str = c.word("A plan's charge replaces a service's of the same tag")


@dataclass(frozen=True, kw_only=True)
class Fee(OnVolume, OnLines):
    KEY = "fees"
    FIGURE = "amount"

    extra: str = c.word("An optional item's id, charged by the count", is_condition=True)
    billed: str = c.choice("When it is billed", "monthly", "once", "listed", is_condition=True)
    amount: Decimal | None = c.figure("Dollars")
    per_mile: Decimal | None = c.figure("Dollars for every mile")
    per: str = c.choice("Charged for each", "account", "line", "number", "end")
    at_least: int | None = c.whole("The least quantity charged")
    cap: Decimal | None = c.figure("The most that it comes to")
    prorate: str = c.choice("In a part month", "no", "each", "together", "over_30")
    waived: Choices = c.option_values("Waived with these options: term=24 36")
    tag: str = c.word("A plan's fee replaces a service's of the same tag")


@dataclass(frozen=True, kw_only=True)
class Allowance(OnCalls):
    KEY = "allowances"
    FIGURE = "minutes"
    REQUIRED = ("label", "section", "kinds", "minutes")

    minutes: Decimal | None = c.included_minutes("Minutes included, or unlimited")
    per: str = c.choice("Given to each", "account", "line", "pool", "line_order", "day")
    days: tuple[YearlyDate, ...] = c.yearly_dates("For a daily allowance: Jan 1, 2nd Sun May")
    prorate: bool = c.flag("Prorated in a part month")
    rollover: int | None = c.whole("Months for which unused minutes keep", most=1200)


@dataclass(frozen=True, kw_only=True)
class Discount(OnVolume, OnKinds):
    KEY = "discounts"
    FIGURE = "percent"

    periods: tuple[str, ...] = c.words("Calls that start in these periods", is_condition=True)
    percent: Decimal | None = c.figure("Percent off", 100)
    amount: Decimal | None = c.figure("A credit in dollars")
    per: str = c.choice("The credit is for each", "account", "line", "number")
    applies_to: Selection = c.selection("The charges that it reduces: minutes outbound")
    step: int = c.whole("Its turn among the discounts", default=1)
    pooled: bool = c.flag("Summed before rounding with rows of the same step and percent")
    after_minimum: bool = c.flag("Taken after the shortfall is fixed")
    carries: bool = c.flag("An unused credit goes to the next month")
    part_month: str = c.choice("The discount in a part month", "full", "none")


@dataclass(frozen=True, kw_only=True)
class Minimum(Priced):
    KEY = "minimums"
    FIGURE = "amount"

    amount: Decimal | None = c.figure("Dollars a month")
    basis: str = c.choice("This amount, or the chosen commitment", "amount", "commitment")
    counts: Selection = c.selection("The charges that meet it: minutes outbound")
    ignores: str = c.choice("Measured without", "nothing", "usage_promotions", "promotions")
    part_month: str = c.choice("The minimum in a part month", "full", "none")


@dataclass(frozen=True, kw_only=True)
class Termination(Priced):
    KEY = "terminations"
    FIGURE = "amount"

    served: Band | None = c.band("Whole months served: 3+")
    basis: str = c.choice(
        "A flat amount, or what each month left costs", "flat", "amount", "commitment", "charges"
    )
    amount: Decimal | None = c.figure("Dollars")
    per: str = c.choice("The amount is for each", "account", "line", "number")
    of: Selection = c.selection("The month's charges that it is based on: monthly")
    percent: Decimal | None = c.figure("The share for each month left; all if blank", 100)
    later_percent: Decimal | None = c.figure("The share for months after the twelfth", 100)
    most_months: int | None = c.whole("The most months counted")
    repay_waived: bool = c.flag("Waived one-time fees are repaid")


@dataclass(frozen=True, kw_only=True)
class Requirement(Conditional):
    KEY = "requirements"
    REQUIRED = ("label", "section", "code")

    code: str = c.choice("What the picker asks or assumes", *REQUIREMENTS, blank=True)
    within: Band | None = c.band("The lines, or dollars a month, allowed", is_condition=False)


@dataclass(frozen=True, kw_only=True)
class Restriction(Conditional):
    KEY = "restrictions"

    only: bool = c.flag("Refuses what does not meet the conditions, not what does")
    promotions: tuple[str, ...] = c.words("Refuses promotions of these ids or classes, or any")
    unless: tuple[str, ...] = c.words("Except promotions of these ids or classes")


@dataclass(frozen=True, kw_only=True)
class Note(Row):
    KEY = "notes"
    REQUIRED = ("label", "section", "text")

    kind: str = c.choice("A term of the filing, or how a doubt was read", "rule", "reading")
    text: str = c.text("In short, plain words", 4000)


ROW_TYPES: dict[str, type[Row]] = {
    kind.KEY: kind
    for kind in (
        Option,
        Period,
        Holiday,
        Timing,
        Rate,
        CallCharge,
        Fee,
        Allowance,
        Discount,
        Minimum,
        Termination,
        Requirement,
        Restriction,
        Note,
    )
}

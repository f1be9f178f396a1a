"""Each kind of row in plain sentences. Every column that changes a bill is said."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from tariffs import wording
from tariffs.schema import rows
from tariffs.schema.columns import UNLIMITED
from tariffs.schema.values import Band
from tariffs.schema.vocabulary import IN_STATE, LOCAL_PACKAGE_TAG
from tariffs.wording import count, listed, money, sentence

from . import phrases
from .phrases import Context, percent
from .timing import timing_sentences

EACH = {
    "account": "",
    "line": " for each line",
    "number": " for each toll-free number",
    "end": " for each end of the circuit",
}
COUNTED = {"line": "line", "number": "toll-free number", "end": "end"}
PRORATED = {
    "each": "Prorated in a part month.",
    "together": "Prorated in a part month, with the other fees as one sum.",
    "over_30": "Prorated in a part month, counting 30 days to the month.",
}
SHARED = {
    "account": "a month",
    "line": "a month for each line",
    "pool": "a month for each line, shared among the lines",
    "line_order": "a month for the account, used by the main line first",
}
IGNORED = {
    "usage_promotions": "Promotions on calls do not lower the amount that counts.",
    "promotions": "Promotions do not lower the amount that counts.",
}
MOST_NAMED = 6
"""A larger class of promotions is counted, since the row's label says which they are."""
FIRST_MONTH = Band.parse("1")


def describe(context: Context, row: rows.Row) -> str:
    """All that a row says, apart from its label and section."""
    return " ".join(sentences(context, spelled_out(row)))


def spelled_out(row: rows.Row) -> rows.Row:
    """The row with what a blank implies filled in, and without what goes without saying."""
    if isinstance(row, rows.Rate | rows.Allowance) and not row.scopes:
        return replace(row, scopes=IN_STATE)
    if isinstance(row, rows.Fee) and row.billed == "once" and row.months == FIRST_MONTH:
        return replace(row, months=None)
    return row


def sentences(context: Context, row: rows.Row, tabled: bool = False) -> list[str]:
    """With `tabled`, the row's figures are left to its table."""
    said = list(_terms(context, row, tabled))
    if isinstance(row, rows.Conditional) and not isinstance(row, rows.Restriction):
        said += phrases.conditions(context, row)
    if isinstance(row, rows.Priced) and row.unpriced:
        what = "“Unpriced” means that the filing" if tabled else "Unpriced: the filing"
        source = f"{what} gives no figure (where to look: {row.where})."
        said.insert(len(said) if tabled else 0, source)
    return said


def _terms(context: Context, row: rows.Row, tabled: bool) -> Iterator[str]:
    match row:
        case rows.Option():
            values = (wording.option_value(context.offering, row.name, one) for one in row.values)
            # A figure stays on the line of its unit.
            yield "; ".join(re.sub(r"(?<=[0-9]) ", "\xa0", one) for one in values) + "."
        case rows.Period():
            yield phrases.period_times(row) + "."
        case rows.Holiday():
            yield holiday_date(row) + "."
        case rows.Timing():
            yield from timing_sentences(context, row)
        case rows.Rate():
            yield from _rate(row, tabled)
        case rows.CallCharge():
            price = "Charged" if tabled or row.amount is None else money(row.amount)
            price += " by the call" if price == "Charged" else " a call"
            yield from _for_calls(price, row, apart=tabled)
            yield from _replaces(context, row)
        case rows.Fee():
            yield from _fee(context, row, tabled)
            yield from _replaces(context, row)
        case rows.Allowance():
            yield from _allowance(row, tabled)
        case rows.Discount():
            yield from _discount(context, row, tabled)
        case rows.Minimum():
            yield from _minimum(context, row, tabled)
        case rows.Termination():
            yield from _termination(context, row, tabled)
        case rows.Requirement() if row.within:
            spend = row.code == "spend"
            within = wording.band(row.within, "$" * spend)
            yield f"{'Monthly spending' if spend else 'Lines'} allowed: {within}."
        case rows.Restriction():
            yield from _restriction(context, row)
        case rows.Note():
            yield row.text


def holiday_date(row: rows.Holiday) -> str:
    day = sentence(phrases.yearly(row.date)) if row.date else "The filing gives no date"
    other = {"friday_before": "the Friday before", "monday_after": "the Monday after"}
    return f"{day}; on a Sunday, also {other[row.if_sunday]}" if row.if_sunday else day


def _for_calls(price: str, row: rows.OnKinds, apart: bool = False) -> Iterator[str]:
    """A table's lines may differ in their calls, so there the price is a sentence `apart`."""
    calls = phrases.calls(row)
    if calls and not apart:
        yield f"{price}, for {calls}."
        return
    yield f"{price}."
    if calls:
        yield f"For {calls}."


def _rate(row: rows.Rate, tabled: bool) -> Iterator[str]:
    unit = {"minute": "a minute", "increment": "for each billing increment", "hour": "an hour"}
    if tabled or row.rate is None:
        price = f"Charged by the {'billing increment' if row.unit == 'increment' else row.unit}"
    elif row.first is None:
        price = f"{money(row.rate)} {unit[row.unit]}"
    elif row.unit == "increment":
        price = f"{money(row.first)} for the first increment and {money(row.rate)} for each other"
    else:
        first = f"{money(row.first)} {unit[row.unit]} in the first billing increment"
        price = f"{first}, then {money(row.rate)}"
    if row.effect != "sets":
        price += f", {'added to' if row.effect == 'adds' else 'taken off'} the usual rate"
        price = price.replace("Charged by the minute", "Amounts are by the minute")
    yield from _for_calls(price, row, apart=tabled)
    if row.hours:
        yield f"For the month’s time: {phrases.hours_step(row.hours)}."
    if row.tag == LOCAL_PACKAGE_TAG:
        yield "The required local package covers these calls."


def _fee(context: Context, row: rows.Fee, tabled: bool) -> Iterator[str]:
    each = " for each one" if row.extra else EACH[row.per]
    if row.line and not row.extra:
        lines = "the main line" if row.line == "main" else "each additional line"
        each = f" for {lines}" if row.per == "line" else f"{each}, on {lines}"
    prices = [money(row.amount)] if row.amount is not None else []
    prices += [f"{money(row.per_mile)} a mile"] if row.per_mile is not None else []
    if prices and not tabled:
        when = {"monthly": " a month", "once": " once", "listed": ""}[row.billed]
        yield f"{' plus '.join(prices)}{',' * bool(row.per_mile and when)}{when}{each}."
    elif row.billed != "listed" or each:
        when = {"monthly": " monthly", "once": " once", "listed": ""}[row.billed]
        yield f"Charged{when}{each}."
    if row.billed == "listed":
        yield "It applies only when the case arises, so quotes leave it out."
    if tabled and row.per_mile is not None:
        yield "The charge for each mile is on every mile of the circuit."
    if row.miles:
        yield f"For circuits of {wording.band(row.miles)} miles."
    if row.at_least:
        noun = COUNTED.get(row.per, "item") if not row.extra else "item"
        yield f"You pay for at least {count(row.at_least, noun)}."
    if row.cap is not None:
        yield f"{'Each charge' if tabled else 'It'} comes to at most {money(row.cap)} in all."
    if row.prorate != "no":
        yield PRORATED[row.prorate]
    if row.waived:
        yield f"Waived with {phrases.options(context, row.waived)}."


def _replaces(context: Context, row: rows.Fee | rows.CallCharge) -> Iterator[str]:
    if not row.tag or context.offering.type not in ("calling", "circuit"):
        return
    usual = (
        service.name
        for service in context.edition.of_type("service", "rules")
        for other in service.rows_of(type(row))
        if other.tag == row.tag
        and getattr(other, "billed", "") == getattr(row, "billed", "")
        and not getattr(other, "extra", "")
        and context.offering.serves(other)
    )
    if names := listed(dict.fromkeys(usual)):
        yield f"It takes the place of the like charge under {names}."


def minutes(value: Decimal) -> str:
    return "Unlimited minutes" if value == UNLIMITED else count(value, "minute")


def _allowance(row: rows.Allowance, tabled: bool) -> Iterator[str]:
    given = "Included" if tabled or row.minutes is None else minutes(row.minutes)
    if row.per == "day":
        when = f"on each of {listed(map(phrases.yearly, row.days))}"
    else:
        when = SHARED[row.per]
    if given == "Included" or row.minutes == UNLIMITED:
        when = when.replace("a month", "each month")
    yield from _for_calls(f"{given} {when}", row, apart=tabled)
    if row.prorate:
        yield "Prorated in a part month, to the nearest minute."
    if row.rollover:
        yield f"Unused minutes keep for {count(row.rollover, 'month')}."


def _discount(context: Context, row: rows.Discount, tabled: bool) -> Iterator[str]:
    if row.amount is not None:
        size = "A credit" if tabled else f"A credit of {money(row.amount)}"
        size += f"{EACH[row.per]} against"
    else:
        size = "Taken off" if tabled or row.percent is None else f"{percent(row.percent)} off"
    if row.applies_to:
        yield f"{size} {phrases.charges(context, row.applies_to)}."
    if calls := phrases.calls(row):
        yield f"For {calls}."
    if row.step > 1:
        yield f"It comes after any earlier discount (step {row.step})."
    if row.pooled:
        yield "Charges with the same percentage are added up before rounding."
    if row.after_minimum:
        yield "It is taken after any shortfall from a minimum is worked out."
    if row.carries:
        yield "Unused credit goes to the next month."
    if row.part_month == "none":
        yield "It is not given in a part month."


def _minimum(context: Context, row: rows.Minimum, tabled: bool) -> Iterator[str]:
    if row.basis == "commitment":
        yield "You pay at least your commitment each month."
    elif row.amount is not None:
        yield f"You pay at least {'the amount shown' if tabled else money(row.amount)} each month."
    if row.counts:
        yield f"What counts toward it, after discounts: {phrases.charges(context, row.counts)}."
    if row.ignores != "nothing":
        yield IGNORED[row.ignores]
    if row.part_month == "none":
        yield "It does not apply in a part month."


def _termination(context: Context, row: rows.Termination, tabled: bool) -> Iterator[str]:
    amount = "the amount shown" if row.amount is not None else "that amount"
    if row.amount is not None and not tabled:
        amount = money(row.amount)
    charges = phrases.charges(context, row.of)
    base = {
        "commitment": "your monthly commitment",
        "charges": f"the {charges}," if charges.startswith("monthly") else f"a month’s {charges},",
    }.get(row.basis, amount + EACH[row.per])
    if row.basis != "flat":
        share = "" if row.percent is None else f"{percent(row.percent)} of "
        yield sentence(f"{share}{base} for each month left in the term.")
    elif not row.unpriced:
        yield sentence(f"{base}, once.")
    if row.later_percent is not None:
        yield f"For months after the twelfth, the share is {percent(row.later_percent)}."
    if row.most_months:
        yield f"At most {count(row.most_months, 'month')} can be counted."
    if row.served:
        yield f"Only if you leave after {wording.band(row.served)} full months."
    if row.repay_waived:
        yield "You also repay the one-time charges that were waived."


def _restriction(context: Context, row: rows.Restriction) -> Iterator[str]:
    when = ", ".join(phrases.circumstances(context, row))
    if row.promotions:
        banned = (
            "any other promotion" if "any" in row.promotions else _named(context, row.promotions)
        )
        but = f", except {_named(context, row.unless)}" if row.unless else ""
        yield f"Not combined with {banned}{but}{f', {when}' if when else ''}."
    elif when:
        yield f"{'Offered' if row.only else 'Not offered'} {when}."


def _named(context: Context, words: tuple[str, ...]) -> str:
    """Promotions, given by id or by class."""
    names = [
        one.name
        for one in context.edition.of_type("promotion")
        if one.id != context.offering.id and not {one.id, *one.classes}.isdisjoint(words)
    ]
    if len(names) > max(len(words), MOST_NAMED):
        return f"any of {len(names)} promotions, such as {listed(names[:2], 'or')}"
    return listed(names or [f"“{context.name_of(word)}” promotions" for word in words], "or")

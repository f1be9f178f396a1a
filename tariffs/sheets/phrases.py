"""The parts of sentences that many kinds of row share: conditions, charges, days and times."""

import calendar
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from tariffs import wording
from tariffs.schema import rows
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.values import DAYS, Band, Choices, Selection, YearlyDate, expand_kinds
from tariffs.schema.vocabulary import CUSTOMERS, KINDS, SCOPES, SOURCES, period_name
from tariffs.wording import count, listed

NTH = {1: "first", 2: "second", 3: "third", 4: "fourth", -1: "last"}
DAY_NAMES = dict(zip(DAYS, calendar.day_name, strict=True))
TAGS = {
    "plan": "the plan",
    "number": "toll-free numbers",
    "feature": "optional features",
    "channel": "the circuit",
    "loop": "local access lines",
    "average": "the top-up for short calls",
}


@dataclass(frozen=True)
class Context:
    """Where a row stands, which decides what its words refer to."""

    offering: Offering
    edition: Edition

    def name_of(self, plan: str) -> str:
        found = self.edition.offerings.get(plan) or self.edition.discontinued.get(plan)
        if not found:
            return plan.replace("_", " ")
        namesakes = sum(one.name == found.name for one in self.edition.offerings.values())
        return f"{found.name} (section {found.section})" if namesakes > 1 else found.name

    @property
    def general(self) -> list[Offering]:
        return [one for one in self.edition.of_type("rules") if one.id != self.offering.id]


def percent(value: Decimal) -> str:
    return f"{value:f}%"


def duration(seconds: int | Decimal) -> str:
    minutes, rest = divmod(seconds, 60)
    parts = [count(minutes, "minute")] * bool(minutes) + [count(rest, "second")] * bool(rest)
    return " ".join(parts) or "0 seconds"


def clock(minute: int) -> str:
    hour, rest = divmod(minute % 1440, 60)
    if not rest and hour in (0, 12):
        return "noon" if hour else "midnight"
    return f"{hour % 12 or 12}{f':{rest:02}' if rest else ''} {'am' if hour < 12 else 'pm'}"


def period_times(row: rows.Period) -> str:
    if not row.days and not row.hours:
        return "All other times"
    spans = row.days.text.split() if row.days else []
    days = listed(" to ".join(DAY_NAMES[day] for day in span.split("-")) for span in spans)
    hours = f"{clock(row.hours.start)} to {clock(row.hours.end)}" if row.hours else "all day"
    return f"{days or 'Every day'}, {hours}"


def yearly(day: YearlyDate) -> str:
    month = calendar.month_name[day.month]
    if not day.nth:
        return f"{month} {day.day}"
    return f"the {NTH[day.nth]} {calendar.day_name[day.weekday]} of {month}"


def months(band: Band) -> str:
    if band.high is None:
        return f"from month {band.low} of service"
    if band.high == band.low:
        return f"in month {band.low} of service"
    return f"in months {band.low} to {band.high} of service"


def hours_step(band: Band) -> str:
    if band.high is None:
        return f"over {count(band.low, 'hour')}"
    top = count(band.high, "hour")
    return f"over {band.low:,}, up to {top}" if band.low else f"the first {top}"


def call_length(band: Band) -> str:
    if band.high is None:
        return f"{duration(band.low)} or more"
    return f"{duration(band.low) if band.low else 'up'} to {duration(band.high)}"


def option(context: Context, name: str, values: Sequence[str]) -> str:
    """One condition on an option, to follow `with`."""
    meanings = [wording.option_value(context.offering, name, value) for value in values]
    if name == "term" and all(value.isdecimal() for value in values):
        terms = [value for value in values if value != "0"]
        phrases = ["month-to-month service"] * ("0" in values)
        return listed(phrases + [f"a term of {listed(terms, 'or')} months"] * bool(terms), "or")
    if name == "commitment" and meanings == ["None"]:
        return "no commitment"
    title = wording.lowered(wording.option_name(context.offering, name))
    if name in ("term", "commitment", "block") and all(one[0] in "$0123456789" for one in meanings):
        return f"a {'block' if name == 'block' else title} of {listed(meanings, 'or')}"
    return f"{listed((f'“{one}”' for one in meanings), 'or')} ({title})"


def options(context: Context, choices: Choices) -> str:
    return listed(option(context, name, values) for name, values in choices.wanted)


def calls(row: rows.OnKinds) -> str:
    """The calls that a row is about; blank when it does not narrow them."""
    parts = [wording.scopes(row.scopes, row.kinds)] if row.scopes else []
    if isinstance(row, rows.OnCalls):
        parts += _call_details(row)
    if periods := getattr(row, "periods", ()):
        starting = "that start " if isinstance(row, rows.Discount) else ""
        parts.append(f"{starting}in the {listed(map(period_name, periods), 'or')} period")
    if not row.kinds and not parts:
        return ""
    return f"{wording.kinds(row.kinds) or 'calls'} {', '.join(parts)}".strip()


def _call_details(row: rows.OnCalls) -> Iterator[str]:
    if row.line:
        yield "on the main line" if row.line == "main" else "on additional lines"
    if row.miles:
        yield f"at {wording.band(row.miles)} miles"
    if row.seconds:
        yield f"lasting {call_length(row.seconds)}"
    if row.payphone is not None:
        yield f"{'' if row.payphone else 'not '}made from a payphone"
    if row.operator_dialed is not None:
        yield f"{'' if row.operator_dialed else 'not '}dialed by the operator"


def circumstances(context: Context, row: rows.Conditional) -> list[str]:
    """The row's conditions on the account, each to follow `only`."""
    parts = []
    if row.options:
        parts.append(f"with {options(context, row.options)}")
    if row.customers:
        parts.append(f"on {listed((CUSTOMERS[one].lower() for one in row.customers), 'or')} plans")
    if row.lines:
        parts.append(
            f"on accounts with {wording.band(row.lines)} line{'s' * (row.lines.high != 1)}"
        )
    if row.months:
        parts.append(months(row.months))
    if isinstance(row, rows.OnVolume) and row.volume:
        parts.append(f"when the month’s volume is {wording.band(row.volume, '$')}")
    if row.plans:
        parts.append(f"with {listed(map(context.name_of, row.plans), 'or')}")
    return parts


def conditions(context: Context, row: rows.Conditional) -> Iterator[str]:
    if parts := circumstances(context, row):
        yield f"Only {', '.join(parts)}."
    if isinstance(row, rows.OnVolume) and row.volume_of:
        at = " at the lowest volume’s rates," if isinstance(row, rows.Rate) else ""
        yield f"Volume is the month’s {charges(context, row.volume_of)},{at} before discounts."


def charges(context: Context, selection: Selection) -> str:
    """The charges that a selection names."""
    return ", plus ".join(_term(context, term) for term in selection.terms)


def _term(context: Context, words: Sequence[str]) -> str:
    wanted = _sorted(context, [word for word in words if not word.startswith("-")])
    unwanted = _sorted(context, [word[1:] for word in words if word.startswith("-")])
    sources = wanted["source"]
    if "everything" in sources:
        phrase = "charges of every kind" + " but one-time ones" * ("once" not in sources)
    else:
        phrase = listed("minute charges" if one == "minutes" else SOURCES[one] for one in sources)
    if about := _about(context, wanted):
        phrase += f" for {about}"
    left_out = [SOURCES.get(one, "recurring charges") for one in unwanted["source"]]
    left_out += [
        _about(context, {**_sorted(context, []), sort: found})
        for sort, found in unwanted.items()
        if found and sort != "source"
    ]
    return f"{phrase} (leaving out {listed(left_out)})" if left_out else phrase


def _sorted(context: Context, words: Sequence[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {one: [] for one in ("source", "kind", "scope", "period", "tag")}
    for word in words:
        found[_sort_of(context, word)].append(word)
    return found


def _sort_of(context: Context, word: str) -> str:
    if word in SOURCES or word == "everything":
        return "source"
    if word in KINDS or word == "operator":
        return "kind"
    if word in SCOPES:
        return "scope"
    for one in (context.offering, *context.general, *context.edition.of_type("service")):
        if any(word in row.kinds for row in one.rows_of(rows.OnKinds)):
            return "kind"
        if any(word == row.name for row in one.rows_of(rows.Period)):
            return "period"
    return "tag"


def _about(context: Context, words: dict[str, list[str]]) -> str:
    about = calls(
        rows.Discount(
            kinds=expand_kinds(tuple(words["kind"])),
            scopes=tuple(words["scope"]),
            periods=tuple(words["period"]),
        )
    )
    tags = listed(TAGS.get(tag) or _tagged(context, tag) for tag in words["tag"])
    return " on ".join(filter(None, (tags, about)))


def _tagged(context: Context, tag: str) -> str:
    labels = (row.label for row in context.offering.rows if getattr(row, "tag", "") == tag)
    return listed(f"“{label}”" for label in dict.fromkeys(labels)) or tag.replace("_", " ")

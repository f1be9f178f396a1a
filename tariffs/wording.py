"""Options, bands and conditions in the words that customers read."""

import re
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal

from .grids import OPTION
from .schema.offering import Offering
from .schema.rows import Option
from .schema.values import Band, expand_kinds
from .schema.vocabulary import IN_STATE, OPERATOR_KINDS, SCOPES, kind_name, period_name

AXES = {
    "label": "Charge",
    "kinds": "Calls",
    "scopes": "Destination",
    "periods": "Time",
    "volume": "Monthly charges",
    "months": "Month of service",
    "served": "Months served",
    "seconds": "Call length in seconds",
}
OPTIONS = {"commitment": "Monthly commitment", "block": "Block of minutes"}


def money(amount: Decimal) -> str:
    """At least two decimals, and all that were filed: $0.50, $0.1350, and a true minus sign."""
    places = max(2, -int(amount.as_tuple().exponent))
    return f"{'−' if amount < 0 else ''}${abs(amount):,.{places}f}"


def count(number: int | Decimal, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def lowered(text: str) -> str:
    """For the middle of a sentence. An initialism keeps its capitals."""
    return text if text[1:2].isupper() else text[:1].lower() + text[1:]


def stopped(text: str) -> str:
    """With a full stop, unless it has an ending of its own."""
    return text if not text or text.endswith((".", "?", "!", ":")) else f"{text}."


def long_date(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def listed(items: Iterable[str], last: str = "and") -> str:
    *first, final = list(items) or [""]
    return f"{', '.join(first)} {last} {final}" if first else final


def band(value: Band, prefix: str = "") -> str:
    low = f"{prefix}{value.low:,f}"
    if value.high is None:
        return f"{low} or more"
    return low if value.high == value.low else f"{low}–{prefix}{value.high:,f}"


def _option(offering: Offering, name: str) -> Option | None:
    return next((row for row in offering.rows_of(Option) if row.name == name), None)


def option_name(offering: Offering, name: str) -> str:
    row = _option(offering, name)
    return (row and row.label) or OPTIONS.get(name) or sentence(name.replace("_", " "))


def _as_band(value: str) -> Band | None:
    """A draft can hold a word that only looks like one, such as `36-12`."""
    try:
        return Band.parse(value)
    except ValueError:
        return None


def option_value(offering: Offering, name: str, value: str) -> str:
    row = _option(offering, name)
    for part in row.meanings.split(";") if row else ():
        key, _, meaning = part.partition(":")
        if key.strip() == value and meaning.strip():
            return meaning.strip()
    if name in ("term", "commitment", "block") and (span := _as_band(value)):
        amount = band(span, "$" if name == "commitment" else "")
        if name == "commitment":
            return "None" if value == "0" else amount
        if name == "term":
            return "Month to month" if value == "0" else f"{amount} months"
        return f"{amount} minutes"
    if speed := re.fullmatch(r"([\d.]+)([km])", value):
        return f"{speed[1]} {'kbps' if speed[2] == 'k' else 'Mbps'}"
    return (
        value.upper()
        if re.fullmatch(r"ds\d|t\d|isdn-pri", value)
        else sentence(value.replace("-", " "))
    )


def chosen(offering: Offering, options: Mapping[str, str]) -> str:
    """One combination of options as a phrase: `12-month term, $24 monthly commitment`."""
    phrases = []
    for name, value in options.items():
        meaning = option_value(offering, name, value)
        if name == "term":
            phrases.append("month to month" if value == "0" else f"{value}-month term")
        elif name == "commitment" and meaning.startswith(("$", "None")):
            phrases.append("no commitment" if value == "0" else f"{meaning} monthly commitment")
        elif name == "block" and meaning.endswith("minutes"):
            phrases.append(meaning)
        elif meaning[:1].isalpha() and len(meaning.split()) > 2:
            # A phrase explains itself. One with more capitals may begin with a name.
            phrases.append(lowered(meaning) if meaning[1:].islower() else meaning)
        else:
            phrases.append(f"{option_name(offering, name).lower()}: {meaning}")
    return ", ".join(phrases)


def axis_name(offering: Offering, axis: str) -> str:
    if axis.startswith(OPTION):
        return option_name(offering, axis.removeprefix(OPTION))
    return AXES.get(axis) or sentence(axis.replace("_", " "))


def axis_value(offering: Offering, axis: str, cell: str) -> str:
    """A cell on the side or top of a grid."""
    words = cell.split()
    if not words:
        return "Any"
    if axis.startswith(OPTION):
        name = axis.removeprefix(OPTION)
        return listed((option_value(offering, name, word) for word in words), "or")
    match axis:
        case "kinds":
            return sentence(kinds(expand_kinds(tuple(words))))
        case "scopes":
            return sentence(scopes(words))
        case "periods":
            return sentence(listed(map(period_name, words)))
        case "miles" | "months" | "lines" | "seconds" | "served" | "hours" | "volume":
            return band(Band.parse(cell), "$" if axis == "volume" else "")
        case "billed":
            return {"once": "One-time", "listed": "When it arises"}.get(cell, "Monthly")
    return cell if axis == "label" else sentence(cell.replace("_", " "))


def kinds(names: Iterable[str]) -> str:
    held = list(names)
    if set(OPERATOR_KINDS) <= set(held):
        return listed([*(kind_name(k) for k in held if k not in OPERATOR_KINDS), "operator calls"])
    return listed(map(kind_name, held))


def scopes(names: Iterable[str], of_kinds: Iterable[str] = ()) -> str:
    """Where calls go; or, for those to a toll-free number, where they come from."""
    held, inward = list(names), [kind.startswith("toll_free") for kind in of_kinds]
    way = "to " if not any(inward) else "from " if all(inward) else "to or from "
    places = [SCOPES[name] for name in held]
    if set(IN_STATE) <= set(held):
        places = ["within the state", *(SCOPES[name] for name in held if name not in IN_STATE)]
    return listed(re.sub("^to ", way, place) for place in places)

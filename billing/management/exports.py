"""What `calls` and `compare` share: the options that say how to read an export, and reading it."""

import re
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Mapping
from typing import Any
from zoneinfo import ZoneInfo

from django.core.management import CommandError
from django.db import DatabaseError

from billing.uploads.prefixes import prefix_table
from billing.usage import records
from billing.usage.records.classifying import INCOMING
from billing.usage.records.headings import ROLES
from billing.usage.records.layouts import MOST_COLUMNS
from billing.usage.records.lengths import UNITS
from billing.usage.records.moments import YEARS
from billing.usage.records.problems import MOST_BYTES
from billing.usage.records.timing import ORDERS
from billing.usage.records.zones import STATE_ZONES


def _zone(text: str) -> str:
    try:
        return ZoneInfo("UTC" if text.lower() == "utc" else text).key
    except (LookupError, ValueError, OSError):
        raise ArgumentTypeError(f"{text!r} is not a time zone like America/Boise") from None


def _year(text: str) -> str:
    if text not in map(str, YEARS):
        raise ArgumentTypeError(f"give a year from {YEARS[0]} to {YEARS[-1]}")
    return text


def _prefix(text: str) -> int:
    if not (found := re.fullmatch(r"([2-9]\d\d)-?([2-9]\d\d)", text.strip())):
        raise ArgumentTypeError(f"{text!r} is not an area code and prefix like 509-555")
    return int(found[1] + found[2])


def _prefixes(text: str) -> list[int]:
    return [_prefix(one) for one in text.split(",")]


def _columns(text: str) -> dict[str, int]:
    pairs = [pair.strip().partition("=")[::2] for pair in text.split(",")]
    numbers = [str(n + 1) for n in range(MOST_COLUMNS)]
    if any(role not in ROLES or number not in numbers for role, number in pairs):
        raise ArgumentTypeError(f"give pairs like date=1,number=2,length=3, of {', '.join(ROLES)}")
    return {role: int(number) - 1 for role, number in pairs}


def add_export_options(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("reading an export").add_argument
    add("--zone", type=_zone, help="the customer's time zone; needed for Idaho")
    add("--file-zone", type=_zone, help="the zone of times that name none, such as UTC")
    add("--unit", choices=UNITS, help="of the calls' lengths")
    add("--order", choices=ORDERS, help="what comes first in a date like 3/4/26")
    add("--year", type=_year, help="of the last call, where dates have none")
    add("--columns", type=_columns, help="such as date=1,number=2,length=3")
    add("--prefix", type=_prefix, help="the customer's own area code and prefix")
    add("--local", type=_prefixes, help="prefixes that are free to call: 509-555,509-556")
    add("--in-region", type=_prefixes, help="prefixes in the customer's own LATA")
    add("--incoming", choices=[one for one in INCOMING if one], help="which are toll-free calls")


def read_bytes(file: str) -> bytes:
    """No more than shows that it is too large."""
    try:
        with open(sys.stdin.fileno() if file == "-" else file, "rb", closefd=file != "-") as opened:
            return opened.read(MOST_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{file} cannot be read: {error.strerror}") from None


def read_export(
    file: str, state: str, options: Mapping[str, Any], warn: Callable[[str], object]
) -> records.Classified:
    zones = STATE_ZONES[state]
    if not options["zone"] and len(zones) > 1:
        raise CommandError(f"{state} has two time zones; give --zone {' or '.join(zones)}")
    told = ("file_zone", "unit", "order", "year", "columns")
    given = {name: options[name] for name in told if options[name]}
    try:
        read = records.read(read_bytes(file), records.Answers(options["zone"] or zones[0], **given))
    except records.Ambiguous as error:
        raise CommandError(f"{file}: {' '.join(map(_asked, error.questions))}") from None
    except records.Unreadable as error:
        hint = "; name them as in --columns date=1,number=2,length=3"
        hint = hint if isinstance(error, records.Unmapped) else ""
        raise CommandError(f"{file} cannot be read: {error}{hint}") from None
    for warning in read.warnings:
        warn(warning)
    marks = dict.fromkeys(options["in_region"] or (), "intralata")
    marks |= dict.fromkeys(options["local"] or (), "local")
    premises = records.Premises(state, options["prefix"], marks, incoming=options["incoming"] or "")
    try:
        table = prefix_table(state)
    except DatabaseError:
        table = None  # before `setup` there is no table, and reading a file needs nothing else
    return records.classify(read, premises, table)


def _asked(question: records.Question) -> str:
    return f"{question.text} Give --{question.name.replace('_', '-')} {'|'.join(question.choices)}."

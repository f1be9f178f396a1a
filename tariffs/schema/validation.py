"""Checks across the rows of an offering. Every fault is returned, with the row that has it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations, pairwise
from math import prod

from . import rows
from .cells import columns_of
from .coverage import missing_prices, schedule_faults
from .offering import Edition, Offering
from .rows import Row
from .values import Band, Choices, Selection, accepts
from .vocabulary import AVERAGE_TAG, IN_STATE, KINDS, SCOPES, SOURCES

MOST_COMBINATIONS = 50_000
Fault = tuple[Row | None, str, str]


@dataclass(frozen=True)
class Problem:
    offering: str
    row: Row | None
    column: str
    message: str

    def __str__(self) -> str:
        parts = (self.row.place if self.row else "", self.column, self.message)
        return ": ".join(part for part in parts if part)


def problems(edition: Edition, offerings: Iterable[Offering] | None = None) -> list[Problem]:
    """The faults of these offerings (all, by default) within their catalog."""
    words = _known_words(edition)
    found: dict[tuple[str, int, str, str], Problem] = {}
    for offering in edition.offerings.values() if offerings is None else offerings:
        faults = list(_option_faults(offering))
        if not faults:
            faults += _reference_faults(offering, edition, words)
            faults += _overlaps(offering)
            faults += _volume_gaps(offering)
            faults += schedule_faults(offering, edition)
            faults += missing_prices(offering, edition)
        for row, column, message in faults:
            key = (offering.id, id(row), column, message)
            found.setdefault(key, Problem(offering.id, row, column, message))
    return list(found.values())


def _option_faults(offering: Offering) -> Iterator[Fault]:
    seen = set()
    for row in offering.rows_of(rows.Option):
        if row.name in seen:
            yield row, "name", f"the option {row.name} is listed twice"
        seen.add(row.name)
        if row.name in ("term", "commitment") and not all(
            value.isdigit() and len(value) <= (3 if row.name == "term" else 8)
            for value in row.values
        ):
            yield row, "values", f"each {row.name} is a whole number of a usual size"
    if prod(map(len, offering.options.values())) > MOST_COMBINATIONS:
        yield None, "options", f"there are more than {MOST_COMBINATIONS:,} combinations"


def _known_words(edition: Edition) -> set[str]:
    words = {*SOURCES, *KINDS, *SCOPES, "everything", "operator", AVERAGE_TAG}
    for offering in edition.offerings.values():
        for row in offering.rows:
            words |= {getattr(row, "tag", ""), getattr(row, "holiday_period", "")}
            words.update(getattr(row, "kinds", ()))
        words.update(period.name for period in offering.rows_of(rows.Period))
    return words


def _option_values(offering: Offering, edition: Edition) -> Mapping[str, Iterable[str]]:
    """A plan's conditions name its own options; those of other offerings, any plan's."""
    if offering.type in ("calling", "circuit"):
        return offering.options
    values: dict[str, set[str]] = defaultdict(set)
    for plan in (offering, *edition.offerings.values(), *edition.discontinued.values()):
        for name, listed in plan.options.items():
            values[name].update(listed)
    return values


def _reference_faults(offering: Offering, edition: Edition, words: set[str]) -> Iterator[Fault]:
    options = _option_values(offering, edition)
    for row in offering.rows:
        for column in columns_of(type(row)):
            value = getattr(row, column)
            if isinstance(value, Choices):
                for name, wanted in value.wanted:
                    if name not in options:
                        yield row, column, f"there is no option or column named {name}"
                        continue
                    for one in wanted:
                        if not any(accepts((one,), listed) for listed in options[name]):
                            yield row, column, f"{one} is not a value of the option {name}"
            elif isinstance(value, Selection):
                for word in sorted(value.words - words):
                    yield row, column, f"{word} is not a source, kind, scope, period or tag"
        for plan in getattr(row, "plans", ()):
            if plan not in edition.offerings and plan not in edition.discontinued:
                yield row, "plans", f"the catalog has no plan {plan}"
        if getattr(row, "basis", "") == "commitment" and "commitment" not in options:
            yield row, "basis", "the plan has no commitment option"


def _overlaps(offering: Offering) -> Iterator[Fault]:
    """Two rates never price one call, and two rows of one table never both apply."""
    tables: dict[object, list[Row]] = defaultdict(list)
    for row in offering.rows:
        if isinstance(row, rows.Rate) and row.effect == "sets":
            tables["rates"].append(row)
        elif row.FIGURE:
            subject = getattr(row, "applies_to", None)
            tables[type(row), row.section, row.title, row.label, subject].append(row)
    for table in tables.values():
        conditions = [(row, _conditions(row, offering)) for row in table]
        reported = set()
        for (first, these), (second, those) in combinations(conditions, 2):
            if id(second) not in reported and all(
                _meet(name, value, those[name]) for name, value in these.items() if name in those
            ):
                reported.add(id(second))
                yield second, "", f"overlaps {first.place or first.label}: both would apply"


def _conditions(row: Row, offering: Offering) -> dict[str, Band | set[object]]:
    found: dict[str, Band | set[object]] = {}
    for name, column in columns_of(type(row)).items():
        value = getattr(row, name)
        if not column.is_condition or value in (None, "", ()):
            continue
        if isinstance(value, Choices):
            for option, wanted in value.wanted:
                listed = offering.options.get(option, wanted)
                found[f"option {option}"] = {one for one in listed if accepts(wanted, one)}
        elif isinstance(value, Band):
            found[name] = value
        else:
            found[name] = set(value) if isinstance(value, tuple) else {value}
    if isinstance(row, rows.Rate | rows.Allowance):
        found.setdefault("scopes", set(IN_STATE))
    return found


def _meet(name: str, one: Band | set[object], other: Band | set[object]) -> bool:
    if isinstance(one, set) or isinstance(other, set):
        return isinstance(one, set) and isinstance(other, set) and not one.isdisjoint(other)
    # Graduated steps share their ends: 0-15, 15-40.
    touching = name == "hours" and (one.high == other.low or other.high == one.low)
    return one.overlaps(other) and not touching


def _volume_gaps(offering: Offering) -> Iterator[Fault]:
    tables: dict[object, dict[Band, Row]] = defaultdict(dict)
    for row in offering.rows_of(rows.OnVolume):
        if row.volume:
            tables[type(row), row.section, row.label, row.options].setdefault(row.volume, row)
    for table in tables.values():
        for lower, upper in pairwise(sorted(table, key=lambda band: band.low)):
            end = upper.low - Decimal("0.01")
            if lower.high is not None and 0 < end - lower.high <= 1:
                yield table[lower], "volume", f"a gap belongs to the lower band: end it at {end}"

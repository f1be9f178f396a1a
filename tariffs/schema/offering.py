"""An offering as one revision has it, and a catalog as it stands on one date."""

import builtins
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import product
from typing import Any, TypeVar

from .rows import Conditional, Option, Restriction, Row

R = TypeVar("R", bound=Row)


@dataclass(frozen=True)
class RevisionRef:
    """Which stored revision an offering was read from."""

    id: int
    number: int | None
    """0 is the original; None is a draft."""
    effective: date | None

    @property
    def name(self) -> str:
        return revision_name(self.number)


def revision_name(number: int | None) -> str:
    if not number:
        return "Draft" if number is None else "Original"
    ending = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10)
    return f"{number}{ending or 'th'} Revised"


@dataclass(frozen=True, kw_only=True)
class Offering:
    id: str
    name: str
    section: str
    type: str
    customers: tuple[str, ...]
    status: str = "open"
    summary: str = ""
    priced: bool = True
    fixed_term: int | None = None
    classes: tuple[str, ...] = ()
    # As printed on the carrier's own page; unknown where the scan lost them.
    issued: date | None = None
    effective: date | None = None
    page: str = ""
    rows: tuple[Row, ...] = ()
    revision: RevisionRef | None = field(default=None, compare=False)

    @cached_property
    def _by_kind(self) -> dict[Any, tuple[Any, ...]]:
        return {}

    def rows_of(self, kind: builtins.type[R]) -> tuple[R, ...]:
        if kind not in self._by_kind:
            self._by_kind[kind] = tuple(row for row in self.rows if isinstance(row, kind))
        return self._by_kind[kind]

    @cached_property
    def options(self) -> dict[str, tuple[str, ...]]:
        return {row.name: row.values for row in self.rows_of(Option)}

    def term(self, options: Mapping[str, str]) -> int | None:
        """Months of the term: 0 is month to month, None a plan that has no terms."""
        return int(options["term"]) if "term" in options else self.fixed_term

    def serves(self, row: Conditional) -> bool:
        """Whether a row, its own or a service's or promotion's, is meant for this plan."""
        return (not row.plans or self.id in row.plans) and (
            not row.customers or any(customer in self.customers for customer in row.customers)
        )

    def refusal(self, options: Mapping[str, str]) -> Restriction | None:
        """The restriction that makes this combination of options impossible, if any."""
        rows = [
            row
            for row in self.rows_of(Restriction)
            if not (row.promotions or row.lines or row.months)
        ]
        only = [row for row in rows if row.only]
        if only and not any(row.options.met_by(options) for row in only):
            return only[0]
        return next((row for row in rows if not row.only and row.options.met_by(options)), None)

    def combinations(self) -> Iterator[dict[str, str]]:
        """Every valid combination of options, in the filing's order."""
        for values in product(*self.options.values()):
            options = dict(zip(self.options, values, strict=True))
            if not self.refusal(options):
                yield options


@dataclass(frozen=True, kw_only=True)
class CatalogInfo:
    id: str
    carrier: str
    short_name: str
    title: str
    state: str
    zone: str
    effective: date
    first_effective: date | None = None
    notice_days: int = 30
    reduction_notice_days: int = 30
    marks: str = "symbols"
    check_sheet_note: str = ""


@dataclass(frozen=True, eq=False)
class Edition:
    """The offerings of one catalog that are in effect together. Compared by identity."""

    catalog: CatalogInfo
    offerings: Mapping[str, Offering]
    """By id, with the general rules and without what has been discontinued."""
    discontinued: Mapping[str, Offering] = field(default_factory=dict)

    @classmethod
    def of(cls, catalog: CatalogInfo, offerings: Iterable[Offering]) -> "Edition":
        latest = {one.id: one for one in offerings}
        gone = {name: one for name, one in latest.items() if one.status == "discontinued"}
        return cls(catalog, {name: one for name, one in latest.items() if name not in gone}, gone)

    def of_type(self, *types: str) -> list[Offering]:
        return [one for one in self.offerings.values() if one.type in types]

    def amended(self, offerings: Iterable[Offering]) -> "Edition":
        """This edition as it would be with these offerings added or replaced."""
        held = [*self.offerings.values(), *self.discontinued.values()]
        return Edition.of(self.catalog, [*held, *offerings])

    @cached_property
    def effective(self) -> date:
        """The date of the latest filing in it."""
        held = [*self.offerings.values(), *self.discontinued.values()]
        dates = [one.revision.effective for one in held if one.revision and one.revision.effective]
        return max(dates, default=self.catalog.effective)

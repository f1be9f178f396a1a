"""Which circuits answer a request, with which options, and why the others do not."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from billing.rating import Account, Refused, Tariff, check, tariff_for
from tariffs.browser.pricing import by_distance
from tariffs.schema.offering import CatalogInfo, Edition, Offering

from .speeds import Speed, speed_of

Options = Mapping[str, str]


@dataclass(frozen=True, kw_only=True)
class Wanted:
    speed: Speed
    term: int
    """The longest that the customer would sign for; 0 is month to month."""
    commitment: int = 0
    """The most dollars a month that they would promise."""
    miles: int
    served: int
    """Whole months, for the termination charge."""


@dataclass(frozen=True)
class Circuit:
    edition: Edition
    plan: Offering

    @property
    def catalog(self) -> CatalogInfo:
        return self.edition.catalog

    @property
    def tariff(self) -> Tariff:
        return tariff_for(self.edition, self.plan.id)

    @property
    def name(self) -> str:
        return f"{self.catalog.short_name} {self.plan.name}"

    @property
    def comparable(self) -> bool:
        """A line between two places. One with no price at all still takes its place by speed."""
        return by_distance(self.plan) or (not self.plan.priced and "speed" in self.plan.options)

    @property
    def speeds(self) -> set[Speed]:
        return {speed_of(value) for value in self.plan.options.get("speed") or [None]}

    def term(self, options: Options) -> int:
        return self.plan.term(options) or 0


@dataclass(frozen=True)
class Needs:
    """What a circuit at the right speed asks beyond what the customer would sign for."""

    circuit: Circuit
    term: int
    """0 if the customer's term will do. The same goes for the commitment."""
    commitment: int


@dataclass
class Offers:
    available: list[tuple[Circuit, list[Options]]] = field(default_factory=list)
    needing_more: list[Needs] = field(default_factory=list)
    other_speeds: list[Circuit] = field(default_factory=list)
    not_comparable: list[Circuit] = field(default_factory=list)


def circuits(editions: Iterable[Edition]) -> list[Circuit]:
    return [Circuit(one, plan) for one in editions for plan in one.of_type("circuit")]


def commitment(options: Options) -> int:
    return int(options.get("commitment", 0))


def offers(held: Iterable[Circuit], wanted: Wanted) -> Offers:
    found = Offers()
    for circuit in held:
        if not circuit.comparable:
            found.not_comparable.append(circuit)
        elif not (at_speed := _at_speed(circuit, wanted.speed)):
            found.other_speeds.append(circuit)
        elif nearest := _nearest(circuit, at_speed, wanted):
            found.available.append((circuit, nearest))
        else:
            found.needing_more.append(_needs(circuit, at_speed, wanted))
    return found


def _at_speed(circuit: Circuit, speed: Speed) -> list[Options]:
    values = {one for one in circuit.plan.options.get("speed") or [None] if speed_of(one) == speed}
    tariff = circuit.tariff
    return [
        options
        for options in circuit.plan.combinations()
        if options.get("speed") in values and _allowed(tariff, options)
    ]


def _allowed(tariff: Tariff, options: Options) -> bool:
    try:
        check(tariff, Account(options=options))
    except Refused:
        return False
    return True


def _nearest(circuit: Circuit, choices: list[Options], wanted: Wanted) -> list[Options]:
    """The choices with the longest term, then the largest commitment, that the customer accepts."""
    sizes = [(circuit.term(one), commitment(one)) for one in choices]
    fitting = [size for size in sizes if size[0] <= wanted.term and size[1] <= wanted.commitment]
    best = max(fitting, default=None)
    return [one for one, size in zip(choices, sizes, strict=True) if size == best]


def _needs(circuit: Circuit, choices: list[Options], wanted: Wanted) -> Needs:
    term, dollars = min(
        (
            circuit.term(one) if circuit.term(one) > wanted.term else 0,
            commitment(one) if commitment(one) > wanted.commitment else 0,
        )
        for one in choices
    )
    return Needs(circuit, term, dollars)

"""Which timing, rates, charges and allowances a call gets."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from tariffs.schema.rows import Allowance, CallCharge, Holiday, OnCalls, Period, Rate, Row, Timing
from tariffs.schema.values import Band
from tariffs.schema.vocabulary import IN_STATE, LOCAL_PACKAGE_TAG

from .calls import NO_MILES, Traits
from .clock import Clock, clock_for
from .shapes import Meter

R = TypeVar("R", bound=Row)
LAST_RESORT = {
    "initial": 60,
    "additional": 60,
    "rounding": "nearest",
    "schedule": "standard",
    "crossing": "split",
    "holiday_period": "",
    "unless_lower": False,
    "average": 0,
    "sums": "account",
    "sum_increment": 1,
}


class Layer(NamedTuple):
    """The rows of one offering that apply to an account."""

    role: str
    """promotion, plan, service or rules, which is also their precedence."""
    rows: tuple[Row, ...]

    def of(self, kind: type[R]) -> list[R]:
        return [row for row in self.rows if isinstance(row, kind)]


def plan_first(layers: Iterable[Layer]) -> list[Layer]:
    return sorted(layers, key=lambda layer: layer.role == "promotion")


def replacing(layers: Iterable[Sequence[R]], *key: str) -> list[R]:
    """All the rows, less those whose tag (and the rest of `key`) an earlier layer has used."""
    kept: list[R] = []
    taken: set[Hashable] = set()
    tag_of, key_of = attrgetter(key[0]), attrgetter(*key)
    for rows in layers:
        kept += (row for row in rows if key_of(row) not in taken)
        taken.update(key_of(row) for row in rows if tag_of(row))
    return kept


def edges_of(bands: Iterable[Band | None]) -> tuple[int, ...]:
    """The whole values at which some band starts or stops applying."""
    edges: set[int] = set()
    for band in filter(None, bands):
        edges |= {0, -int(-band.low // 1)}
        if band.high is not None:
            edges.add(int(band.high) + 1)
    return tuple(sorted(edges))


@dataclass(frozen=True, eq=False)
class Treatment:
    meter: Meter
    rounding: str
    holiday_period: str
    unless_lower: bool
    average: int
    sums: str
    sum_increment: int
    timing: Timing | None
    rates: tuple[Rate, ...]
    changes: tuple[Rate, ...]
    charges: tuple[CallCharge, ...]
    allowances: tuple[Allowance, ...]
    needs_miles: bool
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)

    @property
    def hourly(self) -> bool:
        return any(row.unit == "hour" for row in self.rates)


def _takes(row: OnCalls, call: Traits, any_miles: bool = False) -> bool:
    scopes = row.scopes or (IN_STATE if isinstance(row, Rate | Allowance) else (call.scope,))
    return (
        (not row.kinds or call.kind in row.kinds)
        and call.scope in scopes
        and row.line in ("", call.line)
        and row.payphone in (None, call.payphone)
        and row.operator_dialed in (None, call.operator_dialed)
        and (row.seconds is None or call.seconds in row.seconds)
        and (row.miles is None or any_miles or call.miles in row.miles)
    )


class CallRules:
    """The rows that price calls. Options and months with the same rows share one of these."""

    KINDS = (OnCalls, Period, Holiday)

    def __init__(self, layers: Sequence[Layer], by_period: bool) -> None:
        self._layers = layers
        self._by_period = by_period
        self._treatments: dict[Traits, Treatment] = {}
        rows = [row for layer in layers for row in layer.of(OnCalls)]
        self.mile_edges = edges_of(row.miles for row in rows)
        self.second_edges = edges_of(row.seconds for row in rows)
        self.tiered = [row for row in rows if isinstance(row, Rate) and row.volume]
        self.allowances = [row for layer in plan_first(layers) for row in layer.of(Allowance)]

    def treat(self, call: Traits) -> Treatment:
        if call not in self._treatments:
            self._treatments[call] = self._treat(call)
        return self._treatments[call]

    def _treat(self, call: Traits) -> Treatment:
        found = [
            [row for row in layer.of(Rate) if _takes(row, call, any_miles=True)]
            for layer in self._layers
        ]
        source = next(layer for layer in self._layers if layer.role == "plan")
        offered: list[Rate] = []
        for layer, rows in zip(self._layers, found, strict=True):
            if offered := [row for row in rows if row.effect == "sets"]:
                source = source if layer.role == "promotion" else layer
                break
        rates = tuple(row for row in offered if _takes(row, call))
        changes = tuple(
            row for rows in found for row in rows if row.effect != "sets" and _takes(row, call)
        )
        seen = [source, *(layer for layer in self._layers if layer.role == "rules")]
        timings = [row for one in seen for row in reversed(one.of(Timing)) if _takes(row, call)]
        timing: dict[str, Any] = {
            name: next((v for row in timings if (v := getattr(row, name)) not in (None, "")), last)
            for name, last in LAST_RESORT.items()
        }
        initial, additional, schedule, crossing = (
            timing.pop(name) for name in ("initial", "additional", "schedule", "crossing")
        )
        clock = None
        if self._by_period or any(row.periods or row.unit == "hour" for row in rates + changes):
            clock = _clock(seen, schedule, bool(timing["holiday_period"]))
        charges = ([row for row in one.of(CallCharge) if _takes(row, call)] for one in self._layers)
        return Treatment(
            meter=Meter(initial, additional, clock, crossing == "split"),
            timing=next((row for row in timings if row.average), None),
            rates=rates,
            changes=changes,
            charges=tuple(replacing(charges, "tag")),
            allowances=self._allowances(call, rates),
            needs_miles=bool(offered) and not rates and call.miles == NO_MILES,
            **timing,
        )

    def _allowances(self, call: Traits, rates: Sequence[Rate]) -> tuple[Allowance, ...]:
        if any(row.tag == LOCAL_PACKAGE_TAG for row in rates):
            return ()
        # A promotion's minutes are a credit at the plan's rates, so they need a rate.
        priced = any(not row.unpriced for row in rates)
        layers = [one for one in plan_first(self._layers) if priced or one.role != "promotion"]
        return tuple(row for one in layers for row in one.of(Allowance) if _takes(row, call))


def _clock(layers: Sequence[Layer], schedule: str, with_holidays: bool) -> Clock:
    periods = ([row for row in one.of(Period) if row.schedule == schedule] for one in layers)
    holidays = (one.of(Holiday) for one in layers if with_holidays)
    return clock_for(
        tuple(next(filter(None, periods), ())), tuple(next(filter(None, holidays), ()))
    )

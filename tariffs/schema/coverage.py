"""Checks that an offering leaves no hole: in its week, its mileage or its option combinations."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from . import rows
from .offering import Edition, Offering
from .rows import Row
from .vocabulary import IN_STATE
from .week import week_of

Fault = tuple[Row | None, str, str]
Options = Mapping[str, str]


def _distinct(offering: Offering, among: Sequence[rows.Conditional]) -> list[Options]:
    """Valid combinations, reduced to the options that these rows tell apart."""
    names = {name for row in among for name, _ in row.options.wanted}
    if not names or not offering.options:
        return [{}]
    seen = {
        tuple((name, value) for name, value in options.items() if name in names): None
        for options in offering.combinations()
    }
    return [dict(pairs) for pairs in seen]


def _with(options: Options) -> str:
    return " with " + ", ".join(f"{k}={v}" for k, v in options.items()) if options else ""


def schedule_faults(offering: Offering, edition: Edition) -> Iterator[Fault]:
    periods = offering.rows_of(rows.Period)
    for schedule in dict.fromkeys(row.schedule for row in periods):
        own = [row for row in periods if row.schedule == schedule]
        for options in _distinct(offering, own):
            try:
                week_of(tuple(row for row in own if row.options.met_by(options)))
            except ValueError as error:
                yield own[0], "hours", f"in the schedule {schedule}{_with(options)}, {error}"
    known = {row.schedule for row in _seen_by(offering, edition) if isinstance(row, rows.Period)}
    for timing in offering.rows_of(rows.Timing):
        if timing.schedule and timing.schedule not in known:
            yield timing, "schedule", f"there is no schedule {timing.schedule}"


def _seen_by(offering: Offering, edition: Edition) -> list[Row]:
    """The general rules' rows, then the offering's own, which override them."""
    general = [one for one in edition.of_type("rules") if one.id != offering.id]
    return [row for one in (*general, offering) for row in one.rows]


def missing_prices(offering: Offering, edition: Edition) -> Iterator[Fault]:
    rates = [row for row in offering.rows_of(rows.Rate) if row.effect == "sets"]
    if offering.type == "circuit":
        yield from _missing_fees(offering)
    if offering.type == "calling" and offering.priced and offering.status != "discontinued":
        if not any(isinstance(row, rows.Rate | rows.Allowance) for row in offering.rows):
            yield None, "rates", "a priced calling plan needs a rate or an allowance"
        if next(offering.combinations(), None) is None:
            yield None, "restrictions", "no combination of options is left"
    if not rates:
        return
    seen = _seen_by(offering, edition)
    timings = [row for row in seen if isinstance(row, rows.Timing)]
    unlimited = [
        row for row in offering.rows_of(rows.Allowance) if row.minutes and row.minutes.is_infinite()
    ]
    pairs = dict.fromkeys(
        (kind, scope) for row in rates for kind in row.kinds for scope in row.scopes or IN_STATE
    )
    for options in _distinct(offering, [*rates, *timings, *offering.rows_of(rows.Period)]):
        offered = [row for row in rates if _offered(row, offering, options)]
        for kind, scope in pairs:
            found = [row for row in offered if _takes(row, kind, scope)]
            what = f"{kind} {scope} calls{_with(options)}"
            if found:
                timed = [
                    row
                    for row in timings
                    if row.options.met_by(options) and (not row.kinds or kind in row.kinds)
                ]
                yield from _holes(found, _period_names(timed, seen, offering, options), what)
            elif not any(_takes(row, kind, scope) for row in unlimited):
                nearest = next(row for row in rates if _takes(row, kind, scope))
                yield nearest, "rate", f"there is no rate for {what}; give one, or unpriced"


def _offered(row: rows.Conditional, offering: Offering, options: Options) -> bool:
    # A service's rows name the options of plans, which are not known here.
    return not offering.options or row.options.met_by(options)


def _takes(row: rows.OnKinds, kind: str, scope: str) -> bool:
    return kind in row.kinds and scope in (row.scopes or IN_STATE)


def _period_names(
    timings: Sequence[rows.Timing], seen: Sequence[Row], offering: Offering, options: Options
) -> set[str]:
    schedule = next((row.schedule for row in reversed(timings) if row.schedule), "standard")
    holiday = [row.holiday_period for row in timings if row.holiday_period][-1:]
    named = [row for row in offering.rows_of(rows.Period) if row.schedule == schedule] or [
        row for row in seen if isinstance(row, rows.Period) and row.schedule == schedule
    ]
    return {*holiday, *(row.name for row in named if row.options.met_by(options))}


def _holes(found: Sequence[rows.Rate], periods: set[str], what: str) -> Iterator[Fault]:
    for row in found:
        for period in row.periods:
            if period not in periods:
                yield row, "periods", f"{period} is not a period of its schedule"
    for miles, volume in dict.fromkeys((row.miles, row.volume) for row in found):
        band = [row for row in found if row.miles in (None, miles) and row.volume in (None, volume)]
        if all(row.periods for row in band):
            for period in sorted(periods.difference(*(row.periods for row in band))):
                yield band[0], "rate", f"there is no {period} rate for {what}"
    if all(row.volume and row.volume.low for row in found):
        yield found[0], "volume", f"the lowest volume band for {what} must start at 0"
    yield from _mileage_gaps(found)


def _mileage_gaps(found: Sequence[rows.OnLines]) -> Iterator[Fault]:
    bands = {row.miles: row for row in found if row.miles}
    for lower, upper in pairwise(sorted(bands, key=lambda band: band.low)):
        if lower.high is not None and upper.low > lower.high + 1:
            yield bands[upper], "miles", f"no band covers {lower.high + 1} miles"


def _missing_fees(offering: Offering) -> Iterator[Fault]:
    """Each valid combination has a fee, and a table that is keyed by an option skips no value."""
    fees = [row for row in offering.rows_of(rows.Fee) if row.billed != "listed" and not row.extra]
    if not offering.priced:
        return
    known = [row for row in fees if not row.unpriced]
    names = {name for row in known for name, _ in row.options.wanted}
    for options in _distinct(offering, known):
        met = [row for row in fees if row.options.met_by(options)]
        keyed = {name for row in met for name, _ in row.options.wanted}
        if not met or names - keyed - {"term"}:
            yield None, "fees", f"there is no fee{_with(options)}; give one, or unpriced"
            return
        yield from _mileage_gaps(met)

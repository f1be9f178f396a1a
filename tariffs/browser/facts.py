"""An offering's key facts: the same headings in the same order, whatever it is."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from tariffs import wording
from tariffs.schema import rows
from tariffs.schema.columns import UNLIMITED
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.vocabulary import IN_STATE, SCOPES, kind_name
from tariffs.sheets.defaults import inherited_timings
from tariffs.sheets.phrases import Context, conditions

from .shared import PLANS, is_optional, with_shared
from .spans import tables, told

MOST_POINTS = 4
NOT_STATED = "None stated."
FIGURE = r"\$?\d[\d,]*(?:\.\d+)?%?"
OPENING = re.compile(rf"(?:Unpriced|Unlimited|{FIGURE}(?: to {FIGURE})?)?")


class Point(NamedTuple):
    name: str
    text: str

    @property
    def parts(self) -> tuple[str, str]:
        """The figure that a named point opens with, if any, and the rest of its text."""
        opening = OPENING.match(self.text) if self.name else None
        end = opening.end() if opening else 0
        return self.text[:end], self.text[end:]


@dataclass(frozen=True)
class Fact:
    heading: str
    points: Sequence[Point]
    otherwise: str
    """What it says when it has no points."""

    @property
    def first(self) -> Sequence[Point]:
        """All of them, where folding would hide only one."""
        return self.points if len(self.points) <= MOST_POINTS + 1 else self.points[:MOST_POINTS]

    @property
    def rest(self) -> Sequence[Point]:
        return self.points[len(self.first) :]


def key_facts(offering: Offering, edition: Edition) -> list[Fact]:
    context = Context(offering, edition)
    fees = sorted(with_shared(offering, edition, rows.Fee), key=_fee_order)
    minimums = with_shared(offering, edition, rows.Minimum)
    exits = with_shared(offering, edition, rows.Termination)
    discounts = with_shared(offering, edition, rows.Discount)
    calls = _call_rows(offering)
    none = NOT_STATED if offering.priced else "The filing prints no price."
    no_exit = NOT_STATED if offering.priced else "The filing prints none."
    no_term = "No length is listed, but leaving can carry a charge." if exits else NOT_STATED
    timed = offering.type == "calling" or offering.rows_of(rows.Rate)
    return [
        Fact("Fees", _fees(context, fees), none),
        Fact("Rates", _points(context, calls), none if timed else "It sets no rates for calls."),
        Fact("Increments", _increments(context), NOT_STATED if timed else "Does not apply."),
        Fact("Discounts", _points(context, discounts), NOT_STATED),
        Fact(
            "Minimum", [*_commitments(offering), *_points(context, minimums)], _no_minimum(offering)
        ),
        Fact("Term", _term(offering), no_term),
        Fact("Exit charge", _exits(context, exits), no_exit),
        Fact("Requirements", _requirements(context), NOT_STATED),
        Fact(
            "What is unpriced",
            _unpriced(context, [*fees, *calls, *discounts, *minimums, *exits]),
            "Nothing: each charge here has a filed price.",
        ),
    ]


def _fee_order(fee: rows.Fee) -> tuple[bool, ...]:
    """What everyone pays every month comes first; a waiver comes after what it waives."""
    return is_optional(fee), fee.per == "number", fee.billed != "monthly", fee.amount == 0


def _fees(context: Context, fees: Sequence[rows.Fee]) -> list[Point]:
    plan = context.offering
    # What a plan only lists is never on a bill, and need not be a fee: a negotiated rate, say.
    billed = [fee for fee in fees if fee.billed != "listed" or plan.type not in PLANS]
    points = _points(context, billed)
    monthly = (fee.billed == "monthly" and not fee.extra and fee.per != "number" for fee in fees)
    if plan.type == "calling" and plan.priced and fees and not any(monthly):
        points.insert(0, Point("", "No monthly fee is stated for the plan itself."))
    if len(billed) < len(fees):
        points.append(Point("", "The tables below also list figures for special cases."))
    return points


def _no_minimum(offering: Offering) -> str:
    spending = (row.within for row in offering.rows_of(rows.Requirement) if row.code == "spend")
    if offering.type in PLANS and any(band and band.low for band in spending):
        return "No minimum monthly charge, but it expects a level of spending: see Requirements."
    return NOT_STATED


def _exits(context: Context, exits: Sequence[rows.Termination]) -> list[Point]:
    points, plan = _points(context, exits), context.offering
    if points and ("term" in plan.options or plan.fixed_term):
        points.append(Point("", "There is a charge only if you leave during a term."))
    return points


def _commitments(offering: Offering) -> list[Point]:
    values = offering.options.get("commitment", ())
    if not (sums := sorted((one for one in values if one != "0"), key=int)):
        return []
    ends = dict.fromkeys(f"${int(one):,}" for one in (sums[0], sums[-1]))
    text = "None, or " * ("0" in values) + " to ".join(ends)
    text += ", as you choose." if len(values) > 1 else "."
    return [Point(wording.option_name(offering, "commitment"), text)]


def _call_rows(offering: Offering) -> list[rows.OnCalls]:
    """Direct-dialed calls first, and for each kind of call what is included before its rate."""
    kinds = (rows.Allowance, rows.Rate, rows.CallCharge)
    held: list[rows.OnCalls] = [row for kind in kinds for row in offering.rows_of(kind)]
    return sorted(held, key=lambda row: ("outbound" not in row.kinds, "toll_free" not in row.kinds))


def _points(context: Context, held: Iterable[rows.Row]) -> list[Point]:
    points = (Point(table[0].label, told(context, table)) for table in tables(held))
    return list(dict.fromkeys(points))


def _increments(context: Context) -> list[Point]:
    inherited, assumed = inherited_timings(context)
    sources = (
        ("", context.offering.rows_of(rows.Timing)),
        ("General rule", inherited),
        ("Assumed where the filing is silent", [assumed] if assumed else []),
    )
    return [
        Point(name, told(context, table))
        for name, timings in sources
        for table in tables(filter(None, map(_increments_only, timings)))
    ]


def _increments_only(row: rows.Timing) -> rows.Timing | None:
    if not (row.initial or row.additional or row.average):
        return None
    return replace(
        row,
        label="",
        rounding="",
        schedule="",
        crossing="",
        holiday_period="",
        unless_lower=None,
        sums="",
    )


def _term(offering: Offering) -> list[Point]:
    terms = offering.options.get("term") or [str(offering.fixed_term or "")]
    months = [term for term in terms if term not in ("", "0")]
    said = ["month to month"] * ("0" in terms)
    said += [f"{wording.listed(months, 'or')} month{'s' * (months != ['1'])}"] * bool(months)
    return [Point("", f"{wording.sentence(', or '.join(said))}.")] if said else []


def _requirements(context: Context) -> list[Point]:
    offering = context.offering
    limits = [row for row in offering.rows_of(rows.Restriction) if not row.promotions]
    said = [
        *(
            " ".join([wording.stopped(row.label), *conditions(context, row)])
            for row in offering.rows_of(rows.Requirement)
        ),
        *(wording.stopped(row.label) for row in limits),
    ]
    if offering.status == "closed":
        said.insert(0, "You must already have it: it is closed to new customers.")
    return [Point("", text) for text in dict.fromkeys(said)]


def _unpriced(context: Context, held: Sequence[rows.Row]) -> list[Point]:
    sources: dict[str, dict[str, None]] = {}
    for row in held:
        if isinstance(row, rows.Priced) and row.unpriced:
            sources.setdefault(row.label, {})[row.where] = None
    points = [
        Point(what, f"The price is in {wording.listed(where)}.") for what, where in sources.items()
    ]
    if not context.offering.priced:
        return points or [Point("", "All of it: the filing prints no price.")]
    return [*points, *_unrated(context)]


def _unrated(context: Context) -> list[Point]:
    """Where the plan's main kind of call has no rate at all, in the plan or in its catalog."""
    plan = context.offering
    timed = [row for row in _call_rows(plan) if not isinstance(row, rows.CallCharge)]
    if plan.type != "calling" or not timed:
        return []
    kind = "outbound" if "outbound" in timed[0].kinds else timed[0].kinds[0]
    covering = [
        *(row for row in with_shared(plan, context.edition, rows.Rate) if row.effect == "sets"),
        *(row for row in plan.rows_of(rows.Allowance) if row.minutes == UNLIMITED),
    ]
    covered = {scope for row in covering if kind in row.kinds for scope in row.scopes or IN_STATE}
    if not (left := [scope for scope in SCOPES if scope not in covered]):
        return []
    calls = wording.sentence(f"{kind_name(kind)} {wording.scopes(left, (kind,))}")
    allowed = {scope for row in plan.rows_of(rows.Allowance) for scope in row.scopes or IN_STATE}
    beyond = " beyond any included minutes" * bool(allowed & set(left))
    return [Point(calls, f"The filing gives this plan no rate for them{beyond}.")]

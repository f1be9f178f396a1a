"""An offering's key facts: the same headings in the same order, whatever it is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

from tariffs import wording
from tariffs.schema import rows
from tariffs.schema.columns import UNLIMITED
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.vocabulary import IN_STATE, SCOPES, kind_name
from tariffs.sheets.defaults import inherited_timings
from tariffs.sheets.phrases import Context, conditions

from .spans import tables, told

R = TypeVar("R", bound=rows.Conditional)
MOST_POINTS = 4
NOT_STATED = "None stated."


class Point(NamedTuple):
    name: str
    text: str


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
    fees = sorted(_with_shared(context, rows.Fee), key=_fee_order)
    minimums = _with_shared(context, rows.Minimum)
    exits = _with_shared(context, rows.Termination)
    discounts = _with_shared(context, rows.Discount)
    calls = _call_rows(offering)
    none = NOT_STATED if offering.priced else "The filing prints no price."
    no_exit = NOT_STATED if offering.priced else "The filing prints none."
    timed = offering.type == "calling" or offering.rows_of(rows.Rate)
    return [
        Fact("Fees", [*_no_plan_fee(offering, fees), *_points(context, fees)], none),
        Fact("Rates", _points(context, calls), none if timed else "No charges for calls."),
        Fact("Increments", _increments(context), NOT_STATED if timed else "Does not apply."),
        Fact("Discounts", _points(context, discounts), NOT_STATED),
        Fact("Minimum", [*_commitments(offering), *_points(context, minimums)], NOT_STATED),
        Fact("Term", _term(offering), NOT_STATED),
        Fact("Exit charge", _points(context, exits), no_exit),
        Fact("Requirements", _requirements(context), NOT_STATED),
        Fact(
            "What is unpriced",
            _unpriced(context, [*fees, *calls, *discounts, *minimums, *exits]),
            "Nothing: each charge here has a filed price.",
        ),
    ]


def _with_shared(context: Context, kind: type[R]) -> list[R]:
    """A plan's rows, and those that its catalog's services and rules add to its bills."""
    plan = context.offering
    if plan.type not in ("calling", "circuit"):
        return list(plan.rows_of(kind))
    shared = (
        replace(row, plans=(), customers=(), label=f"{row.label} ({one.name})")
        for one in context.edition.of_type("service", "rules")
        for row in one.rows_of(kind)
        if plan.serves(row) and _can_meet(plan, row)
        if not isinstance(row, rows.Fee) or _adds(plan, row)
    )
    return [*plan.rows_of(kind), *shared]


def _adds(plan: Offering, fee: rows.Fee) -> bool:
    """Whether a service's fee comes with the plan, and the plan does not always replace it."""
    if _optional(fee):
        return False
    if fee.per == "number" and not any("toll_free" in row.kinds for row in _call_rows(plan)):
        return False
    key = (fee.tag, fee.billed, "")
    own = [row for row in plan.rows_of(rows.Fee) if (row.tag, row.billed, row.extra) == key]
    if not (fee.tag and own):
        return True
    return not all(any(row.options.met_by(one) for row in own) for one in plan.combinations())


def _can_meet(plan: Offering, row: rows.Conditional) -> bool:
    return not row.options or any(map(row.options.met_by, plan.combinations()))


def _optional(fee: rows.Fee) -> bool:
    return bool(fee.extra) or fee.billed == "listed"


def _fee_order(fee: rows.Fee) -> tuple[bool, ...]:
    """What everyone pays every month comes first; a waiver comes after what it waives."""
    return _optional(fee), fee.per == "number", fee.billed != "monthly", fee.amount == 0


def _no_plan_fee(plan: Offering, fees: Sequence[rows.Fee]) -> list[Point]:
    """Said outright, where a list of lesser fees would leave it to be guessed."""
    if plan.type != "calling" or not plan.priced or not fees:
        return []
    if any(fee.billed == "monthly" and not fee.extra and fee.per != "number" for fee in fees):
        return []
    return [Point("", "No monthly fee is stated for the plan itself.")]


def _commitments(offering: Offering) -> list[Point]:
    values = offering.options.get("commitment", ())
    if not (sums := sorted((one for one in values if one != "0"), key=int)):
        return []
    ends = dict.fromkeys(f"${int(one):,}" for one in (sums[0], sums[-1]))
    text = f"{'None, or ' * ('0' in values)}{' to '.join(ends)}{', as you choose' * (len(values) > 1)}."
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
        *(row for row in _with_shared(context, rows.Rate) if row.effect == "sets"),
        *(row for row in plan.rows_of(rows.Allowance) if row.minutes == UNLIMITED),
    ]
    covered = {scope for row in covering if kind in row.kinds for scope in row.scopes or IN_STATE}
    if not (left := [scope for scope in SCOPES if scope not in covered]):
        return []
    calls = wording.sentence(f"{kind_name(kind)} {wording.scopes(left)}")
    allowed = {scope for row in plan.rows_of(rows.Allowance) for scope in row.scopes or IN_STATE}
    beyond = " beyond any included minutes" * bool(allowed & set(left))
    return [Point(calls, f"The filing gives this plan no rate for them{beyond}.")]

"""A plan compiled with its catalog's services and rules, and its terms for one account."""

from bisect import bisect_right
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from weakref import WeakKeyDictionary

from tariffs.schema import rows
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.rows import Conditional, Row
from tariffs.schema.values import Selection, accepts
from tariffs.schema.vocabulary import KINDS

from .charges import Selector
from .treatment import CallRules, Layer, edges_of, plan_first, replacing

MOST_KEPT = 2000


class Terms:
    """The rows that apply with one choice of options, number of lines and month."""

    def __init__(self, layers: Sequence[Layer], calls: CallRules) -> None:
        self.calls = calls
        fees = ([row for row in one.of(rows.Fee) if row.billed != "listed"] for one in layers)
        self.fees = replacing(fees, "tag", "billed", "extra")
        self.discounts = sorted(
            ((row, one.role == "promotion") for one in layers for row in one.of(rows.Discount)),
            key=lambda pair: (pair[1], pair[0].step),
        )
        """Each with whether a promotion gives it, in the order in which they are taken."""
        ordered = plan_first(layers)
        self.minimums = [row for one in ordered for row in one.of(rows.Minimum)]
        self.terminations = [row for one in ordered for row in one.of(rows.Termination)]
        self.requirements = [
            row for one in ordered if one.role == "plan" for row in one.of(rows.Requirement)
        ]
        self.measures = {
            row.volume_of for one in layers for row in one.of(rows.OnVolume) if row.volume
        }


class Tariff:
    def __init__(
        self, plan: Offering, shared: Iterable[Offering] = (), promotions: Iterable[Offering] = ()
    ) -> None:
        """`shared` holds the catalog's services and general rules."""
        self.plan, self.promotions = plan, tuple(promotions)
        self.shared = tuple(
            sorted(
                (one for one in shared if one.id != plan.id), key=lambda one: one.type == "rules"
            )
        )
        self._layers = [
            Layer("plan" if one is plan else one.type, tuple(filter(self._wanted, one.rows)))
            for one in (*self.promotions, plan, *self.shared)
        ]
        held = [row for layer in self._layers for row in layer.rows]
        conditional = [row for row in held if isinstance(row, Conditional)]
        self.month_edges = edges_of(row.months for row in conditional)
        self._line_edges = edges_of(row.lines for row in conditional)
        self._by_account = [row for row in conditional if row.months or row.lines]
        self._by_option: dict[str, list[tuple[Row, tuple[str, ...]]]] = {}
        for row in conditional:
            for name, values in row.options.wanted:
                self._by_option.setdefault(name, []).append((row, values))
        self._against: dict[tuple[str, str | None], set[int]] = {}
        self.kinds = {*KINDS, *(k for r in held if isinstance(r, rows.OnCalls) for k in r.kinds)}
        self.extras = {
            row.extra
            for one in (*self.promotions, plan, *self.shared)
            if set(one.customers) & set(plan.customers)
            for row in one.rows_of(rows.Fee)
            if row.extra and plan.serves(row)
        }
        periods = {row.name for row in held if isinstance(row, rows.Period)}
        periods |= {row.holiday_period for row in held if isinstance(row, rows.Timing)} - {""}
        self.selector = Selector(self.kinds, periods)
        self._by_period = any(_looks_at_periods(row, periods) for row in held)
        self._terms: dict[Hashable, Terms] = {}
        self._call_rules: dict[Hashable, CallRules] = {}

    def _wanted(self, row: Row) -> bool:
        if isinstance(row, Conditional):
            return self.plan.serves(row)
        return isinstance(row, rows.Holiday)

    @cached_property
    def without_promotions(self) -> "Tariff":
        return Tariff(self.plan, self.shared) if self.promotions else self

    def terms(self, options: Mapping[str, str], month: int = 1, lines: int = 1) -> Terms:
        key = (
            frozenset(options.items()),
            bisect_right(self.month_edges, month),
            bisect_right(self._line_edges, lines),
        )
        if (terms := self._terms.get(key)) is None:
            if len(self._terms) >= MOST_KEPT:
                self._terms.clear()
            out = self._ruled_out(options, month, lines)
            layers = [
                Layer(role, kept)
                for role, held in self._layers
                if (kept := tuple(row for row in held if id(row) not in out)) or role == "plan"
            ]
            terms = self._terms[key] = Terms(layers, self._call_rules_of(layers))
        return terms

    def _ruled_out(self, options: Mapping[str, str], month: int, lines: int) -> set[int]:
        """The ids of the rows that do not apply. A plan can have 30,000 choices of options."""
        out = {id(row) for row in self._by_account if not applies(row, options, month, lines)}
        for name, asking in self._by_option.items():
            if (key := (name, options.get(name))) not in self._against:
                self._against[key] = {id(r) for r, values in asking if not accepts(values, key[1])}
            out |= self._against[key]
        return out

    def _call_rules_of(self, layers: Sequence[Layer]) -> CallRules:
        own = [
            Layer(role, tuple(row for row in held if isinstance(row, CallRules.KINDS)))
            for role, held in layers
        ]
        key = tuple(id(row) for layer in own for row in layer.rows)
        if key not in self._call_rules:
            self._call_rules[key] = CallRules(own, self._by_period)
        return self._call_rules[key]


def applies(row: Row, options: Mapping[str, str], month: int, lines: int) -> bool:
    return not isinstance(row, Conditional) or (
        (not row.options.wanted or row.options.met_by(options))
        and (row.months is None or month in row.months)
        and (row.lines is None or lines in row.lines)
    )


def _looks_at_periods(row: Row, periods: set[str]) -> bool:
    if isinstance(row, rows.Discount) and row.periods:
        return True
    return any(isinstance(one, Selection) and one.words & periods for one in vars(row).values())


_compiled: WeakKeyDictionary[Edition, dict[Hashable, Tariff]] = WeakKeyDictionary()


def tariff_for(edition: Edition, plan: str, promotions: Sequence[str] = ()) -> Tariff:
    """The compiled plan, kept for as long as its edition is. The ids must exist."""
    compiled = _compiled.setdefault(edition, {})
    key = (plan, *promotions)
    if (tariff := compiled.get(key)) is None:
        if len(compiled) >= MOST_KEPT:
            compiled.clear()
        tariff = compiled[key] = Tariff(
            edition.offerings[plan],
            edition.of_type("service", "rules"),
            (edition.offerings[one] for one in promotions),
        )
    return tariff

"""A circuit's monthly, installation and termination charges, from the rating engine."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from billing.rating import Account, Bill, Calls, Line, Unpriced, price, price_months
from tariffs import wording

from .offers import Circuit, Options, Wanted

NO_CALLS = Calls.of()


@dataclass(frozen=True)
class Cost:
    """What the filing prices, which is a lower bound while anything is `unpriced`."""

    amount: Decimal
    lines: Sequence[Line] = ()
    unpriced: Sequence[Unpriced] = ()

    @property
    def unknown(self) -> bool:
        return bool(self.unpriced) and not self.amount


@dataclass(frozen=True)
class CircuitQuote:
    circuit: Circuit
    options: Options
    speeds: tuple[str, ...]
    """The carrier's own names for the speeds that have these prices."""
    monthly: Cost
    installation: Cost
    termination: Cost
    overall: Cost
    """Installation and every month of the term asked for, or of one month without a term."""
    varies: bool
    """Later months do not all cost what the first does."""
    ranked: bool
    """False when the distance itself has no price, so that the figures compare with nothing."""

    @property
    def term(self) -> int:
        return self.circuit.term(self.options)

    @property
    def choices(self) -> str:
        """The options that it is priced with, in words."""
        others = {name: value for name, value in self.options.items() if name != "speed"}
        if self.circuit.plan.priced:
            others.setdefault("term", str(self.term))
        phrases = [wording.listed(self.speeds, "or"), wording.chosen(self.circuit.plan, others)]
        return wording.sentence(", ".join(filter(None, phrases)))

    @property
    def unpriced(self) -> list[Unpriced]:
        return list(dict.fromkeys([*self.overall.unpriced, *self.termination.unpriced]))

    def at(self, miles: int) -> Decimal | None:
        """The first month's charges at another distance, if the filing prices that distance."""
        bill = price(self.circuit.tariff, Account(options=self.options, miles=miles), NO_CALLS)
        return bill.total if _prices_distance(bill, self.circuit) else None


def quotes(
    available: Iterable[tuple[Circuit, list[Options]]], wanted: Wanted
) -> list[CircuitQuote]:
    """Lowest monthly charge first."""
    found = [one for circuit, choices in available for one in _distinct(circuit, choices, wanted)]
    return sorted(found, key=_cheapness)


def _cheapness(one: CircuitQuote) -> tuple[bool, Decimal, Decimal]:
    return not one.ranked, one.monthly.amount, one.overall.amount


def _distinct(circuit: Circuit, choices: list[Options], wanted: Wanted) -> list[CircuitQuote]:
    """The cheapest choice at each of the carrier's speeds; speeds that cost the same share one."""
    by_speed: dict[tuple[str, ...], CircuitQuote] = {}
    for one in sorted((_quote(circuit, options, wanted) for options in choices), key=_cheapness):
        by_speed.setdefault(one.speeds, one)
    by_price: dict[tuple[Decimal, ...], CircuitQuote] = {}
    for one in by_speed.values():
        key = tuple(c.amount for c in (one.monthly, one.installation, one.termination, one.overall))
        same = by_price.get(key)
        by_price[key] = replace(same, speeds=same.speeds + one.speeds) if same else one
    return list(by_price.values())


def _quote(circuit: Circuit, options: Options, wanted: Wanted) -> CircuitQuote:
    account = Account(options=options, miles=wanted.miles)
    runs = price_months(circuit.tariff, account, NO_CALLS, max(wanted.term, 1))
    first = runs[0][1]
    monthly = Cost(first.total, first.lines, [one for one in first.unpriced if one.sort != "once"])
    # A plan with no prices at all has no known installation charge either.
    once = [one for one in first.unpriced if one.sort == "once" or not circuit.plan.priced]
    speed = options.get("speed")
    return CircuitQuote(
        circuit=circuit,
        options=options,
        speeds=(wording.option_value(circuit.plan, "speed", speed),) if speed else (),
        monthly=monthly,
        installation=Cost(first.one_time, first.one_time_lines, once),
        termination=_termination(circuit, account, wanted.served),
        overall=Cost(
            first.one_time + sum(months * bill.total for months, bill in runs),
            unpriced=[one for _, bill in runs for one in bill.unpriced],
        ),
        varies=any(bill.total != first.total for _, bill in runs),
        ranked=_prices_distance(first, circuit),
    )


def _termination(circuit: Circuit, account: Account, served: int) -> Cost:
    bill = price(circuit.tariff, replace(account, month=served + 1, leave_after=served), NO_CALLS)
    lines = bill.termination_lines
    unpriced = bill.leaving.unpriced if circuit.plan.priced else bill.unpriced
    return Cost(sum((line.amount for line in lines), Decimal("0.00")), lines, unpriced)


def _prices_distance(bill: Bill, circuit: Circuit) -> bool:
    # The engine gives no row for a distance that is outside every band.
    rows = [one.row for one in bill.unpriced if one.sort == "monthly"]
    return circuit.plan.priced and not any(not row or getattr(row, "miles", None) for row in rows)

"""A month in which a filing takes effect, priced by the engine in one pass.

Each call gets the timing and rates of its own date. What belongs to the month as a whole (fees,
included minutes, discounts and minimums) follows the rules of its first day.
"""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, fields, replace

import numpy as np

from .account import Account
from .bill import Bill
from .calls import Calls, Group, Traits
from .engine import price
from .tariff import Tariff, Terms
from .treatment import CallRules, Treatment


def price_split(
    tariffs: Sequence[Tariff], changes: Sequence[int], account: Account, calls: Calls
) -> Bill:
    """`changes` holds the moment at which each tariff but the first takes over."""
    if not changes:
        return price(tariffs[0], account, calls)
    columns = {one.name: getattr(calls, one.name) for one in fields(calls) if one.init}
    return price(_SplitTariff(tariffs), account, _SplitCalls(**columns, changes=changes))


class _DatedTraits(Traits):
    era = 0


@dataclass(frozen=True, eq=False)
class _SplitCalls(Calls):
    changes: Sequence[int] = ()

    def groups(self, mile_edges: Sequence[int], second_edges: Sequence[int]) -> list[Group]:
        split = []
        for group in super().groups(mile_edges, second_edges):
            eras = np.searchsorted(self.changes, group.start, side="right")
            for era in np.unique(eras).tolist():
                traits = _DatedTraits(*group.traits)
                traits.era = era
                columns = (group.rows, group.start, group.seconds, group.line, group.count)
                rows, start, seconds, line, count = (column[eras == era] for column in columns)
                split.append(Group(traits, rows, start, seconds, line, count))
        return split


class _SplitRules(CallRules):
    def __init__(self, eras: Sequence[CallRules]) -> None:
        self._eras = eras
        self.mile_edges = tuple(sorted({edge for one in eras for edge in one.mile_edges}))
        self.second_edges = tuple(sorted({edge for one in eras for edge in one.second_edges}))
        self.tiered = [row for one in eras for row in one.tiered]
        self.allowances = eras[0].allowances

    def treat(self, call: Traits) -> Treatment:
        assert isinstance(call, _DatedTraits)
        pooled = self._eras[0].treat(call).allowances
        return replace(self._eras[call.era].treat(call), allowances=pooled)


class _SplitTariff(Tariff):
    def __init__(self, eras: Sequence[Tariff]) -> None:
        super().__init__(eras[0].plan, eras[0].shared)
        self._eras = eras

    def terms(self, options: Mapping[str, str], month: int = 1, lines: int = 1) -> Terms:
        each = [tariff.terms(options, month, lines) for tariff in self._eras]
        terms = copy(each[0])
        terms.calls = _SplitRules([one.calls for one in each])
        terms.measures = {measure for one in each for measure in one.measures}
        return terms

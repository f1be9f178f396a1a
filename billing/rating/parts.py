"""One group of calls under one plan's prices, before any allowance."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tariffs.schema.rows import Allowance
from tariffs.schema.vocabulary import UNTIMED_KINDS

from .calls import Group
from .money import Ints
from .prices import Prices
from .shapes import Shapes, shapes_of
from .treatment import Treatment


@dataclass(frozen=True, eq=False)
class Part:
    group: Group
    treatment: Treatment
    prices: Prices

    @property
    def timed(self) -> bool:
        return self.group.traits.kind not in UNTIMED_KINDS or bool(self.treatment.rates)

    @cached_property
    def unlimited(self) -> Allowance | None:
        rows = self.treatment.allowances
        return next((r for r in rows if r.minutes and r.minutes.is_infinite() and not r.days), None)

    @cached_property
    def shapes(self) -> Shapes:
        return shapes_of(self.group, self.treatment.meter)

    @cached_property
    def cents(self) -> Ints:
        """The charge for the minutes of one call of each shape."""
        return self.prices.cents(self.shapes)

    @cached_property
    def gaps(self) -> dict[int, NDArray[np.bool_]]:
        """For each slot that has no known rate, which shapes have time in it."""
        return {
            number: (self.shapes.slot == number) | (self.shapes.steps[:, number] > 0)
            for number, slot in enumerate(self.prices.slots)
            if not slot.known
        }

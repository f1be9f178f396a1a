"""Whole cents and exact fractions of them. No amount is ever a float."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Number = TypeVar("Number", int, Ints)

CENT = 600_000
"""A cent in the unit of call prices: a millionth of a dollar a minute, for one second."""


def micros(dollars: Decimal) -> int:
    return int(dollars.scaleb(6))


def dollars(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)


def half_up(numerator: Number, denominator: int) -> Number:
    return (2 * numerator + denominator) // (2 * denominator)


def nearest(cents: Fraction) -> int:
    return half_up(cents.numerator, cents.denominator)


def to_cents(amount: Decimal) -> int:
    return half_up(micros(amount), 10_000)


def percent_of(cents: int, percent: Decimal) -> int:
    return half_up(cents * micros(percent), 100_000_000)


def round_call(cost: Number, rounding: str, cent: int = CENT) -> Number:
    match rounding:
        case "up":
            return -(-cost // cent)
        case "down":
            return cost // cent
        case "nickel":
            return 5 * half_up(cost, 5 * cent)
    return half_up(cost, cent)


def share_out(total: int, weights: Sequence[int]) -> list[int]:
    """Split `total` in proportion to `weights`, so that the shares add up exactly."""
    whole, so_far, given, shares = sum(weights), 0, 0, []
    for weight in weights:
        so_far += weight
        shares.append((half_up(total * so_far, whole) if whole else 0) - given)
        given += shares[-1]
    return shares

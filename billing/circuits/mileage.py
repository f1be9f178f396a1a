"""Airline miles between two wire centers, from their V and H coordinates."""

from math import isqrt

MAX_COORDINATE = 99_999
"""The grid prints coordinates in at most five digits."""


def airline_miles(v1: int, h1: int, v2: int, h2: int) -> int:
    """A tenth of the summed squares, rounded up; then its square root, rounded up again."""
    tenth = ((v1 - v2) ** 2 + (h1 - h2) ** 2 + 9) // 10
    return isqrt(tenth - 1) + 1 if tenth else 0

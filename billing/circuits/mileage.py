"""Airline miles between two wire centers, from their V and H coordinates."""

from math import isqrt
from typing import overload

import numpy as np
from numpy.typing import NDArray

Whole = NDArray[np.int64]

# The grid prints coordinates in at most five digits.
MAX_COORDINATE = 99_999


@overload
def airline_miles(v1: int, h1: int, v2: int, h2: int) -> int: ...
@overload
def airline_miles(v1: int | Whole, h1: int | Whole, v2: Whole, h2: Whole) -> Whole: ...
@overload
def airline_miles(v1: Whole, h1: Whole, v2: int, h2: int) -> Whole: ...
def airline_miles(
    v1: int | Whole, h1: int | Whole, v2: int | Whole, h2: int | Whole
) -> int | Whole:
    """A tenth of the summed squares, rounded up; then its square root, rounded up again.

    Raises ValueError for a coordinate that is not a whole number from 0 to MAX_COORDINATE.
    """
    v = _checked("v1", v1) - _checked("v2", v2)
    h = _checked("h1", h1) - _checked("h2", h2)
    tenth = (v * v + h * h + 9) // 10
    if np.ndim(tenth) == 0:
        return isqrt(int(tenth) - 1) + 1 if tenth else 0
    # At this size a double's root has the right whole part, and whole numbers settle the rounding.
    root = np.sqrt(tenth).astype(np.int64)
    miles: Whole = root + (root * root < tenth)
    return miles


def _checked(name: str, coordinate: int | Whole) -> Whole:
    values = np.asarray(coordinate)
    if values.dtype.kind not in "iu" or ((values < 0) | (values > MAX_COORDINATE)).any():
        raise ValueError(f"{name} must be a whole number from 0 to {MAX_COORDINATE:,}")
    return values.astype(np.int64)

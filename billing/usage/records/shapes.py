"""Cells that differ only in their digits have one shape, which is matched once for them all."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from billing.rating.money import Ints

from .cells import factorize
from .tables import tidy

NINES = str.maketrans("012345678", "9" * 9)


@dataclass(frozen=True)
class Shaped:
    shape: str
    """The tidied text, with 9 for each digit."""
    rows: NDArray[np.intp]
    texts: NDArray[np.object_]

    @cached_property
    def _digits(self) -> NDArray[np.int32]:
        letters = self.texts.astype(f"U{len(self.shape)}").view(np.int32)
        return letters.reshape(len(self.texts), -1) - ord("0")

    def number(self, places: Sequence[int]) -> Ints:
        """What the digits at these places spell, in each cell."""
        value: Ints = self._digits[:, list(places)] @ 10 ** np.arange(len(places))[::-1]
        return value


def by_shape(cells: Sequence[str]) -> Iterator[Shaped]:
    for group in _groups(cells, np.arange(len(cells))):
        if group.shape.isascii() and tidy(group.shape) == group.shape:
            yield group
        else:
            yield from _groups([tidy(text) for text in group.texts], group.rows)


def _groups(cells: Sequence[str], rows: NDArray[np.intp]) -> Iterator[Shaped]:
    shapes = "\n".join(cells).translate(NINES).split("\n")
    if len(shapes) != len(cells):
        shapes = [cell.translate(NINES) for cell in cells]
    codes, distinct = factorize(shapes)
    texts, order = np.array(cells, dtype=object), np.argsort(codes, kind="stable")
    members = np.split(order, np.cumsum(np.bincount(codes))[:-1])
    for shape, its in zip(distinct, members, strict=False):
        yield Shaped(shape.lower() if shape.isascii() else shape, rows[its], texts[its])

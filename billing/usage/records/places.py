"""Where a number is: by its area code, and by its prefix where a table of them is at hand."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import cache

import numpy as np
import pandas as pd
import phonenumbers
from numpy.typing import NDArray

from billing.circuits.mileage import airline_miles
from billing.rating.money import Ints

AREA_CODES = {"WA": (206, 253, 360, 425, 509, 564), "ID": (208, 986), "WV": (304, 681)}
UNITED_STATES = {"US", "PR", "VI", "GU", "MP", "AS"}
PrefixRow = tuple[int, str, int, int, int]
"""The six digits, the rate center, the LATA, V and H."""


class Place(IntEnum):
    IN_STATE = 0
    OTHER_STATE = 1
    CANADA = 2
    ABROAD = 3
    FREE = 4
    PREMIUM = 5
    UNKNOWN = 6


def places_of(area_codes: Ints, state: str) -> NDArray[np.int8]:
    """0 stands for the customer's own area code."""
    known = np.full(1000, Place.IN_STATE, np.int8)
    for code in set(np.unique(area_codes).tolist()) - {0, *AREA_CODES[state]}:
        known[code] = _place(code)
    return known[area_codes]


@cache
def _place(area_code: int) -> Place:
    number = phonenumbers.PhoneNumber(1, area_code * 10**7 + 2_345_678)
    kind = phonenumbers.number_type(number)
    if kind == phonenumbers.PhoneNumberType.TOLL_FREE:
        return Place.FREE
    if kind in (
        phonenumbers.PhoneNumberType.PREMIUM_RATE,
        phonenumbers.PhoneNumberType.PERSONAL_NUMBER,
    ):
        return Place.PREMIUM
    # The small countries list their prefixes, so one trial number may not be among them.
    for region in phonenumbers.region_codes_for_country_code(1):
        leading = phonenumbers.PhoneMetadata.metadata_for_region(region)
        if leading and str(area_code) in (leading.leading_digits or "").split("|"):
            return Place.OTHER_STATE if region in UNITED_STATES else Place.ABROAD
    region_found = phonenumbers.region_code_for_number(number)
    if not region_found:
        return Place.UNKNOWN
    if region_found == "CA":
        return Place.CANADA
    return Place.OTHER_STATE if region_found in UNITED_STATES else Place.ABROAD


@dataclass(frozen=True)
class PrefixTable:
    rows: pd.DataFrame

    @classmethod
    def of(cls, rows: Iterable[PrefixRow] = ()) -> "PrefixTable":
        frame = pd.DataFrame(list(rows), columns=["prefix", "center", "lata", "v", "h"])
        return cls(frame.set_index("prefix"))

    def find(self, prefixes: Ints) -> NDArray[np.intp]:
        """The position of each, or -1."""
        return self.rows.index.get_indexer(pd.Index(prefixes))

    def column(self, name: str, positions: NDArray[np.intp]) -> Ints:
        values = self.rows[name]
        coded = pd.factorize(values)[0] if name == "center" else values.to_numpy(np.int64)
        return coded[positions]

    def miles(self, here: NDArray[np.intp], there: NDArray[np.intp]) -> Ints:
        """Between the prefixes at these positions. Each pair is measured once."""
        codes, pairs = pd.factorize(here * len(self.rows) + there)
        ends = np.divmod(pairs, len(self.rows))
        points = (self.column(axis, end).tolist() for end in ends for axis in "vh")
        return np.array(list(map(airline_miles, *points)), np.int64)[codes]

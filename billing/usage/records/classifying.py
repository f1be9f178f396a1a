"""Records as calls that the engine can price: the kind, scope, distance and line of each."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from billing.rating import Calls
from billing.rating.calls import NO_MILES, SCOPE_NAMES
from billing.rating.money import Ints
from tariffs.schema.vocabulary import KINDS

from .dialing import Form
from .places import AREA_CODES, Place, PrefixTable, places_of
from .reading import Records
from .skips import REASONS, Skip

Mask = NDArray[np.bool_]
MARKS = {"local": "Local", "intralata": "In your region", "interlata": "Elsewhere in the state"}
INCOMING = {
    "": "They cost me nothing",
    "all": "They all came to my toll-free number",
    "dialed": "Those dialed to a toll-free number are mine to pay",
}
INTRALATA, INTERLATA, INTERSTATE, CANADA, INTERNATIONAL = range(len(SCOPE_NAMES))
LOCAL = -1
KIND = {name: code for code, name in enumerate(KINDS)}
DIRECTORY = 555_1212
SCOPE_OF = {Place.OTHER_STATE: INTERSTATE, Place.CANADA: CANADA, Place.ABROAD: INTERNATIONAL}


@dataclass(frozen=True)
class Premises:
    """What the customer says of their own phone service."""

    state: str
    prefix: int | None = None
    """Their own area code and prefix, as six digits. By default, the file's most used."""
    marks: Mapping[int, str] = field(default_factory=dict)
    """One of `MARKS`, by prefix."""
    rest: str = "interlata"
    """For in-state prefixes that are neither marked nor in the table."""
    miles: int | None = None
    """For in-state calls whose distance the table does not give."""
    incoming: str = ""


@dataclass(frozen=True)
class Classified:
    """Each array has a value for every record."""

    records: Records
    skip: NDArray[np.int8]
    kind: NDArray[np.int8]
    scope: NDArray[np.int8]
    miles: NDArray[np.int32]
    prefix: NDArray[np.int32]
    """The other party's, for in-state calls to or from an ordinary number; otherwise 0."""
    assumed: Mask
    """In-state calls that were given the scope of `Premises.rest`."""
    own_prefix: int
    located: bool
    """Whether the table of prefixes has the customer's own."""

    @cached_property
    def tolls(self) -> Mask:
        tolls: Mask = self.skip == Skip.NONE
        return tolls

    @cached_property
    def in_state(self) -> Mask:
        return self.tolls & (self.scope <= INTERLATA)

    @cached_property
    def own_numbers(self) -> Ints:
        """Those that made calls, the busiest first."""
        rows = self.records.rows
        own = rows["own"][self.tolls & ~rows["inbound"] & (rows["own"] > 0)]
        return pd.Series(own).value_counts().index.to_numpy(np.int64)

    def calls(self, chosen: Mask, lines: int = 1) -> Calls:
        """Each number of the customer's keeps to one line; without several, calls take turns."""
        rows = self.records.rows
        turns = np.arange(chosen.sum())
        if len(self.own_numbers) > 1:
            turns = pd.Index(self.own_numbers).get_indexer(pd.Index(rows["own"][chosen])).clip(0)
        return Calls.of(
            rows["start"][chosen],
            rows["seconds"][chosen],
            kind=self.kind[chosen],
            scope=self.scope[chosen],
            miles=self.miles[chosen],
            line=turns % lines + 1,
        )

    def skipped(self) -> Iterator[tuple[int, int, str]]:
        """The part, row and reason of each record that is no toll call."""
        rows, skips = self.records.rows[~self.tolls], self.skip[~self.tolls].tolist()
        reasons = (REASONS[skip] for skip in skips)
        return zip(rows["part"].tolist(), rows["row"].tolist(), reasons, strict=True)


def classify(records: Records, premises: Premises, table: PrefixTable | None = None) -> Classified:
    rows, state = records.rows, premises.state
    form, inbound = rows["form"], rows["inbound"]
    own_prefix = premises.prefix or _usual_prefix(rows["own"], state)
    ordinary = (form == Form.NUMBER) | (form == Form.OPERATOR)
    number = np.where(ordinary, rows["number"], 0)
    number += np.where((number > 0) & (number < 10**7), own_prefix // 1000 * 10**7, 0)
    place = places_of(number // 10**7, state)
    place[form == Form.ABROAD] = Place.ABROAD
    place[form == Form.SERVICE] = Place.FREE
    # A caller whose number says nothing of where they are is taken to be in the state.
    place[inbound & (place >= Place.FREE)] = Place.IN_STATE

    directory = ~inbound & ((form == Form.DIRECTORY) | (number % 10**7 == DIRECTORY))
    kinds = {
        "toll_free": inbound,
        "directory": directory,
        "operator_station": form == Form.OPERATOR,
    }
    kind = np.select(list(kinds.values()), [KIND[name] for name in kinds], KIND["outbound"])
    in_state = place == Place.IN_STATE
    prefix = np.where(in_state & ~directory, number // 10**4, 0)
    scope, miles, assumed = _reach(prefix, own_prefix, rows["own"], premises, table)
    # Only a call that the customer dials directly can be a free local one.
    scope[((scope == LOCAL) & (kind != KIND["outbound"])) | (form == Form.DIRECTORY)] = INTRALATA
    for far, name in SCOPE_OF.items():
        scope[place == far], miles[place == far] = name, NO_MILES

    mine = np.full(len(rows), premises.incoming == "all")
    if premises.incoming == "dialed":
        mine = places_of(rows["own"] // 10**7, state) == Place.FREE
    reasons = {
        Skip.INBOUND: inbound & ~mine,
        Skip.FREE: place == Place.FREE,
        Skip.PREMIUM: place == Place.PREMIUM,
        Skip.AREA_CODE: place == Place.UNKNOWN,
        Skip.LOCAL: scope == LOCAL,
    }
    skip = np.where(rows["skip"], rows["skip"], np.select(list(reasons.values()), list(reasons)))
    return Classified(
        records,
        skip.astype(np.int8),
        kind.astype(np.int8),
        scope,
        miles,
        prefix.astype(np.int32),
        assumed & in_state & ~directory & (skip == Skip.NONE),
        own_prefix,
        bool(table and table.find(np.array([own_prefix]))[0] >= 0),
    )


def _usual_prefix(own: Ints, state: str) -> int:
    prefixes = own[np.isin(own // 10**7, AREA_CODES[state])] // 10**4
    return int(np.bincount(prefixes).argmax()) if len(prefixes) else 0


def _reach(
    prefix: Ints, own_prefix: int, own: Ints, premises: Premises, table: PrefixTable | None
) -> tuple[NDArray[np.int8], NDArray[np.int32], Mask]:
    """Each call's scope and miles as if it were in-state, and whether that scope is assumed."""
    codes = {"local": LOCAL, "intralata": INTRALATA, "interlata": INTERLATA}
    scope = np.full(len(prefix), codes[premises.rest], np.int8)
    miles = np.full(len(prefix), NO_MILES if premises.miles is None else premises.miles, np.int32)
    assumed = np.ones(len(prefix), bool)
    if table and len(table.rows):
        # A business with several sites calls from each, unless it has named its one prefix.
        sites = table.find(np.full(len(own), own_prefix) if premises.prefix else own // 10**4)
        sites[sites < 0] = table.find(np.array([own_prefix]))[0]
        far = table.find(prefix)
        assumed = (sites < 0) | (far < 0)
        here, there = sites[~assumed], far[~assumed]
        near, same = (table.column(c, here) == table.column(c, there) for c in ("lata", "center"))
        scope[~assumed] = np.select([near & same, near], [LOCAL, INTRALATA], INTERLATA)
        miles[~assumed] = table.miles(here, there)
    for mark, code in codes.items():
        marked = np.isin(prefix, [one for one, said in premises.marks.items() if said == mark])
        scope[marked], assumed[marked] = code, False
    return scope, miles, assumed

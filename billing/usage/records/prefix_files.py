"""A licensed table of prefixes, from any file that could hold calls."""

import re
from dataclasses import dataclass

from billing.circuits.mileage import MAX_COORDINATE

from .cells import figure
from .files import tables_in
from .headings import plain_name
from .places import PrefixRow
from .problems import Unreadable
from .tables import Table, cell_at, printable, tidy

HEADINGS = {
    "NPA": "npa|areacode",
    "NXX": "nxx|prefix|cocode",
    "rate center": "(ratecent(er|re)|rc)(name|abbr[a-z]*)?",
    "LATA": "lata(code|number)?",
    "V": "(rc|ratecenter|major)?(v|vert|vertical)(c|coord|coordinate)?",
    "H": "(rc|ratecenter|major)?(h|horiz|horizontal)(c|coord|coordinate)?",
}
RANGES = {
    "NPA": range(200, 1000),
    "NXX": range(200, 1000),
    "LATA": range(100, 100_000),
    "V": range(1, MAX_COORDINATE + 1),
    "H": range(1, MAX_COORDINATE + 1),
}


@dataclass(frozen=True)
class PrefixFile:
    rows: list[PrefixRow]
    faults: list[str]
    """For each row that was left out, why."""


def read_prefixes(data: bytes) -> PrefixFile:
    """Raises `Unreadable`. Tables list a prefix once for each block of it, so repeats are fine."""
    table, heading_row, columns = _find_table(tables_in(data))
    found: dict[int, PrefixRow] = {}
    faults = []
    for number, cells in table.rows():
        texts = {name: tidy(cell_at(cells, column)) for name, column in columns.items()}
        if number <= heading_row or not re.search(r"\d", texts["NPA"] + texts["NXX"]):
            continue
        try:
            row = _row(texts)
            if found.setdefault(row[0], row) != row:
                raise ValueError(f"{texts['NPA']}-{texts['NXX']} is above with other values")
        except ValueError as error:
            faults.append(f"row {number}: {error}")
    if not found:
        raise Unreadable(f"no row can be used; {faults[0]}" if faults else "it has no prefixes")
    return PrefixFile(list(found.values()), faults)


def _find_table(tables: list[Table]) -> tuple[Table, int, dict[str, int]]:
    nearest: dict[str, int] = {}
    for table in tables:
        for number, cells in table.head:
            names = [plain_name(cell) for cell in cells]
            columns = {
                heading: column
                for heading, pattern in HEADINGS.items()
                for column, name in reversed(list(enumerate(names)))
                if re.fullmatch(pattern, name)
            }
            if len(columns) == len(HEADINGS):
                return table, number, columns
            nearest = max(nearest, columns, key=len)
    raise Unreadable(
        f"it has no column headed {', '.join(h for h in HEADINGS if h not in nearest)}"
    )


def _row(texts: dict[str, str]) -> PrefixRow:
    values = {}
    for name, allowed in RANGES.items():
        # None of these has a fraction, so 6.336 is in thousands.
        value = figure(re.sub(r"^([1-9]\d?)\.(\d{3})$", r"\1\2", texts[name]))
        if value is None or not allowed[0] <= value <= allowed[-1] or value % 1:
            raise ValueError(f"{name} must be a whole number from {allowed[0]} to {allowed[-1]}")
        values[name] = int(value)
    if not (center := printable(texts["rate center"].upper(), 60)):
        raise ValueError("the rate center is blank")
    prefix = values["NPA"] * 1000 + values["NXX"]
    return prefix, center.rstrip("."), values["LATA"], values["V"], values["H"]

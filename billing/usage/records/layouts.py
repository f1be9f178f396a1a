"""Which product wrote a table, where its calls begin, and which column is which."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from .cells import epoch_in
from .headings import ROLES, by_content, by_heading, plain_name, share_dated
from .lengths import unit_named
from .tables import Row, Table, cell_at, tidy

MOST_COLUMNS = 300
DISPOSITIONS = {"answered", "no answer", "busy", "failed", "congestion", "cancel"}


@dataclass(frozen=True)
class Layout:
    name: str = "Table of calls"
    columns: Mapping[str, int] = field(default_factory=dict)
    """By role."""
    unit: str = ""
    zone: str = "local"
    """Of times that name none: `local`, `UTC`, or `server` for either."""
    headings: Sequence[str] = ()
    first_row: int = field(default=0, compare=False)

    @property
    def lacks(self) -> list[str]:
        timed = self.columns.keys() | ({"length"} if "end" in self.columns else set())
        return [role for role in ("date", "number", "length") if role not in timed]


def _asterisk(name: str, date: int, head: list[Row]) -> Layout:
    columns = {"caller": 1, "number": 2, "context": 3}
    roles = ("date", "answer", "end", "total", "length", "status")
    columns |= {role: date + n for n, role in enumerate(roles) if role != "end"}
    # Any of the optional columns may be left out, so the id is known by its look.
    ids = [n for n in range(16, 21) if any(epoch_in(tidy(cell_at(cells, n))) for _, cells in head)]
    return Layout(name, columns | ({"id": ids[0]} if ids else {}), "seconds", "server")


FREESWITCH = Layout(
    "FreeSWITCH",
    {"caller": 1, "number": 2, "context": 3, "date": 4, "answer": 5, "total": 7, "length": 8},
    "seconds",
)
# Each by the headings that give it away.
PRODUCTS = {
    ("calldate", "dst", "billsec"): Layout("FreePBX", unit="seconds", zone="server"),
    ("dst", "billsec"): Layout("Asterisk", unit="seconds", zone="server"),
    ("datetimeorigination",): Layout("Cisco CUCM", unit="seconds"),
    ("destinationnumber", "destinationdialed"): Layout("Microsoft Teams", zone="UTC"),
    ("type", "direction", "actionresult"): Layout("RingCentral"),
    ("sid", "to", "starttime"): Layout("Twilio", unit="seconds"),
    ("numbercalled", "callto"): Layout("Carrier bill"),
}


def layout_of(table: Table, columns: Mapping[str, int] | None = None) -> Layout:
    """With the customer's own `columns`, if any. One that is not recognised `lacks` something."""
    head = [(number, cells[:MOST_COLUMNS]) for number, cells in table.head]
    layout = _headed(head) or _unheaded(head) or _unknown(head)
    if table.source:
        layout = replace(layout, name=table.source)
    if not columns:
        return layout
    if all(columns.get(role) == layout.columns.get(role) for role in ("date", "length")):
        kept = {role: column for role, column in layout.columns.items() if role not in ROLES}
        return replace(layout, columns=kept | dict(columns))
    return _described(replace(layout, columns=columns, unit=""), [])


def guess_for(table: Table, layout: Layout) -> dict[str, int]:
    rows = [cells[:MOST_COLUMNS] for number, cells in table.head if number >= layout.first_row]
    return by_content(rows[:20], dict(layout.columns))


def _headed(head: list[Row]) -> Layout | None:
    for index, (number, cells) in enumerate(head):
        if re.search(r"\d:\d\d:|\d{10}", "|".join(cells)):
            continue
        if Layout(columns=by_heading(cells, [])).lacks:
            continue
        below = [row for _, row in head[index + 1 :]]
        names = [plain_name(cell) for cell in cells]
        product = next((one for signs, one in PRODUCTS.items() if set(signs) <= set(names)), None)
        columns = by_heading(cells, below)
        if product and product.name == "RingCentral":
            columns["leg"] = names.index("type")
        layout = replace(product or Layout(), columns=columns, headings=cells, first_row=number + 1)
        return _described(layout, below[0] if below else [])
    return None


def _described(layout: Layout, second_row: list[str]) -> Layout:
    """With the unit and zone that its headings name, or a row of units under them."""
    units = [] if any(re.search(r"\d", cell) for cell in second_row) else second_row

    def said(role: str) -> list[str]:
        column = layout.columns.get(role, MOST_COLUMNS)
        spaced = (re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", cell_at(row, column)) for row in rows)
        return [tidy(cell) for cell in spaced]

    rows = (list(layout.headings), units)
    unit = next(filter(None, map(unit_named, said("length"))), layout.unit)
    in_utc = re.search(r"\b(utc|gmt)\b(?! ?[+-])", " ".join(said("date") + said("time")))
    return replace(layout, unit=unit, zone="UTC" if in_utc else layout.zone)


def _unheaded(head: list[Row]) -> Layout | None:
    for _, cells in head:
        if len(cells) < 11:
            continue
        words = [tidy(cell) for cell in cells]
        for name, date in (("Asterisk", 9), ("Asterisk (custom)", 8)):
            if cell_at(words, date + 5) in DISPOSITIONS and share_dated([cells[date]]):
                return _asterisk(name, date, head)
        if re.fullmatch(r"[a-z]+(_[a-z]+)+", words[9]) and share_dated([cells[4], cells[6]]) == 1:
            return FREESWITCH
    return None


def _unknown(head: list[Row]) -> Layout:
    """Its headings are the row above the first that is as wide as the rest and has a date."""
    filled = [sum(1 for cell in cells if cell.strip()) for _, cells in head]
    usual = sorted(filled)[len(filled) // 2]
    wide = [row for row, count in zip(head, filled, strict=True) if count * 3 >= usual * 2]
    first = next((n for n, (_, cells) in enumerate(wide[:20]) if share_dated(cells)), 1)
    if not first:
        return Layout(first_row=wide[0][0])
    number, headings = wide[first - 1]
    columns = by_heading(headings, [cells for _, cells in wide[first:]])
    return _described(Layout(columns=columns, headings=headings, first_row=number + 1), [])

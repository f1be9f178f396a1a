"""A worksheet laid out for its template: fields with their labels, errors and filed values."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from textwrap import shorten
from typing import NamedTuple

from tariffs.filings.changes import Change
from tariffs.filings.describing import ROW_NAMES, axis_words, column_name, top_words
from tariffs.filings.legend import Legend
from tariffs.filings.redline import margin
from tariffs.grids import OPTION
from tariffs.schema.cells import columns_of
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.vocabulary import STATUSES

from .figures import ticks
from .names import (
    SECTIONS,
    charge_words,
    choice_name,
    figure_name,
    help_for,
    known_words,
    names_charges,
)
from .shaping import free_axes
from .tables import Table

LONG_TEXTS = ("text", "summary", "meanings")
HEADER_HELP = {
    "name": "",
    "section": "Where it stands in the catalog: 3.6.4",
    "customers": "",
    "status": "",
    "summary": "A sentence or two for customers",
    "priced": "No, if the filing names it and gives no price",
    "fixed_term": "In months, for a plan with one term and no choice of terms",
    "classes": "Words that group promotions, for restrictions: percent",
    "issued": "On the carrier’s own page: 2019-06-16",
    "effective": "On the carrier’s own page: 2019-06-16",
    "page": "On the carrier’s own page",
}
USUAL = {
    "timings": ("initial", "additional"),
    "periods": ("days", "hours"),
    "holidays": ("date",),
    "fees": ("billed", "per"),
    "discounts": ("applies_to",),
    "minimums": ("basis", "counts"),
    "terminations": ("basis",),
}
"""Settings that are shown even while blank, beside those that are required."""


class Choice(NamedTuple):
    value: str
    name: str
    chosen: bool


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    value: str
    error: str
    change: Change | None
    symbol: str
    words: str = ""
    """The value as customers read it."""
    help: str = ""
    widget: str = "text"
    choices: list[Choice] = field(default_factory=list)
    open_ended: bool = False


class Column(NamedTuple):
    tops: list[Field]
    figure: str


class Card(NamedTuple):
    id: str
    table: Table
    title: str
    gist: str
    error: str
    symbols: str
    settings: list[Field]
    unset: list[Field]
    sides: list[str]
    columns: list[Column]
    lines: list[tuple[list[Field], list[Field]]]
    axes: list[tuple[str, str]]
    open: bool
    reshaping: bool
    ticked: dict[str, list[int]]


@dataclass(frozen=True)
class Screen:
    offering: Offering
    within: Edition
    legend: Legend
    errors: Mapping[str, str]
    changes: Mapping[str, Change]

    def header(self, cells: Mapping[str, str]) -> list[Field]:
        choices = {"status": tuple(STATUSES), "priced": ("yes", "no")}
        return [
            self._setting(f"plan-{name}", name, cells[name], help, choices.get(name, ()))
            for name, help in HEADER_HELP.items()
        ]

    def sections(self, tables: list[Table]) -> list[tuple[str, str, list[Card]]]:
        cards = [self._card(f"t{number}", table) for number, table in enumerate(tables)]
        grouped = {key: [one for one in cards if key == one.table.kind.KEY] for key in SECTIONS}
        return [(key, SECTIONS[key], held) for key, held in grouped.items() if held]

    def _field(self, name: str, label: str, value: str, words: str = "") -> Field:
        change = self.changes.get(name)
        symbol = margin([change], self.legend) if change else ""
        return Field(name, label, value, self.errors.get(name, ""), change, symbol, words)

    def _setting(
        self, name: str, axis: str, value: str, help: str, choices: tuple[str, ...]
    ) -> Field:
        made = replace(self._field(name, column_name(self.offering, axis), value), help=help)
        if choices:
            listed = dict.fromkeys([*choices, value])
            options = [Choice(one, choice_name(one) or "—", one == value) for one in listed]
            return replace(made, widget="select", choices=options)
        if known := known_words(self.offering, self.within, axis):
            # Those chosen come first, so that they are posted back in their own order.
            chosen = value.split()
            boxes = [
                Choice(w, known.get(w, w), w in chosen) for w in dict.fromkeys([*chosen, *known])
            ]
            return replace(made, widget="ticks", choices=boxes, open_ended=axis != "customers")
        return replace(made, widget="long" if axis in LONG_TEXTS or "\n" in value else "text")

    def _settings(self, id: str, table: Table) -> list[Field]:
        columns = columns_of(table.kind)
        axes = dict.fromkeys([*columns, *table.settings])
        if "options" in columns:
            axes |= dict.fromkeys(OPTION + name for name in self.offering.options)
        shown = {*table.down, *table.across, *(one.figure for one in table.headings)}
        if self.offering.type in ("calling", "circuit"):
            shown |= {"options", "plans", "customers"} - table.settings.keys()
        found = []
        for axis in (axis for axis in axes if axis not in shown):
            value = table.settings.get(axis, "")
            choices: tuple[str, ...] = ()
            if axis in columns and columns[axis].choices:
                column = columns[axis]
                usual = "" if column.default is None else column.show(column.default)
                value, choices = value or usual, (usual, *column.choices)
            help = help_for(table.kind, axis)
            made = self._setting(f"{id}-set-{axis}", axis, value, help, choices)
            if names_charges(table.kind, axis):
                made = replace(made, words=charge_words(self.offering, self.within, value))
            found.append(made)
        return found

    def _card(self, id: str, table: Table) -> Card:
        settings, said = self._settings(id, table), table.settings
        usual = {*table.kind.REQUIRED, *USUAL.get(table.kind.KEY, ())}
        usual |= {name for name, text in said.items() if not _is_default(table, name, text)}
        main = [f for f in settings if f.name.partition("-set-")[2] in usual or f.error or f.change]
        own = [name for name in self.errors if name.startswith(f"{id}-")]
        changes = [one for name, one in self.changes.items() if name.split("-")[0] == id]
        columns = self._columns(id, table)
        return Card(
            id=id,
            table=table,
            title=said.get("title") or said.get("label") or _untitled(self.offering, table),
            gist=gist(main),
            error=self.errors.get(id, ""),
            symbols=margin(changes, self.legend),
            settings=main,
            unset=[one for one in settings if one not in main],
            sides=[column_name(self.offering, axis) for axis in table.down],
            columns=columns,
            lines=[self._line(id, table, at, columns) for at in range(len(table.lines))],
            axes=[(a, column_name(self.offering, a)) for a in free_axes(table, self.offering)],
            open="open" in table.tools or any("-set-" in name for name in own),
            reshaping="shape" in table.tools or any("-side-" in n or "-top-" in n for n in own),
            ticked={tool: ticks(table, tool) for tool in ("lines", "columns")},
        )

    def _headings(self, place: str, axes: list[str], cells: list[str]) -> list[Field]:
        words = (top_words if "-top-" in place else axis_words)(self.offering, axes, cells)
        return [
            self._field(f"{place}-{n}", column_name(self.offering, axis), cells[n], words[n])
            for n, axis in enumerate(axes)
        ]

    def _columns(self, id: str, table: Table) -> list[Column]:
        return [
            Column(
                self._headings(f"{id}-top-{n}", table.across, list(heading.values)),
                figure_name(table, heading.figure),
            )
            for n, heading in enumerate(table.headings)
        ]

    def _line(
        self, id: str, table: Table, at: int, columns: list[Column]
    ) -> tuple[list[Field], list[Field]]:
        line = table.lines[at]
        sides = self._headings(f"{id}-side-{at}", table.down, line.side)
        cells = []
        for n, (column, text) in enumerate(zip(columns, line.figures, strict=True)):
            label = ", ".join([*(one.words for one in (*sides, *column.tops)), column.figure])
            cells.append(self._field(f"{id}-cell-{at}-{n}", label, text))
        return sides, cells


def _is_default(table: Table, name: str, text: str) -> bool:
    column = columns_of(table.kind).get(name)
    return column is not None and column.default is not None and text == column.show(column.default)


def _untitled(offering: Offering, table: Table) -> str:
    name = table.settings.get("name", "")
    if table.kind.KEY == "options" and name:
        return column_name(offering, OPTION + name)
    return f"{ROW_NAMES[table.kind.KEY]} {name}".strip()


def gist(settings: list[Field]) -> str:
    said = []
    for one in settings:
        axis = one.name.partition("-set-")[2]
        if one.value and axis not in ("label", "title", "section", "name", "tag", "kind"):
            value = ", ".join(c.name for c in one.choices if c.chosen) or one.words or one.value
            said.append(value if axis == "text" else f"{one.label}: {value}")
    return shorten(" · ".join(said), 240, placeholder="…")
